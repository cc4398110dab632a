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
fn inspect_has_the_same_columns_with_or_without_a_table() {
    let folder = Folder::new();
    let keys: Vec<_> = p3sols::invariants().map(|invariant| invariant.key()).collect();
    let heading = format!("{},formulas,isomorphism,source\n", keys.join(","));
    for source in ["8.4.1", "--p 101 --family A1"] {
        assert!(folder.ok(&format!("inspect {source} --format csv")).starts_with(&heading));
    }
}

#[test]
fn every_value_of_a_key_is_a_constant_that_selects_its_solutions_or_braces() {
    let folder = Folder::new();
    let solutions = (p3sols::invariants().collect::<Vec<_>>(), "list --size 1,4,6");
    for (invariants, source) in
        [solutions, (p3sols::brace_invariants().collect(), "braces --order 1,6,8 --all")]
    {
        use p3sols::ValueType::{Permutations, Record};
        let keys =
            invariants.iter().filter(|key| ![Permutations, Record].contains(&key.value_type()));
        let keys: Vec<_> = keys.map(|invariant| invariant.key()).collect();
        let rows = folder.records(&format!("{source} --columns {}", keys.join(",")));
        let values = |key: &str| {
            rows.iter().map(|row| row[key].to_string()).collect::<std::collections::BTreeSet<_>>()
        };
        let any_value = |key: &&str| {
            let equations: Vec<_> =
                values(key).iter().map(|value| format!("{key} = {value}")).collect();
            format!("--where '{}'", equations.join(" or "))
        };
        let conditions = keys.iter().map(any_value).collect::<Vec<_>>().join(" ");
        assert_eq!(
            folder.records(&format!("{source} {conditions} --columns order")).len(),
            rows.len()
        );
    }
}

#[test]
fn any_spelling_of_a_group_or_a_cycle_type_selects_the_same() {
    let folder = Folder::new();
    for (source, key, spellings) in [
        ("list --size 9", "additive_type", ["[3, 9]", "[9, 3]", "Z/9 x Z/3"]),
        ("list --size 6", "additive_type", ["[2, 3]", "[6]", "[order]"]),
        ("list --size 8", "diagonal_cycle_type", ["[6, 2]", "[2, 6]", "(2, size - 2)"]),
        ("braces --order 12 --all", "multiplicative_group", ["\"Z/3 × Z/4\"", "C12", "[12]"]),
        ("braces --order 8", "solution_sizes", ["[8, 4]", "[4, 8]", "[4, order]"]),
    ] {
        let usual: serde_json::Value = serde_json::from_str(spellings[0]).unwrap();
        let mut expected = folder.records(&format!("{source} --columns {key}"));
        expected.retain(|row| row[key] == usual);
        assert!(!expected.is_empty(), "{source}");
        for spelling in spellings {
            let query = format!("{source} --where '{key} = {spelling}' --columns {key}");
            assert_eq!(folder.records(&query), expected, "{query}");
        }
    }
}

#[test]
fn a_name_that_nothing_has_is_refused_with_what_to_write() {
    let folder = Folder::new();
    let names = folder.records("list --order 8,9 --columns label,brace");
    let misnamed: Vec<_> = names.iter().filter(|row| row["label"] != row["brace"]).collect();
    assert!(misnamed.iter().any(|row| row["label"].as_str().unwrap().starts_with("9.9.")));
    for row in misnamed {
        let [label, brace] = ["label", "brace"].map(|key| row[key].as_str().unwrap());
        for verb in ["count", "braces"] {
            let query = format!("{verb} --order 8 --where 'brace in [{label}]'");
            folder.fails(&query, 2, &format!("write {brace}"));
        }
    }
    for verb in ["count --where", "count --by", "list --columns", "inspect --columns"] {
        for expression in ["label != 8.4.3", "dual.label in [8.4.1, 8.4.3]"] {
            folder.fails(&format!("{verb} '{expression}' --size 4"), 2, "order 8 has 2 of size 4");
        }
    }
    for verb in ["count --by", "braces --by", "braces --columns"] {
        folder.fails(&format!("{verb} 'brace = 8.8.99' --order 4 --threads 1"), 2, "of size 8");
    }
    folder.fails("count --size 4 --where 'brace = 1024.32.1'", 2, "--columns brace");
    folder.fails("list 8.4.1 --size 0", 2, "no solution has the size 0");
    folder.fails("list --size 4 --columns two_sided", 2, "`p3sols braces` takes it");
    folder.fails("braces --order 4 --by latin", 2, "an invariant of solutions");
    folder.fails("braces --order 6 --where 'multiplicative_group = S3'", 2, "a whole description");
    let cut_short = "non-abelian; centre 1; abelianised Z/2; element orders 2^3";
    let query = format!("braces --order 6 --where 'multiplicative_group = \"{cut_short}\"'");
    folder.fails(&query, 2, "a whole description");
    folder.fails("braces --order 4 --where 'socle_series = [4, 1]'", 2, "write [1, 4]");
}

#[test]
fn a_stored_catalogue_opens_whatever_its_condition_was_taken_to_mean() {
    let folder = Folder::new();
    let empty = folder.ok("list --size 6 --where 'order = 5' --format yaml");
    for condition in ["size + 1 mod 4 = 0", "additive_type = [6]", "brace = 8.4.1"] {
        folder.write("stored.yaml", empty.replace("order = 5", condition));
        assert_eq!(folder.ok("count stored.yaml"), "0 classes\n");
    }
    folder.write("false.yaml", empty.replace("order = 5", "additive_type = [2, 3]"));
    folder.fails("count false.yaml", 1, "claims to be complete");
}

#[test]
fn a_count_says_indecomposable_exactly_where_it_can_hold_no_other() {
    let folder = Folder::new();
    folder.write("trivial.json", r#"{"sigma": [[0, 1], [0, 1]]}"#);
    folder.ok("braces --order 4 --tables -o braces.yaml");
    let says_so = |call: &str| {
        let text = folder.ok(call);
        text.contains("indecomposable solution") || text.contains("indecomposable classes")
    };
    for format in ["text", "latex"] {
        for verb in ["count", "count --by level", "verify"] {
            for source in [
                "--size 3",
                "--order 3",
                "--p 3 --family A1",
                "--group (1,2)",
                "2.2.1",
                "braces.yaml",
            ] {
                assert!(says_so(&format!("{verb} {source} --format {format}")), "{verb} {source}");
            }
            for source in ["trivial.json", "2.2.1 braces.yaml trivial.json", "--set Z/2 --sigma c"]
            {
                assert!(!says_so(&format!("{verb} {source} --format {format}")), "{verb} {source}");
            }
        }
    }
    assert!(says_so("count --size 6 --where square_free") && says_so("braces --order 4 --total"));
    assert!(says_so("count trivial.json --indecomposable"));
    assert_eq!(folder.ok("count --size 3 --format csv"), "size,solutions\n3,1\n");
}

#[test]
fn a_relative_has_the_invariants_of_what_apply_and_braces_give() {
    let folder = folder();
    let keys = ["fingerprint", "label", "orbits", "simple"];
    for source in SOURCES {
        for (relative, operation) in
            [("dual", "dual"), ("retraction", "retract"), ("cable(2)", "cable:2")]
        {
            let columns = keys.map(|key| format!("{relative}.{key}"));
            let ours = folder.records(&format!("list {source} --columns '{}'", columns.join(",")));
            let made =
                folder.records(&format!("apply {operation} {source} --columns {}", keys.join(",")));
            for (ours, made) in ours.iter().zip_eq(&made) {
                assert_eq!(columns.each_ref().map(|key| &ours[key]), keys.map(|key| &made[key]));
            }
        }
    }
    let braces = folder.records("braces --order 8,12 --columns brace,two_sided,left_series");
    for row in folder.records("list --order 8,12 --columns brace,brace.two_sided,brace.left_series")
    {
        let brace = json!({ "brace": row["brace"], "two_sided": row["brace.two_sided"], "left_series": row["brace.left_series"] });
        assert!(braces.contains(&brace), "{row}");
    }
}

#[test]
fn a_count_by_expressions_tallies_their_columns() {
    let folder = folder();
    let keys = [
        "order / size",
        "gcd(size, 6)",
        "brace.two_sided",
        "any(cable(k).simple for k in 2..size)",
    ];
    for source in SOURCES {
        let values = |row: &Value| keys.map(|key| row[key].to_string());
        let listed = folder.records(&format!("list {source} --columns '{}'", keys.join(", ")));
        let counted = folder.records(&format!("count {source} --total --by '{}'", keys.join(",")));
        let counted =
            counted.iter().map(|row| (values(row), row["solutions"].as_u64().unwrap() as usize));
        assert_eq!(listed.iter().map(values).counts(), counted.collect(), "{source}");
    }
    assert_eq!(
        folder.ok("count --size 2..6 --total --by 'size / 4' --format csv"),
        "size / 4,solutions\n1/2,1\n3/4,1\n1,5\n5/4,1\n3/2,10\n"
    );
    folder.fails("count --size 4 --by dual.generators", 2, "how the points are numbered");
    folder.fails("count --size 4 --by 'order / '", 2, "in the expression, at column 8");
    folder.fails("braces --order 4 --by dual.order", 2, "only solutions have relatives");
    folder.ok("list --size 4 --columns 'label,brace,brace.two_sided,dual.size,size/3' -o rows.csv");
    assert!(folder.ok("verify rows.csv").starts_with("Verified 5 solutions"));
}

#[test]
fn comparisons_of_labels_agree_with_the_labels_themselves() {
    let folder = folder();
    folder.ok("apply cable:2 --order 4..9 -o cabled.yaml");
    folder.ok("list --order 16 --size 8 -o eight.yaml");
    let names = ["label", "dual.label", "brace", "retraction.brace", "cable(3).label"];
    let others = names.into_iter().chain(["none", "4.4.1", "8.8.1"]);
    let pairs = names.into_iter().cartesian_product(others).collect_vec();
    let equation = |(left, right): &(&str, &str)| match names.contains(right) {
        true => format!("{left} != none and {left} = {right}"),
        false => format!("{left} = {right}"),
    };
    let equations = pairs.iter().map(equation).join(",");
    let columns = format!("--columns '{},{equations}'", names.join(","));
    for row in folder.records(&format!("list mine.yaml cabled.yaml eight.yaml {columns}")) {
        let value =
            |name: &str| row.get(name).cloned().unwrap_or(json!((name != "none").then_some(name)));
        for pair @ (left, right) in &pairs {
            let is_left_out = names.contains(right) && value(left).is_null();
            assert_eq!(row[equation(pair)], !is_left_out && value(left) == value(right), "{row}");
        }
    }
    // The braces of the other orders, up to 128, would not be computed.
    assert_eq!(
        folder.ok("list --size 8 --where 'brace = 8.8.1' --columns label"),
        "label\n8.8.1\n"
    );
}

#[test]
fn two_that_have_no_name_are_not_taken_for_the_same() {
    let folder = Folder::new();
    for condition in [
        "label = dual.label",
        "label != dual.label",
        "label = brace",
        "brace = dual.brace",
        "brace.brace_fingerprint = dual.brace_fingerprint",
    ] {
        for verb in ["count --where", "count --by", "list --columns"] {
            folder.fails(&format!("{verb} '{condition}' --size 6 --all"), 2, "are both none");
        }
    }
    let count = |query: &str| folder.ok(&format!("count --size 6 --format csv {query}"));
    assert_eq!(count("--all --where 'fingerprint = dual.fingerprint'"), "size,solutions\n6,589\n");
    assert_eq!(
        count("--all --where 'label = dual.label and label != none'"),
        count("--where self_dual")
    );
}

#[test]
fn the_numbers_of_self_dual_solutions_are_the_known_ones() {
    let rows = Folder::new().ok("count --size 8,9 --where self_dual --format csv");
    assert_eq!(rows, "size,solutions\n8,88\n9,8\n");
}

#[test]
fn a_class_counts_for_each_value_of_a_parameter_that_gives_it() {
    let folder = Folder::new();
    let family = "--set 'Z/5' --sigma 'c + a' --let a=0..4";
    let rows =
        folder.ok(&format!("count {family} --where 'let.a != 3' --by 'let.a mod 2' --format csv"));
    assert_eq!(rows, "let.a mod 2,classes,solutions\n0,2,3\n1,1,1\n");
    let rows =
        folder.ok(&format!("list {family} --where 'let.a < 2' --columns let.a,order --format csv"));
    assert_eq!(rows, "let.a,order\n0,1\n1,5\n");
    folder.fails(&format!("count {family} --by let.b"), 2, "no parameter b: they have a");
    folder.fails("count --size 4 --where 'let.a = 1'", 2, "your own formulas");
}

#[test]
fn a_label_or_a_file_without_a_verb_is_inspected() {
    let folder = folder();
    for source in ["8.4.1", "8.4.1 4.4.2 --format json", "mine.yaml"] {
        assert_eq!(folder.ok(source), folder.ok(&format!("inspect {source}")));
    }
    folder.fails("inspekt 8.4.1", 2, "inspect");
}

#[test]
fn the_tables_of_the_cycle_sets_are_inverses_and_are_read_again() {
    let folder = Folder::new();
    let rows = folder.records("list --size 6 --columns sigma,tau,sigma_inverse,tau_inverse");
    for (row, map, x, y) in itertools::iproduct!(&rows, ["sigma", "tau"], 0..6, 0..6) {
        let image = row[map][x][y].as_u64().unwrap() as usize;
        assert_eq!(row[format!("{map}_inverse")][x][image], y);
    }
    for (key, ending) in
        itertools::iproduct!(["sigma_inverse", "tau_inverse"], ["csv", "g", "yaml"])
    {
        folder.ok(&format!("list --size 6 --columns {key} -o table.{ending}"));
        let again = format!("list table.{ending} --columns sigma,tau,sigma_inverse,tau_inverse");
        assert_eq!(folder.records(&again), rows);
    }
}

#[test]
fn a_table_for_people_holds_no_json() {
    let folder = folder();
    let keys = p3sols::invariants().map(|invariant| invariant.key()).join(",");
    let others =
        "formulas,source,sigma,tau_inverse,automorphism_generators,pair,structure_group,made,map";
    for call in [
        format!("list --p 3 --size 9 --columns {keys},{others}"),
        format!("apply retract mine.yaml --columns {keys},{others}"),
        "braces --order 4 --columns left_series,ideal_elements,pairs,add".into(),
        "count --p 3 --by parameters,orbits".into(),
    ] {
        let text = folder.ok(&call);
        assert!(!text.contains(['[', '{', '"']), "{text}");
    }
    assert_eq!(
        folder.ok("list 2.2.1 3.3.1 --columns size,sigma_inverse,generators,dual.orbits"),
        "size  sigma inverse  group generators  dual.orbits\n   2  1 0            (0 1)             2\n      1 0\n\n   \
         3  2 0 1          (0 1 2)           3\n      2 0 1\n      2 0 1\n"
    );
}

#[test]
fn points_count_from_1_on_request_in_text_and_latex() {
    let folder = Folder::new();
    folder.write("flip.g", "YB([[2, 1], [2, 1]], [[2, 1], [2, 1]]);");
    for (call, from_0, from_1) in [
        ("list 2.2.1", "σ_0 = σ_1 = (0 1)", "σ_1 = σ_2 = (1 2)"),
        ("list flip.g --tables", "from 0:\n   1 0", "from 1:\n   2 1"),
        ("list --set Z/2 --sigma c+1 --tables", "from 0:\n   1 0", "from 1:\n   2 1"),
        ("list 2.2.1 --tables --format latex", "0 & 1 & 0", "1 & 2 & 1"),
        ("list 2.2.1 --columns tau_inverse --format latex", "0 & 1 & 0", "1 & 2 & 1"),
        ("list 2.2.1 --columns generators", "(0 1)", "(1 2)"),
        ("inspect 2.2.1 --automorphisms", "⟨(0 1)⟩", "⟨(1 2)⟩"),
        (
            "apply retract 2.2.1",
            "σ_0 = ()\n  by the map 0 ↦ 0, 1 ↦ 0",
            "σ_1 = ()\n  by the map 1 ↦ 1, 2 ↦ 1",
        ),
        ("apply orbits 2.2.1", "(0 1)\n  on the points 0, 1", "(1 2)\n  on the points 1, 2"),
        ("iso 2.2.1 flip.g", "0 ↦ 0, 1 ↦ 1", "1 ↦ 1, 2 ↦ 2"),
        ("braces 2.2.1 --columns socle_elements", "0 1", "1 2"),
    ] {
        for (first, expected) in [from_0, from_1].into_iter().enumerate() {
            let text = folder.ok(&format!("{call} --points-from {first}"));
            assert!(text.contains(expected), "{call}: {text}");
        }
    }
    folder.fails("list 2.2.1 --points-from 1 --format json", 2, "is for text and LaTeX");
    folder.fails("count 2.2.1 --points-from 1", 2, "would have no effect");
}
