//! Permutations as lists of images.

use super::{Point, UNSET, points};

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

/// A random permutation of `0..size`.
#[cfg(test)]
pub fn random(size: usize, rng: &mut fastrand::Rng) -> Vec<Point> {
    let mut permutation: Vec<Point> = points(size).collect();
    rng.shuffle(&mut permutation);
    permutation
}
