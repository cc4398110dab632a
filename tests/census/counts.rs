//! Counts, held against the paper's Table 1, the literature, and the figures of an unpublished prototype.

use crate::common::Folder;
use itertools::Itertools;

/// For the orders 2 to 107: Table 1 of the paper, and the prototype for its five gaps.
#[rustfmt::skip]
const SOLUTIONS: [u64; 106] = [
    1, 1, 3, 1, 2, 1, 13, 4, 2, 1, 11, 1, 2, 1, 86, 1, 9, 1, 10, 3, 2, 1, 62, 6, 2, 27, 7, 1, 4,
    1, 923, 1, 2, 1, 67, 1, 2, 3, 52, 1, 8, 1, 7, 4, 2, 1, 434, 8, 13, 1, 10, 1, 98, 5, 69, 3, 2,
    1, 28, 1, 2, 14, 16295, 1, 4, 1, 10, 1, 4, 1, 488, 1, 2, 13, 7, 1, 8, 1, 490, 355, 2, 1, 44,
    1, 2, 1, 39, 1, 18, 1, 7, 3, 2, 1, 5788, 1, 17, 4, 100, 1, 4, 1, 52, 3, 2, 1,
];

/// The braces that give a solution, from the prototype.
#[rustfmt::skip]
const BRACES: [u64; 106] = [
    1, 1, 3, 1, 2, 1, 11, 3, 2, 1, 8, 1, 2, 1, 64, 1, 6, 1, 9, 2, 2, 1, 41, 3, 2, 16, 7, 1, 4, 1,
    513, 1, 2, 1, 29, 1, 2, 2, 45, 1, 6, 1, 7, 3, 2, 1, 265, 3, 6, 1, 9, 1, 48, 2, 36, 2, 2, 1,
    23, 1, 2, 9, 7452, 1, 4, 1, 9, 1, 4, 1, 170, 1, 2, 4, 7, 1, 6, 1, 332, 128, 2, 1, 27, 1, 2, 1,
    35, 1, 12, 1, 7, 2, 2, 1, 2524, 1, 6, 3, 33, 1, 4, 1, 45, 2, 2, 1,
];

/// From the prototype: order, braces, and solutions by size and by level.
type Breakdown = (usize, u64, &'static str, &'static str);

#[rustfmt::skip]
const GAPS_OF_THE_TABLE: [Breakdown; 5] = [
    (32, 513, "8:41 16:355 32:527", "1:1 2:58 3:189 4:251 5:54 none:370"),
    (64, 7452, "8:24 16:1051 32:7359 64:7861", "1:1 2:178 3:1717 4:3219 5:2364 6:448 none:8368"),
    (80, 332, "10:15 20:35 40:81 80:359", "1:1 2:133 3:138 4:106 5:12 none:100"),
    (81, 128, "9:3 27:148 81:204", "1:1 2:48 3:181 4:83 none:42"),
    (96, 2524, "12:62 16:3 24:773 32:46 48:2249 96:2655", "1:1 2:305 3:1790 4:1313 5:338 6:9 none:2032"),
];

#[rustfmt::skip]
const BEYOND_THE_TABLE: [Breakdown; 5] = [
    (125, 22, "25:25 125:40", "1:1 2:35 3:29"),
    (128, 166350, "8:2 16:768 32:35803 64:206648 128:183214", "1:1 2:658 3:15213 4:52183 5:65200 6:34400 7:4122 none:254658"),
    (160, 3433, "10:15 20:162 32:2 40:400 80:1801 160:3758", "1:1 2:533 3:1333 4:1552 5:526 6:24 none:2169"),
    (343, 28, "49:49 343:70", "1:1 2:63 3:55"),
    (1331, 40, "121:121 1331:154", "1:1 2:143 3:131"),
];

/// The entry of the paper's Table 1, if it has one.
pub fn solutions_in_the_paper(order: u64) -> Option<u64> {
    let is_gap = GAPS_OF_THE_TABLE.iter().any(|gap| gap.0 as u64 == order);
    SOLUTIONS.get(order as usize - 2).copied().filter(|_| !is_gap)
}

fn check_table(last: usize) {
    let csv = Folder::new().ok(&format!("count --order 2..{last} --format csv"));
    let rows = (2..=last).map(|n| format!("{n},{},{}\n", BRACES[n - 2], SOLUTIONS[n - 2]));
    assert_eq!(csv, format!("order,braces,solutions\n{}", rows.format("")));
}

fn check_breakdown((order, braces, by_size, by_level): Breakdown) {
    let folder = Folder::new();
    let count = format!("count --order {order} --checkpoint run");
    assert_eq!(folder.records(&count)[0]["braces"], braces);
    for (key, expected) in [("size", by_size), ("level", by_level)] {
        let rows = folder.records(&format!("{count} --by {key}"));
        let found = rows.iter().map(|row| format!("{}:{}", row[key], row["solutions"])).join(" ");
        assert_eq!(found.replace("null", "none"), expected, "order {order}");
    }
}

#[test]
fn the_table_up_to_63() {
    check_table(63);
    check_breakdown(GAPS_OF_THE_TABLE[0]);
}

#[test]
#[ignore = "long"]
fn the_whole_table_and_beyond() {
    check_table(107);
    GAPS_OF_THE_TABLE.into_iter().chain(BEYOND_THE_TABLE).for_each(check_breakdown);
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
    assert_eq!(report["classes"], SOLUTIONS.iter().sum::<u64>());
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
