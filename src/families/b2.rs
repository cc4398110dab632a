//! B2: braces on Z/p × Z/p², with parameters ε and a. The stabiliser ⟨(0, p)⟩ is central, so K = 1.
//!
//! Two solutions are isomorphic exactly if they share εx² and ax² mod p.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range, Space};

pub fn form() -> Form {
    let set = Space(&[1, 2]);
    Form {
        family: Family::B2,
        brace: BraceFormulas::new(
            set,
            "(c₁ + b₂c₂, c₂ + p(ab₂c₁ + c₂(εb₁ + (a − ε)C(b₂, 2))))",
            "(0, x)",
        ),
        ranges: &[Range::Eps, Range::A, Range::XUpToSign],
        sigma: set.map(
            "(c₁ + x(b₂ + c₂),
              c₂ + x + p(axc₁ + εx(b₁ + b₂c₂) + (a − ε)(xC(b₂, 2) + c₂C(x, 2))))",
        ),
        tau: set.map(
            "(b₁ − x(b₂ + c₂),
              b₂ − x − p(ax(b₁ − x(b₂ + c₂)) + εx(b₂(c₂ + 2x) + c₁ − x²)
                         + (a − ε)(xC(c₂ + x, 2) + (b₂ − x)C(x, 2))))",
        ),
        level: 3,
        classes: "p(p − 1)",
        cosets: None,
        rescaling: Some(set.map("(t²b₁, tb₂ + ps(a − ε)b₁)")),
        printed: Printed::default(),
    }
}
