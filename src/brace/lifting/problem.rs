//! What is to be lifted, and by what.

use super::cayley::CayleyGraph;
use crate::algebra::group::Group;
use crate::brace::cocycle::Cocycle;
use crate::group::modules::Module;

/// One cocycle, and one simple module to lift it by.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// G.
    pub group: &'a Group,
    /// Its Cayley graph.
    pub graph: &'a CayleyGraph,
    /// π.
    pub cocycle: &'a Cocycle,
    /// N.
    pub module: &'a Module,
}

impl Problem<'_> {
    /// The number of unknown tails: the rᵢ, the m(s, i) and the v(s).
    pub fn unknown_blocks(&self) -> usize {
        let (rank, generators) =
            (self.cocycle.additive.basis().len(), self.group.generators().len());
        rank + generators * rank + generators
    }
}
