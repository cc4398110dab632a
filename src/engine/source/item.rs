//! One solution of a stream: the solution itself, and where it came from.

use crate::engine::invariant::description::Cost;
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::enumerate::run::labels::Label;
use crate::families::{ClosedForm, text};
use crate::formula::FormulaMember;
use crate::formula::Notation;
use crate::io::Format;
use crate::io::read::PointNames;
use crate::io::record::{Origin, Record, RepeatRecord};
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Known, NOT_COMPUTED};
use crate::{Engine, Result};
use std::sync::Arc;

/// Up to this size, whatever takes only the table or a stabiliser chain is found at once.
const LARGEST_QUICK: u8 = 64;
/// Up to this size the same holds for the searches on an indecomposable solution that an enumeration found.
const LARGEST_QUICK_TO_SEARCH: u8 = 24;

/// One solution of a source: a table, or a closed form of any size.
/// [`Engine::invariant`] tells the rest, and the item keeps what was costly to find.
#[derive(Clone)]
pub struct Item {
    pub(crate) subject: Subject,
    /// Whether the axioms were checked on its table as it was read, and not only known by a theorem.
    pub(crate) has_passed_axioms: bool,
    /// The user's formulas that give this very table.
    pub(crate) member: Option<Arc<FormulaMember>>,
    /// A label that its file states, but that was not checked. A listing only passes it on.
    pub(crate) stated_label: Option<Label>,
    pub(crate) origin: Option<Origin>,
    /// What its file calls the points.
    pub(crate) points: PointNames,
    /// How a construction made it, as keys of its record.
    pub(crate) extra: Fields,
    /// The keys that its file gives it, and that a catalogue of it does not write anew.
    pub(crate) own_keys: Fields,
}

impl From<Solution> for Item {
    fn from(solution: Solution) -> Self {
        Self::of(solution)
    }
}

impl From<ClosedForm> for Item {
    fn from(closed_form: ClosedForm) -> Self {
        Self::of(closed_form)
    }
}

impl Item {
    pub(crate) fn of(subject: impl Into<Subject>) -> Self {
        Self {
            subject: subject.into(),
            has_passed_axioms: false,
            member: None,
            stated_label: None,
            origin: None,
            points: PointNames::From(0),
            extra: Fields::new(),
            own_keys: Fields::new(),
        }
    }

    /// Its table. Fails for a closed form of more than 8,192 points.
    pub fn solution(&self) -> Result<&Solution> {
        self.subject.table()
    }

    /// Its formulas, if it is given by those of a family.
    pub fn closed_form(&self) -> Option<&ClosedForm> {
        self.subject.closed_form.as_ref()
    }

    /// Its formulas and parameters, if it is given by a user's own.
    pub fn formulas(&self) -> Option<&FormulaMember> {
        self.member.as_deref()
    }

    /// Its set, σ and τ as equations for LaTeX's mathematics; none if it is given by a table.
    pub fn formulas_in_latex(&self) -> Vec<String> {
        (self.closed_form().map(|form| text::lines(form, Notation::Latex)))
            .or_else(|| self.formulas().map(|member| member.lines(Notation::Latex)))
            .unwrap_or_default()
    }

    /// Whether an [invariant](Engine::invariant) is sure to be found at once, so that a caller need
    /// not be ready to cancel. The answer may change between releases.
    pub fn is_quick(&self, key: &str) -> Result<bool> {
        let (rule, subject) = (Subject::rule(key)?, &self.subject);
        Ok(match rule.invariant.cost {
            Cost::Table | Cost::Group => subject.size() <= LARGEST_QUICK.into(),
            Cost::Search => {
                subject.is_enumerated
                    && subject.size() <= LARGEST_QUICK_TO_SEARCH.into()
                    && subject.is_indecomposable()?
            }
            Cost::Brace | Cost::Enumeration => {
                rule.key() == "label" && subject.known_label().is_some()
            }
        })
    }

    /// What a message calls it: its place in a file, its label, its family and parameters, or the
    /// fingerprint of a decomposable solution that was enumerated.
    pub fn name(&self) -> String {
        (self.place())
            .or_else(|| self.subject.known_label().map(|label| label.to_string()))
            .or_else(|| self.closed_form().map(ToString::to_string))
            .or_else(|| self.fingerprint_as_name().map(|name| name.to_string()))
            .unwrap_or_else(|| format!("a solution of size {}", self.subject.size()))
    }

    /// A decomposable solution that was enumerated has no other name.
    pub(crate) fn fingerprint_as_name(&self) -> Option<Fingerprint> {
        let subject = &self.subject;
        let has_no_label =
            subject.is_enumerated && matches!(subject.is_indecomposable(), Ok(false));
        has_no_label.then(|| subject.known_fingerprint())?
    }

    /// Where in which file it stands.
    pub(crate) fn place(&self) -> Option<String> {
        self.origin.as_ref().map(Origin::place)
    }

    /// The closed form that a listing names: a labelled solution names that of its class.
    pub(crate) fn listed_closed_form(&self) -> Result<Option<ClosedForm>> {
        match self.subject.known_label() {
            Some(_) => self.subject.closed_form_of_class().map(Known::value),
            None => Ok(self.closed_form().cloned()),
        }
    }

    /// Its record. That has tables if asked or if there is no formula, and then a fingerprint too.
    pub(crate) fn record(
        &self,
        format: Format,
        with_tables: bool,
        engine: &Engine,
    ) -> Result<Record> {
        let subject = &self.subject;
        let mut record = Record {
            label: subject.known_label().or(self.stated_label).map(|label| label.to_string()),
            size: subject.size(),
            order: subject.order()?.clone(),
            level: subject.level()?,
            source: self.origin.clone(),
            extra: self.extra.clone(),
            own_keys: self.own_keys.clone(),
            ..Record::default()
        };
        if with_tables || (subject.closed_form.is_none() && self.member.is_none()) {
            record.tables = Some(subject.table()?.clone());
            record.fingerprint = Some(Known::computed(subject.fingerprint(engine)?));
        }
        if let Some(member) = &self.member {
            (record.parameters, record.formulas) = (member.parameter_fields(), member.to_fields());
        } else if let Some(closed_form) = self.listed_closed_form()? {
            record.family = Some(closed_form.family().to_string());
            record.parameters = text::parameters(&closed_form);
        }
        // CSV cannot leave a key out, and its empty cell says that there is no such value.
        let is_csv = format == Format::Csv;
        if is_csv || subject.closed_form.is_some() || subject.known_label().is_some() {
            record.additive_type = Some(subject.additive_type()?);
        }
        if is_csv {
            record.fingerprint.get_or_insert(Known::NotComputed);
            if subject.is_indecomposable()? {
                record.label.get_or_insert_with(|| NOT_COMPUTED.into());
                if record.family.is_none() && subject.prime()?.is_some() {
                    record.family = Some(NOT_COMPUTED.into());
                }
            }
        }
        if let Some(closed_form) = &subject.closed_form {
            record.formulas = text::fields(closed_form);
            record.repeat = repeat_of(closed_form);
        }
        Ok(record)
    }
}

/// The `repeat` of a closed form's record.
pub fn repeat_of(closed_form: &ClosedForm) -> Option<RepeatRecord> {
    closed_form.repeat().map(|repeat| RepeatRecord {
        of: text::parameters(&repeat.representative).into(),
        map: text::isomorphism(&repeat, Notation::Ascii).into(),
    })
}
