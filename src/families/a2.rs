//! A2: the brace on Z/p³ with socle of order p. Its group is cyclic, so K = 1.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range, Space};

pub fn form() -> Form {
    let set = Space(&[3]);
    Form {
        family: Family::A2,
        brace: BraceFormulas::new(set, "c(1 + pb)", "x"),
        ranges: &[Range::X],
        sigma: set.map("c + x + px(b + c) + p²xbc"),
        tau: set.map("b − x − px(b + c) − p²x(b − x)(c + x)"),
        level: 3,
        classes: "p − 1",
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
