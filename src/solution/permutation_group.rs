//! The permutation group G = ⟨σ_x⟩, by stabiliser chains. Its elements are never listed.
//!
//! Where the solution is a union of parts that do not move each other, G is the direct product of
//! their groups, and each has a chain of its own: a chain costs at least the square of its length.

use super::Solution;
use super::congruence::Partition;
use crate::algebra::from_generators::{
    abelian_exponent, all_commute, derived_series, generate_dihedral_group,
    generate_nilpotent_group,
};
use crate::algebra::permutation::is_identity;
use crate::algebra::regular::is_regular;
use crate::algebra::stabiliser_chain::{StabiliserChain, group_order};
use crate::algebra::union_find::UnionFind;
use crate::algebra::{Point, points};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;
use std::borrow::Cow;

impl Solution {
    /// The finest split into subsolutions on which each other's σ_x are the identity: for each part,
    /// its points in ascending order and the solution on them.
    pub(crate) fn independent_parts(&self) -> Vec<(Vec<Point>, Cow<'_, Self>)> {
        let size = self.size();
        let mut parts = UnionFind::new(size);
        let mut moved_by_row = Vec::new();
        for row in self.distinct_rows() {
            let mut moved = points(size).filter(|&y| row[y as usize] != y);
            let first = moved.next();
            if let Some(first) = first {
                moved.for_each(|y| _ = parts.join(first, y));
            }
            moved_by_row.push(first);
            if parts.class_count() == 1 {
                return vec![(points(size).collect(), Cow::Borrowed(self))];
            }
        }
        for (x, &row) in points(size).zip(&self.row_of) {
            parts.join(x, moved_by_row[row as usize].unwrap_or(x));
        }
        let classes = Partition::from_labels(parts.labels()).classes();
        let mut place = vec![0; size];
        for part in &classes {
            (0..).zip(part).for_each(|(index, &x)| place[x as usize] = index);
        }
        let with_solution = |part: Vec<Point>| {
            let solution = self.induced(&part, |x| place[x as usize]);
            (part, Cow::Owned(solution))
        };
        classes.into_iter().map(with_solution).collect()
    }

    /// The order of the permutation group ⟨σ_x⟩, which is that of the permutation brace.
    pub fn order(&self) -> BigUint {
        if is_regular(self.size(), self.distinct_rows()) {
            return self.size().into();
        }
        self.independent_parts().iter().map(|(_, part)| group_order(part.distinct_rows())).product()
    }

    /// The points x for which σ_x is not in the group that the earlier ones generate.
    pub(crate) fn generating_points(&self) -> Vec<usize> {
        self.points_from_each_part(|part| {
            let mut candidates = part.row_representatives();
            if let [only] = candidates[..] {
                return if is_identity(part.row(only)) { Vec::new() } else { candidates };
            }
            let mut chain = StabiliserChain::default();
            candidates.retain(|&x| chain.include(part.row(x)));
            candidates
        })
    }

    /// Some of the σ_x that generate the permutation group, none of which can be left out.
    pub(crate) fn group_generators(&self) -> Vec<Vec<Point>> {
        let needed = self.points_from_each_part(|part| {
            part.needed_beside(&StabiliserChain::default(), &part.generating_points())
        });
        needed.into_iter().map(|x| self.row(x).to_vec()).collect()
    }

    fn points_from_each_part(&self, select: impl Fn(&Self) -> Vec<usize>) -> Vec<usize> {
        let parts = self.independent_parts();
        let selected = parts.iter().flat_map(|(points, part)| {
            select(part).into_iter().map(|index| points[index] as usize)
        });
        selected.sorted_unstable().collect()
    }

    /// An irredundant choice of the candidates x whose σ_x, with the subgroup, generate what all do.
    /// Each half is thinned against the other, which for k candidates takes k log k inclusions.
    fn needed_beside(&self, subgroup: &StabiliserChain, candidates: &[usize]) -> Vec<usize> {
        if candidates.len() <= 1 {
            return candidates.iter().copied().filter(|&x| !subgroup.has(self.row(x))).collect();
        }
        let with = |others: &[usize]| {
            let mut larger = subgroup.clone();
            others.iter().for_each(|&x| _ = larger.include(self.row(x)));
            larger
        };
        let (early, late) = candidates.split_at(candidates.len() / 2);
        let early = self.needed_beside(&with(late), early);
        let late = self.needed_beside(&with(&early), late);
        [early, late].concat()
    }

    /// Generators of each direct factor that an independent part gives.
    fn group_factors(&self) -> impl Iterator<Item = Vec<Vec<Point>>> {
        self.independent_parts().into_iter().map(|(_, part)| {
            part.generating_points().into_iter().map(|x| part.row(x).to_vec()).collect()
        })
    }

    /// Whether the permutation group is abelian.
    pub fn group_is_abelian(&self) -> bool {
        self.group_factors().all(|factor| all_commute(&factor))
    }

    /// Whether the permutation group is cyclic.
    pub fn group_is_cyclic(&self) -> bool {
        let mut exponents = self.group_factors().map(|factor| abelian_exponent(&factor));
        let exponent = exponents.try_fold(BigUint::one(), |lcm, next| Some(lcm.lcm(&next?)));
        exponent.is_some_and(|exponent| exponent == self.order())
    }

    /// Whether the permutation group is nilpotent.
    pub fn group_is_nilpotent(&self) -> bool {
        self.group_factors().all(|factor| generate_nilpotent_group(&factor))
    }

    /// Whether the permutation group is dihedral, of order 2n for some n ≥ 1.
    pub(crate) fn group_is_dihedral(&self) -> bool {
        // A dihedral group has at most two direct factors, so many parts need not be joined.
        let generators = || self.generating_points().into_iter().map(|x| self.row(x).to_vec());
        self.group_factors().filter(|factor| !factor.is_empty()).count() <= 2
            && generate_dihedral_group(&generators().collect_vec(), &self.order())
    }

    /// The derived length of the permutation group, which is always solvable: 0 for the trivial
    /// group, and 1 for any other abelian one.
    pub fn group_derived_length(&self) -> usize {
        self.group_factors().map(|factor| derived_series(factor).count()).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::naive;

    #[test]
    fn the_generators_are_rows_that_generate_and_none_is_redundant() {
        let mut rng = fastrand::Rng::with_seed(5);
        let mut thinned = 0;
        for _ in 0..300 {
            let solution = naive::random_decomposable(rng.usize(1..8), rng.usize(1..7), &mut rng);
            let generators = solution.group_generators();
            let order_without = |left_out: usize| {
                let kept = generators.iter().enumerate().filter(|&(index, _)| index != left_out);
                group_order(kept.map(|(_, generator)| &generator[..]))
            };
            let order = group_order(solution.distinct_rows());
            assert_eq!(
                [order_without(generators.len()), solution.order()],
                [&order; 2].map(Clone::clone)
            );
            assert!((0..generators.len()).all(|index| order_without(index) < order));
            assert!(generators.iter().all(|g| solution.distinct_rows().contains(&g[..])));
            thinned += usize::from(generators.len() < solution.generating_points().len());
        }
        assert!(thinned > 0);
    }
}
