//! `inspect`, `iso`, `braces` and `plot` on solutions that come in files.

use crate::common::Folder;
use serde_json::{Value, json};

type Rows = Vec<Vec<usize>>;

fn solutions(folder: &Folder, source: &str) -> Vec<Value> {
    let catalogue: Value =
        serde_json::from_str(&folder.ok(&format!("list {source} --tables --format json"))).unwrap();
    catalogue["solutions"].as_array().unwrap().clone()
}

fn sigma(record: &Value) -> Rows {
    serde_json::from_value(record["sigma"].clone()).unwrap()
}

fn relabelled(sigma: &Rows, seed: u64) -> Rows {
    let mut map: Vec<_> = (0..sigma.len()).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut map);
    let mut renamed = sigma.clone();
    for (x, y) in itertools::iproduct!(0..map.len(), 0..map.len()) {
        renamed[map[x]][map[y]] = map[sigma[x][y]];
    }
    renamed
}

fn write(folder: &Folder, name: &str, sigma: &Rows) {
    folder.write(name, json!({ "sigma": sigma }).to_string());
}

fn is_isomorphism(from: &Rows, to: &Rows, map: &Value) -> bool {
    let map: Vec<usize> = serde_json::from_value(map.clone()).unwrap();
    itertools::Itertools::all_unique(&mut map.iter())
        && itertools::iproduct!(0..from.len(), 0..from.len())
            .all(|(x, y)| map[from[x][y]] == to[map[x]][map[y]])
}

#[test]
fn a_relabelled_closed_form_is_named_with_an_isomorphism_and_a_label() {
    let folder = Folder::new();
    let (closed_forms, labelled) = (solutions(&folder, "--p 3"), solutions(&folder, "--order 27"));
    let tables: Vec<_> = closed_forms.iter().map(|record| relabelled(&sigma(record), 1)).collect();
    folder.write(
        "mine.jsonl",
        tables.iter().map(|table| json!({ "sigma": table }).to_string() + "\n").collect::<String>(),
    );
    let found = folder.records("inspect mine.jsonl");
    assert_eq!(found.len(), 27);
    for ((found, table), closed_form) in found.iter().zip(&tables).zip(&closed_forms) {
        let listed = labelled.iter().find(|record| record["label"] == found["label"]).unwrap();
        for key in ["family", "parameters", "fingerprint", "level", "additive_type"] {
            assert_eq!([&found[key], &listed[key]], [&closed_form[key]; 2], "{key}");
        }
        assert!(is_isomorphism(table, &sigma(closed_form), &found["isomorphism"]));
    }
}

#[test]
fn huge_groups_are_measured_and_not_listed() {
    let folder = Folder::new();
    write(&folder, "trivial.json", &vec![(0..50).collect(); 50]);
    let trivial = &folder.records("inspect trivial.json")[0];
    let factorial: p3sols::BigUint = (1..=50u8).map(p3sols::BigUint::from).product();
    assert_eq!(trivial["automorphisms"], factorial.to_string());
    assert_eq!([&trivial["square_free"], &trivial["label"]], [&json!(true), &Value::Null]);
    // 70 pairs of points, each turned by the next: the group is (Z/2)⁷⁰.
    let turned = |x: usize| (0..140).map(|y| y ^ usize::from((y / 2 + 1) % 70 == x / 2)).collect();
    write(&folder, "ring.json", &(0..140).map(turned).collect());
    let ring = &folder.records("inspect ring.json")[0];
    assert_eq!(ring["order"], (1u128 << 70).to_string());
    assert_eq!([&ring["additive_type"], &ring["dehornoy_class"]], [&json!(vec![2; 70]), &json!(2)]);
    assert_eq!(ring["automorphisms"], (70u128 << 70).to_string());
    assert!(folder.ok("braces ring.json").contains(&(1u128 << 70).to_string()));
}

#[test]
fn a_label_that_would_take_long_is_declined_and_the_rest_given() {
    let folder = Folder::new();
    write(&folder, "shift.json", &vec![(1..256).chain([0]).collect(); 256]);
    let run = folder.fails("inspect shift.json", 0, "no labels at order 256");
    assert!(
        run.stdout.contains("Z/256")
            && run.stdout.contains("label                           not computed")
    );
}

#[test]
fn iso_gives_a_map_or_what_differs() {
    let folder = Folder::new();
    let listed = solutions(&folder, "--order 32 --size 16 --level none");
    let [first, second] = [0, 1].map(|place| sigma(&listed[place]));
    let renamed = relabelled(&first, 2);
    for (name, table) in [("a.json", &first), ("b.json", &renamed), ("c.json", &second)] {
        write(&folder, name, table);
    }
    assert!(is_isomorphism(&first, &renamed, &folder.records("iso a.json b.json")[0]["map"]));
    folder.fails("iso a.json c.json", 1, "fingerprint: ");
    folder.ok("list --order 4 -o three.yaml");
    folder.fails("iso a.json three.yaml", 2, "three.yaml holds more than one");
    folder.ok("list --label 4.4.1 -o one.yaml");
    folder.fails("iso a.json one.yaml", 1, "size: 16 against 4");
}

#[test]
fn iso_ends_when_checking_its_files_needs_the_census() {
    let folder = Folder::new();
    folder.ok("list --order 48 --level 1 -o one.yaml");
    assert_eq!(folder.records("iso one.yaml one.yaml --threads 2")[0]["isomorphic"], true);
}

#[test]
fn braces_go_out_and_come_back_with_the_same_solutions() {
    let folder = Folder::new();
    let fingerprints = |source: &str| {
        let found =
            solutions(&folder, source).into_iter().map(|record| record["fingerprint"].to_string());
        itertools::Itertools::sorted(found).collect::<Vec<_>>()
    };
    folder.ok("braces --order 24 --all -o all.g");
    folder.ok("list --order 24 -o 24.yaml.gz");
    folder.ok("braces 24.yaml.gz --tables -o back.yaml");
    for source in ["all.g", "back.yaml"] {
        assert_eq!(fingerprints(source), fingerprints("--order 24"));
    }
    assert_eq!(folder.ok("braces --p 5").lines().count(), 1 + 3 * 5 + 7);
}

#[test]
fn an_edited_label_or_a_lost_record_is_noticed() {
    let folder = Folder::new();
    folder.ok("list --order 8,27 --level 2,3 -o whole.json");
    assert_eq!(
        folder.fails("verify whole.json", 0, "Verified 34").stderr.matches("not checked").count(),
        0
    );
    let whole: Value = serde_json::from_str(&folder.read("whole.json")).unwrap();
    assert_eq!(solutions(&folder, "whole.json")[20]["label"], whole["solutions"][20]["label"]);
    let text = folder.read("whole.json");
    let label = |place: usize| whole["solutions"][place]["label"].to_string();
    folder.write("edited.json", text.replace(&label(0), &label(1)));
    folder.fails("verify edited.json", 1, "does not belong to the fingerprint");
    folder.write("wider.json", text.replace("\"8,27\"", "\"8..9,27\""));
    folder.fails("verify wider.json", 1, "has 0 of the 3 labels of order 9");
}

#[test]
fn inspect_never_repeats_a_label_that_it_has_not_checked() {
    let folder = Folder::new();
    folder.write("mine.json", r#"{"label": "8.4.1", "sigma": [[1, 0], [1, 0]]}"#);
    assert_eq!(folder.records("inspect mine.json")[0]["label"], "2.2.1");
    folder.fails("list mine.json", 0, "not checked: label");
    folder.fails("verify mine.json", 1, "the label 8.4.1 does not belong");
}

#[test]
fn plot_draws_one_solution() {
    let folder = Folder::new();
    folder.ok("plot --order 8 --nth 2 -o a.png");
    assert!(std::fs::read(folder.path("a.png")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(folder.ok("plot --order 8 --nth 2"), folder.ok("plot --label 8.4.2"));
    assert_ne!(folder.ok("plot --order 8 --nth 1"), folder.ok("plot --label 8.4.2"));
    folder.fails("plot --order 8 -o b.png", 2, "--nth");
    folder.fails("plot --order 8 --nth 14 -o b.png", 2, "only 13 solutions");
    folder.fails("plot --order 2 -o b.jpg", 2, ".png or .svg");
    assert!(!folder.path("b.png").exists());
}
