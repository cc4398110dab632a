//! Linear forms over F_p, and systems of linear equations.
//!
//! The unknowns come in *blocks*, each an unknown vector of F_p^k. A *form* is a linear expression
//! in them with values in F_p^k; each of its k components is a *row*, as is a value of the unknowns.

use super::integers::inverse_mod;
use smallvec::{SmallVec, smallvec};

/// One way to store rows and forms.
pub trait Forms: Copy + Send + Sync {
    /// A row, or a form: its k rows end to end.
    type Row: Clone + Send + Sync;

    /// The prime p.
    fn prime(self) -> u32;
    /// The dimension k of a block.
    fn block_size(self) -> usize;
    /// The number of scalar unknowns.
    fn width(self) -> usize;
    /// `count` rows of zeros, end to end.
    fn zeros(self, count: usize) -> Self::Row;
    /// One entry.
    fn get(self, row: &Self::Row, place: usize) -> u32;
    /// Sets an entry that is zero.
    fn set(self, row: &mut Self::Row, place: usize, value: u32);
    /// The place of the first entry that is not zero.
    fn leading(self, row: &Self::Row) -> Option<usize>;
    /// Adds `factor` times `other`, with `factor` < p.
    fn add_multiple(self, row: &mut Self::Row, other: &Self::Row, factor: u32);
    /// One component of a form.
    fn component(self, form: &Self::Row, index: usize) -> Self::Row;
    /// The value of one component of a form.
    fn evaluate(self, form: &Self::Row, index: usize, at: &Self::Row) -> u32;
    /// A k × k invertible matrix, given row by row, times a form.
    fn transform(self, matrix: &[u16], form: &Self::Row) -> Self::Row;
    /// Clears the entries of `row` at the places where `pivots` is 1, given for each of them a row
    /// that is 1 there and 0 at the others.
    fn reduce(self, row: &mut Self::Row, pivots: &Self::Row, rows: &[Self::Row]);

    /// The form 0.
    fn zero(self) -> Self::Row {
        self.zeros(self.block_size())
    }
    /// The form that is one block of unknowns.
    fn unknown(self, block: usize) -> Self::Row {
        let mut form = self.zero();
        for i in 0..self.block_size() {
            self.set(&mut form, i * self.width() + block * self.block_size() + i, 1);
        }
        form
    }
    /// −`value` mod p.
    #[inline]
    fn negative(self, value: u32) -> u32 {
        if value == 0 { 0 } else { self.prime() - value }
    }
    /// `sum + term`.
    #[inline]
    fn plus(self, mut sum: Self::Row, term: &Self::Row) -> Self::Row {
        self.add_multiple(&mut sum, term, 1);
        sum
    }
    /// `sum − term`.
    #[inline]
    fn minus(self, mut sum: Self::Row, term: &Self::Row) -> Self::Row {
        self.add_multiple(&mut sum, term, self.prime() - 1);
        sum
    }
    /// The value of a form, as the number with those digits in base p, the first digit lowest.
    #[inline]
    fn value(self, form: &Self::Row, at: &Self::Row) -> usize {
        let digits = (0..self.block_size()).rev().map(|i| self.evaluate(form, i, at) as usize);
        digits.fold(0, |number, digit| number * self.prime() as usize + digit)
    }
}

/// p = 2, k = 1 and at most 64 unknowns: a row is one word.
#[derive(Clone, Copy)]
pub struct Bits {
    width: usize,
}

impl Bits {
    /// The packed storage, if it can hold these forms.
    pub fn fitting(forms: Dense) -> Option<Self> {
        let fits = forms.prime == 2 && forms.block_size == 1 && forms.width <= u64::BITS as usize;
        fits.then_some(Self { width: forms.width })
    }
}

impl Forms for Bits {
    type Row = u64;

    fn prime(self) -> u32 {
        2
    }
    fn block_size(self) -> usize {
        1
    }
    fn width(self) -> usize {
        self.width
    }
    fn zeros(self, _: usize) -> u64 {
        0
    }
    fn get(self, row: &u64, place: usize) -> u32 {
        (row >> place) as u32 & 1
    }
    fn set(self, row: &mut u64, place: usize, value: u32) {
        *row |= u64::from(value) << place;
    }
    fn leading(self, row: &u64) -> Option<usize> {
        (*row != 0).then(|| row.trailing_zeros() as usize)
    }
    fn add_multiple(self, row: &mut u64, other: &u64, factor: u32) {
        *row ^= other & u64::from(factor).wrapping_neg();
    }
    fn component(self, form: &u64, _: usize) -> u64 {
        *form
    }
    fn evaluate(self, form: &u64, _: usize, at: &u64) -> u32 {
        (form & at).count_ones() & 1
    }
    fn transform(self, _: &[u16], form: &u64) -> u64 {
        *form
    }
    fn reduce(self, row: &mut u64, pivots: &u64, rows: &[u64]) {
        let mut left = *row & pivots;
        while left != 0 {
            *row ^= rows[left.trailing_zeros() as usize];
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

/// A space of rows, in reduced echelon form.
pub struct Echelon<F: Forms> {
    forms: F,
    /// 1 at the place of each row's leading 1.
    pivots: F::Row,
    /// Each row, at that place.
    rows: Vec<F::Row>,
}

impl<F: Forms> Echelon<F> {
    /// The zero space.
    pub fn new(forms: F) -> Self {
        Self { forms, pivots: forms.zeros(1), rows: vec![forms.zeros(1); forms.width()] }
    }

    /// The places of the leading entries.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&place| self.forms.get(&self.pivots, place) == 1)
    }

    /// The row modulo this space, with zeros at the pivots.
    #[inline]
    pub fn reduce(&self, mut row: F::Row) -> F::Row {
        self.forms.reduce(&mut row, &self.pivots, &self.rows);
        row
    }

    /// Adds a row to the space.
    #[inline]
    pub fn insert(&mut self, row: F::Row) {
        let row = self.reduce(row);
        if let Some(pivot) = self.forms.leading(&row) {
            self.insert_reduced(pivot, row);
        }
    }

    fn insert_reduced(&mut self, pivot: usize, row: F::Row) {
        let forms = self.forms;
        let mut monic = forms.zeros(1);
        forms.add_multiple(&mut monic, &row, inverse_mod(forms.get(&row, pivot), forms.prime()));
        for known in &mut self.rows[..pivot] {
            forms.add_multiple(known, &monic, forms.negative(forms.get(known, pivot)));
        }
        forms.set(&mut self.pivots, pivot, 1);
        self.rows[pivot] = monic;
    }

    /// Adds the equations that say that a form is zero.
    #[inline]
    pub fn require_zero(&mut self, form: &F::Row) {
        (0..self.forms.block_size()).for_each(|i| self.insert(self.forms.component(form, i)));
    }

    /// Whether a form vanishes on all solutions of these equations.
    pub fn implies_zero(&self, form: &F::Row) -> bool {
        let forms = self.forms;
        (0..forms.block_size())
            .all(|i| forms.leading(&self.reduce(forms.component(form, i))).is_none())
    }

    /// A basis of the solutions of these equations. Each has a 1 at the free place given with it,
    /// and 0 at the other free places.
    pub fn solutions(&self) -> Vec<(usize, F::Row)> {
        let forms = self.forms;
        let solution = |free: usize| {
            let mut vector = forms.zeros(1);
            forms.set(&mut vector, free, 1);
            for (pivot, row) in self.rows[..free].iter().enumerate() {
                forms.set(&mut vector, pivot, forms.negative(forms.get(row, free)));
            }
            (free, vector)
        };
        (0..forms.width()).filter(|&place| forms.get(&self.pivots, place) == 0).map(solution).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn solve<F: Forms>(forms: F, equations: &[Vec<u32>]) -> Vec<Vec<u32>> {
        let mut echelon = Echelon::new(forms);
        for equation in equations {
            let mut row = forms.zeros(1);
            (0..forms.width()).for_each(|i| forms.set(&mut row, i, equation[i] % forms.prime()));
            echelon.insert(row);
        }
        let entries = |row: &F::Row| (0..forms.width()).map(|i| forms.get(row, i)).collect();
        echelon.solutions().iter().map(|(_, row)| entries(row)).collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(32) })]

        #[test]
        fn solutions_solve_and_bits_agree_with_residues(
            equations in prop::collection::vec(prop::collection::vec(0..5000u32, 60), 0..55),
            prime in prop::sample::select(vec![2, 3, 7, 2399]),
        ) {
            let dense = Dense::new(prime, 1, 60);
            let solutions = solve(dense, &equations);
            prop_assert!(solutions.len() + equations.len() >= 60);
            for (solution, equation) in itertools::iproduct!(&solutions, &equations) {
                let sum: u32 = solution.iter().zip(equation).map(|(a, b)| a * b).sum();
                prop_assert_eq!(sum % prime as u32, 0);
            }
            if let Some(bits) = Bits::fitting(dense) {
                prop_assert_eq!(solve(bits, &equations), solutions);
            }
        }
    }
}
