//! Turning one entry of a file into items: the axioms are checked, and then all that it states.

use super::labels::stated_label;
use super::{Fault, Item, Items};
use crate::Error;
use crate::brace::Brace;
use crate::cli::Outcome;
use crate::families::ClosedForm;
use crate::format::read::{Content, Entry};
use crate::format::record::{BraceRecord, Record};
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::value::Value;
use smallvec::smallvec;

/// Whether a record's key is checked, or claims nothing. The user is told of any other.
pub fn is_checked(key: &str, known: &Known) -> bool {
    match key {
        "label" => known.has_right_label,
        "parameters" | "repeat" => known.closed_form.is_some(),
        "family" | "formulas" | "size" | "order" | "level" | "additive_type" | "fingerprint" => {
            true
        }
        _ => key == "source",
    }
}

/// The number of points of the entry's tables; 0 if it has none.
pub fn table_size(entry: &Entry) -> usize {
    match &entry.content {
        Content::Map(map) => map.size(),
        Content::Brace { add, .. } => add.size(),
        Content::ClosedForm | Content::Formulas | Content::Label => 0,
    }
}

/// What was found out about an entry as it was read.
pub struct Known {
    /// The closed form that it names.
    pub closed_form: Option<ClosedForm>,
    /// Whether it states a label, and that belongs to the fingerprint that it states.
    pub has_right_label: bool,
}

/// The solution of an entry, or those of its brace.
pub fn items(entry: Entry, known: Known) -> Outcome<Items> {
    let mut item = match (&entry.content, known.closed_form) {
        (Content::Brace { .. }, _) => return brace_items(&entry),
        (Content::Map(map), named) => {
            let solution = map.check(&entry.points).map_err(|witness| fault(&entry, witness))?;
            match named {
                Some(closed_form) => with_closed_form(&entry, solution, closed_form)?,
                None => solution.into(),
            }
        }
        (Content::ClosedForm, Some(closed_form)) => closed_form.into(),
        (Content::ClosedForm, None) | (Content::Formulas | Content::Label, _) => {
            let cause = "a record needs tables, or a family and its parameters";
            return Err(Error::input(format!("{}: {cause}", entry.place())).into());
        }
    };
    if !entry.stated.is_empty() {
        check_statements(&entry, &item)?;
    }
    let label = if known.has_right_label { &mut item.label } else { &mut item.stated_label };
    *label = stated_label(&entry.stated).map(|label| label.to_string());
    item.origin = Some(entry.origin());
    item.points = entry.points;
    Ok(smallvec![item])
}

fn fault(entry: &Entry, witness: impl std::fmt::Display) -> Fault {
    Fault::new(entry.place(), witness)
}

/// The brace of an entry, with its axioms and what the entry states checked.
pub fn brace(entry: &Entry) -> Outcome<Brace> {
    let Content::Brace { add, mul } = &entry.content else {
        return Err(Error::input(format!(
            "{}: this is a solution, and --all needs braces",
            entry.place()
        ))
        .into());
    };
    let name = |element| entry.points.name(element);
    let brace =
        Brace::from_tables(add, mul).map_err(|violation| fault(entry, violation.describe(name)))?;
    let additive_type = brace.additive_type().into_iter().map(Into::into).collect();
    let record =
        BraceRecord { order: brace.order().into(), additive_type, ..BraceRecord::default() };
    entry.contradiction(record).map_or(Ok(brace), |witness| Err(fault(entry, witness).into()))
}

fn brace_items(entry: &Entry) -> Outcome<Items> {
    let item = |solution: Solution| {
        let mut item = Item::from(solution);
        item.origin = Some(entry.origin());
        item
    };
    Ok(brace(entry)?.solutions().into_iter().map(item).collect())
}

/// Tables beside `formulas` must be those of the formulas. Without, they may be renumbered.
fn with_closed_form(entry: &Entry, solution: Solution, closed_form: ClosedForm) -> Outcome<Item> {
    if closed_form.size() == solution.size().into() {
        let expected = closed_form.solution()?;
        if expected == solution {
            let mut item = Item::from(closed_form);
            item.set_table(solution);
            return Ok(item);
        }
        let item = Item::from(solution);
        if entry.stated.get("formulas").is_none()
            && item.canonical()?.form == Canonical::of(&expected).form
        {
            return Ok(item);
        }
    }
    Err(fault(
        entry,
        format!("the tables are not those of {closed_form} at p = {}", closed_form.prime()),
    )
    .into())
}

/// Computes only what the entry states.
fn check_statements(entry: &Entry, item: &Item) -> Outcome {
    let states = |key| entry.stated.get(key).is_some();
    let mut computed = match item.closed_form {
        Some(_) => item.record(false)?,
        None => Record {
            size: item.size(),
            order: if states("order") { item.order()? } else { Default::default() },
            level: item.level()?,
            additive_type: states("additive_type").then(|| item.additive_type()).transpose()?,
            ..Record::default()
        },
    };
    if states("fingerprint") {
        computed.fingerprint = Some(item.canonical()?.fingerprint());
    }
    let stated = |key| entry.stated.get_known(key);
    if item.closed_form.is_none() && stated("family").is_some() && stated("parameters").is_none() {
        computed.family = Some(item.family()?.map_or("none".into(), |family| family.to_string()));
    }
    if item.closed_form.is_none() && stated("formulas").is_some() {
        return Err(fault(
            entry,
            "the record has formulas, but no family and parameters to hold them against",
        )
        .into());
    }
    let repeat = Value::from(computed.repeat.clone());
    if item.closed_form.is_some()
        && stated("repeat").is_some_and(|stated| !stated.agrees_with(&repeat))
    {
        return Err(fault(
            entry,
            "the file's repeat does not give this solution's representative and map",
        )
        .into());
    }
    entry.contradiction(computed).map_or(Ok(()), |witness| Err(fault(entry, witness).into()))
}
