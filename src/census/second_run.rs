//! Comparing two runs of one enumeration.

use crate::solution::canonical::Fingerprint;
use crate::{Error, Result};
use itertools::Itertools;
use std::sync::{Mutex, PoisonError};

/// The fingerprints that one run found.
#[derive(Default)]
pub struct Fingerprints(Mutex<Vec<Fingerprint>>);

impl Fingerprints {
    pub fn add(&self, fingerprints: Vec<Fingerprint>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).extend(fingerprints);
    }

    fn sorted(self) -> Vec<Fingerprint> {
        let mut all = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        all.sort_unstable();
        all
    }

    /// Their number, if both runs found the same ones, and none twice.
    pub fn compare(self, second: Self, name: &str) -> Result<usize> {
        let [first, second] = [self, second].map(Self::sorted);
        if let Some((twice, _)) = first.iter().tuple_windows().find(|(a, b)| a == b) {
            return Err(Error::Contradiction(format!(
                "{name}: the solution {twice} was found twice"
            )));
        }
        match first.iter().merge_join_by(&second, Ord::cmp).find(|pair| !pair.is_both()) {
            None => Ok(first.len()),
            Some(lone) => Err(Error::Contradiction(format!(
                "{name}: the first run found {} solutions and the second {}, and they disagree on {}",
                first.len(),
                second.len(),
                lone.into_left()
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_that_differ_or_repeat_are_contradictions() {
        let run = |bytes: &[u8]| {
            Fingerprints(Mutex::new(bytes.iter().map(|&b| Fingerprint([b; 16])).collect()))
        };
        assert_eq!(run(&[1, 2]).compare(run(&[2, 1]), "4").unwrap(), 2);
        for (first, second) in [(&[1, 2][..], &[1, 3][..]), (&[1], &[1, 2]), (&[1, 1], &[1, 1])] {
            assert!(matches!(run(first).compare(run(second), "4"), Err(Error::Contradiction(_))));
        }
    }
}
