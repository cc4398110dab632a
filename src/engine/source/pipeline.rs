//! Work on all threads, with its results in order and in bounded memory.
//!
//! The threads are not rayon's, because a job may start an enumeration, which needs that pool.

use crate::mutex::lock;
use crate::{Error, Result};
use itertools::Itertools;
use pariter::IteratorExt;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

/// Small jobs go to a thread in batches, of at most this many jobs or table entries.
const JOBS_IN_A_BATCH: usize = 256;
const ENTRIES_IN_A_BATCH: usize = 1 << 20;

/// The work on a batch, which returns what is left to do in order. The types of the jobs and results
/// are hidden in the closures, so that the code for the threads is compiled only once.
type Batch<'a> = Box<dyn FnOnce() -> Delivery<'a> + Send + 'a>;
pub type Delivery<'a> = Box<dyn FnOnce() -> Result<()> + Send + 'a>;

/// Hands `consume` the result of `work` on each job. A job or its result may hold as many table
/// entries as `entries` says. An error ends it, after all results that precede it.
///
/// The caller must not be one of rayon's threads, which would wait here for work that needs it. The
/// only thread of a pool may call, as it does all the work itself.
pub fn run<Job: Send, Done: Send>(
    jobs: impl Iterator<Item = Result<Job>>,
    entries: impl Fn(&Job) -> usize,
    work: impl Fn(Job) -> Done + Sync,
    consume: impl FnMut(Done) -> Result<()> + Send,
) -> Result<()> {
    let (work, consume, has_failed) = (&work, &Mutex::new(consume), &AtomicBool::new(false));
    let mut jobs = jobs.take_while_inclusive(Result::is_ok).fuse();
    // The first batches are small, so that the first results come at once.
    let mut batches = (1..).map_while(|number: usize| {
        let (mut batch, mut total) = (Vec::new(), 0);
        while batch.len() < number.min(JOBS_IN_A_BATCH)
            && total < ENTRIES_IN_A_BATCH
            && let Some(job) = jobs.next()
        {
            total += job.as_ref().map_or(0, &entries);
            batch.push(job);
        }
        (!batch.is_empty()).then(|| -> Batch {
            Box::new(move || {
                let wanted = batch.into_iter().take_while(|_| !has_failed.load(Ordering::Relaxed));
                let results: Vec<_> = wanted.map(|job| job.map(work)).collect();
                Box::new(move || {
                    let mut consume = lock(consume);
                    let outcome = results.into_iter().try_for_each(|done| consume(done?));
                    outcome.inspect_err(|_| has_failed.store(true, Ordering::Relaxed))
                })
            })
        })
    });
    run_batches(&mut batches)
}

fn run_batches<'a>(batches: &mut dyn Iterator<Item = Batch<'a>>) -> Result<()> {
    let threads = rayon::current_num_threads();
    if threads == 1 {
        return batches.map(|batch| batch()).try_for_each(|deliver| deliver());
    }
    assert!(rayon::current_thread_index().is_none(), "this could block rayon's pool");
    thread::scope(|scope| {
        batches
            .parallel_map_scoped_custom(scope, |options| options.threads(threads), |batch| batch())
            .try_for_each(|deliver| deliver())
    })
}

/// Works on both at once. The thread is not one of rayon's, whose pool the work may need. Where
/// only one thread is allowed, none is started.
pub fn side_by_side<In: Send, Out: Send>(
    [first, second]: [In; 2],
    work: impl Fn(In) -> Result<Out> + Sync,
) -> Result<[Out; 2]> {
    if rayon::current_num_threads() == 1 {
        return Ok([work(first)?, work(second)?]);
    }
    thread::scope(|scope| {
        let second = (thread::Builder::new().spawn_scoped(scope, || work(second)))
            .map_err(|source| Error::io("cannot start a thread", source))?;
        Ok([work(first)?, second.join().unwrap_or_else(|cause| panic::resume_unwind(cause))?])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_up_to_the_first_error_of_an_endless_stream() {
        let jobs = (0..).map(|n| if n == 10_000 { Err(Error::input("bad")) } else { Ok(n) });
        let mut seen = Vec::new();
        let consume = |n| {
            seen.push(n);
            Ok(())
        };
        assert!(matches!(run(jobs, |&n| n, |n| 2 * n, consume), Err(Error::Input(_))));
        assert!(seen.into_iter().eq((0..20_000).step_by(2)));
    }

    #[test]
    fn in_a_pool_of_one_thread_no_other_works_beside_it() {
        rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
            let threads = side_by_side([(), ()], |()| Ok(thread::current().id()));
            assert_eq!(threads.unwrap(), [thread::current().id(); 2]);
        });
    }

    #[test]
    fn a_panic_in_one_job_does_not_hang_the_others() {
        let endless = || run((0..).map(Ok), |_| 0, |n: usize| assert_ne!(n, 50), |()| Ok(()));
        assert!(std::panic::catch_unwind(endless).is_err());
    }
}
