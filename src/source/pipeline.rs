//! Working through a stream on all threads, in order and in bounded memory.
//!
//! Each thread in turn reads a batch, works on it while the others read theirs, and consumes what
//! is due. So memory is mostly freed by the thread that took it, which the allocator needs for
//! speed on small jobs. The threads are not rayon's, so a job or the stream may use its pool.

use crate::{Error, Result};
use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

const MAX_JOBS: usize = 256;
const MAX_WEIGHT: usize = 1 << 20;

/// Hands `consume` the result of `work` on each job. `weight` is the number of table entries that
/// a job or its result may hold. An error ends the stream, after all results that precede it.
///
/// The caller must not be one of rayon's threads: it would wait here for work that needs it. The
/// only thread of a pool may call, as it does all the work itself and waits for nobody.
pub fn run<Job, Done: Send>(
    jobs: impl Iterator<Item = Result<Job>> + Send,
    weight: impl Fn(&Job) -> usize + Sync,
    work: impl Fn(Job) -> Done + Sync,
    consume: impl FnMut(Done) -> Result<()> + Send,
) -> Result<()> {
    let threads = rayon::current_num_threads();
    debug_assert!(
        threads == 1 || rayon::current_thread_index().is_none(),
        "this could block rayon's pool"
    );
    let intake = Mutex::new(Intake { jobs: Some(jobs), batches: 0 });
    let outlet = Mutex::new(Outlet { consume, due: 0, early: BTreeMap::new(), outcome: Ok(()) });
    let changed = Condvar::new();
    let take_turns = || {
        let _alarm = OnPanic(|| {
            lock(&outlet).outcome = Err(Error::Cancelled);
            changed.notify_all();
        });
        loop {
            let Some((number, batch)) = lock(&intake).read(&weight) else { return };
            let done = batch.into_iter().map(|job| job.map(&work)).collect();
            let mut outlet = lock(&outlet);
            outlet.deliver(number, done);
            changed.notify_all();
            let is_full =
                |outlet: &mut Outlet<_, _>| outlet.outcome.is_ok() && outlet.early.len() > threads;
            if !changed.wait_while(outlet, is_full).is_ok_and(|outlet| outlet.outcome.is_ok()) {
                return;
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, take_turns);
        }
        take_turns();
    });
    outlet.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}

struct Intake<Jobs> {
    /// `None` once they have ended or failed.
    jobs: Option<Jobs>,
    batches: usize,
}

impl<Job, Jobs: Iterator<Item = Result<Job>>> Intake<Jobs> {
    /// The next batch and its number. Batches start small, so that the first results come at once.
    fn read(&mut self, weight: impl Fn(&Job) -> usize) -> Option<(usize, Vec<Result<Job>>)> {
        let (number, mut batch, mut total) = (self.batches, Vec::new(), 0);
        self.batches += 1;
        while batch.len() < MAX_JOBS.min(self.batches)
            && total < MAX_WEIGHT
            && let Some(jobs) = &mut self.jobs
        {
            let next = jobs.next();
            match &next {
                Some(Ok(job)) => total += weight(job),
                _ => self.jobs = None,
            }
            batch.extend(next);
        }
        (!batch.is_empty()).then_some((number, batch))
    }
}

struct Outlet<Consume, Done> {
    consume: Consume,
    /// The number of the batch to be consumed next.
    due: usize,
    early: BTreeMap<usize, Vec<Result<Done>>>,
    outcome: Result<()>,
}

impl<Done, Consume: FnMut(Done) -> Result<()>> Outlet<Consume, Done> {
    fn deliver(&mut self, number: usize, done: Vec<Result<Done>>) {
        self.early.insert(number, done);
        while self.outcome.is_ok()
            && let Some(done) = self.early.remove(&self.due)
        {
            self.outcome = done.into_iter().try_for_each(|result| (self.consume)(result?));
            self.due += 1;
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Stops the other threads, which would wait for ever for the batch of one that panicked.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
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
    fn a_panic_in_one_job_does_not_hang_the_others() {
        let endless = || run((0..).map(Ok), |_| 0, |n: usize| assert_ne!(n, 50), |()| Ok(()));
        assert!(std::panic::catch_unwind(endless).is_err());
    }
}
