//! B2: braces on Z/p × Z/p², with parameters ε and a. The stabiliser ⟨(0, p)⟩ is central, so K = 1.
//!
//! Two solutions are isomorphic exactly if they share εx² and ax² mod p.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range};
use crate::formula::{A, EPS, Map, P, S, Space, T, X, choose2, coordinates};

pub fn form() -> Form {
    let set = Space(&[1, 2]);
    let ([b1, b2], [c1, c2]) = (coordinates('b'), coordinates('c'));
    let lambda = [c1 + b2 * c2, c2 + P * (A * b2 * c1 + c2 * (EPS * b1 + (A - EPS) * choose2(b2)))];
    let sigma_carry =
        A * X * c1 + EPS * X * (b1 + b2 * c2) + (A - EPS) * (X * choose2(b2) + c2 * choose2(X));
    let tau_carry = A * X * (b1 - X * (b2 + c2))
        + EPS * X * (b2 * (c2 + 2 * X) + c1 - X * X)
        + (A - EPS) * (X * choose2(c2 + X) + (b2 - X) * choose2(X));
    Form {
        family: Family::B2,
        brace: BraceFormulas::new(set, lambda, [0.into(), X]),
        ranges: &[Range::Eps, Range::A, Range::XUpToSign],
        sigma: Map::new(set, [c1 + X * (b2 + c2), c2 + X + P * sigma_carry]),
        tau: Map::new(set, [b1 - X * (b2 + c2), b2 - X - P * tau_carry]),
        level: 3,
        classes: P * (P - 1),
        cosets: None,
        rescaling: Some(Map::new(set, [T * T * b1, T * b2 + P * S * (A - EPS) * b1])),
        printed: Printed::default(),
    }
}
