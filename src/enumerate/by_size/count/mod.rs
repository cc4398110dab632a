//! Counting by size without listing: the numbers on each group, by what its lattices decide.
//!
//! The jobs are those of the listing, so a shard has the same groups in both, and a job whose tables
//! a checkpoint holds is not searched again.

mod recorded;
#[cfg(test)]
mod tests;

pub use recorded::digest_of_groups;

use super::groups::{ConjugacyKey, conjugacy_key};
use super::lattices::{LatticeInvariants, count_solutions_on};
use super::{BySize, PermGroup, TablesOfGroups, relabelled};
use crate::algebra::parallel;
use crate::enumerate::Find;
use crate::enumerate::run::checkpoint::FileName;
use crate::enumerate::run::runner::{Enumerator, Runner, Visit, run_jobs};
use crate::enumerate::run::shard::Shard;
use crate::mutex::{into_inner, lock};
use crate::{Error, Result, Watch};
use itertools::Itertools;
use recorded::Ledger;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;
use std::time::Instant;

/// A count of at least this many groups says how many they were.
const MANY_GROUPS: usize = 10_000;

/// A group that has solutions, and their numbers.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CountedGroup {
    pub group: PermGroup,
    pub order: u128,
    /// The numbers of isomorphism classes, by ascending invariants. None is 0.
    #[serde(with = "recorded::rows")]
    pub counts: Vec<(LatticeInvariants, u128)>,
}

/// What some jobs have found.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Counts {
    /// The numbers of the jobs, from 0.
    jobs: BTreeSet<usize>,
    /// The number of their groups, with and without solutions.
    searched: usize,
    groups: Vec<CountedGroup>,
}

impl Counts {
    fn absorb(&mut self, other: Self) {
        self.jobs.extend(other.jobs);
        self.searched += other.searched;
        self.groups.extend(other.groups);
    }
}

impl BySize<'_> {
    /// Calls `visit`, from any thread, so that each solution of the run or of one shard of it is
    /// counted once.
    pub(in crate::enumerate) fn count(
        &self,
        runner: &Runner,
        shard: Option<Shard>,
        visit: Visit<Find>,
    ) -> Result<()> {
        let (watch, name) = (&runner.watch, self.name());
        let (ledger, mut all, jobs) = Ledger::open(self, runner, shard)?;
        let visit_groups = |counts: &Counts| {
            counts.groups.iter().try_for_each(|group| visit(Find::Numbers(group.clone())))
        };
        visit_groups(&all)?;
        let shared = Mutex::new(&mut all);
        let outcome = run_jobs(watch, &name, jobs, &|job| {
            let start = Instant::now();
            let counts = match self.recorded_tables(runner, job)? {
                Some(tables) => {
                    let visit_table =
                        |table| watch.check().and_then(|()| visit(Find::Table(table)));
                    parallel::try_for_each_item(Self::restore(tables), &visit_table)?;
                    Counts { searched: job.1.len(), ..Counts::default() }
                }
                None => {
                    let counts = self.count_job(job, None, watch)?;
                    ledger.add(&counts, start.elapsed())?;
                    visit_groups(&counts)?;
                    counts
                }
            };
            lock(&shared).absorb(counts);
            Ok(())
        });
        // Also a run that fails or is cancelled keeps its finished jobs.
        outcome.and(ledger.close())?;
        let is_stored = runner.stored_unit(self).is_some();
        if is_stored || all.searched >= MANY_GROUPS || runner.second_seed.is_some() {
            watch.note(format!("{name}: groups searched: {}", all.searched));
        }
        runner.second_seed.map_or(Ok(()), |seed| self.count_again(runner, shard, seed, &all))
    }

    /// A second run is compared group by group, so with one the tables are of no use.
    fn recorded_tables(&self, runner: &Runner, job: &Job) -> Result<Option<TablesOfGroups>> {
        let unit = runner.stored_unit(self).filter(|_| runner.second_seed.is_none());
        let Some(unit) = unit else { return Ok(None) };
        let fits = |record: &TablesOfGroups| Self::is_record_of(record, &job.1);
        runner.store.get(FileName::Job(unit, job.0), &runner.watch, fits)
    }

    fn count_job(&self, (number, job): &Job, seed: Option<u64>, watch: &Watch) -> Result<Counts> {
        let found = parallel::try_map(job.len(), &|at| self.count_group(&job[at], seed, watch))?;
        let groups = found.into_iter().flatten().collect();
        Ok(Counts { jobs: [*number].into(), searched: job.len(), groups })
    }

    /// `None` if the group has no solutions, or a conjugate has counted them.
    fn count_group(
        &self,
        group: &PermGroup,
        seed: Option<u64>,
        watch: &Watch,
    ) -> Result<Option<CountedGroup>> {
        let shuffled = seed.map(|seed| relabelled(group, seed));
        let generators = shuffled.as_ref().unwrap_or(&group.generators);
        let found = count_solutions_on(group.degree, generators, self.actions(seed), watch)?;
        if !found.is_solvable && seed.is_none() {
            super::note_unsolvable(&found.order, group.degree, watch);
        }
        if found.counts.is_empty() || !self.is_first_of_class(group, seed)? {
            return Ok(None);
        }
        let order = u128::try_from(found.order).expect("the group is solvable, on few points");
        Ok(Some(CountedGroup { group: group.clone(), order, counts: found.counts }))
    }

    /// Counts on relabelled groups, and fails unless each class of groups has the same numbers. The
    /// second run of a whole unit builds its own groups from the seed.
    fn count_again(
        &self,
        runner: &Runner,
        shard: Option<Shard>,
        seed: u64,
        first: &Counts,
    ) -> Result<()> {
        let (watch, name) = (&runner.watch, self.name());
        let jobs = match shard {
            None => self.jobs(Some(seed), watch)?.into_iter().enumerate().collect(),
            Some(_) => recorded::jobs_numbered(self, runner, &first.jobs)?,
        };
        let second = Mutex::new(Counts::default());
        run_jobs(watch, &format!("{name}, second run"), jobs, &|job| {
            let counts = self.count_job(job, Some(seed), watch)?;
            lock(&second).absorb(counts);
            Ok(())
        })?;
        let second = into_inner(second);
        compare(first, &second).map_err(|error| match error {
            Error::Contradiction(cause) => Error::Contradiction(format!("{name}: {cause}")),
            other => other,
        })?;
        let solutions: u128 = first.groups.iter().flat_map(|g| &g.counts).map(|row| row.1).sum();
        watch.note(format!(
            "{name}: a second run on relabelled groups found the same {solutions} solutions, group by group"
        ));
        Ok(())
    }
}

/// A job, after its number.
type Job = (usize, Vec<PermGroup>);

/// Fails unless both runs have the same numbers on each class of groups, and meet each class once.
fn compare(first: &Counts, second: &Counts) -> Result<()> {
    if first.searched != second.searched {
        return Err(Error::Contradiction(format!(
            "the first run searched {} groups, and the second {}",
            first.searched, second.searched
        )));
    }
    let (first, second) = (by_class(&first.groups)?, by_class(&second.groups)?);
    let pairs = first.iter().merge_join_by(&second, |a, b| a.0.cmp(b.0));
    let mut differing = pairs.filter(|pair| {
        pair.as_ref().both().is_none_or(|((_, ours), (_, theirs))| ours.counts != theirs.counts)
    });
    differing.next().map_or(Ok(()), |pair| {
        let group = described(pair.into_left().1);
        Err(Error::Contradiction(format!("the two runs disagree on {group}")))
    })
}

fn by_class(groups: &[CountedGroup]) -> Result<BTreeMap<(usize, ConjugacyKey), &CountedGroup>> {
    let keys = parallel::try_map(groups.len(), &|at| conjugacy_key(&groups[at].group.generators))?;
    let mut classes = BTreeMap::new();
    for (key, counted) in keys.into_iter().zip(groups) {
        if classes.insert((counted.group.degree, key), counted).is_some() {
            return Err(Error::Contradiction(format!("{} was counted twice", described(counted))));
        }
    }
    Ok(classes)
}

fn described(counted: &CountedGroup) -> String {
    format!("the group of order {} with generators {:?}", counted.order, counted.group.generators)
}
