//! Running the jobs of an order: one for each group, shared among the threads.

use super::checkpoint::Name;
use super::piece::{Found, Piece};
use super::shards::Shard;
use super::{Census, check_order};
use crate::algebra::mix;
use crate::brace::enumerate::{Scope, braces_on};
use crate::group::Group;
use crate::group::compact::CompactGroup;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::{Error, Result, Watch};
use itertools::Itertools;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

impl Census {
    /// The solvable groups of the order. Shards that share a checkpoint build them once.
    pub(super) fn groups(&mut self, order: usize) -> Result<Arc<[CompactGroup]>> {
        check_order(order)?;
        let _turn = self.store.wait_for_turn(order);
        let name = Name::Groups(order);
        let rows = self.store.get_or_make(
            name,
            &self.watch,
            |_| true,
            || {
                let _stage = self.watch.stage(format!("order {order}, building the groups"), 0);
                let groups = self.library.groups(order);
                groups.iter().map(|group| group.rows().to_vec()).collect_vec()
            },
        )?;
        Ok(rows.into_iter().map(CompactGroup::from_trusted_rows).collect())
    }

    /// Calls `visit`, from any thread, on each permutation brace of the order, or of one shard.
    pub(super) fn run(
        &mut self,
        order: usize,
        shard: Option<Shard>,
        visit: impl Fn(&Found) -> Result<()> + Sync,
    ) -> Result<()> {
        let groups = self.groups(order)?;
        let jobs = (0..groups.len())
            .filter(|&job| shard.is_none_or(|shard| shard.owns(order, job)))
            .collect_vec();
        let first_run = Fingerprints::default();
        share_out(&self.watch, &format!("order {order}"), jobs.clone(), |job| {
            self.braces_of_job(Name::Piece(order, job), &groups[job])?.par_iter().try_for_each(
                |found| {
                    if self.second_library.is_some() {
                        first_run.add(found);
                    }
                    visit(found)
                },
            )
        })?;
        let Some(library) = &mut self.second_library else { return Ok(()) };
        let groups = match shard {
            Some(_) => jobs.iter().map(|&job| groups[job].clone()).collect(),
            None => library.groups(order),
        };
        let second_run = Fingerprints::default();
        share_out(
            &self.watch,
            &format!("order {order}, second run"),
            (0..groups.len()).collect(),
            |job| {
                enumerate(library.expand(&groups[job]))
                    .par_iter()
                    .for_each(|found| second_run.add(found));
                Ok(())
            },
        )?;
        let agreed = first_run.compare(second_run, order)?;
        self.watch.note(format!(
            "order {order}: a second run on relabelled groups found the same {agreed} fingerprints"
        ));
        Ok(())
    }

    fn braces_of_job(&self, name: Name, compact: &CompactGroup) -> Result<Vec<Found>> {
        if self.store.is_absent() {
            return Ok(enumerate(compact.expand()));
        }
        let fits = |piece: &Piece| piece.is_for(compact);
        let make = || Piece::new(compact, &enumerate(compact.expand()));
        Ok(self.store.get_or_make(name, &self.watch, fits, make)?.into_braces())
    }
}

fn enumerate(group: Group) -> Vec<Found> {
    braces_on(&Arc::new(group), Scope::Permutation, |brace, symmetry| Found {
        pairs: brace.pairs(&symmetry.automorphisms),
        brace,
    })
}

/// Does the jobs with one loop for each thread, so that few are open at once; a thread that runs
/// out helps within the jobs of the others.
fn share_out(
    watch: &Watch,
    stage: &str,
    mut jobs: Vec<usize>,
    work: impl Fn(usize) -> Result<()> + Sync,
) -> Result<()> {
    // Heavy and light jobs are mixed, so that the rate so far predicts the time left.
    jobs.sort_by_key(|&job| mix(job as u64));
    let stage = watch.stage(stage, jobs.len());
    let next = AtomicUsize::new(0);
    (0..rayon::current_num_threads()).into_par_iter().with_max_len(1).try_for_each(|_| {
        while let Some(&job) = jobs.get(next.fetch_add(1, Ordering::Relaxed)) {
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
    fn add(&self, found: &Found) {
        for pair in &found.pairs {
            let fingerprint = Canonical::of(&found.brace.solution(pair)).fingerprint();
            self.0.lock().unwrap_or_else(PoisonError::into_inner).push(fingerprint);
        }
    }

    /// Their number, if both runs found the same ones and none twice.
    fn compare(self, second: Self, order: usize) -> Result<usize> {
        let [first, second] = [self, second].map(|run| {
            run.0
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner)
                .into_iter()
                .sorted()
                .collect_vec()
        });
        if let Some((twice, _)) = first.iter().tuple_windows().find(|(a, b)| a == b) {
            return Err(Error::Contradiction(format!(
                "order {order}: the solution {twice} was found twice"
            )));
        }
        match first.iter().merge_join_by(&second, Ord::cmp).find(|pair| !pair.is_both()) {
            None => Ok(first.len()),
            Some(lone) => Err(Error::Contradiction(format!(
                "order {order}: the first run found {} solutions and the second {}, and they disagree on {}",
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
        assert_eq!(run(&[1, 2]).compare(run(&[2, 1]), 4).unwrap(), 2);
        for (first, second) in [(&[1, 2][..], &[1, 3][..]), (&[1], &[1, 2]), (&[1, 1], &[1, 1])] {
            assert!(matches!(run(first).compare(run(second), 4), Err(Error::Contradiction(_))));
        }
    }
}
