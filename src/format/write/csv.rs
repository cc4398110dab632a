//! Values as the cells of a CSV line.

use super::syntax::{Dialect, Text, to_json};
use crate::value::{NOT_COMPUTED, Value};

/// A value as plain text: nested values are JSON, and nothing is no text.
fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::NotComputed => NOT_COMPUTED.into(),
        Value::Integer(integer) => integer.to_string(),
        Value::Text(text) => text.clone(),
        _ => to_json(value),
    }
}

/// Text stays on its line, and gets an apostrophe where a spreadsheet would compute it.
fn cell(value: &Value) -> String {
    let Value::Text(text) = value else { return plain(value) };
    let text = text.replace(char::is_control, " ");
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

/// The cells with commas between them, and no line end.
pub(super) fn cells<'a>(values: impl IntoIterator<Item = &'a Value>) -> Text {
    let mut line = Text::new(Dialect::JsonLine);
    for (index, value) in values.into_iter().enumerate() {
        line.raw(if index == 0 { "" } else { "," });
        // A table is long, and is known to have commas and no quotes.
        if matches!(value, Value::Table(table) if table.size() > 1) {
            line.raw("\"");
            line.inline(value);
            line.raw("\"");
            continue;
        }
        line.raw(&quoted_cell(value));
    }
    line
}

pub(super) fn quoted_cell(value: &Value) -> String {
    quoted(cell(value))
}

/// Some spreadsheets also split at a semicolon.
fn quoted(cell: String) -> String {
    if cell.contains([',', '"', ';']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

/// Whether a reader takes this cell for the very text, and a spreadsheet computes nothing.
fn reads_as_itself(text: &str) -> bool {
    const VALUES: [&str; 8] = ["", "na", "nan", "<na>", "null", "none", "true", "false"];
    text == text.trim()
        && !text.starts_with(['[', '{', '"', '\'', '=', '+', '-', '@'])
        && !text.contains(char::is_control)
        && text.parse::<f64>().is_err()
        && !VALUES.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A user's own value, so that it reads back the same: it is JSON, unless it is harmless text.
pub(super) fn own_cell(value: &Value) -> String {
    quoted(match value {
        Value::Text(text) if reads_as_itself(text) => text.clone(),
        Value::Integer(_) | Value::NotComputed => plain(value),
        _ => to_json(value),
    })
}

/// The heading of a user's own key. A dot in a bare heading would reach into a nested value.
pub(super) fn own_heading(key: &str) -> String {
    if key.contains('.') { quoted(to_json(&key.into())) } else { own_cell(&key.into()) }
}

/// The line of column names.
pub(super) fn heading(columns: &[String]) -> Vec<u8> {
    let names: Vec<Value> = columns.iter().map(|name| name.as_str().into()).collect();
    [cells(&names).bytes, b"\n".to_vec()].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stock_parser_finds_each_cell_and_no_formula() {
        let values = ["=1+1", " @x", "a,\"b\"\nc", "x;=1"].map(Value::from);
        let line = cells(values.iter().chain(&[(-3).into(), Value::Null, vec![1, 2].into()]));
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(&line.bytes[..]);
        let record = reader.records().next().unwrap().unwrap();
        assert_eq!(record, vec!["'=1+1", "' @x", "a,\"b\" c", "x;=1", "-3", "", "[1, 2]"]);
    }
}
