//! The value of a formula without parameters, at integers.
//!
//! [`Formula::exact`] is the definition. [`Formula::modular`] reduces at each step, so that 2^b or
//! c^p stay small. That is right because reduction mod m is a ring homomorphism on the fractions
//! whose denominators are prime to m; where it meets another fraction, it gives up.

use super::limits::{MAX_BITS, MAX_DEGREE};
use super::{BinaryOperator, Formula, Function};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{CheckedAdd, FromPrimitive, One, Signed, ToPrimitive, Zero};
use std::fmt;

/// Why a formula has no value at some point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoValue {
    /// There is none: "it divides by 0".
    Undefined(String),
    /// There may be one, beyond the limits.
    TooLarge(String),
}

impl fmt::Display for NoValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Undefined(cause) | Self::TooLarge(cause)) = self;
        f.write_str(cause)
    }
}

/// The integers on which a formula is evaluated: machine words, or big integers.
pub trait Int: Integer + Signed + Clone + CheckedAdd + FromPrimitive + ToPrimitive {
    fn of(number: &BigInt) -> Option<Self>;
    /// The product, unless it is too large.
    fn times(&self, other: &Self) -> Option<Self>;
}

/// Numbers and products stay below 2⁶², so that no sign or quotient overflows.
impl Int for i64 {
    fn of(number: &BigInt) -> Option<Self> {
        number.to_i64().filter(|_| number.bits() < 62)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        self.checked_mul(*other).filter(|product| product.unsigned_abs() < 1 << 62)
    }
}

impl Int for BigInt {
    fn of(number: &BigInt) -> Option<Self> {
        Some(number.clone())
    }

    /// The limit leaves room for the product of two residues.
    fn times(&self, other: &Self) -> Option<Self> {
        (self.bits() + other.bits() <= 2 * MAX_BITS).then(|| self * other)
    }
}

impl Formula {
    /// The value as a least residue mod `modulus`, which is positive.
    pub fn residue(&self, point: &[BigInt], modulus: &BigInt) -> Result<BigInt, NoValue> {
        self.modular(point, modulus).map_or_else(|| residue_of(&self.exact(point)?, modulus), Ok)
    }

    /// The value as a rational number.
    pub fn exact(&self, point: &[BigInt]) -> Result<BigRational, NoValue> {
        match self {
            Self::Number(number) => Ok(number.clone().into()),
            Self::Parameter(name) => Err(NoValue::Undefined(format!("{name} has no value"))),
            Self::Coordinate(place) => Ok(point[*place].clone().into()),
            Self::Negative(inner) => Ok(-inner.exact(point)?),
            Self::Floor(inner) => Ok(inner.exact(point)?.floor()),
            Self::Sum(terms) => (terms.iter())
                .try_fold(BigRational::zero(), |sum, term| bounded(sum + term.exact(point)?)),
            Self::Product(factors) => (factors.iter())
                .try_fold(BigRational::one(), |so_far, next| bounded(so_far * next.exact(point)?)),
            Self::Binary(BinaryOperator::Mod, parts) => {
                let modulus = as_modulus(&parts[1].exact(point)?)?;
                Ok(parts[0].residue(point, &modulus)?.into())
            }
            Self::Binary(operator, parts) => {
                operator.apply(parts[0].exact(point)?, parts[1].exact(point)?)
            }
            Self::Call(function, parts) => {
                let place = |sides: &[usize]| {
                    sides.iter().zip(parts).try_fold(0, |place, (&side, part)| {
                        let residue = part.residue(point, &side.into())?;
                        Ok(place * side + residue.to_usize().expect("it is below the side"))
                    })
                };
                Ok(BigRational::from(match function {
                    Function::Named(name) => {
                        Err(NoValue::Undefined(format!("{name} has no value")))?
                    }
                    Function::Table(_, table) => table.values[place(&table.sides)?].clone(),
                    Function::Unfinished(sides) => point[place(sides)?].clone(),
                    Function::Kronecker => {
                        let modulus = as_modulus(&parts[2].exact(point)?)?;
                        (parts[0].residue(point, &modulus)? == parts[1].residue(point, &modulus)?)
                            .into()
                    }
                }))
            }
        }
    }

    /// The least residue, if it can be found from residues alone.
    pub fn modular<T: Int>(&self, point: &[T], modulus: &T) -> Option<T> {
        let value = |part: &Self| part.modular(point, modulus);
        let unreduced = match self {
            Self::Negative(inner) => -value(inner)?,
            Self::Sum(terms) => {
                terms.iter().try_fold(T::zero(), |sum, term| sum.checked_add(&value(term)?))?
            }
            Self::Product(factors) => (factors.iter())
                .try_fold(T::one(), |so_far, next| multiply(&so_far, &value(next)?, modulus))?,
            Self::Binary(BinaryOperator::Quotient, parts) => match parts[1].as_number() {
                Some(divisor) => {
                    divide(|wide| parts[0].modular(point, wide), &T::of(divisor)?, modulus)?
                }
                None => value(&parts[0])?.times(&inverse(&value(&parts[1])?, modulus)?)?,
            },
            Self::Binary(BinaryOperator::Power, parts) => {
                power(value(&parts[0])?, parts[1].integer(point)?, modulus)?
            }
            Self::Binary(BinaryOperator::Binomial, parts) => {
                let k = parts[1].integer(point)?.to_usize().filter(|&k| k <= MAX_DEGREE)?;
                let falling = |wide: &T| {
                    let n = parts[0].modular(point, wide)?;
                    (0..k).try_fold(T::one(), |so_far, step| {
                        multiply(&so_far, &(n.clone() - T::from_usize(step)?), wide)
                    })
                };
                divide(falling, &factorial(k)?, modulus)?
            }
            _ => self.integer(point)?,
        };
        // Most values are residues already, and a division is slow.
        let is_reduced = !unreduced.is_negative() && unreduced < *modulus;
        Some(if is_reduced { unreduced } else { unreduced.mod_floor(modulus) })
    }

    /// The value, if it is an integer that is quickly found: an exponent, say.
    pub(super) fn integer<T: Int>(&self, point: &[T]) -> Option<T> {
        let quotient = |[dividend, divisor]: &[Self; 2]| {
            let divisor = divisor.integer(point).filter(|divisor| !divisor.is_zero())?;
            Some(dividend.integer(point)?.div_mod_floor(&divisor))
        };
        match self {
            Self::Number(number) => T::of(number),
            Self::Parameter(_) | Self::Call(Function::Named(_), _) => None,
            Self::Call(Function::Table(_, table), parts) => {
                T::of(&table.values[place_in_table(&table.sides, parts, point)?])
            }
            Self::Call(Function::Unfinished(sides), parts) => point
                .get(place_in_table(sides, parts, point)?)
                .filter(|it| !it.is_negative())
                .cloned(),
            Self::Call(Function::Kronecker, parts) => {
                let modulus = parts[2].integer(point).filter(T::is_positive)?;
                let is_equal =
                    parts[0].modular(point, &modulus)? == parts[1].modular(point, &modulus)?;
                T::from_u8(is_equal.into())
            }
            Self::Coordinate(place) => Some(point[*place].clone()),
            Self::Negative(inner) => Some(-inner.integer(point)?),
            Self::Floor(inner) => match &**inner {
                Self::Binary(BinaryOperator::Quotient, parts) => Some(quotient(parts)?.0),
                other => other.integer(point),
            },
            Self::Sum(terms) => terms.iter().try_fold(T::zero(), |sum, term| {
                sum.checked_add(&term.integer(point)?)?.times(&T::one())
            }),
            Self::Product(factors) => factors
                .iter()
                .try_fold(T::one(), |so_far, next| so_far.times(&next.integer(point)?)),
            Self::Binary(BinaryOperator::Quotient, parts) => {
                quotient(parts).and_then(|(quotient, rest)| rest.is_zero().then_some(quotient))
            }
            Self::Binary(BinaryOperator::Mod, parts) => {
                parts[0].modular(point, &parts[1].integer(point).filter(T::is_positive)?)
            }
            Self::Binary(operator, parts) => {
                let n = parts[0].integer(point)?;
                let k = parts[1].integer(point)?.to_usize().filter(|&k| k <= MAX_DEGREE)?;
                (0..k).map(T::from_usize).try_fold(T::one(), |so_far, step| match operator {
                    BinaryOperator::Power => so_far.times(&n),
                    _ => Some(so_far.times(&(n.clone() - step.clone()?))? / (step? + T::one())),
                })
            }
        }
    }
}

/// Where a table with these sides has its value at these arguments.
pub fn place_in_table<T: Int>(
    sides: &[usize],
    arguments: &[Formula],
    point: &[T],
) -> Option<usize> {
    sides.iter().zip(arguments).try_fold(0, |place, (&side, argument)| {
        Some(place * side + argument.modular(point, &T::from_usize(side)?)?.to_usize()?)
    })
}

impl BinaryOperator {
    pub(super) fn apply(
        self,
        left: BigRational,
        right: BigRational,
    ) -> Result<BigRational, NoValue> {
        let by_zero = || Err(NoValue::Undefined("it divides by 0".into()));
        match self {
            Self::Quotient if right.is_zero() => by_zero(),
            Self::Quotient => bounded(left / right),
            Self::Mod => Ok(residue_of(&left, &as_modulus(&right)?)?.into()),
            _ if !right.is_integer() => {
                Err(NoValue::Undefined(format!("an exponent or the k of C(n, k) is {right}")))
            }
            Self::Power if left.is_zero() && right.is_negative() => by_zero(),
            Self::Power if right.is_zero() => Ok(BigRational::one()),
            Self::Power if left.is_zero() || left.abs().is_one() => {
                Ok(if right.numer().is_even() { left.abs() } else { left })
            }
            Self::Power => {
                let fits = |exponent: &i32| {
                    (bits(&left) - 1).saturating_mul(exponent.unsigned_abs().into()) <= MAX_BITS
                };
                bounded(left.pow(right.numer().to_i32().filter(fits).ok_or_else(too_many_bits)?))
            }
            Self::Binomial if right.is_negative() => Ok(BigRational::zero()),
            Self::Binomial => {
                let k = right.numer().to_usize().filter(|&k| k <= MAX_DEGREE).ok_or_else(|| {
                    NoValue::TooLarge(format!("the k of C(n, k) is above the limit {MAX_DEGREE}"))
                })?;
                (0..k).map(BigInt::from).try_fold(BigRational::one(), |so_far, step| {
                    bounded(so_far * (&left - &step) / (step + 1))
                })
            }
        }
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn too_many_bits() -> NoValue {
    NoValue::TooLarge(format!("a power or a product is above the limit of {MAX_BITS} bits"))
}

fn bounded(value: BigRational) -> Result<BigRational, NoValue> {
    if bits(&value) <= MAX_BITS { Ok(value) } else { Err(too_many_bits()) }
}

fn as_modulus(value: &BigRational) -> Result<BigInt, NoValue> {
    if value.is_integer() && value.is_positive() {
        return Ok(value.to_integer());
    }
    Err(NoValue::Undefined(format!("it reduces mod {value}, which is no positive integer")))
}

pub(super) fn residue_of(value: &BigRational, modulus: &BigInt) -> Result<BigInt, NoValue> {
    let inverse = value
        .denom()
        .modinv(modulus)
        .ok_or_else(|| NoValue::Undefined(format!("{value} is no residue mod {modulus}")))?;
    Ok((value.numer() * inverse).mod_floor(modulus))
}

/// The largest divisor of `number`, which is not 0, whose primes all divide `modulus`.
pub fn shared_part<T: Int>(number: &T, modulus: &T) -> T {
    let mut rest = number.abs();
    let mut common = rest.gcd(modulus);
    while !common.is_one() {
        rest = rest / common.clone();
        common = rest.gcd(&common);
    }
    number.abs() / rest
}

fn factorial<T: Int>(k: usize) -> Option<T> {
    (1..=k).try_fold(T::one(), |so_far, next| so_far.times(&T::from_usize(next)?))
}

fn multiply<T: Int>(left: &T, right: &T, modulus: &T) -> Option<T> {
    Some(left.times(right)?.mod_floor(modulus))
}

/// The inverse of a unit. Zero has none even mod 1, as it may stand for the number 0.
fn inverse<T: Int>(residue: &T, modulus: &T) -> Option<T> {
    let euclid = residue.extended_gcd(modulus);
    (euclid.gcd.is_one() && !residue.is_zero()).then(|| euclid.x.mod_floor(modulus))
}

/// Divides by a number. The part of it that is no unit must cancel, so the dividend is asked for
/// modulo that much more.
fn divide<T: Int>(dividend: impl Fn(&T) -> Option<T>, divisor: &T, modulus: &T) -> Option<T> {
    let shared = (!divisor.is_zero()).then(|| shared_part(divisor, modulus))?;
    let (quotient, rest) = dividend(&modulus.times(&shared)?)?.div_mod_floor(&shared);
    let unit = (divisor.clone() / shared).mod_floor(modulus);
    rest.is_zero().then(|| quotient.times(&inverse(&unit, modulus)?))?
}

fn power<T: Int>(base: T, exponent: T, modulus: &T) -> Option<T> {
    let mut square = if exponent.is_negative() { inverse(&base, modulus)? } else { base };
    let (mut result, mut rest, two) = (T::one(), exponent.abs(), T::one() + T::one());
    while !rest.is_zero() {
        if rest.is_odd() {
            result = multiply(&result, &square, modulus)?;
        }
        (square, rest) = (multiply(&square, &square, modulus)?, rest / two.clone());
    }
    Some(result)
}
