//! Places in a file, and what is wrong there.

use crate::Error;
use crate::value::shortened;
use std::fmt::{self, Display};

/// A place in a file, after any decompression. Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The character within the line.
    pub column: usize,
}

impl Position {
    pub(super) const START: Self = Self { line: 1, column: 1 };

    /// Fails here.
    pub(super) fn fail<T>(self, cause: impl Display) -> Parsed<T> {
        Err(self.refusal(cause))
    }

    #[cold]
    pub(super) fn refusal(self, cause: impl Display) -> Box<Refusal> {
        Box::new(Refusal { at: self, cause: cause.to_string() })
    }
}

impl Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// Why a file cannot be read.
#[derive(Debug)]
pub(super) struct Refusal {
    pub at: Position,
    pub cause: String,
}

impl Refusal {
    pub fn in_file(&self, name: &str) -> Error {
        Error::input(format!("{name}:{}: {}", self.at, self.cause))
    }
}

pub(super) type Parsed<T> = Result<T, Box<Refusal>>;

pub(super) const SHORTENED: &str =
    "the table is shortened with \"...\": print it in full, or have the program save it to a file";

/// Text from a file, made short and harmless enough for a terminal.
pub(super) fn printable(text: &str) -> String {
    shortened(text, 80).replace(char::is_control, "\u{fffd}")
}

/// Text from a file, for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text))
}
