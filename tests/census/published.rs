//! The files in `results` say what the program finds, and each of their marks stands for a check.
//!
//! A check takes the rows that have its mark, so a mark cannot be added without being checked. The
//! marks C, G and T are checked in tests/gap, H in holomorph/, N up to size 31 in counting.rs, and O
//! and S in the library.

use crate::common::Folder;
use crate::results::{Axis, Found, StatedRow, numbers_in, published, table};
use crate::sizes::{check_sizes, solutions_of_size_pq};
use itertools::Itertools;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// The marks that have a check. Those in lower case have a line in [`ONCE`].
const MARKS: [(Axis, &[&str]); 2] = [
    (Axis::Size, &["L", "C", "Q", "T", "t", "N", "O", "D", "d"]),
    (Axis::Order, &["P", "G", "F", "S", "s", "S31", "D", "d"]),
];
const ONCE: &str = "checks-made-once";
const SHARDS: &str = "shards";
const BY_SIZE: &str = "orders-by-size";
const COUNTED: &str = "sizes-by-order";
const BY_TYPE: &str = "orders-by-type";
const ALL_BRACES: &str = "braces";

/// Of these, only a part is recomputed: "size 44", "order 256" or "braces 64".
fn is_long(kind: &str, number: u64) -> bool {
    table(SHARDS).iter().any(|row| row.text("of") == format!("{kind} {number}"))
        || kind == "size" && Axis::Size.marked("O").contains_key(&number)
}

fn rows_of(file: &str, order: u64) -> Vec<StatedRow> {
    table(file).into_iter().filter(|row| row.number("order") == order).collect()
}

fn orders_in(file: &str) -> Vec<u64> {
    table(file).iter().map(|row| row.number("order")).dedup().collect()
}

/// The mark that a command earns, and for which sizes or orders.
fn earned_by(command: &str) -> (&'static str, Axis, Vec<u64>) {
    let words = command.split(' ').collect_vec();
    let after =
        |flag| words.iter().tuple_windows().find(|(word, _)| **word == flag).map(|(_, next)| *next);
    if let Some(orders) = words[0].strip_prefix("P3SOLS_ORDERS=") {
        assert!(words.contains(&"whole_orders"), "{command}");
        return ("s", Axis::Order, numbers_in(orders));
    }
    assert!(command.starts_with("p3sols count ") && words.contains(&"--digest"), "{command}");
    if let Some(degree) = after("--group").and_then(|file| file.strip_prefix("transitive-")) {
        return ("t", Axis::Size, numbers_in(degree.trim_end_matches(".g")));
    }
    assert!(words.contains(&"--double-check"), "{command} checks nothing");
    match (after("--size"), after("--order")) {
        (Some(sizes), None) => ("d", Axis::Size, numbers_in(sizes)),
        (None, Some(orders)) => ("d", Axis::Order, numbers_in(orders)),
        _ => panic!("{command} is for no whole sizes or orders"),
    }
}

#[test]
fn each_mark_has_a_check_or_the_record_of_one() {
    let mut recorded = BTreeSet::new();
    for line in table(ONCE) {
        let (mark, axis, numbers) = earned_by(line.text("command"));
        let rows = axis.rows();
        let stated: Found = numbers.iter().map(|number| rows[number].found("solutions")).sum();
        assert_eq!((line.text("mark"), line.found("solutions")), (mark, stated), "{line:?}");
        recorded.extend(numbers.into_iter().map(|number| (mark, axis.key(), number)));
    }
    for (axis, known) in MARKS {
        for (number, row) in axis.rows() {
            // A size that was only counted has no digest, and no listing to agree with.
            let is_counted = row.marks().contains(&"O");
            assert_eq!(row.found("solutions").digest == 0, is_counted, "{row:?}");
            assert!(!(is_counted && row.marks().contains(&"N")), "{row:?}");
            for mark in row.marks() {
                assert!(known.contains(&mark), "{row:?}: no check has the mark {mark}");
                let is_once = mark.starts_with(char::is_lowercase);
                assert!(
                    !is_once || recorded.contains(&(mark, axis.key(), number)),
                    "{row:?}: {mark}"
                );
                assert!(mark != "D" || !is_long(axis.key(), number), "{row:?} is not recomputed");
            }
        }
    }
}

#[test]
fn the_marks_of_published_counts_and_of_theorems_are_true() {
    let solutions = |axis, number| published("indecomposable solutions", axis, number, "");
    for (size, stated) in Axis::Size.marked("L") {
        assert_eq!(Some(stated.count), solutions(Axis::Size, size), "size {size}");
    }
    for (order, stated) in Axis::Order.marked("P") {
        assert_eq!(Some(stated.count), solutions(Axis::Order, order), "order {order}");
    }
    let factors = |size| (2..=size).filter(move |&p| size % p == 0 && (2..p).all(|d| p % d != 0));
    for (size, stated) in Axis::Size.marked("Q") {
        let by_theorem = match factors(size as u32).collect_vec()[..] {
            [p] if u64::from(p) == size => 1,
            [p, q] if u64::from(p * q) == size => solutions_of_size_pq(p, q),
            _ => panic!("no theorem counts size {size}"),
        };
        assert_eq!(stated.count, by_theorem, "size {size}");
    }
    for (size, row) in Axis::Size.rows() {
        if u64::from(factors(size as u32).product::<u32>()) == size {
            assert_eq!(
                row.number("multipermutation"),
                row.number("solutions"),
                "square-free {size}"
            );
        }
    }
}

#[test]
fn the_parts_of_an_order_add_up_to_its_row() {
    let orders = Axis::Order.rows();
    for file in [BY_SIZE, BY_TYPE] {
        for order in orders_in(file) {
            let parts: Found = rows_of(file, order).iter().map(|row| row.found("solutions")).sum();
            assert_eq!(parts, orders[&order].found("solutions"), "{file}: order {order}");
        }
    }
}

#[test]
fn the_orders_of_each_counted_size_add_up_to_its_total() {
    let mut sums = BTreeMap::<u64, Found>::new();
    for row in table(COUNTED) {
        sums.entry(row.number("size")).or_default().count += row.number("solutions");
    }
    assert_eq!(sums, Axis::Size.marked("O"));
}

#[test]
fn each_published_number_of_braces_is_ours_exactly_if_it_is_marked() {
    for order in orders_in(ALL_BRACES) {
        let (whole, parts): (Vec<_>, Vec<_>) = rows_of(ALL_BRACES, order)
            .into_iter()
            .partition(|row| row.text("additive_type") == "all");
        let sum: u64 = parts.iter().map(|row| row.number("braces")).sum();
        assert_eq!(whole.iter().map(|row| row.number("braces")).collect_vec(), [sum]);
    }
    for row in table(ALL_BRACES) {
        let theirs =
            published("braces", Axis::Order, row.number("order"), row.text("additive_type"));
        let marks = row.marks().into_iter().filter(|&mark| mark != "H").collect_vec();
        assert_eq!(
            marks,
            (theirs == Some(row.number("braces"))).then_some("L").as_slice(),
            "{row:?}"
        );
    }
}

#[test]
fn at_order_64_the_groups_other_than_c4_cubed_have_the_published_sum() {
    let rows = rows_of(ALL_BRACES, 64);
    let ours = |group| {
        rows.iter().find(|row| row.text("additive_type") == group).unwrap().number("braces")
    };
    let theirs = |group| published("braces", Axis::Order, 64, group).unwrap();
    assert_eq!(ours("all") - ours("[4, 4, 4]"), theirs("all") - theirs("[4, 4, 4]"));
}

/// The sizes or orders that are recomputed whole, as sources with checkpoints: those with the mark
/// D, which get a second run, and the others.
fn recomputed(axis: Axis) -> Vec<(String, &'static str)> {
    let cheap = axis.rows().into_iter().filter(|&(number, _)| !is_long(axis.key(), number));
    let (twice, once): (Vec<_>, Vec<_>) = cheap.partition(|(_, row)| row.marks().contains(&"D"));
    let source = |(rows, flag): (Vec<(u64, StatedRow)>, &'static str)| {
        let (key, numbers) = (axis.key(), rows.iter().map(|(number, _)| number).join(","));
        let source = format!("--{key} {numbers} --checkpoint {key}{flag}");
        (!rows.is_empty()).then_some((source, flag))
    };
    [(twice, "--double-check"), (once, "")].into_iter().filter_map(source).collect()
}

fn by_key<'a>(rows: &'a [Value], key: &str) -> BTreeMap<u64, Vec<&'a Value>> {
    rows.iter().into_group_map_by(|row| row[key].as_u64().unwrap()).into_iter().collect()
}

/// Returns the rows by size and order.
fn check_the_sizes(folder: &Folder) -> Vec<Value> {
    let (stated, mut all) = (Axis::Size.rows(), Vec::new());
    for (source, flag) in recomputed(Axis::Size) {
        let keys = "--by order,multipermutation,simple,latin --digest";
        let rows = folder.records(&format!("count {source} {keys} {flag}"));
        let sizes = by_key(&rows, "size");
        assert_eq!(sizes.len(), source.split(',').count());
        for (size, rows) in &sizes {
            assert_eq!(Found::of(rows.clone()), stated[size].found("solutions"), "size {size}");
            for column in ["multipermutation", "simple", "latin"] {
                let those = rows.iter().copied().filter(|row| row[column] == true);
                assert_eq!(Found::of(those).count, stated[size].number(column), "size {size}");
            }
        }
        check_sizes(folder, &source, |size| sizes.contains_key(&size));
        let verified = &folder.records(&format!("verify {source}"))[0];
        assert_eq!(verified["classes"], Found::of(&rows).count);
        all.extend(rows);
    }
    all
}

/// Returns the rows by order and size, for the sizes that the other method can have.
fn check_the_orders(folder: &Folder) -> Vec<Value> {
    let (stated, mut all) = (Axis::Order.rows(), Vec::new());
    for (source, flag) in recomputed(Axis::Order) {
        let rows = folder.records(&format!("count {source} --digest {flag}"));
        assert_eq!(rows.len(), source.split(',').count());
        for row in rows {
            let stated = &stated[&row["order"].as_u64().unwrap()];
            assert_eq!(Found::of([&row]), stated.found("solutions"), "{stated:?}");
            assert_eq!(row["braces"], stated.number("braces"), "{stated:?}");
        }
        all.extend(
            folder.records(&format!("count {source} --where 'size <= 47' --by size --digest")),
        );
    }
    all
}

/// One test, so that each enumeration runs once, into its checkpoint. A long order takes part by
/// its stated rows.
#[test]
#[ignore = "long"]
fn the_cheap_rows_are_recomputed_and_both_methods_agree_wherever_both_reach() {
    let folder = Folder::new();
    let (of_sizes, of_orders) = (check_the_sizes(&folder), check_the_orders(&folder));
    let sizes = by_key(&of_sizes, "size").into_keys().collect_vec();
    let (by_size, by_order) = (by_key(&of_sizes, "order"), by_key(&of_orders, "order"));
    assert!((2..=31).all(|size| sizes.contains(&size)));
    let part = |rows: &BTreeMap<u64, Vec<&Value>>, order, size| {
        Found::of(rows.get(&order).into_iter().flatten().copied().filter(|row| row["size"] == size))
    };
    let mut confirmed = BTreeSet::new();
    for order in Axis::Order.rows().into_keys() {
        let stated = [rows_of(BY_SIZE, order), rows_of(BY_TYPE, order)];
        let stated = stated.iter().find(|rows| !rows.is_empty());
        let is_recomputed = !is_long("order", order);
        for &size in sizes.iter().filter(|_| is_recomputed || stated.is_some()) {
            let of_size = stated.into_iter().flatten().filter(|row| row.number("size") == size);
            let theirs = match is_recomputed {
                true => part(&by_order, order, size),
                false => of_size.map(|row| row.found("solutions")).sum(),
            };
            assert_eq!(part(&by_size, order, size), theirs, "order {order}, size {size}");
            confirmed.extend((size <= 31 && theirs.count > 0).then_some(order));
        }
        for size in Axis::Size.marked("O").into_keys() {
            let of_size = |rows: &[StatedRow]| -> u64 {
                let rows = rows.iter().filter(|row| row.number("size") == size);
                rows.map(|row| row.number("solutions")).sum()
            };
            let theirs = match is_recomputed {
                true => part(&by_order, order, size).count,
                false => stated.map_or(0, |rows| of_size(rows)),
            };
            assert_eq!(of_size(&rows_of(COUNTED, order)), theirs, "order {order}, size {size}");
        }
    }
    assert!(Axis::Order.marked("S31").keys().all(|order| confirmed.contains(order)));
    assert!(confirmed.contains(&256), "no long order was compared");
}

#[test]
#[ignore = "long"]
fn the_cheap_breakdowns_are_recomputed() {
    let folder = Folder::new();
    for (file, kind, options, column) in [
        (BY_SIZE, "order", "--by size --digest", "solutions"),
        (BY_TYPE, "order", "--by size,additive --digest", "solutions"),
        (ALL_BRACES, "braces", "--all-braces --by additive", "braces"),
    ] {
        for order in orders_in(file).into_iter().filter(|&order| !is_long(kind, order)) {
            let rows = folder.records(&format!("count --order {order} {options}"));
            let mut stated = rows_of(file, order);
            stated.retain(|row| file != ALL_BRACES || row.text("additive_type") != "all");
            for (row, stated) in rows.iter().zip_eq(stated) {
                assert_eq!(Found::of([row]), stated.found(column), "{stated:?}");
                assert!(row.get("size").is_none_or(|size| *size == stated.number("size")));
                let group =
                    row.get("additive_type").map(|group| group.to_string().replace(',', ", "));
                assert!(group.is_none_or(|group| group == stated.text("additive_type")));
            }
        }
    }
}

#[test]
#[ignore = "long"]
fn a_count_gives_the_numbers_that_the_listing_did_above_size_31() {
    let listed = Axis::Size.marked("N").split_off(&32);
    let rows = Folder::new().records(&format!("count --size {}", listed.keys().join(",")));
    for (row, stated) in rows.iter().zip_eq(listed.values()) {
        assert_eq!(row["solutions"], stated.count, "{row}");
    }
}

#[test]
#[ignore = "long"]
fn a_shard_of_each_long_run_is_recomputed() {
    for row in table(SHARDS) {
        let arguments = row.text("command").strip_prefix("p3sols ").unwrap();
        let (kind, number) = row.text("of").split_once(' ').unwrap();
        let start = match kind {
            "braces" => format!("count --order {number} --all-braces --shard "),
            _ => format!("count --{kind} {number} --digest --shard "),
        };
        assert!(arguments.starts_with(&start) && row.number("count") > 0, "{row:?}");
        assert_eq!(Found::of(&Folder::new().records(arguments)), row.found("count"), "{row:?}");
    }
}

#[test]
#[ignore = "long"]
fn the_closed_forms_have_the_digests_of_their_orders() {
    for (order, stated) in Axis::Order.marked("F") {
        let p = (3..).find(|p| p * p * p >= order).unwrap();
        assert_eq!(p * p * p, order);
        assert_eq!(Found::of(&Folder::new().records(&format!("count --p {p} --digest"))), stated);
    }
}
