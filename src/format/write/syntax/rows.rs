//! Lists of points and the rows of tables as text.

use super::{Dialect, Text};
use crate::algebra::Point;
use crate::algebra::table::{MAX_SIZE, Table};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::LazyLock;

impl Text {
    /// Makes room for a table, and returns what writes its rows. Most of them have been written
    /// before, and are copied.
    pub(super) fn row_writer<'a>(
        &mut self,
        table: &'a Table,
    ) -> impl FnMut(&mut Self, &'a [Point]) + use<'a> {
        let size = table.size();
        self.bytes.reserve(size * (size * (size.ilog10() as usize + 3) + 16));
        let mut latest: FxHashMap<&[Point], Range<usize>> =
            FxHashMap::with_capacity_and_hasher(size, Default::default());
        move |text, row| {
            let (start, place) = (text.bytes.len(), latest.entry(row).or_default());
            if place.start == place.end {
                text.points(row);
            } else {
                text.bytes.extend_from_within(place.clone());
            }
            *place = start..text.bytes.len();
        }
    }

    /// A list of points. Tables are nearly all of a catalogue, so each numeral is looked up with
    /// its separator, and copied as one word.
    pub(super) fn points(&mut self, points: &[Point]) {
        static NUMERALS: LazyLock<Vec<[u8; 8]>> = LazyLock::new(|| {
            let numeral = |number: usize| {
                let (text, mut word) = (format!("{number}, "), [0; 8]);
                word[..text.len()].copy_from_slice(text.as_bytes());
                word[7] = text.len() as u8;
                word
            };
            (0..=MAX_SIZE).map(numeral).collect()
        });
        let numerals = &NUMERALS[usize::from(self.dialect == Dialect::Gap)..];
        let unspaced = usize::from(self.dialect == Dialect::JsonLine);
        self.raw("[");
        let mut end = self.bytes.len();
        self.bytes.resize(end + 6 * points.len() + 8, 0);
        let bytes = self.bytes.as_mut_slice();
        for &point in points {
            let word = &numerals[point as usize];
            bytes[end..end + 8].copy_from_slice(word);
            end += word[7] as usize - unspaced;
        }
        self.bytes.truncate(if points.is_empty() { end } else { end + unspaced - 2 });
        self.raw("]");
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::inline;
    use super::*;
    use crate::value::Value;
    use itertools::Itertools;

    #[test]
    fn looked_up_numerals_agree_with_plain_formatting() {
        for length in [0, 1, 11, MAX_SIZE] {
            let points = || Value::Points(crate::algebra::points(length).collect());
            let plain = |base, comma| format!("[{}]", (base..length + base).join(comma));
            assert_eq!(inline(Dialect::Yaml, points()), plain(0, ", "));
            assert_eq!(inline(Dialect::JsonLine, points()), plain(0, ","));
            assert_eq!(inline(Dialect::Gap, points()), plain(1, ", "));
        }
    }

    #[test]
    fn copied_rows_agree_with_plain_formatting() {
        let table = Table::from_fn(12, |x, y| (x * x + y) % 12);
        let plain = table.rows().map(|row| format!("[{}]", row.iter().join(","))).join(",");
        let mut text = Text::new(Dialect::JsonLine);
        text.inline(&table.into());
        assert_eq!(text.bytes, format!("[{plain}]").as_bytes());
    }
}
