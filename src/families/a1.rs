//! A1: the trivial brace on Z/p³ gives the cyclic shift.

use super::Family;
use super::form::{BraceFormulas, Form, Printed};
use crate::formula::{Map, Space, coordinates};

pub fn form() -> Form {
    let set = Space(&[3]);
    let ([b], [c]) = (coordinates('b'), coordinates('c'));
    Form {
        family: Family::A1,
        brace: BraceFormulas::new(set, [c], [1.into()]),
        ranges: &[],
        sigma: Map::new(set, [c + 1]),
        tau: Map::new(set, [b - 1]),
        level: 1,
        classes: 1.into(),
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
