//! Some lines of YAML, with the rows of numbers lifted out and marks left in their place.

use super::{indentation, is_blank};
use crate::algebra::Point;
use crate::format::read::limits::{MAX_SIZE, MAX_VALUES, MAX_YAML_BYTES};
use crate::format::read::node::Row;
use crate::format::read::refusal::{Parsed, Position};
use crate::format::read::scanner::Scanner;

/// Starts and ends a mark. A character for private use is an ordinary letter to YAML.
pub(super) const MARK: &str = "\u{10fffd}";

/// What a mark stands for.
#[derive(Clone)]
pub(super) enum Lifted {
    /// `[0, 1]`.
    Row(Position, Row),
    /// Several items of a list, each `- [0, 1]` on its own line.
    Rows(Vec<(Position, Row)>),
    /// Several items of a list, each `- 0` on its own line.
    Numbers(Row),
}

#[derive(Default)]
pub(super) struct Excerpt {
    pub text: Vec<u8>,
    pub lifted: Vec<Lifted>,
    /// Where each line of `text` starts in the file.
    pub lines: Vec<Position>,
    /// The indentation of the previous line, if it was a lifted item that the next may join.
    run: Option<usize>,
    rows: usize,
    numbers: Vec<Point>,
}

impl Excerpt {
    /// Reads up to the line at which `is_end` holds.
    pub fn read(scanner: &mut Scanner, mut is_end: impl FnMut(&[u8]) -> bool) -> Parsed<Self> {
        let mut piece = Self::default();
        while scanner.peek().is_some() && !is_end(scanner.ahead()) {
            piece.line(scanner)?;
            if piece.rows > MAX_VALUES {
                return scanner.at().fail(crate::format::read::limits::too_many_values());
            }
        }
        piece.lines.push(scanner.at());
        Ok(piece)
    }

    fn line(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let (start, line_start) = (scanner.at(), self.text.len());
        let indent = indentation(scanner.ahead());
        let follows_run = self.run.take() == Some(indent);
        if scanner.ahead()[indent..].starts_with(b"- ") {
            scanner.advance(indent + 2);
            let item = self.item(scanner)?;
            let is_whole_line = item.is_some() && is_blank(scanner.ahead());
            let unjoined = match item {
                Some(item) if is_whole_line => {
                    self.run = Some(indent);
                    scanner.skip_while(|byte| byte != b'\n');
                    match if follows_run { self.join(item) } else { Some(item) } {
                        None => {
                            scanner.eat("\n");
                            return Ok(());
                        }
                        unjoined => unjoined,
                    }
                }
                item => item,
            };
            self.text.resize(line_start + indent, b' ');
            self.text.extend(b"- ");
            self.mark(unjoined);
        }
        self.lines.push(start);
        self.rest_of_line(scanner)
    }

    /// Lifts the row or the lone number that comes next, if one does.
    fn item(&mut self, scanner: &mut Scanner) -> Parsed<Option<Lifted>> {
        let (at, ahead) = (scanner.at(), scanner.ahead());
        let digits = ahead.iter().take(5).take_while(|byte| byte.is_ascii_digit()).count();
        let number =
            ahead[..digits].iter().fold(0, |sum, digit| sum * 10 + usize::from(digit - b'0'));
        if digits == 0 || ahead.get(digits) != Some(&b'\n') || number > MAX_SIZE {
            return self.row(scanner);
        }
        scanner.advance(digits);
        scanner.charge(1)?;
        Ok(Some(Lifted::Numbers(Row::images(&[number as Point], at))))
    }

    fn row(&mut self, scanner: &mut Scanner) -> Parsed<Option<Lifted>> {
        let at = scanner.at();
        self.numbers.clear();
        if scanner.peek() != Some(b'[') {
            return Ok(None);
        }
        let Some(largest_at) = scanner.numbers(b']', &mut self.numbers) else { return Ok(None) };
        scanner.charge(self.numbers.len())?;
        self.rows += 1;
        Ok(Some(Lifted::Row(at, Row::images(&self.numbers, largest_at))))
    }

    /// Adds an item to those of the line before, or gives it back.
    fn join(&mut self, item: Lifted) -> Option<Lifted> {
        match (self.lifted.last_mut()?, item) {
            (Lifted::Rows(rows), Lifted::Row(at, row)) => rows.push((at, row)),
            (Lifted::Numbers(numbers), Lifted::Numbers(one))
                if numbers.numbers.len() < MAX_SIZE =>
            {
                numbers.numbers.extend(one.numbers);
            }
            (Lifted::Row(..), Lifted::Row(at, row)) => return Some(Lifted::Rows(vec![(at, row)])),
            (_, item) => return Some(item),
        }
        None
    }

    fn mark(&mut self, lifted: Option<Lifted>) {
        if let Some(lifted) = lifted {
            self.text.extend(format!("{MARK}{}{MARK}", self.lifted.len()).bytes());
            self.lifted.push(lifted);
        }
    }

    /// Copies the rest of a line, lifting the rows that stand where a value may start.
    fn rest_of_line(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let (mut previous, mut is_prose) = (b':', false);
        let mut quote = None;
        while let Some(byte) = scanner.peek() {
            if self.text.len() > MAX_YAML_BYTES {
                return scanner.at().fail(format!(
                    "the entry has more than the limit of {} MiB of YAML outside its rows",
                    MAX_YAML_BYTES >> 20
                ));
            }
            if byte == b'[' && !is_prose && quote.is_none() && b":-[,".contains(&previous) {
                let row = self.row(scanner)?;
                if row.is_some() {
                    self.mark(row);
                    previous = b']';
                    continue;
                }
            }
            self.text.push(byte);
            scanner.advance(1);
            match byte {
                b'\n' => break,
                b' ' => continue,
                b'"' | b'\'' if quote.is_none() => quote = Some(byte),
                _ if quote == Some(byte) && previous != b'\\' => quote = None,
                b'#' => is_prose = true,
                _ => {}
            }
            previous = byte;
        }
        Ok(())
    }
}
