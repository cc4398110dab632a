//! The linear algebra over F_p of the enumeration by order.

pub mod forms;
pub mod lanes;
pub mod matrix;
pub mod orbits;
mod sweep;
