//! Telling which items of a stream are the first of their isomorphism class.

use crate::engine::invariant::subject::Subject;
use crate::families::ClosedForm;
use crate::solution::Solution;
use crate::solution::classes::Classes;
use crate::{Engine, Error, Result};
use rustc_hash::FxHashSet;

/// What decides an item's class. It is made on any thread, and consumed in order.
pub enum ClassKey {
    /// The source has no repeats.
    Distinct,
    /// The representative, by the classification.
    Representative(ClosedForm),
    /// The canonical form of the table.
    Table(Solution),
    /// The canonical form is hard to find, and the engine does not wait for it.
    NotComputed,
}

impl ClassKey {
    /// The key is the table. A closed form that is too large for one is isomorphic to no table.
    pub fn of(subject: Subject, engine: &Engine) -> Result<Self> {
        match &subject.closed_form {
            Some(closed_form) if !subject.can_have_table() => {
                Ok(Self::Representative(closed_form.representative()))
            }
            _ if subject.has_canonical_table() || subject.canonical_if_easy(engine)?.is_some() => {
                subject.into_form(engine).map(Self::Table)
            }
            _ => Ok(Self::NotComputed),
        }
    }
}

/// The classes met so far.
#[derive(Default)]
pub struct SeenClasses {
    tables: Classes,
    representatives: FxHashSet<ClosedForm>,
}

impl SeenClasses {
    /// Whether the key starts a new class; `None` if that is not computed.
    pub fn insert(&mut self, key: ClassKey) -> Result<Option<bool>> {
        Ok(match key {
            ClassKey::Distinct => Some(true),
            ClassKey::Representative(closed_form) => Some(self.representatives.insert(closed_form)),
            ClassKey::Table(form) => Some(self.tables.insert(&form)?.is_new),
            ClassKey::NotComputed => None,
        })
    }
}

/// The error for an answer that cannot do without the classes.
pub fn classes_not_computed() -> Error {
    Error::input(
        "the isomorphism classes are not computed, as a canonical table is hard to find; add --wait to wait for it",
    )
}
