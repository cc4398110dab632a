//! Two ways to store linear forms: packed bits for small systems over F₂, residues for all.

use super::forms::Forms;
use smallvec::{SmallVec, smallvec};

/// A computation that works with any storage.
pub trait Task {
    /// Its result.
    type Output;
    /// Does it.
    fn run<F: Forms>(self, forms: F) -> Self::Output;
}

/// p = 2, k ≤ K and at most 64 unknowns: a word for each component. A row is the first word.
#[derive(Clone, Copy)]
struct PackedBits<const K: usize> {
    block_size: usize,
    width: usize,
}

impl<const K: usize> Forms for PackedBits<K> {
    type Row = [u64; K];

    fn prime(self) -> u32 {
        2
    }
    fn block_size(self) -> usize {
        if K == 1 { 1 } else { self.block_size }
    }
    fn width(self) -> usize {
        self.width
    }
    fn zeros(self, _: usize) -> Self::Row {
        [0; K]
    }
    fn get(self, row: &Self::Row, place: usize) -> u32 {
        (row[0] >> place) as u32 & 1
    }
    fn set(self, row: &mut Self::Row, place: usize, value: u32) {
        row[0] |= u64::from(value) << place;
    }
    fn set_in_form(self, form: &mut Self::Row, index: usize, place: usize) {
        form[index] |= 1 << place;
    }
    fn leading(self, row: &Self::Row) -> Option<usize> {
        (row[0] != 0).then(|| row[0].trailing_zeros() as usize)
    }
    fn add_multiple(self, row: &mut Self::Row, other: &Self::Row, factor: u32) {
        row.iter_mut().zip(other).for_each(|(a, b)| *a ^= b * u64::from(factor));
    }
    fn component(self, form: &Self::Row, index: usize) -> Self::Row {
        [form[index]; K]
    }
    fn evaluate(self, form: &Self::Row, index: usize, at: &Self::Row) -> u32 {
        (form[index] & at[0]).count_ones() & 1
    }
    fn transform(self, matrix: &[u16], form: &Self::Row) -> Self::Row {
        if K == 1 {
            return *form;
        }
        let mut image = [0; K];
        for (sum, factors) in image.iter_mut().zip(matrix.chunks_exact(self.block_size)) {
            *sum = form.iter().zip(factors).fold(0, |sum, (word, &f)| sum ^ (word * u64::from(f)));
        }
        image
    }
    fn reshaped(self, block_size: usize, blocks: usize) -> Self {
        assert!(block_size <= K && block_size * blocks <= u64::BITS as usize);
        Self { block_size, width: block_size * blocks }
    }
    fn thin_out(self, forms: &mut Vec<Self::Row>) {
        let rank = super::sweep::independent_words(forms.as_flattened_mut());
        forms.truncate(rank.div_ceil(K));
        if K > self.block_size {
            // The words past the k-th are no components, so each row gets a form of its own.
            *forms = forms.as_flattened().iter().map(|&word| [word; K]).collect();
        }
    }
    fn reduce(self, row: &mut Self::Row, pivots: &Self::Row, rows: &[Self::Row]) {
        let mut left = row[0] & pivots[0];
        while left != 0 {
            row[0] ^= rows[left.trailing_zeros() as usize][0];
            left &= left - 1;
        }
    }
}

/// Any prime below 2¹⁵ and any shape: a row is a list of residues.
#[derive(Clone, Copy)]
pub struct Dense {
    prime: u32,
    block_size: usize,
    width: usize,
}

impl Dense {
    /// Forms in `blocks` unknown vectors of F_p^k.
    pub fn new(prime: usize, block_size: usize, blocks: usize) -> Self {
        Self { prime: prime as u32, block_size, width: blocks * block_size }
    }

    /// Runs a task with the fastest storage that holds these forms.
    pub fn run_packed<T: Task>(self, task: T) -> T::Output {
        let Self { prime, block_size, width } = self;
        match (prime, block_size, width <= u64::BITS as usize) {
            (2, 1, true) => task.run(PackedBits::<1> { block_size, width }),
            (2, 2, true) => task.run(PackedBits::<2> { block_size, width }),
            (2, 3..=4, true) => task.run(PackedBits::<4> { block_size, width }),
            _ => task.run(self),
        }
    }

    fn add_slice(self, sum: &mut [u16], term: &[u16], factor: u32) {
        let p = self.prime as u16;
        let wrap = |value: u16| value.min(value.wrapping_sub(p));
        let pairs = sum.iter_mut().zip(term);
        match factor {
            0 => {}
            1 => pairs.for_each(|(a, &b)| *a = wrap(*a + b)),
            // Shoup's product by a constant needs no division, so the loop vectorises.
            _ => {
                let scaled = (factor << 16) / self.prime;
                pairs.for_each(|(a, &b)| {
                    let quotient = ((u32::from(b) * u32::from(scaled as u16)) >> 16) as u16;
                    let product =
                        b.wrapping_mul(factor as u16).wrapping_sub(quotient.wrapping_mul(p));
                    *a = wrap(*a + wrap(product));
                });
            }
        }
    }
}

impl Forms for Dense {
    type Row = SmallVec<[u16; 64]>;

    fn prime(self) -> u32 {
        self.prime
    }
    fn block_size(self) -> usize {
        self.block_size
    }
    fn width(self) -> usize {
        self.width
    }
    fn zeros(self, count: usize) -> Self::Row {
        smallvec![0; count * self.width]
    }
    fn get(self, row: &Self::Row, place: usize) -> u32 {
        row[place].into()
    }
    fn set(self, row: &mut Self::Row, place: usize, value: u32) {
        row[place] = value as u16;
    }
    fn set_in_form(self, form: &mut Self::Row, index: usize, place: usize) {
        form[index * self.width + place] = 1;
    }
    fn leading(self, row: &Self::Row) -> Option<usize> {
        row.iter().position(|&entry| entry != 0)
    }
    fn add_multiple(self, row: &mut Self::Row, other: &Self::Row, factor: u32) {
        self.add_slice(row, other, factor);
    }
    fn component(self, form: &Self::Row, index: usize) -> Self::Row {
        SmallVec::from_slice(&form[index * self.width..][..self.width])
    }
    fn evaluate(self, form: &Self::Row, index: usize, at: &Self::Row) -> u32 {
        let terms = form[index * self.width..].iter().zip(at);
        let sum: u64 = terms.map(|(&a, &b)| u64::from(u32::from(a) * u32::from(b))).sum();
        (sum % u64::from(self.prime)) as u32
    }
    fn transform(self, matrix: &[u16], form: &Self::Row) -> Self::Row {
        let mut image = self.zero();
        let matrix_rows = matrix.chunks_exact(self.block_size);
        for (sum, factors) in image.chunks_exact_mut(self.width).zip(matrix_rows) {
            for (term, &factor) in form.chunks_exact(self.width).zip(factors) {
                self.add_slice(sum, term, factor.into());
            }
        }
        image
    }
    fn reshaped(self, block_size: usize, blocks: usize) -> Self {
        Self { block_size, width: block_size * blocks, ..self }
    }
    fn reduce(self, row: &mut Self::Row, pivots: &Self::Row, rows: &[Self::Row]) {
        let row = row.as_mut_slice();
        for (place, (&is_pivot, known)) in pivots.iter().zip(rows).enumerate() {
            if is_pivot * row[place] != 0 {
                let factor = self.negative(row[place].into());
                self.add_slice(row, known, factor);
            }
        }
    }
}
