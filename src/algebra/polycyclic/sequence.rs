//! Orbits and stabilisers in a solvable group that acts on the right.
//!
//! Let H be normal of prime index q in ⟨H, g⟩, and O the orbit of a point x under H. If x·g is in O,
//! say x·g = x·t with t in H, then the orbit stays O and the stabiliser gains g·t⁻¹. If not, the
//! orbit grows to O, O·g, …, O·g^(q−1), which are disjoint, and the stabiliser stays. So going up a
//! polycyclic sequence meets each point of the orbit once, and leaves such a sequence of the
//! stabiliser.

use super::series::Series;
use crate::algebra::{Point, permutation};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::hash::Hash;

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
