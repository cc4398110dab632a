//! Comparisons of labels, rewritten so that cheaper invariants decide them wherever they can.
//!
//! A label takes an enumeration of its order. But a solution can have the label 8.4.1 only if it has
//! order 8 and size 4, and two solutions have the same label only if they have the same fingerprint.
//! Two solutions or braces that both have no name are neither called the same nor different.

use super::term::{Datum, Equality, Operator, Reference, Term};
use crate::engine::invariant::description::{Domain, Keys};

/// A rewritten comparison has at most so many times the parts of the original.
pub const GROWTH: usize = 12;

/// Whether it is a label, or a name of a brace. Only those names can be none.
pub fn is_name(Reference { invariant, .. }: &Reference) -> bool {
    matches!(invariant.domain, Domain::Label | Domain::BraceLabel | Domain::Fingerprint)
        && invariant.can_be_none
}

/// What is to be evaluated for `left = right` or `left in right`, where `left` [`is_name`].
pub fn rewritten(term: &Term, keys: &Keys) -> Option<Term> {
    let Term::Binary(left, operator, right) = term else { return None };
    let Term::Invariant(name) = &**left else { return None };
    let each = |name: &Reference, other: &Term| {
        let is_label = !matches!(name.invariant.domain, Domain::Fingerprint);
        let cheaper = is_label.then(|| equal(name, other, keys)).flatten();
        cheaper.unwrap_or_else(|| is_equal(Term::Invariant(name.clone().into()), other.clone()))
    };
    match (operator, &**right) {
        (Operator::Equal(_), Term::Invariant(other)) if is_name(other) => {
            let (ours, theirs) = (&name.name, &other.name);
            let refusal = format!(
                "{ours} and {theirs} are both none, which does not say whether they are isomorphic: \
                 add `{ours} != none and` to leave such cases out, or compare solutions by `fingerprint`"
            );
            let exists = |name| Term::Not(each(name, &Term::Constant(Datum::None)).into());
            let one_exists = Term::Any(vec![exists(name), exists(other)]);
            Some(Term::All(vec![
                Term::Required(one_exists.into(), refusal.into()),
                each(name, right),
            ]))
        }
        (Operator::Equal(_), other) => Some(each(name, other)),
        (Operator::In(_), Term::List(others)) => {
            Some(Term::Any(others.iter().map(|other| each(name, other)).collect()))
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
                // One of the two has a label, so equal fingerprints give equal labels.
                (false, false) => Term::All(vec![agree_in("size")?, agree_in("fingerprint")?]),
                // The name of a brace is the label of a uniconnected solution.
                (is_brace_first, _) => {
                    let label = if is_brace_first { other } else { name };
                    Term::All(vec![agree_in("order")?, of(label, "uniconnected")?, whole()])
                }
            }
        }
        _ => return None,
    })
}

fn is_equal(left: Term, right: Term) -> Term {
    Term::Binary(left.into(), Operator::Equal(Equality::Exact), right.into())
}
