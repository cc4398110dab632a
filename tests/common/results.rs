//! The tables of docs/results.md. Each check reads from here the rows that have its mark.

// Each test binary that includes this has a part of the checks.
#![allow(dead_code)]

use itertools::Itertools;
use std::collections::BTreeMap;
use std::iter::Sum;

/// Read when the tests run, so that a new result does not rebuild the library's tests.
pub static PAGE: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| {
    std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/results.md")).unwrap()
});

/// A number of solutions, and their digest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Found {
    pub count: u64,
    pub digest: u128,
}

impl Sum for Found {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, part| Self {
            count: sum.count + part.count,
            digest: sum.digest.wrapping_add(part.digest),
        })
    }
}

impl Found {
    /// What some rows of `count --format jsonl` add up to. Rows without a digest add 0 to it.
    pub fn of<'a>(rows: impl IntoIterator<Item = &'a serde_json::Value>) -> Self {
        let of_row = |row: &serde_json::Value| Self {
            count: ["classes", "solutions", "braces"]
                .iter()
                .find_map(|key| row[key].as_u64())
                .unwrap(),
            digest: row["digest"].as_str().map_or(0, hexadecimal),
        };
        rows.into_iter().map(of_row).sum()
    }
}

fn hexadecimal(digits: &str) -> u128 {
    assert_eq!(digits.len(), 32, "{digits}");
    u128::from_str_radix(digits, 16).unwrap()
}

/// The cells of a row, by the headings of their columns.
#[derive(Clone, Debug)]
pub struct StatedRow(BTreeMap<&'static str, &'static str>);

impl StatedRow {
    pub fn text(&self, heading: &str) -> &'static str {
        self.0.get(heading).unwrap_or_else(|| panic!("no {heading} in {self:?}")).trim_matches('`')
    }

    pub fn number(&self, heading: &str) -> u64 {
        self.text(heading).replace(',', "").parse().unwrap_or_else(|_| panic!("{self:?}"))
    }

    /// Its count, which is under this heading, and its digest if it has one.
    pub fn found(&self, heading: &str) -> Found {
        let digest = self.0.get("Digest").filter(|cell| !cell.is_empty());
        Found {
            count: self.number(heading),
            digest: digest.map_or(0, |cell| hexadecimal(cell.trim_matches('`'))),
        }
    }

    pub fn marks(&self) -> Vec<&'static str> {
        self.text("Confirmed by").split_whitespace().collect()
    }
}

/// The rows of the one table under a heading.
pub fn table(title: &str) -> Vec<StatedRow> {
    let has_title = |section: &&str| section.lines().next() == Some(title);
    let section =
        PAGE.split("\n## ").find(has_title).unwrap_or_else(|| panic!("no section {title}"));
    let cells = |line: &'static str| {
        Some(line.strip_prefix('|')?.strip_suffix('|')?.split('|').map(str::trim))
    };
    let mut lines = section.lines().filter_map(cells);
    let headings = lines.next().into_iter().flatten().collect_vec();
    lines.skip(1).map(|cells| StatedRow(headings.iter().copied().zip_eq(cells).collect())).collect()
}

/// One of the two main tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Size,
    Order,
}

impl Axis {
    /// The flag without its dashes, and the key of a row.
    pub fn key(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Order => "order",
        }
    }

    pub fn rows(self) -> BTreeMap<u64, StatedRow> {
        let (title, heading) =
            if self == Self::Size { ("By size", "Size") } else { ("By order", "Order") };
        let rows = table(title);
        assert!(rows.iter().map(|row| row.number(heading)).all_unique(), "{title} repeats a row");
        rows.into_iter().map(|row| (row.number(heading), row)).collect()
    }

    /// What is stated of each size or order that has the mark. There must be some.
    pub fn marked(self, mark: &str) -> BTreeMap<u64, Found> {
        let rows = self.rows().into_iter().filter(|(_, row)| row.marks().contains(&mark));
        let marked: BTreeMap<_, _> =
            rows.map(|(number, row)| (number, row.found("Solutions"))).collect();
        assert!(!marked.is_empty(), "no {} has the mark {mark}", self.key());
        marked
    }
}

/// The numbers in "2..5,8".
pub fn numbers_in(ranges: &str) -> Vec<u64> {
    let of_range = |range: &str| {
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        first.parse().unwrap()..=last.parse().unwrap()
    };
    ranges.split(',').flat_map(of_range).collect()
}
