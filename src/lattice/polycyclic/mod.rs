//! A solvable permutation group with a polycyclic generating sequence that runs through a Sylow system.

mod series;
pub mod sieve;
pub mod small;
pub mod sylow;
