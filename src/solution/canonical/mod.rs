//! The canonical form of a solution and its fingerprint, as docs/labels.md defines them.
//!
//! Both are permanent: a change here may alter the speed, never the result.
//!
//! The canonical table is the least among the [`runs`] with the greatest trace. The greatest trace
//! meets new points soonest, so an [`indecomposable`] solution needs few picks, and has a faster search
//! of its own. So has a large [`decomposable`] one. The general search is the plain twin of both.

mod colours;
mod decomposable;
mod indecomposable;
mod runs;

use super::Solution;
use crate::algebra::meter::Meter;
use crate::algebra::search::Symmetry;
use crate::algebra::sparse::SparsePermutation;
use crate::algebra::{Point, permutation, search};
use crate::{Error, Result, Watch};
use colours::{Colours, SparseRound};
use indecomposable::Halt;
use itertools::Itertools;
use num_bigint::BigUint;
use runs::Runs;
use std::borrow::Cow;
use std::fmt;

/// Up to this size a decomposable solution has too few picks for windows to pay.
const LARGEST_WITHOUT_WINDOWS: usize = 16;

/// The further units of work that a bounded search may spend for each entry of the table. The
/// dearest closed forms, A2 at p = 19, take about 45.
const ALLOWANCE_FOR_EACH_ENTRY: u64 = 128;

/// A solution's canonical form, and how it was reached.
pub struct Canonical {
    /// Two solutions have the same form exactly if they are isomorphic.
    pub form: Solution,
    /// The isomorphism from the solution onto `form`.
    pub map: Vec<Point>,
    automorphisms: FoundAutomorphisms,
}

enum FoundAutomorphisms {
    /// They are counted on demand, as most callers never ask.
    Searched(Symmetry),
    Sparse {
        order: BigUint,
        generators: Vec<SparsePermutation>,
    },
    /// The generators stand end to end.
    Few {
        order: u128,
        generators: Vec<Point>,
    },
}

impl Canonical {
    /// Finds the canonical form, however long that takes.
    pub fn of(solution: &Solution) -> Self {
        Self::within(solution, &mut Meter::unlimited()).expect("nothing stops the search")
    }

    /// Gives up after a few seconds' work, or more for thousands of points, on the same tables on
    /// every machine.
    pub fn bounded(solution: &Solution) -> Option<Self> {
        let allowance = ALLOWANCE_FOR_EACH_ENTRY * (solution.size() as u64).pow(2);
        Self::within(solution, &mut Meter::bounded().plus(allowance))
    }

    /// Goes on until it is done or cancelled, and shows progress once it runs long.
    pub fn watched(solution: &Solution, watch: &Watch) -> Result<Self> {
        Self::within(solution, &mut Meter::watched(watch, "canonical table"))
            .ok_or(Error::Cancelled)
    }

    /// `None` if the meter stops the search.
    pub fn within(solution: &Solution, meter: &mut Meter) -> Option<Self> {
        match indecomposable::search(solution, meter) {
            Ok(found) => Some(found),
            Err(Halt::Unsuited) => Self::by_general_search(solution, meter),
            Err(Halt::Stopped) => None,
        }
    }

    pub(super) fn by_general_search(solution: &Solution, meter: &mut Meter) -> Option<Self> {
        match Colours::for_solution(solution) {
            Some(colours) if solution.size() > LARGEST_WITHOUT_WINDOWS => decomposable::search(
                solution,
                colours.with_round(SparseRound::if_faster(solution)),
                meter,
            ),
            colours => Self::by_whole_runs(solution, colours, meter),
        }
    }

    fn by_whole_runs(
        solution: &Solution,
        colours: Option<Colours>,
        meter: &mut Meter,
    ) -> Option<Self> {
        let mut runs = Runs::new(solution, colours);
        let symmetry = search::canonical(&mut runs, solution.size(), meter)?;
        let map = permutation::inverse(&symmetry.numbering);
        let automorphisms = FoundAutomorphisms::Searched(symmetry);
        Some(Self { form: solution.relabel(&map), map, automorphisms })
    }

    /// The digest of the canonical table.
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of_form(&self.form)
    }

    /// The order of the solution's automorphism group.
    pub fn automorphism_count(&self) -> BigUint {
        match &self.automorphisms {
            FoundAutomorphisms::Searched(symmetry) => symmetry.automorphism_count(),
            FoundAutomorphisms::Sparse { order, .. } => order.clone(),
            FoundAutomorphisms::Few { order, .. } => BigUint::from(*order),
        }
    }

    /// Generators of the solution's automorphism group. They depend on the names of the points.
    pub fn automorphism_generators(&self) -> Vec<Vec<Point>> {
        match &self.automorphisms {
            FoundAutomorphisms::Searched(symmetry) => symmetry.automorphisms.clone(),
            FoundAutomorphisms::Sparse { generators, .. } => {
                generators.iter().map(|map| map.images(self.map.len())).collect()
            }
            FoundAutomorphisms::Few { generators, .. } => {
                generators.chunks_exact(self.map.len()).map(<[Point]>::to_vec).collect()
            }
        }
    }

    /// An isomorphism from this solution onto the other, if there is one.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Vec<Point>> {
        (self.form == other.form)
            .then(|| permutation::compose(&permutation::inverse(&other.map), &self.map))
    }
}

/// A permanent name for an isomorphism class: 128 bits of a digest of the canonical table, written
/// as 32 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(pub(crate) [u8; 16]);

impl Fingerprint {
    /// Reads one as it is displayed.
    pub(crate) fn from_hexadecimal(digits: &str) -> Option<Self> {
        u128::from_str_radix(digits, 16).ok().map(|bits| Self(bits.to_be_bytes()))
    }

    /// The fingerprint of a solution that is already in canonical form.
    pub(crate) fn of_form(form: &Solution) -> Self {
        let mut bytes = Vec::with_capacity(2 * (1 + form.row_of.len() + form.rows.len()));
        for part in [&[form.size() as Point][..], &form.row_of, &form.rows] {
            super::extend_with_words(&mut bytes, part);
        }
        Self(*blake3::hash(&bytes).as_bytes().first_chunk().expect("a digest has 32 bytes"))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", u128::from_be_bytes(self.0))
    }
}

/// The points of an independent part, and the solution on them.
///
/// Join x and y whenever σ_x moves y. Each *independent part* that results is a solution, and acts
/// trivially on the others. So two solutions are isomorphic exactly if their parts are, in some
/// order. That needs only the canonical tables of the parts, which can be easy where that of the
/// whole is hard.
type IndependentPart<'a> = (Vec<Point>, Cow<'a, Solution>);

impl Solution {
    /// An isomorphism onto the other solution, if there is one. It goes on until it is done or
    /// cancelled, and shows progress once it runs long.
    pub(crate) fn isomorphism_by_parts(
        &self,
        other: &Self,
        watch: &Watch,
    ) -> Result<Option<Vec<Point>>> {
        let (ours, theirs) = (self.independent_parts(), other.independent_parts());
        let sizes = |parts: &[IndependentPart]| {
            parts.iter().map(|part| part.0.len()).sorted().collect_vec()
        };
        if sizes(&ours) != sizes(&theirs) {
            return Ok(None);
        }
        let meter = &mut Meter::watched(watch, "looking for an isomorphism");
        let ours = sorted_by_form(ours, meter).ok_or(Error::Cancelled)?;
        let theirs = sorted_by_form(theirs, meter).ok_or(Error::Cancelled)?;
        let mut map = vec![0; self.size()];
        for ((from, our_form), (to, their_form)) in ours.iter().zip(&theirs) {
            let Some(within) = our_form.isomorphism_to(their_form) else { return Ok(None) };
            from.iter().zip(within).for_each(|(&x, place)| map[x as usize] = to[place as usize]);
        }
        Ok(Some(map))
    }
}

fn sorted_by_form(
    parts: Vec<IndependentPart>,
    meter: &mut Meter,
) -> Option<Vec<(Vec<Point>, Canonical)>> {
    let with_form =
        |(points, part): IndependentPart| Some((points, Canonical::within(&part, meter)?));
    let mut parts: Vec<_> = parts.into_iter().map(with_form).collect::<Option<_>>()?;
    parts.sort_by(|a, b| a.1.form.cmp(&b.1.form));
    Some(parts)
}

#[cfg(test)]
mod tests;
