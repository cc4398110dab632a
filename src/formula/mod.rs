//! Formulas for maps between products of cyclic groups, those of the built-in families and a
//! user's alike.
//!
//! Text is parsed into a [`Formula`]. That has a rational value at integers, which stands for a
//! residue mod m if its denominator, in lowest terms, is prime to m. So b(b − 1)/2 means something
//! for every m, and c/2 for odd m. A formula may be expanded into a [`Polynomial`], on which the
//! [`Tabulator`] and the prover work.
//!
//! A [`FormulaText`] is what a user typed. It is read into a [`FormulaFamily`], which has a
//! [`FormulaMember`] for each choice of its parameters that meets its conditions. A member is tabulated and checked, and a
//! whole family is proved, with a [`ProofReport`].

mod axiom;
mod condition;
mod cycle_set;
mod definition;
mod evaluate;
mod family;
mod functions;
mod lexer;
mod limits;
mod member;
mod notation;
mod parameters;
mod parser;
mod period;
mod polynomial;
mod prime;
mod proof;
mod tabulator;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod value;
mod well_defined;

pub use axiom::{Axiom, check_solution_at, random_below};
pub use definition::{Definition, Map, MapName};
pub use evaluate::{NoValue, shared_part};
pub use family::FormulaFamily;
pub use lexer::parameter_name;
pub use member::{FormulaMember, point_with_number, require_point, table_size};
pub use notation::{Notation, write_set};
pub use parameters::{Binding, ValueChoice, Values};
pub use parser::{Context, bound_names, read_bindings, read_map, read_set, read_tuple};
pub use polynomial::{
    Budget, Monomial, NotExpanded, Polynomial, Unknown, factors_of, nearest_zero,
};
pub use prime::{OddPrime, is_prime, parse_natural};
pub use proof::{AxiomStatus, Counterexample, ProofReport, ProofVerdict, prove_identities};
pub use tabulator::Tabulator;
pub use text::{FormulaText, KEYS as FORMULA_KEYS};
pub use tree::{BinaryOperator, Formula, Function};
pub use value::Assignment;
