//! Counts against the enumeration by order, and the parts that the command line cannot reach.

use super::recorded::PackedJobs;
use super::*;
use crate::enumerate::Enumeration;
use crate::enumerate::by_size::Subgroups;
use crate::enumerate::run::checkpoint::Checkpoint;
use crate::enumerate::run::unit::{Unit, Work};
use crate::watch::Observer;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

/// The number of solutions of one size in a unit.
fn count(enumeration: &Enumeration, unit: Unit, size: usize) -> Result<usize> {
    let sum = AtomicUsize::new(0);
    enumeration.count(unit, None, &|find| {
        let classes = match find {
            Find::Numbers(on) => on.counts.iter().map(|row| row.1 as usize).sum(),
            Find::Brace(found) => found.profiles().filter(|(_, its)| its.size == size).count(),
            Find::Table(_) => panic!("a count lists nothing"),
        };
        sum.fetch_add(classes, Ordering::Relaxed);
        Ok(())
    })?;
    Ok(sum.into_inner())
}

#[test]
fn a_count_by_size_agrees_with_the_small_orders() {
    let enumeration = Enumeration::default();
    for order in [8, 16, 24] {
        let units = [Unit::SizeAndOrder { size: 8, order }, Unit::Order(order)];
        let [by_size, by_order] = units.map(|unit| count(&enumeration, unit, 8).unwrap());
        assert_eq!(by_size, by_order, "order {order}");
    }
}

/// The census holds the same rows against the enumeration by order.
#[test]
#[ignore = "long"]
fn the_small_orders_of_sizes_32_36_and_40_are_counted_again() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/results/sizes-by-order.csv");
    let rows = csv::Reader::from_path(path).unwrap().into_deserialize();
    let stated: Vec<(usize, usize, usize)> = rows.try_collect().unwrap();
    let enumeration = Enumeration::default();
    for (size, order, solutions) in stated.into_iter().filter(|row| row.1 < 512) {
        let counted = count(&enumeration, Unit::SizeAndOrder { size, order }, size).unwrap();
        assert_eq!(counted, solutions, "size {size}, order {order}");
    }
}

fn jobs_of_size_8() -> Vec<Vec<PermGroup>> {
    BySize::Whole(Subgroups::Transitive { degree: 8 }, Default::default())
        .jobs(None, &Watch::default())
        .unwrap()
}

#[test]
fn packed_jobs_come_back_as_they_were() {
    let mut jobs = jobs_of_size_8();
    for _ in 0..2 {
        assert_eq!(PackedJobs::of(&jobs).unpack(), jobs);
        jobs.last_mut().unwrap().pop();
    }
}

#[test]
fn runs_that_differ_or_repeat_are_contradictions() {
    let run = |seed| {
        let job = (0, jobs_of_size_8().concat());
        BySize::Whole(Subgroups::Transitive { degree: 8 }, Default::default())
            .count_job(&job, seed, &Watch::default())
            .unwrap()
    };
    let (first, second) = (run(None), run(Some(3)));
    compare(&first, &second).unwrap();
    let faults: [fn(&mut Counts); 4] = [
        |counts| counts.searched += 1,
        |counts| counts.groups[0].counts[0].1 += 1,
        |counts| drop(counts.groups.pop()),
        |counts| counts.groups.push(counts.groups[0].clone()),
    ];
    for fault in faults {
        let mut wrong = second.clone();
        fault(&mut wrong);
        assert!(matches!(compare(&first, &wrong), Err(Error::Contradiction(_))));
        assert!(matches!(compare(&wrong, &first), Err(Error::Contradiction(_))));
    }
}

/// Cancels its watch once a job of size 12 is finished, and notes how many jobs there were to do.
#[derive(Clone, Default)]
struct Interrupter {
    watch: Arc<OnceLock<Watch>>,
    jobs: Arc<AtomicUsize>,
}

impl Observer for Interrupter {
    fn begin(&self, stage: &str, steps: usize) {
        self.jobs.store(if stage == "size 12" { steps } else { 0 }, Ordering::Relaxed);
    }

    fn advance(&self) {
        if self.jobs.load(Ordering::Relaxed) > 0 {
            self.watch.get().inspect(|watch| watch.cancel());
        }
    }
}

#[test]
fn an_interrupted_count_goes_on_with_the_jobs_that_are_left() {
    let folder = tempfile::tempdir().unwrap();
    let work = Work { sizes: vec![12], ..Work::default() };
    let checkpoint = Checkpoint::for_work(folder.path(), work).unwrap();
    let run = |is_interrupted: bool| {
        let (mut enumeration, observer) = (Enumeration::default(), Interrupter::default());
        enumeration.runner.store.own = Some(checkpoint.clone());
        enumeration.runner.watch = Watch::new(observer.clone());
        if is_interrupted {
            observer.watch.get_or_init(|| enumeration.runner.watch.clone());
        }
        // On several threads the other jobs might all be finished by then.
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let counted = one_thread.install(|| count(&enumeration, Unit::Size(12), 12)).ok();
        let has_list = checkpoint.has(FileName::PackedGroups(Unit::Size(12)));
        (counted, observer.jobs.load(Ordering::Relaxed), has_list)
    };
    let (counted, jobs, has_list) = run(true);
    assert!(counted.is_none() && has_list);
    assert_eq!(run(false), (Some(464), jobs - 1, false));
    assert_eq!(run(false), (Some(464), 0, false));
}
