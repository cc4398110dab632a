//! `--columns`: one row for each solution, in any format.

use super::Outcome;
use super::report::Report;
use crate::Result;
use crate::engine::columns::Columns;
use crate::engine::source::stream::Stream;

#[derive(clap::Args)]
pub struct ColumnArgs {
    /// One row for each solution, with these invariants or expressions; also sigma, tau, sigma_inverse,
    /// tau_inverse, formulas and source
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', conflicts_with = "tables")]
    columns: Vec<String>,
}

impl ColumnArgs {
    /// The columns, if any are named.
    pub fn columns(&self) -> Result<Option<Columns>> {
        (!self.columns.is_empty()).then(|| Columns::named(&self.columns)).transpose()
    }
}

pub fn write(stream: &Stream, columns: &Columns, mut report: Report) -> Outcome {
    let keys = columns.keys();
    report.rows_of_solutions(&stream.source, &keys, |put| {
        stream.each(|item| columns.row(item, &stream.engine), put)
    })?;
    report.finish()
}
