//! A3: the brace on Z/p³ with socle of order p². Its group is cyclic, so K = 1.
//!
//! The paper states A2 and A3 together; its terms in p⁴ vanish here.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range};
use crate::formula::{Map, P, Space, X, coordinates};

pub fn form() -> Form {
    let set = Space(&[3]);
    let ([b], [c]) = (coordinates('b'), coordinates('c'));
    Form {
        family: Family::A3,
        brace: BraceFormulas::new(set, [c * (1 + P * P * b)], [X]),
        ranges: &[Range::X],
        sigma: Map::new(set, [c + X + P * P * X * (b + c)]),
        tau: Map::new(set, [b - X - P * P * X * (b + c)]),
        level: 2,
        classes: P - 1,
        cosets: None,
        rescaling: None,
        printed: Printed::default(),
    }
}
