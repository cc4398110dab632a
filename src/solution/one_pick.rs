//! The canonical numbering of a solution whose best [run](super::runs) picks only once.
//!
//! That is so for most indecomposable solutions. A run is then known by its *start*, and an
//! automorphism by the image of one start, so the automorphism group acts semiregularly. The best
//! start so far, the *champion*, meets one *challenger* from each orbit of the automorphisms known:
//!
//! - Both runs are read side by side, up to the first difference. No trace is stored.
//! - If the point k has the row of an earlier point j, then σ_k(y) repeats σ_j(y), and can neither
//!   meet a new point nor be the first difference. So with d distinct rows, k steps read about dk
//!   entries and not k².
//! - The champion notes for each point the entry at which it was met. Reading the same n entries
//!   from the challenger gives the only map that could be an automorphism, and that is tested on
//!   whole rows as soon as a tie lasts.
//!
//! Each automorphism found at least doubles the group, so they cost at most dn·log₂ n in all.

use super::Solution;
use crate::algebra::meter::Meter;
use crate::algebra::{Point, UNSET, lookup, points};
use std::cell::Cell;
use std::cmp::Ordering;

/// A tie has lasted once it has read so many entries for each point.
const LASTING_TIE: usize = 2;

/// What the search found.
pub struct Found {
    /// The canonical table.
    pub form: Solution,
    /// The canonical number of each point.
    pub map: Vec<Point>,
    /// Generators of the automorphism group, end to end.
    pub generators: Vec<Point>,
    /// The order of that group.
    pub automorphism_count: usize,
}

/// Why the search found nothing.
pub enum Halt {
    /// A run that it had to follow needs a second pick, as all do in a decomposable solution.
    SecondPick,
    /// The meter stopped it.
    Stopped,
}

thread_local! {
    static BUFFERS: Cell<Option<Box<Contest>>> = const { Cell::new(None) };
}

/// Finds the canonical table, if one pick is enough.
pub fn search(solution: &Solution, meter: &mut Meter) -> Result<Found, Halt> {
    let mut contest = BUFFERS.take().unwrap_or_default();
    let found = contest.hold(solution, meter);
    BUFFERS.set(Some(contest));
    found
}

/// The search, with buffers that serve one solution after another.
#[derive(Default)]
struct Contest {
    champion: Champion,
    challenger: Numbering,
    /// For each step at which the two runs had a new pair of rows, where these begin.
    row_pairs: Vec<[usize; 2]>,
    /// For each distinct row of the champion's, the challenger's row at the latest such step.
    partners: Vec<Point>,
    candidate: Candidate,
    /// Automorphisms, end to end.
    generators: Vec<Point>,
    /// The starts that are known to be no better than the champion.
    settled: OrbitUnion,
    work: usize,
}

impl Contest {
    fn hold(&mut self, solution: &Solution, meter: &mut Meter) -> Result<Found, Halt> {
        let size = solution.size();
        if size == 0 {
            return Err(Halt::SecondPick);
        }
        self.champion.numbering.resize(size);
        self.champion.restart(solution, 0);
        // One whole run shows that the solution is indecomposable, so that any start may be picked.
        self.champion.finish(solution)?;
        self.challenger.resize(size);
        self.generators.clear();
        self.settled.reset(size);
        self.settled.add(0, &[]);
        self.work = 0;
        // While all starts have been alike, the next is likely to be so too.
        let mut patience = 0;
        for start in points(size) {
            if self.settled.contains[start as usize] {
                continue;
            }
            match self.challenge(solution, start, patience)? {
                Ordering::Equal => {
                    self.generators.extend(&self.candidate.map);
                    self.settled.close_under_last(&self.generators);
                }
                verdict => {
                    patience = LASTING_TIE * size;
                    if verdict.is_gt() {
                        self.champion.restart(solution, start);
                    }
                }
            }
            self.settled.add(start, &self.generators);
            let work = std::mem::take(&mut self.work) + std::mem::take(&mut self.champion.work);
            meter.spend(work).ok_or(Halt::Stopped)?;
        }
        self.champion.finish(solution)?;
        let (order, map) = (self.champion.numbering.order(), self.champion.numbering.numbers());
        self.settled.reset(size);
        self.settled.add(order[0], &self.generators);
        Ok(Found {
            form: solution.relabel_with_inverse(map, order),
            map: map.to_vec(),
            generators: self.generators.clone(),
            automorphism_count: self.settled.members.len(),
        })
    }

    /// `Greater` if this start is better than the champion. If `Equal`, the candidate is an
    /// automorphism that takes the champion to it. One is sought after `patience` entries have tied.
    fn challenge(
        &mut self,
        solution: &Solution,
        start: Point,
        patience: usize,
    ) -> Result<Ordering, Halt> {
        self.challenger.restart(start);
        self.row_pairs.clear();
        self.partners.clear();
        self.partners.resize(solution.distinct_rows().len(), UNSET);
        let mut step = 0;
        let verdict = self.compare_traces(solution, &mut step, patience)?;
        if verdict.is_ne() {
            return Ok(verdict);
        }
        self.champion.finish(solution)?;
        if self.candidate.is_automorphism(solution, &self.champion, start, &mut self.work) {
            return Ok(Ordering::Equal);
        }
        let verdict = self.compare_traces(solution, &mut step, usize::MAX)?;
        Ok(verdict.then_with(|| self.compare_tables(solution)))
    }

    /// Compares the challenger's trace with the champion's from this step on, until they end or
    /// about `limit` entries have tied.
    fn compare_traces(
        &mut self,
        solution: &Solution,
        step: &mut usize,
        limit: usize,
    ) -> Result<Ordering, Halt> {
        let (size, rows) = (solution.size(), &solution.rows[..]);
        let Self { champion, challenger, row_pairs, partners, work, .. } = self;
        let work_before = *work;
        while challenger.count < size && *work - work_before < limit {
            let k = *step;
            *step += 1;
            if champion.steps == k {
                champion.step(solution)?;
            }
            let known = &champion.numbering;
            let (x, y) = (known.point(k), challenger.point(k));
            let [of_x, of_y] = [x, y].map(|point| solution.row_of[point]);
            let (column_x, column_y) = (&rows[x..], &rows[y..]);
            macro_rules! compare {
                ($champions:expr, $challengers:expr) => {
                    let verdict = challenger.compare($challengers, known.number($champions));
                    if verdict.is_ne() {
                        return Ok(verdict);
                    }
                };
            }
            if std::mem::replace(&mut partners[of_x as usize], of_y) == of_y {
                *work += row_pairs.len() + 1;
                for &[champions, challengers] in &*row_pairs {
                    compare!(column_x[champions], column_y[challengers]);
                }
                continue;
            }
            *work += 2 * k + 1;
            row_pairs.push([of_x as usize * size, of_y as usize * size]);
            let (row_x, row_y) = (solution.row(x), solution.row(y));
            let row_start = |point: usize| solution.row_of[point] as usize * size;
            for j in 0..k {
                let (u, v) = (known.point(j), challenger.point(j));
                compare!(row_x[u], row_y[v]);
                compare!(column_x[row_start(u)], column_y[row_start(v)]);
            }
            compare!(row_x[x], row_y[y]);
        }
        Ok(Ordering::Equal)
    }

    /// Compares two whole runs with equal traces: `Greater` if the challenger's table is the lesser.
    fn compare_tables(&mut self, solution: &Solution) -> Ordering {
        let (known, challenger) = (&self.champion.numbering, &self.challenger);
        self.partners.fill(UNSET);
        for (&x, &y) in known.order().iter().zip(challenger.order()) {
            let [of_x, of_y] = [x, y].map(|point| solution.row_of[point as usize]);
            if std::mem::replace(&mut self.partners[of_x as usize], of_y) == of_y {
                continue;
            }
            self.work += solution.size();
            let (row_x, row_y) = (solution.row(x as usize), solution.row(y as usize));
            for (&u, &v) in known.order().iter().zip(challenger.order()) {
                let champions = known.number(row_x[u as usize]);
                let challengers = challenger.number(row_y[v as usize]);
                if champions != challengers {
                    return champions.cmp(&challengers);
                }
            }
        }
        unreachable!("runs with equal tables differ by an automorphism")
    }
}

/// The one map that could be an automorphism with a given image of the champion's start.
#[derive(Default)]
struct Candidate {
    map: Vec<Point>,
    is_image: Vec<bool>,
    /// For each distinct row σ_x, which one σ_f(x) is.
    partners: Vec<Point>,
}

impl Candidate {
    fn is_automorphism(
        &mut self,
        solution: &Solution,
        champion: &Champion,
        start: Point,
        work: &mut usize,
    ) -> bool {
        let (size, row_count) = (solution.size(), solution.distinct_rows().len());
        let map = refill(&mut self.map, size, start);
        let is_image = refill(&mut self.is_image, size, false);
        let partners = refill(&mut self.partners, row_count, UNSET);
        *work += size;
        let mut admits = |point: Point, image: Point| {
            let partner = solution.row_of[image as usize];
            let of_point = solution.row_of[point as usize];
            let earlier = std::mem::replace(&mut partners[of_point as usize], partner);
            let is_taken = std::mem::replace(&mut is_image[image as usize], true);
            !is_taken & ((earlier == partner) | (earlier == UNSET))
        };
        let order = champion.numbering.order();
        admits(order[0], start);
        for (&point, &[x, y]) in order[1..].iter().zip(&champion.met_at) {
            let image = solution.row(map[x as usize] as usize)[map[y as usize] as usize];
            map[point as usize] = image;
            if !admits(point, image) {
                return false;
            }
        }
        let failure = lookup::first_not_intertwined(&solution.rows, partners, map);
        *work += size * failure.map_or(row_count, |row| row + 1);
        failure.is_none()
    }
}

/// A set of points that some permutations, which stand end to end, all preserve.
#[derive(Default)]
struct OrbitUnion {
    contains: Vec<bool>,
    members: Vec<Point>,
}

impl OrbitUnion {
    fn reset(&mut self, size: usize) {
        refill(&mut self.contains, size, false);
        self.members.clear();
    }

    /// Adds the orbit of a point.
    fn add(&mut self, point: Point, generators: &[Point]) {
        let closed = self.members.len();
        self.insert(point);
        self.close(closed, generators);
    }

    /// Grows to be preserved by the last of the generators, as it is by the others.
    fn close_under_last(&mut self, generators: &[Point]) {
        let last = &generators[generators.len() - self.contains.len()..];
        let closed = self.members.len();
        (0..closed).for_each(|index| self.insert(last[self.members[index] as usize]));
        self.close(closed, generators);
    }

    /// Adds the images of the members from `next` on, and theirs in turn.
    fn close(&mut self, mut next: usize, generators: &[Point]) {
        let size = self.contains.len();
        while let Some(&point) = self.members.get(next).filter(|_| self.members.len() < size) {
            let mut place = point as usize;
            while let Some(&image) = generators.get(place) {
                self.insert(image);
                place += size;
            }
            next += 1;
        }
    }

    #[inline]
    fn insert(&mut self, point: Point) {
        if !std::mem::replace(&mut self.contains[point as usize], true) {
            self.members.push(point);
        }
    }
}

/// Makes a buffer hold `length` copies of a value.
fn refill<T: Copy>(buffer: &mut Vec<T>, length: usize, value: T) -> &mut [T] {
    buffer.clear();
    buffer.resize(length, value);
    buffer
}

/// A table with a place for every [`Point`], so that reading it needs no check of bounds.
type ByPoint = Box<[Point; 1 << Point::BITS]>;

/// The numbers that a run has given so far.
struct Numbering {
    /// The number of each point, or `UNSET`.
    number: ByPoint,
    /// The point with each number below `count`.
    order: ByPoint,
    count: usize,
}

impl Default for Numbering {
    fn default() -> Self {
        // Zeroed memory costs nothing until it is used.
        let table = || vec![0; 1 << Point::BITS].try_into().expect("the lengths agree");
        Self { number: table(), order: table(), count: 0 }
    }
}

impl Numbering {
    /// Prepares for a solution of this size.
    fn resize(&mut self, size: usize) {
        self.number[..size].fill(UNSET);
        self.count = 0;
    }

    /// Takes back all numbers, and gives 0 to the start.
    fn restart(&mut self, start: Point) {
        self.order[..self.count].iter().for_each(|&point| self.number[point as usize] = UNSET);
        self.count = 0;
        self.append(start);
    }

    #[inline]
    fn append(&mut self, point: Point) {
        self.number[point as usize] = self.count as Point;
        self.order[self.count as Point as usize] = point;
        self.count += 1;
    }

    /// Reads a point, and compares its number with another run's.
    #[inline]
    fn compare(&mut self, point: Point, other: Point) -> Ordering {
        if self.number(point) == other {
            return Ordering::Equal;
        }
        if self.number(point) == UNSET {
            self.append(point);
        }
        self.number(point).cmp(&other)
    }

    #[inline]
    fn number(&self, point: Point) -> Point {
        self.number[point as usize]
    }

    #[inline]
    fn point(&self, number: usize) -> usize {
        self.order[number as Point as usize] as usize
    }

    fn order(&self) -> &[Point] {
        &self.order[..self.count]
    }

    /// The number of each point, once all have one.
    fn numbers(&self) -> &[Point] {
        &self.number[..self.count]
    }
}

/// The run from the best start so far, which goes only as far as it is needed.
#[derive(Default)]
struct Champion {
    numbering: Numbering,
    steps: usize,
    /// For each point after the start, in turn, the points x and y such that it was met as σ_x(y).
    met_at: Vec<[Point; 2]>,
    /// For each distinct row that the steps have had, where it begins and its first point.
    rows_had: Vec<(usize, Point)>,
    has_had_row: Vec<bool>,
    work: usize,
}

impl Champion {
    fn restart(&mut self, solution: &Solution, start: Point) {
        self.numbering.restart(start);
        (self.steps, self.work) = (0, 0);
        self.met_at.clear();
        self.rows_had.clear();
        refill(&mut self.has_had_row, solution.distinct_rows().len(), false);
    }

    /// Goes on until all points have numbers.
    fn finish(&mut self, solution: &Solution) -> Result<(), Halt> {
        while self.numbering.count < solution.size() {
            self.step(solution)?;
        }
        Ok(())
    }

    #[inline]
    fn step(&mut self, solution: &Solution) -> Result<(), Halt> {
        let Self { numbering, met_at, rows_had, .. } = self;
        let (size, k) = (solution.size(), self.steps);
        if k == numbering.count {
            return Err(Halt::SecondPick);
        }
        self.steps += 1;
        let x = numbering.point(k);
        let (of_x, column) = (solution.row_of[x] as usize, &solution.rows[x..]);
        let mut read = |numbering: &mut Numbering, point: Point, entry: [usize; 2]| {
            if numbering.number(point) == UNSET {
                numbering.append(point);
                met_at.push(entry.map(|point| point as Point));
            }
        };
        if std::mem::replace(&mut self.has_had_row[of_x], true) {
            self.work += rows_had.len();
            for &(row_start, y) in &*rows_had {
                read(numbering, column[row_start], [y as usize, x]);
            }
            return Ok(());
        }
        self.work += 2 * k + 1;
        rows_had.push((of_x * size, x as Point));
        let row = solution.row(x);
        for j in 0..k {
            let y = numbering.point(j);
            read(numbering, row[y], [x, y]);
            read(numbering, column[solution.row_of[y] as usize * size], [y, x]);
        }
        read(numbering, row[x], [x, x]);
        Ok(())
    }
}
