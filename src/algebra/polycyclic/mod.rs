//! Solvable permutation groups, held as polycyclic sequences.

mod element;
pub mod sequence;
pub mod series;
pub mod sieve;

pub use element::Element;
