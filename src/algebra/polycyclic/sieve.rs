//! A stabiliser chain that grows by one permutation at a time.
//!
//! If the new one normalises the group so far and has prime order modulo it, exactly one basic orbit
//! grows. So no Schreier generator is needed: it costs one sift, and a product for each new point.

use super::Element;
use crate::algebra::{Point, UNSET};

/// Base points, and for each some images under the stabiliser of the earlier ones.
///
/// Whatever sifts to the identity is a product of the permutations that were added. The converse
/// holds if each normalised the group of those before it.
#[derive(Clone)]
pub struct Sieve<E> {
    levels: Vec<BasicOrbit<E>>,
}

#[derive(Clone)]
struct BasicOrbit<E> {
    base: usize,
    /// For each point, its place in `orbit`.
    place: Vec<Point>,
    orbit: Vec<Reached<E>>,
}

#[derive(Clone)]
struct Reached<E> {
    point: Point,
    to_base: E,
    how: Leading,
}

/// The newest generator in a product, and its exponent.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Leading {
    /// How many generators there were once it was added; 0 for the empty product.
    pub count: u16,
    /// Its exponent.
    pub exponent: u16,
}

impl<E> Default for Sieve<E> {
    fn default() -> Self {
        Self { levels: Vec::new() }
    }
}

impl<E: Element> Sieve<E> {
    /// What is left of a permutation, the level where it is stuck, and what was divided out.
    fn sift(&self, permutation: &E) -> (E, usize, Leading) {
        let (mut rest, mut leading) = (permutation.clone(), Leading::default());
        for (depth, level) in self.levels.iter().enumerate() {
            match level.place[rest.image(level.base)] {
                0 => {}
                UNSET => return (rest, depth, leading),
                place => {
                    let reached = &level.orbit[usize::from(place)];
                    rest = reached.to_base.after(&rest);
                    leading = leading.max(reached.how);
                }
            }
        }
        (rest, self.levels.len(), leading)
    }

    /// Whether the permutation sifts to the identity by the first `count` generators.
    pub fn holds(&self, permutation: &E, count: usize) -> bool {
        let (rest, _, leading) = self.sift(permutation);
        rest.first_moved().is_none() && usize::from(leading.count) <= count
    }

    /// The leading term of an element of the group.
    pub fn leading(&self, element: &E) -> Leading {
        self.sift(element).2
    }

    /// Adds what is left of a permutation after sifting, as the generator after the first `count`,
    /// and returns it. `None` if nothing is left.
    pub fn add(&mut self, permutation: &E, count: usize) -> Option<E> {
        let (generator, depth, _) = self.sift(permutation);
        let base = generator.first_moved()?;
        let inverse = generator.inverse();
        if depth == self.levels.len() {
            let mut place = vec![UNSET; generator.degree()];
            place[base] = 0;
            let start = Reached {
                point: base as Point,
                to_base: inverse.after(&generator),
                how: Leading::default(),
            };
            self.levels.push(BasicOrbit { base, place, orbit: vec![start] });
        }
        let level = &mut self.levels[depth];
        let old_length = level.orbit.len();
        let mut next = 0;
        while let Some(from) = level.orbit.get(next) {
            let image = generator.image(from.point.into());
            if level.place[image] == UNSET {
                let exponent = if next < old_length { 1 } else { from.how.exponent + 1 };
                let how = Leading { count: count as u16 + 1, exponent };
                level.place[image] = level.orbit.len() as Point;
                level.orbit.push(Reached {
                    point: image as Point,
                    to_base: from.to_base.after(&inverse),
                    how,
                });
            }
            next += 1;
        }
        Some(generator)
    }

    /// Takes back all but the first `count` generators.
    pub fn truncate(&mut self, count: usize) {
        for level in &mut self.levels {
            while let Some(last) = level.orbit.pop_if(|last| usize::from(last.how.count) > count) {
                level.place[usize::from(last.point)] = UNSET;
            }
        }
        while self.levels.pop_if(|level| level.orbit.len() == 1).is_some() {}
    }
}
