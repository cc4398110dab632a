//! One short name for a whole set of solutions, as docs/labels.md defines it.

use crate::solution::canonical::Fingerprint;
use std::fmt;
use std::iter::Sum;
use std::ops::AddAssign;

/// The sum of some [`Fingerprint`]s modulo 2¹²⁸, written as 32 hexadecimal digits. It does not
/// depend on their sequence, and the digests of disjoint sets add up to that of their union.
///
/// ```
/// use p3sols::{Engine, Source};
///
/// let rows = Engine::new().with_digests().count_by(&Source::orders([4]), &["order"])?;
/// let digest = rows[0].digest.unwrap();
/// assert_eq!(digest.to_string(), "836d032030ee755d99186d76557f8d0b");
/// # Ok::<(), p3sols::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Digest(u128);

impl From<Fingerprint> for Digest {
    fn from(fingerprint: Fingerprint) -> Self {
        Self(u128::from_be_bytes(fingerprint.0))
    }
}

impl AddAssign for Digest {
    fn add_assign(&mut self, other: Self) {
        self.0 = self.0.wrapping_add(other.0);
    }
}

impl Sum for Digest {
    fn sum<I: Iterator<Item = Self>>(digests: I) -> Self {
        Self(digests.fold(0, |sum, digest| sum.wrapping_add(digest.0)))
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}
