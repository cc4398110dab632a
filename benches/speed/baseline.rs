//! The rows that hold this build against the first release. Both programs run in turn, from nothing,
//! and must give the same results.
//!
//! `cargo bench -- baseline` runs those of [`AGAINST_BASELINE`] that have a goal, and
//! `cargo bench -- 'baseline count --order 128'` one of them. The rows of [`ALONE`] run only by their
//! exact names. `P3SOLS_BASELINE` names a binary of that release; without it, one is built from
//! the repository's history, once.

use crate::measure::{Bench, PROGRAM, print_ratio, print_time};
use crate::timing::{Run, in_turn};
use flate2::read::MultiGzDecoder;
use serde::de::IgnoredAny;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

const COMMIT: &str = "b1ac9d4";

/// What is timed, and so what the two programs must agree on.
#[derive(Clone, Copy)]
enum Task {
    /// A command, and what it prints.
    Prints(&'static str),
    /// A command with `-o`, and what its file holds once it is decompressed.
    Writes(&'static str),
    /// Building the groups of an order, and their number. The first of a million shards owns no
    /// job, so it only builds the groups and records them.
    Groups(usize),
}

/// The rows without a goal take a second, and show that the comparison itself works.
const AGAINST_BASELINE: [(Task, Option<&str>); 9] = [
    (Task::Prints("count --order 128"), Some("5 times")),
    (Task::Prints("count --order 192"), Some("5 times")),
    (Task::Prints("count --order 2..255"), Some("5 times")),
    (Task::Writes("list --order 128 -o 128.jsonl.gz"), Some("4 times, in no more memory")),
    (Task::Prints("verify --p 13"), Some("4 times")),
    (Task::Groups(256), Some("10 times")),
    (Task::Prints("count --order 24"), None),
    (Task::Writes("list --order 24 -o 24.jsonl.gz"), None),
    (Task::Groups(32), None),
];

/// The first release would take hours for the one, and lacks the other.
const ALONE: [(&str, &str); 2] = [
    ("count --order 256 --checkpoint run", "3600 s, 4 GiB"),
    ("count --order 64 --all-braces", "1800 s, 4 GiB"),
];

impl Task {
    fn name(self) -> String {
        match self {
            Self::Prints(arguments) | Self::Writes(arguments) => arguments.into(),
            Self::Groups(order) => format!("groups of order {order}"),
        }
    }

    fn run(self, bench: &Bench, program: &Path) -> Run {
        let arguments = match self {
            Self::Groups(order) => {
                format!("count --order {order} --shard 1/1000000 --checkpoint run")
            }
            _ => self.name(),
        };
        let checkpoint = bench.folder().join("run");
        if checkpoint.exists() {
            fs::remove_dir_all(checkpoint).unwrap();
        }
        let printed = File::create(bench.folder().join("printed")).unwrap();
        Run::of_command(bench.command_of(program, &arguments).stdout(printed))
    }

    /// What the latest run gave.
    fn result(self, bench: &Bench) -> String {
        let open = |name: &str| BufReader::new(File::open(bench.folder().join(name)).unwrap());
        match self {
            Self::Prints(_) => std::io::read_to_string(open("printed")).unwrap(),
            Self::Writes(arguments) => {
                let file = MultiGzDecoder::new(open(arguments.rsplit(' ').next().unwrap()));
                blake3::Hasher::new().update_reader(file).unwrap().finalize().to_string()
            }
            Self::Groups(order) => {
                let mut file = open(&format!("run/order-{order}/groups"));
                file.skip_until(b'\n').unwrap();
                let groups: Vec<IgnoredAny> = serde_json::from_reader(file).unwrap();
                format!("{} groups", groups.len())
            }
        }
    }
}

pub fn run(bench: &Bench) {
    for (task, goal) in AGAINST_BASELINE {
        let name = task.name();
        if bench.names(&format!("baseline {name}")) || goal.is_some() && bench.names("baseline") {
            let (programs, mut results) = ([baseline(), PROGRAM.into()], [None, None]);
            let runs = in_turn(2, |place| {
                let run = task.run(bench, &programs[place]);
                results[place].get_or_insert_with(|| task.result(bench));
                run
            });
            assert_eq!(results[0], results[1], "{name}: the two programs differ");
            let shown = if matches!(task, Task::Groups(_)) { name } else { format!("`{name}`") };
            let row = format!("{shown}, {COMMIT} against this build");
            print_ratio(&row, [&runs[0], &runs[1]], goal.unwrap_or_default());
        }
    }
    for (arguments, goal) in ALONE.into_iter().filter(|(arguments, _)| bench.names(arguments)) {
        let task = Task::Prints(arguments);
        print_time(arguments, &in_turn(1, |_| task.run(bench, PROGRAM.as_ref()))[0], goal);
        eprint!("{}", task.result(bench));
    }
}

/// The binary of the first release.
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
        // It lies within this workspace, so it must say that it is one of its own.
        let manifest = folder.join("Cargo.toml");
        fs::write(&manifest, fs::read_to_string(&manifest).unwrap() + "\n[workspace]\n").unwrap();
        let build = ["build", "--release", "--locked", "--target-dir", "target"];
        must(Command::new(env!("CARGO")).args(build).current_dir(&folder));
    }
    binary
}
