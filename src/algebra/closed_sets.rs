//! All subsets that are closed under some operations, one at a time (Kuznetsov's Close-by-One).
//!
//! A closed set grows by a point x above the one added last, and is closed again. If that brings in
//! a new point below x, the result is reached along another branch, and is dropped at once. So each
//! set is met exactly once, none is stored, and between two of them lie at most n² closures.

use super::Point;

/// A set that is being closed.
pub struct GrowingSet {
    members: Vec<Point>,
    is_member: Vec<bool>,
    /// The point that was added by choice.
    chosen: usize,
    has_earlier_point: bool,
}

impl GrowingSet {
    /// The member that came at this place.
    pub fn member(&self, place: usize) -> usize {
        self.members[place] as usize
    }

    /// Adds a point, unless it is there.
    #[inline]
    pub fn insert(&mut self, point: usize) {
        if !std::mem::replace(&mut self.is_member[point], true) {
            self.members.push(point as Point);
            self.has_earlier_point |= point < self.chosen;
        }
    }

    fn truncate(&mut self, length: usize) {
        self.members.drain(length..).for_each(|point| self.is_member[point as usize] = false);
    }
}

/// The non-empty closed subsets of `0..size`, each ascending. `draw_consequences(set, place)` must
/// insert all that the operations make of the member at that place, alone or with earlier members.
pub fn closed_sets(
    size: usize,
    draw_consequences: impl Fn(&mut GrowingSet, usize),
) -> impl Iterator<Item = Vec<Point>> {
    let mut set = GrowingSet {
        members: Vec::new(),
        is_member: vec![false; size],
        chosen: 0,
        has_earlier_point: false,
    };
    // For each closed set on the path: its number of members, and the points yet to be tried on it.
    let mut path = vec![(0, 0..size)];
    std::iter::from_fn(move || {
        loop {
            let (length, untried) = path.last_mut()?;
            let mut place = *length;
            set.truncate(place);
            let Some(point) = untried.find(|&point| !set.is_member[point]) else {
                path.pop();
                continue;
            };
            (set.chosen, set.has_earlier_point) = (point, false);
            set.insert(point);
            while place < set.members.len() && !set.has_earlier_point {
                draw_consequences(&mut set, place);
                place += 1;
            }
            if !set.has_earlier_point {
                path.push((place, point + 1..size));
                let mut members = set.members.clone();
                members.sort_unstable();
                return Some(members);
            }
        }
    })
}
