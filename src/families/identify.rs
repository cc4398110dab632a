//! Finding the closed form of a solution that is given by its table.
//!
//! Size, level and additive type leave one form. Its solutions get their canonical tables until one
//! matches, and only their fingerprints are remembered, so each is built once in a run.

use super::{ClosedForm, Family, OddPrime, Selection};
use crate::Result;
use crate::algebra::{Point, permutation};
use crate::mutex::lock;
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::sync::{LazyLock, Mutex};

/// A closed form, and an isomorphism onto its table.
pub struct Identified {
    pub closed_form: ClosedForm,
    /// Sends each point of the canonical table to the number of a point of the closed form.
    pub map: Vec<Point>,
}

/// The solutions of one form at one prime.
struct Index {
    seen: FxHashMap<Fingerprint, ClosedForm>,
    unseen: Box<dyn Iterator<Item = ClosedForm> + Send>,
}

/// The indexes by prime, family and size.
type Indexes = FxHashMap<(OddPrime, Family, usize), Index>;

static INDEXES: LazyLock<Mutex<Indexes>> = LazyLock::new(Mutex::default);

/// The closed form isomorphic to `canonical`, which is a canonical table. `None` unless it is
/// indecomposable with a permutation brace of order p³.
pub fn identify(p: &OddPrime, canonical: &Solution) -> Result<Option<Identified>> {
    let (size, order) = (canonical.size(), canonical.order());
    if order != p.get().pow(3) || !canonical.is_indecomposable() {
        return Ok(None);
    }
    let level = canonical.level();
    let additive_type: Vec<BigUint> =
        canonical.additive_type(&order).into_iter().map(Into::into).collect();
    let fingerprint = Fingerprint::of_form(canonical);
    for (form, part) in Selection::all(p).parts() {
        let fits = part.largest_size() == size.into()
            && Some(form.level) == level
            && form.brace.group().moduli(p.get()) == additive_type;
        if fits
            && let Some(closed_form) = look_up(&part, (p.clone(), form.family, size), fingerprint)?
        {
            // The fingerprint only proposes; the tables decide.
            let found = Canonical::of(&closed_form.solution()?);
            if found.form == *canonical {
                return Ok(Some(Identified { closed_form, map: permutation::inverse(&found.map) }));
            }
        }
    }
    Ok(None)
}

fn look_up(
    part: &Selection,
    key: (OddPrime, Family, usize),
    wanted: Fingerprint,
) -> Result<Option<ClosedForm>> {
    let mut indexes = lock(&INDEXES);
    let fresh = || Index { seen: FxHashMap::default(), unseen: Box::new(part.solutions()) };
    let index = indexes.entry(key).or_insert_with(fresh);
    while !index.seen.contains_key(&wanted)
        && let Some(next) = index.unseen.next()
    {
        index.seen.insert(Canonical::of(&next.solution()?).fingerprint(), next);
    }
    Ok(index.seen.get(&wanted).cloned())
}
