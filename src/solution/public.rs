//! A solution as other crates make and read it, with plain numbers for points.

use super::Solution;
use super::canonical::{Canonical, Fingerprint};
use crate::algebra::table::Table;
use crate::{Error, Result, Watch};

impl Solution {
    /// Checks every axiom, exhaustively, on `sigma[x][y]` = σ_x(y), with points counted from 0. The
    /// map τ follows from r² = id.
    ///
    /// ```
    /// use p3sols::Solution;
    ///
    /// let up = Solution::from_sigma(&[[1, 2, 0]; 3])?;
    /// let down = Solution::from_sigma(&[[2, 0, 1]; 3])?;
    /// assert_eq!(up.r(0, 0), (1, 2));
    /// assert_eq!(up.isomorphism_to(&down), Some(vec![0, 2, 1]));
    /// assert_eq!(up.fingerprint(), down.fingerprint());
    /// assert!(Solution::from_sigma(&[[1, 0], [0, 1]]).is_err());
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn from_sigma(sigma: &[impl AsRef<[usize]>]) -> Result<Self> {
        Self::from_sigma_table(&Table::from_rows(sigma)?)
            .map_err(|violation| Error::Violation(violation.describe(|x| x.to_string())))
    }

    /// r(x, y) = (σ_x(y), τ_y(x)).
    ///
    /// # Panics
    ///
    /// If `x` or `y` is not less than the size.
    pub fn r(&self, x: usize, y: usize) -> (usize, usize) {
        let u = self.row(x)[y] as usize;
        (u, self.preimage(u, x))
    }

    /// The permanent digest of its isomorphism class.
    pub fn fingerprint(&self) -> Fingerprint {
        Canonical::of(self).fingerprint()
    }

    /// Generators of the automorphism group, each as the images of 0, 1, ….
    pub fn automorphism_generators(&self) -> Vec<Vec<usize>> {
        let plain = |map: Vec<_>| map.into_iter().map(usize::from).collect();
        Canonical::of(self).automorphism_generators().into_iter().map(plain).collect()
    }

    /// The images of 0, 1, … under an isomorphism onto `other`, if there is one.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Vec<usize>> {
        let map = match Canonical::bounded(self)
            .and_then(|ours| Some((ours, Canonical::bounded(other)?)))
        {
            Some((ours, theirs)) => ours.isomorphism_to(&theirs)?,
            // The independent parts are easy where their union is hard.
            None => {
                self.isomorphism_by_parts(other, &Watch::default()).expect("nobody cancels it")?
            }
        };
        Some(map.into_iter().map(usize::from).collect())
    }
}
