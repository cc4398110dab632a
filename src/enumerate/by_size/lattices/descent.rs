//! The search for the lattices at one prime.
//!
//! A lattice is *live* if some cocycle is onto its quotient. Every lattice above a live one is live,
//! so the search goes down from Z^X through live maximal sublattices. It enters each lattice once,
//! and only one from an orbit of the normaliser.

use super::characters::{Characters, LatticeKey};
use super::lifter::{FirstCohomology, Lifter, Sublattice};
use super::local::GroupAtPrime;
use super::onto::{KernelBuffers, is_live};
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::permutation::Perm;
use crate::algebra::schreier::SchreierGraph;
use crate::{Error, Result, Watch};
use rustc_hash::FxHashSet;

/// The normaliser costs about as much as this many live lattices. Most groups fail with fewer.
const LATTICES_BEFORE_NORMALISER: usize = 12;

/// Remembering that a lattice is not live only saves time, so its memory is bounded.
const MAX_DEAD_LATTICES_KEPT: usize = 1 << 15;

/// Gives generators of a subgroup of the normaliser modulo G, and finds them when first asked.
pub type NormaliserGenerators<'a, const W: usize> = &'a dyn Fn() -> Result<&'a [Perm<W>]>;

/// The orbit of the lattice with this flag under some permutations.
pub fn lattice_orbit<'a, const W: usize>(
    padic: PadicIntegers,
    flag: &[Vector<W>],
    symmetries: &'a [Perm<W>],
    watch: &Watch,
) -> Result<SchreierGraph<'a, LatticeKey, Perm<W>>> {
    let key = |g: &Perm<W>| {
        let inverse = g.inverse();
        Characters::spanned_by(padic, flag.iter().map(|w| inverse.apply_inverse(w))).key(padic)
    };
    SchreierGraph::new(key(&Perm::IDENTITY), Perm::IDENTITY, symmetries, |_, _, g| key(g), watch)
}

struct Descent<'a, const W: usize> {
    local: &'a GroupAtPrime<'a, W>,
    symmetries: NormaliserGenerators<'a, W>,
    watch: &'a Watch,
    seen: FxHashSet<LatticeKey>,
    live: usize,
    /// The flags of the live lattices whose orbits are not yet in `seen`.
    unmarked: Vec<Vec<Vector<W>>>,
    found: Vec<FirstCohomology<W>>,
    buffers: KernelBuffers<W>,
}

impl<const W: usize> Descent<'_, W> {
    fn visit(&mut self, parent: &FirstCohomology<W>) -> Result<()> {
        let (local, padic) = (self.local, self.local.padic);
        let lifter = Lifter::new(local, parent)?;
        lifter.for_each_sublattice(|sublattice| {
            self.watch.check()?;
            let span = parent.span.extended(padic, sublattice.characters.iter().copied());
            let key = span.key(padic);
            if self.seen.contains(&key) {
                return Ok(());
            }
            let Some(child) = self.lift_if_live(&lifter, sublattice, span)? else {
                if self.seen.len() < MAX_DEAD_LATTICES_KEPT {
                    self.seen.insert(key);
                }
                return Ok(());
            };
            self.seen.insert(key);
            self.mark_orbit(&child.flag)?;
            if child.flag.len() < local.slots() {
                return self.visit(&child);
            }
            self.found.push(child);
            Ok(())
        })
    }

    fn lift_if_live(
        &mut self,
        lifter: &Lifter<W>,
        sublattice: &Sublattice<W>,
        span: Characters<W>,
    ) -> Result<Option<FirstCohomology<W>>> {
        let mut is_live = |classes: &_| is_live(self.local, classes, &mut self.buffers, self.watch);
        let child = if sublattice.is_one_of_many() {
            // Most of these are dead because no class that is onto A lifts.
            let lifts = lifter.lifts_among_many(sublattice);
            if !lifts.partial.steps.is_empty() && !is_live(&lifts.partial)? {
                return Ok(None);
            }
            lifter.complete(sublattice, lifts, span)
        } else {
            lifter.lift(sublattice, span)
        };
        Ok(is_live(&child)?.then_some(child))
    }

    fn mark_orbit(&mut self, flag: &[Vector<W>]) -> Result<()> {
        self.live += 1;
        self.unmarked.push(flag.to_vec());
        if self.live > LATTICES_BEFORE_NORMALISER {
            for flag in self.unmarked.drain(..) {
                let orbit =
                    lattice_orbit(self.local.padic, &flag, (self.symmetries)()?, self.watch)?;
                self.seen.extend(orbit.numbers.into_keys());
            }
        }
        Ok(())
    }
}

/// Live lattices of index |P|, at least one from each orbit of the symmetries.
pub fn live_lattices<'a, const W: usize>(
    local: &'a GroupAtPrime<'a, W>,
    symmetries: NormaliserGenerators<'a, W>,
    watch: &'a Watch,
) -> Result<Vec<FirstCohomology<W>>> {
    let (seen, unmarked, found, buffers) = Default::default();
    let mut descent = Descent { local, symmetries, watch, seen, live: 0, unmarked, found, buffers };
    descent.visit(&FirstCohomology::default())?;
    Ok(descent.found)
}

/// The cohomology for one invariant lattice of index |P|, by any chain down to it.
pub fn descend_to<const W: usize>(
    local: &GroupAtPrime<W>,
    target: &Characters<W>,
    watch: &Watch,
) -> Result<FirstCohomology<W>> {
    let padic = local.padic;
    let mut reached = FirstCohomology::default();
    while reached.flag.len() < local.slots() {
        let lifter = Lifter::new(local, &reached)?;
        let mut next = None;
        lifter.for_each_sublattice(|sublattice| {
            if next.is_none() && target.contains(padic, sublattice.characters[0]) {
                let span = reached.span.extended(padic, sublattice.characters.iter().copied());
                next = Some(lifter.lift(sublattice, span));
            }
            watch.check()
        })?;
        reached = next.ok_or_else(|| Error::Contradiction("a lattice is not invariant".into()))?;
    }
    Ok(reached)
}
