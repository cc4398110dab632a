//! The error of every fallible call.

use std::fmt::Display;
use std::io;

/// Why a call could not be answered. The message is one sentence that names the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument or a file is not acceptable.
    #[error("{0}")]
    Input(String),
    /// A mathematical no: tables do not satisfy the axioms, or a file states what is false. The
    /// message has a witness, with points counted from 0, or as the file names them.
    #[error("{0}")]
    Violation(String),
    /// Two computations that must agree did not: a fault of this program, or of the machine.
    #[error("{0}; please report this")]
    Contradiction(String),
    /// [`Watch::cancel`](crate::Watch::cancel) was called.
    #[error("the work was cancelled")]
    Cancelled,
    /// The operating system refused a read or a write.
    #[error("{action}: {source}")]
    Io {
        /// What was attempted, such as "cannot write p7.yaml".
        action: String,
        /// The system's reason.
        source: io::Error,
    },
}

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    /// Something is not what it claims to be.
    pub(crate) fn violation(place: impl Display, witness: impl Display) -> Self {
        Self::Violation(format!("{place}: {witness}"))
    }

    pub(crate) fn io(action: impl Display, source: io::Error) -> Self {
        Self::Io { action: action.to_string(), source }
    }
}
