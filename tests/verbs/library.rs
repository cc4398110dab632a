//! The engine as another crate uses it.

use p3sols::{Columns, Engine, Error, Observer, Solution, Source, Value, VerifyOptions, Watch};
use std::sync::{Arc, OnceLock};

#[test]
fn a_query_is_written_read_and_verified() {
    let (engine, folder) = (Engine::new(), tempfile::tempdir().unwrap());
    let path = folder.path().join("simple.jsonl.gz");
    assert_eq!(engine.write(&Source::sizes(2..=5).filter("simple").unwrap(), &path).unwrap(), 5);
    let file = Source::files([&path]);
    assert_eq!(engine.verify(&file, &VerifyOptions::default()).unwrap().classes(), Some(5));
    let columns = Columns::named(&["label"]).unwrap();
    let rows = engine.items(&file.of_sizes([4])).unwrap().map(|item| engine.row(&item?, &columns));
    let labels: Vec<_> = rows.map(|row| row.unwrap().get("label").cloned().unwrap()).collect();
    assert_eq!(labels, ["8.4.1", "8.4.2"].map(Value::from));
}

#[test]
fn closed_forms_are_written_with_tables_on_request() {
    let (engine, folder) = (Engine::new(), tempfile::tempdir().unwrap());
    let has_tables = |source: &Source| {
        let path = folder.path().join("p3.jsonl");
        engine.write(source, &path).unwrap();
        std::fs::read_to_string(path).unwrap().contains("\"sigma\": [[")
    };
    let source = Source::closed_forms(["3".parse().unwrap()], None, Default::default());
    assert!(!has_tables(&source) && has_tables(&source.with_tables()));
}

#[test]
fn a_solution_of_ones_own_has_every_invariant() {
    let item = Solution::from_sigma(&[[1, 2, 0]; 3]).unwrap().into();
    let engine = Engine::new();
    assert_eq!(engine.invariant(&item, "label").unwrap(), "3.3.1".into());
    assert_eq!(engine.invariants(&item).unwrap().iter().count(), p3sols::invariants().count());
    assert_eq!(engine.count(&Source::items([item.clone(), item])).unwrap(), 1u8.into());
}

/// Cancels the work at its first step.
struct Impatient(Arc<OnceLock<Watch>>);

impl Observer for Impatient {
    fn advance(&self) {
        self.0.get().unwrap().cancel();
    }
}

#[test]
fn a_run_that_would_take_hours_can_be_cancelled() {
    for source in [Source::orders([512]), Source::sizes([32])] {
        let shared = Arc::new(OnceLock::new());
        let watch = shared.get_or_init(|| Watch::new(Impatient(shared.clone())));
        let engine = Engine::new().watched_by(watch.clone());
        assert!(matches!(engine.count(&source), Err(Error::Cancelled)));
        assert!(matches!(engine.items(&source).unwrap().next(), Some(Err(Error::Cancelled))));
    }
}

#[test]
fn the_solutions_of_a_size_do_not_wait_for_the_next_size() {
    let watch = Watch::default();
    let items = Engine::new().watched_by(watch.clone()).items(&Source::sizes([4, 32])).unwrap();
    let names: Vec<_> = items.take(5).map(|item| item.unwrap().name()).collect();
    watch.cancel();
    assert_eq!(names[3..], ["8.4.1", "8.4.2"]);
}
