//! What a count is broken down by.

use crate::engine::invariant::description::{Cost, Invariant, ValueType};
use crate::engine::invariant::rule::{HasInvariants, Rule};
use crate::value::Value;
use crate::{Engine, Error, Result};
use itertools::Itertools;

/// A key of solutions or of braces.
pub struct Key<Of: 'static>(&'static Rule<Of>);

impl<Of: HasInvariants> Key<Of> {
    /// The name of its column.
    pub fn name(&self) -> &str {
        self.0.key()
    }

    /// The cost of the costliest invariant that it may need.
    pub fn cost(&self) -> Cost {
        self.0.invariant.cost
    }

    /// Whether it needs nothing but such invariants of the subject itself.
    pub fn needs_only(&self, is_such: fn(&Invariant) -> bool) -> bool {
        is_such(&self.0.invariant)
    }

    pub fn of(&self, subject: &Of, engine: &Engine) -> Result<Value> {
        self.0.of(subject, engine)
    }
}

/// The keys that these words name, each once. What depends on the numbering is refused.
pub fn keys_to_count_by<Of: HasInvariants>(words: &[impl AsRef<str>]) -> Result<Vec<Key<Of>>> {
    let key = |word| match Of::rule(word)? {
        rule if rule.invariant.value_type == ValueType::Permutations => Err(Error::input(format!(
            "{} depends on how the points are numbered, so classes cannot be counted by it",
            rule.key()
        ))),
        rule => Ok(Key(rule)),
    };
    let keys: Vec<_> = words.iter().map(AsRef::as_ref).map(key).try_collect()?;
    Ok(keys.into_iter().unique_by(|key| key.name().to_owned()).collect())
}
