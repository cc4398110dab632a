//! Indecomposable involutive set-theoretic solutions of the Yang–Baxter equation.

mod algebra;
mod brace;
mod census;
mod cli;
mod error;
mod families;
mod format;
mod formula;
mod group;
mod solution;

pub use error::{Error, Result};

#[doc(hidden)]
pub use cli::run_command_line;
