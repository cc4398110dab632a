//! B3: braces on Z/p × Z/p², with a parameter ε. K is trivial, K_0 = ⟨(1, 0)⟩ or K_i = ⟨(i, p)⟩.
//!
//! Two solutions of one size are isomorphic exactly if they share εx² mod p and, for K_i,
//! (2j + ε)x mod p, where j = 1/i and j = 0 for i = 0.

use super::form::{BraceFormulas, Cosets, Form, Printed};
use super::{Family, Range, Space};

const GROUP: Space = Space(&[1, 2]);

fn brace() -> BraceFormulas {
    BraceFormulas::new(GROUP, "(c₁ + b₂c₂, c₂ + pε(b₂c₁ + c₂C(b₂, 2)))", "(0, x)")
}

/// K = 1.
pub fn form() -> Form {
    Form {
        family: Family::B3,
        brace: brace(),
        ranges: &[Range::Eps, Range::XUpToSign],
        sigma: GROUP.map("(c₁ + x(b₂ + c₂), c₂ + x + pε(xc₁ + xC(b₂, 2) + c₂C(x, 2)))"),
        tau: GROUP.map(
            "(b₁ − x(b₂ + c₂),
              b₂ − x + pε(x²c₂ + x³ − xC(c₂ + x, 2) + (b₂ − x)C(x + 1, 2) − xb₁))",
        ),
        level: 2,
        classes: "p − 1",
        cosets: None,
        rescaling: Some(GROUP.map("(t²b₁, tb₂ + psεb₁)")),
        printed: Printed { level: Some(3), tau: None },
    }
}

/// K = K_i, on Z/p²: the point b is the coset of (0, b).
pub fn coset_free_form() -> Form {
    let set = Space(&[2]);
    Form {
        family: Family::B3,
        brace: brace(),
        ranges: &[Range::Eps, Range::XUpToSign, Range::I],
        sigma: set.map("c + x + pε(cC(x, 2) + xC(b, 2) − x(c + x)(b + c)) − pjx(b + c)"),
        tau: set.map("b − x − pε((b − x)C(x, 2) + xC(c + x, 2) − xb(b + c)) + pjx(b + c)"),
        level: 2,
        classes: "p(p − 1)",
        cosets: Some(Cosets {
            generator: GROUP.map("(i, p)"),
            generator_of_k0: Some(GROUP.map("(1, 0)")),
            numbering: GROUP.map_into(set, "b₂ − pb₁(j + εb₂)"),
        }),
        rescaling: Some(set.map("tb")),
        printed: Printed::default(),
    }
}
