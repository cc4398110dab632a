//! Timing commands and closures, and printing the rows.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// A scratch folder, and the words that choose rows.
pub struct Bench {
    folder: tempfile::TempDir,
    words: Vec<String>,
}

/// The median time of as many runs as fit in five seconds, at least one and at most nine.
pub fn median_seconds(mut run: impl FnMut()) -> f64 {
    let mut times = Vec::new();
    while times.len() < 9 && times.iter().sum::<f64>() < 5.0 {
        let start = Instant::now();
        run();
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The peak memory of a running process in MiB, where the system tells it as Linux does.
fn peak_memory(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kib: u64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kib.div_ceil(1024))
}

impl Bench {
    pub fn new() -> Self {
        let words = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
        println!("| Work | Measured | Goal |\n|---|---|---|");
        Self { folder: tempfile::tempdir().unwrap(), words }
    }

    pub fn wants(&self, name: &str, is_long: bool) -> bool {
        self.words.is_empty() && !is_long
            || self.words.iter().any(|word| word == "all" || name.contains(word))
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.folder().join(name), text).unwrap();
    }

    pub fn p3sols(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_p3sols"));
        command.args(arguments.split(' ')).arg("--quiet").current_dir(self.folder());
        command
    }

    /// Times a command of the program, if it is wanted.
    pub fn command(&self, arguments: &str, goal: &str, is_long: bool) -> Option<f64> {
        if !self.wants(arguments, is_long) {
            return None;
        }
        let (seconds, memory) = self.time(arguments);
        let memory = memory.map(|mib| format!(", {mib} MiB")).unwrap_or_default();
        println!("| `{arguments}` | {seconds:.2} s{memory} | {goal} |");
        Some(seconds)
    }

    /// The seconds that a command of the program takes, and its peak memory in MiB.
    pub fn time(&self, arguments: &str) -> (f64, Option<u64>) {
        let mut memory = None;
        let seconds = median_seconds(|| {
            let mut child = self.p3sols(arguments).stdout(Stdio::null()).spawn().unwrap();
            let (process, (ended, has_ended)) = (child.id(), mpsc::channel());
            std::thread::spawn(move || ended.send(child.wait().unwrap()));
            let status = loop {
                match has_ended.recv_timeout(Duration::from_millis(20)) {
                    Ok(status) => break status,
                    Err(_) => memory = memory.max(peak_memory(process)),
                }
            };
            assert!(status.success(), "p3sols {arguments} failed");
        });
        (seconds, memory)
    }

    pub fn at_most(&self, name: &str, ours: f64, against: f64, goal: f64) {
        let ratio = ours / against;
        println!(
            "| {name} | {ratio:.2} times: {ours:.2} s against {against:.2} s | at most {goal} times |"
        );
    }

    pub fn ratio(&self, name: &str, slow: f64, fast: f64, goal: &str) {
        let ratio = slow / fast;
        let (digits, fast_digits) = if ratio < 10.0 { (2, 2) } else { (0, 4) };
        println!(
            "| {name} | {ratio:.digits$} times: {slow:.2} s against {fast:.fast_digits$} s | {goal} times |"
        );
    }
}
