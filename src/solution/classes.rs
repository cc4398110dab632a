//! Sorting a stream of solutions into isomorphism classes.
//!
//! A hash only finds the candidates; the canonical tables themselves decide. They move to a
//! temporary file when they grow, so a class costs a few dozen bytes of memory.

use super::Solution;
use crate::{Error, Result};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::fs::File;
use std::hash::BuildHasher;
use std::io::{self, Read, Seek, SeekFrom, Write};

const BYTES_IN_MEMORY: usize = 16 << 20;

/// The classes met so far, numbered from 0 as they first occur.
#[derive(Default)]
pub struct Classes {
    by_hash: FxHashMap<u64, usize>,
    /// Where each class's packed table ends, counting `file` and then `recent`.
    ends: Vec<u64>,
    file: Option<File>,
    file_length: u64,
    recent: Vec<u8>,
}

/// Where a solution belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    /// The number of its class.
    pub class: usize,
    /// Whether it is the first of that class.
    pub is_new: bool,
}

impl Classes {
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// Places a solution, given in canonical form.
    pub fn insert(&mut self, form: &Solution) -> Result<Placed> {
        let packed = form.pack();
        self.insert_hashed(FxBuildHasher.hash_one(&packed), &packed).map_err(keeping_failed)
    }

    /// The canonical form of a class.
    pub fn get(&mut self, class: usize) -> Result<Solution> {
        Ok(Solution::unpack(&self.table(class).map_err(keeping_failed)?))
    }

    fn insert_hashed(&mut self, mut hash: u64, packed: &[u8]) -> io::Result<Placed> {
        while let Some(&class) = self.by_hash.get(&hash) {
            if self.table(class)? == packed {
                return Ok(Placed { class, is_new: false });
            }
            hash = hash.wrapping_add(1);
        }
        let class = self.count();
        self.by_hash.insert(hash, class);
        self.recent.extend_from_slice(packed);
        self.ends.push(self.file_length + self.recent.len() as u64);
        if self.recent.len() > BYTES_IN_MEMORY {
            self.spill()?;
        }
        Ok(Placed { class, is_new: true })
    }

    fn spill(&mut self) -> io::Result<()> {
        let file = self.file.take().map_or_else(tempfile::tempfile, Ok)?;
        let file = self.file.insert(file);
        file.seek(SeekFrom::End(0))?;
        file.write_all(&self.recent)?;
        self.file_length += self.recent.len() as u64;
        self.recent.clear();
        Ok(())
    }

    fn table(&mut self, class: usize) -> io::Result<Vec<u8>> {
        let start = class.checked_sub(1).map_or(0, |before| self.ends[before]);
        let mut table = vec![0; (self.ends[class] - start) as usize];
        match &mut self.file {
            Some(file) if start < self.file_length => {
                file.seek(SeekFrom::Start(start))?;
                file.read_exact(&mut table)?;
            }
            _ => (&self.recent[(start - self.file_length) as usize..]).read_exact(&mut table)?,
        }
        Ok(table)
    }
}

fn keeping_failed(source: io::Error) -> Error {
    Error::io("cannot keep tables in a temporary file", source)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_hashes_do_not_merge_classes_in_memory_or_on_disk() {
        let mut classes = Classes::default();
        let mut place = |table: &[u8], then_spill: bool| {
            let placed = classes.insert_hashed(7, table).unwrap();
            if then_spill {
                classes.spill().unwrap();
            }
            (placed.class, placed.is_new)
        };
        assert_eq!(place(b"a", false), (0, true));
        assert_eq!(place(b"bb", true), (1, true));
        assert_eq!(place(b"c", false), (2, true));
        assert_eq!(place(b"bb", false), (1, false));
        assert_eq!(place(b"c", true), (2, false));
        assert_eq!(place(b"a", false), (0, false));
    }
}
