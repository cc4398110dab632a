//! CSV with one record to a line and its tables in cells, as we write it and spreadsheets save it.

use super::event::Event;
use super::expression::Parser;
use super::hint::Context;
use super::limits::MAX_TOKEN_BYTES;
use super::node::{Field, Node, NodeKind};
use super::record::{label_parts, may_be_none};
use super::refusal::{Parsed, Position};
use super::scanner::Scanner;
use super::token::{integer, skip_space, starts_comment, unexpected};
use super::typed::skip_titles;
use crate::value::Value;

/// The column names are sought in so many lines.
const HEADING_WITHIN: usize = 10;

pub(super) struct CsvRecords {
    columns: Vec<String>,
    roles: Vec<ColumnRole>,
    separator: u8,
    parser: Parser,
    /// Whether the column names are whole and promise no count, so that there may be no records.
    pub is_report: bool,
}

enum ColumnRole {
    /// It claims nothing: where a record came from, or the row numbers of R and pandas.
    Idle,
    Plain,
    NoneIfEmpty,
    /// `a.b` is the field `b` of the map `a`.
    Nested,
}

impl ColumnRole {
    fn of(name: &str) -> Self {
        match name {
            "" | "x" | "...1" | "unnamed: 0" => Self::Idle,
            _ if name.starts_with("source.") => Self::Idle,
            _ if name.contains('.') => Self::Nested,
            "catalogue" | "count" => Self::Plain,
            _ if may_be_none(name) => Self::NoneIfEmpty,
            _ => Self::Plain,
        }
    }
}

impl CsvRecords {
    /// Moves past the line of column names and the titles above it, if the text has such a line.
    pub fn at_heading(scanner: &mut Scanner) -> Parsed<Option<Self>> {
        let (at, text, mut end) = (scanner.at(), scanner.ahead(), 0);
        let found =
            text.split_inclusive(|&byte| byte == b'\n').take(HEADING_WITHIN).find_map(|line| {
                let start = end;
                end += line.len();
                let with = |&separator| Self::with_columns(line, separator, &text[end..]);
                Some((b",;\t".iter().find_map(with)?, start))
            });
        let Some((records, start)) = found else { return Ok(None) };
        let titles = String::from_utf8_lossy(&text[..start]).into_owned();
        if let Err(place) = skip_titles(at, &titles, &mut scanner.notes) {
            return place.fail(
                "this line may be data, but the column names of a CSV file follow it; put it in a \
                 file of its own, or put # before it",
            );
        }
        scanner.advance(end);
        Ok(Some(records))
    }

    /// The reader, if `line` splits into the column names of records that give solutions or braces.
    /// A typed table may have the title `sigma`, so another column or the text `below` must agree.
    fn with_columns(line: &[u8], separator: u8, below: &[u8]) -> Option<Self> {
        let name =
            |cell| String::from_utf8_lossy(cell).trim().trim_matches('"').trim().to_lowercase();
        let columns: Vec<String> = line.split(|&byte| byte == separator).map(name).collect();
        let has = |name: &str| columns.iter().any(|column| column == name);
        let first_record =
            below.trim_ascii_start().split(|&byte| byte == b'\n').next().unwrap_or_default();
        let has_label = || {
            String::from_utf8_lossy(first_record)
                .split([',', ';', '\t', '"'])
                .any(|cell| label_parts(cell.trim()).is_some())
        };
        let has_table = || match columns.len() {
            1 => first_record.starts_with(b"\"[["),
            _ => memchr::memmem::find(below, b"[[").is_some(),
        };
        let is_ours = ["sigma", "tau", "add"].into_iter().any(has) && (has("order") || has_table())
            || has("label")
                && (has("size") || has("order") || first_record.is_empty() || has_label())
            || has("family") && has("parameters")
            || has("order") && (has("additive_type") || has("fingerprint"));
        let is_report = line.ends_with(b"\n") && !has("catalogue");
        let roles = columns.iter().map(|column| ColumnRole::of(column)).collect();
        is_ours.then(|| Self { columns, roles, separator, parser: Parser::default(), is_report })
    }

    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        loop {
            scanner.skip_while(|byte| byte == b'\n');
            match scanner.peek() {
                None => return Ok(None),
                Some(_) if starts_comment(scanner.ahead()) => {
                    scanner.skip_while(|byte| byte != b'\n')
                }
                Some(_) => {
                    if let Some(record) = self.record(scanner)? {
                        return Ok(Some(Event::Value(record, Context::default())));
                    }
                }
            }
        }
    }

    /// The record on a line, unless the line is blank or repeats the column names.
    fn record(&mut self, scanner: &mut Scanner) -> Parsed<Option<Node>> {
        self.parser.start_entry();
        let (at, mut fields, mut cells) = (scanner.at(), Vec::new(), 0);
        let mut is_heading = true;
        loop {
            let column = self.columns.get(cells).cloned().unwrap_or_default();
            let cell = self.cell(scanner, &column)?;
            cells += 1;
            is_heading &= cell.as_ref().is_none_or(|node| node.is_text(&column));
            match cell {
                Some(node) if cells > self.columns.len() => {
                    return node
                        .at
                        .fail(format!("the line has more than {} cells", self.columns.len()));
                }
                cell => match (self.roles.get(cells - 1), cell) {
                    (Some(ColumnRole::Nested), Some(cell)) => insert(&mut fields, &column, cell),
                    (Some(ColumnRole::Plain | ColumnRole::NoneIfEmpty), Some(cell)) => {
                        fields.push((column, cell))
                    }
                    (Some(ColumnRole::NoneIfEmpty), None) => {
                        fields.push((column, Node::scalar(at, Value::Null)))
                    }
                    _ => {}
                },
            }
            match scanner.peek() {
                Some(byte) if byte == self.separator => scanner.advance(1),
                Some(b'\n') | None => break,
                Some(_) => return unexpected(scanner, "the end of the cell"),
            }
        }
        if is_heading {
            return Ok(None);
        }
        // Spreadsheets may drop the empty cells at the end of a line.
        if cells < self.columns.len() && scanner.peek().is_none() {
            return unexpected(scanner, "another cell");
        }
        Node::map(at, fields).map(Some)
    }

    /// The value of the next cell, or `None` if it is empty.
    fn cell(&mut self, scanner: &mut Scanner, column: &str) -> Parsed<Option<Node>> {
        scanner.skip_while(|byte| byte == b' ');
        let is_quoted = scanner.eat("\"");
        let at = scanner.at();
        // A table has no quotes in it, and may be huge, so it is parsed where it stands.
        let node = if scanner.peek() == Some(b'[')
            && matches!(column, "sigma" | "tau" | "add" | "mul")
        {
            let table = self.parser.value(scanner).map_err(|mut refusal| {
                if refusal.at.line == at.line
                    && (32_000..33_000).contains(&(refusal.at.column - at.column))
                {
                    refusal.cause = "the cell ends within its table: a spreadsheet cuts a cell at \
                             32,767 characters"
                        .into();
                }
                refusal
            })?;
            scanner.skip_while(|byte| byte == b' ');
            if is_quoted && !scanner.eat("\"") {
                return unexpected(scanner, "a closing quote");
            }
            Some(table)
        } else {
            let text = self.text(scanner, is_quoted)?;
            match column {
                "source.file" | "source.name" if !text.is_empty() => {
                    Some(Node::scalar(at, String::from_utf8_lossy(&text).into_owned()))
                }
                _ => self.value(at, text.trim_ascii())?,
            }
        };
        scanner.skip_while(|byte| byte == b' ');
        Ok(node)
    }

    fn text(&self, scanner: &mut Scanner, is_quoted: bool) -> Parsed<Vec<u8>> {
        let (at, mut text) = (scanner.at(), Vec::new());
        while text.len() <= MAX_TOKEN_BYTES {
            match scanner.peek() {
                None if is_quoted => return unexpected(scanner, "a closing quote"),
                Some(b'"') if is_quoted => {
                    scanner.advance(1);
                    if !scanner.eat("\"") {
                        return Ok(text);
                    }
                    text.push(b'"');
                }
                Some(byte) if is_quoted || byte != self.separator && byte != b'\n' => {
                    text.push(byte);
                    scanner.advance(1);
                }
                _ => return Ok(text),
            }
        }
        at.fail(format!("the cell is longer than the limit of {MAX_TOKEN_BYTES} bytes"))
    }

    /// What the text of a cell stands for. The ways in which pandas and R write a gap are `None`.
    fn value(&mut self, at: Position, text: &[u8]) -> Parsed<Option<Node>> {
        if let [b'[' | b'{', ..] = text {
            let mut cell = Scanner::within(text.to_vec(), at);
            let node = self.parser.value(&mut cell).map_err(|refusal| {
                at.refusal(format!(
                    "the cell is not JSON: {}",
                    refusal.cause.replace("file", "cell")
                ))
            })?;
            return match skip_space(&mut cell) {
                None => Ok(Some(node)),
                Some(_) => unexpected(&mut cell, "the end of the cell"),
            };
        }
        let text = String::from_utf8_lossy(text);

        Ok(Some(match text.to_lowercase().as_str() {
            "" | "na" | "nan" | "<na>" | "null" => return Ok(None),
            _ if text == "None" => return Ok(None),
            "true" => Node::scalar(at, true),
            "false" => Node::scalar(at, false),
            // A fingerprint may happen to have no letter.
            _ if text.len() != 32
                && let Some(number) = integer(&text) =>
            {
                Node::scalar(at, number)
            }
            _ => Node::scalar(at, text.into_owned()),
        }))
    }
}

/// Adds a cell under a key with dots in it.
fn insert(fields: &mut Vec<Field>, key: &str, cell: Node) {
    let Some((outer, inner)) = key.split_once('.').filter(|_| key.matches('.').count() < 4) else {
        return fields.push((key.into(), cell));
    };
    match fields.iter_mut().find(|(name, _)| name == outer) {
        Some((_, Node { kind: NodeKind::Map(map), .. })) => insert(map, inner, cell),
        _ => {
            let (at, mut map) = (cell.at, Vec::new());
            insert(&mut map, inner, cell);
            fields.push((outer.into(), Node { at, kind: NodeKind::Map(map) }));
        }
    }
}
