//! The figures of the results page and of the README are written from the files in `results`.
//!
//! `P3SOLS_WRITE=1 cargo test results_page` writes the tables of the page anew.

use crate::results::{Axis, StatedRow, all_sizes, published, table};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::{env, fs};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/results.md");
const README: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/README.md");
/// The page shows only the orders with at least this many solutions.
const MANY_SOLUTIONS: u64 = 100_000;

/// Writes 13220 as "13,220".
fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

fn markdown(headings: &str, rows: impl Iterator<Item = Vec<String>>) -> String {
    let rule = headings.split(" | ").map(|name| if name == "Confirmed by" { "---" } else { "--:" });
    let lines = rows.map(|cells| format!("| {} |\n", cells.join(" | ")));
    format!("| {headings} |\n|{}|\n{}", rule.format("|"), lines.format(""))
}

/// The cell that names a row, its counts in these columns, and its marks.
fn cells(row: &StatedRow, name: &str, counts: &[&str]) -> Vec<String> {
    let count = |column| {
        if row.text(column).is_empty() { String::new() } else { grouped(row.number(column)) }
    };
    let counts = counts.iter().copied().map(count);
    [row.text(name).into()].into_iter().chain(counts).chain([row.marks().join(" ")]).collect()
}

/// The counts of all solutions, with a row for each value and a column for each size from 4.
fn breakdown(heading: &str, column: &str) -> String {
    let sizes = all_sizes().split_off(&4);
    let counts = sizes.values().map(|row| row.breakdown(column)).collect_vec();
    let row = |value: &u64| {
        let cells = counts.iter().map(|of_size| of_size.get(value).copied().map(grouped));
        [value.to_string()].into_iter().chain(cells.map(Option::unwrap_or_default)).collect()
    };
    let values = counts.iter().flat_map(BTreeMap::keys).sorted().dedup();
    markdown(&format!("{heading} | Size {}", sizes.keys().join(" | ")), values.map(row))
}

/// The tables, in the sequence of the page.
fn tables() -> [String; 5] {
    let of_all = ["solutions", "square_free", "multipermutation", "irretractable"];
    let sizes = Axis::Size.rows().into_values().filter(|row| row.number("solutions") > 1);
    let mut orders = Axis::Order.rows();
    orders.retain(|_, row| row.number("solutions") >= MANY_SOLUTIONS);
    [
        markdown(
            "Size | Solutions | Square-free | Multipermutation | Irretractable | Confirmed by",
            all_sizes().values().map(|row| cells(row, "size", &of_all)),
        ),
        breakdown("Orbits", "by_orbits"),
        breakdown("Dehornoy class", "by_dehornoy_class"),
        markdown(
            "Size | Solutions | Confirmed by",
            sizes.map(|row| cells(&row, "size", &["solutions"])),
        ),
        markdown(
            "Order | Braces | Solutions | Confirmed by",
            orders.values().map(|row| cells(row, "order", &["braces", "solutions"])),
        ),
    ]
}

#[test]
fn the_results_page_has_the_tables_of_the_files() {
    let (page, mut tables) = (fs::read_to_string(PAGE).unwrap(), tables().into_iter());
    let written = page.split_inclusive("\n\n").map(|paragraph| {
        let top = paragraph.lines().next().unwrap_or_default();
        let is_generated = top.ends_with("Confirmed by |") || top.contains("| Size 4 |");
        if is_generated { tables.next().unwrap() + "\n" } else { paragraph.into() }
    });
    let written: String = written.collect();
    assert_eq!(tables.next(), None, "the page lacks a table");
    if env::var_os("P3SOLS_WRITE").is_some() {
        fs::write(PAGE, written).unwrap();
    } else {
        assert!(written == page, "run `P3SOLS_WRITE=1 cargo test results_page`");
    }
}

#[test]
fn the_results_page_quotes_each_published_number_that_is_not_ours() {
    let page = fs::read_to_string(PAGE).unwrap();
    for row in table("braces") {
        let (order, ours) = (row.number("order"), row.number("braces"));
        let theirs = published("braces", Axis::Order, order, row.text("additive_type"));
        if let Some(theirs) = theirs.filter(|&theirs| theirs != ours) {
            for figure in
                [grouped(ours), grouped(theirs), format!("{} fewer", grouped(theirs - ours))]
            {
                assert!(page.contains(&figure), "{row:?}: the page must say {figure}");
            }
        }
    }
}

#[test]
fn the_readme_has_the_counts_of_the_files() {
    let readme = fs::read_to_string(README).unwrap();
    let shown = |heading: &str| {
        let lines = readme.lines().filter_map(|line| line.strip_prefix(heading));
        lines.flat_map(str::split_whitespace).filter(|&cell| cell != "|").join(" ")
    };
    let mut sizes = Axis::Size.rows();
    sizes.retain(|_, row| row.number("solutions") > 1);
    assert_eq!(shown("| Size |"), sizes.keys().join(" "));
    let mut counts = sizes.values().map(|row| grouped(row.number("solutions")));
    assert_eq!(shown("| Solutions |"), counts.join(" "));
    let all = all_sizes().split_off(&4);
    assert_eq!(shown("| Points |"), all.keys().join(" "));
    let mut counts = all.values().map(|row| grouped(row.number("solutions")));
    assert_eq!(shown("| All solutions |"), counts.join(" "));
    let of_256 = grouped(Axis::Order.rows()[&256].number("solutions"));
    assert!(readme.contains(&format!("Order 256 has {of_256} ")), "order 256 has {of_256}");
}
