//! Reports, such as a table of counts: rows of fields with no header and no end marker.

use super::syntax::{Dialect, Text};
use super::{csv, put};
use crate::io::Format;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;
use std::io::Write;

/// Writes rows as they come: a list in YAML, JSON and GAP (named `report`), a line each in JSON
/// Lines, a table in CSV. The first row sets the columns of a table.
pub struct RowWriter<W: Write> {
    out: W,
    format: Format,
    columns: Vec<String>,
    written: usize,
}

impl<W: Write> RowWriter<W> {
    /// Starts a report in a format for which [`Format::is_data`] holds.
    pub fn new(out: W, format: Format) -> Result<Self> {
        if !format.is_data() {
            return Err(Error::input("rows of data cannot be written as text or LaTeX"));
        }
        Ok(Self { out, format, columns: Vec::new(), written: 0 })
    }

    /// Writes one row.
    pub fn write(&mut self, row: &Fields) -> Result<()> {
        let is_first = self.written == 0;
        if is_first {
            self.columns = row.iter().map(|(key, _)| key.into()).collect();
        }
        let columns = &self.columns;
        let mut text = Text::new(Dialect::of(self.format));
        let cells = columns.iter().map(|key| row.get(key).unwrap_or(&Value::Null));
        if self.format == Format::Csv
            && let Some((key, _)) = row.iter().find(|(key, _)| !columns.iter().any(|c| c == key))
        {
            return Err(Error::input(format!("the table has no column for \"{key}\"")));
        }
        match self.format {
            Format::Csv => {
                if is_first {
                    text.bytes = csv::heading(columns);
                }
                text.bytes.extend(csv::line(&cells.map(csv::cell).collect_vec()));
            }
            Format::Json | Format::Gap => {
                text.raw(if is_first { list_start(self.format) } else { "," });
                text.new_line(2);
                text.inline_map(row);
            }
            _ => {
                text.raw(if self.format == Format::Yaml { "- " } else { "" });
                text.map_lines(row, 2);
                text.raw("\n");
            }
        }
        self.written += 1;
        put(&mut self.out, &text.bytes)
    }

    /// Closes the list or the table.
    pub fn finish(mut self) -> Result<W> {
        let end = match (self.format, self.written > 0) {
            (Format::Json | Format::Yaml, false) => "[]\n",
            (Format::Json, true) => "\n]\n",
            (Format::Gap, false) => "report := [];;\n",
            (Format::Gap, true) => "\n];;\n",
            _ => "",
        };
        put(&mut self.out, end.as_bytes())?;
        Ok(self.out)
    }
}

fn list_start(format: Format) -> &'static str {
    if format == Format::Gap { "report := [" } else { "[" }
}

/// Writes all rows of a report, as [`RowWriter`] does.
pub fn write_rows(out: impl Write, format: Format, rows: &[Fields]) -> Result<()> {
    let mut writer = RowWriter::new(out, format)?;
    rows.iter().try_for_each(|row| writer.write(row))?;
    writer.finish().map(drop)
}

/// Writes a report that is one answer: a map in YAML, JSON and GAP, and otherwise one row.
pub fn write_report(mut out: impl Write, format: Format, report: &Fields) -> Result<()> {
    let [start, end] = match format {
        Format::Yaml | Format::Json => ["", "\n"],
        Format::Gap => ["report := ", ";;\n"],
        _ => return write_rows(out, format, std::slice::from_ref(report)),
    };
    let mut text = Text::new(Dialect::of(format));
    text.raw(start);
    text.map_lines(report, 0);
    text.raw(end);
    put(&mut out, &text.bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(format: Format, rows: &[Fields]) -> Result<String> {
        let mut bytes = Vec::new();
        write_rows(&mut bytes, format, rows)?;
        Ok(String::from_utf8(bytes).unwrap())
    }

    #[test]
    fn rows_in_each_format() {
        let rows = [8, 9].map(|order| Fields::new().with("order", order).with("a_b", "x"));
        let text = |format| written(format, &rows).unwrap();
        assert_eq!(text(Format::Csv), "order,a_b\n8,x\n9,x\n");
        assert_eq!(text(Format::Yaml), "- order: 8\n  a_b: \"x\"\n- order: 9\n  a_b: \"x\"\n");
        assert!(text(Format::Jsonl).ends_with("}\n{\"order\": 9, \"a_b\": \"x\"}\n"));
        let json: serde_json::Value = serde_json::from_str(&text(Format::Json)).unwrap();
        assert_eq!(json[1]["order"], 9);
        assert_eq!(written(Format::Json, &[]).unwrap(), "[]\n");
    }

    #[test]
    fn a_table_does_not_drop_a_field() {
        let rows = [Fields::new().with("a", 1), Fields::new().with("b", 2)];
        assert!(written(Format::Csv, &rows).unwrap_err().to_string().contains("\"b\""));
    }
}
