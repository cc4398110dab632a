//! `--columns`: one row for each solution, in any format.

use super::Outcome;
use super::report::Report;
use crate::Result;
use crate::engine::columns::{SolutionColumn, row};
use crate::source::stream::Stream;

#[derive(clap::Args)]
pub struct ColumnArgs {
    /// One row for each solution, with these invariants; also sigma, tau, formulas and source
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', conflicts_with = "tables")]
    columns: Vec<String>,
}

impl ColumnArgs {
    /// `None` if none are named.
    pub fn columns(&self) -> Result<Option<Vec<SolutionColumn>>> {
        (!self.columns.is_empty()).then(|| SolutionColumn::all_named(&self.columns)).transpose()
    }
}

pub fn write(stream: &Stream, columns: &[SolutionColumn], mut report: Report) -> Outcome {
    let keys: Vec<_> = columns.iter().map(|column| column.key()).collect();
    report.stream_rows(&keys, |put| stream.each(|item| row(item, columns, &stream.engine), put))?;
    report.finish()
}
