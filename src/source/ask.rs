//! What other crates can ask an engine about a source or an item.

use super::braces::{BraceStream, WhichBraces};
use super::columns::{SolutionColumn, row, survey};
use super::compare::{Comparison, compare};
use super::count::Counting;
use super::count_braces::no_checkpoint_of_all_braces;
use super::item::Item;
use super::stream::Stream;
use super::supply::Source;
use crate::format::Format;
use crate::format::write::{CatalogueWriter, Output, render};
use crate::invariant::description::Cost;
use crate::invariant::rule::HasInvariants;
use crate::invariant::subject::Subject;
use crate::query::tally::{CountRow, keys_to_count_by};
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::JoinHandle;

/// How many results may wait for their reader.
const RESULTS_AHEAD: usize = 64;
/// Up to this size, whatever takes only the table or a stabiliser chain is found at once.
const LARGEST_QUICK: u8 = 64;
/// Up to this size the same holds for the searches on a solution that the census found.
const LARGEST_QUICK_TO_SEARCH: u8 = 24;

/// What a source yields, in order, made ahead on other threads. An error is the last of them.
pub struct Items<T = Item> {
    results: Receiver<Result<T>>,
    worker: Option<JoinHandle<()>>,
}

impl<T: Send + 'static> Items<T> {
    fn of(
        stream: Stream,
        work: impl Fn(&Item, &Engine) -> Result<T> + Send + Sync + 'static,
    ) -> Result<Self> {
        let (sender, results) = sync_channel(RESULTS_AHEAD);
        let walk = move || {
            let hand_over = |done| sender.send(Ok(done)).map_err(|_| Error::Cancelled);
            if let Err(error) = stream.each(|item| work(item, &stream.engine), hand_over) {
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

impl<T> Iterator for Items<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let next = self.results.recv().ok();
        // A worker that panicked must not pass for one that finished.
        if let Some(Err(cause)) = self.worker.take_if(|_| next.is_none()).map(JoinHandle::join) {
            std::panic::resume_unwind(cause);
        }
        next
    }
}

impl Engine {
    /// The solutions of a source.
    pub fn items(&self, source: &Source) -> Result<Items> {
        Items::of(Stream::open(source.clone(), self)?, |item, _| Ok(item.clone()))
    }

    /// For each solution of a source, the [invariants](crate::invariants) with these keys.
    pub fn rows(&self, source: &Source, keys: &[impl AsRef<str>]) -> Result<Items<Fields>> {
        let columns = SolutionColumn::all_named(keys)?;
        Items::of(Stream::open(source.clone(), self)?, move |item, engine| {
            row(item, &columns, engine)
        })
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

    /// Hands `consume` each of the [rows](Self::rows), in order. The first error ends it.
    pub fn for_each_row(
        &self,
        source: &Source,
        keys: &[impl AsRef<str>],
        consume: impl FnMut(Fields) -> Result<()> + Send,
    ) -> Result<()> {
        let columns = SolutionColumn::all_named(keys)?;
        self.for_each(source, |item, engine| row(item, &columns, engine), consume)
    }

    /// One of the [invariants](crate::invariants) of an item.
    pub fn invariant(&self, item: &Item, key: &str) -> Result<Value> {
        Subject::rule(key)?.of(&item.subject, self)
    }

    /// The same, if it is sure to be found at once, so that a caller need not be ready to cancel.
    /// Whether it is may change between releases.
    pub fn invariant_if_quick(&self, item: &Item, key: &str) -> Result<Option<Value>> {
        let rule = Subject::rule(key)?;
        let subject = &item.subject;
        let is_quick = match rule.invariant.cost {
            Cost::Table | Cost::Group => subject.size() <= LARGEST_QUICK.into(),
            Cost::Search => {
                subject.is_enumerated && subject.size() <= LARGEST_QUICK_TO_SEARCH.into()
            }
            Cost::Brace | Cost::Census => rule.key() == "label" && subject.known_label().is_some(),
        };
        is_quick.then(|| rule.of(subject, self)).transpose()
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
        survey(&item.subject, self)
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
        Stream::open(source.clone(), self)?.count_by(Counting { keys, ..Counting::default() })
    }

    /// Like [`Self::count_by`], and each row has its [`Digest`](crate::Digest). That takes the
    /// canonical table of every solution.
    pub fn count_with_digests(
        &self,
        source: &Source,
        keys: &[impl AsRef<str>],
    ) -> Result<Vec<CountRow>> {
        let counting = Counting { keys: &keys_to_count_by(keys)?, with_digest: true, shard: None };
        Stream::open(source.clone(), self)?.count_by(counting)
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

    /// Like [`Self::write`], with the tables also of the solutions that have formulas.
    pub fn write_with_tables(&self, source: &Source, path: impl AsRef<Path>) -> Result<usize> {
        self.write_file(source, path.as_ref(), true)
    }

    /// Writes a catalogue, and returns the number of its records. The name ends in `.yaml`,
    /// `.json`, `.jsonl`, `.csv` or `.g`, and then perhaps in `.gz` or `.bz2`. The file appears only
    /// once it is whole. A file of the source, or a place in the checkpoint, is refused.
    pub fn write(&self, source: &Source, path: impl AsRef<Path>) -> Result<usize> {
        self.write_file(source, path.as_ref(), false)
    }

    fn write_file(&self, source: &Source, path: &Path, with_tables: bool) -> Result<usize> {
        let format =
            Format::from_path(path).filter(|format| format.is_data()).ok_or_else(|| {
                Error::input(format!(
                    "the name {} must end in .yaml, .json, .jsonl, .csv or .g",
                    path.display()
                ))
            })?;
        let stream = Stream::open(source.clone(), self)?;
        let mut out = Output::create(Some(path), &stream.inputs())?;
        let count = stream.write_catalogue(&mut out, format, with_tables)?;
        out.commit().map(|()| count)
    }
}

impl Stream {
    /// Returns the number of records.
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
            |item| render(format, item.record(with_tables, &self.engine)?),
            |record| catalogue.write_rendered(&record).inspect(|()| count += 1),
        )?;
        catalogue.finish().map(|_| count)
    }
}
