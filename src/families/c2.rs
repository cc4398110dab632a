//! C2: one brace on (Z/p)³. K is trivial or K_i = ⟨(i, 1, 0)⟩.

use super::form::{BraceFormulas, Cosets, Form, Printed};
use super::{Family, Range};
use crate::formula::{I, Map, P, Space, choose2, coordinates};

const GROUP: Space = Space(&[1, 1, 1]);

fn brace() -> BraceFormulas {
    let ([_, _, b3], [c1, c2, c3]) = (coordinates('b'), coordinates('c'));
    let lambda = [c1 + b3 * c2 + c3 * choose2(b3), c2 + b3 * c3, c3];
    BraceFormulas::new(GROUP, lambda, [0.into(), 0.into(), 1.into()])
}

/// K = 1.
pub fn form() -> Form {
    let ([b1, b2, b3], [c1, c2, c3]) = (coordinates('b'), coordinates('c'));
    let tau = |first| Map::new(GROUP, [first, b2 - b3 - c3, b3 - 1]);
    Form {
        family: Family::C2,
        brace: brace(),
        ranges: &[],
        sigma: Map::new(GROUP, [c1 + c2 + choose2(b3), c2 + b3 + c3, c3 + 1]),
        tau: tau(b1 - b2 + b3 - choose2(c3)),
        level: 2,
        classes: 1.into(),
        cosets: None,
        rescaling: None,
        printed: Printed { tau: Some(tau(b1 - b2 + choose2(c3 + 1) - 1)), level: None },
    }
}

/// K = K_i, on Z/p × Z/p: the point (b₁, b₂) is the coset of (b₁, 0, b₂).
pub fn coset_free_form() -> Form {
    let set = Space(&[1, 1]);
    let ([b1, b2, b3], [c1, c2]) = (coordinates('b'), coordinates('c'));
    Form {
        family: Family::C2,
        brace: brace(),
        ranges: &[Range::I],
        sigma: Map::new(set, [c1 + choose2(b2) - (I + 1 + c2) * (b2 + c2), c2 + 1]),
        tau: Map::new(set, [b1 - choose2(c2 + 1) + (I + b2) * (b2 + c2), b2 - 1]),
        level: 2,
        classes: P,
        cosets: Some(Cosets {
            generator: Map::new(GROUP, [I, 1.into(), 0.into()]),
            generator_of_k0: None,
            numbering: Map::new(set, [b1 - b2 * (I + b3), b3]),
        }),
        rescaling: None,
        printed: Printed::default(),
    }
}
