use super::Source;
use super::braces::{BraceStream, WhichBraces};
use super::pipeline::side_by_side;
use super::stream::Stream;
use crate::{ClosedForm, Engine, Family, OddPrime, Parameters};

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
fn braces_are_of_the_orders_asked_for_whichever_method_finds_them() {
    for (orders, size) in [([8, 9], 4), ([48, 72], 6), ([9, 27], 2)] {
        let stream = Stream::open(Source::orders(orders).of_sizes([size]), &Engine::new()).unwrap();
        let braces = BraceStream::new(stream, WhichBraces::OfSolutions, &[]).unwrap();
        assert_eq!(braces.orders(), Some(&orders[..]));
        let ending = format!("of order {}, {} (only size {size})", orders[0], orders[1]);
        assert!(braces.header().description.unwrap().ends_with(&ending));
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
        threads.extend(side_by_side([(), ()], |()| here()).unwrap());
        assert_eq!(threads, [here().unwrap(); 5]);
    });
}
