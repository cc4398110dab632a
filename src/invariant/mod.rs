//! Invariants: each is stated once, with its key, its type, its definition, its cost, and how it is
//! found. A value is known, or none, or not computed.

pub mod brace_names;
pub mod brace_subject;
pub mod description;
mod of_braces;
mod of_solutions;
pub mod outline;
pub mod rule;
pub mod subject;

use brace_subject::BraceSubject;
use description::Invariant;
use rule::HasInvariants;
use subject::Subject;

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
