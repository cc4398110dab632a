//! Telling which items of a stream are the first of their isomorphism class.

use super::Item;
use crate::Result;
use crate::families::ClosedForm;
use crate::solution::Solution;
use crate::solution::classes::Classes;
use rustc_hash::FxHashSet;

/// What decides an item's class. It is made on any thread, and consumed in order.
pub enum ClassKey {
    /// The source has no repeats.
    Distinct,
    /// The representative, by the classification.
    Representative(ClosedForm),
    /// The canonical form of the table.
    Table(Solution),
}

impl ClassKey {
    /// By the table, unless that is too large. No table is then isomorphic to the item.
    pub fn of(item: Item) -> Result<Self> {
        match &item.closed_form {
            Some(closed_form) if !item.can_have_table() => {
                Ok(Self::Representative(closed_form.representative()))
            }
            _ => item.into_form().map(Self::Table),
        }
    }
}

/// The classes met so far.
#[derive(Default)]
pub struct Seen {
    tables: Classes,
    representatives: FxHashSet<ClosedForm>,
}

impl Seen {
    /// Whether the key starts a new class.
    pub fn insert(&mut self, key: ClassKey) -> Result<bool> {
        Ok(match key {
            ClassKey::Distinct => true,
            ClassKey::Representative(closed_form) => self.representatives.insert(closed_form),
            ClassKey::Table(form) => self.tables.insert(&form)?.is_new,
        })
    }
}
