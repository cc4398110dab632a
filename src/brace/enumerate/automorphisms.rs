//! The automorphism group of a state: those α in Aut(G) for which π∘α is π up to a map of A.

use crate::algebra::Point;
use crate::algebra::polycyclic::sequence::Sequence;
use crate::algebra::search::Symmetry;
use num_bigint::BigUint;

/// A group of permutations of the elements of G.
#[derive(Clone)]
pub enum StateAutomorphisms {
    /// One that is known to be solvable, as nearly all are.
    Solvable(Sequence),
    /// Any, as a canonical search found it.
    Searched(Symmetry),
}

impl StateAutomorphisms {
    /// With a polycyclic sequence, if there is one.
    pub(super) fn of(symmetry: Symmetry) -> Self {
        Sequence::of(&symmetry.automorphisms).map_or(Self::Searched(symmetry), Self::Solvable)
    }

    /// Generators of the group.
    pub fn generators(&self) -> &[Vec<Point>] {
        match self {
            Self::Solvable(sequence) => &sequence.terms,
            Self::Searched(symmetry) => &symmetry.automorphisms,
        }
    }

    /// Its order.
    pub fn count(&self) -> BigUint {
        match self {
            Self::Solvable(sequence) => sequence.primes.iter().map(|&q| BigUint::from(q)).product(),
            Self::Searched(symmetry) => symmetry.automorphism_count(),
        }
    }
}
