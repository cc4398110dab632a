//! The rows that need GAP and its YangBaxter package: its data files, and its times.

use crate::measure::{Bench, print_ratio};
use crate::timing::{Run, both_in_turn};
use p3sols::{Brace, Solution};
use rayon::prelude::*;
use std::collections::HashSet;
use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};

/// The last line that a script prints; `None` without GAP.
fn gap(bench: &Bench, script: &str) -> Option<String> {
    bench.write(
        "script.g",
        &format!("SizeScreen([4096]);; LoadPackage(\"YangBaxter\", false);;\n{script}\nQUIT;\n"),
    );
    let mut command = Command::new(std::env::var_os("P3SOLS_GAP").unwrap_or("gap".into()));
    command
        .args(["-q", "-o", "8g", "--quitonbreak", "script.g"])
        .current_dir(bench.folder())
        .stdin(Stdio::null());
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.lines().last()?.trim().into())
}

/// Copies YangBaxter's data files into the folder, and tells whether GAP was there to find them.
pub fn copy_data_files(bench: &Bench) -> bool {
    let script =
        r#"Print(Filename(DirectoriesPackageLibrary("YangBaxter", "data")[1], ""), "\n");"#;
    let Some(data) = gap(bench, script) else { return false };
    for name in ["CSsize9.g.gz", "Bsize48.g.gz", "Bsize72.g.gz"] {
        let bytes = std::fs::read(Path::new(&data).join(name)).unwrap();
        std::fs::write(bench.folder().join(name), bytes).unwrap();
    }
    true
}

pub fn run(bench: &Bench) {
    if !copy_data_files(bench) {
        return println!(
            "GAP with its YangBaxter package was not found, so its rows are left out."
        );
    }
    bench.command("verify CSsize9.g.gz", false);
    for order in [48, 72] {
        bench.command(&format!("count Bsize{order}.g.gz"), false);
        let name = format!("the solutions of Bsize{order} from tables, against GAP");
        if bench.wants(&name, true) {
            solutions_of_braces(bench, &name, order);
        }
    }
    let name = "checking one solution of size 343, against GAP's `YB`";
    if bench.wants(name, true) {
        check_one_solution(bench, name);
    }
}

/// Neither side counts reading the file. Ours includes checking the braces and the fingerprints.
fn solutions_of_braces(bench: &Bench, name: &str, order: usize) {
    #[derive(serde::Deserialize)]
    struct Tables {
        add: Vec<Vec<usize>>,
        mul: Vec<Vec<usize>>,
    }
    let listing = bench
        .p3sols(&format!("braces Bsize{order}.g.gz --all --tables --format jsonl"))
        .output()
        .unwrap();
    let braces: Vec<Tables> = serde_json::Deserializer::from_slice(&listing.stdout)
        .into_iter()
        .map(Result::unwrap)
        .collect();
    let classes = || {
        let solutions = braces
            .par_iter()
            .flat_map_iter(|tables| Brace::new(&tables.add, &tables.mul).unwrap().solutions());
        solutions.map(|solution| solution.fingerprint()).collect::<HashSet<_>>().len()
    };
    let tables = braces.iter().map(|Tables { add, mul }| format!("[{add:?}, {mul:?}] + 1"));
    let script = format!(
        "{}\nTimeSolutions([{}]);",
        include_str!("section4.g"),
        tables.collect::<Vec<_>>().join(",\n")
    );
    let expected = classes().to_string();
    let theirs = || {
        let line = gap(bench, &script).expect("the method of the paper runs");
        let (count, milliseconds) = line.split_once(' ').unwrap();
        assert_eq!(count, expected, "GAP finds another number of solutions");
        Run::of_seconds(milliseconds.parse::<f64>().unwrap() / 1000.0)
    };
    let ours = || Run::of_closure(|| _ = black_box(classes()));
    print_ratio(name, both_in_turn(theirs, ours).each_ref());
}

fn check_one_solution(bench: &Bench, name: &str) {
    let sigma = crate::relabelled_solution(7, 1);
    let ours = || Run::of_closure(|| drop(black_box(Solution::from_sigma(&sigma).unwrap())));
    let script = format!(
        "l := {sigma:?} + 1;; r := List([1..343], y -> List([1..343], x -> Position(l[l[x][y]], x)));;\n\
         start := Runtime();; YB(l, r);; Print(Runtime() - start, \"\\n\");"
    );
    let theirs = || {
        let milliseconds = gap(bench, &script).expect("GAP accepts the solution");
        Run::of_seconds(milliseconds.parse::<f64>().unwrap() / 1000.0)
    };
    print_ratio(name, both_in_turn(theirs, ours).each_ref());
}
