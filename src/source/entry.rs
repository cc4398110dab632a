//! Turning one entry of a file into items: the axioms are checked, and then what it states.

use super::brace_entry::checked_brace;
use super::formulas::placed;
use super::item::Item;
use super::own_keys::{origin, own_keys};
use super::statements::{Scrutiny, Statements, stated_label};
use crate::families::ClosedForm;
use crate::format::read::{Content, Entry};
use crate::formula::FormulaMember;
use crate::solution::Solution;
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};
use std::sync::Arc;

/// An entry, with what was found out about it as it was read.
pub struct FileEntry {
    pub entry: Entry,
    /// The closed form that it names.
    pub named: Option<ClosedForm>,
    /// The user's formulas that it has beside its tables.
    pub member: Option<FormulaMember>,
    pub scrutiny: Scrutiny,
}

impl FileEntry {
    /// The number of points that it has or names.
    pub fn size(&self) -> BigUint {
        let own = match &self.entry.content {
            Content::Map(map) => map.size(),
            Content::Brace { add, .. } => add.size(),
            _ => stated_label(&self.entry.stated).map_or(0, |label| label.size()),
        };
        self.named.as_ref().map(ClosedForm::size).unwrap_or_default().max(own.into())
    }
}

/// The solution of an entry, or those of its brace.
pub fn items(
    FileEntry { entry, named, member, scrutiny }: FileEntry,
    engine: &Engine,
) -> Result<SmallVec<[Item; 1]>> {
    let in_entry = |error| placed(&entry.place(), error);
    let mut item = match (&entry.content, &named) {
        (Content::Brace { .. }, _) => return brace_items(&entry, scrutiny, engine),
        (Content::Map(map), _) => {
            let solution = map
                .check(&entry.points)
                .map_err(|witness| Error::violation(entry.place(), witness))?;
            Item { has_passed_axioms: true, ..with_formulas_if_equal(solution, named.as_ref())? }
        }
        (Content::Label, _) if let Some(label) = stated_label(&entry.stated) => {
            Item::of(engine.labelled(label).map_err(in_entry)?)
        }
        (Content::ClosedForm, Some(closed_form)) => Item::of(closed_form.clone()),
        _ => {
            let cause = "a record needs tables, formulas, a label, or a family and its parameters";
            return Err(in_entry(Error::input(cause)));
        }
    };
    if let Some(member) = member {
        if member.size() != item.subject.size()
            || member.solution(engine.watch()).map_err(in_entry)? != *item.solution()?
        {
            return Err(Error::violation(
                entry.place(),
                "the tables are not those of its formulas",
            ));
        }
        item.member = Some(Arc::new(member));
    }
    if !entry.stated.is_empty() {
        Statements {
            entry: &entry,
            named: named.as_ref(),
            subject: &item.subject,
            scrutiny,
            engine,
        }
        .check()?;
        item.stated_label = stated_label(&entry.stated);
    }
    (item.origin, item.own_keys) = (Some(origin(&entry)), own_keys(&entry, false));
    if !matches!(entry.content, Content::Label) {
        item.points = entry.points;
    }
    Ok(smallvec![item])
}

/// A table keeps the formulas that its record names if it is theirs, point for point.
fn with_formulas_if_equal(solution: Solution, named: Option<&ClosedForm>) -> Result<Item> {
    match named {
        Some(closed_form)
            if closed_form.size() == solution.size().into()
                && closed_form.solution()? == solution =>
        {
            let mut item = Item::of(closed_form.clone());
            item.subject.set_table(solution);
            Ok(item)
        }
        _ => Ok(solution.into()),
    }
}

fn brace_items(entry: &Entry, scrutiny: Scrutiny, engine: &Engine) -> Result<SmallVec<[Item; 1]>> {
    let (subject, _) = checked_brace(entry, scrutiny, engine)?;
    let item = |solution: Solution| Item { origin: Some(entry.origin()), ..solution.into() };
    Ok(subject.every_solution(engine)?.into_iter().map(item).collect())
}
