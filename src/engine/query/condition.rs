//! A condition such as `simple and dehornoy_class < size`, or any other expression, on any list of
//! invariants.

use super::evaluate::{Answer, Evaluation};
use super::parse::parse;
use super::term::{Datum, Term};
use super::token::Mistake;
use super::typed::{Comparisons, Sort};
use crate::engine::invariant::description::{Cost, Invariant, Keys};
use crate::value::Value;
use crate::{Error, Result};
use std::sync::Arc;

/// How much of a long condition an error shows, on each side of the mistake.
const CHARACTERS_SHOWN: usize = 60;

#[derive(Clone, Debug)]
pub struct Expression {
    term: Term,
    /// The labels that it names, each with whether it is to be the name of a brace. Only an
    /// enumeration tells whether they exist.
    pub labels: Vec<(String, bool)>,
}

impl Expression {
    /// An error shows its place in the text.
    pub fn parse(text: &str, keys: &Keys) -> Result<Self> {
        let (whole, Comparisons { labels, .. }) =
            parse(text, keys).map_err(|mistake| pointing_at(mistake, text, "expression"))?;
        Ok(Self { term: whole.term, labels })
    }

    /// The greatest cost of an invariant in it.
    pub fn cost(&self) -> Cost {
        self.term.cost()
    }

    /// Whether it needs nothing but such invariants of the subject itself.
    pub fn needs_only(&self, is_such: fn(&Invariant) -> bool) -> bool {
        !self.term.has_part(&|part| match part {
            Term::Invariant(reference) => {
                !reference.path.is_empty() || !is_such(&reference.invariant)
            }
            _ => matches!(part, Term::Parameter(_)),
        })
    }

    pub fn is_constant(&self) -> bool {
        self.needs_only(|_| false)
    }

    pub fn has_parameter(&self) -> bool {
        self.term.has_part(&|part| matches!(part, Term::Parameter(_)))
    }

    /// The invariant, if it is nothing but one, perhaps of a relative.
    pub fn only_invariant(&self) -> Option<&Invariant> {
        if let Term::Invariant(reference) = &self.term { Some(&reference.invariant) } else { None }
    }

    pub fn value(&self, answer: Answer) -> Result<Value> {
        Evaluation::new(answer).value(&self.term)
    }
}

/// An expression that is yes or no.
#[derive(Clone, Debug)]
pub struct Condition {
    pub expression: Expression,
    /// Whether some group or partition in it may be spelled otherwise than its key's values are.
    pub has_other_spelling: bool,
}

/// Whether a condition holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    Yes,
    No,
    /// It depends on the invariant of this name, which is not computed.
    Open(Arc<str>),
}

impl Condition {
    /// An error shows its place in the text.
    pub fn parse(text: &str, keys: &Keys) -> Result<Self> {
        let (whole, Comparisons { labels, has_other_spelling }) = parse(text, keys)
            .and_then(|(whole, comparisons)| Ok((whole.expect(Sort::Truth)?, comparisons)))
            .map_err(|mistake| pointing_at(mistake, text, "condition"))?;
        Ok(Self { expression: Expression { term: whole.term, labels }, has_other_spelling })
    }

    /// The parts of an `and` or an `or` go from the cheapest up, and stop once one decides it.
    pub fn decide(&self, answer: Answer) -> Result<Decision> {
        Ok(match Evaluation::new(answer).datum(&self.expression.term)? {
            Datum::Truth(true) => Decision::Yes,
            Datum::Unknown(name) => Decision::Open(name),
            _ => Decision::No,
        })
    }
}

fn pointing_at(Mistake((start, end), cause): Mistake, text: &str, what: &str) -> Error {
    let (skipped, width) =
        (start.saturating_sub(CHARACTERS_SHOWN), (end - start).min(CHARACTERS_SHOWN));
    let shown = text.chars().skip(skipped).take(start - skipped + CHARACTERS_SHOWN);
    let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
    let marks = " ".repeat(start - skipped) + &"^".repeat(width);
    Error::input(format!("in the {what}, at column {}: {cause}\n  {shown}\n  {marks}", start + 1))
}
