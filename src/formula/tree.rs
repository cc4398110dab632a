//! The syntax tree of a formula, and the substitution of numbers for its parameters.

use super::value::{Assignment, ParameterValue, ValueTable, value_of};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::sync::Arc;

/// One coordinate of a map, one modulus, or one bound of a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Number(BigInt),
    Parameter(String),
    /// The coordinates of b are numbered from 0, and those of c follow them.
    Coordinate(usize),
    Negative(Box<Formula>),
    Floor(Box<Formula>),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Binary(BinaryOperator, Box<[Formula; 2]>),
    Call(Function, Vec<Formula>),
}

/// What is called. Its value is an integer that depends only on the residues of its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// A parameter that has no value yet.
    Named(String),
    Table(String, Arc<ValueTable>),
    /// A table with these sides that is being chosen. It occurs only in conditions, which have no
    /// points: its entries stand in place of their coordinates, and are negative while open.
    Unfinished(Vec<usize>),
    /// 1 if the first two arguments are congruent modulo the third, and else 0.
    Kronecker,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Quotient,
    Power,
    Binomial,
    /// The least residue.
    Mod,
}

impl Formula {
    pub fn number(number: impl Into<BigInt>) -> Self {
        Self::Number(number.into())
    }

    pub fn binary(operator: BinaryOperator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub(super) fn negated(self) -> Self {
        Self::Negative(Box::new(self))
    }

    /// The next number: p for p − 1.
    pub(super) fn successor(self) -> Self {
        match self {
            Self::Sum(mut terms) if terms.last() == Some(&Self::number(1).negated()) => {
                terms.pop();
                Self::sum(terms)
            }
            other => Self::Sum(vec![other, Self::number(1)]).with_values(&Vec::new()),
        }
    }

    pub fn sum(terms: Vec<Self>) -> Self {
        Self::join(terms, 0, Self::Sum)
    }

    pub fn product(factors: Vec<Self>) -> Self {
        Self::join(factors, 1, Self::Product)
    }

    pub fn power(self, exponent: usize) -> Self {
        if exponent == 1 {
            self
        } else {
            Self::binary(BinaryOperator::Power, self, Self::number(exponent))
        }
    }

    /// A number times some factors, as it is written: without a 1, and with its sign in front.
    pub fn term(coefficient: &BigInt, mut factors: Vec<Self>) -> Self {
        if !coefficient.magnitude().is_one() {
            factors.insert(0, Self::Number(coefficient.abs()));
        }
        let product = Self::product(factors);
        if coefficient.is_negative() { product.opposite() } else { product }
    }

    fn join(mut parts: Vec<Self>, neutral: u8, node: fn(Vec<Self>) -> Self) -> Self {
        if parts.len() > 1 { node(parts) } else { parts.pop().unwrap_or(Self::number(neutral)) }
    }

    pub fn as_number(&self) -> Option<&BigInt> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Parameter(_) | Self::Coordinate(_) => &[],
            Self::Negative(part) | Self::Floor(part) => std::slice::from_ref(part),
            Self::Sum(parts) | Self::Product(parts) | Self::Call(_, parts) => parts,
            Self::Binary(_, parts) => &parts[..],
        }
    }

    /// The same node, with each of its parts changed.
    pub(super) fn map_parts(&self, change: &dyn Fn(&Self) -> Self) -> Self {
        let all = || self.parts().iter().map(change).collect();
        match self {
            Self::Number(_) | Self::Parameter(_) | Self::Coordinate(_) => self.clone(),
            Self::Negative(inner) => change(inner).negated(),
            Self::Floor(inner) => Self::Floor(Box::new(change(inner))),
            Self::Sum(_) => Self::Sum(all()),
            Self::Product(_) => Self::Product(all()),
            Self::Binary(operator, parts) => {
                Self::binary(*operator, change(&parts[0]), change(&parts[1]))
            }
            Self::Call(function, _) => Self::Call(function.clone(), all()),
        }
    }

    pub(super) fn node_count(&self) -> usize {
        1 + self.parts().iter().map(Self::node_count).sum::<usize>()
    }

    pub(super) fn depth(&self) -> usize {
        1 + self.parts().iter().map(Self::depth).max().unwrap_or(0)
    }

    /// Each call with its arguments, the outer ones first.
    pub fn calls(&self) -> Vec<(&Function, &[Self])> {
        let own = if let Self::Call(function, parts) = self {
            Some((function, &parts[..]))
        } else {
            None
        };
        own.into_iter().chain(self.parts().iter().flat_map(Self::calls)).collect()
    }

    /// Whether the coordinate with this number occurs.
    pub fn mentions(&self, coordinate: usize) -> bool {
        matches!(self, Self::Coordinate(own) if *own == coordinate)
            || self.parts().iter().any(|part| part.mentions(coordinate))
    }

    /// The name of a parameter each time that it occurs.
    pub fn parameters(&self) -> Vec<&str> {
        let own = match self {
            Self::Parameter(name) | Self::Call(Function::Named(name), _) => Some(name.as_str()),
            _ => None,
        };
        own.into_iter().chain(self.parts().iter().flat_map(Self::parameters)).collect()
    }

    /// The formula without a last "mod m" that says no more than its coordinate's modulus.
    pub fn without_mod(self, modulus: &Self) -> Self {
        match self {
            Self::Binary(BinaryOperator::Mod, parts) if parts[1] == *modulus => {
                let [inner, _] = *parts;
                inner
            }
            other => other,
        }
    }

    /// Whether its shape alone shows that it has an integer value at all integers.
    pub(super) fn is_plainly_integer(&self) -> bool {
        let by_number = |[left, right]: &[Self; 2], admits: fn(&BigInt) -> bool| {
            left.is_plainly_integer() && right.as_number().is_some_and(admits)
        };
        match self {
            Self::Binary(BinaryOperator::Quotient, _) => false,
            Self::Binary(BinaryOperator::Mod, parts) => by_number(parts, BigInt::is_positive),
            Self::Binary(_, parts) => by_number(parts, |number| !number.is_negative()),
            Self::Floor(inner) => match &**inner {
                Self::Binary(BinaryOperator::Quotient, parts) => by_number(parts, |n| !n.is_zero()),
                other => other.is_plainly_integer(),
            },
            _ => self.parts().iter().all(Self::is_plainly_integer),
        }
    }

    /// The formula with these values for its parameters, and its integer parts worked out. It
    /// has the same value wherever there is one, and none where there was none.
    pub fn with_values(&self, values: &Assignment) -> Self {
        let part = |part: &Self| part.with_values(values);
        let substituted = match self {
            Self::Number(_) | Self::Coordinate(_) => return self.clone(),
            Self::Parameter(name) => {
                let value = value_of(values, name).and_then(ParameterValue::as_number);
                return value.map_or_else(|| self.clone(), |value| Self::Number(value.clone()));
            }
            Self::Call(Function::Named(name), parts)
                if let Some(ParameterValue::Table(table)) = value_of(values, name) =>
            {
                Self::Call(
                    Function::Table(name.clone(), table.clone()),
                    parts.iter().map(part).collect(),
                )
            }
            Self::Call(..) => self.map_parts(&part),
            Self::Negative(inner) => part(inner).opposite(),
            Self::Floor(inner) => Self::Floor(Box::new(part(inner))),
            Self::Sum(terms) => {
                let is_zero = |term: &Self| term.as_number().is_some_and(Zero::is_zero);
                Self::sum(terms.iter().map(part).filter(|term| !is_zero(term)).collect())
            }
            Self::Product(factors) => tidy_product(factors.iter().map(part).collect()),
            Self::Binary(operator, parts) => match (operator, parts.each_ref().map(part)) {
                (BinaryOperator::Power | BinaryOperator::Quotient, [left, Self::Number(n)])
                    if n.is_one() =>
                {
                    left
                }
                (_, [left, right]) => Self::binary(*operator, left, right),
            },
        };
        if !substituted.is_constant() {
            return substituted;
        }
        if let Some(word) = substituted.integer::<i64>(&[]) {
            return Self::number(word);
        }
        match substituted.exact(&[]) {
            Ok(value) if value.is_integer() => Self::Number(value.to_integer()),
            _ => substituted,
        }
    }

    pub(super) fn is_constant(&self) -> bool {
        !matches!(
            self,
            Self::Parameter(_)
                | Self::Coordinate(_)
                | Self::Call(Function::Named(_) | Function::Unfinished(_), _)
        ) && self.parts().iter().all(Self::is_constant)
    }

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Negative(inner) => *inner,
            other => other.negated(),
        }
    }
}

/// The product with its numbers multiplied, and first.
fn tidy_product(factors: Vec<Formula>) -> Formula {
    let numbers = || factors.iter().filter_map(Formula::as_number);
    if numbers().map(BigInt::bits).sum::<u64>() > super::limits::MAX_BITS {
        return Formula::Product(factors);
    }
    let coefficient: BigInt = numbers().product();
    let rest: Vec<_> = factors.into_iter().filter(|part| part.as_number().is_none()).collect();
    if coefficient.is_zero() && rest.iter().all(Formula::is_plainly_integer) {
        return Formula::number(0);
    }
    Formula::term(&coefficient, rest)
}
