//! Questions about invariants: conditions, filters, and counts broken down by keys.

mod abelian;
pub mod condition;
mod constants;
pub mod evaluate;
pub mod filter;
mod function;
pub mod key;
mod names;
mod parse;
pub mod tally;
mod term;
#[cfg(test)]
mod tests;
mod token;
mod typed;

pub use typed::is_spelling_of;
