//! The canonical form of a solution and its fingerprint, as docs/labels.md defines them.
//!
//! Both are permanent: a change here may alter the speed, never the result.
//!
//! A *run* picks a point and numbers it 0. Step k reads σ_k(j) and σ_j(k) for j = 0 … k−1, then
//! σ_k(k); a point met for the first time gets the next number, and each number read joins the
//! *trace*. If no point has the number k, the run picks another. It ends, between steps, once all
//! points are numbered. The canonical table is the least among the runs with the greatest trace.
//! The greatest trace meets new points soonest, so few picks are needed.

use super::Solution;
use super::colours::Colours;
use crate::algebra::meter::Meter;
use crate::algebra::search::{self, Symmetry, Trace, Tree};
use crate::algebra::{Point, UNSET, permutation, points};
use crate::{Error, Result, Watch};
use num_bigint::BigUint;
use std::cmp::Ordering;
use std::fmt;

/// A solution's canonical form, and how it was reached.
pub struct Canonical {
    /// Equal for two solutions exactly if they are isomorphic.
    pub form: Solution,
    /// The isomorphism from the solution onto `form`.
    pub map: Vec<Point>,
    outcome: Symmetry,
}

impl Canonical {
    /// Finds the canonical form, however long that takes.
    pub fn of(solution: &Solution) -> Self {
        Self::within(solution, &mut Meter::unlimited()).expect("nothing stops the search")
    }

    /// Gives up after a few seconds' work, on the same tables on every machine.
    pub fn bounded(solution: &Solution) -> Option<Self> {
        Self::within(solution, &mut Meter::bounded())
    }

    /// Goes on until it is done or cancelled, and shows progress once it runs long.
    pub fn watched(solution: &Solution, watch: &Watch) -> Result<Self> {
        Self::within(solution, &mut Meter::watched(watch, "canonical table"))
            .ok_or(Error::Cancelled)
    }

    fn within(solution: &Solution, meter: &mut Meter) -> Option<Self> {
        let size = solution.size();
        let mut runs = Runs {
            solution,
            colours: Colours::for_solution(solution),
            order: Vec::with_capacity(size),
            number: vec![UNSET; size],
            picks: Vec::with_capacity(size),
            work: 0,
        };
        let outcome = search::canonical_within(&mut runs, size, meter)?;
        let map = permutation::inverse(&outcome.numbering);
        Some(Self { form: solution.relabel(&map), map, outcome })
    }

    /// The digest of the canonical table.
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of_form(&self.form)
    }

    /// The order of the solution's automorphism group.
    pub fn automorphism_count(&self) -> BigUint {
        self.outcome.automorphism_count()
    }

    /// An isomorphism from this solution onto the other, if there is one.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Vec<Point>> {
        (self.form == other.form).then(|| permutation::compose(&other.outcome.numbering, &self.map))
    }
}

/// A permanent name for an isomorphism class: 128 bits of a digest of the canonical table, written
/// as 32 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(pub(crate) [u8; 16]);

impl Fingerprint {
    /// The fingerprint of a solution that is already in canonical form.
    pub(crate) fn of_form(form: &Solution) -> Self {
        let mut bytes = Vec::with_capacity(2 * (1 + form.row_of.len() + form.rows.len()));
        for part in [&[form.size() as Point][..], &form.row_of, &form.rows] {
            bytes.extend(part.iter().flat_map(|word| word.to_le_bytes()));
        }
        Self(*blake3::hash(&bytes).as_bytes().first_chunk().expect("a digest has 32 bytes"))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", u128::from_be_bytes(self.0))
    }
}

struct Runs<'a> {
    solution: &'a Solution,
    /// Narrows the picks in a decomposable solution, where traces can tie for very long.
    colours: Option<Colours>,
    order: Vec<Point>,
    number: Vec<Point>,
    /// The numbers of the points picked.
    picks: Vec<usize>,
    work: u64,
}

impl Runs<'_> {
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
        let solution_entries = self.solution.rows.len() as u64;
        match &mut self.colours {
            Some(colours) if self.order.len() + 1 < size => {
                self.work += 4 * solution_entries;
                colours.smallest_class(self.solution, &self.number, out);
            }
            _ => out.extend(points(size).filter(|&x| self.number[x as usize] == UNSET)),
        }
    }

    fn choose(&mut self, point: Point, trace: &mut Trace) -> bool {
        let solution = self.solution;
        let mut step = self.order.len();
        self.picks.push(step);
        self.meet(point);
        while step < self.order.len() && self.order.len() < solution.size() {
            let x = self.order[step] as usize;
            let row = solution.row(x);
            self.work += step as u64;
            for earlier in 0..step {
                let y = self.order[earlier] as usize;
                if !(trace.push(self.meet(row[y])) && trace.push(self.meet(solution.row(y)[x]))) {
                    return false;
                }
            }
            if !trace.push(self.meet(row[x])) {
                return false;
            }
            step += 1;
        }
        true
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

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn are_twins(&self, a: Point, b: Point) -> bool {
        let keeps_pair = |row: &[Point]| {
            let images = (row[a as usize], row[b as usize]);
            images == (a, b) || images == (b, a)
        };
        self.solution.row_of[a as usize] == self.solution.row_of[b as usize]
            && self.solution.distinct_rows().all(keeps_pair)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::table::Table;
    use crate::solution::naive;
    use itertools::Itertools;

    #[test]
    fn forms_agree_with_a_naive_isomorphism_search() {
        let solutions = naive::all_solutions(4);
        let found: Vec<_> = solutions.iter().map(Canonical::of).collect();
        for [(a, of_a), (b, of_b)] in solutions.iter().zip(&found).array_combinations() {
            let map = of_a.isomorphism_to(of_b);
            assert_eq!(map.is_some(), !naive::isomorphisms(a, b).is_empty());
            assert!(map.is_none_or(|map| a.is_isomorphism(b, &map)));
        }
        assert_eq!(found.iter().map(Canonical::fingerprint).unique().count(), 23);
    }

    #[test]
    fn forms_are_what_the_definition_says() {
        let mut rng = fastrand::Rng::with_seed(9);
        let larger = (0..30).map(|i| naive::random_decomposable(3 + i % 2, 3 - i % 2, &mut rng));
        for solution in naive::all_solutions(4).into_iter().chain(larger) {
            assert_eq!(
                Canonical::of(&solution).form.sigma_table(),
                naive::canonical_table(&solution)
            );
        }
    }

    #[test]
    fn automorphism_counts_agree_with_a_naive_search() {
        let mut rng = fastrand::Rng::with_seed(2);
        let larger = (0..40).map(|i| naive::random_decomposable(3 + i % 2, 3 - i % 2, &mut rng));
        for solution in naive::all_solutions(4).into_iter().chain(larger) {
            let expected = naive::isomorphisms(&solution, &solution).len();
            assert_eq!(Canonical::of(&solution).automorphism_count(), expected.into());
        }
    }

    #[test]
    fn relabelling_a_decomposable_solution_keeps_its_form() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..100 {
            let solution = naive::random_decomposable(rng.usize(2..25), rng.usize(1..5), &mut rng);
            let renamed = solution.relabel(&permutation::random(solution.size(), &mut rng));
            assert_eq!(Canonical::of(&solution).form, Canonical::of(&renamed).form);
        }
    }

    /// Pairs of points in rings, each pair turned by the next. Colours cannot tell the lengths of the
    /// rings apart, so each pick may be beaten by a later one, and the search must look ahead.
    #[test]
    fn rings_of_several_lengths_get_their_form_and_their_automorphisms() {
        let lengths = [3, 3, 4, 4, 5, 6, 6, 7];
        let mut next = Vec::new();
        for length in lengths {
            let start = next.len();
            next.extend((1..=length).map(|step| start + step % length));
        }
        let sigma = Table::from_fn(2 * next.len(), |x, y| y ^ usize::from(next[y / 2] == x / 2));
        let solution = Solution::from_sigma_table(&sigma).unwrap();
        let renamed =
            solution.relabel(&permutation::random(sigma.size(), &mut fastrand::Rng::with_seed(11)));
        // Each pair flips, each ring turns, and three times two rings change places.
        let expected = BigUint::from(lengths.iter().product::<usize>()) << (next.len() + 3);
        let [first, second] = [&solution, &renamed].map(Canonical::of);
        assert_eq!(first.form, second.form);
        assert_eq!(
            [first.automorphism_count(), second.automorphism_count()],
            [expected.clone(), expected]
        );
    }

    #[test]
    fn the_trivial_solution_has_every_permutation_as_an_automorphism() {
        let trivial = Solution::from_sigma_table(&Table::from_fn(200, |_, y| y)).unwrap();
        let factorial: BigUint = (1..=200u32).map(BigUint::from).product();
        assert_eq!(Canonical::of(&trivial).automorphism_count(), factorial);
    }
}
