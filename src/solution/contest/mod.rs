//! The canonical numbering of an indecomposable solution, by a contest of [runs](super::runs).
//!
//! The best run so far, the *champion*, meets the other runs in the order of their picks. These are
//! the cuts of the [general search](crate::algebra::search), which is the plain twin: a run is left
//! where it falls behind, and of the picks in one orbit of the known automorphisms that fix the
//! earlier picks, only the first is tried. Two facts make it faster.
//!
//! - If the point k has the row of an earlier point j, then σ_k(y) repeats σ_j(y), and can neither
//!   meet a new point nor be the first difference. So with d distinct rows, k steps read about dk
//!   entries and not k².
//! - An automorphism is known by the images of the picks. So a tie that lasts is not followed to
//!   its end: the one candidate is tested on whole rows, in dn entries.
//!
//! Mostly one pick suffices. The automorphisms then act semiregularly, and at most log₂ n are tested
//! with success.

mod challenger;
mod champion;
mod numbering;
mod orbit_union;
#[cfg(test)]
mod tests;

use super::Solution;
use crate::algebra::meter::Meter;
use crate::algebra::{Point, UNSET, points};
use challenger::{Challenger, Fork};
use champion::{CandidateMap, Champion};
use orbit_union::OrbitUnion;
use std::cell::Cell;
use std::cmp::Ordering;

/// A tie has lasted once it has read so many entries for each point.
const LASTING_TIE: usize = 2;

/// Deeper trees are left to the general search, which guards against a champion that changes
/// exponentially often. So there are fewer than 2¹²⁸ automorphisms.
const MOST_PICKS: usize = 6;

/// The result of a contest.
pub struct Winner {
    /// The canonical table.
    pub form: Solution,
    /// The canonical number of each point.
    pub map: Vec<Point>,
    /// Generators of the automorphism group, end to end.
    pub generators: Vec<Point>,
    /// The order of that group.
    pub automorphism_count: u128,
}

/// Why a contest has no winner.
pub enum Halt {
    /// The solution is decomposable, or a run has too many picks.
    Unsuited,
    /// The meter stopped it.
    Stopped,
}

thread_local! {
    static BUFFERS: Cell<Option<Box<Contest>>> = const { Cell::new(None) };
}

/// Finds the canonical table.
pub fn hold(solution: &Solution, meter: &mut Meter) -> Result<Winner, Halt> {
    let mut contest = BUFFERS.take().unwrap_or_default();
    let winner = contest.hold(solution, meter);
    BUFFERS.set(Some(contest));
    winner
}

/// The search, with buffers that serve one solution after another.
#[derive(Default)]
struct Contest {
    champion: Champion,
    challenger: Challenger,
    /// The challenger's picks.
    picks: Vec<Point>,
    candidate: CandidateMap,
    /// Automorphisms, end to end.
    generators: Vec<Point>,
    /// For each of the challenger's forks, the picks that need no further trial.
    settled: [OrbitUnion; MOST_PICKS],
    /// The entries that must tie before an automorphism is sought.
    patience: usize,
    work: usize,
}

/// How the challenger fares from its latest pick on.
enum ChallengeOutcome {
    Loses,
    Wins,
    /// It ties until another pick is due.
    Forks(Fork),
    /// It is the image of the champion under the candidate.
    Repeats,
}

impl Contest {
    fn hold(&mut self, solution: &Solution, meter: &mut Meter) -> Result<Winner, Halt> {
        self.work = self.champion.run(solution, &[], MOST_PICKS).ok_or(Halt::Unsuited)?;
        // A run stays in the orbit of its first pick until it picks again.
        if self.champion.picks.len() != 1 && !solution.is_indecomposable() {
            return Err(Halt::Unsuited);
        }
        self.challenger.reset(solution);
        self.picks.clear();
        self.generators.clear();
        // As long as no run has differed, the next is likely to be a repeat too.
        self.patience = 0;
        let first = self.challenger.fork().expect("a run begins with a pick");
        self.try_picks(solution, first, meter)?;
        let (order, map) = (self.champion.numbering.order(), self.champion.numbering.numbers());
        Ok(Winner {
            form: solution.relabel_with_inverse(map, order),
            map: map.to_vec(),
            generators: self.generators.clone(),
            automorphism_count: self.automorphism_count(solution.size()),
        })
    }

    /// Tries the runs that go through the challenger's fork. Returns the number of its picks that
    /// the next run to be tried may keep.
    fn try_picks(
        &mut self,
        solution: &Solution,
        fork: Fork,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        let depth = self.picks.len();
        self.settled[depth].reset(solution.size());
        for pick in points(solution.size()) {
            if self.settled[depth].contains(pick) || self.challenger.numbering.number(pick) != UNSET
            {
                continue;
            }
            self.picks.push(pick);
            let kept = self.try_pick(solution, fork, meter)?;
            self.picks.pop();
            if kept < depth {
                return Ok(kept);
            }
            self.settled[depth].add(pick, &self.generators, &self.picks);
            self.challenger.rewind(solution, fork);
            meter.spend(std::mem::take(&mut self.work)).ok_or(Halt::Stopped)?;
        }
        Ok(depth)
    }

    /// Like [`Self::try_picks`], for the runs that make the latest pick at this fork.
    fn try_pick(
        &mut self,
        solution: &Solution,
        fork: Fork,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        // The champion itself has nothing to show, unless it picks again.
        while self.picks != self.champion.picks {
            match self.challenge(solution) {
                ChallengeOutcome::Loses => {
                    self.patience = LASTING_TIE * solution.size();
                    break;
                }
                ChallengeOutcome::Wins => {
                    let work = self.champion.run(solution, &self.picks, MOST_PICKS);
                    self.work += work.ok_or(Halt::Unsuited)?;
                    self.challenger.pair_with_itself();
                    self.challenger.rewind(solution, fork);
                }
                ChallengeOutcome::Forks(next) => return self.try_picks(solution, next, meter),
                ChallengeOutcome::Repeats => {
                    self.generators.extend(&self.candidate.map);
                    // From where the two part, all runs are images of runs that have been tried.
                    let shared = self.picks.iter().zip(&self.champion.picks);
                    return Ok(shared.take_while(|(ours, champions)| ours == champions).count());
                }
            }
        }
        Ok(self.picks.len())
    }

    /// Makes the latest pick, and compares what follows with the champion.
    fn challenge(&mut self, solution: &Solution) -> ChallengeOutcome {
        let Self { champion, challenger, picks, candidate, work, .. } = self;
        challenger.numbering.append(*picks.last().expect("a pick was made"));
        let mut verdict = Ordering::Equal;
        if picks.len() == champion.picks.len() {
            verdict = challenger.compare_trace(solution, &champion.numbering, self.patience, work);
            if verdict.is_eq() && candidate.is_automorphism(solution, champion, picks, work) {
                return ChallengeOutcome::Repeats;
            }
        }
        verdict = verdict.then_with(|| {
            challenger.compare_trace(solution, &champion.numbering, usize::MAX, work)
        });
        if verdict.is_eq() && challenger.numbering.count < solution.size() {
            return ChallengeOutcome::Forks(challenger.fork().expect("only a pick holds a run up"));
        }
        match verdict.then_with(|| challenger.compare_table(solution, &champion.numbering, work)) {
            Ordering::Less => ChallengeOutcome::Loses,
            Ordering::Greater => ChallengeOutcome::Wins,
            Ordering::Equal => unreachable!("runs with equal tables differ by an automorphism"),
        }
    }

    /// The champion's picks are a base, for which the generators are strong.
    fn automorphism_count(&mut self, size: usize) -> u128 {
        let (base, orbit) = (&self.champion.picks, &mut self.settled[0]);
        let orbit_length = |depth: usize| {
            orbit.reset(size);
            orbit.add(base[depth], &self.generators, &base[..depth]);
            orbit.point_count() as u128
        };
        (0..base.len()).map(orbit_length).product()
    }
}
