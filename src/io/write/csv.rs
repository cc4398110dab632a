//! Values as the cells of a CSV line.

use super::syntax::to_json;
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
pub fn cell(value: &Value) -> String {
    let Value::Text(text) = value else { return plain(value) };
    let text = text.replace(char::is_control, " ");
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

/// One line, with its end.
pub fn line(cells: &[String]) -> Vec<u8> {
    // pandas skips a blank line, and R skips it even in quotes. To both, NA is a missing value.
    if matches!(cells, [only] if only.is_empty()) {
        return b"NA\n".to_vec();
    }
    // Some spreadsheets also split at a semicolon, and a cell with the comment sign gets quotes.
    let length = cells.iter().fold(4, |length, cell| length + cell.len() + 4);
    let mut builder = csv::WriterBuilder::new();
    let mut writer = builder.comment(Some(b';')).buffer_capacity(length).from_writer(Vec::new());
    writer.write_record(cells).expect("memory takes any bytes");
    writer.into_inner().expect("memory takes any bytes")
}

/// The line of column names.
pub fn heading(keys: &[impl AsRef<str>]) -> Vec<u8> {
    line(&keys.iter().map(|key| cell(&key.as_ref().into())).collect::<Vec<_>>())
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
pub fn own_cell(value: &Value) -> String {
    match value {
        Value::Text(text) if reads_as_itself(text) => text.clone(),
        Value::Integer(_) | Value::NotComputed => plain(value),
        _ => to_json(value),
    }
}

/// The heading of a user's own key. A dot in a bare heading would reach into a nested value.
pub fn own_heading(key: &str) -> String {
    if key.contains('.') { to_json(&key.into()) } else { own_cell(&key.into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stock_parser_finds_each_cell_and_no_formula() {
        let values = ["=1+1", " @x", "a,\"b\"\nc", "x;=1"].map(Value::from);
        let others = [(-3).into(), Value::Null, vec![1, 2].into()];
        let line = line(&values.iter().chain(&others).map(cell).collect::<Vec<_>>());
        assert!(String::from_utf8_lossy(&line).contains("\"x;=1\""));
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(&line[..]);
        let record = reader.records().next().unwrap().unwrap();
        assert_eq!(record, vec!["'=1+1", "' @x", "a,\"b\" c", "x;=1", "-3", "", "[1, 2]"]);
    }
}
