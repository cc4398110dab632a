//! Periods of a formula that need not be a polynomial, read off its shape.
//!
//! They make finite the question whether it is well defined on residues: 2^b mod 7 has the period
//! 3 in b, and C(b, 2) mod 4 has the period 8. A period holds from each point at which
//! [`Formula::modular`] has a value, and need not be the least.
//!
//! A sum or a product has the least common multiple of the periods of its parts. For the rest, the
//! value mod m is determined as follows, where d′ is the part of d whose primes divide m.
//!
//! | Formula | Is determined by |
//! |---|---|
//! | f/d | f mod md′ |
//! | C(f, k) | f mod md′, for d = k! |
//! | f mod d | f mod d |
//! | ⌊f/d⌋, for an integer f | f mod md |
//! | u^f, for a unit u and an integer f | f modulo the order of u |
//! | f^g otherwise | f mod m, and g itself |

use super::evaluate::{WordOrBig, factorial, shared_part};
use super::limits::MAX_DEGREE;
use super::tree::{BinaryOperator, Formula};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// No longer period is of use, as all points below it are to be evaluated.
const LONGEST: i64 = 1 << 24;

impl Formula {
    /// A period in one coordinate of the value mod `modulus`, or without one of the value itself.
    pub fn period(&self, coordinate: usize, modulus: Option<i64>) -> Option<i64> {
        if !self.mentions(coordinate) {
            return Some(1);
        }
        if modulus.is_some_and(|modulus| modulus > LONGEST) {
            return None;
        }
        let of = |part: &Self, modulus| part.period(coordinate, modulus);
        let both = |first: i64, second: i64| Some(first.lcm(&second)).filter(|&n| n <= LONGEST);
        let of_all = || self.parts().iter().try_fold(1, |all, part| both(all, of(part, modulus)?));
        let before_dividing = |part: &Self, divisor: i64| match modulus {
            Some(modulus) if divisor != 0 => {
                of(part, Some(modulus.times(&shared_part(&divisor, &modulus))?))
            }
            _ => of(part, None),
        };
        let word = |part: &Self| i64::of(part.as_number()?);
        match self {
            Self::Coordinate(_) => modulus,
            Self::Binary(BinaryOperator::Quotient, parts) if parts[1].as_number().is_some() => {
                before_dividing(&parts[0], word(&parts[1])?)
            }
            Self::Binary(BinaryOperator::Binomial, parts) => {
                let k = parts[1].as_number()?.to_usize().filter(|&k| k <= MAX_DEGREE)?;
                before_dividing(&parts[0], factorial(k)?)
            }
            Self::Binary(BinaryOperator::Mod, parts) => {
                of(&parts[0], Some(word(&parts[1]).filter(|&inner| inner > 0)?))
            }
            Self::Binary(BinaryOperator::Power, parts) => {
                let order = word(&parts[0]).zip(modulus).and_then(|(base, m)| unit_order(base, m));
                let order = order.filter(|_| parts[1].is_plainly_integer());
                both(of(&parts[0], modulus)?, of(&parts[1], order)?)
            }
            Self::Floor(inner) => match (&**inner, modulus) {
                (Self::Binary(BinaryOperator::Quotient, parts), Some(modulus))
                    if self.is_plainly_integer() =>
                {
                    of(&parts[0], Some(modulus.times(&word(&parts[1])?.abs())?))
                }
                _ => of(inner, None),
            },
            _ => of_all(),
        }
    }
}

/// The multiplicative order, unless the base is no unit.
fn unit_order(base: i64, modulus: i64) -> Option<i64> {
    let base = base.mod_floor(&modulus);
    let powers = std::iter::successors(Some(base), |power| Some(power * base % modulus));
    let is_unit = base.gcd(&modulus) == 1;
    is_unit.then(|| powers.take_while(|&power| power != 1 % modulus).count() as i64 + 1)
}
