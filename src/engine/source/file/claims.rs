//! Checking what a record states of its solution. Only that is computed.

use crate::algebra::stabiliser_chain::group_order;
use crate::algebra::{Point, permutation};
use crate::engine::LabelNeed;
use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::invariant::rule::{HasInvariants, Rule};
use crate::engine::invariant::subject::Subject;
use crate::engine::query::is_spelling_of;
use crate::engine::source::item::repeat_of;
use crate::enumerate::run::labels::Label;
use crate::families::{ClosedForm, Family, text};
use crate::io::cell::cell;
use crate::io::read::{Content, Entry, PointNames};
use crate::io::write::to_json;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Known, Value, shortened};
use crate::{Engine, Error, Result};
use std::fmt::Display;

/// How much of a stated value a message shows.
const CHARACTERS_SHOWN: usize = 200;

/// How much of what a file states is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckLevel {
    /// Only what a listing computes anyway is checked, and a label if that is quick.
    Quick,
    /// Every invariant is checked.
    Full,
}

impl CheckLevel {
    pub fn label_need(self) -> LabelNeed {
        if self == Self::Full { LabelNeed::Asked } else { LabelNeed::Incidental }
    }

    /// Whether a record's key is looked at, or claims nothing. The user is told of any other.
    pub fn covers(self, key: &str, entry: &Entry) -> bool {
        let stated = &entry.stated;
        let has = |key| stated.get_known(key).is_some();
        match key {
            "source" | "made" | "order" | "additive_type" => true,
            _ if matches!(entry.content, Content::Brace { .. }) => {
                self == Self::Full && BraceSubject::rule_with_key(key).is_some()
            }
            "size" | "level" | "fingerprint" | "formulas" => true,
            "family" => !has_own_family(stated),
            // The map leads to a solution that the record does not hold, and no listing passes it on.
            "map" if has("made") => self == Self::Quick,
            "label" => stated_label(stated).is_some() || !has(key),
            "parameters" if has("formulas") => true,
            "parameters" | "repeat" | "isomorphism" => {
                has("family") && has("parameters") || !has(key)
            }
            _ => self == Self::Full && Subject::rule_with_key(key).is_some(),
        }
    }

    /// Whether a record's label is held against its table. In a quick check, one that comes without its
    /// fingerprint is taken for a user's guess.
    pub fn checks_label_of(self, entry: &Entry) -> bool {
        self == Self::Full
            || entry.stated.get_known("fingerprint").is_some()
            || matches!(entry.content, Content::Label)
    }
}

/// The label that a record states, if it has the form of one.
pub fn stated_label(stated: &Fields) -> Option<Label> {
    stated.get("label")?.as_text()?.parse().ok()
}

/// The fingerprint that a record states, if it has the form of one.
pub fn stated_fingerprint(stated: &Fields) -> Option<Fingerprint> {
    Fingerprint::from_hexadecimal(&cell("fingerprint", stated.get("fingerprint")?))
}

/// Fails if an entry gives a key another value than the one that was found.
fn compare(entry: &Entry, key: &str, stated: &Value, found: &Value, engine: &Engine) -> Result<()> {
    if *found == Value::NotComputed {
        engine.note_once(format!("{}: not checked: {key}", entry.file));
    } else if !stated.agrees_with(found) {
        let [stated, found] = [stated, found].map(|value| {
            shortened(&to_json(value).replace(char::is_control, " "), CHARACTERS_SHOWN)
        });
        let witness = format!("the file gives {key} as {stated}, but it is {found}");
        return Err(Error::violation(entry.place(), witness));
    }
    Ok(())
}

/// Fails unless an invariant has the stated value, in any spelling.
fn check_invariant<Of>(
    entry: &Entry,
    rule: &Rule<Of>,
    stated: &Value,
    subject: &Of,
    engine: &Engine,
) -> Result<()> {
    let found = rule.of(subject, engine)?;
    if *stated == found || is_spelling_of(stated, &found, &rule.invariant) {
        return Ok(());
    }
    compare(entry, rule.key(), stated, &found, engine)
}

/// Whether the `family` of a record is a user's own word, and so claims nothing.
pub fn has_own_family(stated: &Fields) -> bool {
    let is_ours = |name: &str| name == "none" || name.parse::<Family>().is_ok();
    stated.get("family").and_then(Value::as_text).is_some_and(|name| !is_ours(name))
}

/// The value that an entry gives an invariant. The empty cells of a joined table claim nothing.
fn claimed<'a, Of>(entry: &'a Entry, rule: &Rule<Of>) -> Option<&'a Value> {
    let is_claim = |stated: &&Value| {
        **stated != Value::NotComputed && (!stated.is_none() || rule.invariant.can_be_none)
    };
    entry.stated.get(rule.key()).filter(is_claim)
}

/// Fails with the first statement of an entry that is false of its brace.
pub fn check_brace(
    entry: &Entry,
    brace: &BraceSubject,
    checks: CheckLevel,
    engine: &Engine,
) -> Result<()> {
    for rule in BraceSubject::rules().iter().filter(|rule| checks.covers(rule.key(), entry)) {
        if let Some(stated) = claimed(entry, rule) {
            check_invariant(entry, rule, stated, brace, engine)?;
        }
    }
    Ok(())
}

/// A record, and the solution that it gave.
pub struct Claims<'a> {
    pub entry: &'a Entry,
    /// The closed form that its family and parameters name.
    pub named: Option<&'a ClosedForm>,
    pub subject: &'a Subject,
    pub checks: CheckLevel,
    pub engine: &'a Engine,
}

impl Claims<'_> {
    /// Fails with the first statement that is false.
    pub fn check(&self) -> Result<()> {
        self.closed_form()?;
        for rule in self.entry.stated.iter().filter_map(|(key, _)| Subject::rule_with_key(key)) {
            let key = rule.key();
            let has_own_check = matches!(key, "label" | "family" | "parameters");
            match claimed(self.entry, rule) {
                Some(_) if has_own_check || !self.checks.covers(key, self.entry) => {}
                Some(stated) if key == "group_generators" => self.generators(key, stated)?,
                Some(stated) => {
                    check_invariant(self.entry, rule, stated, self.subject, self.engine)?
                }
                None => {}
            }
        }
        stated_label(&self.entry.stated).map_or(Ok(()), |label| self.label(label))
    }

    fn refuted(&self, witness: impl Display) -> Result<()> {
        Err(Error::violation(self.entry.place(), witness))
    }

    fn leave_unchecked(&self, key: &str) -> Result<()> {
        self.engine.note_once(format!("{}: not checked: {key}", self.entry.file));
        Ok(())
    }

    fn stated(&self, key: &str) -> Option<&Value> {
        self.entry.stated.get_known(key)
    }

    fn compare(&self, key: &str, stated: &Value, found: &Value) -> Result<()> {
        compare(self.entry, key, stated, found, self.engine)
    }

    /// A list of points, numbered from `first`.
    fn permutation(&self, stated: &Value, first: usize) -> Option<Vec<Point>> {
        let size = usize::try_from(self.subject.size()).ok()?;
        let point = |value: &Value| {
            let point = usize::try_from(value.as_integer()?).ok()?.checked_sub(first)?;
            (point < size).then_some(point as Point)
        };
        let images: Vec<_> = match stated {
            Value::Points(images) => {
                images.iter().map(|&image| point(&image.into())).collect::<Option<_>>()?
            }
            _ => stated.one_or_many().iter().map(point).collect::<Option<_>>()?,
        };
        (images.len() == size && permutation::collision(&images).is_none()).then_some(images)
    }

    fn has_tables(&self) -> bool {
        matches!(self.entry.content, Content::Map(_))
    }

    /// Any generators will do, but only the record's own tables tell how their points are numbered.
    fn generators(&self, key: &str, stated: &Value) -> Result<()> {
        let (true, &PointNames::From(first)) = (self.has_tables(), &self.entry.points) else {
            return self.leave_unchecked(key);
        };
        let (solution, order) = (self.subject.table()?, self.subject.order()?);
        // Cycles leave out the last points if those are fixed.
        let generators = stated.one_or_many().iter().map(|images| {
            let fixed =
                (images.one_or_many().len()..solution.size()).map(|x| Value::from(x + first));
            self.permutation(&images.one_or_many().iter().cloned().chain(fixed).collect(), first)
        });
        let generate_the_group = generators.collect::<Option<Vec<_>>>().is_some_and(|generators| {
            let stated = || generators.iter().map(Vec::as_slice);
            group_order(stated()) == *order
                && group_order(stated().chain(solution.distinct_rows())) == *order
        });
        if generate_the_group {
            Ok(())
        } else {
            self.refuted(format!("the file's {key} do not generate the permutation group"))
        }
    }

    fn label(&self, stated: Label) -> Result<()> {
        if !self.checks.checks_label_of(self.entry) {
            return self.leave_unchecked("label");
        }
        let subject = self.subject;
        let may_be_right =
            subject.size() == stated.size().into() && *subject.order()? == stated.order().into();
        let found = if may_be_right {
            subject.label(self.engine, self.checks.label_need())?
        } else {
            Known::None
        };
        match (found, subject.known_fingerprint()) {
            (Known::NotComputed, _) => self.leave_unchecked("label"),
            (Known::Is(found), _) if found == stated => Ok(()),
            (_, Some(fingerprint)) => self.refuted(format!(
                "the label {stated} does not belong to the fingerprint {fingerprint}"
            )),
            _ => self.refuted(format!("the label {stated} does not belong to this solution")),
        }
    }

    /// The family, the parameters, the formulas, and the maps that go with them.
    fn closed_form(&self) -> Result<()> {
        let Some(named) = self.named else {
            let stated = self.stated("family").filter(|_| !has_own_family(&self.entry.stated));
            let Some(stated) = stated else { return Ok(()) };
            return check_invariant(
                self.entry,
                Subject::rule("family")?,
                stated,
                self.subject,
                self.engine,
            );
        };
        if !self.has_tables() && self.stated("isomorphism").is_some() {
            self.leave_unchecked("isomorphism")?;
        } else if !self.has_tables_of(named)? {
            return self
                .refuted(format!("the tables are not those of {named} at p = {}", named.prime()));
        }
        if let Some(stated) = self.stated("formulas") {
            self.compare("formulas", stated, &text::fields(named).into())?;
        }
        if self.stated("repeat").is_some_and(|stated| !stated.agrees_with(&repeat_of(named).into()))
        {
            return self
                .refuted("the file's repeat does not give this solution's representative and map");
        }
        Ok(())
    }

    /// Tables beside `formulas` must be those of the formulas, unless an isomorphism comes with
    /// them. Without formulas they may be renumbered.
    fn has_tables_of(&self, named: &ClosedForm) -> Result<bool> {
        let is_same_table = self.subject.closed_form.is_some();
        Ok(match self.stated("isomorphism") {
            _ if named.size() != self.subject.size() => false,
            Some(map) => match self.permutation(map, 0) {
                Some(map) => self.subject.table()?.is_isomorphism(&named.solution()?, &map),
                None => false,
            },
            None if is_same_table || self.stated("formulas").is_some() => is_same_table,
            None => {
                self.subject.canonical(self.engine)?.form
                    == Subject::from(named.clone()).into_form(self.engine)?
            }
        })
    }
}
