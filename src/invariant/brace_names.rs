//! The permanent names of a permutation brace.
//!
//! A brace that gives an indecomposable solution gives a uniconnected one too, with K = 1, and is
//! the permutation brace of each. So the names of those solutions name the brace.

use crate::census::labels::Label;
use crate::engine::Reach;
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::value::Known;
use crate::{Engine, Result};

/// The fingerprints of a brace's uniconnected solutions.
#[derive(Clone, Debug)]
pub struct BraceNames {
    order: usize,
    fingerprints: Vec<Fingerprint>,
}

impl BraceNames {
    /// From the uniconnected solutions of a brace of this order.
    pub fn of(
        order: usize,
        solutions: impl IntoIterator<Item = Solution>,
        engine: &Engine,
    ) -> Result<Self> {
        let fingerprint =
            |solution| Ok(Canonical::watched(&solution, engine.watch())?.fingerprint());
        Ok(Self {
            order,
            fingerprints: solutions.into_iter().map(fingerprint).collect::<Result<_>>()?,
        })
    }

    /// The least fingerprint; `None` if the brace gives no indecomposable solution.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.fingerprints.iter().copied().min()
    }

    /// The least label, which takes an enumeration of the order.
    pub fn label(&self, engine: &Engine) -> Result<Known<Label>> {
        if self.fingerprints.is_empty() {
            return Ok(Known::None);
        }
        let Some(unit) = engine.unit_within(Reach::Asked, &self.order.into(), self.order) else {
            engine.explain_no_label("names of braces", &self.order.into(), self.order);
            return Ok(Known::NotComputed);
        };
        let labels =
            self.fingerprints.iter().map(|&fingerprint| engine.label_in(unit, fingerprint));
        Ok(labels.collect::<Result<Vec<_>>>()?.into_iter().min().into())
    }
}
