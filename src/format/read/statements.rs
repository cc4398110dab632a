//! JSON values, GAP statements and their like, one entry at a time.
//!
//! Lists of entries, and the maps around them, are walked and never held.

use super::event::Event;
use super::expression::Parser;
use super::hint::{Context, Hint};
use super::limits::{MAX_DEPTH, too_deep};
use super::node::{Node, NodeKind, is_list_key};
use super::opening::{assignment_length, opens_list_of_entries};
use super::programs::is_constructor;
use super::punctuation::{next_item, open_map};
use super::refusal::{Parsed, printable};
use super::scanner::Scanner;
use super::token::{expect, is_word_byte, skip_blanks, skip_space, starts_comment, unexpected};
use super::variables::{CHANGED, Variables};
use crate::format::record::Contents;
use crate::format::write::gap_epilogue;
use crate::value::Value;
use std::collections::VecDeque;

/// How the atlas's GAP code computes the one τ that makes r involutive.
pub(super) const TAU_FROM_SIGMA: &str = "tau := List([1..Length(sigma)], y -> \
    List([1..Length(sigma)], x -> Position(sigma[sigma[x][y]], x)));;";

#[derive(Default)]
pub(super) struct StatementReader {
    parser: Parser,
    open: Vec<OpenBracket>,
    pub variables: Variables,
    pub ready: VecDeque<Event>,
    /// Whether the text has shown itself to be GAP.
    pub is_gap: bool,
    /// Whether there has been an assignment that was not typed at a prompt.
    pub is_script: bool,
    /// Whether there has been a record. No typed table follows one.
    has_records: bool,
}

enum OpenBracket {
    List {
        is_first: bool,
    },
    /// The list of records in a map.
    Records {
        is_first: bool,
    },
    /// That map. Our GAP catalogues end in fixed statements.
    Map {
        close: u8,
        epilogue: Option<Contents>,
    },
}

impl StatementReader {
    /// Reads on, and says false where the statements of a line have ended.
    pub fn step(&mut self, scanner: &mut Scanner) -> Parsed<bool> {
        self.parser.start_entry();
        match self.open.last_mut() {
            None => {
                let next =
                    if self.has_records { skip_space(scanner) } else { skip_blanks(scanner) };
                if next.is_none_or(|byte| byte == b'\n') || starts_comment(scanner.ahead()) {
                    return Ok(false);
                }
                self.statement(scanner, Context::default())?;
            }
            Some(OpenBracket::List { is_first } | OpenBracket::Records { is_first }) => {
                if next_item(scanner, b']', std::mem::take(is_first))? {
                    self.value(scanner, Context { is_in_list: true, ..Context::default() })?;
                } else if let Some(OpenBracket::List { .. }) = self.open.pop() {
                    self.ready.push_back(Event::Close);
                }
            }
            Some(&mut OpenBracket::Map { close, epilogue }) => {
                self.open.pop();
                let at = scanner.at();
                let (fields, _) = self.parser.fields(scanner, close, false, |_| false)?;
                if let Some(contents) = epilogue {
                    let text = format!(";;{}", gap_epilogue(contents));
                    skip_code(scanner, &text, "the rest of the statements that end a catalogue")?;
                }
                self.ready.push_back(Event::Tail(Node::map(at, fields)?));
            }
        }
        Ok(true)
    }

    /// Starts a statement; `titles` is what the lines above say of it.
    pub fn statement(&mut self, scanner: &mut Scanner, titles: Context) -> Parsed<()> {
        let fillers = [";", ",", "$", "gap>", "\\\n", "\u{a0}", "\u{feff}"];
        if fillers.iter().any(|filler| scanner.eat(filler))
            || scanner.rest_of_line() == b"." && scanner.eat(".")
        {
            return Ok(());
        }
        let _ = scanner.eat("return ") || scanner.eat("return\n");
        let Some(length) = assignment_length(scanner.ahead()) else {
            return self.value(scanner, titles);
        };
        let (at, target) =
            (scanner.at(), String::from_utf8_lossy(&scanner.ahead()[..length]).into_owned());
        let name =
            printable(&target.replace(|c: char| c.is_whitespace() || ":=\\<-".contains(c), ""));
        self.is_gap |= target.ends_with(":=");
        self.is_script |= !scanner.is_in_command;
        let context =
            Context { hint: Hint::of_variable(&name).or(titles.hint), name: Some(name), ..titles };
        if scanner.ahead().starts_with(&TAU_FROM_SIGMA.as_bytes()[..21])
            && self.variables.holds("sigma")
        {
            skip_code(scanner, TAU_FROM_SIGMA, "a matrix, since code is never run")?;
            self.variables.assign(Node::scalar(at, Value::Null), context, &mut self.ready);
            return Ok(());
        }
        scanner.advance(length);
        if target.starts_with("NCBRACES") {
            return scanner.at().fail(
                "these are skew braces, whose solutions are not involutive; \
                 the package keeps its braces in the Bsize files",
            );
        }
        self.value(scanner, context)
    }

    fn value(&mut self, scanner: &mut Scanner, mut context: Context) -> Parsed<()> {
        skip_space(scanner);
        let at = scanner.at();
        if self.open.len() >= MAX_DEPTH {
            return at.fail(too_deep());
        }
        context.is_gap = self.is_gap;
        if opens_list_of_entries(scanner.ahead()) {
            scanner.advance(1);
            self.open.push(OpenBracket::List { is_first: true });
            self.ready.push_back(Event::Open(at, context));
            return Ok(());
        }
        let Some(close) = open_map(scanner) else {
            let node = self.parser.value(scanner)?;
            return self.deliver(scanner, node, context);
        };
        let (fields, list_key) = self.parser.fields(scanner, close, true, is_list_key)?;
        let node = Node::map(at, fields)?;
        self.has_records |= !self.variables.is_in_transcript;
        context.is_gap = close == b')';
        let Some(key) = list_key else { return self.deliver(scanner, node, context) };
        let is_ours = context.is_gap && context.name.as_deref() == Some("catalogue");
        let contents = if key == "braces" { Contents::Braces } else { Contents::Solutions };
        expect(scanner, "[")?;
        let epilogue = node.get("format").filter(|_| is_ours).map(|_| contents);
        self.open.extend([
            OpenBracket::Map { close, epilogue },
            OpenBracket::Records { is_first: true },
        ]);
        self.variables.release_all(&mut self.ready);
        self.ready.push_back(Event::Head(node));
        Ok(())
    }

    /// Skips a whole value if it holds no table or is an echo, keeps it if it is a matrix with a
    /// name, and otherwise passes it on with its variables filled in.
    fn deliver(&mut self, scanner: &mut Scanner, mut node: Node, context: Context) -> Parsed<()> {
        let name = context.name.as_deref().filter(|name| name.bytes().all(is_word_byte));
        let is_idle = match &node.kind {
            NodeKind::Call(function, _) if function == "LoadPackage" => return Ok(()),
            NodeKind::Call(function, _) if is_constructor(function) => {
                scanner.is_in_command
                    && !self.variables.substitute(&mut node, scanner)?
                    && !node.has_rows()
            }
            NodeKind::Call(..) => scanner.is_in_command && !node.has_rows(),
            NodeKind::Scalar(_) => name.is_some(),
            _ => false,
        };
        if is_idle {
            if name.is_some_and(|name| self.variables.holds(name)) {
                return node.at.fail(CHANGED);
            }
            scanner.notes.skipped(node.at, "a statement with no table", name.unwrap_or("a call"));
        } else if self.variables.is_echo(&node, &context, scanner) {
        } else if name.is_some() && node.is_matrix() {
            self.variables.assign(node, context, &mut self.ready);
            scanner.start_entry();
        } else {
            let uses_variables = self.variables.substitute(&mut node, scanner)?;
            if !uses_variables && !scanner.is_in_command {
                self.variables.release_all(&mut self.ready);
            }
            self.ready.push_back(Event::Value(node, context));
        }
        Ok(())
    }
}

/// Skips code that is known word for word.
fn skip_code(scanner: &mut Scanner, code: &str, expected: &str) -> Parsed<()> {
    for symbol in code.bytes().filter(u8::is_ascii_graphic) {
        if skip_space(scanner) != Some(symbol) {
            return unexpected(scanner, expected);
        }
        scanner.advance(1);
    }
    Ok(())
}
