//! GAP reads the files that p3sols writes, and p3sols those of GAP.

use crate::common::Folder;
use crate::session::{column, data_file, evaluate, gap};
use serde_json::{Value, json};

#[test]
#[ignore = "needs GAP"]
fn yb_accepts_our_solutions_and_finds_the_same_invariants() {
    let folder = Folder::new();
    let decomposable_too = data_file("CSsmall").unwrap() + " --size 4";
    for source in ["--p 3", "--order 2..16", &decomposable_too] {
        folder.ok(&format!("list {source} -o ours.g"));
        let keys = ["size", "order", "level", "indecomposable", "dehornoy_class"];
        let ours: Vec<Value> = (folder.records("inspect ours.g").iter())
            .map(|record| keys.iter().map(|key| record[key].clone()).collect())
            .collect();
        let theirs = evaluate(
            &folder,
            "Read(\"ours.g\");",
            "List(solutions, s -> [Size(s), Size(IYBGroup(s)), MultipermutationLevel(s),
                IsIndecomposable(s), DehornoyClass(s)])",
        );
        assert!(ours.len() > 20, "{source}");
        assert_eq!(theirs, Value::Array(ours), "{source}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_reads_large_tables_from_a_gzip_file() {
    let folder = Folder::new();
    folder.ok("list --order 63,68 -o ours.g.gz");
    let setup = "TablesOnly := true;; Read(\"ours.g.gz\");";
    let theirs = evaluate(&folder, setup, "List(catalogue.solutions, s -> s.tau - 1)");
    assert_eq!(theirs, Value::Array(column(&folder.records("list --order 63,68"), "tau")));
}

#[test]
#[ignore = "needs GAP"]
fn the_two_conventions_for_cycle_sets_give_numbers_589_and_594() {
    let folder = Folder::new();
    gap(&folder, r#"PrintTo("m.g", "CycleSet(", MatrixOfCycleSet(SmallCycleSet(6, 589)), ");");"#);
    for (reading, number) in [("", 589), ("--as cycle-set", 589), ("--as cycle-set-sigma", 594)] {
        folder.ok(&format!("list m.g {reading} -o ours.g"));
        assert_eq!(
            evaluate(&folder, "Read(\"ours.g\");", "IdYB(solutions[1])"),
            json!([6, number])
        );
    }
}

#[test]
#[ignore = "needs GAP"]
fn what_gap_prints_is_read_as_gap_means_it() {
    let folder = Folder::new();
    folder.ok("list --p 3 --size 27 -o ours.g");
    gap(
        &folder,
        r#"Read("ours.g"); s := solutions[Size(solutions)];;
        PrintTo("tables.g", "YB(", LMatrix(s), ", ", RMatrix(s), ");");
        PrintTo("broken.g", "YB(", ReplacedString(String(LMatrix(s)), " ", ""), ", ", String(RMatrix(s)), ");");
        PrintTo("cycles.g", "sigma := ", List(LMatrix(s), PermList), ";");
        PrintTo("cycle_set.g", "CycleSet(", Permutations(YB2CycleSet(s)), ");");
        PrintTo("record.g", catalogue);"#,
    );
    assert!(folder.read("broken.g").contains("\\\n"));
    let last_tables = |file: &str| {
        let record = folder.records(&format!("list {file} --tables")).pop().unwrap();
        (record["sigma"].as_array().unwrap().clone(), record["tau"].clone())
    };
    for file in ["tables.g", "broken.g", "cycles.g", "cycle_set.g", "record.g"] {
        assert_eq!(last_tables(file), last_tables("ours.g"), "{file}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn a_name_stays_text_and_tables_load_without_being_checked() {
    let folder = Folder::new();
    let name = "\"); Error(\"ran\"); # \\ σ";
    folder.write("named.json", json!({"name": name, "sigma": [[0]]}).to_string());
    folder.ok("list named.json -o ours.g");
    let script = "TablesOnly := true;; Read(\"ours.g\");
        Print(IsBound(solutions), catalogue.solutions[1].source.name);";
    assert_eq!(gap(&folder, script).trim(), format!("false{name}"));
}

#[test]
#[ignore = "needs GAP"]
fn the_package_identifies_our_braces_and_we_its_own() {
    let folder = Folder::new();
    // Skewbrace checks nothing, but a brace that is isomorphic to one of the library is one.
    let numbers = |source: &str| {
        folder.ok(&format!("braces {source} --all -o ours.g"));
        let numbers = evaluate(&folder, "Read(\"ours.g\");", "List(braces, b -> IdBrace(b)[2])");
        serde_json::from_value::<Vec<usize>>(numbers).unwrap()
    };
    let mut of_order_12 = numbers("--order 12");
    of_order_12.sort_unstable();
    assert_eq!(of_order_12, Vec::from_iter(1..=10));
    assert_eq!(numbers(&data_file("Bsize12").unwrap()), Vec::from_iter(1..=10));
}

#[test]
#[ignore = "needs GAP"]
fn skew_braces_are_refused() {
    Folder::new().fails(&format!("list {}", data_file("SBsize6").unwrap()), 2, "skew braces");
}
