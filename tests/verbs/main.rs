//! The verbs through the real binary, the library as another crate uses it, and the layers.

mod apply;
mod atlas;
mod brace_queries;
mod claims;
mod closed_forms;
#[path = "../common/mod.rs"]
mod common;
mod files;
mod flags;
mod inputs;
mod layers;
mod library;
mod own_formulas;
mod own_keys;
mod printed_formulas;
mod queries;
