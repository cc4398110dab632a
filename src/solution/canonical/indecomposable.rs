//! The search for the canonical [run](super::runs) of an indecomposable solution.
//!
//! Each run is compared with the best so far, in the order of their picks. The cuts are those of the
//! [general search](crate::algebra::search), which is the plain twin: a run is left where it falls
//! behind, and of the picks in one orbit of the known automorphisms that fix the earlier picks, only
//! the first is tried. Two facts make it faster.
//!
//! - If the point k has the row of an earlier point j, then σ_k(y) repeats σ_j(y), and can neither
//!   meet a new point nor be the first difference. So with d distinct rows, k steps read about dk
//!   entries and not k².
//! - An automorphism is known by the images of the picks. So a tie that lasts is not followed to
//!   its end: the one candidate is tested on whole rows, in dn entries.
//!
//! Mostly one pick suffices. The automorphisms then act semiregularly, and at most log₂ n are tested
//! with success.

#[cfg(test)]
mod tests;

use super::{Canonical, FoundAutomorphisms};
use crate::algebra::meter::Meter;
use crate::algebra::{Point, UNSET, lookup, points};
use crate::solution::Solution;
use std::cell::Cell;
use std::cmp::Ordering;

/// A tie has lasted once it has read so many entries for each point.
const LASTING_TIE: usize = 2;

/// Deeper trees are left to the general search, which guards against a best run that changes
/// exponentially often. So there are fewer than 2¹²⁸ automorphisms.
const MOST_PICKS: usize = 6;

/// Why the search has no result.
pub enum Halt {
    /// The solution is decomposable, or a run has too many picks.
    Unsuited,
    /// The meter stopped it.
    Stopped,
}

thread_local! {
    static BUFFERS: Cell<Option<Box<Search>>> = const { Cell::new(None) };
}

/// Finds the canonical table.
pub fn search(solution: &Solution, meter: &mut Meter) -> Result<Canonical, Halt> {
    let mut search = BUFFERS.take().unwrap_or_default();
    let found = search.search(solution, meter);
    BUFFERS.set(Some(search));
    found
}

/// The search, with buffers that serve one solution after another.
#[derive(Default)]
struct Search {
    best: BestRun,
    current: CurrentRun,
    /// The current run's picks.
    picks: Vec<Point>,
    candidate: CandidateMap,
    /// Automorphisms, end to end.
    generators: Vec<Point>,
    /// For each of the current run's nodes, the picks that need no further trial.
    settled: [OrbitUnion; MOST_PICKS],
    /// The entries that must tie before an automorphism is sought.
    patience: usize,
    work: usize,
}

/// How the current run fares from its latest pick on.
enum Comparison {
    Worse,
    Better,
    /// It ties until another pick is due.
    Branches(Node),
    /// It is the image of the best run under the candidate.
    Equivalent,
}

impl Search {
    fn search(&mut self, solution: &Solution, meter: &mut Meter) -> Result<Canonical, Halt> {
        self.work = self.best.run(solution, &[], MOST_PICKS).ok_or(Halt::Unsuited)?;
        // A run stays in the orbit of its first pick until it picks again.
        if self.best.picks.len() != 1 && !solution.is_indecomposable() {
            return Err(Halt::Unsuited);
        }
        self.current.reset(solution);
        self.picks.clear();
        self.generators.clear();
        // As long as no run has differed, the next is likely to be a repeat too.
        self.patience = 0;
        let first = self.current.node().expect("a run begins with a pick");
        self.try_picks(solution, first, meter)?;
        let (order, map) = (self.best.numbering.order(), self.best.numbering.numbers());
        let (form, map) = (solution.relabel_with_inverse(map, order), map.to_vec());
        let (order, generators) =
            (self.automorphism_count(solution.size()), self.generators.clone());
        Ok(Canonical { form, map, automorphisms: FoundAutomorphisms::Few { order, generators } })
    }

    /// Tries the runs that go through the current run's node. Returns the number of its picks that
    /// the next run to be tried may keep.
    fn try_picks(
        &mut self,
        solution: &Solution,
        node: Node,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        let depth = self.picks.len();
        self.settled[depth].reset(solution.size());
        for pick in points(solution.size()) {
            if self.settled[depth].contains(pick) || self.current.numbering.number(pick) != UNSET {
                continue;
            }
            self.picks.push(pick);
            let kept = self.try_pick(solution, node, meter)?;
            self.picks.pop();
            if kept < depth {
                return Ok(kept);
            }
            self.settled[depth].add(pick, &self.generators, &self.picks);
            self.current.rewind(solution, node);
            meter.spend(std::mem::take(&mut self.work)).ok_or(Halt::Stopped)?;
        }
        Ok(depth)
    }

    /// Like [`Self::try_picks`], for the runs that make the latest pick at this node.
    fn try_pick(
        &mut self,
        solution: &Solution,
        node: Node,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        // The best run itself has nothing to show, unless it picks again.
        while self.picks != self.best.picks {
            match self.compare_with_best(solution) {
                Comparison::Worse => {
                    self.patience = LASTING_TIE * solution.size();
                    break;
                }
                Comparison::Better => {
                    let work = self.best.run(solution, &self.picks, MOST_PICKS);
                    self.work += work.ok_or(Halt::Unsuited)?;
                    self.current.pair_with_itself();
                    self.current.rewind(solution, node);
                }
                Comparison::Branches(next) => return self.try_picks(solution, next, meter),
                Comparison::Equivalent => {
                    self.generators.extend(&self.candidate.map);
                    // From where the two part, all runs are images of runs that have been tried.
                    let shared = self.picks.iter().zip(&self.best.picks);
                    return Ok(shared.take_while(|(ours, theirs)| ours == theirs).count());
                }
            }
        }
        Ok(self.picks.len())
    }

    /// Makes the latest pick, and compares what follows with the best run.
    fn compare_with_best(&mut self, solution: &Solution) -> Comparison {
        let Self { best, current, picks, candidate, work, .. } = self;
        current.numbering.append(*picks.last().expect("a pick was made"));
        let mut verdict = Ordering::Equal;
        if picks.len() == best.picks.len() {
            verdict = current.compare_trace(solution, &best.numbering, self.patience, work);
            if verdict.is_eq() && candidate.is_automorphism(solution, best, picks, work) {
                return Comparison::Equivalent;
            }
        }
        verdict = verdict
            .then_with(|| current.compare_trace(solution, &best.numbering, usize::MAX, work));
        if verdict.is_eq() && current.numbering.count < solution.size() {
            return Comparison::Branches(current.node().expect("only a pick holds a run up"));
        }
        match verdict.then_with(|| current.compare_table(solution, &best.numbering, work)) {
            Ordering::Less => Comparison::Worse,
            Ordering::Greater => Comparison::Better,
            Ordering::Equal => unreachable!("runs with equal tables differ by an automorphism"),
        }
    }

    /// The best run's picks are a base, for which the generators are strong.
    fn automorphism_count(&mut self, size: usize) -> u128 {
        let (base, orbit) = (&self.best.picks, &mut self.settled[0]);
        let orbit_length = |depth: usize| {
            orbit.reset(size);
            orbit.add(base[depth], &self.generators, &base[..depth]);
            orbit.point_count() as u128
        };
        (0..base.len()).map(orbit_length).product()
    }
}

/// The best run so far.
///
/// The run notes for each point the entry σ_x(y) at which it was met. An automorphism f has
/// f(σ_x(y)) = σ_f(x)(f(y)), so n entries give the only candidate with given images of the picks.
/// Testing it reads each distinct row once.
#[derive(Default)]
struct BestRun {
    numbering: Numbering,
    picks: Vec<Point>,
    /// For each point that was not picked, in turn, [σ_x(y), x, y] as it was met.
    met: Vec<[Point; 3]>,
    /// For each distinct row that the steps have had, where it begins and its first point.
    rows_had: Vec<(usize, Point)>,
    has_had_row: Vec<bool>,
}

impl BestRun {
    /// Becomes the run that begins with these picks, and then picks the least point that it may.
    /// Returns the entries read, or `None` if it would pick more than `most_picks` times.
    fn run(&mut self, solution: &Solution, picks: &[Point], most_picks: usize) -> Option<usize> {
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

/// The one map that could be an automorphism with given images of the best run's picks.
#[derive(Default)]
struct CandidateMap {
    map: Vec<Point>,
    is_image: Vec<bool>,
    /// For each distinct row σ_x, which one σ_f(x) is.
    partners: Vec<Point>,
}

impl CandidateMap {
    /// Finds the map and tests it, adding the entries read to `work`.
    fn is_automorphism(
        &mut self,
        solution: &Solution,
        best: &BestRun,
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
        let mut picks = best.picks.iter().zip(images);
        let is_admitted = picks.all(|(&pick, &image)| admits(map, pick, image))
            && best.met.iter().all(|&[point, x, y]| {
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
fn refill<T: Copy>(buffer: &mut Vec<T>, length: usize, value: T) -> &mut [T] {
    buffer.clear();
    buffer.resize(length, value);
    buffer
}

/// A run that is read side by side with the best one, up to the first difference.
///
/// A step repeats an earlier one's row only if it does so in both runs. So what is kept is the list
/// of distinct *pairs* of rows, and no trace is stored.
#[derive(Default)]
struct CurrentRun {
    numbering: Numbering,
    steps: usize,
    /// For each step with a new pair of rows, where the best run's and this run's begin.
    row_pairs: Vec<[u32; 2]>,
    /// For a distinct row of the best run's, a row that is paired with it, or `UNSET`.
    partners: Vec<Point>,
}

/// A place at which a pick is due.
#[derive(Clone, Copy)]
struct Node {
    steps: usize,
    row_pairs: usize,
}

impl CurrentRun {
    /// Goes to before the first pick in a solution.
    fn reset(&mut self, solution: &Solution) {
        self.numbering.resize(solution.size());
        self.steps = 0;
        self.row_pairs.clear();
        refill(&mut self.partners, solution.distinct_rows().len(), UNSET);
    }

    /// The present place, if every point with a number has had its step.
    fn node(&self) -> Option<Node> {
        let node = Node { steps: self.steps, row_pairs: self.row_pairs.len() };
        (self.steps == self.numbering.count).then_some(node)
    }

    /// Goes back to an earlier place of this run.
    fn rewind(&mut self, solution: &Solution, node: Node) {
        self.numbering.rewind(node.steps);
        self.steps = node.steps;
        self.row_pairs.truncate(node.row_pairs);
        self.partners.fill(UNSET);
        let index = |start: u32| start / solution.size() as u32;
        for &[theirs, ours] in &self.row_pairs {
            self.partners[index(theirs) as usize] = index(ours) as Point;
        }
    }

    /// Notes that the best run now begins as this run does. A rewind must follow.
    fn pair_with_itself(&mut self) {
        self.row_pairs.iter_mut().for_each(|[theirs, ours]| *theirs = *ours);
    }

    /// Compares the trace with the best run's until they end, a pick is due, or about `limit` more
    /// entries have tied. Adds the entries read to `work`.
    fn compare_trace(
        &mut self,
        solution: &Solution,
        best: &Numbering,
        limit: usize,
        work: &mut usize,
    ) -> Ordering {
        let (size, rows, row_of) = (solution.size(), &solution.rows[..], &solution.row_of[..]);
        let Self { numbering, steps, row_pairs, partners } = self;
        let enough = work.saturating_add(limit);
        while *steps < numbering.count && numbering.count < size && *work < enough {
            let k = *steps;
            *steps += 1;
            let (x, y) = (best.point(k), numbering.point(k));
            let (column_x, column_y) = (&rows[x..], &rows[y..]);
            macro_rules! compare {
                ($theirs:expr, $ours:expr) => {
                    let verdict = numbering.compare($ours, best.number($theirs));
                    if verdict.is_ne() {
                        return verdict;
                    }
                };
            }
            if std::mem::replace(&mut partners[row_of[x] as usize], row_of[y]) == row_of[y] {
                *work += row_pairs.len() + 1;
                for &[theirs, ours] in &*row_pairs {
                    compare!(column_x[theirs as usize], column_y[ours as usize]);
                }
                continue;
            }
            *work += 2 * k + 1;
            let row_start = |point: usize| row_of[point] as usize * size;
            row_pairs.push([x, y].map(|point| row_start(point) as u32));
            let (row_x, row_y) = (solution.row(x), solution.row(y));
            for j in 0..k {
                let (u, v) = (best.point(j), numbering.point(j));
                compare!(row_x[u], row_y[v]);
                compare!(column_x[row_start(u)], column_y[row_start(v)]);
            }
            compare!(row_x[x], row_y[y]);
        }
        Ordering::Equal
    }

    /// Compares two whole runs: `Greater` if this one's table is the lesser. A rewind must follow.
    fn compare_table(
        &mut self,
        solution: &Solution,
        best: &Numbering,
        work: &mut usize,
    ) -> Ordering {
        let numbering = &self.numbering;
        let pairs = || best.order().iter().zip(numbering.order());
        self.partners.fill(UNSET);
        for (&x, &y) in pairs() {
            let [of_x, of_y] = [x, y].map(|point| solution.row_of[point as usize]);
            if std::mem::replace(&mut self.partners[of_x as usize], of_y) == of_y {
                continue;
            }
            *work += solution.size();
            let (row_x, row_y) = (solution.row(x as usize), solution.row(y as usize));
            for (&u, &v) in pairs() {
                let theirs = best.number(row_x[u as usize]);
                let ours = numbering.number(row_y[v as usize]);
                if theirs != ours {
                    return theirs.cmp(&ours);
                }
            }
        }
        Ordering::Equal
    }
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

    /// Takes back the numbers from `count` on.
    fn rewind(&mut self, count: usize) {
        for &point in &self.order[count..self.count] {
            self.number[point as usize] = UNSET;
        }
        self.count = count;
    }

    /// Gives a point the next number.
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

    /// The number of a point, or `UNSET`.
    #[inline]
    fn number(&self, point: Point) -> Point {
        self.number[point as usize]
    }

    #[inline]
    fn point(&self, number: usize) -> usize {
        self.order[number as Point as usize] as usize
    }

    /// The points that have numbers, in that order.
    fn order(&self) -> &[Point] {
        &self.order[..self.count]
    }

    /// The number of each point, once all have one.
    fn numbers(&self) -> &[Point] {
        &self.number[..self.count]
    }
}

/// A growing union of orbits, under some of a growing list of permutations that stand end to end.
#[derive(Default)]
struct OrbitUnion {
    contains: Vec<bool>,
    members: Vec<Point>,
    /// Where the permutations in use begin.
    in_use: Vec<usize>,
    /// Where those begin that have not been looked at.
    unseen: usize,
}

impl OrbitUnion {
    /// Becomes the empty set, with no permutation in use.
    fn reset(&mut self, size: usize) {
        refill(&mut self.contains, size, false);
        self.members.clear();
        self.in_use.clear();
        self.unseen = 0;
    }

    #[inline]
    fn contains(&self, point: Point) -> bool {
        self.contains[point as usize]
    }

    fn point_count(&self) -> usize {
        self.members.len()
    }

    /// Puts to use those further permutations that fix the `fixed` points, and adds a point's orbit.
    fn add(&mut self, point: Point, permutations: &[Point], fixed: &[Point]) {
        let (size, mut next) = (self.contains.len(), self.members.len());
        while let Some(images) = permutations.get(self.unseen..self.unseen + size) {
            if fixed.iter().all(|&x| images[x as usize] == x) {
                self.in_use.push(self.unseen);
                (0..next).for_each(|old| self.insert(images[self.members[old] as usize]));
            }
            self.unseen += size;
        }
        self.insert(point);
        while next < self.members.len() && self.members.len() < size {
            let member = self.members[next] as usize;
            (0..self.in_use.len())
                .for_each(|index| self.insert(permutations[self.in_use[index] + member]));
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
