//! YAML, one entry at a time.
//!
//! The YAML parser reads all of its input first and is slow on numbers. So the text is cut, by its
//! indentation, into an excerpt for each entry, and the rows of tables are lifted out of each.

mod anchors;
mod excerpt;
mod indent;
mod tree;

pub(super) use indent::split_key;

use super::event::Event;
use super::hint::Context;
use super::node::{Node, NodeKind};
use super::refusal::Parsed;
use super::scanner::Scanner;
use crate::format::record::FORMAT_NAME;
use anchors::{Anchors, Whole};
use excerpt::Excerpt;
use indent::{
    FENCE, ends_document, indentation, is_blank, is_row, item_indent, opens_list, skip_blank_lines,
};
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct YamlDocuments {
    list: Option<ItemList>,
    anchors: Anchors,
    ready: VecDeque<Event>,
}

/// The list whose items are being read one by one.
#[derive(Clone, Copy)]
struct ItemList {
    indent: usize,
    /// The indentation of the map whose records they are.
    map_indent: Option<usize>,
    /// Whether that is a catalogue whose count is still to come.
    owes_count: bool,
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

    /// Reads the start of a document, up to its list of entries; or all of it, if it has no such
    /// list.
    fn document(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        self.anchors = Anchors::default();
        let (at, text) = (scanner.at(), scanner.ahead());
        if text.starts_with(b"%") || text.starts_with(FENCE) {
            scanner.skip_while(|byte| byte != b'\n');
        } else if ends_document(text) {
            scanner.advance(3);
        } else if let Some(indent) =
            item_indent(text).filter(|&indent| !is_row(&text[indent + 1..]))
        {
            self.list = Some(ItemList { indent, map_indent: None, owes_count: false });
            self.ready.push_back(Event::Open(at, Context::default()));
        } else {
            let map_indent = indentation(text);
            let excerpt =
                Excerpt::read(scanner, |line| ends_document(line) || opens_list(line, map_indent))?;
            if !opens_list(scanner.ahead(), map_indent) {
                let node = self.anchors.parse(excerpt, Whole::Itself, scanner.peek().is_none())?;
                self.ready.push_back(Event::Value(node, Context::default()));
                return Ok(());
            }
            let head = or_empty_map(self.anchors.parse(excerpt, Whole::Map(map_indent), false)?);
            scanner.skip_while(|byte| byte != b'\n');
            skip_blank_lines(scanner);
            let indent = item_indent(scanner.ahead());
            if indent.is_none() && indentation(scanner.ahead()) > map_indent {
                return scanner.at().fail("expected a list of records, each after a dash");
            }
            let owes_count = head.get("format").is_some_and(|name| name.is_text(FORMAT_NAME))
                && head.get("count").is_none();
            self.list = Some(ItemList {
                indent: indent.unwrap_or(map_indent),
                map_indent: Some(map_indent),
                owes_count,
            });
            self.ready.push_back(Event::Head(head));
        }
        Ok(())
    }

    /// Reads the next item of the list, or else what follows the list.
    fn item(&mut self, scanner: &mut Scanner, list: ItemList) -> Parsed<()> {
        if item_indent(scanner.ahead()) == Some(list.indent) {
            let mut is_first = true;
            let is_next = |line: &[u8]| {
                // Parsers let what is in brackets go on at any indentation.
                let is_bracketed = line
                    .trim_ascii_start()
                    .first()
                    .is_some_and(|byte| b"[]},0123456789".contains(byte));
                !std::mem::take(&mut is_first)
                    && !is_blank(line)
                    && indentation(line) <= list.indent
                    && !is_bracketed
                    && line[indentation(line)] != b'\t'
            };
            let excerpt = Excerpt::read(scanner, is_next)?;
            let is_last = scanner.peek().is_none();
            // What is left of a record that was cut might pass for a whole one.
            if !(is_last && list.owes_count) {
                let items = self.anchors.parse(excerpt, Whole::List(list.indent), is_last)?;
                let context = Context { is_in_list: true, ..Context::default() };
                let items = items.into_list("a record or a matrix")?.into_iter();
                self.ready.extend(items.map(|item| Event::Value(item, context.clone())));
            }
            return Ok(());
        }
        self.list = None;
        let event = match list.map_indent {
            Some(indent) => {
                let excerpt = Excerpt::read(scanner, ends_document)?;
                Event::Tail(or_empty_map(self.anchors.parse(
                    excerpt,
                    Whole::Map(indent),
                    scanner.peek().is_none(),
                )?))
            }
            None => Event::Close,
        };
        self.ready.push_back(event);
        Ok(())
    }
}

fn or_empty_map(node: Node) -> Node {
    if node.is_null() { Node { kind: NodeKind::Map(Vec::new()), ..node } } else { node }
}
