//! How work is done, and what is remembered between questions.

use crate::census::directory::Directory;
use crate::census::enumerate::Enumeration;
use crate::census::labels::{Label, Labelled};
use crate::census::store::Store;
use crate::census::unit::{Effort, LARGEST_SIZE, MAX_ORDER, Unit};
use crate::solution::canonical::Fingerprint;
use crate::{Result, Watch};
use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

/// Up to this size a label is found whenever one is asked for.
const LARGEST_ALWAYS_LABELLED: usize = 31;

/// Answers questions about a [`Source`](crate::Source) or one of its items.
///
/// It remembers the groups and labels that it has found, and its clones share them. It works on
/// all cores, so do not call it from within a parallel iterator of rayon.
///
/// ```
/// use p3sols::{Engine, Source};
///
/// let simple = Source::sizes([8]).filter("simple")?;
/// let engine = Engine::new();
/// for item in engine.items(&simple)? {
///     assert!(engine.invariant(&item?, "level")?.is_none());
/// }
/// assert_eq!(engine.count(&Source::sizes([6]))?, 10u8.into());
/// # Ok::<(), p3sols::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Engine {
    pub(crate) enumeration: Enumeration,
    directory: Directory,
    /// A source opens it as the store of `enumeration`.
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) waits_for_labels: bool,
    pub(crate) waits_for_tables: bool,
    /// What the source enumerates anyway, so that its labels are not too much to ask.
    pub(crate) accepted: Vec<Unit>,
    said: Arc<Mutex<FxHashSet<String>>>,
}

/// How much a label is worth waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Nobody asked for it, so it may cost next to nothing.
    Unasked,
    /// It is checked or added in passing.
    InPassing,
    /// It was asked for.
    Asked,
}

impl Engine {
    /// An engine that has computed nothing yet, shows no progress, and gives
    /// [`Value::NotComputed`](crate::Value::NotComputed) for what would take long.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reports its progress and notes to the watch, and stops when that is cancelled.
    pub fn watched_by(mut self, watch: Watch) -> Self {
        self.enumeration.runner.watch = watch;
        self
    }

    /// Finds every label, also where that takes minutes or more.
    pub fn waiting_for_labels(self) -> Self {
        Self { waits_for_labels: true, ..self }
    }

    /// Finds every canonical table, also the rare ones that take very long.
    pub fn waiting_for_tables(self) -> Self {
        Self { waits_for_tables: true, ..self }
    }

    /// Records the finished work of whole orders or sizes in this directory, and takes up what is
    /// there. Any other source takes its labels from it.
    pub fn with_checkpoint(self, directory: impl Into<PathBuf>) -> Self {
        Self { checkpoint: Some(directory.into()), ..self }
    }

    /// Does each enumeration a second time, on groups relabelled by the seed, and fails with
    /// [`Error::Contradiction`](crate::Error::Contradiction) unless both runs agree.
    pub fn double_checked(mut self, seed: u64) -> Self {
        self.enumeration.runner.second_seed = Some(seed);
        self
    }

    pub(crate) fn watch(&self) -> &Watch {
        &self.enumeration.runner.watch
    }

    pub(crate) fn store(&mut self) -> &mut Store {
        &mut self.enumeration.runner.store
    }

    /// Says something that many solutions would repeat.
    pub(crate) fn note_once(&self, note: String) {
        if self.said.lock().unwrap_or_else(PoisonError::into_inner).insert(note.clone()) {
            self.watch().note(note);
        }
    }

    /// Whether enumerating the unit is worth it.
    pub(crate) fn reaches(&self, reach: Reach, unit: Unit) -> bool {
        let is_small = matches!(unit, Unit::Size(size) | Unit::SizeAndOrder { size, .. } if size <= LARGEST_ALWAYS_LABELLED);
        let limit = match (reach, self.waits_for_labels) {
            (Reach::Unasked, false) => Effort::Instant,
            (Reach::Unasked, true) => Effort::Minutes,
            (Reach::Asked, false) if is_small => Effort::Hours,
            (_, false) => Effort::Seconds,
            (_, true) => Effort::Hours,
        };
        unit.effort() <= limit || self.enumeration.runner.store.units().any(|stored| stored == unit)
    }

    /// The unit that would give the labels of this order and size, if it is within reach.
    pub(crate) fn unit_within(&self, reach: Reach, order: &BigUint, size: usize) -> Option<Unit> {
        let order = usize::try_from(order).ok()?;
        let covers = |unit: &Unit| unit.covers(order, size);
        let is_affordable =
            |&unit: &Unit| self.reaches(reach, unit) || self.accepted.iter().any(covers);
        self.directory.unit_for(&self.enumeration, order, size, is_affordable)
    }

    /// Says once for each order why `what` is not computed there.
    pub(crate) fn explain_no_label(&self, what: &str, order: &BigUint, size: usize) {
        let is_in_range =
            usize::try_from(order).is_ok_and(|order| Unit::cheapest(order, size).is_some());
        self.note_once(match is_in_range {
            true => format!(
                "note: no {what} at order {order}: enumerating it would take long; add --all-labels to wait, or --checkpoint DIR of a finished run"
            ),
            false => format!(
                "note: no {what} at order {order}: labels are found up to order {MAX_ORDER}, and up to size {LARGEST_SIZE}"
            ),
        });
    }

    /// The label of an indecomposable solution of the unit.
    pub(crate) fn label_in(&self, unit: Unit, fingerprint: Fingerprint) -> Result<Label> {
        self.directory.label(&self.enumeration, unit, fingerprint)
    }

    /// All labels of a unit, in no sequence.
    pub(crate) fn labels_of(&self, unit: Unit) -> Result<Vec<Label>> {
        self.directory
            .with_labels(&self.enumeration, unit, |labels| labels.values().copied().collect())
    }

    /// The solution that has this label.
    pub(crate) fn labelled(&self, label: Label) -> Result<Labelled> {
        self.directory.solution(&self.enumeration, label)
    }
}
