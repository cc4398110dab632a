//! Gaussian elimination over F_p. A row costs its length times the rank so far.

use super::residues::{Residues, leading};
use smallvec::SmallVec;

/// Rows in echelon form. Each row has a *head*, in which pivots are sought, and then a *record*,
/// which only takes part in the row operations and so tells how the head came about.
#[derive(Clone)]
pub struct RecordingEchelon {
    field: Residues,
    head: usize,
    width: usize,
    /// End to end. Each is 1 at its pivot, and 0 before it and at the pivots of earlier rows.
    rows: Vec<u16>,
    pivots: SmallVec<[usize; 16]>,
}

impl RecordingEchelon {
    /// No rows yet; they will have at least `head + record` entries.
    pub fn new(field: Residues, head: usize, record: usize) -> Self {
        let width = (head + record).max(1).next_multiple_of(16);
        Self { field, head, width, rows: Vec::new(), pivots: SmallVec::new() }
    }

    /// A row of zeros.
    pub fn blank(&self) -> Vec<u16> {
        vec![0; self.width]
    }

    /// The number of rows.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The pivot of each row.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// Subtracts multiples of the rows until `row` is 0 at every pivot.
    #[inline]
    pub fn reduce(&self, row: &mut [u16]) {
        for (known, &pivot) in self.rows.chunks_exact(self.width).zip(&self.pivots) {
            let factor = self.field.negative(row[pivot]);
            if factor != 0 {
                let blocks = row.as_chunks_mut::<16>().0.iter_mut().zip(known.as_chunks::<16>().0);
                for (sum, term) in blocks.skip(pivot / 16) {
                    self.field.add_multiple(sum, term, factor);
                }
            }
        }
    }

    /// Reduces `row`, and keeps a copy if its head is not 0. Says whether it did.
    pub fn insert(&mut self, row: &mut [u16]) -> bool {
        self.reduce(row);
        let Some(pivot) = leading(&row[..self.head]) else { return false };
        let start = self.rows.len();
        if start == 0 {
            self.rows.reserve(self.width * self.head.min(8));
        }
        self.rows.extend_from_slice(&row[..self.width]);
        self.field.scale(&mut self.rows[start..], self.field.inverse(row[pivot]));
        self.pivots.push(pivot);
        true
    }
}
