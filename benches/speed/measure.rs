//! Choosing the rows, and printing them.

use crate::timing::{Run, Runs, in_turn};
use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_p3sols");

/// A scratch folder, and the words that choose rows.
pub struct Bench {
    folder: tempfile::TempDir,
    words: Vec<String>,
    /// Whether a word must be the whole name of a row.
    is_exact: bool,
}

impl Bench {
    pub fn new() -> Self {
        let (flags, words): (Vec<_>, _) =
            std::env::args().skip(1).partition(|word| word.starts_with('-'));
        println!("| Work | Median (least–greatest) |\n|---|---|");
        let is_exact = flags.iter().any(|flag| flag == "--exact");
        Self { folder: tempfile::tempdir().unwrap(), words, is_exact }
    }

    /// Whether one of the words is this very name.
    pub fn names(&self, name: &str) -> bool {
        self.words.iter().any(|word| word == name)
    }

    pub fn wants(&self, name: &str, is_long: bool) -> bool {
        self.words.is_empty() && !is_long
            || self.names("all")
            || self.names(name)
            || !self.is_exact && self.words.iter().any(|word| name.contains(word))
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.folder().join(name), text).unwrap();
    }

    /// A command of this build of p3sols, or of another.
    pub fn command_of(&self, program: impl AsRef<OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).arg("--quiet").current_dir(self.folder());
        command
    }

    pub fn p3sols(&self, arguments: &str) -> Command {
        self.command_of(PROGRAM, arguments)
    }

    /// One run of a command of the program.
    pub fn run(&self, arguments: &str) -> Run {
        Run::of_command(self.p3sols(arguments).stdout(Stdio::null()))
    }

    /// Times a command of the program, if it is wanted.
    pub fn command(&self, arguments: &str, is_long: bool) {
        if self.wants(arguments, is_long) {
            print_time(arguments, &in_turn(1, |_| self.run(arguments))[0]);
        }
    }
}

pub fn print_time(arguments: &str, runs: &Runs) {
    println!("| `{arguments}` | {} |", runs.summary());
}

/// How many times as long the first takes as the second, from the same rounds.
pub fn print_ratio(name: &str, [first, second]: [&Runs; 2]) {
    let ratio = first.ratio_to(second);
    println!("| {name} | {ratio}: {} against {} |", first.summary(), second.summary());
}
