//! The indecomposable solutions with a given permutation brace B (Bachiller, Cedó and Jespers;
//! Theorem 2.3 of the paper).
//!
//! Take x whose λ-orbit generates (B, +), and a core-free subgroup K of its stabiliser. On B/K put
//! σ_{bK}(cK) = λ_b(x)·cK. [`pairs`](super::pairs) finds one pair for each class.

use super::Brace;
pub use super::pairs::Pair;
use crate::algebra::abelian::Span;
use crate::algebra::table::Table;
use crate::solution::Solution;
use crate::{Error, Result};
use itertools::iproduct;

impl Brace {
    /// One solution from each isomorphism class of the indecomposable ones whose permutation brace
    /// this is.
    pub fn solutions(&self) -> Vec<Solution> {
        self.all_pairs().iter().map(|pair| self.solution(pair)).collect()
    }

    /// The pair (x, K) of each of the [solutions](Self::solutions), in their order.
    pub fn solution_pairs(&self) -> Vec<(usize, Vec<usize>)> {
        let plain = |Pair { x, subgroup }| (x, subgroup.into_iter().map(usize::from).collect());
        self.all_pairs().into_iter().map(plain).collect()
    }

    fn all_pairs(&self) -> Vec<Pair> {
        if !self.gives_solutions() {
            return Vec::new();
        }
        self.pairs(&self.symmetry().automorphisms)
    }

    /// The solution σ_{bK}(cK) = λ_b(x)·cK on the cosets of K, which are numbered in the order of
    /// their least elements. Fails, with the reason, unless the λ-orbit of x generates the additive
    /// group and K is a subgroup that fixes x and has trivial core.
    pub fn solution_of_pair(&self, x: usize, k: &[usize]) -> Result<Solution> {
        self.check_element(x)?;
        let (subgroup, is_member) = self.checked_subset("K", k)?;
        let members = || subgroup.iter().map(|&a| a as usize);
        let (additive, group) = (&self.cocycle.additive, &self.group);
        let mut span = Span::new(additive);
        group.elements().for_each(|b| _ = span.include(additive, self.cocycle.act(group, b, x)));
        let leaves_subgroup = |&(a, b): &(usize, usize)| !is_member[self.multiply(a, b)];
        let is_in_core = |&a: &usize| group.elements().all(|b| is_member[group.conjugate(a, b)]);
        let reason = if span.size() < self.order() {
            format!("the λ-orbit of x = {x} generates only {} elements", span.size())
        } else if let Some((a, b)) = iproduct!(members(), members()).find(leaves_subgroup) {
            format!("K is no subgroup, as it lacks {a}·{b} = {}", self.multiply(a, b))
        } else if let Some(a) = members().find(|&a| self.lambda(a, x) != x) {
            format!("K has {a}, and λ_{a} moves x = {x}")
        } else if let Some(a) = members().skip(1).find(is_in_core) {
            format!("the core of K is not trivial, as it has {a}")
        } else {
            return Ok(self.solution(&Pair { x, subgroup }));
        };
        Err(Error::input(format!("the pair (x, K) gives no solution: {reason}")))
    }

    /// The solution σ_a = λ_a on all elements. It is decomposable unless the brace is 0.
    pub fn full_solution(&self) -> Solution {
        Solution::from_trusted_rows(Table::from_fn(self.order(), |a, b| self.lambda(a, b)).rows())
    }

    /// One solution from each isomorphism class of those with K = 1, on which the permutation group
    /// acts regularly. There is one as soon as the brace gives any solution.
    pub fn uniconnected_solutions(&self) -> Vec<Solution> {
        if !self.gives_solutions() {
            return Vec::new();
        }
        let elements = self.inequivalent_elements(&self.symmetry().automorphisms);
        elements.into_iter().map(|x| self.solution(&Pair { x, subgroup: vec![0] })).collect()
    }

    /// The solution that a pair gives.
    pub(crate) fn solution(&self, pair: &Pair) -> Solution {
        let Self { group, cocycle, element_of } = self;
        let (coset_of, least) = group.cosets(&pair.subgroup);
        let acting = |point: usize| element_of[cocycle.act(group, least[point], pair.x)] as usize;
        // K is core-free, so distinct elements permute the cosets differently.
        Solution::from_keyed_rows((0..least.len()).map(acting), self.order(), |point, out| {
            let row = group.products().row(acting(point));
            out.extend(least.iter().map(|&c| coset_of[row[c] as usize]));
        })
    }
}
