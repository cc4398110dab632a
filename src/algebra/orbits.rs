//! The orbits of a group whose generators come one by one (union–find).

use super::{Point, points};

/// A partition in which each part's root is its least point.
#[derive(Default)]
pub struct Orbits {
    parent: Vec<Point>,
}

impl Orbits {
    /// Each point by itself.
    pub fn new(size: usize) -> Self {
        Self { parent: points(size).collect() }
    }

    /// Starts again with each point by itself.
    pub fn reset(&mut self, size: usize) {
        self.parent.clear();
        self.parent.extend(points(size));
    }

    /// The least point of this one's part.
    #[inline]
    pub fn root(&mut self, mut point: Point) -> Point {
        while self.parent[point as usize] != point {
            let above = self.parent[self.parent[point as usize] as usize];
            self.parent[point as usize] = above;
            point = above;
        }
        point
    }

    /// Whether this is the least point of its part.
    #[inline]
    pub fn is_root(&self, point: Point) -> bool {
        self.parent[point as usize] == point
    }

    /// Makes one part of two.
    #[inline]
    pub fn join(&mut self, a: Point, b: Point) {
        let (a, b) = (self.root(a), self.root(b));
        self.parent[a.max(b) as usize] = a.min(b);
    }

    /// Joins each of these points with its image.
    pub fn merge(&mut self, map: &[Point], among: &[Point]) {
        for &point in among.iter().filter(|&&point| map[point as usize] != point) {
            self.join(point, map[point as usize]);
        }
    }
}
