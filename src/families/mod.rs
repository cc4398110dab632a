//! The indecomposable solutions whose permutation brace has order p³, for an odd prime p.
//!
//! The source is section 3 of Darlington and Wiertel, *Indecomposable solutions with permutation
//! brace of size p³ and permutation braces of small sizes*; docs/paper.md lists the corrections.
//! Each of `a1` … `c2` states one family, in the notation of the paper.

mod a1;
mod a2;
mod a3;
mod b1;
mod b2;
mod b3;
mod c1;
mod c2;
pub mod check;
mod closed_form;
pub mod form;
pub mod identify;
mod map;
mod parameters;
pub mod proof;
pub mod repeats;
mod selection;
#[cfg(test)]
mod tests;
pub mod text;

pub use crate::formula::{OddPrime, parse_natural};
pub use closed_form::ClosedForm;
pub use map::Space;
pub use parameters::{Parameters, Range, Subgroup};
pub use selection::Selection;

use crate::Error;
use form::Form;
use itertools::Itertools;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

/// A family of solutions, named after its braces. The letter gives their additive group: A is
/// Z/p³, B is Z/p × Z/p², and C is Z/p × Z/p × Z/p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The cyclic shift, from the trivial brace.
    A1,
    /// Level 3, with the parameter x.
    A2,
    /// Level 2, with the parameter x.
    A3,
    /// One solution of level 2.
    B1,
    /// Level 3, with the parameters ε, a and x.
    B2,
    /// Level 2 and size p³ or p², with the parameters ε, x and K.
    B3,
    /// Level 3, with the parameter a.
    C1,
    /// Level 2 and size p³ or p², with the parameter K.
    C2,
}

impl Family {
    /// The families in the paper's order.
    pub(crate) const ALL: [Self; 8] =
        [Self::A1, Self::A2, Self::A3, Self::B1, Self::B2, Self::B3, Self::C1, Self::C2];

    /// Reads `all`, or names with commas between them.
    pub(crate) fn parse_list(text: &str) -> Result<Vec<Self>, Error> {
        if text.eq_ignore_ascii_case("all") {
            return Ok(Self::ALL.into());
        }
        text.split(',')
            .map(|name| name.trim().parse())
            .process_results(|all| all.unique().collect())
    }

    /// Its formulas: those for K = 1, then the coset-free ones if there are any.
    pub(crate) fn forms(self) -> impl Iterator<Item = &'static Form> {
        forms().filter(move |form| form.family == self)
    }
}

/// The formulas of all families.
pub fn forms() -> impl Iterator<Item = &'static Form> {
    static FORMS: LazyLock<[Form; 10]> = LazyLock::new(|| {
        [
            a1::form(),
            a2::form(),
            a3::form(),
            b1::form(),
            b2::form(),
            b3::form(),
            b3::coset_free_form(),
            c1::form(),
            c2::form(),
            c2::coset_free_form(),
        ]
    });
    FORMS.iter()
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// Reads a name in any letter case.
impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found =
            Self::ALL.into_iter().find(|family| family.to_string().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            let all = Self::ALL.iter().join(", ");
            Error::input(format!("there is no family {name:?}: the families are {all}"))
        })
    }
}
