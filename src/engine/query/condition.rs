//! A condition such as `simple and dehornoy_class < size`, on any list of invariants.

use super::parse::parse;
use super::term::{ConditionTerm, Datum};
use super::token::Mistake;
use super::typed::Comparisons;
use crate::engine::invariant::description::{Cost, Invariant, Keys};
use crate::value::Value;
use crate::{Error, Result};

/// How much of a long condition an error shows, on each side of the mistake.
const CHARACTERS_SHOWN: usize = 60;

#[derive(Clone, Debug)]
pub struct Condition {
    term: ConditionTerm,
    /// The greatest cost of an invariant in it.
    pub cost: Cost,
    /// The labels that it names, each with whether it is to be the name of a brace. Only an
    /// enumeration tells whether they exist.
    pub labels: Vec<(String, bool)>,
    /// Whether some group or partition in it may be spelled otherwise than its key's values are.
    pub has_other_spelling: bool,
}

/// Whether a condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Yes,
    No,
    /// It depends on the invariant at this place, which is not computed.
    Open(usize),
}

impl Condition {
    /// An error shows its place in the text.
    pub fn parse(text: &str, keys: &Keys) -> Result<Self> {
        let (term, Comparisons { labels, has_other_spelling }) =
            parse(text, keys).map_err(|mistake| pointing_at(mistake, text))?;
        let mut cost = Cost::Table;
        term.each_invariant(&mut |place| cost = cost.max(keys.invariants[place].cost));
        Ok(Self { term, cost, labels, has_other_spelling })
    }

    /// Whether it needs nothing but such invariants of the subject itself.
    pub fn needs_only(&self, keys: &Keys, is_such: fn(&Invariant) -> bool) -> bool {
        let mut are_all_such = true;
        self.term.each_invariant(&mut |place| are_all_such &= is_such(keys.invariants[place]));
        are_all_such
    }

    /// `find` gives the invariant at a place of the list. It is asked for each at most once. The
    /// parts of an `and` or an `or` go from the cheapest up, and stop once one decides it.
    pub fn decide(&self, mut find: impl FnMut(usize) -> Result<Value>) -> Result<Decision> {
        let mut found: Vec<(usize, Value)> = Vec::new();
        let mut find_once = |place| match found.iter().find(|(known, _)| *known == place) {
            Some((_, value)) => Ok(value.clone()),
            None => find(place).inspect(|value| found.push((place, value.clone()))),
        };
        Ok(match self.term.value(&mut find_once)? {
            Datum::Truth(true) => Decision::Yes,
            Datum::Unknown(place) => Decision::Open(place),
            _ => Decision::No,
        })
    }
}

fn pointing_at(Mistake((start, end), cause): Mistake, text: &str) -> Error {
    let (skipped, width) =
        (start.saturating_sub(CHARACTERS_SHOWN), (end - start).min(CHARACTERS_SHOWN));
    let shown = text.chars().skip(skipped).take(start - skipped + CHARACTERS_SHOWN);
    let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
    let marks = " ".repeat(start - skipped) + &"^".repeat(width);
    Error::input(format!(
        "in the condition, at column {}: {cause}\n  {shown}\n  {marks}",
        start + 1
    ))
}
