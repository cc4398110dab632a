//! Products of cyclic p-groups, and the numbering of their points in tables.

use super::{Notation, Poly, Var};
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;

/// A product of cyclic groups, by the exponents of p in their orders: `[1, 2]` is Z/p × Z/p².
///
/// Points are numbered from 0 in lexicographic order, so the last coordinate runs fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Space(pub &'static [u32]);

impl Space {
    /// The number of coordinates.
    pub fn rank(self) -> usize {
        self.0.len()
    }

    /// The exponent of p in the number of points.
    pub fn exponent(self) -> u32 {
        self.0.iter().sum()
    }

    /// The orders of the factors.
    pub fn moduli(self, p: &BigUint) -> Vec<BigUint> {
        self.0.iter().map(|&exponent| p.pow(exponent)).collect()
    }

    /// The coordinates of the point with this number, for a prime small enough to tabulate.
    pub fn point(self, p: u64, number: usize) -> smallvec::SmallVec<[u64; 3]> {
        let mut rest = number as u64;
        let mut point = smallvec::smallvec![0; self.rank()];
        for (coordinate, &exponent) in point.iter_mut().zip(self.0).rev() {
            let modulus = p.pow(exponent);
            (rest, *coordinate) = (rest / modulus, rest % modulus);
        }
        point
    }

    /// The point whose coordinates are the unknowns with this letter.
    pub fn generic_point(self, letter: char) -> Vec<Poly> {
        self.variables(letter).map(Poly::variable).collect()
    }

    pub(super) fn variables(self, letter: char) -> impl Iterator<Item = Var> {
        (0..self.rank()).map(move |place| Var::coordinate(letter, place, self.rank()))
    }

    /// "b", "(b₁, b₂)" or the like.
    pub fn write_point(self, letter: char, notation: Notation) -> String {
        notation.tuple(self.variables(letter).map(|var| notation.name(var)))
    }

    /// "Z/7 × Z/49", or without a prime "Z/p × Z/p²".
    pub fn write(self, p: Option<&BigUint>, notation: Notation) -> String {
        let order = |&exponent: &u32| match p {
            Some(p) => p.pow(exponent).to_string(),
            None => notation.power("p", exponent as usize),
        };
        let mut orders = self.0.iter().map(order);
        match notation {
            Notation::Text => orders.map(|order| format!("Z/{order}")).join(" × "),
            Notation::Ascii => format!("Z/{}", orders.join(" x Z/")),
            Notation::Latex => {
                orders.map(|order| format!(r"\mathbb{{Z}}_{{{order}}}")).join(r" \times ")
            }
        }
    }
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
