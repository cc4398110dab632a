//! Polynomial maps between products of cyclic p-groups.
//!
//! A formula is written once, as an [`Expr`] with Rust's operators. A [`Map`] holds that value,
//! and printing, evaluation, tabulation and proof all read it.

mod expr;
mod map;
mod notation;
mod poly;
mod simplify;
mod space;
mod tabulate;
pub mod typed;

pub use expr::{A, EPS, Expr, I, J, P, S, T, Values, Var, X, choose2, coordinates};
pub use map::Map;
pub use notation::Notation;
pub use poly::Poly;
pub use space::{Space, require_point};
pub use tabulate::Tabulator;
