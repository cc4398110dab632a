//! The keys of a record that are passed on unchanged when its file is converted: a user's own, such
//! as `name` and `note`, and any other that a catalogue does not write anew.

use super::claims::{has_own_family, stated_label};
use crate::enumerate::run::labels::Label;
use crate::formula::FORMULA_KEYS;
use crate::io::read::{Content, Entry};
use crate::io::record::Origin;
use crate::value::{Fields, Value};

/// What a catalogue computes for each solution.
const OF_SOLUTIONS: [&str; 6] =
    ["size", "order", "level", "additive_type", "fingerprint", "formulas"];

/// What a catalogue computes for each brace.
const OF_BRACES: [&str; 6] = [
    "order",
    "additive_type",
    "multiplicative_group",
    "automorphisms",
    "solution_count",
    "brace_fingerprint",
];

/// Our lists of points. A conversion may number the points anew, which would make them false.
const NUMBERED: [&str; 10] = [
    "sigma_inverse",
    "tau_inverse",
    "group_generators",
    "automorphism_generators",
    "pair",
    "structure_group",
    "socle_elements",
    "annihilator_elements",
    "ideal_elements",
    "pairs",
];

/// The keys to pass on, of an entry that gives a brace or else a solution.
pub fn own_keys(entry: &Entry, is_brace: bool) -> Fields {
    let stated = &entry.stated;
    let has = |key| stated.get_known(key).is_some();
    let is_ours = |key: &str, value: &Value| match key {
        _ if entry.content == Content::Formulas
            && (FORMULA_KEYS.contains(&key) || key == "parameters") =>
        {
            true
        }
        "source" => our_source(stated).is_some(),
        "map" | "ideal" => matches!(stated.get("made"), Some(Value::Map(_))),
        _ if NUMBERED.contains(&key) => {
            matches!(value, Value::List(_) | Value::Map(_) | Value::Null)
        }
        "brace" if is_brace => value.as_text().is_none_or(|name| name.parse::<Label>().is_ok()),
        _ if is_brace => OF_BRACES.contains(&key),
        "family" => !has_own_family(stated),
        "label" => stated_label(stated).is_some(),
        "parameters" => has("family") || has("formulas"),
        "repeat" | "isomorphism" => has("family"),
        _ => OF_SOLUTIONS.contains(&key),
    };
    let own = stated.iter().filter(|(key, value)| !is_ours(key, value));
    own.map(|(key, value)| (key, value.clone())).collect()
}

/// The `source` of a record, unless that is the user's own, such as a citation.
fn our_source(stated: &Fields) -> Option<&Fields> {
    let Some(Value::Map(source)) = stated.get("source") else { return None };
    let is_ours = |(key, _)| matches!(key, "file" | "entry" | "name" | "brace");
    (source.get("file").is_some() && source.iter().all(is_ours)).then_some(source)
}

/// Where an entry stands. It keeps the name that an earlier file gave it by a title or a variable.
pub fn origin(entry: &Entry) -> Origin {
    let earlier = our_source(&entry.stated).and_then(|source| source.get("name")?.as_text());
    let mut origin = entry.origin();
    if let Some(name) = earlier.filter(|_| entry.stated.get("name").is_none()) {
        origin.name = Some(name.into());
    }
    origin
}
