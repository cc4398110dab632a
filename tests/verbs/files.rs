//! The `FILE` source.

use crate::common::Folder;
use itertools::Itertools;
use serde_json::{Value, json};

const SHIFT: &str = "sigma\n2 3 1\n2 3 1\n2 3 1\n";

fn json_lines(records: &[Value]) -> String {
    records.iter().map(|record| format!("{record}\n")).collect()
}

#[test]
fn a_gzip_catalogue_of_small_and_large_tables_has_the_bytes_of_the_plain_one() {
    let folder = Folder::new();
    for ending in ["yaml", "json", "jsonl", "csv", "g"] {
        folder.ok(&format!("list --order 63,68..70 -o a.{ending}"));
        folder.ok(&format!("list --order 63,68..70 -o a.{ending}.gz"));
        let file = std::fs::read(folder.path(&format!("a.{ending}.gz"))).unwrap();
        let unpacked = std::io::read_to_string(flate2::read::GzDecoder::new(&file[..])).unwrap();
        assert!(unpacked == folder.read(&format!("a.{ending}")), "{ending}");
        assert!(file.len() < unpacked.len() / 10, "{ending}");
    }
}

#[test]
fn a_catalogue_verifies_in_every_format_with_or_without_tables() {
    let folder = Folder::new();
    for name in ["a.yaml", "a.json", "a.jsonl.gz", "a.csv", "a.g.bz2"] {
        for (source, solutions, classes) in
            [("--p 3 --tables", 27, 27), ("--p 5 --family B3 --all-eps", 36, 24)]
        {
            folder.ok(&format!("{source} -o {name}"));
            let run = folder.run(&format!("verify {name} --format json"));
            assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{source} -o {name}: {run:?}");
            let report: Value = serde_json::from_str(&run.stdout).unwrap();
            assert_eq!(
                (&report["solutions"], &report["classes"]),
                (&json!(solutions), &json!(classes))
            );
        }
    }
}

#[test]
fn the_catalogues_of_the_families_verify_together() {
    let folder = Folder::new();
    folder.ok("families -o .");
    let files = "A1.yaml A2.yaml A3.yaml B1.yaml B2.yaml B3.yaml C1.yaml C2.yaml";
    assert_eq!(folder.records(&format!("verify {files}"))[0]["classes"], 27 + 65 + 119);
}

#[test]
fn a_catalogue_too_large_for_tables_is_sampled_and_counted() {
    let folder = Folder::new();
    folder.ok("--p 23 --family B3 --k trivial --all-eps -o large.yaml");
    let report = &folder.records("verify large.yaml --samples 5")[0];
    assert_eq!((&report["sampled"], &report["classes"]), (&json!(132), &json!("not computed")));
    assert_eq!(folder.ok("count large.yaml"), "22 classes among 132 solutions\n");
}

#[test]
fn every_edit_of_an_entry_is_noticed() {
    let folder = Folder::new();
    let records = folder.records("--p 5 --family B3 --k 2 --all-eps --tables");
    let edits: [(&str, Value, &str); 12] = [
        ("/size", json!(26), "gives size as 26, but it is 25"),
        ("/order", json!(25), "gives order"),
        ("/level", json!(3), "gives level"),
        ("/additive_type", json!([125]), "gives additive_type"),
        ("/fingerprint", records[0]["fingerprint"].clone(), "gives fingerprint"),
        ("/formulas/tau", json!("b - 1"), "gives formulas"),
        ("/repeat/map", json!("b -> b"), "repeat"),
        ("/parameters/k", json!(3), "the tables are not those of"),
        ("/parameters/p", json!(7), "the tables are not those of"),
        ("/sigma/3/0", records[4]["sigma"][3][1].clone(), "degenerate: σ_3"),
        ("/sigma", records[0]["sigma"].clone(), "not involutive"),
        ("/tau", records[0]["tau"].clone(), "not involutive"),
    ];
    for (pointer, value, expected) in edits {
        let mut edited = records.clone();
        *edited[4].pointer_mut(pointer).unwrap() = value;
        folder.write("edited.jsonl", json_lines(&edited));
        assert!(
            folder
                .fails("verify edited.jsonl", 1, expected)
                .stdout
                .starts_with("edited.jsonl:5:1: entry 5: ")
        );
        folder.fails("count edited.jsonl", 1, expected);
    }
}

#[test]
fn claims_about_a_whole_catalogue_are_checked() {
    let folder = Folder::new();
    let records = folder.records("--p 5 --family C1");
    let with_count = |indices: &[usize]| {
        let mut kept = indices.iter().map(|&index| records[index].clone()).collect_vec();
        kept.last_mut().unwrap()["count"] = indices.len().into();
        folder.write("c1.jsonl", json_lines(&kept));
    };
    with_count(&[0, 3, 2, 1, 4]);
    folder.ok("verify c1.jsonl");
    with_count(&[0, 1, 1, 3, 4]);
    folder.fails("verify c1.jsonl", 1, "lacks C1 (a = 2) at p = 5");
    with_count(&[0, 1, 1, 2, 3, 4]);
    folder.fails("verify c1.jsonl", 1, "has 6 entries, but is complete with 5");

    let yaml = folder.ok("--p 5 --family C1 --format yaml");
    folder.write("c1.yaml", yaml.replace("(a - 1)*c3", "(a + 1)*c3"));
    folder.fails("verify c1.yaml", 1, "the general formulas");
    folder.write("c1.yaml", yaml.replace("a: 4", "a: 5"));
    folder.fails("verify c1.yaml", 2, "entry 5: a = 5 is out of range");
    folder.write("c1.yaml", &yaml[..yaml.rfind("- family").unwrap()]);
    folder.fails("verify c1.yaml", 2, "cut short");
}

#[test]
fn a_witness_uses_the_files_numbering_and_the_reading_is_said() {
    let folder = Folder::new();
    folder.write("shift.txt", SHIFT);
    let run = folder.run("list shift.txt");
    assert!(
        run.stdout.contains("σ_1 = σ_2 = σ_3 = (1 2 3)") && run.stderr.contains("read as σ"),
        "{run:?}"
    );
    assert_eq!(folder.run("verify shift.txt --brute --quiet").stderr, "");
    folder.write("bad.txt", "1 2 3\n1 2 3\n1 3 3\n");
    folder.fails("verify bad.txt --as sigma", 1, "σ_3 sends both 2 and 3 to 3");
    let report: Value =
        serde_json::from_str(&folder.run("verify bad.txt shift.txt bad.txt --format json").stdout)
            .unwrap();
    assert_eq!(
        json!([report["verified"], report["solutions"], report["failure_count"]]),
        json!([false, 1, 2])
    );
}

#[test]
fn a_failure_leaves_the_old_output() {
    let folder = Folder::new();
    folder.write("shift.txt", SHIFT);
    folder.write("bad.txt", "1 1\n1 1\n");
    folder.write("out.yaml", "old");
    folder.fails("list shift.txt bad.txt -o out.yaml", 1, "degenerate");
    folder.fails("list shift.txt missing.txt -o out.yaml", 2, "cannot read missing.txt");
    assert_eq!(folder.read("out.yaml"), "old");
}

#[test]
fn bare_tables_are_sorted_filtered_and_placed_in_their_families() {
    let folder = Folder::new();
    let bare = folder
        .records("--p 5 --family B3 --all-eps --tables")
        .iter()
        .map(|record| json!({"sigma": record["sigma"]}))
        .collect_vec();
    folder.write("bare.jsonl", json_lines(&bare) + "{\"sigma\": [[0, 1], [0, 1]]}\n");
    assert_eq!(folder.ok("count bare.jsonl"), "25 classes among 37 solutions\n");
    assert_eq!(
        folder.ok("count bare.jsonl --by family --format csv"),
        "family,classes,solutions\nB3,24,36\n,1,1\n"
    );
    assert_eq!(folder.records("list bare.jsonl --unique --indecomposable").len(), 24);
    assert_eq!(folder.records("list bare.jsonl --level 1")[0]["source"]["entry"], 37);
    let piped = folder
        .command("count - --size 125")
        .stdin(std::fs::File::open(folder.path("bare.jsonl")).unwrap())
        .output();
    assert_eq!(piped.unwrap().stdout, b"4 classes among 6 solutions\n");
}

#[test]
fn a_brace_gives_its_solutions_and_is_named_in_them() {
    let folder = Folder::new();
    let table = |twist: usize| {
        (0..27).map(|a| (0..27).map(|b| (a + b + twist * a * b) % 27).collect_vec()).collect_vec()
    };
    folder.write(
        "braces.jsonl",
        json_lines(&[0, 3, 9].map(|twist| json!({"add": table(0), "mul": table(twist)}))),
    );
    let found = folder.records("list braces.jsonl");
    assert_eq!(
        found.iter().map(|record| &record["source"]["brace"]).collect_vec(),
        [1, 2, 2, 3, 3]
    );
    let fingerprints = |records: &[Value]| {
        records.iter().map(|record| record["fingerprint"].to_string()).sorted().collect_vec()
    };
    assert_eq!(fingerprints(&found), fingerprints(&folder.records("--p 3 --tables")[..5]));
    folder.write("braces.jsonl", json_lines(&[json!({"add": table(0), "mul": table(1)})]));
    folder.fails("verify braces.jsonl", 1, "does not give a group");
}

#[test]
fn csv_has_no_empty_cell_for_a_value_that_exists() {
    let folder = Folder::new();
    let cells = |source: &str, key: &str| {
        folder.ok(&format!("list {source} -o all.csv"));
        folder.ok("verify all.csv");
        assert!(!folder.ok("list all.csv --format yaml").contains("not computed"), "{source}");
        let mut reader = csv::Reader::from_path(folder.path("all.csv")).unwrap();
        let place = reader.headers().unwrap().iter().position(|name| name == key).unwrap();
        reader.records().map(|row| row.unwrap()[place].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(cells("--size 2 --all", "additive_type"), ["[]", "[2]"]);
    assert_eq!(cells("--size 2 --all", "label"), ["", "2.2.1"]);
    assert_eq!(cells("--p 3 --family A1", "fingerprint"), ["not computed"]);
    let shifts = "--set Z/27 --sigma c+a --let a=1,3";
    assert_eq!(cells(shifts, "additive_type"), ["[27]", "[9]"]);
    for key in ["label", "family"] {
        assert_eq!(cells(shifts, key), ["not computed", ""]);
    }
}
