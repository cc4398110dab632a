//! One solution as the atlas keeps it. Making a page is the costly part, and any thread can.

use super::columns::KeyedCell;
use super::formulas::FormulaTrees;
use super::links::Relatives;
use crate::algebra::Point;
use crate::io::Format;
use crate::io::picture::{block_order, palette};
use crate::io::write::{own_cell, own_heading, to_assignment, to_json};
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Known, Value};
use itertools::Itertools;
use serde_json::{Value as Json, json};

/// What is known of a solution.
pub struct PageFacts<'a> {
    /// Each invariant of the engine's list, by its key.
    pub invariants: Vec<(&'static str, Value)>,
    pub label_index: Known<usize>,
    pub fingerprint: Option<Fingerprint>,
    /// Its place in a file, or the values of the parameters in a user's formulas.
    pub name: Option<String>,
    /// Its family and parameters as they stand in a link: `B3-p5-eps1-x2-k0`.
    pub alias: Option<String>,
    /// Downloads pass on these keys of its file.
    pub own_keys: Fields,
    pub formulas: Option<FormulaTrees>,
    pub solution: Option<&'a Solution>,
    pub relatives: Relatives,
}

/// One solution, ready to be added.
pub struct Page {
    /// The name in links, which stays the same in every atlas.
    pub(super) id: String,
    pub(super) fingerprint: Option<Fingerprint>,
    pub(super) label_index: Known<usize>,
    pub(super) cells: Vec<KeyedCell>,
    pub(super) relatives: Relatives,
    /// Its entry in the series `part`.
    pub(super) details: String,
}

impl From<PageFacts<'_>> for Page {
    fn from(facts: PageFacts) -> Self {
        let PageFacts { invariants, label_index, fingerprint, name, alias, relatives, .. } = facts;
        let label = invariants.iter().find(|(key, _)| *key == "label");
        let id = (label.and_then(|(_, label)| label.as_text()).map(String::from))
            .or(fingerprint.map(|fingerprint| fingerprint.to_string()))
            .or(alias.clone())
            .expect("a solution has a table or a closed form");
        let in_full = |(_, value): &(_, Value)| match permutations(value) {
            Some(all) => all.into_iter().map(letters).collect::<Json>().to_string(),
            None => to_json(value),
        };
        let details = format!(
            r#"{{"id":"{id}","name":{},"values":[{}],"own_keys":{},"formulas":{},"table":{}}}"#,
            json!(name),
            invariants.iter().map(in_full).join(","),
            facts.own_keys.iter().map(own_key).collect::<Json>(),
            json!(facts.formulas),
            json!(facts.solution.map(table)),
        );
        // Permutations depend on the names of the points, so a column has only their number.
        let cell = |(key, value): &(&'static str, Value)| {
            (*key, permutations(value).map_or_else(|| to_json(value), |all| all.len().to_string()))
        };
        let has_quotients = relatives.quotients.is_some();
        let others = [
            ("_name", json!(name)),
            ("_alias", json!(alias)),
            ("_has_quotients", json!(has_quotients)),
        ];
        let cells = (invariants.iter().filter(|(key, _)| !["label", "fingerprint"].contains(key)))
            .map(cell)
            .chain(others.map(|(key, json)| (key, json.to_string())))
            .collect();
        Self { id, fingerprint, label_index, cells, relatives, details }
    }
}

/// A user's key and value are written here for each format, so that the script need not quote them.
fn own_key((key, value): (&str, &Value)) -> Json {
    let [yaml, gap] = [Format::Yaml, Format::Gap].map(|format| to_assignment(format, key, value));
    json!({ "key": key, "yaml": yaml, "gap": gap, "heading": own_heading(key), "cell": own_cell(value) })
}

fn permutations(value: &Value) -> Option<Vec<&[Point]>> {
    fn images(member: &Value) -> Option<&[Point]> {
        if let Value::Points(images) = member { Some(images) } else { None }
    }
    match value {
        Value::List(members) if !members.is_empty() => members.iter().map(images).collect(),
        _ => None,
    }
}

/// A letter for each point, from `0` on in the sequence of Unicode.
fn letters(points: &[Point]) -> String {
    let letter = |&x: &Point| char::from_u32(u32::from(b'0') + u32::from(x));
    points.iter().map(letter).collect::<Option<_>>().expect("the points end before the surrogates")
}

/// The distinct rows, the row of each point, and how the picture arranges and colours the points.
fn table(solution: &Solution) -> Json {
    let order = block_order(solution);
    let colour = |[red, green, blue]: [u8; 3]| u32::from_be_bytes([0, red, green, blue]);
    json!({
        "colours": palette(solution, &order).into_iter().map(colour).collect_vec(),
        "order": letters(&order),
        "row_of": letters(solution.row_classes()),
        "rows": solution.distinct_rows().map(letters).collect_vec(),
    })
}
