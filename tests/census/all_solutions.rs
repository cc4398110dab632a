//! `--all`: every solution of a size or a group, decomposable or not.

use crate::common::Folder;
use crate::results::{Axis, Found, StatedRow, all_sizes, published, table};
use itertools::Itertools;
use serde_json::Value;
use std::collections::BTreeMap;

/// The digests of the sizes 4 to 9 in the database of Akgün, Mereb and Vendramin.
const DIGESTS_OF_THE_DATABASE: [u128; 6] = [
    0x366a86d3b8569aa9420ec0ec51a5f20d,
    0x8461910f274a0efcc7203feca0174d99,
    0xa50944150e36ba993afd8464ce3e9d15,
    0x6a79308b2423bfc0ba3ffc204e0d690d,
    0x49ac0bf49d8caf43ea00cc7eb30831b0,
    0x70e0f81e0f9dcdb16a8c334faef815fe,
];

/// The keys that the group and the lattice decide, and those that take each table.
const COUNTED: &str = "--by orbits,dehornoy_class,order,socle_order,retractable";
const LISTED: &str = "--by square_free,multipermutation --digest";

fn count_where(rows: &[Value], is_meant: impl Fn(&Value) -> bool) -> u64 {
    Found::of(rows.iter().filter(|row| is_meant(row))).count
}

/// Writes the counts by a value as the file has them: "1:5 2:9".
fn breakdown(rows: &[Value], value: impl Fn(&Value) -> u64) -> String {
    let groups: BTreeMap<_, _> =
        rows.iter().into_group_map_by(|row| value(row)).into_iter().collect();
    groups.into_iter().map(|(value, rows)| format!("{value}:{}", Found::of(rows).count)).join(" ")
}

fn check_by_counting(size: u64) {
    let rows = Folder::new().records(&format!("count --size {size} --all {COUNTED}"));
    let stated = &all_sizes()[&size];
    let orbits = |row: &Value| row["orbits"].as_array().unwrap().len() as u64;
    let found = [
        ("solutions", Found::of(&rows).count.to_string()),
        ("trivial_brace", count_where(&rows, |row| row["socle_order"] == row["order"]).to_string()),
        ("irretractable", count_where(&rows, |row| row["retractable"] == false).to_string()),
        ("by_orbits", breakdown(&rows, orbits)),
        ("by_dehornoy_class", breakdown(&rows, |row| row["dehornoy_class"].as_u64().unwrap())),
    ];
    for (column, found) in found {
        assert_eq!(found, stated.text(column), "{column} at size {size}");
    }
}

fn check_by_listing(size: u64) {
    let stated = &all_sizes()[&size];
    let twice = if stated.marks().contains(&"D") { "--double-check" } else { "" };
    let rows = Folder::new().records(&format!("count --size {size} --all {LISTED} {twice}"));
    assert_eq!(Found::of(&rows), stated.found("solutions"), "size {size}");
    for column in ["square_free", "multipermutation"] {
        assert_eq!(
            count_where(&rows, |row| row[column] == true),
            stated.number(column),
            "size {size}"
        );
    }
}

#[test]
fn the_small_sizes_are_recomputed() {
    (1..=6).for_each(check_by_counting);
    (1..=6).for_each(check_by_listing);
}

#[test]
#[ignore = "long"]
fn the_sizes_to_11_are_counted_and_those_to_9_listed() {
    let sizes = all_sizes().into_keys().filter(|&size| size > 6).collect_vec();
    sizes.iter().copied().filter(|&size| size <= 11).for_each(check_by_counting);
    sizes.iter().copied().filter(|&size| size <= 9).for_each(check_by_listing);
}

#[test]
fn the_rows_have_every_published_number_and_are_marked_so() {
    for (size, row) in all_sizes() {
        let ours = |column| (!row.text(column).is_empty()).then(|| row.number(column));
        let theirs = |counted| published(counted, Axis::Size, size, "");
        let total = row.number("solutions");
        for (counted, ours) in [
            ("all solutions", Some(total)),
            ("solutions with a trivial brace", ours("trivial_brace")),
            ("square-free solutions", ours("square_free")),
            ("irretractable solutions", ours("irretractable")),
            ("solutions without a level", ours("multipermutation").map(|count| total - count)),
        ] {
            assert!(theirs(counted).zip(ours).is_none_or(|(a, b)| a == b), "{counted}: {row:?}");
        }
        if (4..=9).contains(&size) {
            assert_eq!(row.found("solutions").digest, DIGESTS_OF_THE_DATABASE[size as usize - 4]);
        }
        let earned = [
            ("L", theirs("all solutions").is_some()),
            ("B", theirs("solutions with a trivial brace").is_some()),
            ("C", (2..=9).contains(&size)),
            ("M", size >= 12),
            ("D", size <= 9),
        ];
        let earned = earned.into_iter().filter_map(|(mark, is_earned)| is_earned.then_some(mark));
        assert_eq!(row.marks(), earned.collect_vec(), "size {size}");
    }
}

#[test]
fn the_breakdowns_add_up_and_one_orbit_gives_the_table_of_indecomposables() {
    let sum = |row: &StatedRow, column| row.breakdown(column).values().sum::<u64>();
    let indecomposable = Axis::Size.rows();
    for (size, row) in all_sizes() {
        assert_eq!(
            [sum(&row, "by_orbits"), sum(&row, "by_dehornoy_class")],
            [row.number("solutions"); 2]
        );
        let expected = indecomposable.get(&size).map_or(1, |row| row.number("solutions"));
        assert_eq!(row.breakdown("by_orbits")[&1], expected, "size {size}");
        if row.marks().contains(&"M") {
            let mut orders = table("all-sizes-by-order");
            orders.retain(|order| order.number("size") == size);
            for column in ["solutions", "trivial_brace"] {
                let sum: u64 = orders.iter().map(|order| order.number(column)).sum();
                assert_eq!(sum, row.number(column), "size {size}");
            }
        }
    }
}

#[test]
fn the_listing_is_sorted_on_any_threads_and_only_indecomposable_solutions_have_labels() {
    let folder = Folder::new();
    let columns = "--columns label,size,order,sigma,indecomposable,uniconnected,orbits";
    let all = folder.records(&format!("list --size 1..6 --all {columns} --threads 1"));
    assert_eq!(all, folder.records(&format!("list --size 1..6 --all {columns} --threads 3")));
    let key = |row: &Value| {
        let key = serde_json::json!([row["size"], row["order"], row["sigma"]]);
        serde_json::from_value::<(u64, u64, Vec<Vec<u8>>)>(key).unwrap()
    };
    assert!(all.iter().map(key).tuple_windows().all(|(a, b)| a < b));
    let (whole, split): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|row| row["orbits"].as_array().unwrap().len() == 1);
    assert_eq!(whole, folder.records(&format!("list --size 1..6 {columns}")));
    assert_eq!(split.len(), 714 - 19);
    for row in split {
        assert!(
            row["label"].is_null()
                && row["indecomposable"] == false
                && row["uniconnected"] == false
        );
    }
}

#[test]
fn each_invariant_is_that_of_the_bare_table() {
    let folder = Folder::new();
    let tables = folder.ok("list --size 4 --all --columns sigma --format jsonl");
    folder.write("bare.jsonl", tables);
    let inspected = |source| {
        let mut rows = folder.records(&format!("inspect {source} --pair"));
        rows.iter_mut().for_each(|row| row["source"] = Value::Null);
        rows
    };
    assert_eq!(inspected("--size 4 --all"), inspected("bare.jsonl"));
}

#[test]
fn no_verb_calls_them_indecomposable() {
    let folder = Folder::new();
    for source in ["--size 3 --all", "--group '(1,2)' --size 3 --all"] {
        for verb in ["count", "count --by level", "list", "braces --total", "apply dual"] {
            for format in ["text", "latex", "yaml"] {
                let run = folder.run(&format!("{verb} {source} --format {format}"));
                let said = format!("{}{}", run.stdout, run.stderr).to_lowercase();
                assert!(run.status == 0 && !said.contains("indecomposable"), "{verb}: {run:?}");
            }
        }
    }
    folder.fails("atlas --size 3 --all -o site", 0, "wrote 5 solutions");
    let verified = folder.fails("verify --size 4 --all", 0, "Verified 23 solutions");
    assert!(
        verified.stdout.contains("5 indecomposable") && !verified.stdout.contains("transitive")
    );
    folder.fails(
        "list --size 2 --all",
        0,
        "Decomposable: size 2, brace of order 1, level 1, fingerprint",
    );
    folder.fails("count --size 4 --all --indecomposable", 0, "indecomposable solutions");
}

#[test]
fn orders_and_groups_give_their_part_of_a_size() {
    let folder = Folder::new();
    let found = |source: &str| Found::of(&folder.records(&format!("count {source} --digest")));
    let listed = |source: &str| folder.records(&format!("list {source} --columns label,sigma"));
    for (orders, condition) in [("4", "order = 4"), ("1..3,7,8", "order < 4 or order = 8")] {
        let filtered = format!("--size 4,5 --all --where '{condition}'");
        assert_eq!(listed(&format!("--size 4,5 --all --order {orders}")), listed(&filtered));
    }
    assert_eq!(found("--size 4 --all --order 7").count, 0);
    // Every subgroup of Sym(3), and two conjugates that must add nothing.
    folder.write("groups.txt", "()\n(1,2)\n(2,3)\n(1,2,3)\n(1,2,3),(1,2)\n(0 2)");
    assert_eq!(found("--group groups.txt --size 3 --all"), found("--size 3 --all"));
    assert_eq!(listed("--group groups.txt --size 3 --all"), listed("--size 3 --all"));
    assert_eq!(
        found("--group groups.txt --size 3 --all --order 2"),
        found("--size 3 --all --order 2")
    );
    assert_eq!(found("--group '(1,2)' --size 1..3 --all"), found("--size 2,3 --all --order 2"));
    assert_eq!(
        found("--group '(1,2),(3,4)' --all"),
        found("--size 4 --all --where 'order = 4 and orbits = [2, 2]'")
    );
}

/// The source is the cyclic group of order 11 with a fixed point. Either the cycle acts on itself,
/// and the point as any of 11 elements, or only the point acts.
fn check_the_announcement(source: &str) {
    let folder = Folder::new();
    assert!(!folder.fails(&format!("count {source}"), 0, "12").stderr.contains("walk"));
    for verb in ["list", "count --by square_free"] {
        folder.fails(&format!("{verb} {source}"), 0, "it will walk 12 solutions");
    }
}

#[test]
fn a_walk_on_a_group_beyond_size_11_says_first_how_long_it_is() {
    let cycle = format!("--group '({})' --all", (1..=11).join(","));
    check_the_announcement(&format!("{cycle} --size 12"));
    assert_eq!(Folder::new().run(&format!("list {cycle}")).stderr, "");
}

#[test]
#[ignore = "long"]
fn a_walk_of_a_size_beyond_11_says_first_how_long_it_is() {
    check_the_announcement("--size 12 --all --order 11");
}

#[test]
fn what_all_cannot_mean_is_refused() {
    for (call, cause) in [
        ("count --all", "it needs --size or --group"),
        ("count --order 8 --all", "it needs --size or --group"),
        ("list 8.4.1 --size 4 --all", "it needs --size or --group"),
        ("braces --order 8 --all --indecomposable", "it needs --size or --group"),
        ("count --p 3 --size 9 --all", "cannot be used with"),
        ("count --size 4 --order 4 --all --all-braces", "cannot be used with"),
        ("count --size 15 --all", "sizes from 1 to 14"),
        ("count --size 0..3 --all", "sizes from 1 to 14"),
        ("count --size 3 --order 0 --all", "the order 0"),
        ("count --group '(1,2),(3,4)'", "not transitive"),
        ("count --group '(1,2)' --order 2", "needs --all"),
        ("count --group '(1,5)' --size 4 --all", "does not act on 4"),
        ("count --group '(1,2)' --size 65 --all", "1 to 64 points"),
    ] {
        Folder::new().fails(call, 2, cause);
    }
}

#[test]
fn a_catalogue_is_complete_only_with_each_solution_once() {
    let folder = Folder::new();
    for narrowing in ["", "--order 2..4", "--where square_free", "--level 2", "--indecomposable"] {
        for name in ["all.yaml", "all.csv", "all.json"] {
            folder.ok(&format!("list --size 3,4 --all {narrowing} -o {name}"));
            assert!(
                !folder
                    .fails(&format!("verify {name}"), 0, "Verified")
                    .stderr
                    .contains("not checked")
            );
        }
    }
    folder.ok("list --size 4 --all -o all.json");
    let whole: Value = serde_json::from_str(&folder.read("all.json")).unwrap();
    assert_eq!(whole["complete_for"], serde_json::json!({ "size": 4, "all": true }));
    let refuted = |change: fn(&mut Vec<Value>), witness: &str| {
        let mut changed = whole.clone();
        change(changed["solutions"].as_array_mut().unwrap());
        let Value::Array(records) = changed["solutions"].take() else { unreachable!() };
        let header = r#""format": "p3sols catalogue", "version": 1, "contents": "solutions""#;
        let (claim, count) = (&changed["complete_for"], records.len());
        let records = Value::from(records);
        folder.write(
            "changed.json",
            format!(
                r#"{{{header}, "complete_for": {claim}, "solutions": {records}, "count": {count}}}"#
            ),
        );
        folder.fails("verify changed.json", 1, witness);
    };
    let second = whole["solutions"][1]["fingerprint"].as_str().unwrap();
    refuted(
        |all| drop(all.remove(1)),
        &format!("22 of the 23 solutions; it lacks the fingerprint {second}"),
    );
    refuted(|all| all[1] = all[2].clone(), "one is repeated");
    refuted(|all| all.push(all[2].clone()), "has 24 entries, but is complete with 23");
}

#[test]
fn shards_and_checkpoints_give_what_one_run_does() {
    for source in ["--size 4,5 --all", "--size 4,5 --all --order 2..4"] {
        for verb in ["count", "list"] {
            let folder = Folder::new();
            let whole = folder.ok(&format!("{verb} {source} --format yaml"));
            for shard in ["1/2", "2/2"] {
                folder.ok(&format!("{verb} {source} --shard {shard} --checkpoint run"));
            }
            assert_eq!(folder.ok("merge run --format yaml"), whole);
            assert_eq!(
                folder.ok(&format!("{verb} {source} --format yaml --checkpoint run")),
                whole
            );
            folder.fails(
                &format!("{verb} --size 4,5 --checkpoint run"),
                2,
                "--all, not --size 4..5;",
            );
        }
    }
    let folder = Folder::new();
    folder.fails("list --size 4 --all --double-check", 0, "found the same 23 fingerprints");
}

#[test]
#[ignore = "long"]
fn a_long_table_of_text_has_one_heading_and_every_row() {
    let folder = Folder::new();
    let text = folder.ok("list --size 8 --all --columns order,fingerprint");
    let csv = folder.ok("list --size 8 --all --columns order,fingerprint --format csv");
    assert!(text.lines().map(|line| line.split_whitespace().join(",")).eq(csv.lines()));
}
