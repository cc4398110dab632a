//! A brace of a file: its axioms are checked, and then what its record states.

use super::statements::{Scrutiny, misstatement};
use crate::algebra::{Point, points};
use crate::brace::Brace;
use crate::format::read::{Content, Entry};
use crate::invariant::brace_subject::BraceSubject;
use crate::invariant::rule::HasInvariants;
use crate::value::Value;
use crate::{Engine, Error, Result};

/// The invariants that every verb checks.
const ALWAYS_CHECKED: [&str; 2] = ["order", "additive_type"];

/// Whether the entry is a brace.
pub fn is_brace(entry: &Entry) -> bool {
    matches!(entry.content, Content::Brace { .. })
}

/// Whether [`checked_brace`] looks at this key of a brace's record, or the key claims nothing.
pub fn covers(key: &str, scrutiny: Scrutiny) -> bool {
    ALWAYS_CHECKED.contains(&key)
        || matches!(key, "source" | "made")
        || scrutiny == Scrutiny::Full && BraceSubject::rule_with_key(key).is_some()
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
    for (key, stated) in entry.stated.iter().filter(|(key, _)| covers(key, scrutiny)) {
        let Some(rule) = BraceSubject::rule_with_key(key) else { continue };
        // A table that was joined with another has empty cells.
        if *stated == Value::NotComputed || stated.is_none() && !rule.invariant.can_be_none {
            continue;
        }
        match rule.of(&subject, engine)? {
            Value::NotComputed => engine.note_once(format!("{}: not checked: {key}", entry.file)),
            found if stated.agrees_with(&found) => {}
            found => return Err(refuted(misstatement(key, stated, &found))),
        }
    }
    // The identity has changed places with 0.
    let mut numbers: Vec<Point> = points(add.size()).collect();
    numbers.swap(0, (0..add.size()).find(|&a| add.get(a, a) == a).unwrap_or(0));
    Ok((subject, numbers))
}
