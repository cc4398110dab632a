//! Following a long computation, and stopping it.

use crate::{Error, Result};
use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// An observer is told how the work goes. It is called from any thread.
pub trait Observer: Send + Sync {
    /// A stage begins, with this many steps; 0 if that is not known. Stages may nest.
    fn begin(&self, _stage: &str, _steps: usize) {}
    /// One step of the latest stage is done.
    fn advance(&self) {}
    /// A search within a step has moved on, so a step that takes long is still alive.
    fn tick(&self) {}
    /// The latest stage is over.
    fn end(&self) {}
    /// Something that the user should know.
    fn note(&self, _message: &str) {}
}

impl Observer for () {}

/// The link between a long computation and whoever waits for it. Clones share it.
#[derive(Clone)]
pub struct Watch {
    observer: Arc<dyn Observer>,
    is_cancelled: Arc<AtomicBool>,
}

impl Default for Watch {
    fn default() -> Self {
        Self::new(())
    }
}

impl Watch {
    /// Reports to this observer.
    pub fn new(observer: impl Observer + 'static) -> Self {
        Self { observer: Arc::new(observer), is_cancelled: Arc::default() }
    }

    /// Makes all work under this watch end soon, with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails once the work is cancelled. It is cheap enough for any loop.
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Shows that a long search moves, and fails once the work is cancelled. It is cheap enough
    /// to call for each lattice.
    pub(crate) fn tick(&self) -> Result<()> {
        self.observer.tick();
        self.check()
    }

    pub(crate) fn note(&self, message: impl Display) {
        self.observer.note(&message.to_string());
    }

    /// Begins a stage, which ends when the result is dropped.
    pub(crate) fn stage(&self, name: impl Display, steps: usize) -> Stage<'_> {
        self.observer.begin(&name.to_string(), steps);
        Stage(self)
    }
}

/// A stage that is under way.
pub struct Stage<'a>(&'a Watch);

impl Stage<'_> {
    /// Counts a step. Fails once the work is cancelled.
    pub fn advance(&self) -> Result<()> {
        self.0.observer.advance();
        self.0.check()
    }
}

impl Drop for Stage<'_> {
    fn drop(&mut self) {
        self.0.observer.end();
    }
}
