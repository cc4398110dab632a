//! Rows of fields as a table in plain text.

use crate::io::cell::cell;
use crate::value::{Fields, Value};
use itertools::Itertools;

/// The rows under the keys of the first: numbers to the right, text to the left.
pub fn aligned(rows: &[Fields]) -> String {
    continued(rows, &mut Vec::new())
}

/// Further rows of a table whose columns have these widths so far. Only its start has a heading.
pub fn continued(rows: &[Fields], widths: &mut Vec<usize>) -> String {
    let Some(first) = rows.first() else { return String::new() };
    let mut lines = vec![String::new(); rows.len() + 1];
    let has_heading = !widths.is_empty();
    widths.resize(first.iter().count(), 0);
    for ((key, _), width) in first.iter().zip(widths) {
        let values = rows.iter().map(|row| row.get(key).unwrap_or(&Value::Null));
        let is_numeric = values.clone().any(|value| matches!(value, Value::Integer(_)));
        let cells = std::iter::once(key.replace('_', " "))
            .chain(values.map(|value| cell(key, value)))
            .collect_vec();
        *width = cells.iter().map(|cell| cell.chars().count()).fold(*width, usize::max);
        for (line, cell) in lines.iter_mut().zip(cells) {
            let padding = " ".repeat(*width - cell.chars().count());
            line.extend(if is_numeric { [&padding, &cell, "  "] } else { [&cell, &padding, "  "] });
        }
    }
    lines.iter().skip(has_heading.into()).map(|line| format!("{}\n", line.trim_end())).collect()
}
