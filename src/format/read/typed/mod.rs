//! Tables as people type or export them: rows of numbers or of named points, or cycles.
//!
//! A table ends when its shape is full. Blank lines matter only where the shape is in doubt, and
//! for cycles, whose size is their number.

mod cycles;
mod layout;
mod line;
mod named;

use super::grid::Grid;
use super::hint::Hint;
use super::limits::MAX_SIZE;
use super::refusal::{Parsed, Position, printable};
use super::scanner::Scanner;
use layout::Layout;
use line::{Data, Line, Words};
use named::heads;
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
        let mut is_cycles = false;
        let mut grid = loop {
            match self.line(scanner)? {
                None => {
                    return last_title.as_ref().map_or(Ok(()), refuse_bare_title).map(|()| None);
                }
                Some(Line::Blank | Line::Rule) => {}
                Some(Line::Comment(text)) => add_title(&text),
                Some(Line::Data(data)) if data.row.is_cycles => {
                    is_cycles = true;
                    break self.cycles(scanner, data)?;
                }
                Some(Line::Data(data)) => break self.numbers(scanner, data)?,
                Some(Line::Words(words)) => {
                    if let Some(headings) = last_title.take_if(|title| heads(title, &words)) {
                        break self.named(scanner, &headings, words)?;
                    }
                    add_title(&words.text);
                    // The first title names the table, unless it turns out to be its headings.
                    let earlier = last_title.replace(words);
                    name = name.or(earlier);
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
        if is_cycles {
            grid.context.hint = grid.context.hint.or(Hint::Sigma);
        }
        let title = name.or(last_title).map(|title| title.text);
        grid.context.name =
            title.map(|text| printable(text.trim_matches([' ', '\t', ':', ',', ';', '"'])));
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
                    if stated_size(&lines) == Some(data.row.numbers.len()) {
                        lines.clear();
                    }
                    lines.push(data);
                }
                Some(Line::Rule) => {}
                other => {
                    let whole =
                        Layout::of_whole(&lines).or((lines.len() > start.lines()).then_some(start));
                    match (whole, other) {
                        (Some(layout), other) if stated_size(&lines).is_none() => {
                            other.into_iter().for_each(|line| self.returned.push_front(line));
                            break layout;
                        }
                        (_, Some(Line::Blank | Line::Comment(_))) => {}
                        (_, Some(Line::Words(words))) => return words.refuse_as_row(),
                        _ => {
                            start.check_lengths(&lines)?;
                            if stated_size(&lines).is_some() {
                                return lines[0].at.fail("a table should follow this size");
                            }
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
}

/// A file may end in a remark, but not in a title such as `tau`.
fn refuse_bare_title(words: &Words) -> Parsed<()> {
    if words.cells().len() == 1 && Hint::of_title(&words.text) != Hint::None {
        return words.at.fail("the file is cut short: no table follows this title");
    }
    Ok(())
}

/// The size of the table below, if the lines so far are only that number.
fn stated_size(lines: &[Data]) -> Option<usize> {
    match lines {
        [line]
            if let [size] = line.row.numbers[..]
                && size > 1 =>
        {
            Some(size.into())
        }
        _ => None,
    }
}

fn label_hint(line: &Data) -> Hint {
    line.labels.first().map_or(Hint::None, |label| Hint::of_title(label))
}

fn too_few_rows<T>(end: Position, start: Position, expected: usize, found: usize) -> Parsed<T> {
    end.fail(format!(
        "the table from line {} is cut short or not square: it needs {expected} lines, and has {found}",
        start.line
    ))
}
