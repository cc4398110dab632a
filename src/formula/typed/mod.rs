//! Formulas as people type them: reading, writing, evaluating and expanding them.
//!
//! A formula has a rational value at integers, and that stands for a residue mod m if its
//! denominator, in lowest terms, is prime to m. So b(b − 1)/2 means something for every m, and c/2
//! for odd m.

mod binding;
mod evaluate;
mod expand;
mod lexer;
pub mod limits;
mod parser;
mod period;
mod polynomial;
mod set;
mod substitute;
#[cfg(test)]
mod tests;
mod tree;
mod tuple;
mod write;

pub use binding::{Binding, ValueChoice, count_bindings, read_bindings};
pub use evaluate::{NoValue, shared_part};
pub use polynomial::{ExpansionBudget, NotExpanded, Powers, RationalPoly, Unknown};
pub use set::read_set;
pub use tree::{Assignment, BinaryOperator, Formula};
pub use tuple::{MapName, read_map};
pub use write::write_set;
