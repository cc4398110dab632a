//! The images of two points, at any size. The images must be well defined, but no other axiom is
//! checked, so that a counterexample can be followed step by step.

use super::flaw::{Axiom, Tested};
use super::member::FormulaMember;
use super::pointwise::PointCoordinates;
use super::symbolic::Symbols;
use crate::formula::Notation;
use crate::formula::write_set;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// The most points among which a preimage under σ is looked for.
const LONGEST_SEARCH: usize = 1 << 16;

impl FormulaMember {
    /// r(b, c) = (σ_b(c), τ_c(b)). Coordinates are least residues, in the points and the images.
    ///
    /// Where τ is not stated it is σ_u⁻¹(b) with u = σ_b(c), which above 65,536 points needs a
    /// triangular σ.
    pub fn eval(&self, b: &[BigUint], c: &[BigUint]) -> Result<(Vec<BigUint>, Vec<BigUint>)> {
        self.require_brace(false)?;
        let [b, c] = self.admitted([b, c])?;
        let u = self.image(&self.definition.main, &b, &c)?;
        let derived = || Symbols::new(&self.definition, &[]).derived_tau();
        let v = match self.definition.tau.clone().or_else(derived) {
            Some(tau) => self.image(&tau, &b, &c)?,
            None => {
                let v = self.preimage(&u, &b)?;
                self.require_well_defined_at(&u, &v).map(|()| v)?
            }
        };
        Ok((natural(u), natural(v)))
    }

    /// λ_b(c), with coordinates as in [`Self::eval`].
    pub fn eval_lambda(&self, b: &[BigUint], c: &[BigUint]) -> Result<Vec<BigUint>> {
        self.require_brace(true)?;
        let [b, c] = self.admitted([b, c])?;
        Ok(natural(self.image(&self.definition.main, &b, &c)?))
    }

    /// The points, if they belong to the set and their images are well defined.
    fn admitted(&self, points: [&[BigUint]; 2]) -> Result<[PointCoordinates; 2]> {
        let moduli = self.moduli();
        for point in points {
            require_point(point, &moduli, || write_set(&self.definition.moduli, Notation::Text))?;
        }
        let [b, c]: [PointCoordinates; 2] =
            points.map(|point| point.iter().cloned().map(BigInt::from).collect());
        self.require_well_defined_at(&b, &c)?;
        Ok([b, c])
    }

    /// σ_u⁻¹(b).
    fn preimage(&self, u: &[BigInt], b: &[BigInt]) -> Tested<PointCoordinates> {
        let size = self.size().to_usize().filter(|&size| size <= LONGEST_SEARCH);
        let size = size.ok_or_else(|| {
            Error::input(format!(
                "give tau: above {LONGEST_SEARCH} points it is derived only from a triangular σ"
            ))
        })?;
        let mut preimages = Vec::new();
        for point in (0..size).map(|number| self.point(number)) {
            if self.image(&self.definition.main, u, &point)? == b {
                preimages.push(point);
            }
        }
        preimages.into_iter().exactly_one().map_err(|all| {
            let ([u, b], count) = ([u, b].map(|point| Notation::Text.tuple(point)), all.count());
            Axiom::NonDegenerate
                .fails(format!("the map is degenerate: σ_{u} sends {count} points to {b}"))
        })
    }
}

fn natural(point: PointCoordinates) -> Vec<BigUint> {
    point.into_iter().map(|coordinate| coordinate.into_parts().1).collect()
}

/// Refuses all but a least residue for each modulus. `set` names the product, for the message.
pub fn require_point(
    point: &[BigUint],
    moduli: &[BigUint],
    set: impl FnOnce() -> String,
) -> Result<()> {
    if point.len() == moduli.len() && point.iter().zip(moduli).all(|(n, modulus)| n < modulus) {
        return Ok(());
    }
    Err(Error::input(format!(
        "{} is no point of {}: a point runs from {} to {}",
        point.iter().join(","),
        set(),
        moduli.iter().map(|_| 0).join(","),
        moduli.iter().map(|modulus| modulus - 1u8).join(","),
    )))
}
