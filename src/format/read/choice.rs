//! Choosing the reading of matrices whose form may not settle it.
//!
//! `--as` decides first, then the form. Otherwise each reading is tried: the matrix is accepted if
//! those that give a solution all give the same one, up to isomorphism, and one reading must serve
//! for the whole file.

use super::entry::{Content, MapTables, PointNames};
use super::grid::{Grid, RowSpelling};
use super::hint::Hint;
use super::notes::Notes;
use super::options::{MatrixReading, ReadOptions};
use super::pairing::{ASKED, BOTH_TITLED, Pairing};
use super::refusal::{Parsed, Position};
use super::tuples::RoundBrackets;
use crate::algebra::table::Table;
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use itertools::Itertools;
use rustc_hash::FxHashSet;

const UNTAGGED: [MatrixReading; 3] =
    [MatrixReading::Sigma, MatrixReading::CycleSet, MatrixReading::CycleSetSigma];

const TITLED: &str = "as its title or form says";

/// An entry's tables.
pub(super) type Chosen = (Content, PointNames);

/// Settles the reading of each entry of one file, and remembers what earlier entries have shown.
pub(super) struct Chooser {
    pub asked: Option<MatrixReading>,
    pub round_brackets: RoundBrackets,
    /// The readings that have suited every untagged solution so far.
    possible: Vec<MatrixReading>,
    noted: FxHashSet<(MatrixReading, &'static str)>,
}

impl Chooser {
    pub fn new(options: ReadOptions) -> Self {
        let round_brackets = RoundBrackets::new(options);
        Self {
            asked: options.reading,
            round_brackets,
            possible: UNTAGGED.to_vec(),
            noted: FxHashSet::default(),
        }
    }

    /// Two tables that have been found to belong together.
    pub fn pair(
        &mut self,
        [first, second]: [Grid; 2],
        pairing: Pairing,
        notes: &mut Notes,
    ) -> Parsed<Chosen> {
        if first.context.hint == Hint::BothWithInverse && self.asked.is_none() {
            return first.at.fail(
                "the title does not say which of the two tables are inverses; give each a title \
                 of its own, such as σ^-1 and τ^-1",
            );
        }
        self.note(first.at, pairing.reading, pairing.reason, notes);
        let are_inverses = [&first, &second].map(|grid| grid.context.hint.is_inverse());
        let (mut tables, points) = first.into_tables(second)?;
        // Rows that have no inverses are left for the witness.
        for (table, _) in tables
            .iter_mut()
            .zip(are_inverses)
            .filter(|(table, is_inverse)| *is_inverse && table.repeat_in_row().is_none())
        {
            *table = table.invert_rows();
        }
        if pairing.is_reversed {
            tables.reverse();
        }
        Ok((Content::of_pair(pairing.reading, tables), points))
    }

    /// A table that is an entry by itself.
    pub fn single(&mut self, mut grid: Grid, notes: &mut Notes) -> Parsed<Chosen> {
        self.round_brackets.settle(std::slice::from_mut(&mut grid), false, notes)?;
        let (at, hint, is_cycles) =
            (grid.at, grid.context.hint, grid.spelling == RowSpelling::Cycles);
        if self.asked.is_some_and(MatrixReading::is_of_pairs)
            || self.asked.is_none() && hint == Hint::Addition
        {
            return at.fail("this table should be one of a pair, but no second one follows");
        }
        let (table, points) = grid.into_table()?;
        let (reading, reason) = match (self.asked, hint) {
            (Some(reading), _) => (reading, ASKED),
            (None, Hint::Sigma) => (MatrixReading::Sigma, TITLED),
            (None, Hint::SigmaIfCycles | Hint::Left) if is_cycles => (MatrixReading::Sigma, TITLED),
            (None, Hint::Tau) => (MatrixReading::Tau, TITLED),
            (None, Hint::SigmaInverse) => (MatrixReading::CycleSetSigma, TITLED),
            (None, Hint::TauInverse) => (MatrixReading::CycleSet, TITLED),
            (None, Hint::PackageCycleSet) => (
                MatrixReading::CycleSet,
                "the convention of the YangBaxter package and the databases",
            ),
            (None, Hint::Right) if let Ok(solution) = Solution::from_sigma_table(&table) => {
                if let Some(difference) =
                    difference(&solution, MapTables::Tau(table.clone()).solution().iter())
                {
                    return at.fail(format!(
                        "the letter of this table may stand for σ or for τ, and the two give \
                         {difference}; choose --as sigma or --as tau"
                    ));
                }
                (MatrixReading::Sigma, "since as τ it gives an isomorphic solution")
            }
            (None, Hint::CycleSet) => self.by_trial(at, &table, &UNTAGGED[1..])?,
            (None, _) => self.by_trial(at, &table, &UNTAGGED)?,
        };
        self.note(at, reading, reason, notes);
        Ok((Content::Map(MapTables::of(reading, table)), points))
    }

    /// Tables whose keys or whose function say what they are, which leaves `--as` no choice.
    pub fn named(
        &mut self,
        reading: MatrixReading,
        mut grids: Vec<Grid>,
        notes: &mut Notes,
    ) -> Parsed<Chosen> {
        self.round_brackets.settle(&mut grids, true, notes)?;
        self.overrule(grids[0].at, reading, notes);
        let last = grids.swap_remove(grids.len() - 1);
        Ok(match grids.pop() {
            Some(first) => first
                .into_tables(last)
                .map(|(tables, points)| (Content::of_pair(reading, tables), points))?,
            None => last
                .into_table()
                .map(|(table, points)| (Content::Map(MapTables::of(reading, table)), points))?,
        })
    }

    /// Says so, if the file's reading is not the one that was asked for.
    pub fn overrule(&mut self, at: Position, reading: MatrixReading, notes: &mut Notes) {
        let agrees = |asked| {
            asked == reading || asked == MatrixReading::Sigma && reading == MatrixReading::SigmaTau
        };
        if !self.asked.is_none_or(agrees) && self.noted.insert((reading, "")) {
            notes.once(
                at,
                format!("read as {reading}: the file names its tables, so --as does not apply"),
            );
        }
    }

    /// The first of `readings` that gives a solution and has suited the earlier matrices, with the
    /// reason. Fails if another such reading gives a solution that is not isomorphic to it.
    fn by_trial(
        &mut self,
        at: Position,
        table: &Table,
        readings: &[MatrixReading],
    ) -> Parsed<(MatrixReading, &'static str)> {
        let valid: Vec<(MatrixReading, Solution)> = (readings.iter())
            .filter_map(|&reading| {
                Some((reading, MapTables::of(reading, table.clone()).solution().ok()?))
            })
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
        if let Some(difference) = difference(solution, others.iter().map(|(_, other)| other)) {
            let mut choices =
                kept.iter().map(|(reading, _)| format!("--as {} for {reading}", reading.option()));
            return at.fail(format!(
                "this matrix gives {difference} under different readings, and nothing \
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
        at: Position,
        reading: MatrixReading,
        reason: &'static str,
        notes: &mut Notes,
    ) {
        if self.noted.insert((reading, reason)) {
            let offer = if [ASKED, BOTH_TITLED].contains(&reason) {
                ""
            } else {
                "; --as chooses another reading"
            };
            notes.once(at, format!("read as {reading}, {reason}{offer}"));
        }
    }
}

/// How the solutions may fail to be all isomorphic, in words; `None` if they are.
fn difference<'a>(
    first: &Solution,
    others: impl Iterator<Item = &'a Solution>,
) -> Option<&'static str> {
    let form = |solution| Canonical::bounded(solution).map(|canonical| canonical.form);
    let mut first_form = None;
    others.filter(|&other| other != first).find_map(|other| {
        let ours = first_form.get_or_insert_with(|| form(first));
        match ours.as_ref().and_then(|ours| Some(*ours == form(other)?)) {
            Some(are_equal) => (!are_equal).then_some("different solutions"),
            None => Some("solutions that are too hard to compare"),
        }
    })
}
