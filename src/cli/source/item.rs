//! One solution from any source, with what is known of it. The rest is computed when asked for.

use super::closed::parameter_fields;
use crate::Result;
use crate::algebra::table::MAX_SIZE;
use crate::census::Kind;
use crate::census::labels::Labelled;
use crate::cli::present::formulas;
use crate::families::identify::{Identified, identify};
use crate::families::{ClosedForm, Family, OddPrime};
use crate::format::read::PointNames;
use crate::format::record::{Origin, Record, Repeat};
use crate::formula::Notation;
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::value::Fields;
use num_bigint::BigUint;
use std::cell::OnceCell;

/// A closed form, a table, or both. A closed form answers without a table wherever it can.
pub struct Item {
    /// The formulas, whose table is [`Self::solution`] point for point.
    pub closed_form: Option<ClosedForm>,
    /// `order.size.index`.
    pub label: Option<String>,
    /// A label that its file states, but that was not checked. A listing only passes it on.
    pub stated_label: Option<String>,
    pub origin: Option<Origin>,
    /// What its file calls the points.
    pub points: PointNames,
    /// What the census knows of one of its solutions, whose table is canonical.
    kind: Option<Kind>,
    table: OnceCell<Solution>,
    canonical: OnceCell<Canonical>,
    order: OnceCell<BigUint>,
}

impl From<ClosedForm> for Item {
    fn from(closed_form: ClosedForm) -> Self {
        Self::new(Some(closed_form), OnceCell::new())
    }
}

impl From<Solution> for Item {
    fn from(solution: Solution) -> Self {
        Self::new(None, solution.into())
    }
}

impl From<Labelled> for Item {
    fn from(Labelled { label, form, kind }: Labelled) -> Self {
        let order = BigUint::from(label.order()).into();
        Self { label: Some(label.to_string()), kind: Some(kind), order, ..form.into() }
    }
}

impl Item {
    fn new(closed_form: Option<ClosedForm>, table: OnceCell<Solution>) -> Self {
        let (canonical, order) = Default::default();
        Self {
            closed_form,
            label: None,
            stated_label: None,
            origin: None,
            points: PointNames::From(0),
            kind: None,
            table,
            canonical,
            order,
        }
    }

    /// Gives a closed form the table that was built for it elsewhere.
    pub fn set_table(&mut self, solution: Solution) {
        self.table = solution.into();
    }

    /// Whether a table has been built or read.
    pub fn has_table(&self) -> bool {
        self.table.get().is_some()
    }

    /// False for a closed form that is too large.
    pub fn can_have_table(&self) -> bool {
        self.size() <= MAX_SIZE.into()
    }

    /// Whether it comes from the census, and so has not been checked as a table.
    pub fn is_enumerated(&self) -> bool {
        self.kind.is_some()
    }

    pub fn fingerprint(&self) -> Result<Fingerprint> {
        match self.kind {
            Some(_) => self.solution().map(Fingerprint::of_form),
            None => self.canonical().map(Canonical::fingerprint),
        }
    }

    /// The table. Fails for a closed form that is too large to have one.
    pub fn solution(&self) -> Result<&Solution> {
        if let Some(solution) = self.table.get() {
            return Ok(solution);
        }
        let built =
            self.closed_form.as_ref().expect("an item has a table or formulas").solution()?;
        Ok(self.table.get_or_init(|| built))
    }

    pub fn canonical(&self) -> Result<&Canonical> {
        let solution = self.solution()?;
        Ok(self.canonical.get_or_init(|| Canonical::of(solution)))
    }

    /// The canonical form alone.
    pub fn into_form(mut self) -> Result<Solution> {
        self.canonical()?;
        Ok(self.canonical.take().expect("it was just computed").form)
    }

    pub fn size(&self) -> BigUint {
        match (self.table.get(), &self.closed_form) {
            (None, Some(closed_form)) => closed_form.size(),
            (table, _) => table.map_or(0, Solution::size).into(),
        }
    }

    /// The order of the permutation brace.
    pub fn order(&self) -> Result<BigUint> {
        if let Some(closed_form) = &self.closed_form {
            return Ok(closed_form.order());
        }
        let solution = self.solution()?;
        Ok(self.order.get_or_init(|| solution.order()).clone())
    }

    pub fn level(&self) -> Result<Option<usize>> {
        match (&self.closed_form, &self.kind) {
            (Some(closed_form), _) => Ok(Some(closed_form.level())),
            (_, Some(kind)) => Ok(kind.level),
            _ => Ok(self.solution()?.level()),
        }
    }

    /// The orders of the cyclic factors of the permutation brace's additive group.
    pub fn additive_type(&self) -> Result<Vec<BigUint>> {
        Ok(match (&self.closed_form, &self.kind) {
            (Some(closed_form), _) => {
                closed_form.form.brace.group().moduli(closed_form.prime().get())
            }
            (_, Some(kind)) => kind.additive.iter().map(|&q| q.into()).collect(),
            _ => {
                self.solution()?.additive_type(&self.order()?).into_iter().map(Into::into).collect()
            }
        })
    }

    pub fn is_indecomposable(&self) -> Result<bool> {
        Ok(self.closed_form.is_some() || self.solution()?.is_indecomposable())
    }

    /// At order p³, the closed form of its class, and an isomorphism from its table onto that.
    pub fn identified(&self) -> Result<Option<Identified>> {
        let order = self.order()?;
        let root = Some(order.cbrt()).filter(|root| root.pow(3) == order);
        let Some(p) = root.and_then(|root| OddPrime::new(root).ok()) else { return Ok(None) };
        let canonical = self.canonical()?;
        Ok(identify(&p, &canonical.form)?.map(|found| Identified {
            map: crate::algebra::permutation::compose(&found.map, &canonical.map),
            ..found
        }))
    }

    /// Its own closed form, or an isomorphic one.
    pub fn known_closed_form(&self) -> Result<Option<ClosedForm>> {
        match &self.closed_form {
            Some(closed_form) => Ok(Some(closed_form.clone())),
            None => Ok(self.identified()?.map(|found| found.closed_form)),
        }
    }

    /// The closed form that a listing names: a labelled solution names that of its class.
    pub fn listed_closed_form(&self) -> Result<Option<ClosedForm>> {
        if self.label.is_some() { self.known_closed_form() } else { Ok(self.closed_form.clone()) }
    }

    pub fn family(&self) -> Result<Option<Family>> {
        Ok(self.known_closed_form()?.map(|closed_form| closed_form.family()))
    }

    /// Where in which file it stands.
    pub fn place(&self) -> Option<String> {
        self.origin.as_ref().map(place)
    }

    /// What a message calls it.
    pub fn name(&self) -> String {
        let name = self.place().or_else(|| self.label.clone());
        name.or_else(|| self.closed_form.as_ref().map(ToString::to_string)).unwrap_or_default()
    }

    /// Its record. That has tables if asked or if there is no formula, and then a fingerprint too.
    pub fn record(&self, with_tables: bool) -> Result<Record> {
        let has_tables = with_tables || self.closed_form.is_none();
        let mut record = Record {
            label: self.label.clone().or_else(|| self.stated_label.clone()),
            size: self.size(),
            order: self.order()?,
            level: self.level()?,
            source: self.origin.clone(),
            ..Record::default()
        };
        if has_tables {
            record.fingerprint = Some(self.fingerprint()?);
            record.tables = Some(self.solution()?.clone());
        }
        if let Some(closed_form) = self.listed_closed_form()? {
            record.family = Some(closed_form.family().to_string());
            record.parameters = parameters(&closed_form);
        }
        if self.closed_form.is_some() || self.label.is_some() {
            record.additive_type = Some(self.additive_type()?);
        }
        if let Some(closed_form) = &self.closed_form {
            record.formulas = formulas::fields(closed_form);
            record.repeat = closed_form.repeat().map(|repeat| Repeat {
                of: parameters(&repeat.representative).into(),
                map: formulas::isomorphism(&repeat, Notation::Ascii).into(),
            });
        }
        Ok(record)
    }
}

/// The `parameters` of a record.
pub fn parameters(closed_form: &ClosedForm) -> Fields {
    Fields::new()
        .with("p", closed_form.prime().get().clone())
        .and(parameter_fields(closed_form.parameters()))
}

/// "file, entry 3 (name)" or "file, brace 7", with no control character that a file may hold.
pub fn place(origin: &Origin) -> String {
    let mut place = origin.file.clone();
    place.extend(origin.brace.map(|brace| format!(", brace {brace}")));
    place.extend(
        origin.entry.filter(|_| origin.brace.is_none()).map(|entry| format!(", entry {entry}")),
    );
    place.extend(origin.name.as_ref().map(|name| format!(" ({name})")));
    place.replace(char::is_control, " ")
}
