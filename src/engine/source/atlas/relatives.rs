//! The classes of a solution's orbits, dual, cablings and quotients. Each costs a canonical table.
//!
//! Cabling by j and then by k is cabling by jk. So for a unit u modulo the Dehornoy class, the
//! cablings of the cabling by u are the same in another sequence, and are found only once.

use crate::io::atlas::links::{QuotientClasses, Relative, RelativeIdentity, Relatives};
use crate::mutex::lock;
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::{Result, Watch};
use itertools::Itertools;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

/// The tables of one solution's cablings have at most this many entries: all at size 125.
const ENTRIES_FOR_CABLINGS: usize = 1 << 21;
/// No solution has more cablings computed than this, however small it is.
const MOST_CABLINGS: usize = 1000;
/// The largest size whose quotients are searched for.
pub const LARGEST_WITH_QUOTIENTS: usize = 1024;
/// A decomposable solution can have a congruence for every partition.
const MOST_CONGRUENCES: usize = 1000;
const ENTRIES_FOR_QUOTIENTS: usize = 1 << 26;

/// The cablings of some solution by k = 1, 2, …, and the unit by which that gives the one meant.
type CablingOrbit = (Arc<[Relative]>, usize);

pub struct RelativeFinder {
    /// Where the atlas holds no decomposable solution, such a relative needs no canonical table.
    may_hold_decomposable: bool,
    /// A solution that was met as a cabling has its own cablings here, until its turn comes.
    met: Mutex<FxHashMap<Fingerprint, CablingOrbit>>,
}

impl RelativeFinder {
    pub fn new(may_hold_decomposable: bool) -> Self {
        Self { may_hold_decomposable, met: Mutex::default() }
    }

    /// `own` is the solution's fingerprint, and the `retraction` is in canonical form.
    pub fn of(
        &self,
        solution: &Solution,
        own: Fingerprint,
        retraction: Option<&Solution>,
        watch: &Watch,
    ) -> Result<Relatives> {
        let itself = relative(solution, RelativeIdentity::Class(own));
        // One hard table takes seconds, and the other relatives would be as hard.
        let mut has_given_up = false;
        let mut identify = |made: &Solution| {
            watch.check()?;
            let unknown = relative(made, RelativeIdentity::NotComputed);
            let identity = if made == solution {
                itself.identity
            } else if unknown.orbits > 1 && !self.may_hold_decomposable {
                RelativeIdentity::Outside
            } else if !has_given_up && let Some(canonical) = Canonical::bounded(made) {
                RelativeIdentity::Class(canonical.fingerprint())
            } else {
                has_given_up = true;
                RelativeIdentity::NotComputed
            };
            Ok(Relative { identity, ..unknown })
        };
        Ok(Relatives {
            retraction: retraction
                .map(|form| relative(form, RelativeIdentity::Class(Fingerprint::of_form(form)))),
            dual: Some(identify(&solution.dual())?),
            cablings: self.cablings(solution, itself, own, &mut identify)?,
            quotients: quotients(solution, &mut identify)?,
            orbits: orbits(solution, &mut identify)?,
        })
    }

    /// Identifies the cablings by k = 2, 3, …
    fn cablings(
        &self,
        solution: &Solution,
        itself: Relative,
        own: Fingerprint,
        identify: &mut impl FnMut(&Solution) -> Result<Relative>,
    ) -> Result<Box<[Relative]>> {
        let met = lock(&self.met).remove(&own);
        if let Some((cablings, unit)) = met {
            let class = cablings.len() + 1;
            return Ok((2..class).map(|k| cablings[k * unit % class - 1]).collect());
        }
        let class = usize::try_from(solution.dehornoy_class()).unwrap_or(usize::MAX);
        let affordable = (ENTRIES_FOR_CABLINGS / solution.size().pow(2)).min(MOST_CABLINGS);
        let found: Box<[Relative]> =
            (2..class).take(affordable).map(|k| identify(&solution.cable(k))).try_collect()?;
        // Whether a decomposable table is hard depends on its numbering, and so would on the threads.
        if found.len() + 2 == class && !self.may_hold_decomposable {
            let cablings: Arc<[Relative]> = [itself].iter().chain(&found).copied().collect();
            let mut met = lock(&self.met);
            for (unit, cabling) in (2..).zip(&found).filter(|(k, _)| class.gcd(k) == 1) {
                if let RelativeIdentity::Class(other) = cabling.identity
                    && other != own
                {
                    met.insert(other, (cablings.clone(), unit));
                }
            }
        }
        Ok(found)
    }
}

fn relative(solution: &Solution, identity: RelativeIdentity) -> Relative {
    Relative { size: solution.size() as u16, orbits: solution.orbits().len() as u16, identity }
}

/// Identifies the subsolutions on the orbits of a decomposable solution, the largest first.
fn orbits(
    solution: &Solution,
    identify: &mut impl FnMut(&Solution) -> Result<Relative>,
) -> Result<Box<[Relative]>> {
    if solution.is_indecomposable() {
        return Ok(Box::default());
    }
    let orbits = solution.orbit_subsolutions()?.into_iter().map(|(orbit, _)| orbit);
    orbits
        .sorted_by_cached_key(|orbit| solution.size() - orbit.size())
        .map(|orbit| identify(&orbit))
        .collect()
}

/// Finds each class of proper quotients and its number of congruences, the largest first. There is
/// no answer if they are too many, or one is hard to identify.
fn quotients(
    solution: &Solution,
    identify: &mut impl FnMut(&Solution) -> Result<Relative>,
) -> Result<Option<QuotientClasses>> {
    let size = solution.size();
    if size > LARGEST_WITH_QUOTIENTS {
        return Ok(None);
    }
    let most = MOST_CONGRUENCES.min(ENTRIES_FOR_QUOTIENTS / size.pow(2));
    let all: Vec<Solution> =
        solution.quotients().take(most + 1).map_ok(|(quotient, _)| quotient).try_collect()?;
    if all.len() > most {
        return Ok(None);
    }
    let mut classes: Vec<(Relative, u32)> = Vec::new();
    for quotient in all.iter().filter(|quotient| (2..size).contains(&quotient.size())) {
        let found = identify(quotient)?;
        if found.identity == RelativeIdentity::NotComputed {
            return Ok(None);
        }
        match classes.iter_mut().find(|(known, _)| *known == found) {
            Some((_, count)) => *count += 1,
            None => classes.push((found, 1)),
        }
    }
    classes.sort_by_cached_key(|(quotient, _)| size - usize::from(quotient.size));
    Ok(Some(classes.into()))
}
