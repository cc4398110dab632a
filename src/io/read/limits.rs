//! What a file may ask for. A file that asks for more is refused within 1 GiB.

pub use crate::algebra::table::MAX_SIZE;

/// Brackets within brackets.
pub const MAX_DEPTH: usize = 32;

/// The numbers in one entry, with ranges and aliases expanded: two largest tables, and a little.
pub const MAX_NUMBERS: usize = 2 * MAX_SIZE * (MAX_SIZE + 64);

/// The other values in one entry; a row counts as one.
pub const MAX_VALUES: usize = 250_000;

/// The numbers and characters in a record's other fields, which are held far less compactly.
pub const MAX_STATED: usize = 4_000_000;

/// The bytes of one name, string, integer, or line of a typed table.
pub const MAX_TOKEN_BYTES: usize = 1 << 20;

/// The digits of an integer, which take quadratic time to convert.
pub const MAX_DIGITS: usize = 50_000;

/// The bytes of one entry, with the blanks and comments before it, beyond its numbers' share.
pub const MAX_TEXT_BYTES: usize = 16 << 20;

/// The share of the text that each number of a table earns.
pub const BYTES_PER_NUMBER: usize = 32;

/// The bytes that serde_yaml is given at once. It needs up to a hundred times that in memory.
pub const MAX_YAML_BYTES: usize = 8 << 20;

/// Compression within compression.
pub const MAX_LAYERS: usize = 2;

/// How many times its own size a compressed file may expand to, beyond [`FREE_EXPANSION`].
pub const MAX_RATIO: u64 = 1000;

/// The bytes that any compressed file may expand to.
pub const FREE_EXPANSION: u64 = 64 << 20;

/// The order and the degree of a brace's group that is given by permutations.
pub const MAX_GROUP: usize = 4096;

pub(super) fn too_deep() -> String {
    format!("values are nested deeper than the limit of {MAX_DEPTH}")
}

pub(super) fn too_many_values() -> String {
    format!("the entry has more than the limit of {MAX_VALUES} rows and other values")
}

pub(super) fn too_many_numbers() -> String {
    format!("the entry has more numbers than the limit of two tables of size {MAX_SIZE}")
}
