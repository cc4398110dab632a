//! Column headings in words: `[,1] [,2]`, `V1 V2` or `Columns 1 through 13`. Under them R, pandas
//! and MATLAB print a wide matrix in several blocks, which are put side by side again here.

use super::label::RowLabel;
use super::line::{Data, Line, Prose, counts_up, point};
use super::lines::Lines;
use crate::algebra::Point;
use crate::format::read::hint::Hint;
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::refusal::Parsed;
use crate::format::read::scanner::Scanner;
use itertools::Itertools;

/// The numbers of the columns that a line heads, and what their letter says.
fn headed(line: &Prose) -> Option<(Vec<Point>, Hint)> {
    let cells = line.cells();
    match cells[..] {
        ["Column", only] => Some((vec![point(only)?], Hint::None)),
        ["Columns", first, "through" | "and", last] => {
            Some(((point(first)?..=point(last)?).collect(), Hint::None))
        }
        _ => {
            let labels: Vec<RowLabel> =
                cells.iter().map(|cell| RowLabel::parse(cell)).collect::<Option<_>>()?;
            let labels = &labels[usize::from(labels.len() > 2 && labels[0].index.is_none())..];
            let numbers = labels.iter().map(|label| label.index).collect::<Option<_>>()?;
            labels
                .iter()
                .map(|label| &label.letter)
                .all_equal()
                .then_some((numbers, labels.first()?.full_hint()))
        }
    }
}

/// If `heading` heads the columns of the rows that come next, gives those back as one plain block,
/// and says true.
pub(super) fn straighten(
    lines: &mut Lines,
    scanner: &mut Scanner,
    heading: &Prose,
    first: &Data,
) -> Parsed<bool> {
    let fits =
        |columns: &[Point]| (columns.len()..=columns.len() + 1).contains(&first.row.numbers.len());
    let Some((mut columns, hint)) = headed(heading).filter(|(columns, _)| {
        columns.len() > 1 && fits(columns) && counts_up(columns.iter().copied().sorted())
    }) else {
        return Ok(false);
    };
    if hint.is_sigma() || hint.is_tau() {
        return heading.at.fail("the permutations are the columns of this table; transpose it");
    }
    let mut rows = block(lines, scanner, columns.len())?;
    while columns.len() < rows.len() {
        let line = lines.next_filled(scanner)?;
        let more = match &line {
            Some(Line::Prose(prose)) => headed(prose).map(|(more, _)| more),
            Some(Line::Data(data)) if heading.text.trim_end().ends_with('\\') => {
                Some(data.row.numbers.to_vec())
            }
            _ => None,
        };
        let Some(more) = more.filter(|more| {
            more.first().is_some_and(|&next| {
                Some(next) == columns.last().and_then(|last| last.checked_add(1))
            })
        }) else {
            lines.give_back([Line::Blank].into_iter().chain(line));
            break;
        };
        let (at, next) = (scanner.at(), block(lines, scanner, more.len())?);
        let index = |row: &Data| row.labels.first().map(|label| label.index);
        if !rows.iter().map(index).eq(next.iter().map(index))
            || next.iter().any(|row| row.row.numbers.len() != more.len())
        {
            return at.fail("these columns do not have the rows of those before them");
        }
        rows.iter_mut().zip(next).for_each(|(row, more)| row.row.numbers.extend(more.row.numbers));
        columns.extend(more);
    }
    let order = (0..columns.len()).sorted_by_key(|&column| columns[column]).collect_vec();
    for row in rows.iter_mut().filter(|row| row.row.numbers.len() == order.len()) {
        row.row.numbers = order.iter().map(|&column| row.row.numbers[column]).collect();
    }
    lines.give_back(rows.into_iter().map(Line::Data));
    Ok(true)
}

/// The rows up to the next blank line. A number before a row of full width is its label.
fn block(lines: &mut Lines, scanner: &mut Scanner, width: usize) -> Parsed<Vec<Data>> {
    let (mut rows, mut next) = (Vec::new(), lines.next_filled(scanner)?);
    while rows.len() <= MAX_SIZE {
        match next {
            Some(Line::Data(mut data)) if !data.row.is_cycles => {
                if data.labels.is_empty() && data.row.numbers.len() == width + 1 {
                    data.labels.extend(RowLabel::parse(&data.row.numbers.remove(0).to_string()));
                }
                rows.push(data);
            }
            Some(Line::Rule) => {}
            _ => break,
        }
        next = lines.next(scanner)?;
    }
    lines.give_back(next);
    Ok(rows)
}
