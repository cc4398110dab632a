//! Side conditions on the parameters of a family.

use super::value::integer_at;
use super::{Assignment, Formula, NoValue, is_prime};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The name of a quantified variable ends in this, which no name of a parameter does.
pub const BOUND: char = '\'';

/// The most statements that the quantifiers of one condition may stand for.
const MOST_INSTANCES: usize = 200_000;

/// A condition, with the text that states it.
#[derive(Clone, Debug)]
pub struct Condition {
    pub text: String,
    pub statement: Statement,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    Zero(Formula),
    /// The first is 0 modulo the second.
    Multiple([Formula; 2]),
    Negative(Formula),
    Coprime([Formula; 2]),
    Prime(Formula),
    Not(Box<Statement>),
    All(Vec<Statement>),
    /// It holds for each value of the variable from the first bound up to, but without, the second.
    ForAll(String, [Formula; 2], Box<Statement>),
}

impl Statement {
    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }

    pub fn all(mut statements: Vec<Self>) -> Self {
        if statements.len() == 1 { statements.remove(0) } else { Self::All(statements) }
    }

    pub fn any(statements: Vec<Self>) -> Self {
        Self::All(statements.into_iter().map(Self::negated).collect()).negated()
    }

    /// All formulas in it.
    pub fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Zero(one) | Self::Negative(one) | Self::Prime(one) => vec![one],
            Self::Multiple(two) | Self::Coprime(two) => two.iter().collect(),
            Self::Not(inner) => inner.formulas(),
            Self::All(parts) => parts.iter().flat_map(Self::formulas).collect(),
            Self::ForAll(_, bounds, inner) => bounds.iter().chain(inner.formulas()).collect(),
        }
    }

    /// The statements of which it is the conjunction, with these values put in.
    pub fn conjuncts(&self, values: &Assignment) -> Vec<Self> {
        let put_in = |formula: &Formula| formula.with_values(values);
        vec![match self {
            Self::Zero(one) => Self::Zero(put_in(one)),
            Self::Negative(one) => Self::Negative(put_in(one)),
            Self::Prime(one) => Self::Prime(put_in(one)),
            Self::Multiple(two) => Self::Multiple(two.each_ref().map(put_in)),
            Self::Coprime(two) => Self::Coprime(two.each_ref().map(put_in)),
            Self::Not(inner) => Self::all(inner.conjuncts(values)).negated(),
            Self::All(parts) => {
                return parts.iter().flat_map(|part| part.conjuncts(values)).collect();
            }
            Self::ForAll(variable, bounds, inner) => {
                let each = |part| {
                    Self::ForAll(variable.clone(), bounds.each_ref().map(put_in), Box::new(part))
                };
                return inner.conjuncts(values).into_iter().map(each).collect();
            }
        }]
    }

    pub fn parameters(&self) -> Vec<&str> {
        let names = self.formulas().into_iter().flat_map(Formula::parameters);
        names.filter(|name| !name.ends_with(BOUND)).unique().collect()
    }

    /// Statements without quantifiers, which all hold exactly if this one does at these values.
    /// `finish` is applied to each of their formulas.
    pub fn instances(
        &self,
        values: &Assignment,
        finish: &dyn Fn(Formula) -> Formula,
    ) -> Result<Vec<Self>, String> {
        let mut instances = Vec::new();
        self.instantiate(&mut values.clone(), finish, &mut 0, &mut instances)?;
        Ok(instances)
    }

    fn instantiate(
        &self,
        values: &mut Assignment,
        finish: &dyn Fn(Formula) -> Formula,
        count: &mut usize,
        out: &mut Vec<Self>,
    ) -> Result<(), String> {
        *count += 1;
        if *count > MOST_INSTANCES {
            return Err(format!("it has more than {MOST_INSTANCES} cases, the limit"));
        }
        let put_in = |formula: &Formula| finish(formula.with_values(values));
        match self {
            Self::Zero(one) => out.push(Self::Zero(put_in(one))),
            Self::Negative(one) => out.push(Self::Negative(put_in(one))),
            Self::Prime(one) => out.push(Self::Prime(put_in(one))),
            Self::Multiple(two) => out.push(Self::Multiple(two.each_ref().map(put_in))),
            Self::Coprime(two) => out.push(Self::Coprime(two.each_ref().map(put_in))),
            Self::Not(inner) => {
                let mut parts = Vec::new();
                inner.instantiate(values, finish, count, &mut parts)?;
                out.push(Self::All(parts).negated());
            }
            Self::All(parts) => {
                parts.iter().try_for_each(|part| part.instantiate(values, finish, count, out))?
            }
            Self::ForAll(variable, [first, end], inner) => {
                let (mut value, end) = (integer_at(first, values)?, integer_at(end, values)?);
                while value < end {
                    values.push((variable.clone(), value.clone().into()));
                    inner.instantiate(values, finish, count, out)?;
                    values.pop();
                    value += 1;
                }
            }
        }
        Ok(())
    }

    /// Whether one of the [`Self::instances`] holds. `entries` are those of the function that is
    /// being chosen.
    pub fn holds(&self, entries: &[i64]) -> Result<bool, NoValue> {
        let big = || entries.iter().map(|&entry| BigInt::from(entry)).collect_vec();
        let integer = |formula: &Formula| match formula.exact(&big())? {
            value if value.is_integer() => Ok(value.to_integer()),
            value => Err(NoValue::Undefined(format!("{value} is no integer"))),
        };
        Ok(match self {
            Self::Zero(one) | Self::Negative(one) => {
                let sign = match one.integer(entries) {
                    Some(value) => value.cmp(&0),
                    None => one.exact(&big())?.numer().cmp(&BigInt::ZERO),
                };
                if matches!(self, Self::Zero(_)) { sign.is_eq() } else { sign.is_lt() }
            }
            Self::Multiple([value, modulus]) => {
                let word = modulus.integer(entries).filter(|&modulus| modulus > 0);
                match word.and_then(|modulus| value.modular(entries, &modulus)) {
                    Some(residue) => residue == 0,
                    None => match integer(modulus)?.abs() {
                        zero if zero.is_zero() => value.exact(&big())?.is_zero(),
                        modulus => value.residue(&big(), &modulus)?.is_zero(),
                    },
                }
            }
            Self::Coprime([left, right]) => integer(left)?.gcd(&integer(right)?).is_one(),
            Self::Prime(one) => integer(one)?.to_biguint().as_ref().is_some_and(is_prime),
            Self::Not(inner) => !inner.holds(entries)?,
            Self::All(parts) => parts
                .iter()
                .map(|part| part.holds(entries))
                .find(|it| *it != Ok(true))
                .unwrap_or(Ok(true))?,
            Self::ForAll(..) => unreachable!("an instance has no quantifier"),
        })
    }
}

impl Condition {
    /// Why it can be neither said to hold nor to fail.
    pub fn fault(&self, values: &Assignment, cause: impl std::fmt::Display) -> crate::Error {
        super::value::error_at(values, format!("such_that {}: {cause}", self.text))
    }

    /// Whether it holds, given all its parameters.
    pub fn holds(&self, values: &Assignment) -> crate::Result<bool> {
        let instances = self.statement.instances(values, &|formula| formula);
        let all = Statement::All(instances.map_err(|cause| self.fault(values, cause))?);
        all.holds(&[]).map_err(|cause| self.fault(values, cause))
    }
}
