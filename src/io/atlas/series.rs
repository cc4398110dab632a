//! Two ways to spread many entries over files of which a browser needs only one.

use super::folder::AtlasFolder;
use crate::Result;
use crate::io::write::to_json;
use crate::value::{Fields, Value};
use itertools::Itertools;

/// A file of a series is closed at this many bytes of JSON, which deflate to about a sixth.
const BYTES_IN_A_FILE: usize = 1 << 18;
/// The most entries that a file of fingerprints holds on average.
const ENTRIES_WITH_ONE_PREFIX: usize = 2048;

/// `NAME-0`, `NAME-1`, …: an entry for each row, in lists.
pub struct FileSeries {
    name: &'static str,
    /// The first row of each file.
    starts: Vec<usize>,
    open_list: String,
    rows: usize,
}

impl FileSeries {
    pub fn named(name: &'static str) -> Self {
        Self { name, starts: Vec::new(), open_list: String::new(), rows: 0 }
    }

    pub fn len(&self) -> usize {
        self.rows
    }

    pub fn push(&mut self, json: &str, folder: &mut AtlasFolder) -> Result<()> {
        if self.open_list.len() + json.len() > BYTES_IN_A_FILE {
            self.close_file(folder)?;
        }
        if self.open_list.is_empty() {
            self.starts.push(self.rows);
        }
        self.open_list.extend([if self.open_list.is_empty() { "[" } else { "," }, json]);
        self.rows += 1;
        Ok(())
    }

    fn close_file(&mut self, folder: &mut AtlasFolder) -> Result<()> {
        if self.open_list.is_empty() {
            return Ok(());
        }
        let list = std::mem::take(&mut self.open_list) + "]";
        folder.write_data(&format!("{}-{}", self.name, self.starts.len() - 1), &list)
    }

    /// Tells the first row of each file.
    pub fn finish(mut self, folder: &mut AtlasFolder) -> Result<Vec<usize>> {
        self.close_file(folder).map(|()| self.starts)
    }
}

/// Writes `NAME-N`, a map of the entries whose fingerprint begins with the hexadecimal digits of N,
/// and tells how many digits those are. The entries ascend.
pub fn write_by_prefix(
    name: &str,
    entries: impl ExactSizeIterator<Item = (String, Value)>,
    folder: &mut AtlasFolder,
) -> Result<usize> {
    let files = entries.len().div_ceil(ENTRIES_WITH_ONE_PREFIX);
    let digits = files.next_power_of_two().ilog2().div_ceil(4) as usize;
    let number = |(fingerprint, _): &(String, Value)| {
        usize::from_str_radix(&fingerprint[..digits], 16).unwrap_or(0)
    };
    for (number, alike) in &entries.chunk_by(number) {
        let map = alike.collect::<Fields>().into();
        folder.write_data(&format!("{name}-{number}"), &to_json(&map))?;
    }
    Ok(digits)
}
