//! Counting the classes of a stream, with no more work than the question needs.
//!
//! The classification answers for a whole form, and a brace for its solutions, wherever their
//! outline decides the filter and the keys. A size or a group is counted by its lattices, wherever those
//! decide them. Only the rest gets tables, and none is labelled or sorted.
//!
//! The braces of an order are counted too. The enumeration by order meets each once. That by size
//! meets only solutions, so their braces are built and told apart afterwards.

use crate::brace::Brace;
use crate::brace::of_solution::LARGEST_TABULATED;
use crate::engine::invariant::counted::CountedSolutions;
use crate::engine::invariant::description::{Cost, Invariant};
use crate::engine::invariant::subject::{Outline, Subject};
use crate::engine::query::condition::Decision;
use crate::engine::query::filter::Filter;
use crate::engine::query::key::Key;
use crate::engine::query::tally::{CountRow, Digest, PerThread, Tally};
use crate::engine::source::SourceKind;
use crate::engine::source::classes::classes_not_computed;
use crate::engine::source::closed::outline_of;
use crate::engine::source::item::Item;
use crate::engine::source::stream::Stream;
use crate::enumerate::Find;
use crate::enumerate::by_order::FoundBrace;
use crate::enumerate::run::shard::Shard;
use crate::enumerate::run::unit::{Effort, Unit};
use crate::io::write::to_json;
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::value::{Known, Value};
use crate::{Error, Result};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// What a count is to tell.
#[derive(Clone, Copy, Default)]
pub struct CountOptions<'a> {
    /// There is a row for each combination of values that these take.
    pub keys: &'a [Key<Subject>],
    pub with_digest: bool,
    /// Only the solutions that this shard of an enumeration finds are counted.
    pub shard: Option<Shard>,
}

impl CountOptions<'_> {
    /// Whether the group and the lattice decide all that the count asks of a solution.
    pub fn need_no_tables(self, filter: &Filter) -> bool {
        let is_decided = |invariant: &Invariant| invariant.is_decided_by_lattice;
        !self.with_digest
            && filter.levels.is_empty()
            && filter.conditions.needs_only(is_decided)
            && self.keys.iter().all(|key| key.needs_only(is_decided))
    }
}

/// What a solution that passes the filter adds to a count.
struct Counted {
    pub values: Vec<Value>,
    /// Its fingerprint, or 0 if no digest is wanted.
    pub digest: Digest,
}

/// Solutions of an enumeration that pass the filter.
enum Admitted<'a> {
    /// The solutions of one brace come together.
    OfBrace(Vec<Counted>),
    Alone(Counted, &'a Subject),
    /// This many solutions were counted, and never built.
    Many(Counted, u128),
}

type VisitAdmitted<'a> = &'a (dyn Fn(Admitted) -> Result<()> + Sync);

impl Stream {
    /// A row for each combination of values that occurs.
    pub fn count_by(&self, options: CountOptions) -> Result<Vec<CountRow>> {
        let tallies = PerThread::<Tally>::default();
        let add = |Counted { values, digest }| {
            tallies.get_or_default().borrow_mut().add_class(values, digest)
        };
        let visit = |admitted: Admitted| {
            match admitted {
                Admitted::OfBrace(all) => all.into_iter().for_each(add),
                Admitted::Alone(counted, _) => add(counted),
                Admitted::Many(Counted { values, digest }, classes) => {
                    tallies.get_or_default().borrow_mut().add(values, classes, classes, digest)
                }
            }
            Ok(())
        };
        let mut tally = Tally::default();
        let (enumeration, of_find) =
            (&self.engine.enumeration, |find| self.visit_find(find, options, &visit));
        let needs_no_tables = options.need_no_tables(&self.source.filter);
        if !needs_no_tables {
            self.announce_walk(options.shard)?;
        }
        match (&self.plan, &self.source.kind) {
            (Some(plan), _) if needs_no_tables => {
                let of_unit = |&unit| enumeration.count(unit, options.shard, &of_find);
                plan.units.iter().try_for_each(of_unit)?
            }
            (Some(plan), _) => self.each_admitted(&plan.units, options, &visit)?,
            (_, SourceKind::Groups(groups)) if needs_no_tables => {
                enumeration.count_on_groups(groups, &of_find)?
            }
            (_, SourceKind::Groups(groups)) if !self.needs_labels(options) => {
                enumeration.each_on_groups(groups, |found| of_find(Find::Table(found)))?
            }
            (_, SourceKind::ClosedForms(_)) if !options.with_digest => {
                self.count_by_theorem(options, &mut tally)?
            }
            _ if options.keys.iter().any(Key::has_parameter) => {
                self.count_by_parameters(options, &mut tally)?
            }
            _ => self.count_by_listing(options, &mut tally)?,
        }
        tally.absorb(tallies.into());
        Ok(tally.into_rows(options.with_digest))
    }

    /// Labels take an enumeration, which cannot run within another.
    fn needs_labels(&self, options: CountOptions) -> bool {
        let costs = options.keys.iter().map(Key::cost);
        costs.chain([self.source.filter.conditions.cost()]).contains(&Cost::Enumeration)
    }

    /// Calls `visit` from any thread.
    fn each_admitted(
        &self,
        units: &[Unit],
        options: CountOptions,
        visit: VisitAdmitted,
    ) -> Result<()> {
        if !self.needs_labels(options) {
            let of_find = |find| self.visit_find(find, options, visit);
            let of_unit =
                |&unit| self.engine.enumeration.each_of_shard(unit, options.shard, of_find);
            return units.iter().try_for_each(of_unit);
        }
        if options.shard.is_some() {
            return Err(Error::input(
                "a shard alone has no labels, so it cannot be counted by label or brace; `merge` can",
            ));
        }
        let mut listing = self.clone();
        listing.plan.iter_mut().for_each(|plan| plan.units = units.to_vec());
        listing.each_with_violations(
            |item| visit(Admitted::Alone(self.counted(&item.subject, options)?, &item.subject)),
            |done| done,
        )
    }

    fn visit_find(&self, find: Find, options: CountOptions, visit: VisitAdmitted) -> Result<()> {
        match find {
            Find::Table(found) => {
                let subject = Subject::from(found);
                let counted = self.counted_if_admitted(&subject, options)?;
                counted.map_or(Ok(()), |counted| visit(Admitted::Alone(counted, &subject)))
            }
            Find::Brace(found) => visit(Admitted::OfBrace(self.admitted_of(&found, options)?)),
            Find::Numbers(on) => {
                let on = Arc::new(on);
                on.counts.iter().enumerate().try_for_each(|(row, (_, classes))| {
                    let subject = CountedSolutions { on: on.clone(), row }.into();
                    let counted = self.counted_if_admitted(&subject, options)?;
                    counted.map_or(Ok(()), |counted| visit(Admitted::Many(counted, *classes)))
                })
            }
        }
    }

    fn admitted_of(&self, found: &FoundBrace, options: CountOptions) -> Result<Vec<Counted>> {
        // The level in a profile costs a tenth of the whole enumeration.
        if options.keys.is_empty()
            && !options.with_digest
            && self.source.filter.in_words().is_none()
        {
            let plain = |_| Counted { values: Vec::new(), digest: Digest::default() };
            return Ok(found.pairs.iter().map(plain).collect());
        }
        let of_pair = |(pair, profile)| {
            let outline = Outline::of_profile(found.brace.order(), profile);
            self.counted_by_outline(outline.into(), || found.brace.solution(pair), options)
        };
        found.profiles().map(of_pair).flatten_ok().collect()
    }

    fn values(&self, subject: &Subject, options: CountOptions) -> Result<Vec<Value>> {
        options.keys.iter().map(|key| key.of(subject, &self.engine)).collect()
    }

    /// What an enumerated solution adds to a count, once it has its table.
    fn counted(&self, subject: &Subject, options: CountOptions) -> Result<Counted> {
        let values = self.values(subject, options)?;
        let digest = match options.with_digest.then(|| subject.known_fingerprint()) {
            None => Digest::default(),
            Some(Some(fingerprint)) => fingerprint.into(),
            Some(None) => Canonical::of(subject.table()?).fingerprint().into(),
        };
        Ok(Counted { values, digest })
    }

    fn counted_if_admitted(
        &self,
        subject: &Subject,
        options: CountOptions,
    ) -> Result<Option<Counted>> {
        let name = || format!("a solution of size {}", subject.size());
        let is_admitted = self.source.filter.admits(subject, &self.engine, name)?;
        is_admitted.then(|| self.counted(subject, options)).transpose()
    }

    /// Like [`Self::counted_if_admitted`], and builds the table only if the outline is not enough.
    fn counted_by_outline(
        &self,
        mut subject: Subject,
        table: impl FnOnce() -> Solution,
        options: CountOptions,
    ) -> Result<Option<Counted>> {
        match self.source.filter.decide(&subject, &self.engine)? {
            Decision::No => return Ok(None),
            Decision::Yes if !options.with_digest => {
                let values = self.values(&subject, options)?;
                if !values.contains(&Value::NotComputed) {
                    return Ok(Some(Counted { values, digest: Digest::default() }));
                }
            }
            _ => {}
        }
        subject.set_table(table());
        self.counted_if_admitted(&subject, options)
    }

    fn count_by_theorem(&self, options: CountOptions, tally: &mut Tally) -> Result<()> {
        let has_parameters = options.keys.iter().any(|key| key.name() == "parameters");
        let mut to_list = Vec::new();
        for (_, part) in self.selections.iter().flat_map(|selection| selection.parts()) {
            let outline = outline_of(&part);
            let values = self.values(&outline, options)?;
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
        Self { selections: to_list, ..self.clone() }.count_by_listing(options, tally)
    }

    /// Isomorphic members of a family may differ in their parameters, so each row has its own classes.
    fn count_by_parameters(&self, options: CountOptions, tally: &mut Tally) -> Result<()> {
        let mut seen = FxHashSet::default();
        self.each(
            |Item { subject, .. }| {
                let values = self.values(subject, options)?;
                Ok((values, subject.fingerprint(&self.engine)?.ok_or_else(classes_not_computed)?))
            },
            |(values, class)| {
                match seen.insert((to_json(&values.clone().into()), class)) {
                    true => tally.add_class(values, class.into()),
                    false => tally.add(values, 0u8, 1u8, Digest::default()),
                }
                Ok(())
            },
        )
    }

    /// Counts any source, which may have repeats. A class enters the digest once.
    fn count_by_listing(&self, options: CountOptions, tally: &mut Tally) -> Result<()> {
        if options.with_digest {
            self.require_tables()?;
        }
        let digest_of = |subject: &Subject| {
            if !options.with_digest {
                return Ok(Digest::default());
            }
            subject.table()?;
            subject.fingerprint(&self.engine)?.map(Digest::from).ok_or_else(classes_not_computed)
        };
        self.each_by_class(
            |item| Ok((self.values(&item.subject, options)?, digest_of(&item.subject)?)),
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

    /// The braces and solutions of one of the plan's orders. The keys of `options` are ignored.
    pub fn count_order(&self, order: usize, options: CountOptions) -> Result<OrderCount> {
        let has_order = |unit: &&Unit| matches!(**unit, Unit::Order(its) | Unit::SizeAndOrder { order: its, .. } if its == order);
        let units =
            self.plan.iter().flat_map(|plan| &plan.units).filter(has_order).copied().collect_vec();
        let (sums, most_tables) = (PerThread::<Sums>::default(), self.most_braces_to_build(order));
        self.each_admitted(&units, CountOptions { keys: &[], ..options }, &|admitted| {
            let mut sums = sums.get_or_default().borrow_mut();
            match admitted {
                Admitted::OfBrace(all) => {
                    sums.braces += usize::from(!all.is_empty());
                    sums.solutions += all.len();
                    sums.digest += all.iter().map(|counted| counted.digest).sum();
                }
                Admitted::Alone(counted, subject) => {
                    sums.solutions += 1;
                    sums.digest += counted.digest;
                    sums.without_brace += 1;
                    if sums.without_brace <= most_tables {
                        sums.tables.push(subject.table()?.pack());
                    }
                }
                Admitted::Many(..) => unreachable!("the braces of an order are told by tables"),
            }
            Ok(())
        })?;
        let mut all = Sums::default();
        for mut part in sums.into_iter().map(|part| part.into_inner()) {
            all.braces += part.braces;
            all.solutions += part.solutions;
            all.digest += part.digest;
            all.without_brace += part.without_brace;
            all.tables.append(&mut part.tables);
        }
        let others = match all.without_brace {
            0 => Known::Is(0),
            // Two shards of a size may meet the same brace, so their numbers would not add up.
            _ if options.shard.is_some() => Known::NotComputed,
            1 => Known::Is(1),
            count if count <= most_tables => Known::Is(self.distinct_braces(order, &all.tables)?),
            _ => {
                self.engine.note_once(match order > LARGEST_TABULATED {
                    true => format!("note: braces are not counted above order {LARGEST_TABULATED}"),
                    false => "note: braces are not counted where that would take long; add --wait to wait for it".into(),
                });
                Known::NotComputed
            }
        };
        Ok(OrderCount {
            order,
            braces: others.map(|others| all.braces + others),
            solutions: all.solutions,
            digest: options.with_digest.then_some(all.digest),
        })
    }

    /// How many braces of this order are worth building from their solutions, only to count them.
    fn most_braces_to_build(&self, order: usize) -> usize {
        if order > LARGEST_TABULATED {
            0
        } else if self.engine.waits_for_tables || Unit::Order(order).effort() < Effort::Hours {
            usize::MAX
        } else {
            MOST_ENTRIES_OF_BRACES / (order * order)
        }
    }

    /// How many permutation braces these packed solutions have.
    fn distinct_braces(&self, order: usize, tables: &[Vec<u8>]) -> Result<usize> {
        let stage = self
            .engine
            .watch()
            .stage(format!("order {order}, telling the braces apart"), tables.len());
        let trace = |packed: &Vec<u8>| {
            let brace = Brace::of_solution(&Solution::unpack(packed))?;
            stage.advance().map(|()| brace.symmetry().trace)
        };
        Ok(tables.par_iter().map(trace).collect::<Result<FxHashSet<_>>>()?.len())
    }
}

/// Braces are told apart by their tables unasked while those have no more entries than this.
const MOST_ENTRIES_OF_BRACES: usize = 1 << 27;

/// The numbers at one order.
pub struct OrderCount {
    pub order: usize,
    /// The number of braces that give a solution which passes the filter.
    pub braces: Known<usize>,
    pub solutions: usize,
    pub digest: Option<Digest>,
}

/// What one thread has met.
#[derive(Default)]
struct Sums {
    braces: usize,
    solutions: usize,
    digest: Digest,
    /// How many solutions came without their brace.
    without_brace: usize,
    /// Their packed tables, as far as their braces may yet be told apart.
    tables: Vec<Vec<u8>>,
}
