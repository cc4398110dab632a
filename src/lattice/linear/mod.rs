//! Linear algebra modulo p and its powers, and modules over F_p. Knows nothing of cocycles.

pub mod characters;
pub mod echelon;
pub mod factors;
pub mod module;
mod polynomial;
pub mod residues;
