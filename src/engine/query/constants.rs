//! The constants with which a key is compared.
//!
//! One that the key can never be would select nothing, and that reads as "no counterexample". So it
//! is refused, with what to write. Any other gets the spelling that the key's values have.

use super::abelian;
use super::term::{Datum, Operator, Term};
use crate::engine::invariant::description::Domain;
use itertools::Itertools;
use num_bigint::BigUint;
use num_prime::nt_funcs::{factorize64, is_prime64};
use std::fmt::Display;

pub const FINGERPRINT_DIGITS: usize = 32;

/// A key, or a function of one, and the values that it can take.
#[derive(Clone)]
pub struct Quantity {
    pub name: String,
    pub domain: Domain,
    pub can_be_none: bool,
}

impl Quantity {
    /// Any one member of a list.
    pub fn member(&self) -> Self {
        let domain = match self.domain {
            Domain::AbelianGroup => Domain::PrimePower,
            Domain::Primes => Domain::Prime,
            Domain::Partitions => Domain::Partition,
            _ => Domain::Positive,
        };
        Self { name: format!("a member of {}", self.name), domain, can_be_none: false }
    }

    /// The message that it is never this, with what its values are, and so what to write.
    pub fn is_never(&self, what: impl Display) -> String {
        let values = match self.domain {
            Domain::Natural => "a whole number from 0",
            Domain::Positive => "a whole number from 1",
            Domain::PrimePower => "a prime power, so Z/6 has the members 2 and 3",
            Domain::Prime => "a prime",
            Domain::Primes => "a list of distinct primes, such as [2, 3]",
            Domain::AbelianGroup => "an abelian group, such as [4, 2], Z/4 × Z/2 or (Z/2)^3",
            Domain::Partition | Domain::Multiset => {
                "a list of whole numbers from 1, such as [6, 2]"
            }
            Domain::Partitions => "a list of cycle types of one size, such as [[4], [2, 1, 1]]",
            Domain::Tower => "a list of sizes that shrink, such as [8, 4, 1]",
            Domain::DescendingSeries => {
                "a list of orders, each a proper divisor of the one before, such as [8, 4, 1]"
            }
            Domain::AscendingSeries => {
                "a list of orders from 1, each a proper divisor of the next, such as [1, 4, 8]"
            }
            Domain::Label => "order.size.index with a size that divides the order, such as 8.4.1",
            Domain::BraceLabel => "a label order.order.index, such as 8.8.1",
            Domain::Fingerprint => {
                "32 hexadecimal digits, so write all of them, in quotes if none is a letter"
            }
            Domain::GroupDescription => {
                "an abelian group such as Z/4 × Z/2, or in quotes a whole description such as \
                 'non-abelian; centre 1; abelianised Z/2; element orders 2^3 3^2'"
            }
            Domain::OneOf(names) => &format!("one of {}", names().join(", ")),
            Domain::Truth | Domain::Record | Domain::Permutations => "yes or no",
        };
        let or_none = if self.can_be_none { "; or none" } else { "" };
        format!("{} is never {what}: it is {values}{or_none}", self.name)
    }

    /// Checks a term that is to equal this, as far as it is constant, and respells it.
    pub fn fit(&self, term: &mut Term) -> Result<(), String> {
        if let (Domain::Partitions, Term::List(members)) = (self.domain, &mut *term)
            && members.iter().all(|member| matches!(member, Term::List(_)))
        {
            members.iter_mut().try_for_each(|term| self.member().fit(term))?;
        }
        if let (Domain::AbelianGroup | Domain::Partition | Domain::Multiset, Term::List(parts)) =
            (self.domain, &*term)
        {
            parts.iter().try_for_each(refuse_power)?;
        }
        let Some(constant) = term.constant() else {
            let (Term::List(members), false) = (term, matches!(self.domain, Domain::Partitions))
            else {
                return Ok(());
            };
            let member = Self { domain: Domain::Positive, ..self.member() };
            return members.iter_mut().try_for_each(|term| member.fit(term));
        };
        let respelled = self.respelled(&constant).ok_or_else(|| {
            let backwards = match &constant {
                Datum::List(members) => {
                    self.respelled(&Datum::List(members.iter().rev().cloned().collect()))
                }
                _ => None,
            };
            let hint = backwards.map(|list| format!("; write {list}")).unwrap_or_default();
            self.is_never(&constant) + &hint
        })?;
        *term = Term::Constant(respelled);
        Ok(())
    }

    /// The constant in the spelling of its values, or `None` if it can never have this value.
    fn respelled(&self, constant: &Datum) -> Option<Datum> {
        let only_if = |is_possible: bool| is_possible.then(|| constant.clone());
        let text = || if let Datum::Text(text) = constant { Some(text.trim()) } else { None };
        let group = || text().map_or_else(|| constant.positives(), abelian::group);
        let chain = |is_step: fn(&BigUint, &BigUint) -> bool| {
            let orders = constant.positives().filter(|orders| !orders.is_empty())?;
            orders.iter().tuple_windows().all(|(a, b)| is_step(a, b)).then_some(orders)
        };
        match self.domain {
            _ if matches!(constant, Datum::None) => only_if(self.can_be_none),
            Domain::Natural => only_if(constant.natural().is_some()),
            Domain::Positive => only_if(constant.natural()? > BigUint::ZERO),
            Domain::PrimePower => {
                // A larger number is not factorised, and so passes.
                let factors = prime_powers(&[constant.natural().filter(|n| n.bits() > 0)?]);
                only_if(factors.is_none_or(|factors| factors.len() == 1))
            }
            Domain::Prime => only_if(may_be_prime(&constant.natural()?)),
            Domain::Primes => {
                let primes = constant.positives()?;
                only_if(primes.iter().all_unique() && primes.iter().all(may_be_prime))
            }
            Domain::AbelianGroup => Some(Datum::list(group()?)),
            Domain::Partition => only_if(!constant.positives()?.is_empty()),
            Domain::Multiset => only_if(constant.positives().is_some()),
            Domain::Partitions => {
                let types = constant.partitions()?;
                let size =
                    types.iter().map(|parts| parts.iter().sum::<BigUint>()).all_equal_value();
                only_if(size.is_ok_and(|size| size.bits() > 0))
            }
            Domain::Tower => only_if(chain(|a, b| a > b).is_some()),
            Domain::DescendingSeries => only_if(chain(|a, b| properly_divides(b, a)).is_some()),
            Domain::AscendingSeries => only_if(chain(properly_divides)?[0] == 1u8.into()),
            Domain::Label | Domain::BraceLabel => {
                let positive = |part: &str| part.parse().ok().filter(|&n: &usize| n > 0);
                let (order, size, index) = text()?.split('.').map(positive).collect_tuple()?;
                let (order, size, index) = (order?, size?, index?);
                order.is_multiple_of(size).then(|| Datum::Text(format!("{order}.{size}.{index}")))
            }
            Domain::Fingerprint => {
                text().filter(|text| is_fingerprint(text)).map(|text| Datum::Text(text.into()))
            }
            Domain::GroupDescription => match group() {
                Some(orders) => abelian_description(&orders).map(Datum::Text),
                None => non_abelian_description(text()?).map(Datum::Text),
            },
            Domain::OneOf(names) => {
                let text = text()?;
                names().into_iter().find(|name| name.eq_ignore_ascii_case(text)).map(Datum::Text)
            }
            Domain::Truth | Domain::Record | Domain::Permutations => {
                only_if(matches!(constant, Datum::Truth(_)))
            }
        }
    }
}

/// In a cycle type or the type of a group, 2³ often stands for three parts.
fn refuse_power(part: &Term) -> Result<(), String> {
    let Term::Binary(base, Operator::Power, exponent) = part else { return Ok(()) };
    let (Some(base), Some(count), Some(power)) =
        (base.constant(), exponent.constant(), part.constant())
    else {
        return Ok(());
    };
    Err(format!(
        "{base}^{count} can be read in two ways here: write {power}, or {count} parts {base} one by one"
    ))
}

pub fn is_fingerprint(text: &str) -> bool {
    text.len() == FINGERPRINT_DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A larger number is not tested, and so passes.
fn may_be_prime(number: &BigUint) -> bool {
    u64::try_from(number).ok().is_none_or(is_prime64)
}

fn properly_divides(a: &BigUint, b: &BigUint) -> bool {
    a < b && b % a == BigUint::ZERO
}

/// The prime powers in all these positive orders, ascending; `None` if one is too large to factorise.
pub fn prime_powers(orders: &[BigUint]) -> Option<Vec<u64>> {
    let orders: Vec<u64> = orders.iter().map(u64::try_from).try_collect().ok()?;
    let factors = orders.into_iter().flat_map(factorize64);
    Some(factors.map(|(p, exponent)| p.pow(exponent as u32)).sorted().collect())
}

fn abelian_description(orders: &[BigUint]) -> Option<String> {
    let name = prime_powers(orders)?.iter().map(|q| format!("Z/{q}")).join(" × ");
    Some(if name.is_empty() { "1".into() } else { name })
}

/// A description in which the orders are all there, in any spelling of its parts.
fn non_abelian_description(text: &str) -> Option<String> {
    let (kind, centre, abelianised, orders) = text.split(';').map(str::trim).collect_tuple()?;
    let centre = abelian::group(centre.strip_prefix("centre")?)?;
    let abelianised = abelian::group(abelianised.strip_prefix("abelianised")?)?;
    let order_and_count = |word: &str| {
        let (order, count) = word.split_once('^')?;
        Some((order.parse::<u32>().ok().filter(|&order| order > 1)?, count.parse::<u32>().ok()?))
    };
    let orders = orders.strip_prefix("element orders")?.split_whitespace().map(order_and_count);
    let orders = orders.sorted().collect::<Option<Vec<_>>>()?;
    // By Lagrange's theorem, most lists that were cut short fail this.
    let order = orders.iter().map(|&(_, count)| BigUint::from(count)).sum::<BigUint>() + 1u8;
    let of_groups = [&centre, &abelianised].map(|factors| factors.iter().product::<BigUint>());
    let mut divisors = orders.iter().map(|&(order, _)| order.into()).chain(of_groups);
    // A group of exponent 2 is abelian.
    let is_possible =
        divisors.all(|divisor| properly_divides(&divisor, &order)) && orders.last()?.0 > 2;
    let [centre, abelianised] = [centre, abelianised].map(|orders| abelian_description(&orders));
    let orders = orders.iter().map(|(order, count)| format!("{order}^{count}")).join(" ");
    (kind.eq_ignore_ascii_case("non-abelian") && is_possible).then_some(format!(
        "non-abelian; centre {}; abelianised {}; element orders {orders}",
        centre?, abelianised?
    ))
}
