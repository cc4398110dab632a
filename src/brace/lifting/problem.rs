//! What is to be lifted, and what a lift is.

use super::cayley::CayleyGraph;
use crate::brace::cocycle::Cocycle;
use crate::group::Group;
use crate::group::modules::Module;

/// What is lifted, and by what.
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
    /// Whether A is a cyclic module, and the lifts must be.
    pub cyclic_only: bool,
}

/// One lift.
pub struct Lift {
    /// The cocycle onto the extension.
    pub cocycle: Cocycle,
    /// The prime of N.
    pub prime: usize,
    /// An element of N other than 0.
    pub newest: usize,
}
