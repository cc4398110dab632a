//! Permutations, as lists of images of any length, and as the type [`Perm`] for few points.
//!
//! **Products are compositions of maps: in gh, h acts first.** That holds in the whole crate. GAP
//! multiplies in the other order.

use super::{Point, UNSET, lookup, points};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use smallvec::{SmallVec, smallvec};
use std::ops::Mul;

/// The inverse of a permutation.
pub fn inverse(permutation: &[Point]) -> Vec<Point> {
    inverses(permutation, permutation.len().max(1))
}

/// The inverses of permutations of one degree, which stand end to end.
pub fn inverses(permutations: &[Point], degree: usize) -> Vec<Point> {
    let mut result = vec![0; permutations.len()];
    for (row, inverse) in permutations.chunks_exact(degree).zip(result.chunks_exact_mut(degree)) {
        for (point, &image) in row.iter().enumerate() {
            inverse[image as usize] = point as Point;
        }
    }
    result
}

/// `outer ∘ inner`: `inner` acts first.
pub fn compose(outer: &[Point], inner: &[Point]) -> Vec<Point> {
    inner.iter().map(|&point| outer[point as usize]).collect()
}

/// Whether every point is fixed.
pub fn is_identity(permutation: &[Point]) -> bool {
    permutation.iter().copied().eq(points(permutation.len()))
}

/// The first two places at which a map of `0..len` to itself has the same value.
pub fn collision(map: &[Point]) -> Option<(usize, usize)> {
    let mut source: SmallVec<[Point; 64]> = smallvec![UNSET; map.len()];
    map.iter().enumerate().find_map(|(place, &image)| {
        let earlier = std::mem::replace(&mut source[image as usize], place as Point);
        (earlier != UNSET).then_some((earlier as usize, place))
    })
}

/// Whether these are the images under a permutation of `0..degree`.
pub fn is_permutation(images: &[Point], degree: usize) -> bool {
    let is_in_range = images.iter().all(|&image| usize::from(image) < degree);
    images.len() == degree && is_in_range && collision(images).is_none()
}

/// The first that is not onto, among maps of `0..degree` to itself that stand end to end.
pub fn first_not_onto(maps: &[Point], degree: usize) -> Option<usize> {
    if degree <= 64 {
        let image = |map: &[Point]| map.iter().fold(0u64, |set, &point| set | 1 << point);
        return maps.chunks_exact(degree).position(|map| image(map) != u64::MAX >> (64 - degree));
    }
    let mut last_map_with = vec![UNSET; degree];
    (0..).zip(maps.chunks_exact(degree)).position(|(index, map)| {
        map.iter().for_each(|&image| last_map_with[image as usize] = index);
        !last_map_with.iter().fold(true, |so_far, &last| so_far & (last == index))
    })
}

/// The orbits on `0..size` of the group that the permutations generate, by least point.
pub fn orbits<'a>(
    size: usize,
    generators: impl Iterator<Item = &'a [Point]> + Clone,
) -> Vec<Vec<Point>> {
    let mut seen = vec![false; size];
    let (mut orbits, mut orbit) = (Vec::with_capacity(size), Vec::with_capacity(size));
    for start in points(size) {
        if std::mem::replace(&mut seen[start as usize], true) {
            continue;
        }
        orbit.clear();
        orbit.push(start);
        let mut next = 0;
        while let Some(&point) = orbit.get(next) {
            for generator in generators.clone() {
                let image = generator[point as usize];
                if !std::mem::replace(&mut seen[image as usize], true) {
                    orbit.push(image);
                }
            }
            next += 1;
        }
        orbits.push(orbit.clone());
    }
    orbits
}

/// The cycles, fixed points included, each from its least point.
pub fn cycles(permutation: &[Point]) -> Vec<Vec<Point>> {
    orbits(permutation.len(), std::iter::once(permutation))
}

/// The lengths of the cycles, fixed points included, by least point.
pub fn cycle_lengths(permutation: &[Point]) -> impl Iterator<Item = usize> {
    let mut seen = vec![false; permutation.len()];
    (0..permutation.len()).filter_map(move |start| {
        let (mut point, mut length) = (start, 0);
        while !std::mem::replace(&mut seen[point], true) {
            (point, length) = (permutation[point] as usize, length + 1);
        }
        (length > 0).then_some(length)
    })
}

/// The least positive exponent that gives the identity.
pub fn order(permutation: &[Point]) -> BigUint {
    let lengths = cycle_lengths(permutation).dedup().unique();
    lengths.fold(1u8.into(), |so_far: BigUint, length| so_far.lcm(&length.into()))
}

/// The power with any exponent.
pub fn power(permutation: &[Point], exponent: &BigUint) -> Vec<Point> {
    let mut result = vec![0; permutation.len()];
    for cycle in cycles(permutation) {
        let shift = usize::try_from(exponent % cycle.len()).expect("less than the length");
        let images = cycle.iter().cycle().skip(shift);
        cycle.iter().zip(images).for_each(|(&point, &image)| result[point as usize] = image);
    }
    result
}

/// `by ∘ element ∘ by⁻¹`.
pub fn conjugate(element: &[Point], by: &[Point]) -> Vec<Point> {
    let mut result = vec![0; by.len()];
    by.iter().zip(element).for_each(|(&point, &image)| result[point as usize] = by[image as usize]);
    result
}

/// `g ∘ h ∘ g⁻¹ ∘ h⁻¹`.
pub fn commutator(g: &[Point], h: &[Point]) -> Vec<Point> {
    compose(&conjugate(h, g), &inverse(h))
}

/// Whether `g ∘ h = h ∘ g`.
pub fn commute(g: &[Point], h: &[Point]) -> bool {
    g.iter().zip(h).all(|(&by_g, &by_h)| h[by_g as usize] == g[by_h as usize])
}

/// A random permutation of `0..size`.
#[cfg(test)]
pub fn random(size: usize, rng: &mut fastrand::Rng) -> Vec<Point> {
    let mut permutation: Vec<Point> = points(size).collect();
    rng.shuffle(&mut permutation);
    permutation
}

/// A permutation of `W` points, where `W` is a power of two from 16 to 256. It needs no allocation.
/// A group of smaller degree fixes the last points. In `g * h`, `h` acts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Perm<const W: usize>([u8; W]);

impl<const W: usize> Perm<W> {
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
        Self::from_fn(images.len(), |point| images[point].into())
    }

    /// The permutation with these images of the points `0..degree`.
    #[inline]
    pub fn from_fn(degree: usize, mut image: impl FnMut(usize) -> usize) -> Self {
        let mut result = Self::IDENTITY;
        for point in 0..degree {
            result.set_image(point, image(point));
        }
        result
    }

    #[inline]
    pub fn image(&self, point: usize) -> usize {
        // The remainders change nothing, but spare the checks of bounds.
        usize::from(self.0[point % W]) % W
    }

    /// Changes one image. The caller must end with a permutation.
    #[inline]
    pub fn set_image(&mut self, point: usize, image: usize) {
        self.0[point % W] = image as u8;
    }

    /// The images of the points `0..degree`.
    pub fn images(&self, degree: usize) -> impl Iterator<Item = Point> + Clone {
        self.0[..degree].iter().map(|&image| image.into())
    }

    /// The point with this image.
    pub fn preimage(&self, image: usize) -> usize {
        memchr::memchr(image as u8, &self.0).expect("a permutation is onto")
    }

    #[inline]
    pub fn inverse(&self) -> Self {
        let mut inverse = Self::IDENTITY;
        let stretches = self.0.as_chunks::<16>().0.iter().zip(Self::IDENTITY.0.as_chunks().0);
        // The degree is often far below `W`, so stretches of fixed points are passed over.
        for (images, points) in stretches {
            if images != points {
                (0..16).for_each(|i| inverse.set_image(images[i].into(), points[i].into()));
            }
        }
        inverse
    }

    /// The permutation applied `exponent` times.
    pub fn power(&self, exponent: usize) -> Self {
        if exponent == 0 { Self::IDENTITY } else { Permutation::positive_power(self, exponent) }
    }

    /// `by * self * by⁻¹`.
    pub fn conjugate(&self, by: &Self) -> Self {
        *by * *self * by.inverse()
    }

    /// The action on vectors: the entry at each point moves to the image of the point.
    #[inline]
    pub fn apply(&self, vector: &[u16; W]) -> [u16; W] {
        let mut moved = *vector;
        (0..W).for_each(|point| moved[self.image(point)] = vector[point]);
        moved
    }

    /// The action of the inverse on vectors. It is a lookup, and much faster than [`Self::apply`].
    #[inline]
    pub fn apply_inverse(&self, vector: &[u16; W]) -> [u16; W] {
        lookup::words_at(vector, &self.0)
    }
}

/// For each point below `degree`, the number of its orbit. The orbits are numbered by least point.
pub fn orbit_numbers<const W: usize>(degree: usize, generators: &[Perm<W>]) -> [u8; W] {
    let images = generators.iter().flat_map(|g| g.images(degree)).collect_vec();
    let mut numbers = [0; W];
    for (number, orbit) in (0..=u8::MAX).zip(orbits(degree, images.chunks(degree))) {
        orbit.into_iter().for_each(|point| numbers[usize::from(point)] = number);
    }
    numbers
}

/// The number of blocks and the action on them, given the number of each point's block.
pub fn on_blocks<const W: usize>(
    degree: usize,
    generators: &[Perm<W>],
    blocks: &[u8; W],
) -> (usize, Vec<Perm<W>>) {
    let block = |x: usize| usize::from(blocks[x]);
    let mut actions = vec![Perm::IDENTITY; generators.len()];
    for (action, g) in actions.iter_mut().zip(generators) {
        (0..degree).for_each(|x| action.set_image(block(x), block(g.image(x))));
    }
    (1 + (0..degree).map(block).max().unwrap_or(0), actions)
}

/// For each point the number of its block, in a system with blocks of two points and none larger.
pub fn blocks_of_two<const W: usize>(degree: usize, generators: &[Perm<W>]) -> Option<[u8; W]> {
    let mut pending = Vec::new();
    let exchanging = |pair: (usize, usize)| {
        let mut exchange = Perm::<W>::IDENTITY;
        pending.clear();
        pending.push(pair);
        while let Some((x, y)) = pending.pop() {
            if exchange.image(x) == x && exchange.image(y) == y {
                exchange.set_image(x, y);
                exchange.set_image(y, x);
                pending.extend(generators.iter().map(|g| (g.image(x), g.image(y))));
            } else if exchange.image(x) != y {
                return None;
            }
        }
        Some(exchange)
    };
    let exchange =
        (0..degree).flat_map(|x| (x + 1..degree).map(move |y| (x, y))).find_map(exchanging)?;
    Some(orbit_numbers(degree, &[exchange]))
}

impl<const W: usize> Mul for Perm<W> {
    type Output = Self;

    #[inline]
    fn mul(self, first: Self) -> Self {
        Self(lookup::bytes_at(&self.0, &first.0))
    }
}

/// What the methods for solvable groups need of a permutation, however it is stored.
pub trait Permutation: Clone + PartialEq {
    fn degree(&self) -> usize;
    fn image(&self, point: usize) -> usize;
    /// The least point that is not fixed.
    fn first_moved(&self) -> Option<usize>;
    /// The product in which `first` acts first.
    fn after(&self, first: &Self) -> Self;
    fn inverse(&self) -> Self;

    /// `self ∘ divisor⁻¹`.
    fn divided_by(&self, divisor: &Self) -> Self {
        self.after(&divisor.inverse())
    }

    /// The permutation applied `exponent` times, which is at least once.
    fn positive_power(&self, exponent: usize) -> Self {
        match exponent {
            ..=1 => self.clone(),
            _ if exponent.is_multiple_of(2) => self.after(self).positive_power(exponent / 2),
            _ => self.after(&self.positive_power(exponent - 1)),
        }
    }
}

impl<const W: usize> Permutation for Perm<W> {
    fn degree(&self) -> usize {
        W
    }

    fn image(&self, point: usize) -> usize {
        Self::image(self, point)
    }

    fn first_moved(&self) -> Option<usize> {
        if *self == Self::IDENTITY { None } else { (0..W).find(|&x| self.image(x) != x) }
    }

    #[inline]
    fn after(&self, first: &Self) -> Self {
        *self * *first
    }

    fn inverse(&self) -> Self {
        Self::inverse(self)
    }
}

impl Permutation for Vec<Point> {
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
        compose(self, first)
    }

    fn inverse(&self) -> Self {
        inverse(self)
    }

    fn divided_by(&self, divisor: &Self) -> Self {
        let mut quotient = vec![0; self.len()];
        divisor.iter().zip(self).for_each(|(&from, &to)| quotient[from as usize] = to);
        quotient
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn perms_multiply_and_invert_as_lists_of_images_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for degree in 1..=64 {
            let [g, h] = [(); 2].map(|()| random(degree, &mut rng));
            let [a, b] = [&g, &h].map(|images| Perm::<64>::new(images));
            let found = [a * b, a.inverse(), a.conjugate(&b), a.power(degree - 1)];
            let expected =
                [compose(&g, &h), inverse(&g), conjugate(&g, &h), power(&g, &(degree - 1).into())];
            assert_eq!(found, expected.map(|images| Perm::new(&images)));
        }
    }

    #[test]
    fn a_map_is_onto_exactly_if_it_has_no_collision() {
        let mut rng = fastrand::Rng::with_seed(1);
        for degree in [2, 9, 63, 64, 65, 100] {
            let mut maps = [random(degree, &mut rng), random(degree, &mut rng)].concat();
            assert_eq!(first_not_onto(&maps, degree), None);
            maps[degree] = maps[2 * degree - 1];
            assert!(collision(&maps[degree..]).is_some());
            assert_eq!(first_not_onto(&maps, degree), Some(1));
        }
    }
}
