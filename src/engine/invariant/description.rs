//! What an invariant is called and means, apart from how it is found.

use crate::{Error, Result};
use num_bigint::BigInt;

/// A property that can be asked of every solution, by its key.
#[derive(Clone, Debug)]
pub struct Invariant {
    pub(crate) key: &'static str,
    /// Other keys that are understood.
    pub(crate) aliases: &'static [&'static str],
    /// Its name for people, where the key with spaces will not do.
    pub(crate) name: Option<&'static str>,
    pub(crate) value_type: ValueType,
    pub(crate) domain: Domain,
    pub(crate) can_be_none: bool,
    pub(crate) definition: &'static str,
    pub(crate) cost: Cost,
    /// Whether the permutation group and the lattice decide it, so that a count by it lists nothing.
    pub(crate) is_decided_by_lattice: bool,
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
    /// A list of lists of integers.
    Lists,
    /// Values by name.
    Record,
    /// A list of permutations. Unlike all others, it depends on how the points are numbered.
    Permutations,
}

/// Which values an invariant can take. A condition that compares it with any other is refused.
#[derive(Clone, Copy, Debug)]
pub enum Domain {
    Truth,
    /// 0, 1, 2, ….
    Natural,
    /// 1, 2, 3, ….
    Positive,
    PrimePower,
    Prime,
    /// Distinct primes, ascending. Any order means the same.
    Primes,
    /// An abelian group, as the prime powers of its cyclic factors, ascending.
    AbelianGroup,
    /// At least one positive part, descending. Any order of the parts means the same.
    Partition,
    /// The same, but there may be no part.
    Multiset,
    /// At least one partition, each once, in descending order. Any order means the same.
    Partitions,
    /// Positive sizes that shrink.
    Tower,
    /// The orders of subgroups, each properly within the one before.
    DescendingSeries,
    /// The orders of subgroups from the trivial one, each properly within the next.
    AscendingSeries,
    Label,
    /// The least label of a brace's uniconnected solutions.
    BraceLabel,
    Fingerprint,
    /// What `Group::description` writes.
    GroupDescription,
    /// One of these names.
    OneOf(fn() -> Vec<String>),
    Record,
    Permutations,
}

impl Domain {
    pub fn value_type(self) -> ValueType {
        use Domain::*;
        match self {
            Truth => ValueType::Truth,
            Natural | Positive | PrimePower | Prime => ValueType::Number,
            AbelianGroup | Primes | Partition | Multiset | Tower | DescendingSeries
            | AscendingSeries => ValueType::Numbers,
            Label | BraceLabel | Fingerprint | GroupDescription | OneOf(_) => ValueType::Text,
            Partitions => ValueType::Lists,
            Record => ValueType::Record,
            Permutations => ValueType::Permutations,
        }
    }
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
    Enumeration,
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

/// What is made of a solution, so that a query can ask for its invariants. `K` gives a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Relative<K = BigInt> {
    Dual,
    Retraction,
    Cable(K),
    /// The permutation brace, which has no relatives in its turn.
    Brace,
}

/// The keys that a question takes: those of solutions, or those of braces.
pub struct Keys<'a> {
    pub invariants: Vec<&'a Invariant>,
    /// The invariants of the other kind of object.
    pub others: Vec<&'a Invariant>,
    /// What to say after the key of one of the `others`.
    pub of_others: &'static str,
    /// Only solutions have relatives and parameters.
    pub are_of_solutions: bool,
}

impl Keys<'_> {
    /// The place of the invariant that a user means. The error for a mistyped key has the nearest
    /// one, or the nearest of the `columns`, if any is near.
    pub fn place_of(&self, word: &str, columns: &[&str]) -> Result<usize> {
        if let Some(place) = self.invariants.iter().position(|known| known.is_called(word)) {
            return Ok(place);
        }
        if self.others.iter().any(|other| other.is_called(word)) {
            return Err(Error::input(format!("{word} {}", self.of_others)));
        }
        let typed = word.trim().to_lowercase().replace('-', "_");
        if self.are_of_solutions && ["dual", "retraction", "cable"].contains(&&*typed) {
            let relative = typed.replace("cable", "cable(2)");
            return Err(Error::input(format!(
                "{relative} is a solution: name one of its invariants, as in {relative}.label"
            )));
        }
        let distance = |name: &str| {
            let typos = strsim::damerau_levenshtein(name, &typed);
            let is_part = typed.len() >= 4 && name.contains(&typed);
            (typos <= (name.len() / 4).max(1) || is_part).then_some(typos)
        };
        let names = self.invariants.iter().flat_map(|known| {
            known.aliases.iter().chain([&known.key]).map(|&name| (name, known.key))
        });
        let names = names.chain(columns.iter().map(|&column| (column, column)));
        let nearest = names.filter_map(|(name, key)| Some((distance(name)?, key))).min();
        let hint = nearest.map_or("`p3sols invariants` lists them".into(), |(_, key)| {
            format!("the nearest is {key}")
        });
        Err(Error::input(format!("there is no invariant {word:?}; {hint}")))
    }
}
