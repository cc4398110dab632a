//! Rows of numbers. A table ends when its shape is full, and blank lines matter only where the
//! shape is in doubt.

use super::cycles::LONE_NUMBER;
use super::line::{Data, Line};
use super::lines::Lines;
use super::shape::{TableShape, too_few_rows};
use crate::format::read::grid::Grid;
use crate::format::read::hint::Hint;
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::refusal::Parsed;
use crate::format::read::scanner::Scanner;

const MIXED: &str = "this row's label belongs to another table; keep each table together";

/// The table that starts with `first`; `title` is what the lines above say of it.
pub(super) fn table(
    lines: &mut Lines,
    scanner: &mut Scanner,
    first: Data,
    title: Hint,
) -> Parsed<Grid> {
    let (mut rows, mut name) = (vec![first], Hint::None);
    let shape = loop {
        let start = TableShape::of_start(&rows);
        if start.size > MAX_SIZE {
            return rows[0]
                .at
                .fail(format!("the row has more than the limit of {MAX_SIZE} numbers"));
        }
        // One line more than a full table may still be its headings; two start the next.
        if rows.len() == start.lines() + 2 {
            break start;
        }
        match lines.next(scanner)? {
            Some(Line::Data(data)) if !data.row.is_cycles => {
                if stated_size(&rows) == Some(data.row.numbers.len()) {
                    rows.clear();
                }
                rows.push(data);
            }
            Some(Line::Rule) => {}
            other => {
                let whole =
                    TableShape::of_whole(&rows).or((rows.len() > start.lines()).then_some(start));
                match (whole, other) {
                    (Some(shape), Some(Line::Data(_))) if shape.size == 1 => {
                        return rows[0].at.fail(LONE_NUMBER);
                    }
                    (Some(shape), other) if stated_size(&rows).is_none() => {
                        lines.give_back(other);
                        break shape;
                    }
                    (_, Some(Line::Blank | Line::Comment(_))) => {}
                    // Maple prints the name of a matrix halfway down it.
                    (_, Some(Line::Name(prose))) => {
                        name = Hint::of_title(&prose.text).or(name);
                        if title.is_sigma() && name.is_tau()
                            || title.is_tau() && name.is_sigma() && rows.len() == 1
                        {
                            return prose.at.fail(MIXED);
                        }
                    }
                    (_, Some(Line::Prose(prose))) => return prose.refuse_as_row(),
                    (_, other) => {
                        start.check_lengths(&rows)?;
                        if stated_size(&rows).is_some() {
                            return rows[0].at.fail("a table should follow this size");
                        }
                        return too_few_rows(
                            scanner.at(),
                            other.is_none(),
                            rows[0].at,
                            start.lines(),
                            rows.len(),
                        );
                    }
                }
            }
        }
    };
    lines.give_back(rows.split_off(shape.lines()).into_iter().map(Line::Data));
    let at = rows[0].at;
    if shape.size == 1 {
        scanner.notes.once(at, "a lone number is taken for the solution on one point");
    }
    let mut hint_of = |row: &Data| {
        row.labels.first().map_or(Hint::None, |label| label.heard(row.at, &mut scanner.notes))
    };
    let hint = rows.iter().take(2).fold(Hint::None, |hint, row| hint.or(hint_of(row)));
    if let Some(row) = rows.iter().find(|row| hint_of(row).or(hint) != hint) {
        return row.at.fail(MIXED);
    }
    shape.remark().inspect(|&remark| scanner.notes.once(at, remark));
    let mut grid = shape.grid(rows)?;
    grid.context.hint = hint.or(name);
    Ok(grid)
}

/// The size of the table below, if the lines so far are only that number.
fn stated_size(rows: &[Data]) -> Option<usize> {
    match rows {
        [line] if let [size @ (2..)] = line.row.numbers[..] => Some(size.into()),
        _ => None,
    }
}
