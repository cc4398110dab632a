//! The axioms that formulas must satisfy, and the witness where one fails.

use super::Notation;
use crate::Error;
use crate::solution::axioms::Violation;
use num_bigint::BigUint;
use std::fmt::Display;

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
    /// No axiom fails on the least residues, but it is open whether the maps are well defined.
    Open,
    /// The question was not answered.
    Unanswered(Error),
}

/// Why it is open whether the maps are well defined.
pub const NO_PERIOD: &str = "it is open whether the map is well defined on residues: no period was \
    found that is short enough to check. To mean least residues, write (b mod m) for b";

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
            Flaw::Open => Self::input(NO_PERIOD),
            Flaw::Unanswered(error) => error,
        }
    }
}

/// Checks r² = id on the first two points, and the braid relation on all three.
pub fn check_solution_at<T: Clone + PartialEq + Display>(
    r: impl Fn(&Vec<T>, &Vec<T>) -> Tested<[Vec<T>; 2]>,
    triple: &[Vec<T>; 3],
) -> Tested {
    let fails = |violation, points: &[&[Vec<T>]]| {
        Err(flaw_of(&violation, |index| Notation::Text.tuple(&points.concat()[index])))
    };
    let once = r(&triple[0], &triple[1])?;
    let twice = r(&once[0], &once[1])?;
    if twice != triple[..2] {
        let violation = Violation::NotInvolutive { pair: [0, 1], once: [2, 3], twice: [4, 5] };
        return fails(violation, &[&triple[..2], &once, &twice]);
    }
    let [left, right] = braid_words(r, triple)?;
    if left != right {
        let violation = Violation::Braid { triple: [0, 1, 2], left: [3, 4, 5], right: [6, 7, 8] };
        return fails(violation, &[triple, &left, &right]);
    }
    Ok(())
}

/// A random number below `bound`. The 64 spare bits make the bias negligible.
pub fn random_below(bound: &BigUint, rng: &mut fastrand::Rng) -> BigUint {
    BigUint::new((0..bound.bits() / 32 + 3).map(|_| rng.u32(..)).collect()) % bound
}

/// r₁r₂r₁ and r₂r₁r₂ on a triple, for an r that may have no value.
pub fn braid_words<T: Clone, E>(
    r: impl Fn(&T, &T) -> Result<[T; 2], E>,
    triple: &[T; 3],
) -> Result<[[T; 3]; 2], E> {
    let word = |places: [usize; 3]| {
        places.into_iter().try_fold(triple.clone(), |mut points, place| {
            [points[place], points[place + 1]] = r(&points[place], &points[place + 1])?;
            Ok(points)
        })
    };
    Ok([word([0, 1, 0])?, word([1, 0, 1])?])
}

/// A violation with its axiom, each point written by `name`.
pub fn flaw_of(violation: &Violation, name: impl Fn(usize) -> String) -> Flaw {
    let axiom = match violation {
        Violation::Degenerate { .. } => Axiom::NonDegenerate,
        Violation::NotInvolutive { .. } => Axiom::Involutive,
        Violation::Braid { .. } => Axiom::Braid,
    };
    axiom.fails(violation.describe(name))
}
