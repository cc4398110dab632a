//! YAML, one entry at a time.
//!
//! The YAML parser reads all of its input first and is slow on numbers. So the text is cut, by its
//! indentation, into a piece for each entry, and the rows of tables are lifted out of each piece.

mod excerpt;
mod tree;

use super::event::Event;
use super::hint::Context;
use super::node::{Node, NodeKind, is_list_key};
use super::refusal::Parsed;
use super::scanner::Scanner;
use super::token::after_space;
use excerpt::Excerpt;
use std::collections::VecDeque;

/// Markdown puts this around a document.
const FENCE: &[u8] = b"```";

#[derive(Default)]
pub(super) struct YamlDocuments {
    /// The list whose items are being read one by one.
    list: Option<List>,
    ready: VecDeque<Event>,
}

#[derive(Clone, Copy)]
struct List {
    indent: usize,
    is_in_map: bool,
}

impl YamlDocuments {
    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        while self.ready.is_empty() {
            skip_blank_lines(scanner);
            match self.list {
                Some(list) => self.item(scanner, list)?,
                None if scanner.peek().is_none() => break,
                None => self.document(scanner)?,
            }
        }
        Ok(self.ready.pop_front())
    }

    fn document(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let text = scanner.ahead();
        if text.starts_with(b"%") || text.starts_with(FENCE) {
            scanner.skip_while(|byte| byte != b'\n');
        } else if ends_document(text) {
            scanner.advance(3);
        } else if let Some(indent) =
            item_indent(text).filter(|&indent| !is_row(&text[indent + 1..]))
        {
            self.list = Some(List { indent, is_in_map: false });
        } else {
            let indent = indentation(text);
            let node =
                Excerpt::read(scanner, |line| ends_document(line) || opens_list(line, indent))?
                    .parse()?;
            if !opens_list(scanner.ahead(), indent) {
                return self.deliver(node, false);
            }
            scanner.skip_while(|byte| byte != b'\n');
            skip_blank_lines(scanner);
            let indent = item_indent(scanner.ahead()).unwrap_or(indent);
            self.list = Some(List { indent, is_in_map: true });
            self.ready.push_back(Event::Head(or_empty_map(node)));
        }
        Ok(())
    }

    fn item(&mut self, scanner: &mut Scanner, list: List) -> Parsed<()> {
        if item_indent(scanner.ahead()) == Some(list.indent) {
            let mut is_first = true;
            let is_next = |line: &[u8]| {
                !std::mem::take(&mut is_first)
                    && !is_blank(line)
                    && indentation(line) <= list.indent
            };
            let items =
                Excerpt::read(scanner, is_next)?.parse()?.into_list("a record or a matrix")?;
            return items.into_iter().try_for_each(|item| self.deliver(item, true));
        }
        self.list = None;
        if list.is_in_map {
            let tail = Excerpt::read(scanner, ends_document)?.parse()?;
            self.ready.push_back(Event::Tail(or_empty_map(tail)));
        }
        Ok(())
    }

    /// Passes on a value that was parsed whole, opening the lists of entries in it.
    fn deliver(&mut self, node: Node, is_in_list: bool) -> Parsed<()> {
        let (at, is_matrix) = (node.at, node.is_matrix());
        match node.kind {
            NodeKind::List(items) if !is_matrix => {
                items.into_iter().try_for_each(|item| self.deliver(item, true))?;
            }
            NodeKind::Map(mut fields)
                if let Some(index) = fields.iter().position(|(key, _)| is_list_key(key)) =>
            {
                let records = fields.remove(index).1.into_list("a list of records")?;
                self.ready.push_back(Event::Head(Node::map(at, fields)?));
                records.into_iter().try_for_each(|record| self.deliver(record, true))?;
                self.ready.push_back(Event::Tail(Node::map(at, Vec::new())?));
            }
            _ => self
                .ready
                .push_back(Event::Value(node, Context { is_in_list, ..Context::default() })),
        }
        Ok(())
    }
}

fn or_empty_map(node: Node) -> Node {
    match node.kind {
        NodeKind::Scalar(crate::value::Value::Null) => {
            Node { kind: NodeKind::Map(Vec::new()), ..node }
        }
        _ => node,
    }
}

/// A one-word key at the start of the text, and all that follows its colon.
pub(super) fn split_key(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let is_key_byte = |byte: u8| super::token::is_word_byte(byte) || b"\"'- ".contains(&byte);
    let (key, rest) =
        text.split_at(text.iter().take(80).take_while(|&&byte| is_key_byte(byte)).count());
    let value = rest
        .strip_prefix(b":")
        .filter(|value| value.first().is_none_or(u8::is_ascii_whitespace))?;
    let key = match key.trim_ascii_end() {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner,
        key => key,
    };
    Some((key, value))
}

fn indentation(line: &[u8]) -> usize {
    line.iter().take_while(|&&byte| byte == b' ').count()
}

fn is_blank(line: &[u8]) -> bool {
    line.iter().find(|byte| !b" \t".contains(byte)).is_none_or(|byte| b"#\n".contains(byte))
}

fn skip_blank_lines(scanner: &mut Scanner) {
    while scanner.peek().is_some() && is_blank(scanner.ahead()) {
        scanner.skip_while(|byte| byte != b'\n');
        scanner.eat("\n");
    }
}

fn ends_document(line: &[u8]) -> bool {
    line.starts_with(FENCE)
        || (line.starts_with(b"---") || line.starts_with(b"..."))
            && line.get(3).is_none_or(u8::is_ascii_whitespace)
}

/// The indentation of the line, if it starts an item of a list.
fn item_indent(line: &[u8]) -> Option<usize> {
    let indent = indentation(line);
    matches!(line[indent..], [b'-', b' ' | b'\n', ..] | [b'-']).then_some(indent)
}

/// Whether an item is a row of numbers, so that its list is one matrix.
fn is_row(item: &[u8]) -> bool {
    let mut item = after_space(item);
    if item.starts_with(b"&") {
        item = after_space(&item[item.iter().take_while(|byte| byte.is_ascii_graphic()).count()..]);
    }
    matches!(item, [b'[' | b'-', rest @ ..] if after_space(rest).first().is_some_and(u8::is_ascii_digit))
}

/// Whether the line is the key of a list of records, whose items are on the lines below.
fn opens_list(line: &[u8], indent: usize) -> bool {
    indentation(line) == indent
        && split_key(&line[indent..]).is_some_and(|(key, value)| {
            str::from_utf8(key).is_ok_and(is_list_key)
                && is_blank(value)
                && !after_space(value).starts_with(b"[")
        })
}
