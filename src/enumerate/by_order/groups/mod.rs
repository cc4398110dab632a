//! All solvable groups of an order, as extensions of smaller groups by simple modules.
//!
//! docs/orders.md has the proof that no group is missed.

pub mod cohomology;
pub mod compact;
mod extension;
pub mod library;
pub mod linear;
pub mod modules;
mod preferred;
mod series;
