//! Counting the classes of a stream, with no more work than the question needs.
//!
//! The classification answers for a whole form, and a brace for its solutions, wherever their
//! outline decides the filter and the keys. Only the rest gets tables, and none is labelled.

use super::classes::classes_not_computed;
use super::closed::outline_of;
use super::stream::Stream;
use super::supply::Supply;
use crate::brace::Brace;
use crate::brace::of_solution::LARGEST_TABULATED;
use crate::census::enumerate::Find;
use crate::census::unit::{Effort, Unit};
use crate::invariant::description::{Cost, ValueType};
use crate::invariant::rule::Rule;
use crate::invariant::subject::{Outline, Subject};
use crate::query::condition::Decision;
use crate::query::tally::{CountRow, Tally};
use crate::solution::Solution;
use crate::value::{Known, Value};
use crate::{Error, Result};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::{Mutex, PoisonError};

/// Braces are told apart by their tables unasked while those have no more entries than this.
const MOST_ENTRIES_OF_BRACES: usize = 1 << 27;

type Keys<'a> = &'a [&'static Rule<Subject>];

/// The numbers at one order.
pub struct OrderCount {
    pub order: usize,
    /// Those that give a solution which passes the filter.
    pub braces: Known<usize>,
    pub solutions: usize,
}

/// Solutions that pass the filter, each with the values of the keys.
enum Admitted {
    /// All those of one brace.
    OfBrace(Vec<Vec<Value>>),
    Alone(Vec<Value>, Box<Subject>),
}

impl Stream {
    /// A row for each combination of values that occurs.
    pub fn count_by(&self, keys: Keys) -> Result<Vec<CountRow>> {
        let mut tally = Tally::default();
        match (&self.plan, &self.source.supply) {
            (Some(plan), _) => {
                self.each_admitted(&plan.units, keys, |admitted| match admitted {
                    Admitted::OfBrace(all) => {
                        all.into_iter().for_each(|values| tally.add(values, 1u8, 1u8))
                    }
                    Admitted::Alone(values, _) => tally.add(values, 1u8, 1u8),
                })?
            }
            (_, Supply::ClosedForms(_)) => self.count_by_theorem(keys, &mut tally)?,
            _ => self.count_by_listing(keys, &mut tally)?,
        }
        Ok(tally.into_rows())
    }

    /// The braces and solutions of one of the plan's orders.
    pub fn count_order(&self, order: usize) -> Result<OrderCount> {
        let has_order = |unit: &&Unit| matches!(**unit, Unit::Order(its) | Unit::SizeAndOrder { order: its, .. } if its == order);
        let units =
            self.plan.iter().flat_map(|plan| &plan.units).filter(has_order).copied().collect_vec();
        let (mut braces, mut solutions, mut without_brace) = (0, 0, Vec::new());
        self.each_admitted(&units, &[], |admitted| match admitted {
            Admitted::OfBrace(all) => {
                braces += usize::from(!all.is_empty());
                solutions += all.len();
            }
            Admitted::Alone(_, subject) => {
                solutions += 1;
                without_brace.extend(subject.table().ok().map(Solution::pack));
            }
        })?;
        let braces = self.distinct_braces(order, &without_brace)?.map(|others| braces + others);
        Ok(OrderCount { order, braces, solutions })
    }

    /// How many permutation braces these packed solutions have.
    fn distinct_braces(&self, order: usize, tables: &[Vec<u8>]) -> Result<Known<usize>> {
        if tables.len() < 2 {
            return Ok(Known::Is(tables.len()));
        }
        if order > LARGEST_TABULATED {
            self.engine
                .note_once(format!("note: braces are not counted above order {LARGEST_TABULATED}"));
            return Ok(Known::NotComputed);
        }
        let is_quick = tables.len() * order * order <= MOST_ENTRIES_OF_BRACES
            || Unit::Order(order).effort() < Effort::Hours;
        if !is_quick && !self.engine.waits_for_tables {
            self.engine.note_once("note: braces are not counted where that would take long; add --wait to wait for it".into());
            return Ok(Known::NotComputed);
        }
        let stage = self
            .engine
            .watch()
            .stage(format!("order {order}, telling the braces apart"), tables.len());
        let trace = |packed: &Vec<u8>| {
            let brace = Brace::of_solution(&Solution::unpack(packed))?;
            stage.advance().map(|()| brace.symmetry().trace)
        };
        Ok(Known::Is(tables.par_iter().map(trace).collect::<Result<FxHashSet<_>>>()?.len()))
    }

    fn values(&self, subject: &Subject, keys: Keys) -> Result<Vec<Value>> {
        keys.iter().map(|rule| rule.of(subject, &self.engine)).collect()
    }

    /// The values of a solution that passes the filter.
    fn values_if_admitted(&self, subject: &Subject, keys: Keys) -> Result<Option<Vec<Value>>> {
        let name = || format!("a solution of size {}", subject.size());
        self.source
            .filter
            .admits(subject, &self.engine, name)?
            .then(|| self.values(subject, keys))
            .transpose()
    }

    fn each_admitted(
        &self,
        units: &[Unit],
        keys: Keys,
        visit: impl FnMut(Admitted) + Send,
    ) -> Result<()> {
        let visit = Mutex::new(visit);
        let hand_on = |admitted| visit.lock().unwrap_or_else(PoisonError::into_inner)(admitted);
        // Labels take an enumeration, which cannot run within another.
        if keys
            .iter()
            .map(|rule| rule.invariant.cost)
            .chain([self.source.filter.cost()])
            .contains(&Cost::Census)
        {
            let mut listing = self.clone();
            listing.plan.iter_mut().for_each(|plan| plan.units = units.to_vec());
            return listing.each_with_violations(
                |item| Ok(Admitted::Alone(self.values(&item.subject, keys)?, item.subject.into())),
                |admitted| admitted.map(hand_on),
            );
        }
        let of_find = |find| {
            match find {
                Find::Table(found) => {
                    let subject = Subject::from(found);
                    if let Some(values) = self.values_if_admitted(&subject, keys)? {
                        hand_on(Admitted::Alone(values, subject.into()));
                    }
                }
                Find::Brace(found) => {
                    let of_pair = |(pair, profile)| {
                        let outline = Outline::of_profile(found.brace.order(), profile);
                        self.values_by_outline(outline.into(), || found.brace.solution(pair), keys)
                            .transpose()
                    };
                    hand_on(Admitted::OfBrace(found.profiles().filter_map(of_pair).try_collect()?));
                }
            }
            Ok::<_, Error>(())
        };
        units.iter().try_for_each(|&unit| self.engine.enumeration.each(unit, of_find))
    }

    /// Like [`Self::values_if_admitted`], and builds the table only if the outline leaves a doubt.
    fn values_by_outline(
        &self,
        mut subject: Subject,
        table: impl FnOnce() -> Solution,
        keys: Keys,
    ) -> Result<Option<Vec<Value>>> {
        match self.source.filter.decide(&subject, &self.engine)? {
            Decision::No => return Ok(None),
            Decision::Yes => {
                let values = self.values(&subject, keys)?;
                if !values.contains(&Value::NotComputed) {
                    return Ok(Some(values));
                }
            }
            Decision::Open(_) => {}
        }
        subject.set_table(table());
        self.values_if_admitted(&subject, keys)
    }

    fn count_by_theorem(&self, keys: Keys, tally: &mut Tally) -> Result<()> {
        let has_parameters = keys.iter().any(|rule| rule.invariant.value_type == ValueType::Record);
        let mut to_list = Vec::new();
        for (_, part) in self.selections.iter().flat_map(|selection| selection.parts()) {
            let outline = outline_of(&part);
            let values = self.values(&outline, keys)?;
            let listing_tells_more = has_parameters
                || values.contains(&Value::NotComputed) && part.require_tables().is_ok();
            if self.source.filter.decide(&outline, &self.engine)? == Decision::Yes
                && !listing_tells_more
            {
                tally.add(values, part.class_count()?, part.length());
            } else {
                to_list.push(part);
            }
        }
        Self { selections: to_list, ..self.clone() }.count_by_listing(keys, tally)
    }

    fn count_by_listing(&self, keys: Keys, tally: &mut Tally) -> Result<()> {
        self.each_by_class(
            |item| self.values(&item.subject, keys),
            |subject| self.class_key(subject),
            |found| {
                let (values, is_new) = found?;
                tally.add(values, is_new.ok_or_else(classes_not_computed)?, 1u8);
                Ok(())
            },
        )
    }
}
