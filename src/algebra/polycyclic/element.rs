//! What the methods for solvable groups need of a permutation, however it is stored.

use crate::algebra::{Point, permutation};

/// A permutation of the points `0..degree`.
pub trait Element: Clone + PartialEq {
    /// The number of points.
    fn degree(&self) -> usize;
    /// The image of a point.
    fn image(&self, point: usize) -> usize;
    /// The least point that is not fixed.
    fn first_moved(&self) -> Option<usize>;
    /// The product in which `first` acts first.
    fn after(&self, first: &Self) -> Self;
    /// The inverse permutation.
    fn inverse(&self) -> Self;

    /// The permutation applied `exponent` times, which is at least once.
    fn power(&self, exponent: usize) -> Self {
        match exponent {
            ..=1 => self.clone(),
            _ if exponent.is_multiple_of(2) => self.after(self).power(exponent / 2),
            _ => self.after(&self.power(exponent - 1)),
        }
    }
}

impl Element for Vec<Point> {
    fn degree(&self) -> usize {
        self.len()
    }
    fn image(&self, point: usize) -> usize {
        self[point] as usize
    }
    fn first_moved(&self) -> Option<usize> {
        (0..self.len()).find(|&point| self.image(point) != point)
    }
    fn after(&self, first: &Self) -> Self {
        permutation::compose(self, first)
    }
    fn inverse(&self) -> Self {
        permutation::inverse(self)
    }
}
