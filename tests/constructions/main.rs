//! Invariants and constructions, through the library, against their plain definitions and GAP.

mod braces;
mod conjectures;
mod gap;
mod invariants;
mod laws;
mod plain;
mod samples;
