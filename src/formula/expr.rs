//! A formula as it is written, and its value at integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::ops::{Add, Mul, Sub};

/// An unknown of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Var {
    /// The prime p. It sorts first, so a monomial starts with its power of p.
    Prime,
    /// A parameter or an auxiliary number, by its letter.
    Letter(char),
    /// A coordinate of the point with this letter, from 1; 0 where a point has only one.
    Coordinate(char, u8),
}

/// The prime.
pub const P: Expr = Expr::Var(Var::Prime);
/// The parameter x.
pub const X: Expr = letter('x');
/// The parameter a.
pub const A: Expr = letter('a');
/// The parameter ε.
pub const EPS: Expr = letter('ε');
/// The index of the subgroup K_i.
pub const I: Expr = letter('i');
/// 1/i mod p, and 0 for i = 0.
pub const J: Expr = letter('j');
/// The factor x′/x mod p² by which a repeat differs from its representative.
pub const T: Expr = letter('t');
/// (t − 1)/2 mod p.
pub const S: Expr = letter('s');

const fn letter(name: char) -> Expr {
    Expr::Var(Var::Letter(name))
}

impl Var {
    /// Coordinate number `place`, from 0, of a point that has `rank` of them.
    pub fn coordinate(point: char, place: usize, rank: usize) -> Self {
        Self::Coordinate(point, if rank == 1 { 0 } else { place as u8 + 1 })
    }

    /// The letter of the point and the place in it, from 0.
    pub fn place(self) -> Option<(char, usize)> {
        match self {
            Self::Prime | Self::Letter(_) => None,
            Self::Coordinate(point, index) => Some((point, index.saturating_sub(1).into())),
        }
    }
}

/// The coordinates of the point with this letter.
pub fn coordinates<const RANK: usize>(point: char) -> [Expr; RANK] {
    std::array::from_fn(|place| Expr::Var(Var::coordinate(point, place, RANK)))
}

/// A polynomial with integer values, in the shape in which it was written.
///
/// It is `Copy`, so that formulas need no `&` or `clone`. In exchange its nodes are never freed:
/// build an `Expr` only in a definition that runs once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expr {
    Number(u32),
    Var(Var),
    Binary(Op, &'static (Expr, Expr)),
    Choose2(&'static Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
}

/// The binomial coefficient n(n − 1)/2.
pub fn choose2(n: Expr) -> Expr {
    Expr::Choose2(Box::leak(Box::new(n)))
}

/// One way to read a formula: as a number, a polynomial or a string.
pub trait Reading {
    type Value;
    fn number(&self, number: u32) -> Self::Value;
    fn variable(&self, var: Var) -> Self::Value;
    fn binary(&self, op: Op, left: Self::Value, right: Self::Value) -> Self::Value;
    fn choose2(&self, n: Self::Value) -> Self::Value;
}

impl Expr {
    pub fn read<R: Reading>(self, reading: &R) -> R::Value {
        match self {
            Self::Number(number) => reading.number(number),
            Self::Var(var) => reading.variable(var),
            Self::Binary(op, (left, right)) => {
                reading.binary(op, left.read(reading), right.read(reading))
            }
            Self::Choose2(n) => reading.choose2(n.read(reading)),
        }
    }

    /// The exact value: on machine words, and again on big integers if those overflow.
    pub fn value<'a>(self, value_of: impl Fn(Var) -> &'a BigUint) -> BigInt {
        self.read(&Words(&value_of)).map_or_else(|| self.read(&Big(&value_of)), BigInt::from)
    }
}

/// The least non-negative residue.
pub fn residue(value: &BigInt, modulus: &BigUint) -> BigUint {
    value.mod_floor(&modulus.clone().into()).into_parts().1
}

struct Words<F>(F);

impl<'a, F: Fn(Var) -> &'a BigUint> Reading for Words<F> {
    type Value = Option<i128>;

    fn number(&self, number: u32) -> Option<i128> {
        Some(number.into())
    }

    fn variable(&self, var: Var) -> Option<i128> {
        self.0(var).to_i128()
    }

    fn binary(&self, op: Op, left: Option<i128>, right: Option<i128>) -> Option<i128> {
        match op {
            Op::Add => left?.checked_add(right?),
            Op::Sub => left?.checked_sub(right?),
            Op::Mul => left?.checked_mul(right?),
        }
    }

    fn choose2(&self, n: Option<i128>) -> Option<i128> {
        Some(n?.checked_mul(n?.checked_sub(1)?)? / 2)
    }
}

struct Big<F>(F);

impl<'a, F: Fn(Var) -> &'a BigUint> Reading for Big<F> {
    type Value = BigInt;

    fn number(&self, number: u32) -> BigInt {
        number.into()
    }

    fn variable(&self, var: Var) -> BigInt {
        self.0(var).clone().into()
    }

    fn binary(&self, op: Op, left: BigInt, right: BigInt) -> BigInt {
        match op {
            Op::Add => left + right,
            Op::Sub => left - right,
            Op::Mul => left * right,
        }
    }

    fn choose2(&self, n: BigInt) -> BigInt {
        (&n - 1) * n / 2
    }
}

/// Numbers for p and the parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Values(Vec<(Var, BigUint)>);

impl Values {
    pub fn new(p: &BigUint) -> Self {
        Self(vec![(Var::Prime, p.clone())])
    }

    /// Gives a number to one of the letters, such as [`X`].
    pub fn with(mut self, letter: Expr, value: BigUint) -> Self {
        let Expr::Var(var) = letter else { unreachable!("only a letter takes a value") };
        self.0.push((var, value));
        self
    }

    pub fn prime(&self) -> &BigUint {
        self.of(Var::Prime)
    }

    pub fn of(&self, var: Var) -> &BigUint {
        let found = self.0.iter().find(|(known, _)| *known == var);
        &found.expect("a family gives each letter of its formulas a value").1
    }

    /// The value of a formula without coordinates that is never negative, such as a count.
    pub fn natural(&self, expr: Expr) -> BigUint {
        expr.value(|var| self.of(var)).to_biguint().expect("the formula is never negative")
    }
}

impl From<u32> for Expr {
    fn from(number: u32) -> Self {
        Self::Number(number)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<Right: Into<Expr>> $name<Right> for Expr {
            type Output = Expr;
            fn $method(self, right: Right) -> Expr {
                Expr::Binary(Op::$name, Box::leak(Box::new((self, right.into()))))
            }
        }

        impl $name<Expr> for u32 {
            type Output = Expr;
            fn $method(self, right: Expr) -> Expr {
                Expr::from(self).$method(right)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_big_integers_or_report_the_overflow() {
        let formula = choose2(X - P) * X - P * P * (X + 3);
        let mut overflowed = [false; 2];
        for bits in 0..140 {
            let values = Values::new(&((BigUint::from(1u8) << bits) + 1u8))
                .with(X, (BigUint::from(3u8) << (bits / 2)) - 1u8);
            let value_of = |var| values.of(var);
            assert_eq!(formula.value(value_of), formula.read(&Big(value_of)));
            overflowed[usize::from(formula.read(&Words(value_of)).is_none())] = true;
        }
        assert_eq!(overflowed, [true, true]);
    }
}
