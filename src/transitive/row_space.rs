//! Row vectors over F_p for p < 64, a byte to an entry, and subspaces in reduced echelon form.
//!
//! Rows are padded with zeros to a multiple of 16 entries, so that the compiler can use vector
//! instructions for every prime alike.

use crate::algebra::integers::inverse_mod;

const LANES: usize = 16;

/// The greatest dimension of a layer of a wreath product on 64 points.
pub const MAX_DIMENSION: usize = 32;

/// A vector of a layer. A list of them is a matrix, which acts on the right.
pub type Digits = [u8; MAX_DIMENSION];

pub const ZERO: Digits = [0; MAX_DIMENSION];

pub fn unit(column: usize) -> Digits {
    let mut vector = ZERO;
    vector[column] = 1;
    vector
}

/// The length of a padded row with this many entries.
pub fn padded(length: usize) -> usize {
    length.max(1).next_multiple_of(LANES)
}

/// The field F_p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteField {
    prime: u8,
    /// ⌊2¹⁶/p⌋, for division by multiplying.
    reciprocal: u16,
}

impl ByteField {
    pub fn new(prime: usize) -> Self {
        Self { prime: prime as u8, reciprocal: ((1 << 16) / prime) as u16 }
    }

    pub fn prime(self) -> usize {
        self.prime.into()
    }

    pub fn negative(self, scalar: u8) -> u8 {
        if scalar == 0 { 0 } else { self.prime - scalar }
    }

    /// Adds `scalar · source` to `target`, as far as both have whole chunks.
    #[inline]
    pub fn add_multiple(self, target: &mut [u8], source: &[u8], scalar: u8) {
        let p = self.prime;
        let reduced = |sum: u8| sum.min(sum.wrapping_sub(p));
        if p == 2 {
            let mask = scalar.wrapping_neg();
            combine(target, source, |a, b| a ^ (b & mask));
        } else if scalar == 1 {
            combine(target, source, |a, b| reduced(a.wrapping_add(b)));
        } else if scalar == p - 1 {
            combine(target, source, |a, b| reduced(a.wrapping_add(p).wrapping_sub(b)));
        } else if scalar != 0 {
            combine(target, source, |a, b| {
                let sum = u16::from(a) + u16::from(b) * u16::from(scalar);
                let quotient = ((u32::from(sum) * u32::from(self.reciprocal)) >> 16) as u16;
                reduced((sum - quotient * u16::from(p)) as u8)
            });
        }
    }

    /// `vector · matrix`.
    #[inline]
    pub fn apply(self, vector: &[u8], matrix: &[Digits]) -> Digits {
        let mut image = ZERO;
        for (&scalar, row) in vector.iter().zip(matrix) {
            self.add_multiple(&mut image, row, scalar);
        }
        image
    }

    /// The vector with the digits of this number in base p, the lowest first.
    pub fn digits_of(self, mut number: usize) -> Digits {
        let mut vector = ZERO;
        for digit in &mut vector {
            if number == 0 {
                break;
            }
            (*digit, number) = ((number % self.prime()) as u8, number / self.prime());
        }
        vector
    }

    /// The inverse of [`Self::digits_of`].
    pub fn number_of(self, digits: &[u8]) -> usize {
        digits.iter().rev().fold(0, |number, &digit| number * self.prime() + usize::from(digit))
    }
}

#[inline(always)]
fn combine(target: &mut [u8], source: &[u8], operation: impl Fn(u8, u8) -> u8) {
    for (a, b) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source.as_chunks::<LANES>().0) {
        *a = std::array::from_fn(|lane| operation(a[lane], b[lane]));
    }
}

fn first_nonzero(row: &[u8]) -> Option<usize> {
    row.as_chunks::<LANES>().0.iter().enumerate().find_map(|(index, chunk)| {
        let bits = u128::from_le_bytes(*chunk);
        (bits != 0).then(|| index * LANES + bits.trailing_zeros() as usize / 8)
    })
}

/// A subspace, as its basis in reduced echelon form. Equal subspaces compare equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowSpace {
    field: ByteField,
    width: usize,
    pivots: Vec<u16>,
    entries: Vec<u8>,
}

impl RowSpace {
    /// The zero subspace, among rows with this many entries.
    pub fn new(field: ByteField, length: usize) -> Self {
        Self { field, width: padded(length), pivots: Vec::new(), entries: Vec::new() }
    }

    pub fn spanned_by(
        field: ByteField,
        length: usize,
        vectors: impl IntoIterator<Item = Digits>,
    ) -> Self {
        let mut space = Self::new(field, length);
        for mut vector in vectors {
            space.insert(&mut vector);
        }
        space
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The basis, each row with the column of its leading 1, in increasing order.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.pivots.iter().map(|&pivot| pivot.into()).zip(self.entries.chunks_exact(self.width))
    }

    /// The columns below `length` without a pivot. They are coordinates of the quotient.
    pub fn free_columns(&self, length: usize) -> Vec<usize> {
        let mut pivots = self.pivots.iter().peekable();
        (0..length).filter(|&column| pivots.next_if_eq(&&(column as u16)).is_none()).collect()
    }

    /// Replaces a padded row by the one member of its coset that vanishes at the pivots.
    #[inline]
    pub fn reduce(&self, row: &mut [u8]) {
        for (index, &pivot) in self.pivots.iter().enumerate() {
            let entry = row[usize::from(pivot)];
            if entry != 0 {
                let basis_row = &self.entries[index * self.width..][..self.width];
                self.field.add_multiple(row, basis_row, self.field.prime - entry);
            }
        }
    }

    /// Reduces a padded row and adds it to the basis. Gives its pivot, if it is new.
    pub fn insert(&mut self, row: &mut [u8]) -> Option<usize> {
        let (field, width) = (self.field, self.width);
        let row = &mut row[..width];
        self.reduce(row);
        let pivot = first_nonzero(row)?;
        let position = self.pivots.partition_point(|&other| usize::from(other) < pivot);
        let (start, end) = (position * width, self.entries.len());
        self.pivots.insert(position, pivot as u16);
        self.entries.reserve(if end == 0 { 8 * width } else { width });
        self.entries.resize(end + width, 0);
        self.entries.copy_within(start..end, start + width);
        let (above, rest) = self.entries.split_at_mut(start);
        let new = &mut rest[..width];
        new.fill(0);
        let scale = match row[pivot] {
            1 => 1,
            leading => inverse_mod(leading.into(), field.prime.into()) as u8,
        };
        field.add_multiple(new, row, scale);
        for other in above.chunks_exact_mut(width) {
            field.add_multiple(other, new, field.negative(other[pivot]));
        }
        Some(pivot)
    }

    /// The image under a matrix.
    pub fn image(&self, matrix: &[Digits]) -> Self {
        let images = self.rows().map(|(_, row)| self.field.apply(row, matrix));
        Self::spanned_by(self.field, self.width, images)
    }
}
