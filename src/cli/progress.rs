//! The progress of a census on standard error: a bar on a terminal, plain lines in a log.

use super::tell;
use crate::Observer;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A log gets a line at most this often.
const LOG_INTERVAL: Duration = Duration::from_secs(10);
/// A stage that is over sooner leaves no line.
const WORTH_A_LINE: Duration = Duration::from_millis(300);

pub struct Progress(Mutex<Stage>);

struct Stage {
    /// Counts the steps even where it is not drawn.
    bar: ProgressBar,
    last_line: Instant,
}

impl Progress {
    pub fn new() -> Self {
        Self(Mutex::new(Stage { bar: ProgressBar::hidden(), last_line: Instant::now() }))
    }

    fn stage(&self) -> MutexGuard<'_, Stage> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// How far the stage is, and the time left at the mean rate so far.
fn status(done: u64, steps: u64, elapsed: Duration) -> String {
    let left = elapsed.mul_f64(steps.saturating_sub(done) as f64 / done.max(1) as f64);
    format!("{done} of {steps} groups, about {} left", HumanDuration(left))
}

impl Observer for Progress {
    fn begin(&self, stage: &str, steps: usize) {
        let template = if steps == 0 { "{prefix}: {elapsed}" } else { "{prefix} {wide_bar} {msg}" };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::new(steps as u64).with_style(style).with_prefix(stage.to_owned());
        if std::io::stderr().is_terminal() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        *self.stage() = Stage { bar, last_line: Instant::now() };
    }

    fn advance(&self) {
        let Stage { bar, last_line } = &mut *self.stage();
        bar.inc(1);
        bar.set_message(status(bar.position(), bar.length().unwrap_or(0), bar.elapsed()));
        if bar.is_hidden() && last_line.elapsed() >= LOG_INTERVAL {
            *last_line = Instant::now();
            tell(format_args!("{}: {}", bar.prefix(), bar.message()));
        }
    }

    fn end(&self) {
        let bar = &self.stage().bar;
        bar.finish_and_clear();
        if bar.is_hidden() && bar.elapsed() >= WORTH_A_LINE {
            tell(format_args!("{}: {:.1} s", bar.prefix(), bar.elapsed().as_secs_f64()));
        }
    }

    fn note(&self, message: &str) {
        self.stage().bar.suspend(|| tell(message));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_from_the_rate_so_far() {
        assert_eq!(
            status(10, 50, Duration::from_secs(60)),
            "10 of 50 groups, about 4 minutes left"
        );
    }
}
