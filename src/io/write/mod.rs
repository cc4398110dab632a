//! Writing catalogues and reports, and the places they go to.

pub mod atomic;
mod catalogue;
pub mod csv;
mod gzip;
pub mod latex;
mod output;
mod report;
mod syntax;

pub use catalogue::{CatalogueWriter, gap_epilogue, render};
pub use csv::{own_cell, own_heading};
pub use output::{Output, is_closed_pipe, refuse_inputs};
pub use report::{RowWriter, write_report, write_rows};
pub use syntax::{to_assignment, to_json};

use crate::{Error, Result};
use std::io::Write;

/// Writes all the bytes.
pub fn put(out: &mut impl Write, bytes: &[u8]) -> Result<()> {
    out.write_all(bytes).map_err(|source| Error::io("cannot write", source))
}
