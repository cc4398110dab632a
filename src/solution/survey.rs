//! Finding like parts ahead of the search for the canonical run.
//!
//! The search learns automorphisms only from runs that tie with the best, so it would try each of
//! many like parts that lose, at every pick. A survey runs once through the part of each choice,
//! and guesses an automorphism from any two runs with the same trace. It only saves time.

use super::guess::Guesser;
use super::runs::Runs;
use crate::algebra::meter::Meter;
use crate::algebra::search::Tree;
use crate::algebra::sparse::SparseGroup;
use crate::algebra::{Point, mix};
use rustc_hash::FxHashMap;

/// A part that needs more picks than this is left to the search.
const MOST_PICKS: usize = 48;

/// Adds automorphisms that join these choices of the next pick; `None` if the meter stops it.
pub fn survey(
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
