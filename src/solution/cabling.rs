//! Multiples in the permutation brace: cablings, and the additive group that they reveal.
//!
//! With the diagonal map T(x) = σ_x⁻¹(x), the multiple kσ_x is σ_x σ_{T(x)} ⋯ σ_{T^{k−1}(x)}. So
//! (j + k)σ_x = (jσ_x)(kσ_y) with y = Tʲ(x), and doubling finds kσ_x for all x in log k passes over
//! the distinct rows.

use super::Solution;
use crate::algebra::permutation::{self, compose, cycles};
use crate::algebra::regular::SpanningTree;
use crate::algebra::{Point, points};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

/// For one k, the multiple kσ of each distinct row σ.
#[derive(Clone)]
struct Multiples {
    rows: Vec<Vec<Point>>,
    /// Tᵏ, as it permutes the distinct rows.
    shift: Vec<Point>,
}

impl Multiples {
    fn plus(&self, other: &Self) -> Self {
        let sum = |(row, &next): (&Vec<Point>, &Point)| compose(row, &other.rows[next as usize]);
        Self {
            rows: self.rows.iter().zip(&self.shift).map(sum).collect(),
            shift: compose(&other.shift, &self.shift),
        }
    }
}

impl Solution {
    /// The cabling by any integer k: σ_x becomes the multiple kσ_x in the permutation brace. For
    /// k = 2 that is σ_x σ_y with y = σ_x⁻¹(x). It depends only on k modulo the Dehornoy class.
    pub fn cable(&self, k: impl Into<BigInt>) -> Self {
        self.cable_by(k.into().mod_floor(&self.dehornoy_class().into()).magnitude())
    }

    fn cable_by(&self, k: &BigUint) -> Self {
        if k.is_zero() {
            let identity: Vec<Point> = points(self.size()).collect();
            return self.with_distinct_rows([&identity[..]].repeat(self.distinct_rows().len()));
        }
        let once = Multiples {
            rows: self.distinct_rows().map(<[Point]>::to_vec).collect(),
            shift: self.diagonal_on_rows(),
        };
        let mut multiples = once.clone();
        for bit in (0..k.bits() - 1).rev() {
            multiples = multiples.plus(&multiples);
            if k.bit(bit) {
                multiples = multiples.plus(&once);
            }
        }
        self.with_distinct_rows(multiples.rows.iter().map(Vec::as_slice))
    }

    /// The solution in which each distinct row is replaced, in order, by one of these.
    fn with_distinct_rows<'a>(&self, rows: impl IntoIterator<Item = &'a [Point]>) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        Self::from_listed_rows(&rows, self.row_of.iter().map(|&row| row as usize))
    }

    /// The diagonal map of the retraction.
    fn diagonal_on_rows(&self) -> Vec<Point> {
        let next = |x: usize| self.row_of[self.preimage(x, x)];
        self.row_representatives().into_iter().map(next).collect()
    }

    /// The Dehornoy class, which is the exponent of the permutation brace's additive group.
    pub(crate) fn dehornoy_class(&self) -> BigUint {
        // With l the length of the cycle of σ under T, lσ fixes σ, so its multiples are its powers.
        let additive_order = |cycle: &Vec<Point>| {
            let rows = cycle.iter().map(|&row| self.distinct_row(row as usize));
            let identity: Vec<Point> = points(self.size()).collect();
            permutation::order(&rows.fold(identity, |sum, row| compose(&sum, row))) * cycle.len()
        };
        let cycles = cycles(&self.diagonal_on_rows());
        cycles.iter().map(additive_order).fold(BigUint::one(), |so_far, order| so_far.lcm(&order))
    }

    /// The additive group of the permutation brace B, whose order is given, as the prime powers of
    /// its cyclic factors, ascending. It is read off the orders of the subgroups pʲB, which are the
    /// permutation braces of cablings: |pʲB : pʲ⁺¹B| = pʳ, where r factors have orders that pʲ⁺¹ divides.
    pub(crate) fn additive_type(&self, order: &BigUint) -> Vec<usize> {
        let is_regular = *order == self.size().into() && self.is_indecomposable();
        let mut factors = Vec::new();
        let primes = num_prime::nt_funcs::primes(self.size() as u64 + 1);
        for p in primes.into_iter().map(|p| p as usize) {
            let (mut multiples, mut k, mut remaining) = (None, 1, exponent_of(p, order));
            let mut of_prime: Vec<usize> = Vec::new();
            while remaining > 0 {
                let next_order = if is_regular {
                    k *= p;
                    self.orbit_length_under_multiples(k).into()
                } else {
                    let next = multiples.as_ref().unwrap_or(self).cable_by(&p.into());
                    multiples.insert(next).order()
                };
                let rank = remaining - exponent_of(p, &next_order);
                of_prime.resize(of_prime.len().max(rank), 1);
                of_prime[..rank].iter_mut().for_each(|factor| *factor *= p);
                remaining -= rank;
            }
            factors.append(&mut of_prime);
        }
        factors.sort_unstable();
        factors
    }

    /// For a regular permutation group, the order of kB: the length of its orbit of the point 0.
    /// The multiples are applied only to points of that orbit, and never tabulated.
    fn orbit_length_under_multiples(&self, k: usize) -> usize {
        let shift = self.diagonal_on_rows();
        let factors_of = |row: Point| -> Vec<Point> {
            std::iter::successors(Some(row), |&row| Some(shift[row as usize])).take(k).collect()
        };
        let apply = |factors: &[Point], point: Point| {
            let rows = factors.iter().rev().map(|&row| self.distinct_row(row as usize));
            rows.fold(point, |point, row| row[point as usize])
        };
        let (mut generators, mut tree) = (Vec::new(), SpanningTree::new(self.size()));
        for factors in points(shift.len()).map(factors_of) {
            if !tree.has(apply(&factors, 0)) {
                generators.push(factors);
                tree.add_map(|generator, point| apply(&generators[generator], point));
            }
        }
        tree.orbit_length()
    }
}

/// How often `p` divides `number`.
fn exponent_of(p: usize, number: &BigUint) -> usize {
    let quotient = |number: &BigUint| (number % p).is_zero().then(|| number / p);
    std::iter::successors(quotient(number), quotient).count()
}

#[cfg(test)]
mod tests {
    use crate::enumerate::Enumeration;
    use crate::enumerate::run::unit::Unit;

    #[test]
    fn in_a_regular_group_the_orbit_of_a_multiple_has_the_order_of_the_cabling() {
        let enumeration = Enumeration::default();
        let all = [8, 12, 16, 27]
            .into_iter()
            .flat_map(|order| enumeration.labelled(Unit::Order(order)).unwrap());
        let regular = all.map(Result::unwrap).filter(|one| one.label.order() == one.form.size());
        let mut proper = 0;
        for (solution, k) in itertools::iproduct!(regular.map(|one| one.form), [2usize, 3, 4, 9]) {
            let length = solution.orbit_length_under_multiples(k);
            assert_eq!(solution.cable(k).order(), length.into());
            proper += usize::from(1 < length && length < solution.size());
        }
        assert!(proper > 0);
    }
}
