//! A user's own keys survive any chain of conversions.

use crate::common::Folder;
use serde_json::{Value, json};

/// Each format follows each other one somewhere in this sequence.
const CHAIN: &str =
    "yaml json jsonl csv g yaml jsonl g json csv yaml csv json g jsonl yaml g csv jsonl json yaml";

/// Converts the records along the chain by this verb. After each step they have just the keys that
/// they began with, beside those that a record of nothing but tables gets.
fn survive(verb: &str, tables: &Value, own: &[Value]) {
    let folder = Folder::new();
    let with_tables = |own: &Value| {
        let mut record = tables.clone();
        record.as_object_mut().unwrap().extend(own.as_object().unwrap().clone());
        record
    };
    folder.write("bare.json", tables.to_string());
    let bare = folder.records(&format!("{verb} bare.json")).remove(0);
    folder.write("0.json", Value::from_iter(own.iter().map(with_tables)).to_string());
    let mut file = "0.json".to_owned();
    for (step, ending) in (1..).zip(CHAIN.split(' ')) {
        let next = format!("{step}.{ending}");
        folder.ok(&format!("{verb} {file} -o {next}"));
        file = next;
        let records = folder.records(&format!("{verb} {file}"));
        assert_eq!(records.len(), own.len());
        for (mut record, own) in records.into_iter().zip(own) {
            let is_own = |key: &String| own.get(key).is_some() || bare.get(key).is_none();
            record.as_object_mut().unwrap().retain(|key, _| is_own(key));
            assert_eq!(record, *own, "in {file}");
        }
    }
}

fn own_keys() -> Vec<Value> {
    vec![
        json!({"name": "the flip"}),
        json!({}),
        json!({"note": "from \"Étale\", p. 3; see σ", "year": 1999, "checked": true}),
        json!({"tags": ["a", "b"], "seen": {"by": "me", "times": [1, 2]}, "name": "again"}),
        json!({"source": "Rump 2005", "label": "Example 3", "family": "Rump", "simple": true}),
        json!({"Note": "12", "my key": "true", "a.b": "NA", "x": "", "rec": "=1+1", "σ?": " [x"}),
        json!({"note": "two\nlines\t\"q\"", "weight": 0.5, "none": null, "empty": [], "nothing": {}}),
        json!({"matrix": [[1, 2], [3, 4]], "parameters": {"n": 3}, "source": {"book": "B", "page": 3}}),
    ]
}

#[test]
fn those_of_solutions_survive() {
    survive("list", &json!({"sigma": [[1, 0], [1, 0]]}), &own_keys());
}

#[test]
fn those_of_braces_survive() {
    let table = json!([[0, 1], [1, 0]]);
    survive("braces --all --tables", &json!({"add": table, "mul": table}), &own_keys());
}

#[test]
fn each_member_of_a_family_has_them() {
    let folder = Folder::new();
    folder.write("f.yaml", "name: shift\nnote: mine\nset: Z/n\nsigma: c + 1\nlet: {n: 2..3}\n");
    folder.ok("list f.yaml -o f.csv");
    let records = folder.records("list f.csv");
    assert_eq!(records.len(), 2);
    for record in records {
        assert_eq!([&record["name"], &record["note"]], ["shift", "mine"]);
    }
}

#[test]
fn the_name_of_a_variable_survives() {
    let folder = Folder::new();
    folder.write("mine.g", "flip := YB([[2, 1], [2, 1]], [[2, 1], [2, 1]]);");
    folder.ok("list mine.g -o 1.csv");
    folder.ok("list 1.csv -o 2.json");
    assert_eq!(folder.records("list 2.json")[0]["source"]["name"], "flip");
}

#[test]
fn csv_has_a_column_for_each_key_of_any_record() {
    let folder = Folder::new();
    let records = ["a: one", "b: '=1+1'", "a: '12', c.d: 12"];
    folder.write("in.yaml", records.map(|own| format!("- {{sigma: [[0]], {own}}}\n")).concat());
    let text = folder.ok("list in.yaml --format csv");
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    let ends = reader.records().map(|row| {
        let row = row.unwrap();
        row.iter().skip(row.len() - 3).collect::<Vec<_>>().join("|")
    });
    assert!(ends.eq(["a|b|\"c.d\"", "one||", "|\"=1+1\"|", "\"12\"||12"]), "{text}");
}
