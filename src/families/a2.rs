//! A2: the brace on Z/p³ with socle of order p. Its group is cyclic, so K = 1.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range};
use crate::formula::{Map, P, Space, X, coordinates};

pub fn form() -> Form {
    let set = Space(&[3]);
    let ([b], [c]) = (coordinates('b'), coordinates('c'));
    Form {
        family: Family::A2,
        brace: BraceFormulas::new(set, [c * (1 + P * b)], [X]),
        ranges: &[Range::X],
        sigma: Map::new(set, [c + X + P * X * (b + c) + P * P * X * b * c]),
        tau: Map::new(set, [b - X - P * X * (b + c) - P * P * X * (b - X) * (c + X)]),
        level: 3,
        classes: P - 1,
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
