//! What both searches are given.

use super::acting::Acting;
use super::automorphisms::StateAutomorphisms;
use crate::algebra::group::Group;
use crate::algebra::integers::factorise;
use crate::brace::Brace;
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
pub type VisitBrace<'a> = &'a (dyn Fn(Brace, &StateAutomorphisms) -> Result<()> + Sync);

/// One group, and what is wanted of it.
pub struct Setting<'a> {
    pub group: &'a Arc<Group>,
    pub scope: Scope,
    pub watch: &'a Watch,
    /// Orbits on more subspaces than this are never walked, as that would take too much memory.
    pub most_subspaces_walked: f64,
}

/// One prime of the order of the group.
pub struct SylowPart {
    pub prime: usize,
    pub exponent: usize,
    /// Made once a search gets as far as this prime.
    pub acting: OnceLock<Acting>,
}

impl<'a> Setting<'a> {
    pub fn new(group: &'a Arc<Group>, scope: Scope, watch: &'a Watch) -> Self {
        Self { group, scope, watch, most_subspaces_walked: f64::from(1 << 23) }
    }

    /// Few cocycles reach the Sylow part of a large prime, so those come first.
    pub fn sylow_parts(&self) -> Vec<SylowPart> {
        let part = |(prime, exponent)| SylowPart { prime, exponent, acting: OnceLock::new() };
        factorise(self.group.order()).into_iter().rev().map(part).collect()
    }
}
