//! What a proof by identities assumes of the parameters. It is never more than their `let`s say,
//! so the proof covers every member, and often more.

use super::symbols::Assumption;
use crate::formula::parameters::{intervals, write_values};
use crate::formula::{
    Assignment, Binding, Budget, Formula, FormulaFamily, Notation, Polynomial, ValueChoice,
};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// Knowing that a prime is above this helps no proof within the limits on degrees.
const LARGEST_BOUND: u32 = 1000;

pub struct Scope {
    /// The parameters that have just one value.
    pub fixed: Assignment,
    /// All others.
    pub assumptions: Vec<(String, Assumption)>,
}

impl Scope {
    pub fn of(family: &FormulaFamily) -> Self {
        let assumptions = family.free.iter().map(|name| Assumption::of_free(name)).collect();
        let mut scope = Self { fixed: Vec::new(), assumptions };
        for binding in &family.bindings {
            match only_value(binding, &scope.fixed) {
                Some(value) => scope.fixed.push((binding.name.clone(), value)),
                None => scope.assumptions.push((binding.name.clone(), scope.assume(binding))),
            }
        }
        scope
    }

    fn assume(&self, binding: &Binding) -> Assumption {
        let least_prime = |choice: &ValueChoice| match choice {
            ValueChoice::Between { first, only_primes: true, .. } => {
                let first = first.with_values(&self.fixed).as_number()?.clone();
                first.clamp(2.into(), LARGEST_BOUND.into()).to_u32()
            }
            _ => None,
        };
        match &binding.choices[..] {
            _ if binding.exception.is_some() => Assumption::AnyInteger,
            [ValueChoice::One(value)] => match value.with_values(&self.fixed) {
                value if is_polynomial(&value) => Assumption::Equals(value),
                _ => Assumption::AnyInteger,
            },
            // `None` is the least of all, so one choice that is no range of primes decides.
            choices => (choices.iter().map(least_prime).min().flatten())
                .map_or(Assumption::AnyInteger, Assumption::PrimeFrom),
        }
    }

    /// "every odd prime p and all integers a, x". `moduli` are those of the set.
    pub fn write(&self, moduli: &[Formula]) -> String {
        let in_set = moduli.iter().flat_map(Formula::parameters).collect_vec();
        let mut parts = Vec::from_iter((!self.fixed.is_empty()).then(|| write_values(&self.fixed)));
        let mut integers = Vec::new();
        for (name, assumption) in &self.assumptions {
            let shown = Notation::Text.parameter(name);
            match assumption {
                Assumption::PrimeFrom(2) => parts.push(format!("every prime {shown}")),
                Assumption::PrimeFrom(3) => parts.push(format!("every odd prime {shown}")),
                Assumption::PrimeFrom(least) => {
                    parts.push(format!("every prime {shown} ≥ {least}"))
                }
                Assumption::Equals(value) => {
                    parts.push(format!("{shown} = {}", value.write(0, Notation::Text)));
                }
                Assumption::AnyInteger if in_set.contains(&name.as_str()) => {
                    parts.push(format!("every modulus {shown}"));
                }
                Assumption::AnyInteger => integers.push(shown),
            }
        }
        parts.extend(
            (!integers.is_empty()).then(|| format!("all integers {}", integers.join(", "))),
        );
        match parts.pop() {
            Some(last) if !parts.is_empty() => format!("{} and {last}", parts.join(", ")),
            only => only.unwrap_or_default(),
        }
    }
}

/// The value of a parameter that has just one. It is `None` also if the values depend on a
/// parameter that is not fixed.
fn only_value(binding: &Binding, fixed: &Assignment) -> Option<BigInt> {
    let is_fixed = |name: &&str| fixed.iter().any(|(known, _)| known == name);
    let intervals =
        binding.dependencies().iter().all(is_fixed).then(|| intervals(binding, fixed).ok())??;
    let mut interval = intervals.into_iter().exactly_one().ok()?;
    let (value, is_value) = interval.pop()?;
    (is_value && interval.pop().is_none()).then_some(value)
}

fn is_polynomial(formula: &Formula) -> bool {
    let names = formula.parameters().into_iter().unique().map(String::from);
    let unknowns = names.zip((0..).map(Polynomial::unknown)).collect_vec();
    formula.expand(&[], &unknowns, &Budget::new(1000)).is_ok()
}
