//! The formulas of a record as trees, which the script typesets.
//!
//! A node is a list: its kind, and then its parts. The engine's own grammar gives the tree, so the
//! script never has to guess where a factor or an exponent ends.

use crate::formula::{BinaryOperator, Definition, Formula};
use crate::value::{Fields, Value};
use num_bigint::BigUint;
use serde::Serialize;
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

#[derive(Serialize)]
pub struct FormulaTrees {
    /// Downloads write the formulas as a record has them.
    record: BTreeMap<String, String>,
    /// A tree for each modulus of the `set`, and for each coordinate of `sigma` and `tau`. There
    /// are none for a cycle set, with a function, or if a number is too long for the grammar.
    trees: Option<BTreeMap<&'static str, Vec<Json>>>,
    /// The generator of K, where the points are its cosets.
    subgroup: Option<Vec<String>>,
    /// Whether they give the page's table point for point, or only an isomorphic one.
    is_own: bool,
}

impl FormulaTrees {
    /// Parses the `formulas` of a record.
    pub fn new(record: &Fields, subgroup: Option<Vec<BigUint>>, is_own: bool) -> Self {
        let text = |(key, value): (&str, &Value)| Some((key.into(), value.as_text()?.into()));
        let subgroup = subgroup.map(|point| point.iter().map(ToString::to_string).collect());
        Self {
            trees: trees(record),
            record: record.iter().filter_map(text).collect(),
            subgroup,
            is_own,
        }
    }
}

fn trees(record: &Fields) -> Option<BTreeMap<&'static str, Vec<Json>>> {
    let Definition { moduli, main, tau } = Definition::of_record(record).filter(|it| {
        !it.main.name.is_cycle_set()
            && it.maps().flat_map(|map| &map.coordinates).all(|it| it.calls().is_empty())
    })?;
    let each = |parts: &[Formula]| parts.iter().map(|part| tree(part, moduli.len())).collect();
    let maps = std::iter::once(main).chain(tau).map(|map| (map.name.key(), each(&map.coordinates)));
    Some(maps.chain([("set", each(&moduli))]).collect())
}

fn tree(formula: &Formula, rank: usize) -> Json {
    let node = |kind: &str, parts: &[Formula]| {
        [kind.into()].into_iter().chain(parts.iter().map(|part| tree(part, rank))).collect()
    };
    match formula {
        Formula::Number(number) => json!(["number", number.to_string()]),
        Formula::Parameter(name) => json!(["letter", name, 0]),
        Formula::Coordinate(index) => {
            let (point, place) = (['b', 'c'][index / rank], index % rank);
            json!(["letter", point, if rank == 1 { 0 } else { place + 1 }])
        }
        Formula::Call(..) => unreachable!("a formula with a call has no tree"),
        Formula::Negative(part) => node("negative", std::slice::from_ref(part)),
        Formula::Floor(part) => node("floor", std::slice::from_ref(part)),
        Formula::Sum(terms) => node("sum", terms),
        Formula::Product(factors) => node("product", factors),
        Formula::Binary(BinaryOperator::Quotient, parts) => node("quotient", &parts[..]),
        Formula::Binary(BinaryOperator::Power, parts) => node("power", &parts[..]),
        Formula::Binary(BinaryOperator::Binomial, parts) => node("binomial", &parts[..]),
        Formula::Binary(BinaryOperator::Mod, parts) => node("mod", &parts[..]),
    }
}
