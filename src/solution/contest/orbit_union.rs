//! A growing union of orbits, under a growing list of permutations that stand end to end.

use super::champion::refill;
use crate::algebra::Point;

/// A set of points that the permutations in use preserve.
#[derive(Default)]
pub struct OrbitUnion {
    contains: Vec<bool>,
    members: Vec<Point>,
    /// Where the permutations in use begin.
    in_use: Vec<usize>,
    /// Where those begin that have not been looked at.
    unseen: usize,
}

impl OrbitUnion {
    /// Becomes the empty set, with no permutation in use.
    pub fn reset(&mut self, size: usize) {
        refill(&mut self.contains, size, false);
        self.members.clear();
        self.in_use.clear();
        self.unseen = 0;
    }

    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.contains[point as usize]
    }

    pub fn point_count(&self) -> usize {
        self.members.len()
    }

    /// Puts to use those further permutations that fix the `fixed` points, and adds a point's orbit.
    pub fn add(&mut self, point: Point, permutations: &[Point], fixed: &[Point]) {
        let (size, mut next) = (self.contains.len(), self.members.len());
        while let Some(images) = permutations.get(self.unseen..self.unseen + size) {
            if fixed.iter().all(|&x| images[x as usize] == x) {
                self.in_use.push(self.unseen);
                (0..next).for_each(|old| self.insert(images[self.members[old] as usize]));
            }
            self.unseen += size;
        }
        self.insert(point);
        while next < self.members.len() && self.members.len() < size {
            let member = self.members[next] as usize;
            (0..self.in_use.len())
                .for_each(|index| self.insert(permutations[self.in_use[index] + member]));
            next += 1;
        }
    }

    #[inline]
    fn insert(&mut self, point: Point) {
        if !std::mem::replace(&mut self.contains[point as usize], true) {
            self.members.push(point);
        }
    }
}
