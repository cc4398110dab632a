//! What the user should hear about a file: the choices that were made, and all that was skipped.

use super::refusal::{Position, quoted};
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// Skipped lines that are quoted. The others are listed by number, at the end.
const MOST_QUOTED: usize = 10;
const MOST_LISTED: usize = 50;
const MOST_REMARKS: usize = 100;

#[derive(Default)]
pub(super) struct Notes {
    pending: Vec<(Position, String)>,
    said: FxHashSet<String>,
    skipped: usize,
    unquoted: Vec<Position>,
}

impl Notes {
    /// Makes a remark, unless it was made before.
    pub fn once(&mut self, at: Position, remark: impl Into<String>) {
        let remark = remark.into();
        if self.said.len() < MOST_REMARKS && self.said.insert(remark.clone()) {
            self.pending.push((at, remark));
            if self.said.len() == MOST_REMARKS {
                self.pending.push((at, "further remarks on this file are not shown".into()));
            }
        }
    }

    /// Names text that gave no table; `role` is what it was taken for.
    pub fn skipped(&mut self, at: Position, role: &str, text: &str) {
        self.skipped += 1;
        if self.skipped <= MOST_QUOTED {
            self.pending.push((at, format!("skipped as {role}: {}", quoted(text.trim()))));
        } else if self.unquoted.len() < MOST_LISTED {
            self.unquoted.push(at);
        }
    }

    /// Sums up the skipped lines that were not quoted.
    pub fn finish(&mut self) {
        let unquoted = std::mem::take(&mut self.unquoted);
        let Some(&first) = unquoted.first() else { return };
        let lines = unquoted.iter().map(|at| at.line).dedup().join(", ");
        let rest = match self.skipped - MOST_QUOTED - unquoted.len() {
            0 => String::new(),
            more => format!(", and {more} more"),
        };
        self.pending
            .push((first, format!("also skipped, as holding no table: lines {lines}{rest}")));
    }

    pub fn take(&mut self) -> Vec<(Position, String)> {
        std::mem::take(&mut self.pending)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_remark_says_that_no_more_are_shown() {
        let (mut notes, at) = (Notes::default(), Position { line: 1, column: 1 });
        (0..2 * MOST_REMARKS).for_each(|number| notes.once(at, number.to_string()));
        let shown = notes.take();
        assert_eq!(shown.len(), MOST_REMARKS + 1);
        assert!(shown[MOST_REMARKS].1.contains("not shown"));
    }
}
