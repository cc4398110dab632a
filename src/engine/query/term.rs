//! An expression as a tree, its values, and the operators on them.
//!
//! Arithmetic is exact, in fractions. What involves none, or divides by zero, is none; and none is
//! neither less nor greater than anything.

use super::abelian::are_isomorphic;
use super::function::Function;
use super::typed::Sort;
use crate::engine::invariant::description::{Cost, Invariant, Keys, Relative};
use crate::value::Value;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The most bits of a number that arithmetic may give.
const MOST_BITS: u64 = 1 << 18;

#[derive(Clone, Debug)]
pub enum Term {
    Constant(Datum),
    Invariant(Box<Reference>),
    /// `let.a`, by its name.
    Parameter(Arc<str>),
    /// A variable is given by the number of those that are bound around it.
    Variable(usize),
    /// A term whose sort is known only once it has a value, and the sort that it must have.
    Checked(Sort, Box<Term>),
    List(Vec<Term>),
    Not(Box<Term>),
    /// The parts of these two are sorted by their cost, the cheapest first.
    All(Vec<Term>),
    Any(Vec<Term>),
    Binary(Box<Term>, Operator, Box<Term>),
    Function(Function, Box<Term>),
    /// What is made of a term's values, for each choice of variables that the clauses allow.
    Each(Fold, Vec<Clause>, Box<Term>),
    /// The value of a condition, unless that is no: then the evaluation ends with the message.
    Required(Box<Term>, Arc<str>),
}

/// An invariant of the subject, or of the end of a chain of its relatives.
#[derive(Clone, Debug)]
pub struct Reference {
    pub path: Vec<Relative<Term>>,
    pub invariant: Invariant,
    /// The place of the invariant in its list.
    pub place: usize,
    /// What a message calls it, such as `dual.label`.
    pub name: Arc<str>,
}

impl Reference {
    /// Another invariant of the same solution or brace.
    pub fn sibling(&self, key: &str, keys: &Keys) -> Option<Self> {
        let list = if self.is_of_brace() { &keys.others } else { &keys.invariants };
        let place = list.iter().position(|invariant| invariant.key == key)?;
        let name = format!("{}{key}", self.name.strip_suffix(self.invariant.key)?).into();
        Some(Self { path: self.path.clone(), invariant: list[place].clone(), place, name })
    }

    fn is_of_brace(&self) -> bool {
        matches!(self.path.last(), Some(Relative::Brace))
    }

    fn cost(&self) -> Cost {
        self.invariant.cost.max(if self.is_of_brace() { Cost::Brace } else { Cost::Table })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Any,
    All,
    List,
}

#[derive(Clone, Debug)]
pub enum Clause {
    /// Binds a variable to each member of a list.
    In(Term),
    /// Binds a variable to each whole number from one end to the other.
    InRange([Term; 2]),
    If(Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Equal(Equality),
    Less,
    AtMost,
    In(Equality),
    /// How often the left is in the right.
    Count(Equality),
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
                lists().is_some_and(|(a, b)| a.into_iter().sorted().eq(b.into_iter().sorted()))
            }
            Self::AsSetsOfMultisets => {
                left.partitions().is_some_and(|a| right.partitions() == Some(a))
            }
            Self::AsGroups => lists().is_some_and(|(a, b)| are_isomorphic(&a, b)),
        }
    }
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
    /// It needs the invariant of this name, which is not computed.
    Unknown(Arc<str>),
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

    /// A list, or else a member that is not computed.
    pub fn known_list(members: Vec<Self>) -> Self {
        let unknown = members.iter().find(|member| matches!(member, Self::Unknown(_)));
        unknown.cloned().unwrap_or(Self::List(members))
    }

    pub fn is_yes(&self) -> bool {
        matches!(self, Self::Truth(true))
    }

    /// The whole number that a function needs.
    pub fn whole(&self, function: &str) -> Result<BigInt> {
        match self {
            Self::Number(a, b) if a.is_multiple_of(b) => Ok(a / b),
            _ => Err(Error::input(format!(
                "in the query, {function} needs whole numbers, and gets {self}"
            ))),
        }
    }

    /// About how many steps it takes to compute with it.
    pub fn steps(&self) -> u64 {
        1 + match self {
            Self::Number(a, b) => a.bits().max(b.bits()).pow(2) >> 17,
            Self::List(members) => members.iter().map(Self::steps).sum(),
            _ => 0,
        }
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

    /// The distinct members, sorted and each ascending, if it is a list of lists of whole numbers from 1.
    pub fn partitions(&self) -> Option<Vec<Vec<BigUint>>> {
        let Self::List(members) = self else { return None };
        let ascending = |parts: &Self| Some(parts.positives()?.into_iter().sorted().collect());
        let members: Vec<_> = members.iter().map(ascending).collect::<Option<_>>()?;
        Some(members.into_iter().sorted().dedup().collect())
    }

    /// The value of the invariant with this name.
    pub fn of(value: Value, name: &Arc<str>) -> Self {
        match value {
            Value::NotComputed => Self::Unknown(name.clone()),
            Value::Bool(truth) => Self::Truth(truth),
            Value::Integer(integer) => Self::integer(integer),
            Value::Text(text) => Self::Text(text),
            Value::List(values) => {
                Self::List(values.into_iter().map(|value| Self::of(value, name)).collect())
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

/// A fraction that is no whole number becomes a text such as "3/2", in lowest terms.
impl From<Datum> for Value {
    fn from(datum: Datum) -> Self {
        match datum {
            Datum::Number(a, b) if a.is_multiple_of(&b) => (a / b).into(),
            Datum::Number(a, b) => {
                let divisor = a.gcd(&b);
                format!("{}/{}", a / &divisor, b / &divisor).into()
            }
            Datum::Truth(truth) => truth.into(),
            Datum::Text(text) => text.into(),
            Datum::List(members) => members.into(),
            Datum::None => Self::Null,
            Datum::Unknown(_) => Self::NotComputed,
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

impl Term {
    /// Whether it is plainly a whole number or none, whatever the invariants are.
    pub fn is_whole(&self) -> bool {
        match self {
            Self::Binary(_, Operator::Divide | Operator::Power, _)
            | Self::Function(..)
            | Self::Variable(_) => false,
            Self::Binary(left, _, right) => left.is_whole() && right.is_whole(),
            _ => true,
        }
    }

    /// The cost of the costliest invariant in it.
    pub fn cost(&self) -> Cost {
        let mut cost = Cost::Table;
        self.each_part(&mut |part| {
            if let Self::Invariant(reference) = part {
                cost = cost.max(reference.cost());
            }
        });
        cost
    }

    /// The number of terms in its tree.
    pub fn parts(&self) -> usize {
        let mut count = 0;
        self.each_part(&mut |_| count += 1);
        count
    }

    /// Whether it, or any term within it, is such.
    pub fn has_part(&self, is_such: &dyn Fn(&Self) -> bool) -> bool {
        let mut has_one = false;
        self.each_part(&mut |part| has_one |= is_such(part));
        has_one
    }

    fn each_part(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        let mut within = |term: &Self| term.each_part(visit);
        match self {
            Self::Constant(_) | Self::Parameter(_) | Self::Variable(_) => {}
            Self::Invariant(reference) => {
                for relative in &reference.path {
                    if let Relative::Cable(k) = relative {
                        within(k);
                    }
                }
            }
            Self::List(terms) | Self::All(terms) | Self::Any(terms) => {
                terms.iter().for_each(within)
            }
            Self::Checked(_, term)
            | Self::Not(term)
            | Self::Function(_, term)
            | Self::Required(term, _) => within(term),
            Self::Binary(left, _, right) => [&**left, right].into_iter().for_each(within),
            Self::Each(_, clauses, body) => {
                for clause in clauses {
                    match clause {
                        Clause::In(term) | Clause::If(term) => within(term),
                        Clause::InRange(ends) => ends.iter().for_each(&mut within),
                    }
                }
                within(body);
            }
        }
    }
}

impl Operator {
    pub fn apply(self, left: Datum, right: Datum) -> Result<Datum> {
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
            (Self::Count(equality), left, Datum::List(members)) => Datum::integer(
                members.iter().filter(|member| equality.holds(&left, member)).count(),
            ),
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
                return Err(Error::input("in the query, an exponent is no whole number"));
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
    Error::input(format!("in the query, a number gets longer than {MOST_BITS} bits"))
}
