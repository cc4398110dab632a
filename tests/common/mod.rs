//! Driving the real binary, in a folder of its own.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// An empty working directory that lasts as long as the test.
pub struct Folder(tempfile::TempDir);

/// What one run printed, and its exit status.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `p3sols` with these arguments, split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_p3sols"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.path(""));
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().expect("no signal ends it"), stdout, stderr }
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "p3sols {arguments}: {run:?}");
        run.stdout
    }

    /// Asserts the exit status of a run, and that it says `expected` on either stream.
    #[track_caller]
    pub fn fails(&self, arguments: &str, status: i32, expected: &str) -> Run {
        let run = self.run(arguments);
        let is_said = run.stdout.contains(expected) || run.stderr.contains(expected);
        assert!(run.status == status && is_said, "p3sols {arguments}: no {expected:?} in {run:?}");
        run
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// The values of a successful run with `--format jsonl`.
    #[track_caller]
    pub fn records(&self, arguments: &str) -> Vec<serde_json::Value> {
        let lines = self.ok(&format!("{arguments} --format jsonl"));
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
