//! What is stated is checked, what is left out is said, and "not computed" is never "none".

#[path = "../common/hard.rs"]
mod hard;

use crate::common::Folder;
use serde_json::{Value, json};

/// A value of the same kind that is not right.
fn falsified(value: &Value) -> Value {
    match value {
        Value::Null => json!(3),
        Value::Bool(truth) => json!(!truth),
        Value::Number(number) => json!(number.as_u64().unwrap() + 1),
        Value::String(text) if text.contains('.') => json!("27.9.2"),
        Value::String(text) if text.len() == 2 => json!("C2"),
        Value::String(_) => json!("0".repeat(32)),
        Value::Array(members) => json!(members[1..]),
        Value::Object(_) => json!({"p": 3, "eps": 1, "x": 1, "k": 0}),
    }
}

#[test]
fn verify_checks_every_invariant_that_a_file_states() {
    let folder = Folder::new();
    let record = folder.records("inspect 27.9.1 --tables").remove(0);
    folder.write("right.json", record.to_string());
    assert!(!folder.fails("verify right.json", 0, "Verified").stderr.contains("not checked"));
    for key in p3sols::invariants().map(|invariant| invariant.key()) {
        let mut wrong = record.clone();
        wrong[key] = falsified(&record[key]);
        folder.write("wrong.json", wrong.to_string());
        // The other family lacks a parameter of this one, which is a bad input.
        let (status, expected) =
            if key == "family" { (2, "C2 has no parameter") } else { (1, "Not verified") };
        folder.fails("verify wrong.json", status, expected);
    }
}

#[test]
fn an_output_that_describes_itself_names_its_filters() {
    let folder = Folder::new();
    folder.ok("list --order 8 -o all.yaml");
    for source in ["--order 16", "--size 8", "--p 3", "all.yaml", "--group '(1,2,3,4),(1,3)'"] {
        let source = format!("{source} --level 2,none --where 'size > 2'");
        let catalogue: Value =
            serde_json::from_str(&folder.ok(&format!("list {source} --format json"))).unwrap();
        folder.ok(&format!("atlas {source} -o site"));
        for text in [
            catalogue["description"].to_string(),
            folder.read("site/data/index.js"),
            folder.ok(&format!("verify {source}")),
        ] {
            assert!(text.contains("level 2 or none, where size > 2"), "{source}: {text}");
        }
    }
}

#[test]
fn a_hard_canonical_table_costs_only_what_needs_it() {
    let folder = Folder::new();
    folder.write("hard.json", json!({ "sigma": hard::hard_table(10) }).to_string());
    let run = folder.fails("inspect hard.json --format json", 0, "add --wait");
    let inspected: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(
        [&inspected[0]["fingerprint"], &inspected[0]["label"]],
        [&json!("not computed"), &Value::Null]
    );
    assert_eq!(inspected[0]["size"], 490);
    assert!(!folder.fails("verify hard.json", 0, "Found 1 class").stderr.contains("--wait"));
    folder.fails("iso hard.json 8.4.1", 1, "size: 490 against 4");
}

#[test]
fn a_claim_holds_in_any_spelling() {
    let folder = Folder::new();
    let (cycle, union) = ("set: Z/6\nsigma: c + 1", "sigma: [[1, 0, 2], [1, 0, 2], [1, 0, 2]]");
    for (solution, key, true_values, false_value) in [
        (cycle, "additive_type", &["[6]", "[3, 2]", "Z/6"][..], "[6, 2]"),
        (cycle, "simple", &["no", "false"], "yes"),
        (cycle, "family", &["none"], "B1"),
        (union, "orbits", &["[1, 2]"], "[1, 1, 1]"),
        (union, "diagonal_cycle_type", &["[1, 2]"], "[3]"),
        ("sigma: [[1, 0], [1, 0]]", "fingerprint", &["ED04FF74F9637199B7D12E4D43BEE6C8"], "ed04"),
    ] {
        let state =
            |value: &str| folder.write("claim.yaml", format!("{solution}\n{key}: {value}\n"));
        for value in true_values {
            state(value);
            folder.ok("verify claim.yaml");
        }
        state(false_value);
        folder.fails("verify claim.yaml", 1, &format!("the file gives {key} as"));
    }
}

#[test]
fn generators_in_cycles_are_read_back_and_checked() {
    let folder = Folder::new();
    folder
        .write("two.jsonl", "{\"sigma\": [[1, 0, 2], [1, 0, 2], [1, 0, 2]]}\n{\"sigma\": [[0]]}\n");
    folder.ok("inspect two.jsonl 8.4.1 12.6.1 --tables --automorphisms --pair -o all.g");
    let written = folder.read("all.g");
    assert!(
        written.contains("group_generators := [(1,2)]") && written.contains("generators := [()]")
    );
    assert!(!folder.run("verify all.g").stderr.contains("group_generators"));
    assert!(folder.ok("verify all.g").starts_with("Verified 4 solutions"));
    folder.write(
        "wrong.g",
        written.replace("group_generators := [(1,2)]", "group_generators := [(1,3)]"),
    );
    folder.fails("verify wrong.g", 1, "do not generate the permutation group");
}
