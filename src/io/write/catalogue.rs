//! Catalogues, written one record at a time.
//!
//! In YAML, JSON and GAP a catalogue is one map: the header, the list of records, and `count`. In
//! JSON Lines and CSV every line is a record, so the header rides on the first one as `catalogue`,
//! and the number of records on the last one as `count`. With no records, one line has just those.

use super::syntax::{Dialect, Text, to_json};
use super::{csv, put};
use crate::io::Format;
use crate::io::record::{Contents, Header, Parts};
use crate::value::Value;
use crate::{Error, Result};
use itertools::Itertools;
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use tempfile::SpooledTempFile;

/// The keys under which JSON Lines and CSV hold the header and the number of records.
const LINE_KEYS: [&str; 2] = ["catalogue", "count"];

/// Records that wait for the heading of a CSV file go to disk beyond this many bytes.
const BYTES_HELD_IN_MEMORY: usize = 16 << 20;

/// A record as text. Making it is the costly part of writing, and any thread can do that.
pub struct Rendered {
    /// What stands between the separators. A line of JSON Lines lacks its closing brace, and
    /// one of CSV has only its standard cells.
    text: Vec<u8>,
    /// In CSV, the heading and the cell of each key that follows the column `count`.
    further: Vec<(String, String)>,
}

/// Renders a [`Record`](crate::io::record::Record) or a
/// [`BraceRecord`](crate::io::record::BraceRecord) for a [`CatalogueWriter`] of that format.
pub fn render(format: Format, record: impl Into<Parts>) -> Result<Rendered> {
    let parts = record.into();
    if format.needs_tables() && parts.tables.is_none() {
        return Err(Error::input("a record for GAP needs its tables"));
    }
    if matches!(format, Format::Jsonl | Format::Csv)
        && let Some(key) = LINE_KEYS.iter().find(|key| parts.own_keys.get(key).is_some())
    {
        return Err(Error::input(format!(
            "a record has the key \"{key}\", which JSON Lines and CSV need for the catalogue \
             itself; rename it, or write YAML, JSON or GAP"
        )));
    }
    if format == Format::Csv {
        return Ok(render_cells(parts));
    }
    let mut text = Text::new(Dialect::of(format));
    text.map_lines(&parts.into_fields(), if format == Format::Yaml { 2 } else { 4 });
    if format == Format::Jsonl {
        text.bytes.pop();
    }
    Ok(Rendered { text: text.bytes, further: Vec::new() })
}

/// The columns of CSV that stand before `catalogue` and `count`.
fn standard_columns(contents: Contents) -> impl Iterator<Item = &'static str> {
    contents.columns().iter().copied().chain(contents.table_keys())
}

fn render_cells(mut parts: Parts) -> Rendered {
    let (contents, own_keys) = (parts.contents, std::mem::take(&mut parts.own_keys));
    let is_further = |key: &str| standard_columns(contents).all(|column| column != key);
    let ours = parts.extra.iter().filter(|(key, _)| own_keys.get(key).is_none());
    let ours = ours.map(|(key, value)| (key.into(), csv::cell(value)));
    let own = own_keys.iter().filter(|(key, _)| is_further(key));
    let further =
        ours.chain(own.map(|(key, value)| (csv::own_heading(key), csv::own_cell(value)))).collect();
    let fields = Parts { own_keys, ..parts }.into_fields();
    let find = |column: &str| {
        let value = match column.split_once('.') {
            Some((outer, inner)) if let Some(Value::Map(map)) = fields.get(outer) => map.get(inner),
            _ => fields.get(column),
        };
        value.unwrap_or(&Value::Null)
    };
    Rendered { text: start_of_line(standard_columns(contents).map(find)), further }
}

/// The first cells of a line of CSV, with the comma after them.
fn start_of_line<'a>(values: impl Iterator<Item = &'a Value>) -> Vec<u8> {
    let mut line = csv::line(&values.map(csv::cell).collect_vec());
    line.pop();
    line.push(b',');
    line
}

fn add_headings(headings: &mut Vec<String>, record: &Rendered) {
    for (heading, _) in &record.further {
        if !headings.contains(heading) {
            headings.push(heading.clone());
        }
    }
}

fn cannot_hold(source: io::Error) -> Error {
    Error::io(format!("cannot keep the records in {}", std::env::temp_dir().display()), source)
}

/// The GAP statements after a catalogue, which turn its tables into the package's objects. The
/// reader expects exactly these, so they belong to the format's version.
pub fn gap_epilogue(contents: Contents) -> String {
    // GAP multiplies permutations from left to right, so an element acts by its column.
    let objects = match contents {
        Contents::Solutions => "solutions := List(catalogue.solutions, s -> YB(s.sigma, s.tau));;",
        Contents::Braces => {
            "braces := List(catalogue.braces, b -> Skewbrace(List([1 .. b.order],\n    \
             k -> [PermList(b.add[k]), PermList(List(b.mul, row -> row[k]))])));;"
        }
    };
    format!(
        "if not IsBound(TablesOnly) then\n  LoadPackage(\"YangBaxter\", false);;\n  {objects}\nfi;\n"
    )
}

/// Writes a catalogue. Unless [`Self::finish`] is called, readers see that it was cut short.
pub struct CatalogueWriter<W: Write> {
    out: W,
    format: Format,
    header: Header,
    /// In CSV, the headings that follow `count`.
    further: Vec<String>,
    /// The last line of CSV from `catalogue` on, which waits until it is known to have the count or not.
    later_cells: Vec<String>,
    /// The records of a CSV file whose columns are known only at its end, in two lines each.
    held: Option<BufWriter<SpooledTempFile>>,
    count: usize,
}

impl<W: Write> CatalogueWriter<W> {
    /// Starts a catalogue in a format for which [`Format::is_data`] holds.
    pub fn new(mut out: W, format: Format, header: &Header) -> Result<Self> {
        let mut text = Text::new(Dialect::of(format));
        match format {
            Format::Text | Format::Latex => {
                return Err(Error::input("a catalogue is YAML, JSON, JSON Lines, CSV or GAP"));
            }
            Format::Jsonl | Format::Csv => {}
            Format::Yaml => {
                text.field_lines(&header.fields(), 0);
                text.new_line(0);
                text.key(header.contents.key());
            }
            Format::Json | Format::Gap => {
                text.raw(if format == Format::Gap { "catalogue := rec(\n  " } else { "{\n  " });
                text.field_lines(&header.fields(), 2);
                text.raw(",\n  ");
                text.key(header.contents.key());
                text.raw(" [");
            }
        }
        put(&mut out, &text.bytes)?;
        Ok(Self {
            out,
            format,
            header: header.clone(),
            further: Vec::new(),
            later_cells: Vec::new(),
            held: None,
            count: 0,
        })
    }

    /// Says whether the records may differ in their keys, as those of a user's files do. CSV then
    /// gets a column for each key of any record, and so is written only after the last.
    pub fn with_differing_keys(mut self, may_differ: bool) -> Self {
        self.held = (may_differ && self.format == Format::Csv)
            .then(|| BufWriter::new(SpooledTempFile::new(BYTES_HELD_IN_MEMORY)));
        self
    }

    /// Writes a record that was rendered for this format.
    pub fn write_rendered(&mut self, record: &Rendered) -> Result<()> {
        let Some(held) = &mut self.held else {
            return self.write_now(record);
        };
        add_headings(&mut self.further, record);
        let further = serde_json::to_vec(&record.further).expect("these are strings");
        held.write_all(&[&record.text[..], b"\n", &further, b"\n"].concat()).map_err(cannot_hold)
    }

    fn write_held(&mut self) -> Result<()> {
        let Some(held) = self.held.take() else { return Ok(()) };
        let mut file = held.into_inner().map_err(|error| cannot_hold(error.into_error()))?;
        file.rewind().map_err(cannot_hold)?;
        for (cells, further) in BufReader::new(file).split(b'\n').tuples() {
            let text = cells.map_err(cannot_hold)?;
            let further = further.and_then(|line| Ok(serde_json::from_slice(&line)?));
            self.write_rendered(&Rendered { text, further: further.map_err(cannot_hold)? })?;
        }
        Ok(())
    }

    /// Writes a record with what stands before and after it.
    fn write_now(&mut self, record: &Rendered) -> Result<()> {
        let is_first = self.count == 0;
        if is_first {
            add_headings(&mut self.further, record);
        } else if !record.further.iter().all(|(heading, _)| self.further.contains(heading)) {
            return Err(Error::input("the records of a CSV catalogue must have the same keys"));
        }
        let header = is_first.then(|| Value::from(self.header.fields()));
        let (mut before, mut after) = (Text::new(Dialect::JsonLine), Text::new(Dialect::JsonLine));
        match self.format {
            Format::Yaml => before.raw("\n- "),
            Format::Jsonl => match header {
                Some(header) => {
                    after.raw(", \"catalogue\": ");
                    after.inline(&header);
                }
                None => before.raw("}\n"),
            },
            Format::Csv => {
                if is_first {
                    let standard = standard_columns(self.header.contents).chain(LINE_KEYS);
                    let further = self.further.iter().cloned();
                    before.bytes =
                        csv::line(&standard.map(String::from).chain(further).collect_vec());
                } else {
                    before.bytes = csv::line(&self.later_cells);
                }
                self.later_cells = vec![csv::cell(&header.into()), String::new()];
                for heading in &self.further {
                    let found = record.further.iter().find(|(its, _)| its == heading);
                    self.later_cells.push(found.map_or(String::new(), |(_, cell)| cell.clone()));
                }
            }
            _ => before.raw(if is_first { "\n    " } else { ",\n    " }),
        }
        self.count += 1;
        put(&mut self.out, &before.bytes)?;
        put(&mut self.out, &record.text)?;
        put(&mut self.out, &after.bytes)
    }

    /// Writes the end marker.
    pub fn finish(mut self) -> Result<W> {
        self.write_held()?;
        let count = self.count;
        if count == 0 && self.format == Format::Csv {
            let text = start_of_line(standard_columns(self.header.contents).map(|_| &Value::Null));
            self.write_rendered(&Rendered { text, further: Vec::new() })?;
        }
        let end = match self.format {
            Format::Jsonl if count == 0 => {
                format!(
                    "{{\"catalogue\": {}, \"count\": 0}}\n",
                    to_json(&self.header.fields().into())
                )
            }
            Format::Jsonl => format!(", \"count\": {count}}}\n"),
            Format::Csv => {
                self.later_cells[1] = count.to_string();
                String::from_utf8_lossy(&csv::line(&self.later_cells)).into()
            }
            Format::Yaml if count == 0 => " []\ncount: 0\n".into(),
            Format::Yaml => format!("\ncount: {count}\n"),
            Format::Gap => {
                format!("\n  ],\n  count := {count}\n);;\n{}", gap_epilogue(self.header.contents))
            }
            _ => format!("\n  ],\n  \"count\": {count}\n}}\n"),
        };
        put(&mut self.out, end.as_bytes())?;
        Ok(self.out)
    }
}
