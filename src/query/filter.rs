//! Narrowing any source: by size, by level, and by conditions.

use super::condition::{Condition, Decision};
use crate::format::cell::cell;
use crate::invariant::description::Cost;
use crate::invariant::rule::HasInvariants;
use crate::invariant::subject::Subject;
use crate::ranges::Ranges;
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;

/// The most sizes that a catalogue's claim names one by one.
const MOST_SIZES_NAMED: u8 = 64;

/// A multipermutation level, or none.
pub type Level = Option<usize>;

/// What is wanted of a solution. The default admits all.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub sizes: Option<Ranges>,
    /// Empty for any level.
    pub levels: Vec<Level>,
    pub only_indecomposable: bool,
    /// As it was typed, and as a tree.
    condition: Option<(String, Condition)>,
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
        let invariants = Subject::invariants();
        let mut both = (text.trim().to_owned(), Condition::parse(text, &invariants)?);
        if let Some((earlier, _)) = &self.condition {
            both.0 = format!("({earlier}) and ({})", both.0);
            both.1 = Condition::parse(&both.0, &invariants)?;
        }
        self.condition = Some(both);
        Ok(())
    }

    pub fn has_condition(&self) -> bool {
        self.condition.is_some()
    }

    /// That of the dearest invariant that it may need.
    pub fn cost(&self) -> Cost {
        self.condition.as_ref().map_or(Cost::Table, |(_, condition)| condition.cost)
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
        match &self.condition {
            Some((_, condition)) if passes_flags => {
                condition.decide(|place| Subject::rules()[place].of(subject, engine))
            }
            _ => Ok(if passes_flags { Decision::Yes } else { Decision::No }),
        }
    }

    /// Never guesses: a condition that stays open is an error, which calls the solution `name`.
    pub fn admits(
        &self,
        subject: &Subject,
        engine: &Engine,
        name: impl FnOnce() -> String,
    ) -> Result<bool> {
        match self.decide(subject, engine)? {
            Decision::Open(place) => Err(Error::input(format!(
                "{}: the condition needs {}, which is not computed{}",
                name(),
                Subject::rules()[place].key(),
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
            .with_known("where", self.condition.as_ref().map(|(text, _)| text.as_str()))
    }

    /// Reads back one of [`Self::fields`]; false if the key is none of them.
    pub fn set(&mut self, key: &str, value: &Value) -> Result<bool> {
        let mut texts = value.one_or_many().iter().map(|value| cell(key, value));
        match key {
            "size" => self.sizes = Some(Ranges::parse(&texts.join(","), "sizes")?),
            "level" => self.levels = texts.map(|text| parse_level(&text)).try_collect()?,
            "where" => texts.try_for_each(|text| self.require(&text))?,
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
            self.condition.as_ref().map(|(text, _)| format!("where {text}")),
        ];
        Some(parts.into_iter().flatten().join(", ")).filter(|words| !words.is_empty())
    }
}
