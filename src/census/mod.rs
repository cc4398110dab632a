//! Whole orders: every indecomposable solution with a permutation brace of a given order.
//!
//! The work is one job for each solvable group of the order. Jobs run on all threads, may be split
//! into shards, and are recorded in a checkpoint if there is one.

pub mod checkpoint;
pub mod effort;
mod jobs;
pub mod labels;
mod piece;
pub mod shards;
mod sorter;
#[cfg(test)]
mod tests;

use crate::brace::Brace;
use crate::brace::enumerate::{Scope, braces_on};
use crate::group::library::Library;
use crate::{Error, Result, Watch};
use checkpoint::Store;
use labels::KnownLabels;
use num_bigint::BigUint;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The largest brace order that is accepted.
pub const MAX_ORDER: usize = 2401;

/// Enumerates the indecomposable solutions by the order of their permutation brace, from nothing.
///
/// It keeps the groups that it has built, so use one value for several orders. Work runs on
/// rayon's current thread pool.
///
/// ```
/// let count = p3sols::Census::new().count(16)?;
/// assert_eq!((count.braces(), count.solutions()), (64, 86));
/// # Ok::<(), p3sols::Error>(())
/// ```
pub struct Census {
    library: Library,
    /// Builds the groups of the second run, if there is to be one.
    second_library: Option<Library>,
    store: Store,
    watch: Watch,
    labels: KnownLabels,
}

/// What the solutions of one brace and one size have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub struct Kind {
    /// The number of points.
    pub size: usize,
    /// The multipermutation level.
    pub level: Option<usize>,
    /// The additive group of the brace.
    pub additive: Vec<usize>,
}

/// The numbers of braces and solutions of one order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Count {
    braces: u64,
    by_kind: BTreeMap<Kind, u64>,
}

impl Count {
    /// The number of braces that are the permutation brace of an indecomposable solution.
    pub fn braces(&self) -> u64 {
        self.braces
    }

    /// The number of isomorphism classes of solutions.
    pub fn solutions(&self) -> u64 {
        self.by_kind.values().sum()
    }

    pub(crate) fn by_kind(&self) -> &BTreeMap<Kind, u64> {
        &self.by_kind
    }
}

/// One brace of a listing.
pub struct Listed {
    /// The brace.
    pub brace: Brace,
    /// The order of its automorphism group.
    pub automorphisms: BigUint,
    /// The sizes of the indecomposable solutions that it gives, one for each class.
    pub sizes: Vec<usize>,
}

impl Listed {
    /// Describes a brace, given what the search for its automorphisms found.
    pub fn new(brace: Brace, symmetry: &crate::algebra::search::Symmetry) -> Self {
        let pairs = brace.pairs(&symmetry.automorphisms);
        let sizes = pairs.iter().map(|pair| brace.order() / pair.subgroup.len()).collect();
        Self { brace, automorphisms: symmetry.automorphism_count(), sizes }
    }
}

/// Refuses an order that is out of range.
pub fn check_order(order: usize) -> Result<()> {
    if (1..=MAX_ORDER).contains(&order) { Ok(()) } else { Err(out_of_range(order)) }
}

fn out_of_range(order: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "the order {order} is out of range: orders from 1 to {MAX_ORDER} are allowed"
    ))
}

impl Default for Census {
    fn default() -> Self {
        Self::new()
    }
}

impl Census {
    /// A census that has computed nothing yet.
    pub fn new() -> Self {
        Self {
            library: Library::default(),
            second_library: None,
            store: Store::default(),
            watch: Watch::default(),
            labels: KnownLabels::default(),
        }
    }

    /// Reports its progress to the watch, and stops when that is cancelled.
    pub fn watched_by(self, watch: Watch) -> Self {
        Self { watch, ..self }
    }

    /// Shares the labels that it finds with each census that is given the same ones.
    pub(crate) fn sharing(self, labels: KnownLabels) -> Self {
        Self { labels, ..self }
    }

    /// Takes finished work from checkpoints, and records new work.
    pub(crate) fn stored_in(self, store: Store) -> Self {
        Self { store, ..self }
    }

    /// Computes each order a second time, with relabelled groups, and fails unless both runs agree.
    pub(crate) fn double_checked(self) -> Self {
        Self { second_library: Some(Library::shuffled(1)), ..self }
    }

    /// Counts the solutions whose permutation brace has this order, from 1 to 2,401.
    pub fn count(&mut self, order: usize) -> Result<Count> {
        self.count_where(order, |_| true)
    }

    /// Counts the solutions of the wanted kinds, and the braces that give one.
    pub(crate) fn count_where(
        &mut self,
        order: usize,
        is_wanted: impl Fn(&Kind) -> bool + Sync,
    ) -> Result<Count> {
        let count = Mutex::new(Count::default());
        self.run(order, None, |found| {
            let kinds: Vec<_> = found.kinds().filter(&is_wanted).collect();
            let mut count = count.lock().unwrap_or_else(PoisonError::into_inner);
            count.braces += u64::from(!kinds.is_empty());
            kinds.into_iter().for_each(|kind| *count.by_kind.entry(kind).or_default() += 1);
            Ok(())
        })?;
        Ok(count.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// Passes on the braces of the order, group by group, in the same sequence on every run.
    pub(crate) fn braces(
        &mut self,
        order: usize,
        scope: Scope,
        mut on_group: impl FnMut(Vec<Listed>) -> Result<()>,
    ) -> Result<()> {
        let groups = self.groups(order)?;
        let stage = self.watch.stage(format!("order {order}"), groups.len());
        for compact in groups.iter().rev() {
            on_group(braces_on(&Arc::new(compact.expand()), scope, Listed::new))?;
            stage.advance()?;
        }
        Ok(())
    }
}
