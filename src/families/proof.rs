//! The proof, for every odd prime at once, that the families' formulas are involutive solutions.

use super::map::PolynomialMap;
use super::{Family, forms};
use crate::formula::{Axiom, Definition, Map, MapName, prove_identities};
use crate::value::Fields;

/// The outcome of proving, for every odd prime and all parameters at once, that the formulas of the
/// families are well defined, that r² = id, and that r satisfies the braid relation.
///
/// ```
/// assert!(p3sols::ProofOfFamilies::of(Some(p3sols::Family::C1)).is_proved());
/// ```
pub struct ProofOfFamilies(Vec<FormProof>);

/// The proof for one form of a family, with its own τ or with the one that the paper misprints.
struct FormProof {
    /// "A2" or "B3, K_i".
    name: String,
    /// Whether this is the paper's misprint, which must fail.
    as_printed: bool,
    /// Each axiom, with what is left of its identity if that fails.
    axioms: Vec<(Axiom, Option<String>)>,
}

impl ProofOfFamilies {
    /// Attempts the proof for one family, or for all.
    pub fn of(family: Option<Family>) -> Self {
        let forms = || forms().filter(|form| family.is_none_or(|family| form.family == family));
        let own = forms().map(|form| (form, &form.tau, false));
        let misprints = forms().filter_map(|form| Some((form, form.printed.tau.as_ref()?, true)));
        let proofs = own.chain(misprints).map(|(form, tau, as_printed)| FormProof {
            name: form.name(),
            as_printed,
            axioms: prove(&form.sigma, tau),
        });
        Self(proofs.collect())
    }

    /// Whether every identity holds, and one fails for each τ that the paper misprints.
    pub fn is_proved(&self) -> bool {
        self.0.iter().all(|proof| proof.remainder().is_some() == proof.as_printed)
    }

    /// A row for each form and each misprint, as the command line writes them.
    pub fn rows(&self) -> Vec<Fields> {
        let verdict = |(axiom, rest): &(Axiom, Option<String>)| {
            (axiom.key(), if rest.is_none() { "proved" } else { "fails" })
        };
        let row = |proof: &FormProof| {
            let heading = Fields::new().with("form", proof.name.as_str()).with("tau", proof.tau());
            heading.and(proof.axioms.iter().map(verdict).collect())
        };
        self.0.iter().map(row).collect()
    }

    /// A paragraph for each proof that fails, with what is left of its first identity.
    pub(crate) fn write_remainders(&self) -> String {
        let paragraph = |proof: &FormProof| {
            Some(format!(
                "{}, with the τ {}:\n  {}\n\n",
                proof.name,
                proof.tau(),
                proof.remainder()?
            ))
        };
        self.0.iter().filter_map(paragraph).collect()
    }
}

impl FormProof {
    /// Whose τ it is.
    fn tau(&self) -> &'static str {
        if self.as_printed { "printed in the paper" } else { "of p3sols" }
    }

    fn remainder(&self) -> Option<&str> {
        self.axioms.iter().find_map(|(_, rest)| rest.as_deref())
    }
}

/// Whether the maps are well defined, r is involutive, and it satisfies the braid relation.
pub(super) fn prove(sigma: &PolynomialMap, tau: &PolynomialMap) -> Vec<(Axiom, Option<String>)> {
    let named = |name, map: &PolynomialMap| Map { name, coordinates: map.formulas().to_vec() };
    let mut axioms = prove_identities(&Definition {
        moduli: sigma.target.formulas(None),
        main: named(MapName::Sigma, sigma),
        tau: Some(named(MapName::Tau, tau)),
    });
    axioms.retain(|&(axiom, _)| axiom != Axiom::NonDegenerate);
    axioms
}
