//! Progress on standard error: one line that changes on a terminal, a line now and then in a log.

use super::tell;
use crate::Observer;
use crate::mutex::lock;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(200);
/// Work that is over sooner leaves no line in a log.
const FIRST_LINE_AFTER: Duration = Duration::from_secs(3);
/// After that, a log gets a line this often.
const LOG_INTERVAL: Duration = Duration::from_secs(10);
/// A step that takes longer shows its ticks.
const LONG_STEP: Duration = Duration::from_secs(1);

/// A thread of its own draws the progress, so that it moves also where one step takes long.
pub struct Progress {
    screen: Arc<Mutex<Screen>>,
    /// The ticks since the latest step. They are frequent, so they take no lock.
    ticks: Arc<AtomicU64>,
}

struct Screen {
    /// These stages are under way, and the innermost is the last.
    stages: Vec<Running>,
    /// It shows only on a terminal.
    bar: ProgressBar,
    next_line: Instant,
}

struct Running {
    name: String,
    /// This is 0 if the number of steps is not known.
    steps: u64,
    done: u64,
    since: Instant,
    latest_step: Instant,
}

impl Default for Progress {
    fn default() -> Self {
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        let bar = ProgressBar::no_length().with_style(style);
        let screen = Arc::new(Mutex::new(Screen {
            stages: Vec::new(),
            bar,
            next_line: Instant::now() + FIRST_LINE_AFTER,
        }));
        let ticks = Arc::<AtomicU64>::default();
        let (shared, shared_ticks) = (Arc::downgrade(&screen), ticks.clone());
        let draw = move || {
            while let Some(screen) = shared.upgrade() {
                lock(&screen).draw(shared_ticks.load(Ordering::Relaxed));
                drop(screen);
                std::thread::sleep(TICK);
            }
        };
        // If the system refuses a thread, the work goes on without progress.
        let _ = std::thread::Builder::new().spawn(draw);
        Self { screen, ticks }
    }
}

impl Screen {
    fn draw(&mut self, ticks: u64) {
        let Some(stage) = self.stages.last().filter(|_| self.stages[0].since.elapsed() >= TICK)
        else {
            return;
        };
        let mut line =
            format!("{}: {}", stage.name, status(stage.done, stage.steps, stage.since.elapsed()));
        if ticks > 0 && stage.latest_step.elapsed() >= LONG_STEP {
            line += &format!("; {ticks} steps into a long search");
        }
        if std::io::stderr().is_terminal() {
            self.bar.set_message(line);
        } else if Instant::now() >= self.next_line {
            self.next_line = Instant::now() + LOG_INTERVAL;
            tell(line);
        }
    }
}

/// How far a stage is, and the time left at the mean rate so far.
fn status(done: u64, steps: u64, elapsed: Duration) -> String {
    let left = elapsed.mul_f64(steps.saturating_sub(done) as f64 / done.max(1) as f64);
    match (done, steps) {
        (0, _) => format!("{} s so far", elapsed.as_secs()),
        (_, 0) => format!("{done} in {} s so far", elapsed.as_secs()),
        _ => format!("{done} of {steps}, about {} left", HumanDuration(left)),
    }
}

impl Observer for Progress {
    fn begin(&self, stage: &str, steps: usize) {
        let (name, since) = (stage.into(), Instant::now());
        let stage = Running { name, steps: steps as u64, done: 0, since, latest_step: since };
        lock(&self.screen).stages.push(stage);
    }

    fn advance(&self) {
        self.ticks.store(0, Ordering::Relaxed);
        if let Some(stage) = lock(&self.screen).stages.last_mut() {
            (stage.done, stage.latest_step) = (stage.done + 1, Instant::now());
        }
    }

    fn tick(&self) {
        self.ticks.fetch_add(1, Ordering::Relaxed);
    }

    fn end(&self) {
        let mut screen = lock(&self.screen);
        screen.stages.pop();
        if screen.stages.is_empty() && !screen.bar.message().is_empty() {
            screen.bar.finish_and_clear();
            screen.bar = ProgressBar::no_length().with_style(screen.bar.style());
        }
    }

    fn note(&self, message: &str) {
        lock(&self.screen).bar.suspend(|| tell(message));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_from_the_rate_so_far() {
        assert_eq!(status(10, 50, Duration::from_secs(60)), "10 of 50, about 4 minutes left");
        assert_eq!(status(10, 0, Duration::from_secs(60)), "10 in 60 s so far");
    }
}
