//! An opened source. Its jobs are made in order, their items are filtered and worked on by all
//! threads, and the results are consumed in order.

use super::brace_item::states_brace;
use super::classes::{ClassKey, SeenClasses, classes_not_computed};
use super::enumerated::Plan;
use super::file::FileJobs;
use super::file::claims::CheckLevel;
use super::file::entry::FileEntry;
use super::formulas::{MemberJob, Overrides};
use super::item::Item;
use super::pipeline::{self, Delivery};
use super::{Input, Source, SourceKind};
use crate::algebra::table::MAX_SIZE;
use crate::engine::LabelNeed;
use crate::engine::count::CountOptions;
use crate::engine::invariant::parameter_names::ParameterNames;
use crate::engine::invariant::subject::Subject;
use crate::enumerate::Listed;
use crate::enumerate::by_size::FoundTable;
use crate::enumerate::run::checkpoint::Checkpoint;
use crate::enumerate::run::label_index::unit_of_label;
use crate::enumerate::run::labels::Labelled;
use crate::enumerate::run::shard::Shard;
use crate::enumerate::run::unit::{Effort, MAX_ORDER, Unit, Work};
use crate::families::{ClosedForm, Selection};
use crate::io::Format;
use crate::io::cell::counted;
use crate::io::read::Reader;
use crate::io::record::Header;
use crate::io::write::{CatalogueWriter, Output, render};
use crate::mutex::lock;
use crate::ranges::Ranges;
use crate::value::Fields;
use crate::{Engine, Error, Result};
use itertools::{Either, Itertools};
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

/// Above this size, all solutions are counted before they are walked.
const LARGEST_WALKED_UNANNOUNCED: usize = 11;

#[derive(Clone)]
pub struct Stream {
    pub source: Source,
    pub engine: Engine,
    /// A source of whole orders or sizes has a plan.
    pub plan: Option<Plan>,
    /// A source of closed forms has one selection for each prime.
    pub selections: Vec<Selection>,
    pub checks: CheckLevel,
    /// This is off where a running count would mingle with results on the terminal.
    pub shows_progress: bool,
    pub jobs_met: Arc<JobsMet>,
    /// Whether it or a clone has said how many solutions it walks.
    pub is_announced: Arc<AtomicBool>,
}

/// Which kinds of job the walks of a stream and of its clones have met.
#[derive(Default)]
pub struct JobsMet {
    braces: AtomicBool,
    /// These are jobs that may give a decomposable solution.
    others: AtomicBool,
}

type Jobs<'a> = Box<dyn Iterator<Item = Result<Job>> + Send + 'a>;

impl Stream {
    /// Checks the source and the engine's checkpoint. Nothing long happens before it is walked.
    pub fn open(source: Source, engine: &Engine) -> Result<Self> {
        Self::open_with(source, engine, Unit::effort)
    }

    /// The same for a count, which takes less time where it lists nothing.
    pub fn open_to_count(source: Source, engine: &Engine, options: CountOptions) -> Result<Self> {
        let lists_nothing = options.need_no_tables(&source.filter);
        Self::open_with(
            source,
            engine,
            if lists_nothing { Unit::effort_to_count } else { Unit::effort },
        )
    }

    fn open_with(source: Source, engine: &Engine, effort: fn(Unit) -> Effort) -> Result<Self> {
        let (mut engine, filter) = (engine.clone(), &source.filter);
        // A checkpoint is for whole orders, whatever filters a later run will have.
        let is_stored = engine.checkpoint.is_some() || !engine.store().others.is_empty();
        let plan = match (&source.kind, &filter.sizes) {
            (SourceKind::Orders(orders), sizes) => {
                Some(Plan::of_orders(orders, sizes.as_ref().filter(|_| !is_stored))?)
            }
            (SourceKind::Sizes, Some(sizes)) if source.is_of_all => {
                Some(Plan::of_all(sizes, source.orders_of_all.as_ref())?)
            }
            (SourceKind::Sizes, Some(sizes)) => Some(Plan::of_sizes(sizes)?),
            _ => None,
        };
        filter.check(&engine)?;
        if let Some(root) = engine.checkpoint.clone() {
            let work = plan
                .as_ref()
                .map(|plan| plan.work.clone())
                .or_else(|| work_of_labels(&source, &root));
            let own = work.map_or_else(
                || Checkpoint::existing(&root),
                |work| Checkpoint::for_work(&root, work),
            );
            engine.store().own = Some(own?);
        }
        let mut selections = Vec::new();
        match &source.kind {
            SourceKind::ClosedForms(request) => selections = request.selections(filter, &engine)?,
            SourceKind::Inputs(inputs) => {
                inputs.iter().try_for_each(|input| require_present(input, &engine))?
            }
            _ => {}
        }
        if let Some(plan) = &plan {
            engine.planned_units.clone_from(&plan.units);
            if engine.store().others.is_empty() {
                plan.warnings(effort).into_iter().for_each(|warning| engine.watch().note(warning));
            }
        }
        Ok(Self {
            source,
            engine,
            plan,
            selections,
            checks: CheckLevel::Quick,
            shows_progress: true,
            jobs_met: Arc::default(),
            is_announced: Arc::default(),
        })
    }

    /// Whether it leaves the decomposable solutions out. So does a file of braces, which is known
    /// as one only after a walk.
    pub fn is_of_indecomposables(&self) -> bool {
        let JobsMet { braces, others } = &*self.jobs_met;
        self.source.is_of_indecomposables()
            || braces.load(Ordering::Relaxed) && !others.load(Ordering::Relaxed)
    }

    /// What a count of its solutions calls one of them.
    pub fn noun(&self) -> &'static str {
        if self.is_of_indecomposables() { "indecomposable solution" } else { "solution" }
    }

    /// The files and checkpoints that it is made from, and that no output may replace or go into.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let mut inputs = self.engine.enumeration.runner.store.directories();
        inputs.extend(self.source.file_of_groups.clone());
        match &self.source.kind {
            SourceKind::Inputs(named) => {
                inputs.extend(named.iter().filter_map(|input| match input {
                    Input::File(path) => Some(path.clone()),
                    Input::Label(_) => None,
                }))
            }
            SourceKind::Items(items) => {
                let origins = items.iter().filter_map(|item| item.origin.as_ref());
                inputs.extend(origins.map(|origin| &origin.file).unique().map(PathBuf::from));
            }
            _ => {}
        }
        inputs
    }

    /// Fails at once if it is known that some solution is too large for a table.
    pub fn require_tables(&self) -> Result<()> {
        self.selections.iter().try_for_each(Selection::require_tables)
    }

    /// What a catalogue of [`Self::each`] says of itself.
    pub fn header(&self) -> Header {
        let filter = &self.source.filter;
        let described = |what: &str| {
            let narrowed = filter.in_words().map(|words| format!(" (only {words})"));
            Header {
                description: Some(what.to_owned() + &narrowed.unwrap_or_default()),
                ..Header::default()
            }
        };
        match (&self.source.kind, &self.plan) {
            // A claim has no way to write an empty set of sizes or orders.
            (SourceKind::Orders(orders), _) if *orders == Ranges::default() => Header::default(),
            _ if [&filter.sizes, &self.source.orders_of_all]
                .contains(&&Some(Ranges::default())) =>
            {
                Header::default()
            }
            (_, Some(plan)) => plan.header(filter),
            (SourceKind::ClosedForms(request), _)
                if !(self.source.is_unique && request.all_eps) =>
            {
                request.header(filter)
            }
            (SourceKind::Groups(groups), _) => described(&format!(
                "The solutions on {}",
                counted(groups.len(), "given permutation group")
            )),
            (SourceKind::Formulas(_), _) => described("The solutions of the given formulas"),
            _ if filter.in_words().is_some() => described("Some of the given solutions"),
            _ => Header::default(),
        }
    }

    /// Says once how many solutions a walk takes, or one shard of it, where that may be billions.
    pub fn announce_walk(&self, shard: Option<Shard>) -> Result<()> {
        let (units, groups) = match (&self.plan, &self.source.kind) {
            (Some(plan), _) => (&plan.units[..], &[][..]),
            (_, SourceKind::Groups(groups)) => (&[][..], &groups[..]),
            _ => return Ok(()),
        };
        let is_large = |unit: &Unit| matches!(*unit, Unit::All { size, .. } if size > LARGEST_WALKED_UNANNOUNCED);
        let may_be_long = units.iter().any(is_large)
            || groups.iter().any(|group| group.degree > LARGEST_WALKED_UNANNOUNCED);
        if !(self.source.is_of_all && may_be_long)
            || self.is_announced.swap(true, Ordering::Relaxed)
        {
            return Ok(());
        }
        let watch = self.engine.watch();
        watch.note("note: this needs the table of each solution, so they are counted first");
        let total = self.engine.enumeration.total(units, groups, shard)?;
        watch.note(format!("note: it will walk {}", counted(total, "solution")));
        Ok(())
    }

    /// Works through the jobs as [`pipeline::run`] does. That reads ahead, so each unit gets a run of
    /// its own, and its last results need not wait for the next enumeration.
    pub fn each_job<T: Send>(
        &self,
        work: impl Fn(Job) -> T + Sync,
        mut consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        self.announce_walk(None)?;
        let (mut members, mut passed_over) = (0usize, 0usize);
        let names = Arc::new(ParameterNames::default());
        let work = |mut job: Job| {
            let Job::Member(member, _) = &mut job else { return (false, Some(work(job))) };
            if let SourceKind::Inputs(_) = self.source.kind {
                member.names.insert(names.clone()).meet(&member.member);
            }
            let is_passed_over = self.source.is_search && member.is_refuted(&self.engine);
            (true, (!is_passed_over).then(|| work(job)))
        };
        let mut consume = |(is_member, done): (bool, Option<T>)| {
            members += usize::from(is_member);
            passed_over += usize::from(done.is_none());
            done.map_or(Ok(()), &mut consume)
        };
        let mut run = |jobs: Jobs| pipeline::run(jobs, Job::table_entries, work, &mut consume);
        match &self.plan {
            Some(plan) => plan.units.iter().try_for_each(|&unit| {
                let parts = self.engine.enumeration.parts_to_list(unit)?;
                parts.into_iter().try_for_each(|part| run(self.jobs_of_unit(part)))
            }),
            None => run(self.jobs()),
        }?;
        names.require_known()?;
        if self.source.is_search {
            let (members, object) = (
                counted(members, "member"),
                if self.source.states_braces() { "brace" } else { "solution" },
            );
            self.engine
                .watch()
                .note(format!("passed over as no {object}: {passed_over} of {members}"));
        }
        Ok(())
    }

    pub fn jobs(&self) -> Jobs<'_> {
        let enumeration = &self.engine.enumeration;
        match (&self.source.kind, &self.plan) {
            (_, Some(plan)) => {
                Box::new(plan.units.iter().flat_map(|&unit| self.jobs_of_unit(unit)))
            }
            (SourceKind::Groups(groups), _) => {
                let found = std::iter::once_with(|| or_error(enumeration.on_groups(groups)));
                Box::new(found.flatten().map_ok(Job::OnGroup))
            }
            (SourceKind::Formulas(family), _) => Box::new(
                or_error(MemberJob::all(family, None, self.checks))
                    .map_ok(|job| Job::Member(job, Fields::new())),
            ),
            (SourceKind::Inputs(inputs), _) => {
                let lets = Arc::new(Overrides::new(&self.source.lets, &self.source.conditions));
                let shared = lets.clone();
                let jobs = inputs.iter().flat_map(move |input| self.jobs_of(input, &shared));
                let unused = std::iter::once_with(move || self.require_used(&lets).err());
                Box::new(jobs.chain(unused.flatten().map(Err)))
            }
            (SourceKind::Items(items), _) => {
                Box::new(items.iter().map(|item| Ok(Job::Item(item.clone().into()))))
            }
            _ => Box::new(
                self.selections.iter().flat_map(Selection::solutions).map(Job::ClosedForm).map(Ok),
            ),
        }
    }

    /// Refuses the flags that no file has used, unless they may be meant for another source.
    fn require_used(&self, overrides: &Overrides) -> Result<()> {
        let (options, is_used) =
            (self.source.read_options, overrides.suits_reading.load(Ordering::Relaxed));
        match options.reading {
            Some(asked) if !is_used && !options.is_shared => Err(Error::input(format!(
                "--as {} does not apply: each entry says what it is, or has no table",
                asked.option()
            ))),
            _ => overrides.require_used(),
        }
    }

    fn jobs_of_unit(&self, unit: Unit) -> Jobs<'_> {
        Box::new(or_error(self.engine.enumeration.listed(unit)).map_ok(|listed| match listed {
            Listed::Labelled(labelled) => Job::Labelled(labelled),
            Listed::Decomposable(found) => Job::OnGroup(found),
        }))
    }

    fn jobs_of(&self, input: &Input, lets: &Arc<Overrides>) -> Jobs<'_> {
        match input {
            Input::Label(label) => {
                Box::new(std::iter::once(self.engine.labelled(*label).map(Job::Labelled)))
            }
            Input::File(path) => {
                let mut options = self.source.read_options;
                options.is_shared |=
                    matches!(&self.source.kind, SourceKind::Inputs(all) if all.len() > 1);
                let reader = Reader::open(path, options);
                Box::new(or_error(
                    reader.map(|reader| {
                        FileJobs::new(reader, lets.clone(), self.checks, &self.engine)
                    }),
                ))
            }
        }
    }

    /// The cheapest way to tell a subject's class from the others of this source.
    pub fn class_key(&self, subject: Subject) -> Result<ClassKey> {
        match (&self.source.kind, &subject.closed_form) {
            (SourceKind::ClosedForms(request), Some(closed_form)) if request.all_eps => {
                Ok(ClassKey::Representative(closed_form.representative()))
            }
            (
                SourceKind::ClosedForms(_)
                | SourceKind::Orders(_)
                | SourceKind::Sizes
                | SourceKind::Groups(_),
                _,
            ) => Ok(ClassKey::Distinct),
            _ => ClassKey::of(subject, &self.engine),
        }
    }

    /// The `nth` item, or else the only one; `several` says what is wrong if there are more.
    pub fn single(&self, nth: Option<NonZero<usize>>, several: &str) -> Result<Item> {
        let (mut chosen, mut count) = (None, 0);
        let outcome = self.each_with_violations(Ok, |item| {
            let item = item?;
            count += 1;
            if count == nth.map_or(1, NonZero::get) {
                chosen = Some(item);
            }
            match nth {
                Some(_) if chosen.is_some() => Err(Error::Cancelled),
                None if count > 1 => Err(Error::input(several)),
                _ => Ok(()),
            }
        });
        match (outcome, chosen) {
            (Ok(()), Some(item)) => Ok(item),
            (Err(Error::Cancelled), Some(item)) if nth.is_some() => Ok(item),
            (Err(error), _) => Err(error),
            (Ok(()), None) => {
                Err(Error::input(format!("the source has only {}", counted(count, "solution"))))
            }
        }
    }

    /// Does `work` on every item, on all threads, and hands the results to `consume` in order.
    /// The first violation ends the stream.
    pub fn each<T: Send>(
        &self,
        work: impl Fn(&Item) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let mut seen = SeenClasses::default();
        let with_class = |item: Item| {
            let result = work(&item)?;
            Ok((
                result,
                if self.source.is_unique {
                    self.class_key(item.subject)?
                } else {
                    ClassKey::Distinct
                },
            ))
        };
        self.each_with_violations(with_class, |found| {
            let (result, key) = found?;
            if seen.insert(key)?.ok_or_else(classes_not_computed)? {
                consume(result)
            } else {
                Ok(())
            }
        })
    }

    /// Like [`Self::each_with_violations`], and tells whether each item starts a class by `key_of`,
    /// or `None` if that is not computed. An item that is alone needs no key, so one of them waits
    /// for its key until it is known to have company.
    pub fn each_by_class<T: Send>(
        &self,
        work: impl Fn(&mut Item) -> Result<T> + Sync,
        key_of: impl Fn(Subject) -> Result<ClassKey> + Sync,
        mut consume: impl FnMut(Result<(T, Option<bool>)>) -> Result<()> + Send,
    ) -> Result<()> {
        let (mut seen, mut is_first) = (SeenClasses::default(), true);
        let mut waiting: Option<(T, Box<Subject>)> = None;
        let one_waits = AtomicBool::new(false);
        let with_class = |mut item: Item| {
            let result = work(&mut item)?;
            Ok(match one_waits.swap(true, Ordering::Relaxed) {
                true => (result, Either::Left(key_of(item.subject)?)),
                false => (result, Either::Right(Box::new(item.subject))),
            })
        };
        self.each_with_violations(with_class, |found| {
            let (result, key) = match found {
                Ok((result, Either::Right(subject))) if is_first => {
                    (waiting, is_first) = (Some((result, subject)), false);
                    return Ok(());
                }
                Ok((result, Either::Right(subject))) => (result, key_of(*subject)?),
                Ok((result, Either::Left(key))) => (result, key),
                Err(violation) => return consume(Err(violation)),
            };
            is_first = false;
            if let Some((first, subject)) = waiting.take() {
                consume(Ok((first, seen.insert(key_of(*subject)?)?)))?;
            }
            consume(Ok((result, seen.insert(key)?)))
        })?;
        waiting.map_or(Ok(()), |(alone, _)| consume(Ok((alone, Some(true)))))
    }

    /// Like [`Self::each`], but keeps repeats, and hands on each [`Error::Violation`] of the source
    /// or of `work`.
    pub fn each_with_violations<T: Send>(
        &self,
        work: impl Fn(Item) -> Result<T> + Sync,
        consume: impl FnMut(Result<T>) -> Result<()> + Send,
    ) -> Result<()> {
        let consume = &Mutex::new(consume);
        self.deliver_items(&|item| {
            let result = item.and_then(&work);
            Box::new(move || match result {
                Ok(_) | Err(Error::Violation(_)) => lock(consume)(result),
                Err(error) => Err(error),
            })
        })
    }

    /// Does `work` on each item that passes the filter, and on each error, and makes the deliveries
    /// in order. They hide the type of the results, so that the walk is compiled only once.
    fn deliver_items<'a>(
        &self,
        work: &(dyn Fn(Result<Item>) -> Delivery<'a> + Sync),
    ) -> Result<()> {
        let (engine, watch) = (&self.engine, self.engine.watch());
        self.source.filter.conditions.check_labels(engine, LabelNeed::Incidental)?;
        let stage = self.shows_progress.then(|| watch.stage("solutions", 0));
        let work_on = |item: Item| {
            let is_wanted = self.source.filter.admits(&item.subject, engine, || item.name());
            is_wanted.map(|is_wanted| is_wanted.then_some(item)).transpose().map(work)
        };
        let run = |job: Job| -> SmallVec<[Delivery; 1]> {
            if states_brace(&job) {
                self.jobs_met.braces.store(true, Ordering::Relaxed);
            } else if !matches!(job, Job::Labelled(_)) {
                self.jobs_met.others.store(true, Ordering::Relaxed);
            }
            match watch.check().and_then(|()| job.items(engine)) {
                Ok(items) => items.into_iter().filter_map(work_on).collect(),
                Err(error) => smallvec![work(Err(error))],
            }
        };
        self.each_job(run, |deliveries| {
            stage.as_ref().map_or(Ok(()), |stage| stage.advance())?;
            deliveries.into_iter().try_for_each(|deliver| deliver())
        })
    }

    /// Writes a catalogue of the items, and returns the number of its records.
    pub fn write_catalogue(
        &self,
        out: &mut Output,
        format: Format,
        with_tables: bool,
    ) -> Result<usize> {
        let with_tables = with_tables || format.needs_tables();
        if with_tables {
            self.require_tables()?;
        }
        let mut catalogue = CatalogueWriter::new(out, format, &self.header())?
            .with_differing_keys(self.source.may_have_own_keys());
        let mut count = 0;
        self.each(
            |item| render(format, item.record(format, with_tables, &self.engine)?),
            |record| catalogue.write_rendered(&record).inspect(|()| count += 1),
        )?;
        catalogue.finish().map(|_| count)
    }
}

/// The results, or else the one error.
fn or_error<T>(
    results: Result<impl Iterator<Item = Result<T>>>,
) -> impl Iterator<Item = Result<T>> {
    match results {
        Ok(results) => Either::Left(results),
        Err(error) => Either::Right(std::iter::once(Err(error))),
    }
}

/// Labels alone may begin a new checkpoint, of their orders.
fn work_of_labels(source: &Source, root: &Path) -> Option<Work> {
    let SourceKind::Inputs(inputs) = &source.kind else { return None };
    let order = |input: &Input| match input {
        Input::Label(label) => Some(label.order()).filter(|&order| order <= MAX_ORDER),
        Input::File(_) => None,
    };
    let orders = inputs.iter().map(order).collect::<Option<Vec<_>>>()?;
    let orders = orders.into_iter().sorted().dedup().collect();
    Checkpoint::existing(root).is_err().then(|| Work { orders, ..Work::default() })
}

/// Fails if an input is missing, so that this is not found after the others are worked through.
fn require_present(input: &Input, engine: &Engine) -> Result<()> {
    match input {
        Input::Label(label) => {
            let unit = unit_of_label(&engine.enumeration, *label)?;
            let plan = Plan { work: Work::default(), units: vec![unit] };
            plan.warnings(Unit::effort).into_iter().for_each(|warning| engine.note_once(warning));
            Ok(())
        }
        Input::File(path) if path == Path::new("-") => Ok(()),
        Input::File(path) => path
            .metadata()
            .map(drop)
            .map_err(|source| Error::io(format!("cannot read {}", path.display()), source)),
    }
}

pub enum Job {
    ClosedForm(ClosedForm),
    Labelled(Labelled),
    OnGroup(FoundTable),
    Entry(Box<FileEntry>),
    /// A member of a family of formulas, with the own keys of the entry that states the family.
    Member(MemberJob, Fields),
    Item(Box<Item>),
    /// What is wrong with a source as a whole. Unlike an error, it does not end the stream.
    Violation(String),
}

impl Job {
    /// The number of table entries that it may come to hold.
    fn table_entries(&self) -> usize {
        let built = |size: BigUint| {
            usize::try_from(size).ok().filter(|&size| size <= MAX_SIZE).unwrap_or(0)
        };
        let size = match self {
            Self::ClosedForm(closed_form) => built(closed_form.size()),
            Self::Labelled(Labelled { form, .. }) | Self::OnGroup(FoundTable { form, .. }) => {
                form.size()
            }
            Self::Entry(entry) => built(entry.size()),
            Self::Member(job, _) => built(job.member.size()),
            Self::Item(item) => built(item.subject.size()),
            Self::Violation(_) => 0,
        };
        size * size
    }

    pub fn items(self, engine: &Engine) -> Result<SmallVec<[Item; 1]>> {
        Ok(smallvec![match self {
            Self::ClosedForm(closed_form) => Item::of(closed_form),
            Self::Labelled(labelled) => Item::of(labelled),
            Self::OnGroup(found) => {
                let item = Item::of(found);
                item.subject.label(engine, LabelNeed::Incidental)?;
                item
            }
            Self::Entry(entry) => return entry.items(engine),
            Self::Member(job, own_keys) => {
                let is_brace = job.member.is_brace();
                let mut items = job.items(engine)?;
                if !is_brace {
                    items[0].own_keys = own_keys;
                }
                return Ok(items);
            }
            Self::Item(item) => *item,
            Self::Violation(witness) => return Err(Error::Violation(witness)),
        }])
    }
}
