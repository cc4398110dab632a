//! Running the jobs of any enumerator: on all threads, in shards, with a checkpoint, and twice.

use super::checkpoint::{FileName, Store};
use super::shard::Shard;
use super::unit::Unit;
use crate::algebra::{mix, parallel};
use crate::mutex::{into_inner, lock};
use crate::solution::canonical::Fingerprint;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

pub type Visit<'a, Found> = &'a (dyn Fn(Found) -> Result<()> + Sync);

/// A method of enumeration, as independent jobs. With a seed it makes other choices, which must
/// not change what it finds.
pub trait Enumerator: Sync {
    /// A group or a few, as a checkpoint records them.
    type Job: Clone + Serialize + DeserializeOwned + Sync;
    /// One result of a job.
    type Found: Send + Sync;
    /// One result, as a checkpoint records it.
    type Stored: Send;
    /// A job with its results, as a checkpoint records them. So it means the same whichever
    /// numbering of the jobs a release uses.
    type Record: Serialize + DeserializeOwned;

    /// The unit that is enumerated. Groups that a user gives are none.
    fn unit(&self) -> Option<Unit>;
    /// What progress and messages call the work.
    fn name(&self) -> String {
        self.unit().map_or("the groups".into(), |unit| unit.to_string())
    }
    /// The jobs, in the same sequence on every machine.
    fn jobs(&self, seed: Option<u64>, watch: &Watch) -> Result<Vec<Self::Job>>;
    /// Does a job, and calls `visit` on each result, from any thread.
    fn work(
        &self,
        job: &Self::Job,
        seed: Option<u64>,
        watch: &Watch,
        visit: Visit<Self::Found>,
    ) -> Result<()>;
    fn store(found: Self::Found) -> Self::Stored;
    fn record(job: &Self::Job, stored: Vec<Self::Stored>) -> Self::Record;
    fn is_record_of(record: &Self::Record, job: &Self::Job) -> bool;
    fn restore(record: Self::Record) -> impl Iterator<Item = Self::Found> + Send;
    fn fingerprints(found: &Self::Found) -> Vec<Fingerprint>;
}

/// How jobs are run.
#[derive(Clone, Default)]
pub struct Runner {
    pub store: Store,
    pub watch: Watch,
    /// The seed of the second run, if there is to be one.
    pub second_seed: Option<u64>,
}

impl Runner {
    /// Lists the jobs. Shards that share a checkpoint make them once.
    pub fn jobs<E: Enumerator>(&self, enumerator: &E) -> Result<Vec<E::Job>> {
        let make = || enumerator.jobs(None, &self.watch);
        let Some(unit) = self.stored_unit(enumerator) else { return make() };
        let _turn = self.store.wait_for_turn(unit);
        self.store.get_or_make(FileName::Groups(unit), &self.watch, |_| true, make)
    }

    /// The enumerator's unit, if a checkpoint is for it.
    pub(in crate::enumerate) fn stored_unit(&self, enumerator: &impl Enumerator) -> Option<Unit> {
        enumerator.unit().filter(|&unit| self.store.units().contains(&unit))
    }

    /// The jobs of a run or of one shard of it, with their numbers. The second run of a whole unit
    /// makes its own from the seed; that of a shard must have the shard's.
    pub(in crate::enumerate) fn jobs_of_run<E: Enumerator>(
        &self,
        enumerator: &E,
        shard: Option<Shard>,
        seed: Option<u64>,
    ) -> Result<Vec<(usize, E::Job)>> {
        let jobs = match seed.filter(|_| shard.is_none()) {
            Some(seed) => enumerator.jobs(Some(seed), &self.watch)?,
            None => self.jobs(enumerator)?,
        };
        let part = shard.zip(enumerator.unit());
        let is_ours =
            |(job, _): &(usize, _)| part.is_none_or(|(shard, unit)| shard.owns(unit, *job));
        Ok(jobs.into_iter().enumerate().filter(is_ours).collect())
    }

    /// Calls `visit`, from any thread, on all that the jobs find, or those of one shard.
    pub fn run<E: Enumerator>(
        &self,
        enumerator: &E,
        shard: Option<Shard>,
        visit: Visit<E::Found>,
    ) -> Result<()> {
        let name = enumerator.name();
        if enumerator.unit().is_some_and(|unit| self.store.has_only_numbers(unit)) {
            self.watch.note(format!(
                "note: the checkpoint has only the numbers of {name}; this needs its solutions, which are listed now"
            ));
        }
        let (jobs, first_run) =
            (self.jobs_of_run(enumerator, shard, None)?, Fingerprints::default());
        run_jobs(&self.watch, &name, jobs, &|(number, job)| {
            self.visit_results(enumerator, *number, job, &|found| {
                if self.second_seed.is_some() {
                    first_run.add(E::fingerprints(&found));
                }
                self.watch.check().and_then(|()| visit(found))
            })
        })?;
        let Some(seed) = self.second_seed else { return Ok(()) };
        let jobs = self.jobs_of_run(enumerator, shard, Some(seed))?;
        let second_run = Fingerprints::default();
        run_jobs(&self.watch, &format!("{name}, second run"), jobs, &|(_, job)| {
            enumerator.work(job, Some(seed), &self.watch, &|found| {
                second_run.add(E::fingerprints(&found));
                Ok(())
            })
        })?;
        let agreed = first_run.compare(second_run, &name)?;
        self.watch.note(format!(
            "{name}: a second run on relabelled groups found the same {agreed} fingerprints"
        ));
        Ok(())
    }

    /// Visits the results of a job. They come from a checkpoint if one has them, and are otherwise
    /// found and recorded.
    fn visit_results<E: Enumerator>(
        &self,
        enumerator: &E,
        number: usize,
        job: &E::Job,
        visit: Visit<E::Found>,
    ) -> Result<()> {
        let Some(unit) = self.stored_unit(enumerator) else {
            return enumerator.work(job, None, &self.watch, visit);
        };
        let make = || {
            let all = Mutex::new(Vec::new());
            enumerator.work(job, None, &self.watch, &|found| {
                let stored = E::store(found);
                lock(&all).push(stored);
                Ok(())
            })?;
            Ok(E::record(job, into_inner(all)))
        };
        let fits = |record: &E::Record| E::is_record_of(record, job);
        let record =
            self.store.get_or_make(FileName::Job(unit, number), &self.watch, fits, make)?;
        parallel::try_for_each_item(E::restore(record), visit)
    }
}

/// Does the jobs with one loop for each thread, so that few are open at once; a thread that runs
/// out helps within the jobs of the others.
pub(in crate::enumerate) fn run_jobs<Job: Sync>(
    watch: &Watch,
    stage: &str,
    mut jobs: Vec<(usize, Job)>,
    work: &(dyn Fn(&(usize, Job)) -> Result<()> + Sync),
) -> Result<()> {
    // Heavy and light jobs are mixed, so that the rate so far predicts the time left.
    jobs.sort_by_cached_key(|&(number, _)| mix(number as u64) as usize);
    let stage = watch.stage(stage, jobs.len());
    let next = AtomicUsize::new(0);
    parallel::try_for_each(rayon::current_num_threads(), &|_| {
        while let Some(job) = jobs.get(next.fetch_add(1, Ordering::Relaxed)) {
            let done = work(job).and_then(|()| stage.advance());
            done.inspect_err(|_| next.store(jobs.len(), Ordering::Relaxed))?;
        }
        Ok(())
    })
}

/// The fingerprints that one run found.
#[derive(Default)]
struct Fingerprints(Mutex<Vec<Fingerprint>>);

impl Fingerprints {
    fn add(&self, fingerprints: Vec<Fingerprint>) {
        lock(&self.0).extend(fingerprints);
    }

    fn sorted(self) -> Vec<Fingerprint> {
        let mut all = into_inner(self.0);
        all.sort_unstable();
        all
    }

    /// Returns their number, and fails unless both runs found the same ones, each once.
    fn compare(self, second: Self, name: &str) -> Result<usize> {
        let [first, second] = [self, second].map(Self::sorted);
        if let Some((twice, _)) = first.iter().tuple_windows().find(|(a, b)| a == b) {
            return Err(Error::Contradiction(format!(
                "{name}: the solution {twice} was found twice"
            )));
        }
        match first.iter().merge_join_by(&second, Ord::cmp).find(|pair| !pair.is_both()) {
            None => Ok(first.len()),
            Some(lone) => Err(Error::Contradiction(format!(
                "{name}: the first run found {} solutions and the second {}, and they disagree on {}",
                first.len(),
                second.len(),
                lone.into_left()
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_that_differ_or_repeat_are_contradictions() {
        let run = |bytes: &[u8]| {
            Fingerprints(Mutex::new(bytes.iter().map(|&b| Fingerprint([b; 16])).collect()))
        };
        assert_eq!(run(&[1, 2]).compare(run(&[2, 1]), "4").unwrap(), 2);
        for (first, second) in [(&[1, 2][..], &[1, 3][..]), (&[1], &[1, 2]), (&[1, 1], &[1, 1])] {
            assert!(matches!(run(first).compare(run(second), "4"), Err(Error::Contradiction(_))));
        }
    }
}
