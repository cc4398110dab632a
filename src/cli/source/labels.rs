//! Labels for solutions that come from elsewhere, and the labels that a catalogue states.

use super::filter::Filter;
use super::orders::parse_orders;
use super::{Item, SourceArgs};
use crate::Result;
use crate::census::checkpoint::{Checkpoint, Store};
use crate::census::effort::{Effort, effort};
use crate::census::labels::Label;
use crate::census::{Census, MAX_ORDER};
use crate::cli::options::Options;
use crate::cli::present::table::cell;
use crate::solution::canonical::Fingerprint;
use crate::value::Fields;
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

/// What an indecomposable solution's label is looked up by.
pub struct LabelKey(BigUint, Fingerprint);

impl LabelKey {
    /// `None` if the item has a label already, or can have none.
    pub fn of(item: &Item) -> Result<Option<Self>> {
        let is_wanted =
            item.label.is_none() && item.can_have_table() && item.is_indecomposable()?;
        is_wanted.then(|| Ok(Self(item.order()?, item.fingerprint()?))).transpose()
    }
}

/// Finds labels, enumerating each order once, and only if that is quick or was asked for.
pub struct Labeller<'a> {
    census: Census,
    in_checkpoint: Vec<usize>,
    is_patient: bool,
    declined: FxHashSet<BigUint>,
    options: &'a Options,
}

impl<'a> Labeller<'a> {
    fn new(own: Option<Checkpoint>, is_patient: bool, options: &'a Options) -> Self {
        let in_checkpoint = own.as_ref().map_or(Vec::new(), |own| own.orders().to_vec());
        let census = options.census().stored_in(Store { own, others: Vec::new() });
        Self { census, in_checkpoint, is_patient, declined: FxHashSet::default(), options }
    }

    /// The order, if it is to be enumerated.
    fn accept(&self, order: &BigUint) -> Option<usize> {
        let order = usize::try_from(order).ok().filter(|order| (1..=MAX_ORDER).contains(order))?;
        (self.is_patient || effort(order) == Effort::Seconds || self.in_checkpoint.contains(&order))
            .then_some(order)
    }

    /// Says once for each order why its solutions get no label.
    pub fn label(&mut self, key: Option<LabelKey>) -> Result<Option<Label>> {
        let Some(LabelKey(order, fingerprint)) = key else { return Ok(None) };
        if let Some(order) = self.accept(&order) {
            return self.census.label_of(order, fingerprint).map(Some);
        }
        if self.declined.insert(order.clone()) {
            self.options.note(match order > MAX_ORDER.into() {
                true => format!("note: no labels at order {order}: they exist up to order {MAX_ORDER}"),
                false => format!(
                    "note: no labels at order {order}: enumerating it would take long; add --all-labels to wait, or --checkpoint DIR of a finished run"
                ),
            });
        }
        Ok(None)
    }
}

/// The labels that the records of one file state.
pub struct StatedLabels<'a> {
    labeller: Labeller<'a>,
    /// Each with the level that its record states. Stated levels and fingerprints are checked
    /// against the tables elsewhere.
    met: FxHashMap<Label, Option<usize>>,
}

/// The outcome of checking a claim.
pub enum Verdict {
    Holds,
    Fails(String),
    /// It would take long, or the record lacks what is needed.
    Unchecked,
}

/// The label that a record states, if it has the form of one.
pub fn stated_label(stated: &Fields) -> Option<Label> {
    stated.get("label")?.as_text()?.parse().ok()
}

impl<'a> StatedLabels<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { labeller: Labeller::new(None, false, options), met: FxHashMap::default() }
    }

    /// Whether a record's label belongs to its fingerprint.
    pub fn check(&mut self, stated: &Fields) -> Result<Verdict> {
        let fingerprint = stated.get("fingerprint").and_then(|value| value.as_text());
        let Some((label, fingerprint)) = stated_label(stated).zip(fingerprint) else {
            return Ok(Verdict::Unchecked);
        };
        let level = stated.get("level").and_then(|level| level.as_integer()?.try_into().ok());
        self.met.insert(label, level);
        let Some(order) = self.labeller.accept(&label.order().into()) else {
            return Ok(Verdict::Unchecked);
        };
        Ok(match self.labeller.census.labels(order)?.get(fingerprint) {
            Some(&found) if found == label => Verdict::Holds,
            _ => Verdict::Fails(format!(
                "the label {label} does not belong to the fingerprint {}",
                fingerprint.escape_debug()
            )),
        })
    }

    /// Whether the file's `entries` records are all those of a claim `{order: …}`.
    pub fn check_complete(&mut self, claim: &Fields, entries: usize) -> Result<Verdict> {
        let (mut orders, mut filter) = (Vec::new(), Filter::default());
        for (key, value) in claim.iter() {
            if key == "order" {
                orders = parse_orders(&cell(key, value))?;
            } else if !filter.set(key, value)? {
                return Ok(Verdict::Unchecked);
            }
        }
        if orders.is_empty()
            || orders.iter().any(|&order| self.labeller.accept(&order.into()).is_none())
        {
            return Ok(Verdict::Unchecked);
        }
        let mut total = 0;
        for order in orders {
            let census = &mut self.labeller.census;
            // The labels are known by now, and tell the size but not the level.
            let expected = match claim.get("level") {
                Some(_) => census
                    .count_where(order, |kind| filter.admits_kind(kind.size, kind.level))?
                    .solutions(),
                None => census
                    .labels(order)?
                    .values()
                    .filter(|label| filter.admits_kind(label.size(), None))
                    .count() as u64,
            };
            let is_claimed = |(label, level): &(&Label, &Option<usize>)| {
                label.order() == order && filter.admits_kind(label.size(), **level)
            };
            let found = self.met.iter().filter(is_claimed).count() as u64;
            if found != expected {
                return Ok(Verdict::Fails(format!(
                    "the catalogue claims to be complete, but has {found} of the {expected} labels of order {order}"
                )));
            }
            total += expected;
        }
        Ok(match total == entries as u64 {
            true => Verdict::Holds,
            false => Verdict::Fails(format!(
                "the catalogue has {entries} entries, but is complete with {total}"
            )),
        })
    }
}

/// How hard to try for labels.
#[derive(clap::Args)]
pub struct LabelArgs {
    /// Find every label, also where enumerating the order takes minutes or more
    #[arg(long)]
    all_labels: bool,
}

impl LabelArgs {
    /// Takes `--checkpoint` over from a source that has no use for it.
    pub fn open<'a>(&self, source: &mut SourceArgs, options: &'a Options) -> Result<Labeller<'a>> {
        let checkpoint =
            if source.orders.is_given() { None } else { source.orders.run.checkpoint.take() };
        Ok(Labeller::new(
            checkpoint.as_deref().map(Checkpoint::existing).transpose()?,
            self.all_labels,
            options,
        ))
    }
}
