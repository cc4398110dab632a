//! Periods of a formula that need not be a polynomial, read off its shape.
//!
//! They make finite the question whether it is well defined on residues: 2^b mod 7 has the period
//! 3 in b, and C(b, 2) mod 4 has the period 8. A period holds from each point at which
//! [`Formula::modular`] has a value, and need not be the least.
//!
//! A sum or a product has the least common multiple of the periods of its parts. For the rest, the
//! value mod m is determined as follows, where d′ is the part of d whose primes divide m, and g is
//! an integer.
//!
//! | Formula | Is determined by |
//! |---|---|
//! | ng, for a number n | g mod m/gcd(m, n) |
//! | f/d | f mod md′ |
//! | C(f, k) | f mod md′, for d = lcm(1, …, k), by Vandermonde's identity |
//! | f mod d | f mod d |
//! | ⌊g/d⌋ | g mod md |
//! | f^(g/d), where always f^e = 1 | f mod m, and g mod ed |
//! | f^h otherwise | f mod m, and h itself |
//! | A function on Z/d at f, and [f = h mod d] | f and h mod d |

use super::limits::MAX_DEGREE;
use super::{BinaryOperator, Formula, Function, shared_part};
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// No longer period is of use, as all points below it are to be evaluated.
const LONGEST: i64 = 1 << 24;
/// The most points that are evaluated on big integers, and the largest order that is searched for.
const LONGEST_SEARCH: usize = 1 << 16;

/// The points that are reached from `start` by whole steps along each axis: all points, or all
/// representatives of one. Periods on it are counted in steps.
pub struct Grid {
    pub start: Vec<BigInt>,
    pub steps: Vec<BigInt>,
}

impl Grid {
    pub fn of_all_points(dimension: usize) -> Self {
        Self { start: vec![BigInt::ZERO; dimension], steps: vec![BigInt::one(); dimension] }
    }

    /// The points within one period of the start, unless they are too many.
    pub fn points(&self, periods: &[i64]) -> Option<impl Iterator<Item = Vec<BigInt>>> {
        volume(periods).filter(|&volume| volume <= LONGEST_SEARCH as i64)?;
        let axes = izip!(&self.start, &self.steps, periods);
        let axes = axes.map(|(start, step, &period)| (0..period).map(move |n| start + step * n));
        Some(axes.multi_cartesian_product())
    }
}

pub fn volume(sides: &[i64]) -> Option<i64> {
    sides.iter().try_fold(1i64, |volume, &side| volume.checked_mul(side))
}

impl Formula {
    /// A period along each axis of the value mod `modulus`, or without one of the value itself.
    pub fn periods(&self, grid: &Grid, modulus: Option<&BigInt>) -> Option<Vec<i64>> {
        let mut periods = vec![1; grid.steps.len()];
        if self.is_constant() || (modulus.is_some_and(One::is_one) && self.is_plainly_integer()) {
            return Some(periods);
        }
        let both = |first: Vec<i64>, second: Vec<i64>| -> Option<Vec<i64>> {
            izip!(first, second).map(|(m, n)| Some(m.lcm(&n)).filter(|&n| n <= LONGEST)).collect()
        };
        let before_dividing = |part: &Self, divisor: &BigInt| {
            part.periods(grid, modulus.map(|m| m * shared_part(divisor, m)).as_ref())
        };
        let modulus_of_parts = match self {
            Self::Coordinate(axis) => {
                let period = modulus? / modulus?.gcd(&grid.steps[*axis]);
                periods[*axis] = period.to_i64().filter(|&period| period <= LONGEST)?;
                return Some(periods);
            }
            Self::Product(factors) if self.is_plainly_integer() => {
                let numbers = factors.iter().filter_map(Self::as_number);
                modulus.map(|m| numbers.fold(m.clone(), |m, n| &m / m.gcd(n)))
            }
            Self::Call(Function::Table(_, table), parts) => {
                return izip!(parts, &table.sides).try_fold(periods, |all, (part, &side)| {
                    both(all, part.periods(grid, Some(&side.into()))?)
                });
            }
            Self::Call(Function::Kronecker, parts) => {
                Some(parts[2].as_number().filter(|d| d.is_positive())?.clone())
            }
            Self::Call(..) => return None,
            Self::Floor(inner) => return inner.periods_as_fraction(grid, modulus),
            Self::Binary(operator, parts) => match (operator, &**parts) {
                (BinaryOperator::Quotient, [f, Self::Number(d)]) if !d.is_zero() => {
                    return before_dividing(f, d);
                }
                (BinaryOperator::Binomial, [f, Self::Number(k)]) => {
                    let k = k.to_usize().filter(|&k| k <= MAX_DEGREE)?;
                    return before_dividing(
                        f,
                        &(1..=k).fold(BigInt::one(), |d, n| d.lcm(&n.into())),
                    );
                }
                (BinaryOperator::Mod, [f, Self::Number(d)]) if d.is_positive() => {
                    return f.periods(grid, Some(d));
                }
                (BinaryOperator::Power, [base, exponent]) if !exponent.is_constant() => {
                    let of_base = base.periods(grid, modulus)?;
                    let order = modulus.and_then(|m| base.common_order(grid, &of_base, m));
                    return both(of_base, exponent.periods_as_fraction(grid, order.as_ref())?);
                }
                (BinaryOperator::Quotient | BinaryOperator::Power, _) => modulus.cloned(),
                _ => None,
            },
            _ => modulus.cloned(),
        };
        let mut parts = self.parts().iter();
        parts.try_fold(periods, |all, part| {
            both(all, part.periods(grid, modulus_of_parts.as_ref())?)
        })
    }

    /// Periods after which the rational value has changed by an integer multiple of `modulus`.
    fn periods_as_fraction(&self, grid: &Grid, modulus: Option<&BigInt>) -> Option<Vec<i64>> {
        if let Self::Binary(BinaryOperator::Quotient, parts) = self
            && let [numerator, Self::Number(d)] = &**parts
            && numerator.is_plainly_integer()
            && !d.is_zero()
        {
            return numerator.periods(grid, modulus.map(|m| m * d.abs()).as_ref());
        }
        self.periods(grid, modulus.filter(|_| self.is_plainly_integer()))
    }

    /// An e such that f^e = 1 mod m for each value f on the grid, if all are units.
    fn common_order(&self, grid: &Grid, periods: &[i64], m: &BigInt) -> Option<BigInt> {
        // Even mod 1 the number 0 has no negative powers.
        if m.is_one() {
            return self.as_number().filter(|base| !base.is_zero()).map(|_| BigInt::one());
        }
        grid.points(periods)?.try_fold(BigInt::one(), |order, point| {
            let value = self.modular(&point, m).filter(|value| value.gcd(m).is_one())?;
            let kills = |exponent: &&BigInt| value.modpow(exponent, m).is_one();
            if kills(&&order) {
                return Some(order);
            }
            // An order that is too large to search for is of use only if it divides a step.
            let powers = std::iter::successors(Some(value.clone()), |n| Some(n * &value % m));
            let own = powers.take(LONGEST_SEARCH).position(|power| power.is_one());
            let steps = || grid.steps.iter().filter(kills).cloned().reduce(|m, n| m.gcd(&n));
            Some(order.lcm(&own.map(|place| (place + 1).into()).or_else(steps)?))
        })
    }

    /// The same value, with all divisions by numbers gathered into one, and likewise within each
    /// floor and exponent. That shows the period of ⌊b/3/3⌋, and the residue of (b/2)(b − 1).
    pub fn over_one_denominator(&self) -> Self {
        match self.fraction() {
            (numerator, d) if d.is_one() => numerator,
            (numerator, d) => Self::binary(BinaryOperator::Quotient, numerator, Self::Number(d)),
        }
    }

    fn fraction(&self) -> (Self, BigInt) {
        let scaled = |f: Self, n: BigInt| {
            if n.is_one() { f } else { Self::Product(vec![Self::Number(n), f]) }
        };
        let of_parts = || self.parts().iter().map(Self::fraction).unzip::<_, _, Vec<_>, Vec<_>>();
        let (numerator, denominator) = match self {
            Self::Negative(inner) => {
                let (numerator, d) = inner.fraction();
                (numerator.negated(), d)
            }
            Self::Floor(inner) => (Self::Floor(Box::new(inner.over_one_denominator())), 1.into()),
            Self::Sum(_) => {
                let (terms, denominators) = of_parts();
                let common = denominators.iter().fold(BigInt::one(), |all, d| all.lcm(d));
                let terms = izip!(terms, denominators).map(|(term, d)| scaled(term, &common / d));
                (Self::Sum(terms.collect()), common)
            }
            Self::Product(_) => {
                let (factors, denominators) = of_parts();
                (Self::Product(factors), denominators.into_iter().product())
            }
            Self::Binary(operator, parts) => match (operator, &**parts) {
                (BinaryOperator::Quotient, [f, Self::Number(n)]) if !n.is_zero() => {
                    let (numerator, d) = f.fraction();
                    (scaled(numerator, n.signum()), d * n.abs())
                }
                (BinaryOperator::Power, [f, k @ Self::Number(n)]) if let Some(n) = n.to_u8() => {
                    let (numerator, d) = f.fraction();
                    (Self::binary(*operator, numerator, k.clone()), d.pow(n.into()))
                }
                _ => {
                    let [left, right] = parts.each_ref().map(Self::over_one_denominator);
                    (Self::binary(*operator, left, right), 1.into())
                }
            },
            _ => (self.clone(), 1.into()),
        };
        // A larger denominator would give no period of use, and might grow without bound.
        if denominator.bits() > 64 { (self.clone(), 1.into()) } else { (numerator, denominator) }
    }
}
