//! A user's formulas as the source of each verb, from flags and from files.

use crate::common::Folder;
use itertools::Itertools;
use serde_json::{Value, json};

const SQUARES: &str = "--set 'Z/p x Z/p' --sigma '(c1 + a*(c2 - b2)^2, c2 + 1)'";

/// The paper's B2, with its range for ε.
const B2: &str = "\
set: Z/p x Z/p^2
sigma: (c1 + x(b2 + c2), c2 + x + p(ax c1 + εx(b1 + b2c2) + (a - ε)(xC(b2, 2) + c2C(x, 2))))
let: {p: 5, eps: 1 or any non-square mod p, a: 0..p-1, x: 1..2}
";

#[test]
fn count_and_inspect_sort_a_family_as_the_classification_does() {
    let folder = Folder::new();
    folder.write("b2.yaml", B2);
    assert!(folder.ok("count --p 5 --family B2 --all-eps").starts_with("20 classes among 30 "));
    assert_eq!(folder.ok("count b2.yaml"), "20 classes among 30 solutions\n");
    let columns = "--columns label,family,parameters,sigma";
    assert_eq!(
        folder.records(&format!("inspect b2.yaml --let p=3 --let x=1 {columns}")),
        folder.records(&format!("inspect --p 3 --family B2 {columns}"))
    );
    let text = folder.ok(&format!("inspect {SQUARES} --let p=3,a=1"));
    assert!(
        text.starts_with("the formula (p = 3, a = 1)\n") && text.contains("(2, 2) ↦ "),
        "{text}"
    );
}

#[test]
fn records_carry_the_formulas_and_read_back() {
    let folder = Folder::new();
    let source = format!("{SQUARES} --let p=3..5 --let a=-1..1");
    let records = folder.records(&format!("list {source}"));
    assert_eq!(records[3]["parameters"], json!({"p": 5, "a": -1}));
    assert_eq!(
        records[3]["formulas"],
        json!({"set": "Z/5 x Z/5", "sigma": "(c1 - (c2 - b2)^2, c2 + 1)"})
    );
    let essence = |source: &str| {
        let records = folder.records(&format!("list {source} --tables"));
        records
            .iter()
            .map(|r| ["parameters", "formulas", "sigma"].map(|key| r[key].clone()))
            .collect_vec()
    };
    for ending in ["yaml", "json", "jsonl", "csv", "g"] {
        for tables in ["", "--tables"] {
            folder.ok(&format!("list {source} {tables} -o f.{ending}"));
            assert_eq!(essence(&format!("f.{ending}")), essence(&source), "{ending} {tables}");
            assert_eq!(folder.run(&format!("verify f.{ending}")).stderr, "");
            assert_eq!(folder.ok(&format!("prove f.{ending}")).matches(": proved").count(), 6);
        }
    }
    let yaml = folder.read("f.yaml");
    folder.write("changed.yaml", yaml.replacen("c2 + 1", "c2 + 2", 1));
    folder.fails("verify changed.yaml", 1, "the tables are not those of its formulas");
    // A record's numbers are in its formulas, so no flag may rename them.
    folder.ok(&format!("list {source} -o f.yaml"));
    for verb in ["count", "prove"] {
        folder.fails(
            &format!("{verb} f.yaml --let p=7"),
            2,
            "no formula of the input has the parameter p",
        );
    }
    folder.write("shift.yaml", "set: Z/p\nsigma: c + 1\n");
    assert_eq!(essence("f.yaml shift.yaml --let p=7")[..6], essence(&source));
    folder.fails("count f.yaml shift.yaml --let p=7", 0, "let p is left out");
}

#[test]
fn the_catalogues_of_the_families_read_back_as_formulas() {
    let folder = Folder::new();
    for family in ["A1", "A2", "A3", "B1", "B2", "B3", "C1", "C2"] {
        let path = format!("{}/families/{family}.yaml", env!("CARGO_MANIFEST_DIR"));
        let catalogue: Value =
            serde_yaml::from_str(&std::fs::read_to_string(&path).unwrap()).unwrap();
        let tables = |source: &str| {
            let rows = folder.ok(&format!("list {source} --columns sigma,tau --format jsonl"));
            rows.lines().map(String::from).sorted().collect_vec()
        };
        let small = |record: &&Value| record["size"].as_u64().unwrap() < 100;
        let records = catalogue["solutions"].as_array().unwrap();
        let specific = records.iter().filter(small).map(|record| &record["formulas"]).collect_vec();
        folder.write("specific.yaml", serde_yaml::to_string(&specific).unwrap());
        assert!(
            tables("specific.yaml") == tables(&format!("--p 3,5,7 --family {family} --size 1..99"))
        );
        let forms = &catalogue["general"]["forms"];
        folder.write("general.yaml", serde_yaml::to_string(forms).unwrap());
        assert!(tables("general.yaml --let p=3") == tables(&format!("--p 3 --family {family}")));
        let proofs = folder.records(&format!("prove {}", shlex::try_quote(&path).unwrap()));
        assert_eq!(proofs.len(), 2 * forms.as_array().unwrap().len() + records.len());
    }
}

#[test]
fn verify_gives_each_failing_member_its_witness() {
    let folder = Folder::new();
    let run = folder.fails(
        "verify --set Z/n --sigma 'c + 1 + 2C(b, 2)*a' --let n=4 --let a=0..1",
        1,
        "(n = 4, a = 1)",
    );
    assert!(!run.stdout.contains("a = 0"), "{run:?}");
    folder.fails("list --set 'Z/3 x Z/9' --sigma '(c1, c2 + b1)'", 1, "σ_(3, 0)(0, 0) = (0, 3)");
    folder.write(
        "f.yaml",
        "name: mine\nset: Z/n\nsigma: c + 2\nlet: n=3..4\nindecomposable: true\ntua: b\n",
    );
    let run =
        folder.fails("verify f.yaml", 1, "(mine: n = 4): the file gives indecomposable as true");
    assert!(run.stderr.contains("not checked: tua"), "{run:?}");
}

#[test]
fn no_formula_of_a_file_is_passed_over_in_silence() {
    let folder = Folder::new();
    for (file, status, expected) in [
        ("set: Z/3\nsigma: c + 1\nσ: c\n", 2, "sigma and σ state the same map"),
        ("set: Z/3\nsigma: c + 1\ntau: b - 1\nτ: b\n", 2, "tau and τ state the same map"),
        ("set: Z/3\nlambda: c\nλ: 2c\n", 2, "lambda and λ state the same map"),
        ("formulas: {set: Z/3, sigma: c + 1}\nlet: {a: 1}\n", 0, "not used: let"),
        ("formulas: {set: Z/3, sigma: c + 1}\nset: Z/4\n", 0, "not used: set"),
        ("set: Z/3\nsigma: c + 1\nbrace: Z/3\nlambda: c^2\n", 0, " lambda"),
    ] {
        folder.write("f.yaml", file);
        folder.fails("verify f.yaml", status, expected);
        folder.fails("prove f.yaml", status, expected);
    }
}

#[test]
fn lambda_gives_braces_and_their_solutions() {
    let folder = Folder::new();
    let trivial = folder.records("braces --set '(Z/3)^2' --lambda '(c1, c2)'");
    assert_eq!(
        (&trivial[0]["automorphisms"], &trivial[0]["solution_count"]),
        (&json!(48), &json!(0))
    );
    let labels = |source: &str| {
        folder
            .ok(&format!("list {source} --columns label"))
            .lines()
            .map(String::from)
            .sorted()
            .collect_vec()
    };
    folder.write("f.yaml", "set: Z/27\nlambda: c(1 + 3b)\n");
    for source in ["f.yaml", "--set Z/27 --lambda 'c(1 + 3b)'"] {
        assert_eq!(labels(source), labels("--p 3 --family A2"));
        assert_eq!(folder.records(&format!("braces {source} --all"))[0]["solution_count"], 2);
    }
    folder.fails("braces --set Z/3 --lambda 2c", 1, "λ is not multiplicative");
}

#[test]
fn prove_has_three_answers_and_eval_repeats_a_counterexample() {
    let folder = Folder::new();
    assert_eq!(
        folder.records(&format!("prove {SQUARES}"))[0]["scope"],
        "every odd prime p and all integers a"
    );
    let misprint = "--set '(Z/p)^3' --sigma '(c1 + c2 + C(b3, 2), c2 + b3 + c3, c3 + 1)' \
                    --tau '(b1 - b2 + C(c3 + 1, 2) - 1, b2 - b3 - c3, b3 - 1)'";
    folder.fails(
        &format!("prove {misprint}"),
        1,
        "but r((0, 0, 1), (2, 0, 2)) = ((2, 0, 0), (2, 0, 0))",
    );
    let images = folder.records(&format!("eval {misprint} --let p=3 0,0,1 2,0,2"));
    assert_eq!(images, [json!({"sigma": [2, 0, 0], "tau": [2, 0, 0]})]);
    let fermat = folder.fails("prove --set Z/p --sigma 'c^p + 1' --tau 'b - 1'", 2, "not proved: ");
    assert!(!fermat.stdout.contains("false"));
    assert_eq!(
        folder.ok("eval --set Z/p^3 --sigma 'c + 2 + 2p(b + c) + 2p²bc' --let p=2^61-1 5 7"),
        folder.ok("eval --p 2305843009213693951 --family A2 --x 2 5 7")
    );
}

#[test]
fn what_may_mean_a_function_is_refused() {
    let folder = Folder::new();
    let (set, sigma) = ("Z/p x Z/p", "(c1 + 1, c2 + f(c1 + b1))");
    let flags = format!("--set '{set}' --sigma '{sigma}'");
    folder.fails(&format!("prove {flags}"), 2, "write f*(…)");
}

#[test]
fn members_with_functions_and_matrices_read_back_and_verify() {
    let folder = Folder::new();
    folder.ok("families --p 3 -o .");
    for source in [
        "size-p2.yaml --let p=2",
        "--set 'Z/3 x Z/2' --tau-inverse '(c1 + 1, c2 + Φ(b1, c1))' --let 'Φ: Z/3 x Z/3 -> Z/2' \
         --such-that 'Φ(s + 1, t + 1) = Φ(s, t) for s, t in Z/3'",
        "--set '(Z/2)^k' --sigma 'A*b + B*c + v' --let 'k = 2, A in M_2(Z/2), v = (1, 0)' \
         --let 'B = [[0, 1], [1, 1]]' --search",
    ] {
        let essence =
            |source: &str| folder.records(&format!("list {source} --columns sigma,let.p"));
        let tables = |source: &str| folder.records(&format!("list {source} --columns sigma"));
        let expected = tables(source);
        assert!(!expected.is_empty(), "{source}");
        for (name, flags) in
            [("f.yaml", ""), ("f.json", "--tables"), ("f.jsonl", ""), ("f.g", ""), ("f.csv", "")]
        {
            folder.ok(&format!("list {source} {flags} -o {name}"));
            assert_eq!(tables(name), expected, "{source} in {name}");
            assert_eq!(folder.run(&format!("verify {name}")).status, 0, "{source} in {name}");
        }
        if source.starts_with("size") {
            assert_eq!(essence("f.yaml"), essence(source));
        }
    }
}

#[test]
fn a_search_passes_over_what_is_no_solution() {
    let folder = Folder::new();
    let ansatz = "--set Z/8 --sigma 'u*c+v*b+1' --let u=0..7 --let v=0..7";
    folder.fails(&format!("count {ansatz}"), 1, "--search");
    let is_solution = |&(u, v): &(usize, usize)| {
        let rows = (0..8).map(|b| (0..8).map(|c| (u * c + v * b + 1) % 8).collect_vec());
        p3sols::Solution::from_sigma(&rows.collect_vec()).is_ok()
    };
    let expected = (0..8).cartesian_product(0..8).filter(is_solution).collect_vec();
    let found = folder.records(&format!("list {ansatz} --search --columns let.u,let.v"));
    let pair =
        |row: &Value| ["let.u", "let.v"].map(|key| row[key].as_u64().unwrap() as usize).into();
    assert_eq!(found.iter().map(pair).collect::<Vec<(_, _)>>(), expected);
    let run = folder.run(&format!("count {ansatz} --search"));
    assert!(run.stderr.contains(&format!("{} of 64 members", 64 - expected.len())), "{run:?}");
}

#[test]
fn a_file_takes_conditions_and_queries_on_parameters_that_only_some_families_have() {
    let folder = Folder::new();
    folder.ok("families --p 3 -o .");
    let members =
        |flags: &str| folder.records(&format!("list size-p2.yaml {flags} --columns let.p")).len();
    assert_eq!(members(""), 1 + 3 * 8 + 6);
    assert_eq!(members("--where 'let.α = 1'"), 6);
    assert_eq!(members("--where 'let.f = [0, 1, 1]'"), 3 + 1);
    assert_eq!(members("--such-that 's = 0'"), 1 + 8 + 6);
    assert_eq!(members("--let 'f = [0, 1, 2]'"), 1 + 3);
    assert_eq!(members("--let 'f(t) = t^2'"), 1 + 3 + 1);
    folder.fails("count size-p2.yaml --where 'let.z = 1'", 2, "no parameter z");
    folder.fails("count size-p2.yaml --such-that 'z = 1'", 2, "z = 1");
    assert_eq!(folder.ok("prove size-p2.yaml --let p=2..").matches(": proved").count(), 3);
}

#[test]
fn a_stored_mod_keeps_its_whole_sums() {
    let folder = Folder::new();
    let source = "--set 'Z/4 x Z/4' --sigma '(c1 + ((1 + c2 - b2) mod 2), c2 + 1)'";
    folder.ok(&format!("list {source} -o new.yaml"));
    let new = folder.read("new.yaml");
    assert!(new.contains("(1 + c2 - b2) mod 2"), "{new}");
    folder.write("old.yaml", new.replace("(1 + c2 - b2) mod 2", "1 + c2 - b2 mod 2"));
    let table = |source: &str| folder.ok(&format!("list {source} --columns sigma --format csv"));
    assert_eq!([table("new.yaml"), table("old.yaml")], [table(source), table(source)]);
    folder.write("own.yaml", "formulas: {set: Z/4, sigma: c + 1 mod 2}\n");
    folder.fails("list own.yaml", 2, "write (c + 1) mod 2 or c + (1 mod 2)");
    folder.write("own.yaml", "size: 3\nformulas: {set: Z/3, sigma: c mod 3 + 1}\n");
    folder.fails("verify own.yaml", 2, "write c mod (3 + 1) or (c mod 3) + 1");
}

#[test]
fn every_verb_decides_whether_a_map_is_well_defined_or_leaves_it_open() {
    let folder = Folder::new();
    for (term, status, expected) in [
        ("floor(b/3/3)", 1, "not well defined"),
        ("C(b,104)", 1, "not well defined"),
        ("floor(b/10^9)", 2, "open whether the map is well defined"),
    ] {
        let sigma = format!("--set Z/3 --sigma 'c + 1 + {term}'");
        for verb in ["verify", "list", "count", "inspect", "prove", "eval 0 0"] {
            folder.fails(&format!("{verb} {sigma}"), status, expected);
        }
        folder.write("f.yaml", format!("set: Z/3\nsigma: c + 1\ntau: b - 1 + {term}\n"));
        folder.fails("verify f.yaml", status, expected);
        folder.fails(&format!("braces --all --set Z/3 --lambda 'c + {term}'"), status, expected);
    }
}

#[test]
fn bad_calls_name_their_cause() {
    let folder = Folder::new();
    folder.write("f.yaml", "set: Z/4\nsigma: c + + 1\n");
    for (arguments, expected) in [
        ("list f.yaml", "f.yaml:1:1: entry 1: sigma, column 5"),
        ("list --sigma c", "formulas need a set"),
        ("count --set Z/p --sigma c", "p has no value"),
        ("verify --set Z/p^3 --sigma c --let p=101", "prove and eval work at any size"),
        ("list --set Z/3 --sigma c --p 3", "cannot be used with"),
        ("list --set Z/3 --sigma c f.yaml", "cannot be used with"),
        ("list --order 8 --let a=1", "cannot be used with"),
        ("braces --all --set Z/3 --sigma c", "this needs lambda"),
        ("eval --set Z/p --sigma c --let p=3..5 0 0", "a single value"),
        ("eval --set Z/3 --sigma c 0 3", "3 is no point of Z/3"),
    ] {
        folder.fails(arguments, 2, expected);
    }
}
