//! Comparisons of labels, rewritten so that cheaper invariants decide them wherever they can.
//!
//! A label takes an enumeration of its order. But a solution can have the label 8.4.1 only if it has
//! order 8 and size 4, and two solutions have the same label only if they have the same fingerprint.

use super::term::{Datum, Equality, Operator, Reference, Term};
use crate::engine::invariant::description::{Domain, Keys};

/// A rewritten comparison has at most so many times the parts of the original.
pub const GROWTH: usize = 8;

/// What says the same as `left = right` or `left in right`, if `left` is a label or a brace's name.
pub fn with_fewer_enumerations(term: &Term, keys: &Keys) -> Option<Term> {
    let Term::Binary(left, operator, right) = term else { return None };
    let Term::Invariant(name) = &**left else { return None };
    let each = |other: &Term| {
        equal(name, other, keys).unwrap_or_else(|| is_equal((**left).clone(), other.clone()))
    };
    match (name.invariant.domain, operator, &**right) {
        (Domain::Label | Domain::BraceLabel, Operator::Equal(_), other) => Some(each(other)),
        (Domain::Label | Domain::BraceLabel, Operator::In(_), Term::List(others)) => {
            Some(Term::Any(others.iter().map(each).collect()))
        }
        _ => None,
    }
}

fn equal(name: &Reference, other: &Term, keys: &Keys) -> Option<Term> {
    let is_of_brace = |name: &Reference| matches!(name.invariant.domain, Domain::BraceLabel);
    let of = |name: &Reference, key| name.sibling(key, keys).map(|it| Term::Invariant(it.into()));
    let has = |key, value| Some(is_equal(of(name, key)?, Term::Constant(value)));
    let is_decomposable = |name| Some(Term::Not(of(name, "indecomposable")?.into()));
    let whole = || is_equal(Term::Invariant(name.clone().into()), other.clone());
    Some(match other {
        Term::Constant(Datum::Text(label)) => {
            let mut numbers = label.split('.').map(|number| number.parse::<u64>().ok());
            let mut tests = vec![has("order", Datum::integer(numbers.next()??))?];
            if !is_of_brace(name) {
                tests.push(has("size", Datum::integer(numbers.next()??))?);
            }
            Term::All([tests, vec![whole()]].concat())
        }
        // The brace of an indecomposable solution has a name.
        Term::Constant(Datum::None) if is_of_brace(name) => {
            let has_no_name = has("brace_fingerprint", Datum::None)?;
            Term::All(is_decomposable(name).into_iter().chain([has_no_name]).collect())
        }
        Term::Constant(Datum::None) => is_decomposable(name)?,
        Term::Invariant(other) => {
            let agree_in = |key| Some(is_equal(of(name, key)?, of(other, key)?));
            match (is_of_brace(name), is_of_brace(other)) {
                (true, true) => agree_in("brace_fingerprint")?,
                (false, false) => Term::Any(vec![
                    Term::All(vec![is_decomposable(name)?, is_decomposable(other)?]),
                    Term::All(vec![agree_in("size")?, agree_in("fingerprint")?]),
                ]),
                // The name of a brace is the label of a uniconnected solution.
                (is_brace_first, _) => {
                    let label = if is_brace_first { other } else { name };
                    let may_agree = Term::All(vec![agree_in("order")?, of(label, "uniconnected")?]);
                    Term::All(vec![Term::Any(vec![is_decomposable(label)?, may_agree]), whole()])
                }
            }
        }
        _ => return None,
    })
}

fn is_equal(left: Term, right: Term) -> Term {
    Term::Binary(left.into(), Operator::Equal(Equality::Exact), right.into())
}
