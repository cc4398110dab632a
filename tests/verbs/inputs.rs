//! Files as people bring them, from tests/inputs, and all that p3sols itself writes.

use crate::common::{Folder, Run};
use itertools::Itertools;
use serde_json::Value;
use std::fs;
use std::iter::successors;
use std::path::Path;

/// The solutions of spellings.txt.
const SOLUTIONS: [(&str, &str); 7] = [
    ("A", "9c7fe40cfc665ffad86f549d471b4850"),
    ("B", "58c596f373d70c3ea6c1145062c56ff1"),
    ("C", "f97db0126a58ea2f87d12b5021e5f8b1"),
    ("D", "13d526c0bb562205d9bda79ddb5ec507"),
    ("E", "bbc719effaaf39dc3aa490d887303d42"),
    ("F", "ed04ff74f9637199b7d12e4d43bee6c8"),
    ("G", "ad50fc8fc467b74fdfbeb9e0cb74ef1e"),
];

fn input(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs").join(name)).unwrap()
}

fn text_of(name: &str) -> String {
    String::from_utf8(input(name)).unwrap().replace('\r', "")
}

/// The run of `list` on a file, and the fingerprints that it gave.
fn list(folder: &Folder, contents: impl AsRef<[u8]>, flags: &str) -> (Run, String) {
    folder.write("input", contents);
    let run = folder.run(&format!("list input --format jsonl {flags}"));
    let records = run.stdout.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let fingerprints =
        records.filter_map(|record| Some(record["fingerprint"].as_str()?.to_owned())).join(" ");
    (run, fingerprints)
}

#[test]
fn each_input_has_its_expected_outcome() {
    let (folder, mut failures) = (Folder::new(), Vec::new());
    for line in text_of("expected.tsv").lines().skip(1) {
        let (name, outcome, expected, message) = line.split('\t').collect_tuple().unwrap();
        let (run, found) = list(&folder, input(name), "");
        let (is_read, is_said) =
            (run.status == 0 && found == expected, run.stderr.contains(message));
        let is_right = match outcome {
            "read" => is_read,
            "no" => run.status == 1 && is_said,
            "refuse" => run.status == 2 && is_said,
            "read-or-refuse" => is_read || run.status == 2 && is_said,
            "says" => is_said,
            _ => panic!("{outcome}"),
        };
        failures.extend(
            (!is_right).then(|| format!("{name}: exit {}, {found}\n{}", run.status, run.stderr)),
        );
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_spelling_has_its_expected_outcome() {
    let (folder, mut failures) = (Folder::new(), Vec::new());
    let cases = text_of("spellings.txt");
    let cases = cases.split("\n=== ").skip(1).collect_vec();
    assert!(cases.len() > 100);
    for case in cases {
        let (heading, text) = case.split_once('\n').unwrap();
        let (run, found) = list(&folder, format!("{text}\n"), "");
        let outcome = heading.split_once(" | ").unwrap().1;
        let is_right = match outcome.split_once(' ') {
            Some(("no", message)) => run.status == 1 && run.stderr.contains(message),
            Some(("refuse", message)) => run.status == 2 && run.stderr.contains(message),
            _ => {
                let (letters, note) = outcome.split_once("; ").unwrap_or((outcome, ""));
                let fingerprint =
                    |letter| SOLUTIONS.iter().find(|known| known.0 == letter).unwrap().1;
                run.status == 0
                    && found == letters.split(' ').map(fingerprint).join(" ")
                    && run.stderr.contains(note)
            }
        };
        failures.extend(
            (!is_right).then(|| format!("{heading}: exit {}, {found}\n{}", run.status, run.stderr)),
        );
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_flag_chooses_between_cycles_and_tuples() {
    let folder = Folder::new();
    let found = |flags| list(&folder, input("tuples-or-cycles.txt"), flags).1;
    assert_eq!(found("--parentheses tuples"), SOLUTIONS[4].1);
    assert_eq!(found("--parentheses cycles"), list(&folder, "σ_1 = ... = σ_4 = (1 2 3 4)", "").1);
    assert_eq!(list(&folder, input("numpy.txt"), "--parentheses tuples").0.status, 2);
    assert_eq!(list(&folder, input("tuples.txt"), "--parentheses cycles").0.status, 1);
}

#[test]
fn cycles_that_may_be_wrapped_are_never_taken_for_rows() {
    let folder = Folder::new();
    let cycles = |first: usize, last| (first..=last).map(|x| format!("({x},{})", x + 20)).join("");
    let wrapped = format!("{}\n{}", cycles(1, 11), cycles(12, 20));
    let (run, _) = list(&folder, format!("{wrapped}\n").repeat(40), "");
    assert!(run.status == 2 && run.stderr.contains("input:2:1: these cycles may go on"));
    let listed = list(&folder, format!("[ {} ]", [&wrapped; 40].iter().join(",\n")), "").1;
    assert_eq!(listed, list(&folder, format!("σ_1 = ... = σ_40 = {}", cycles(1, 20)), "").1);
    assert_ne!(listed, "");
    // As many lines as points can only be rows.
    let rows = "(1,2,3,4,5,6)\n".repeat(6) + &"(7,8,9,10,11,12)\n".repeat(6);
    assert_eq!(list(&folder, rows, "--as sigma").0.status, 0);
}

/// A table as papers print it, with a letter for its rows.
fn in_cycles(title: &str, letter: &str, table: &[Vec<usize>]) -> String {
    let row = |(x, images): (usize, &Vec<usize>)| {
        let cycle = |start: usize| {
            let orbit = successors(Some(start), |&y| Some(images[y]).filter(|&y| y != start));
            let orbit = orbit.collect_vec();
            let is_first = orbit.iter().min() == Some(&start);
            is_first.then(|| format!("({})", orbit.iter().map(|y| y + 1).join("")))
        };
        format!("{letter}(s{}) = {}\n", x + 1, (0..images.len()).filter_map(cycle).join(""))
    };
    format!("{title}\n{}", table.iter().enumerate().map(row).join(""))
}

#[test]
fn a_cycle_set_as_papers_print_it_is_read_rightly_or_refused() {
    let (folder, mut outcomes) = (Folder::new(), [0, 0]);
    for record in folder.records("--size 6,8 --tables") {
        let sigma: Vec<Vec<usize>> = serde_json::from_value(record["sigma"].clone()).unwrap();
        let inverse = |row: &Vec<usize>| (0..row.len()).sorted_by_key(|&y| row[y]).collect_vec();
        let cycle_set = sigma.iter().map(inverse).collect_vec();
        for (title, letter) in [("", "ψ"), ("A cycle set", "σ")] {
            let text = in_cycles(title, letter, &cycle_set);
            let (run, mut found) = list(&folder, &text, "");
            outcomes[usize::from(run.status == 0)] += 1;
            if run.status == 2 && run.stderr.contains("--as cycle-set-sigma") {
                found = list(&folder, &text, "--as cycle-set-sigma").1;
            }
            assert_eq!(found, record["fingerprint"], "{text}{run:?}");
        }
    }
    assert!(outcomes[0] > 0 && outcomes[1] > outcomes[0], "{outcomes:?}");
}

#[test]
fn the_text_of_list_reads_back() {
    let folder = Folder::new();
    let expected = folder
        .records("--order 8")
        .iter()
        .map(|record| record["fingerprint"].as_str().unwrap().to_owned())
        .join(" ");
    for flags in ["", "--tables"] {
        let (run, found) = list(&folder, folder.ok(&format!("list --order 8 {flags}")), "");
        assert_eq!(found, expected, "{run:?}");
    }
}

#[test]
fn inspect_reads_back_in_every_format() {
    let folder = Folder::new();
    for format in ["yaml", "json", "jsonl", "csv", "gap"] {
        let (run, found) = list(
            &folder,
            folder.ok(&format!("inspect --label 8.4.1 --tables --format {format}")),
            "",
        );
        assert_eq!((run.status, found.as_str()), (0, SOLUTIONS[0].1), "{format}: {run:?}");
        for flags in ["", "--tables"] {
            folder.write(
                "closed",
                folder.ok(&format!("inspect --p 3 --family C1 {flags} --format {format}")),
            );
            assert_eq!(folder.ok("count closed"), "3 classes\n");
        }
    }
}

#[test]
fn an_empty_catalogue_reads_back_in_every_format() {
    let folder = Folder::new();
    for name in ["a.yaml", "a.json", "a.jsonl", "a.csv", "a.g"] {
        folder.ok(&format!("list --order 8 --size 3 -o {name}"));
        assert_eq!(folder.ok(&format!("count {name}")), "0 classes\n");
        // The claim to be complete is still there to be checked.
        folder.write(name, folder.read(name).replace('3', "4").replace("p4sols", "p3sols"));
        folder.fails(&format!("verify {name}"), 1, "complete");
    }
}
