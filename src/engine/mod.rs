//! The engine, which answers every question about solutions and braces.
//!
//! A question opens a [`Source`] as a stream of items, keeps those that pass its filter, and asks
//! for their invariants. The engine holds the options of that work, and the labels found so far.

pub mod columns;
pub mod compare;
pub mod construct;
pub mod count;
pub mod invariant;
pub mod query;
pub mod source;
pub mod verify;

use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::engine::query::key::keys_to_count_by;
use crate::engine::query::tally::CountRow;
use crate::engine::source::braces::{BraceStream, WhichBraces, no_checkpoint_of_all_braces};
use crate::engine::source::formulas::{Overrides, formulas_in};
use crate::engine::source::stream::Stream;
use crate::enumerate::Enumeration;
use crate::enumerate::run::checkpoint::Store;
use crate::enumerate::run::label_index::LabelIndex;
use crate::enumerate::run::labels::{Label, Labelled};
use crate::enumerate::run::unit::{Effort, LARGEST_SIZE, MAX_ORDER, Unit};
use crate::io::Format;
use crate::io::write::Output;
use crate::mutex::lock;
use crate::solution::canonical::Fingerprint;
use crate::{
    Brace, Error, Fields, FormulaFamily, Item, Result, Source, Value, Verification, VerifyOptions,
    Watch,
};
use columns::{Columns, all_invariants};
use compare::{Comparison, compare};
use count::CountOptions;
use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

/// Up to this size a label is found whenever one is asked for.
const LARGEST_ALWAYS_LABELLED: usize = 31;

/// How many [`Items`] may wait for their reader.
const ITEMS_AHEAD: usize = 64;

/// Answers questions about a [`Source`] or one of its items.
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
    label_index: LabelIndex,
    /// A source opens it as the store of `enumeration`.
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) waits_for_labels: bool,
    pub(crate) waits_for_tables: bool,
    gives_digests: bool,
    /// The source enumerates these anyway, so their labels are not too much to ask.
    pub(crate) planned_units: Vec<Unit>,
    notes_given: Arc<Mutex<FxHashSet<String>>>,
}

/// How much a label is worth waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelNeed {
    /// Nobody asked for it, so it may cost next to nothing.
    Unasked,
    /// It is checked or added beside other work, so it may take seconds.
    Incidental,
    /// It was asked for.
    Asked,
}

impl Engine {
    /// An engine that has computed nothing yet, shows no progress, and gives
    /// [`Value::NotComputed`] for what would take long.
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
    /// [`Error::Contradiction`] unless both runs agree.
    pub fn double_checked(mut self, seed: u64) -> Self {
        self.enumeration.runner.second_seed = Some(seed);
        self
    }

    /// Gives each row of a [count](Self::count_by) its [`Digest`](crate::Digest). That takes the
    /// canonical table of every solution.
    pub fn with_digests(self) -> Self {
        Self { gives_digests: true, ..self }
    }
}

/// The questions.
impl Engine {
    /// The solutions of a source.
    pub fn items(&self, source: &Source) -> Result<Items> {
        Items::of(Stream::open(source.clone(), self)?)
    }

    /// Does `work` on each solution of a source, on all cores, and hands the results to `consume` in
    /// order. The first error ends it. `work` gets an engine that knows what the source enumerates.
    ///
    /// ```
    /// use p3sols::{Engine, Source};
    ///
    /// let mut names = Vec::new();
    /// Engine::new().for_each(&Source::sizes([3]), |item, _| Ok(item.name()), |name| Ok(names.push(name)))?;
    /// assert_eq!(names, ["3.3.1"]);
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn for_each<T: Send>(
        &self,
        source: &Source,
        work: impl Fn(&Item, &Engine) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let stream = Stream::open(source.clone(), self)?;
        stream.each(|item| work(item, &stream.engine), consume)
    }

    /// The values of an item in these columns.
    pub fn row(&self, item: &Item, columns: &Columns) -> Result<Fields> {
        columns.row(item, self)
    }

    /// One of the [invariants](crate::invariants) of an item.
    pub fn invariant(&self, item: &Item, key: &str) -> Result<Value> {
        Subject::rule(key)?.of(&item.subject, self)
    }

    /// The images of 0, 1, … under an isomorphism between two items, if there is one. It is checked
    /// on every pair.
    pub fn isomorphism(&self, from: &Item, onto: &Item) -> Result<Option<Vec<usize>>> {
        Ok(match compare([&from.subject, &onto.subject], self)? {
            Comparison::Isomorphic(map) => Some(map.into_iter().map(usize::from).collect()),
            Comparison::Different(_) => None,
        })
    }

    /// Generators of an item's automorphism group, each as the images of 0, 1, ….
    pub fn automorphism_generators(&self, item: &Item) -> Result<Vec<Vec<usize>>> {
        let plain = |map: Vec<_>| map.into_iter().map(usize::from).collect();
        Ok(item.subject.canonical(self)?.automorphism_generators().into_iter().map(plain).collect())
    }

    /// Every invariant of an item. Those that would take long are not computed.
    pub fn invariants(&self, item: &Item) -> Result<Fields> {
        all_invariants(&item.subject, self)
    }

    /// The number of isomorphism classes in a source.
    pub fn count(&self, source: &Source) -> Result<BigUint> {
        Ok(self.count_by(source, &[""; 0])?.into_iter().map(|row| row.classes).sum())
    }

    /// The numbers of classes, with a row for each combination of values that these invariants take.
    ///
    /// ```
    /// use p3sols::{Engine, Source, Value};
    ///
    /// let rows = Engine::new().count_by(&Source::sizes([4]), &["simple"])?;
    /// assert_eq!((&rows[1].values[0], &rows[1].classes), (&Value::Bool(true), &2u8.into()));
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn count_by(&self, source: &Source, keys: &[impl AsRef<str>]) -> Result<Vec<CountRow>> {
        let keys = &keys_to_count_by(keys)?;
        let options = CountOptions { keys, with_digest: self.gives_digests, shard: None };
        Stream::open_to_count(source.clone(), self, options)?.count_by(options)
    }

    /// The numbers of all braces of these orders, whether or not they give a solution: in `classes`,
    /// with a row for each combination of values that some [invariants](crate::brace_invariants) take.
    ///
    /// ```
    /// let rows = p3sols::Engine::new().count_all_braces([8], &["order"])?;
    /// assert_eq!(rows[0].classes, 27u8.into());
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn count_all_braces(
        &self,
        orders: impl IntoIterator<Item = usize>,
        keys: &[impl AsRef<str>],
    ) -> Result<Vec<CountRow>> {
        if self.checkpoint.is_some() {
            return Err(no_checkpoint_of_all_braces());
        }
        let stream = Stream::open(Source::orders(orders), self)?;
        BraceStream::new(stream, WhichBraces::All, &[])?.count_all(&keys_to_count_by(keys)?, None)
    }

    /// Writes a catalogue, and returns the number of its records. The name ends in `.yaml`,
    /// `.json`, `.jsonl`, `.csv` or `.g`, and then perhaps in `.gz` or `.bz2`. The file appears only
    /// once it is whole. A file of the source, or a place in the checkpoint, is refused.
    pub fn write(&self, source: &Source, path: impl AsRef<Path>) -> Result<usize> {
        let path = path.as_ref();
        let format =
            Format::from_path(path).filter(|format| format.is_data()).ok_or_else(|| {
                Error::input(format!(
                    "the name {} must end in .yaml, .json, .jsonl, .csv or .g",
                    path.display()
                ))
            })?;
        let stream = Stream::open(source.clone(), self)?;
        let mut out = Output::create(Some(path), &stream.inputs())?;
        let count = stream.write_catalogue(&mut out, format, source.has_tables)?;
        out.commit().map(|()| count)
    }

    /// One of the [invariants](crate::brace_invariants) of a brace.
    ///
    /// ```
    /// let flip = p3sols::Solution::from_sigma(&[[1, 0]; 2])?;
    /// let brace = p3sols::Brace::of_solution(&flip)?;
    /// assert_eq!(p3sols::Engine::new().brace_invariant(&brace, "brace")?.as_text(), Some("2.2.1"));
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn brace_invariant(&self, brace: &Brace, key: &str) -> Result<Value> {
        BraceSubject::rule(key)?.of(&brace.clone().into(), self)
    }

    /// Every invariant of a brace. Those that would take long are not computed.
    pub fn brace_invariants(&self, brace: &Brace) -> Result<Fields> {
        let subject = BraceSubject::from(brace.clone());
        BraceSubject::rules()
            .iter()
            .map(|rule| Ok((rule.key(), rule.of(&subject, self)?)))
            .collect()
    }

    /// Checks the axioms on every solution of a source, all that its files state, and for closed
    /// forms the counting theorem. What is false is in the report, and no error.
    ///
    /// ```
    /// use p3sols::{Engine, Source, VerifyOptions};
    ///
    /// let report = Engine::new().verify(&Source::orders([8]), &VerifyOptions::default())?;
    /// assert!(report.is_verified() && report.is_exhaustive());
    /// assert_eq!(report.classes(), Some(13));
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn verify(&self, source: &Source, options: &VerifyOptions) -> Result<Verification> {
        Verification::of(Stream::open(source.clone(), self)?, options)
    }

    /// All formulas in a file, each with its place: the general forms of a catalogue, and then
    /// those of each entry. `lets`, such as `p=7`, take the place of the file's values.
    pub fn formulas_in(
        &self,
        path: impl AsRef<Path>,
        lets: &[String],
    ) -> Result<Vec<(String, FormulaFamily)>> {
        self.formulas_such_that(path, lets, &[])
    }

    /// The same, with conditions on the parameters besides the file's own.
    pub fn formulas_such_that(
        &self,
        path: impl AsRef<Path>,
        lets: &[String],
        conditions: &[String],
    ) -> Result<Vec<(String, FormulaFamily)>> {
        formulas_in(path.as_ref(), &Overrides::new(lets, conditions), self)
    }
}

/// What the parts of the engine share: notes, and labels.
impl Engine {
    pub(crate) fn watch(&self) -> &Watch {
        &self.enumeration.runner.watch
    }

    pub(crate) fn store(&mut self) -> &mut Store {
        &mut self.enumeration.runner.store
    }

    /// Says something that many solutions would repeat.
    pub(crate) fn note_once(&self, note: String) {
        if lock(&self.notes_given).insert(note.clone()) {
            self.watch().note(note);
        }
    }

    /// Whether enumerating the unit is worth it.
    pub(crate) fn is_worth_enumerating(&self, need: LabelNeed, unit: Unit) -> bool {
        let is_small = matches!(unit, Unit::Size(size) | Unit::SizeAndOrder { size, .. } if size <= LARGEST_ALWAYS_LABELLED);
        let limit = match (need, self.waits_for_labels) {
            (LabelNeed::Unasked, false) => Effort::Instant,
            (LabelNeed::Unasked, true) => Effort::Minutes,
            (LabelNeed::Asked, false) if is_small => Effort::Hours,
            // A catalogue of all solutions takes longer to read than to enumerate again.
            (LabelNeed::Asked, false) if matches!(unit, Unit::All { .. }) => Effort::Minutes,
            (_, false) => Effort::Seconds,
            (_, true) => Effort::Hours,
        };
        unit.effort() <= limit || self.enumeration.runner.store.units().any(|stored| stored == unit)
    }

    /// The unit that would give the labels of this order and size, if it is within reach.
    pub(crate) fn unit_for_labels(
        &self,
        need: LabelNeed,
        order: &BigUint,
        size: usize,
    ) -> Option<Unit> {
        let order = usize::try_from(order).ok()?;
        let covers = |unit: &Unit| unit.covers(order, size);
        let is_affordable = |&unit: &Unit| {
            self.is_worth_enumerating(need, unit) || self.planned_units.iter().any(covers)
        };
        self.label_index.unit_for(&self.enumeration, order, size, is_affordable)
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
        self.label_index.label(&self.enumeration, unit, fingerprint)
    }

    /// All labels of a unit, in no sequence.
    pub(crate) fn labels_of(&self, unit: Unit) -> Result<Vec<Label>> {
        self.label_index
            .with_labels(&self.enumeration, unit, |labels| labels.values().copied().collect())
    }

    /// The solution that has this label.
    pub(crate) fn labelled(&self, label: Label) -> Result<Labelled> {
        self.label_index.solution(&self.enumeration, label)
    }
}

/// The items of a source, in order, made ahead on other threads. An error is the last of them.
pub struct Items {
    results: Receiver<Result<Item>>,
    worker: Option<JoinHandle<()>>,
}

impl Items {
    fn of(stream: Stream) -> Result<Self> {
        let (sender, results) = sync_channel(ITEMS_AHEAD);
        let walk = move || {
            let hand_over = |item| sender.send(Ok(item)).map_err(|_| Error::Cancelled);
            if let Err(error) = stream.each(|item| Ok(item.clone()), hand_over) {
                // Nobody may be listening any more.
                let _ = sender.send(Err(error));
            }
        };
        let worker = std::thread::Builder::new()
            .spawn(walk)
            .map_err(|source| Error::io("cannot start a thread", source))?;
        Ok(Self { results, worker: Some(worker) })
    }
}

impl Iterator for Items {
    type Item = Result<Item>;

    fn next(&mut self) -> Option<Result<Item>> {
        let next = self.results.recv().ok();
        // A worker that panicked must not pass for one that finished.
        if let Some(Err(cause)) = self.worker.take_if(|_| next.is_none()).map(JoinHandle::join) {
            std::panic::resume_unwind(cause);
        }
        next
    }
}
