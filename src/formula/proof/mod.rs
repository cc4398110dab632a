//! Proving that all members of a family are solutions, or braces.
//!
//! Identities of polynomials are tried first, for all parameters at once. Where they fail, a finite
//! family is settled member by member, and any other is searched for a counterexample. An identity
//! that fails is never taken for one: c^p and c differ as polynomials, but not as functions mod p.
//!
//! The search takes small members on all their points, and large ones at random points.
//! A polynomial that is not 0 takes values that a large prime does not divide, so a failed identity
//! nearly always shows. The seed is fixed, and each run gives the same answer.

mod calls;
mod congruence;
mod identities;
mod report;
mod scope;
pub mod symbols;

pub use identities::prove_identities;
pub use report::{AxiomStatus, Counterexample, ProofReport, ProofVerdict};

use super::axiom::{Flaw, NO_PERIOD, Tested};
use super::family::{Case, no_member};
use super::functions::Found;
use super::limits::MAX_VALUES;
use super::member::Coordinates;
use super::parameters::{Candidates, Interval, all_hold, conditions_by_binding};
use super::value::ParameterValue;
use super::well_defined::SMALL_SIZE;
use super::{
    Assignment, Axiom, Binding, Formula, FormulaFamily, FormulaMember, Map, Notation,
    check_solution_at, random_below,
};
use crate::{Error, Result, Watch};
use fastrand::Rng;
use identities::Identities;
use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;
use scope::Scope;
use symbols::{Obstacle, Symbols};

/// The most members that are settled one by one.
const MOST_MEMBERS: usize = 10_000;

/// A proof that is under way.
struct Prover<'a> {
    family: &'a Case,
    watch: &'a Watch,
    derived_tau: Option<Map>,
    report: ProofReport,
}

impl FormulaFamily {
    /// Proves that every member is a solution, or a brace; or finds one that is not; or says why
    /// neither was done. A parameter without a `let` is any odd prime if it is called p, and
    /// otherwise any integer. A function that takes all values is a symbol.
    pub fn prove(&self, watch: &Watch) -> Result<ProofReport> {
        let reports: Vec<_> = self.cases.iter().map(|case| case.prove(watch)).try_collect()?;
        let with = |verdict| reports.iter().find(|report| report.verdict() == verdict);
        let mut whole = with(ProofVerdict::False)
            .or(with(ProofVerdict::NotProved))
            .unwrap_or(&reports[0])
            .clone();
        if reports.len() > 1 && whole.verdict() == ProofVerdict::Proved {
            whole.scope = reports.iter().map(|report| &report.scope).join("; and for ");
            whole.is_by_identities = reports.iter().all(|report| report.is_by_identities);
            whole.derived_tau = None;
        }
        whole.members_tested = reports.iter().map(|report| report.members_tested).sum();
        Ok(whole)
    }
}

impl Case {
    /// The number of members, if they are few enough to be settled one by one.
    fn few_members(&self) -> Result<Option<usize>> {
        let members = self.assignments()?.within(MAX_VALUES).take(MOST_MEMBERS + 1);
        Ok(Some(members.process_results(|all| all.count())?).filter(|&count| count <= MOST_MEMBERS))
    }

    /// How far identities go, what they assume, and whether that includes the conditions.
    pub(super) fn by_identities(&self) -> (Identities, Scope, bool) {
        let scope = Scope::of(self);
        let definition = self.definition.with_values(&scope.fixed);
        let by =
            |facts: &[_]| Identities::of(&Symbols::new(&definition, &scope.assumptions, facts));
        // A proof that needs no condition says more.
        let plain = by(&[]);
        let has_conditions = !plain.hold() && !scope.conditions.is_empty();
        let identities = if has_conditions { by(&scope.facts()) } else { plain };
        (identities, scope, has_conditions)
    }

    fn prove(&self, watch: &Watch) -> Result<ProofReport> {
        let (identities, scope, has_conditions) = self.by_identities();
        let is_proved = identities.hold();
        let status = |argument: Result<(), Obstacle>| match argument {
            Ok(()) => AxiomStatus::Proved,
            Err(Obstacle(reason)) => AxiomStatus::NotProved(reason),
        };
        let Identities { axioms, derived_tau } = identities;
        let report = ProofReport {
            axioms: axioms.into_iter().map(|(axiom, argument)| (axiom, status(argument))).collect(),
            scope: scope.write(self, has_conditions),
            is_by_identities: true,
            derived_tau: derived_tau.as_ref().map(|tau| tau.write(Notation::Ascii)),
            members_tested: 0,
        };
        let mut prover = Prover { family: self, watch, derived_tau, report };
        match (!is_proved).then(|| self.few_members()) {
            // Evaluating one member is a check on the proof, and on the `let`s.
            None => prover.search(1)?,
            Some(Ok(Some(count @ 1..))) => prover.settle_each(count)?,
            Some(_) => prover.search(usize::MAX)?,
        }
        Ok(prover.report)
    }
}

impl Prover<'_> {
    /// Looks for a counterexample in sampled members, until `wanted` of them have passed. A choice
    /// of values that gives no member is an error only if none gives one.
    fn search(&mut self, wanted: usize) -> Result<()> {
        let (mut first_error, mut has_member) = (None, false);
        for member in sample_members(self.family) {
            let member = match member {
                Ok(member) => member,
                Err(error) => {
                    first_error.get_or_insert(error);
                    continue;
                }
            };
            has_member = true;
            let tested = if member.size() <= SMALL_SIZE.into() {
                member.check_tables(self.watch).map(|()| true)
            } else {
                check_at_random(&member, self.derived_tau.as_ref(), self.watch)
            };
            match tested {
                Ok(has_tested_laws) => self.report.members_tested += usize::from(has_tested_laws),
                Err(Flaw::Violates(axiom, witness)) => return self.refute(&member, axiom, witness),
                Err(Flaw::Open) => self.report.members_tested += 1,
                // A member beyond the limits shows nothing, and is not counted as tested.
                Err(Flaw::Unanswered(Error::Input(_))) => {}
                Err(Flaw::Unanswered(error)) => return Err(error),
            }
            if self.report.members_tested == wanted {
                break;
            }
        }
        match first_error {
            _ if has_member => Ok(()),
            Some(error) => Err(error),
            // Sampling may miss the few values that meet the conditions, and takes no huge function.
            None => match self.family.few_members() {
                Ok(Some(0)) => Err(no_member(self.family)),
                Ok(_) => Ok(()),
                Err(_) if !self.family.conditions.is_empty() => Err(Error::input(
                    "no values of the parameters that were tried meet the conditions, so there may \
                     be no member; give lets that allow a small one, or leave out a condition",
                )),
                Err(_) if lacks_only_functions(self.family) => Ok(()),
                Err(error) if self.family.free.is_empty() => Err(error),
                Err(_) => {
                    Err(Error::input("the ranges are empty at all the values that were tried"))
                }
            },
        }
    }

    /// Proves or refutes the `count` members one by one.
    fn settle_each(&mut self, count: usize) -> Result<()> {
        let (stage, mut first_open) = (self.watch.stage("members", count), None);
        let mut last_values = String::new();
        for member in self.family.members()? {
            let member = member?;
            match self.settle(&member) {
                Ok(open) => {
                    first_open = first_open.or(open.map(|reason| format!("in {member}, {reason}")));
                }
                Err(Flaw::Violates(axiom, witness)) => return self.refute(&member, axiom, witness),
                Err(other) => return Err(other.into()),
            }
            last_values = member.write_values();
            stage.advance()?;
        }
        for (_, status) in &mut self.report.axioms {
            if let AxiomStatus::NotProved(_) = status {
                *status = first_open.clone().map_or(AxiomStatus::Proved, AxiomStatus::NotProved);
            }
        }
        if first_open.is_none() {
            self.report.scope =
                if count == 1 { last_values } else { format!("each of the {count} members") };
        }
        Ok(())
    }

    /// `None` if the member is proved, and otherwise the reason why not.
    fn settle(&mut self, member: &FormulaMember) -> Tested<Option<String>> {
        let by_identities = || Identities::of(&Symbols::new(&member.definition, &[], &[]));
        let identities = (member.size() > SMALL_SIZE.into()).then(by_identities);
        match identities {
            Some(identities) if identities.hold() => Ok(None),
            Some(Identities { axioms, derived_tau }) if member.table_size().is_err() => {
                let has_tested_laws = check_at_random(member, derived_tau.as_ref(), self.watch)?;
                self.report.members_tested += usize::from(has_tested_laws);
                let obstacle = axioms.into_iter().find_map(|(_, argument)| argument.err());
                Ok(obstacle.map(|Obstacle(reason)| {
                    format!("the set is too large for tables, and {reason}")
                }))
            }
            _ => {
                let open = match member.check_tables(self.watch) {
                    Err(Flaw::Open) => Some(NO_PERIOD.into()),
                    tested => tested.map(|()| None)?,
                };
                self.report.members_tested += 1;
                self.report.is_by_identities = false;
                Ok(open)
            }
        }
    }

    fn refute(&mut self, member: &FormulaMember, axiom: Axiom, witness: String) -> Result<()> {
        let counterexample = Counterexample::new(member.values.clone(), witness);
        match self.report.axioms.iter_mut().find(|(own, _)| *own == axiom) {
            Some((_, status @ AxiomStatus::NotProved(_))) => {
                *status = AxiomStatus::False(counterexample);
                Ok(())
            }
            _ => Err(Error::Contradiction(format!("an axiom was proved, but {counterexample}"))),
        }
    }
}

/// How large the moduli and parameters are, round by round.
const SCALES: [u64; 15] = [2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 17, 19, 101, 1009, 1_000_003];
/// Where those meet no condition, every scale below this is tried, as p = 1 mod 23 needs.
const LAST_SCALE: u64 = 1000;
const MEMBERS_PER_SCALE: usize = 8;
/// How long a function that meets the conditions is searched for.
const STEPS_FOR_A_FUNCTION: usize = 50_000;
const RANDOM_TRIPLES: usize = 30;

/// Members of any family, the small ones first. An error is a choice of values that gives none.
fn sample_members(family: &Case) -> impl Iterator<Item = Result<FormulaMember>> {
    let shifted = std::iter::once_with(|| shifted_members(family)).flatten();
    let mut members = members_at(family, SCALES.into()).chain(shifted).peekable();
    let needs_more = members.peek().is_none() && !has_free_function(family);
    let scales = (2..LAST_SCALE).filter(|_| needs_more).collect();
    members.chain(members_at(family, scales).take(MEMBERS_PER_SCALE))
}

fn has_free_function(family: &Case) -> bool {
    family.bindings.iter().any(Binding::is_free_function)
}

/// Whether the numbers have values, so that only a huge function kept a member from being sampled.
fn lacks_only_functions(family: &Case) -> bool {
    let mut numbers = family.clone();
    numbers.bindings.retain(|binding| !binding.is_free_function());
    has_free_function(family) && members_at(&numbers, SCALES.into()).next().is_some()
}

/// Members with integers beyond the moduli. A condition such as a != 0 leaves out a number but not
/// its residue, so small values that may fail it are shifted by multiples of the size.
fn shifted_members(family: &Case) -> Vec<Result<FormulaMember>> {
    let in_set = family.definition.moduli.iter().flat_map(Formula::parameters);
    let kept = in_set.chain(family.bindings.iter().flat_map(Binding::dependencies)).collect_vec();
    let is_shifted = |name: &str| {
        name != "p" && !kept.contains(&name) && family.free.iter().any(|free| free == name)
    };
    let mut wider = family.clone();
    wider.conditions.retain(|it| !it.statement.parameters().into_iter().any(is_shifted));
    let shift = |mut member: FormulaMember| {
        let size = BigInt::from(member.size());
        let values = member.values.iter_mut().filter(|(name, _)| is_shifted(name));
        for ((_, value), multiple) in values.zip(1u32..) {
            if let ParameterValue::Number(number) = value {
                *number += &size * multiple;
            }
        }
        let is_member = all_hold(&family.conditions, &member.values).unwrap_or(false);
        is_member.then(|| FormulaMember::new(&family.definition, member.values))
    };
    let scales = SCALES.into_iter().filter(|_| wider.conditions.len() < family.conditions.len());
    members_at(&wider, scales.collect()).flatten().filter_map(shift).collect()
}

fn members_at(family: &Case, scales: Vec<u64>) -> impl Iterator<Item = Result<FormulaMember>> {
    let mut rng = Rng::with_seed(0);
    let samples = iproduct!(scales, 0..MEMBERS_PER_SCALE).filter_map(move |(scale, round)| {
        sample_values(family, scale, (round > 0).then_some(&mut rng)).transpose()
    });
    samples
        .unique_by(|values| values.as_ref().map_err(Error::to_string).cloned())
        .map(|values| FormulaMember::new(&family.definition, values?))
}

/// Chooses a value for each parameter. Without `rng`, the moduli are at the scale and all else is
/// as small as can be. `None` if the choice meets no range or not all conditions.
fn sample_values(
    family: &Case,
    scale: u64,
    mut rng: Option<&mut Rng>,
) -> Result<Option<Assignment>> {
    let mut below = |bound: u64| rng.as_mut().map_or(0, |rng| rng.u64(0..bound));
    let mut values = Assignment::new();
    for name in &family.free {
        let is_in_set = family.definition.moduli.iter().any(|m| m.parameters().contains(&&**name));
        let value = match name.as_str() {
            "p" => (scale.max(3)..).find(|&n| is_prime64(n)).expect("the primes do not end").into(),
            _ if is_in_set => (scale - below(scale - 1)).into(),
            _ => BigInt::from(below(scale)) * if below(4) == 3 { -1 } else { 1 },
        };
        values.push((name.clone(), ParameterValue::Number(value)));
    }
    let due = conditions_by_binding(&family.bindings, &family.conditions);
    for (binding, conditions) in family.bindings.iter().zip(&due) {
        let value: Option<ParameterValue> = match binding.candidates(&values, conditions) {
            Err(_) if binding.is_free_function() => None,
            Err(error) => return Err(error),
            Ok(Candidates::Table(table)) => table.map(Into::into),
            Ok(Candidates::Functions(mut search)) => {
                if let seed @ 1.. = below(u64::MAX) {
                    search.shuffle(&mut Rng::with_seed(seed));
                }
                match search.next(&mut { STEPS_FOR_A_FUNCTION }, conditions, &values)? {
                    Found::Table(table) => Some(table.into()),
                    Found::NoMore | Found::OutOfSteps => None,
                }
            }
            Ok(Candidates::Numbers(intervals)) => {
                let mut intervals = Vec::from(intervals);
                let mut interval = intervals.swap_remove(below(intervals.len() as u64) as usize);
                let offset = BigInt::from(below(scale));
                interval.first += match &interval.last {
                    Some(last) if *last >= interval.first => offset % (last - &interval.first + 1),
                    _ => offset,
                };
                first_value(interval).map(Into::into)
            }
        };
        let Some(value) = value else { return Ok(None) };
        values.push((binding.name.clone(), value));
        if !binding.is_free_function() && !all_hold(conditions, &values)? {
            return Ok(None);
        }
    }
    Ok((!family.bindings.is_empty() || all_hold(&due[0], &values)?).then_some(values))
}

fn first_value(mut interval: Interval) -> Option<BigInt> {
    let candidates = std::iter::from_fn(|| interval.pop()).take(10_000);
    candidates.filter_map(|(candidate, is_value)| is_value.then_some(candidate)).next()
}

/// Checks a member at random points. Says whether the laws were among the checks, which for a
/// σ needs τ, stated or derived.
pub fn check_at_random(
    member: &FormulaMember,
    derived_tau: Option<&Map>,
    watch: &Watch,
) -> Tested<bool> {
    let mut rng = Rng::with_seed(0);
    let derived_tau = derived_tau.map(|tau| tau.with_values(&member.values));
    let tau = member.definition.tau.as_ref().or(derived_tau.as_ref());
    for round in 0..RANDOM_TRIPLES {
        watch.check()?;
        // Small coordinates come first, as their witnesses are easier to follow.
        let mut coordinate = |modulus: &BigInt| match round {
            0..10 => BigInt::from(rng.usize(0..=round)) % modulus,
            _ => random_below(modulus.magnitude(), &mut rng).into(),
        };
        let triple: [Coordinates; 3] =
            [(); 3].map(|()| member.moduli.iter().map(&mut coordinate).collect());
        member.check_neighbours(&triple[0], &triple[1])?;
        match tau {
            Some(tau) => {
                let main = &member.definition.main;
                check_solution_at(
                    |b, c| Ok([member.image(main, b, c)?, member.image(tau, b, c)?]),
                    &triple,
                )?;
            }
            None if member.is_brace() => member.check_brace_at(&triple)?,
            None if member.definition.main.name.is_cycle_set() => {
                member.check_cycle_set_at(&triple)?
            }
            None => {}
        }
    }
    Ok(tau.is_some() || member.is_brace() || member.definition.main.name.is_cycle_set())
}
