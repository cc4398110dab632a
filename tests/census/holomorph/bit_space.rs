//! Linear algebra over F₂, with a vector in a word.

/// A subspace of F₂⁶⁴, by its reduced echelon basis.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BitSpace(pub Vec<u64>);

impl BitSpace {
    /// The least vector of its coset.
    pub fn reduce(&self, vector: u64) -> u64 {
        self.0.iter().fold(vector, |rest, row| rest.min(rest ^ row))
    }

    pub fn spanned_by(vectors: impl IntoIterator<Item = u64>) -> Self {
        let mut space = Self::default();
        for vector in vectors {
            let new = space.reduce(vector);
            if new != 0 {
                space.0.iter_mut().for_each(|row| *row = (*row).min(*row ^ new));
                space.0.push(new);
            }
        }
        space.0.sort_unstable();
        space
    }
}

/// The sum of the vectors whose positions are the bits of `subset`.
pub fn sum_of(vectors: &[u64], subset: u64) -> u64 {
    vectors.iter().enumerate().fold(0, |sum, (at, v)| sum ^ (v & (subset >> at & 1).wrapping_neg()))
}
