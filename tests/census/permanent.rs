//! What a release promises for good: labels, fingerprints, and the files in tests/stored.
//!
//! Nothing here may be updated to make a change pass.

use crate::common::Folder;
use crate::results::Found;
use crate::write_unlabelled;
use std::fs;
use std::path::Path;

/// A digest of each label with its fingerprint, in sequence.
fn digest(source: &str) -> String {
    let mut hasher = blake3::Hasher::new();
    for heading in Folder::new().ok(&format!("list {source}")).lines() {
        if let Some((start, fingerprint)) = heading.split_once(", fingerprint ") {
            let label = start.split([':', ',']).next().unwrap();
            hasher.update(format!("{label} {fingerprint}\n").as_bytes());
        }
    }
    hasher.finalize().to_hex()[..16].to_owned()
}

#[test]
fn labels_and_fingerprints_are_pinned_for_any_number_of_threads() {
    for threads in [1, 5] {
        assert_eq!(digest(&format!("--order 1..48 --threads {threads}")), "3f459fc4582bfd65");
    }
}

#[test]
#[ignore = "long"]
fn labels_and_fingerprints_of_larger_orders_are_pinned() {
    assert_eq!(digest("--order 49..107"), "211afd23cb28f12e");
    assert_eq!(digest("--order 125,243,343"), "d99e51d9f5d1bfa5");
}

#[test]
fn fingerprints_of_decomposable_solutions_are_pinned() {
    let fingerprint = |blocks: usize| {
        let turn =
            |x: usize, y: usize| if x / 3 == y / 3 { 0 } else { (x / 3).pow(2) + 5 * (y / 3) / 2 };
        let row = |x| (0..3 * blocks).map(|y| y / 3 * 3 + (y + turn(x, y)) % 3).collect::<Vec<_>>();
        let sigma: Vec<_> = (0..3 * blocks).map(row).collect();
        p3sols::Solution::from_sigma(&sigma).unwrap().fingerprint().to_string()
    };
    assert_eq!(
        [1, 4, 11].map(fingerprint),
        [
            "47512b5b6b176377e464eb715babe386",
            "f55b452bc7ad4a7342deaa1cdc04c019",
            "ec8e619aaa2cb30f2cd9f2415e931ee0"
        ]
    );
}

fn copy_tree(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.file_type().unwrap().is_dir() {
            true => copy_tree(&entry.path(), &to.join(entry.file_name())),
            false => drop(fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
        }
    }
}

#[test]
fn files_of_format_1_open_whole_and_mean_the_same() {
    let folder = Folder::new();
    copy_tree(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/1"), &folder.path(""));
    for (name, classes) in
        [("orders.yaml", 11), ("p3.json", 4), ("6.csv", 2), ("4.jsonl", 3), ("braces.g", 3)]
    {
        assert_eq!(folder.records(&format!("verify {name}"))[0]["classes"], classes, "{name}");
    }
    let merged = folder.run("merge checkpoint --verb list");
    assert!(!merged.stderr.contains("damaged"), "{merged:?}");
    assert_eq!(merged.stdout, folder.ok("list --order 12"));
    write_unlabelled(&folder, "12.12.5", "one.json");
    let piece = folder.path("checkpoint/order-12/group-1");
    fs::remove_file(&piece).unwrap();
    let inspected = folder.fails("inspect one.json --checkpoint checkpoint", 0, "12.12.5");
    assert!(!inspected.stderr.contains("damaged"));
    assert!(!piece.exists(), "the stored labels were not used");
}

#[test]
fn files_of_format_1_with_sizes_and_formulas_open_whole_and_mean_the_same() {
    let folder = Folder::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/1-sizes");
    copy_tree(&stored, &folder.path(""));
    for (name, source) in [
        ("sizes.yaml", "--size 4,5"),
        ("group.json", "8.4.1 8.4.2"),
        ("columns.csv", "--order 6"),
        ("duals.jsonl", "--size 4"),
        ("formula.yaml", "--set 'Z/3 x Z/3' --sigma '(c1 + (c2 - b2)^2, c2 + 1)'"),
    ] {
        let digest = |source| folder.records(&format!("count {source} --total --digest"));
        assert_eq!(Found::of(&digest(name)), Found::of(&digest(source)), "{name}");
    }
    let merged = folder.run("merge checkpoint --verb list");
    assert!(!merged.stderr.contains("damaged"), "{merged:?}");
    assert_eq!(merged.stdout, folder.ok("list --size 6"));
}

#[test]
fn the_checkpoints_of_counts_merge_and_resume() {
    let folder = Folder::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored");
    copy_tree(&stored.join("1-counts"), &folder.path(""));
    copy_tree(&stored.join("1-sizes/checkpoint"), &folder.path("tables"));
    let keys = "--by order,additive,socle_order,retractable,derived_length";
    folder.ok("count --size 8 --shard 2/2 --checkpoint half");
    for (name, sizes) in [("whole", "4,6"), ("half", "8"), ("tables", "6")] {
        let merged = folder.run(&format!("merge {name} --verb count {keys}"));
        assert!(!merged.stderr.contains("damaged"), "{merged:?}");
        assert_eq!(merged.stdout, folder.ok(&format!("count --size {sizes} {keys}")));
    }
    folder.ok("count --size 6 --checkpoint tables");
    assert!(!folder.path("tables/size-6/counts-1").exists(), "the stored tables were not used");
}

#[test]
fn files_of_format_1_with_all_solutions_open_whole_and_mean_the_same() {
    let folder = Folder::new();
    copy_tree(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/1-all"), &folder.path(""));
    for (name, verified) in [("sizes.jsonl", "Verified 28"), ("orders.csv", "Verified 11")] {
        assert_eq!(folder.fails(&format!("verify {name}"), 0, verified).stderr, "");
    }
    for (name, whole) in
        [("tables", "list --size 4 --all"), ("numbers", "count --size 4 --all --order 2,4")]
    {
        let merged = folder.run(&format!("merge {name}"));
        assert!(!merged.stderr.contains("damaged"), "{merged:?}");
        assert_eq!(merged.stdout, folder.ok(whole));
    }
}
