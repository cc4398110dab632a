//! Each invariant of all rows, as its distinct values and the number of each row's value.
//!
//! Labels and fingerprints never repeat, so they are kept otherwise. A label is its order, its size
//! and the step from the index before it, which is nearly always 1. A fingerprint is its rank.

use super::folder::AtlasFolder;
use crate::Result;
use crate::io::write::to_json;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Known, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// A value as JSON, under the key of its column.
pub type KeyedCell = (&'static str, String);

#[derive(Default)]
pub struct AtlasColumns {
    columns: Vec<(&'static str, DictionaryColumn)>,
    /// An index is 0 where there is no label, and −1 where the label is not computed.
    label_indices: Vec<i64>,
}

#[derive(Default)]
struct DictionaryColumn {
    code_of: FxHashMap<String, u32>,
    codes: Vec<u32>,
}

impl DictionaryColumn {
    fn push(&mut self, json: String) {
        let next = self.code_of.len() as u32;
        self.codes.push(*self.code_of.entry(json).or_insert(next));
    }

    fn count(&self, value: &Value, listed: usize) -> usize {
        let Some(code) = self.code_of.get(&to_json(value)) else { return 0 };
        self.codes[..listed].iter().filter(|&own| own == code).count()
    }

    fn json(&self) -> String {
        let mut values = self
            .code_of
            .iter()
            .sorted_by_cached_key(|(_, code)| **code as usize)
            .map(|(json, _)| json);
        format!(r#"{{"values":[{}],"codes":[{}]}}"#, values.join(","), self.codes.iter().join(","))
    }
}

impl AtlasColumns {
    /// Every row has the same keys, in the same sequence.
    pub fn add(&mut self, cells: Vec<KeyedCell>, label_index: Known<usize>) {
        if self.columns.is_empty() {
            self.columns =
                cells.iter().map(|(key, _)| (*key, DictionaryColumn::default())).collect();
        }
        self.columns.iter_mut().zip_eq(cells).for_each(|((_, own), (_, json))| own.push(json));
        self.label_indices.push(match label_index {
            Known::Is(index) => index as i64,
            Known::None => 0,
            Known::NotComputed => -1,
        });
    }

    /// Writes the columns, and tells for each key in how many listed rows it is none, and not computed.
    pub fn write(
        self,
        by_fingerprint: &[(Fingerprint, u32)],
        listed: usize,
        folder: &mut AtlasFolder,
    ) -> Result<Fields> {
        let gaps = |none: usize, not_computed: usize| {
            Fields::new().with("none", none).with("not_computed", not_computed)
        };
        let count =
            |numbers: &[i64], wanted| numbers[..listed].iter().filter(|&&n| n == wanted).count();
        let indices = &self.label_indices;
        let mut steps = [0].iter().chain(indices).zip(indices).map(|(before, own)| own - before);
        folder.write_data("column-label", &format!("[{}]", steps.join(",")))?;
        let mut ranks = vec![-1; indices.len()];
        (0..).zip(by_fingerprint).for_each(|(rank, &(_, row))| ranks[row as usize] = rank);
        folder.write_data("column-fingerprint", &format!("[{}]", ranks.iter().join(",")))?;
        let mut all_gaps = Fields::new()
            .with("label", gaps(count(indices, 0), count(indices, -1)))
            .with("fingerprint", gaps(0, count(&ranks, -1)));
        for (key, column) in self.columns {
            folder.write_data(&format!("column-{key}"), &column.json())?;
            let count = |value| column.count(&value, listed);
            all_gaps.push(key, gaps(count(Value::Null), count(Value::NotComputed)));
        }
        Ok(all_gaps)
    }
}
