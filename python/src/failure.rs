//! The library's errors, and its panics, as Python's exceptions.

use p3sols::{Error, Result};
use pyo3::exceptions::PyOSError;
use pyo3::{PyErr, PyResult, import_exception};
use std::panic::{self, AssertUnwindSafe};

import_exception!(p3sols._errors, InputError);
import_exception!(p3sols._errors, InternalError);
import_exception!(p3sols._errors, ViolationError);

/// A panic becomes an exception with its message, so it need not be printed. Each extension module
/// has a hook of its own.
pub fn silence_panics() {
    panic::set_hook(Box::new(|_| {}));
}

/// Does the work, and turns a panic into an error.
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|cause| {
        let message = (cause.downcast_ref::<String>().map(String::as_str))
            .or_else(|| cause.downcast_ref::<&str>().copied());
        Err(Error::Contradiction(format!(
            "p3sols failed: {}",
            message.unwrap_or("no cause is known")
        )))
    })
}

/// Does work that is too short to need a task.
pub fn at_once<T>(work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    caught(work).map_err(exception)
}

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Input(_) => InputError::new_err(message),
        Error::Violation(_) => ViolationError::new_err(message),
        // From the number, Python picks the subclass, such as FileNotFoundError.
        Error::Io { source, .. } => match source.raw_os_error().filter(|_| cfg!(unix)) {
            Some(number) => PyOSError::new_err((number, message)),
            None => std::io::Error::new(source.kind(), message).into(),
        },
        _ => InternalError::new_err(message),
    }
}
