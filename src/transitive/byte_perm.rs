//! Permutations of at most 64 points, without allocation. They act on the right.

use crate::algebra::Point;
use std::ops::Mul;

/// The most points that a [`BytePerm`] has. A set of them is a `u64`.
pub const MAX_POINTS: usize = 64;

const IDENTITY: [u8; MAX_POINTS] = {
    let mut images = [0; MAX_POINTS];
    let mut point = 0;
    while point < MAX_POINTS {
        images[point] = point as u8;
        point += 1;
    }
    images
};

/// A permutation. `a * b` applies `a` first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BytePerm {
    /// The points past the degree are fixed.
    images: [u8; MAX_POINTS],
    degree: u8,
}

impl BytePerm {
    pub fn identity(degree: usize) -> Self {
        Self { images: IDENTITY, degree: degree as u8 }
    }

    #[inline]
    pub fn from_fn(degree: usize, mut image: impl FnMut(usize) -> usize) -> Self {
        let mut result = Self::identity(degree);
        for (point, entry) in result.images[..degree].iter_mut().enumerate() {
            *entry = image(point) as u8;
        }
        result
    }

    pub fn from_points(images: &[Point]) -> Self {
        Self::from_fn(images.len(), |point| images[point].into())
    }

    pub fn to_points(self) -> Vec<Point> {
        self.images().iter().map(|&image| Point::from(image)).collect()
    }

    pub fn degree(&self) -> usize {
        self.degree.into()
    }

    pub fn images(&self) -> &[u8] {
        &self.images[..self.degree()]
    }

    #[inline]
    pub fn image(&self, point: usize) -> usize {
        self.images[point % MAX_POINTS].into()
    }

    pub fn set_image(&mut self, point: usize, image: usize) {
        self.images[point % MAX_POINTS] = image as u8;
    }

    pub fn image_of_set(&self, set: u64) -> u64 {
        points_of(set).fold(0, |image, point| image | 1 << self.image(point))
    }

    pub fn inverse(&self) -> Self {
        let mut result = *self;
        for (point, &image) in self.images().iter().enumerate() {
            result.set_image(image.into(), point);
        }
        result
    }

    /// by⁻¹ · self · by.
    pub fn conjugate(&self, by: &Self) -> Self {
        let mut result = *self;
        for (&image, &point) in self.images().iter().zip(&by.images) {
            result.set_image(point.into(), by.image(image.into()));
        }
        result
    }

    pub fn commutator(&self, other: &Self) -> Self {
        self.inverse() * self.conjugate(other)
    }

    pub fn power(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::identity(self.degree()), |power, _| power * *self)
    }

    /// The permutation of blocks of this size that moves them rigidly, as `self` moves points.
    /// With m blocks, point number j of block x is x + m·j.
    pub fn inflate(&self, block_size: usize) -> Self {
        let blocks = self.degree();
        let mut result = Self::identity(blocks * block_size);
        for offset in (0..block_size).map(|place| place * blocks) {
            for block in 0..blocks {
                result.set_image(offset + block, offset + self.image(block));
            }
        }
        result
    }
}

impl Mul for BytePerm {
    type Output = Self;

    #[inline]
    fn mul(mut self, second: Self) -> Self {
        let used = self.degree().div_ceil(8);
        for chunk in self.images.as_chunks_mut::<8>().0.iter_mut().take(used) {
            *chunk = chunk.map(|image| second.images[usize::from(image) % MAX_POINTS]);
        }
        self
    }
}

/// The points of a set, in increasing order.
pub fn points_of(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let point = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(point)
    })
}

/// The set of all points of a positive degree.
pub fn all_points(degree: usize) -> u64 {
    u64::MAX >> (MAX_POINTS - degree)
}
