//! The search for the canonical run of a large decomposable solution, a few picks at a time.
//!
//! With k like parts a run has k picks or more. A search that learns only from finished runs makes
//! k of them at best, and exponentially many if early picks are often beaten. This one looks at a
//! *window* of the next few picks. If all runs through it with the greatest trace are shown to
//! differ by automorphisms, the picks of one of them are *settled*, and never taken back. If not,
//! the window grows, at worst to the whole run. Automorphisms are guessed from unfinished runs and
//! handed down from pick to pick, so that like parts cost about one run in all.
//!
//! The order of the automorphism group is the product, over the settled picks, of the length of
//! each one's orbit under the automorphisms that fix those before it.

use super::colours::Colours;
use super::runs::Runs;
use super::{Canonical, FoundAutomorphisms};
use crate::algebra::meter::Meter;
use crate::algebra::search::{IMPROVEMENTS_BEFORE_LOOKING_AHEAD, Trace, Tree};
use crate::algebra::sparse::{SparseGroup, SparsePermutation};
use crate::algebra::{Point, UNSET, mix, permutation, points};
use crate::solution::Solution;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Like parts are sought when the choices have this many orbits more than twice what the last such
/// search left.
const FEWEST_ORBITS_FOR_LIKE_PARTS: usize = 8;

/// Finds the canonical table. Returns `None` if the meter stops it.
pub fn search(solution: &Solution, colours: Colours, meter: &mut Meter) -> Option<Canonical> {
    let mut runs = Runs::new(solution, Some(colours));
    let mut guesser = Guesser::new(solution);
    let mut known = SparseGroup::trivial(solution.size());
    let (mut count, mut width, mut orbits_left) = (BigUint::from(1u8), 1, 0);
    while !runs.is_complete() {
        // Colours cannot split an orbit.
        let mut choices: Vec<Point> = runs.free_points().collect();
        if known.orbit_count(&choices) > 1 {
            choices.clear();
            runs.choices(&mut choices);
        }
        if known.orbit_count(&choices) > 2 * orbits_left + FEWEST_ORBITS_FOR_LIKE_PARTS {
            find_like_parts(&mut runs, &mut guesser, &choices, &mut known, meter)?;
            orbits_left = usize::MAX;
        }
        let orbits = known.orbit_count(&choices);
        orbits_left = orbits_left.min(orbits);
        let mut settled = Vec::from_iter((orbits == 1).then_some((choices[0], choices.len())));
        let mut nodes = vec![PendingPick { choices, next: 0, trace_place: 0, known: Some(known) }];
        while settled.is_empty() {
            settled = Window::new(&mut runs, &mut guesser, &mut nodes, width).settle(meter)?;
            width =
                if settled.is_empty() { width + width.div_ceil(2) } else { (2 * width / 3).max(1) };
        }
        known = nodes.swap_remove(0).known.expect("it was set above");
        for (pick, orbit_length) in settled {
            runs.pick(pick, |_| true);
            meter.spend(known.cost() + runs.take_work())?;
            known = known.fixing(pick);
            count *= orbit_length;
        }
    }
    let map = permutation::inverse(runs.numbering());
    let automorphisms = FoundAutomorphisms::Sparse { order: count, generators: guesser.found };
    Some(Canonical { form: solution.relabel(&map), map, automorphisms })
}

/// A place in the window where a pick is due.
struct PendingPick {
    /// The choices ascend, so that the least point of an orbit is the one explored.
    choices: Vec<Point>,
    next: usize,
    trace_place: usize,
    /// Automorphisms that fix the picks so far. They are found when a second choice is due, as most
    /// nodes are left before.
    known: Option<SparseGroup>,
}

/// A backtrack search through the next few picks.
struct Window<'a, 's> {
    runs: &'a mut Runs<'s>,
    guesser: &'a mut Guesser<'s>,
    /// The first stands for the settled picks, and each other for one more pick of the path.
    nodes: &'a mut Vec<PendingPick>,
    path: Vec<Point>,
    trace: Trace,
    /// The number of points that the settled picks have numbered.
    start: usize,
    /// How many picks the window spans.
    width: usize,
    /// How many picks are looked at now: fewer, when the best run has a rival that is unexplained.
    horizon: usize,
    /// The picks of the best run, each with the length of its orbit once its node is done.
    best_picks: Vec<(Point, usize)>,
    best_numbering: Vec<Point>,
    improvements: usize,
    work: usize,
}

impl<'a, 's> Window<'a, 's> {
    fn new(
        runs: &'a mut Runs<'s>,
        guesser: &'a mut Guesser<'s>,
        nodes: &'a mut Vec<PendingPick>,
        width: usize,
    ) -> Self {
        Self {
            start: runs.numbering().len(),
            runs,
            guesser,
            nodes,
            path: Vec::new(),
            trace: Trace::default(),
            width,
            horizon: width,
            best_picks: Vec::new(),
            best_numbering: Vec::new(),
            improvements: 0,
            work: 0,
        }
    }

    /// The picks that can be settled, perhaps none, with the lengths of their orbits.
    fn settle(mut self, meter: &mut Meter) -> Option<Vec<(Point, usize)>> {
        self.nodes[0].next = 0;
        if self.width > 1 {
            self.look_ahead(meter)?;
        }
        while self.horizon > 0 {
            let work = std::mem::take(&mut self.work) + self.guesser.take_work();
            meter.spend(work + self.runs.take_work())?;
            let depth = self.path.len();
            if let Some(point) = self.next_choice() {
                self.trace.rewind(self.nodes[depth].trace_place);
                self.path.push(point);
                let is_level = self.runs.choose(point, &mut self.trace);
                match if is_level { self.compare_with_best() } else { Some(depth) } {
                    Some(resume) => self.retreat_to(resume),
                    None => self.open_node(meter)?,
                }
            } else {
                self.measure_orbit();
                let Some(above) = depth.checked_sub(1) else { break };
                self.retreat_to(above);
            }
        }
        Some(self.best_picks)
    }

    /// Holds a run that has not fallen behind against the best. Returns the depth at which the
    /// search resumes, or `None` if the run goes on.
    fn compare_with_best(&mut self) -> Option<usize> {
        let (is_complete, last) = (self.runs.is_complete(), self.path.len() - 1);
        if self.trace.is_ahead() {
            self.horizon = self.width;
            return (is_complete || self.path.len() == self.horizon).then(|| self.record_best());
        }
        let shared = self.shared_picks();
        if is_complete {
            match self.runs.break_tie(&self.best_numbering) {
                Ordering::Less => return Some(last),
                Ordering::Greater => return Some(self.record_best()),
                // The tables agree, so the guess is right.
                Ordering::Equal => {}
            }
        }
        let best = &self.best_numbering[self.start..self.runs.numbering().len()];
        if let Some(automorphism) = self.guesser.automorphism(best, self.runs) {
            self.work += 6 * (shared + 1) * automorphism.moves().len();
            let above = self.nodes[..=shared].iter_mut().filter_map(|node| node.known.as_mut());
            above.for_each(|known| known.add(&automorphism));
            return Some(shared);
        }
        // The window cannot decide between the two, so only what they share can be settled.
        (self.path.len() == self.horizon).then(|| {
            self.horizon = shared;
            self.best_picks.truncate(shared);
            shared.saturating_sub(1)
        })
    }

    /// How many picks the path shares with the best run.
    fn shared_picks(&self) -> usize {
        self.path.iter().zip(&self.best_picks).take_while(|(ours, best)| **ours == best.0).count()
    }

    /// Makes the current run the best, and returns the depth of its last pick.
    fn record_best(&mut self) -> usize {
        self.trace.catch_up();
        self.improvements += 1;
        self.best_picks = self.path.iter().map(|&pick| (pick, 1)).collect();
        self.runs.numbering().clone_into(&mut self.best_numbering);
        self.path.len() - 1
    }

    /// Records the length of the best pick's orbit at a finished node of the best run. By then the
    /// known automorphisms join that pick to every choice that is equivalent to it.
    fn measure_orbit(&mut self) {
        let depth = self.path.len();
        if self.shared_picks() == depth
            && let Some(known) = &self.nodes[depth].known
        {
            let (pick, length) = &mut self.best_picks[depth];
            *length = known.orbit_length(*pick);
        }
    }

    fn retreat_to(&mut self, depth: usize) {
        self.path.drain(depth..).for_each(|_| self.runs.undo());
        self.nodes.truncate(depth + 1);
    }

    fn open_node(&mut self, meter: &mut Meter) -> Option<()> {
        let mut choices = Vec::new();
        self.runs.choices(&mut choices);
        self.nodes.push(PendingPick {
            choices,
            next: 0,
            trace_place: self.trace.place(),
            known: None,
        });
        if self.trace.is_ahead() && self.improvements > IMPROVEMENTS_BEFORE_LOOKING_AHEAD {
            self.look_ahead(meter)?;
        }
        Some(())
    }

    /// Raises the trace to that of the node's best choice, so that the others are cut at once.
    fn look_ahead(&mut self, meter: &mut Meter) -> Option<()> {
        let depth = self.path.len();
        while let Some(point) = self.next_choice() {
            self.trace.rewind(self.nodes[depth].trace_place);
            self.runs.choose(point, &mut self.trace);
            self.runs.undo();
            meter.spend(self.runs.take_work())?;
        }
        self.nodes[depth].next = 0;
        Some(())
    }

    /// The next choice at the end of the path that is not known to be like an earlier one.
    fn next_choice(&mut self) -> Option<Point> {
        let depth = self.path.len();
        let node = &self.nodes[depth];
        if 0 < node.next && node.next < node.choices.len() {
            self.hand_down_automorphisms();
        }
        let PendingPick { choices, next, known, .. } = &mut self.nodes[depth];
        loop {
            let point = *choices.get(*next)?;
            *next += 1;
            if known.as_ref().is_none_or(|known| known.is_least_of_orbit(point)) {
                return Some(point);
            }
        }
    }

    fn hand_down_automorphisms(&mut self) {
        for (depth, &pick) in self.path.iter().enumerate() {
            if let [
                PendingPick { known: Some(above), .. },
                PendingPick { known: below @ None, .. },
            ] = &mut self.nodes[depth..=depth + 1]
            {
                self.work += above.cost();
                *below = Some(above.fixing(pick));
            }
        }
    }
}

/// A part that needs more picks than this is left to the search.
const MOST_PICKS: usize = 48;

/// Adds automorphisms that join these choices of the next pick; `None` if the meter stops it.
///
/// The search learns automorphisms only from runs that tie with the best, so it would try each of
/// many like parts that lose, at every pick. This runs once through the part of each choice,
/// and guesses an automorphism from any two runs with the same trace. It only saves time.
fn find_like_parts(
    runs: &mut Runs,
    guesser: &mut Guesser,
    choices: &[Point],
    known: &mut SparseGroup,
    meter: &mut Meter,
) -> Option<()> {
    let start = runs.numbering().len();
    // For the digest of each trace, the points that the latest such run has numbered.
    let mut latest: FxHashMap<u64, Vec<Point>> = FxHashMap::default();
    for &first in choices {
        if !known.is_least_of_orbit(first) {
            continue;
        }
        let (mut next, mut digest, mut picks) = (vec![first], 0u64, 0);
        // The part is over when the choice is again about as wide as it was.
        while picks < MOST_PICKS && !next.is_empty() && 2 * next.len() < choices.len() {
            picks += 1;
            runs.pick(next[0], |number| {
                digest = digest.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(number.into());
                true
            });
            digest = mix(!digest);
            let earlier = latest.insert(digest, runs.numbering()[start..].to_vec());
            let earlier = earlier.filter(|earlier| start + earlier.len() == runs.numbering().len());
            if let Some(found) = earlier.and_then(|earlier| guesser.automorphism(&earlier, runs)) {
                known.add(&found);
                break;
            }
            next.clear();
            runs.choices(&mut next);
            meter.spend(runs.take_work() + guesser.take_work())?;
        }
        (0..picks).for_each(|_| runs.undo());
    }
    Some(())
}

/// Guesses an automorphism from two unfinished runs with the same trace.
///
/// The runs match the points that they have numbered. The guess g completes that matching while
/// moving as little as it can, which is right when the runs have gone through two like parts. It is
/// then checked: σ_{g(x)}∘g = g∘σ_x for all x. That costs about n for each point that g moves.
struct Guesser<'a> {
    solution: &'a Solution,
    /// The guess; the identity between guesses.
    map: Vec<Point>,
    moved: Vec<Point>,
    /// For each distinct row, how many of its points the guess leaves with that row.
    staying: Vec<Point>,
    /// Every automorphism that was guessed.
    found: Vec<SparsePermutation>,
    work: usize,
}

impl<'a> Guesser<'a> {
    fn new(solution: &'a Solution) -> Self {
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
    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// An automorphism that sends these points to the last ones that the run has numbered, and
    /// fixes those before, if the guess is one. They must not be among those before.
    fn automorphism(&mut self, from: &[Point], run: &Runs) -> Option<SparsePermutation> {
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
