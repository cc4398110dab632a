//! `p3sols._native`: the public calls of the library, for the Python package to dress.
//!
//! A call that may take long returns a [`task::Task`] at once, and Python waits for that. So
//! Python's own handling of Ctrl-C applies, and no thread of the library ever needs the GIL.

#[cfg(panic = "abort")]
compile_error!("a panic would end Python; build with the profile `python`, as pip does");

mod brace;
mod command;
mod convert;
mod engine;
mod failure;
mod item;
mod progress;
mod proof;
mod source;
mod task;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        brace::NativeBrace,
        command::run_command_line,
        engine::{NativeEngine, brace_invariants, invariants},
        item::NativeItem,
        proof::{Formulas, prove_families},
        source::NativeSource,
        task::Task,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn start(_module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        crate::failure::silence_panics();
        Ok(())
    }
}
