//! Solutions as tables: the axioms, the invariants, the canonical form and the constructions.

pub mod axioms;
mod cabling;
pub mod canonical;
pub mod classes;
mod congruence;
mod constructions;
pub mod invariants;
#[cfg(test)]
pub mod naive;
mod permutation_group;
mod primitive_level;
pub mod structure_group;
#[cfg(test)]
pub mod unions;

use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, lookup, permutation};
use crate::{Error, Result, Watch};
use canonical::{Canonical, Fingerprint};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering;

/// A list that for most solutions needs no allocation.
type FewPoints = SmallVec<[Point; 128]>;

/// Up to this size, a point of a packed solution takes one byte.
const ONE_BYTE_SIZE: usize = 256;

/// A finite, non-degenerate, involutive solution r(x, y) = (σ_x(y), τ_y(x)) on the points
/// `0..size`. One exists only once it is checked, or built by a theorem.
///
/// Solutions are ordered by size, then by their σ tables read row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Solution {
    /// Which distinct row σ_x is. Rows are numbered as they first occur.
    row_of: Vec<Point>,
    /// The distinct rows, end to end. There are often far fewer than points.
    rows: Vec<Point>,
}

impl Solution {
    /// Takes σ_0, σ_1, … from a construction that is known to give a solution.
    pub(crate) fn from_trusted_rows<'a>(rows: impl Iterator<Item = &'a [Point]>) -> Self {
        let size = rows.size_hint().0;
        let mut index = FxHashMap::with_capacity_and_hasher(size, Default::default());
        let mut distinct = Vec::with_capacity(size);
        let number = |row: &'a [Point]| {
            let next = index.len() as Point;
            *index.entry(row).or_insert_with(|| {
                distinct.push(row);
                next
            })
        };
        Self { row_of: rows.map(number).collect(), rows: distinct.concat() }
    }

    /// Like [`Self::from_trusted_rows`], where σ_x = σ_y exactly if their keys, all below
    /// `key_count`, agree. `write_row` appends σ_x, and is called once for each distinct row.
    pub(crate) fn from_keyed_rows(
        keys: impl Iterator<Item = usize>,
        key_count: usize,
        mut write_row: impl FnMut(usize, &mut Vec<Point>),
    ) -> Self {
        let mut row_of_key = vec![UNSET; key_count];
        let mut first_with_row = Vec::with_capacity(keys.size_hint().0);
        let number = |(x, key): (usize, usize)| {
            if row_of_key[key] == UNSET {
                row_of_key[key] = first_with_row.len() as Point;
                first_with_row.push(x);
            }
            row_of_key[key]
        };
        let row_of: Vec<Point> = keys.enumerate().map(number).collect();
        let mut rows = Vec::with_capacity(first_with_row.len() * row_of.len());
        first_with_row.into_iter().for_each(|x| write_row(x, &mut rows));
        Self { row_of, rows }
    }

    /// Like [`Self::from_trusted_rows`], where σ_x is the row with the x-th of the indices. Each
    /// row is read once, however many points have it.
    fn from_listed_rows(rows: &[&[Point]], indices: impl Iterator<Item = usize>) -> Self {
        let mut first_equal = FxHashMap::default();
        let first = |(index, &row)| *first_equal.entry(row).or_insert(index);
        let first: Vec<usize> = rows.iter().enumerate().map(first).collect();
        let keys: Vec<usize> = indices.map(|index| first[index]).collect();
        Self::from_keyed_rows(keys.iter().copied(), rows.len(), |x, out| out.extend(rows[keys[x]]))
    }

    /// The subsolution or quotient whose points 0, 1, … stand for those `chosen`, and in which any
    /// point that σ reaches from them has the given `name`.
    fn induced(&self, chosen: &[Point], name: impl Fn(Point) -> Point) -> Self {
        let (mut index_of_row, mut table) = (FxHashMap::default(), Vec::new());
        let index = |&x: &Point| {
            *index_of_row.entry(self.row_of[x as usize]).or_insert_with(|| {
                let row = self.row(x as usize);
                table.extend(chosen.iter().map(|&y| name(row[y as usize])));
                table.len() / chosen.len() - 1
            })
        };
        let indices: Vec<usize> = chosen.iter().map(index).collect();
        let rows: Vec<_> = table.chunks_exact(chosen.len()).collect();
        Self::from_listed_rows(&rows, indices.into_iter())
    }

    /// The number of points.
    #[inline]
    pub fn size(&self) -> usize {
        self.row_of.len()
    }

    /// The permutation σ_x.
    #[inline]
    pub(crate) fn row(&self, x: usize) -> &[Point] {
        self.distinct_row(self.row_of[x] as usize)
    }

    /// σ_x⁻¹(y).
    fn preimage(&self, x: usize, y: usize) -> usize {
        self.row(x).iter().position(|&image| image as usize == y).expect("σ_x is onto")
    }

    #[inline]
    fn distinct_row(&self, index: usize) -> &[Point] {
        &self.rows[index * self.size()..][..self.size()]
    }

    /// Each permutation σ_x once.
    pub(crate) fn distinct_rows(&self) -> std::slice::ChunksExact<'_, Point> {
        self.rows.chunks_exact(self.size())
    }

    /// For each point, its image in the retraction.
    pub(crate) fn row_classes(&self) -> &[Point] {
        &self.row_of
    }

    /// The same solution with each point `x` renamed `map[x]`.
    pub(crate) fn relabel(&self, map: &[Point]) -> Self {
        self.relabel_with_inverse(map, &permutation::inverse(map))
    }

    /// [`Self::relabel`], for a caller who knows the inverse of the map.
    fn relabel_with_inverse(&self, map: &[Point], inverse: &[Point]) -> Self {
        let mut new_index: FewPoints = smallvec![UNSET; self.rows.len() / self.size().max(1)];
        let mut old_index = FewPoints::new();
        let number = |&x: &Point| {
            let old = self.row_of[x as usize];
            if new_index[old as usize] == UNSET {
                new_index[old as usize] = old_index.len() as Point;
                old_index.push(old);
            }
            new_index[old as usize]
        };
        let row_of = inverse.iter().map(number).collect();
        let mut rows = vec![0; self.rows.len()];
        lookup::conjugate_rows(&self.rows, &old_index, [map, inverse], &mut rows);
        Self { row_of, rows }
    }

    /// Whether `map` is a bijection onto `other` that respects σ, and so τ. Checks every pair.
    pub(crate) fn is_isomorphism(&self, other: &Self, map: &[Point]) -> bool {
        other.size() == self.size()
            && permutation::is_permutation(map, self.size())
            && self.is_homomorphism(other, map)
    }

    /// Whether f(σ_x(y)) = σ_f(x)(f(y)) for all x and y, where `map` lists f.
    fn is_homomorphism(&self, target: &Self, map: &[Point]) -> bool {
        // The condition at x depends only on the two rows.
        let mut agrees_with = vec![UNSET; self.distinct_rows().len()];
        self.row_of.iter().zip(map).all(|(&ours, &image)| {
            let theirs = target.row_of[image as usize];
            let (row, image_row) = (self.distinct_row(ours as usize), target.row(image as usize));
            std::mem::replace(&mut agrees_with[ours as usize], theirs) == theirs
                || row.iter().zip(map).all(|(&z, &y)| map[z as usize] == image_row[y as usize])
        })
    }

    /// The map that a construction gives, in plain numbers, once it is seen to be a homomorphism.
    fn checked_map(&self, target: &Self, map: &[Point]) -> crate::Result<Vec<usize>> {
        if !self.is_homomorphism(target, map) {
            let message = "the map of a quotient or subsolution does not respect σ";
            return Err(Error::Contradiction(message.into()));
        }
        Ok(map.iter().map(|&image| image.into()).collect())
    }
}

impl Ord for Solution {
    fn cmp(&self, other: &Self) -> Ordering {
        // While the tables agree they number their rows alike, so each row is compared once.
        let mut agreed = 0;
        let differs = |&x: &usize| {
            let (ours, theirs) = (self.row_of[x], other.row_of[x]);
            let is_new = ours == agreed;
            agreed += Point::from(is_new);
            ours != theirs || is_new && self.row(x) != other.row(x)
        };
        self.size().cmp(&other.size()).then_with(|| {
            (0..self.size())
                .find(differs)
                .map_or(Ordering::Equal, |x| self.row(x).cmp(other.row(x)))
        })
    }
}

impl PartialOrd for Solution {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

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

    /// The permutations σ_0, σ_1, …, each as the images of 0, 1, ….
    pub fn sigma_rows(&self) -> impl ExactSizeIterator<Item = Vec<usize>> + use<> {
        plain_rows(self.sigma_table())
    }

    /// The permutations τ_0, τ_1, …, each as the images of 0, 1, ….
    ///
    /// ```
    /// let up = p3sols::Solution::from_sigma(&[[1, 2, 0]; 3])?;
    /// assert!(up.sigma_rows().eq([[1, 2, 0]; 3]) && up.tau_rows().eq([[2, 0, 1]; 3]));
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn tau_rows(&self) -> impl ExactSizeIterator<Item = Vec<usize>> + use<> {
        plain_rows(self.tau_table())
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

    /// Writes as bytes the size, the row of each point, and the distinct rows.
    pub(crate) fn pack(&self) -> Vec<u8> {
        let width = if self.size() <= ONE_BYTE_SIZE { 1 } else { 2 };
        let mut bytes = Vec::with_capacity(2 + width * (self.size() + self.rows.len()));
        bytes.extend((self.size() as Point).to_le_bytes());
        for part in [&self.row_of, &self.rows] {
            if width == 1 {
                bytes.extend(part.iter().map(|&point| point as u8));
            } else {
                extend_with_words(&mut bytes, part);
            }
        }
        bytes
    }

    /// Undoes [`Self::pack`].
    pub(crate) fn unpack(bytes: &[u8]) -> Self {
        let (size, body) = bytes.split_first_chunk().expect("packed bytes begin with the size");
        let size = Point::from_le_bytes(*size) as usize;
        let mut rows: Vec<Point> = if size <= ONE_BYTE_SIZE {
            body.iter().map(|&byte| Point::from(byte)).collect()
        } else {
            body.as_chunks().0.iter().map(|&pair| Point::from_le_bytes(pair)).collect()
        };
        Self { row_of: rows.drain(..size).collect(), rows }
    }
}

/// Appends points as 16-bit little-endian words.
fn extend_with_words(bytes: &mut Vec<u8>, points: &[Point]) {
    if cfg!(target_endian = "little") {
        bytes.extend_from_slice(bytemuck::must_cast_slice(points));
    } else {
        bytes.extend(points.iter().flat_map(|point| point.to_le_bytes()));
    }
}

fn plain_rows(table: Table) -> impl ExactSizeIterator<Item = Vec<usize>> {
    (0..table.size()).map(move |x| table.row(x).iter().copied().map(usize::from).collect())
}
