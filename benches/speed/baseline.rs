//! The rows that hold this build against the last release. Both programs run in turn, from nothing,
//! and must give the same results.
//!
//! `cargo bench -- baseline` runs all of [`ROWS`], and `cargo bench -- 'baseline count --size 2..31'`
//! one of them. `P3SOLS_BASELINE` names a binary of that release; without it, one is built from the
//! repository's history, once.

use crate::against_gap::copy_data_files;
use crate::measure::{Bench, PROGRAM, print_ratio};
use crate::timing::{DEFAULT_ROUNDS, Run, in_rounds};
use flate2::read::MultiGzDecoder;
use serde_json::Value;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::Command;

const COMMIT: &str = "c9d4ad2";

/// The arguments of each row, and its least number of rounds. The long rows get one, so that all
/// together take minutes.
const ROWS: [(&str, usize); 8] = [
    ("list CSsize9.g.gz --columns size", DEFAULT_ROUNDS),
    ("list 16.jsonl --columns size", DEFAULT_ROUNDS),
    ("list 16.yaml --columns size", DEFAULT_ROUNDS),
    ("verify --p 13", DEFAULT_ROUNDS),
    ("count --size 2..31", 1),
    ("count --size 38,39,42,45,46", 1),
    ("count --order 2..255", 1),
    ("list --order 128 -o 128.jsonl.gz", 1),
];

/// Unpacking the whole of a written file would take as long as writing it.
const RECORDS_COMPARED: usize = 1000;

pub fn run(bench: &Bench) {
    let mut differing = Vec::new();
    for (arguments, rounds) in ROWS {
        if !bench.names("baseline") && !bench.names(&format!("baseline {arguments}")) {
            continue;
        }
        let (programs, mut results) = ([baseline(), PROGRAM.into()], [None, None]);
        if !provide_input(bench, arguments, &programs[0]) {
            println!("| `{arguments}` | not measured: GAP was not found |");
            continue;
        }
        let runs = in_rounds(rounds, 2, |place| {
            let printed = File::create(bench.folder().join("printed")).unwrap();
            let mut command = bench.command_of(&programs[place], arguments);
            let run = Run::of_command(command.args(["--format", "jsonl"]).stdout(printed));
            results[place].get_or_insert_with(|| latest_result(bench, arguments));
            run
        });
        print_ratio(&format!("`{arguments}`, {COMMIT} against this build"), [&runs[0], &runs[1]]);
        differing.extend((results[0] != results[1]).then_some(arguments));
    }
    assert!(differing.is_empty(), "the two programs give different results: {differing:?}");
}

/// Puts the file that a row reads into the folder, and tells whether that was possible. The
/// catalogues, with the tables of size 16, are written by the release.
fn provide_input(bench: &Bench, arguments: &str, release: &Path) -> bool {
    match arguments.split(' ').nth(1) {
        Some("CSsize9.g.gz") => copy_data_files(bench),
        Some(name) if !name.starts_with('-') => {
            Run::of_command(&mut bench.command_of(release, &format!("list --size 16 -o {name}")));
            true
        }
        _ => true,
    }
}

/// The records that the latest run printed, or the first ones that it wrote.
fn latest_result(bench: &Bench, arguments: &str) -> Vec<Value> {
    let open = |name: &str| BufReader::new(File::open(bench.folder().join(name)).unwrap());
    let records: Result<_, _> = match arguments.split_once(" -o ") {
        Some((_, name)) => {
            let unpacked = BufReader::new(MultiGzDecoder::new(open(name)));
            serde_json::Deserializer::from_reader(unpacked)
                .into_iter()
                .take(RECORDS_COMPARED)
                .collect()
        }
        None => serde_json::Deserializer::from_reader(open("printed")).into_iter().collect(),
    };
    records.unwrap()
}

/// The binary of the last release.
fn baseline() -> PathBuf {
    if let Some(given) = std::env::var_os("P3SOLS_BASELINE") {
        return fs::canonicalize(given).expect("P3SOLS_BASELINE is the path of a binary");
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("baseline-{COMMIT}"));
    let binary = folder.join(format!("target/release/p3sols{}", std::env::consts::EXE_SUFFIX));
    if !binary.exists() {
        fs::create_dir_all(&folder).unwrap();
        let must = |command: &mut Command| {
            let is_done = command.status().is_ok_and(|status| status.success());
            assert!(is_done, "{command:?} failed; P3SOLS_BASELINE can name a binary instead");
        };
        let (repository, archive) = (env!("CARGO_MANIFEST_DIR"), folder.join("source.tar"));
        must(Command::new("git").args(["-C", repository, "archive", COMMIT, "-o"]).arg(&archive));
        must(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder));
        let build = ["build", "--release", "--locked", "--target-dir", "target"];
        must(Command::new(env!("CARGO")).args(build).current_dir(&folder));
    }
    binary
}
