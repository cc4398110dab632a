//! A brace of a file: its axioms are checked, and then what its record states.

use super::statements::{Scrutiny, check_brace};
use crate::algebra::{Point, points};
use crate::brace::Brace;
use crate::format::read::{Content, Entry};
use crate::invariant::brace_subject::BraceSubject;
use crate::{Engine, Error, Result};

/// Whether the entry is a brace.
pub fn is_brace(entry: &Entry) -> bool {
    matches!(entry.content, Content::Brace { .. })
}

/// The brace of an entry, and for each of its elements the number that the file gives it, from 0.
pub fn checked_brace(
    entry: &Entry,
    scrutiny: Scrutiny,
    engine: &Engine,
) -> Result<(BraceSubject, Vec<Point>)> {
    let Content::Brace { add, mul } = &entry.content else {
        let cause = "this is a solution, and --all needs braces";
        return Err(Error::input(format!("{}: {cause}", entry.place())));
    };
    let refuted = |witness| Error::violation(entry.place(), witness);
    let name = |element| entry.points.name(element);
    let brace =
        Brace::from_tables(add, mul).map_err(|violation| refuted(violation.describe(name)))?;
    let subject = BraceSubject::from(brace);
    check_brace(entry, &subject, scrutiny, engine)?;
    // The identity has changed places with 0.
    let mut numbers: Vec<Point> = points(add.size()).collect();
    numbers.swap(0, (0..add.size()).find(|&a| add.get(a, a) == a).unwrap_or(0));
    Ok((subject, numbers))
}
