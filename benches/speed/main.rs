//! What the release binary costs, as a table. No time makes it fail.
//!
//! `cargo bench` runs the quick rows, `cargo bench -- all` the long ones too, `cargo bench -- WORD`
//! those whose name has the word, and `cargo bench -- --exact NAME` the one of that name. GAP runs side
//! by side if it is on the path or `P3SOLS_GAP` names it. [`baseline`] compares two builds.

mod against_gap;
mod baseline;
mod measure;
mod python;
mod questions;
mod timing;

use itertools::Itertools;
use measure::{Bench, print_ratio, print_time};
use p3sols::{ClosedForm, Family, OddPrime, Parameters};
use timing::in_turn;

/// The arguments of each row, and whether it is a long one.
const COMMANDS: [(&str, bool); 24] = [
    ("verify --p 7", false),
    ("verify --p 11", false),
    ("verify --p 13", true),
    ("count --order 2..107", false),
    ("count --order 128", true),
    ("count --order 192 --threads 1", true),
    ("count --order 192 --threads 2", true),
    ("count --order 243", false),
    ("count --order 625", false),
    ("count --order 2..255", true),
    ("list --order 64 -o 64.yaml.gz", false),
    ("list --order 128 --level 1 -o 128.yaml", true),
    ("count --size 2..23", false),
    ("count --size 2..31", true),
    ("count --size 36", true),
    ("count --size 44", true),
    ("list --size 16 -o 16.yaml.gz", false),
    ("count --order 128 --size 8", false),
    ("count --size 1..9 --all", false),
    ("count --size 11 --all", true),
    ("count --size 12 --all", true),
    ("count --size 10 --all --digest", true),
    ("list --size 9 --all -o all-9.jsonl", true),
    ("apply quotients --size 16 -o quotients.jsonl", false),
];

/// These take many minutes, so each runs once, and only if it is named in full.
const LONGEST: [&str; 3] =
    ["count --size 40", "count --size 32", "count --size 13 --all --checkpoint all-13"];

fn main() {
    let bench = Bench::new();
    commands(&bench);
    for p in [7, 11] {
        let arguments = format!("iso {0}-1.json {0}-2.json", p * p * p);
        if bench.wants(&arguments, false) {
            for seed in [1, 2] {
                let record = serde_json::json!({ "sigma": relabelled_solution(p, seed) });
                bench.write(&format!("{}-{seed}.json", p * p * p), &record.to_string());
            }
            bench.command(&arguments, false);
        }
    }
    for arguments in LONGEST.into_iter().filter(|arguments| bench.names(arguments)) {
        let run = bench.run(arguments);
        let memory = run.memory.map(|mib| format!(", {mib} MiB")).unwrap_or_default();
        println!("| `{arguments}` | {:.0} s{memory} |", run.seconds);
    }
    python::run(&bench);
    questions::run(&bench);
    against_gap::run(&bench);
    baseline::run(&bench);
}

/// All run in the same rounds, so that any two rows can be compared.
fn commands(bench: &Bench) {
    let is_wanted = |&(arguments, is_long): &_| bench.wants(arguments, is_long);
    let wanted = COMMANDS.into_iter().filter(is_wanted).collect_vec();
    let runs = in_turn(wanted.len(), |place| bench.run(wanted[place].0));
    let mut on_one_thread = None;
    for ((arguments, _), runs) in wanted.into_iter().zip(&runs) {
        print_time(arguments, runs);
        if let Some(on_one) = on_one_thread.filter(|_| arguments.ends_with("--threads 2")) {
            print_ratio("one thread against two", [on_one, runs]);
        }
        on_one_thread = arguments.ends_with("--threads 1").then_some(runs);
    }
}

/// The σ table of a solution of size p³ and level 3, with its points renamed at random.
fn relabelled_solution(p: u32, seed: u64) -> Vec<Vec<usize>> {
    let parameters = Parameters { a: Some(2u8.into()), ..Parameters::default() };
    let closed_form = ClosedForm::new(&OddPrime::new(p).unwrap(), Family::C1, parameters).unwrap();
    let solution = closed_form.solution().unwrap();
    let mut name: Vec<usize> = (0..solution.size()).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut name);
    let mut sigma = vec![name.clone(); name.len()];
    for (x, y) in itertools::iproduct!(0..name.len(), 0..name.len()) {
        sigma[name[x]][name[y]] = name[solution.r(x, y).0];
    }
    sigma
}
