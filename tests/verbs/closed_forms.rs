//! The `--p` source.

use crate::common::Folder;
use num_bigint::BigUint;
use serde_json::json;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

/// The Mersenne prime 2¹²⁷⁹ − 1, of 386 digits.
fn huge_prime() -> BigUint {
    (BigUint::from(1u8) << 1279) - 1u8
}

#[test]
fn counts_follow_the_corrected_theorem_and_the_papers_list_its_own() {
    let folder = Folder::new();
    for p in [3u8, 5, 7, 11, 101].map(BigUint::from).into_iter().chain([huge_prime()]) {
        let (square, cube) = (p.pow(2), p.pow(3));
        let small = format!("{square},{square},{}", (&cube + 3u8 * &p) / 4u8);
        let large =
            format!("{cube},{},{}", &square + 3u8 * &p, (&cube + &square + 11u8 * &p + 3u8) / 4u8);
        let by_size = folder.ok(&format!("count --p {p} --all-eps --by size --format csv"));
        assert_eq!(by_size, format!("size,classes,solutions\n{small}\n{large}\n"));
        let [two, three] = [&square + 2u8 * &p, &square + &p - 1u8];
        let by_level = folder.ok(&format!("count --p {p} --by level --format csv"));
        assert_eq!(
            by_level,
            format!("level,classes,solutions\n1,1,1\n2,{two},{two}\n3,{three},{three}\n")
        );
    }
}

#[test]
fn filters_and_parameters_narrow_the_list_and_the_count_alike() {
    let folder = Folder::new();
    let narrowings = [
        ("", 119),
        ("--family b3", 48),
        ("--family b3,A1", 49),
        ("--family all", 119),
        ("--family B3 --k trivial", 6),
        ("--k 0", 7),
        ("--x 5", 2),
        ("--eps 5 --a 2", 3),
        ("--size 49", 49),
        ("--level 1,3", 56),
        ("--size 50", 0),
    ];
    for (narrowing, classes) in narrowings {
        // An empty catalogue is one line, with its header.
        let lines = folder.records(&format!("--p 7 {narrowing}"));
        assert_eq!(
            lines.iter().filter(|line| line.get("size").is_some()).count(),
            classes,
            "{narrowing}"
        );
        assert_eq!(
            folder.ok(&format!("count --p 7 {narrowing}")),
            format!("{classes} classes of indecomposable solutions\n")
        );
    }
    assert_eq!(folder.ok("--p 7 --all-eps --unique"), folder.ok("list --p 7"));
}

#[test]
fn verify_finds_the_classes_and_the_repeats() {
    let folder = Folder::new();
    for (source, solutions, classes, paper) in
        [("3 --brute", 27, 27, 27), ("5 --all-eps", 87, 65, 87), ("7", 119, 119, 209)]
    {
        let report = &folder.records(&format!("verify --p {source}"))[0];
        let found =
            ["verified", "solutions", "classes", "corrected", "paper"].map(|key| &report[key]);
        assert_eq!(json!(found), json!([true, solutions, classes, classes, paper]));
        assert_eq!(report["repeats"].as_array().unwrap().len(), solutions - classes);
    }
}

#[test]
fn large_sizes_are_sampled_and_no_classes_are_claimed() {
    let folder = Folder::new();
    for p in [17u8.into(), huge_prime()] {
        let report = &folder.records(&format!("verify --p {p} --all-eps --samples 3"))[0];
        assert_eq!((&report["method"], report.get("classes")), (&json!("sampled"), None));
    }
    assert_eq!(folder.records("verify --p 17 --family C2 --size 289")[0]["classes"], 17);
}

#[test]
fn eval_is_exact_at_any_size() {
    let folder = Folder::new();
    assert_eq!(
        folder.records("eval --p 7 --family B1 3,14 5,48"),
        [json!({"sigma": [4, 0], "tau": [4, 13]})]
    );
    let (p, last) = (huge_prime(), huge_prime().pow(3) - 1u8);
    let answer = &folder.records(&format!("eval --p {p} --family A3 --x 2 {last} {last}"))[0];
    let [sigma, tau] =
        [p.pow(3) + 1u8 - 4u8 * p.pow(2), 4u8 * p.pow(2) - 3u8].map(|n| n.to_string());
    assert_eq!(*answer, json!({"sigma": [sigma], "tau": [tau]}));
}

#[test]
fn prove_establishes_ten_forms_and_refutes_two_misprints() {
    let rows = Folder::new().records("prove");
    let failing: Vec<_> =
        rows.iter().filter(|row| row["involutive"] != "proved").map(|row| &row["form"]).collect();
    assert_eq!((rows.len(), json!(failing)), (12, json!(["C1", "C2, K = 1"])));
}

#[test]
fn an_endless_list_starts_at_once_and_a_closed_pipe_is_quiet() {
    let folder = Folder::new();
    for format in ["text", "yaml", "jsonl", "csv"] {
        let mut command = folder
            .command(&format!("--p {} --family B3 --all-eps --format {format}", huge_prime()));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        assert!(
            BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap() > 0
        );
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn a_run_that_is_killed_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("out.yaml", "old");
    let mut child = folder.command("--p 1000003 -o out.yaml").spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(300));
    assert!(child.try_wait().unwrap().is_none());
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(folder.read("out.yaml"), "old");
}

#[test]
fn a_catalogue_is_plain_yaml_and_the_same_on_any_number_of_threads() {
    let folder = Folder::new();
    folder.ok("--p 3 --tables -o one.yaml --threads 1");
    assert_eq!(folder.read("one.yaml"), folder.ok("--p 3 --tables --format yaml --threads 3"));
    let catalogue: serde_yaml::Value = serde_yaml::from_str(&folder.read("one.yaml")).unwrap();
    assert_eq!(
        (&catalogue["count"], &catalogue["solutions"][0]["sigma"][4][26]),
        (&27.into(), &0.into())
    );
}

#[test]
fn the_catalogues_of_the_families_take_other_primes() {
    let folder = Folder::new();
    folder.ok("families --p 3,11 -o .");
    assert_eq!(folder.ok("list C1.yaml --columns size --format csv").lines().count(), 1 + 3 + 11);
}

#[test]
fn the_catalogues_of_the_families_are_current() {
    let folder = Folder::new();
    folder.ok("families -o families");
    for family in ["A1", "A2", "A3", "B1", "B2", "B3", "C1", "C2", "size-pq", "size-p2"] {
        let name = format!("families/{family}.yaml");
        let kept =
            std::fs::read_to_string(format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert!(kept == folder.read(&name), "{name} is stale: run `p3sols families -o families`");
    }
}

#[test]
fn a_bad_call_gets_one_sentence_and_no_results() {
    let folder = Folder::new();
    let refusals = [
        ("--p 2", "--order 8"),
        ("--p 561", "p = 561 is not prime"),
        ("--p -7", "not \"-7\""),
        ("--p 7 --family D1", "the families are A1, A2"),
        ("--p 7 --family B3 --x 4", "x = 4 is out of range: in B3 at p = 7 it must be from 1 to 3"),
        ("--p 7 --family B3 --eps 2", "1 or a non-square below 7, such as 3"),
        ("--p 7 --family C2 --k 7", "\"trivial\" or from 0 to 6"),
        ("--p 7 --family B3 --a 1", "B3 has no parameter a: it has eps, x, k"),
        ("--p 7 --a 1 --k 1", "no family has all of the parameters a, k"),
        ("--p 23 --tables", "tables of size 12167 are too large"),
        ("--p 23 --format gap", "tables of size 12167 are too large"),
        ("verify --p 23 --brute", "tables of size 12167 are too large"),
        ("verify --p 7 --size 8", "nothing to verify"),
        ("--p 7 -o p7.docx", "add --format"),
        ("verify --p 13 -o missing/report.txt", "cannot write missing/report.txt"),
        ("count", "no source"),
        ("eval --p 7 --family B2 --x 1 0,0 0,0", "also needs a value for eps, a"),
        ("eval --p 7 --family B1 7,0 0,0", "a point runs from 0,0 to 6,48"),
        ("eval --p 7 --family B1 1 0,0", "1 is no point of Z/7 × Z/49"),
    ];
    for (arguments, expected) in refusals {
        let run = folder.fails(arguments, 2, expected);
        assert_eq!((run.stdout.as_str(), run.stderr.lines().count()), ("", 1), "{arguments}");
    }
}
