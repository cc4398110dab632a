//! Solvable permutation groups, held as polycyclic generating sequences: Sims's method finds one, and
//! orbits and stabilisers are computed along it.

use super::integers::least_prime_factor;
use super::permutation::Permutation;
use super::{Point, UNSET};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::Cow;
use std::hash::Hash;
use std::iter::{Product, repeat_n};
use std::ops::Range;

/// A polycyclic generating sequence, from the bottom up: each term normalises the group of those
/// before it, and has prime order modulo that group.
#[derive(Clone)]
pub struct Pcgs<P> {
    pub terms: Vec<P>,
    /// Those prime orders.
    pub relative_orders: SmallVec<[u16; 16]>,
}

impl<P: Permutation> Pcgs<P> {
    pub fn trivial() -> Self {
        Self { terms: Vec::new(), relative_orders: SmallVec::new() }
    }

    /// `None` if the group that the permutations generate is not solvable.
    pub fn of(generators: &[P]) -> Option<Self> {
        ElementaryAbelianSeries::of(generators).map(|series| series.pcgs)
    }

    /// Adds a term at the top.
    pub fn push(&mut self, term: P, relative_order: usize) {
        self.terms.push(term);
        self.relative_orders.push(relative_order as u16);
    }

    /// The order of a term modulo the group of those before it.
    pub fn relative_order(&self, index: usize) -> usize {
        self.relative_orders[index].into()
    }

    pub fn order<N: From<u16> + Product>(&self) -> N {
        self.relative_orders.iter().map(|&prime| N::from(prime)).product()
    }

    pub fn inverses(&self) -> impl Iterator<Item = P> {
        self.terms.iter().map(P::inverse)
    }

    /// Adds to `orbits` that of a point which is in none of them. `act(x, i)` is the image x·g under
    /// the term g with the index i. The group must act on the right: x·(gh) = (x·g)·h. If it acts on
    /// the left, take x·g = g⁻¹(x).
    ///
    /// Let H be normal of prime index q in ⟨H, g⟩, and O the orbit of x under H. If x·g is in O, say
    /// x·g = x·t with t in H, then the orbit stays O and the stabiliser gains gt⁻¹. If not, the orbit
    /// grows to O, O·g, …, O·g^(q−1), which are disjoint, and the stabiliser stays. So going up the
    /// sequence meets each point of the orbit once, and leaves such a sequence of the stabiliser.
    #[inline]
    pub fn orbit<X: Clone + Eq + Hash>(
        &self,
        start: X,
        act: impl Fn(&X, usize) -> X,
        orbits: &mut Orbits<X>,
    ) -> Transversal {
        orbits.latest.clear();
        orbits.push(start);
        let step = |(term, &prime): (usize, &u16)| {
            let image = act(&orbits.latest[0], term);
            if image == orbits.latest[0] {
                return 0;
            }
            if let Some(&place) = orbits.places.get(&image) {
                return place;
            }
            let new_points = orbits.latest.len() * usize::from(prime - 1);
            orbits.push(image);
            (1..new_points).for_each(|earlier| orbits.push(act(&orbits.latest[earlier], term)));
            ENLARGES_ORBIT
        };
        Transversal(self.relative_orders.iter().enumerate().map(step).collect())
    }

    /// An element that takes the first point of an orbit to the one at `place`, unless that is 0.
    /// The digits of the place are its exponents at the terms that enlarged the orbit.
    pub fn representative(&self, transversal: &Transversal, mut place: u32) -> Option<Cow<'_, P>> {
        let mut product: Option<Cow<P>> = None;
        for (index, &image) in transversal.0.iter().enumerate() {
            if image == ENLARGES_ORBIT && place > 0 {
                let prime = u32::from(self.relative_orders[index]);
                let factors = repeat_n(Cow::Borrowed(&self.terms[index]), (place % prime) as usize);
                product = product.into_iter().chain(factors).reduce(|g, h| Cow::Owned(g.after(&h)));
                place /= prime;
            }
        }
        product
    }

    /// The stabiliser of the first point of an orbit.
    pub fn stabiliser(&self, transversal: &Transversal) -> Self {
        let mut stabiliser = Self::trivial();
        stabiliser.terms.reserve(self.terms.len());
        for (index, (term, &place)) in self.terms.iter().zip(&transversal.0).enumerate() {
            let fixing = match place {
                ENLARGES_ORBIT => continue,
                0 => term.clone(),
                _ => term.divided_by(&self.representative(transversal, place).expect("not 0")),
            };
            stabiliser.push(fixing, self.relative_order(index));
        }
        stabiliser
    }
}

/// A transversal for the stabiliser of a point x, in short. For each term g of the sequence, it has
/// the place of x·g in the orbit under the earlier terms, or [`ENLARGES_ORBIT`].
pub struct Transversal(SmallVec<[u32; 12]>);

const ENLARGES_ORBIT: u32 = u32::MAX;

/// The orbits that have been listed.
pub struct Orbits<X> {
    /// Each point, with its place in its own orbit.
    places: FxHashMap<X, u32>,
    /// The points of the orbit that was listed last.
    pub latest: Vec<X>,
}

impl<X: Clone + Eq + Hash> Orbits<X> {
    /// Starts without any orbit, and with room for so many points.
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
        self.places.insert(point.clone(), self.latest.len() as u32);
        self.latest.push(point);
    }
}

/// A solvable group of degree n has derived length at most (5/2) log₃ n (Dixon).
fn max_derived_length(degree: usize) -> usize {
    (2.5 * (degree as f64).log(3.0)).ceil() as usize
}

/// A normal series with elementary abelian factors, by Sims's method.
///
/// Given a normal subgroup M and an element y of prime order modulo M, add the conjugates of y for as
/// long as they commute modulo M. If two do not, start again with their commutator, which lies one
/// step further down the derived series. That cannot go on for long in a solvable group.
pub struct ElementaryAbelianSeries<P> {
    /// A sequence that runs through the series.
    pub pcgs: Pcgs<P>,
    /// The terms of each factor.
    pub factors: Vec<Range<usize>>,
    /// The stabiliser chain, for which the terms are strong generators.
    pub chain: SolvableChain<P>,
}

impl<P: Permutation> ElementaryAbelianSeries<P> {
    /// `None` if the group that the permutations generate is not solvable.
    pub fn of(generators: &[P]) -> Option<Self> {
        let mut series =
            Self { pcgs: Pcgs::trivial(), factors: Vec::new(), chain: SolvableChain::default() };
        let with_inverses: Vec<_> = generators.iter().map(|g| (g, g.inverse())).collect();
        for generator in generators {
            // The element at place k of this list lies in the k-th derived subgroup.
            let mut descent = vec![generator.clone()];
            while let Some(element) = descent.last() {
                if series.chain.contains_below(element, usize::MAX) {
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
    fn add_factor(&mut self, element: &P, conjugators: &[(&P, P)]) -> Result<(), P> {
        let start = self.pcgs.terms.len();
        let (power, prime) = self.power_of_prime_order(element.clone());
        let mut pending = vec![power];
        while let Some(conjugate) = pending.pop() {
            if self.chain.contains_below(&conjugate, usize::MAX) {
                continue;
            }
            for other in &self.pcgs.terms[start..] {
                let (forth, back) = (conjugate.after(other), other.after(&conjugate));
                if forth != back && !self.chain.contains_below(&back.inverse().after(&forth), start)
                {
                    self.pcgs.terms.truncate(start);
                    self.chain.truncate(start);
                    return Err(back.inverse().after(&forth));
                }
            }
            self.pcgs.terms.extend(self.chain.add(&conjugate, self.pcgs.terms.len()));
            pending
                .extend(conjugators.iter().map(|(g, inverse)| g.after(&conjugate).after(inverse)));
        }
        self.pcgs.relative_orders.resize(self.pcgs.terms.len(), prime as u16);
        self.factors.push(start..self.pcgs.terms.len());
        Ok(())
    }

    /// A power that has prime order modulo the group so far, and that prime.
    fn power_of_prime_order(&self, mut element: P) -> (P, usize) {
        loop {
            let moved = element.first_moved().expect("the element is not in the group so far");
            let cycle =
                std::iter::successors(Some(element.image(moved)), |&x| Some(element.image(x)));
            let prime = least_prime_factor(1 + cycle.take_while(|&x| x != moved).count());
            let power = element.positive_power(prime);
            if self.chain.contains_below(&power, usize::MAX) {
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
pub struct SolvableChain<P> {
    levels: Vec<BasicOrbit<P>>,
}

#[derive(Clone)]
struct BasicOrbit<P> {
    base: usize,
    /// For each point, its place in `orbit`.
    place: Vec<Point>,
    orbit: Vec<OrbitPoint<P>>,
}

#[derive(Clone)]
struct OrbitPoint<P> {
    point: Point,
    to_base: P,
    leading: LeadingTerm,
}

/// The highest term in a product, and its exponent.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LeadingTerm {
    /// How many generators there were once it was added; 0 for the empty product.
    pub count: u16,
    /// Its exponent.
    pub exponent: u16,
}

impl<P> Default for SolvableChain<P> {
    fn default() -> Self {
        Self { levels: Vec::new() }
    }
}

impl<P: Permutation> SolvableChain<P> {
    /// An element of the coset Gh that depends only on the coset. At each level it takes the least
    /// point that it can to the base point.
    pub fn coset_representative(&self, mut h: P) -> P {
        for level in &self.levels {
            let mut places = (0..h.degree()).map(|point| level.place[h.image(point)]);
            let place = places.find(|&place| place != UNSET).expect("a permutation is onto");
            h = level.orbit[usize::from(place)].to_base.after(&h);
        }
        h
    }

    /// What is left of a permutation, the level where it is stuck, and what was divided out.
    fn sift(&self, permutation: &P) -> (P, usize, LeadingTerm) {
        let (mut rest, mut leading) = (permutation.clone(), LeadingTerm::default());
        for (depth, level) in self.levels.iter().enumerate() {
            match level.place[rest.image(level.base)] {
                0 => {}
                UNSET => return (rest, depth, leading),
                place => {
                    let reached = &level.orbit[usize::from(place)];
                    rest = reached.to_base.after(&rest);
                    leading = leading.max(reached.leading);
                }
            }
        }
        (rest, self.levels.len(), leading)
    }

    /// Whether the permutation sifts to the identity by the first `count` generators.
    pub fn contains_below(&self, permutation: &P, count: usize) -> bool {
        let (rest, _, leading) = self.sift(permutation);
        rest.first_moved().is_none() && usize::from(leading.count) <= count
    }

    /// The leading term of an element of the group.
    pub fn leading(&self, element: &P) -> LeadingTerm {
        self.sift(element).2
    }

    /// Adds what is left of a permutation after sifting, as the generator after the first `count`,
    /// and returns it. `None` if nothing is left.
    pub fn add(&mut self, permutation: &P, count: usize) -> Option<P> {
        let (generator, depth, _) = self.sift(permutation);
        let base = generator.first_moved()?;
        let inverse = generator.inverse();
        if depth == self.levels.len() {
            let mut place = vec![UNSET; generator.degree()];
            place[base] = 0;
            let start = OrbitPoint {
                point: base as Point,
                to_base: inverse.after(&generator),
                leading: LeadingTerm::default(),
            };
            self.levels.push(BasicOrbit { base, place, orbit: vec![start] });
        }
        let level = &mut self.levels[depth];
        let old_length = level.orbit.len();
        let mut next = 0;
        while let Some(from) = level.orbit.get(next) {
            let image = generator.image(from.point.into());
            if level.place[image] == UNSET {
                let exponent = if next < old_length { 1 } else { from.leading.exponent + 1 };
                let leading = LeadingTerm { count: count as u16 + 1, exponent };
                level.place[image] = level.orbit.len() as Point;
                level.orbit.push(OrbitPoint {
                    point: image as Point,
                    to_base: from.to_base.after(&inverse),
                    leading,
                });
            }
            next += 1;
        }
        Some(generator)
    }

    /// Takes back all but the first `count` generators.
    pub fn truncate(&mut self, count: usize) {
        for level in &mut self.levels {
            while let Some(last) =
                level.orbit.pop_if(|last| usize::from(last.leading.count) > count)
            {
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

    fn order(sequence: &Pcgs<Vec<Point>>) -> BigUint {
        let listed = group_order(sequence.terms.iter().map(Vec::as_slice));
        assert_eq!(listed, sequence.order());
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
        let group = Pcgs::of(&generators).unwrap();
        assert_eq!(order(&group), (24u32.pow(3) * 3).into());
        let preimage = |set: u16, g: &[Point]| (0..12).map(|x| (set >> g[x] & 1) << x).sum();
        let (mut orbits, mut count) = (Orbits::with_capacity(0), 0);
        for set in 0..1 << 12 {
            if orbits.contains(&set) {
                continue;
            }
            let transversal =
                group.orbit(set, |&set, i| preimage(set, &group.terms[i]), &mut orbits);
            let last = orbits.latest.len() - 1;
            let moving = group.representative(&transversal, last as u32);
            assert_eq!(moving.map_or(set, |g| preimage(set, &g)), orbits.latest[last]);
            let stabiliser = group.stabiliser(&transversal);
            assert!(stabiliser.terms.iter().all(|g| preimage(set, g) == set));
            assert_eq!(order(&stabiliser) * orbits.latest.len(), order(&group));
            count += 1;
        }
        // The necklaces of three sizes from 0 to 4.
        assert_eq!((count, orbits.places.len()), (45, 1 << 12));
    }

    #[test]
    fn a_group_that_is_not_solvable_has_no_sequence() {
        assert!(Pcgs::of(&[vec![1, 2, 3, 4, 0], vec![1, 2, 0, 3, 4]]).is_none());
    }
}
