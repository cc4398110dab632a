//! Comparisons and membership. Here a key meets its constants.

use super::constants::{Quantity, prime_powers};
use super::term::{ConditionTerm, Datum, Equality, Operator};
use super::token::Mistake;
use super::typed::{Parse, Sort, TypedTerm};
use crate::invariant::description::Domain;
use num_bigint::BigUint;
use std::mem::discriminant;

/// Builds the comparisons of one condition, and keeps what only their parts tell.
#[derive(Default)]
pub struct Comparisons {
    /// The labels that it names, each with whether it is to be the name of a brace.
    pub labels: Vec<(String, bool)>,
    /// Whether some group or partition may be spelled otherwise than its key's values are.
    pub has_other_spelling: bool,
}

impl Comparisons {
    /// Any two values of one sort can be equal, but only numbers are ordered.
    pub fn compare(&mut self, left: TypedTerm, sign: &str, right: TypedTerm) -> Parse {
        match sign {
            "=" => self.equal(left, right),
            "!=" => self.equal(left, right)?.negated(),
            "<" => left.on_numbers(Operator::Less, right, Sort::Truth),
            "<=" => left.on_numbers(Operator::AtMost, right, Sort::Truth),
            ">" => right.on_numbers(Operator::Less, left, Sort::Truth),
            _ => right.on_numbers(Operator::AtMost, left, Sort::Truth),
        }
    }

    fn equal(&mut self, left: TypedTerm, right: TypedTerm) -> Parse {
        // The side that says more about the comparison goes on the left.
        let rank = |side: &TypedTerm| {
            (side.quantity.as_ref().map(|known| equality(known) as u8), modulus(side).is_some())
        };
        let (key, mut other) =
            if rank(&right) > rank(&left) { (right, left) } else { (left, right) };
        let span = other.span;
        self.fit(&key, &mut other.term).map_err(|cause| Mistake(span, cause))?;
        if let Some((ours, theirs)) = key.quantity.as_ref().zip(other.quantity.as_ref())
            && (key.sort, other.sort) == (Sort::Text, Sort::Text)
            && !are_alike(ours.domain, theirs.domain)
        {
            return Err(Mistake(
                span,
                format!("{}, so it is never {}", ours.in_words(), theirs.name),
            ));
        }
        let is_fitted = key.quantity.is_some() && other.term.constant().is_some();
        if !is_fitted && !key.sort.goes_with(other.sort) {
            return other.expect(key.sort);
        }
        let equality = key.quantity.as_ref().map_or(Equality::Exact, equality);
        key.binary(Operator::Equal(equality), other, Sort::Truth)
    }

    /// Whether `member` is in the `list`.
    pub fn member_of(&mut self, mut member: TypedTerm, mut list: TypedTerm) -> Parse {
        let mut is_fitted = false;
        if let ConditionTerm::List(terms) = &mut list.term {
            for term in &mut *terms {
                self.fit(&member, term).map_err(|cause| Mistake(list.span, cause))?;
            }
            is_fitted =
                member.quantity.is_some() && terms.iter().all(|term| term.constant().is_some());
        } else if let Some(of_list) = list.quantity.as_ref().filter(|_| list.sort == Sort::Numbers)
            && matches!(member.sort, Sort::Number | Sort::None)
        {
            of_list.member().fit(&mut member.term).map_err(|cause| Mistake(member.span, cause))?;
        }
        if !is_fitted && !list.sort.member().is_some_and(|sort| sort.goes_with(member.sort)) {
            let [outer, inner] = [list.sort, member.sort].map(Sort::in_words);
            return Err(Mistake(list.span, format!("this is {outer}, so {inner} cannot be in it")));
        }
        let equality = member.quantity.as_ref().map_or(Equality::Exact, equality);
        member.binary(Operator::In(equality), list, Sort::Truth)
    }

    /// Checks and respells a term that is to equal `key`.
    fn fit(&mut self, key: &TypedTerm, term: &mut ConditionTerm) -> Result<(), String> {
        if let Some(modulus) = modulus(key)
            && let Some(value @ Datum::Number(..)) = term.constant()
            && (value.compare(&Datum::integer(0)).is_some_and(|order| order.is_lt())
                || value.compare(&modulus).is_some_and(|order| order.is_ge()))
        {
            return Err(format!(
                "a remainder modulo {modulus} is from 0 and below {modulus}, so it is never \
                 {value}; write ({value} mod {modulus})"
            ));
        }
        let Some(quantity) = &key.quantity else { return Ok(()) };
        quantity.fit(term)?;
        let constant = term.constant();
        let parts = constant.as_ref().and_then(Datum::positives);
        match (quantity.domain, constant) {
            (Domain::Label | Domain::BraceLabel, Some(Datum::Text(label))) => {
                self.labels.push((label, matches!(quantity.domain, Domain::BraceLabel)));
            }
            (Domain::AbelianGroup, _) => {
                let is_usual = |orders: Vec<_>| {
                    prime_powers(&orders)
                        .is_some_and(|all| all.into_iter().map(BigUint::from).eq(orders))
                };
                self.has_other_spelling |= !parts.is_some_and(is_usual);
            }
            (Domain::Partition | Domain::Multiset, _) => {
                self.has_other_spelling |=
                    !parts.is_some_and(|parts| parts.iter().rev().is_sorted());
            }
            _ => {}
        }
        Ok(())
    }
}

fn equality(quantity: &Quantity) -> Equality {
    match quantity.domain {
        Domain::AbelianGroup => Equality::AsGroups,
        Domain::Partition | Domain::Multiset => Equality::AsMultisets,
        _ => Equality::Exact,
    }
}

/// Whether two kinds of names have a name in common.
fn are_alike(ours: Domain, theirs: Domain) -> bool {
    let is_label = |domain| matches!(domain, Domain::Label | Domain::BraceLabel);
    discriminant(&ours) == discriminant(&theirs) || is_label(ours) && is_label(theirs)
}

/// The modulus of a remainder, if that is a positive constant.
fn modulus(term: &TypedTerm) -> Option<Datum> {
    let ConditionTerm::Binary(_, Operator::Remainder, modulus) = &term.term else { return None };
    modulus.constant().filter(|modulus| modulus.natural().is_some_and(|n| n.bits() > 0))
}
