//! Choosing the reading of matrices whose form may not settle it.
//!
//! `--as` decides first, then the form. Otherwise each reading is tried: the matrix is accepted if
//! those that give a solution all give the same one, up to isomorphism, and one reading must serve
//! for the whole file.

use super::entry::{Content, Map, PointNames};
use super::grid::Grid;
use super::hint::Hint;
use super::options::Reading;
use super::refusal::{Parsed, Position};
use crate::algebra::table::Table;
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use itertools::Itertools;
use rustc_hash::FxHashSet;

const UNTAGGED: [Reading; 3] = [Reading::Sigma, Reading::CycleSet, Reading::CycleSetSigma];

const ASKED: &str = "as --as asks";
const BOTH_TITLED: &str = "as their titles say";
const TITLED: &str = "as its title or form says";

/// An entry's tables, and the note on them if it is new.
pub(super) type Chosen = (Content, PointNames, Option<String>);

/// How two matrices in a row make one entry.
pub(super) struct Pairing {
    reading: Reading,
    reason: &'static str,
    is_reversed: bool,
}

pub(super) struct Chooser {
    asked: Option<Reading>,
    /// The readings that have suited every untagged solution so far.
    possible: Vec<Reading>,
    noted: FxHashSet<(Reading, &'static str, Option<&'static str>)>,
}

impl Chooser {
    pub fn new(asked: Option<Reading>) -> Self {
        Self { asked, possible: UNTAGGED.to_vec(), noted: FxHashSet::default() }
    }

    /// Whether the next matrix could belong with this one, so that it is worth waiting for.
    pub fn may_pair(&self, first: &Grid) -> bool {
        self.asks_for_pairs() || first.context.hint != Hint::PackageCycleSet
    }

    fn asks_for_pairs(&self) -> bool {
        matches!(self.asked, Some(Reading::SigmaTau | Reading::Brace))
    }

    /// How two matrices belong together, if they do. `are_all` says that the file has no others.
    pub fn pairing(&self, first: &Grid, second: &Grid, are_all: bool) -> Option<Pairing> {
        let pairing = |reading, reason, is_reversed| Some(Pairing { reading, reason, is_reversed });
        // The name of a list is not that of a table: the next one belongs to another solution.
        let is_titled = !first.context.is_in_list && !second.context.is_in_list;
        match (first.context.hint, second.context.hint) {
            (Hint::Sigma, Hint::Tau) if is_titled => pairing(Reading::SigmaTau, BOTH_TITLED, false),
            (Hint::Tau, Hint::Sigma) if is_titled => pairing(Reading::SigmaTau, BOTH_TITLED, true),
            (Hint::Addition, Hint::Multiplication) if is_titled => {
                pairing(Reading::Brace, BOTH_TITLED, false)
            }
            (Hint::Multiplication, Hint::Addition) if is_titled => {
                pairing(Reading::Brace, BOTH_TITLED, true)
            }
            _ if self.asks_for_pairs() => pairing(self.asked?, ASKED, false),
            _ if self.asked.is_some() || first.size() != second.size() => None,
            (hint, other) if first.has_identity() && second.has_identity() => {
                let is_reversed = hint == Hint::Multiplication || other == Hint::Addition;
                pairing(Reading::Brace, "since both tables have an identity", is_reversed)
            }
            (Hint::None | Hint::Unclear | Hint::Sigma, _)
                if are_all && !first.context.is_in_list && second.is_tau_of(first) =>
            {
                pairing(Reading::SigmaTau, "since the second is the τ of the first", false)
            }
            _ => None,
        }
    }

    pub fn pair(&mut self, first: Grid, second: Grid, pairing: Pairing) -> Parsed<Chosen> {
        let note = self.note(pairing.reading, pairing.reason, first.remark);
        let (mut tables, points) = first.into_tables(second)?;
        if pairing.is_reversed {
            tables.reverse();
        }
        let [first, second] = tables;
        let content = match pairing.reading {
            Reading::Brace => Content::Brace { add: first, mul: second },
            _ => Content::Map(Map::Sigma(first, Some(second))),
        };
        Ok((content, points, note))
    }

    pub fn single(&mut self, grid: Grid) -> Parsed<Chosen> {
        let (at, hint, remark) = (grid.at, grid.context.hint, grid.remark);
        if self.asks_for_pairs() || self.asked.is_none() && hint == Hint::Addition {
            return at.fail("this table should be one of a pair, but no second one follows");
        }
        let (table, points) = grid.into_table()?;
        let (reading, reason) = match (self.asked, hint) {
            (Some(reading), _) => (reading, ASKED),
            (None, Hint::Sigma) => (Reading::Sigma, TITLED),
            (None, Hint::Tau) => (Reading::Tau, TITLED),
            (None, Hint::PackageCycleSet) => {
                (Reading::CycleSet, "the convention of the YangBaxter package and the databases")
            }
            (None, Hint::CycleSet) => self.by_trial(at, &table, &UNTAGGED[1..])?,
            (None, _) => self.by_trial(at, &table, &UNTAGGED)?,
        };
        Ok((Content::Map(map(reading, table)), points, self.note(reading, reason, remark)))
    }

    /// The note for an entry whose form leaves `--as` nothing to choose.
    pub fn settled(&mut self, content: &Content) -> Option<String> {
        let reading = match content {
            Content::Map(Map::Sigma(_, None)) => Reading::Sigma,
            Content::Brace { .. } => Reading::Brace,
            _ => Reading::SigmaTau,
        };
        let asked = self.asked?;
        let agrees = asked == reading || asked == Reading::Sigma && reading == Reading::SigmaTau;
        (!agrees && self.noted.insert((reading, "", None))).then(|| {
            format!("read as {reading}: the file names its tables, so --as does not apply")
        })
    }

    fn by_trial(
        &mut self,
        at: Position,
        table: &Table,
        readings: &[Reading],
    ) -> Parsed<(Reading, &'static str)> {
        let valid: Vec<(Reading, Solution)> = (readings.iter())
            .filter_map(|&reading| Some((reading, map(reading, table.clone()).solution().ok()?)))
            .collect();
        if valid.is_empty() {
            let reading = readings.iter().find(|reading| self.possible.contains(reading));
            return Ok((*reading.unwrap_or(&readings[0]), "though no reading makes it a solution"));
        }
        let (kept, dropped): (Vec<_>, Vec<_>) =
            valid.into_iter().partition(|(reading, _)| self.possible.contains(reading));
        let Some(((reading, solution), others)) = kept.split_first() else {
            return at.fail(format!(
                "this matrix is a solution only as {}, and an earlier one only as {}; \
                 choose with --as {} or --as {}",
                dropped[0].0,
                self.possible[0],
                dropped[0].0.option(),
                self.possible[0].option()
            ));
        };
        if !all_isomorphic(solution, others.iter().map(|(_, other)| other)) {
            let mut choices =
                kept.iter().map(|(reading, _)| format!("--as {} for {reading}", reading.option()));
            return at.fail(format!(
                "this matrix gives different solutions under different readings, and nothing \
                 in the file decides; choose {}",
                choices.join(", or ")
            ));
        }
        self.possible = kept.iter().map(|(reading, _)| *reading).collect();
        Ok(match others {
            [] => (*reading, "the only reading that gives a solution"),
            _ => (*reading, "since each reading that gives a solution gives an isomorphic one"),
        })
    }

    fn note(
        &mut self,
        reading: Reading,
        reason: &'static str,
        remark: Option<&'static str>,
    ) -> Option<String> {
        self.noted.insert((reading, reason, remark)).then(|| {
            let remark = remark.map(|remark| format!("; {remark}")).unwrap_or_default();
            let offer = if [ASKED, BOTH_TITLED].contains(&reason) {
                ""
            } else {
                "; --as chooses another reading"
            };
            format!("read as {reading}, {reason}{remark}{offer}")
        })
    }
}

fn map(reading: Reading, table: Table) -> Map {
    match reading {
        Reading::Tau => Map::Tau(table),
        Reading::CycleSet => Map::CycleSet(table),
        Reading::CycleSetSigma => Map::CycleSetSigma(table),
        Reading::Sigma | Reading::SigmaTau | Reading::Brace => Map::Sigma(table, None),
    }
}

fn all_isomorphic<'a>(first: &Solution, others: impl Iterator<Item = &'a Solution>) -> bool {
    let mut form = None;
    others.filter(|&other| other != first).all(|other| {
        *form.get_or_insert_with(|| Canonical::of(first).form) == Canonical::of(other).form
    })
}
