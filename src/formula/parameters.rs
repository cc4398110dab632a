//! The values of parameters, where a range may depend on the parameters before it.

use super::condition::Condition;
use super::functions::{Found, FunctionSearch, Signature};
use super::limits::{MAX_STEPS, MAX_VALUES};
use super::value::{ParameterValue, ValueTable, error_at, integer_at};
use super::{Assignment, Formula, OddPrime};
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_prime::nt_funcs::is_prime64;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::collections::VecDeque;
use std::fmt::Display;

/// The values of one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub name: String,
    pub values: Values,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Values {
    Numbers {
        choices: Vec<ValueChoice>,
        /// A value that it has instead, where the two other formulas are equal.
        exception: Option<[Formula; 3]>,
    },
    /// One function, vector or matrix. A function must fit the signature, if there is one.
    Table {
        sides: Vec<usize>,
        entries: Vec<Formula>,
        is_vector: bool,
        signature: Option<Signature>,
    },
    /// Every function.
    Functions(Signature),
    /// A function that is given by a formula. That is put in as it is read, so it has no value.
    Formula,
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
        let (choices, exception) = match &self.values {
            Values::Numbers { choices, exception } => (choices, exception),
            Values::Table { entries, signature, .. } => {
                let of_signature = signature.iter().flat_map(Signature::parameters);
                return entries.iter().flat_map(Formula::parameters).chain(of_signature).collect();
            }
            Values::Functions(signature) => return signature.parameters().collect(),
            Values::Formula => return Vec::new(),
        };
        let formulas = choices.iter().flat_map(|choice| match choice {
            ValueChoice::Between { first, last, .. } => [Some(first), last.as_ref()],
            ValueChoice::One(formula)
            | ValueChoice::LeastNonSquare(formula)
            | ValueChoice::NonSquares(formula) => [Some(formula), None],
        });
        let formulas = formulas.flatten().chain(exception.iter().flatten());
        formulas.flat_map(Formula::parameters).collect()
    }

    pub fn is_free_function(&self) -> bool {
        matches!(self.values, Values::Functions(_))
    }

    /// The values, given those of the earlier parameters. Only a free function uses the conditions.
    pub fn candidates(&self, earlier: &Assignment, conditions: &[Condition]) -> Result<Candidates> {
        let fault = |cause: &dyn Display| error_at(earlier, format!("let {}: {cause}", self.name));
        match &self.values {
            Values::Numbers { choices, exception } => {
                intervals(choices, exception, earlier, &fault)
                    .map(|all| Candidates::Numbers(all.into()))
            }
            Values::Functions(signature) => {
                let search = FunctionSearch::new(&self.name, signature, conditions, earlier)?;
                Ok(Candidates::Functions(Box::new(search)))
            }
            Values::Table { sides, entries, is_vector, signature } => {
                let values = entries.iter().map(|entry| integer_at(entry, earlier)).try_collect();
                let mut values: Vec<BigInt> = values.map_err(|cause| fault(&cause))?;
                if let Some(signature) = signature {
                    let (wanted, modulus) =
                        signature.moduli(earlier).map_err(|cause| fault(&cause))?;
                    if wanted != *sides {
                        let [wanted, found] = [&wanted, sides].map(|it| it.iter().join(" × "));
                        return Err(fault(&format!("it needs {wanted} values, but has {found}")));
                    }
                    values.iter_mut().for_each(|value| *value = value.mod_floor(&modulus.into()));
                }
                let table = ValueTable { sides: sides.clone(), values, is_vector: *is_vector };
                Ok(Candidates::Table(Some(table)))
            }
            Values::Formula => unreachable!("a family keeps no such binding"),
        }
    }
}

/// The values that are left for one parameter.
pub enum Candidates {
    Numbers(VecDeque<Interval>),
    Table(Option<ValueTable>),
    Functions(Box<FunctionSearch>),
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

fn intervals(
    choices: &[ValueChoice],
    exception: &Option<[Formula; 3]>,
    earlier: &Assignment,
    fault: &dyn Fn(&dyn Display) -> Error,
) -> Result<Vec<Interval>> {
    let rational = |formula: &Formula| -> Result<BigRational> {
        formula.with_values(earlier).exact(&[]).map_err(|cause| fault(&cause))
    };
    let integer = |formula: &Formula| integer_at(formula, earlier).map_err(|cause| fault(&cause));
    let prime = |formula: &Formula| {
        let modulus = integer(formula)?;
        let prime = modulus.to_biguint().and_then(|modulus| OddPrime::new(modulus).ok());
        prime.ok_or_else(|| fault(&format!("non-squares need an odd prime, not {modulus}")))
    };
    if let Some([value, left, right]) = exception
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
    choices.iter().map(interval).collect()
}

/// For each binding, the conditions whose last parameter it is. Those without any go to the first.
pub fn conditions_by_binding(
    bindings: &[Binding],
    conditions: &[Condition],
) -> Vec<Vec<Condition>> {
    let mut due = vec![Vec::new(); bindings.len().max(1)];
    for condition in conditions {
        let names = condition.statement.parameters();
        let last = bindings.iter().rposition(|binding| names.contains(&&*binding.name));
        due[last.unwrap_or(0)].push(condition.clone());
    }
    due
}

pub fn all_hold(conditions: &[Condition], values: &Assignment) -> Result<bool> {
    conditions
        .iter()
        .map(|it| it.holds(values))
        .find(|it| !matches!(it, Ok(true)))
        .unwrap_or(Ok(true))
}

/// Every choice of values that meets the conditions, the first parameter running slowest. An error
/// is the last item.
pub struct Assignments {
    bindings: Vec<Binding>,
    conditions: Vec<Vec<Condition>>,
    /// The values of all parameters before the one that is being chosen.
    chosen: Assignment,
    /// What is left for each of those, and for the one that is being chosen.
    left: Vec<Candidates>,
    is_started: bool,
    limit: usize,
    steps_left: usize,
}

impl Assignments {
    /// Each binding may depend on those before it.
    pub fn new(bindings: Vec<Binding>, conditions: &[Condition]) -> Self {
        let limit =
            if bindings.iter().any(Binding::is_free_function) { MAX_STEPS } else { MAX_VALUES };
        Self {
            conditions: conditions_by_binding(&bindings, conditions),
            bindings,
            chosen: Vec::new(),
            left: Vec::new(),
            is_started: false,
            limit,
            steps_left: limit,
        }
    }

    /// Gives up sooner, after so many values.
    pub fn within(self, steps: usize) -> Self {
        let limit = self.limit.min(steps);
        Self { limit, steps_left: limit, ..self }
    }

    /// The number of choices, none of which is copied.
    pub fn total(mut self) -> Result<usize> {
        std::iter::from_fn(|| self.advance().map(|has_next| has_next.then_some(())).transpose())
            .process_results(|all| all.count())
    }

    /// Makes `chosen` the next choice, if there is one.
    fn advance(&mut self) -> Result<bool> {
        if !std::mem::replace(&mut self.is_started, true) {
            if self.bindings.is_empty() {
                return all_hold(&self.conditions[0], &self.chosen);
            }
            self.enter()?;
        }
        while let Some(place) = self.left.len().checked_sub(1) {
            self.chosen.truncate(place);
            let (binding, conditions) = (&self.bindings[place], &self.conditions[place]);
            let value: Option<ParameterValue> = match &mut self.left[place] {
                Candidates::Numbers(intervals) => next_number(intervals).map(Into::into),
                Candidates::Table(table) => table.take().map(Into::into),
                Candidates::Functions(search) => {
                    match search.next(&mut self.steps_left, conditions, &self.chosen)? {
                        Found::Table(table) => Some(table.into()),
                        Found::NoMore => None,
                        Found::OutOfSteps => return Err(self.beyond_limit()),
                    }
                }
            };
            let Some(value) = value else {
                self.left.pop();
                continue;
            };
            self.chosen.push((binding.name.clone(), value));
            if binding.is_free_function() || all_hold(conditions, &self.chosen)? {
                if self.chosen.len() == self.bindings.len() {
                    return Ok(true);
                }
                self.enter()?;
            }
        }
        Ok(false)
    }

    /// Begins the values of the next parameter.
    fn enter(&mut self) -> Result<()> {
        let place = self.chosen.len();
        let candidates = self.bindings[place].candidates(&self.chosen, &self.conditions[place])?;
        if let Candidates::Numbers(intervals) = &candidates {
            for interval in intervals {
                let Some(last) = &interval.last else {
                    let name = &self.bindings[place].name;
                    return Err(Error::input(format!(
                        "let {name}: only prove takes a range with no end"
                    )));
                };
                let length: BigInt = last - &interval.first + 1;
                let length = length.max(1.into()).to_usize().unwrap_or(usize::MAX);
                self.steps_left =
                    self.steps_left.checked_sub(length).ok_or_else(|| self.beyond_limit())?;
            }
        }
        self.left.push(candidates);
        Ok(())
    }

    fn beyond_limit(&self) -> Error {
        let (name, limit) = (&self.bindings[self.chosen.len()].name, self.limit);
        error_at(&self.chosen, format!("let {name}: the ranges pass the limit of {limit} values"))
    }
}

fn next_number(intervals: &mut VecDeque<Interval>) -> Option<BigInt> {
    loop {
        match intervals.front_mut()?.pop() {
            None => drop(intervals.pop_front()),
            Some((_, false)) => {}
            Some((value, true)) => return Some(value),
        }
    }
}

impl Iterator for Assignments {
    type Item = Result<Assignment>;

    fn next(&mut self) -> Option<Result<Assignment>> {
        let has_next = self.advance().inspect_err(|_| self.left.clear());
        has_next.map(|has_next| has_next.then(|| self.chosen.clone())).transpose()
    }
}
