//! Proof, for every odd prime at once, that a pair of formulas is an involutive solution.
//!
//! Both sides of each axiom are expanded as polynomials over Z[1/2] in p, the parameters and the
//! coordinates, and a coordinate in Z/pᵏ drops the multiples of pᵏ. Equal expansions have equal
//! values at every odd p. The dropping is sound because the formulas are well defined on residues,
//! which is proved first.

use super::{Family, forms};
use crate::formula::{Map, Notation, Poly};
use crate::solution::axioms::braid_sides;
use crate::value::Fields;

/// The proof for one form of a family, with its own τ or with the one that the paper misprints.
pub struct FormProof {
    /// "A2" or "B3, K_i".
    pub name: String,
    /// Whether this is the paper's misprint, which must fail.
    pub as_printed: bool,
    pub proof: Proof,
}

impl FormProof {
    /// The proofs for one family or for all, with the misprints last.
    pub fn all(family: Option<Family>) -> Vec<Self> {
        let mut proofs = Vec::new();
        for form in forms().filter(|form| family.is_none_or(|family| form.family == family)) {
            let misprint = form.printed.tau.iter().map(|tau| (true, tau));
            for (as_printed, tau) in std::iter::once((false, &form.tau)).chain(misprint) {
                let proof = Proof::of(&form.sigma, tau);
                proofs.push(Self { name: form.name(), as_printed, proof });
            }
        }
        proofs.sort_by_key(|proof| proof.as_printed);
        proofs
    }

    /// Whether it holds, or fails for a misprint.
    pub fn is_as_expected(&self) -> bool {
        self.proof.holds() != self.as_printed
    }

    /// Whose τ it is.
    pub fn tau(&self) -> &'static str {
        if self.as_printed { "printed in the paper" } else { "of p3sols" }
    }

    /// What is left of the first identity that fails.
    pub fn remainder(&self) -> Option<&str> {
        self.proof.claims().into_iter().find_map(|claim| claim.as_ref().err()).map(String::as_str)
    }

    /// Its row of the report.
    pub fn fields(&self) -> Fields {
        let verdicts =
            self.proof.claims().map(|claim| if claim.is_ok() { "proved" } else { "fails" });
        let claims = ["well_defined", "involutive", "braid_relation"].into_iter().zip(verdicts);
        Fields::new().with("form", self.name.as_str()).with("tau", self.tau()).and(claims.collect())
    }
}

/// For each claim, `Ok` if it is proved, or else what is left of the identity.
pub struct Proof {
    pub well_defined: Result<(), String>,
    pub involutive: Result<(), String>,
    pub braid: Result<(), String>,
}

impl Proof {
    /// Attempts all three claims for r(b, c) = (σ_b(c), τ_c(b)).
    pub fn of(sigma: &Map, tau: &Map) -> Self {
        let set = sigma.target();
        let r = |b: &Vec<Poly>, c: &Vec<Poly>| (sigma.at_symbols(b, c), tau.at_symbols(b, c));
        let triple = ['b', 'c', 'd'].map(|letter| set.generic_point(letter));
        let (u, v) = r(&triple[0], &triple[1]);
        let [left, right] = braid_sides(r, &triple);
        let well_defined = [('σ', sigma), ('τ', tau)].into_iter().try_for_each(|(name, map)| {
            map.ill_defined_in(set).map_or(Ok(()), |var| {
                Err(format!("{name} depends on the representative of {}", Notation::Text.name(var)))
            })
        });
        Self {
            well_defined,
            involutive: identical("r²(b, c) − (b, c)", &<[_; 2]>::from(r(&u, &v)), &triple[..2]),
            braid: identical("r₁r₂r₁(b, c, d) − r₂r₁r₂(b, c, d)", &left, &right),
        }
    }

    /// Well defined, involutive and the braid relation, in that order.
    pub fn claims(&self) -> [&Result<(), String>; 3] {
        [&self.well_defined, &self.involutive, &self.braid]
    }

    pub fn holds(&self) -> bool {
        self.claims().iter().all(|claim| claim.is_ok())
    }
}

fn identical(difference: &str, left: &[Vec<Poly>], right: &[Vec<Poly>]) -> Result<(), String> {
    for (point, (left, right)) in (1..).zip(left.iter().zip(right)) {
        for (coordinate, (left, right)) in (1..).zip(left.iter().zip(right)) {
            let rest = left.minus(right);
            if !rest.is_zero() {
                let rest = rest.write(Notation::Text);
                return Err(format!(
                    "{difference} has {rest} in coordinate {coordinate} of point {point}"
                ));
            }
        }
    }
    Ok(())
}
