//! Counting without listing: held against the listing, and with checkpoints and shards.

use crate::common::Folder;
use crate::results::Axis;
use itertools::Itertools;
use p3sols::{CountRow, Engine, Source};
use serde_json::Value;
use std::fs;

/// The invariants that the group and the lattice decide. The last five need only the group.
const DECIDED: [&str; 14] = [
    "size",
    "order",
    "additive_type",
    "indecomposable",
    "orbits",
    "uniconnected",
    "dehornoy_class",
    "socle_order",
    "retractable",
    "group_abelian",
    "group_cyclic",
    "group_nilpotent",
    "derived_length",
    "group_dihedral",
];

/// A listing finds the properties of the group anew for each solution, which is slow for more than these.
const MOST_SOLUTIONS_FOR_ALL_KEYS: u64 = 1000;

/// The files in a folder of a checkpoint whose names start so.
fn files(folder: &Folder, directory: &str, start: &str) -> Vec<String> {
    let entries = fs::read_dir(folder.path(directory)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let wanted = names.filter(|name| name.starts_with(start));
    wanted.map(|name| format!("{directory}/{name}")).sorted().collect()
}

/// The groups that a count has found solutions on, in the notation of `--group`.
fn groups_with_solutions(folder: &Folder, directory: &str) -> Vec<String> {
    let cycles = |images: &Value| {
        let images = images.as_array().unwrap();
        let cycle = |start: usize| {
            let image = |&x: &usize| Some(images[x].as_u64().unwrap() as usize);
            let orbit = std::iter::successors(Some(start), |x| image(x).filter(|&y| y != start));
            let text = format!("({})", orbit.clone().map(|x| x + 1).join(","));
            (orbit.clone().min() == Some(start) && orbit.count() > 1).then_some(text)
        };
        (0..images.len()).filter_map(cycle).join("")
    };
    let mut groups = Vec::new();
    for name in files(folder, directory, "counts-") {
        let record: Value =
            serde_json::from_str(folder.read(&name).lines().nth(1).unwrap()).unwrap();
        for counted in record["counts"]["groups"].as_array().unwrap() {
            let generators = counted["group"]["generators"].as_array().unwrap();
            groups.push(generators.iter().map(cycles).filter(|text| !text.is_empty()).join(","));
        }
    }
    groups
}

/// Holds a count against one with digests, which takes every table.
fn check_rows(source: &Source, keys: &[&str], name: &str) {
    let rows = |engine: Engine| {
        let rows = engine.count_by(source, keys).unwrap();
        rows.into_iter().map(|CountRow { values, classes, .. }| (values, classes)).collect_vec()
    };
    assert_eq!(rows(Engine::new()), rows(Engine::new().with_digests()), "{name}");
}

/// The stated totals are those of the listing, so a group without numbers has no tables either.
fn check_against_the_listing(sizes: impl IntoIterator<Item = u64>) {
    let (folder, stated) = (Folder::new(), Axis::Size.rows());
    for size in sizes {
        let whole = folder.records(&format!("count --size {size} --checkpoint {size}"));
        let mut sum = 0;
        for group in groups_with_solutions(&folder, &format!("{size}/size-{size}")) {
            let source = Source::groups(&group).unwrap();
            let counted = u64::try_from(Engine::new().count(&source).unwrap()).unwrap();
            let left_out = if counted > MOST_SOLUTIONS_FOR_ALL_KEYS { 5 } else { 0 };
            check_rows(&source, &DECIDED[..DECIDED.len() - left_out], &group);
            sum += counted;
        }
        assert_eq!(whole[0]["solutions"], sum);
        assert_eq!(sum, stated[&size].number("solutions"), "size {size}");
    }
}

#[test]
fn counting_and_listing_agree_on_each_group_up_to_size_12() {
    check_against_the_listing(2..=12);
}

#[test]
#[ignore = "long"]
fn counting_and_listing_agree_on_each_group_up_to_size_31() {
    check_against_the_listing(13..=31);
}

#[test]
fn a_count_lists_exactly_where_the_group_and_the_lattice_do_not_decide() {
    let folder = Folder::new();
    let lists = |options: &str| {
        folder.ok(&format!("count --size 4 {options} --checkpoint run"));
        let has_tables = !files(&folder, "run/size-4", "group-").is_empty();
        fs::remove_dir_all(folder.path("run")).unwrap();
        has_tables
    };
    for key in p3sols::invariants().map(|invariant| invariant.key()) {
        if key != "group_generators" {
            assert_eq!(lists(&format!("--by {key}")), !DECIDED.contains(&key), "{key}");
        }
    }
    assert!(!lists("--indecomposable --where 'order > size and not retractable'"));
    assert!(!lists("--by 'order / size' --where 'all(q < 8 for q in additive_type)'"));
    assert!(["--by dual.order", "--where 'retraction.size = 2'"].into_iter().all(lists));
    assert!(["--digest", "--level 2", "--where 'order = 4 or simple'"].into_iter().all(lists));
    assert_eq!(
        folder.ok("count --size 8 --where 'order > size and not retractable'"),
        folder.ok("count --size 8 --where 'order > size and len(retraction_tower) = 1'")
    );
}

#[test]
fn shards_of_a_count_merge_from_their_numbers_alone() {
    let folder = Folder::new();
    for shard in 1..=3 {
        folder.ok(&format!("count --size 2,8,12 --shard {shard}/3 --checkpoint own{shard}"));
        folder.ok(&format!("count --size 2,8,12 --shard {shard}/3 --checkpoint shared"));
        fs::remove_file(folder.path(&format!("own{shard}/size-12/packed-groups"))).unwrap();
    }
    let query = "--by order,additive --where retractable";
    let expected = folder.ok(&format!("count --size 2,8,12 {query}"));
    for shards in ["shared", "own3 own1 own2 --checkpoint all", "own3 own1 own2"] {
        let merged =
            folder.fails(&format!("merge {shards} {query}"), 0, "12: groups searched: 265");
        assert_eq!(merged.stdout, expected);
    }
    for whole in ["shared/size-12", "all/size-12"] {
        assert_eq!(files(&folder, whole, ""), files(&folder, whole, "counts-"));
    }
    let copied = files(&folder, "all/size-12", "").len();
    assert_eq!(
        copied,
        (1..=3).map(|i| files(&folder, &format!("own{i}/size-12"), "").len()).sum::<usize>()
    );
    folder.fails("merge own1 own3", 2, "shard 2/3 is missing");
    folder.fails("merge own1 shared", 2, "shard 1/3 is doubled");
    let listed = folder.fails("merge shared --size 8 --by level", 0, "only the numbers of size 8");
    assert_eq!(listed.stdout, folder.ok("count --size 8 --by level"));
}

#[test]
fn a_count_and_a_listing_share_a_checkpoint() {
    let folder = Folder::new();
    let (count, list) = ("count --size 8 --by order", "list --size 8 --format jsonl");
    let (counted, listed) = (folder.ok(count), folder.ok(list));
    folder.ok("list --size 8 --shard 1/2 --checkpoint run");
    folder.ok("count --size 8 --shard 2/2 --checkpoint run");
    assert_eq!(folder.ok("merge run --verb count --by order"), counted);
    let numbers = files(&folder, "run/size-8", "counts-");
    folder.write(&numbers[0], "oops");
    let again = format!("{count} --checkpoint run");
    assert_eq!(folder.fails(&again, 0, "is damaged").stdout, counted);
    assert!(!folder.run(&again).stderr.contains("damaged"));
    assert_eq!(folder.ok(&format!("{list} --checkpoint run")), listed);
    assert_eq!(folder.ok(&again), counted);
    // The tables of the first shard were used each time, so no file has its numbers.
    let of_both = groups_with_solutions(&folder, "run/size-8").len();
    folder.ok("count --size 8 --shard 2/2 --checkpoint second");
    assert_eq!(of_both, groups_with_solutions(&folder, "second/size-8").len());
}

#[test]
fn a_count_can_be_double_checked() {
    let folder = Folder::new();
    let agreed = "size 8: a second run on relabelled groups found the same";
    folder.fails("count --size 8 --double-check --seed 4", 0, &format!("{agreed} 100 solutions"));
    for shard in 1..=2 {
        let arguments = format!("count --size 8 --shard {shard}/2 --checkpoint run --double-check");
        folder.fails(&arguments, 0, agreed);
    }
    folder.fails("merge run --double-check", 0, &format!("{agreed} 100 solutions"));
}

#[test]
fn a_size_that_is_long_only_to_list_is_not_announced_to_a_count() {
    let (folder, warning) = (Folder::new(), "--size 44 may take minutes");
    folder.fails("count --size 44 --by level -o nowhere/out.csv", 2, warning);
    assert!(
        !folder.fails("count --size 44 -o nowhere/out.csv", 2, "nowhere").stderr.contains(warning)
    );
}

/// Replaces a text in the files of numbers, and mends their checksums.
fn edit_numbers(folder: &Folder, directory: &str, from: &str, to: &str) {
    for path in files(folder, directory, "counts-") {
        let body = folder.read(&path).split_once('\n').unwrap().1.replace(from, to);
        let name = path.split_once('/').unwrap().1;
        let checksum = blake3::hash(format!("1 {name}\n{body}").as_bytes());
        folder.write(&path, format!("p3sols-checkpoint 1 {checksum}\n{body}"));
    }
}

#[test]
fn large_numbers_are_exact_in_every_format() {
    let folder = Folder::new();
    for large in ["10000000000001", "100000000000000000001"] {
        folder.ok(&format!("count --size 2 --checkpoint {large}"));
        edit_numbers(&folder, &format!("{large}/size-2"), "true,1]", &format!("true,{large}]"));
        for format in ["text", "csv", "json", "jsonl", "yaml", "gap", "latex"] {
            let mut printed =
                folder.ok(&format!("count --size 2 --checkpoint {large} --format {format}"));
            printed.retain(|c| c.is_ascii_digit());
            assert!(printed.contains(large), "{format}: {printed}");
        }
    }
}

#[test]
fn all_solutions_are_counted_as_they_are_listed_also_in_shards() {
    check_rows(&Source::all_of_sizes(1..=6), &DECIDED, "all solutions");
    let folder = Folder::new();
    // Sym(5) has no subgroup of order 15.
    for (name, source) in [("whole", "--size 5 --all"), ("part", "--size 5 --all --order 6,15")] {
        for shard in 1..=2 {
            folder.ok(&format!(
                "count {source} --shard {shard}/2 --checkpoint {name} --double-check"
            ));
        }
        let expected = folder.ok(&format!("count {source} --by orbits"));
        assert_eq!(folder.ok(&format!("merge {name} --by orbits")), expected);
    }
    assert!(files(&folder, "whole/all-of-size-5", "group").is_empty());
}

#[test]
fn numbers_that_were_counted_on_another_list_of_groups_are_foreign() {
    let folder = Folder::new();
    for shard in 1..=2 {
        folder.ok(&format!("count --size 8 --shard {shard}/2 --checkpoint part{shard}"));
    }
    edit_numbers(&folder, "part2/size-8", "\"digest\":\"", "\"digest\":\"0");
    folder.fails("merge part1 part2", 2, "shard 2/2 in part2 is foreign");
}
