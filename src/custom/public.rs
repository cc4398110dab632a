//! Formulas and their proofs as plain data, for other crates.

use super::{FormulaMember, ProofReport};
use crate::value::Fields;

impl FormulaMember {
    /// Its `set`, and its `sigma` and `tau` or its `lambda`, as texts that can be read again.
    pub fn to_fields(&self) -> Fields {
        self.formula_fields()
    }
}

impl ProofReport {
    /// The whole report, as the command line writes it in JSON.
    pub fn to_fields(&self) -> Fields {
        self.fields()
    }
}
