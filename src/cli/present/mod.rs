//! Solutions, formulas and tables as people read them: in text and in LaTeX.

pub mod facts;
mod passage;
pub mod table;
pub mod verification;

pub use crate::families::text as formulas;
pub use crate::io::cell::counted;
pub use passage::{general_passage, latex_facts, latex_formulas, passage};
