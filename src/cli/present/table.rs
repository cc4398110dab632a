//! Rows of fields as a table in plain text.

use crate::io::cell::{heading, in_words};
use crate::value::{Fields, Value};
use itertools::Itertools;

/// The rows under the keys of the first: numbers to the right, text to the left.
pub fn aligned(rows: &[Fields]) -> String {
    continued(rows, &mut Vec::new(), 0)
}

/// Further rows of a table whose columns have these widths so far, with points from `first_point`.
/// Only its start has a heading. A row of several lines is set off from the one before.
pub fn continued(rows: &[Fields], widths: &mut Vec<usize>, first_point: usize) -> String {
    let Some(first) = rows.first() else { return String::new() };
    let keys = first.iter().map(|(key, _)| key).collect_vec();
    let cells = |row: &Fields| {
        let cell = |&key: &&str| in_words(key, row.get(key).unwrap_or(&Value::Null), first_point);
        keys.iter().map(cell).collect_vec()
    };
    let headings = widths.is_empty().then(|| keys.iter().map(|key| heading(key)).collect_vec());
    let rows_without_gap = if headings.is_some() { 2 } else { 0 };
    let table = headings.into_iter().chain(rows.iter().map(cells)).collect_vec();
    widths.resize(keys.len(), 0);
    for (place, cell) in table.iter().flat_map(|row| row.iter().enumerate()) {
        widths[place] =
            cell.lines().map(|line| line.chars().count()).fold(widths[place], usize::max);
    }
    let is_number = |row: &Fields, key| matches!(row.get(key), Some(Value::Integer(_)));
    let is_numeric =
        keys.iter().map(|key| rows.iter().any(|row| is_number(row, key))).collect_vec();
    let mut text = String::new();
    for (place, row) in table.iter().enumerate() {
        let mut cells = row.iter().map(|cell| cell.lines()).collect_vec();
        let height = cells.iter().map(|lines| lines.clone().count()).fold(1, usize::max);
        if height > 1 && place >= rows_without_gap {
            text.push('\n');
        }
        for _ in 0..height {
            let mut line = String::new();
            for ((cell, &width), &is_numeric) in cells.iter_mut().zip(&*widths).zip(&is_numeric) {
                let cell = cell.next().unwrap_or_default();
                let padding = &" ".repeat(width - cell.chars().count());
                line.extend(if is_numeric { [padding, cell, "  "] } else { [cell, padding, "  "] });
            }
            text.extend([line.trim_end(), "\n"]);
        }
    }
    text
}
