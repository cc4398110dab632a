//! From a solution to its label and back. Each unit is enumerated once for each direction.

use super::checkpoint::FileName;
use super::labels::{Label, Labelled};
use super::unit::{LARGEST_SIZE, MAX_ORDER, Unit};
use crate::enumerate::Enumeration;
use crate::mutex::lock;
use crate::solution::canonical::Fingerprint;
use crate::solution::classes::Classes;
use crate::{Error, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex};

/// The labels and tables of the units enumerated so far. Clones share them.
///
/// A lock is held while a unit is enumerated, so that others who want it wait. So none of this may
/// be called from one of rayon's threads.
#[derive(Clone, Default)]
pub struct LabelIndex {
    labels: Arc<Mutex<FxHashMap<Unit, FxHashMap<Fingerprint, Label>>>>,
    tables: Arc<Mutex<FxHashMap<Unit, TablesOfUnit>>>,
}

/// The tables of a unit, on disk if they are many.
#[derive(Default)]
struct TablesOfUnit {
    tables: Classes,
    /// For each order and size, the places of its tables.
    places: FxHashMap<(usize, usize), std::ops::Range<usize>>,
}

impl LabelIndex {
    /// The unit to ask for the labels of this order and size: one whose labels are known, one of a
    /// checkpoint, or else the cheapest if that is affordable.
    pub fn unit_for(
        &self,
        enumeration: &Enumeration,
        order: usize,
        size: usize,
        is_affordable: impl FnOnce(&Unit) -> bool,
    ) -> Option<Unit> {
        let is_known = |unit: &Unit| lock(&self.labels).contains_key(unit);
        let units = [Unit::Order(order), Unit::Size(size), Unit::SizeAndOrder { size, order }];
        let known = units.into_iter().find(is_known);
        known.or_else(|| stored_or_cheapest(enumeration, order, size, is_affordable))
    }

    /// The label of an indecomposable solution of the unit.
    pub fn label(
        &self,
        enumeration: &Enumeration,
        unit: Unit,
        fingerprint: Fingerprint,
    ) -> Result<Label> {
        self.with_labels(enumeration, unit, |labels| labels.get(&fingerprint).copied())?.ok_or_else(
            || {
                Error::Contradiction(format!(
                    "the solution {fingerprint} is missing from the list of {unit}"
                ))
            },
        )
    }

    /// Shows `look` the labels of a unit.
    pub fn with_labels<T>(
        &self,
        enumeration: &Enumeration,
        unit: Unit,
        look: impl FnOnce(&FxHashMap<Fingerprint, Label>) -> T,
    ) -> Result<T> {
        let mut known = lock(&self.labels);
        let labels = match known.entry(unit) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(labels_of(enumeration, unit)?),
        };
        Ok(look(labels))
    }

    /// The solution that has this label.
    pub fn solution(&self, enumeration: &Enumeration, label: Label) -> Result<Labelled> {
        let (order, size) = (label.order(), label.size());
        let unit = unit_of_label(enumeration, label)?;
        let mut tables = lock(&self.tables);
        let of_unit = match tables.entry(unit) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(TablesOfUnit::of(enumeration, unit)?),
        };
        let mut places = of_unit.places.get(&(order, size)).cloned().unwrap_or_default();
        let count = places.len();
        let place = places.nth(label.index() - 1).ok_or_else(|| {
            Error::input(format!(
                "no solution has the label {label}: order {order} has {count} of size {size}"
            ))
        })?;
        Ok(Labelled { label, form: of_unit.tables.get(place)?, profile: None })
    }
}

fn stored_or_cheapest(
    enumeration: &Enumeration,
    order: usize,
    size: usize,
    is_affordable: impl FnOnce(&Unit) -> bool,
) -> Option<Unit> {
    let (store, cheapest) = (&enumeration.runner.store, Unit::cheapest(order, size));
    match store.units().find(|unit| unit.covers(order, size)) {
        // A checkpoint asks for labels at any cost, but one that holds only counts cannot give them.
        Some(stored) if store.has_only_numbers(stored) => cheapest,
        Some(stored) => Some(stored),
        None => cheapest.filter(is_affordable),
    }
}

/// The unit to enumerate for a label: that of a checkpoint, or else the cheapest. A label that
/// cannot exist, or is out of range, is refused at once.
pub fn unit_of_label(enumeration: &Enumeration, label: Label) -> Result<Unit> {
    let (order, size) = (label.order(), label.size());
    if !order.is_multiple_of(size) {
        return Err(Error::input(format!(
            "no solution has the label {label}: its size must divide its order, and {size} does not divide {order}"
        )));
    }
    stored_or_cheapest(enumeration, order, size, |_| true).ok_or_else(|| {
        Error::input(format!(
            "the label {label} is out of range: its size must be at most {LARGEST_SIZE}, or its order at most {MAX_ORDER}"
        ))
    })
}

impl TablesOfUnit {
    fn of(enumeration: &Enumeration, unit: Unit) -> Result<Self> {
        let mut of_unit = Self::default();
        for labelled in enumeration.labelled(unit)? {
            let Labelled { label, form, .. } = labelled?;
            let place = of_unit.tables.insert(&form)?.class;
            of_unit.places.entry((label.order(), label.size())).or_insert(place..place).end =
                place + 1;
        }
        Ok(of_unit)
    }
}

/// The label of each fingerprint of a unit. A checkpoint records the fingerprints in the sequence of
/// their labels, each with its size if the unit is an order, and otherwise with its order.
fn labels_of(enumeration: &Enumeration, unit: Unit) -> Result<FxHashMap<Fingerprint, Label>> {
    let (store, watch) = (&enumeration.runner.store, &enumeration.runner.watch);
    let summary = |Labelled { label, form, .. }| {
        let other = if matches!(unit, Unit::Order(_)) { label.size() } else { label.order() };
        (other, Fingerprint::of_form(&form).to_string())
    };
    let make = || enumeration.labelled(unit)?.map_ok(summary).collect::<Result<Vec<_>>>();
    let recorded = store.get_or_make(FileName::Labels(unit), watch, |_| true, make)?;
    let mut previous = None;
    let labelled = |(other, digest): (usize, String)| {
        let (order, size) = match unit {
            Unit::Order(order) => (order, other),
            Unit::Size(size) | Unit::SizeAndOrder { size, .. } | Unit::All { size, .. } => {
                (other, size)
            }
        };
        let fingerprint =
            Fingerprint::from_hexadecimal(&digest).expect("the checksum vouches for it");
        (fingerprint, *previous.insert(Label::next(previous, order, size)))
    };
    Ok(recorded.into_iter().map(labelled).collect())
}
