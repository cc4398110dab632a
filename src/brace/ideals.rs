//! The ideals, quotients and isomorphisms of a brace, and its three series.
//!
//! An ideal is an additive subgroup I with λ_B(I) ⊂ I and I∗B ⊂ I. It is then a normal subgroup of
//! (B, ·), with aI = a + I. For λ it is enough to try generators of the group, and for ∗ an additive
//! basis.
//!
//! The product a∗b = λ_a(b) − b is additive in b, and (st)∗b = s∗λ_t(b) + t∗b. So b need only run
//! through an additive basis, or a through generators of the group: a term of a series costs about
//! n log n.

use super::Brace;
use crate::algebra::abelian::Span;
use crate::algebra::closed_sets::closed_sets;
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, permutation};
use crate::{Error, Result};
use itertools::{Itertools, iproduct};

impl Brace {
    /// Each ideal, as its ascending elements: 0 first, and the whole brace among the rest. There can
    /// be as many as a vector space has subspaces, so they are found one at a time.
    pub fn ideals(&self) -> impl Iterator<Item = Vec<usize>> + Send + use<> {
        let brace = self.clone();
        let ideals = closed_sets(self.order(), move |set, place| {
            let a = set.member(place);
            set.insert(0);
            brace.images_in_ideal(a).for_each(|image| set.insert(image));
            (0..=place).for_each(|earlier| set.insert(brace.add(a, set.member(earlier))));
        });
        ideals.map(|ideal| ideal.into_iter().map(usize::from).collect())
    }

    /// Whether there are exactly two ideals.
    pub fn is_simple(&self) -> bool {
        self.ideals().take(3).count() == 2
    }

    /// The quotient by an ideal, with the image of each element. That map is checked. Fails, with a
    /// witness, if the elements are no ideal.
    pub fn quotient(&self, ideal: &[usize]) -> Result<(Self, Vec<usize>)> {
        let (coset_of, least) = self.group.cosets(&self.checked_ideal(ideal)?);
        let table = |operation: fn(&Self, usize, usize) -> usize| {
            Table::from_fn(least.len(), |a, b| coset_of[operation(self, least[a], least[b])].into())
        };
        let quotient = Self::from_trusted_tables(&table(Self::add), table(Self::multiply));
        let map = coset_of.into_iter().map(usize::from).collect_vec();
        if !self.is_homomorphism(&quotient, &map) {
            let message = "the map onto a quotient of a brace is no homomorphism";
            return Err(Error::Contradiction(message.into()));
        }
        Ok((quotient, map))
    }

    /// The images of 0, 1, … under an isomorphism onto `other`, if there is one.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Vec<usize>> {
        if self.additive_type() != other.additive_type() {
            return None;
        }
        let [ours, theirs] = [self, other].map(|brace| brace.symmetry().numbering);
        self.isomorphism_between([&ours, &theirs], other)
    }

    /// If there is an isomorphism onto `other`, of the same order, then the two canonical numberings
    /// differ by one.
    pub(crate) fn isomorphism_between(
        &self,
        [ours, theirs]: [&[Point]; 2],
        other: &Self,
    ) -> Option<Vec<usize>> {
        let map = permutation::compose(theirs, &permutation::inverse(ours));
        let map = map.into_iter().map(usize::from).collect_vec();
        self.is_homomorphism(other, &map).then_some(map)
    }

    /// Whether the map respects + and ·, on every pair.
    fn is_homomorphism(&self, target: &Self, map: &[usize]) -> bool {
        iproduct!(0..self.order(), 0..self.order()).all(|(a, b)| {
            map[self.add(a, b)] == target.add(map[a], map[b])
                && map[self.multiply(a, b)] == target.multiply(map[a], map[b])
        })
    }

    /// What an ideal must contain along with `a`, apart from sums.
    fn images_in_ideal(&self, a: usize) -> impl Iterator<Item = usize> {
        let moved = self.group.generators().iter().map(move |&s| self.lambda(s, a));
        moved.chain(self.additive_basis().map(move |b| self.star(a, b)))
    }

    fn checked_ideal(&self, elements: &[usize]) -> Result<Vec<Point>> {
        let (members, is_member) = self.checked_subset("an ideal", elements)?;
        let fail = |reason: String| Err(Error::input(format!("this is not an ideal: {reason}")));
        let all = || members.iter().map(|&a| a as usize);
        if let Some((a, b)) = iproduct!(all(), all()).find(|&(a, b)| !is_member[self.add(a, b)]) {
            return fail(format!("it lacks {a} + {b} = {}", self.add(a, b)));
        }
        for a in all() {
            if let Some(image) = self.images_in_ideal(a).find(|&image| !is_member[image]) {
                return fail(format!("it lacks {image}, which is in every ideal that has {a}"));
            }
        }
        Ok(members)
    }

    /// The socle: the elements a with λ_a = id. Like every subset of a brace, it is ascending.
    pub fn socle(&self) -> Vec<usize> {
        self.acting_trivially_modulo(&[0])
    }

    /// The annihilator: the elements of the socle that are central in the multiplicative group.
    pub fn annihilator(&self) -> Vec<usize> {
        let generators = self.group.generators();
        let is_central = |&a: &usize| generators.iter().all(|&s| self.group.conjugate(a, s) == a);
        self.socle().into_iter().filter(is_central).collect()
    }

    /// The left series B¹ = B, Bⁿ⁺¹ = B∗Bⁿ, for as long as it shrinks.
    pub fn left_series(&self) -> Vec<Vec<usize>> {
        until_stable(self.group.elements().collect(), |term| {
            self.span_of_stars(self.group.generators(), term)
        })
    }

    /// The right series B⁽¹⁾ = B, B⁽ⁿ⁺¹⁾ = B⁽ⁿ⁾∗B, for as long as it shrinks.
    pub fn right_series(&self) -> Vec<Vec<usize>> {
        let basis = self.additive_basis().collect_vec();
        until_stable(self.group.elements().collect(), |term| self.span_of_stars(term, &basis))
    }

    /// The socle series Soc₀ = 0, Socₙ₊₁/Socₙ = Soc(B/Socₙ), for as long as it grows.
    pub fn socle_series(&self) -> Vec<Vec<usize>> {
        until_stable(vec![0], |term| self.acting_trivially_modulo(term))
    }

    /// The least n with Bⁿ⁺¹ = 0. `None` if the brace is not left nilpotent.
    pub fn left_nilpotency_class(&self) -> Option<usize> {
        self.left_series().iter().position(|term| term.len() == 1)
    }

    /// The least n with B⁽ⁿ⁺¹⁾ = 0, which equals the [level](Self::level). `None` if the brace is
    /// not right nilpotent.
    pub fn right_nilpotency_class(&self) -> Option<usize> {
        self.right_series().iter().position(|term| term.len() == 1)
    }

    /// The length of the socle series, if that reaches the whole brace. It is the multipermutation
    /// level of each indecomposable solution with this permutation brace.
    pub fn level(&self) -> Option<usize> {
        self.socle_series().iter().position(|term| term.len() == self.order())
    }

    /// Whether (a + b)·c = a·c − c + b·c holds too, so that (B, +, ∗) is a radical ring.
    pub fn is_two_sided(&self) -> bool {
        let basis = self.additive_basis().collect_vec();
        iproduct!(self.group.elements(), &basis, &basis).all(|(a, &b, &c)| {
            self.star(self.add(a, b), c) == self.add(self.star(a, c), self.star(b, c))
        })
    }

    /// The elements a with a∗B in the ideal.
    fn acting_trivially_modulo(&self, ideal: &[usize]) -> Vec<usize> {
        if ideal.len() == self.order() {
            return ideal.to_vec();
        }
        let mut is_member = vec![false; self.order()];
        ideal.iter().for_each(|&a| is_member[a] = true);
        let acts_trivially = |&a: &usize| self.additive_basis().all(|b| is_member[self.star(a, b)]);
        self.group.elements().filter(acts_trivially).collect()
    }

    /// The additive group that the a∗b generate.
    fn span_of_stars(&self, left: &[usize], right: &[usize]) -> Vec<usize> {
        let additive = &self.cocycle.additive;
        let mut span = Span::new(additive);
        for (&a, &b) in iproduct!(left, right) {
            span.include(additive, self.cocycle.at(self.star(a, b)));
        }
        self.group.elements().filter(|&a| span.number(self.cocycle.at(a)) != UNSET).collect()
    }
}

/// The terms of a monotone series, up to the first that is repeated.
fn until_stable(first: Vec<usize>, next: impl Fn(&[usize]) -> Vec<usize>) -> Vec<Vec<usize>> {
    let next_if_new = |term: &Vec<usize>| Some(next(term)).filter(|new| new.len() != term.len());
    std::iter::successors(Some(first), next_if_new).collect()
}
