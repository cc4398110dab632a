//! The permutation braces of a stream, or every brace of its orders or files.

use super::entry;
use super::item::Item;
use super::job::Job;
use super::pipeline;
use super::stream::Stream;
use crate::algebra::search::Symmetry;
use crate::brace::Brace;
use crate::brace::enumerate::Scope;
use crate::brace::of_solution::LARGEST_TABULATED;
use crate::census::unit::{Unit, is_long_for_all_braces};
use crate::format::record::{BraceRecord, Origin};
use crate::value::{Fields, Value};
use crate::{Error, Result};
use rustc_hash::FxHashSet;

type Sink<'a> = &'a mut (dyn FnMut(BraceRecord) -> Result<()> + Send);

/// One brace of a listing.
struct Listed {
    brace: Brace,
    record: BraceRecord,
    /// The sizes of the indecomposable solutions that it gives, one for each class.
    sizes: Vec<usize>,
}

impl Listed {
    fn new(brace: Brace, symmetry: &Symmetry) -> Self {
        let pairs = brace.pairs(&symmetry.automorphisms);
        let sizes: Vec<_> = pairs.iter().map(|pair| brace.order() / pair.subgroup.len()).collect();
        let record = BraceRecord {
            order: brace.order().into(),
            additive_type: brace.additive_type().into_iter().map(Into::into).collect(),
            automorphisms: Some(symmetry.automorphism_count()),
            extra: Fields::new().with("solution_count", sizes.len()),
            ..BraceRecord::default()
        };
        Self { brace, record, sizes }
    }

    fn into_record(self, description: String, with_tables: bool) -> BraceRecord {
        let tables = with_tables.then(|| self.brace.canonical_tables().into());
        BraceRecord { multiplicative_group: Some(description), tables, ..self.record }
    }
}

/// The trace by which its class is known, and its record.
fn describe(brace: Brace, source: Option<Origin>, with_tables: bool) -> (Vec<u32>, BraceRecord) {
    let (symmetry, description) = (brace.symmetry(), brace.group().description());
    let record = Listed::new(brace, &symmetry).into_record(description, with_tables);
    (symmetry.trace, BraceRecord { source, ..record })
}

impl Stream {
    /// With `all`, also the braces that give no indecomposable solution.
    pub fn each_brace(&self, all: bool, with_tables: bool, sink: Sink) -> Result<()> {
        self.require_tables()?;
        let whole_order =
            |unit: &Unit| if let Unit::Order(order) = *unit { Some(order) } else { None };
        let orders = self
            .plan
            .as_ref()
            .and_then(|plan| plan.units.iter().map(whole_order).collect::<Option<Vec<_>>>());
        match orders.filter(|_| !self.source.filter.has_condition()) {
            Some(orders) => orders
                .into_iter()
                .try_for_each(|order| self.of_order(order, all, with_tables, sink)),
            None if all || self.source.states_braces() => self.of_files(with_tables, sink),
            None => self.of_solutions(with_tables, sink),
        }
    }

    fn of_order(&self, order: usize, all: bool, with_tables: bool, sink: Sink) -> Result<()> {
        if all && is_long_for_all_braces(order) {
            self.engine.watch().note(format!(
                "note: order {order} has a great many braces, and --all will take very long"
            ));
        }
        let filter = &self.source.filter;
        let is_wanted = |Listed { brace, sizes, .. }: &Listed| {
            filter.admits_level(brace.level())
                && (sizes.is_empty() || sizes.iter().any(|&size| filter.admits_size(&size.into())))
        };
        let scope = if all { Scope::All } else { Scope::Permutation };
        self.engine.enumeration.braces(order, scope, Listed::new, |braces| {
            let description =
                braces.first().map(|first| first.brace.group().description()).unwrap_or_default();
            braces
                .into_iter()
                .filter(is_wanted)
                .try_for_each(|listed| sink(listed.into_record(description.clone(), with_tables)))
        })
    }

    fn of_files(&self, with_tables: bool, sink: Sink) -> Result<()> {
        let of_job = |job| match job {
            Job::Entry(read) => {
                let brace = entry::brace(&read.entry)?;
                let is_wanted = self.source.filter.admits_level(brace.level());
                Ok(is_wanted.then(|| describe(brace, Some(read.entry.origin()), with_tables).1))
            }
            Job::Member(job) => {
                let brace = job.brace(&self.engine)?;
                let is_wanted = self.source.filter.admits_level(brace.level());
                Ok(is_wanted.then(|| describe(brace, Some(job.origin()), with_tables).1))
            }
            Job::Violation(witness) => Err(Error::Violation(witness)),
            _ => Err(Error::input("this source has solutions, not braces")),
        };
        pipeline::run(self.jobs(), Job::weight, of_job, |record| record?.map_or(Ok(()), &mut *sink))
    }

    /// Each brace once. One too large for tables has only its order and additive type, and may repeat.
    fn of_solutions(&self, with_tables: bool, sink: Sink) -> Result<()> {
        let of_item = |item: &Item| {
            let (source, order) = (item.origin.clone(), item.subject.order()?.clone());
            if order > LARGEST_TABULATED.into() && !with_tables {
                let extra = Fields::new().with("solution_count", Value::NotComputed);
                let additive_type = item.subject.additive_type()?;
                return Ok((
                    None,
                    BraceRecord { order, additive_type, source, extra, ..BraceRecord::default() },
                ));
            }
            let brace = Brace::of_solution(item.solution()?)
                .map_err(|error| Error::input(format!("{}: {error}", item.name())))?;
            let (trace, record) = describe(brace, source, with_tables);
            Ok((Some(trace), record))
        };
        let mut seen = FxHashSet::default();
        self.each(of_item, |(trace, record)| {
            if trace.is_none_or(|trace| seen.insert(trace)) { sink(record) } else { Ok(()) }
        })
    }
}
