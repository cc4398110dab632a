//! What the library says of its work, kept until Python asks.

use p3sols::Observer;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

#[derive(Clone, Default)]
pub struct Progress(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The stages that are under way, the innermost last.
    stages: Vec<Stage>,
    notes: Vec<String>,
}

struct Stage {
    name: String,
    done: usize,
    /// 0 if that is not known.
    steps: usize,
    since: Instant,
}

impl Progress {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The innermost stage: its name, the steps done, all its steps, and its seconds so far.
    pub fn stage(&self) -> Option<(String, usize, usize, f64)> {
        let state = self.state();
        let Stage { name, done, steps, since } = state.stages.last()?;
        Some((name.clone(), *done, *steps, since.elapsed().as_secs_f64()))
    }

    pub fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut self.state().notes)
    }
}

impl Observer for Progress {
    fn begin(&self, stage: &str, steps: usize) {
        self.state().stages.push(Stage {
            name: stage.into(),
            done: 0,
            steps,
            since: Instant::now(),
        });
    }

    fn advance(&self) {
        if let Some(stage) = self.state().stages.last_mut() {
            stage.done += 1;
        }
    }

    fn end(&self) {
        self.state().stages.pop();
    }

    fn note(&self, message: &str) {
        self.state().notes.push(message.into());
    }
}
