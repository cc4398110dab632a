//! C2: one brace on (Z/p)³. K is trivial or K_i = ⟨(i, 1, 0)⟩.

use super::form::{BraceFormulas, Cosets, Form, Printed};
use super::{Family, Range, Space};

const GROUP: Space = Space(&[1, 1, 1]);

fn brace() -> BraceFormulas {
    BraceFormulas::new(GROUP, "(c₁ + b₃c₂ + c₃C(b₃, 2), c₂ + b₃c₃, c₃)", "(0, 0, 1)")
}

/// K = 1.
pub fn form() -> Form {
    Form {
        family: Family::C2,
        brace: brace(),
        ranges: &[],
        sigma: GROUP.map("(c₁ + c₂ + C(b₃, 2), c₂ + b₃ + c₃, c₃ + 1)"),
        tau: GROUP.map("(b₁ − b₂ + b₃ − C(c₃, 2), b₂ − b₃ − c₃, b₃ − 1)"),
        level: 2,
        classes: "1",
        cosets: None,
        rescaling: None,
        printed: Printed {
            tau: Some(GROUP.map("(b₁ − b₂ + C(c₃ + 1, 2) − 1, b₂ − b₃ − c₃, b₃ − 1)")),
            level: None,
        },
    }
}

/// K = K_i, on Z/p × Z/p: the point (b₁, b₂) is the coset of (b₁, 0, b₂).
pub fn coset_free_form() -> Form {
    let set = Space(&[1, 1]);
    Form {
        family: Family::C2,
        brace: brace(),
        ranges: &[Range::I],
        sigma: set.map("(c₁ + C(b₂, 2) − (i + 1 + c₂)(b₂ + c₂), c₂ + 1)"),
        tau: set.map("(b₁ − C(c₂ + 1, 2) + (i + b₂)(b₂ + c₂), b₂ − 1)"),
        level: 2,
        classes: "p",
        cosets: Some(Cosets {
            generator: GROUP.map("(i, 1, 0)"),
            generator_of_k0: None,
            numbering: GROUP.map_into(set, "(b₁ − b₂(i + b₃), b₃)"),
        }),
        rescaling: None,
        printed: Printed::default(),
    }
}
