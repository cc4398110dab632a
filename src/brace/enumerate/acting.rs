//! The group on which the cocycles of one prime are taken: G, or a quotient of it.
//!
//! Let π be onto a module A of p-power order, and Q a normal subgroup of order prime to p. In the
//! action g∗a = π(g) + ga, the average of an orbit of Q is a fixed point. As Q is normal and G is
//! transitive, Q fixes every point. So π and A are those of G/Q, which is often far smaller.

use crate::algebra::group::Group;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation};
use crate::brace::cocycle::Cocycle;
use crate::brace::lifting::{CayleyGraph, Problem};
use crate::group::modules::{Module, simple_modules};
use std::borrow::Cow;
use std::sync::Arc;

/// That group, with its simple modules at the prime.
pub struct Acting {
    pub group: Arc<Group>,
    graph: CayleyGraph,
    modules: Vec<Module>,
    /// For a proper quotient: the coset of each element of G, and the least element of each coset.
    cosets: Option<(Vec<Point>, Vec<usize>)>,
}

impl Acting {
    /// G itself. Its modules have up to the dimension `exponent`.
    pub fn whole(group: &Arc<Group>, prime: usize, exponent: usize) -> Self {
        let (graph, modules) = (CayleyGraph::of(group), simple_modules(group, prime, exponent));
        Self { group: group.clone(), graph, modules, cosets: None }
    }

    /// G modulo its largest normal subgroup of order prime to p.
    pub fn least(group: &Arc<Group>, prime: usize, exponent: usize) -> Self {
        let normal = group.largest_normal_subgroup_prime_to(prime);
        if normal.len() == 1 {
            return Self::whole(group, prime, exponent);
        }
        let (coset_of, least) = group.cosets(&normal);
        let product = |a: usize, b: usize| coset_of[group.multiply(least[a], least[b])] as usize;
        let quotient = Group::from_trusted_table(Table::from_fn(least.len(), product));
        Self {
            cosets: Some((coset_of, least)),
            ..Self::whole(&Arc::new(quotient), prime, exponent)
        }
    }

    /// The lifting of a state by each simple module for which there is still room.
    pub fn problems<'a>(&'a self, cocycle: &'a Cocycle) -> impl Iterator<Item = Problem<'a>> {
        let Self { group, graph, modules, .. } = self;
        let missing = group.order() / cocycle.additive.size();
        let fitting = modules.iter().filter(move |n| missing.is_multiple_of(n.ring.vector_count()));
        fitting.map(move |module| Problem { group, graph, cocycle, module })
    }

    /// What an automorphism of G induces.
    pub fn induced<'a>(&self, automorphism: &'a [Point]) -> Cow<'a, [Point]> {
        match &self.cosets {
            None => automorphism.into(),
            Some((coset_of, least)) => {
                least.iter().map(|&g| coset_of[automorphism[g] as usize]).collect()
            }
        }
    }

    /// A cocycle of this group, as one of G.
    pub fn inflated(&self, cocycle: Cocycle) -> Cocycle {
        match &self.cosets {
            None => cocycle,
            Some((coset_of, _)) => {
                Cocycle { values: permutation::compose(&cocycle.values, coset_of), ..cocycle }
            }
        }
    }
}
