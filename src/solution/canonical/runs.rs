//! The runs that number the points of a solution, as docs/labels.md defines them.
//!
//! A *run* picks a point and numbers it 0. Step k reads σ_k(j) and σ_j(k) for j = 0 … k−1, then
//! σ_k(k); a point met for the first time gets the next number, and each number read joins the
//! *trace*. If no point has the number k, the run picks another. It ends, between steps, once all
//! points are numbered. So a run reads up to n² entries, and its trace tells where it picks.

use super::colours::Colours;
use crate::algebra::search::{Trace, Tree};
use crate::algebra::{Point, UNSET, permutation, points};
use crate::solution::Solution;
use std::cmp::Ordering;

/// A run that is under way, and can be taken back pick by pick.
pub struct Runs<'a> {
    solution: &'a Solution,
    /// Narrows the picks in a decomposable solution, where traces can tie for very long.
    colours: Option<Colours>,
    order: Vec<Point>,
    number: Vec<Point>,
    /// The numbers of the points picked.
    picks: Vec<usize>,
    work: usize,
}

impl<'a> Runs<'a> {
    /// Starts before the first pick. A solution has colours exactly if it is decomposable.
    pub fn new(solution: &'a Solution, colours: Option<Colours>) -> Self {
        let size = solution.size();
        let (order, picks) = (Vec::with_capacity(size), Vec::with_capacity(size));
        Self { solution, colours, order, number: vec![UNSET; size], picks, work: 0 }
    }

    /// The number of each point, or `UNSET`.
    pub fn numbers(&self) -> &[Point] {
        &self.number
    }

    pub fn free_points(&self) -> impl Iterator<Item = Point> {
        points(self.number.len()).filter(|&x| self.number[x as usize] == UNSET)
    }

    /// Whether every point has a number.
    pub fn is_complete(&self) -> bool {
        self.order.len() == self.number.len()
    }

    /// Picks a point and runs on until another pick is due. `read` gets the trace, and can stop the
    /// run with false, which is then returned.
    #[inline]
    pub fn pick(&mut self, point: Point, mut read: impl FnMut(u32) -> bool) -> bool {
        let solution = self.solution;
        let mut step = self.order.len();
        self.picks.push(step);
        self.meet(point);
        while step < self.order.len() && !self.is_complete() {
            let x = self.order[step] as usize;
            let row = solution.row(x);
            self.work += 4 * step + 8;
            for earlier in 0..step {
                let y = self.order[earlier] as usize;
                if !(read(self.meet(row[y])) && read(self.meet(solution.row(y)[x]))) {
                    return false;
                }
            }
            if !read(self.meet(row[x])) {
                return false;
            }
            step += 1;
        }
        true
    }

    #[inline]
    fn meet(&mut self, point: Point) -> u32 {
        if self.number[point as usize] == UNSET {
            self.number[point as usize] = self.order.len() as Point;
            self.order.push(point);
        }
        self.number[point as usize].into()
    }
}

impl Tree for Runs<'_> {
    fn choices(&mut self, out: &mut Vec<Point>) {
        let size = self.number.len();
        match &mut self.colours {
            Some(colours) if self.order.len() + 1 < size => {
                self.work += colours.smallest_class(self.solution, &self.number, out);
            }
            _ => {
                self.work += size;
                out.extend(self.free_points());
            }
        }
    }

    fn choose(&mut self, point: Point, trace: &mut Trace) -> bool {
        self.pick(point, |number| trace.push(number))
    }

    fn undo(&mut self) {
        let start = self.picks.pop().expect("a pick was made");
        for point in self.order.drain(start..) {
            self.number[point as usize] = UNSET;
        }
    }

    fn numbering(&self) -> &[Point] {
        &self.order
    }

    /// Prefers the lesser table.
    fn break_tie(&mut self, earlier: &[Point]) -> Ordering {
        let solution = self.solution;
        let earlier_number = permutation::inverse(earlier);
        let class = |x: Point| solution.row_of[x as usize];
        let mut equal_row = vec![UNSET; earlier.len()];
        for (&ours, &theirs) in self.order.iter().zip(earlier) {
            if std::mem::replace(&mut equal_row[class(ours) as usize], class(theirs))
                == class(theirs)
            {
                continue;
            }
            self.work += earlier.len();
            let (our_row, their_row) = (solution.row(ours as usize), solution.row(theirs as usize));
            let our_row = self.order.iter().map(|&y| self.number[our_row[y as usize] as usize]);
            let their_row = earlier.iter().map(|&y| earlier_number[their_row[y as usize] as usize]);
            match their_row.cmp(our_row) {
                Ordering::Equal => {}
                verdict => return verdict,
            }
        }
        Ordering::Equal
    }

    fn are_twins(&self, a: Point, b: Point) -> bool {
        let keeps_pair = |row: &[Point]| {
            let images = (row[a as usize], row[b as usize]);
            images == (a, b) || images == (b, a)
        };
        self.solution.row_of[a as usize] == self.solution.row_of[b as usize]
            && self.solution.distinct_rows().all(keeps_pair)
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}
