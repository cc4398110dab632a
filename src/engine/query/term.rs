//! A condition as a tree, and its value.
//!
//! Arithmetic is exact, in fractions. What involves none, or divides by zero, is none; and none is
//! neither less nor greater than anything. What is not computed spreads, unless the other side of
//! an `and` or `or` decides the matter.

use super::abelian::are_isomorphic;
use crate::value::Value;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;

/// The most bits of a number that arithmetic may give.
const MOST_BITS: u64 = 1 << 18;

#[derive(Clone, Debug)]
pub enum ConditionTerm {
    Constant(Datum),
    /// An invariant is given by its place in the list.
    Invariant(usize),
    List(Vec<ConditionTerm>),
    Not(Box<ConditionTerm>),
    /// The parts of these two are sorted by their cost, the cheapest first.
    All(Vec<ConditionTerm>),
    Any(Vec<ConditionTerm>),
    Binary(Box<ConditionTerm>, Operator, Box<ConditionTerm>),
    Function(Function, Box<ConditionTerm>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Equal(Equality),
    Less,
    AtMost,
    In(Equality),
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// When two lists are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equality {
    Exact,
    /// The order of the members does not matter.
    AsMultisets,
    /// The members are lists, and the order matters neither among them nor within them.
    AsSetsOfMultisets,
    /// The members are the orders of cyclic factors. Those on the left must be prime powers.
    AsGroups,
}

impl Equality {
    pub fn holds(self, left: &Datum, right: &Datum) -> bool {
        let lists = || left.positives().zip(right.positives());
        match self {
            Self::Exact => left.equals(right),
            Self::AsMultisets => {
                lists().is_some_and(|(a, b)| a.iter().sorted().eq(b.iter().sorted()))
            }
            Self::AsSetsOfMultisets => {
                left.partitions().is_some_and(|a| right.partitions() == Some(a))
            }
            Self::AsGroups => lists().is_some_and(|(a, b)| are_isomorphic(&a, b)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Length,
    Least,
    Greatest,
    Sum,
}

/// A value while a condition is worked out.
#[derive(Clone, Debug)]
pub enum Datum {
    /// A numerator, and a positive denominator.
    Number(BigInt, BigInt),
    Truth(bool),
    Text(String),
    List(Vec<Datum>),
    None,
    /// It needs this invariant, which is not computed.
    Unknown(usize),
}

impl Datum {
    pub fn integer(integer: impl Into<BigInt>) -> Self {
        Self::Number(integer.into(), BigInt::one())
    }

    /// The constant that a word such as `yes` or `none` names.
    pub fn named(word: &str) -> Option<Self> {
        match &*word.to_lowercase() {
            "true" | "yes" => Some(Self::Truth(true)),
            "false" | "no" => Some(Self::Truth(false)),
            "none" | "null" => Some(Self::None),
            _ => None,
        }
    }

    pub fn list(numbers: Vec<BigUint>) -> Self {
        Self::List(numbers.into_iter().map(Self::integer).collect())
    }

    /// The number, if it is one of 0, 1, 2, ….
    pub fn natural(&self) -> Option<BigUint> {
        let Self::Number(numerator, denominator) = self else { return None };
        let (quotient, remainder) = numerator.div_rem(denominator);
        quotient.to_biguint().filter(|_| remainder.is_zero())
    }

    /// The members, if it is a list of whole numbers from 1.
    pub fn positives(&self) -> Option<Vec<BigUint>> {
        let Self::List(members) = self else { return None };
        members.iter().map(|member| member.natural().filter(|n| !n.is_zero())).collect()
    }

    /// The members, each ascending, if it is a list of lists of whole numbers from 1.
    pub fn partitions(&self) -> Option<BTreeSet<Vec<BigUint>>> {
        let Self::List(members) = self else { return None };
        members
            .iter()
            .map(|parts| Some(parts.positives()?.into_iter().sorted().collect()))
            .collect()
    }

    pub fn of(value: Value, invariant: usize) -> Self {
        match value {
            Value::NotComputed => Self::Unknown(invariant),
            Value::Bool(truth) => Self::Truth(truth),
            Value::Integer(integer) => Self::integer(integer),
            Value::Text(text) => Self::Text(text),
            Value::List(values) => {
                Self::List(values.into_iter().map(|value| Self::of(value, invariant)).collect())
            }
            _ => Self::None,
        }
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(a, b), Self::Number(c, d)) => Some((a * d).cmp(&(c * b))),
            _ => None,
        }
    }

    fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Truth(a), Self::Truth(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => a.eq_ignore_ascii_case(b),
            (Self::List(a), Self::List(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b))
            }
            (Self::None, Self::None) => true,
            _ => self.compare(other) == Some(Ordering::Equal),
        }
    }
}

/// A value is written as it would be in a condition.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(a, b) if a.is_multiple_of(b) => write!(f, "{}", a / b),
            Self::Number(a, b) => write!(f, "{a}/{b}"),
            Self::Truth(truth) => f.write_str(if *truth { "yes" } else { "no" }),
            Self::Text(text) => write!(f, "'{}'", text.replace(char::is_control, " ")),
            Self::List(members) => write!(f, "[{}]", members.iter().join(", ")),
            Self::None | Self::Unknown(_) => f.write_str("none"),
        }
    }
}

impl ConditionTerm {
    /// Whether it is plainly a whole number or none, whatever the invariants are.
    pub fn is_whole(&self) -> bool {
        match self {
            Self::Binary(_, Operator::Divide | Operator::Power, _) | Self::Function(..) => false,
            Self::Binary(left, _, right) => left.is_whole() && right.is_whole(),
            _ => true,
        }
    }

    /// Its value, if that needs no invariant.
    pub fn constant(&self) -> Option<Datum> {
        self.value(&mut |_| Err(Error::Cancelled)).ok()
    }

    /// Its value. `find` is asked only for the invariants that are needed.
    pub fn value(&self, find: &mut dyn FnMut(usize) -> Result<Value>) -> Result<Datum> {
        Ok(match self {
            Self::Constant(datum) => datum.clone(),
            Self::Invariant(place) => Datum::of(find(*place)?, *place),
            Self::List(terms) => {
                let members =
                    terms.iter().map(|term| term.value(find)).collect::<Result<Vec<_>>>()?;
                let unknown = members.iter().find(|member| matches!(member, Datum::Unknown(_)));
                unknown.cloned().unwrap_or(Datum::List(members))
            }
            Self::Not(term) => match term.value(find)? {
                unknown @ Datum::Unknown(_) => unknown,
                known => Datum::Truth(!matches!(known, Datum::Truth(true))),
            },
            Self::All(terms) => first_that_is(false, terms, find)?,
            Self::Any(terms) => first_that_is(true, terms, find)?,
            Self::Binary(left, operator, right) => {
                operator.apply(left.value(find)?, right.value(find)?)?
            }
            Self::Function(function, term) => function.apply(term.value(find)?)?,
        })
    }

    /// Calls `visit` on the place of each invariant that it names.
    pub fn each_invariant(&self, visit: &mut dyn FnMut(usize)) {
        match self {
            Self::Constant(_) => {}
            Self::Invariant(place) => visit(*place),
            Self::List(terms) | Self::All(terms) | Self::Any(terms) => {
                terms.iter().for_each(|term| term.each_invariant(visit));
            }
            Self::Not(term) | Self::Function(_, term) => term.each_invariant(visit),
            Self::Binary(left, _, right) => {
                left.each_invariant(visit);
                right.each_invariant(visit);
            }
        }
    }
}

/// `deciding` as soon as a term is that; or else its opposite, if all are known.
fn first_that_is(
    deciding: bool,
    terms: &[ConditionTerm],
    find: &mut dyn FnMut(usize) -> Result<Value>,
) -> Result<Datum> {
    let mut otherwise = Datum::Truth(!deciding);
    for term in terms {
        match term.value(find)? {
            unknown @ Datum::Unknown(_) => otherwise = unknown,
            known if matches!(known, Datum::Truth(true)) == deciding => {
                return Ok(Datum::Truth(deciding));
            }
            _ => {}
        }
    }
    Ok(otherwise)
}

impl Operator {
    fn apply(self, left: Datum, right: Datum) -> Result<Datum> {
        Ok(match (self, left, right) {
            (_, unknown @ Datum::Unknown(_), _) | (_, _, unknown @ Datum::Unknown(_)) => unknown,
            (Self::Equal(equality), left, right) => Datum::Truth(equality.holds(&left, &right)),
            (Self::Less, left, right) => {
                Datum::Truth(left.compare(&right).is_some_and(Ordering::is_lt))
            }
            (Self::AtMost, left, right) => {
                Datum::Truth(left.compare(&right).is_some_and(Ordering::is_le))
            }
            (Self::In(equality), left, Datum::List(members)) => {
                Datum::Truth(members.iter().any(|member| equality.holds(&left, member)))
            }
            (Self::In(_), ..) => Datum::Truth(false),
            (_, Datum::Number(a, b), Datum::Number(c, d)) => self.on_fractions((a, b), (c, d))?,
            _ => Datum::None,
        })
    }

    /// a/b and c/d under an operator of arithmetic; the last two arms are for the power. The result
    /// is not brought to lowest terms.
    fn on_fractions(self, (a, b): (BigInt, BigInt), (c, d): (BigInt, BigInt)) -> Result<Datum> {
        let (numerator, denominator) = match self {
            Self::Add => (a * &d + c * &b, b * d),
            Self::Subtract => (a * &d - c * &b, b * d),
            Self::Multiply => (a * c, b * d),
            Self::Divide => (a * d, b * c),
            Self::Remainder if c.is_zero() => return Ok(Datum::None),
            Self::Remainder => ((a * &d).mod_floor(&(c * &b)), b * d),
            _ if !c.is_multiple_of(&d) => {
                return Err(Error::input("in the condition, an exponent is no whole number"));
            }
            _ => {
                let bits = a.bits().max(b.bits());
                let fits = |&exponent: &u32| u64::from(exponent) * (bits - 1) <= MOST_BITS;
                let exponent =
                    u32::try_from(c.abs() / d).ok().filter(fits).ok_or_else(too_large)?;
                let (a, b) = (a.pow(exponent), b.pow(exponent));
                if c.is_negative() { (b, a) } else { (a, b) }
            }
        };
        if numerator.bits().max(denominator.bits()) > MOST_BITS {
            return Err(too_large());
        }
        Ok(match denominator.is_zero() {
            true => Datum::None,
            false => Datum::Number(numerator * denominator.signum(), denominator.abs()),
        })
    }
}

fn too_large() -> Error {
    Error::input(format!("in the condition, a number gets longer than {MOST_BITS} bits"))
}

impl Function {
    fn apply(self, list: Datum) -> Result<Datum> {
        let Datum::List(members) = list else { return Ok(list) };
        let has_none = members.iter().any(|member| matches!(member, Datum::None));
        let by_size = |a: &Datum, b: &Datum| a.compare(b).unwrap_or(Ordering::Equal);
        let mut members = members.into_iter();
        Ok(match self {
            Self::Length => Datum::integer(members.len()),
            _ if has_none => Datum::None,
            Self::Least => members.min_by(by_size).unwrap_or(Datum::None),
            Self::Greatest => members.max_by(by_size).unwrap_or(Datum::None),
            Self::Sum => {
                members.try_fold(Datum::integer(0), |sum, next| Operator::Add.apply(sum, next))?
            }
        })
    }
}
