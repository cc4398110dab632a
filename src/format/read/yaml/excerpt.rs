//! Some lines of YAML, with what look like rows of numbers lifted out.
//!
//! A mark stands in for each, and is a huge integer. The parser gives it back as an integer only
//! where a value starts and ends, and there the row means what it seems to. Any other mark was part
//! of a text or a comment, and is put back before the excerpt is parsed again.

use super::indent::indentation;
use crate::algebra::Point;
use crate::format::read::limits::{
    MAX_SIZE, MAX_TEXT_BYTES, MAX_VALUES, MAX_YAML_BYTES, too_many_values,
};
use crate::format::read::node::{Node, Row};
use crate::format::read::refusal::{Parsed, Position};
use crate::format::read::scanner::Scanner;
use std::ops::Range;

/// What a mark stands for.
pub(super) enum Lifted {
    /// `[0, 1]`, or the value of an anchor in an earlier excerpt.
    Value(Node),
    /// Several items of a list, each `- [0, 1]` on its own line.
    Rows(Vec<Node>),
    /// Several items of a list, each `- 0` on its own line.
    Numbers(Row),
}

pub(super) struct Cutout {
    pub lifted: Lifted,
    pub is_put_back: bool,
    /// Where it belongs in the rest of the text.
    offset: usize,
    /// Its own text, unless that is too long to keep.
    source: Option<Range<usize>>,
    line_ends: usize,
}

pub(super) struct Excerpt {
    pub at: Position,
    /// The text without the cutouts.
    pub rest: Vec<u8>,
    pub cutouts: Vec<Cutout>,
    sources: Vec<u8>,
    /// The indentation of the previous line, if it was a lifted item that the next may join.
    run: Option<usize>,
    rows: usize,
    numbers: Vec<Point>,
}

impl Excerpt {
    /// Reads up to the line at which `is_end` holds.
    pub fn read(scanner: &mut Scanner, mut is_end: impl FnMut(&[u8]) -> bool) -> Parsed<Self> {
        let (rest, cutouts, sources, numbers) = Default::default();
        let mut excerpt =
            Self { at: scanner.at(), rest, cutouts, sources, run: None, rows: 0, numbers };
        while scanner.peek().is_some() && !is_end(scanner.ahead()) {
            excerpt.line(scanner)?;
            if excerpt.rows > MAX_VALUES {
                return scanner.at().fail(too_many_values());
            }
        }
        Ok(excerpt)
    }

    /// Takes one line. Items of one list that are rows or lone numbers are joined into one cutout.
    fn line(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let indent = indentation(scanner.ahead());
        let follows_run = self.run.take() == Some(indent);
        if scanner.ahead()[indent..].starts_with(b"- ") {
            let (line_start, source_start) = (self.rest.len(), self.sources.len());
            self.rest.extend(&scanner.ahead()[..indent + 2]);
            scanner.advance(indent + 2);
            let line = scanner.at().line;
            if let Some(item) = self.item(scanner)? {
                let is_whole_line = scanner.peek() == Some(b'\n');
                let line_ends = scanner.at().line - line;
                self.run = is_whole_line.then_some(indent);
                match (self.cutouts.last_mut().filter(|_| follows_run && is_whole_line), item) {
                    (Some(Cutout { lifted: Lifted::Rows(rows), .. }), Lifted::Rows(more)) => {
                        rows.extend(more)
                    }
                    (Some(Cutout { lifted: Lifted::Numbers(row), .. }), Lifted::Numbers(more))
                        if row.numbers.len() < MAX_SIZE =>
                    {
                        row.numbers.extend(more.numbers);
                    }
                    (_, item) => {
                        self.cut(item, source_start, line_ends);
                        return self.rest_of_line(scanner);
                    }
                }
                // The line end before this item, and its dash, now belong to the cutout above.
                self.sources.splice(source_start..source_start, self.rest.drain(line_start - 1..));
                if let Some(above) = self.cutouts.pop() {
                    let start = above.source.as_ref().map_or(source_start, |source| source.start);
                    self.cut(above.lifted, start, above.line_ends + line_ends + 1);
                    if above.source.is_none() {
                        self.forget_last_source();
                    }
                }
            }
        }
        self.rest_of_line(scanner)
    }

    fn cut(&mut self, lifted: Lifted, source_start: usize, line_ends: usize) {
        let source = source_start..self.sources.len();
        let is_too_long = source.len() > if source.end > MAX_TEXT_BYTES { 64 } else { 1 << 16 };
        self.cutouts.push(Cutout {
            lifted,
            is_put_back: false,
            offset: self.rest.len(),
            source: Some(source),
            line_ends,
        });
        if is_too_long {
            self.forget_last_source();
        }
    }

    fn forget_last_source(&mut self) {
        if let Some(source) = self.cutouts.last_mut().and_then(|cutout| cutout.source.take()) {
            self.sources.truncate(source.start);
        }
    }

    /// Lifts the row or the lone number that comes next, if one does.
    fn item(&mut self, scanner: &mut Scanner) -> Parsed<Option<Lifted>> {
        let (at, ahead) = (scanner.at(), scanner.ahead());
        let digits = ahead.iter().take(5).take_while(|byte| byte.is_ascii_digit()).count();
        let number =
            ahead[..digits].iter().fold(0, |sum, digit| sum * 10 + usize::from(digit - b'0'));
        if digits == 0
            || ahead.get(digits) != Some(&b'\n')
            || number > MAX_SIZE
            || digits > 1 && ahead[0] == b'0'
        {
            return Ok(self.row(scanner)?.map(|row| Lifted::Rows(vec![row])));
        }
        self.sources.extend(&ahead[..digits]);
        scanner.advance(digits);
        scanner.charge(1)?;
        Ok(Some(Lifted::Numbers(Row::images(&[number as Point], at))))
    }

    /// Lifts the row that comes next, if it has a comma between each two numbers.
    fn row(&mut self, scanner: &mut Scanner) -> Parsed<Option<Node>> {
        let (at, ahead, start) = (scanner.at(), scanner.ahead(), self.sources.len());
        let inside = ahead
            .strip_prefix(b"[")
            .and_then(|rest| Some(&rest[..memchr::memchr3(b'[', b']', b'\\', rest)?]));
        let Some(inside) = inside.filter(|inside| {
            ahead[inside.len() + 1] == b']'
                && inside.trim_ascii_end().last().is_some_and(u8::is_ascii_digit)
        }) else {
            return Ok(None);
        };
        let commas = memchr::memchr_iter(b',', inside).count();
        self.sources.extend(&ahead[..inside.len() + 2]);
        self.numbers.clear();
        match scanner.numbers(b']', &mut self.numbers) {
            Some(largest_at) if self.numbers.len() == commas + 1 => {
                scanner.charge(self.numbers.len())?;
                self.rows += 1;
                return Ok(Some(Node::row(at, Row::images(&self.numbers, largest_at))));
            }
            Some(_) => self.rest.extend(self.sources.drain(start..)),
            None => self.sources.truncate(start),
        }
        Ok(None)
    }

    /// Copies the rest of a line, lifting the rows that stand where a value may start.
    fn rest_of_line(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        // These guesses only save a second parse.
        let (mut previous, mut is_prose) = (b':', false);
        while let Some(byte) = scanner.peek() {
            if self.rest.len() + 10 * self.cutouts.len() > MAX_YAML_BYTES {
                return scanner.at().fail(too_much_yaml());
            }
            if byte == b'[' && !is_prose && b":-[,".contains(&previous) {
                let (start, source_start) = (scanner.at(), self.sources.len());
                if let Some(row) = self.row(scanner)? {
                    self.cut(Lifted::Value(row), source_start, scanner.at().line - start.line);
                }
                if scanner.at() != start {
                    previous = b']';
                    continue;
                }
            }
            self.rest.push(byte);
            scanner.advance(1);
            match byte {
                b'\n' => break,
                b' ' => continue,
                b'#' => is_prose = true,
                b'"' | b'\'' => is_prose = !is_prose,
                _ => {}
            }
            previous = byte;
        }
        Ok(())
    }

    /// Appends the text, with the mark `first_mark + i` for cutout i unless that is put back.
    pub fn write(&self, first_mark: u64, text: &mut Vec<u8>) -> Parsed<()> {
        let (mut written, mut length) = (0, self.rest.len());
        for (cutout, mark) in self.cutouts.iter().zip(first_mark..) {
            text.extend(&self.rest[std::mem::replace(&mut written, cutout.offset)..cutout.offset]);
            match cutout.source.clone() {
                _ if !cutout.is_put_back => text.extend(mark.to_string().bytes()),
                Some(source) if length + source.len() <= MAX_YAML_BYTES => {
                    length += source.len();
                    text.extend(&self.sources[source]);
                }
                _ => return self.at.fail(too_much_yaml()),
            }
        }
        text.extend(&self.rest[written..]);
        Ok(())
    }

    /// Whether the parser could take the excerpt with nothing lifted.
    pub fn is_small(&self) -> bool {
        self.rest.len() + self.sources.len() <= MAX_YAML_BYTES
            && self.cutouts.iter().all(|cutout| cutout.source.is_some())
    }

    /// The line of the file for a line of the written text, which counts from 0.
    pub fn line_in_file(&self, line: usize) -> usize {
        let (mut offset, mut written_line, mut hidden) = (0, 0, 0);
        for cutout in &self.cutouts {
            written_line += memchr::memchr_iter(b'\n', &self.rest[offset..cutout.offset]).count();
            offset = cutout.offset;
            match cutout.is_put_back {
                _ if written_line >= line => break,
                true => written_line += cutout.line_ends,
                false => hidden += cutout.line_ends,
            }
        }
        self.at.line + line + hidden
    }
}

fn too_much_yaml() -> String {
    format!(
        "the entry has more than the limit of {} MiB of YAML outside its rows",
        MAX_YAML_BYTES >> 20
    )
}
