//! Colour refinement, which narrows the choices in the canonical form of a decomposable solution.
//!
//! The arithmetic is part of the definition in docs/labels.md, and can never change. Colours that
//! collide by chance cost time, not correctness: they are still respected by isomorphisms.
//!
//! A round adds up E(σ, y) = H(R(σ), c(y), c(σ(y)), [σ(y) = y]) by rows and by columns, over all
//! distinct rows σ and points y. [`PlainRound`] does just that.
//!
//! In a union of many parts, each row differs in few places from one permutation β. H is `mix` of a
//! linear function, so elsewhere E(σ, y) = mix(a(σ) + b(y)), and like rows and points have the same
//! a and b. [`SparseRound`] sums over their distinct values, and then corrects the few places.

use crate::algebra::{Point, UNSET, mix, permutation, points};
use crate::solution::Solution;
use itertools::{EitherOrBoth, Itertools};
use rustc_hash::FxHashMap;

/// Buffers for colouring the points of one solution.
pub struct Colours {
    points: Colouring,
    plain: PlainRound,
    sparse: Option<Box<SparseRound>>,
}

impl Colours {
    /// `None` for an indecomposable solution, whose picks are not narrowed.
    pub fn for_solution(solution: &Solution) -> Option<Self> {
        let orbits = Some(solution.orbits()).filter(|orbits| orbits.len() > 1)?;
        let mut orbit_sizes = vec![0; solution.size()];
        for orbit in &orbits {
            orbit.iter().for_each(|&x| orbit_sizes[x as usize] = orbit.len() as u64);
        }
        let [of_point, next, sorted] = [(); 3].map(|()| Vec::with_capacity(solution.size()));
        let points = Colouring { orbit_sizes, of_point, next, sorted };
        Some(Self { points, plain: PlainRound::default(), sparse: None })
    }

    /// The same colours, computed by the sparse round if one is given.
    pub fn with_round(self, sparse: Option<SparseRound>) -> Self {
        Self { sparse: sparse.map(Box::new), ..self }
    }

    /// Appends the smallest colour class of points without a number; of several, that of least
    /// colour. Returns the units of work that it took.
    pub fn smallest_class(
        &mut self,
        solution: &Solution,
        number: &[Point],
        out: &mut Vec<Point>,
    ) -> usize {
        match &mut self.sparse {
            Some(sparse) => self.points.smallest_class(&mut **sparse, solution, number, out),
            None => self.points.smallest_class(&mut self.plain, solution, number, out),
        }
    }
}

struct Colouring {
    orbit_sizes: Vec<u64>,
    of_point: Vec<u64>,
    next: Vec<u64>,
    sorted: Vec<u64>,
}

impl Colouring {
    fn smallest_class(
        &mut self,
        round: &mut impl Round,
        solution: &Solution,
        number: &[Point],
        out: &mut Vec<Point>,
    ) -> usize {
        let Self { orbit_sizes, of_point, next, sorted } = self;
        let first_colour =
            |(&k, &size): (&Point, &u64)| if k == UNSET { size } else { mix(u64::from(k) + 1) };
        of_point.clear();
        of_point.extend(number.iter().zip(&*orbit_sizes).map(first_colour));
        next.resize(number.len(), 0);
        let free = || (0..number.len()).filter(|&x| number[x] == UNSET);
        let mut classes = 1;
        loop {
            round.begin(solution, of_point, classes == 1);
            sorted.clear();
            for x in free() {
                next[x] = round.colour(solution, of_point, x);
                sorted.push(next[x]);
            }
            sorted.sort_unstable();
            let found = sorted.chunk_by(u64::eq);
            let smallest = found.clone().min_by_key(|class| class.len()).expect("a point is free");
            let count = found.count();
            if count <= classes || smallest.len() == 1 {
                out.extend(free().filter(|&x| next[x] == smallest[0]).map(|x| x as Point));
                return round.take_work();
            }
            // The numbered points are all unlike and so cost most, and only a further round needs them.
            for x in (0..number.len()).filter(|&x| number[x] != UNSET) {
                next[x] = round.colour(solution, of_point, x);
            }
            std::mem::swap(of_point, next);
            classes = count;
        }
    }
}

/// The linear function inside H.
#[inline]
fn combine(start: u64, words: &[u64]) -> u64 {
    words
        .iter()
        .fold(start, |sum, &word| sum.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(word))
}

/// The function H of docs/labels.md.
#[inline]
fn digest<const N: usize>(words: [u64; N]) -> u64 {
    mix(combine(1, &words))
}

/// Writes R(σ) for each distinct row.
fn colour_rows(solution: &Solution, colours: &[u64], of_row: &mut Vec<u64>) {
    of_row.clear();
    of_row.resize(solution.distinct_rows().len(), 0);
    for (&row, &colour) in solution.row_classes().iter().zip(colours) {
        of_row[row as usize] = of_row[row as usize].wrapping_add(digest([colour]));
    }
}

/// E(σ, y), given R(σ) and z = σ(y).
#[inline]
fn entry(row_colour: u64, colours: &[u64], y: usize, z: usize) -> u64 {
    digest([row_colour, colours[y], colours[z], u64::from(y == z)])
}

/// The new colour of x, given S(x) and the sum of E along its row.
#[inline]
fn renewed(solution: &Solution, colours: &[u64], x: usize, [at_point, along_row]: [u64; 2]) -> u64 {
    let square = solution.row(x)[x] as usize;
    digest([colours[x], at_point, along_row, colours[square], u64::from(square == x)])
}

/// A way to compute a round.
trait Round {
    /// Prepares the round that follows these colours.
    fn begin(&mut self, solution: &Solution, colours: &[u64], is_first: bool);
    /// The new colour of a point.
    fn colour(&mut self, solution: &Solution, colours: &[u64], x: usize) -> u64;
    /// The units of work done since the last call.
    fn take_work(&mut self) -> usize;
}

/// Reads every entry of every distinct row.
#[derive(Default)]
struct PlainRound {
    at_point: Vec<u64>,
    along_row: Vec<u64>,
    work: usize,
}

impl Round for PlainRound {
    fn begin(&mut self, solution: &Solution, colours: &[u64], _: bool) {
        let Self { at_point, along_row, work } = self;
        colour_rows(solution, colours, along_row);
        at_point.clear();
        at_point.resize(solution.size(), 0);
        for (row, row_colour) in solution.distinct_rows().zip(along_row) {
            let mut total = 0u64;
            for (y, &z) in row.iter().enumerate() {
                let entry = entry(*row_colour, colours, y, z as usize);
                at_point[y] = at_point[y].wrapping_add(entry);
                at_point[z as usize] = at_point[z as usize].wrapping_add(entry.rotate_left(32));
                total = total.wrapping_add(entry);
            }
            *row_colour = total;
        }
        *work += 2 * solution.rows.len() + 8 * solution.size();
    }

    #[inline]
    fn colour(&mut self, solution: &Solution, colours: &[u64], x: usize) -> u64 {
        let along_row = self.along_row[solution.row_of[x] as usize];
        renewed(solution, colours, x, [self.at_point[x], along_row])
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

/// Reads only the entries in which the rows differ from β.
#[derive(Default)]
pub struct SparseRound {
    /// The permutation β, and its inverse.
    usual: [Vec<Point>; 2],
    /// The triples (row, y, σ(y)) with σ(y) ≠ β(y).
    exceptions: Vec<[Point; 3]>,
    /// The terms a(σ) and b(y).
    row_terms: Vec<u64>,
    point_terms: Vec<u64>,
    /// What the exceptions add to S(x), and to the sum along each row.
    at_point: Vec<u64>,
    along_row: Vec<u64>,
    /// The sums over all rows and over all points, for later rounds and for the first. The terms
    /// of the first change little from pick to pick.
    sums: [[MixedSums; 2]; 2],
    is_first: bool,
    work: usize,
}

impl SparseRound {
    /// With fewer distinct rows, grouping the terms takes longer than reading them all.
    const FEWEST_ROWS: usize = 24;

    /// `None` where the plain round is as fast.
    pub fn if_faster(solution: &Solution) -> Option<Self> {
        (solution.distinct_rows().len() >= Self::FEWEST_ROWS)
            .then(|| Self::with_at_most(solution.rows.len() / 6, solution))?
    }

    /// `None` if there are more exceptions than that.
    pub fn with_at_most(limit: usize, solution: &Solution) -> Option<Self> {
        let usual = usual_row(solution);
        let exceptions = (0..).zip(solution.distinct_rows()).flat_map(|(index, row)| {
            let entries = (0..).zip(row.iter().zip(&usual));
            entries.filter(|(_, (z, usual))| z != usual).map(move |(y, (&z, _))| [index, y, z])
        });
        let exceptions = exceptions.take(limit + 1).collect_vec();
        let inverse = permutation::inverse(&usual);
        (exceptions.len() <= limit).then(|| Self {
            usual: [usual, inverse],
            exceptions,
            ..Self::default()
        })
    }
}

/// The permutation that has each point's most common image (by Boyer and Moore's vote), or the
/// identity if there is none. Any would give the same colours.
fn usual_row(solution: &Solution) -> Vec<Point> {
    let mut votes = vec![(0, 0 as Point); solution.size()];
    for row in solution.distinct_rows() {
        for ((leader, lead), &image) in votes.iter_mut().zip(row) {
            *leader = if *lead == 0 { image } else { *leader };
            *lead = if *leader == image { *lead + 1 } else { *lead - 1 };
        }
    }
    let leaders = votes.into_iter().map(|(leader, _)| leader).collect_vec();
    if permutation::collision(&leaders).is_none() {
        leaders
    } else {
        points(leaders.len()).collect()
    }
}

impl Round for SparseRound {
    fn begin(&mut self, solution: &Solution, colours: &[u64], is_first: bool) {
        let Self { usual: [usual, _], row_terms, point_terms, at_point, along_row, .. } = self;
        colour_rows(solution, colours, row_terms);
        *at_point = vec![0; solution.size()];
        *along_row = vec![0; row_terms.len()];
        for exception in &self.exceptions {
            let [row, y, z] = exception.map(usize::from);
            let usual_z = usual[y] as usize;
            let [right, wrong] = [z, usual_z].map(|z| entry(row_terms[row], colours, y, z));
            along_row[row] = along_row[row].wrapping_add(right).wrapping_sub(wrong);
            at_point[y] = at_point[y].wrapping_add(right).wrapping_sub(wrong);
            at_point[z] = at_point[z].wrapping_add(right.rotate_left(32));
            at_point[usual_z] = at_point[usual_z].wrapping_sub(wrong.rotate_left(32));
        }
        row_terms.iter_mut().for_each(|term| *term = combine(1, &[*term, 0, 0, 0]));
        let point_term = |(y, &z): (usize, &Point)| {
            combine(0, &[colours[y], colours[z as usize], u64::from(y == z as usize)])
        };
        *point_terms = usual.iter().enumerate().map(point_term).collect();
        self.is_first = is_first;
        let [over_rows, over_points] = &mut self.sums[usize::from(is_first)];
        over_rows.set_terms(row_terms, &mut self.work);
        over_points.set_terms(point_terms, &mut self.work);
        self.work += 6 * self.exceptions.len() + 40 * solution.size();
    }

    fn colour(&mut self, solution: &Solution, colours: &[u64], x: usize) -> u64 {
        let Self { usual: [_, preimage], row_terms, point_terms, work, .. } = self;
        let [over_rows, over_points] = &mut self.sums[usize::from(self.is_first)];
        let row = solution.row_of[x] as usize;
        let [leaving, _] = over_rows.with(point_terms[x], work);
        let [_, arriving] = over_rows.with(point_terms[preimage[x] as usize], work);
        let [along_row, _] = over_points.with(row_terms[row], work);
        let at_point = self.at_point[x].wrapping_add(leaving).wrapping_add(arriving);
        renewed(solution, colours, x, [at_point, self.along_row[row].wrapping_add(along_row)])
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

/// For a list of terms t and any word w, the sums of mix(t + w) and of its rotation by 32 bits.
#[derive(Default)]
struct MixedSums {
    /// The distinct terms, ascending, each with how often it occurs.
    terms: Vec<(u64, u64)>,
    known: FxHashMap<u64, [u64; 2]>,
}

impl MixedSums {
    fn with(&mut self, word: u64, work: &mut usize) -> [u64; 2] {
        *self.known.entry(word).or_insert_with(|| {
            *work += self.terms.len();
            add_mixed([0, 0], &self.terms, word)
        })
    }

    /// Keeps the known sums up to date, if few terms change.
    fn set_terms(&mut self, terms: &[u64], work: &mut usize) {
        let counted = terms.iter().sorted_unstable().dedup_with_count();
        let terms = counted.map(|(count, &term)| (term, count as u64)).collect_vec();
        let changes = terms.iter().merge_join_by(&self.terms, |new, old| new.0.cmp(&old.0));
        let changes = changes.map(|change| match change {
            EitherOrBoth::Both(new, old) => (new.0, new.1.wrapping_sub(old.1)),
            EitherOrBoth::Left(&new) => new,
            EitherOrBoth::Right(old) => (old.0, old.1.wrapping_neg()),
        });
        let changes = changes.filter(|(_, count)| *count != 0).collect_vec();
        // Words that are no longer asked for must not pile up.
        if 4 * changes.len() > terms.len() || self.known.len() > 16 * terms.len() {
            self.known.clear();
        }
        self.known.iter_mut().for_each(|(&word, sums)| *sums = add_mixed(*sums, &changes, word));
        *work += self.known.len() * changes.len();
        self.terms = terms;
    }
}

fn add_mixed(sums: [u64; 2], terms: &[(u64, u64)], word: u64) -> [u64; 2] {
    terms.iter().fold(sums, |[plain, rotated], &(term, count)| {
        let mixed = mix(term.wrapping_add(word));
        [
            plain.wrapping_add(mixed.wrapping_mul(count)),
            rotated.wrapping_add(mixed.rotate_left(32).wrapping_mul(count)),
        ]
    })
}
