//! What came of an attempt to prove formulas.

use crate::formula::value::{numbers_of, value_fields, write_values};
use crate::formula::{Assignment, Axiom};
use crate::value::{Fields, Value};
use num_bigint::BigInt;
use std::fmt;

/// The answer for a whole family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofVerdict {
    /// Every member is a solution, or a brace.
    Proved,
    /// Some member is not.
    False,
    /// Neither was shown.
    NotProved,
}

/// The answer for one axiom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AxiomStatus {
    /// It holds in every member.
    Proved,
    /// It fails in this one.
    False(Counterexample),
    /// Neither was shown, for this reason.
    NotProved(String),
}

/// A member, and points at which evaluating its formulas shows that an axiom fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The parameters that are numbers, with their values.
    pub parameters: Vec<(String, BigInt)>,
    /// One sentence with the points and their images, in coordinates.
    pub witness: String,
    values: Assignment,
}

impl Counterexample {
    pub(super) fn new(values: Assignment, witness: String) -> Self {
        Self { parameters: numbers_of(&values), witness, values }
    }

    /// All parameters, with a function as the list of its values.
    pub fn parameter_fields(&self) -> Fields {
        value_fields(&self.values)
    }
}

/// The result of [`FormulaFamily::prove`](crate::FormulaFamily::prove).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofReport {
    /// The axioms of a solution, or those of a brace.
    pub axioms: Vec<(Axiom, AxiomStatus)>,
    /// For which parameters the proved axioms hold: "every odd prime p and all integers a".
    /// Empty if there are no parameters.
    pub scope: String,
    /// Whether the proof is by identities of polynomials alone, with no tables.
    pub is_by_identities: bool,
    /// τ_c(b) in the notation of the records, if it was derived from σ.
    pub derived_tau: Option<String>,
    /// The members that were evaluated and gave no counterexample.
    pub members_tested: usize,
}

impl ProofReport {
    /// Proved if all axioms are, and false if one is.
    pub fn verdict(&self) -> ProofVerdict {
        match (self.counterexample(), self.reason()) {
            (Some(_), _) => ProofVerdict::False,
            (None, Some(_)) => ProofVerdict::NotProved,
            (None, None) => ProofVerdict::Proved,
        }
    }

    /// The counterexample, if the verdict is false.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.axioms.iter().find_map(|(_, status)| match status {
            AxiomStatus::False(counterexample) => Some(counterexample),
            _ => None,
        })
    }

    /// The first reason why an axiom is not proved, unless there is a counterexample.
    pub fn reason(&self) -> Option<&str> {
        let reason = self.axioms.iter().find_map(|(_, status)| match status {
            AxiomStatus::NotProved(reason) => Some(reason.as_str()),
            _ => None,
        });
        reason.filter(|_| self.counterexample().is_none())
    }

    /// The whole report, as the command line writes it in JSON. The keys are the same for every
    /// report; an axiom that does not apply has none for its value.
    pub fn to_fields(&self) -> Fields {
        let status = |axiom: Axiom| {
            let found = self.axioms.iter().find(|(own, _)| *own == axiom);
            (axiom.key(), found.map(|(_, status)| status.verdict().to_string()))
        };
        let counterexample = self.counterexample().map(|found| {
            let parameters = found.parameter_fields();
            Fields::new().with("parameters", parameters).with("witness", found.witness.as_str())
        });
        Fields::new()
            .with("verdict", self.verdict().to_string())
            .and(Axiom::ALL.into_iter().map(status).collect())
            .with("scope", self.scope.as_str())
            .with("by_identities", self.is_by_identities)
            .with("derived_tau", self.derived_tau.clone())
            .with("counterexample", counterexample.map(Value::from))
            .with("reason", self.reason())
            .with("members_tested", self.members_tested)
    }
}

impl AxiomStatus {
    /// The status without its details.
    pub fn verdict(&self) -> ProofVerdict {
        match self {
            Self::Proved => ProofVerdict::Proved,
            Self::False(_) => ProofVerdict::False,
            Self::NotProved(_) => ProofVerdict::NotProved,
        }
    }
}

impl fmt::Display for ProofVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::False => "false",
            Self::NotProved => "not proved",
        })
    }
}

/// "for p = 3, the map is not involutive: …".
impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match write_values(&self.values) {
            none if none.is_empty() => f.write_str(&self.witness),
            values => write!(f, "for {values}, {}", self.witness),
        }
    }
}
