//! Vectors of residues modulo a prime or a prime power.
//!
//! An entry takes 16 bits, and the loops have no branch or division, so that the compiler works on
//! eight entries at once.

use crate::algebra::integers::inverse_mod;

/// A vector of dimension at most `W`. The entries beyond the dimension are 0. A list of vectors is a
/// matrix, which acts on the right.
pub type Vector<const W: usize> = [u16; W];

/// Up to this modulus, a sum of 64 products fits in 32 bits.
const MAX_MODULUS: u16 = 1 << 13;

/// The integers modulo a prime power.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residues {
    /// The prime power.
    pub modulus: u16,
    /// ⌈2⁶⁴ / modulus⌉, which turns division into multiplication.
    reciprocal: u64,
}

impl Residues {
    /// The integers modulo `modulus` > 1.
    pub fn new(modulus: u16) -> Self {
        Self { modulus, reciprocal: u64::MAX / u64::from(modulus) + 1 }
    }

    pub fn size(self) -> usize {
        self.modulus.into()
    }

    /// The vector whose entries are the digits of a number, the lowest first.
    pub fn digits<const W: usize>(self, mut number: usize) -> Vector<W> {
        let (mut vector, mut place) = ([0; W], 0);
        while number > 0 {
            (vector[place], number) = ((number % self.size()) as u16, number / self.size());
            place += 1;
        }
        vector
    }

    /// The inverse of [`Self::digits`].
    pub fn number(self, digits: &[u16]) -> usize {
        digits.iter().rfold(0, |number, &digit| number * self.size() + usize::from(digit))
    }

    #[inline]
    fn quotient(self, value: u32) -> u32 {
        ((u128::from(self.reciprocal) * u128::from(value)) >> 64) as u32
    }

    #[inline]
    pub fn of(self, value: u32) -> u16 {
        (value - self.quotient(value) * u32::from(self.modulus)) as u16
    }

    #[inline]
    pub fn negative(self, a: u16) -> u16 {
        if a == 0 { 0 } else { self.modulus - a }
    }

    #[inline]
    pub fn product(self, a: u16, b: u16) -> u16 {
        self.of(u32::from(a) * u32::from(b))
    }

    #[inline]
    pub fn inverse(self, unit: u16) -> u16 {
        if unit == 1 || unit == self.modulus - 1 {
            return unit;
        }
        inverse_mod(unit.into(), self.modulus.into()) as u16
    }

    /// The residue of a number below twice the modulus.
    #[inline]
    fn fold(self, value: u16) -> u16 {
        value - (value >= self.modulus) as u16 * self.modulus
    }

    #[inline]
    pub fn add(self, sum: &mut [u16], term: &[u16]) {
        sum.iter_mut().zip(term).for_each(|(a, &b)| *a = self.fold(*a + b));
    }

    #[inline]
    pub fn subtract(self, sum: &mut [u16], term: &[u16]) {
        sum.iter_mut().zip(term).for_each(|(a, &b)| *a = self.fold(*a + self.modulus - b));
    }

    /// Multiplication by one factor, with the quotient estimated in advance (Shoup's method).
    #[inline]
    fn times(self, factor: u16) -> impl Fn(u16) -> u16 {
        let scaled = self.quotient(u32::from(factor) << 16) as u16;
        move |a| {
            let estimate = ((u32::from(a) * u32::from(scaled)) >> 16) as u16;
            self.fold(a.wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(self.modulus)))
        }
    }

    /// Adds `factor` · `term` to `sum`.
    #[inline]
    pub fn add_multiple(self, sum: &mut [u16], term: &[u16], factor: u16) {
        match factor {
            0 => {}
            1 => self.add(sum, term),
            _ => {
                let times = self.times(factor);
                sum.iter_mut().zip(term).for_each(|(a, &b)| *a = self.fold(*a + times(b)));
            }
        }
    }

    /// Subtracts `factor` · `term` from `sum`.
    #[inline]
    pub fn subtract_multiple(self, sum: &mut [u16], term: &[u16], factor: u16) {
        match factor {
            0 => {}
            1 => self.subtract(sum, term),
            _ => self.add_multiple(sum, term, self.modulus - factor),
        }
    }

    #[inline]
    pub fn scale(self, vector: &mut [u16], factor: u16) {
        if factor != 1 {
            let times = self.times(factor);
            vector.iter_mut().for_each(|a| *a = times(*a));
        }
    }

    /// Σ aᵢbᵢ.
    #[inline(always)]
    pub fn dot<const W: usize>(self, a: &Vector<W>, b: &Vector<W>) -> u16 {
        if W > 64 {
            let products = a.iter().zip(b).map(|(&a, &b)| u64::from(u32::from(a) * u32::from(b)));
            return (products.sum::<u64>() % u64::from(self.modulus)) as u16;
        }
        // As signed numbers, two products and their sum are one instruction, which the compiler finds
        // only in this form.
        let mut sums = [0i32; 4];
        for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
            let products: [i32; 8] =
                std::array::from_fn(|i| i32::from(a[i] as i16) * i32::from(b[i] as i16));
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = sum.wrapping_add(products[2 * i].wrapping_add(products[2 * i + 1]));
            }
        }
        self.of(sums.into_iter().fold(0, i32::wrapping_add) as u32)
    }

    /// Σ `coefficients[i]` · `rows[i]`: a row times a matrix.
    #[inline]
    pub fn combine<const W: usize>(self, coefficients: &[u16], rows: &[Vector<W>]) -> Vector<W> {
        let largest = usize::from(self.modulus - 1);
        let is_power_of_two = self.modulus.is_power_of_two();
        if rows.len() > 64 || !is_power_of_two && rows.len() * largest * largest >= 1 << 16 {
            return self.combine_term_by_term(coefficients, rows);
        }
        // No overflow changes the residues, so they are taken once. The coefficients that are 0 cannot
        // be predicted, so they are skipped by a mask and not by a branch.
        let blocks = &coefficients[..coefficients.len().min(rows.len().next_multiple_of(4))];
        let mut mask = nonzero_places(blocks) & u64::MAX.unbounded_shr(64 - rows.len() as u32);
        let mut sum = [0; W];
        while mask != 0 {
            let place = mask.trailing_zeros() as usize;
            let (row, factor) = (&rows[place], coefficients[place]);
            sum = std::array::from_fn(|i| row[i].wrapping_mul(factor).wrapping_add(sum[i]));
            mask &= mask - 1;
        }
        if is_power_of_two {
            sum.map(|entry| entry & (self.modulus - 1))
        } else {
            self.residues(sum)
        }
    }

    // Inlined into `combine`, this and the next make the compiler keep its sum in memory.
    #[inline(never)]
    fn combine_term_by_term<const W: usize>(
        self,
        factors: &[u16],
        rows: &[Vector<W>],
    ) -> Vector<W> {
        let mut sum = [0; W];
        factors
            .iter()
            .zip(rows)
            .for_each(|(&factor, row)| self.add_multiple(&mut sum, row, factor));
        sum
    }

    #[inline(never)]
    fn residues<const W: usize>(self, numbers: Vector<W>) -> Vector<W> {
        numbers.map(self.times(1))
    }
}

/// The p-adic integers to a fixed precision: the ring Z/q for a large power q of p, and the field F_p.
#[derive(Clone, Copy)]
pub struct PadicIntegers {
    pub field: Residues,
    pub ring: Residues,
    /// q/p, whose multiples are the elements of order p.
    pub q_over_p: u16,
    /// The inverse of its odd part modulo 2¹⁶, which turns exact division into multiplication.
    odd_inverse: u16,
}

impl PadicIntegers {
    /// p² divides q. The prime is below 90 on up to 64 points, and at most 181 on more, so that
    /// twice q has 16 bits.
    pub fn new(prime: u16) -> Self {
        let modulus = prime.pow(MAX_MODULUS.ilog(prime).max(2));
        let ([field, ring], q_over_p) = ([prime, modulus].map(Residues::new), modulus / prime);
        let odd_part = q_over_p >> q_over_p.trailing_zeros();
        Self { field, ring, q_over_p, odd_inverse: inverse_mod(odd_part.into(), 1 << 16) as u16 }
    }

    #[inline]
    pub fn prime(self) -> u16 {
        self.field.modulus
    }

    /// The c in F_p with `multiple` = c · q/p.
    #[inline]
    pub fn digit(self, multiple: u16) -> u16 {
        assert!(!cfg!(test) || multiple.is_multiple_of(self.q_over_p));
        (multiple >> self.q_over_p.trailing_zeros()).wrapping_mul(self.odd_inverse)
    }

    /// The value in F_p of a character at a vector where it has order p or 1.
    ///
    /// Inlined into a loop, this is compiled far worse, as the compiler then works across the loop.
    #[inline(never)]
    pub fn value<const W: usize>(&self, character: &Vector<W>, vector: &Vector<W>) -> u16 {
        self.digit(self.ring.dot(character, vector))
    }
}

/// The places of the entries that are not 0, as bits. There are at most 64 entries, all below 2¹⁵.
#[inline]
fn nonzero_places(entries: &[u16]) -> u64 {
    let (blocks, rest) = entries.as_chunks::<4>();
    let mut mask = rest.iter().rfold(0, |mask, &entry| mask << 1 | u64::from(entry != 0));
    for block in blocks.iter().rev() {
        let word = block.iter().rfold(0, |word, &entry| word << 16 | u64::from(entry));
        // The sum sets the top bit of each entry but 0, and the product gathers those four bits.
        let tops = (word + 0x7fff_7fff_7fff_7fff) & 0x8000_8000_8000_8000;
        mask = mask << 4 | tops.wrapping_mul(0x0000_2000_4000_8001) >> 60;
    }
    mask
}

/// The vector with a 1 at one place.
pub fn unit<const W: usize>(place: usize) -> Vector<W> {
    let mut vector = [0; W];
    vector[place] = 1;
    vector
}

/// The transpose of a square matrix.
pub fn transpose<const W: usize>(rows: &[Vector<W>]) -> Vec<Vector<W>> {
    let column = |j| std::array::from_fn(|i| rows.get(i).map_or(0, |row: &Vector<W>| row[j]));
    (0..rows.len()).map(column).collect()
}

/// The place of the first entry that is not 0.
#[inline]
pub fn leading(vector: &[u16]) -> Option<usize> {
    let (blocks, _) = vector.as_chunks::<8>();
    let start = 8 * blocks.iter().take_while(|block| **block == [0; 8]).count();
    vector[start..].iter().position(|&entry| entry != 0).map(|place| start + place)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_arithmetic_agrees_with_the_remainder_operator() {
        let mut rng = fastrand::Rng::with_seed(1);
        for padic in [2, 3, 5, 7, 19, 61].map(PadicIntegers::new) {
            for residues in [padic.field, padic.ring].repeat(100) {
                let q = u64::from(residues.modulus);
                let mut random = || if rng.bool() { q - 1 } else { rng.u64(..q) };
                let [a, b]: [[u64; 64]; 2] = [(); 2].map(|()| [(); 64].map(|()| random()));
                let factor = random();
                let [mut sum, term] = [a, b].map(|vector| vector.map(|entry| entry as u16));
                let dot = a.iter().zip(b).map(|(a, b)| a * b).sum::<u64>() % q;
                assert_eq!(residues.dot(&sum, &term), dot as u16);
                for count in [0, 1, 3, 7, 64] {
                    let (mut expected, rows) = ([0; 64], [sum, term].repeat(32));
                    for (&coefficient, row) in term.iter().zip(&rows[..count]) {
                        residues.add_multiple(&mut expected, row, coefficient);
                    }
                    assert_eq!(residues.combine(&term, &rows[..count]), expected);
                }
                residues.add_multiple(&mut sum, &term, factor as u16);
                assert_eq!(sum, std::array::from_fn(|i| ((a[i] + factor * b[i]) % q) as u16));
                residues.subtract_multiple(&mut sum, &term, factor as u16);
                assert_eq!(sum.map(u64::from), a);
            }
        }
    }
}
