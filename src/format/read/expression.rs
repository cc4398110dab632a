//! One value in JSON, in GAP's syntax, or as Python, Mathematica, MATLAB and their like print it.
//! They hardly ever disagree, so one parser reads them all.
//!
//! Nothing is evaluated, apart from ranges, GAP's sublists and the calls of [`programs`].

mod lists;

use super::limits::{
    MAX_DEPTH, MAX_TEXT_BYTES, MAX_VALUES, too_deep, too_many_values, too_much_text,
};
use super::node::{Field, Node, NodeKind, Row};
use super::programs;
use super::punctuation::{next_item, number, open_map, opens_cycle};
use super::refusal::{Parsed, Position};
use super::scanner::Scanner;
use super::token::{expect, skip_blanks, skip_space, string, unexpected, word};
use crate::algebra::{Point, UNSET};
use crate::value::Value;

/// Parses the values of one entry.
#[derive(Default)]
pub(super) struct Parser {
    depth: usize,
    values: usize,
    text_bytes: usize,
    numbers: Vec<Point>,
}

impl Parser {
    /// Starts the limits on one entry afresh.
    pub fn start_entry(&mut self) {
        (self.values, self.text_bytes) = (0, 0);
    }

    pub fn value(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        let next = skip_space(scanner);
        let at = scanner.at();
        self.values += 1;
        if self.values > MAX_VALUES {
            return at.fail(too_many_values());
        }
        if self.depth >= MAX_DEPTH {
            return at.fail(too_deep());
        }
        self.depth += 1;
        let node = match next {
            Some(b'[') => self.list(scanner, b']'),
            Some(b'\\') if scanner.eat("\\") => self.value(scanner),
            Some(b'(') if opens_cycle(scanner.ahead()) => self.cycles(scanner),
            Some(b'(') => self.list(scanner, b')'),
            Some(b'"' | b'\'') => self.string(scanner).map(|text| Node::scalar(at, text)),
            _ => match open_map(scanner) {
                Some(close) => {
                    let (fields, _) = self.fields(scanner, close, true, |_| false)?;
                    Node::map(at, fields)
                }
                None if next == Some(b'{') => self.list(scanner, b'}'),
                None => self.word_or_call(scanner),
            },
        };
        self.depth -= 1;
        node
    }

    fn string(&mut self, scanner: &mut Scanner) -> Parsed<String> {
        let text = string(scanner)?;
        self.keep(scanner, text)
    }

    /// Counts text that stays in memory until the entry ends.
    fn keep(&mut self, scanner: &Scanner, text: String) -> Parsed<String> {
        self.text_bytes += text.len();
        if self.text_bytes > MAX_TEXT_BYTES {
            return scanner.at().fail(too_much_text());
        }
        Ok(text)
    }

    /// A value that starts with no bracket and no quote: a number, a constant, a name or a call.
    fn word_or_call(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        let at = scanner.at();
        if ["…", "⋮"].iter().any(|dots| scanner.ahead().starts_with(dots.as_bytes())) {
            return unexpected(scanner, "a value");
        }
        let sign = ["-", "$"].into_iter().find(|sign| scanner.eat(sign)).unwrap_or_default();
        let mut text = format!("{sign}{}", word(scanner)?);
        if text.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            let text = self.keep(scanner, text)?;
            return number(scanner, at, text);
        }
        while matches!(scanner.ahead(), [b'.', next, ..] if next.is_ascii_alphabetic()) {
            scanner.advance(1);
            let part = word(scanner)?;
            text += &self.keep(scanner, format!(".{part}"))?;
        }
        if text.is_empty() {
            return unexpected(scanner, "a value");
        }
        let text = self.keep(scanner, text)?;
        let kind = match text.as_str() {
            "null" | "fail" | "None" | "NULL" | "NA" | "NaN" | "nan" => {
                NodeKind::Scalar(Value::Null)
            }
            "true" | "True" | "TRUE" => NodeKind::Scalar(true.into()),
            "false" | "False" | "FALSE" => NodeKind::Scalar(false.into()),
            _ if scanner.peek() == Some(b'[') && programs::is_type(&text) => {
                return self.list(scanner, b']');
            }
            _ if scanner.peek() == Some(b'[') => return self.call(scanner, at, text, b']'),
            _ if skip_blanks(scanner) == Some(b'(') => return self.call(scanner, at, text, b')'),
            "id" | "Id" => NodeKind::Row(Row::cycles(&[UNSET], at)),
            _ => NodeKind::Name(text),
        };
        Ok(Node { at, kind })
    }

    /// The call of `name`, from its opening bracket up to `close`.
    fn call(
        &mut self,
        scanner: &mut Scanner,
        at: Position,
        name: String,
        close: u8,
    ) -> Parsed<Node> {
        // SymPy writes a permutation's cycles as calls.
        if name == "Permutation" && opens_cycle(scanner.ahead()) {
            let mut row = self.cycles(scanner)?;
            if let NodeKind::Row(row) = &mut row.kind {
                row.numbers.push(UNSET);
            }
            return Ok(row);
        }
        scanner.advance(1);
        let (mut arguments, mut keywords) = (Vec::new(), Vec::new());
        while next_item(scanner, close, arguments.is_empty() && keywords.is_empty())? {
            match self.value(scanner)? {
                Node { kind: NodeKind::Name(keyword), .. } if skip_space(scanner) == Some(b'=') => {
                    scanner.advance(1);
                    keywords.push((keyword, self.value(scanner)?));
                }
                argument => arguments.push(argument),
            }
        }
        // Magma's `Sym(4) ! (1, 2)`.
        if name == "Sym" && skip_space(scanner) == Some(b'!') {
            scanner.advance(1);
            return self.value(scanner);
        }
        Ok(programs::call(at, name, arguments, keywords))
    }

    /// The fields of a map up to `close`; or up to a list under a key that `stops`, which is then
    /// returned, with the scanner at the list's bracket.
    pub fn fields(
        &mut self,
        scanner: &mut Scanner,
        close: u8,
        mut is_first: bool,
        stops: impl Fn(&str) -> bool,
    ) -> Parsed<(Vec<Field>, Option<String>)> {
        let mut fields = Vec::new();
        while next_item(scanner, close, std::mem::take(&mut is_first))? {
            let key = self.key(scanner)?;
            expect(scanner, if close == b')' { ":=" } else { ":" })?;
            if stops(&key) && skip_space(scanner) == Some(b'[') {
                return Ok((fields, Some(key)));
            }
            fields.push((key, self.value(scanner)?));
        }
        Ok((fields, None))
    }

    fn key(&mut self, scanner: &mut Scanner) -> Parsed<String> {
        let is_wrapped = scanner.eat("(");
        let key = match skip_space(scanner) {
            Some(b'"' | b'\'') => string(scanner)?,
            _ => match word(scanner)? {
                key if key.is_empty() => return unexpected(scanner, "a key"),
                key => key,
            },
        };
        if is_wrapped {
            expect(scanner, ")")?;
        }
        self.keep(scanner, key)
    }
}
