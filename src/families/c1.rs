//! C1: braces on (Z/p)³, with a parameter a. The stabiliser ⟨(1, 0, 0)⟩ is central, so K = 1.

use super::form::{BraceFormulas, Form, Printed};
use super::{Family, Range};
use crate::formula::{A, Map, P, Space, choose2, coordinates};

pub fn form() -> Form {
    let set = Space(&[1, 1, 1]);
    let ([b1, b2, b3], [c1, c2, c3]) = (coordinates('b'), coordinates('c'));
    let lambda = [c1 + A * b3 * c2 + b2 * c3 + (A - 1) * c3 * choose2(b3), c2 + b3 * c3, c3];
    let sigma_first = c1 + b2 + b3 * c3 + A * c2 + (A - 1) * choose2(b3);
    let tau_first = b1 - c2 - 2 * b3 - b3 * c3 + 1 + A * (b3 - b2 + c3) - (A - 1) * choose2(c3 + 1);
    let printed_first = b1 + c2 + 2 * c3 - b3 * c3 + A * (b3 - b2 + c3) + (A - 1) * choose2(c3 + 1);
    let tau = |first| Map::new(set, [first, b2 - b3 - c3, b3 - 1]);
    Form {
        family: Family::C1,
        brace: BraceFormulas::new(set, lambda, [0.into(), 0.into(), 1.into()]),
        ranges: &[Range::A],
        sigma: Map::new(set, [sigma_first, c2 + b3 + c3, c3 + 1]),
        tau: tau(tau_first),
        level: 3,
        classes: P,
        cosets: None,
        rescaling: None,
        printed: Printed { tau: Some(tau(printed_first)), level: None },
    }
}
