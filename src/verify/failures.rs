//! What a verification found to be false.

use crate::{Error, Result};
use std::fmt::Display;

/// Further failures are only counted.
const MOST_FAILURES_SHOWN: usize = 20;

#[derive(Clone, Debug, Default)]
pub struct Failures {
    pub count: usize,
    pub shown: Vec<String>,
}

impl Failures {
    /// The value, or `None` once the violation is noted.
    pub fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|violation| self.record(violation)).ok()
    }

    pub fn push(&mut self, place: impl Display, witness: impl Display) {
        self.record(Error::violation(place, witness));
    }

    fn record(&mut self, violation: Error) {
        self.count += 1;
        if self.shown.len() < MOST_FAILURES_SHOWN {
            self.shown.push(violation.to_string());
        }
    }
}
