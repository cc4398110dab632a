//! The table of a binary operation.

use super::{Point, permutation};
use crate::{Error, Result};

/// The most points that a table may have. One table then takes 128 MiB.
pub const MAX_SIZE: usize = 8192;

/// A square table whose entries are points: `0 <= entry < size`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    size: usize,
    entries: Vec<Point>,
}

impl Table {
    /// Takes the entries row by row, and checks the shape and the range.
    pub fn new(size: usize, entries: Vec<Point>) -> Result<Self> {
        if !(1..=MAX_SIZE).contains(&size) {
            return Err(Error::input(format!("a table has 1 to {MAX_SIZE} rows, not {size}")));
        }
        if entries.len() != size * size {
            let found = entries.len();
            return Err(Error::input(format!(
                "a table of {size} rows cannot have {found} entries"
            )));
        }
        match entries.iter().copied().reduce(Point::max) {
            Some(entry) if entry as usize >= size => {
                Err(Error::input(format!("the entry {entry} is not in 0..{}", size - 1)))
            }
            _ => Ok(Self { size, entries }),
        }
    }

    /// Takes a list of rows, and checks the shape and the range.
    pub fn from_rows(rows: &[impl AsRef<[usize]>]) -> Result<Self> {
        let size = rows.len();
        let mut entries = Vec::with_capacity(size.min(MAX_SIZE).pow(2));
        for (index, row) in rows.iter().map(AsRef::as_ref).enumerate() {
            if row.len() != size || row.iter().any(|&entry| entry >= size) {
                return Err(Error::input(format!(
                    "row {index} must have {size} entries, each less than {size}"
                )));
            }
            entries.extend(row.iter().map(|&entry| entry as Point));
        }
        Self::new(size, entries)
    }

    /// Takes `size` rows that are known to have the right length and range.
    pub fn from_trusted_rows<'a>(size: usize, rows: impl Iterator<Item = &'a [Point]>) -> Self {
        let mut entries = Vec::with_capacity(size * size);
        rows.for_each(|row| entries.extend_from_slice(row));
        assert_eq!(entries.len(), size * size);
        Self { size, entries }
    }

    /// The table with `entry(row, column)` at each place.
    pub fn from_fn(size: usize, mut entry: impl FnMut(usize, usize) -> usize) -> Self {
        let mut entries = Vec::with_capacity(size * size);
        for row in 0..size {
            entries.extend((0..size).map(|column| entry(row, column) as Point));
        }
        assert!(!cfg!(test) || entries.iter().all(|&entry| (entry as usize) < size));
        Self { size, entries }
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> usize {
        self.entries[row * self.size + column] as usize
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[Point] {
        &self.entries[row * self.size..][..self.size]
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, Point> {
        self.entries.chunks_exact(self.size)
    }

    /// The first row that is no permutation, with two columns in which it has the same entry.
    pub fn repeat_in_row(&self) -> Option<(usize, (usize, usize))> {
        let row = permutation::first_not_onto(&self.entries, self.size)?;
        Some((row, permutation::collision(self.row(row))?))
    }

    /// The table of the inverse rows. Each row must be a permutation.
    pub fn invert_rows(&self) -> Self {
        Self { size: self.size, entries: permutation::inverses(&self.entries, self.size) }
    }

    /// The inverse of each element of a group whose identity is 0.
    pub(crate) fn inverses(&self) -> Vec<Point> {
        let inverse = |row: &[Point]| row.iter().position(|&product| product == 0);
        self.rows().map(|row| inverse(row).expect("the table is a group's") as Point).collect()
    }

    /// The same operation with each point `x` renamed `map[x]`.
    pub fn relabel(&self, map: &[Point]) -> Self {
        if permutation::is_identity(map) {
            return self.clone();
        }
        let old = permutation::inverse(map);
        Self::from_fn(self.size, |x, y| map[self.get(old[x] as usize, old[y] as usize)] as usize)
    }
}
