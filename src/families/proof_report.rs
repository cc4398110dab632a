//! The proof of the families, as other crates read it.

use super::Family;
use super::proof::FormProof;
use crate::value::Fields;

/// The outcome of proving, for every odd prime and all parameters at once, that the formulas of the
/// families are well defined, that r² = id, and that r satisfies the braid relation.
///
/// ```
/// assert!(p3sols::ProofOfFamilies::of(Some(p3sols::Family::C1)).is_proved());
/// ```
pub struct ProofOfFamilies(Vec<FormProof>);

impl ProofOfFamilies {
    /// Attempts the proof for one family, or for all.
    pub fn of(family: Option<Family>) -> Self {
        Self(FormProof::all(family))
    }

    /// Whether every identity holds, and one fails for each τ that the paper misprints.
    pub fn is_proved(&self) -> bool {
        self.0.iter().all(FormProof::is_as_expected)
    }

    /// A row for each form and each misprint, as the command line writes them.
    pub fn rows(&self) -> Vec<Fields> {
        self.0.iter().map(FormProof::fields).collect()
    }
}
