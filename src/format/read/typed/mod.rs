//! Tables as people type or export them: rows of numbers or of named points, or cycles.
//!
//! A table ends when its shape is full. Blank lines matter only where the shape is in doubt, and
//! for cycles, whose size is their number.

mod layout;
mod line;

use super::fault::{Parsed, Position, printable};
use super::grid::Grid;
use super::hint::Hint;
use super::limits::MAX_SIZE;
use super::node::Row;
use super::scanner::Scanner;
use crate::algebra::{Point, UNSET};
use layout::{Headed, Layout, in_order};
use line::{Data, Line, Words, label_number};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct TypedTables {
    /// Lines that were read too early.
    returned: VecDeque<Line>,
    buffer: Vec<u8>,
    /// What the last title said. It holds for the tables below it.
    hint: Hint,
}

impl TypedTables {
    fn line(&mut self, scanner: &mut Scanner) -> Parsed<Option<Line>> {
        if let Some(line) = self.returned.pop_front() {
            return Ok(Some(line));
        }
        let at = scanner.at();
        if !scanner.line(&mut self.buffer)? {
            return Ok(None);
        }
        let line = Line::parse(at, &self.buffer)?;
        if let Line::Data(data) = &line {
            scanner.charge(
                data.row.numbers.len() + data.labels.iter().map(String::len).sum::<usize>(),
            )?;
        }
        Ok(Some(line))
    }

    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Grid>> {
        let (mut name, mut last_title, mut title_hint) = (None, None::<Words>, None::<Hint>);
        let mut add_title = |text: &str| {
            title_hint = Some(Hint::of_title(text).or(title_hint.unwrap_or_default()));
        };
        let mut grid = loop {
            match self.line(scanner)? {
                None => return Ok(None),
                Some(Line::Blank | Line::Rule) => {}
                Some(Line::Comment(text)) => add_title(&text),
                Some(Line::Data(data)) if data.row.is_cycles => {
                    break self.cycles(scanner, data)?;
                }
                Some(Line::Data(data)) => break self.numbers(scanner, data)?,
                Some(Line::Words(words)) => {
                    if let Some(headings) = last_title.take_if(|title| heads(title, &words)) {
                        break self.named(scanner, &headings, words)?;
                    }
                    add_title(&words.text);
                    name = name.or_else(|| {
                        Some(printable(words.text.trim_matches([' ', '\t', ':', ',', ';', '"'])))
                    });
                    last_title = Some(words);
                }
            }
        };
        let inherited =
            if matches!(self.hint, Hint::Sigma | Hint::CycleSet) { self.hint } else { Hint::None };
        self.hint = title_hint.unwrap_or(inherited);
        // A heading such as `·` says less than a title such as "cycle set".
        grid.context.hint = match (grid.context.hint, self.hint) {
            (Hint::Multiplication, title) => title.or(Hint::Multiplication),
            (own, title) => own.or(title),
        };
        if grid.remark == Some(BARE_CYCLES) || grid.remark == Some(BARE_CYCLES_FROM_ONE) {
            grid.context.hint = grid.context.hint.or(Hint::Sigma);
        }
        grid.context.name = name;
        Ok(Some(grid))
    }

    fn numbers(&mut self, scanner: &mut Scanner, first: Data) -> Parsed<Grid> {
        let mut lines = vec![first];
        let layout = loop {
            let start = Layout::of_start(&lines);
            if start.size > MAX_SIZE {
                return lines[0]
                    .at
                    .fail(format!("the row has more than the limit of {MAX_SIZE} numbers"));
            }
            // One line more than a full table may still be its headings; two start the next.
            if lines.len() == start.lines() + 2 {
                break start;
            }
            match self.line(scanner)? {
                Some(Line::Data(data)) if !data.row.is_cycles => {
                    let is_size_line = matches!(&lines[..], [line] if line.row.numbers[..] == [data.row.numbers.len() as Point]);
                    if is_size_line && data.row.numbers.len() > 1 {
                        lines.clear();
                    }
                    lines.push(data);
                }
                Some(Line::Rule) => {}
                other => {
                    let whole =
                        Layout::of_whole(&lines).or((lines.len() > start.lines()).then_some(start));
                    match (whole, other) {
                        (Some(layout), other) => {
                            other.into_iter().for_each(|line| self.returned.push_front(line));
                            break layout;
                        }
                        (_, Some(Line::Blank | Line::Comment(_))) => {}
                        (_, Some(Line::Words(words))) => return words.refuse_as_row(),
                        _ => {
                            start.check_lengths(&lines)?;
                            return too_few_rows(
                                scanner.at(),
                                lines[0].at,
                                start.lines(),
                                lines.len(),
                            );
                        }
                    }
                }
            }
        };
        for extra in lines.split_off(layout.lines()).into_iter().rev() {
            self.returned.push_front(Line::Data(extra));
        }
        let hint = lines.iter().take(2).fold(Hint::None, |hint, line| hint.or(label_hint(line)));
        if let Some(line) = lines.iter().find(|line| label_hint(line).or(hint) != hint) {
            return line
                .at
                .fail("this row's label belongs to another table; keep each table together");
        }
        let mut grid = layout.grid(lines)?;
        grid.context.hint = hint;
        Ok(grid)
    }

    fn cycles(&mut self, scanner: &mut Scanner, first: Data) -> Parsed<Grid> {
        let (at, hint, is_labelled) = (first.at, label_hint(&first), !first.labels.is_empty());
        let mut count = first.labels.len().max(1);
        let (mut largest, mut lines) = (largest_point(&first), vec![first]);
        let mut is_after_gap = false;
        while let Some(line) = self.line(scanner)? {
            match line {
                Line::Rule | Line::Comment(_) if !is_after_gap => {}
                // Until every point has its line, a blank one cannot end the list.
                Line::Blank | Line::Comment(_) | Line::Rule if count < largest => {}
                Line::Blank if is_labelled => is_after_gap = true,
                Line::Data(data)
                    if data.row.is_cycles
                        && label_hint(&data) == hint
                        && !(is_after_gap && data.labels.first() == lines[0].labels.first()) =>
                {
                    count += data.labels.len().max(1);
                    largest = largest.max(largest_point(&data));
                    is_after_gap = false;
                    lines.push(data);
                }
                Line::Words(words)
                    if !is_after_gap
                        && words.text.contains(['=', '('])
                        && Hint::of_title(&words.text) == hint =>
                {
                    return words
                        .at
                        .fail("expected a permutation in cycles, or a blank line before a title");
                }
                other => {
                    self.returned.push_front(other);
                    break;
                }
            }
            if count > MAX_SIZE {
                return at
                    .fail(format!("there are more than the limit of {MAX_SIZE} permutations"));
            }
        }
        let mut rows = Vec::new();
        for Data { at, labels, row, by_digits } in lines {
            let row = by_digits.filter(|_| count < 10).unwrap_or(row);
            let headings = labels
                .iter()
                .map(|label| label_number(label))
                .chain(labels.is_empty().then_some(None));
            scanner.charge(labels.len().saturating_sub(1) * row.numbers.len())?;
            rows.extend(headings.map(|heading| Headed { at, heading, row: row.clone() }));
        }
        let has =
            |point: usize| rows.iter().any(|headed| headed.row.numbers.contains(&(point as Point)));
        let shows_base = has(0) || has(count);
        let (rows, base) = in_order(rows)?;
        let mut grid = Grid::from_rows(at, rows, base.unwrap_or(1))?;
        if base.is_some_and(|base| base != grid.first_point()) {
            return at.fail(format!(
                "the cycles have a point that none of the {count} labels has; a line may be missing"
            ));
        }
        grid.context.hint = hint;
        grid.remark =
            Some(if shows_base || base.is_some() { BARE_CYCLES } else { BARE_CYCLES_FROM_ONE });
        Ok(grid)
    }

    /// A table of named points, under a line of their names.
    fn named(&mut self, scanner: &mut Scanner, headings: &Words, first: Words) -> Parsed<Grid> {
        let cells = headings.cells();
        let (corner, names) = cells.split_at(usize::from(has_corner(&cells, &first.cells())));
        if names.len() > MAX_SIZE {
            return headings
                .at
                .fail(format!("there are more than the limit of {MAX_SIZE} headings"));
        }
        let index: FxHashMap<&str, Point> = names.iter().copied().zip(0..).collect();
        if index.len() < names.len() {
            return headings.at.fail("a column heading occurs twice");
        }
        self.returned.push_front(Line::Words(first));
        let mut rows = Vec::new();
        while rows.len() < names.len() {
            let words = match self.line(scanner)? {
                Some(Line::Words(words)) => words,
                Some(Line::Blank | Line::Rule | Line::Comment(_)) => continue,
                Some(Line::Data(Data { at, .. })) => {
                    return at.fail("expected a row of named points");
                }
                None => {
                    return too_few_rows(
                        scanner.at(),
                        headings.at,
                        names.len() + 1,
                        rows.len() + 1,
                    );
                }
            };
            let numbers: Option<Vec<Point>> =
                words.cells().iter().map(|cell| index.get(cell).copied()).collect();
            let Some(mut numbers) = numbers else {
                return words.refuse(|cell| index.contains_key(cell), "one of the column headings");
            };
            scanner.charge(numbers.len())?;
            let heading = (numbers.len() == names.len() + 1).then(|| numbers.remove(0));
            rows.push(Headed { at: words.at, heading, row: Row::images(&numbers, words.at) });
        }
        let mut grid = Grid::from_rows(headings.at, in_order(rows)?.0, 0)?;
        grid.names = Some(names.iter().map(|&name| name.into()).collect());
        grid.context.hint = corner.first().map_or(Hint::None, |corner| Hint::of_title(corner));
        Ok(grid)
    }
}

const BARE_CYCLES: &str = "each line is one row, in cycles";
const BARE_CYCLES_FROM_ONE: &str = "each line is one row, in cycles of points counted from 1";

fn label_hint(line: &Data) -> Hint {
    line.labels.first().map_or(Hint::None, |label| Hint::of_title(label))
}

fn largest_point(line: &Data) -> usize {
    let row = line.by_digits.as_ref().unwrap_or(&line.row);
    row.numbers.iter().filter(|&&number| number != UNSET).max().map_or(0, |&number| number.into())
}

/// Whether the line below is made of the names in the line above, which then heads a table.
fn heads(above: &Words, below: &Words) -> bool {
    let (names, row) = (above.cells(), below.cells());
    let known: rustc_hash::FxHashSet<_> = names.iter().collect();
    names.len() > 1
        && row.len() + 1 >= names.len()
        && row.len() > 1
        && row.iter().all(|cell| known.contains(cell))
}

fn has_corner(headings: &[&str], first_row: &[&str]) -> bool {
    first_row.len() <= headings.len() && !first_row.contains(&headings[0])
}

fn too_few_rows<T>(end: Position, start: Position, expected: usize, found: usize) -> Parsed<T> {
    end.fail(format!(
        "the table from line {} is cut short or not square: it needs {expected} lines, and has {found}",
        start.line
    ))
}
