//! What a line of typed text can be, and its cells.

use super::label::RowLabel;
use crate::algebra::Point;
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::Row;
use crate::format::read::refusal::{Parsed, Position, quoted};
use crate::format::read::token::{SHORTENED, marked_integer};

pub(super) enum Line {
    /// Nothing, or only separators: it may end a table.
    Blank,
    /// A rule, such as `---+---`.
    Rule,
    Comment(String),
    /// What a program calls a table, as in `ans =`.
    Name(Prose),
    /// `σ_1 =`, whose value is on the lines below.
    Unfinished(Vec<RowLabel>, Prose),
    /// What was typed at a prompt, and is no table.
    Command(Prose),
    /// It starts with a label such as `8.4.1`.
    Label(Prose),
    /// A title, a row of named points, or something damaged.
    Prose(Prose),
    Data(Data),
    /// A statement starts here. It has not been consumed.
    Statement,
}

/// A row of numbers, or a permutation in cycles.
#[derive(Clone)]
pub(super) struct Data {
    pub at: Position,
    /// What stands before it: `σ_1`, or both of `σ_1 = σ_2 =`.
    pub labels: Vec<RowLabel>,
    pub row: Row,
    /// The same cycles with each digit as a point, as in `(12)(34)`.
    pub by_digits: Option<Row>,
    /// Further permutations on the line, which have no labels.
    pub beside: Vec<Data>,
}

impl Data {
    pub fn new(at: Position, row: Row) -> Self {
        Self { at, labels: Vec::new(), row, by_digits: None, beside: Vec::new() }
    }

    /// Whether it is one of a list of permutations, rather than a row of a matrix.
    pub fn is_permutation(&self) -> bool {
        self.row.is_cycles || self.labels.iter().any(RowLabel::is_numbered_map)
    }
}

pub(super) struct Prose {
    pub at: Position,
    /// In plain spelling.
    pub text: String,
}

impl Prose {
    pub fn cells(&self) -> Vec<&str> {
        cells(&self.text).collect()
    }

    /// Fails at the first cell after the label that `is_point` refuses.
    pub fn refuse<T>(&self, is_point: impl Fn(&str) -> bool, expected: &str) -> Parsed<T> {
        let mut bad = cells(&self.text).filter(|cell| !is_point(cell));
        let (first, second) = (bad.next(), bad.next());
        match second.filter(|_| first.is_some_and(|cell| offset(&self.text, cell) == 0)).or(first) {
            _ if cells(&self.text).any(is_ellipsis) => self.at.fail(SHORTENED),
            Some(cell) => {
                let column = self.at.column + self.text[..offset(&self.text, cell)].chars().count();
                Position { column, ..self.at }
                    .fail(format!("expected {expected}, found {}", quoted(cell)))
            }
            None => {
                self.at.fail(format!("expected a row of the table, found {}", quoted(&self.text)))
            }
        }
    }

    pub fn refuse_as_row<T>(&self) -> Parsed<T> {
        let expected =
            format!("a point, which is a whole number from 0 to the limit of {MAX_SIZE}");
        self.refuse(|cell| point(cell).is_some(), &expected)
    }
}

pub(super) fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;|&\"'[]{}".contains(character)
}

pub(super) fn is_ellipsis(cell: &str) -> bool {
    cell.len() > 1 && cell.chars().all(|c| c == '.')
}

/// The cells of a text. Punctuation is none.
pub(super) fn cells(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.split(is_separator).map(|cell| cell.trim_end_matches('\\').trim_matches(':'));
    parts.filter(|cell| !matches!(*cell, "" | "="))
}

/// Where a slice of a text starts in it.
pub(super) fn offset(text: &str, slice: &str) -> usize {
    slice.as_ptr() as usize - text.as_ptr() as usize
}

pub(super) fn point(cell: &str) -> Option<Point> {
    let number = cell.parse().ok().or_else(|| Point::try_from(marked_integer(cell)?).ok())?;
    (number as usize <= MAX_SIZE).then_some(number)
}

/// Whether the numbers are 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn counts_up(numbers: impl IntoIterator<Item = Point>) -> bool {
    let mut numbers = numbers.into_iter().peekable();
    numbers
        .peek()
        .copied()
        .is_some_and(|first| first <= 1 && numbers.zip(first..Point::MAX).all(|(a, b)| a == b))
}
