//! The files of the folder `results`. Each check takes from here the rows that have its mark.

// Each test binary that includes this has a part of the checks.
#![allow(dead_code)]

use itertools::Itertools;
use std::collections::BTreeMap;
use std::iter::Sum;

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

/// The cells of a row, by the names of their columns.
#[derive(Clone, Debug)]
pub struct StatedRow(BTreeMap<String, String>);

impl StatedRow {
    pub fn text(&self, column: &str) -> &str {
        self.0.get(column).unwrap_or_else(|| panic!("no {column} in {self:?}"))
    }

    pub fn number(&self, column: &str) -> u64 {
        self.text(column).parse().unwrap_or_else(|_| panic!("{self:?}"))
    }

    /// Its count, which is in this column, and its digest if it has one.
    pub fn found(&self, column: &str) -> Found {
        let digest = self.0.get("digest").filter(|cell| !cell.is_empty());
        Found { count: self.number(column), digest: digest.map_or(0, |cell| hexadecimal(cell)) }
    }

    /// The counts by a value, from a cell such as "1:5 2:9".
    pub fn breakdown(&self, column: &str) -> BTreeMap<u64, u64> {
        let pair =
            |pair: &str| pair.split(':').map(|number| number.parse().unwrap()).collect_tuple();
        self.text(column).split(' ').map(|text| pair(text).unwrap()).collect()
    }

    pub fn marks(&self) -> Vec<&str> {
        self.text("confirmed_by").split_whitespace().collect()
    }
}

/// The rows of `results/NAME.csv`. It is read when the tests run, so a new result rebuilds nothing.
pub fn table(name: &str) -> Vec<StatedRow> {
    let path = format!("{}/results/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    let mut reader = csv::Reader::from_path(path).unwrap();
    let rows = reader.deserialize().map(|cells| StatedRow(cells.unwrap())).collect_vec();
    assert!(!rows.is_empty(), "{name}.csv is empty");
    rows
}

/// The counts of all solutions of each size, decomposable or not.
pub fn all_sizes() -> BTreeMap<u64, StatedRow> {
    table("all-sizes").into_iter().map(|row| (row.number("size"), row)).collect()
}

/// The count that others have published of a size or an order, or of one additive type in it.
pub fn published(counted: &str, axis: Axis, number: u64, additive_type: &str) -> Option<u64> {
    let wanted = [counted, axis.key(), &number.to_string(), additive_type];
    let is_wanted = |row: &StatedRow| {
        ["counted", "by", "number", "additive_type"].map(|column| row.text(column)) == wanted
    };
    table("published").into_iter().find(is_wanted).map(|row| row.number("count"))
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

    /// The counts of indecomposable solutions.
    pub fn rows(self) -> BTreeMap<u64, StatedRow> {
        let key = self.key();
        let rows = table(&format!("{key}s"));
        assert!(rows.iter().map(|row| row.number(key)).all_unique(), "a {key} is repeated");
        rows.into_iter().map(|row| (row.number(key), row)).collect()
    }

    /// The counts by level, and by order or by size, that separate prototypes gave.
    pub fn breakdowns(self) -> BTreeMap<u64, StatedRow> {
        let rows = table("breakdowns").into_iter().filter(|row| row.text("by") == self.key());
        rows.map(|row| (row.number("number"), row)).collect()
    }

    /// What is stated of each size or order that has the mark. There must be some.
    pub fn marked(self, mark: &str) -> BTreeMap<u64, Found> {
        let rows = self.rows().into_iter().filter(|(_, row)| row.marks().contains(&mark));
        let marked: BTreeMap<_, _> =
            rows.map(|(number, row)| (number, row.found("solutions"))).collect();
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
