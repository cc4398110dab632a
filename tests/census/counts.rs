//! Counts, held against the paper's Table 1, the literature, and the figures of an unpublished prototype.

use crate::common::Folder;
use crate::results::{Axis, StatedRow};
use itertools::Itertools;

fn check_table(last: u64) {
    let csv = Folder::new().ok(&format!("count --order 2..{last} --format csv"));
    let stated = Axis::Order.rows();
    let line = |n| format!("{n},{},{}\n", stated[&n].text("braces"), stated[&n].text("solutions"));
    assert_eq!(csv, format!("order,braces,solutions\n{}", (2..=last).map(line).format("")));
}

fn check_breakdown(stated: &StatedRow) {
    let (folder, order) = (Folder::new(), stated.number("number"));
    let count = format!("count --order {order} --checkpoint run");
    assert_eq!(folder.records(&count)[0]["braces"], stated.number("braces"));
    for key in ["size", "level"] {
        let rows = folder.records(&format!("{count} --by {key}"));
        let found = rows.iter().map(|row| format!("{}:{}", row[key], row["solutions"])).join(" ");
        assert_eq!(
            found.replace("null", "none"),
            stated.text(&format!("by_{key}")),
            "order {order}"
        );
    }
}

#[test]
fn the_table_up_to_63() {
    check_table(63);
    check_breakdown(&Axis::Order.breakdowns()[&32]);
}

#[test]
#[ignore = "long"]
fn the_whole_table_and_beyond() {
    check_table(107);
    Axis::Order.breakdowns().values().for_each(check_breakdown);
}

#[test]
fn counting_agrees_with_listing_under_filters() {
    let folder = Folder::new();
    for filter in ["", "--size 8,12", "--level none", "--level 2 --size 24"] {
        let rows = folder.records(&format!("count --order 1,16,24 {filter}"));
        let counted: u64 = rows.iter().map(|row| row["solutions"].as_u64().unwrap()).sum();
        let listed = folder.ok(&format!("list --order 1,16,24 {filter}"));
        assert_eq!(counted as usize, listed.matches("fingerprint").count());
        assert!(counted > 0);
    }
}

/// The published numbers of one size, by the order of the permutation group.
fn check_size(size: usize, orders: &str, expected: &str) {
    let rows = Folder::new().records(&format!("count --order {orders} --size {size}"));
    let met = rows.iter().filter(|row| row["solutions"] != 0);
    assert_eq!(met.map(|row| format!("{}:{}", row["order"], row["solutions"])).join(" "), expected);
}

#[test]
fn the_published_numbers_of_small_sizes() {
    let rows = Folder::new().records("count --order 1..24 --by size");
    let total = |size: usize| {
        let of_size = rows.iter().filter(|row| row["size"] == size);
        of_size.map(|row| row["solutions"].as_u64().unwrap()).sum::<u64>()
    };
    assert_eq!((1..=7).map(total).collect_vec(), [1, 1, 1, 5, 1, 10, 1]);
    check_size(9, "9,18,27,36,81", "9:4 27:9 81:3");
}

/// The two solutions of size 8 at order 128 are checked with the breakdown of that order.
#[test]
#[ignore = "long"]
fn the_published_numbers_of_sizes_8_and_10() {
    check_size(8, "2..107", "8:11 16:21 24:1 32:41 64:24");
    check_size(10, "2..107,160", "10:2 50:4 80:15 160:15");
}

/// The published numbers; those at p³ are 6p + 19.
fn check_all_braces(expected: &[(usize, usize)]) {
    for &(order, count) in expected {
        let csv = Folder::new().ok(&format!("braces --order {order} --all --format csv"));
        let rows = csv.lines().filter(|line| line.starts_with(&format!("{order},")));
        assert_eq!(rows.count(), count, "order {order}");
    }
}

#[test]
fn the_published_numbers_of_all_braces() {
    check_all_braces(&[(1, 1), (8, 27), (16, 357), (24, 96), (27, 37), (72, 489), (125, 49)]);
}

#[test]
#[ignore = "long"]
fn the_published_numbers_of_all_braces_of_larger_orders() {
    check_all_braces(&[(32, 25281), (48, 1708), (80, 1985), (81, 804), (108, 494), (343, 61)]);
}

fn check_complete(p: usize) {
    let report = &Folder::new().records(&format!("verify --p {p} --complete"))[0];
    assert_eq!(report["enumerated"], 2 * p * p + 3 * p);
}

#[test]
fn the_closed_forms_miss_nothing_at_3_and_5() {
    [3, 5].into_iter().for_each(check_complete);
}

#[test]
#[ignore = "long"]
fn the_closed_forms_miss_nothing_at_7_and_11() {
    [7, 11].into_iter().for_each(check_complete);
}

#[test]
fn a_second_run_agrees_and_each_solution_verifies() {
    let folder = Folder::new();
    let run = folder.run("verify --order 24,32,36 --double-check");
    assert!(run.status == 0 && run.stdout.contains("1052 classes among 1052"), "{run:?}");
    assert!(run.stderr.contains("order 32: a second run on relabelled groups found the same 923"));
}

#[test]
#[ignore = "long"]
fn the_whole_table_verifies_twice() {
    let report = &Folder::new().records("verify --order 2..107 --double-check")[0];
    let stated = Axis::Order.rows();
    assert_eq!(report["classes"], (2..=107).map(|n| stated[&n].number("solutions")).sum::<u64>());
}

#[test]
fn bad_orders_are_refused_and_long_ones_announced() {
    let folder = Folder::new();
    for (arguments, message) in [
        ("count --order 0", "from 1 to 2401"),
        ("count --order 2..2402", "2402"),
        ("count --order -3", "\"-3\""),
        ("count --order 9..4", "write 4..9"),
        ("count --order 4,,5", "\"4,,5\""),
        ("count --order 8 --p 3", "cannot be used with"),
        ("count --p 3 --checkpoint run", "needs --order"),
        ("list --label 8.4.3", "order 8 has 2 of size 4"),
        ("braces --p 3 --all", "cannot be used with"),
        ("verify --p 17 --complete", "up to p = 13"),
    ] {
        folder.fails(arguments, 2, message);
    }
    folder.fails("count --order 512 -o nowhere/out.csv", 2, "512 will take very long");
}
