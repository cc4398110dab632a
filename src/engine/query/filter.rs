//! Narrowing any source: by size, by level, and by conditions.

use super::condition::{Condition, Decision, Expression};
use crate::engine::LabelNeed;
use crate::engine::invariant::description::{Cost, Invariant};
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::enumerate::run::labels::Label;
use crate::io::cell::cell;
use crate::ranges::Ranges;
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The most sizes that a catalogue's claim names one by one.
const MOST_SIZES_NAMED: u8 = 64;

/// A multipermutation level, or none.
pub type Level = Option<usize>;

/// What is wanted of a solution. The default admits all.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub sizes: Option<Ranges>,
    /// If there are none, any level passes.
    pub levels: Vec<Level>,
    pub only_indecomposable: bool,
    pub conditions: Conditions,
}

/// Conditions that must all hold, on solutions or on braces.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    /// Their text, joined by `and`, and its tree.
    joined: Option<(String, Condition)>,
    /// Whether every label that they name is known to exist. Clones share it.
    has_checked_labels: Arc<AtomicBool>,
}

impl Conditions {
    /// Adds a condition on the invariants of `Of`.
    pub fn require<Of: HasInvariants>(&mut self, text: &str) -> Result<()> {
        let mut both = (text.trim().to_owned(), Condition::parse(text, &Of::keys())?);
        if let Some(earlier) = self.text() {
            both.0 = format!("({earlier}) and ({})", both.0);
            both.1 = Condition::parse(&both.0, &Of::keys())?;
        }
        *self = Self { joined: Some(both), has_checked_labels: Arc::default() };
        Ok(())
    }

    pub fn text(&self) -> Option<&str> {
        self.joined.as_ref().map(|(text, _)| text.as_str())
    }

    /// The cost of the costliest invariant that they may need.
    pub fn cost(&self) -> Cost {
        self.joined.as_ref().map_or(Cost::Table, |(_, condition)| condition.expression.cost())
    }

    /// Whether they need nothing but such invariants of the solution itself.
    pub fn needs_only(&self, is_such: fn(&Invariant) -> bool) -> bool {
        (self.joined.iter()).all(|(_, condition)| condition.expression.needs_only(is_such))
    }

    pub fn has_other_spelling(&self) -> bool {
        self.joined.as_ref().is_some_and(|(_, condition)| condition.has_other_spelling)
    }

    pub fn decide<Of: HasInvariants>(&self, subject: &Of, engine: &Engine) -> Result<Decision> {
        let Some((_, condition)) = &self.joined else { return Ok(Decision::Yes) };
        condition.decide(&mut |question| subject.answer(question, engine))
    }

    /// Refuses a label that no solution or brace has, if its enumeration is within reach.
    pub fn check_labels(&self, engine: &Engine, need: LabelNeed) -> Result<()> {
        let Some((_, condition)) = &self.joined else { return Ok(()) };
        if !self.has_checked_labels.load(Ordering::Relaxed) {
            let are_all_checked = check_labels(&condition.expression, "condition", engine, need)?;
            self.has_checked_labels.store(are_all_checked, Ordering::Relaxed);
        }
        Ok(())
    }
}

/// Checks each label of an expression, which an error calls `what`. False if one is out of reach.
pub(super) fn check_labels(
    expression: &Expression,
    what: &str,
    engine: &Engine,
    need: LabelNeed,
) -> Result<bool> {
    let mut are_all_checked = true;
    for (label, is_of_brace) in &expression.labels {
        are_all_checked &= check_label(label.parse()?, *is_of_brace, engine, need).map_err(
            |error| match error {
                Error::Input(cause) => Error::input(format!("in the {what}, {cause}")),
                other => other,
            },
        )?;
    }
    Ok(are_all_checked)
}

/// Fails if no solution has the label, or no brace is named by it. False if that is out of reach.
fn check_label(label: Label, is_of_brace: bool, engine: &Engine, need: LabelNeed) -> Result<bool> {
    let (order, size) = (label.order(), label.size());
    let unit = |size| engine.unit_for_labels(need, &order.into(), size);
    let no_brace = |advice| {
        Error::input(format!(
            "no brace is called {label}, as a brace has the least label of its uniconnected \
             solutions; {advice}"
        ))
    };
    let Some(its_unit) = unit(size).filter(|_| !is_of_brace || unit(order).is_some()) else {
        let advice = format!("`p3sols list {label} --columns brace` prints what to write");
        return if is_of_brace && size != order { Err(no_brace(advice)) } else { Ok(false) };
    };
    if !is_of_brace && engine.labels_of(its_unit)?.contains(&label) {
        return Ok(true);
    }
    // This fails for a label that does not exist, and says how many there are.
    let subject = Subject::from(engine.labelled(label)?);
    match Subject::rule("brace")?.of(&subject, engine)? {
        Value::Text(name) if name != label.to_string() => {
            Err(no_brace(format!("for the brace of {label}, write {name}")))
        }
        _ => Ok(true),
    }
}

pub fn parse_level(text: &str) -> Result<Level> {
    if text == "none" {
        return Ok(None);
    }
    let refuse = |_| Error::input(format!("a level is a whole number or \"none\", not {text:?}"));
    text.parse().map(Some).map_err(refuse)
}

impl Filter {
    /// Adds a condition to those that it has.
    pub fn require(&mut self, text: &str) -> Result<()> {
        self.conditions.require::<Subject>(text)
    }

    pub fn has_condition(&self) -> bool {
        self.conditions.text().is_some()
    }

    /// Refuses what no solution can have: the size 0, or a label that is quickly seen not to exist.
    pub fn check(&self, engine: &Engine) -> Result<()> {
        if self
            .sizes
            .as_ref()
            .is_some_and(|sizes| sizes.contains(&0u8.into()) && !sizes.contains(&1u8.into()))
        {
            return Err(Error::input(
                "no solution has the size 0: a size is a whole number from 1",
            ));
        }
        self.conditions.check_labels(engine, LabelNeed::Unasked)
    }

    pub fn admits_size(&self, size: &BigUint) -> bool {
        self.sizes.as_ref().is_none_or(|sizes| sizes.contains(size))
    }

    pub fn admits_level(&self, level: Level) -> bool {
        self.levels.is_empty() || self.levels.contains(&level)
    }

    /// Computes only the invariants that the answer needs.
    pub fn decide(&self, subject: &Subject, engine: &Engine) -> Result<Decision> {
        let passes_flags = (self.sizes.is_none() || self.admits_size(&subject.size()))
            && (!self.only_indecomposable || subject.is_indecomposable()?)
            && (self.levels.is_empty() || self.admits_level(subject.level()?));
        if passes_flags { self.conditions.decide(subject, engine) } else { Ok(Decision::No) }
    }

    /// A condition that stays open is an error, which calls the solution `name`. Nothing is guessed.
    pub fn admits(
        &self,
        subject: &Subject,
        engine: &Engine,
        name: impl FnOnce() -> String,
    ) -> Result<bool> {
        match self.decide(subject, engine)? {
            Decision::Open(key) => Err(Error::input(format!(
                "{}: the condition needs {key}, which is not computed{}",
                name(),
                if subject.can_have_table() { "" } else { " for a solution too large for a table" },
            ))),
            decision => Ok(decision == Decision::Yes),
        }
    }

    /// The sizes, levels and condition, for a catalogue's `complete_for`.
    pub fn fields(&self) -> Fields {
        let sizes =
            self.sizes.as_ref().map(|sizes| match sizes.length() <= MOST_SIZES_NAMED.into() {
                true => sizes.numbers().collect(),
                false => Value::from(sizes.to_string()),
            });
        Fields::new()
            .with_known("size", sizes)
            .with_known("level", Some(self.levels.clone()).filter(|levels| !levels.is_empty()))
            .with_known("where", self.conditions.text())
    }

    /// Reads back one of [`Self::fields`]; false if the key is none of them, or its condition
    /// is refused.
    pub fn set(&mut self, key: &str, value: &Value) -> Result<bool> {
        let mut texts = value.one_or_many().iter().map(|value| cell(key, value));
        match key {
            "size" => self.sizes = Some(Ranges::parse(&texts.join(","), "sizes")?),
            "level" => self.levels = texts.map(|text| parse_level(&text)).try_collect()?,
            // A stored catalogue must open also if its condition is one that is refused.
            "where" => return Ok(texts.all(|text| self.require(&text).is_ok())),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// For an output that describes itself: "size 8, level none, where simple". `None` if it
    /// admits all.
    pub fn in_words(&self) -> Option<String> {
        let levels = self.levels.iter().map(|&level| cell("level", &level.into())).join(" or ");
        let parts = [
            self.only_indecomposable.then(|| "indecomposable".into()),
            self.sizes.as_ref().map(|sizes| format!("size {sizes}")),
            (!levels.is_empty()).then(|| format!("level {levels}")),
            self.conditions.text().map(|text| format!("where {text}")),
        ];
        Some(parts.into_iter().flatten().join(", ")).filter(|words| !words.is_empty())
    }
}
