//! The primitive level: the longest chain of proper quotients that ends at a prime size.
//!
//! There can be exponentially many quotients, but none need be tried in vain. Call a congruence
//! *normal* if its classes are the orbits of a normal subgroup of the permutation group G. It then
//! commutes with every congruence, so by Dedekind's law two members of a chain differ in their meet
//! or in their join with it. Hence **some longest chain of congruences passes through it.**
//!
//! - The orbits of G are normal, and so is the kernel of a map from an indecomposable solution onto
//!   one of prime size. So if there is a quotient of prime size at all, the primitive level is the
//!   length of the longest chain of congruences. Above k orbits that has k − 1 steps.
//! - Below the orbits, descend to a normal congruence α in which every finer congruence joins only
//!   points with equal σ. Count the steps below α, divide by it, and repeat.
//! - Among points with equal σ, the congruences are just the block systems of G. Between the orbits
//!   of two normal subgroups with an abelian quotient these form a modular lattice, in which all
//!   maximal chains are equally long. G is solvable, so its derived series gives such layers.

use super::Solution;
use super::congruence::{Congruences, Partition};
use crate::algebra::from_generators::derived_series;
use crate::algebra::integers::least_prime_factor;
use crate::algebra::{Point, UNSET};
use itertools::Itertools;
use num_integer::Integer;
use std::borrow::Cow;

impl Solution {
    /// The greatest k with a chain of proper quotients X = X₁ → … → X_k in which X_k has prime size.
    /// `None` if no quotient has prime size. A decomposable solution always has one, of size 2; the
    /// trivial solution on n points has primitive level n − 1.
    pub fn primitive_level(&self) -> Option<usize> {
        let orbit_count = self.orbits().len();
        (orbit_count > 1 || self.period() > 1).then(|| {
            let parts = self.independent_parts();
            let below: usize = parts.iter().map(|(_, part)| steps_below_orbits(part)).sum();
            below + orbit_count - 1
        })
    }

    /// The greatest d for which an indecomposable solution maps onto Z/d with σ_x(y) = y + 1. Each
    /// indecomposable solution of prime size is of that kind (Etingof, Schedler and Soloviev).
    ///
    /// With δ(y) the least number of σs that take 0 to y, it is the gcd of all δ(y) + 1 − δ(σ_x(y)).
    fn period(&self) -> usize {
        let mut distance = vec![UNSET; self.size()];
        let (mut reached, mut next, mut period) = (vec![0], 0, 0);
        distance[0] = 0;
        while let Some(&y) = reached.get(next).filter(|_| period != 1) {
            for image in self.distinct_rows().map(|row| row[y] as usize) {
                if distance[image] == UNSET {
                    distance[image] = distance[y] + 1;
                    reached.push(image);
                }
                period = period.gcd(&usize::from(distance[y] + 1 - distance[image]));
            }
            next += 1;
        }
        period
    }
}

/// The length of the longest chain of congruences from equality to the orbits.
fn steps_below_orbits(solution: &Solution) -> usize {
    let mut generating_points = solution.generating_points();
    let (mut solution, mut steps) = (Cow::Borrowed(solution), 0);
    while !generating_points.is_empty() {
        let lowest =
            LowestSteps::new(&solution, generating_points.iter().map(|&x| solution.row(x)));
        if lowest.orbits.class_count() == solution.size() {
            break;
        }
        let normal = lowest.low_normal_congruence();
        steps += lowest.steps_below(&normal);
        generating_points.iter_mut().for_each(|x| *x = normal.class_of()[*x] as usize);
        solution = Cow::Owned(solution.quotient_by(&normal));
    }
    steps
}

/// The search for the lowest steps of a longest chain.
struct LowestSteps<'a> {
    congruences: Congruences<'a>,
    generators: Vec<Vec<Point>>,
    equality: Partition,
    equal_rows: Partition,
    orbits: Partition,
}

impl<'a> LowestSteps<'a> {
    fn new(solution: &'a Solution, generators: impl Iterator<Item = &'a [Point]> + Clone) -> Self {
        Self {
            congruences: Congruences::new(solution, generators.clone()),
            generators: generators.clone().map(<[Point]>::to_vec).collect(),
            equality: Partition::discrete(solution.size()),
            equal_rows: Partition::from_labels(solution.row_classes()),
            orbits: Partition::orbits(solution.size(), generators),
        }
    }

    /// A normal congruence, not equality, such that every finer congruence refines `equal_rows`.
    ///
    /// The displacement of a congruence is normal and lies within it, and is equality only if the
    /// congruence refines `equal_rows`. So it leads down from the orbits. Where it stands still, that of
    /// any finer congruence which joins two unlike rows is lower.
    fn low_normal_congruence(&self) -> Partition {
        let mut normal = self.orbits.clone();
        while !normal.refines(&self.equal_rows) {
            let mut lower = self.congruences.displacement(&normal);
            if lower == normal {
                let pairs = self.orbits.least_points().iter();
                let pairs = pairs.flat_map(|&x| normal.class_with(x).map(move |y| (x, y)));
                let unlike = pairs.filter(|&(x, y)| !self.equal_rows.joins(x, y));
                match self.congruences.first_below(&normal, &self.equality, unlike) {
                    Some(finer) => lower = self.congruences.displacement(&finer),
                    None => break,
                }
            }
            normal = lower;
        }
        normal
    }

    /// The length of the longest chain up to the result of [`Self::low_normal_congruence`].
    ///
    /// Every finer congruence lies within its meet with `equal_rows`. So unless it is that meet, it is
    /// one step above it.
    fn steps_below(&self, normal: &Partition) -> usize {
        let blocks = normal.meet(&self.equal_rows);
        if blocks == *normal {
            // The normal subgroup lies in the socle, which is abelian.
            self.steps_in_layer(&self.equality, normal)
        } else if blocks == self.equality {
            1
        } else {
            1 + self.steps_in_blocks(&blocks)
        }
    }

    /// The length of the longest chain up to a congruence that refines `equal_rows` and `orbits`.
    fn steps_in_blocks(&self, blocks: &Partition) -> usize {
        let size = blocks.class_of().len();
        let series = derived_series(self.generators.clone())
            .map(|subgroup| Partition::orbits(size, subgroup.iter().map(Vec::as_slice)))
            .map(|orbits| orbits.meet(blocks))
            .chain([self.equality.clone()]);
        series.tuple_windows().map(|(upper, lower)| self.steps_in_layer(&lower, &upper)).sum()
    }

    /// The length of one maximal chain between two block systems, which is a sum over the orbits.
    fn steps_in_layer(&self, lower: &Partition, upper: &Partition) -> usize {
        let steps_at = |x: Point| {
            let block_size = |blocks: &Partition| blocks.class_with(x).count();
            let (mut reached, mut steps) = (Cow::Borrowed(lower), 0);
            loop {
                match block_size(upper) / block_size(&reached) {
                    1 => return steps,
                    index if least_prime_factor(index) == index => return steps + 1,
                    _ => reached = Cow::Owned(self.next_block_system(&reached, upper, x)),
                }
                steps += 1;
            }
        };
        self.orbits.least_points().iter().copied().map(steps_at).sum()
    }

    /// A minimal block system above `lower` and within `upper` that enlarges the block of `x`.
    fn next_block_system(&self, lower: &Partition, upper: &Partition, x: Point) -> Partition {
        let new_pairs = |blocks: &Partition| {
            let other_blocks = blocks.class_with(x).filter(|&y| !lower.joins(x, y));
            other_blocks.filter(|&y| lower.least_with(y) == y).map(|y| (x, y)).collect_vec()
        };
        let mut blocks = self.congruences.joining(lower, new_pairs(upper)[0]);
        while let Some(finer) = self.congruences.first_below(&blocks, lower, new_pairs(&blocks)) {
            blocks = finer;
        }
        blocks
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::permutation::compose;
    use crate::algebra::points;
    use crate::algebra::table::Table;

    /// The blocks of a regular group are its subgroups. S₄ has maximal chains of length 3, through
    /// S₃ or through C₃ < A₄, and the longest have length 4.
    #[test]
    fn the_longest_chain_of_blocks_is_found_where_maximal_chains_differ() {
        let trivial = Solution::from_trusted_rows(Table::from_fn(24, |_, y| y).rows());
        let mut elements = points(4).permutations(4).collect_vec();
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..20 {
            rng.shuffle(&mut elements);
            let place = |g: Vec<Point>| elements.iter().position(|h| *h == g).unwrap() as Point;
            let generators = [[1, 0, 2, 3], [1, 2, 3, 0]]
                .map(|s| elements.iter().map(|g| place(compose(&s, g))).collect_vec());
            let lowest = LowestSteps::new(&trivial, generators.iter().map(Vec::as_slice));
            assert_eq!(lowest.steps_in_blocks(&Partition::total(24)), 4);
        }
    }
}
