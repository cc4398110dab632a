//! C1: braces on (Z/p)³, with a parameter a. The stabiliser ⟨(1, 0, 0)⟩ is central, so K = 1.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range, Space};

pub fn form() -> Form {
    let set = Space(&[1, 1, 1]);
    Form {
        family: Family::C1,
        brace: BraceFormulas::new(
            set,
            "(c₁ + ab₃c₂ + b₂c₃ + (a − 1)c₃C(b₃, 2), c₂ + b₃c₃, c₃)",
            "(0, 0, 1)",
        ),
        ranges: &[Range::A],
        sigma: set.map("(c₁ + b₂ + b₃c₃ + ac₂ + (a − 1)C(b₃, 2), c₂ + b₃ + c₃, c₃ + 1)"),
        tau: set.map(
            "(b₁ − c₂ − 2b₃ − b₃c₃ + 1 + a(b₃ − b₂ + c₃) − (a − 1)C(c₃ + 1, 2),
              b₂ − b₃ − c₃, b₃ − 1)",
        ),
        level: 3,
        classes: "p",
        cosets: None,
        rescaling: None,
        printed: Printed {
            tau: Some(set.map(
                "(b₁ + c₂ + 2c₃ − b₃c₃ + a(b₃ − b₂ + c₃) + (a − 1)C(c₃ + 1, 2),
                  b₂ − b₃ − c₃, b₃ − 1)",
            )),
            level: None,
        },
    }
}
