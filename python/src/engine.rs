//! The questions that an engine answers, and its lists of invariants.

use crate::brace::NativeBrace;
use crate::convert::Plain;
use crate::failure::at_once;
use crate::item::NativeItem;
use crate::source::NativeSource;
use crate::task::{Answer, ResultSender, Task};
use p3sols::{Columns, Engine, Invariant, Item, Result, Source, VerifyOptions};
use pyo3::prelude::*;
use std::path::PathBuf;

/// The key, name, definition and type of an invariant, and whether it can be none.
type Described = (&'static str, String, &'static str, String, bool);

fn described(invariant: &Invariant) -> Described {
    let value_type = format!("{:?}", invariant.value_type()).to_lowercase();
    (invariant.key(), invariant.name(), invariant.definition(), value_type, invariant.can_be_none())
}

#[pyfunction]
pub fn invariants() -> Vec<Described> {
    p3sols::invariants().map(described).collect()
}

#[pyfunction]
pub fn brace_invariants() -> Vec<Described> {
    p3sols::brace_invariants().map(described).collect()
}

#[pyclass(frozen, name = "Engine", module = "p3sols._native")]
pub struct NativeEngine(Engine);

impl NativeEngine {
    fn single<T: Answer>(
        &self,
        ask: impl FnOnce(Engine) -> Result<T> + Send + 'static,
    ) -> PyResult<Task> {
        let engine = self.0.clone();
        Task::single(|watch| ask(engine.watched_by(watch.clone())))
    }

    fn walk(
        &self,
        source: &NativeSource,
        ask: impl FnOnce(Engine, &Source, &ResultSender) -> Result<()> + Send + 'static,
    ) -> PyResult<Task> {
        let (engine, source) = (self.0.clone(), source.0.clone());
        Task::stream(move |watch, sender| ask(engine.watched_by(watch.clone()), &source, sender))
    }
}

#[pymethods]
impl NativeEngine {
    #[new]
    fn new() -> Self {
        Self(Engine::new())
    }

    /// An engine that shares what this one remembers.
    fn configured(&self, wait: bool, all_labels: bool, checkpoint: Option<PathBuf>) -> Self {
        let engine = self.0.clone();
        let engine = if wait { engine.waiting_for_tables() } else { engine };
        let engine = if all_labels { engine.waiting_for_labels() } else { engine };
        Self(checkpoint.into_iter().fold(engine, Engine::with_checkpoint))
    }

    fn items(&self, source: &NativeSource) -> PyResult<Task> {
        self.walk(source, |engine, source, sender| {
            engine.for_each(
                source,
                |item, _| Ok(NativeItem::of(item.clone())),
                |item| sender.put(item),
            )
        })
    }

    /// If there are no keys, a row has every invariant.
    fn rows(&self, source: &NativeSource, keys: Vec<String>) -> PyResult<Task> {
        self.walk(source, move |engine, source, sender| {
            let columns = Columns::named(&keys)?;
            let row = |item: &Item, engine: &Engine| match keys.is_empty() {
                true => engine.invariants(item),
                false => engine.row(item, &columns),
            };
            engine.for_each(source, row, |row| sender.put(Plain::from(row)))
        })
    }

    /// For each row, the values of the keys and the number of classes.
    fn count_by(&self, source: &NativeSource, keys: Vec<String>) -> PyResult<Task> {
        self.walk(source, move |engine, source, sender| {
            let mut rows = engine.count_by(source, &keys)?.into_iter();
            rows.try_for_each(|row| sender.put((Plain(row.values.into()), row.classes)))
        })
    }

    fn write(&self, source: &NativeSource, path: PathBuf, tables: bool) -> PyResult<Task> {
        self.walk(source, move |engine, source, sender| {
            let source = if tables { &source.clone().with_tables() } else { source };
            sender.put(engine.write(source, path)?)
        })
    }

    /// Whether it is exhaustive, the number of classes, and the whole report.
    fn verify(
        &self,
        source: &NativeSource,
        switches: [bool; 3],
        samples: Option<u32>,
        seed: Option<u64>,
    ) -> PyResult<Task> {
        let mut options = VerifyOptions::default();
        [options.brute, options.complete, options.exhaustive] = switches;
        options.samples = samples.unwrap_or(options.samples);
        options.seed = seed.unwrap_or(options.seed);
        self.walk(source, move |engine, source, sender| {
            let report = engine.verify(source, &options)?;
            sender.put((report.is_exhaustive(), report.classes(), Plain::from(report.to_fields())))
        })
    }

    /// The value alone in a tuple, as it may itself be `None`.
    fn invariant_if_quick(&self, item: &NativeItem, key: &str) -> PyResult<Option<(Plain,)>> {
        let value = || self.0.invariant(&item.0, key).map(|value| (Plain(value),));
        at_once(|| item.0.is_quick(key)?.then(value).transpose())
    }

    fn invariant(&self, item: &NativeItem, key: String) -> PyResult<Task> {
        let item = item.0.clone();
        self.single(move |engine| engine.invariant(&item, &key).map(Plain))
    }

    fn invariants(&self, item: &NativeItem) -> PyResult<Task> {
        let item = item.0.clone();
        self.single(move |engine| engine.invariants(&item).map(Plain::from))
    }

    fn brace_invariant(&self, brace: &NativeBrace, key: String) -> PyResult<Task> {
        let brace = brace.0.clone();
        self.single(move |engine| engine.brace_invariant(&brace, &key).map(Plain))
    }

    fn brace_invariants(&self, brace: &NativeBrace) -> PyResult<Task> {
        let brace = brace.0.clone();
        self.single(move |engine| engine.brace_invariants(&brace).map(Plain::from))
    }

    /// For each family of formulas in a file, its place and its report.
    fn prove_file(
        &self,
        path: PathBuf,
        lets: Vec<String>,
        such_that: Vec<String>,
    ) -> PyResult<Task> {
        let engine = self.0.clone();
        Task::stream(move |watch, sender| {
            let engine = engine.watched_by(watch.clone());
            for (place, family) in engine.formulas_such_that(&path, &lets, &such_that)? {
                sender.put((place, Plain::from(family.prove(watch)?.to_fields())))?;
            }
            Ok(())
        })
    }

    fn automorphism_generators(&self, item: &NativeItem) -> PyResult<Task> {
        let item = item.0.clone();
        self.single(move |engine| engine.automorphism_generators(&item))
    }

    fn isomorphism(&self, item: &NativeItem, onto: &NativeItem) -> PyResult<Task> {
        let (item, onto) = (item.0.clone(), onto.0.clone());
        self.single(move |engine| engine.isomorphism(&item, &onto))
    }
}
