//! A polycyclic sequence that runs through a Sylow system.
//!
//! For every set of primes, the generators with those relative orders generate a Hall subgroup. That
//! is achieved modulo one term of the normal series after another, from the top. Below a factor of
//! order a power of q, the generators of the other primes are moved into a complement of the factor.
//! As the orders are coprime, averages do this, and no equation is solved.

use crate::algebra::integers::inverse_mod;
use crate::algebra::pcgs::{ElementaryAbelianSeries, Pcgs, SolvableChain};
use crate::algebra::permutation::Perm;
use smallvec::SmallVec;
use std::ops::Range;

/// The numbers of some generators, as a product from left to right.
pub type GeneratorWord = SmallVec<[u8; 32]>;

/// A solvable permutation group G.
pub struct SolvableGroup<const W: usize> {
    pub degree: usize,
    pub pcgs: Pcgs<Perm<W>>,
    inverses: Vec<Perm<W>>,
    /// A complete stabiliser chain.
    pub chain: SolvableChain<Perm<W>>,
}

impl<const W: usize> SolvableGroup<W> {
    /// `None` if the group that the permutations generate is not solvable.
    pub fn new(degree: usize, generators: &[Perm<W>]) -> Option<Self> {
        let ElementaryAbelianSeries { pcgs, factors, chain } =
            ElementaryAbelianSeries::of(generators)?;
        let inverses = pcgs.inverses().collect();
        let mut group = Self { degree, pcgs, inverses, chain };
        factors.into_iter().rev().for_each(|factor| group.complement(factor));
        Some(group)
    }

    pub fn inverse(&self, index: usize) -> Perm<W> {
        self.inverses[index]
    }

    /// An element of the group as a product of generators, in descending order.
    pub fn word(&self, element: Perm<W>) -> GeneratorWord {
        self.word_modulo(element, 0).0
    }

    /// Two equal words: for x_lower · x_upper, or for the power of a generator that is given twice.
    pub fn relation(&self, lower: usize, upper: usize) -> [GeneratorWord; 2] {
        let (x, order) = (&self.pcgs.terms, self.pcgs.relative_order(upper));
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
    fn word_modulo(&self, mut element: Perm<W>, count: usize) -> (GeneratorWord, Perm<W>) {
        let mut word = GeneratorWord::new();
        while element != Perm::IDENTITY {
            let leading = self.chain.leading(&element);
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
        let q = self.pcgs.relative_order(factor.start);
        let others: Vec<_> = (factor.end..self.pcgs.terms.len())
            .filter(|&i| self.pcgs.relative_order(i) != q)
            .collect();
        for (position, &upper) in others.iter().enumerate() {
            let mut x = self.pcgs.terms[upper];
            for &lower in &others[..position] {
                // x must normalise the complement so far: b must become a, its like in there.
                let b = x.inverse() * self.pcgs.terms[lower] * x;
                let error = self.word_modulo(b, factor.end).1;
                if !self.chain.contains_below(&error, factor.start) {
                    x = x * conjugator(b, error * b.inverse(), self.pcgs.relative_order(lower), q);
                }
            }
            // Its part of order prime to q is the same modulo the factor.
            let r = self.pcgs.relative_order(upper);
            let period = r.pow(W.ilog(r));
            x = x.power(q * inverse_mod((q % period) as u32, period as u32) as usize);
            (self.pcgs.terms[upper], self.inverses[upper]) = (x, x.inverse());
        }
    }
}

/// A c with c⁻¹bc = a, where a⁻¹b lies in an elementary abelian normal q-group and a^r = b^r: the
/// average of the b^e a^−e, which v ↦ b v a⁻¹ permutes.
fn conjugator<const W: usize>(b: Perm<W>, a_inverse: Perm<W>, r: usize, q: usize) -> Perm<W> {
    let (mut term, mut product) = (Perm::IDENTITY, Perm::IDENTITY);
    for _ in 1..r {
        term = b * term * a_inverse;
        product = product * term;
    }
    product.power(inverse_mod((r % q) as u32, q as u32) as usize)
}
