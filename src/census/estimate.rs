//! What a size would cost, from a sample of its groups.
//!
//! Each sampled group is searched on one thread, and stands for as many groups as its weight says.
//! A few groups hold much of the work, so an estimate is more often too low than too high.

use super::unit::Unit;
use crate::transitive::sample_groups;
use crate::{Error, Result, Watch, lattice};
use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

/// The search on one group is cut off after this time.
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Estimate {
    pub sampled_groups: usize,
    /// Those whose search was cut off. If there are any, the last two sums are lower bounds.
    pub cut_off: usize,
    pub groups: f64,
    pub solutions: f64,
    pub processor_seconds: f64,
}

impl Estimate {
    /// From about one group in `thinning`².
    pub fn of_size(
        size: usize,
        thinning: NonZero<usize>,
        seed: u64,
        watch: &Watch,
    ) -> Result<Self> {
        Unit::Size(size).check()?;
        let sample = sample_groups(size, thinning, seed, watch)?;
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        let one_thread =
            one_thread.map_err(|error| Error::input(format!("cannot start a thread: {error}")))?;
        let mut estimate = Self { sampled_groups: sample.len(), ..Self::default() };
        let stage = watch.stage(format!("size {size}, a sample"), sample.len());
        for (group, weight) in sample {
            let (solutions, search_watch, start) =
                (AtomicU64::new(0), Watch::default(), Instant::now());
            let count = |_| {
                solutions.fetch_add(1, Ordering::Relaxed);
                Ok(())
            };
            let (finished, outcome) = channel();
            let outcome = one_thread.in_place_scope(|scope| {
                scope.spawn(|_| {
                    drop(finished.send(lattice::visit_solutions_on(
                        size,
                        &group.generators,
                        &search_watch,
                        count,
                    )))
                });
                outcome.recv_timeout(PATIENCE).inspect_err(|_| search_watch.cancel())
            });
            estimate.cut_off += usize::from(outcome.ok().transpose()?.is_none());
            estimate.groups += weight;
            estimate.solutions += weight * solutions.into_inner() as f64;
            estimate.processor_seconds += weight * start.elapsed().as_secs_f64();
            stage.advance()?;
        }
        Ok(estimate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_of_all_groups_is_exact() {
        let estimate = Estimate::of_size(8, NonZero::<usize>::MIN, 1, &Watch::default()).unwrap();
        assert_eq!([estimate.groups.round(), estimate.solutions.round()], [45.0, 100.0]);
    }
}
