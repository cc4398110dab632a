//! The best run so far, and the test of whether another differs from it by an automorphism.
//!
//! The run notes for each point the entry σ_x(y) at which it was met. An automorphism f has
//! f(σ_x(y)) = σ_f(x)(f(y)), so n entries give the only candidate with given images of the picks.
//! Testing it reads each distinct row once.

use super::numbering::Numbering;
use crate::algebra::{Point, UNSET, lookup, points};
use crate::solution::Solution;

/// A whole run.
#[derive(Default)]
pub struct Champion {
    pub numbering: Numbering,
    pub picks: Vec<Point>,
    /// For each point that was not picked, in turn, [σ_x(y), x, y] as it was met.
    met: Vec<[Point; 3]>,
    /// For each distinct row that the steps have had, where it begins and its first point.
    rows_had: Vec<(usize, Point)>,
    has_had_row: Vec<bool>,
}

impl Champion {
    /// Becomes the run that begins with these picks, and then picks the least point that it may.
    /// Returns the entries read, or `None` if it would pick more than `most_picks` times.
    pub fn run(
        &mut self,
        solution: &Solution,
        picks: &[Point],
        most_picks: usize,
    ) -> Option<usize> {
        let size = solution.size();
        self.numbering.resize(size);
        self.picks.clear();
        self.met.clear();
        self.rows_had.clear();
        refill(&mut self.has_had_row, solution.distinct_rows().len(), false);
        let (mut step, mut work) = (0, 0);
        while self.numbering.count < size {
            if step < self.numbering.count {
                work += self.step(solution, step);
                step += 1;
                continue;
            }
            let least = || points(size).find(|&x| self.numbering.number(x) == UNSET);
            let pick = picks.get(self.picks.len()).copied().or_else(least);
            let pick = pick.filter(|_| self.picks.len() < most_picks)?;
            self.picks.push(pick);
            self.numbering.append(pick);
        }
        Some(work)
    }

    /// Reads the entries of step k that can be new, and returns how many they are.
    #[inline]
    fn step(&mut self, solution: &Solution, k: usize) -> usize {
        let Self { numbering, met, rows_had, .. } = self;
        let (size, x) = (solution.size(), numbering.point(k));
        let (of_x, column) = (solution.row_of[x] as usize, &solution.rows[x..]);
        let mut read = |numbering: &mut Numbering, point: Point, x: usize, y: usize| {
            if numbering.number(point) == UNSET {
                numbering.append(point);
                met.push([point, x as Point, y as Point]);
            }
        };
        // Few entries are new, so they are sought by loops that write nothing.
        let is_new = |numbering: &Numbering, point: Point| numbering.number(point) == UNSET;
        if std::mem::replace(&mut self.has_had_row[of_x], true) {
            let mut rows = rows_had.iter();
            while let Some(&(start, y)) = rows.find(|row| is_new(numbering, column[row.0])) {
                read(numbering, column[start], y as usize, x);
            }
            return rows_had.len();
        }
        rows_had.push((of_x * size, x as Point));
        let (row, row_of) = (solution.row(x), &solution.row_of[..size]);
        let both = |y: usize| [row[y], column[row_of[y] as usize * size]];
        let mut earlier = 0..k;
        while let Some(j) =
            earlier.find(|&j| both(numbering.point(j)).iter().any(|&z| is_new(numbering, z)))
        {
            let y = numbering.point(j);
            let [in_row, in_column] = both(y);
            read(numbering, in_row, x, y);
            read(numbering, in_column, y, x);
        }
        read(numbering, row[x], x, x);
        2 * k + 1
    }
}

/// The one map that could be an automorphism with given images of the champion's picks.
#[derive(Default)]
pub struct CandidateMap {
    pub map: Vec<Point>,
    is_image: Vec<bool>,
    /// For each distinct row σ_x, which one σ_f(x) is.
    partners: Vec<Point>,
}

impl CandidateMap {
    /// Finds the map and tests it, adding the entries read to `work`.
    pub fn is_automorphism(
        &mut self,
        solution: &Solution,
        champion: &Champion,
        images: &[Point],
        work: &mut usize,
    ) -> bool {
        let (size, row_count) = (solution.size(), solution.distinct_rows().len());
        let map = refill(&mut self.map, size, 0);
        let is_image = refill(&mut self.is_image, size, false);
        let partners = refill(&mut self.partners, row_count, UNSET);
        *work += size;
        // The map must be one to one, and take points with equal rows to such points.
        let mut admits = |map: &mut [Point], point: Point, image: Point| {
            map[point as usize] = image;
            let [of_point, partner] = [point, image].map(|x| solution.row_of[x as usize]);
            let earlier = std::mem::replace(&mut partners[of_point as usize], partner);
            let is_taken = std::mem::replace(&mut is_image[image as usize], true);
            !is_taken & ((earlier == partner) | (earlier == UNSET))
        };
        let mut picks = champion.picks.iter().zip(images);
        let is_admitted = picks.all(|(&pick, &image)| admits(map, pick, image))
            && champion.met.iter().all(|&[point, x, y]| {
                let image = solution.row(map[x as usize] as usize)[map[y as usize] as usize];
                admits(map, point, image)
            });
        if !is_admitted {
            return false;
        }
        let failure = lookup::first_not_intertwined(&solution.rows, partners, map);
        *work += size * failure.map_or(row_count, |row| row + 1);
        failure.is_none()
    }
}

/// Makes a buffer hold `length` copies of a value.
pub fn refill<T: Copy>(buffer: &mut Vec<T>, length: usize, value: T) -> &mut [T] {
    buffer.clear();
    buffer.resize(length, value);
    buffer
}
