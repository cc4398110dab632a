//! Counts broken down by invariants, and the digest of each row, as docs/labels.md defines it.

use crate::solution::canonical::Fingerprint;
use crate::value::Value;
use num_bigint::{BigInt, BigUint};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::iter::Sum;
use std::ops::AddAssign;
use thread_local::ThreadLocal;

/// The solutions that share some values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CountRow {
    /// The value of each key.
    pub values: Vec<Value>,
    /// The number of isomorphism classes.
    pub classes: BigUint,
    /// The number of solutions, with repeats.
    pub solutions: BigUint,
    /// The sum of the fingerprints of the classes, if that was asked for.
    pub digest: Option<Digest>,
}

/// Rows under way, sorted by their values.
#[derive(Default, PartialEq, Eq)]
pub struct Tally(BTreeMap<RowValues, RowSums>);

#[derive(Default, PartialEq, Eq)]
struct RowSums {
    classes: BigUint,
    solutions: BigUint,
    digest: Digest,
}

/// A sum for each thread, so that none waits for another. The box keeps it off their cache lines.
pub type PerThread<T> = ThreadLocal<Box<RefCell<T>>>;

impl From<PerThread<Tally>> for Tally {
    fn from(parts: PerThread<Tally>) -> Self {
        let mut whole = Self::default();
        parts.into_iter().for_each(|part| whole.absorb(part.into_inner()));
        whole
    }
}

impl Tally {
    pub fn add<N>(&mut self, values: Vec<Value>, classes: N, solutions: N, digest: Digest)
    where
        BigUint: AddAssign<N>,
    {
        let sums = self.0.entry(RowValues(values)).or_default();
        sums.classes += classes;
        sums.solutions += solutions;
        sums.digest += digest;
    }

    /// Adds the first solution of a class.
    pub fn add_class(&mut self, values: Vec<Value>, digest: Digest) {
        self.add(values, 1u8, 1u8, digest);
    }

    /// Adds the rows of other classes.
    pub fn absorb(&mut self, other: Self) {
        for (RowValues(values), RowSums { classes, solutions, digest }) in other.0 {
            self.add(values, classes, solutions, digest);
        }
    }

    /// The number of classes in all rows.
    pub fn classes(&self) -> BigUint {
        self.0.values().map(|sums| &sums.classes).sum()
    }

    pub fn into_rows(self, with_digest: bool) -> Vec<CountRow> {
        let row = |(RowValues(values), RowSums { classes, solutions, digest })| CountRow {
            values,
            classes,
            solutions,
            digest: with_digest.then_some(digest),
        };
        self.0.into_iter().map(row).collect()
    }
}

#[derive(PartialEq, Eq)]
struct RowValues(Vec<Value>);

impl Ord for RowValues {
    fn cmp(&self, other: &Self) -> Ordering {
        compare_lists(&self.0, &other.0)
    }
}

impl PartialOrd for RowValues {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Short lists first, so that the cyclic group leads the additive types.
fn compare_lists(ours: &[Value], theirs: &[Value]) -> Ordering {
    ours.len().cmp(&theirs.len()).then_with(|| first_difference(ours.iter().zip(theirs)))
}

fn first_difference<'a>(pairs: impl Iterator<Item = (&'a Value, &'a Value)>) -> Ordering {
    pairs.map(|(a, b)| compare(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// Known values come first, then none, then what is not computed. Labels go by their numbers, and
/// fractions by their size.
fn compare(ours: &Value, theirs: &Value) -> Ordering {
    let rank = |value: &Value| match value {
        Value::Text(_) => 1,
        Value::Null => 2,
        Value::NotComputed => 3,
        _ => 0,
    };
    let fraction = |value: &Value| -> Option<(BigInt, BigInt)> {
        let Value::Text(text) = value else { return Some((value.as_integer()?, 1.into())) };
        let (numerator, denominator) = text.split_once('/')?;
        numerator.parse().ok().zip(denominator.parse().ok())
    };
    match (ours, theirs) {
        (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
        (Value::Integer(a), Value::Integer(b)) => a.cmp(b),
        _ if let Some((a, b)) = fraction(ours)
            && let Some((c, d)) = fraction(theirs) =>
        {
            (a * d).cmp(&(c * b))
        }
        (Value::Text(a), Value::Text(b)) => {
            let by_length = |part| (str::len(part), part);
            a.split('.').map(by_length).cmp(b.split('.').map(by_length))
        }
        (Value::List(a), Value::List(b)) => compare_lists(a, b),
        (Value::Map(a), Value::Map(b)) => {
            (a.iter().map(|(key, _)| key).cmp(b.iter().map(|(key, _)| key))).then_with(|| {
                first_difference(a.iter().zip(b.iter()).map(|((_, a), (_, b))| (a, b)))
            })
        }
        _ => rank(ours).cmp(&rank(theirs)),
    }
}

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
