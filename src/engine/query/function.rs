//! The functions of a query: `primes` of a number, and all others of a list.

use super::evaluate::Steps;
use super::term::{Datum, Operator};
use crate::formula::is_prime;
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_prime::nt_funcs::{factorize64, primes};
use num_traits::{One, Zero};
use std::cmp::Ordering;

/// The order of a group on the points of a table has no prime factor above this.
const LARGEST_TRIAL_DIVISOR: u64 = crate::algebra::table::MAX_SIZE as u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Length,
    Least,
    Greatest,
    Sum,
    Gcd,
    Lcm,
    Primes,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "len" | "length" => Self::Length,
            "min" => Self::Least,
            "max" => Self::Greatest,
            "sum" => Self::Sum,
            "gcd" => Self::Gcd,
            "lcm" => Self::Lcm,
            "primes" => Self::Primes,
            _ => return None,
        })
    }

    pub fn apply(self, argument: Datum, steps: &mut Steps) -> Result<Datum> {
        let members = match argument {
            Datum::List(members) => members,
            Datum::Number(..) => {
                return prime_divisors(argument.whole("primes")?.magnitude(), steps)
                    .map(Datum::list);
            }
            none_or_unknown => return Ok(none_or_unknown),
        };
        let has_none = members.iter().any(|member| matches!(member, Datum::None));
        let by_size = |a: &Datum, b: &Datum| a.compare(b).unwrap_or(Ordering::Equal);
        let mut members = members.into_iter();
        Ok(match self {
            Self::Length => Datum::integer(members.len()),
            _ if has_none => Datum::None,
            Self::Least => members.min_by(by_size).unwrap_or(Datum::None),
            Self::Greatest => members.max_by(by_size).unwrap_or(Datum::None),
            _ => {
                members.try_fold(Datum::integer(u8::from(self == Self::Lcm)), |so_far, next| {
                    steps.spend(so_far.steps())?;
                    match self {
                        Self::Gcd => {
                            Ok(Datum::integer(gcd(so_far.whole("gcd")?, next.whole("gcd")?)))
                        }
                        Self::Lcm => lcm(so_far.whole("lcm")?, next.whole("lcm")?),
                        _ => Operator::Add.apply(so_far, next),
                    }
                })?
            }
        })
    }
}

/// One step of Euclid's algorithm comes first, as the binary one is slow on numbers of unlike length.
fn gcd(a: BigInt, b: BigInt) -> BigInt {
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    if short.is_zero() { long.gcd(&short) } else { (long % &short).gcd(&short) }
}

fn lcm(a: BigInt, b: BigInt) -> Result<Datum> {
    let divisor = gcd(a.clone(), b.clone()).max(BigInt::one());
    let [a, b] = [a / divisor, b].map(|factor| Datum::integer(factor.into_parts().1));
    Operator::Multiply.apply(a, b)
}

/// The prime divisors, ascending. A number above 2⁶⁴ must be a product of small primes and of a power
/// of one more prime, as every size and order is.
fn prime_divisors(number: &BigUint, steps: &mut Steps) -> Result<Vec<BigUint>> {
    if number.is_zero() {
        return Err(Error::input(
            "in the query, primes(0) is asked for, and every prime divides 0",
        ));
    }
    let (mut rest, mut found) = (number.clone(), Vec::new());
    if rest.bits() > u64::BITS.into() {
        for p in primes(LARGEST_TRIAL_DIVISOR) {
            let length = rest.bits();
            while steps.spend(1 + length / 512).map(|()| (&rest % p).is_zero())? {
                rest /= p;
            }
            found.extend((rest.bits() < length).then(|| p.into()));
        }
    }
    steps.spend(rest.bits().pow(2) / 4)?;
    if let Ok(small) = u64::try_from(&rest) {
        found.extend(factorize64(small).into_keys().map(BigUint::from));
        return Ok(found);
    }
    let most_factors = (rest.bits() / u64::from(LARGEST_TRIAL_DIVISOR.ilog2())) as u32;
    let root = |n: u32| Some(rest.nth_root(n)).filter(|root| root.pow(n) == rest);
    let base = (1..=most_factors).rev().find_map(root).expect("the first root is exact");
    match u64::try_from(&base) {
        Ok(small) => found.extend(factorize64(small).into_keys().map(BigUint::from)),
        _ if is_prime(&base) => found.push(base),
        _ => return Err(Error::input(format!("in the query, {base} is too large to factorise"))),
    }
    Ok(found)
}
