//! Counting the classes of a stream, with no more work than the question needs.
//!
//! The classification answers for a whole form, and a brace for its solutions, wherever their
//! outline decides the filter and the keys. Only the rest gets tables, and none is labelled or sorted.

use super::classes::classes_not_computed;
use super::closed::outline_of;
use super::stream::Stream;
use super::supply::Supply;
use crate::census::by_order::FoundBrace;
use crate::census::enumerate::Find;
use crate::census::shard::Shard;
use crate::census::unit::Unit;
use crate::invariant::description::{Cost, ValueType};
use crate::invariant::outline::Outline;
use crate::invariant::rule::Rule;
use crate::invariant::subject::Subject;
use crate::query::condition::Decision;
use crate::query::digest::Digest;
use crate::query::tally::PerThread;
use crate::query::tally::{CountRow, Tally};
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::value::Value;
use crate::{Error, Result};
use itertools::Itertools;

/// What a count is to tell.
#[derive(Clone, Copy, Default)]
pub struct Counting<'a> {
    /// There is a row for each combination of values that these take.
    pub keys: &'a [&'static Rule<Subject>],
    pub with_digest: bool,
    /// Of a census, only the solutions that this shard finds.
    pub shard: Option<Shard>,
}

/// What a solution that passes the filter adds to a count.
pub(super) struct Counted {
    pub values: Vec<Value>,
    /// Its fingerprint, or 0 if no digest is wanted.
    pub digest: Digest,
}

/// Solutions of a census that pass the filter.
pub(super) enum Admitted<'a> {
    /// All those of one brace.
    OfBrace(Vec<Counted>),
    Alone(Counted, &'a Subject),
}

type VisitAdmitted<'a> = &'a (dyn Fn(Admitted) -> Result<()> + Sync);

impl Stream {
    /// A row for each combination of values that occurs.
    pub fn count_by(&self, counting: Counting) -> Result<Vec<CountRow>> {
        let tallies = PerThread::<Tally>::default();
        let add = |Counted { values, digest }| {
            tallies.get_or_default().borrow_mut().add_class(values, digest)
        };
        let visit = |admitted: Admitted| {
            match admitted {
                Admitted::OfBrace(all) => all.into_iter().for_each(add),
                Admitted::Alone(counted, _) => add(counted),
            }
            Ok(())
        };
        let mut tally = Tally::default();
        match (&self.plan, &self.source.supply) {
            (Some(plan), _) => self.each_admitted(&plan.units, counting, &visit)?,
            (_, Supply::Groups(groups)) if !self.needs_labels(counting) => {
                let of_table = |found| self.visit_find(Find::Table(found), counting, &visit);
                self.engine.enumeration.each_on_groups(groups, of_table)?
            }
            (_, Supply::ClosedForms(_)) if !counting.with_digest => {
                self.count_by_theorem(counting, &mut tally)?
            }
            _ => self.count_by_listing(counting, &mut tally)?,
        }
        tally.absorb(tallies.into());
        Ok(tally.into_rows(counting.with_digest))
    }

    /// Labels take an enumeration, which cannot run within another.
    fn needs_labels(&self, counting: Counting) -> bool {
        let costs = counting.keys.iter().map(|rule| rule.invariant.cost);
        costs.chain([self.source.filter.conditions.cost()]).contains(&Cost::Census)
    }

    /// Calls `visit` from any thread.
    pub(super) fn each_admitted(
        &self,
        units: &[Unit],
        counting: Counting,
        visit: VisitAdmitted,
    ) -> Result<()> {
        if !self.needs_labels(counting) {
            let of_find = |find| self.visit_find(find, counting, visit);
            let of_unit =
                |&unit| self.engine.enumeration.each_of_shard(unit, counting.shard, of_find);
            return units.iter().try_for_each(of_unit);
        }
        if counting.shard.is_some() {
            return Err(Error::input(
                "a shard alone has no labels, so it cannot be counted by label or brace; `merge` can",
            ));
        }
        let mut listing = self.clone();
        listing.plan.iter_mut().for_each(|plan| plan.units = units.to_vec());
        listing.each_with_violations(
            |item| visit(Admitted::Alone(self.counted(&item.subject, counting)?, &item.subject)),
            |done| done,
        )
    }

    fn visit_find(&self, find: Find, counting: Counting, visit: VisitAdmitted) -> Result<()> {
        match find {
            Find::Table(found) => {
                let subject = Subject::from(found);
                let counted = self.counted_if_admitted(&subject, counting)?;
                counted.map_or(Ok(()), |counted| visit(Admitted::Alone(counted, &subject)))
            }
            Find::Brace(found) => visit(Admitted::OfBrace(self.admitted_of(&found, counting)?)),
        }
    }

    fn admitted_of(&self, found: &FoundBrace, counting: Counting) -> Result<Vec<Counted>> {
        let of_pair = |(pair, profile)| {
            let outline = Outline::of_profile(found.brace.order(), profile);
            self.counted_by_outline(outline.into(), || found.brace.solution(pair), counting)
        };
        found.profiles().map(of_pair).flatten_ok().collect()
    }

    fn values(&self, subject: &Subject, counting: Counting) -> Result<Vec<Value>> {
        counting.keys.iter().map(|rule| rule.of(subject, &self.engine)).collect()
    }

    /// Of a solution of a census that has its table.
    fn counted(&self, subject: &Subject, counting: Counting) -> Result<Counted> {
        let values = self.values(subject, counting)?;
        let digest = match counting.with_digest.then(|| subject.known_fingerprint()) {
            None => Digest::default(),
            Some(Some(fingerprint)) => fingerprint.into(),
            Some(None) => Canonical::of(subject.table()?).fingerprint().into(),
        };
        Ok(Counted { values, digest })
    }

    fn counted_if_admitted(
        &self,
        subject: &Subject,
        counting: Counting,
    ) -> Result<Option<Counted>> {
        let name = || format!("a solution of size {}", subject.size());
        let is_admitted = self.source.filter.admits(subject, &self.engine, name)?;
        is_admitted.then(|| self.counted(subject, counting)).transpose()
    }

    /// Like [`Self::counted_if_admitted`], and builds the table only if the outline is not enough.
    fn counted_by_outline(
        &self,
        mut subject: Subject,
        table: impl FnOnce() -> Solution,
        counting: Counting,
    ) -> Result<Option<Counted>> {
        match self.source.filter.decide(&subject, &self.engine)? {
            Decision::No => return Ok(None),
            Decision::Yes if !counting.with_digest => {
                let values = self.values(&subject, counting)?;
                if !values.contains(&Value::NotComputed) {
                    return Ok(Some(Counted { values, digest: Digest::default() }));
                }
            }
            _ => {}
        }
        subject.set_table(table());
        self.counted_if_admitted(&subject, counting)
    }

    fn count_by_theorem(&self, counting: Counting, tally: &mut Tally) -> Result<()> {
        let has_parameters =
            counting.keys.iter().any(|rule| rule.invariant.value_type == ValueType::Record);
        let mut to_list = Vec::new();
        for (_, part) in self.selections.iter().flat_map(|selection| selection.parts()) {
            let outline = outline_of(&part);
            let values = self.values(&outline, counting)?;
            let listing_tells_more = has_parameters
                || values.contains(&Value::NotComputed) && part.require_tables().is_ok();
            if self.source.filter.decide(&outline, &self.engine)? == Decision::Yes
                && !listing_tells_more
            {
                tally.add(values, part.class_count()?, part.length(), Digest::default());
            } else {
                to_list.push(part);
            }
        }
        Self { selections: to_list, ..self.clone() }.count_by_listing(counting, tally)
    }

    /// Any source, with its repeats. A class enters the digest once.
    fn count_by_listing(&self, counting: Counting, tally: &mut Tally) -> Result<()> {
        if counting.with_digest {
            self.require_tables()?;
        }
        let digest_of = |subject: &Subject| {
            if !counting.with_digest {
                return Ok(Digest::default());
            }
            subject.table()?;
            subject.fingerprint(&self.engine)?.map(Digest::from).ok_or_else(classes_not_computed)
        };
        self.each_by_class(
            |item| Ok((self.values(&item.subject, counting)?, digest_of(&item.subject)?)),
            |subject| self.class_key(subject),
            |found| {
                let ((values, digest), is_new) = found?;
                match is_new.ok_or_else(classes_not_computed)? {
                    true => tally.add_class(values, digest),
                    false => tally.add(values, 0u8, 1u8, Digest::default()),
                }
                Ok(())
            },
        )
    }
}
