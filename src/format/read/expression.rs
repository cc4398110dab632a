//! One value in JSON or in GAP's syntax. The two never disagree, so one parser reads both.
//!
//! Nothing is evaluated, apart from ranges.

use super::limits::{
    MAX_DEPTH, MAX_DIGITS, MAX_SIZE, MAX_TEXT_BYTES, MAX_VALUES, too_deep, too_many_values,
    too_much_text,
};
use super::node::{Field, Node, NodeKind, Row, point};
use super::refusal::{Parsed, Position, quoted};
use super::scanner::Scanner;
use super::token::{expect, integer, skip_space, string, unexpected, word};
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
            Some(b'[') => self.list(scanner),
            Some(b'(') => self.cycles(scanner),
            Some(b'"' | b'\'') => self.string(scanner).map(|text| Node::scalar(at, text)),
            _ => match open_map(scanner) {
                Some(close) => {
                    let (fields, _) = self.fields(scanner, close, true, |_| false)?;
                    Node::map(at, fields)
                }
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
        let sign = if scanner.eat("-") { "-" } else { "" };
        let text = word(scanner)?;
        if text.is_empty() {
            return unexpected(scanner, "a value");
        }
        let text = self.keep(scanner, format!("{sign}{text}"))?;
        if text.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return number(scanner, at, text);
        }
        let kind = match text.as_str() {
            "null" | "fail" | "None" => NodeKind::Scalar(Value::Null),
            "true" | "True" => NodeKind::Scalar(true.into()),
            "false" | "False" => NodeKind::Scalar(false.into()),
            _ if skip_space(scanner) == Some(b'(') => {
                scanner.advance(1);
                let mut arguments = Vec::new();
                while next_item(scanner, b')', arguments.is_empty())? {
                    arguments.push(self.value(scanner)?);
                }
                NodeKind::Call(text, arguments)
            }
            _ => NodeKind::Name(text),
        };
        Ok(Node { at, kind })
    }

    fn list(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        let at = scanner.at();
        self.numbers.clear();
        if let Some(largest_at) = scanner.numbers(b']', &mut self.numbers) {
            scanner.charge(self.numbers.len())?;
            return Ok(Node::row(at, Row::images(&self.numbers, largest_at)));
        }
        scanner.advance(1);
        let (mut items, values_before) = (Vec::with_capacity(12), self.values);
        // Python's arrays print their rows with no comma between them.
        while !items.is_empty() && skip_space(scanner) == Some(b'[')
            || next_item(scanner, b']', items.is_empty())?
        {
            items.push(self.value(scanner)?);
            if skip_space(scanner) == Some(b'.') {
                expect(scanner, "..")?;
                let last = self.value(scanner)?;
                expect(scanner, "]")?;
                let row = range(&items, &last)?;
                self.values = values_before;
                scanner.charge(row.numbers.len())?;
                return Ok(Node::row(at, row));
            }
        }
        let list = Node::list(at, items);
        if let NodeKind::Row(row) = &list.kind {
            self.values = values_before;
            scanner.charge(row.numbers.len())?;
        }
        Ok(list)
    }

    fn cycles(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        let at = scanner.at();
        let (mut largest, mut largest_at) = (0, at);
        let mut numbers = std::mem::take(&mut self.numbers);
        numbers.clear();
        while skip_space(scanner) == Some(b'(') {
            let (start, cycle_at) = (numbers.len(), scanner.at());
            let place = match scanner.numbers(b')', &mut numbers) {
                Some(place) => place,
                None => self.slow_cycle(scanner, &mut numbers)?,
            };
            if numbers[start..].contains(&0) {
                return cycle_at
                    .fail("a cycle in GAP has no point 0; write a row of images in [ ]");
            }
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

/// Consumes `{` or `rec(` if it comes next, and returns what will close it.
pub(super) fn open_map(scanner: &mut Scanner) -> Option<u8> {
    if scanner.eat("{") {
        return Some(b'}');
    }
    let ahead = scanner.ahead();
    let rest = ahead.strip_prefix(b"rec")?.trim_ascii_start().strip_prefix(b"(")?;
    let length = ahead.len() - rest.len();
    scanner.advance(length);
    Some(b')')
}

/// Moves to the next item of a list and says true, or past `close` and says false. A comma may
/// follow the last item.
#[inline]
pub(super) fn next_item(scanner: &mut Scanner, close: u8, is_first: bool) -> Parsed<bool> {
    let mut next = skip_space(scanner);
    if !is_first && next != Some(close) {
        if next != Some(b',') {
            return unexpected(scanner, &format!("\",\" or \"{}\"", close as char));
        }
        scanner.advance(1);
        next = skip_space(scanner);
    }
    if next == Some(close) {
        scanner.advance(1);
    }
    Ok(next != Some(close))
}

/// A number whose first word has been read. One that is no integer stays text.
fn number(scanner: &mut Scanner, at: Position, mut text: String) -> Parsed<Node> {
    if let [b'.', b'0'..=b'9', ..] = scanner.ahead() {
        scanner.advance(1);
        text = format!("{text}.{}", word(scanner)?);
    }
    if text.ends_with(['e', 'E'])
        && let Some(sign) = ["+", "-"].into_iter().find(|sign| scanner.eat(sign))
    {
        text = format!("{text}{sign}{}", word(scanner)?);
    }
    if text.len() > MAX_DIGITS {
        return at.fail(format!("the number has more than the limit of {MAX_DIGITS} digits"));
    }
    match (integer(&text), text.parse::<f64>()) {
        (Some(integer), _) => Ok(Node::scalar(at, integer)),
        (None, Ok(_)) => Ok(Node::scalar(at, text)),
        (None, Err(_)) => at.fail(format!("{} is not a number", quoted(&text))),
    }
}

/// `[first .. last]` or `[first, second .. last]`.
fn range(start: &[Node], last: &Node) -> Parsed<Row> {
    let bound = |node| point(node).map(i32::from);
    let (first, step) = match start {
        [first] => (bound(first)?, 1),
        [first, second] => (bound(first)?, bound(second)? - bound(first)?),
        _ => return last.at.fail("a range has one or two numbers before \"..\""),
    };
    let span = bound(last)? - first;
    if step == 0 || span % step != 0 {
        return last.at.fail(format!("a range in steps of {step} from {first} does not end here"));
    }
    let numbers: Vec<_> = (0..=span / step).map(|index| (first + index * step) as Point).collect();
    Ok(Row::images(&numbers, if step > 0 { last.at } else { start[0].at }))
}
