//! The engine as another crate uses it.

use p3sols::{
    ClosedForm, Columns, Engine, Error, Family, Observer, OddPrime, Parameters, Solution, Source,
    Value, VerifyOptions, Watch,
};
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

fn closed_forms(primes: &[u8]) -> Source {
    let primes = primes.iter().map(|&p| OddPrime::new(p).unwrap());
    Source::closed_forms(primes, None, Parameters::default())
}

#[test]
fn a_prime_that_is_given_twice_counts_once() {
    let count = |primes| Engine::new().count(&closed_forms(primes)).unwrap();
    assert_eq!(count(&[3, 5, 3]), count(&[3, 5]));
}

#[test]
fn a_catalogue_of_no_size_or_no_order_can_be_read() {
    let (engine, folder) = (Engine::new(), tempfile::tempdir().unwrap());
    let path = folder.path().join("empty.yaml");
    let of_two_sizes = [Source::sizes([4]), Source::orders([8]), closed_forms(&[3])]
        .map(|source| source.of_sizes([4]).of_sizes([6]));
    for source in of_two_sizes.into_iter().chain([Source::orders([]), closed_forms(&[])]) {
        assert_eq!(engine.write(&source, &path).unwrap(), 0);
        assert_eq!(engine.count(&Source::files([&path])).unwrap(), 0u8.into());
    }
}

#[test]
fn a_class_is_counted_with_the_first_of_its_solutions() {
    let engine = Engine::new();
    let b2 = |(eps, x): (u8, u8)| {
        let (x, a, eps) = (Some(x.into()), Some(0u8.into()), Some(eps.into()));
        let p = OddPrime::new(5u8).unwrap();
        ClosedForm::new(&p, Family::B2, Parameters { x, a, eps, k: None }).unwrap()
    };
    // The second is a repeat of the first. Rows are sorted by ε.
    for (sequence, expected) in [([(2, 2), (3, 1)], [1u8, 0]), ([(3, 1), (2, 2)], [0, 1])] {
        let rows = engine.count_by(&Source::items(sequence.map(b2)), &["parameters"]);
        assert!(rows.unwrap().into_iter().map(|row| row.classes).eq(expected.map(Into::into)));
    }
}

/// A forked Python process relies on this, as the global pool has no threads there.
#[test]
fn in_a_pool_of_one_thread_no_other_does_any_work() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        let (here, mut threads) = (|| Ok(std::thread::current().id()), Vec::new());
        let keep = |thread| {
            threads.push(thread);
            Ok(())
        };
        Engine::new().for_each(&Source::orders([4]), |_, _| here(), keep).unwrap();
        assert_eq!(threads, [here().unwrap(); 3]);
    });
}

#[test]
fn nothing_is_verified_by_no_samples() {
    let mut options = VerifyOptions::default();
    options.samples = 0;
    assert!(matches!(Engine::new().verify(&closed_forms(&[101]), &options), Err(Error::Input(_))));
}
