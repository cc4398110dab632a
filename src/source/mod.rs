//! Any source of solutions as one stream of items, and the questions that a stream answers.
//!
//! A [`Source`] only describes. A [`stream::Stream`] is one that an engine has opened: it yields
//! jobs cheaply, and each job makes its items on a worker thread.

pub mod apply;
mod atlas;
pub mod brace_entry;
pub mod brace_item;
pub mod braces;
pub mod classes;
pub mod closed;
pub mod columns;
pub mod compare;
pub mod compare_braces;
mod completeness;
pub mod count;
pub mod count_braces;
pub mod count_order;
pub mod details;
pub mod entry;
pub mod enumerated;
mod files;
pub mod formulas;
pub mod item;
pub mod job;
mod own_keys;
pub mod pipeline;
mod show;
mod statements;
pub mod stream;
pub mod supply;
#[cfg(test)]
mod tests;
mod walk;

pub use supply::Source;
