//! Single values in words.

use super::write::to_json;
use crate::algebra::Point;
use crate::algebra::permutation::cycles;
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
