//! Solutions and braces from a user's own formulas, on products of cyclic groups.
//!
//! A [`FormulaText`] is what was typed. It is read into a [`FormulaFamily`], which has a
//! [`FormulaMember`] for each choice of its parameters. A member is tabulated and checked; a whole
//! family is proved, with a [`ProofReport`].

mod definition;
mod evaluate;
mod family;
mod flaw;
mod member;
mod pointwise;
mod proof;
mod symbolic;
mod tables;
mod tabulate;
#[cfg(test)]
mod tests;
mod text;
mod values;

pub use family::FormulaFamily;
pub use flaw::Axiom;
pub use member::FormulaMember;
pub use proof::{AxiomStatus, Counterexample, ProofReport, ProofVerdict};
pub use text::FormulaText;
