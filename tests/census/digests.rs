//! `count --digest` and `count --all-braces`, held against listings.

use crate::common::Folder;
use itertools::Itertools;
use serde_json::Value;

fn number(hexadecimal: &Value) -> u128 {
    u128::from_str_radix(hexadecimal.as_str().unwrap(), 16).unwrap()
}

/// The sum of one column of hexadecimal numbers.
fn sum<'a>(rows: impl IntoIterator<Item = &'a Value>, key: &str) -> u128 {
    rows.into_iter().map(|row| number(&row[key])).fold(0, u128::wrapping_add)
}

fn total(rows: &[Value], key: &str) -> u64 {
    rows.iter().map(|row| row[key].as_u64().unwrap()).sum()
}

#[test]
fn a_digest_is_the_sum_of_the_fingerprints_of_its_classes() {
    let folder = Folder::new();
    folder.ok("list --size 6 -o six.yaml");
    folder.write("groups.txt", "(1,2,3,4),(1,3)\n(1,2,3,4)\n(1,3,2,4),(1,2)\n(1,2,3)\n");
    for source in [
        "--order 8,12",
        "--order 16 --where 'not simple and size = 8'",
        "--order 8 --where 'label != \"8.4.1\"'",
        "--order 128 --size 8",
        "--size 4,8",
        "--group groups.txt",
        "--p 3",
        "--p 5 --family B3 --all-eps",
        "six.yaml six.yaml 4.4.1",
    ] {
        let listed = folder.records(&format!("list {source} --columns level,fingerprint"));
        let classes = listed.iter().unique_by(|one| number(&one["fingerprint"])).collect_vec();
        let whole = folder.records(&format!("count {source} --digest"));
        assert_eq!(sum(&whole, "digest"), sum(classes.clone(), "fingerprint"), "{source}");
        let rows = folder.records(&format!("count {source} --digest --by level --total"));
        assert!(!rows.is_empty());
        for row in rows {
            let its = classes.iter().copied().filter(|one| one["level"] == row["level"]);
            assert_eq!(number(&row["digest"]), sum(its, "fingerprint"), "{source}");
        }
    }
    assert_eq!(
        folder.ok("count --order 3 --size 2 --digest --format csv"),
        format!("order,braces,solutions,digest\n3,0,0,{:032}\n", 0)
    );
    folder.fails("count --p 101 --digest", 2, "table");
}

#[test]
fn the_rows_of_shards_add_up_and_merge() {
    let folder = Folder::new();
    for (place, source) in ["--order 16", "--size 8"].into_iter().enumerate() {
        let whole = folder.records(&format!("count {source} --digest"));
        let of_shard = |index| {
            let command = format!("count {source} --digest --shard {index}/3");
            let rows = folder.records(&command);
            assert_eq!(rows[0]["shard"], format!("{index}/3"));
            assert_eq!(rows, folder.records(&format!("{command} --checkpoint run{place}")));
            rows
        };
        let parts = (1..=3).flat_map(of_shard).collect_vec();
        assert_eq!(sum(&parts, "digest"), sum(&whole, "digest"));
        assert_eq!(total(&parts, "solutions"), total(&whole, "solutions"));
        assert_eq!(folder.records(&format!("merge run{place} --digest")), whole);
    }
    folder.fails("count --order 8 --shard 1/2", 2, "--shard needs --checkpoint");
    folder.fails("count --p 3 --digest --shard 1/2", 2, "it needs --order or --size");
    folder.fails("count --order 8 --digest --shard 1/2 --by label", 2, "has no labels");
}

#[test]
fn counting_all_braces_agrees_with_listing_them() {
    let folder = Folder::new();
    let count = "count --order 8,12 --all-braces";
    assert_eq!(folder.ok(&format!("{count} --format csv")), "order,braces\n8,27\n12,10\n");
    for options in [
        "--total",
        "--by additive,automorphisms,solution_count",
        "--where 'not two_sided' --level 2 --by socle_order",
    ] {
        assert_eq!(
            folder.ok(&format!("{count} {options} --double-check")),
            folder.ok(&format!("braces --order 8,12 --all {options}"))
        );
    }
    let parts = (1..=2).flat_map(|index| folder.records(&format!("{count} --shard {index}/2")));
    assert_eq!(total(&parts.collect_vec(), "braces"), 37);
    folder.fails(&format!("{count} --checkpoint run"), 2, "has no checkpoint");
    assert!(!folder.path("run").exists());
    folder.fails(&format!("{count} --by brace"), 2, "not by their names");
    folder.fails(&format!("{count} --digest"), 2, "cannot be used with");
    folder.fails("count --p 3 --all-braces", 2, "--order");
}
