//! Sorting more canonical tables than fit in memory: sorted runs in temporary files, then a merge.

use crate::algebra::Point;
use crate::enumerate::by_order::Profile;
use crate::mutex::{into_inner, lock};
use crate::solution::Solution;
use itertools::{Either, Itertools};
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::sync::Mutex;

/// What is sorted: the order, the canonical table, and what its brace told of it.
pub type SortEntry = (usize, Solution, Option<Profile>);

/// What an entry takes beside its table, counted in points.
const OVERHEAD_IN_POINTS: usize = size_of::<SortEntry>() / size_of::<Point>();

/// More runs than this are merged into one, as each holds a file open.
const MOST_RUNS: usize = 200;

/// Takes entries from any thread. One thread sorts and writes a run while the others fill the next.
pub struct Sorter {
    most_points_in_run: usize,
    recent: Mutex<Recent>,
    runs: Mutex<Vec<File>>,
}

#[derive(Default)]
struct Recent {
    entries: Vec<SortEntry>,
    /// The memory that they take, counted in points.
    held: usize,
}

impl Sorter {
    /// A sorter whose tables take at most this many bytes: half for each of two runs.
    pub fn new(bytes_in_memory: usize) -> Self {
        let most_points_in_run = bytes_in_memory / 2 / size_of::<Point>();
        Self { most_points_in_run, recent: Mutex::default(), runs: Mutex::default() }
    }

    /// Adds an entry.
    pub fn push(&self, entry: SortEntry) -> io::Result<()> {
        let mut recent = lock(&self.recent);
        recent.held += entry.1.size() * (entry.1.distinct_rows().len() + 1) + OVERHEAD_IN_POINTS;
        recent.entries.push(entry);
        if recent.held > self.most_points_in_run {
            // While the last run is still being written, this holds all threads back.
            let mut runs = lock(&self.runs);
            let full = std::mem::take(&mut *recent);
            drop(recent);
            runs.push(write_run(full.entries.into_iter().sorted_unstable().map(Ok))?);
            if runs.len() > MOST_RUNS {
                *runs = vec![write_run(merged(std::mem::take(&mut runs), Vec::new()))?];
            }
        }
        Ok(())
    }

    /// The entries in order. A failure to read comes as soon as it is met.
    pub fn finish(self) -> impl Iterator<Item = io::Result<SortEntry>> + Send {
        let recent = into_inner(self.recent).entries;
        let runs = into_inner(self.runs);
        merged(runs, recent)
    }
}

fn merged(
    runs: Vec<File>,
    recent: Vec<SortEntry>,
) -> impl Iterator<Item = io::Result<SortEntry>> + Send {
    let stored = runs.into_iter().map(|file| {
        let mut reader = BufReader::with_capacity(1 << 16, file);
        Either::Left(std::iter::from_fn(move || read_entry(&mut reader).transpose()))
    });
    let all = stored.chain([Either::Right(recent.into_iter().sorted_unstable().map(Ok))]);
    all.kmerge_by(|a: &io::Result<SortEntry>, b: &io::Result<SortEntry>| {
        a.as_ref().ok() < b.as_ref().ok()
    })
}

fn write_run(entries: impl Iterator<Item = io::Result<SortEntry>>) -> io::Result<File> {
    let mut writer = BufWriter::with_capacity(1 << 18, tempfile::tempfile()?);
    for entry in entries {
        let (order, form, profile) = entry?;
        for part in [form.pack(), serde_json::to_vec(&(order, profile))?] {
            writer.write_all(&(part.len() as u32).to_le_bytes())?;
            writer.write_all(&part)?;
        }
    }
    let mut file = writer.into_inner()?;
    file.rewind()?;
    Ok(file)
}

fn read_entry(reader: &mut BufReader<File>) -> io::Result<Option<SortEntry>> {
    if reader.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut part = || {
        let mut length = [0; 4];
        reader.read_exact(&mut length)?;
        let mut bytes = vec![0; u32::from_le_bytes(length) as usize];
        reader.read_exact(&mut bytes).map(|()| bytes)
    };
    let form = Solution::unpack(&part()?);
    let (order, profile) = serde_json::from_slice(&part()?)?;
    Ok(Some((order, form, profile)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::naive::random_decomposable;

    #[test]
    fn sorting_through_files_agrees_with_sorting_in_memory() {
        let mut rng = fastrand::Rng::with_seed(6);
        let entry = |level: usize| {
            let solution = random_decomposable(rng.usize(1..5), [2, 3, 90][level % 3], &mut rng);
            let profile =
                Profile { size: solution.size(), level: Some(level), additive: vec![2, level] };
            (level % 2, solution, Some(profile))
        };
        let entries = (0..60).map(entry).collect_vec();
        let entries = entries.into_iter().cycle().take(5 * MOST_RUNS).collect_vec();
        let sorter = Sorter::new(1000);
        let push = |entry: &SortEntry| {
            sorter.push(entry.clone()).unwrap();
            sorter.runs.lock().unwrap().len()
        };
        assert_eq!(entries.iter().map(push).max(), Some(MOST_RUNS));
        assert_eq!(
            sorter.finish().map(Result::unwrap).collect_vec(),
            entries.into_iter().sorted().collect_vec()
        );
    }
}
