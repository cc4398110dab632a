//! Orbits and stabilisers in a solvable group that acts on the right.
//!
//! Let H be normal of prime index q in ⟨H, g⟩, and O the orbit of a point x under H. If x·g is in O,
//! say x·g = x·t with t in H, then the orbit stays O and the stabiliser gains g·t⁻¹. If not, the
//! orbit grows to O, O·g, …, O·g^(q−1), which are disjoint, and the stabiliser stays. So going up a
//! polycyclic sequence meets each point of the orbit once, and leaves such a sequence of the
//! stabiliser.

use super::integers::least_prime_factor;
use super::permutation::Element;
use super::{Point, UNSET, permutation};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::hash::Hash;
use std::ops::Range;

/// A polycyclic sequence of permutations, from the bottom up.
#[derive(Clone, Default)]
pub struct Sequence {
    /// Each normalises the group of those before it.
    pub terms: Vec<Vec<Point>>,
    /// The order of each term modulo that group.
    pub primes: SmallVec<[u16; 16]>,
}

/// What the walk through an orbit learnt of the stabiliser of its first point x. For each term g, it
/// holds the place of x·g in the orbit of the earlier terms, or [`LEAVES_ORBIT`].
pub struct Returns(SmallVec<[u32; 12]>);

const LEAVES_ORBIT: u32 = u32::MAX;

/// The orbits that have been walked.
pub struct Walked<X> {
    /// Each point, with its place in its own orbit.
    places: FxHashMap<X, u32>,
    latest: Vec<X>,
}

impl<X: Copy + Eq + Hash> Walked<X> {
    /// None yet, with room for so many points.
    pub fn with_capacity(points: usize) -> Self {
        let places = FxHashMap::with_capacity_and_hasher(points, Default::default());
        Self { places, latest: Vec::with_capacity(points) }
    }

    /// Whether one of the orbits has this point.
    #[inline]
    pub fn contains(&self, point: &X) -> bool {
        self.places.contains_key(point)
    }

    fn push(&mut self, point: X) {
        self.places.insert(point, self.latest.len() as u32);
        self.latest.push(point);
    }
}

impl Sequence {
    /// `None` if the group that the permutations generate is not solvable.
    pub fn of(generators: &[Vec<Point>]) -> Option<Self> {
        let Series { generators: terms, primes, .. } = Series::of(generators)?;
        Some(Self { terms, primes: primes.into_iter().map(|prime| prime as u16).collect() })
    }

    /// Walks the orbit of a point that is in none of the walked ones. `act(x, i)` is the image of x
    /// under term i, and x·(g∘h) must be (x·g)·h.
    #[inline]
    pub fn walk<X: Copy + Eq + Hash>(
        &self,
        start: X,
        act: impl Fn(X, usize) -> X,
        walked: &mut Walked<X>,
    ) -> Returns {
        walked.latest.clear();
        walked.push(start);
        let step = |(term, &prime): (usize, &u16)| {
            let image = act(start, term);
            if image == start {
                return 0;
            }
            if let Some(&place) = walked.places.get(&image) {
                return place;
            }
            let new_points = walked.latest.len() * usize::from(prime - 1);
            walked.push(image);
            (1..new_points).for_each(|earlier| walked.push(act(walked.latest[earlier], term)));
            LEAVES_ORBIT
        };
        Returns(self.primes.iter().enumerate().map(step).collect())
    }

    /// The stabiliser of the point at which that walk began.
    pub fn stabiliser(&self, Returns(places): &Returns) -> Self {
        let mut stabiliser = Self::default();
        stabiliser.terms.reserve(places.len());
        let mut leaving: SmallVec<[(&[Point], u32); 16]> = SmallVec::new();
        for ((term, &prime), &place) in self.terms.iter().zip(&self.primes).zip(places) {
            if place == LEAVES_ORBIT {
                leaving.push((term, prime.into()));
                continue;
            }
            stabiliser.primes.push(prime);
            stabiliser.terms.push(divided_by_transporter(term, &leaving, place));
        }
        stabiliser
    }
}

/// g∘t⁻¹, where t takes the first point of the orbit to the one at `place`. The digits of that place
/// are the exponents in t of the terms that left the orbit.
fn divided_by_transporter(g: &[Point], leaving: &[(&[Point], u32)], mut place: u32) -> Vec<Point> {
    let mut factors: SmallVec<[&[Point]; 16]> = SmallVec::new();
    for &(term, prime) in leaving {
        factors.extend(std::iter::repeat_n(term, (place % prime) as usize));
        place /= prime;
    }
    let divided_by = |t: &[Point]| {
        let mut quotient = vec![0; g.len()];
        t.iter().zip(g).for_each(|(&from, &to)| quotient[from as usize] = to);
        quotient
    };
    match &factors[..] {
        [] => g.to_vec(),
        [only] => divided_by(only),
        [first, second, rest @ ..] => {
            let times = |product: Vec<Point>, next: &&[Point]| permutation::compose(&product, next);
            divided_by(&rest.iter().fold(permutation::compose(first, second), times))
        }
    }
}

/// A solvable group of degree n has derived length at most (5/2) log₃ n (Dixon).
fn max_derived_length(degree: usize) -> usize {
    (2.5 * (degree as f64).log(3.0)).ceil() as usize
}

/// A polycyclic sequence x₀, x₁, …, from the bottom up: each xᵢ normalises the group of those before
/// it, and has prime order modulo that group.
///
/// Given a normal subgroup M and an element y of prime order modulo M, add the conjugates of y for as
/// long as they commute modulo M. If two do not, start again with their commutator, which lies one
/// step further down the derived series. That cannot go on for long in a solvable group.
pub struct Series<E> {
    /// The xᵢ.
    pub generators: Vec<E>,
    /// Those prime orders.
    pub primes: Vec<usize>,
    /// The generators of each elementary abelian factor of the normal series.
    pub factors: Vec<Range<usize>>,
    /// The stabiliser chain, for which the xᵢ are strong generators.
    pub sieve: Sieve<E>,
}

impl<E: Element> Series<E> {
    /// `None` if the group that the permutations generate is not solvable.
    pub fn of(generators: &[E]) -> Option<Self> {
        let mut series = Self {
            generators: Vec::new(),
            primes: Vec::new(),
            factors: Vec::new(),
            sieve: Sieve::default(),
        };
        let with_inverses: Vec<_> = generators.iter().map(|g| (g, g.inverse())).collect();
        for generator in generators {
            // The k-th lies in the k-th derived subgroup.
            let mut descent = vec![generator.clone()];
            while let Some(element) = descent.last() {
                if series.sieve.holds(element, usize::MAX) {
                    descent.pop();
                } else if descent.len() > max_derived_length(element.degree()) {
                    return None;
                } else if let Err(commutator) = series.add_factor(element, &with_inverses) {
                    descent.push(commutator);
                }
            }
        }
        Some(series)
    }

    /// Adds the normal closure of a power of `element`, unless a commutator in it is new.
    fn add_factor(&mut self, element: &E, conjugators: &[(&E, E)]) -> Result<(), E> {
        let start = self.generators.len();
        let (power, prime) = self.power_of_prime_order(element.clone());
        let mut pending = vec![power];
        while let Some(conjugate) = pending.pop() {
            if self.sieve.holds(&conjugate, usize::MAX) {
                continue;
            }
            for other in &self.generators[start..] {
                let (forth, back) = (conjugate.after(other), other.after(&conjugate));
                if forth != back && !self.sieve.holds(&back.inverse().after(&forth), start) {
                    self.generators.truncate(start);
                    self.sieve.truncate(start);
                    return Err(back.inverse().after(&forth));
                }
            }
            self.generators.extend(self.sieve.add(&conjugate, self.generators.len()));
            pending
                .extend(conjugators.iter().map(|(g, inverse)| g.after(&conjugate).after(inverse)));
        }
        self.primes.resize(self.generators.len(), prime);
        self.factors.push(start..self.generators.len());
        Ok(())
    }

    /// A power that has prime order modulo the group so far, and that prime.
    fn power_of_prime_order(&self, mut element: E) -> (E, usize) {
        loop {
            let moved = element.first_moved().expect("the element is not in the group so far");
            let cycle =
                std::iter::successors(Some(element.image(moved)), |&x| Some(element.image(x)));
            let prime = least_prime_factor(1 + cycle.take_while(|&x| x != moved).count());
            let power = element.power(prime);
            if self.sieve.holds(&power, usize::MAX) {
                return (element, prime);
            }
            element = power;
        }
    }
}

/// Base points, and for each some images under the stabiliser of the earlier ones.
///
/// Whatever sifts to the identity is a product of the permutations that were added. The converse
/// holds if each normalised the group of those before it.
///
/// If the new one normalises the group so far and has prime order modulo it, exactly one basic orbit
/// grows. So no Schreier generator is needed: it costs one sift, and a product for each new point.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::stabiliser_chain::group_order;
    use num_bigint::BigUint;

    fn order(sequence: &Sequence) -> BigUint {
        let listed = group_order(sequence.terms.iter().map(Vec::as_slice));
        assert_eq!(listed, sequence.primes.iter().copied().map(BigUint::from).product());
        listed
    }

    #[test]
    fn orbits_and_stabilisers_of_subsets_multiply_to_the_order() {
        // S₄ ≀ C₃ acts on the subsets of its 12 points by taking preimages.
        let generators = [
            vec![1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
            vec![1, 2, 3, 0, 4, 5, 6, 7, 8, 9, 10, 11],
            vec![4, 5, 6, 7, 8, 9, 10, 11, 0, 1, 2, 3],
        ];
        let group = Sequence::of(&generators).unwrap();
        assert_eq!(order(&group), (24u32.pow(3) * 3).into());
        let preimage = |set: u16, g: &[Point]| (0..12).map(|x| (set >> g[x] & 1) << x).sum();
        let (mut walked, mut orbits) = (Walked::with_capacity(0), 0);
        for set in 0..1 << 12 {
            if walked.contains(&set) {
                continue;
            }
            let returns = group.walk(set, |set, i| preimage(set, &group.terms[i]), &mut walked);
            let stabiliser = group.stabiliser(&returns);
            assert!(stabiliser.terms.iter().all(|g| preimage(set, g) == set));
            assert_eq!(order(&stabiliser) * walked.latest.len(), order(&group));
            orbits += 1;
        }
        // The necklaces of three sizes from 0 to 4.
        assert_eq!((orbits, walked.places.len()), (45, 1 << 12));
    }

    #[test]
    fn a_group_that_is_not_solvable_has_no_sequence() {
        assert!(Sequence::of(&[vec![1, 2, 3, 4, 0], vec![1, 2, 0, 3, 4]]).is_none());
    }
}
