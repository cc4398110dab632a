//! Proving that all members of a family are solutions, or braces.
//!
//! Identities of polynomials are tried first, for all parameters at once. Where they fail, a finite
//! family is settled member by member, and any other is searched for a counterexample. An identity
//! that fails is never taken for one: c^p and c differ as polynomials, but not as functions mod p.

mod identities;
mod report;
mod scope;
mod search;

pub use identities::prove_identities;
pub use report::{AxiomStatus, Counterexample, ProofReport, ProofVerdict};

use super::definition::TypedMap;
use super::family::FormulaFamily;
use super::flaw::{Axiom, Flaw, Tested};
use super::member::FormulaMember;
use super::symbolic::{Obstacle, Symbols};
use super::well_defined::{NO_PERIOD, SMALL_SIZE};
use crate::formula::Notation;
use crate::{Error, Result, Watch};
use identities::Identities;
use scope::ProofScope;
use search::{check_at_random, sample_members};

/// The most members that are settled one by one.
const MOST_MEMBERS: usize = 10_000;

/// A proof that is under way.
struct Prover<'a> {
    family: &'a FormulaFamily,
    watch: &'a Watch,
    derived_tau: Option<TypedMap>,
    report: ProofReport,
}

impl FormulaFamily {
    /// Proves that every member is a solution, or a brace; or finds one that is not; or says why
    /// neither was done. A parameter without a `let` is any odd prime if it is called p, and
    /// otherwise any integer.
    pub fn prove(&self, watch: &Watch) -> Result<ProofReport> {
        let scope = ProofScope::of(self);
        let definition = self.definition.with_values(&scope.fixed);
        let identities = Identities::of(&Symbols::new(&definition, &scope.assumptions));
        let is_proved = identities.hold();
        let status = |argument: Result<(), Obstacle>| match argument {
            Ok(()) => AxiomStatus::Proved,
            Err(Obstacle(reason)) => AxiomStatus::NotProved(reason),
        };
        let Identities { axioms, derived_tau } = identities;
        let report = ProofReport {
            axioms: axioms.into_iter().map(|(axiom, argument)| (axiom, status(argument))).collect(),
            scope: scope.write(&definition.moduli),
            is_by_identities: true,
            derived_tau: derived_tau.as_ref().map(|tau| tau.write(Notation::Ascii)),
            members_tested: 0,
        };
        let mut prover = Prover { family: self, watch, derived_tau, report };
        match (!is_proved).then(|| self.member_count()) {
            // Evaluating one member is a check on the proof, and on the `let`s.
            None => prover.search(1)?,
            Some(Ok(count)) if count <= MOST_MEMBERS => prover.settle_each(count)?,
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
                member.check_tables(self.watch).map(|_| true)
            } else {
                check_at_random(&member, self.derived_tau.as_ref(), self.watch)
            };
            match tested {
                Ok(has_tested_laws) => self.report.members_tested += usize::from(has_tested_laws),
                Err(Flaw::Violates(axiom, witness)) => return self.refute(&member, axiom, witness),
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
            None if self.family.free.is_empty() => self.family.member_count().map(drop),
            None => Err(Error::input("the ranges are empty at all the values that were tried")),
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
                Err(Flaw::Unanswered(error)) => return Err(error),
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
        let by_identities = || Identities::of(&Symbols::new(&member.definition, &[]));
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
                let is_certain = member.check_tables(self.watch)?;
                self.report.members_tested += 1;
                self.report.is_by_identities = false;
                Ok((!is_certain).then(|| NO_PERIOD.into()))
            }
        }
    }

    fn refute(&mut self, member: &FormulaMember, axiom: Axiom, witness: String) -> Result<()> {
        let counterexample = Counterexample { parameters: member.values.clone(), witness };
        match self.report.axioms.iter_mut().find(|(own, _)| *own == axiom) {
            Some((_, status @ AxiomStatus::NotProved(_))) => {
                *status = AxiomStatus::False(counterexample);
                Ok(())
            }
            _ => Err(Error::Contradiction(format!("an axiom was proved, but {counterexample}"))),
        }
    }
}
