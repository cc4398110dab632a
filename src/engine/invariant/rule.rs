//! An invariant together with the way to find it, and a list of such rules.

use super::description::{Cost, Domain, Invariant, Keys};
use crate::engine::query::evaluate::Question;
use crate::value::Value;
use crate::{Engine, Result};

type FindValue<Of> = Box<dyn Fn(&Of, &Engine) -> Result<Value> + Send + Sync>;

/// How one invariant is found, of a solution or of a brace.
pub struct Rule<Of> {
    pub invariant: Invariant,
    pub(super) find: FindValue<Of>,
    /// Whether it is worth finding where every invariant is shown, and nobody named this one.
    pub(super) is_quick: fn(&Of, &Engine) -> Result<bool>,
}

/// Begins a rule. The other methods of [`Invariant`] here complete it.
pub fn state(key: &'static str, domain: Domain, cost: Cost, definition: &'static str) -> Invariant {
    let value_type = domain.value_type();
    Invariant {
        key,
        aliases: &[],
        name: None,
        value_type,
        domain,
        can_be_none: false,
        definition,
        cost,
        is_decided_by_lattice: false,
    }
}

impl Invariant {
    pub(crate) fn also_called(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub(crate) fn or_none(self) -> Self {
        Self { can_be_none: true, ..self }
    }

    pub(crate) fn in_words(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    pub(crate) fn found_by<Of, V: Into<Value>>(
        self,
        find: impl Fn(&Of, &Engine) -> Result<V> + Send + Sync + 'static,
    ) -> Rule<Of> {
        let find = Box::new(move |of: &Of, engine: &Engine| find(of, engine).map(Into::into));
        Rule { invariant: self, find, is_quick: |_, _| Ok(true) }
    }
}

impl<Of> Rule<Of> {
    pub fn unasked_only_if(self, is_quick: fn(&Of, &Engine) -> Result<bool>) -> Self {
        Self { is_quick, ..self }
    }

    pub fn key(&self) -> &'static str {
        self.invariant.key
    }

    /// Its value, which somebody asked for.
    pub fn of(&self, of: &Of, engine: &Engine) -> Result<Value> {
        (self.find)(of, engine)
    }

    /// Its value where every invariant is shown. It is not computed if that would take long.
    pub fn unasked(&self, of: &Of, engine: &Engine) -> Result<Value> {
        if (self.is_quick)(of, engine)? {
            return self.of(of, engine);
        }
        let key = self.key();
        engine.note_once(format!(
            "note: {key} is not computed where that would take long; --columns {key} tries harder"
        ));
        Ok(Value::NotComputed)
    }
}

/// What has invariants.
pub trait HasInvariants: Sized + 'static {
    /// The one list of them. New ones go last, as it gives the sequence of columns.
    fn rules() -> &'static [Rule<Self>];

    /// The keys that a user may name.
    fn keys() -> Keys<'static>;

    /// What a query asks of it.
    fn answer(&self, question: &Question, engine: &Engine) -> Result<Value>;

    fn invariants() -> Vec<&'static Invariant> {
        Self::rules().iter().map(|rule| &rule.invariant).collect()
    }

    /// The rule that a user means by this word.
    fn rule(word: &str) -> Result<&'static Rule<Self>> {
        Self::rule_with_key(word)
            .map_or_else(|| Ok(&Self::rules()[Self::keys().place_of(word, &[])?]), Ok)
    }

    /// The rule that has exactly this key.
    fn rule_with_key(key: &str) -> Option<&'static Rule<Self>> {
        Self::rules().iter().find(|rule| rule.key() == key)
    }
}
