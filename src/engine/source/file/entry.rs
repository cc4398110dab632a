//! Turning one entry of a file into items: the axioms are checked, and then what it states.

use super::claims::{CheckLevel, Claims, check_brace, stated_label};
use super::own_keys::{origin, own_keys};
use crate::algebra::{Point, points};
use crate::brace::Brace;
use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::source::formulas::placed;
use crate::engine::source::item::Item;
use crate::families::ClosedForm;
use crate::formula::FormulaMember;
use crate::io::read::{Content, Entry};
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
    pub checks: CheckLevel,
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

    /// The solution of an entry, or those of its brace.
    pub fn items(self, engine: &Engine) -> Result<SmallVec<[Item; 1]>> {
        let Self { entry, named, member, checks } = self;
        let in_entry = |error| placed(&entry.place(), error);
        let mut item = match (&entry.content, &named) {
            (Content::Brace { .. }, _) => return brace_items(&entry, checks, engine),
            (Content::Map(map), _) => {
                let solution = map
                    .check(&entry.points)
                    .map_err(|witness| Error::violation(entry.place(), witness))?;
                Item {
                    has_passed_axioms: true,
                    ..with_formulas_if_equal(solution, named.as_ref())?
                }
            }
            (Content::Label, _) if let Some(label) = stated_label(&entry.stated) => {
                Item::of(engine.labelled(label).map_err(in_entry)?)
            }
            (Content::ClosedForm, Some(closed_form)) => Item::of(closed_form.clone()),
            _ => {
                let cause =
                    "a record needs tables, formulas, a label, or a family and its parameters";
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
            Claims { entry: &entry, named: named.as_ref(), subject: &item.subject, checks, engine }
                .check()?;
            item.stated_label = stated_label(&entry.stated);
        }
        (item.origin, item.own_keys) = (Some(origin(&entry)), own_keys(&entry, false));
        if !matches!(entry.content, Content::Label) {
            item.points = entry.points;
        }
        Ok(smallvec![item])
    }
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

fn brace_items(entry: &Entry, checks: CheckLevel, engine: &Engine) -> Result<SmallVec<[Item; 1]>> {
    let (subject, _) = checked_brace(entry, checks, engine)?;
    let item = |solution: Solution| Item { origin: Some(entry.origin()), ..solution.into() };
    Ok(subject.every_solution(engine)?.into_iter().map(item).collect())
}

/// Whether the entry is a brace.
pub fn is_brace(entry: &Entry) -> bool {
    matches!(entry.content, Content::Brace { .. })
}

/// The brace of an entry, and for each of its elements the number that the file gives it, from 0.
pub fn checked_brace(
    entry: &Entry,
    checks: CheckLevel,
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
    check_brace(entry, &subject, checks, engine)?;
    // The identity has changed places with 0.
    let mut numbers: Vec<Point> = points(add.size()).collect();
    numbers.swap(0, (0..add.size()).find(|&a| add.get(a, a) == a).unwrap_or(0));
    Ok((subject, numbers))
}
