//! A1: the trivial brace on Z/p³ gives the cyclic shift.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Space};

pub fn form() -> Form {
    let set = Space(&[3]);
    Form {
        family: Family::A1,
        brace: BraceFormulas::new(set, "c", "1"),
        ranges: &[],
        sigma: set.map("c + 1"),
        tau: set.map("b − 1"),
        level: 1,
        classes: "1",
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
