//! The numbers that a run has given, in both directions.

use crate::algebra::{Point, UNSET};
use std::cmp::Ordering;

/// A table with a place for every [`Point`], so that reading it needs no check of bounds.
type ByPoint = Box<[Point; 1 << Point::BITS]>;

/// The numbers that a run has given so far.
pub struct Numbering {
    /// The number of each point, or `UNSET`.
    number: ByPoint,
    /// The point with each number below `count`.
    order: ByPoint,
    pub count: usize,
}

impl Default for Numbering {
    fn default() -> Self {
        // Zeroed memory costs nothing until it is used.
        let table = || vec![0; 1 << Point::BITS].try_into().expect("the lengths agree");
        Self { number: table(), order: table(), count: 0 }
    }
}

impl Numbering {
    /// Prepares for a solution of this size.
    pub fn resize(&mut self, size: usize) {
        self.number[..size].fill(UNSET);
        self.count = 0;
    }

    /// Takes back the numbers from `count` on.
    pub fn rewind(&mut self, count: usize) {
        for &point in &self.order[count..self.count] {
            self.number[point as usize] = UNSET;
        }
        self.count = count;
    }

    /// Gives a point the next number.
    #[inline]
    pub fn append(&mut self, point: Point) {
        self.number[point as usize] = self.count as Point;
        self.order[self.count as Point as usize] = point;
        self.count += 1;
    }

    /// Reads a point, and compares its number with another run's.
    #[inline]
    pub fn compare(&mut self, point: Point, other: Point) -> Ordering {
        if self.number(point) == other {
            return Ordering::Equal;
        }
        if self.number(point) == UNSET {
            self.append(point);
        }
        self.number(point).cmp(&other)
    }

    /// The number of a point, or `UNSET`.
    #[inline]
    pub fn number(&self, point: Point) -> Point {
        self.number[point as usize]
    }

    /// The point with a number.
    #[inline]
    pub fn point(&self, number: usize) -> usize {
        self.order[number as Point as usize] as usize
    }

    /// The points that have numbers, in that order.
    pub fn order(&self) -> &[Point] {
        &self.order[..self.count]
    }

    /// The number of each point, once all have one.
    pub fn numbers(&self) -> &[Point] {
        &self.number[..self.count]
    }
}
