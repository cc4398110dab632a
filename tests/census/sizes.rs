//! Whole sizes and single groups, held against the literature, theorems, and the whole orders.

use crate::common::Folder;
use crate::results::Axis;
use crate::write_unlabelled;
use itertools::Itertools;
use serde_json::Value;

/// "1:1 2:9", for the rows of one size.
fn breakdown(rows: &[Value], size: u64, key: &str) -> String {
    let of_size = rows.iter().filter(|row| row["size"] == size);
    of_size
        .map(|row| format!("{}:{}", row[key], row["solutions"]))
        .join(" ")
        .replace("null", "none")
}

pub fn check_sizes(folder: &Folder, source: &str, is_wanted: impl Fn(u64) -> bool) {
    let [totals, by_level, by_order] = ["", "--by level", "--by order"]
        .map(|keys| folder.records(&format!("count {source} {keys}")));
    for (size, stated) in Axis::Size.breakdowns().into_iter().filter(|row| is_wanted(row.0)) {
        let (solutions, levels, orders) =
            (stated.number("solutions"), stated.text("by_level"), stated.text("by_order"));
        assert_eq!(totals.iter().find(|row| row["size"] == size).unwrap()["solutions"], solutions);
        assert_eq!(breakdown(&by_level, size, "level"), levels, "size {size}");
        assert!(orders.is_empty() || breakdown(&by_order, size, "order") == orders, "size {size}");
    }
}

#[test]
fn the_sizes_up_to_15() {
    let folder = Folder::new();
    check_sizes(&folder, "--size 2..15", |size| size <= 15);
    assert_eq!(folder.ok("count --size 1,4 --format csv"), "size,solutions\n1,1\n4,5\n");
}

/// For distinct primes p and q.
pub fn solutions_of_size_pq(p: u32, q: u32) -> u64 {
    let geometric = |a: u32, b: u32| (u64::from(a).pow(b) - u64::from(a)) / u64::from(a - 1);
    1 + geometric(p, q) + geometric(q, p)
}

#[test]
fn size_pq_has_the_number_of_the_formula_and_only_multipermutation_solutions() {
    for (p, q) in [(2, 3), (2, 5), (2, 7), (3, 5), (3, 7), (2, 11)] {
        let rows = Folder::new().records(&format!("count --size {} --by multipermutation", p * q));
        assert!(rows.len() == 1 && rows[0]["multipermutation"] == true);
        assert_eq!(rows[0]["solutions"], solutions_of_size_pq(p, q));
    }
}

/// The order and fingerprint of each solution of the source that meets the condition.
fn fingerprints(folder: &Folder, source: &str, condition: &str) -> String {
    folder.ok(&format!(
        "count {source} --where '{condition}' --by order,fingerprint --total --format csv"
    ))
}

#[test]
fn both_methods_give_the_same_solutions_with_the_same_labels() {
    let folder = Folder::new();
    let by_order = fingerprints(&folder, "--order 1..48", "size <= 15");
    assert_eq!(by_order, fingerprints(&folder, "--size 1..15", "order <= 48"));
    assert!(by_order.lines().count() > 150);
    let columns = "--columns label,fingerprint,sigma --format csv";
    assert_eq!(
        folder.ok(&format!("list --order 48 --where 'size = 12' {columns}")),
        folder.ok(&format!("list --size 12 --where 'order = 48' {columns}"))
    );
}

#[test]
fn every_solution_of_a_size_passes_the_axioms_and_a_second_run_agrees() {
    let run = Folder::new().run("verify --size 12 --double-check --seed 5");
    assert!(run.status == 0 && run.stdout.contains("464 classes among 464"), "{run:?}");
    assert!(run.stderr.contains("size 12: a second run on relabelled groups found the same 464"));
}

#[test]
fn labels_exist_at_any_order() {
    let folder = Folder::new();
    write_unlabelled(&folder, "1536.12.7", "mine.json");
    assert_eq!(folder.records("inspect mine.json")[0]["label"], "1536.12.7");
    assert_eq!(folder.ok("count --order 1536 --size 12 --total --format csv"), "solutions\n24\n");
    assert_eq!(folder.records("count --order 22528 --size 22")[0]["solutions"], 1023);
    folder.fails("list 1536.12.25", 2, "order 1536 has 24 of size 12");
    folder.fails("list --label 512.3.1", 2, "3 does not divide 512");
    folder.fails("list --label 4096.64.1", 2, "out of range");
}

#[test]
fn an_order_with_a_size_costs_only_what_it_must() {
    let folder = Folder::new();
    let run =
        folder.fails("count --order 128,2048 --size 3,8 --format csv", 0, "other orders may add");
    assert_eq!(run.stdout, "order,braces,solutions\n128,1,2\n2048,0,0\n");
    // A checkpoint is for the whole order, so this takes the other method.
    assert_eq!(
        folder.ok("count --order 72 --size 12"),
        folder.ok("count --order 72 --size 12 --checkpoint run")
    );
}

#[test]
fn a_group_gives_its_solutions() {
    let folder = Folder::new();
    assert_eq!(folder.ok("list --group '(1,2,3,4),(1,3)'"), folder.ok("list --order 8 --size 4"));
    folder.write(
        "groups.txt",
        "(1,2,3,4),(1,3)\n(1,3,2,4),(1,2)\n(1,2,3,4)\n(1,2)(3,4),(1,3)(2,4)\n",
    );
    assert_eq!(
        folder.ok("count --group groups.txt --double-check"),
        "5 classes of indecomposable solutions\n"
    );
    assert_eq!(
        folder.fails("count --group '(1,2,3,4,5),(1,2)'", 0, "not solvable").stdout,
        "0 classes of indecomposable solutions\n"
    );
    folder.fails("count --group '(1,2),(3,4)'", 2, "not transitive");
    let cycle = |n: usize| format!("--group '({})'", (1..=n).join(","));
    assert_eq!(folder.ok(&format!("count {}", cycle(61))), "1 class of indecomposable solutions\n");
    assert_eq!(
        folder.records(&format!("count {}", cycle(49)))[0]["classes"],
        folder.records("count --order 49 --where cyclic")[0]["solutions"]
    );
    folder.fails(&format!("count {}", cycle(65)), 2, "64");
}

#[test]
fn a_catalogue_can_be_complete_for_a_size() {
    let folder = Folder::new();
    folder.ok("list --size 8 --where 'not simple' -o whole.json");
    assert!(!folder.fails("verify whole.json", 0, "Verified").stderr.contains("not checked"));
    let text = folder.read("whole.json");
    folder
        .write("wider.json", text.replace("\"where\": \"not simple\"", "\"where\": \"size = 8\""));
    folder.fails("verify wider.json", 1, "of the 100 labels of size 8");
    folder.ok("list --size 6 -o six.yaml");
    folder.write("more.yaml", folder.read("six.yaml").replace("{size: 6}", "{size: \"5..6\"}"));
    folder.fails("verify more.yaml", 1, "it lacks 5.5.1");
}

#[test]
fn sizes_run_in_shards_and_resume_from_checkpoints() {
    let folder = Folder::new();
    for shard in 1..=2 {
        folder.ok(&format!("list --size 8,12 --shard {shard}/2 --checkpoint part{shard}"));
    }
    folder.fails("merge part1", 2, "shard 2/2 is missing");
    let expected = folder.ok("list --size 8,12 --format yaml");
    assert_eq!(folder.ok("merge part1 part2 --format yaml --checkpoint all"), expected);
    assert_eq!(
        folder.ok("merge part1 part2 --verb count --size 8 --by level"),
        folder.ok("count --size 8 --by level")
    );
    folder.fails("merge part1 part2 --size 9", 2, "not of all of 9");
    folder.write("all/size-12/group-2", "oops");
    assert_eq!(
        folder.fails("list --size 8,12 --checkpoint all --format yaml", 0, "is damaged").stdout,
        expected
    );
    folder.fails("count --order 8 --checkpoint all", 2, "made for --size 8,12, not --order 8");
    write_unlabelled(&folder, "96.12.9", "mine.json");
    assert_eq!(folder.records("inspect mine.json --checkpoint all")[0]["label"], "96.12.9");
    assert!(folder.path("all/size-12/labels").exists());
}

#[test]
fn sizes_out_of_range_are_refused_and_long_ones_announced() {
    let folder = Folder::new();
    folder.fails("count --size 48", 2, "sizes from 1 to 47");
    folder.fails("count --size 0", 2, "sizes from 1 to 47");
    folder.fails("list --size 32 -o nowhere/out.csv", 2, "--size 32 will take very long");
}
