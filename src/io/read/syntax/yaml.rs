//! YAML, which means what serde_yaml says. This is the one module that uses that crate.
//!
//! serde_yaml holds all of its input and is slow on numbers. So a list of records is given to it one
//! record at a time, and rows of the form `- [0, 1]` under the key of a table are read directly.
//! If a part is no YAML by itself, as when it has an alias to an earlier one, the document is
//! parsed whole.

use super::brackets::plain_row;
use super::scanner::Scanner;
use super::{Event, Events, FENCE, Parser, is_among, is_list_key, unfold};
use crate::io::read::limits::{MAX_DEPTH, MAX_TEXT_BYTES, MAX_YAML_BYTES, too_deep};
use crate::io::read::matrix::Context;
use crate::io::read::node::{Field, Node, NodeKind, is_label, number};
use crate::io::read::refusal::{Parsed, Position, printable};
use crate::io::record::FORMAT_NAME;
use crate::value::Value;
use itertools::Itertools;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::fmt;

const TABLE_KEYS: &str = "sigma tau add mul";

/// The key that starts a line, and the text after its colon.
fn split_key(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':')?;
    let key = key.trim_end().trim_matches(['"', '\'']);
    let is_key =
        !key.is_empty() && key.chars().all(|sign| sign.is_alphanumeric() || "_-<. ".contains(sign));
    (is_key && value.chars().next().is_none_or(char::is_whitespace)).then_some((key, value))
}

/// The text after the dash of an item.
fn after_dash(line: &str) -> Option<&str> {
    line.trim_start()
        .strip_prefix('-')
        .filter(|rest| rest.chars().next().is_none_or(char::is_whitespace))
}

/// A line without the dashes of its items.
fn content(line: &str) -> &str {
    std::iter::successors(Some(line), |line| after_dash(line)).last().unwrap_or(line).trim()
}

fn is_blank(line: &str) -> bool {
    line.trim_start_matches([' ', '\t']).bytes().next().is_none_or(|first| first == b'#')
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn is_document_mark(line: &str) -> bool {
    ["---", "..."].iter().any(|mark| {
        line.strip_prefix(mark).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    }) || line.starts_with(FENCE)
}

/// Whether a text is YAML, and not a typed table under a title such as `sigma:` or after bullets.
pub(super) fn is_yaml(text: &str) -> bool {
    let lines = || text.lines().filter(|line| !is_blank(line)).take(1000);
    let Some(first) = lines().next() else { return false };
    let keys = || lines().filter_map(|line| split_key(content(line)));
    let has_key = |names| keys().any(|(key, _)| is_among(names, key));
    let flow_key = first.trim_start_matches([' ', '[']).strip_prefix('{').map(str::trim_start);
    if first.starts_with("%YAML")
        || is_document_mark(first) && first.starts_with('-')
        || flow_key.is_some_and(|key| !key.starts_with(['"', '\'']) && split_key(key).is_some())
    {
        return true;
    }
    if first.trim_start().starts_with(['{', '['])
        || lines().any(|line| line.starts_with(['{', '[']))
        || text.contains(":=") && split_key(content(first)).is_none()
    {
        return false;
    }
    if keys().any(|(key, value)| key == "format" && value.contains(FORMAT_NAME))
        || has_key("formulas parameters")
        || has_key("set")
            && keys()
                .any(|(key, value)| is_among("sigma tau lambda", key) && !value.trim().is_empty())
    {
        return true;
    }
    let is_structure = |line: &str| {
        indentation(line) > indentation(first)
            || is_document_mark(line)
            || after_dash(line).is_some()
            || split_key(line).is_some()
    };
    // YAML has commas between the numbers of a row, and no cycles.
    let is_typed = |line| {
        let value = match split_key(content(line)) {
            Some((key, value)) if is_among(TABLE_KEYS, key) => value,
            Some(_) => return false,
            None => content(line),
        };
        let value = value.split('#').next().unwrap_or(value);
        let words: Vec<_> = value.split_whitespace().collect();
        let is_digit = |sign: char| sign.is_ascii_digit();
        value.contains(['(', ';', '|']) && value.contains(is_digit)
            || words.windows(2).any(|two| {
                number(two[0].trim_start_matches('[')).is_some() && two[1].starts_with(is_digit)
            })
    };
    let has_records = lines().any(|line| after_dash(line).is_some())
        || keys()
            .any(|(key, value)| key == "label" && is_label(value.trim().trim_matches(['"', '\''])))
        || has_key("sigma tau add mul cycle_set solutions braces σ τ");
    // The last line may be cut by the end of the window.
    has_records && lines().take(999).all(is_structure) && !lines().any(is_typed)
}

#[derive(Default)]
pub(super) struct Yaml {
    /// The list whose items are being read one by one.
    list: Option<List>,
    document: Document,
}

#[derive(Clone, Copy)]
struct List {
    at: Position,
    indent: usize,
    /// Whether it holds the records of a map, and is not the whole document.
    is_in_map: bool,
    /// Whether that map is a catalogue whose count is still to come.
    owes_count: bool,
}

/// What is needed to parse the current document whole, should that turn out to be necessary.
#[derive(Default)]
struct Document {
    first_line: usize,
    /// Its text so far, which stops growing once it is past the limit.
    text: Vec<u8>,
    /// How many of its events have been handed on.
    events: usize,
}

impl Document {
    fn keep(&mut self, text: &[u8]) {
        if self.text.len() <= MAX_YAML_BYTES {
            self.text.extend_from_slice(text);
        }
    }
}

impl Parser for Yaml {
    fn step(&mut self, scanner: &mut Scanner, ready: &mut Events) -> Parsed<bool> {
        let outcome = match self.list {
            Some(list) => self.item(scanner, list),
            None => {
                let is_prologue = |line: &str| {
                    is_blank(line)
                        || line.starts_with('%')
                        || line.starts_with(FENCE)
                        || is_document_mark(line) && is_blank(&line[3..])
                };
                while next_line(scanner).is_some_and(|line| is_prologue(&line)) {
                    scanner.take_line(MAX_YAML_BYTES)?;
                }
                if scanner.peek().is_none() {
                    return Ok(false);
                }
                self.document = Document { first_line: scanner.at().line, ..Document::default() };
                self.start(scanner)
            }
        };
        match outcome? {
            Ok(Some(Event::Value(node, context))) if self.list.is_none() => {
                unfold(node, context, ready)?
            }
            Ok(event) => {
                self.document.events += usize::from(event.is_some());
                ready.extend(event);
            }
            Err(refusal) if self.document.text.len() > MAX_YAML_BYTES => {
                return too_long(refusal.at, &refusal.cause);
            }
            Err(_) => self.whole_document(scanner, ready)?,
        }
        Ok(true)
    }
}

/// The outer error ends the reading. The inner one says that a part is no YAML by itself.
type Attempt<T> = Parsed<Parsed<T>>;

impl Yaml {
    /// Reads a document up to its list of records, or all of it if it has none.
    fn start(&mut self, scanner: &mut Scanner) -> Attempt<Option<Event>> {
        let (at, line) = (scanner.at(), next_line(scanner).unwrap_or_default());
        if after_dash(&line).is_some() {
            self.list =
                Some(List { at, indent: indentation(&line), is_in_map: false, owes_count: false });
            return Ok(Ok(None));
        }
        let opens_list = |line: &str| {
            split_key(line).is_some_and(|(key, rest)| {
                line.starts_with(key) && is_list_key(key) && is_blank(rest)
            })
        };
        let head = match self.part(scanner, None, &opens_list)? {
            Ok(head) if next_line(scanner).is_some_and(|line| opens_list(&line)) => {
                or_empty_map(head)
            }
            whole => return Ok(whole.map(|node| Some(Event::Value(node, Context::default())))),
        };
        self.take_line(scanner)?;
        self.skip_blank_lines(scanner)?;
        let (at, line) = (scanner.at(), next_line(scanner).unwrap_or_default());
        let is_catalogue = head.get("format").and_then(Node::as_text) == Some(FORMAT_NAME);
        let owes_count = is_catalogue && head.get("count").is_none();
        if after_dash(&line).is_none() {
            return Ok(at.fail("expected a list of records, each after a dash"));
        }
        self.list = Some(List { at, indent: indentation(&line), is_in_map: true, owes_count });
        Ok(Ok(Some(Event::Head(head))))
    }

    /// Reads the next item of the list, or else what follows the list.
    fn item(&mut self, scanner: &mut Scanner, list: List) -> Attempt<Option<Event>> {
        let line = next_line(scanner).filter(|line| !is_document_mark(line));
        if line
            .as_ref()
            .is_none_or(|line| after_dash(line).is_none() || indentation(line) != list.indent)
        {
            if !list.is_in_map && line.is_some() {
                return Ok(scanner.at().fail("expected an item of the list, after a dash"));
            }
            let tail = match line {
                Some(_) => self.part(scanner, None, &|_| false)?,
                None => Ok(Node::scalar(scanner.at(), Value::Null)),
            };
            self.list = self.list.filter(|_| tail.is_err());
            return Ok(tail.map(|tail| list.is_in_map.then(|| Event::Tail(or_empty_map(tail)))));
        }
        // A line that a tab indents is left to serde_yaml, so that no record ends early.
        let ends = |line: &str| {
            indentation(line) <= list.indent && !line[indentation(line)..].starts_with('\t')
        };
        let item = self.part(scanner, Some(list.indent), &ends)?;
        Ok(match item {
            // What is left of a record that was cut might pass for a whole one.
            _ if list.owes_count && scanner.peek().is_none() => Ok(None),
            Ok(row) if !list.is_in_map && self.document.events == 0 && row.begins_table() => {
                row.at.fail("a matrix needs the key sigma")
            }
            item => {
                item.map(|item| Some(Event::Value(item, Context::default().of_item(list.at, 0))))
            }
        })
    }

    /// The value of the lines up to the first that `ends` it. If they are an item of a list, its
    /// `dash` stands in that column.
    fn part(
        &mut self,
        scanner: &mut Scanner,
        dash: Option<usize>,
        ends: &dyn Fn(&str) -> bool,
    ) -> Attempt<Node> {
        let at = Position { column: dash.map_or(1, |dash| dash + 3), ..scanner.at() };
        let (mut pieces, mut text, mut text_at, mut key_indent) =
            (Vec::new(), String::new(), at, None);
        while let Some(next) = next_line(scanner) {
            let is_first = scanner.at().line == at.line;
            let may_end = !is_blank(&next) && (!is_first || dash.is_none());
            if may_end && (ends(&next) || is_document_mark(&next) && !is_first) {
                break;
            }
            let mut line = self.take_line(scanner)?;
            if let Some(dash) = dash.filter(|_| is_first) {
                line.replace_range(dash..=dash, " ");
            }
            let is_key = !is_blank(&line)
                && indentation(&line) == *key_indent.get_or_insert(indentation(&line));
            let key =
                line.trim().strip_suffix(':').filter(|key| is_key && is_among(TABLE_KEYS, key));
            if let Some(key) = key
                && let Some(table) = self.plain_rows(scanner, indentation(&line))?
            {
                pieces.push(parse(&std::mem::take(&mut text), text_at));
                pieces.push(Node::map(at, vec![(key.into(), table)]));
                self.skip_blank_lines(scanner)?;
                text_at = scanner.at();
                if next_line(scanner).is_some_and(|next| indentation(&next) > indentation(&line)) {
                    return Ok(text_at.fail("expected a row such as \"- [0, 1]\""));
                }
                continue;
            }
            text = text + &line + "\n";
            if text.len() > MAX_YAML_BYTES {
                return too_long(at, "the YAML cannot be read in parts");
            }
        }
        let last = parse(&text, text_at);
        Ok(if pieces.is_empty() { last } else { joined(at, pieces.into_iter().chain([last])) })
    }

    /// The rows `- [0, 1]` that come next, if there are any, under a key with this indentation.
    fn plain_rows(&mut self, scanner: &mut Scanner, least_indent: usize) -> Parsed<Option<Node>> {
        let indent = scanner.ahead().iter().take_while(|&&byte| byte == b' ').count();
        let (dash, mut rows) = (format!("{}- ", " ".repeat(indent)), Vec::new());
        while indent >= least_indent && scanner.ahead().starts_with(dash.as_bytes()) {
            let at = Position { column: dash.len() + 1, ..scanner.at() };
            let text = scanner.ahead();
            let Some(row) = plain_row(&text[dash.len()..], at) else { break };
            let (line, rest) = text.split_at(dash.len() + row.length);
            if !matches!(rest, [] | [b'\n', ..]) {
                break;
            }
            self.document.keep(line);
            self.document.keep(b"\n");
            scanner.advance_in_line(dash.len());
            rows.push(row.take(scanner)?);
            scanner.eat("\n");
            scanner.charge(0, 1)?;
        }
        Ok(rows.first().map(|first| first.at).map(|at| Node::list(at, rows)))
    }

    fn take_line(&mut self, scanner: &mut Scanner) -> Parsed<String> {
        let (at, line) = (scanner.at(), scanner.take_line(MAX_YAML_BYTES)?);
        // To YAML this is an ordinary letter, so the line would silently mean something else.
        let key = line.trim_start_matches([' ', '-']);
        let layout = split_key(key).map_or(0, |(_, value)| line.len() - value.trim_start().len());
        let layout = layout.max(line.len() - key.trim_start().len());
        if let Some(column) =
            line[..layout].chars().position(|sign| sign.is_whitespace() && !sign.is_ascii())
        {
            let at = Position { column: column + 1, ..at };
            return at.fail("this is a no-break space or the like, where YAML needs a plain space");
        }
        self.document.keep(line.as_bytes());
        self.document.keep(b"\n");
        Ok(line)
    }

    fn skip_blank_lines(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        while next_line(scanner).is_some_and(|line| is_blank(&line)) {
            self.take_line(scanner)?;
        }
        Ok(())
    }

    /// Parses the document whole, and hands on what has not been handed on yet.
    fn whole_document(&mut self, scanner: &mut Scanner, ready: &mut Events) -> Parsed<()> {
        let at = Position { line: self.document.first_line, column: 1 };
        while next_line(scanner).is_some_and(|line| !is_document_mark(&line)) {
            self.take_line(scanner)?;
            if self.document.text.len() > MAX_YAML_BYTES {
                return too_long(at, "the YAML cannot be read in parts");
            }
        }
        let node = parse(&String::from_utf8_lossy(&self.document.text), at)?;
        match self.list.take() {
            Some(list)
                if !list.is_in_map && !node.items().first().is_some_and(Node::begins_table) =>
            {
                let context = Context::default().of_item(list.at, 0);
                let items = node.into_list("a list")?.into_iter();
                ready.extend(items.map(|item| Event::Value(item, context.clone())));
            }
            _ => unfold(node, Context::default(), ready)?,
        }
        ready.drain(..self.document.events.min(ready.len()));
        Ok(())
    }
}

fn next_line(scanner: &mut Scanner) -> Option<String> {
    scanner.peek()?;
    Some(String::from_utf8_lossy(scanner.rest_of_line()).into_owned())
}

fn too_long<T>(at: Position, cause: &str) -> Parsed<T> {
    let limit = MAX_YAML_BYTES >> 20;
    at.fail(format!(
        "{cause}; past the limit of {limit} MiB a document must be a list of records with no aliases \
         from one to another"
    ))
}

fn or_empty_map(node: Node) -> Node {
    if node.is_null() { Node { kind: NodeKind::Map(Vec::new()), ..node } } else { node }
}

/// The map that has the fields of all the pieces.
fn joined(at: Position, pieces: impl Iterator<Item = Parsed<Node>>) -> Parsed<Node> {
    let mut all = Vec::new();
    for piece in pieces {
        let piece = or_empty_map(piece?);
        let NodeKind::Map(fields) = piece.kind else { return piece.unexpected("a key") };
        all.extend(fields);
    }
    Node::map(at, all)
}

/// What serde_yaml says of a text that starts on the line `at`. It gives no places for values.
fn parse(text: &str, at: Position) -> Parsed<Node> {
    if text.is_empty() {
        return Ok(Node::scalar(at, Value::Null));
    }
    // The parser takes quadratic time on deep brackets, before the tree could refuse them.
    let step = |depth: usize, byte| match byte {
        b'[' | b'{' => Some(depth + 1).filter(|&depth| depth <= 8 * MAX_DEPTH),
        b']' | b'}' => Some(depth.saturating_sub(1)),
        _ => Some(depth),
    };
    if text.bytes().try_fold(0, step).is_none() {
        return at.fail(too_deep());
    }
    if let Some(anchor) = redefined_anchor(text) {
        return at.fail(format!("the anchor &{} is defined twice; rename one", printable(anchor)));
    }
    let mut builder = Builder { at, depth: 0, footprint: 0 };
    builder.deserialize(serde_yaml::Deserializer::from_str(text)).map_err(|error| {
        let place = |place: serde_yaml::Location| Position {
            line: at.line + place.line() - 1,
            column: place.column(),
        };
        let last = Position { line: at.line + text.lines().count().saturating_sub(1), column: 1 };
        let at =
            error.location().map(place).filter(|place| place.line <= last.line).unwrap_or(last);
        if error.location().is_some_and(|place| text.as_bytes().get(place.index()) == Some(&b'\t'))
        {
            return at.refusal("this is a tab, where YAML needs spaces");
        }
        // The message's own positions count within the text.
        let message = error.to_string();
        let cause = message.split(" at line ").next().and_then(|cause| cause.rsplit(": ").next());
        at.refusal(format!("the YAML is malformed: {}", cause.unwrap_or_default()))
    })
}

/// An anchor that is defined twice and has an alias. serde_yaml then confuses it with the next one.
fn redefined_anchor(text: &str) -> Option<&str> {
    let names_after = |sign| {
        let starts_value =
            |before: &str| before.trim_end_matches(' ').ends_with([':', '-', ',', '[', '\n']);
        let places =
            text.match_indices(sign).filter(move |(place, _)| starts_value(&text[..*place]));
        places.filter_map(|(place, _)| text[place + 1..].split([' ', '\n', ',', ']', '}']).next())
    };
    names_after('&').duplicates().next().filter(|_| names_after('*').next().is_some())
}

/// Builds the tree within the limits, which an alias meets each time that it is used.
struct Builder {
    at: Position,
    depth: usize,
    footprint: usize,
}

impl Builder {
    fn scalar<E>(&self, value: impl Into<Value>) -> Result<Node, E> {
        Ok(Node::scalar(self.at, value))
    }

    fn charge<E: de::Error>(&mut self, amount: usize) -> Result<(), E> {
        self.footprint += amount;
        if self.footprint > MAX_TEXT_BYTES {
            return Err(E::custom(format!(
                "its aliases expand past the limit of {} MiB",
                MAX_TEXT_BYTES >> 20
            )));
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Builder {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        // No value takes less than two bytes of text.
        self.charge(2)?;
        if self.depth >= MAX_DEPTH {
            return Err(de::Error::custom(too_deep()));
        }
        self.depth += 1;
        let node = deserializer.deserialize_any(&mut *self);
        self.depth -= 1;
        node
    }
}

impl<'de> Visitor<'de> for &mut Builder {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("plain data with no tag")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        self.scalar(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Node, E> {
        self.scalar(Value::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Node, E> {
        self.scalar(truth)
    }

    fn visit_i64<E>(self, number: i64) -> Result<Node, E> {
        self.scalar(number)
    }

    fn visit_u64<E>(self, number: u64) -> Result<Node, E> {
        self.scalar(number)
    }

    fn visit_u128<E>(self, number: u128) -> Result<Node, E> {
        self.scalar(number)
    }

    /// A long integer without quotes arrives here rounded, and must not pass for an integer.
    fn visit_f64<E>(self, float: f64) -> Result<Node, E> {
        let text = format!("{float:?}");
        self.scalar(if float.is_nan() { Value::Null } else { number(&text).unwrap_or(text.into()) })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.charge(text.len())?;
        self.scalar(text)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element_seed(&mut *self)? {
            items.push(item);
        }
        Ok(Node::list(self.at, items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mut fields = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            self.charge(key.len())?;
            fields.push((key, map.next_value_seed(&mut *self)?));
        }
        Node::map(self.at, merged(fields)).map_err(|refusal| de::Error::custom(refusal.cause))
    }
}

/// The fields of a map, with those of the maps under `<<` whose keys it lacks.
fn merged(mut fields: Vec<Field>) -> Vec<Field> {
    let Some(place) = fields.iter().position(|(key, _)| key == "<<") else { return fields };
    let (key, value) = fields.remove(place);
    let mut keys: rustc_hash::FxHashSet<_> = fields.iter().map(|(key, _)| key.clone()).collect();
    for map in if let NodeKind::List(maps) = value.kind { maps } else { vec![value] } {
        match map.kind {
            NodeKind::Map(more) => {
                fields.extend(more.into_iter().filter(|(key, _)| keys.insert(key.clone())))
            }
            _ => fields.push((key.clone(), map)),
        }
    }
    fields
}
