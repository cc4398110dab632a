//! Working through a stream on all threads, in order and in bounded memory.
//!
//! Three batches are under way at once: one is read, one is worked on, and the results of one are
//! consumed. Batches start small, so that the first results come at once.

use super::Outcome;
use crate::Result;
use rayon::prelude::*;

const MAX_JOBS: usize = 4096;
const WEIGHT_PER_THREAD: usize = 4 << 20;

/// Hands `consume` the result of `work` on each job. `weight` is the number of table entries that
/// a job or its result may hold. An error ends the stream, after all results that precede it.
pub fn run<Job: Send, Done: Send>(
    jobs: impl Iterator<Item = Result<Job>> + Send,
    weight: impl Fn(&Job) -> usize + Sync,
    work: impl Fn(Job) -> Done + Sync,
    mut consume: impl FnMut(Done) -> Outcome + Send,
) -> Outcome {
    let mut jobs = Some(jobs);
    let (mut batch, mut done) = (Vec::<Result<Job>>::new(), Vec::<Result<Done>>::new());
    let mut length = 1;
    while jobs.is_some() || !batch.is_empty() || !done.is_empty() {
        let ((consumed, read), worked) = rayon::join(
            || match done.into_iter().try_for_each(|result| consume(result?)) {
                Ok(()) => (Ok(()), read_batch(&mut jobs, length, &weight)),
                stop => (stop, Vec::new()),
            },
            || batch.into_par_iter().with_max_len(16).map(|job| job.map(&work)).collect(),
        );
        consumed?;
        (batch, done, length) = (read, worked, MAX_JOBS.min(4 * length));
    }
    Ok(())
}

/// Leaves `None` for the jobs once they have ended or failed.
fn read_batch<Job>(
    jobs: &mut Option<impl Iterator<Item = Result<Job>>>,
    length: usize,
    weight: impl Fn(&Job) -> usize,
) -> Vec<Result<Job>> {
    let (mut batch, mut total) = (Vec::new(), 0);
    let limit = WEIGHT_PER_THREAD * rayon::current_num_threads();
    while batch.len() < length
        && total < limit
        && let Some(stream) = jobs
    {
        let next = stream.next();
        match &next {
            Some(Ok(job)) => total += weight(job),
            _ => *jobs = None,
        }
        batch.extend(next);
    }
    batch
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::cli::Stop;

    #[test]
    fn results_keep_their_order_up_to_the_first_error_of_an_endless_stream() {
        let jobs = (0..).map(|n| if n == 10_000 { Err(Error::input("bad")) } else { Ok(n) });
        let mut seen = Vec::new();
        let consume = |n| {
            seen.push(n);
            Ok(())
        };
        assert!(matches!(run(jobs, |&n| n, |n| 2 * n, consume), Err(Stop::Error(_))));
        assert!(seen.into_iter().eq((0..20_000).step_by(2)));
    }
}
