//! What can be wrong with formulas that were read.

use crate::Error;

/// One thing that formulas must satisfy to give a solution or a brace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axiom {
    /// The image is a residue, and depends only on the residues of b and c.
    WellDefined,
    /// Each σ_b and τ_c, or each λ_b, is a bijection.
    NonDegenerate,
    /// r² = id.
    Involutive,
    /// r₁r₂r₁ = r₂r₁r₂.
    Braid,
    /// λ_b(c + d) = λ_b(c) + λ_b(d).
    Additive,
    /// λ_{b·c} = λ_b λ_c, where b·c = b + λ_b(c).
    Multiplicative,
}

impl Axiom {
    pub(super) const ALL: [Self; 6] = [
        Self::WellDefined,
        Self::NonDegenerate,
        Self::Involutive,
        Self::Braid,
        Self::Additive,
        Self::Multiplicative,
    ];

    /// Its key in a report.
    pub fn key(self) -> &'static str {
        match self {
            Self::WellDefined => "well_defined",
            Self::NonDegenerate => "non_degenerate",
            Self::Involutive => "involutive",
            Self::Braid => "braid_relation",
            Self::Additive => "additive",
            Self::Multiplicative => "multiplicative",
        }
    }

    pub(super) fn fails(self, witness: impl Into<String>) -> Flaw {
        Flaw::Violates(self, witness.into())
    }
}

/// Why a member gives no solution or brace.
#[derive(Debug)]
pub enum Flaw {
    /// The axiom fails, and a sentence says where, in coordinates.
    Violates(Axiom, String),
    /// The question was not answered.
    Unanswered(Error),
}

pub type Tested<T = ()> = Result<T, Flaw>;

impl From<Error> for Flaw {
    fn from(error: Error) -> Self {
        Self::Unanswered(error)
    }
}

impl From<Flaw> for Error {
    fn from(flaw: Flaw) -> Self {
        match flaw {
            Flaw::Violates(_, witness) => Self::Violation(witness),
            Flaw::Unanswered(error) => error,
        }
    }
}
