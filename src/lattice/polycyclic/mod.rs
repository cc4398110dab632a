//! A solvable permutation group with a polycyclic generating sequence that runs through a Sylow system.

pub mod small;
pub mod sylow;
