//! Questions about braces: `braces` with conditions, columns and quotients, and `iso` on two braces.

use crate::common::Folder;
use itertools::{Itertools, iproduct};
use p3sols::{Brace, Solution};
use serde_json::{Value, from_value, json};

type Table = Vec<Vec<usize>>;

fn tables(record: &Value) -> [Table; 2] {
    ["add", "mul"].map(|key| from_value(record[key].clone()).unwrap())
}

fn numbers(value: &Value) -> Vec<usize> {
    from_value(value.clone()).unwrap()
}

fn is_homomorphism(from: &Value, to: &Value, map: &[usize]) -> bool {
    tables(from).iter().zip(tables(to)).all(|(from, to)| {
        iproduct!(0..from.len(), 0..from.len()).all(|(a, b)| map[from[a][b]] == to[map[a]][map[b]])
    })
}

#[test]
fn each_brace_has_its_own_name_which_its_solutions_share() {
    let folder = Folder::new();
    let lines = folder.ok("braces --order 16");
    assert!(lines.lines().all_unique() && lines.lines().count() == 1 + 64);
    let of_solutions =
        folder.ok("count --order 16 --by brace,brace_fingerprint --total --format csv");
    let braces =
        folder.records("braces --order 16 --columns brace,brace_fingerprint,solution_count");
    for brace in braces {
        let row = format!(
            "{},{},{}",
            brace["brace"], brace["brace_fingerprint"], brace["solution_count"]
        );
        assert!(of_solutions.lines().contains(&&*row.replace('"', "")), "{row}");
    }
    let unnamed =
        folder.ok("braces --order 8 --all --where 'brace = none' --by solution_count --format csv");
    assert_eq!(unnamed, "order,solution_count,braces\n8,0,16\n");
}

#[test]
fn conditions_and_counts_agree_with_the_columns() {
    let folder = Folder::new();
    let rows = folder.records("braces --order 8,12 --all --columns two_sided,socle,left_nilpotent");
    let expected = rows.iter().filter(|row| row["two_sided"] == false && row["socle_order"] != 1);
    let expected = expected.counts_by(|row| row["left_nilpotent"].clone());
    let query = "braces --order 8,12 --all --where 'not two_sided' --where 'socle > 1'";
    let counted = folder.records(&format!("{query} --by left_nilpotent --total"));
    assert_eq!(counted.len(), 2);
    assert!(counted.iter().all(|row| row["braces"] == expected[&row["left_nilpotent"]]));
    assert!(
        folder
            .ok(&format!("{query} --format yaml"))
            .contains("(only where (not two_sided) and (socle > 1))")
    );
    assert_eq!(
        folder.ok("braces --order 8 --all --where simple --total --format csv"),
        "braces\n0\n"
    );
    folder.fails("braces --order 8 --where two_side", 2, "the nearest is two_sided");
    assert!(folder.ok("invariants --braces").contains("annihilator_order"));
}

#[test]
fn subsets_and_pairs_are_numbered_as_the_tables_are() {
    let folder = Folder::new();
    let columns = "add,mul,socle_elements,annihilator_elements,ideal_elements,pairs,solution_sizes";
    let mut fingerprints = Vec::new();
    for record in folder.records(&format!("braces --order 8,12 --columns {columns}")) {
        let [add, mul] = tables(&record);
        let brace = Brace::new(&add, &mul).unwrap();
        assert_eq!(numbers(&record["socle_elements"]), brace.socle());
        assert_eq!(numbers(&record["annihilator_elements"]), brace.annihilator());
        let ideals = record["ideal_elements"].as_array().unwrap().iter().map(numbers);
        itertools::assert_equal(ideals.sorted(), brace.ideals().sorted());
        let of_pair = |pair: &Value| {
            brace.solution_of_pair(numbers(&pair["x"])[0], &numbers(&pair["k"])).unwrap()
        };
        let solutions = record["pairs"].as_array().unwrap().iter().map(of_pair).collect_vec();
        let sizes = solutions.iter().map(Solution::size).sorted().rev();
        assert_eq!(numbers(&record["solution_sizes"]), sizes.collect_vec());
        fingerprints.extend(solutions.iter().map(|solution| solution.fingerprint().to_string()));
    }
    let listed = folder.ok("list --order 8,12 --columns fingerprint --format csv");
    itertools::assert_equal(listed.lines().skip(1).sorted(), fingerprints.iter().sorted());
}

#[test]
fn each_quotient_comes_with_its_ideal_and_its_map() {
    let folder = Folder::new();
    let whole = &folder.records("braces 8.4.1 --columns add,mul,ideal_count")[0];
    let quotients = folder.records("braces 8.4.1 --quotients --tables");
    assert_eq!(whole["ideal_count"], quotients.len());
    for quotient in &quotients {
        let map = numbers(&quotient["map"]);
        assert!(is_homomorphism(whole, quotient, &map));
        assert_eq!(
            numbers(&quotient["ideal"]),
            map.iter().positions(|&image| image == 0).collect_vec()
        );
    }
}

#[test]
fn iso_takes_two_braces_in_the_numbering_of_their_files() {
    let folder = Folder::new();
    let braces =
        folder.records("braces --order 8 --all --where 'additive = [2, 2, 2]' --columns add,mul");
    for (index, brace) in braces.iter().enumerate() {
        let [add, mul] = tables(brace).map(|table| {
            (0..8)
                .map(|a| (0..8).map(|b| (table[(a + 5) % 8][(b + 5) % 8] + 3) % 8).collect())
                .collect::<Table>()
        });
        let shifted = json!({"add": add, "mul": mul});
        folder.write("a.json", shifted.to_string());
        folder.write("b.json", brace.to_string());
        folder.write("c.json", braces[(index + 1) % braces.len()].to_string());
        let map = numbers(&folder.records("iso a.json b.json")[0]["map"]);
        assert!(map.iter().all_unique() && is_homomorphism(&shifted, brace, &map));
        folder.fails("iso a.json c.json", 1, "Not isomorphic");
    }
    folder.ok("braces 3.3.1 --tables -o three.yaml");
    folder.ok("iso three.yaml 3.3.1");
}

#[test]
fn what_the_record_of_a_brace_states_is_checked() {
    let folder = Folder::new();
    let keys = p3sols::brace_invariants().map(|invariant| invariant.key()).collect_vec();
    let truth =
        folder.records(&format!("braces 8.4.1 --columns add,mul,{}", keys.join(","))).remove(0);
    folder.write("true.json", truth.to_string());
    assert!(!folder.run("verify true.json").stderr.contains("not checked"));
    folder.ok("braces true.json --all");
    for key in keys {
        let mut record = truth.clone();
        record[key] = record[key].as_bool().map_or(json!(77), |truth| json!(!truth));
        folder.write("false.json", record.to_string());
        for command in ["braces false.json --all", "verify false.json"] {
            folder.fails(command, 1, &format!("gives {key} as"));
        }
    }
}

#[test]
fn a_brace_without_tables_has_nothing_guessed() {
    let folder = Folder::new();
    let row = |x: usize| (0..26).map(|y| y ^ usize::from(x / 2 == y / 2)).collect_vec();
    folder.write("flips.json", json!({"sigma": (0..26).map(row).collect_vec()}).to_string());
    let record = &folder.records("braces flips.json")[0];
    assert_eq!(record["order"], 8192);
    for key in
        ["multiplicative_group", "automorphisms", "solution_count", "brace", "brace_fingerprint"]
    {
        assert_eq!(record[key], "not computed");
    }
    folder.fails("braces flips.json --where simple", 2, "needs simple, which is not computed");
    folder.fails("braces flips.json flips.json --total", 2, "cannot be counted");
    folder.fails("apply solution flips.json", 2, "tables are built up to order 5000");
}

#[test]
fn braces_are_of_the_orders_asked_for_whichever_method_finds_them() {
    let folder = Folder::new();
    for ([first, second], size) in [([8, 9], 4), ([48, 72], 6), ([9, 27], 2)] {
        let call = format!("braces --order {first},{second} --size {size} --format yaml");
        let catalogue = folder.ok(&call);
        let ending = format!("of order {first}, {second} (only size {size})");
        assert!(catalogue.contains(&ending), "{catalogue}");
    }
}
