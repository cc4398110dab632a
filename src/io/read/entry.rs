//! One entry of a file: its tables, not yet checked, and all that is needed to talk about them.

use super::options::MatrixReading;
use super::refusal::{Position, printable};
use crate::algebra::table::Table;
use crate::io::record::Origin;
use crate::solution::Solution;
use crate::solution::axioms::{self, Violation};
use crate::value::Fields;
use itertools::{Itertools, iproduct};
use std::sync::Arc;

/// What a file calls its points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PointNames {
    /// Numbers, from 0 or from 1.
    From(usize),
    /// The headings of its table.
    Listed(Vec<String>),
}

impl PointNames {
    /// The file's name for a point.
    pub fn name(&self, point: usize) -> String {
        match self {
            Self::From(base) => (base + point).to_string(),
            Self::Listed(names) => printable(&names[point]),
        }
    }
}

/// The tables of a map r, which may or may not be a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MapTables {
    /// `sigma[x][y]` = σ_x(y), and `tau[y][x]` = τ_y(x) unless it is left to follow.
    Sigma(Table, Option<Table>),
    /// τ alone.
    Tau(Table),
    /// x·y = τ_x⁻¹(y).
    CycleSet(Table),
    /// x·y = σ_x⁻¹(y).
    CycleSetSigma(Table),
}

impl MapTables {
    /// The map that one table gives under a reading.
    pub(super) fn of(reading: MatrixReading, table: Table) -> Self {
        match reading {
            MatrixReading::Tau => Self::Tau(table),
            MatrixReading::CycleSet => Self::CycleSet(table),
            MatrixReading::CycleSetSigma => Self::CycleSetSigma(table),
            MatrixReading::Sigma | MatrixReading::SigmaTau | MatrixReading::Brace => {
                Self::Sigma(table, None)
            }
        }
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        let (Self::Sigma(table, _)
        | Self::Tau(table)
        | Self::CycleSet(table)
        | Self::CycleSetSigma(table)) = self;
        table.size()
    }

    /// Checks every axiom. A failure is one sentence, with a witness in the terms of the file.
    pub fn check(&self, points: &PointNames) -> Result<Solution, String> {
        let name = |point| points.name(point);
        self.solution().map_err(|violation| {
            let witness = match self {
                Self::CycleSet(table) | Self::CycleSetSigma(table) => {
                    cycle_set_witness(table, points)
                }
                _ => None,
            };
            let braid = match (self, &violation) {
                (Self::Sigma(sigma, Some(tau)), Violation::NotInvolutive { .. }) => {
                    Some(match axioms::braid_of_any_map(sigma, tau) {
                        Some(Ok(())) => "it does satisfy the braid relation".into(),
                        Some(Err(violation)) => format!("and {}", violation.describe(name)),
                        None => {
                            "the braid relation has too many triples, and was not checked".into()
                        }
                    })
                }
                _ => None,
            };
            let witness = witness.unwrap_or_else(|| violation.describe(name));
            [Some(witness), braid, self.transposed_solution().map(String::from)]
                .into_iter()
                .flatten()
                .join("; ")
        })
    }

    /// What to say if rows and columns seem to be exchanged.
    fn transposed_solution(&self) -> Option<&'static str> {
        let transposed = |table: &Table| Table::from_fn(table.size(), |x, y| table.get(y, x));
        let if_solution = |map: Self, remark| map.solution().is_ok().then_some(remark);
        match self {
            Self::Sigma(sigma, Some(tau)) => {
                let with = |sigma| Self::Sigma(sigma, Some(transposed(tau)));
                if_solution(
                    with(sigma.clone()),
                    "with the table of τ transposed it is a solution: row y should be τ_y",
                )
                .or_else(|| {
                    if_solution(
                        with(transposed(sigma)),
                        "with both tables transposed it is a solution",
                    )
                })
            }
            Self::Sigma(table, None)
            | Self::Tau(table)
            | Self::CycleSet(table)
            | Self::CycleSetSigma(table) => if_solution(
                Self::Sigma(transposed(table), None),
                "but the transpose of the table is a solution: are its rows and columns \
                     exchanged?",
            )
            .or_else(|| {
                if_solution(
                    Self::CycleSetSigma(transposed(table)),
                    "but the transpose of the table is a cycle set: are its rows and \
                         columns exchanged?",
                )
            }),
        }
    }

    pub(super) fn solution(&self) -> Result<Solution, Violation> {
        match self {
            Self::Sigma(sigma, Some(tau)) => Solution::from_tables(sigma, tau),
            Self::Sigma(sigma, None) => Solution::from_sigma_table(sigma),
            Self::Tau(tau) => from_tau(tau),
            Self::CycleSet(table) => {
                axioms::rows_are_permutations('τ', table)?;
                from_tau(&table.invert_rows())
            }
            Self::CycleSetSigma(table) => {
                axioms::rows_are_permutations('σ', table)?;
                Solution::from_sigma_table(&table.invert_rows())
            }
        }
    }
}

/// r² = id determines σ from τ by the formula that gives τ from σ.
fn from_tau(tau: &Table) -> Result<Solution, Violation> {
    let sigma = axioms::tau_from_sigma(tau)
        .or_else(|violation| axioms::rows_are_permutations('τ', tau).and(Err(violation)))?;
    Solution::from_tables(&sigma, tau)
}

/// Where a table fails to be a cycle set, in its own operation.
fn cycle_set_witness(table: &Table, points: &PointNames) -> Option<String> {
    let name = |point| points.name(point);
    if let Some((x, (y, z))) = table.repeat_in_row() {
        let [x, y, z, image] = [x, y, z, table.get(x, y)].map(name);
        return Some(format!("the cycle set is degenerate: {x}·{y} and {x}·{z} are both {image}"));
    }
    let side = |x, y, z| table.get(table.get(x, y), table.get(x, z));
    let all = || 0..table.size();
    let (x, y, z) = iproduct!(all(), all())
        .filter(|(x, y)| x < y)
        .find_map(|(x, y)| Some((x, y, all().find(|&z| side(x, y, z) != side(y, x, z))?)))?;
    let [left, right, x, y, z] = [side(x, y, z), side(y, x, z), x, y, z].map(name);
    Some(format!(
        "the cycle-set law, which is the braid relation, fails on ({x}, {y}, {z}): \
         ({x}·{y})·({x}·{z}) = {left}, but ({y}·{x})·({y}·{z}) = {right}"
    ))
}

/// What an entry gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// A map that should be a solution.
    Map(MapTables),
    /// Two tables of one size that should be a brace. Its zero may be any point.
    Brace {
        /// `add[a][b]` = a + b.
        add: Table,
        /// `mul[a][b]` = a ∘ b.
        mul: Table,
    },
    /// No tables: [`Entry::stated`] has the `family` and the `parameters` of a closed form.
    ClosedForm,
    /// No tables and no family: [`Entry::stated`] has `set` and `sigma` as formulas in text, and
    /// perhaps `tau`, `lambda` and `let`; or a map of them under `formulas`.
    Formulas,
    /// Nothing that gives the solution but the `label` in [`Entry::stated`].
    Label,
}

impl Content {
    pub(super) fn of_pair(reading: MatrixReading, [first, second]: [Table; 2]) -> Self {
        match reading {
            MatrixReading::Brace => Self::Brace { add: first, mul: second },
            _ => Self::Map(MapTables::Sigma(first, Some(second))),
        }
    }
}

/// One solution or brace of a file, as the file has it.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The name of the file.
    pub file: Arc<str>,
    /// Which entry it is, from 1.
    pub number: usize,
    /// Where it starts.
    pub at: Position,
    /// What the file calls it, such as `CSsize8[17]`.
    pub name: Option<String>,
    /// What the file calls its points.
    pub points: PointNames,
    /// The tables, with points from 0.
    pub content: Content,
    /// A record's fields other than its tables: claims, which nothing has checked.
    pub stated: Fields,
}

impl Entry {
    /// The entry for a message: `file:line:column: entry 3 (name)`.
    pub fn place(&self) -> String {
        let name = self.name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        format!("{}:{}: entry {}{name}", self.file, self.at, self.number)
    }

    /// The entry as the `source` of a record.
    pub fn origin(&self) -> Origin {
        let is_brace = matches!(self.content, Content::Brace { .. });
        Origin {
            file: self.file.to_string(),
            entry: Some(self.number),
            name: self.name.clone(),
            brace: is_brace.then_some(self.number),
        }
    }
}
