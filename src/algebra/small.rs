//! Permutations of a few points, which need no allocation.

use super::{Point, lookup, polycyclic};
use std::ops::Mul;

/// A permutation of `W` points, a power of two. A group of smaller degree fixes the last ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Small<const W: usize>([u8; W]);

impl<const W: usize> Small<W> {
    /// The permutation that fixes every point.
    pub const IDENTITY: Self = {
        let (mut images, mut point) = ([0; W], 0);
        while point < W {
            images[point] = point as u8;
            point += 1;
        }
        Self(images)
    };

    /// The permutation with these images of the first points.
    pub fn new(images: &[Point]) -> Self {
        Self(std::array::from_fn(|point| images.get(point).map_or(point as u8, |&y| y as u8)))
    }

    /// The image of a point.
    #[inline]
    pub fn image(&self, point: usize) -> usize {
        // The remainders change nothing, but spare the checks of bounds.
        usize::from(self.0[point % W]) % W
    }

    /// The image of each point.
    pub fn images(&self) -> &[u8; W] {
        &self.0
    }

    /// The point with this image.
    pub fn preimage(&self, image: usize) -> usize {
        memchr::memchr(image as u8, &self.0).expect("a permutation is onto")
    }

    /// The least point that is not fixed.
    pub fn first_moved(&self) -> Option<usize> {
        if *self == Self::IDENTITY { None } else { (0..W).find(|&x| self.image(x) != x) }
    }

    /// The inverse permutation.
    #[inline]
    pub fn inverse(&self) -> Self {
        Self(self.permute(&Self::IDENTITY.0))
    }

    /// The permutation applied `exponent` times.
    pub fn power(self, exponent: usize) -> Self {
        match exponent {
            0 => Self::IDENTITY,
            1 => self,
            _ if exponent.is_multiple_of(2) => (self * self).power(exponent / 2),
            _ => self * self.power(exponent - 1),
        }
    }

    /// The action on vectors: the entry at each point moves to the image of the point.
    #[inline]
    pub fn permute<T: Copy>(&self, vector: &[T; W]) -> [T; W] {
        let mut moved = *vector;
        (0..W).for_each(|point| moved[self.image(point)] = vector[point]);
        moved
    }

    /// The action of the inverse on vectors. It is a lookup, and much faster than [`Self::permute`].
    #[inline]
    pub fn pull(&self, vector: &[u16; W]) -> [u16; W] {
        lookup::words_at(vector, &self.0)
    }
}

/// In `a * b`, `b` acts first.
impl<const W: usize> Mul for Small<W> {
    type Output = Self;

    #[inline]
    fn mul(self, first: Self) -> Self {
        Self(lookup::bytes_at(&self.0, &first.0))
    }
}

impl<const W: usize> polycyclic::Element for Small<W> {
    fn degree(&self) -> usize {
        W
    }
    #[inline]
    fn image(&self, point: usize) -> usize {
        Self::image(self, point)
    }
    #[inline]
    fn first_moved(&self) -> Option<usize> {
        Self::first_moved(self)
    }
    #[inline]
    fn after(&self, first: &Self) -> Self {
        *self * *first
    }
    #[inline]
    fn inverse(&self) -> Self {
        Self::inverse(self)
    }
}
