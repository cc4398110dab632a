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
        let cell = cell(value);
        // Some spreadsheets also split at a semicolon.
        if cell.contains([',', '"', ';']) {
            line.raw(&format!("\"{}\"", cell.replace('"', "\"\"")));
        } else {
            line.raw(&cell);
        }
    }
    line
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
