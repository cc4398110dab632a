//! The grammar of brackets and calls, which serves JSON, GAP, Python, Mathematica, MATLAB, Julia, R,
//! Magma, Maple and Mace4.
//!
//! ```text
//! value = number | string | name | name(items) | name[items] | [items] | {items} | (items)… | map
//! item  = value | value..value | value = value
//! map   = {string: value, …} | rec(name := value, …)
//! ```
//!
//! Commas or spaces separate items, and semicolons separate the rows of a matrix. Nothing is
//! evaluated: a call that only wraps its data is left to [`calls`](super::calls).

use super::calls::{as_cycles, is_type, unwrap};
use super::scanner::Scanner;
use crate::algebra::{Point, UNSET};
use crate::io::read::limits::{MAX_DEPTH, MAX_DIGITS, MAX_SIZE, MAX_TOKEN_BYTES, too_deep};
use crate::io::read::node::{Field, Node, NodeKind, Notation, Numbers, Row, number};
use crate::io::read::refusal::{Parsed, Position, SHORTENED, quoted};
use crate::value::Value;
use itertools::Itertools;

/// GAP breaks a long line so, even within a number or a word.
const LINE_BREAK: &str = "\\\n";

pub(super) fn starts_comment(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', ..] | [b'/', b'/', ..])
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0xc3..)
}

/// Skips blanks, comments and the prompt of a continued line, and gives the byte after them.
#[inline]
pub fn skip_space(scanner: &mut Scanner) -> Option<u8> {
    loop {
        let is_line_start = scanner.at().column == 1;
        let length = match scanner.ahead() {
            [b' ' | b'\t' | b'\n', ..] => 1,
            [b'>', ..] if is_line_start => 1,
            [b'\\', b'\n', ..] | [0xc2, 0xa0, ..] => 2,
            text if starts_comment(text) => memchr::memchr(b'\n', text).unwrap_or(text.len()),
            text => return text.first().copied(),
        };
        scanner.advance(length);
    }
}

pub fn unexpected<T>(scanner: &mut Scanner, expected: &str) -> Parsed<T> {
    let (at, is_end) = (scanner.at(), scanner.peek().is_none());
    let found = String::from_utf8_lossy(scanner.rest_of_line()).into_owned();
    match found {
        _ if is_end => at.fail(format!("the text is cut short: expected {expected}")),
        _ if ["...", "…", "⋮"].iter().any(|dots| found.starts_with(dots)) => at.fail(SHORTENED),
        _ => at.fail(format!("expected {expected}, found {}", quoted(&found))),
    }
}

/// One value, inside `depth` brackets.
pub fn value(scanner: &mut Scanner, depth: usize) -> Parsed<Node> {
    let (next, at) = (skip_space(scanner), scanner.at());
    if depth >= MAX_DEPTH {
        return at.fail(too_deep());
    }
    if let Some(row) = plain_row(scanner.ahead(), at) {
        return row.take(scanner);
    }
    if let Some(close) = open_map(scanner) {
        return Node::map(at, fields(scanner, close, depth, &|_| false)?.0);
    }
    match next {
        // To Mace4, '(_) is an operation.
        Some(quote @ (b'"' | b'\'')) if !scanner.ahead().starts_with(b"'(_") => {
            Ok(Node::scalar(at, string(scanner, quote)?))
        }
        _ if scanner.eat("[") || scanner.eat("\\[") => list(scanner, at, b']', None, depth),
        _ if scanner.eat("{") => list(scanner, at, b'}', None, depth),
        _ if scanner.eat("(") => round_brackets(scanner, at, depth),
        _ => word_or_call(scanner, at, depth),
    }
}

/// A row such as `[1, 2, 3]` that has been seen, and not yet passed.
pub(super) struct PlainRow {
    row: Row,
    pub length: usize,
    is_one_line: bool,
}

impl PlainRow {
    #[inline]
    pub fn take(self, scanner: &mut Scanner) -> Parsed<Node> {
        let (at, mut row) = (scanner.at(), self.row);
        if self.is_one_line {
            scanner.advance_in_line(self.length);
        } else {
            row.largest_at = scanner.position_after(row.largest_at.column - at.column);
            scanner.advance(self.length);
        }
        scanner.charge(row.numbers.len(), 0)?;
        Ok(Node { at, kind: NodeKind::Row(row) })
    }
}

/// The row at the start of a text, if it has only numbers, commas and blanks. Nearly all of a large
/// file is such rows, so they bypass the rest of the grammar.
#[inline]
pub(super) fn plain_row(text: &[u8], at: Position) -> Option<PlainRow> {
    if text.first() != Some(&b'[') {
        return None;
    }
    let (mut numbers, mut index, mut is_one_line) = (Numbers::new(), 1, true);
    let (mut largest, mut largest_offset) = (0, 0);
    let mut after_blanks = |mut index: usize| {
        while let Some(&blank @ (b' ' | b'\n')) = text.get(index) {
            is_one_line &= blank == b' ';
            index += 1;
        }
        index
    };
    loop {
        let (start, mut number) = (after_blanks(index), 0);
        index = start;
        while let Some(digit @ b'0'..=b'9') = text.get(index).filter(|_| number <= MAX_SIZE) {
            number = 10 * number + usize::from(digit - b'0');
            index += 1;
        }
        // To YAML a number with a leading zero is a text.
        if index == start || number > MAX_SIZE || text[start] == b'0' && index > start + 1 {
            return None;
        }
        if number > largest {
            (largest, largest_offset) = (number, start);
        }
        numbers.push(number as Point);
        index = after_blanks(index) + 1;
        match text.get(index - 1) {
            Some(b',') => {}
            Some(b']') => break,
            _ => return None,
        }
    }
    let largest_at = Position { column: at.column + largest_offset, ..at };
    let row = Row { numbers, notation: Notation::Images, largest_at };
    Some(PlainRow { row, length: index, is_one_line })
}

/// The items between two brackets. They are held as bare numbers for as long as they are points.
#[derive(Default)]
struct Items {
    numbers: Numbers,
    largest: Option<(Point, Position)>,
    nodes: Vec<Node>,
    has_commas: bool,
    /// After how many numbers a line ends with no comma, or a semicolon stands.
    row_ends: Vec<usize>,
    has_semicolons: bool,
}

impl Items {
    /// Reads up to and including the bracket `close`. The `first` item may have been read already.
    fn read(scanner: &mut Scanner, close: u8, first: Option<Node>, depth: usize) -> Parsed<Self> {
        let (mut items, mut last) = (Self::default(), first);
        loop {
            if let Some(node) = last.take() {
                let line = scanner.at().line;
                items.push_item(scanner, node, depth)?;
                items.push_plain_rows(scanner)?;
                skip_space(scanner);
                if scanner.eat(",") {
                    items.has_commas = true;
                } else if scanner.eat(";") {
                    items.has_semicolons = true;
                    items.row_ends.push(items.numbers.len());
                } else if scanner.at().line > line {
                    items.row_ends.push(items.numbers.len());
                }
            }
            // MATLAB continues a line with dots.
            if skip_space(scanner) == Some(b'.')
                && !items.numbers.is_empty()
                && scanner.eat("...\n")
            {
                continue;
            }
            if scanner.peek() == Some(close) {
                scanner.advance(1);
                return Ok(items);
            }
            last = Some(value(scanner, depth + 1)?);
        }
    }

    /// Adds the plain rows that follow a first row, each after its comma.
    fn push_plain_rows(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let [Node { kind: NodeKind::Row(first), .. }] = &self.nodes[..] else { return Ok(()) };
        self.nodes.reserve_exact(first.numbers.len().saturating_sub(1));
        while let [b',', after @ ..] = scanner.ahead() {
            let blanks = after.iter().take_while(|&&byte| byte == b' ' || byte == b'\n').count();
            let at = scanner.position_after(1 + blanks);
            let Some(row) = plain_row(&scanner.ahead()[1 + blanks..], at) else { break };
            scanner.advance(1 + blanks);
            self.nodes.push(row.take(scanner)?);
            scanner.charge(0, 1)?;
        }
        Ok(())
    }

    /// Adds the item that starts with a value: the value alone, a range, or an equation.
    fn push_item(&mut self, scanner: &mut Scanner, node: Node, depth: usize) -> Parsed<()> {
        match skip_space(scanner) {
            Some(b'.') if eat_two_dots(scanner) => {
                let last = value(scanner, depth + 1)?;
                let point = |node: &Node| node.as_point().map_or_else(|| node.no_point(), Ok);
                let (from, to) = (i32::from(point(&node)?), i32::from(point(&last)?));
                // GAP's [1, 3 .. 7] gives the step by its first two numbers.
                let step =
                    if let [before] = self.numbers[..] { from - i32::from(before) } else { 1 };
                if step == 0 || (to - from) % step != 0 || (to - from) / step < 0 {
                    return last
                        .at
                        .fail(format!("steps of {step} do not lead from {from} to {to}"));
                }
                let range = (0..=(to - from) / step).map(|count| (from + count * step) as Point);
                if self.numbers.len() > 1 || !self.nodes.is_empty() {
                    return self.push(scanner, Node::row(node.at, range, Notation::Images));
                }
                range.into_iter().try_for_each(|point| self.push_point(scanner, point, last.at))
            }
            Some(b'=') => {
                scanner.advance(1);
                let (at, sides) = (node.at, vec![node, value(scanner, depth + 1)?]);
                self.push(scanner, Node { at, kind: NodeKind::Call("=".into(), sides) })
            }
            _ => self.push(scanner, node),
        }
    }

    fn push(&mut self, scanner: &mut Scanner, node: Node) -> Parsed<()> {
        if let Some(point) = node.as_point().filter(|_| self.nodes.is_empty()) {
            return self.push_point(scanner, point, node.at);
        }
        scanner.charge(0, 1 + self.numbers.len())?;
        self.nodes.extend(self.numbers.drain(..).map(|point| Node::scalar(node.at, point)));
        self.nodes.push(node);
        Ok(())
    }

    fn push_point(&mut self, scanner: &mut Scanner, point: Point, at: Position) -> Parsed<()> {
        if self.largest.is_none_or(|(largest, _)| point > largest) {
            self.largest = Some((point, at));
        }
        self.numbers.push(point);
        scanner.charge(1, 0)
    }

    fn into_node(self, at: Position, notation: Notation) -> Node {
        if !self.nodes.is_empty() {
            return Node { at, kind: NodeKind::List(self.nodes) };
        }
        let largest_at = self.largest.map_or(at, |(_, at)| at);
        Node { at, kind: NodeKind::Row(Row { numbers: self.numbers, notation, largest_at }) }
    }

    fn into_nodes(self, at: Position) -> Vec<Node> {
        let numbers = self.numbers.into_iter().map(|point| Node::scalar(at, point));
        numbers.chain(self.nodes).collect()
    }
}

/// The rest of a list that has been opened, and of which the `first` item may have been read.
pub(super) fn list(
    scanner: &mut Scanner,
    at: Position,
    close: u8,
    first: Option<Node>,
    depth: usize,
) -> Parsed<Node> {
    let items = Items::read(scanner, close, first, depth)?;
    let ends = [0].into_iter().chain(items.row_ends.iter().copied());
    let rows = ends.chain([items.numbers.len()]).dedup().tuple_windows();
    let is_matrix = items.has_semicolons
        || items.largest.is_some_and(|(largest, _)| {
            are_lines_rows(rows.clone().count(), items.numbers.len(), largest.into())
        });
    if is_matrix && items.nodes.is_empty() {
        scanner.charge(0, items.row_ends.len())?;
        let row =
            |(start, end)| Node::row(at, items.numbers[start..end].to_vec(), Notation::Images);
        return Ok(Node::list(at, rows.map(row).collect()));
    }
    let list = items.into_node(at, Notation::Images);
    if !scanner.ahead().starts_with(b"{[") {
        return Ok(list);
    }
    // GAP's rows{[1, 1, 2]} picks rows by their numbers. The atlas shortens its code with that.
    let places = value(scanner, depth + 1)?;
    let mut picked = Vec::new();
    for &place in places.items().iter().flat_map(Node::as_row).flat_map(|row| &row.numbers) {
        let Some(row) = list.items().get(usize::from(place).wrapping_sub(1)) else {
            return places.at.fail(format!("the list has no item {place}"));
        };
        scanner.charge(row.footprint(), 1)?;
        picked.push(row.clone());
    }
    Ok(Node::list(at, picked))
}

/// Whether the lines within one pair of brackets are the rows of a matrix, as in MATLAB. One row that
/// is broken into lines, as in Magma, has more points than lines.
pub(super) fn are_lines_rows(lines: usize, numbers: usize, largest: usize) -> bool {
    lines > 1 && lines >= largest && numbers > lines
}

/// A permutation in cycles, or a tuple, after its first bracket.
fn round_brackets(scanner: &mut Scanner, at: Position, depth: usize) -> Parsed<Node> {
    let mut items = Items::read(scanner, b')', None, depth)?;
    let mut notation = if items.has_commas { Notation::Round } else { Notation::Cycles };
    while items.nodes.is_empty() && opens_further_cycle(scanner, depth > 0) {
        let cycle = Items::read(scanner, b')', None, depth)?;
        if let Some(node) = cycle.nodes.iter().find(|node| node.as_point().is_none()) {
            return node.no_point();
        }
        items.numbers.push(UNSET);
        items.numbers.extend(cycle.numbers);
        items.largest = items.largest.into_iter().chain(cycle.largest).max_by_key(|top| top.0);
        notation = Notation::Cycles;
    }
    Ok(items.into_node(at, notation))
}

/// Within brackets GAP may wrap a permutation between its cycles.
fn opens_further_cycle(scanner: &mut Scanner, is_in_brackets: bool) -> bool {
    let text = scanner.ahead();
    let is_blank = |index: &usize| match text[*index] {
        b'\n' => is_in_brackets || text[..*index].ends_with(b"\\"),
        byte => b" \t\\".contains(&byte),
    };
    let blanks = (0..text.len()).take_while(is_blank).count();
    let is_next = text.get(blanks) == Some(&b'(');
    scanner.advance(if is_next { blanks + 1 } else { 0 });
    is_next
}

/// The length of `..` at the start of a text, if no third dot follows.
fn two_dots(text: &[u8]) -> Option<usize> {
    let after_first = text.strip_prefix(b".")?;
    let rest = after_first.strip_prefix(LINE_BREAK.as_bytes()).unwrap_or(after_first);
    let rest = rest.strip_prefix(b".").filter(|rest| !rest.starts_with(b"."))?;
    Some(text.len() - rest.len())
}

fn eat_two_dots(scanner: &mut Scanner) -> bool {
    two_dots(scanner.ahead()).inspect(|&length| scanner.advance(length)).is_some()
}

/// A number or a name. Mace4 also names an operation by a sign.
fn word(scanner: &mut Scanner) -> Parsed<String> {
    let mut word = Vec::new();
    loop {
        while scanner.eat(LINE_BREAK) {}
        let text = scanner.ahead();
        let is_part = match (text, word.last()) {
            ([b'.', b'.', ..], _) => false,
            ([b'.', ..], _) => two_dots(text).is_none(),
            ([b'-' | b'+', b'0'..=b'9', ..], None | Some(b'e' | b'E')) => true,
            (
                [
                    b'*' | b'\\' | b'/' | b'+' | b'-' | b'\'' | b'@' | b'^' | b'<' | b'|' | b'&'
                    | b'~',
                    b'(',
                    ..,
                ],
                None,
            ) => true,
            ([0xe2, ..], _) => false,
            ([0x80..0xc0, ..], Some(0x80..)) => true,
            _ => text.first().is_some_and(|&byte| is_word_byte(byte)),
        };
        if !is_part {
            return Ok(String::from_utf8_lossy(&word).into_owned());
        }
        word.push(text[0]);
        if word.len() > MAX_DIGITS {
            let cause = format!("a number or a name is longer than the limit of {MAX_DIGITS}");
            return scanner.at().fail(cause);
        }
        scanner.advance(1);
    }
}

fn word_or_call(scanner: &mut Scanner, at: Position, depth: usize) -> Parsed<Node> {
    let name = word(scanner)?;
    // R marks an integer as 4L.
    let numeral = number(name.trim_end_matches('L'));
    let (is_list, is_call) = (scanner.peek() == Some(b'['), scanner.peek() == Some(b'('));
    let kind = match name.as_str() {
        _ if let Some(value) = numeral => NodeKind::Scalar(value),
        "" => return unexpected(scanner, "a value"),
        _ if is_list && is_type(&name) => return value(scanner, depth),
        _ if is_list || is_call => return call(scanner, at, name, depth),
        "true" | "True" | "TRUE" => NodeKind::Scalar(true.into()),
        "false" | "False" | "FALSE" => NodeKind::Scalar(false.into()),
        "null" | "NULL" | "None" | "fail" | "NA" | "NaN" | "nan" => NodeKind::Scalar(Value::Null),
        "id" => return Ok(Node::row(at, [], Notation::Cycles)),
        _ => NodeKind::Name(name),
    };
    Ok(Node { at, kind })
}

/// A call, whose arguments come next.
fn call(scanner: &mut Scanner, at: Position, name: String, depth: usize) -> Parsed<Node> {
    let close = if scanner.peek() == Some(b'[') { b']' } else { b')' };
    scanner.advance(1);
    let has_points = skip_space(scanner).is_some_and(|next| next == b')' || next.is_ascii_digit());
    match name.as_str() {
        // SymPy counts from 0, so a 0 that is not named is fixed.
        "Permutation" if has_points => {
            let mut cycles = as_cycles(round_brackets(scanner, at, depth)?);
            if let NodeKind::Row(row) = &mut cycles.kind
                && !row.numbers.contains(&0)
            {
                row.numbers.push(0);
            }
            return Ok(cycles);
        }
        // R's vectors may be long, so they are kept as one row.
        "c" => {
            let vector = Items::read(scanner, close, None, depth)?.into_node(at, Notation::Images);
            return Ok(Node { at, kind: NodeKind::Call(name, vec![vector]) });
        }
        _ => {}
    }
    let items = Items::read(scanner, close, None, depth)?;
    scanner.charge(0, items.numbers.len())?;
    // Magma names the group of a permutation, or of a list of them, in front of it.
    if name == "Sym" && matches!(skip_space(scanner), Some(b'!' | b'|')) {
        scanner.advance(1);
        return value(scanner, depth + 1).map(as_cycles);
    }
    Ok(unwrap(at, name, items.into_nodes(at), &mut scanner.notes))
}

/// A string with the escapes of JSON, Python and GAP.
fn string(scanner: &mut Scanner, quote: u8) -> Parsed<String> {
    let mut text = Vec::new();
    scanner.advance(1);
    loop {
        scanner.take_until(
            |byte| byte == quote || byte == b'\\' || byte == b'\n',
            &mut text,
            MAX_TOKEN_BYTES,
        )?;
        let ahead = scanner.ahead();
        let (length, bytes) = match *ahead {
            [b'\\', b'\n', ..] => (2, Vec::new()),
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', ..] => {
                (4, vec![(a - b'0') << 6 | (b - b'0') << 3 | (c - b'0')])
            }
            [b'\\', b'\'', ..] => (2, vec![b'\'']),
            [b'\\', ..] if let Some(escape) = json_escape(ahead) => escape,
            [byte, ..] if byte == quote => break,
            _ => return unexpected(scanner, "a closing quote"),
        };
        text.extend(bytes);
        scanner.advance(length);
    }
    scanner.advance(1);
    Ok(String::from_utf8(text)
        .unwrap_or_else(|text| String::from_utf8_lossy(text.as_bytes()).into()))
}

/// The length and the meaning of `\n`, `\u03c3` or a pair of surrogates at the start of a text.
fn json_escape(text: &[u8]) -> Option<(usize, Vec<u8>)> {
    [2, 6, 12].into_iter().find_map(|length| {
        let meaning = serde_json::from_slice(&[b"\"", text.get(..length)?, b"\""].concat());
        Some((length, String::into_bytes(meaning.ok()?)))
    })
}

/// Opens a map if one comes next, and gives the bracket that will close it.
pub(super) fn open_map(scanner: &mut Scanner) -> Option<u8> {
    let text = scanner.ahead();
    let (rest, close) = match text {
        [b'{', rest @ ..] => (rest, b'}'),
        [b'r', b'e', b'c', rest @ ..] => (rest.trim_ascii_start().strip_prefix(b"(")?, b')'),
        _ => return None,
    };
    if close == b'}' && !matches!(rest.trim_ascii_start(), [] | [b'"' | b'\'' | b'}' | b'/', ..]) {
        return None;
    }
    let length = text.len() - rest.len();
    scanner.advance(length);
    Some(close)
}

/// The fields of an open map. They end with the map, or in the opening bracket of a list whose key
/// `is_streamed`; that key is then given too.
pub(super) fn fields(
    scanner: &mut Scanner,
    close: u8,
    depth: usize,
    is_streamed: &dyn Fn(&str) -> bool,
) -> Parsed<(Vec<Field>, Option<String>)> {
    let mut fields = Vec::new();
    while skip_space(scanner) != Some(close) {
        let is_wrapped = scanner.eat("(");
        let key = match scanner.peek() {
            Some(quote @ (b'"' | b'\'')) => string(scanner, quote)?,
            Some(first) if is_word_byte(first) => word(scanner)?,
            _ => return unexpected(scanner, "a key"),
        };
        skip_code(scanner, if is_wrapped { "):" } else { ":" }, "a colon")?;
        skip_code(scanner, if close == b')' { "=" } else { "" }, "\":=\"")?;
        if is_streamed(&key) && skip_space(scanner) == Some(b'[') {
            scanner.advance(1);
            return Ok((fields, Some(key)));
        }
        fields.push((key, value(scanner, depth + 1)?));
        scanner.charge(0, 1)?;
        if skip_space(scanner) != Some(close) {
            skip_code(scanner, ",", "a comma or a closing bracket")?;
        }
    }
    scanner.advance(1);
    Ok((fields, None))
}

/// Skips text that is known sign for sign, however it is spaced.
pub(super) fn skip_code(scanner: &mut Scanner, code: &str, expected: &str) -> Parsed<()> {
    for sign in code.bytes().filter(u8::is_ascii_graphic) {
        if skip_space(scanner) != Some(sign) {
            return unexpected(scanner, expected);
        }
        scanner.advance_in_line(1);
    }
    Ok(())
}
