//! A run that is read side by side with the champion, up to the first difference.
//!
//! A step repeats an earlier one's row only if it does so in both runs. So what is kept is the list
//! of distinct *pairs* of rows, and no trace is stored.

use super::champion::refill;
use super::numbering::Numbering;
use crate::algebra::{Point, UNSET};
use crate::solution::Solution;
use std::cmp::Ordering;

/// A run whose trace has so far been the champion's.
#[derive(Default)]
pub struct Challenger {
    pub numbering: Numbering,
    steps: usize,
    /// For each step with a new pair of rows, where the champion's and this run's begin.
    row_pairs: Vec<[u32; 2]>,
    /// For a distinct row of the champion's, a row that is paired with it, or `UNSET`.
    partners: Vec<Point>,
}

/// A place at which a pick is due.
#[derive(Clone, Copy)]
pub struct Fork {
    steps: usize,
    row_pairs: usize,
}

impl Challenger {
    /// Goes to before the first pick in a solution.
    pub fn reset(&mut self, solution: &Solution) {
        self.numbering.resize(solution.size());
        self.steps = 0;
        self.row_pairs.clear();
        refill(&mut self.partners, solution.distinct_rows().len(), UNSET);
    }

    /// The present place, if every point with a number has had its step.
    pub fn fork(&self) -> Option<Fork> {
        let fork = Fork { steps: self.steps, row_pairs: self.row_pairs.len() };
        (self.steps == self.numbering.count).then_some(fork)
    }

    /// Goes back to an earlier place of this run.
    pub fn rewind(&mut self, solution: &Solution, fork: Fork) {
        self.numbering.rewind(fork.steps);
        self.steps = fork.steps;
        self.row_pairs.truncate(fork.row_pairs);
        self.partners.fill(UNSET);
        let index = |start: u32| start / solution.size() as u32;
        for &[champions, ours] in &self.row_pairs {
            self.partners[index(champions) as usize] = index(ours) as Point;
        }
    }

    /// Notes that the champion now begins as this run does. A rewind must follow.
    pub fn pair_with_itself(&mut self) {
        self.row_pairs.iter_mut().for_each(|[champions, ours]| *champions = *ours);
    }

    /// Compares the trace with the champion's until they end, a pick is due, or about `limit` more
    /// entries have tied. Adds the entries read to `work`.
    pub fn compare_trace(
        &mut self,
        solution: &Solution,
        champion: &Numbering,
        limit: usize,
        work: &mut usize,
    ) -> Ordering {
        let (size, rows, row_of) = (solution.size(), &solution.rows[..], &solution.row_of[..]);
        let Self { numbering, steps, row_pairs, partners } = self;
        let enough = work.saturating_add(limit);
        while *steps < numbering.count && numbering.count < size && *work < enough {
            let k = *steps;
            *steps += 1;
            let (x, y) = (champion.point(k), numbering.point(k));
            let (column_x, column_y) = (&rows[x..], &rows[y..]);
            macro_rules! compare {
                ($champions:expr, $ours:expr) => {
                    let verdict = numbering.compare($ours, champion.number($champions));
                    if verdict.is_ne() {
                        return verdict;
                    }
                };
            }
            if std::mem::replace(&mut partners[row_of[x] as usize], row_of[y]) == row_of[y] {
                *work += row_pairs.len() + 1;
                for &[champions, ours] in &*row_pairs {
                    compare!(column_x[champions as usize], column_y[ours as usize]);
                }
                continue;
            }
            *work += 2 * k + 1;
            let row_start = |point: usize| row_of[point] as usize * size;
            row_pairs.push([x, y].map(|point| row_start(point) as u32));
            let (row_x, row_y) = (solution.row(x), solution.row(y));
            for j in 0..k {
                let (u, v) = (champion.point(j), numbering.point(j));
                compare!(row_x[u], row_y[v]);
                compare!(column_x[row_start(u)], column_y[row_start(v)]);
            }
            compare!(row_x[x], row_y[y]);
        }
        Ordering::Equal
    }

    /// Compares two whole runs: `Greater` if this one's table is the lesser. A rewind must follow.
    pub fn compare_table(
        &mut self,
        solution: &Solution,
        champion: &Numbering,
        work: &mut usize,
    ) -> Ordering {
        let numbering = &self.numbering;
        let pairs = || champion.order().iter().zip(numbering.order());
        self.partners.fill(UNSET);
        for (&x, &y) in pairs() {
            let [of_x, of_y] = [x, y].map(|point| solution.row_of[point as usize]);
            if std::mem::replace(&mut self.partners[of_x as usize], of_y) == of_y {
                continue;
            }
            *work += solution.size();
            let (row_x, row_y) = (solution.row(x as usize), solution.row(y as usize));
            for (&u, &v) in pairs() {
                let champions = champion.number(row_x[u as usize]);
                let ours = numbering.number(row_y[v as usize]);
                if champions != ours {
                    return champions.cmp(&ours);
                }
            }
        }
        Ordering::Equal
    }
}
