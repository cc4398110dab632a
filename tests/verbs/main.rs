//! `list`, `count`, `verify`, `eval`, `prove` and `families`, through the real binary.

mod apply;
mod atlas;
mod brace_queries;
mod claims;
mod closed_forms;
#[path = "../common/mod.rs"]
mod common;
mod files;
mod inputs;
mod layers;
mod library;
mod own_formulas;
mod printed_formulas;
mod queries;
