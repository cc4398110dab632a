//! The braces of a stream: those of its orders or files, or the permutation braces of its solutions.
//!
//! They are listed in order. All braces of an order can also be counted as they are found, on all
//! threads and in little memory.

use super::brace_item::{BraceItem, states_brace};
use super::pipeline;
use super::stream::{Job, Stream};
use crate::algebra::Point;
use crate::engine::LabelNeed;
use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::invariant::description::Cost;
use crate::engine::query::condition::Decision;
use crate::engine::query::filter::Conditions;
use crate::engine::query::key::Key;
use crate::engine::query::tally::{CountRow, Digest, PerThread, Tally};
use crate::enumerate::by_order::braces::Scope;
use crate::enumerate::run::shard::Shard;
use crate::enumerate::run::unit::{Unit, is_long_for_all_braces};
use crate::io::record::{Contents, Header};
use crate::mutex::lock;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, Mutex};

const NOT_TOLD_APART: &str = "some of these braces are too large or too hard to be told apart";

/// Which braces of a source are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhichBraces {
    /// The permutation brace of each solution, once for each class.
    OfSolutions,
    /// Every brace of the orders, or of the files, which must hold braces.
    All,
    /// Each entry of a file gives one: a brace itself, or the permutation brace of a solution.
    AsGiven,
}

/// A stream, and what is wanted of its braces.
pub struct BraceStream {
    pub stream: Stream,
    which: WhichBraces,
    conditions: Conditions,
    /// Whether each brace is replaced by its quotients.
    pub gives_quotients: bool,
}

/// What is left to do in order with the result for a brace. It is told whether that may repeat an
/// earlier class. It hides the type of the result, so that the walk is compiled only once.
type Delivery<'a> = Box<dyn FnOnce(bool) -> Result<()> + Send + 'a>;
type Work<'a> = &'a (dyn Fn(BraceItem) -> Result<Delivery<'a>> + Sync);

/// What tells a brace from others: the order and additive type, and the trace if that is computed.
type ClassOfBrace = ((BigUint, Vec<BigUint>), Option<Vec<u32>>);

impl BraceStream {
    /// The conditions are on the invariants of braces. The stream's own filter is on solutions.
    pub fn new(stream: Stream, which: WhichBraces, texts: &[String]) -> Result<Self> {
        let mut conditions = Conditions::default();
        texts.iter().try_for_each(|text| conditions.require::<BraceSubject>(text))?;
        conditions.check_labels(&stream.engine, LabelNeed::Unasked)?;
        stream.require_tables()?;
        let which = if stream.source.states_braces() { WhichBraces::All } else { which };
        Ok(Self { stream, which, conditions, gives_quotients: false })
    }

    /// The orders that were asked for, whichever method finds their braces.
    pub fn orders(&self) -> Option<&[usize]> {
        let plan = self.stream.plan.as_ref().filter(|plan| plan.is_by_order())?;
        Some(&plan.work.orders)
    }

    /// The orders to enumerate, if each is enumerated whole and not by way of a size.
    fn whole_orders(&self) -> Option<Vec<usize>> {
        let order = |unit: &Unit| if let Unit::Order(order) = *unit { Some(order) } else { None };
        self.stream.plan.as_ref()?.units.iter().map(order).collect()
    }

    /// What a catalogue of these braces says of itself.
    pub fn header(&self) -> Header {
        let what = match (self.orders(), self.which) {
            _ if let Some(orders) = &self.stream.source.orders_of_all => {
                format!("The permutation braces of the given solutions, of order {orders}")
            }
            (Some(orders), WhichBraces::All) => {
                format!("The braces of order {}", orders.iter().join(", "))
            }
            (Some(orders), _) => format!(
                "The permutation braces of indecomposable solutions, of order {}",
                orders.iter().join(", ")
            ),
            (None, WhichBraces::OfSolutions) => {
                "The permutation braces of the given solutions".into()
            }
            (None, _) => "The given braces".into(),
        };
        let conditions = self.conditions.text().map(|text| format!("where {text}"));
        let filters = self.stream.source.filter.in_words().into_iter().chain(conditions).join(", ");
        let description =
            if filters.is_empty() { what } else { format!("{what} (only {filters})") };
        Header { contents: Contents::Braces, description: Some(description), ..Header::default() }
    }

    /// Does `work` on every brace, on all threads, and hands the results to `consume` in order.
    pub fn each<T: Send>(
        &self,
        work: impl Fn(BraceItem) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let consume = &Mutex::new(consume);
        self.deliver(&|item| {
            let done = work(item)?;
            Ok(Box::new(move |may_repeat| {
                if may_repeat {
                    self.stream.engine.note_once(format!("note: {NOT_TOLD_APART}, and may repeat"));
                }
                lock(consume)(done)
            }))
        })
    }

    /// A row for each combination of values that occurs. Without keys there is one, also for 0.
    pub fn count_by(&self, keys: BraceKeys) -> Result<Vec<CountRow>> {
        let (tally, engine) = (&Mutex::new(Tally::default()), &self.stream.engine);
        if keys.is_empty() {
            lock(tally).add(Vec::new(), 0u8, 0u8, Digest::default());
        }
        self.deliver(&|item| {
            let values = keys.iter().map(|key| key.of(&item.subject, engine)).try_collect()?;
            Ok(Box::new(move |may_repeat| {
                if may_repeat {
                    return Err(Error::input(format!(
                        "{NOT_TOLD_APART}, so they cannot be counted"
                    )));
                }
                lock(tally).add_class(values, Digest::default());
                Ok(())
            }))
        })?;
        Ok(std::mem::take(&mut *lock(tally)).into_rows(false))
    }

    fn deliver(&self, work: Work) -> Result<()> {
        if !self.gives_quotients {
            return self.each_of_source(work);
        }
        self.each_of_source(&|item| {
            Ok(Box::new(move |may_repeat| {
                let (quotients, entries) =
                    (item.quotients(&self.stream.engine)?, item.brace()?.order().pow(2));
                pipeline::run(quotients, |_| entries, work, |deliver| deliver?(may_repeat))
            }))
        })
    }

    fn each_of_source(&self, work: Work) -> Result<()> {
        self.conditions.check_labels(&self.stream.engine, LabelNeed::Incidental)?;
        let Some(orders) = self.whole_orders() else { return self.each_of_jobs(work) };
        orders.into_iter().try_for_each(|order| self.each_of_order(order, work))
    }

    fn each_of_order(&self, order: usize, work: Work) -> Result<()> {
        let engine = &self.stream.engine;
        let scope = if self.which == WhichBraces::All { Scope::All } else { Scope::Permutation };
        if scope == Scope::All {
            self.warn_of_all_braces(order);
        }
        let work_if_wanted = |subject: BraceSubject| {
            let item = subject.into();
            self.wants(&item)?.then(|| work(item)).transpose()
        };
        engine.enumeration.braces(order, scope, BraceSubject::enumerated, |on_group| {
            let description = Arc::default();
            let sharing = on_group.into_iter().map(|mut subject| {
                subject.group_description = Arc::clone(&description);
                Ok(subject)
            });
            pipeline::run(
                sharing,
                |_| order * order,
                work_if_wanted,
                |wanted| wanted?.map_or(Ok(()), |deliver| deliver(false)),
            )
        })
    }

    fn each_of_jobs(&self, work: Work) -> Result<()> {
        let with_class = |item: BraceItem| Ok((self.class_of(&item.subject)?, work(item)?));
        let run =
            |job| -> Result<Vec<_>> { self.items_of(job)?.into_iter().map(with_class).collect() };
        // Each order and additive type has its traces so far, and `None` once one was not computed.
        let mut seen: FxHashMap<_, FxHashSet<Option<Vec<u32>>>> = FxHashMap::default();
        self.stream.each_job(run, |results| {
            results?.into_iter().try_for_each(|(class, deliver)| {
                let Some((shape, trace)) = class else { return deliver(false) };
                let traces = seen.entry(shape).or_default();
                let may_repeat = traces.contains(&None) || trace.is_none() && !traces.is_empty();
                let is_unknown = trace.is_none();
                if traces.insert(trace) || is_unknown { deliver(may_repeat) } else { Ok(()) }
            })
        })
    }

    /// The class of a brace, or `None` where repeats are kept.
    fn class_of(&self, subject: &BraceSubject) -> Result<Option<ClassOfBrace>> {
        if self.which != WhichBraces::OfSolutions {
            return Ok(None);
        }
        let trace = subject.symmetry_if_easy(&self.stream.engine)?.map(|found| found.trace.clone());
        Ok(Some(((subject.order.clone(), subject.additive_type.clone()), trace)))
    }

    /// The braces of a job that are wanted.
    fn items_of(&self, job: Job) -> Result<Vec<BraceItem>> {
        let Stream { engine, source, .. } = &self.stream;
        engine.watch().check()?;
        let mut items = Vec::new();
        if states_brace(&job) || self.which == WhichBraces::All {
            let item = BraceItem::stated_by(job, engine)?;
            let is_meant =
                self.which != WhichBraces::OfSolutions || item.brace()?.gives_solutions();
            items.extend((is_meant && self.passes_flags(&item)?).then_some(item));
        } else {
            for solution in job.items(engine)? {
                if source.filter.admits(&solution.subject, engine, || solution.name())? {
                    let subject = BraceSubject::of_solution(&solution.subject, engine)?;
                    let description = Some(format!("the permutation brace of {}", solution.name()));
                    items.push(BraceItem {
                        origin: solution.origin,
                        description,
                        ..subject.into()
                    });
                }
            }
        }
        let if_wanted =
            |item| self.meets_conditions(&item).map(|yes| yes.then_some(item)).transpose();
        items.into_iter().filter_map(if_wanted).collect()
    }

    fn warn_of_all_braces(&self, order: usize) {
        if is_long_for_all_braces(order) {
            self.stream.engine.watch().note(format!(
                "note: order {order} has a great many braces, and finding all may take very long"
            ));
        }
    }

    /// The greatest cost of an invariant that these keys, the conditions or the flags may need.
    fn cost(&self, keys: BraceKeys) -> Cost {
        let of_sizes = self.stream.source.filter.sizes.as_ref().map(|_| Cost::Search);
        let of_conditions = [self.conditions.cost()];
        let costs = keys.iter().map(Key::cost).chain(of_conditions).chain(of_sizes);
        costs.max().unwrap_or(Cost::Table)
    }

    /// Whether a brace of an order passes the flags and the conditions.
    fn wants(&self, item: &BraceItem) -> Result<bool> {
        Ok(self.passes_flags(item)? && self.meets_conditions(item)?)
    }

    /// Whether it has the level, and a solution of a size, that the stream's filter asks for.
    fn passes_flags(&self, item: &BraceItem) -> Result<bool> {
        let Stream { engine, source, .. } = &self.stream;
        let filter = &source.filter;
        if !filter.levels.is_empty() && !filter.admits_level(item.brace()?.level()) {
            return Ok(false);
        }
        if filter.only_indecomposable && !item.brace()?.gives_solutions() {
            return Ok(false);
        }
        if filter.sizes.is_none() {
            return Ok(true);
        }
        let sizes = item.subject.solution_sizes(engine)?;
        let sizes = sizes.ok_or_else(|| not_computed(item, "solution_sizes"))?;
        Ok(sizes.into_iter().any(|size| filter.admits_size(&size.into())))
    }

    /// A condition that stays open is an error, so that nothing is guessed.
    fn meets_conditions(&self, item: &BraceItem) -> Result<bool> {
        match self.conditions.decide(&item.subject, &self.stream.engine)? {
            Decision::Open(key) => Err(not_computed(item, &key)),
            decision => Ok(decision == Decision::Yes),
        }
    }

    /// Whether [`Self::count_all`] can tell these keys and conditions. Names take an enumeration,
    /// which cannot run within another.
    pub fn can_count_all(&self, keys: BraceKeys) -> bool {
        self.whole_orders().is_some() && self.cost(keys) < Cost::Enumeration
    }

    /// A row for each combination of values that occurs among all braces of the orders, or among
    /// those of one shard. If the engine makes a second run, its rows must be the same.
    pub fn count_all(&self, keys: BraceKeys, shard: Option<Shard>) -> Result<Vec<CountRow>> {
        let orders = self.whole_orders().filter(|_| self.can_count_all(keys)).ok_or_else(|| {
            Error::input(
                "all braces are counted for --order alone, and not by their names; `p3sols braces --all` does the rest",
            )
        })?;
        let (engine, mut all) = (&self.stream.engine, Tally::default());
        for order in orders {
            self.warn_of_all_braces(order);
            let first = self.tally_of_order(order, keys, shard, None)?;
            if let Some(seed) = engine.enumeration.runner.second_seed {
                let second = self.tally_of_order(order, keys, shard, Some(seed))?;
                let count = agreed(&first, &second, order)?;
                engine.watch().note(format!(
                    "order {order}: a second run on relabelled groups found the same {count} braces, row by row"
                ));
            }
            all.absorb(first);
        }
        Ok(all.into_rows(false))
    }

    fn tally_of_order(
        &self,
        order: usize,
        keys: BraceKeys,
        shard: Option<Shard>,
        seed: Option<u64>,
    ) -> Result<Tally> {
        let (engine, tallies) = (&self.stream.engine, PerThread::<Tally>::default());
        let needs_automorphisms = self.cost(keys) >= Cost::Search;
        let count = |brace, automorphisms: &[Vec<Point>]| {
            let item = BraceItem::from(match needs_automorphisms {
                true => BraceSubject::with_automorphisms(brace, automorphisms),
                false => BraceSubject::from(brace),
            });
            if self.wants(&item)? {
                let values = keys.iter().map(|key| key.of(&item.subject, engine)).try_collect()?;
                tallies.get_or_default().borrow_mut().add_class(values, Digest::default());
            }
            Ok(())
        };
        engine.enumeration.each_brace(order, shard, seed, count)?;
        Ok(tallies.into())
    }
}

fn not_computed(item: &BraceItem, key: &str) -> Error {
    Error::input(format!("{}: the condition needs {key}, which is not computed", item.name()))
}

type BraceKeys<'a> = &'a [Key<BraceSubject>];

pub fn no_checkpoint_of_all_braces() -> Error {
    Error::input(
        "a count of all braces has no checkpoint; split it by --shard, whose rows add up to the whole",
    )
}

/// The number of braces, if two runs have the same rows.
fn agreed(first: &Tally, second: &Tally, order: usize) -> Result<BigUint> {
    let [ours, theirs] = [first, second].map(Tally::classes);
    if first == second {
        return Ok(ours);
    }
    Err(Error::Contradiction(format!(
        "order {order}: the first run found {ours} braces and the second {theirs}, and their rows differ"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_whose_rows_differ_are_a_contradiction() {
        let run = |counts: [u8; 2]| {
            let mut tally = Tally::default();
            tally.add(vec![true.into()], counts[0], counts[0], Digest::default());
            tally.add(vec![false.into()], counts[1], counts[1], Digest::default());
            tally
        };
        assert_eq!(agreed(&run([1, 2]), &run([1, 2]), 4).unwrap(), 3u8.into());
        assert!(matches!(agreed(&run([1, 2]), &run([2, 1]), 4), Err(Error::Contradiction(_))));
    }
}
