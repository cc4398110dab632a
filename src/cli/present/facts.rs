//! What `inspect` and `iso` say of a solution, in words: its invariants, its automorphisms, its pair
//! (x, K) and its structure group.

use crate::algebra::Point;
use crate::algebra::permutation::cycles;
use crate::engine::columns::{Detail, DetailFound};
use crate::engine::invariant::description::ValueType;
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::engine::source::item::Item;
use crate::io::Format;
use crate::io::cell::{self, cell};
use crate::io::write::latex;
use crate::value::{Fields, Known, NOT_COMPUTED, Value};
use crate::{Engine, Result};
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

/// The value of an invariant. Equal parts of a list of numbers are said once.
pub fn in_words(key: &str, value: &Value) -> String {
    match value {
        Value::List(lists) if key == "sigma_cycle_types" => {
            lists.iter().map(|parts| in_words("", parts)).join("; ")
        }
        Value::List(parts) if !["additive_type", "retraction_tower"].contains(&key) => {
            let run = |(count, part)| match count {
                1 => cell("", part),
                _ => format!("{} ({count} times)", cell("", part)),
            };
            parts.iter().dedup_with_count().map(run).join(", ")
        }
        _ => cell::in_words(key, value, 0),
    }
}

/// Writes the lines that follow a solution's invariants.
pub fn details_in_words(
    item: &Item,
    details: &[Detail],
    format: Format,
    engine: &Engine,
) -> Result<String> {
    let is_latex = format == Format::Latex;
    let plain = |text: &str| if is_latex { latex::escape(text) } else { text.into() };
    let math = |formula: &str| if is_latex { latex::math(formula) } else { formula.into() };
    let permutation = |images: &Vec<Point>| {
        let cycle = |cycle: Vec<Point>| {
            format!("({})", cycle.iter().map(|&x| plain(&item.points.name(x.into()))).join(" "))
        };
        let moved = cycles(images).into_iter().filter(|cycle| cycle.len() > 1).map(cycle);
        Some({ moved }.join(if is_latex { r"\allowbreak" } else { "" }))
            .filter(|text| !text.is_empty())
            .unwrap_or("()".into())
    };
    let generated =
        |generators: &[Vec<Point>]| match (generators.iter().map(permutation).join(", "), is_latex)
        {
            (list, _) if list.is_empty() => "1".into(),
            (list, true) => format!(r"$\langle${list}$\rangle$"),
            (list, false) => format!("⟨{list}⟩"),
        };
    let mut lines = Vec::new();
    for detail in details {
        let name = match detail {
            Detail::Automorphisms => "automorphism group".into(),
            Detail::Pair => format!("pair {}", math("(x, K)")),
            Detail::StructureGroup => "structure group".into(),
        };
        let value = match detail.of(&item.subject, engine)? {
            Known::NotComputed => NOT_COMPUTED.into(),
            Known::None => "none".into(),
            Known::Is(DetailFound::Automorphisms(generators)) => generated(&generators),
            Known::Is(DetailFound::Pair { x, k_generators, k_order }) => format!(
                "{} {}, {} {} of order {}",
                math("x ="),
                permutation(&x),
                math("K ="),
                generated(&k_generators),
                math(&k_order.to_string())
            ),
            Known::Is(DetailFound::StructureGroup(group)) if is_latex => math(&group.to_latex()),
            Known::Is(DetailFound::StructureGroup(group)) => group.to_string(),
        };
        lines.push(format!("{name}: {value}"));
    }
    Ok(match is_latex && !lines.is_empty() {
        true => latex::passage("", &lines.iter().map(|line| latex::paragraph(line)).collect_vec()),
        false => lines.iter().map(|line| format!("  {line}\n")).collect(),
    })
}
