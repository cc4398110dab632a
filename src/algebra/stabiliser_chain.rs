//! The order of a permutation group, and membership in it, by the deterministic Schreier–Sims algorithm.
//!
//! The cost is polynomial in the degree; the elements are never listed.

use super::permutation::{compose, inverse, is_identity};
use super::{Point, points};
use num_bigint::BigUint;

/// The order of the group that the permutations generate.
pub fn group_order<'a>(generators: impl IntoIterator<Item = &'a [Point]>) -> BigUint {
    let mut chain = StabiliserChain::default();
    for generator in generators {
        chain.include(generator);
    }
    chain.order()
}

/// Generators of the subgroup that fixes a point.
pub fn stabiliser_generators<'a>(
    degree: usize,
    generators: impl IntoIterator<Item = &'a [Point]>,
    point: Point,
) -> Vec<Vec<Point>> {
    let mut chain = StabiliserChain { levels: vec![ChainLevel::new(degree, point)] };
    for generator in generators {
        chain.include(generator);
    }
    chain.levels.into_iter().nth(1).map_or_else(Vec::new, |level| level.generators)
}

/// A permutation group, at first the trivial one, that grows by one generator at a time.
#[derive(Clone, Default)]
pub struct StabiliserChain {
    levels: Vec<ChainLevel>,
}

/// One stabiliser in the chain, and its orbit of the next base point, `orbit[0]`.
#[derive(Clone)]
struct ChainLevel {
    generators: Vec<Vec<Point>>,
    orbit: Vec<Point>,
    /// For each point of the orbit, an element that takes it to the base point.
    to_base: Vec<Option<Vec<Point>>>,
}

impl ChainLevel {
    fn new(degree: usize, base: Point) -> Self {
        let mut to_base = vec![None; degree];
        to_base[base as usize] = Some(points(degree).collect());
        Self { generators: Vec::new(), orbit: vec![base], to_base }
    }
}

impl StabiliserChain {
    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| BigUint::from(level.orbit.len())).product()
    }

    /// Whether the permutation is in the group.
    pub fn has(&self, element: &[Point]) -> bool {
        self.contains(0, element)
    }

    /// Adds a generator; false if it was in the group already.
    pub fn include(&mut self, element: &[Point]) -> bool {
        self.insert(0, element.to_vec())
    }

    fn contains(&self, depth: usize, element: &[Point]) -> bool {
        let mut rest = element.to_vec();
        for level in &self.levels[depth..] {
            let base = level.orbit[0];
            let image = rest[base as usize];
            if image != base {
                let Some(back) = &level.to_base[image as usize] else { return false };
                rest.iter_mut().for_each(|point| *point = back[*point as usize]);
            }
        }
        is_identity(&rest)
    }

    /// Enlarges the group at `depth` by an element that fixes the earlier base points. Each new pair
    /// of a point p and a generator s enlarges the orbit, or gives the next group the Schreier generator
    /// t(sp)⁻¹·s·t(p), where t(p) takes the base point to p.
    fn insert(&mut self, depth: usize, element: Vec<Point>) -> bool {
        if self.contains(depth, &element) {
            return false;
        }
        if depth == self.levels.len() {
            let degree = element.len();
            let base =
                points(degree).find(|&x| element[x as usize] != x).expect("not the identity");
            self.levels.push(ChainLevel::new(degree, base));
        }
        let level = &mut self.levels[depth];
        let (old_points, old_generators) = (level.orbit.len(), level.generators.len());
        level.generators.push(element);
        let mut next = 0;
        while let Some(&point) = self.levels[depth].orbit.get(next) {
            let to_point = self.levels[depth].to_base[point as usize].as_deref().map(inverse);
            let to_point = to_point.expect("the point is in the orbit");
            let first = if next < old_points { old_generators } else { 0 };
            for generator in first..=old_generators {
                let level = &mut self.levels[depth];
                let to_image = compose(&level.generators[generator], &to_point);
                let image = to_image[level.orbit[0] as usize];
                if let Some(back) = &level.to_base[image as usize] {
                    let schreier_generator = compose(back, &to_image);
                    self.insert(depth + 1, schreier_generator);
                } else {
                    level.to_base[image as usize] = Some(inverse(&to_image));
                    level.orbit.push(image);
                }
            }
            next += 1;
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::permutation::{orbits, random};
    use std::collections::HashSet;

    fn listed_order(degree: usize, generators: &[Vec<Point>]) -> usize {
        let mut pending = vec![points(degree).collect::<Vec<_>>()];
        let mut seen = HashSet::new();
        while let Some(element) = pending.pop() {
            if seen.insert(element.clone()) {
                pending.extend(generators.iter().map(|generator| compose(generator, &element)));
            }
        }
        seen.len()
    }

    #[test]
    fn agrees_with_listing_the_elements() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let degree = rng.usize(1..=7);
            let generators: Vec<_> =
                (0..rng.usize(0..3)).map(|_| random(degree, &mut rng)).collect();
            let order = group_order(generators.iter().map(Vec::as_slice));
            assert_eq!(order, listed_order(degree, &generators).into());
            let all = || generators.iter().map(Vec::as_slice);
            let fixing = stabiliser_generators(degree, all(), 0);
            assert!(fixing.iter().all(|element| element[0] == 0));
            let orbit_size = orbits(degree, all())[0].len();
            assert_eq!(order, (listed_order(degree, &fixing) * orbit_size).into());
            assert_eq!(order, group_order(all().chain(fixing.iter().map(Vec::as_slice))));
        }
    }
}
