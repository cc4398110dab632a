//! `--where`, `--by`, `--total` and `--columns` on every source, held against `inspect`.

use crate::common::Folder;
use itertools::Itertools;
use serde_json::{Value, json};

const SOURCES: [&str; 6] = [
    "--order 8,12",
    "--size 8",
    "--p 3",
    "--group '(1,2,3,4),(1,3)'",
    "mine.yaml",
    "8.4.1 12.6.2 27.9.1",
];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.ok("list --order 4..9 -o mine.yaml");
    folder
}

#[test]
fn a_condition_keeps_what_inspect_says_it_should() {
    type Test = fn(&Value) -> bool;
    let conditions: [(&str, Test); 4] = [
        ("simple", |one| one["simple"] == true),
        ("dehornoy_class < size and level != none", |one| {
            one["dehornoy_class"].as_u64() < one["size"].as_u64() && !one["level"].is_null()
        }),
        ("automorphisms in [2, 9] or max(diagonal_cycle_type) = size", |one| {
            one["automorphisms"] == 2
                || one["automorphisms"] == 9
                || one["diagonal_cycle_type"][0] == one["size"]
        }),
        ("label != 8.4.1 and not abelian", |one| {
            one["label"] != "8.4.1" && one["group_abelian"] == false
        }),
    ];
    let folder = folder();
    for source in SOURCES {
        let all = folder.records(&format!("inspect {source}"));
        for (condition, test) in conditions {
            let expected =
                all.iter().filter(|one| test(one)).map(|one| json!({ "label": one["label"] }));
            let listed =
                folder.records(&format!("list {source} --where '{condition}' --columns label"));
            assert_eq!(listed, expected.collect_vec(), "{source}: {condition}");
            let counted = folder.records(&format!("count {source} --where '{condition}' --total"));
            assert_eq!(counted[0]["solutions"], listed.len(), "{source}: {condition}");
        }
    }
}

#[test]
fn counts_by_every_invariant_agree_with_its_column() {
    let folder = folder();
    let keys = p3sols::invariants()
        .map(|invariant| invariant.key())
        .filter(|&key| key != "group_generators");
    let keys = keys.collect_vec();
    for source in ["--order 8,27", "--size 6", "--p 3", "mine.yaml"] {
        let rows = folder.records(&format!("list {source} --columns {}", keys.join(",")));
        for key in &keys {
            let expected = rows.iter().map(|row| row[key].to_string()).counts();
            let counted = folder.records(&format!("count {source} --by {key} --total"));
            let counted = counted
                .iter()
                .map(|row| (row[key].to_string(), row["solutions"].as_u64().unwrap() as usize));
            assert_eq!(expected, counted.collect(), "{source} by {key}");
        }
    }
    folder.fails("count --size 4 --by generators", 2, "how the points are numbered");
}

#[test]
fn a_theorem_answers_for_a_whole_form_and_nothing_else_does() {
    let folder = Folder::new();
    let p = 1_000_003u64;
    assert_eq!(
        folder.records(&format!("count --p {p} --where 'level = 2 and not uniconnected'"))[0]["classes"],
        p * p
    );
    assert_eq!(
        folder.records(&format!("count --p {p} --by automorphisms"))[0]["automorphisms"],
        "not computed"
    );
    folder.fails(
        &format!("count --p {p} --where 'automorphisms > 1'"),
        2,
        "automorphisms, which is not computed",
    );
    assert_eq!(folder.records("count --p 5 --family B2 --by fingerprint").len(), 20);
}

#[test]
fn totals_and_several_primes() {
    let folder = Folder::new();
    assert_eq!(folder.ok("count --size 2..8 --total --format csv"), "solutions\n119\n");
    assert_eq!(
        folder.ok("count --order 8,9 --by size --total --format csv"),
        "size,solutions\n4,2\n8,11\n9,4\n"
    );
    assert_eq!(
        folder.ok("count --size 4..5 --where simple --format csv"),
        "size,solutions\n4,2\n5,1\n"
    );
    assert_eq!(folder.ok("count --size 6 --where simple --format csv"), "size,solutions\n6,0\n");
    assert_eq!(
        folder.ok("count --p 2..8 --format csv"),
        "p,classes,solutions\n3,27,27\n5,65,65\n7,119,119\n"
    );
    assert_eq!(folder.ok("count --p 3,5 --total"), "92 classes of indecomposable solutions\n");
    folder.ok("list --p 3,5 --family B3 -o b3.yaml");
    folder.fails("verify b3.yaml", 0, "32 classes");
    assert_eq!(folder.ok("verify --p 3,5 --family A2").matches("Verified").count(), 2);
    folder.fails("count --p 3,9", 2, "9");
    folder.fails("count --p 24..28", 2, "no odd prime");
}

#[test]
fn labels_go_wherever_a_file_does() {
    let folder = Folder::new();
    folder.fails("iso 8.4.1 8.4.2", 1, "fingerprint");
    folder.ok("list --label 8.4.2,6.6.1 --columns label -o labels.csv");
    assert_eq!(folder.read("labels.csv"), "label\n8.4.2\n6.6.1\n");
    assert_eq!(
        folder.ok("list labels.csv --columns fingerprint"),
        folder.ok("list 8.4.2 6.6.1 --columns fingerprint")
    );
    folder.write("false.json", r#"{"label": "8.4.1", "simple": false}"#);
    folder.fails("verify false.json", 1, "the file gives simple as false, but it is true");
    // A file of that name comes first.
    folder.ok("list 2.2.1 --format yaml -o 8.4.1");
    folder.ok("iso 8.4.1 2.2.1");
}

#[test]
fn mistakes_are_named_before_any_work() {
    let folder = Folder::new();
    folder.fails("count --size 32 --by levle", 2, "the nearest is level");
    folder.fails("list --size 32 --columns label,dehornoy", 2, "the nearest is dehornoy_class");
    folder.fails("list --size 32 --where 'size > latin'", 2, "column 8: this is yes or no");
}

#[test]
fn braces_have_permanent_names() {
    let rows = Folder::new().records(
        "list --order 16 --columns label,uniconnected,fingerprint,brace,brace_fingerprint",
    );
    let by_brace = rows.iter().into_group_map_by(|row| row["brace"].as_str().unwrap());
    assert_eq!(by_brace.len(), 64);
    for (name, solutions) in by_brace {
        let regular = solutions.iter().filter(|row| row["uniconnected"] == true).collect_vec();
        assert_eq!(regular[0]["label"], name);
        let least = regular.iter().filter_map(|row| row["fingerprint"].as_str()).min();
        assert!(solutions.iter().all(|row| row["brace_fingerprint"].as_str() == least));
    }
}

#[test]
fn the_columns_of_the_first_release_stay_in_their_places() {
    let folder = Folder::new();
    let start = "label,family,parameters,size,order,level,additive_type,";
    let of_tables = "indecomposable,orbits,square_free,diagonal_cycle_type,retraction_tower,uniconnected,\
                     dehornoy_class,socle_order,simple,automorphisms,fingerprint,";
    let end = "formulas,isomorphism,source,";
    assert!(
        folder
            .ok("inspect 8.4.1 --tables --format csv")
            .starts_with(&format!("{start}{of_tables}{end}sigma,tau,"))
    );
    assert!(
        folder.ok("inspect --p 101 --family A1 --format csv").starts_with(&format!("{start}{end}"))
    );
}
