//! What an invariant is called and means, apart from how it is found.

use crate::{Error, Result};

/// A property that can be asked of every solution, by its key.
#[derive(Clone, Debug)]
pub struct Invariant {
    pub(crate) key: &'static str,
    /// Other keys that are understood.
    pub(crate) aliases: &'static [&'static str],
    /// For people, where the key with spaces will not do.
    pub(crate) name: Option<&'static str>,
    pub(crate) value_type: ValueType,
    pub(crate) can_be_none: bool,
    pub(crate) definition: &'static str,
    pub(crate) cost: Cost,
}

/// What the values of an invariant are, unless they are none or not computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueType {
    /// An integer of any size.
    Number,
    /// Yes or no.
    Truth,
    /// A name.
    Text,
    /// A list of integers.
    Numbers,
    /// Values by name.
    Record,
    /// A list of permutations. Unlike all others, it depends on how the points are numbered.
    Permutations,
}

/// What finding an invariant takes, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    /// A pass over the table, or a few.
    Table,
    /// A stabiliser chain of the permutation group.
    Group,
    /// A canonical table, or a search through quotients.
    Search,
    /// The tables of the permutation brace.
    Brace,
    /// An enumeration.
    Census,
}

impl Invariant {
    /// Its name in files, queries and programs, such as `dehornoy_class`.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// Its name for people, such as "Dehornoy class".
    pub fn name(&self) -> String {
        self.name.map_or_else(|| self.key.replace('_', " "), String::from)
    }

    /// A sentence that defines it.
    pub fn definition(&self) -> &'static str {
        self.definition
    }

    /// What its values are.
    pub fn value_type(&self) -> ValueType {
        self.value_type
    }

    /// Whether some solutions do not have it, as an irretractable one has no level.
    pub fn can_be_none(&self) -> bool {
        self.can_be_none
    }

    /// Whether this is its key or an alias, in any letter case and perhaps with hyphens.
    pub(crate) fn is_called(&self, word: &str) -> bool {
        let word = word.trim().to_lowercase().replace('-', "_");
        self.key == word || self.aliases.contains(&&*word)
    }
}

/// The place of the invariant that a user means. A mistyped key gets the nearest one.
pub fn place_of(word: &str, invariants: &[&Invariant]) -> Result<usize> {
    if let Some(place) = invariants.iter().position(|invariant| invariant.is_called(word)) {
        return Ok(place);
    }
    let typed = word.to_lowercase();
    let likeness = |invariant: &Invariant| {
        let names = invariant.aliases.iter().chain([&invariant.key]);
        names.map(|name| strsim::jaro_winkler(name, &typed)).fold(0.0, f64::max)
    };
    let nearest = invariants.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let hint = nearest.map(|nearest| format!("; the nearest is {}", nearest.key));
    Err(Error::input(format!("there is no invariant {word:?}{}", hint.unwrap_or_default())))
}
