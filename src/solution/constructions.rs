//! New solutions from old ones: the dual, products and unions; and the subsolutions.

use super::Solution;
use crate::algebra::closed_sets::closed_sets;
use crate::algebra::table::MAX_SIZE;
use crate::algebra::{Point, points};
use crate::{Error, Result};
use itertools::iproduct;
use std::sync::Arc;

impl Solution {
    /// The solution with σ and τ exchanged. It need not be isomorphic to this one.
    pub fn dual(&self) -> Self {
        // Two points have the same τ_y exactly if they have the same σ_y.
        Self {
            row_of: self.row_of.clone(),
            rows: self.tau_of_each_class(&self.action_on_classes()),
        }
    }

    /// The direct product, σ_(x,y) = σ_x × σ_y. The pair (x, y) is the point x·`other.size()` + y.
    /// Fails above 8192 points.
    pub fn product(&self, other: &Self) -> Result<Self> {
        check_size("product", [self, other], self.size() * other.size())?;
        let (width, row_count) = (other.size(), other.distinct_rows().len());
        let keys = iproduct!(&self.row_of, &other.row_of);
        let keys = keys.map(|(&ours, &theirs)| ours as usize * row_count + theirs as usize);
        Ok(Self::from_keyed_rows(keys, self.distinct_rows().len() * row_count, |point, out| {
            for &x in self.row(point / width) {
                out.extend(other.row(point % width).iter().map(|&y| x * width as Point + y));
            }
        }))
    }

    /// The disjoint union, with r(x, y) = (y, x) for points of different parts. The points of
    /// `other` come last. Fails above 8192 points.
    pub fn union(&self, other: &Self) -> Result<Self> {
        let (split, size) = (self.size(), self.size() + other.size());
        check_size("union", [self, other], size)?;
        let mut table = Vec::new();
        for row in self.distinct_rows() {
            table.extend(row.iter().copied().chain(points(size).skip(split)));
        }
        for row in other.distinct_rows() {
            table.extend(points(split).chain(row.iter().map(|&y| y + split as Point)));
        }
        let ours = self.row_of.iter().map(|&row| row as usize);
        let theirs = other.row_of.iter().map(|&row| self.distinct_rows().len() + row as usize);
        let rows: Vec<_> = table.chunks_exact(size).collect();
        Ok(Self::from_listed_rows(&rows, ours.chain(theirs)))
    }

    /// The subsolution on each orbit of the permutation group, with its points as in
    /// [`Self::subsolutions`]. It may be decomposable in its turn.
    pub fn orbit_subsolutions(&self) -> Result<Vec<(Self, Vec<usize>)>> {
        let on_orbit = |mut orbit: Vec<Point>| {
            orbit.sort_unstable();
            self.checked_subsolution(&orbit)
        };
        self.orbits().into_iter().map(on_orbit).collect()
    }

    /// The solution on each non-empty subset Y with r(Y × Y) = Y × Y, the whole included, and the
    /// points of Y in ascending order. That embedding is checked on every pair.
    ///
    /// There can be 2ⁿ − 1 subsolutions, so they are found one at a time.
    pub fn subsolutions(&self) -> impl Iterator<Item = Result<(Self, Vec<usize>)>> + Send + use<> {
        let whole = Arc::new(self.clone());
        let solution = whole.clone();
        // A finite set that σ keeps is kept by σ⁻¹, and so by τ.
        let subsets = closed_sets(self.size(), move |set, place| {
            let x = set.member(place);
            for earlier in 0..=place {
                let y = set.member(earlier);
                set.insert(solution.row(x)[y] as usize);
                set.insert(solution.row(y)[x] as usize);
            }
        });
        subsets.map(move |subset| whole.checked_subsolution(&subset))
    }

    fn checked_subsolution(&self, subset: &[Point]) -> Result<(Self, Vec<usize>)> {
        let mut place = vec![0; self.size()];
        (0..).zip(subset).for_each(|(index, &x)| place[x as usize] = index);
        let part = self.induced(subset, |x| place[x as usize]);
        let map = part.checked_map(self, subset)?;
        Ok((part, map))
    }
}

fn check_size(construction: &str, [first, second]: [&Solution; 2], size: usize) -> Result<()> {
    if size > MAX_SIZE {
        let (first, second) = (first.size(), second.size());
        return Err(Error::input(format!(
            "the {construction} of solutions of sizes {first} and {second} has {size} points, and the limit is {MAX_SIZE}"
        )));
    }
    Ok(())
}
