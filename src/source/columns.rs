//! An item as one row: the columns that a user names, or everything that is known of it.

use super::details::Detail;
use super::item::Item;
use crate::families::identify::Identified;
use crate::families::text;
use crate::invariant::rule::{HasInvariants, Rule, columns_named};
use crate::invariant::subject::Subject;
use crate::value::{Fields, Value};
use crate::{Engine, Result};
use std::sync::Arc;

/// What a [row](Engine::row) tells of each solution.
#[derive(Clone)]
pub struct Columns(pub(crate) Vec<SolutionColumn>);

impl Columns {
    /// The columns with these keys: any that `--columns` takes, such as `level` or `sigma`.
    pub fn named(keys: &[impl AsRef<str>]) -> Result<Self> {
        SolutionColumn::all_named(keys).map(Self)
    }
}

/// An invariant, or a part of the record that is none.
#[derive(Clone, Copy)]
pub enum SolutionColumn {
    Invariant(&'static Rule<Subject>),
    Formulas,
    Source,
    Sigma,
    Tau,
    Detail(Detail),
    /// What the record of a construction's result has under this key.
    Extra(&'static str),
}

impl SolutionColumn {
    /// The columns that these words name, each once.
    pub fn all_named(words: &[impl AsRef<str>]) -> Result<Vec<Self>> {
        let parts = [Self::Formulas, Self::Source, Self::Sigma, Self::Tau];
        let others =
            [&parts[..], &Detail::ALL.map(Self::Detail), &["made", "map"].map(Self::Extra)];
        columns_named(words, &others.concat(), Self::key, Self::Invariant)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Invariant(rule) => rule.key(),
            Self::Formulas => "formulas",
            Self::Source => "source",
            Self::Sigma => "sigma",
            Self::Tau => "tau",
            Self::Detail(detail) => detail.key(),
            Self::Extra(key) => key,
        }
    }

    pub fn of(self, item: &Item, engine: &Engine) -> Result<Value> {
        Ok(match self {
            Self::Invariant(rule) => rule.of(&item.subject, engine)?,
            Self::Formulas => {
                item.subject.closed_form_of_class()?.map(|form| text::fields(&form)).into()
            }
            Self::Source => item.origin.clone().into(),
            Self::Sigma => item.solution()?.sigma_table().into(),
            Self::Tau => item.solution()?.tau_table().into(),
            Self::Detail(detail) => detail.of(&item.subject, engine)?.into(),
            Self::Extra(key) => item.extra.get(key).cloned().into(),
        })
    }
}

pub fn row(item: &Item, columns: &[SolutionColumn], engine: &Engine) -> Result<Fields> {
    columns.iter().map(|column| Ok((column.key(), column.of(item, engine)?))).collect()
}

/// Every invariant, as far as each is quick.
pub fn survey(subject: &Subject, engine: &Engine) -> Result<Fields> {
    Subject::rules().iter().map(|rule| Ok((rule.key(), rule.unasked(subject, engine)?))).collect()
}

/// All that is said of one item.
pub struct Inspection {
    pub invariants: Fields,
    /// For a table at order p³, its closed form and the isomorphism onto that.
    pub identified: Option<Arc<Identified>>,
}

impl Inspection {
    pub fn of(item: &Item, engine: &Engine) -> Result<Self> {
        let identified =
            if item.closed_form().is_some() { None } else { item.subject.identified()? };
        Ok(Self { invariants: survey(&item.subject, engine)?, identified })
    }

    /// As one record: the invariants, and then what depends on the numbering of the points.
    pub fn into_fields(self, item: &Item, with_tables: bool, engine: &Engine) -> Result<Fields> {
        let closed_form =
            item.closed_form().or(self.identified.as_ref().map(|found| &found.closed_form));
        let tables: &[_] =
            if with_tables { &[SolutionColumn::Sigma, SolutionColumn::Tau] } else { &[] };
        Ok(self
            .invariants
            .with("formulas", closed_form.map(text::fields))
            .with(
                "isomorphism",
                self.identified.as_ref().map(|found| Value::Points(found.map.clone())),
            )
            .with("source", item.origin.clone())
            .and(row(item, tables, engine)?))
    }
}
