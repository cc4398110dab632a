//! `apply`, and what `inspect` gives on request.

use crate::common::Folder;
use itertools::{Itertools, iproduct};
use serde_json::{Value, from_value, json};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

type Table = Vec<Vec<usize>>;

fn sigma(record: &Value) -> Table {
    from_value(record["sigma"].clone()).unwrap()
}

fn respects(from: &Table, to: &Table, map: &[usize]) -> bool {
    iproduct!(0..from.len(), 0..from.len()).all(|(x, y)| map[from[x][y]] == to[map[x]][map[y]])
}

/// The standard output of the second command, fed by the first. Both must succeed.
fn piped(folder: &Folder, first: &str, second: &str) -> String {
    let mut source = folder.command(first).stdout(Stdio::piped()).spawn().unwrap();
    let output = folder.command(second).stdin(source.stdout.take().unwrap()).output().unwrap();
    assert!(source.wait().unwrap().success() && output.status.success(), "{first}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_operation_pipes_into_other_verbs_and_says_how_it_was_made() {
    let folder = Folder::new();
    for (operation, size, count) in [
        ("retract", 2, 1),
        ("dual", 4, 1),
        ("cable:-3", 4, 1),
        ("product:2.2.1", 8, 1),
        ("union:2.2.1", 6, 1),
        ("orbits", 4, 1),
        ("quotients", 4, 3),
        ("subsolutions", 4, 1),
        ("solution", 4, 1),
    ] {
        let command =
            format!("apply {operation} --order 4 --size 4 --level 2 --where 'additive_type = [4]'");
        let records = folder.records(&command);
        assert_eq!((records.len(), &records[0]["size"]), (count, &json!(size)), "{operation}");
        assert!(operation.starts_with(records[0]["made"]["by"].as_str().unwrap()));
        let sizes = piped(&folder, &command, "list - --columns size --format csv");
        assert_eq!(sizes.lines().nth(1), Some(&*size.to_string()));
        piped(&folder, &command, "verify -");
        assert!(folder.ok(&format!("{command} --format text")).contains(" of "));
    }
    for ending in ["yaml", "json", "jsonl", "csv", "g"] {
        folder.ok(&format!("apply quotients --size 4 -o made.{ending}"));
        folder.ok(&format!("verify made.{ending}"));
        assert_eq!(folder.ok(&format!("count made.{ending}")), "7 classes among 13 solutions\n");
    }
}

#[test]
fn quotients_and_subsolutions_carry_their_maps() {
    let folder = Folder::new();
    folder.ok("apply union:2.2.1 4.4.1 -o whole.yaml");
    let whole = sigma(&folder.records("list whole.yaml")[0]);
    for operation in ["retract", "quotients", "orbits", "subsolutions"] {
        let records = folder.records(&format!("apply {operation} whole.yaml"));
        let maps =
            records.iter().map(|record| from_value::<Vec<usize>>(record["map"].clone()).unwrap());
        assert!(!records.is_empty() && maps.clone().all_unique());
        for (record, map) in records.iter().zip(maps) {
            assert!(record["made"]["from"].as_str().unwrap().starts_with("whole.yaml"));
            assert!(match operation {
                "retract" | "quotients" => respects(&whole, &sigma(record), &map),
                _ => respects(&sigma(record), &whole, &map),
            });
        }
    }
}

#[test]
fn the_laws_hold_through_files() {
    let folder = Folder::new();
    let tables = |command: &str| folder.records(command).iter().map(sigma).collect_vec();
    folder.ok("apply dual --size 6 -o dual.yaml");
    assert_eq!(tables("apply dual dual.yaml"), tables("list --size 6"));
    folder.ok("apply cable:2 --size 6 -o doubled.yaml");
    assert_eq!(tables("apply cable:5 doubled.yaml"), tables("apply cable:10 --size 6"));
    let huge = format!("apply cable:-{} --size 6", "59".to_owned() + &"9".repeat(80));
    assert_eq!(tables(&huge), tables("list --size 6"));
    let sizes = folder.ok("apply quotients --size 4 --where simple --columns size --format csv");
    assert_eq!(sizes, "size\n4\n1\n4\n1\n");
}

#[test]
fn exponentially_many_results_stream_in_one_order_on_any_threads() {
    let folder = Folder::new();
    let trivial = |size: usize| json!({"sigma": vec![Vec::from_iter(0..size); size]}).to_string();
    folder.write("30.json", trivial(30));
    for operation in ["quotients", "subsolutions"] {
        let mut command =
            folder.command(&format!("apply {operation} 30.json --columns size --format csv"));
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(500).count(), 500);
        assert!(child.wait().unwrap().success());
    }
    folder.write("6.json", trivial(6));
    let [one, three] = [1, 3]
        .map(|threads| folder.ok(&format!("apply quotients 6.json 6.json --threads {threads}")));
    assert!(one == three && one.ends_with("count: 406\n"));
}

#[test]
fn a_brace_of_a_file_gives_its_full_solution_in_the_numbering_of_the_file() {
    let folder = Folder::new();
    // Z/4 with a·b = a + b + 2ab, where the number n stands for n − 1.
    let table = |f: fn(usize, usize) -> usize| {
        (3..7).map(|a| (3..7).map(|b| (f(a, b) + 1) % 4).collect()).collect::<Table>()
    };
    let brace = json!({"add": table(|a, b| a + b), "mul": table(|a, b| a + b + 2 * a * b)});
    folder.write("b.json", brace.to_string());
    assert_eq!(sigma(&folder.records("apply solution b.json")[0]), table(|a, b| b + 2 * a * b));
    folder.ok("braces --order 8 --all --tables -o all.yaml");
    assert_eq!(folder.records("apply solution all.yaml").len(), 27);
}

#[test]
fn a_bad_operation_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("mine.json", json!({"sigma": vec![Vec::from_iter(0..91); 91]}).to_string());
    for (arguments, cause) in [
        ("mirror 2.2.1", "the operations are retract"),
        ("dual:2 2.2.1", "the operations are retract"),
        ("cable 2.2.1", "needs an integer"),
        ("cable:1.5 2.2.1", "needs an integer"),
        ("product: 2.2.1", "a second file or label"),
        ("union:missing.g 2.2.1", "cannot read missing.g"),
        ("union:- -", "only one of the two"),
        ("dual", "no source"),
        ("product:mine.json mine.json", "has 8281 points, and the limit is 8192"),
        ("union:mine.json 2.2.1 -o mine.json", "mine.json"),
    ] {
        folder.fails(&format!("apply {arguments}"), 2, cause);
    }
}

#[test]
fn inspect_gives_automorphisms_the_pair_and_the_structure_group() {
    let folder = Folder::new();
    let flags = "--automorphisms --pair --structure-group";
    for record in folder.records(&format!("inspect --size 4,6 --tables {flags}")) {
        let sigma = sigma(&record);
        let permutations = |value: &Value| from_value::<Table>(value.clone()).unwrap();
        let order = |generators: &Table| {
            let mut elements = vec![Vec::from_iter(0..sigma.len())];
            for next in 0.. {
                let Some(element) = elements.get(next).cloned() else { break };
                for generator in generators {
                    let product = element.iter().map(|&x| generator[x]).collect_vec();
                    elements.extend((!elements.contains(&product)).then_some(product));
                }
            }
            elements.len()
        };
        let automorphisms = permutations(&record["automorphism_generators"]);
        assert!(automorphisms.iter().all(|map| respects(&sigma, &sigma, map)));
        assert_eq!(record["automorphisms"], order(&automorphisms));
        let k = permutations(&record["pair"]["k_generators"]);
        assert!(k.iter().all(|element| element[0] == 0) && record["pair"]["x"] == json!(sigma[0]));
        assert_eq!(record["pair"]["k_order"], order(&k));
        assert_eq!(record["order"], order(&[k.clone(), sigma.clone()].concat()));
        assert_eq!(record["order"], order(&k) * sigma.len());
        let relations = permutations(&record["structure_group"]["relations"]);
        assert_eq!(2 * relations.len(), sigma.len() * (sigma.len() - 1));
        assert!(relations.iter().all(|r| (sigma[r[0]][r[1]], sigma[r[2]][r[3]]) == (r[2], r[0])));
    }
    folder.ok(&format!("inspect --size 4 --tables {flags} -o all.yaml"));
    folder.ok("verify all.yaml");
    assert!(piped(&folder, "apply union:1.1.1 1.1.1", "inspect - --pair").contains("(x, K): none"));
}

#[test]
fn a_range_of_cablings_gives_each_in_turn() {
    let folder = Folder::new();
    let made = |ks: &str| folder.records(&format!("apply cable:{ks} 12.6.1 --columns made,sigma"));
    assert_eq!(made("-1..2,5"), ["-1", "0", "1", "2", "5"].map(made).concat());
    folder.fails("apply cable:3..1 12.6.1", 2, "write 1..3");
    folder.fails("apply cable:1.. 12.6.1", 2, "as in cable:2 or cable:1..3");
}
