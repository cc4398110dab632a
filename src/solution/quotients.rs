//! All quotients of a solution, one for each congruence.
//!
//! The group moves any pair of points to one (x, y) with x < y in which x is the least of its orbit,
//! so a congruence is known by the pairs of that kind that it joins. The search is that of
//! `algebra::closed_sets`, on those pairs in lexicographic order: a congruence grows by a later pair
//! than the one added last, and is dropped as soon as that joins an earlier pair too.

use super::Solution;
use super::congruence::Congruences;
use super::partition::{Merger, Partition};
use crate::Result;
use crate::algebra::{Point, points};

impl Solution {
    /// The quotient by each congruence, with the image of each point. That map is checked on every
    /// pair. The solution itself comes first, and the single point is among the rest; quotients by
    /// different congruences may be isomorphic.
    ///
    /// There can be one for every partition, so they are found one at a time.
    ///
    /// ```
    /// let cycle = p3sols::Solution::from_sigma(&[[1, 2, 3, 0]; 4])?;
    /// let maps: Vec<_> = cycle.quotients().map(|found| Ok(found?.1)).collect::<p3sols::Result<_>>()?;
    /// assert_eq!(maps, [[0, 1, 2, 3], [0, 0, 0, 0], [0, 1, 0, 1]]);
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn quotients(&self) -> impl Iterator<Item = Result<(Self, Vec<usize>)>> + Send + use<> {
        let equality = Partition::discrete(self.size());
        let itself = self.checked_quotient(&equality);
        let mut search = CongruenceSearch {
            solution: self.clone(),
            generating_points: self.generating_points(),
            orbit_starts: self.orbits().iter().map(|orbit| orbit[0]).collect(),
            path: vec![Branch { congruence: equality, orbit: 0, next_point: 0 }],
        };
        std::iter::once(itself).chain(std::iter::from_fn(move || {
            let congruence = search.next_congruence()?;
            Some(search.solution.checked_quotient(&congruence))
        }))
    }

    /// The [retraction](Self::retraction) with the image of each point, as in [`Self::quotients`].
    pub fn retraction_with_map(&self) -> Result<(Self, Vec<usize>)> {
        self.checked_quotient(&Partition::from_labels(&self.row_of))
    }

    fn checked_quotient(&self, congruence: &Partition) -> Result<(Self, Vec<usize>)> {
        let quotient = self.quotient_by(congruence);
        let map = self.checked_map(&quotient, congruence.class_of())?;
        Ok((quotient, map))
    }
}

struct CongruenceSearch {
    solution: Solution,
    generating_points: Vec<usize>,
    /// The least point of each orbit, ascending.
    orbit_starts: Vec<Point>,
    path: Vec<Branch>,
}

/// A congruence, and the next pair to try on it: the start of this orbit, with this point.
struct Branch {
    congruence: Partition,
    orbit: usize,
    next_point: Point,
}

impl Branch {
    /// A pair with a point that is not the least of its class would join an earlier pair.
    fn next_pair(&mut self, orbit_starts: &[Point]) -> Option<(Point, Point)> {
        let least = self.congruence.least_points();
        loop {
            let x = *orbit_starts.get(self.orbit)?;
            let next = least.partition_point(|&y| y <= x || y < self.next_point);
            if let Some(&y) = least.get(next).filter(|_| self.congruence.least_with(x) == x) {
                self.next_point = y + 1;
                return Some((x, y));
            }
            (self.orbit, self.next_point) = (self.orbit + 1, 0);
        }
    }
}

impl CongruenceSearch {
    fn next_congruence(&mut self) -> Option<Partition> {
        let generators = self.generating_points.iter().map(|&x| self.solution.row(x));
        let congruences = Congruences::new(&self.solution, generators);
        loop {
            let branch = self.path.last_mut()?;
            let Some((x, y)) = branch.next_pair(&self.orbit_starts) else {
                self.path.pop();
                continue;
            };
            let (base, orbit) = (&branch.congruence, branch.orbit);
            let old_sizes = base.class_sizes();
            let joins_earlier_pair = |classes: &Merger| {
                let has_grown = |&start: &Point| {
                    classes.class_size(start) > old_sizes[base.class_of()[start as usize] as usize]
                };
                self.orbit_starts[..orbit].iter().any(has_grown)
                    || points(y.into()).any(|z| classes.joins(x, z) && !base.joins(x, z))
            };
            if let Some(congruence) = congruences.joining_unless(base, (x, y), joins_earlier_pair) {
                self.path.push(Branch { congruence: congruence.clone(), orbit, next_point: y + 1 });
                return Some(congruence);
            }
        }
    }
}
