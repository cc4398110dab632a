//! Catalogues, written one record at a time.
//!
//! In YAML, JSON and GAP a catalogue is one map: the header, the list of records, and `count`. In
//! JSON Lines and CSV every line is a record, so the header rides on the first one as `catalogue`,
//! and the number of records on the last one as `count`. With no records, one line has just those.

use super::gzip::Deflated;
use super::output::Output;
use super::syntax::{Dialect, Text, to_json};
use super::{csv, put};
use crate::format::Format;
use crate::format::record::{BraceRecord, Contents, Header, Parts, Record};
use crate::value::{Fields, Value};
use crate::{Error, Result};
use std::io::Write;

/// From this size on, a gzip file has the record of a canonical table [`Deflated`] by itself. A
/// smaller one has too much in common with its neighbours.
const SMALLEST_DEFLATED_ALONE: usize = 64;

/// A record as text. Making it is the costly part of writing, and any thread can do that.
pub struct Rendered {
    /// What stands between the separators. A line of JSON Lines lacks its closing brace.
    text: Text,
    /// The names of its cells, in CSV.
    columns: Vec<String>,
    /// Its cells that follow the column `count`, each after a comma.
    later_cells: Vec<u8>,
}

/// Renders a [`Record`](crate::format::record::Record) or a
/// [`BraceRecord`](crate::format::record::BraceRecord) for a [`CatalogueWriter`] of that format.
pub fn render(format: Format, record: impl Into<Parts>) -> Result<Rendered> {
    let parts = record.into();
    if format.needs_tables() && parts.tables.is_none() {
        return Err(Error::input("a record for GAP needs its tables"));
    }
    if format == Format::Csv {
        return Ok(render_cells(parts));
    }
    let mut text = Text::new(Dialect::of(format));
    text.map_lines(&parts.into_fields(), if format == Format::Yaml { 2 } else { 4 });
    if format == Format::Jsonl {
        text.bytes.pop();
    }
    Ok(Rendered { text, columns: Vec::new(), later_cells: Vec::new() })
}

/// Columns never move. So of the further keys, only this one stands before the tables, where the
/// first release had it, and the others come last of all.
const EARLY_KEY: &str = "solution_count";

fn render_cells(parts: Parts) -> Rendered {
    let keys = parts.extra.iter().map(|(key, _)| key.to_owned());
    let (early, later): (Vec<_>, Vec<_>) = keys.partition(|key| key == EARLY_KEY);
    let mut columns: Vec<String> =
        parts.columns.iter().map(|&column| column.into()).chain(early).collect();
    columns.extend(parts.contents.table_keys().map(String::from));
    let fields = parts.into_fields();
    let find = |column: &String| {
        let value = match column.split_once('.') {
            Some((outer, inner)) if let Some(Value::Map(map)) = fields.get(outer) => map.get(inner),
            _ => fields.get(column),
        };
        value.unwrap_or(&Value::Null)
    };
    let text = csv::cells(columns.iter().map(find));
    let later_cells = csv::cells([&Value::Null].into_iter().chain(later.iter().map(find))).bytes;
    columns.extend(["catalogue", "count"].map(String::from).into_iter().chain(later));
    Rendered { text, columns, later_cells }
}

/// The line that carries the header of a catalogue with no records.
fn empty_cells(contents: Contents) -> Rendered {
    let mut parts = match contents {
        Contents::Solutions => Parts::from(Record::default()),
        Contents::Braces => Parts::from(BraceRecord::default()),
    };
    parts.standard = Fields::new();
    parts.extra =
        Fields::new().with_known(EARLY_KEY, (contents == Contents::Braces).then_some(Value::Null));
    render_cells(parts)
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
    columns: Vec<String>,
    /// The end of the last line of CSV, which waits until it is known whether that has the count.
    later_cells: Vec<u8>,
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
            columns: Vec::new(),
            later_cells: Vec::new(),
            count: 0,
        })
    }

    /// Writes a record that was rendered for this format.
    pub fn write_rendered(&mut self, record: &Rendered) -> Result<()> {
        self.write_around(record, |out| put(out, &record.text.bytes))
    }

    /// Writes what stands before and after a record, and lets `write_text` do the rest.
    fn write_around(
        &mut self,
        record: &Rendered,
        write_text: impl FnOnce(&mut W) -> Result<()>,
    ) -> Result<()> {
        let is_first = self.count == 0;
        if is_first {
            self.columns.clone_from(&record.columns);
        } else if self.columns != record.columns {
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
                    before.bytes = csv::heading(&self.columns);
                } else {
                    before.bytes.append(&mut self.later_cells);
                    before.raw("\n");
                }
                self.later_cells.clone_from(&record.later_cells);
                after.bytes = csv::cells([&Value::Null, &header.into(), &Value::Null]).bytes;
            }
            _ => before.raw(if is_first { "\n    " } else { ",\n    " }),
        }
        self.count += 1;
        put(&mut self.out, &before.bytes)?;
        write_text(&mut self.out)?;
        put(&mut self.out, &after.bytes)
    }

    /// Writes the end marker.
    pub fn finish(mut self) -> Result<W> {
        let count = self.count;
        if count == 0 && self.format == Format::Csv {
            self.write_rendered(&empty_cells(self.header.contents))?;
        }
        let end = match self.format {
            Format::Jsonl if count == 0 => {
                format!(
                    "{{\"catalogue\": {}, \"count\": 0}}\n",
                    to_json(&self.header.fields().into())
                )
            }
            Format::Jsonl => format!(", \"count\": {count}}}\n"),
            Format::Csv => format!("{count}{}\n", String::from_utf8_lossy(&self.later_cells)),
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

/// A record that is rendered, and perhaps compressed too, for one destination.
pub struct Prepared {
    /// Without its text, if that is deflated.
    rendered: Rendered,
    deflated: Option<Deflated>,
}

impl CatalogueWriter<&mut Output> {
    /// What does all the work on a record that need not be done in order. Any thread can call it.
    pub fn preparer(&self) -> impl Fn(Record) -> Result<Prepared> + Sync + use<> {
        let (format, is_gzip) = (self.format, self.out.is_gzip());
        move |record| {
            // The tables of formulas have patterns, which are worth the search for matches.
            let is_canonical = record.label.is_some() && record.formulas.is_empty();
            let size = record.tables.as_ref().map_or(0, |solution| solution.size());
            let mut rendered = render(format, record)?;
            let deflated =
                (is_gzip && is_canonical && size >= SMALLEST_DEFLATED_ALONE).then(|| {
                    let text =
                        std::mem::replace(&mut rendered.text, Text::new(Dialect::of(format)));
                    Deflated::new(&text.bytes, &text.copies)
                });
            Ok(Prepared { rendered, deflated })
        }
    }

    /// Writes a record from its own [`Self::preparer`].
    pub fn write_prepared(&mut self, Prepared { rendered, deflated }: &Prepared) -> Result<()> {
        match deflated {
            Some(deflated) => self.write_around(rendered, |out| out.splice(deflated)),
            None => self.write_rendered(rendered),
        }
    }
}
