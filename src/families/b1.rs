//! B1: a brace on Z/p × Z/p² whose group is abelian, so K = 1. It gives one solution.

use super::Family;
use super::form::{BraceFormulas, Form, Printed};
use crate::formula::{Map, Space, coordinates};

pub fn form() -> Form {
    let set = Space(&[1, 2]);
    let ([b1, b2], [c1, c2]) = (coordinates('b'), coordinates('c'));
    Form {
        family: Family::B1,
        brace: BraceFormulas::new(set, [c1 + b2 * c2, c2], [0.into(), 1.into()]),
        ranges: &[],
        sigma: Map::new(set, [c1 + b2 + c2, c2 + 1]),
        tau: Map::new(set, [b1 - b2 - c2, b2 - 1]),
        level: 2,
        classes: 1.into(),
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
