//! Formulas for maps between products of cyclic groups. There are two kinds.
//!
//! A formula of the built-in families is a polynomial on cyclic p-groups. It is written once, as an
//! [`Expr`] with Rust's operators. A [`Map`] holds that value, and printing, evaluation, tabulation
//! and proof all read it.
//!
//! A user's formula is read from text by [`typed`]. It may have any moduli, quotients and powers, so
//! it has a tree and polynomials of its own. The two share only their [`Notation`].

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
