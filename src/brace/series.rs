//! The socle, the annihilator and the three series of a brace, from a∗b = λ_a(b) − b.
//!
//! The product a∗b is additive in b, and (st)∗b = s∗λ_t(b) + t∗b. So b need only run through an
//! additive basis, or a through generators of the group: each term costs about n log n.

use super::Brace;
use crate::algebra::UNSET;
use crate::algebra::abelian::Span;
use itertools::{Itertools, iproduct};

impl Brace {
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
