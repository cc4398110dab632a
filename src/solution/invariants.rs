//! Invariants of a solution. None lists the elements of the permutation group.

use super::Solution;
use crate::algebra::regular::SpanningTree;
use crate::algebra::{Point, permutation};
use itertools::Itertools;
use num_bigint::BigUint;

impl Solution {
    /// The orbits of the permutation group, by least point.
    pub(crate) fn orbits(&self) -> Vec<Vec<Point>> {
        permutation::orbits(self.size(), self.distinct_rows())
    }

    /// Whether the permutation group is transitive.
    pub fn is_indecomposable(&self) -> bool {
        // A few of the rows mostly suffice.
        let mut tree = SpanningTree::new(self.size());
        self.distinct_rows().any(|_| {
            tree.add_map(|row, point| self.distinct_row(row)[point as usize]);
            tree.orbit_length() == self.size()
        })
    }

    /// The diagonal map T(x) = σ_x⁻¹(x), a permutation.
    pub(crate) fn diagonal(&self) -> Vec<Point> {
        (0..self.size()).map(|x| self.preimage(x, x) as Point).collect()
    }

    /// The cycle lengths of the diagonal map, descending. All are 1 exactly if r is square-free.
    pub(crate) fn diagonal_cycle_type(&self) -> Vec<usize> {
        cycle_type(&self.diagonal())
    }

    /// The distinct cycle types of the σ_x, descending.
    pub(crate) fn sigma_cycle_types(&self) -> Vec<Vec<usize>> {
        self.distinct_rows().map(cycle_type).sorted_unstable().rev().dedup().collect()
    }

    /// Whether two points have the same σ_x.
    pub(crate) fn is_retractable(&self) -> bool {
        self.distinct_rows().len() < self.size()
    }

    /// The solution that results from identifying x and y whenever σ_x = σ_y.
    pub fn retraction(&self) -> Self {
        Self::from_trusted_rows(self.action_on_classes().chunks_exact(self.distinct_rows().len()))
    }

    /// The sizes of the solution and its repeated retractions, for as long as they shrink.
    pub(crate) fn retraction_tower(&self) -> Vec<usize> {
        let retract = |solution: &Self| solution.is_retractable().then(|| solution.retraction());
        let below = std::iter::successors(retract(self), retract);
        std::iter::once(self.size()).chain(below.map(|solution| solution.size())).collect()
    }

    /// The multipermutation level: how many retractions leave one point. `None` if they never do.
    pub fn level(&self) -> Option<usize> {
        let tower = self.retraction_tower();
        (tower.last() == Some(&1)).then(|| tower.len() - 1)
    }

    /// The order of the socle of the permutation brace: the kernel of its map onto the retraction's.
    pub(crate) fn socle_order(&self, order: &BigUint) -> BigUint {
        order / self.retraction().order()
    }

    /// Whether x ↦ σ_x⁻¹(y) is a bijection for each y.
    pub fn is_latin(&self) -> bool {
        // That fails exactly if σ_x(z) = σ_u(z) for some z and x ≠ u.
        let column = |z: usize| self.distinct_rows().map(|row| row[z]).collect::<Vec<_>>();
        !self.is_retractable()
            && (0..self.size()).all(|z| permutation::collision(&column(z)).is_none())
    }
}

/// The cycle lengths of a permutation, descending.
fn cycle_type(permutation: &[Point]) -> Vec<usize> {
    permutation::cycle_lengths(permutation).sorted_unstable().rev().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::table::Table;
    use crate::solution::canonical::Canonical;
    use crate::solution::naive;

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
    fn a_solution_is_indecomposable_exactly_if_it_has_one_orbit() {
        for solution in (1..=4).flat_map(naive::all_solutions) {
            assert_eq!(solution.is_indecomposable(), solution.orbits().len() == 1);
        }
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
