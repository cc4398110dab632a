//! Permutations kept as the points that they move, so that their cost does not grow with the degree.

use super::union_find::UnionFind;
use super::{Point, points};
use std::sync::Arc;

/// A permutation as the pairs (x, image of x) of the points that it moves, ascending. Clones share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparsePermutation(Arc<[(Point, Point)]>);

impl SparsePermutation {
    /// Takes pairs (x, image of x) in any order, among which are all points that move.
    pub fn new(pairs: impl Iterator<Item = (Point, Point)>) -> Self {
        let mut moves: Vec<_> = pairs.filter(|(from, to)| from != to).collect();
        moves.sort_unstable();
        Self(moves.into())
    }

    /// Each point that moves, with its image.
    pub fn moves(&self) -> &[(Point, Point)] {
        &self.0
    }

    /// The images of all points `0..degree`.
    pub fn images(&self, degree: usize) -> Vec<Point> {
        points(degree).map(|point| self.image(point)).collect()
    }

    #[inline]
    fn image(&self, point: Point) -> Point {
        self.0.binary_search_by_key(&point, |pair| pair.0).map_or(point, |place| self.0[place].1)
    }

    /// `self ∘ other ∘ self⁻¹`, if that fixes the point.
    fn conjugate_fixing(&self, other: &Self, point: Point) -> Option<Self> {
        let preimage = self.0.iter().find(|pair| pair.1 == point).map_or(point, |pair| pair.0);
        (other.image(preimage) == preimage).then(|| {
            Self::new(other.0.iter().map(|&(from, to)| (self.image(from), self.image(to))))
        })
    }
}

/// A permutation group, of which only generators and orbits are known.
pub struct SparseGroup {
    generators: Vec<SparsePermutation>,
    orbits: UnionFind,
    degree: usize,
}

impl SparseGroup {
    pub fn trivial(degree: usize) -> Self {
        Self { generators: Vec::new(), orbits: UnionFind::new(degree), degree }
    }

    pub fn add(&mut self, generator: &SparsePermutation) {
        generator.moves().iter().for_each(|&(a, b)| _ = self.orbits.join(a, b));
        self.generators.push(generator.clone());
    }

    /// A subgroup that fixes the point; often the whole stabiliser.
    pub fn fixing(&self, point: Point) -> Self {
        let (generators, degree) = (some_that_fix(&self.generators, point), self.degree);
        let mut orbits = UnionFind::new(degree);
        generators.iter().flat_map(|map| map.moves()).for_each(|&(a, b)| _ = orbits.join(a, b));
        Self { generators, orbits, degree }
    }

    /// The units of work that [`Self::fixing`] takes.
    pub fn cost(&self) -> usize {
        2 * self.degree + self.generators.iter().map(|map| 6 * map.moves().len()).sum::<usize>()
    }

    /// Whether no point of its orbit is less.
    #[inline]
    pub fn is_least_of_orbit(&self, point: Point) -> bool {
        self.orbits.least_with(point) == point
    }

    /// The number of orbits in a union of orbits.
    pub fn orbit_count(&self, union: &[Point]) -> usize {
        union.iter().filter(|&&point| self.is_least_of_orbit(point)).count()
    }

    /// The length of the point's orbit.
    pub fn orbit_length(&self, point: Point) -> usize {
        self.orbits.class_size(point)
    }
}

/// Some elements of the group that fix the point, no more than there are generators: those that fix
/// it, and conjugates of the others by their neighbours. They need not generate the stabiliser, but
/// they do for exchanges of like parts, as (1 2), (1 3), (1 4) leave (2 3), (3 4).
fn some_that_fix(generators: &[SparsePermutation], point: Point) -> Vec<SparsePermutation> {
    let mut fixing = Vec::with_capacity(generators.len());
    let mut neighbour: Option<&SparsePermutation> = None;
    for generator in generators {
        if generator.image(point) == point {
            fixing.push(generator.clone());
            continue;
        }
        let forth = neighbour.and_then(|earlier| earlier.conjugate_fixing(generator, point));
        let back = neighbour.and_then(|earlier| generator.conjugate_fixing(earlier, point));
        // A symmetry within the point's own part carries nothing away, and is no use as a neighbour.
        if back.is_some() || forth.is_none() {
            neighbour = Some(generator);
        }
        fixing.extend(forth.or(back));
    }
    fixing
}

#[cfg(test)]
mod tests {
    use super::*;

    fn swaps(pairs: &[(Point, Point)]) -> SparsePermutation {
        SparsePermutation::new(pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]))
    }

    #[test]
    fn exchanges_with_the_fixed_part_become_exchanges_of_the_others() {
        let [with_second, flip, with_third, elsewhere] =
            [&[(0, 2), (1, 3)][..], &[(0, 1)], &[(0, 4), (1, 5)], &[(6, 7)]].map(swaps);
        assert_eq!(
            some_that_fix(&[with_second, flip, with_third, elsewhere], 0),
            [&[(2, 3)][..], &[(2, 4), (3, 5)], &[(6, 7)]].map(swaps)
        );
    }
}
