//! The parameters x, a, ε and K, and their ranges.

use super::{OddPrime, parse_natural};
use crate::Error;
use crate::formula::Notation;
use num_bigint::BigUint;
use num_traits::One;
use std::fmt;
use std::str::FromStr;

/// Values of the parameters. In a solution, those of its family are set and no others.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Parameters {
    /// 1 ≤ x ≤ p − 1 in A2 and A3, and 1 ≤ x ≤ (p − 1)/2 in B2 and B3.
    pub x: Option<BigUint>,
    /// 0 ≤ a ≤ p − 1, in B2 and C1.
    pub a: Option<BigUint>,
    /// ε, which is 1 or a non-square below p, in B2 and B3.
    pub eps: Option<BigUint>,
    /// The subgroup K, in B3 and C2.
    pub k: Option<Subgroup>,
}

/// The subgroup of the brace on whose cosets a solution lives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Subgroup {
    /// K = 1, which gives size p³.
    Trivial,
    /// K_i with 0 ≤ i ≤ p − 1, which gives size p².
    Indexed(BigUint),
}

/// Reads "trivial" or an index.
impl FromStr for Subgroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.eq_ignore_ascii_case("trivial") {
            return Ok(Self::Trivial);
        }
        parse_natural(text).map(Self::Indexed).ok_or_else(|| {
            Error::input(format!("k must be \"trivial\" or an index from 0 to p − 1, not {text:?}"))
        })
    }
}

impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Trivial => f.write_str("trivial"),
            Self::Indexed(index) => index.fmt(f),
        }
    }
}

impl Parameters {
    pub(crate) fn get(&self, range: Range) -> Option<&BigUint> {
        match (range, &self.k) {
            (Range::X | Range::XUpToSign, _) => self.x.as_ref(),
            (Range::A, _) => self.a.as_ref(),
            (Range::Eps, _) => self.eps.as_ref(),
            (Range::I, Some(Subgroup::Indexed(index))) => Some(index),
            (Range::I, _) => None,
        }
    }

    pub(crate) fn set(&mut self, range: Range, value: BigUint) {
        match range {
            Range::X | Range::XUpToSign => self.x = Some(value),
            Range::A => self.a = Some(value),
            Range::Eps => self.eps = Some(value),
            Range::I => self.k = Some(Subgroup::Indexed(value)),
        }
    }

    /// The parameters that are set, under the names of their flags and record keys.
    pub(crate) fn named(&self) -> Vec<(&'static str, String)> {
        let numbers = [("eps", &self.eps), ("a", &self.a), ("x", &self.x)];
        let numbers =
            numbers.into_iter().filter_map(|(name, n)| Some((name, n.as_ref()?.to_string())));
        numbers.chain(self.k.as_ref().map(|k| ("k", k.to_string()))).collect()
    }
}

/// A parameter with its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    X,
    XUpToSign,
    A,
    /// ε, which as in the paper may be 1 or any non-square.
    Eps,
    /// The index of K_i.
    I,
}

impl Range {
    /// The name of its flag and record key.
    pub fn key(self) -> &'static str {
        match self {
            Self::X | Self::XUpToSign => "x",
            Self::A => "a",
            Self::Eps => "eps",
            Self::I => "k",
        }
    }

    pub fn first(self) -> BigUint {
        u8::from(!matches!(self, Self::A | Self::I)).into()
    }

    pub fn last(self, p: &OddPrime) -> BigUint {
        if self == Self::XUpToSign { p.half() } else { p.get() - 1u8 }
    }

    pub fn admits(self, p: &OddPrime, value: &BigUint) -> bool {
        (self.first()..=self.last(p)).contains(value)
            && (self != Self::Eps || value.is_one() || p.is_non_square(value))
    }

    /// The number of values admitted.
    pub fn length(self, p: &OddPrime) -> BigUint {
        if self == Self::Eps { p.half() + 1u8 } else { self.last(p) + 1u8 - self.first() }
    }

    /// What is admitted at one prime, for a message.
    pub fn allowed(self, p: &OddPrime) -> String {
        match self {
            Self::Eps => format!("1 or a non-square below {p}, such as {}", p.least_non_square()),
            Self::I => format!("\"trivial\" or from 0 to {}", self.last(p)),
            _ => format!("from {} to {}", self.first(), self.last(p)),
        }
    }

    /// The range at every prime that gives each class once.
    pub fn write(self, notation: Notation) -> &'static str {
        match self {
            Self::X => notation.pick("1 ≤ x ≤ p − 1", "1 <= x <= p - 1", r"1 \le x \le p - 1"),
            Self::XUpToSign => {
                notation.pick("1 ≤ x ≤ (p − 1)/2", "1 <= x <= (p - 1)/2", r"1 \le x \le (p - 1)/2")
            }
            Self::A => notation.pick("0 ≤ a ≤ p − 1", "0 <= a <= p - 1", r"0 \le a \le p - 1"),
            Self::I => notation.pick("0 ≤ i ≤ p − 1", "0 <= i <= p - 1", r"0 \le i \le p - 1"),
            Self::Eps => notation.pick(
                "ε = 1 or the least non-square mod p",
                "eps = 1 or the least non-square mod p",
                r"\varepsilon = 1 \text{ or the least non-square mod } p",
            ),
        }
    }
}
