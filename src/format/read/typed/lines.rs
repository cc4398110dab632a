//! The lines of a text, with prompts taken off and broken rows joined. Lines can be given back.

use super::label::RowLabel;
use super::line::{Data, Line, Prose, cells, counts_up, point};
use super::parse::{only_numbers, parse, split_comment};
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::Row;
use crate::format::read::opening::{
    is_heading_of_r_item, prompt_length, result_mark_length, starts_statement, table_after_words,
};
use crate::format::read::refusal::{Parsed, Position};
use crate::format::read::scanner::Scanner;
use crate::format::read::symbols::Respelled;
use itertools::Itertools;
use std::collections::VecDeque;

#[derive(Default)]
pub(in crate::format::read) struct Lines {
    pub has_prompt: bool,
    pub has_gap_prompt: bool,
    /// Nothing more is read until the statement that comes next has been.
    pub(super) is_at_statement: bool,
    /// Lines that were read too early.
    waiting: VecDeque<Line>,
    buffer: Vec<u8>,
    is_in_r_list: bool,
}

impl Lines {
    pub(super) fn give_back(
        &mut self,
        lines: impl IntoIterator<Item = Line, IntoIter: DoubleEndedIterator>,
    ) {
        for line in lines.into_iter().rev().filter(|line| !matches!(line, Line::Statement)) {
            self.waiting.push_front(line);
        }
    }

    pub(super) fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Line>> {
        match self.next_as_it_stands(scanner)? {
            Some(Line::Unfinished(labels, name)) => self.finish(scanner, labels, name).map(Some),
            line => Ok(line),
        }
    }

    /// The next line that is neither blank nor a rule.
    pub(super) fn next_filled(&mut self, scanner: &mut Scanner) -> Parsed<Option<Line>> {
        loop {
            match self.next(scanner)? {
                Some(Line::Blank | Line::Rule) => {}
                line => return Ok(line),
            }
        }
    }

    fn next_as_it_stands(&mut self, scanner: &mut Scanner) -> Parsed<Option<Line>> {
        if self.waiting.is_empty() && !self.is_at_statement {
            self.read(scanner)?;
        }
        Ok(self.waiting.pop_front().or(self.is_at_statement.then_some(Line::Statement)))
    }

    /// Reads one line of the file.
    fn read(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let is_plain_row =
            matches!(scanner.ahead(), [b'0'..=b'9', b' ' | b',' | b'\t', b'0'..=b'9', ..]);
        scanner.is_in_command = false;
        if !is_plain_row && self.opens_statement(scanner) {
            self.is_at_statement = true;
            return Ok(());
        }
        let at = scanner.at();
        if !scanner.line(&mut self.buffer)? {
            return Ok(());
        }
        // R heads the layers of an array with `, , 1`.
        if self.buffer.starts_with(b", , ") && !self.buffer[4..].contains(&b',')
            || self.is_in_r_list && self.buffer.starts_with(b"[[")
        {
            self.waiting.push_back(Line::Blank);
            return Ok(());
        } else if let Some(row) = only_numbers(at, &self.buffer) {
            scanner.charge(row.numbers.len())?;
            self.waiting.push_back(Line::Data(Data::new(at, row)));
            return Ok(());
        }
        let text = String::from_utf8_lossy(&self.buffer).into_owned();
        for (at, text) in self.joined(scanner, at, text)? {
            let mut lines = parse(at, &text);
            if scanner.is_in_command
                && lines.iter().any(|line| matches!(line, Line::Prose(_) | Line::Name(_)))
            {
                lines = vec![Line::Command(Prose { at, text })];
            }
            for line in &lines {
                if let Line::Data(data) = line {
                    let labels: usize = data
                        .labels
                        .iter()
                        .map(|label| label.text.len() + data.row.numbers.len())
                        .sum();
                    scanner.charge(
                        data.row.numbers.len() + labels + data.beside.len() * size_of::<Data>(),
                    )?;
                }
            }
            self.waiting.extend(lines);
        }
        Ok(())
    }

    /// Moves past a prompt, and up to a statement if the line has one.
    fn opens_statement(&mut self, scanner: &mut Scanner) -> bool {
        let indent = |scanner: &mut Scanner| {
            scanner.ahead().iter().take_while(|byte| b" \t".contains(byte)).count()
        };
        scanner.eat("\u{feff}");
        let start = indent(scanner);
        let text = &scanner.ahead()[start..];
        if is_heading_of_r_item(text) {
            self.is_in_r_list = true;
            return false;
        }
        let prompt = prompt_length(text);
        self.has_gap_prompt |= text.starts_with(b"gap>");
        let is_r_vector = self.is_in_r_list && text.starts_with(b"[1] ");
        if let Some(length) = prompt.or(result_mark_length(text)).or(is_r_vector.then_some(3)) {
            scanner.advance(start + length);
            scanner.is_in_command = prompt.is_some();
            self.has_prompt |= prompt.is_some();
        }
        let (start, is_command) = (indent(scanner), scanner.is_in_command);
        let text = &scanner.ahead()[start..];
        if starts_statement(text, is_command) {
            scanner.advance(start);
            return true;
        }
        let Some(length) = table_after_words(text).filter(|_| !is_command) else { return false };
        let words = String::from_utf8_lossy(&text[..length]).into_owned();
        if !split_comment(&words).1.is_empty() {
            return false;
        }
        let text = Respelled::of(&words).text.trim_end_matches([' ', '=']).into();
        self.waiting.push_back(Line::Prose(Prose { at: scanner.at(), text }));
        scanner.advance(start + length);
        true
    }

    /// A line whose last bracket is open, with those that close it: one long row that was broken,
    /// or else the rows of a matrix.
    fn joined(
        &mut self,
        scanner: &mut Scanner,
        at: Position,
        first: String,
    ) -> Parsed<Vec<(Position, String)>> {
        let is_numbers =
            |text: &str| text.chars().all(|c| c.is_ascii_digit() || " \t,".contains(c));
        let count = |text: &str| {
            cells(text.split([')', ']']).next().unwrap_or(text)).filter_map(point).count()
        };
        let open = |text: &str| {
            text.rfind(['(', '['])
                .filter(|&start| is_numbers(&text[start + 1..]) && count(&text[start + 1..]) > 0)
        };
        let Some(bracket) = open(&first).filter(|_| split_comment(&first).1.is_empty()) else {
            return Ok(vec![(at, first)]);
        };
        let mut lengths = vec![count(&first[bracket + 1..])];
        let (mut pieces, mut total, mut is_open) = (vec![(at, first)], 0, true);
        while is_open
            && total <= MAX_SIZE
            && scanner.rest_of_line().trim_ascii_start().first().is_some_and(u8::is_ascii_digit)
        {
            let at = scanner.at();
            scanner.line(&mut self.buffer)?;
            let piece = String::from_utf8_lossy(&self.buffer).into_owned();
            is_open = is_numbers(&piece) || open(&piece).is_some();
            lengths.push(count(&piece));
            total += cells(&piece).count().max(piece.len() / 64);
            pieces.push((at, piece));
        }
        let is_matrix = lengths.iter().all(|&length| length == lengths.len())
            && !pieces[0].1.trim_end().ends_with(',');
        if is_open {
            return Ok(pieces);
        } else if !is_matrix {
            return Ok(vec![(at, pieces.iter().map(|(_, piece)| piece).join(" "))]);
        }
        pieces[0].1.replace_range(bracket..=bracket, "[");
        pieces.last_mut().into_iter().for_each(|(_, last)| *last = last.replacen(')', "]", 1));
        Ok(pieces)
    }

    /// Gives `σ_1 =` the permutation below it, which may be in two-line notation. Above anything
    /// else it is the name of a table.
    fn finish(
        &mut self,
        scanner: &mut Scanner,
        mut labels: Vec<RowLabel>,
        name: Prose,
    ) -> Parsed<Line> {
        let (mut below, mut after) = (Vec::<Data>::new(), None);
        while below.len() < 3 && after.is_none() {
            match self.next_as_it_stands(scanner)? {
                Some(Line::Rule) => {}
                Some(Line::Blank) if below.is_empty() => {}
                Some(Line::Unfinished(more, _)) if below.is_empty() && labels.len() <= MAX_SIZE => {
                    labels.extend(more)
                }
                Some(Line::Data(data)) if below.is_empty() || data.labels.is_empty() => {
                    below.push(data)
                }
                None => break,
                other => after = other,
            }
        }
        self.give_back(after);
        let row = match &below[..] {
            [only] => Some(only.clone()),
            [points, images]
                if !points.row.is_cycles
                    && !images.row.is_cycles
                    && (points.row.numbers.len() > 2 || !name.text.is_ascii()) =>
            {
                let columns =
                    points.row.numbers.iter().zip(&images.row.numbers).sorted().collect_vec();
                let is_whole = points.row.numbers.len() == images.row.numbers.len()
                    && counts_up(columns.iter().map(|column| *column.0));
                let numbers = columns.iter().map(|column| *column.1).collect_vec();
                is_whole.then(|| Data::new(name.at, Row::images(&numbers, images.row.largest_at)))
            }
            _ => None,
        };
        let Some(mut data) = row else {
            let is_name = labels.len() == 1 && (!below.is_empty() || self.is_at_statement);
            self.give_back(below.into_iter().map(Line::Data));
            return match is_name {
                true => Ok(Line::Name(name)),
                false => name.at.fail("no permutation follows this label"),
            };
        };
        labels.append(&mut data.labels);
        Ok(Line::Data(Data { at: name.at, labels, ..data }))
    }
}
