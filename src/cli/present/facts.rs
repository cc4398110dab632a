//! Invariants in words.

use crate::format::cell::cell;
use crate::invariant::description::ValueType;
use crate::invariant::rule::HasInvariants;
use crate::invariant::subject::Subject;
use crate::value::{Fields, Value};
use itertools::Itertools;

/// Keys that most solutions lack, and that get no line then.
const SAID_IF_PRESENT: [&str; 3] = ["label", "family", "parameters"];

/// The name and value of each invariant. Permutations are left to the formats for programs.
pub fn facts(invariants: &Fields) -> Vec<(String, String)> {
    let fact = |(key, value): (&str, &Value)| {
        let invariant = &Subject::rule_with_key(key)?.invariant;
        let is_said = invariant.value_type != ValueType::Permutations
            && !(value.is_none() && SAID_IF_PRESENT.contains(&key));
        is_said.then(|| (invariant.name(), in_words(key, value)))
    };
    invariants.iter().filter_map(fact).collect()
}

pub fn in_words(key: &str, value: &Value) -> String {
    match value {
        Value::List(sizes) if key == "retraction_tower" => {
            sizes.iter().map(|size| cell("", size)).join(" → ")
        }
        Value::List(parts) if key != "additive_type" => {
            let run = |(count, part)| {
                if count == 1 {
                    cell("", part)
                } else {
                    format!("{} ({count} times)", cell("", part))
                }
            };
            parts.iter().dedup_with_count().map(run).join(", ")
        }
        Value::Map(fields) => {
            fields.iter().map(|(key, value)| format!("{key} = {}", cell(key, value))).join(", ")
        }
        _ => cell(key, value),
    }
}
