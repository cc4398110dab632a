//! CSV with one record to a line and its tables in cells, as we write it and spreadsheets save it.

use super::brackets::{self, skip_space, starts_comment, unexpected};
use super::document::value_offset;
use super::scanner::Scanner;
use super::titles::may_be_data;
use super::{Event, Events, FENCE, Parser, is_among};
use crate::io::read::limits::MAX_TOKEN_BYTES;
use crate::io::read::matrix::Context;
use crate::io::read::node::{Field, Node, NodeKind, is_label, number};
use crate::io::read::record::may_be_none;
use crate::io::read::refusal::{Parsed, Position};
use crate::value::Value;
use std::io::{self, Read};

/// The column names are sought in so many lines.
const HEADING_WITHIN: usize = 10;

pub(super) struct Csv {
    rows: ::csv::Reader<Text>,
    row: ::csv::ByteRecord,
    separator: u8,
    /// The line of the file on which the CSV starts.
    first_line: usize,
    heading: ::csv::ByteRecord,
    columns: Vec<Column>,
}

/// The rest of the file, for the crate `csv`.
struct Text(Scanner);

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let ahead = self.0.ahead();
        let count = ahead.len().min(buffer.len());
        buffer[..count].copy_from_slice(&ahead[..count]);
        self.0.advance(count);
        // The numbers in a cell earn their share of the limit on text before they are parsed.
        let numbers = memchr::memchr_iter(b',', &buffer[..count]).count();
        self.0.charge(numbers, 0).map_err(|refusal| io::Error::other(refusal.cause))?;
        Ok(count)
    }
}

struct Column {
    /// The key, or for `a.b` the keys of the field `b` of the map `a`. R's row numbers have none.
    path: Vec<String>,
    /// Whether an empty cell says that the value does not exist, and not that the key is absent.
    is_none_if_empty: bool,
}

impl Csv {
    /// Moves past the line of column names and the titles above it, if the text has such a line.
    pub fn at_heading(scanner: &mut Scanner, ready: &mut Events) -> Parsed<Option<Self>> {
        let text = String::from_utf8_lossy(scanner.ahead()).into_owned();
        let mut below = text.as_str();
        let found = text.split_inclusive('\n').take(HEADING_WITHIN).enumerate().find_map(
            |(index, line)| {
                below = &below[line.len()..];
                let separator =
                    [',', ';', '\t'].into_iter().find(|&sign| is_heading(line, sign, below))?;
                Some((index, separator as u8, line.ends_with('\n')))
            },
        );
        let Some((titles, separator, is_whole)) = found else { return Ok(None) };
        for _ in 0..titles {
            let (at, line) = (scanner.at(), scanner.take_line(MAX_TOKEN_BYTES)?);
            let title = line.trim_matches([' ', '\t', ',', ';', '"']);
            if title.is_empty() || starts_comment(title.as_bytes()) {
                continue;
            }
            let has_only_letters = title.split_whitespace().all(|word| word.chars().count() == 1);
            if may_be_data(title)
                || is_label(title)
                || has_only_letters
                || value_offset(title.as_bytes()).is_some()
            {
                return at.fail(
                    "this line may be data, but the column names of a CSV file follow it; put it in \
                     a file of its own, or put # before it",
                );
            }
            scanner.notes.skipped(at, "a title", title);
        }
        let at = scanner.at();
        let mut text = std::mem::replace(scanner, Scanner::within(Vec::new(), at));
        scanner.notes = std::mem::take(&mut text.notes);
        let mut builder = ::csv::ReaderBuilder::new();
        builder.delimiter(separator).flexible(true).buffer_capacity(1 << 16);
        let mut rows = builder.from_reader(Text(text));
        let heading = rows.byte_headers().map_err(|error| at.refusal(error))?.clone();
        let columns = columns(&heading);
        // Unlike a catalogue, a report may have no rows.
        if is_whole && !columns.iter().any(|column| column.path == ["catalogue"]) {
            ready.push_back(Event::Value(Node::list(at, Vec::new()), Context::default()));
        }
        Ok(Some(Self {
            rows,
            row: Default::default(),
            separator,
            first_line: at.line,
            heading,
            columns,
        }))
    }

    fn record(&self, line: usize) -> Parsed<Node> {
        let (mut fields, mut column) = (Vec::new(), 1);
        for (index, cell) in self.row.iter().enumerate() {
            let is_quoted = cell.contains(&self.separator) || cell.contains(&b'"');
            let at = Position { line, column: column + usize::from(is_quoted) };
            column += cell.len() + 1 + if is_quoted { 2 } else { 0 };
            let Some(Column { path, is_none_if_empty }) = self.columns.get(index) else {
                if cell.is_empty() {
                    continue;
                }
                return at.fail(format!("the line has more than {} cells", self.columns.len()));
            };
            let value = value(at, cell.trim_ascii(), path.last().map_or("", |key| key))?;
            if let Some(value) = value.or(is_none_if_empty.then(|| Node::scalar(at, Value::Null))) {
                insert(&mut fields, path, value);
            }
        }
        Node::map(Position { line, column: 1 }, fields)
    }
}

impl Parser for Csv {
    fn step(&mut self, scanner: &mut Scanner, ready: &mut Events) -> Parsed<bool> {
        let outcome = self.rows.read_byte_record(&mut self.row);
        let lines = self.row.position().map_or(1, |position| position.line() as usize);
        let at = Position { line: self.first_line + lines - 1, column: 1 };
        let Text(text) = self.rows.get_mut();
        text.check()?;
        text.start_entry();
        let end = text.at();
        if !outcome.map_err(|error| at.refusal(error))? {
            scanner.move_to(end);
            return Ok(false);
        }
        // A spreadsheet may drop the empty cells at the end of a line, but it ends each line.
        if self.row.len() < self.columns.len() && end.line == at.line {
            return end.fail("the text is cut short: expected another cell");
        }
        let is_blank = self.row.iter().all(|cell| cell.trim_ascii().is_empty());
        let is_comment = starts_comment(&self.row[0]) || self.row[0].starts_with(FENCE.as_bytes());
        let is_data = |cell: &[u8]| matches!(cell.trim_ascii(), [b'[' | b'{' | b'0'..=b'9', ..]);
        let may_be_text = self.columns[0].path.first().is_none_or(|key| may_be_none(key));
        if is_comment && may_be_text && self.row.iter().skip(1).any(is_data) {
            return at.fail(
                "this line may be a comment or a record; delete it, or begin its first cell otherwise",
            );
        }
        if !is_blank && !is_comment && self.row != self.heading {
            ready.push_back(Event::Value(self.record(at.line)?, Context::default()));
        }
        Ok(true)
    }
}

/// Whether `line` splits into the column names of records that give solutions or braces. A typed
/// table may have the title `sigma`, so another column or the text `below` must agree.
fn is_heading(line: &str, separator: char, below: &str) -> bool {
    // A text in GAP may list our keys, as the description of a download from an atlas does.
    if line.contains(":=") {
        return false;
    }
    let names: Vec<_> =
        line.split(separator).map(|name| name.trim().trim_matches('"').trim()).collect();
    let has = |wanted| names.iter().any(|name| is_among(wanted, name));
    let is_word = |name: &&str| name.starts_with(char::is_alphabetic) && !name.contains(' ');
    let first_row = below.trim_start().lines().next().unwrap_or_default();
    let has_label = || first_row.split([',', ';', '\t', '"']).any(|cell| is_label(cell.trim()));
    let has_table = || {
        if names.len() == 1 {
            first_row.starts_with("\"[[")
        } else {
            first_row.contains("[[") && !first_row.starts_with('[')
        }
    };
    has("sigma tau sigma_inverse tau_inverse add cycle_set") && (has("order") || has_table())
        || has("label") && (has("size order") || first_row.is_empty() || has_label())
        || has("family") && has("parameters")
        || has("order") && has("additive_type fingerprint")
        // Rows of invariants alone give no solution, and must not pass for a table under a title.
        || has("size order level") && names.len() > 1 && names.iter().all(is_word)
}

/// Whether a heading is an expression of `--columns`, whose dots do not reach into a nested value.
fn is_expression(heading: &str) -> bool {
    heading.contains(['(', '[', '=', '<', '>', '+', '*', '/', '^'])
        || heading
            .split('.')
            .next()
            .is_some_and(|first| is_among("dual retraction retract brace let", first))
}

fn columns(heading: &::csv::ByteRecord) -> Vec<Column> {
    let names: Vec<_> =
        heading.iter().map(|name| String::from_utf8_lossy(name.trim_ascii())).collect();
    // If our own keys have capitals, then all were given them.
    let has_capitals =
        names.iter().any(|name| !may_be_none(name) && name.contains(char::is_uppercase));
    let own_keys = names.iter().position(|name| name.eq_ignore_ascii_case("count"));
    let column = |(index, name): (usize, &std::borrow::Cow<str>)| {
        let name =
            if has_capitals { name.to_lowercase() } else { name.trim_matches('"').to_owned() };
        let quoted_key = serde_json::from_str::<String>(&names[index]).ok();
        let path = match quoted_key {
            Some(key) => vec![key],
            None if name.is_empty() || index == 0 && is_among("x ...1", &name) => Vec::new(),
            None if name.to_lowercase().starts_with("unnamed: ") => Vec::new(),
            None if is_expression(&name) => vec![name.clone()],
            None => name.splitn(4, '.').map(String::from).collect(),
        };
        let is_ours = own_keys.is_none_or(|count| index < count) && name != "catalogue";
        Column { is_none_if_empty: is_ours && path.len() == 1 && may_be_none(&name), path }
    };
    names.iter().enumerate().map(column).collect()
}

/// What a cell stands for. The ways in which pandas and R write a gap are `None`.
fn value(at: Position, cell: &[u8], key: &str) -> Parsed<Option<Node>> {
    if let [b'[' | b'{' | b'"', ..] = cell {
        let mut scanner = Scanner::within(cell.to_vec(), at);
        let node =
            brackets::value(&mut scanner, 0).and_then(|node| match skip_space(&mut scanner) {
                None => Ok(node),
                Some(_) => unexpected(&mut scanner, "the end of the cell"),
            });
        match node {
            // A note of the user's may begin with a bracket too.
            Err(_) if may_be_none(key) && key != "catalogue" => {}
            Err(_) if (32_000..33_000).contains(&cell.len()) => {
                return at.fail("the cell ends within its table: a spreadsheet cuts a cell at 32,767 characters");
            }
            node => return node.map(Some),
        }
    }
    let text = String::from_utf8_lossy(cell);
    let value: Value = match &*text {
        "" | "None" => return Ok(None),
        _ if is_among("na nan <na>", &text) => return Ok(None),
        _ if is_among("null", &text) => Value::Null,
        _ if is_among("true false", &text) => is_among("true", &text).into(),
        // A fingerprint may happen to have no letter.
        _ if text.len() != 32
            && let Some(number) = number(&text) =>
        {
            number
        }
        _ => text.into_owned().into(),
    };
    Ok(Some(Node::scalar(at, value)))
}

/// Adds a value under a path of keys.
fn insert(fields: &mut Vec<Field>, path: &[String], value: Node) {
    let [key, inner @ ..] = path else { return };
    match fields.iter_mut().find(|(name, _)| name == key) {
        _ if inner.is_empty() => fields.push((key.clone(), value)),
        Some((_, Node { kind: NodeKind::Map(map), .. })) => insert(map, inner, value),
        _ => {
            let (at, mut map) = (value.at, Vec::new());
            insert(&mut map, inner, value);
            fields.push((key.clone(), Node { at, kind: NodeKind::Map(map) }));
        }
    }
}
