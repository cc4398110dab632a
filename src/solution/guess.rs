//! Guessing an automorphism from two unfinished runs with the same trace.
//!
//! The runs match the points that they have numbered. The guess g completes that matching while
//! moving as little as it can, which is right when the runs have gone through two like parts. It is
//! then checked: σ_{g(x)}∘g = g∘σ_x for all x. That costs about n for each point that g moves.

use super::Solution;
use super::runs::Runs;
use crate::algebra::search::Tree;
use crate::algebra::sparse::SparsePermutation;
use crate::algebra::{Point, UNSET, points};

/// Buffers for guesses on one solution.
pub struct Guesser<'a> {
    solution: &'a Solution,
    /// The guess; the identity between guesses.
    map: Vec<Point>,
    moved: Vec<Point>,
    /// For each distinct row, how many of its points the guess leaves with that row.
    staying: Vec<Point>,
    /// Every automorphism that was guessed.
    pub found: Vec<SparsePermutation>,
    work: usize,
}

impl<'a> Guesser<'a> {
    pub fn new(solution: &'a Solution) -> Self {
        let mut staying = vec![0; solution.distinct_rows().len()];
        solution.row_classes().iter().for_each(|&row| staying[row as usize] += 1);
        Self {
            solution,
            map: points(solution.size()).collect(),
            moved: vec![],
            staying,
            found: vec![],
            work: 0,
        }
    }

    /// The units of work done since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// An automorphism that sends these points to the last ones that the run has numbered, and
    /// fixes those before, if the guess is one. They must not be among those before.
    pub fn automorphism(&mut self, from: &[Point], run: &Runs) -> Option<SparsePermutation> {
        let start = run.numbering().len() - from.len();
        let (to, number) = (&run.numbering()[start..], run.numbers());
        let matched = || from.iter().zip(to).filter(|(a, b)| a != b);
        for (&a, &b) in matched() {
            self.map[a as usize] = b;
            self.moved.push(a);
        }
        // Each chain a → … → b that ends outside `from` is closed to a cycle.
        for (&(mut a), &b) in matched() {
            if self.map[b as usize] == b {
                while number[a as usize] != UNSET {
                    a = from[number[a as usize] as usize - start];
                }
                self.map[b as usize] = a;
                self.moved.push(b);
            }
        }
        self.work += 8 * to.len();
        let found = self
            .is_automorphism()
            .then(|| SparsePermutation::new(self.moved.iter().map(|&x| (x, self.map[x as usize]))));
        self.moved.drain(..).for_each(|x| self.map[x as usize] = x);
        self.found.extend(found.clone());
        found
    }

    fn is_automorphism(&mut self) -> bool {
        let Self { solution, map, moved, staying, work, .. } = self;
        let g = |x: Point| map[x as usize];
        let row_of = |x: Point| solution.row_of[x as usize] as usize;
        let changing_row = || moved.iter().copied().filter(|&x| row_of(g(x)) != row_of(x));
        changing_row().for_each(|x| staying[row_of(x)] -= 1);
        // A row that stays must commute with g. If it does so where g moves, it permutes those
        // points, and so commutes everywhere.
        let commutes = |row: &[Point]| {
            *work += 2 * moved.len();
            moved.iter().all(|&y| row[g(y) as usize] == g(row[y as usize]))
        };
        let rows = solution.distinct_rows().zip(&*staying).filter(|(_, count)| **count > 0);
        let all_commute = rows.map(|(row, _)| row).all(commutes);
        changing_row().for_each(|x| staying[row_of(x)] += 1);
        all_commute
            && changing_row().all(|x| {
                *work += map.len();
                let (row, image_row) = (solution.row(x as usize), solution.row(g(x) as usize));
                row.iter().zip(&*map).all(|(&z, &y)| image_row[y as usize] == g(z))
            })
    }
}
