//! Solutions, formulas and tables as people read them: in text and in LaTeX.

pub mod latex;
mod passage;
pub mod table;

pub use crate::families::text as formulas;
pub use passage::{general_passage, latex_facts, latex_formulas, passage};

/// "1 class", "2 classes".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many if noun.ends_with('s') => format!("{many} {noun}es"),
        many => format!("{many} {noun}s"),
    }
}
