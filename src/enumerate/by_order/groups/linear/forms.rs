//! Linear forms over F_p, and systems of linear equations.
//!
//! The unknowns come in *blocks*, each an unknown vector of F_p^k. A *form* is a linear expression
//! in them with values in F_p^k; each of its k components is a *row*, as is a value of the unknowns.
//! With w scalar unknowns, adding an equation to a system takes at most 2w operations on rows.

use crate::algebra::integers::inverse_mod;
use smallvec::{SmallVec, smallvec};

/// One way to store rows and forms.
pub trait Forms: Copy + Send + Sync + 'static {
    /// A row, or a form: its k rows end to end.
    type Row: Clone + Send + Sync;

    fn prime(self) -> u32;
    /// The dimension k of a block.
    fn block_size(self) -> usize;
    /// The number of scalar unknowns.
    fn width(self) -> usize;
    /// `count` rows of zeros, end to end.
    fn zeros(self, count: usize) -> Self::Row;
    fn get(self, row: &Self::Row, place: usize) -> u32;
    /// Sets an entry that is zero.
    fn set(self, row: &mut Self::Row, place: usize, value: u32);
    /// Sets to 1 an entry that is zero in one component of a form.
    fn set_in_form(self, form: &mut Self::Row, index: usize, place: usize);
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

    /// The same storage for forms of another shape, which it must be able to hold.
    fn reshaped(self, block_size: usize, blocks: usize) -> Self;
    /// Replaces forms by others whose components span the same space, and are mostly fewer.
    fn thin_out(self, _forms: &mut Vec<Self::Row>) {}

    fn zero(self) -> Self::Row {
        self.zeros(self.block_size())
    }
    /// The form that is one block of unknowns.
    fn unknown(self, block: usize) -> Self::Row {
        let mut form = self.zero();
        for i in 0..self.block_size() {
            self.set_in_form(&mut form, i, block * self.block_size() + i);
        }
        form
    }
    #[inline]
    fn negative(self, value: u32) -> u32 {
        if value == 0 { 0 } else { self.prime() - value }
    }
    #[inline]
    fn plus(self, mut sum: Self::Row, term: &Self::Row) -> Self::Row {
        self.add_multiple(&mut sum, term, 1);
        sum
    }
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

/// A space of rows, in reduced echelon form.
pub struct Echelon<F: Forms> {
    forms: F,
    /// 1 at the place of each row's leading 1.
    pivots: F::Row,
    /// Each row, at that place.
    rows: Vec<F::Row>,
}

impl<F: Forms> Echelon<F> {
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

    /// Adds the equations that say that all these forms are zero.
    pub fn require_all_zero(&mut self, mut forms: Vec<F::Row>) {
        self.forms.thin_out(&mut forms);
        forms.iter().for_each(|form| self.require_zero(form));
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
        (0..forms.width())
            .filter(|&place| forms.get(&self.pivots, place) == 0)
            .map(solution)
            .collect()
    }
}

/// A computation that works with any storage: packed bits for small systems over F₂, and residues for
/// all others.
pub trait Task {
    type Output;
    fn run<F: Forms>(self, forms: F) -> Self::Output;
}

/// The storage for p = 2, k ≤ K and at most 64 unknowns. A form has a word for each component, and a
/// row uses only the first word.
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

/// The storage for any prime below 2¹⁵ and any shape, in which a row is a list of residues.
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Solves T·x = y for each matrix T and pair of blocks (x, y).
    #[derive(Clone, Copy)]
    struct SolveEquations<'a>(&'a [(Vec<u16>, usize, usize)]);

    impl Task for SolveEquations<'_> {
        type Output = Vec<Vec<u32>>;

        fn run<F: Forms>(self, forms: F) -> Self::Output {
            let equation = |(matrix, x, y): &(Vec<u16>, usize, usize)| {
                forms.minus(forms.transform(matrix, &forms.unknown(*x)), &forms.unknown(*y))
            };
            let mut echelon = Echelon::new(forms);
            echelon.require_all_zero(self.0.iter().map(equation).collect());
            let entries = |row: &F::Row| (0..forms.width()).map(|i| forms.get(row, i)).collect();
            echelon.solutions().iter().map(|(_, row)| entries(row)).collect()
        }
    }

    #[test]
    fn solutions_solve_and_every_storage_agrees() {
        let mut rng = fastrand::Rng::with_seed(5);
        for (prime, k, _) in itertools::iproduct!([2, 3, 7, 2399], 1..4, 0..20) {
            let mut matrix = || match (prime, k) {
                (2, 1) => vec![1],
                _ => (0..k * k).map(|_| rng.u16(..prime)).collect(),
            };
            let equations: Vec<_> = (0..12).map(|i| (matrix(), i * 7 % 20, i * i % 19)).collect();
            let dense = Dense::new(prime.into(), k, 20);
            let solutions = SolveEquations(&equations).run(dense);
            assert!(solutions.len() >= 8 * k);
            for (v, (matrix, x, y), i) in itertools::iproduct!(&solutions, &equations, 0..k) {
                let sum: u32 = (0..k).map(|j| u32::from(matrix[i * k + j]) * v[x * k + j]).sum();
                assert_eq!(sum % u32::from(prime), v[y * k + i]);
            }
            assert_eq!(dense.run_packed(SolveEquations(&equations)), solutions);
        }
    }
}
