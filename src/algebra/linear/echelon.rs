//! Gaussian elimination over F_p. A row costs its length times the rank so far.

use super::residues::{Residues, Vector, leading};

use smallvec::SmallVec;
use std::ops::Deref;

/// Rows in echelon form. Each row has a *head*, in which pivots are sought, and then a *record*,
/// which only takes part in the row operations and so tells how the head came about.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Echelon {
    field: Residues,
    head: usize,
    width: usize,
    /// The rows stand end to end. Each is 1 at its pivot, and 0 before it and at the pivots of earlier rows.
    rows: Vec<u16>,
    pivots: SmallVec<[usize; 16]>,
}

impl Echelon {
    /// Starts without rows. They will have `head + record` entries, and then zeros up to a multiple
    /// of 16, so that the compiler can use vector instructions.
    pub fn new(field: Residues, head: usize, record: usize) -> Self {
        let width = (head + record).max(1).next_multiple_of(16);
        Self { field, head, width, rows: Vec::new(), pivots: SmallVec::new() }
    }

    /// A row of zeros.
    pub fn blank(&self) -> Vec<u16> {
        vec![0; self.width]
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// Each row, with its pivot.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = (usize, &[u16])> {
        self.pivots.iter().copied().zip(self.rows.chunks_exact(self.width))
    }

    /// The columns below `length` without a pivot. They are coordinates of the quotient.
    pub fn free_columns(&self, length: usize) -> Vec<usize> {
        (0..length).filter(|column| !self.pivots.contains(column)).collect()
    }

    /// Subtracts multiples of the rows until `row` is 0 at every pivot.
    #[inline]
    pub fn reduce(&self, row: &mut [u16]) {
        if self.field.modulus == 2 {
            return self.reduce_over_f2(row);
        }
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

    /// Most of the work is at the prime 2, where a sum needs no remainder.
    #[inline(never)]
    fn reduce_over_f2(&self, row: &mut [u16]) {
        for (known, &pivot) in self.rows.chunks_exact(self.width).zip(&self.pivots) {
            if row[pivot] != 0 {
                let blocks = row.as_chunks_mut::<16>().0.iter_mut().zip(known.as_chunks::<16>().0);
                for (sum, term) in blocks.skip(pivot / 16) {
                    *sum = std::array::from_fn(|i| sum[i] ^ term[i]);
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

/// A subspace, as its basis in reduced echelon form, by ascending pivots. That basis is unique, so
/// subspaces can be compared.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Subspace(Echelon);

impl Subspace {
    /// The zero subspace, among rows with this many entries.
    pub fn new(field: Residues, length: usize) -> Self {
        Self(Echelon::new(field, length, 0))
    }

    /// Reduces `row` and adds it to the span. Says whether that has grown.
    pub fn insert(&mut self, row: &mut [u16]) -> bool {
        if !self.0.insert(row) {
            return false;
        }
        let Echelon { field, width, rows, pivots, .. } = &mut self.0;
        let (&pivot, earlier) = pivots.split_last().expect("a row was added");
        let place = earlier.partition_point(|&other| other < pivot);
        let (old, new) = rows.split_at_mut(earlier.len() * *width);
        for above in old.chunks_exact_mut(*width).take(place) {
            field.subtract_multiple(above, new, above[pivot]);
        }
        pivots[place..].rotate_right(1);
        rows[place * *width..].rotate_right(*width);
        true
    }

    /// The image under a matrix, which acts on the right.
    pub fn image<const W: usize>(&self, matrix: &[Vector<W>]) -> Self {
        let mut image = Self::new(self.field, self.head);
        self.rows().for_each(|(_, row)| _ = image.insert(&mut self.field.combine(row, matrix)));
        image
    }
}

impl Deref for Subspace {
    type Target = Echelon;

    fn deref(&self) -> &Echelon {
        &self.0
    }
}
