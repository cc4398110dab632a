//! The invariants that are known before any table is built, and that many solutions may share.

use crate::census::by_order::Profile;
use crate::families::{ClosedForm, Family};
use num_bigint::BigUint;

/// What a theorem or a brace tells of an indecomposable solution, without its table.
#[derive(Clone, Debug)]
pub struct Outline {
    pub order: BigUint,
    pub size: BigUint,
    pub level: Option<usize>,
    /// The orders of the cyclic factors of the permutation brace's additive group.
    pub additive: Vec<BigUint>,
    /// Known for a closed form.
    pub family: Option<Family>,
}

impl Outline {
    /// What all solutions of a form share at one prime, by the classification.
    pub fn of_closed_form(closed_form: &ClosedForm) -> Self {
        Self {
            order: closed_form.order(),
            size: closed_form.size(),
            level: Some(closed_form.level()),
            additive: closed_form.form.brace.group().moduli(closed_form.prime().get()),
            family: Some(closed_form.family()),
        }
    }

    pub fn of_profile(order: usize, Profile { size, level, additive }: Profile) -> Self {
        let additive = additive.into_iter().map(Into::into).collect();
        Self { order: order.into(), size: size.into(), level, additive, family: None }
    }
}
