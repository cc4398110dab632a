//! The speed goals, measured on the release binary. Nothing fails here: it prints a table.
//!
//! `cargo bench` runs the quick rows, `cargo bench -- all` the long ones too, `cargo bench -- WORD`
//! those whose name has the word, and `cargo bench -- --exact NAME` the one of that name. GAP runs side
//! by side if it is on the path or `P3SOLS_GAP` names it. [`baseline`] has the rows that take longest.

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

/// Arguments, the goal on two cores, and whether the row takes more than about half a minute.
const COMMANDS: [(&str, &str, bool); 17] = [
    ("verify --p 7", "1 s", false),
    ("verify --p 11", "10 s", false),
    ("verify --p 13", "60 s, 1 GiB", true),
    ("count --order 2..107", "10 s", false),
    ("count --order 128", "300 s", true),
    ("count --order 192 --threads 1", "", true),
    ("count --order 192 --threads 2", "120 s", true),
    ("count --order 243", "10 s", false),
    ("count --order 625", "10 s", false),
    ("count --order 2..255", "600 s, 2 GiB", true),
    ("list --order 64 -o 64.yaml.gz", "15 s", false),
    ("list --order 128 --level 1 -o 128.yaml", "2 GiB", true),
    ("count --size 2..23", "20 s", false),
    ("count --size 2..31", "300 s, 2 GiB", true),
    ("list --size 16 -o 16.yaml.gz", "", false),
    ("count --order 128 --size 8", "0.1 s", false),
    ("apply quotients --size 16 -o quotients.jsonl", "30 s", false),
];

fn main() {
    let bench = Bench::new();
    commands(&bench);
    for (p, goal) in [(7, "0.1 s"), (11, "2 s")] {
        let arguments = format!("iso {0}-1.json {0}-2.json", p * p * p);
        if bench.wants(&arguments, false) {
            for seed in [1, 2] {
                let record = serde_json::json!({ "sigma": relabelled_solution(p, seed) });
                bench.write(&format!("{}-{seed}.json", p * p * p), &record.to_string());
            }
            bench.command(&arguments, goal, false);
        }
    }
    python::run(&bench);
    questions::run(&bench);
    against_gap::run(&bench);
    baseline::run(&bench);
}

/// All run in the same rounds, so that any two rows can be compared.
fn commands(bench: &Bench) {
    let is_wanted = |&(arguments, _, is_long): &_| bench.wants(arguments, is_long);
    let wanted = COMMANDS.into_iter().filter(is_wanted).collect_vec();
    let runs = in_turn(wanted.len(), |place| bench.run(wanted[place].0));
    let mut on_one_thread = None;
    for ((arguments, goal, _), runs) in wanted.into_iter().zip(&runs) {
        print_time(arguments, runs, goal);
        if let Some(on_one) = on_one_thread.filter(|_| arguments.ends_with("--threads 2")) {
            print_ratio("one thread against two", [on_one, runs], "1.8 times");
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
