//! What other crates can ask an engine about a source or an item.

use super::columns::{Column, row, survey};
use super::item::Item;
use super::stream::Stream;
use super::supply::Source;
use crate::format::Format;
use crate::format::write::{CatalogueWriter, Output, render};
use crate::invariant::rule::HasInvariants;
use crate::invariant::subject::Subject;
use crate::query::tally::{CountRow, keys_to_count_by};
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use std::io::Write;
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::JoinHandle;

/// How many results may wait for their reader.
const RESULTS_AHEAD: usize = 64;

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
        let columns = Column::all_named(keys)?;
        Items::of(Stream::open(source.clone(), self)?, move |item, engine| {
            row(item, &columns, engine)
        })
    }

    /// One of the [invariants](crate::invariants) of an item.
    pub fn invariant(&self, item: &Item, key: &str) -> Result<Value> {
        Subject::rule(key)?.of(&item.subject, self)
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
        let keys = keys_to_count_by(keys)?;
        Stream::open(source.clone(), self)?.count_by(&keys)
    }

    /// Writes a catalogue, and returns the number of its records. The name ends in `.yaml`,
    /// `.json`, `.jsonl`, `.csv` or `.g`, and then perhaps in `.gz` or `.bz2`. The file appears only
    /// once it is whole.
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
        let mut out = Output::create(Some(path))?;
        let count = stream.write_catalogue(&mut out, format, false)?;
        out.commit().map(|()| count)
    }
}

impl Stream {
    /// Returns the number of records.
    pub fn write_catalogue(
        &self,
        out: impl Write + Send,
        format: Format,
        with_tables: bool,
    ) -> Result<usize> {
        let with_tables = with_tables || format.needs_tables();
        if with_tables {
            self.require_tables()?;
        }
        let (mut catalogue, mut count) = (CatalogueWriter::new(out, format, &self.header())?, 0);
        self.each(
            |item| render(format, item.record(with_tables, &self.engine)?),
            |record| catalogue.write_rendered(&record).inspect(|()| count += 1),
        )?;
        catalogue.finish().map(|_| count)
    }
}
