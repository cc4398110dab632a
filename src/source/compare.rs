//! An isomorphism between two solutions, or what tells them apart.

use super::pipeline::side_by_side;
use crate::algebra::Point;
use crate::invariant::description::{Cost, Invariant, ValueType};
use crate::invariant::rule::HasInvariants;
use crate::invariant::subject::Subject;
use crate::value::Value;
use crate::{Engine, Error, Result};

pub enum Comparison {
    /// By this map, which was checked on every pair.
    Isomorphic(Vec<Point>),
    /// Not isomorphic, with the invariants that are known to differ.
    Different(Vec<(&'static Invariant, [Value; 2])>),
}

/// The cheap invariants go first, so that no hard canonical table is waited for if they decide.
pub fn compare(pair: [&Subject; 2], engine: &Engine) -> Result<Comparison> {
    let [first, second] = pair;
    let tables = [first.table()?, second.table()?];
    if !differences(pair, Cost::Table, engine)?.is_empty() {
        return differences(pair, Cost::Search, engine).map(Comparison::Different);
    }
    let map = match side_by_side(pair, |subject| subject.canonical_if_easy(engine))? {
        [Some(ours), Some(theirs)] => ours.isomorphism_to(theirs),
        // The independent parts are easy where their union is hard.
        _ => tables[0].isomorphism_by_parts(tables[1], engine.watch())?,
    };
    match map {
        None => differences(pair, Cost::Search, engine).map(Comparison::Different),
        Some(map) if tables[0].is_isomorphism(tables[1], &map) => Ok(Comparison::Isomorphic(map)),
        Some(_) => Err(Error::Contradiction(
            "equal canonical forms gave a map that is no isomorphism".into(),
        )),
    }
}

/// The invariants up to that cost in which two solutions or two braces are known to differ.
pub fn differences<Of: HasInvariants + Sync>(
    pair: [&Of; 2],
    dearest: Cost,
    engine: &Engine,
) -> Result<Vec<(&'static Invariant, [Value; 2])>> {
    // The closed form is found by listing a family, and says no more than the fingerprint.
    let is_compared = |invariant: &Invariant| {
        invariant.cost <= dearest
            && invariant.key != "family"
            && !matches!(invariant.value_type, ValueType::Record | ValueType::Permutations)
    };
    let rules = || Of::rules().iter().filter(|rule| is_compared(&rule.invariant));
    let [ours, theirs] = side_by_side(pair, |subject| {
        rules().map(|rule| rule.of(subject, engine)).collect::<Result<Vec<_>>>()
    })?;
    let both = rules()
        .zip(ours.into_iter().zip(theirs))
        .map(|(rule, values)| (&rule.invariant, <[_; 2]>::from(values)));
    Ok(both
        .filter(|(_, values)| values[0] != values[1] && !values.contains(&Value::NotComputed))
        .collect())
}
