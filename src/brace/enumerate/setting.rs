//! What both searches know of their group.

use super::automorphisms::Automorphisms;
use crate::algebra::integers::factorise;
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::lifting::{CayleyGraph, Problem};
use crate::group::Group;
use crate::group::modules::{Module, simple_modules};
use crate::{Result, Watch};
use std::sync::{Arc, OnceLock};

/// Which braces are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The permutation braces of indecomposable solutions.
    Permutation,
    /// Every brace.
    All,
}

/// Receives each brace that is found.
pub type VisitBrace<'a> = &'a (dyn Fn(Brace, &Automorphisms) -> Result<()> + Sync);

pub struct Setting<'a> {
    pub group: &'a Arc<Group>,
    pub scope: Scope,
    pub watch: &'a Watch,
    /// Few cocycles reach the Sylow part of a large prime, so those come first.
    pub sylow_parts: Vec<SylowPart>,
    /// Orbits on more subspaces than this are never walked, as that would take too much memory.
    pub most_subspaces_walked: f64,
    graph: CayleyGraph,
}

pub struct SylowPart {
    pub prime: usize,
    /// The order of a Sylow subgroup.
    pub order: usize,
    modules: OnceLock<Vec<Module>>,
}

impl<'a> Setting<'a> {
    pub fn new(group: &'a Arc<Group>, scope: Scope, watch: &'a Watch) -> Self {
        let part = |(prime, exponent): (usize, usize)| SylowPart {
            prime,
            order: prime.pow(exponent as u32),
            modules: OnceLock::new(),
        };
        let sylow_parts = factorise(group.order()).into_iter().rev().map(part).collect();
        let (most_subspaces_walked, graph) = (f64::from(1 << 23), CayleyGraph::of(group));
        Self { group, scope, watch, sylow_parts, most_subspaces_walked, graph }
    }

    /// The lifting of a state by each simple module at this prime for which there is still room.
    pub fn problems<'s>(
        &'s self,
        part: &'s SylowPart,
        cocycle: &'s Cocycle,
    ) -> impl Iterator<Item = Problem<'s>> {
        let (group, graph) = (&**self.group, &self.graph);
        let modules = part.modules.get_or_init(|| {
            simple_modules(group, part.prime, part.order.ilog(part.prime) as usize)
        });
        let missing = group.order() / cocycle.additive.size();
        let fitting = modules.iter().filter(move |n| missing.is_multiple_of(n.ring.vector_count()));
        fitting.map(move |module| Problem { group, graph, cocycle, module })
    }
}
