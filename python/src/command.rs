//! The `p3sols` command.

use pyo3::prelude::*;
use std::ffi::OsString;
use std::panic;

/// The status with which a Rust program ends after a panic.
const PANICKED: u8 = 101;

#[pyfunction]
pub fn run_command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    // As in the binary, a panic is to be printed.
    drop(panic::take_hook());
    py.detach(|| {
        panic::catch_unwind(|| p3sols::run_command_line_with(arguments)).unwrap_or(PANICKED)
    })
}
