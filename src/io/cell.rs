//! Values in words.

use super::write::to_json;
use crate::algebra::Point;
use crate::algebra::permutation::cycles;
use crate::value::{NOT_COMPUTED, Value};
use itertools::Itertools;

/// Writes a single value as people read it, and any other as JSON.
pub fn cell(key: &str, value: &Value) -> String {
    match value {
        Value::Null => "none".into(),
        Value::NotComputed => NOT_COMPUTED.into(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::Integer(integer) => integer.to_string(),
        Value::Text(text) => text.clone(),
        Value::List(orders) if key == "additive_type" && orders.is_empty() => "0".into(),
        Value::List(orders) if key == "additive_type" => {
            orders.iter().map(|order| format!("Z/{}", cell("", order))).join(" × ")
        }
        _ => to_json(value),
    }
}

/// Writes any value for a table that people read, with points from `first`. A table of points gets a
/// line for each row.
pub fn in_words(key: &str, value: &Value, first: usize) -> String {
    if let Some(generators) = generators(key, value) {
        let list = generators.into_iter().map(|images| in_cycles(images, first, " ")).join(", ");
        return if list.is_empty() { "()".into() } else { list };
    }
    let has_parts =
        |value: &Value| matches!(value, Value::List(_) | Value::Map(_) | Value::Points(_));
    let point = |&point: &Point| usize::from(point) + first;
    // The key of a relative's invariant ends in that of the invariant.
    match (key.rsplit('.').next().unwrap_or(key), value) {
        (key @ "additive_type", _) => cell(key, value),
        (_, Value::List(members)) if members.is_empty() => "empty".into(),
        (key, Value::List(members)) => {
            let separator = match key {
                "retraction_tower" => " → ",
                _ if members.iter().any(has_parts) => "; ",
                _ => ", ",
            };
            members.iter().map(|member| in_words("", member, first)).join(separator)
        }
        ("structure_group", Value::Map(group))
            if let Some(Value::List(relations)) = group.get("relations") =>
        {
            // As in every presentation, the generator of the first point is x1.
            let relation = |relation: &Value| match relation {
                Value::Points(points) if let [x, y, u, v] = points[..] => {
                    format!("x{} x{} = x{} x{}", x + 1, y + 1, u + 1, v + 1)
                }
                _ => cell(key, relation),
            };
            if relations.is_empty() {
                "no relations".into()
            } else {
                relations.iter().map(relation).join(", ")
            }
        }
        ("pair", Value::Map(pair)) if let Some(Value::Points(x)) = pair.get("x") => {
            let others =
                pair.iter().filter(|(key, _)| *key != "x").map(|(key, value)| (key, value.clone()));
            format!(
                "x = {}, {}",
                in_cycles(x, first, " "),
                in_words("", &Value::Map(others.collect()), first)
            )
        }
        (_, Value::Map(fields)) => fields
            .iter()
            .map(|(key, value)| format!("{key} = {}", in_words(key, value, first)))
            .join(", "),
        (_, Value::Points(points)) => points.iter().map(point).join(" "),
        (_, Value::Table(table)) => {
            let width = (table.size() - 1 + first).to_string().len();
            let line = |row: &[Point]| row.iter().map(|x| format!("{:width$}", point(x))).join(" ");
            table.rows().map(line).join("\n")
        }
        _ => cell(key, value),
    }
}

/// The heading of a column for people. An expression keeps its spelling.
pub fn heading(key: &str) -> String {
    let is_word = key.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_word { key.replace('_', " ") } else { key.into() }
}

/// Whether a key is one of ours that hold the generators of a group, perhaps of a relative's.
pub fn is_key_of_generators(key: &str) -> bool {
    ["group_generators", "automorphism_generators", "k_generators"].contains(&key)
        || key.contains('.') && key.ends_with("generators")
}

/// The permutations in a value, if its key says that they generate a group.
pub fn generators<'a>(key: &str, value: &'a Value) -> Option<Vec<&'a [Point]>> {
    let Value::List(members) = value else { return None };
    let images = |member: &'a Value| {
        if let Value::Points(images) = member { Some(&images[..]) } else { None }
    };
    is_key_of_generators(key).then(|| members.iter().map(images).collect())?
}

/// A permutation as its cycles, with points from `first` and the separator between them.
pub fn in_cycles(images: &[Point], first: usize, separator: &str) -> String {
    let cycle = |cycle: Vec<Point>| {
        format!("({})", cycle.iter().map(|&point| usize::from(point) + first).join(separator))
    };
    let moved: String =
        cycles(images).into_iter().filter(|cycle| cycle.len() > 1).map(cycle).collect();
    if moved.is_empty() { "()".into() } else { moved }
}

/// Puts a number before its noun, as in "1 class" and "2 classes".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many if noun.ends_with('s') => format!("{many} {noun}es"),
        many => format!("{many} {noun}s"),
    }
}
