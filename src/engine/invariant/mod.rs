//! Invariants: each is stated once, with its key, its type, its definition, its cost, and how it is
//! found. A value is known, or none, or not computed.

pub mod brace_subject;
pub mod counted;
pub mod description;
mod of_braces;
mod of_solutions;
pub mod parameter_names;
mod relatives;
pub mod rule;
pub mod subject;

use crate::Result;
use brace_subject::BraceSubject;
use description::Invariant;
use rule::HasInvariants;
use std::sync::OnceLock;
use subject::Subject;

/// The value in a cell, which is found if the cell is empty. A failure leaves it empty.
fn cached<T>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get().map_or_else(|| find().map(|found| cell.get_or_init(|| found)), Ok)
}

/// Every invariant of a solution. Later releases add to the end.
///
/// ```
/// assert!(p3sols::invariants().any(|invariant| invariant.key() == "dehornoy_class"));
/// ```
pub fn invariants() -> impl Iterator<Item = &'static Invariant> {
    Subject::invariants().into_iter()
}

/// Every invariant of a brace. Later releases add to the end.
pub fn brace_invariants() -> impl Iterator<Item = &'static Invariant> {
    BraceSubject::invariants().into_iter()
}
