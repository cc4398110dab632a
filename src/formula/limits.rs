//! The limits on formulas, which docs/formulas.md lists.

/// Characters in a set, a map or a `let`.
pub const MAX_FORMULA_LENGTH: usize = 10_000;
/// Brackets, signs, powers and quotients inside each other.
pub const MAX_NESTING: usize = 64;
/// Factors of a set.
pub const MAX_RANK: usize = 16;
/// Parameters of a family.
pub const MAX_PARAMETERS: usize = 32;
/// Bits of a number that is needed exactly. A power that is needed only as a residue has no limit.
pub const MAX_BITS: u64 = 16_384;
/// The degree of an expanded polynomial, and the k of a binomial coefficient C(n, k).
pub const MAX_DEGREE: usize = 128;
/// Products of two terms in the expansions of one identity.
pub const MAX_PRODUCTS: usize = 1_000_000;
/// Values in all ranges of a family together, counted each time that a range is run through.
pub const MAX_VALUES: usize = 1_000_000;
/// Values of one function.
pub const MAX_TABLE: usize = 10_000;
/// Values that are tried in a family with a free function, each entry of a table being one.
pub const MAX_STEPS: usize = 20_000_000;
