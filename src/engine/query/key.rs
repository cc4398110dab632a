//! What a count is broken down by, or a column holds: an invariant, or any expression.

use super::condition::Expression;
use super::filter::check_labels;
use crate::engine::LabelNeed;
use crate::engine::invariant::description::{Cost, Invariant, ValueType};
use crate::engine::invariant::rule::{HasInvariants, Rule};
use crate::value::Value;
use crate::{Engine, Error, Result};
use itertools::Itertools;
use std::sync::atomic::{AtomicBool, Ordering};

/// A key of solutions or of braces.
pub enum Key<Of: 'static> {
    Invariant(&'static Rule<Of>),
    Expression { text: String, expression: Expression, has_checked_labels: AtomicBool },
}

impl<Of: HasInvariants> Key<Of> {
    /// The error for a mistyped word may suggest one of the `columns`.
    pub fn parse(text: &str, columns: &[&str]) -> Result<Self> {
        let (text, keys) = (text.trim(), Of::keys());
        let no_invariant = match keys.place_of(text, columns) {
            Ok(place) => return Ok(Self::Invariant(&Of::rules()[place])),
            Err(error) => error,
        };
        let is_word = text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-');
        match Expression::parse(text, &keys) {
            Ok(expression) if !(is_word && expression.is_constant()) => {
                let text = text.replace(char::is_control, " ");
                Ok(Self::Expression { text, expression, has_checked_labels: false.into() })
            }
            Err(error) if !is_word => Err(error),
            _ => Err(no_invariant),
        }
    }

    /// The name of its column.
    pub fn name(&self) -> &str {
        match self {
            Self::Invariant(rule) => rule.key(),
            Self::Expression { text, .. } => text,
        }
    }

    /// The cost of the costliest invariant that it may need.
    pub fn cost(&self) -> Cost {
        match self {
            Self::Invariant(rule) => rule.invariant.cost,
            Self::Expression { expression, .. } => expression.cost(),
        }
    }

    /// Whether it needs nothing but such invariants of the subject itself.
    pub fn needs_only(&self, is_such: fn(&Invariant) -> bool) -> bool {
        match self {
            Self::Invariant(rule) => is_such(&rule.invariant),
            Self::Expression { expression, .. } => expression.needs_only(is_such),
        }
    }

    /// Whether it names a parameter of formulas, in which isomorphic solutions may differ.
    pub fn has_parameter(&self) -> bool {
        matches!(self, Self::Expression { expression, .. } if expression.has_parameter())
    }

    fn depends_on_numbering(&self) -> bool {
        let invariant = match self {
            Self::Invariant(rule) => Some(&rule.invariant),
            Self::Expression { expression, .. } => expression.only_invariant(),
        };
        invariant.is_some_and(|invariant| invariant.value_type == ValueType::Permutations)
    }

    pub fn of(&self, subject: &Of, engine: &Engine) -> Result<Value> {
        match self {
            Self::Invariant(rule) => rule.of(subject, engine),
            Self::Expression { expression, has_checked_labels, .. } => {
                // Only now is there an engine that knows what the source enumerates.
                if !has_checked_labels.load(Ordering::Relaxed) {
                    check_labels(expression, "expression", engine, LabelNeed::Incidental)?;
                    has_checked_labels.store(true, Ordering::Relaxed);
                }
                expression.value(&mut |question| subject.answer(question, engine))
            }
        }
    }
}

/// The keys in a list with commas, however that was cut into words. A comma within brackets or
/// quotes belongs to its key.
pub fn key_texts(words: &[impl AsRef<str>]) -> Vec<String> {
    if words.is_empty() {
        return Vec::new();
    }
    let (mut depth, mut quote) = (0usize, None);
    let ends_key = |c: char| {
        match (quote, c) {
            (Some(open), _) if open == c => quote = None,
            (None, '"' | '\'') => quote = Some(c),
            (None, '(' | '[') => depth += 1,
            (None, ')' | ']') => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0 && quote.is_none()
    };
    words
        .iter()
        .map(AsRef::as_ref)
        .join(",")
        .split(ends_key)
        .map(|text| text.trim().into())
        .collect()
}

/// The keys that these words name, each once. What depends on the numbering is refused.
pub fn keys_to_count_by<Of: HasInvariants>(words: &[impl AsRef<str>]) -> Result<Vec<Key<Of>>> {
    let key = |text: &String| match Key::parse(text, &[])? {
        key if key.depends_on_numbering() => Err(Error::input(format!(
            "{} depends on how the points are numbered, so classes cannot be counted by it",
            key.name()
        ))),
        key => Ok(key),
    };
    let keys: Vec<_> = key_texts(words).iter().map(key).try_collect()?;
    Ok(keys.into_iter().unique_by(|key| key.name().to_owned()).collect())
}
