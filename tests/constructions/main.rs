//! Invariants and constructions, through the library, against their plain definitions.

mod invariants;
mod plain;
mod samples;
