//! The solutions of an order in their permanent sequence, and their labels.

use super::checkpoint::Name;
use super::sorter::Sorter;
use super::{Census, Kind};
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::{Error, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, io};

/// Tables beyond this are sorted on disk.
const BYTES_IN_MEMORY: usize = 512 << 20;

/// The permanent name `order.size.index` of an indecomposable solution. The index counts from 1
/// through the canonical tables of that order and size, ascending.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    order: usize,
    size: usize,
    index: usize,
}

impl Label {
    /// The order of the permutation brace.
    pub fn order(self) -> usize {
        self.order
    }

    /// The number of points.
    pub fn size(self) -> usize {
        self.size
    }

    /// The label after `previous`, for the next solution of the order.
    fn next(previous: Option<Self>, order: usize, size: usize) -> Self {
        let before = previous.filter(|label| label.size == size).map_or(0, |label| label.index);
        Self { order, size, index: before + 1 }
    }
}

impl FromStr for Label {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split('.').map(|part| part.parse().ok().filter(|&n| n > 0)).collect_tuple() {
            Some((Some(order), Some(size), Some(index))) => Ok(Self { order, size, index }),
            _ => Err(Error::input(format!(
                "a label is order.size.index, such as 8.4.1, not {text:?}"
            ))),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.order, self.size, self.index)
    }
}

/// The labels of one order, by fingerprint.
type ByFingerprint = Arc<FxHashMap<String, Label>>;

/// The labels found so far, by order. Clones share them.
#[derive(Clone, Default)]
pub struct KnownLabels(Arc<Mutex<FxHashMap<usize, ByFingerprint>>>);

/// A solution of the census, in canonical form.
#[derive(Clone, Debug)]
pub struct Labelled {
    pub(crate) label: Label,
    pub(crate) form: Solution,
    pub(crate) kind: Kind,
}

impl Labelled {
    /// Its label.
    pub fn label(&self) -> Label {
        self.label
    }

    /// The solution.
    pub fn solution(&self) -> &Solution {
        &self.form
    }
}

fn sorting_failed(source: io::Error) -> Error {
    Error::io(
        format!(
            "cannot sort the tables in {} (TMPDIR chooses another place)",
            std::env::temp_dir().display()
        ),
        source,
    )
}

impl Census {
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
        let sorter = Sorter::new(BYTES_IN_MEMORY);
        self.run(order, None, |found| {
            found.pairs.iter().zip(found.kinds()).try_for_each(|(pair, kind)| {
                sorter
                    .push((Canonical::of(&found.brace.solution(pair)).form, kind))
                    .map_err(sorting_failed)
            })
        })?;
        let mut sorted = sorter.finish().peekable();
        let mut previous = None;
        Ok(std::iter::from_fn(move || {
            Some(sorted.next()?.map_err(sorting_failed).and_then(|(form, kind)| {
                let label = *previous.insert(Label::next(previous, order, kind.size));
                if matches!(sorted.peek(), Some(Ok((next, _))) if *next == form) {
                    return Err(Error::Contradiction(format!(
                        "the solution {label} was found twice"
                    )));
                }
                Ok(Labelled { label, form, kind })
            }))
        }))
    }

    /// The label of an indecomposable solution. The first call for an order enumerates all of it.
    pub fn label(&mut self, solution: &Solution) -> Result<Label> {
        if !solution.is_indecomposable() {
            return Err(Error::input(
                "the solution is decomposable, and only indecomposable ones have labels",
            ));
        }
        let order = solution.order();
        let order = usize::try_from(&order).map_err(|_| super::out_of_range(&order))?;
        self.label_of(order, Canonical::of(solution).fingerprint())
    }

    /// The label of the indecomposable solution with this order and fingerprint.
    pub(crate) fn label_of(&mut self, order: usize, fingerprint: Fingerprint) -> Result<Label> {
        self.labels(order)?.get(&fingerprint.to_string()).copied().ok_or_else(|| {
            Error::Contradiction(format!(
                "the solution {fingerprint} is missing from the list of order {order}"
            ))
        })
    }

    /// The labels of an order, by fingerprint.
    pub(crate) fn labels(&mut self, order: usize) -> Result<ByFingerprint> {
        // Held throughout, so that another census that wants the order waits for it.
        let KnownLabels(shared) = self.labels.clone();
        let mut known = shared.lock().unwrap_or_else(PoisonError::into_inner);
        if let Entry::Vacant(entry) = known.entry(order) {
            let mut previous = None;
            let labelled = |(size, digest): (usize, String)| {
                (digest, *previous.insert(Label::next(previous, order, size)))
            };
            entry.insert(Arc::new(self.fingerprints(order)?.into_iter().map(labelled).collect()));
        }
        Ok(known[&order].clone())
    }

    /// The solution that has this label.
    pub fn solution(&mut self, label: Label) -> Result<Labelled> {
        let mut of_size = 0;
        for one in self.solutions(label.order)? {
            let one = one?;
            if one.label == label {
                return Ok(one);
            }
            of_size += usize::from(one.label.size == label.size);
        }
        let Label { order, size, .. } = label;
        Err(Error::input(format!(
            "no solution has the label {label}: order {order} has {of_size} of size {size}"
        )))
    }

    /// The size and fingerprint of each solution, in sequence.
    fn fingerprints(&mut self, order: usize) -> Result<Vec<(usize, String)>> {
        if let Some(recorded) = self.store.get(Name::Labels(order), &self.watch, |_| true)? {
            return Ok(recorded);
        }
        let summary = |one: Labelled| (one.kind.size, Fingerprint::of_form(&one.form).to_string());
        let fingerprints = self.solutions(order)?.map_ok(summary).try_collect()?;
        self.store.put(Name::Labels(order), &fingerprints)?;
        Ok(fingerprints)
    }
}
