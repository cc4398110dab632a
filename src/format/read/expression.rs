//! One value in JSON, in GAP's syntax, or as Python, Mathematica, MATLAB and their like print it.
//! They hardly ever disagree, so one parser reads them all.
//!
//! Nothing is evaluated, apart from ranges, GAP's sublists and the calls of [`programs`].

use super::limits::{
    MAX_DEPTH, MAX_SIZE, MAX_TEXT_BYTES, MAX_VALUES, too_deep, too_many_values, too_much_text,
};
use super::node::{Field, Node, NodeKind, Row, as_row, point};
use super::programs;
use super::punctuation::{next_item, number, open_map, opens_cycle, range};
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

    /// The list that opens here and ends with `close`. A row of plain numbers is read in one pass;
    /// anything else item by item, with the ranges and rows of the various programs.
    fn list(&mut self, scanner: &mut Scanner, close: u8) -> Parsed<Node> {
        let at = scanner.at();
        self.numbers.clear();
        if let Some(largest_at) = scanner.numbers(close, &mut self.numbers) {
            scanner.charge(self.numbers.len())?;
            return Ok(Node::row(at, Row::images(&self.numbers, largest_at)));
        }
        scanner.advance(1);
        // MATLAB and Julia end each row with a semicolon.
        let (mut rows, mut row_at) = (Vec::new(), at);
        let (mut items, values_before) = (Vec::<Node>::with_capacity(12), self.values);
        let is_number = |node: &Node| matches!(node.kind, NodeKind::Scalar(_));
        while items.last().is_some_and(is_number)
            && skip_space(scanner).is_some_and(|next| next.is_ascii_digit())
            || next_item(scanner, close, items.is_empty())?
        {
            let item = self.value(scanner)?;
            match skip_space(scanner) {
                Some(b'.') if !scanner.ahead().starts_with(b"...") => {
                    items.push(item);
                    expect(scanner, "..")?;
                    let last = self.value(scanner)?;
                    expect(scanner, "]")?;
                    return self.counted(
                        scanner,
                        Node::row(at, range(&items, &last)?),
                        values_before,
                    );
                }
                Some(b';') if is_number(&item) => {
                    items.push(item);
                    let row = Node::list(row_at, std::mem::take(&mut items));
                    rows.push(self.counted(scanner, row, values_before + rows.len() + 1)?);
                    scanner.advance(1);
                    skip_space(scanner);
                    scanner.eat("...\n");
                    skip_space(scanner);
                    row_at = scanner.at();
                }
                // Maple's `(1, 1) = 2`.
                Some(b'=') if item.as_pair().is_some() && scanner.eat("=") => {
                    items.push(Node::list(item.at, vec![item, self.value(scanner)?]));
                }
                // Magma's `[ Sym(4) | … ]`.
                Some(b'|') if items.is_empty() && matches!(item.kind, NodeKind::Call(..)) => {
                    scanner.advance(1)
                }
                _ => items.push(item),
            }
        }
        if !rows.is_empty() {
            if !items.is_empty() {
                rows.push(Node::list(row_at, items));
            }
            items = rows;
        }
        let list = self.counted(scanner, Node::list(at, items), values_before)?;
        if scanner.peek() == Some(b'{') && close == b']' {
            self.sublist(scanner, list)
        } else {
            Ok(list)
        }
    }

    /// Counts a row as one value and its numbers.
    fn counted(&mut self, scanner: &mut Scanner, list: Node, values_before: usize) -> Parsed<Node> {
        if let NodeKind::Row(row) = &list.kind {
            self.values = values_before;
            scanner.charge(row.numbers.len())?;
        }
        Ok(list)
    }

    /// GAP's `list{[1, 1, 2]}`.
    fn sublist(&mut self, scanner: &mut Scanner, list: Node) -> Parsed<Node> {
        scanner.advance(1);
        let (at, indices) = (list.at, self.value(scanner)?);
        expect(scanner, "}")?;
        let (rows, mut chosen) = (list.into_list("a list of rows")?, Vec::new());
        for &index in &as_row(&indices)?.numbers {
            let Some(row) = rows.get(usize::from(index).wrapping_sub(1)) else {
                return indices.at.fail(format!("the list has no item {index}"));
            };
            scanner.charge(row.weight())?;
            chosen.push(row.clone());
        }
        Ok(Node::list(at, chosen))
    }

    fn cycles(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        let at = scanner.at();
        let (mut largest, mut largest_at) = (0, at);
        let mut numbers = std::mem::take(&mut self.numbers);
        numbers.clear();
        while skip_space(scanner) == Some(b'(') {
            let start = numbers.len();
            let place = match scanner.numbers(b')', &mut numbers) {
                Some(place) => place,
                None => self.slow_cycle(scanner, &mut numbers)?,
            };
            if let Some(&top) = numbers[start..].iter().max().filter(|&&top| top > largest) {
                (largest, largest_at) = (top, place);
            }
            numbers.push(UNSET);
            if numbers.len() > 2 * MAX_SIZE {
                return at
                    .fail(format!("the permutation has more than the limit of {MAX_SIZE} points"));
            }
        }
        scanner.charge(numbers.len())?;
        let row = Row::cycles(&numbers, largest_at);
        self.numbers = numbers;
        Ok(Node::row(at, row))
    }

    fn slow_cycle(&mut self, scanner: &mut Scanner, numbers: &mut Vec<Point>) -> Parsed<Position> {
        let (at, start, values_before) = (scanner.at(), numbers.len(), self.values);
        scanner.advance(1);
        while next_item(scanner, b')', numbers.len() == start)? {
            numbers.push(point(&self.value(scanner)?)?);
        }
        self.values = values_before;
        Ok(at)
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
