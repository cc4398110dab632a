//! The values of parameters, where a range may depend on the parameters before it.

use super::limits::MAX_VALUES;
use super::{Assignment, Formula, Notation, OddPrime};
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::collections::VecDeque;
use std::fmt::Display;

/// The values of one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub name: String,
    pub choices: Vec<ValueChoice>,
    /// A value that it has instead, where the two other formulas are equal.
    pub exception: Option<[Formula; 3]>,
}

/// One entry of a list of values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueChoice {
    One(Formula),
    /// The integers or the primes from one bound to the other, if there is another.
    Between {
        first: Formula,
        last: Option<Formula>,
        only_primes: bool,
    },
    LeastNonSquare(Formula),
    NonSquares(Formula),
}

impl Binding {
    /// The parameters on which the values depend.
    pub fn dependencies(&self) -> Vec<&str> {
        let formulas = self.choices.iter().flat_map(|choice| match choice {
            ValueChoice::Between { first, last, .. } => [Some(first), last.as_ref()],
            ValueChoice::One(formula)
            | ValueChoice::LeastNonSquare(formula)
            | ValueChoice::NonSquares(formula) => [Some(formula), None],
        });
        let formulas = formulas.flatten().chain(self.exception.iter().flatten());
        formulas.flat_map(Formula::parameters).collect()
    }
}

/// The integers from `first` to `last` that a sieve lets through.
pub struct Interval {
    pub first: BigInt,
    pub last: Option<BigInt>,
    sieve: Sieve,
}

enum Sieve {
    All,
    Primes,
    NonSquares(OddPrime),
}

impl Interval {
    fn one(value: BigInt) -> Self {
        Self { first: value.clone(), last: Some(value), sieve: Sieve::All }
    }

    /// Drops the first integer, and says whether it is a value. `None` once the interval is empty.
    pub fn pop(&mut self) -> Option<(BigInt, bool)> {
        if self.last.as_ref().is_some_and(|last| self.first > *last) {
            return None;
        }
        let candidate = self.first.clone();
        self.first += 1;
        let is_value = match &self.sieve {
            Sieve::All => true,
            Sieve::Primes => candidate.to_u64().is_some_and(is_prime64),
            Sieve::NonSquares(p) => p.is_non_square(candidate.magnitude()),
        };
        Some((candidate, is_value))
    }
}

/// "p = 5, ε = 2".
pub fn write_values(values: &Assignment) -> String {
    values
        .iter()
        .map(|(name, value)| format!("{} = {value}", Notation::Text.parameter(name)))
        .join(", ")
}

/// An error that shows only at these values.
pub fn error_at(values: &Assignment, cause: impl Display) -> Error {
    match write_values(values) {
        none if none.is_empty() => Error::input(cause),
        values => Error::input(format!("{cause}, for {values}")),
    }
}

/// The values of one parameter, given those of the earlier ones.
pub fn intervals(binding: &Binding, earlier: &Assignment) -> Result<Vec<Interval>> {
    let fault = |cause: &dyn Display| error_at(earlier, format!("let {}: {cause}", binding.name));
    let rational = |formula: &Formula| -> Result<BigRational> {
        formula.with_values(earlier).exact(&[]).map_err(|cause| fault(&cause))
    };
    let integer = |formula: &Formula| match rational(formula)? {
        value if value.is_integer() => Ok(value.to_integer()),
        value => Err(fault(&format!("{value} is no integer; a residue is written {value} mod p"))),
    };
    let prime = |formula: &Formula| {
        let modulus = integer(formula)?;
        let prime = modulus.to_biguint().and_then(|modulus| OddPrime::new(modulus).ok());
        prime.ok_or_else(|| fault(&format!("non-squares need an odd prime, not {modulus}")))
    };
    if let Some([value, left, right]) = &binding.exception
        && rational(left)? == rational(right)?
    {
        return Ok(vec![Interval::one(integer(value)?)]);
    }
    let interval = |choice: &ValueChoice| match choice {
        ValueChoice::One(value) => integer(value).map(Interval::one),
        ValueChoice::LeastNonSquare(p) => {
            Ok(Interval::one(prime(p)?.least_non_square().clone().into()))
        }
        ValueChoice::NonSquares(p) => {
            let p = prime(p)?;
            let last = Some(BigInt::from(p.get() - 1u8));
            Ok(Interval { first: 2.into(), last, sieve: Sieve::NonSquares(p) })
        }
        ValueChoice::Between { first, last, only_primes } => {
            let first = rational(first)?.ceil().to_integer();
            let last = last.as_ref().map(rational).transpose()?.map(|n| n.floor().to_integer());
            if *only_primes && last.as_ref().unwrap_or(&first).bits() > 63 {
                return Err(fault(&"a range of primes must stay below 2⁶³"));
            }
            Ok(Interval {
                first,
                last,
                sieve: if *only_primes { Sieve::Primes } else { Sieve::All },
            })
        }
    };
    binding.choices.iter().map(interval).collect()
}

/// Every choice of values, the first parameter running slowest. An error is the last item.
pub struct Assignments {
    bindings: Vec<Binding>,
    /// The values of all parameters before the one that is being chosen.
    chosen: Assignment,
    /// What is left for each of those, and for the one that is being chosen.
    left: Vec<VecDeque<Interval>>,
    is_started: bool,
    values_tried: usize,
}

impl Assignments {
    /// Each binding may depend on those before it.
    pub fn new(bindings: Vec<Binding>) -> Self {
        Self { bindings, chosen: Vec::new(), left: Vec::new(), is_started: false, values_tried: 0 }
    }

    fn advance(&mut self) -> Result<Option<Assignment>> {
        if !std::mem::replace(&mut self.is_started, true) {
            if self.bindings.is_empty() {
                return Ok(Some(Vec::new()));
            }
            self.enter()?;
        }
        while let Some(intervals) = self.left.last_mut() {
            let Some(interval) = intervals.front_mut() else {
                self.left.pop();
                self.chosen.pop();
                continue;
            };
            match interval.pop() {
                None => drop(intervals.pop_front()),
                Some((_, false)) => {}
                Some((value, true)) => {
                    self.chosen.push((self.bindings[self.chosen.len()].name.clone(), value));
                    if self.chosen.len() == self.bindings.len() {
                        let complete = self.chosen.clone();
                        self.chosen.pop();
                        return Ok(Some(complete));
                    }
                    self.enter()?;
                }
            }
        }
        Ok(None)
    }

    /// Begins the range of the next parameter.
    fn enter(&mut self) -> Result<()> {
        let binding = &self.bindings[self.chosen.len()];
        let (name, intervals) = (&binding.name, intervals(binding, &self.chosen)?);
        for interval in &intervals {
            let Some(last) = &interval.last else {
                return Err(Error::input(format!(
                    "let {name}: only prove takes a range with no end"
                )));
            };
            let length: BigInt = last - &interval.first + 1;
            let length = length.max(1.into()).to_usize().unwrap_or(usize::MAX);
            self.values_tried = self.values_tried.saturating_add(length);
        }
        if self.values_tried > MAX_VALUES {
            let cause = format!("let {name}: the ranges pass the limit of {MAX_VALUES} values");
            return Err(error_at(&self.chosen, cause));
        }
        self.left.push(intervals.into());
        Ok(())
    }
}

impl Iterator for Assignments {
    type Item = Result<Assignment>;

    fn next(&mut self) -> Option<Result<Assignment>> {
        self.advance().inspect_err(|_| self.left.clear()).transpose()
    }
}
