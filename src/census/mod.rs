//! Every indecomposable solution with a permutation brace of a given order, or of a given size.
//!
//! Each method is an enumerator, whose work is independent jobs. One runner does them on all
//! threads, in shards and with a checkpoint.

mod all_braces;
pub mod by_order;
pub mod by_size;
pub mod checkpoint;
pub mod directory;
pub mod enumerate;
pub mod labels;
pub mod merge;
mod runner;
mod second_run;
pub mod shard;
mod sorter;
pub mod store;
#[cfg(test)]
mod tests;
pub mod unit;

use crate::solution::Solution;
use crate::{Error, Result, Watch};
use directory::Directory;
use enumerate::{Enumeration, Find};
use labels::{Label, Labelled};
use std::sync::atomic::{AtomicU64, Ordering};
use unit::{Unit, order_out_of_range};

/// Enumerates the indecomposable solutions by the order of their permutation brace, from nothing.
/// For sizes, queries and files there is [`Engine`](crate::Engine).
///
/// It keeps the groups that it has built, so use one value for several orders. Work runs on
/// rayon's current thread pool.
///
/// ```
/// let count = p3sols::Census::new().count(16)?;
/// assert_eq!((count.braces(), count.solutions()), (64, 86));
/// # Ok::<(), p3sols::Error>(())
/// ```
#[derive(Default)]
pub struct Census {
    enumeration: Enumeration,
    directory: Directory,
}

/// The numbers of braces and solutions of one order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Count {
    braces: u64,
    solutions: u64,
}

impl Count {
    /// The number of braces that are the permutation brace of an indecomposable solution.
    pub fn braces(&self) -> u64 {
        self.braces
    }

    /// The number of isomorphism classes of solutions.
    pub fn solutions(&self) -> u64 {
        self.solutions
    }
}

impl Census {
    /// A census that has computed nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reports its progress to the watch, and stops when that is cancelled.
    pub fn watched_by(mut self, watch: Watch) -> Self {
        self.enumeration.runner.watch = watch;
        self
    }

    /// Counts the solutions whose permutation brace has this order, from 1 to 2,401.
    pub fn count(&mut self, order: usize) -> Result<Count> {
        let [braces, solutions] = [0; 2].map(AtomicU64::new);
        self.enumeration.each(Unit::Order(order), |find| {
            if let Find::Brace(found) = find {
                braces.fetch_add(u64::from(!found.pairs.is_empty()), Ordering::Relaxed);
                solutions.fetch_add(found.pairs.len() as u64, Ordering::Relaxed);
            }
            Ok(())
        })?;
        Ok(Count { braces: braces.into_inner(), solutions: solutions.into_inner() })
    }

    /// One solution from each isomorphism class with a permutation brace of this order, in the
    /// sequence of their labels. Large orders are sorted in temporary files.
    ///
    /// ```
    /// let first = p3sols::Census::new().solutions(8)?.next().unwrap()?;
    /// assert_eq!(first.label().to_string(), "8.4.1");
    /// assert_eq!(first.solution().level(), None);
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn solutions(
        &mut self,
        order: usize,
    ) -> Result<impl Iterator<Item = Result<Labelled>> + Send + use<>> {
        self.enumeration.labelled(Unit::Order(order))
    }

    /// The label of an indecomposable solution. The first call for an order and size enumerates
    /// all solutions that have both.
    pub fn label(&mut self, solution: &Solution) -> Result<Label> {
        if !solution.is_indecomposable() {
            return Err(Error::input(
                "the solution is decomposable, and only indecomposable ones have labels",
            ));
        }
        let (order, size) = (solution.order(), solution.size());
        let unit = usize::try_from(&order)
            .ok()
            .and_then(|order| self.directory.unit_for(&self.enumeration, order, size, |_| true));
        let unit = unit.ok_or_else(|| order_out_of_range(&order))?;
        self.directory.label(&self.enumeration, unit, solution.fingerprint())
    }

    /// The solution that has this label.
    pub fn solution(&mut self, label: Label) -> Result<Labelled> {
        self.directory.solution(&self.enumeration, label)
    }
}
