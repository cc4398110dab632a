//! Backtrack search for a canonical numbering of a finite structure, and its automorphisms.
//!
//! A [`Tree`] numbers the points by a sequence of choices, and writes a trace that does not depend
//! on their names. The canonical numbering is the leaf with the greatest trace. Branches are cut
//! where the trace falls behind or an automorphism shows them to be repeats; neither cut changes
//! the result. Two leaves that tie differ by an automorphism, and those found generate them all.

use super::meter::Meter;
use super::union_find::UnionFind;
use super::{Point, points};
use num_bigint::BigUint;
use std::cmp::Ordering;

/// After this many leaves have each beaten the one before, the search looks before it descends.
/// That doubles the work at a node, but a deep tree can otherwise improve exponentially often.
pub const IMPROVEMENTS_BEFORE_LOOKING_AHEAD: usize = 24;

/// The numberings of one structure.
pub trait Tree {
    /// Appends the points that may be chosen next, a set that isomorphisms respect. A leaf has none.
    fn choices(&mut self, out: &mut Vec<Point>);
    /// Makes a choice and extends the trace; false as soon as the trace has fallen behind.
    fn choose(&mut self, point: Point, trace: &mut Trace) -> bool;
    /// Takes back the last choice, whatever it returned.
    fn undo(&mut self);
    /// At a leaf, the points in the order of their numbers.
    fn numbering(&self) -> &[Point];
    /// Compares this leaf with an earlier one of equal trace; `Greater` prefers this one.
    fn break_tie(&mut self, _earlier: &[Point]) -> Ordering {
        Ordering::Equal
    }
    /// True only if exchanging the two points is an automorphism.
    fn are_twins(&self, _a: Point, _b: Point) -> bool {
        false
    }
    /// The units of work done since the last call.
    fn take_work(&mut self) -> usize;
}

/// The greatest trace so far, and the place in it of the branch being walked.
#[derive(Default)]
pub struct Trace {
    greatest: Vec<u32>,
    place: usize,
    overtaken: bool,
}

impl Trace {
    /// Extends the branch's trace; false if it is now behind.
    #[inline]
    pub fn push(&mut self, value: u32) -> bool {
        match self.greatest.get(self.place) {
            Some(&known) if value < known => return false,
            Some(&known) if value == known => {}
            _ => {
                self.greatest.truncate(self.place);
                self.greatest.push(value);
                self.overtaken = true;
            }
        }
        self.place += 1;
        true
    }

    /// The length of the branch's trace.
    pub fn place(&self) -> usize {
        self.place
    }

    /// Goes back to an earlier place of the branch.
    pub fn rewind(&mut self, place: usize) {
        self.place = place;
    }

    /// Whether the greatest trace has been raised since [`Self::catch_up`].
    pub fn is_ahead(&self) -> bool {
        self.overtaken
    }

    /// Notes that the branch with the greatest trace has been recorded.
    pub fn catch_up(&mut self) {
        self.overtaken = false;
    }
}

/// What the search found.
#[derive(Clone)]
pub struct Symmetry {
    /// The points in their canonical order.
    pub numbering: Vec<Point>,
    /// The trace of that numbering.
    pub trace: Vec<u32>,
    /// Generators of the automorphism group.
    pub automorphisms: Vec<Vec<Point>>,
    /// The choices that led to the numbering: a base, for which the generators are strong.
    pub base: Vec<Point>,
}

impl Symmetry {
    pub fn automorphism_count(&self) -> BigUint {
        let mut orbits = UnionFind::new(self.numbering.len());

        let first_moved = |map: &[Point]| self.base.iter().position(|&x| map[x as usize] != x);
        let depths: Vec<_> = self.automorphisms.iter().map(|map| first_moved(map)).collect();
        let mut count = BigUint::from(1u8);
        for (depth, &point) in self.base.iter().enumerate().rev() {
            for (map, _) in
                self.automorphisms.iter().zip(&depths).filter(|(_, d)| **d == Some(depth))
            {
                orbits.join_with_images(map, points(map.len()));
            }
            count *= orbits.class_size(point);
        }
        count
    }
}

/// Searches the tree of a structure on `size` points; `None` if the meter stops it.
pub fn canonical(tree: &mut impl Tree, size: usize, meter: &mut Meter) -> Option<Symmetry> {
    let best = Symmetry { numbering: vec![], trace: vec![], automorphisms: vec![], base: vec![] };
    let mut search = Search {
        tree,
        size,
        // Files hold very many small structures, whose searches then never reallocate.
        trace: Trace { greatest: Vec::with_capacity(128), ..Trace::default() },
        path: Vec::with_capacity(10),
        nodes: Vec::with_capacity(10),
        best,
        improvements: 0,
    };
    search.run(meter)?;
    Some(Symmetry { trace: search.trace.greatest, ..search.best })
}

struct Search<'a, T> {
    tree: &'a mut T,
    size: usize,
    trace: Trace,
    path: Vec<Point>,
    /// There is a node for each depth reached, which is kept for its buffers. Paths can be too long
    /// for recursion.
    nodes: Vec<OpenNode>,
    best: Symmetry,
    improvements: usize,
}

#[derive(Default)]
struct OpenNode {
    /// They ascend, so that the least point of an orbit is the one explored.
    choices: Vec<Point>,
    next: usize,
    trace_place: usize,
    /// Orbits of the known automorphisms that fix the path to this node.
    orbits: UnionFind,
    automorphisms_merged: usize,
}

impl<T: Tree> Search<'_, T> {
    fn run(&mut self, meter: &mut Meter) -> Option<()> {
        if !self.open_node() {
            self.record_best();
            return Some(());
        }
        loop {
            meter.spend(self.tree.take_work())?;
            let Some(point) = self.next_choice() else {
                if self.path.is_empty() {
                    return Some(());
                }
                self.retreat_to(self.path.len() - 1);
                continue;
            };
            let depth = self.path.len();
            self.trace.place = self.nodes[depth].trace_place;
            self.path.push(point);
            if !self.tree.choose(point, &mut self.trace) {
                self.retreat_to(depth);
            } else if !self.open_node() {
                let resume = self.visit_leaf().unwrap_or(depth);
                self.retreat_to(resume);
            }
        }
    }

    fn retreat_to(&mut self, depth: usize) {
        for _ in self.path.drain(depth..) {
            self.tree.undo();
        }
    }

    /// Prepares the node at the end of the path; false at a leaf.
    fn open_node(&mut self) -> bool {
        if self.nodes.len() == self.path.len() {
            self.nodes.push(OpenNode::default());
        }
        let node = &mut self.nodes[self.path.len()];
        node.choices.clear();
        self.tree.choices(&mut node.choices);
        assert!(!cfg!(test) || node.choices.is_sorted());
        node.next = 0;
        node.trace_place = self.trace.place;
        node.automorphisms_merged = 0;
        if self.trace.overtaken && self.improvements > IMPROVEMENTS_BEFORE_LOOKING_AHEAD {
            // Raises the trace to that of the best choice, so that the others are cut at once.
            for &point in &node.choices {
                self.trace.place = node.trace_place;
                self.tree.choose(point, &mut self.trace);
                self.tree.undo();
            }
        }
        !node.choices.is_empty()
    }

    fn next_choice(&mut self) -> Option<Point> {
        let node = &mut self.nodes[self.path.len()];
        loop {
            let point = *node.choices.get(node.next)?;
            node.next += 1;
            match node.next {
                1 => return Some(point),
                2 => node.orbits.reset(self.size),
                _ => {}
            }
            for map in &self.best.automorphisms[node.automorphisms_merged..] {
                if self.path.iter().rev().all(|&x| map[x as usize] == x) {
                    node.orbits.join_with_images(map, node.choices.iter().copied());
                }
            }
            node.automorphisms_merged = self.best.automorphisms.len();
            if node.orbits.least_with(point) != point {
                continue;
            }
            let first = node.choices[0];
            if !self.tree.are_twins(first, point) {
                return Some(point);
            }
            let mut swap: Vec<Point> = points(self.size).collect();
            swap.swap(first as usize, point as usize);
            self.best.automorphisms.push(swap);
        }
    }

    /// On finding an automorphism, returns the depth below which everything is a repeat.
    fn visit_leaf(&mut self) -> Option<usize> {
        let verdict = if self.trace.overtaken || self.best.numbering.is_empty() {
            Ordering::Greater
        } else if self.trace.place < self.trace.greatest.len() {
            Ordering::Less
        } else {
            self.tree.break_tie(&self.best.numbering)
        };
        match verdict {
            Ordering::Less => None,
            Ordering::Greater => {
                self.record_best();
                None
            }
            Ordering::Equal => {
                let mut map = vec![0; self.size];
                for (&from, &to) in self.best.numbering.iter().zip(self.tree.numbering()) {
                    map[from as usize] = to;
                }
                self.best.automorphisms.push(map);
                self.path.iter().zip(&self.best.base).position(|(a, b)| a != b)
            }
        }
    }

    fn record_best(&mut self) {
        self.trace.overtaken = false;
        self.improvements += 1;
        self.tree.numbering().clone_into(&mut self.best.numbering);
        self.best.base.clone_from(&self.path);
    }
}
