//! A polycyclic sequence that runs through a Sylow system.
//!
//! For every set of primes, the generators with those relative orders generate a Hall subgroup. That
//! is achieved modulo one term of the normal series after another, from the top. Below a factor of
//! order a power of q, the generators of the other primes are moved into a complement of the factor.
//! As the orders are coprime, averages do this, and no equation is solved.

use crate::algebra::integers::inverse_mod;
use crate::algebra::pcgs::{Series, Sieve};
use crate::algebra::permutation::Small;
use smallvec::SmallVec;
use std::ops::Range;

/// The numbers of some generators, as a product from left to right.
pub type GeneratorWord = SmallVec<[u8; 32]>;

/// A solvable permutation group G.
pub struct Polycyclic<const W: usize> {
    /// The number of points.
    pub degree: usize,
    /// From the bottom up: each normalises the group of those before it.
    pub generators: Vec<Small<W>>,
    inverses: Vec<Small<W>>,
    /// The order of each generator modulo those before it.
    pub primes: Vec<usize>,
    /// A complete stabiliser chain.
    pub sieve: Sieve<Small<W>>,
}

impl<const W: usize> Polycyclic<W> {
    /// `None` if the group that the permutations generate is not solvable.
    pub fn new(degree: usize, generators: &[Small<W>]) -> Option<Self> {
        let Series { generators, primes, factors, sieve } = Series::of(generators)?;
        let inverses = generators.iter().map(Small::inverse).collect();
        let mut group = Self { degree, generators, inverses, primes, sieve };
        factors.into_iter().rev().for_each(|factor| group.complement(factor));
        Some(group)
    }

    /// The order, which is at most 24^((degree − 1)/3).
    pub fn order(&self) -> u128 {
        self.primes.iter().map(|&prime| prime as u128).product()
    }

    /// The inverse of a generator.
    pub fn inverse(&self, index: usize) -> Small<W> {
        self.inverses[index]
    }

    /// An element of the group as a product of generators, in descending order.
    pub fn word(&self, element: Small<W>) -> GeneratorWord {
        self.word_modulo(element, 0).0
    }

    /// Two equal words: for x_lower · x_upper, or for the power of a generator that is given twice.
    pub fn relation(&self, lower: usize, upper: usize) -> [GeneratorWord; 2] {
        let (x, order) = (&self.generators, self.primes[upper]);
        if lower == upper {
            return [
                GeneratorWord::from_elem(upper as u8, order),
                self.word(x[upper].power(order)),
            ];
        }
        let mut reordered = self.word(self.inverses[upper] * x[lower] * x[upper]);
        reordered.insert(0, upper as u8);
        [GeneratorWord::from_slice(&[lower as u8, upper as u8]), reordered]
    }

    /// A word w, and w⁻¹ · `element`, which is in the group of the first `count` generators.
    fn word_modulo(&self, mut element: Small<W>, count: usize) -> (GeneratorWord, Small<W>) {
        let mut word = GeneratorWord::new();
        while element != Small::IDENTITY {
            let leading = self.sieve.leading(&element);
            if usize::from(leading.count) <= count {
                break;
            }
            let index = usize::from(leading.count) - 1;
            for _ in 0..leading.exponent {
                word.push(index as u8);
                element = self.inverses[index] * element;
            }
        }
        (word, element)
    }

    /// Multiplies the generators above a factor, of primes other than its own, by elements of the
    /// factor, so that modulo the terms below it they generate a group of coprime order.
    fn complement(&mut self, factor: Range<usize>) {
        let q = self.primes[factor.start];
        let others: Vec<_> =
            (factor.end..self.primes.len()).filter(|&i| self.primes[i] != q).collect();
        for (position, &upper) in others.iter().enumerate() {
            let mut x = self.generators[upper];
            for &lower in &others[..position] {
                // x must normalise the complement so far: b must become a, its like in there.
                let b = x.inverse() * self.generators[lower] * x;
                let error = self.word_modulo(b, factor.end).1;
                if !self.sieve.holds(&error, factor.start) {
                    x = x * conjugator(b, error * b.inverse(), self.primes[lower], q);
                }
            }
            // Its part of order prime to q is the same modulo the factor.
            let r = self.primes[upper];
            let period = r.pow(W.ilog(r));
            x = x.power(q * inverse_mod((q % period) as u32, period as u32) as usize);
            (self.generators[upper], self.inverses[upper]) = (x, x.inverse());
        }
    }
}

/// A c with c⁻¹bc = a, where a⁻¹b lies in an elementary abelian normal q-group and a^r = b^r: the
/// average of the b^e a^−e, which v ↦ b v a⁻¹ permutes.
fn conjugator<const W: usize>(b: Small<W>, a_inverse: Small<W>, r: usize, q: usize) -> Small<W> {
    let (mut term, mut product) = (Small::IDENTITY, Small::IDENTITY);
    for _ in 1..r {
        term = b * term * a_inverse;
        product = product * term;
    }
    product.power(inverse_mod((r % q) as u32, q as u32) as usize)
}
