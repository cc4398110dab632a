//! Isomorphisms of solutions, found part by part.
//!
//! Join x and y whenever σ_x moves y. Each *independent part* that results is a solution, and acts
//! trivially on the others. So two solutions are isomorphic exactly if their parts are, in some
//! order. That needs only the canonical tables of the parts, which can be easy where that of the
//! whole is hard.

use super::Solution;
use super::canonical::Canonical;
use crate::algebra::Point;
use crate::algebra::meter::Meter;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use std::borrow::Cow;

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
