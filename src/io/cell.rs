//! Single values in words.

use super::write::to_json;
use crate::value::{NOT_COMPUTED, Value};
use itertools::Itertools;

/// Writes one value as people read it.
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

/// Puts a number before its noun, as in "1 class" and "2 classes".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many if noun.ends_with('s') => format!("{many} {noun}es"),
        many => format!("{many} {noun}s"),
    }
}
