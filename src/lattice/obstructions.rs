//! The map H¹(A) → H²(S), for all the maximal sublattices with one simple quotient S at once.
//!
//! Such a sublattice is the kernel of a homomorphism φ from L onto S, and the obstruction of a cocycle
//! is φ of its defects, reduced by the equations of S. That is linear in φ. So the long reductions are
//! done for a basis of Hom(L, S), and a few columns are kept that tell the results apart. Each of the
//! exponentially many sublattices then costs a sum of short rows.

use crate::algebra::linear::echelon::RecordingEchelon;
use crate::algebra::linear::residues::{Residues, Vector};

/// The reduced rows of every cocycle, for each homomorphism of a basis.
pub struct Obstructions {
    field: Residues,
    /// The length of an obstruction, in the columns that are kept.
    pub head: usize,
    /// A homomorphism is known by its first character, which is the head. The record has, for each
    /// cocycle, the obstruction and then the tails.
    by_first_character: RecordingEchelon,
}

impl Obstructions {
    /// Each homomorphism comes as the coordinates of its first character, and a row for each cocycle.
    /// A row has an obstruction of length `head`, and then the tails.
    pub fn new<const W: usize>(
        field: Residues,
        head: usize,
        basis: &[(Vector<W>, Vec<Vec<u16>>)],
    ) -> Self {
        // A vector in the span of an echelon form is 0 if it is so at the pivots.
        let mut span = RecordingEchelon::new(field, head, 0);
        let mut row = span.blank();
        for reduced in basis.iter().flat_map(|(_, rows)| rows) {
            row[..head].copy_from_slice(&reduced[..head]);
            span.insert(&mut row);
        }
        let shorten = |reduced: &Vec<u16>| -> Vec<u16> {
            span.pivots()
                .iter()
                .map(|&pivot| &reduced[pivot])
                .chain(&reduced[head..])
                .copied()
                .collect()
        };
        let records: Vec<Vec<u16>> =
            basis.iter().map(|(_, rows)| rows.iter().flat_map(shorten).collect()).collect();
        let mut by_first_character = RecordingEchelon::new(field, W, records[0].len());
        let mut row = by_first_character.blank();
        for ((first, _), record) in basis.iter().zip(records) {
            row[..W].copy_from_slice(first);
            row[W..][..record.len()].copy_from_slice(&record);
            by_first_character.insert(&mut row);
        }
        Self { field, head: span.rank(), by_first_character }
    }

    /// The short rows, end to end, for the homomorphism whose first character has these coordinates.
    pub fn rows<const W: usize>(&self, first: &Vector<W>) -> Vec<u16> {
        let mut row = self.by_first_character.blank();
        self.field.subtract(&mut row[..W], first);
        self.by_first_character.reduce(&mut row);
        row.split_off(W)
    }
}
