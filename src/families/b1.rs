//! B1: a brace on Z/p × Z/p² whose group is abelian, so K = 1. It gives one solution.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Space};

pub fn form() -> Form {
    let set = Space(&[1, 2]);
    Form {
        family: Family::B1,
        brace: BraceFormulas::new(set, "(c₁ + b₂c₂, c₂)", "(0, 1)"),
        ranges: &[],
        sigma: set.map("(c₁ + b₂ + c₂, c₂ + 1)"),
        tau: set.map("(b₁ − b₂ − c₂, b₂ − 1)"),
        level: 2,
        classes: "1",
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
