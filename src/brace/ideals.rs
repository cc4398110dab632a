//! Ideals, quotients and isomorphisms of braces.
//!
//! An ideal is an additive subgroup I with λ_B(I) ⊂ I and I∗B ⊂ I. It is then a normal subgroup of
//! (B, ·), with aI = a + I. For λ it is enough to try generators of the group, and for ∗ an additive
//! basis.

use super::Brace;
use crate::algebra::closed_sets::closed_sets;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation};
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
}
