//! The rows of queries, labels, constructions, formulas and large tables.

use crate::measure::{Bench, print_ratio};
use crate::timing::both_in_turn;

const BUILT_IN: &str = "verify --p 13 --family C1 --a 1";

pub fn run(bench: &Bench) {
    let pair = |name, ours: &str, against: &str| {
        if bench.wants(name, false) {
            let runs = both_in_turn(|| bench.run(ours), || bench.run(against));
            print_ratio(name, runs.each_ref());
        }
    };
    pair(
        "a query on `simple` over orders 2..127, against listing them",
        "list --order 2..127 --where simple",
        "list --order 2..127",
    );
    pair(
        "self-dual solutions of sizes 2..24 counted, against the digest of those sizes",
        "count --size 2..24 --where self_dual",
        "count --size 2..24 --digest",
    );
    write_formula(bench);
    pair(
        "a formula of size 2,197 verified, against its built-in family",
        "verify formula.yaml",
        BUILT_IN,
    );
    bench.write("size-p2.yaml", include_str!("../../families/size-p2.yaml"));
    bench.command("count size-p2.yaml --let p=7", true);
    if bench.wants("inspect size-16.json", false) {
        let record = first_record(bench, "list 1024.16.3000");
        bench.write("size-16.json", &serde_json::json!({ "sigma": record["sigma"] }).to_string());
        bench.command("inspect size-16.json", false);
    }
    like_parts(bench, "involution-2000.json", 2000, |_, y| y ^ 1);
    like_parts(bench, "flips-200.json", 400, |x, y| y ^ usize::from(x / 2 == y / 2));
    like_parts(bench, "trivial-8000.json", 8000, |_, y| y);
}

fn first_record(bench: &Bench, arguments: &str) -> serde_json::Value {
    let output = bench.p3sols(&format!("{arguments} --format jsonl")).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The formulas of the built-in solution, without its family.
fn write_formula(bench: &Bench) {
    let record = first_record(bench, &BUILT_IN.replace("verify", "list"));
    bench.write("formula.yaml", &record["formulas"].to_string());
}

fn like_parts(bench: &Bench, name: &str, size: usize, sigma: fn(usize, usize) -> usize) {
    let arguments = format!("inspect {name}");
    if bench.wants(&arguments, false) {
        let rows: Vec<Vec<_>> =
            (0..size).map(|x| (0..size).map(|y| sigma(x, y)).collect()).collect();
        bench.write(name, &format!("{{\"sigma\": {}}}", serde_json::to_string(&rows).unwrap()));
        bench.command(&arguments, false);
    }
}
