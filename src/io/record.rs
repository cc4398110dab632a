//! What a catalogue holds: a header, and records of solutions or of braces.

use crate::algebra::table::Table;
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Known, Value};
use num_bigint::BigUint;

/// The value of the key `format`, by which a catalogue is known.
pub const FORMAT_NAME: &str = "p3sols catalogue";

/// The catalogue format that is written. Every earlier version stays readable.
pub const FORMAT_VERSION: u32 = 1;

/// What the records of a catalogue describe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Contents {
    /// Each is a [`Record`].
    #[default]
    Solutions,
    /// Each is a [`BraceRecord`].
    Braces,
}

impl Contents {
    /// The key of the list of records.
    pub fn key(self) -> &'static str {
        match self {
            Self::Solutions => "solutions",
            Self::Braces => "braces",
        }
    }

    /// The CSV columns before the tables. A dot reaches into a nested value.
    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Solutions => &[
                "label",
                "family",
                "parameters",
                "size",
                "order",
                "level",
                "additive_type",
                "fingerprint",
                "formulas",
                "repeat",
                "source.file",
                "source.entry",
                "source.name",
                "source.brace",
            ],
            Self::Braces => &[
                "order",
                "additive_type",
                "multiplicative_group",
                "automorphisms",
                "source.file",
                "source.entry",
                "source.name",
            ],
        }
    }

    /// The keys of a record's two tables.
    pub fn table_keys(self) -> [&'static str; 2] {
        match self {
            Self::Solutions => ["sigma", "tau"],
            Self::Braces => ["add", "mul"],
        }
    }
}

/// What a catalogue says of itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// Solutions or braces.
    pub contents: Contents,
    /// What the catalogue holds, in words.
    pub description: Option<String>,
    /// The selection of which it holds every member, such as `{p: 7, family: "B3"}`, so that it
    /// can be made again and compared. `None` claims nothing.
    pub complete_for: Option<Fields>,
    /// What holds for all records, such as the general formulas of a family.
    pub general: Fields,
}

impl Header {
    pub(super) fn fields(&self) -> Fields {
        Fields::new()
            .with("format", FORMAT_NAME)
            .with("version", FORMAT_VERSION)
            .with("contents", self.contents.key())
            .with_known("description", self.description.clone())
            .with("complete_for", self.complete_for.clone())
            .with_known("general", self.general.clone().non_empty())
    }
}

/// Where in a file a solution or a brace came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    /// The name of the file.
    pub file: String,
    /// Which entry of the file it is, from 1.
    pub entry: Option<usize>,
    /// What the file calls it.
    pub name: Option<String>,
    /// Which brace of the file gave it, from 1.
    pub brace: Option<usize>,
}

impl Origin {
    /// "file, entry 3 (name)" or "file, brace 7", with no control character that a file may hold.
    pub fn place(&self) -> String {
        let mut place = self.file.clone();
        place.extend(match (self.brace, self.entry) {
            (Some(brace), _) => Some(format!(", brace {brace}")),
            (_, entry) => entry.map(|entry| format!(", entry {entry}")),
        });
        place.extend(self.name.as_ref().map(|name| format!(" ({name})")));
        place.replace(char::is_control, " ")
    }
}

impl From<Origin> for Value {
    fn from(origin: Origin) -> Self {
        Fields::new()
            .with("file", origin.file)
            .with_known("entry", origin.entry)
            .with_known("name", origin.name)
            .with_known("brace", origin.brace)
            .into()
    }
}

/// Says that a solution is isomorphic to the representative of its class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RepeatRecord {
    /// The representative: its parameters, say, or its entry.
    pub of: Value,
    /// The isomorphism onto it: a formula, or [`Value::Points`].
    pub map: Value,
}

impl From<RepeatRecord> for Value {
    fn from(repeat: RepeatRecord) -> Self {
        Fields::new().with("of", repeat.of).with("map", repeat.map).into()
    }
}

/// What is written of a solution. What is `None` or empty is left out, except the level.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// `order.size.index`.
    pub label: Option<String>,
    /// A1 … C2.
    pub family: Option<String>,
    /// The parameters within the family, p among them.
    pub parameters: Fields,
    /// The number of points.
    pub size: BigUint,
    /// The order of the permutation brace.
    pub order: BigUint,
    /// The multipermutation level, or `None` for a solution that has none.
    pub level: Option<usize>,
    /// The orders of the cyclic factors of the permutation brace's additive group.
    pub additive_type: Option<Vec<BigUint>>,
    /// The digest of the canonical table, if the record is to have one.
    pub fingerprint: Option<Known<Fingerprint>>,
    /// The set, σ and τ as text.
    pub formulas: Fields,
    /// The representative, if this is not the first of its class.
    pub repeat: Option<RepeatRecord>,
    /// The file that it came from.
    pub source: Option<Origin>,
    /// Further keys of ours, the same in every record.
    pub extra: Fields,
    /// The user's own keys. One takes the place of any other of its name.
    pub own_keys: Fields,
    /// The solution whose `sigma` and `tau` are written.
    pub tables: Option<Solution>,
}

/// What is written of a brace.
#[derive(Clone, Debug, Default)]
pub struct BraceRecord {
    /// The number of elements.
    pub order: BigUint,
    /// The orders of the cyclic factors of the additive group.
    pub additive_type: Vec<BigUint>,
    /// A description of the multiplicative group.
    pub multiplicative_group: Option<Value>,
    /// The order of the automorphism group.
    pub automorphisms: Option<Value>,
    /// The file that it came from.
    pub source: Option<Origin>,
    /// Further keys of ours, the same in every record.
    pub extra: Fields,
    /// The user's own keys. One takes the place of any other of its name.
    pub own_keys: Fields,
    /// `add[a][b]` = a + b and `mul[a][b]` = a ∘ b.
    pub tables: Option<(Table, Table)>,
}

/// A record as the writers see it.
pub struct Parts {
    pub(super) contents: Contents,
    pub(super) standard: Fields,
    pub(super) extra: Fields,
    pub(super) own_keys: Fields,
    pub(super) tables: Option<(Table, Table)>,
}

impl From<Record> for Parts {
    fn from(record: Record) -> Self {
        Self {
            contents: Contents::Solutions,
            standard: Fields::new()
                .with_known("label", record.label)
                .with_known("family", record.family)
                .with_known("parameters", record.parameters.non_empty())
                .with("size", record.size)
                .with("order", record.order)
                .with("level", record.level)
                .with_known("additive_type", record.additive_type)
                .with_known("fingerprint", record.fingerprint.map(Known::written))
                .with_known("formulas", record.formulas.non_empty())
                .with_known("repeat", record.repeat)
                .with_known("source", record.source),
            extra: record.extra,
            own_keys: record.own_keys,
            tables: record.tables.map(|solution| (solution.sigma_table(), solution.tau_table())),
        }
    }
}

impl From<BraceRecord> for Parts {
    fn from(record: BraceRecord) -> Self {
        Self {
            contents: Contents::Braces,
            standard: Fields::new()
                .with("order", record.order)
                .with("additive_type", record.additive_type)
                .with_known("multiplicative_group", record.multiplicative_group)
                .with_known("automorphisms", record.automorphisms)
                .with_known("source", record.source),
            extra: record.extra,
            own_keys: record.own_keys,
            tables: record.tables,
        }
    }
}

impl Parts {
    /// Every field, the tables last.
    pub fn into_fields(self) -> Fields {
        let [first_key, second_key] = self.contents.table_keys();
        let (first, second) = self.tables.unzip();
        let fields = self.standard.and(self.extra).overridden_by(self.own_keys);
        fields.with_known(first_key, first).with_known(second_key, second)
    }
}
