//! A file of JSON values or GAP statements, one entry at a time.
//!
//! Lists of entries, and the maps around them, are walked and never held.

use super::event::Event;
use super::expression::{Parser, next_item, open_map};
use super::hint::{Context, Hint};
use super::limits::{MAX_DEPTH, too_deep};
use super::node::{Node, NodeKind, is_list_key};
use super::refusal::{Parsed, printable};
use super::scanner::Scanner;
use super::token::{after_space, expect, is_word_byte, skip_space, unexpected};
use super::variables::Variables;
use crate::format::record::Contents;
use crate::format::write::gap_epilogue;
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct Statements {
    parser: Parser,
    open: Vec<Frame>,
    variables: Variables,
    ready: VecDeque<Event>,
}

enum Frame {
    List {
        context: Context,
        items: usize,
    },
    /// A map whose list of records is being read. Our GAP catalogues end in fixed statements.
    Map {
        close: u8,
        epilogue: Option<Contents>,
    },
}

impl Statements {
    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        while self.ready.is_empty() {
            self.parser.start_entry();
            match self.open.last_mut() {
                None if skip_space(scanner).is_none() => {
                    self.variables.release_all(&mut self.ready);
                    break;
                }
                None => self.statement(scanner)?,
                Some(Frame::List { context, items }) => {
                    if next_item(scanner, b']', *items == 0)? {
                        *items += 1;
                        let name = context.name.as_ref().map(|name| format!("{name}[{items}]"));
                        let context = Context {
                            name,
                            is_in_list: true,
                            hint: context.hint,
                            ..Context::default()
                        };
                        self.value(scanner, context)?;
                    } else {
                        self.open.pop();
                    }
                }
                Some(&mut Frame::Map { close, epilogue }) => {
                    self.open.pop();
                    let at = scanner.at();
                    let (fields, _) = self.parser.fields(scanner, close, false, |_| false)?;
                    if let Some(contents) = epilogue {
                        skip_epilogue(scanner, contents)?;
                    }
                    self.ready.push_back(Event::Tail(Node::map(at, fields)?));
                }
            }
        }
        Ok(self.ready.pop_front())
    }

    fn statement(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        if [";", ",", "gap>", "return ", "return\n"].iter().any(|filler| scanner.eat(filler)) {
            return Ok(());
        }
        let Some(length) = assignment_length(scanner.ahead()) else {
            return self.value(scanner, Context::default());
        };
        let target = String::from_utf8_lossy(&scanner.ahead()[..length]).into_owned();
        scanner.advance(length);
        let name =
            printable(&target.replace(|c: char| c.is_whitespace() || ":=\\".contains(c), ""));
        if name.starts_with("NCBRACES") {
            return scanner.at().fail(
                "these are skew braces, whose solutions are not involutive; \
                 the package keeps its braces in the Bsize files",
            );
        }
        let context =
            Context { hint: Hint::of_variable(&name), name: Some(name), ..Context::default() };
        self.value(scanner, context)
    }

    fn value(&mut self, scanner: &mut Scanner, context: Context) -> Parsed<()> {
        skip_space(scanner);
        let at = scanner.at();
        if self.open.len() >= MAX_DEPTH {
            return at.fail(too_deep());
        }
        if opens_list_of_entries(scanner.ahead()) {
            scanner.advance(1);
            self.open.push(Frame::List { context, items: 0 });
            return Ok(());
        }
        let Some(close) = open_map(scanner) else {
            let node = self.parser.value(scanner)?;
            return self.deliver(scanner, node, context);
        };
        let (fields, list_key) = self.parser.fields(scanner, close, true, is_list_key)?;
        let node = Node::map(at, fields)?;
        let is_gap_record = close == b')';
        let Some(key) = list_key else {
            return self.deliver(scanner, node, Context { is_gap_record, ..context });
        };
        let is_ours = is_gap_record && context.name.as_deref() == Some("catalogue");
        let contents = if key == "braces" { Contents::Braces } else { Contents::Solutions };
        expect(scanner, "[")?;
        self.open.push(Frame::Map {
            close,
            epilogue: node.get("format").filter(|_| is_ours).map(|_| contents),
        });
        self.open.push(Frame::List { context: Context::default(), items: 0 });
        self.variables.release_all(&mut self.ready);
        self.ready.push_back(Event::Head(node));
        Ok(())
    }

    fn deliver(&mut self, scanner: &mut Scanner, mut node: Node, context: Context) -> Parsed<()> {
        let is_variable = context.name.as_ref().is_some_and(|name| name.bytes().all(is_word_byte));
        match &node.kind {
            NodeKind::Call(name, _) if name == "LoadPackage" => {}
            NodeKind::Scalar(_) if is_variable => {}
            _ if is_variable && node.is_matrix() => {
                self.variables.assign(node, context, &mut self.ready);
                scanner.start_entry();
            }
            _ => {
                if !self.variables.substitute(&mut node, scanner)? {
                    self.variables.release_all(&mut self.ready);
                }
                self.ready.push_back(Event::Value(node, context));
            }
        }
        Ok(())
    }
}

/// The length of `name :=`, `name[4].field[1] :=` or `name =` at the start of the text.
pub(super) fn assignment_length(text: &[u8]) -> Option<usize> {
    let name = text.iter().take_while(|&&byte| is_word_byte(byte)).count();
    let mut rest = &text[name..];
    while let [b'[' | b'.', ..] = rest {
        let is_part = |&&byte: &&u8| is_word_byte(byte) || b"[]. ".contains(&byte);
        rest = &rest[rest.iter().take_while(is_part).count()..];
    }
    rest = after_space(rest);
    let value = rest.strip_prefix(b":=").or(rest.strip_prefix(b"="))?;
    (name > 0).then_some(text.len() - value.len())
}

/// Whether a list starts here that is neither a row nor a matrix.
fn opens_list_of_entries(text: &[u8]) -> bool {
    let Some(inside) = text.strip_prefix(b"[").map(after_space) else { return false };
    match inside {
        [b'[', row @ ..] => {
            matches!(after_space(row), [b'[' | b'(' | b'{' | b'A'..=b'Z' | b'a'..=b'z', ..])
        }
        [b'(' | b'-' | b'0'..=b'9', ..] => false,
        _ => true,
    }
}

fn skip_epilogue(scanner: &mut Scanner, contents: Contents) -> Parsed<()> {
    for symbol in format!(";;{}", gap_epilogue(contents)).bytes().filter(u8::is_ascii_graphic) {
        if skip_space(scanner) != Some(symbol) {
            return unexpected(scanner, "the rest of the statements that end a catalogue");
        }
        scanner.advance(1);
    }
    Ok(())
}
