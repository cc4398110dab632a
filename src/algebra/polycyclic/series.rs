//! A normal series with elementary abelian factors, or the proof that there is none (Sims's method).
//!
//! Given a normal subgroup M and an element y of prime order modulo M, add the conjugates of y for as
//! long as they commute modulo M. If two do not, start again with their commutator, which lies one
//! step further down the derived series. That cannot go on for long in a solvable group.

use super::Element;
use super::sieve::Sieve;
use crate::algebra::integers::least_prime_factor;
use std::ops::Range;

/// A solvable group of degree n has derived length at most (5/2) log₃ n (Dixon).
fn max_derived_length(degree: usize) -> usize {
    (2.5 * (degree as f64).log(3.0)).ceil() as usize
}

/// A polycyclic sequence x₀, x₁, …, from the bottom up: each xᵢ normalises the group of those before
/// it, and has prime order modulo that group.
pub struct Series<E> {
    /// The xᵢ.
    pub generators: Vec<E>,
    /// Those prime orders.
    pub primes: Vec<usize>,
    /// The generators of each elementary abelian factor of the normal series.
    pub factors: Vec<Range<usize>>,
    /// The stabiliser chain, for which the xᵢ are strong generators.
    pub sieve: Sieve<E>,
}

impl<E: Element> Series<E> {
    /// `None` if the group that the permutations generate is not solvable.
    pub fn of(generators: &[E]) -> Option<Self> {
        let mut series = Self {
            generators: Vec::new(),
            primes: Vec::new(),
            factors: Vec::new(),
            sieve: Sieve::default(),
        };
        let with_inverses: Vec<_> = generators.iter().map(|g| (g, g.inverse())).collect();
        for generator in generators {
            // The k-th lies in the k-th derived subgroup.
            let mut descent = vec![generator.clone()];
            while let Some(element) = descent.last() {
                if series.sieve.holds(element, usize::MAX) {
                    descent.pop();
                } else if descent.len() > max_derived_length(element.degree()) {
                    return None;
                } else if let Err(commutator) = series.add_factor(element, &with_inverses) {
                    descent.push(commutator);
                }
            }
        }
        Some(series)
    }

    /// Adds the normal closure of a power of `element`, unless a commutator in it is new.
    fn add_factor(&mut self, element: &E, conjugators: &[(&E, E)]) -> Result<(), E> {
        let start = self.generators.len();
        let (power, prime) = self.power_of_prime_order(element.clone());
        let mut pending = vec![power];
        while let Some(conjugate) = pending.pop() {
            if self.sieve.holds(&conjugate, usize::MAX) {
                continue;
            }
            for other in &self.generators[start..] {
                let (forth, back) = (conjugate.after(other), other.after(&conjugate));
                if forth != back && !self.sieve.holds(&back.inverse().after(&forth), start) {
                    self.generators.truncate(start);
                    self.sieve.truncate(start);
                    return Err(back.inverse().after(&forth));
                }
            }
            self.generators.extend(self.sieve.add(&conjugate, self.generators.len()));
            pending
                .extend(conjugators.iter().map(|(g, inverse)| g.after(&conjugate).after(inverse)));
        }
        self.primes.resize(self.generators.len(), prime);
        self.factors.push(start..self.generators.len());
        Ok(())
    }

    /// A power that has prime order modulo the group so far, and that prime.
    fn power_of_prime_order(&self, mut element: E) -> (E, usize) {
        loop {
            let moved = element.first_moved().expect("the element is not in the group so far");
            let cycle =
                std::iter::successors(Some(element.image(moved)), |&x| Some(element.image(x)));
            let prime = least_prime_factor(1 + cycle.take_while(|&x| x != moved).count());
            let power = element.power(prime);
            if self.sieve.holds(&power, usize::MAX) {
                return (element, prime);
            }
            element = power;
        }
    }
}
