//! Functions as symbols. Each call is an unknown integer, and two calls are the same unknown if
//! their arguments are congruent. So an identity holds for every function.
//!
//! A condition such as f(αt) = αf(t) mod M for all t is a *rule*. It replaces a call by calls at
//! simpler arguments, whose values are only congruent to its own. That is sound because each map is
//! first shown to keep its image when every call changes by its own multiple of M.

use super::congruence::Modulus;
use super::symbols::Symbols;
use crate::formula::condition::Statement;
use crate::formula::{Formula, Function, NotExpanded, Polynomial, Unknown};
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::cell::{Cell, RefCell};

/// The most rules that are applied inside each other.
const DEEPEST: usize = 12;

/// How a call is expanded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Plain,
    ByRules,
    /// Each call of a function that has rules gains an unknown multiple of their modulus.
    Perturbed,
}

/// What an unknown stands for. The last argument of Kronecker's δ, its modulus, stays a formula.
#[derive(Clone)]
struct Call {
    function: Function,
    arguments: Vec<Polynomial>,
    moduli: Vec<Formula>,
}

/// A formula that is 0 modulo the modulus at every integer value of its variable.
struct Rule {
    variable: Option<String>,
    difference: Formula,
    modulus: Formula,
}

pub struct Calls {
    /// The unknown of the first call.
    first: usize,
    /// `None` is an integer of which nothing is known.
    known: RefCell<Vec<Option<Call>>>,
    /// The domain of each function that has no table.
    domains: Vec<(String, Vec<Formula>)>,
    rules: Vec<Rule>,
    pub mode: Cell<Mode>,
    depth: Cell<usize>,
}

fn name_of(function: &Function) -> Option<&str> {
    match function {
        Function::Named(name) | Function::Table(name, _) => Some(name),
        _ => None,
    }
}

impl Calls {
    pub fn new(first: usize, domains: Vec<(String, Vec<Formula>)>) -> Self {
        let (known, rules, depth) = Default::default();
        Self { first, known, domains, rules, mode: Cell::new(Mode::Plain), depth }
    }

    /// Frees the unknowns, once no polynomial has them any more.
    pub fn forget(&self) {
        self.known.take();
    }

    /// The moduli on whose residues the value of a call depends.
    pub fn moduli_of(&self, function: &Function, arguments: &[Formula]) -> Vec<Formula> {
        match function {
            Function::Named(name) => self
                .domains
                .iter()
                .filter(|(own, _)| own == name)
                .flat_map(|it| it.1.clone())
                .collect(),
            Function::Table(_, table) => {
                table.sides.iter().map(|&side| Formula::number(side)).collect()
            }
            _ => arguments[2..].to_vec(),
        }
    }

    fn add(&self, call: Option<Call>) -> Result<Polynomial, NotExpanded> {
        let mut known = self.known.borrow_mut();
        let unknown = Unknown::try_from(self.first + known.len()).or(Err(NotExpanded::TooLarge))?;
        known.push(call);
        Ok(Polynomial::unknown(unknown))
    }

    fn call_of(&self, unknown: Unknown) -> Option<Call> {
        self.known.borrow().get(usize::from(unknown).checked_sub(self.first)?)?.clone()
    }

    /// The call that an unknown stands for, if it does. `write` turns its arguments into formulas.
    pub fn meaning(
        &self,
        unknown: Unknown,
        write: &dyn Fn(&Polynomial) -> Formula,
    ) -> Option<Formula> {
        let Call { function, arguments, moduli } = self.call_of(unknown)?;
        let mut parts = arguments.iter().map(write).collect_vec();
        if function == Function::Kronecker {
            parts.extend([Formula::number(0), moduli[0].clone()]);
        }
        Some(Formula::Call(function, parts))
    }

    /// Whether an unknown is the other, or a call whose arguments depend on it.
    pub fn depends(&self, unknown: Unknown, on: Unknown) -> bool {
        let has = |f: &Polynomial| f.unknowns().any(|inner| self.depends(inner, on));
        unknown == on || self.call_of(unknown).is_some_and(|call| call.arguments.iter().any(has))
    }

    /// The modulus of the rules that are about this function.
    fn modulus_of_rules(&self, function: &Function) -> Option<&Formula> {
        let name = name_of(function)?;
        let is_about =
            |rule: &&Rule| rule.difference.calls().iter().any(|(it, _)| name_of(it) == Some(name));
        self.rules.iter().find(is_about).map(|rule| &rule.modulus)
    }

    /// The value of a call. `expand` gives those of its arguments.
    pub fn expand(
        &self,
        symbols: &Symbols,
        function: &Function,
        parts: &[Formula],
        expand: &dyn Fn(&Formula) -> Result<Polynomial, NotExpanded>,
    ) -> Result<Polynomial, NotExpanded> {
        let moduli = self.moduli_of(function, parts);
        let arguments = match function {
            Function::Kronecker => vec![expand(&parts[0])?.minus(&expand(&parts[1])?)],
            _ => parts.iter().map(expand).try_collect()?,
        };
        if moduli.len() != arguments.len() {
            return Err(NotExpanded::NoPolynomial("a function without a domain"));
        }
        let reduce = |(argument, modulus): (Polynomial, &Formula)| {
            let modulus = symbols.modulus(modulus)?;
            if !symbols.is_integral(&argument)? {
                return Err(NotExpanded::NoPolynomial("an argument that may be no residue"));
            }
            let argument = symbols.reduce(&argument, modulus);
            Ok(if *function == Function::Kronecker {
                symbols.without_units(argument, modulus)
            } else {
                argument
            })
        };
        let arguments = izip!(arguments, &moduli).map(reduce).try_collect()?;
        let call = Call { function: function.clone(), arguments, moduli };
        match (self.mode.get(), self.modulus_of_rules(function)) {
            (Mode::ByRules, Some(_)) if self.depth.get() < DEEPEST => {
                self.depth.set(self.depth.get() + 1);
                let rewritten = self.rewritten(symbols, &call);
                self.depth.set(self.depth.get() - 1);
                rewritten.map_or_else(|| self.unknown_for(symbols, call), Ok)
            }
            (Mode::Perturbed, Some(modulus)) => {
                let change =
                    symbols.times(&self.add(None)?, &symbols.modulus(modulus)?.polynomial())?;
                Ok(self.unknown_for(symbols, call)?.plus(&change))
            }
            _ => self.unknown_for(symbols, call),
        }
    }

    fn unknown_for(&self, symbols: &Symbols, call: Call) -> Result<Polynomial, NotExpanded> {
        let is_delta = call.function == Function::Kronecker;
        let moduli: Vec<&Modulus> =
            call.moduli.iter().map(|it| symbols.modulus(it)).try_collect()?;
        if is_delta && symbols.is_zero(&call.arguments[0], moduli[0]) {
            return Ok(Polynomial::constant(BigInt::one()));
        }
        let is_same = |other: &Call| {
            other.function == call.function
                && other.moduli == call.moduli
                && izip!(&call.arguments, &other.arguments, &moduli).all(
                    |(ours, theirs, modulus)| {
                        symbols.is_zero(&ours.minus(theirs), modulus)
                            || (is_delta && symbols.is_zero(&ours.plus(theirs), modulus))
                    },
                )
        };
        let found = self.known.borrow().iter().position(|it| it.as_ref().is_some_and(is_same));
        match found {
            Some(place) => Ok(Polynomial::unknown((self.first + place) as Unknown)),
            None => self.add(Some(call)),
        }
    }

    /// A value that is congruent to that of the call, by the first rule that simplifies it.
    fn rewritten(&self, symbols: &Symbols, call: &Call) -> Option<Polynomial> {
        let ([argument], [domain]) = (&call.arguments[..], &call.moduli[..]) else { return None };
        let domain = symbols.modulus(domain).ok()?;
        let by_pattern = |rule: &Rule, pattern: &Formula| {
            let at = |t: u8| rule.at(symbols, pattern, &Polynomial::constant(BigInt::from(t)));
            let (offset, slope) = (at(0)?, at(1)?.minus(&at(0)?));
            let t = argument.minus(&offset).over_term(&slope).unwrap_or(offset);
            let is_the_call = |function: &Function, parts: &[Formula]| {
                *function == call.function
                    && rule
                        .at(symbols, &parts[0], &t)
                        .is_some_and(|it| symbols.is_zero(&it.minus(argument), domain))
            };
            let is_simpler = |function: &Function, parts: &[Formula]| {
                let size = |function, argument: &Polynomial| {
                    (size_of_argument(argument), name_of(function))
                };
                let other = rule.at(symbols, &parts[0], &t).map(|it| symbols.reduce(&it, domain));
                other.is_some_and(|other| size(function, &other) < size(&call.function, argument))
            };
            let is_useful = symbols.is_integral(&t).ok()?
                && is_the_call(&call.function, std::slice::from_ref(pattern))
                && rule.difference.calls().into_iter().all(|(function, parts)| {
                    name_of(function).is_none()
                        || is_the_call(function, parts)
                        || is_simpler(function, parts)
                });
            // The difference is ±x + rest in the value x of the call, which is solved for.
            let x = is_useful.then(|| self.add(None).ok())??;
            let parameters = rule.parameters(symbols, &t);
            let difference = symbols.expand_by(
                &rule.difference,
                &[],
                &parameters,
                &|function, parts, expand| {
                    if is_the_call(function, parts) {
                        Ok(x.clone())
                    } else {
                        self.expand(symbols, function, parts, expand)
                    }
                },
            );
            let difference = difference.ok()?;
            let own = x.unknowns().next()?;
            [x.plus(&difference), x.minus(&difference)]
                .into_iter()
                .find(|rest| !rest.unknowns().contains(&own))
        };
        self.rules.iter().find_map(|rule| {
            let mut patterns =
                rule.difference.calls().into_iter().filter(|it| *it.0 == call.function);
            patterns.find_map(|(_, parts)| by_pattern(rule, &parts[0]))
        })
    }

    /// Takes a condition as a rule, if it is shown to hold at all integers and on residues.
    pub fn add_rule(symbols: &mut Symbols, statement: &Statement) {
        if let Some(rule) = Rule::of(symbols, statement) {
            symbols.calls.rules.push(rule);
        }
    }

    pub fn has_rules(&self) -> bool {
        !self.rules.is_empty()
    }
}

impl Rule {
    fn of(symbols: &Symbols, statement: &Statement) -> Option<Self> {
        let (quantifier, equation) = match statement {
            Statement::ForAll(variable, bounds, inner) => (Some((variable, bounds)), &**inner),
            other => (None, other),
        };
        let Statement::Multiple([difference, modulus]) = equation.clone() else { return None };
        let rule = Self { variable: quantifier.map(|(name, _)| name.clone()), difference, modulus };
        let (calls, modulus) = (rule.difference.calls(), symbols.modulus(&rule.modulus).ok()?);
        let is_plain = |(function, parts): &(&Function, &[Formula])| {
            parts.iter().all(|part| part.calls().is_empty())
                && (name_of(function).is_none() || parts.len() == 1)
                && symbols
                    .calls
                    .modulus_of_rules(function)
                    .is_none_or(|other| *other == rule.modulus)
        };
        let t = symbols.generic_points()[0][0].clone();
        let value = rule.at(symbols, &rule.difference, &t)?;
        if calls.is_empty() || !calls.iter().all(is_plain) || !value.denominator().is_one() {
            return None;
        }
        let Some((_, [first, end])) = quantifier else { return Some(rule) };
        // The range is the domain of a function, and so is not empty. By its period the rule then
        // holds at all integers.
        let is_domain = calls.iter().any(|(it, parts)| {
            name_of(it).is_some() && symbols.calls.moduli_of(it, parts) == [end.clone()]
        });
        let next =
            rule.at(symbols, &rule.difference, &t.plus(&symbols.modulus(end).ok()?.polynomial()))?;
        (*first == Formula::number(0) && is_domain && symbols.is_zero(&next.minus(&value), modulus))
            .then_some(rule)
    }

    fn parameters(&self, symbols: &Symbols, t: &Polynomial) -> Vec<(String, Polynomial)> {
        let own = self.variable.iter().map(|variable| (variable.clone(), t.clone()));
        symbols.parameters.iter().cloned().chain(own).collect()
    }

    /// A part of the rule at a value of its variable.
    fn at(&self, symbols: &Symbols, part: &Formula, t: &Polynomial) -> Option<Polynomial> {
        let call = |function: &_, parts: &_, expand: &dyn Fn(&Formula) -> _| {
            symbols.calls.expand(symbols, function, parts, expand)
        };
        symbols.expand_by(part, &[], &self.parameters(symbols, t), &call).ok()
    }
}

/// Of u and −u, the one whose last term is positive is the simpler.
fn size_of_argument(argument: &Polynomial) -> (BigInt, usize, BigInt, bool) {
    let terms = || argument.numerators();
    (
        argument.denominator().clone(),
        terms().map(|(powers, _)| powers.len()).sum(),
        terms().map(|(_, coefficient)| coefficient.abs()).sum(),
        terms().last().is_some_and(|(_, coefficient)| coefficient.is_negative()),
    )
}
