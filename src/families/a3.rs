//! A3: the brace on Z/p³ with socle of order p². Its group is cyclic, so K = 1.
//!
//! The paper states A2 and A3 together; its terms in p⁴ vanish here.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range, Space};

pub fn form() -> Form {
    let set = Space(&[3]);
    Form {
        family: Family::A3,
        brace: BraceFormulas::new(set, "c(1 + p²b)", "x"),
        ranges: &[Range::X],
        sigma: set.map("c + x + p²x(b + c)"),
        tau: set.map("b − x − p²x(b + c)"),
        level: 2,
        classes: "p − 1",
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
