//! Proof, for every odd prime at once, that a pair of formulas is an involutive solution.
//!
//! Both sides of each axiom are expanded as polynomials over Z[1/2] in p, the parameters and the
//! coordinates, and a coordinate in Z/pᵏ drops the multiples of pᵏ. Equal expansions have equal
//! values at every odd p. The dropping is sound because the formulas are well defined on residues,
//! which is proved first.

use crate::formula::{Map, Notation, Poly};
use crate::solution::axioms::braid_sides;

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

    /// The claims in the order of the fields.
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
