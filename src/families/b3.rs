//! B3: braces on Z/p × Z/p², with a parameter ε. K is trivial, K_0 = ⟨(1, 0)⟩ or K_i = ⟨(i, p)⟩.
//!
//! Two solutions of one size are isomorphic exactly if they share εx² mod p and, for K_i,
//! (2j + ε)x mod p, where j = 1/i and j = 0 for i = 0.

use super::form::{BraceFormulas, Cosets, Form, Printed};
use super::{Family, Range};
use crate::formula::{EPS, I, J, Map, P, S, Space, T, X, choose2, coordinates};

const GROUP: Space = Space(&[1, 2]);

fn brace() -> BraceFormulas {
    let ([_, b2], [c1, c2]) = (coordinates('b'), coordinates('c'));
    let lambda = [c1 + b2 * c2, c2 + P * EPS * (b2 * c1 + c2 * choose2(b2))];
    BraceFormulas::new(GROUP, lambda, [0.into(), X])
}

/// K = 1.
pub fn form() -> Form {
    let ([b1, b2], [c1, c2]) = (coordinates('b'), coordinates('c'));
    let sigma_carry = X * c1 + X * choose2(b2) + c2 * choose2(X);
    let tau_carry =
        X * X * c2 + X * X * X - X * choose2(c2 + X) + (b2 - X) * choose2(X + 1) - X * b1;
    Form {
        family: Family::B3,
        brace: brace(),
        ranges: &[Range::Eps, Range::XUpToSign],
        sigma: Map::new(GROUP, [c1 + X * (b2 + c2), c2 + X + P * EPS * sigma_carry]),
        tau: Map::new(GROUP, [b1 - X * (b2 + c2), b2 - X + P * EPS * tau_carry]),
        level: 2,
        classes: P - 1,
        cosets: None,
        rescaling: Some(Map::new(GROUP, [T * T * b1, T * b2 + P * S * EPS * b1])),
        printed: Printed { level: Some(3), tau: None },
    }
}

/// K = K_i, on Z/p²: the point b is the coset of (0, b).
pub fn coset_free_form() -> Form {
    let set = Space(&[2]);
    let ([b], [c], [b1, b2]) = (coordinates('b'), coordinates('c'), coordinates('b'));
    let sigma_carry = c * choose2(X) + X * choose2(b) - X * (c + X) * (b + c);
    let tau_carry = (b - X) * choose2(X) + X * choose2(c + X) - X * b * (b + c);
    Form {
        family: Family::B3,
        brace: brace(),
        ranges: &[Range::Eps, Range::XUpToSign, Range::I],
        sigma: Map::new(set, [c + X + P * EPS * sigma_carry - P * J * X * (b + c)]),
        tau: Map::new(set, [b - X - P * EPS * tau_carry + P * J * X * (b + c)]),
        level: 2,
        classes: P * (P - 1),
        cosets: Some(Cosets {
            generator: Map::new(GROUP, [I, P]),
            generator_of_k0: Some(Map::new(GROUP, [1.into(), 0.into()])),
            numbering: Map::new(set, [b2 - P * b1 * (J + EPS * b2)]),
        }),
        rescaling: Some(Map::new(set, [T * b])),
        printed: Printed::default(),
    }
}
