//! The invariants that `inspect` prints, `iso` compares and the atlas shows.

use super::present::table::cell;
use super::source::Item;
use crate::Result;
use crate::solution::Solution;
use crate::value::{Fields, Value};
use itertools::Itertools;
use num_bigint::BigUint;

/// What an invariant is computed from: the item, its table, and the order of its brace.
type Compute = fn(&Item, &Solution, &BigUint) -> Result<Value>;

/// Those beyond a record's own size, order, level and additive type; the cheap ones first.
const FURTHER: [(&str, Compute); 10] = [
    ("indecomposable", |_, solution, _| Ok(solution.is_indecomposable().into())),
    ("orbits", |_, solution, _| {
        Ok(solution.orbits().iter().map(Vec::len).sorted().rev().collect())
    }),
    ("square_free", |_, solution, _| Ok((solution.diagonal_cycle_type()[0] == 1).into())),
    ("diagonal_cycle_type", |_, solution, _| Ok(solution.diagonal_cycle_type().into())),
    ("retraction_tower", |_, solution, _| Ok(solution.retraction_tower().into())),
    ("uniconnected", |_, solution, order| {
        Ok((solution.is_indecomposable() && *order == solution.size().into()).into())
    }),
    ("dehornoy_class", |_, solution, _| Ok(solution.dehornoy_class().into())),
    ("socle_order", |_, solution, order| Ok(solution.socle_order(order).into())),
    ("simple", |_, solution, _| Ok(solution.is_simple().into())),
    ("automorphisms", |item, _, _| Ok(item.canonical()?.automorphism_count().into())),
];

/// Every invariant, the fingerprint last. A closed form too large for a table has only a record's.
pub fn all(item: &Item) -> Result<Fields> {
    let order = item.order()?;
    let mut fields = Fields::new()
        .with("size", item.size())
        .with("order", order.clone())
        .with("level", item.level()?)
        .with("additive_type", item.additive_type()?);
    if item.can_have_table() {
        for (key, compute) in FURTHER {
            fields.push(key, compute(item, item.solution()?, &order)?);
        }
        fields.push("fingerprint", item.fingerprint()?.to_string());
    }
    Ok(fields)
}

/// An invariant's name and value for people.
pub fn in_words(key: &str, value: &Value) -> (String, String) {
    let name = match key {
        "order" => "order of the permutation brace".into(),
        "orbits" => "orbit sizes".into(),
        "square_free" => "square-free".into(),
        "dehornoy_class" => "Dehornoy class".into(),
        _ => key.replace('_', " "),
    };
    let text = match value {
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
    };
    (name, text)
}
