//! Permutations as lists of images.

use super::{Point, UNSET, points};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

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
    let mut source: smallvec::SmallVec<[Point; 64]> = smallvec::smallvec![UNSET; map.len()];
    map.iter().enumerate().find_map(|(place, &image)| {
        let earlier = std::mem::replace(&mut source[image as usize], place as Point);
        (earlier != UNSET).then_some((earlier as usize, place))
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
