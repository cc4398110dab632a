//! Counting the work of a search, so that it can be bounded, followed and cancelled.
//!
//! A unit is about one table entry read, or two nanoseconds. The count depends on the input alone,
//! so a bounded search gives up on the same inputs on every machine.

use crate::watch::{Stage, Watch};

/// The work after which a bounded search gives up.
const BUDGET: u64 = 1 << 30;
/// The work between two steps of a watched search. One that ends sooner opens no stage.
const STEP: u64 = 1 << 28;

/// The work done so far, and what may stop it.
pub struct Meter<'a> {
    spent: u64,
    budget: u64,
    watch: Option<&'a Watch>,
    stage_name: Option<&'static str>,
    stage: Option<Stage<'a>>,
}

impl<'a> Meter<'a> {
    /// Stops after a few seconds' work.
    pub fn bounded() -> Self {
        Self::with_budget(BUDGET)
    }

    /// Allows so many units more.
    pub fn plus(self, units: u64) -> Self {
        Self { budget: self.budget.saturating_add(units), ..self }
    }

    pub fn unlimited() -> Self {
        Self::with_budget(u64::MAX)
    }

    pub fn with_budget(budget: u64) -> Self {
        Self { spent: 0, budget, watch: None, stage_name: None, stage: None }
    }

    /// Stops only when cancelled, and shows nothing: for work within a stage of the caller's.
    pub fn cancellable(watch: &'a Watch) -> Self {
        Self { watch: Some(watch), ..Self::unlimited() }
    }

    /// Stops only when cancelled. Work that runs long opens a stage of this name, of unknown length.
    pub fn watched(watch: &'a Watch, stage: &'static str) -> Self {
        Self { stage_name: Some(stage), ..Self::cancellable(watch) }
    }

    /// Counts work; `None` if it must stop.
    #[inline]
    pub fn spend(&mut self, units: usize) -> Option<()> {
        let steps_before = self.spent / STEP;
        self.spent += units as u64;
        if let Some(watch) = self.watch {
            watch.check().ok()?;
            if let Some(name) = self.stage_name
                && self.spent / STEP > steps_before
            {
                self.stage.get_or_insert_with(|| watch.stage(name, 0)).advance().ok()?;
            }
        }
        (self.spent <= self.budget).then_some(())
    }
}
