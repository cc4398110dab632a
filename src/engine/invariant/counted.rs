//! Solutions that were counted and never built. Only their group and their lattice are known.

use crate::algebra::{Point, permutation};
use crate::enumerate::by_size::LatticeInvariants;
use crate::enumerate::by_size::count::CountedGroup;
use itertools::Itertools;
use std::sync::Arc;

/// The solutions in one row of the numbers on a group.
#[derive(Clone)]
pub struct CountedSolutions {
    pub on: Arc<CountedGroup>,
    pub row: usize,
}

impl CountedSolutions {
    pub fn lattice(&self) -> &LatticeInvariants {
        &self.on.counts[self.row].0
    }

    /// They generate the permutation group, but need not be among the σ_x.
    pub fn generators(&self) -> &[Vec<Point>] {
        &self.on.group.generators
    }

    /// The sizes of the orbits, descending.
    pub fn orbit_sizes(&self) -> Vec<usize> {
        let generators = self.generators().iter().map(Vec::as_slice);
        let orbits = permutation::orbits(self.on.group.degree, generators);
        orbits.iter().map(Vec::len).sorted().rev().collect()
    }
}
