//! H¹(G, A) and A^G for A = Z^X/L, along a chain of maximal sublattices from Z^X down to L.
//!
//! Both are kept as *sequences*: each element is one sum Σ cᵢzᵢ with 0 ≤ cᵢ < p, and the terms from
//! any place onwards span a subgroup. So they take room polynomial in log |G|.

use super::characters::Characters;
use crate::algebra::linear::residues::{Adic, Vector};

/// One step of a chain of maximal sublattices from Z^X down to L.
#[derive(Clone, Debug, PartialEq)]
pub struct ChainStep {
    /// The dimension of its simple module.
    pub dimension: usize,
    /// How many terms of the sequence of H¹ vanish on the steps before, but not on this one.
    pub cocycles: usize,
    /// The same for the coboundaries.
    pub coboundaries: usize,
}

/// A lattice with a chain down to it, and the cohomology of its quotient.
#[derive(Clone, Default)]
pub struct FirstCohomology<const W: usize> {
    /// The chain.
    pub steps: Vec<ChainStep>,
    /// The characters of each step in turn. P fixes each modulo those before it.
    pub flag: Vec<Vector<W>>,
    /// The group that they generate.
    pub span: Characters<W>,
    /// The sequence of H¹, step by step. A cocycle vanishes on Q, and has a vector for each slot.
    pub cocycles: Vec<Vector<W>>,
    /// Vectors that Q fixes, step by step, whose coboundaries are a sequence of all such.
    pub bounding: Vec<Vector<W>>,
    /// The sequence of A^G. Q fixes each vector exactly.
    pub fixed: Vec<Vector<W>>,
}

/// Fills a row with the value of each character at each vector, and then with zeros.
pub fn write_values<const W: usize>(
    adic: Adic,
    characters: &[Vector<W>],
    vectors: impl IntoIterator<Item = Vector<W>>,
    row: &mut [u16],
) {
    row.fill(0);
    for (vector, values) in vectors.into_iter().zip(row.chunks_exact_mut(characters.len())) {
        for (value, character) in values.iter_mut().zip(characters) {
            *value = adic.value(character, &vector);
        }
    }
}
