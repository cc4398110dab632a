//! Linear algebra modulo a prime and its powers, for the enumeration by size.

pub mod echelon;
pub mod polynomial;
pub mod residues;
