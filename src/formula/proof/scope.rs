//! What a proof by identities assumes of the parameters. It is never more than their `let`s and
//! conditions say, so the proof covers every member, and often more.

use super::symbols::Assumption;
use crate::formula::condition::{Condition, Statement};
use crate::formula::family::Case;
use crate::formula::parameters::Candidates;
use crate::formula::value::{ParameterValue, value_of, write_values};
use crate::formula::{
    Assignment, Binding, Budget, Formula, Notation, Polynomial, ValueChoice, Values, write_set,
};
use itertools::Itertools;
use num_traits::ToPrimitive;

/// Knowing that a prime is above this helps no proof within the limits on degrees.
const LARGEST_BOUND: u32 = 1000;

pub struct Scope {
    /// The parameters that have just one value.
    pub fixed: Assignment,
    /// All others.
    pub assumptions: Vec<(String, Assumption)>,
    /// The conditions, and that a number from 1 to p − 1 is a unit.
    pub conditions: Vec<Condition>,
}

impl Scope {
    pub fn of(family: &Case) -> Self {
        let assumptions = family.free.iter().map(|name| Assumption::of_free(name)).collect();
        let mut scope =
            Self { fixed: Vec::new(), assumptions, conditions: family.conditions.clone() };
        for binding in &family.bindings {
            match only_value(binding, &scope.fixed) {
                Some(value) => scope.fixed.push((binding.name.clone(), value)),
                None => {
                    scope.assumptions.push((binding.name.clone(), scope.assume(binding)));
                    scope.conditions.extend(scope.unit_by_range(binding));
                }
            }
        }
        scope
    }

    /// The conditions in single statements, in which what is not 0 modulo a prime is a unit.
    pub fn facts(&self) -> Vec<Statement> {
        let facts = self.conditions.iter().flat_map(|it| it.statement.conjuncts(&self.fixed));
        let facts = facts.map(|fact| match &fact {
            Statement::Not(inner)
                if let Statement::Multiple(two) = &**inner
                    && self.is_prime(&two[1]) =>
            {
                Statement::Coprime(two.clone())
            }
            _ => fact,
        });
        facts.collect()
    }

    fn is_prime(&self, formula: &Formula) -> bool {
        let is_stated = |it: &Condition| {
            it.statement.conjuncts(&self.fixed).contains(&Statement::Prime(formula.clone()))
        };
        match formula {
            Formula::Number(_) => Statement::Prime(formula.clone()).holds(&[]) == Ok(true),
            Formula::Parameter(name) => {
                self.assumptions
                    .iter()
                    .any(|(own, it)| own == name && matches!(it, Assumption::PrimeFrom(_)))
                    || self.conditions.iter().any(is_stated)
            }
            _ => false,
        }
    }

    fn unit_by_range(&self, binding: &Binding) -> Option<Condition> {
        let Values::Numbers { choices, exception: None } = &binding.values else { return None };
        let [ValueChoice::Between { first, last: Some(last), .. }] = &choices[..] else {
            return None;
        };
        // A strict bound is written with a floor, which an integer does not need.
        let prime = match last {
            Formula::Negative(above)
                if let Formula::Sum(terms) = &**above
                    && let [Formula::Floor(bound), one] = &terms[..]
                    && *one == Formula::number(1)
                    && let Formula::Negative(bound) = &**bound =>
            {
                (**bound).clone()
            }
            _ => last.clone().successor(),
        };
        let prime = prime.with_values(&self.fixed);
        let is_not_zero = Statement::Zero(Formula::Parameter(binding.name.clone())).negated();
        let is_positive = first.with_values(&self.fixed).as_number()?.to_u64()? > 0
            || self.facts().contains(&is_not_zero);
        (is_positive && self.is_prime(&prime)).then(|| Condition {
            text: format!(
                "{} is a unit mod {}",
                Notation::Text.parameter(&binding.name),
                prime.write(0, Notation::Text)
            ),
            statement: Statement::Coprime([Formula::Parameter(binding.name.clone()), prime]),
        })
    }

    fn assume(&self, binding: &Binding) -> Assumption {
        let (choices, exception) = match &binding.values {
            Values::Numbers { choices, exception } => (choices, exception),
            Values::Functions(signature) | Values::Table { signature: Some(signature), .. } => {
                let domain =
                    signature.domain.iter().map(|modulus| modulus.with_values(&self.fixed));
                return Assumption::Function(domain.collect());
            }
            Values::Table { sides, .. } => {
                return Assumption::Function(
                    sides.iter().map(|&side| Formula::number(side)).collect(),
                );
            }
            Values::Formula => unreachable!("a family keeps no such binding"),
        };
        let least_prime = |choice: &ValueChoice| match choice {
            ValueChoice::Between { first, only_primes: true, .. } => {
                let first = first.with_values(&self.fixed).as_number()?.clone();
                first.clamp(2.into(), LARGEST_BOUND.into()).to_u32()
            }
            _ => None,
        };
        match &choices[..] {
            _ if exception.is_some() => Assumption::AnyInteger,
            [ValueChoice::One(value)] => match value.with_values(&self.fixed) {
                value if is_polynomial(&value) => Assumption::Equals(value),
                _ => Assumption::AnyInteger,
            },
            // `None` is the least of all, so one choice that is no range of primes decides.
            choices => (choices.iter().map(least_prime).min().flatten())
                .map_or(Assumption::AnyInteger, Assumption::PrimeFrom),
        }
    }

    /// "every odd prime p and all integers a, x", and the conditions if the proof needs them.
    pub fn write(&self, family: &Case, has_conditions: bool) -> String {
        let moduli =
            family.definition.moduli.iter().map(|it| it.with_values(&self.fixed)).collect_vec();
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
                Assumption::Function(domain) => {
                    let binding = family.bindings.iter().find(|binding| binding.name == *name);
                    parts.push(match binding.map(|binding| &binding.values) {
                        Some(Values::Functions(signature)) if !signature.is_vector => {
                            let codomain = [signature.codomain.with_values(&self.fixed)];
                            let [from, to] =
                                [domain, &codomain[..]].map(|it| write_set(it, Notation::Text));
                            format!("every function {shown}: {from} → {to}")
                        }
                        _ => format!("every {shown}"),
                    })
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
        let scope = match parts.pop() {
            Some(last) if !parts.is_empty() => format!("{} and {last}", parts.join(", ")),
            only => only.unwrap_or_default(),
        };
        let conditions = self.conditions.iter().map(|condition| &condition.text).join("; ");
        if has_conditions { format!("{scope}, such that {conditions}") } else { scope }
    }
}

/// The value of a parameter that has just one. It is `None` also if the values depend on a
/// parameter that is not fixed.
fn only_value(binding: &Binding, fixed: &Assignment) -> Option<ParameterValue> {
    let is_fixed = binding.dependencies().iter().all(|name| value_of(fixed, name).is_some());
    let intervals = match is_fixed.then(|| binding.candidates(fixed, &[]).ok())?? {
        Candidates::Numbers(intervals) => intervals,
        Candidates::Table(table) => return table.map(Into::into),
        Candidates::Functions(_) => return None,
    };
    let mut interval = intervals.into_iter().exactly_one().ok()?;
    let (value, is_value) = interval.pop()?;
    (is_value && interval.pop().is_none()).then(|| value.into())
}

fn is_polynomial(formula: &Formula) -> bool {
    let names = formula.parameters().into_iter().unique().map(String::from);
    let unknowns = names.zip((0..).map(Polynomial::unknown)).collect_vec();
    formula.expand(&[], &unknowns, &Budget::new(1000)).is_ok()
}
