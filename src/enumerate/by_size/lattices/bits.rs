//! Linear algebra over F₂ in machine words, for vectors with an entry for each of at most 16 blocks.

use super::groups::{BlockVector, MAX_BLOCKS};
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::residues::Residues;
use itertools::Itertools;
use smallvec::SmallVec;

/// A [`BlockVector`] as bits.
pub type Bits = u16;

pub fn bits(entries: impl IntoIterator<Item = u16>) -> Bits {
    entries.into_iter().enumerate().map(|(place, entry)| entry << place).sum()
}

/// The places of the bits that are 1.
pub fn places(bits: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// Adds to `sum` the rows whose places are the bits of `chosen`.
pub fn sum_of<S: AsMut<[Bits]>>(chosen: u64, rows: &[impl AsRef<[Bits]>], mut sum: S) -> S {
    for place in places(chosen) {
        sum.as_mut().iter_mut().zip(rows[place].as_ref()).for_each(|(a, b)| *a ^= b);
    }
    sum
}

/// The last bits of a word, which a hash leaves free. They tell of which maps the word is the sum.
pub const RECORD: u64 = (1 << MAX_BLOCKS) - 1;

/// A basis of a space of words over F₂, in which each word is 0 at the highest bits of the earlier ones.
/// Size 32 takes one for each group, lattice and class, which is too many for an [`Echelon`] each.
pub struct BitSpan(SmallVec<[u64; MAX_BLOCKS]>);

impl BitSpan {
    pub fn of(words: impl Iterator<Item = u64>) -> Self {
        let mut span = Self(SmallVec::new());
        for word in words {
            let rest = span.reduce(word);
            if rest != 0 {
                span.0.push(rest);
            }
        }
        span
    }

    pub fn with_records(hashes: impl Iterator<Item = u64>) -> Self {
        Self::of(hashes.enumerate().map(|(place, hash)| hash | 1 << place))
    }

    pub fn dimension(&self) -> usize {
        self.0.len()
    }

    /// The least word of a coset.
    pub fn reduce(&self, word: u64) -> u64 {
        self.0.iter().fold(word, |rest, known| rest.min(rest ^ known))
    }

    /// A basis of the choices of hashes that have the sum 0.
    pub fn relations(&self) -> impl Iterator<Item = u64> {
        self.0.iter().copied().filter(|&word| word <= RECORD)
    }
}

/// A random linear map from lists of vectors to words, which vanishes on a given subspace. So it stands for
/// the class modulo that subspace, and may only take two classes for one. It has a table for each byte.
pub struct LinearHash(Vec<[[u64; 256]; 2]>);

impl LinearHash {
    pub fn new(length: usize, subspace: &mut dyn Iterator<Item = Vec<BlockVector>>) -> Self {
        let mut echelon = Echelon::new(Residues::new(2), length * MAX_BLOCKS, 0);
        subspace.for_each(|mut vectors| _ = echelon.insert(vectors.as_flattened_mut()));
        let mut rng = fastrand::Rng::with_seed(0);
        let mut units = (0..length * MAX_BLOCKS).map(|_| rng.u64(..) & !RECORD).collect_vec();
        for (pivot, row) in echelon.rows().rev() {
            let terms = row.iter().zip(&units).map(|(&entry, unit)| u64::from(entry) * unit);
            units[pivot] ^= terms.fold(0, |sum, term| sum ^ term);
        }
        let mut tables = vec![[[0; 256]; 2]; length];
        for (table, units) in tables.as_flattened_mut().iter_mut().zip(units.chunks(8)) {
            for (bit, unit) in units.iter().enumerate() {
                let (known, next) = table.split_at_mut(1 << bit);
                next.iter_mut().zip(known).for_each(|(entry, known)| *entry = *known ^ unit);
            }
        }
        Self(tables)
    }

    pub fn length(&self) -> usize {
        self.0.len()
    }

    /// The hash of the first vectors of a list.
    pub fn of(&self, vectors: &[Bits]) -> u64 {
        self.0.iter().zip(vectors).fold(0, |sum, ([low, high], vector)| {
            sum ^ low[usize::from(vector % 256)] ^ high[usize::from(vector / 256)]
        })
    }
}
