//! Repeated runs in turn, and their spread.
//!
//! A shared machine changes its speed from minute to minute. So whatever is to be compared runs in
//! the same rounds, and a ratio is taken within each round.

use itertools::Itertools;
use std::fs;
use std::process::Command;
use std::sync::mpsc;
use std::time::{Duration, Instant};

pub const DEFAULT_ROUNDS: usize = 3;
/// Quick work gets up to this many rounds, for as long as they take less than [`BRIEF_SECONDS`].
const MOST_BRIEF_ROUNDS: usize = 9;
const BRIEF_SECONDS: f64 = 10.0;

/// One run.
#[derive(Clone, Copy)]
pub struct Run {
    pub seconds: f64,
    /// The peak in MiB, where the system tells it.
    pub memory: Option<u64>,
}

impl Run {
    pub fn of_seconds(seconds: f64) -> Self {
        Self { seconds, memory: None }
    }

    pub fn of_closure(work: impl FnOnce()) -> Self {
        let start = Instant::now();
        work();
        Self::of_seconds(start.elapsed().as_secs_f64())
    }

    /// Of a command that must succeed.
    pub fn of_command(command: &mut Command) -> Self {
        let (start, mut child) = (Instant::now(), command.spawn().unwrap());
        let (process, (ended, has_ended), mut memory) = (child.id(), mpsc::channel(), None);
        std::thread::spawn(move || ended.send((child.wait().unwrap(), start.elapsed())));
        let (status, time) = loop {
            match has_ended.recv_timeout(Duration::from_millis(20)) {
                Ok(end) => break end,
                Err(_) => memory = memory.max(peak_memory(process)),
            }
        };
        assert!(status.success(), "{command:?} failed");
        Self { seconds: time.as_secs_f64(), memory }
    }
}

/// The peak memory of a running process in MiB, where the system tells it as Linux does.
fn peak_memory(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kib: u64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kib.div_ceil(1024))
}

/// The runs of one piece of work, round by round.
#[derive(Clone, Default)]
pub struct Runs(Vec<Run>);

impl Runs {
    /// "2.31 s (2.25–2.60), 12 MiB"
    pub fn summary(&self) -> String {
        let memory = self.0.iter().filter_map(|run| run.memory).max();
        let memory = memory.map(|mib| format!(", {mib} MiB")).unwrap_or_default();
        with_spread(self.0.iter().map(|run| run.seconds), "s") + &memory
    }

    /// "5.21 times (4.90–5.43) in 3 rounds"
    pub fn ratio_to(&self, other: &Self) -> String {
        let ratios = self.0.iter().zip_eq(&other.0).map(|(a, b)| a.seconds / b.seconds);
        let rounds = if self.0.len() == 1 { "round" } else { "rounds" };
        format!("{} in {} {rounds}", with_spread(ratios, "times"), self.0.len())
    }
}

/// The median, and then the least and the greatest, to three significant digits.
fn with_spread(numbers: impl Iterator<Item = f64>, unit: &str) -> String {
    let sorted = numbers.sorted_by(f64::total_cmp).collect_vec();
    let median = (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0;
    let digits = (2.0 - median.log10().floor()).clamp(0.0, 6.0) as usize;
    let (least, greatest) = (sorted[0], sorted[sorted.len() - 1]);
    format!("{median:.digits$} {unit} ({least:.digits$}–{greatest:.digits$})")
}

/// Runs each of `count` pieces of work once in each round, every other round backwards.
/// `P3SOLS_ROUNDS` fixes the number of rounds.
pub fn in_turn(count: usize, run: impl FnMut(usize) -> Run) -> Vec<Runs> {
    in_rounds(DEFAULT_ROUNDS, count, run)
}

/// The same, with another least number of rounds.
pub fn in_rounds(least: usize, count: usize, mut run: impl FnMut(usize) -> Run) -> Vec<Runs> {
    let fixed = std::env::var("P3SOLS_ROUNDS").ok().map(|text| {
        text.parse().ok().filter(|&rounds| rounds > 0).expect("P3SOLS_ROUNDS is a positive number")
    });
    let (mut all, start) = (vec![Runs::default(); count], Instant::now());
    for round in 0..fixed.unwrap_or(MOST_BRIEF_ROUNDS) {
        let is_brief = start.elapsed().as_secs_f64() < BRIEF_SECONDS;
        if fixed.is_none() && round >= least && !is_brief {
            break;
        }
        for place in 0..count {
            let place = if round % 2 == 0 { place } else { count - 1 - place };
            all[place].0.push(run(place));
        }
    }
    all
}

/// The same for two.
pub fn both_in_turn(mut first: impl FnMut() -> Run, mut second: impl FnMut() -> Run) -> [Runs; 2] {
    let all = in_turn(2, |place| if place == 0 { first() } else { second() });
    all.into_iter().collect_array().unwrap()
}
