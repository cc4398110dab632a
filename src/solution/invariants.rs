//! Invariants of a solution. None lists the elements of the permutation group.

use super::Solution;
use crate::algebra::permutation::{self, compose, cycles};
use crate::algebra::stabiliser_chain::group_order;
use crate::algebra::{Point, UNSET, points};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

impl Solution {
    /// The orbits of the permutation group, by least point.
    pub(crate) fn orbits(&self) -> Vec<Vec<Point>> {
        permutation::orbits(self.size(), self.distinct_rows())
    }

    /// Whether the permutation group is transitive.
    pub fn is_indecomposable(&self) -> bool {
        self.orbits().len() == 1
    }

    /// The diagonal map T(x) = σ_x⁻¹(x), a permutation.
    pub(crate) fn diagonal(&self) -> Vec<Point> {
        let preimage = |x: Point| self.row(x as usize).iter().position(|&image| image == x);
        points(self.size()).map(|x| preimage(x).expect("σ_x is onto") as Point).collect()
    }

    /// The cycle lengths of the diagonal map, descending. All are 1 exactly if r is square-free.
    pub(crate) fn diagonal_cycle_type(&self) -> Vec<usize> {
        let mut lengths: Vec<_> = cycles(&self.diagonal()).iter().map(Vec::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths
    }

    /// For each distinct row, the first point that has it.
    pub(crate) fn row_representatives(&self) -> Vec<usize> {
        let mut first = Vec::new();
        for (x, &row) in self.row_of.iter().enumerate() {
            if row as usize == first.len() {
                first.push(x);
            }
        }
        first
    }

    /// The solution that results from identifying x and y whenever σ_x = σ_y.
    pub fn retraction(&self) -> Self {
        let first = self.row_representatives();
        let mut table = Vec::with_capacity(first.len() * first.len());
        for row in self.distinct_rows() {
            table.extend(first.iter().map(|&y| self.row_of[row[y] as usize]));
        }
        Self::from_trusted_rows(table.chunks_exact(first.len()))
    }

    /// The sizes of the solution and its repeated retractions, for as long as they shrink.
    pub(crate) fn retraction_tower(&self) -> Vec<usize> {
        let shrinks = |solution: &Self| solution.distinct_rows().len() < solution.size();
        let retract = |solution: &Self| shrinks(solution).then(|| solution.retraction());
        let below = std::iter::successors(retract(self), retract);
        std::iter::once(self.size()).chain(below.map(|solution| solution.size())).collect()
    }

    /// The multipermutation level: how many retractions leave one point. `None` if they never do.
    pub fn level(&self) -> Option<usize> {
        let tower = self.retraction_tower();
        (tower.last() == Some(&1)).then(|| tower.len() - 1)
    }

    /// The order of the permutation group ⟨σ_x⟩, which is that of the permutation brace.
    pub fn order(&self) -> BigUint {
        group_order(self.distinct_rows())
    }

    /// The order of the socle of the permutation brace: the kernel of its map onto the retraction's.
    pub(crate) fn socle_order(&self, order: &BigUint) -> BigUint {
        order / self.retraction().order()
    }

    /// The multiple kσ_x in the permutation brace, which is σ_x σ_{T(x)} ⋯ σ_{T^{k−1}(x)}.
    fn multiple(&self, diagonal: &[Point], mut x: usize, k: usize) -> Vec<Point> {
        let mut product: Vec<Point> = points(self.size()).collect();
        for _ in 0..k {
            product = compose(&product, self.row(x));
            x = diagonal[x] as usize;
        }
        product
    }

    /// The Dehornoy class, which is the exponent of the permutation brace's additive group.
    pub(crate) fn dehornoy_class(&self) -> BigUint {
        let diagonal = self.diagonal();
        let mut cycle_length = vec![0; self.size()];
        for cycle in cycles(&diagonal) {
            cycle.iter().for_each(|&x| cycle_length[x as usize] = cycle.len());
        }
        // With l the length of x's cycle, lσ_x fixes x, so its multiples are its powers.
        let additive_order = |x: usize| {
            let element = self.multiple(&diagonal, x, cycle_length[x]);
            lcm(cycles(&element).iter().map(|cycle| cycle.len().into())) * cycle_length[x]
        };
        lcm(self.orbits().iter().map(|orbit| additive_order(orbit[0] as usize)))
    }

    /// The solution with rows kσ_x, whose permutation brace is k times this one's.
    fn cabling(&self, k: usize) -> Self {
        let diagonal = self.diagonal();
        let first = self.row_representatives();
        let rows: Vec<_> = first.iter().map(|&x| self.multiple(&diagonal, x, k)).collect();
        Self::from_trusted_rows(self.row_of.iter().map(|&row| rows[row as usize].as_slice()))
    }

    /// The additive group of the permutation brace, whose order is given, as the prime powers of its
    /// cyclic factors, ascending. It is read off the orders of the subgroups pʲB.
    pub(crate) fn additive_type(&self, order: &BigUint) -> Vec<usize> {
        let mut factors = Vec::new();
        let primes = num_prime::nt_funcs::primes(self.size() as u64 + 1);
        for p in primes.into_iter().map(|p| p as usize) {
            let (mut multiples, mut remaining) = (None, exponent_of(p, order));
            let mut of_prime: Vec<usize> = Vec::new();
            while remaining > 0 {
                let next = multiples.as_ref().unwrap_or(self).cabling(p);
                let rank = remaining - exponent_of(p, &next.order());
                of_prime.resize(of_prime.len().max(rank), 1);
                of_prime[..rank].iter_mut().for_each(|factor| *factor *= p);
                remaining -= rank;
                multiples = Some(next);
            }
            factors.append(&mut of_prime);
        }
        factors.sort_unstable();
        factors
    }

    /// Whether there is more than one point, and no quotient but the solution itself and a point.
    pub(crate) fn is_simple(&self) -> bool {
        let size = self.size();
        if size <= 2 {
            return size == 2;
        }
        let row_count = self.distinct_rows().len();
        if !self.is_indecomposable() || (1 < row_count && row_count < size) {
            return false;
        }
        // The classes of a congruence are blocks of the group, so point 0 shares its class.
        (1..size).all(|y| self.congruence_is_total(0, y))
    }

    /// Whether identifying `a` and `b` forces all points to be identified.
    fn congruence_is_total(&self, a: usize, b: usize) -> bool {
        let mut parent = vec![UNSET; self.size()];
        let mut merged = Vec::new();
        let mut merge = |merged: &mut Vec<_>, x: Point, y: Point| {
            let root = |x: Point| {
                let above = |&x: &Point| Some(parent[x as usize]).filter(|&up| up != UNSET);
                std::iter::successors(Some(x), above).last().unwrap_or(x)
            };
            let (x, y) = (root(x), root(y));
            if x != y {
                parent[x.max(y) as usize] = x.min(y);
                merged.push((x as usize, y as usize));
            }
        };
        merge(&mut merged, a as Point, b as Point);
        let mut next = 0;
        while next < merged.len() && merged.len() + 1 < self.size() {
            let (x, y) = merged[next];
            self.distinct_rows().for_each(|row| merge(&mut merged, row[x], row[y]));
            if self.row_of[x] != self.row_of[y] {
                self.row(x).iter().zip(self.row(y)).for_each(|(&u, &v)| merge(&mut merged, u, v));
            }
            next += 1;
        }
        merged.len() + 1 == self.size()
    }
}

fn lcm(numbers: impl Iterator<Item = BigUint>) -> BigUint {
    numbers.fold(BigUint::one(), |so_far, number| so_far.lcm(&number))
}

/// How often `p` divides `number`.
fn exponent_of(p: usize, number: &BigUint) -> usize {
    let quotient = |number: &BigUint| (number % p).is_zero().then(|| number / p);
    std::iter::successors(quotient(number), quotient).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::table::Table;
    use crate::solution::canonical::Canonical;
    use crate::solution::naive;
    use itertools::Itertools;

    fn permutation_solution(images: &[usize]) -> Solution {
        Solution::from_sigma_table(&Table::from_fn(images.len(), |_, y| images[y])).unwrap()
    }

    #[test]
    fn a_permutation_solution_has_the_invariants_of_its_permutation() {
        let solution = permutation_solution(&[1, 2, 3, 0, 5, 6, 4, 7]);
        let order = solution.order();
        assert_eq!(order, 12u8.into());
        assert_eq!(solution.dehornoy_class(), order);
        assert_eq!(solution.socle_order(&order), order);
        assert_eq!(solution.additive_type(&order), [3, 4]);
        assert_eq!(solution.diagonal_cycle_type(), [4, 3, 1]);
        assert_eq!((solution.retraction_tower(), solution.level()), (vec![8, 1], Some(1)));
        assert_eq!(permutation_solution(&[0]).level(), Some(0));
    }

    #[test]
    fn a_cycle_is_simple_exactly_if_its_length_is_prime() {
        let cycle = |n: usize| permutation_solution(&(1..n).chain([0]).collect_vec());
        assert_eq!((1..12).filter(|&n| cycle(n).is_simple()).collect_vec(), [2, 3, 5, 7, 11]);
    }

    #[test]
    fn size_4_has_five_indecomposable_solutions_and_two_of_them_are_simple() {
        let all = naive::all_solutions(4).into_iter().map(|s| Canonical::of(&s).form).unique();
        let found = all.filter(Solution::is_indecomposable).map(|s| (s.level(), s.is_simple()));
        let expected =
            [(None, true), (None, true), (Some(1), false), (Some(2), false), (Some(2), false)];
        assert_eq!(found.sorted().collect_vec(), expected);
    }
}
