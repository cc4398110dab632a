//! Finding the tables and records of a text, each with its name.
//!
//! YAML and CSV are left to their crates. Any other text is a [`document`] in two grammars:
//! [`brackets`] for what programs write, and [`lines`] for what people type.

pub(super) mod brackets;
mod calls;
mod csv;
mod document;
mod equations;
mod grid;
mod lines;
mod scanner;
mod spelling;
mod titles;
mod yaml;

#[cfg(test)]
pub(super) use document::TAU_FROM_SIGMA;
pub(super) use equations::index_in;
pub(super) use scanner::Scanner;
pub(super) use spelling::plain_spelling;

use super::matrix::Context;
use super::node::{Node, NodeKind};
use super::refusal::Parsed;
use std::collections::VecDeque;

/// Text that is copied from Markdown stands between lines that start so.
const FENCE: &str = "```";

/// One step through a file.
pub(super) enum Event {
    /// The fields of a map before its list of records.
    Head(Node),
    /// The fields after that list.
    Tail(Node),
    /// An entry, a table, or a list of them.
    Value(Node, Context),
}

type Events = VecDeque<Event>;

/// The parser for a file, and what it has found and not yet handed on.
pub(super) struct Syntax {
    parser: Box<dyn Parser>,
    ready: Events,
    has_ended: bool,
}

trait Parser: Send {
    /// Reads on, and says false at the end of the text.
    fn step(&mut self, scanner: &mut Scanner, ready: &mut Events) -> Parsed<bool>;
}

impl Syntax {
    /// Tells the syntax of a text from its start.
    pub fn of(scanner: &mut Scanner) -> Parsed<Self> {
        if let Some(offset) = memchr::memchr(0, scanner.ahead()) {
            let at = scanner.position_after(offset);
            return at.fail("this is not text in UTF-8: it has a zero byte");
        }
        let mut ready = Events::new();
        let parser: Box<dyn Parser> = if yaml::is_yaml(&String::from_utf8_lossy(scanner.ahead())) {
            Box::<yaml::Yaml>::default()
        } else if let Some(records) = csv::Csv::at_heading(scanner, &mut ready)? {
            Box::new(records)
        } else {
            Box::<document::Document>::default()
        };
        Ok(Self { parser, ready, has_ended: false })
    }

    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        while self.ready.is_empty() && !self.has_ended {
            self.has_ended = !self.parser.step(scanner, &mut self.ready)?;
        }
        Ok(self.ready.pop_front())
    }
}

/// Whether a map holds its records under this key.
fn is_list_key(key: &str) -> bool {
    matches!(key, "solutions" | "braces")
}

/// Hands on a value that was read whole, in the steps in which it would have been streamed.
fn unfold(mut node: Node, context: Context, ready: &mut Events) -> Parsed<()> {
    let is_list = |value: &Node| value.is_empty_list() || !value.items().is_empty();
    if let NodeKind::Map(head) = &mut node.kind
        && let Some(place) = head.iter().position(|(key, value)| is_list_key(key) && is_list(value))
    {
        let (tail, (_, records)) = (head.split_off(place + 1), head.remove(place));
        let (at, of_record) =
            (records.at, Context { title: None, ..context.of_item(records.at, 0) });
        ready.push_back(Event::Head(node));
        let records = records.into_list("a list of records")?.into_iter();
        ready.extend(records.map(|record| Event::Value(record, of_record.clone())));
        ready.push_back(Event::Tail(Node::map(at, tail)?));
    } else {
        ready.push_back(Event::Value(node, context));
    }
    Ok(())
}

/// Whether a word is one of those in a list with spaces between them.
fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}
