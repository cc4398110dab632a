//! Whether `(2, 1, 4, 3)` is a cycle or a tuple of images.
//!
//! The doubt arises only where every row has all n points in one pair of brackets. The only reading
//! that gives a solution is taken, and otherwise cycles. One reading serves for the whole file.

use super::entry::MapTables;
use super::grid::{Grid, RowSpelling};
use super::hint::Hint;
use super::notes::Notes;
use super::options::{MatrixReading, Parentheses, ReadOptions};
use super::refusal::Parsed;
use itertools::Itertools;

pub(super) struct RoundBrackets {
    asked: Option<MatrixReading>,
    /// What the user or the file has settled.
    known: Option<Parentheses>,
    /// Whether cycles were kept where tuples would have done too.
    has_kept_cycles: bool,
}

impl RoundBrackets {
    pub fn new(options: ReadOptions) -> Self {
        Self { asked: options.reading, known: options.parentheses, has_kept_cycles: false }
    }

    /// Leaves no doubt in one table or two; `are_one` says that two are surely one entry.
    pub fn settle(&mut self, grids: &mut [Grid], are_one: bool, notes: &mut Notes) -> Parsed<()> {
        if grids.iter().any(|grid| grid.spelling == RowSpelling::Cycles) {
            self.known.get_or_insert(Parentheses::Cycles);
        }
        if grids.iter().all(|grid| grid.spelling != RowSpelling::Round) {
            return Ok(());
        }
        let cycles: Parsed<Vec<Grid>> = grids.iter().map(Grid::as_cycles).try_collect();
        let meaning = match self.known {
            Some(meaning) => meaning,
            None if grids[0].context.is_gap => Parentheses::Cycles,
            None => self.by_trial(grids, cycles.as_deref().ok(), are_one, notes)?,
        };
        match meaning {
            Parentheses::Cycles => grids.swap_with_slice(&mut cycles?),
            Parentheses::Tuples => {
                grids
                    .iter_mut()
                    .filter(|grid| grid.spelling == RowSpelling::Round)
                    .for_each(|grid| grid.spelling = RowSpelling::Images);
            }
        }
        Ok(())
    }

    /// Decides between cycles and tuples by which reading gives solutions or a brace. `cycles` is `None`
    /// if the rows cannot be cycles at all.
    fn by_trial(
        &mut self,
        tuples: &[Grid],
        cycles: Option<&[Grid]>,
        are_one: bool,
        notes: &mut Notes,
    ) -> Parsed<Parentheses> {
        let at = tuples[0].at;
        let serves = |grids: &[Grid]| match grids {
            [sigma, tau] if sigma.braids_with(tau) => true,
            [add, mul] if are_one => add.has_identity() && mul.has_identity(),
            _ => grids.iter().all(|grid| self.is_solution(grid) || grid.has_identity()),
        };
        let (meaning, remark) = match (cycles.map(serves), serves(tuples)) {
            (Some(true), true) => {
                self.has_kept_cycles = true;
                notes.once(
                    at,
                    "round brackets are read as cycles; as tuples of images they give a \
                     solution too, which --parentheses tuples chooses",
                );
                return Ok(Parentheses::Cycles);
            }
            (Some(false), false) => {
                notes.once(
                    at,
                    "round brackets are read as cycles; as tuples they give no solution either",
                );
                return Ok(Parentheses::Cycles);
            }
            (Some(true), false) => {
                self.known = Some(Parentheses::Cycles);
                return Ok(Parentheses::Cycles);
            }
            (_, true) if self.has_kept_cycles => {
                return at.fail(
                    "this is a solution only if round brackets are tuples, but an earlier \
                     one was read as cycles; choose with --parentheses tuples or \
                     --parentheses cycles",
                );
            }
            (_, true) => (Parentheses::Tuples, "as cycles they give no solution"),
            (None, false) => (Parentheses::Tuples, "they are no cycles"),
        };
        notes.once(at, format!("round brackets are read as tuples of images, since {remark}"));
        self.known = Some(meaning);
        Ok(meaning)
    }

    /// Whether the rows or their inverses, as far as it is open which, are the σ of a solution.
    fn is_solution(&self, grid: &Grid) -> bool {
        let readings = match (self.asked.filter(|asked| !asked.is_of_pairs()), grid.context.hint) {
            (Some(asked), _) => vec![asked],
            (_, Hint::SigmaIfCycles) if grid.spelling == RowSpelling::Cycles => {
                vec![MatrixReading::Sigma]
            }
            (_, Hint::Sigma | Hint::Tau) => vec![MatrixReading::Sigma],
            (_, Hint::SigmaInverse | Hint::TauInverse | Hint::CycleSet | Hint::PackageCycleSet) => {
                vec![MatrixReading::CycleSetSigma]
            }
            _ => vec![MatrixReading::Sigma, MatrixReading::CycleSetSigma],
        };
        grid.clone().into_table().is_ok_and(|(table, _)| {
            readings
                .into_iter()
                .any(|reading| MapTables::of(reading, table.clone()).solution().is_ok())
        })
    }
}
