//! The permanent names of indecomposable solutions.

use crate::enumerate::by_order::Profile;
use crate::solution::Solution;
use crate::{Error, Result};
use itertools::Itertools;
use std::fmt;
use std::str::FromStr;

/// The permanent name `order.size.index` of an indecomposable solution. The index counts from 1
/// through the canonical tables of that order and size, ascending.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    order: usize,
    size: usize,
    index: usize,
}

impl Label {
    /// The order of the permutation brace.
    pub fn order(self) -> usize {
        self.order
    }

    /// The number of points.
    pub fn size(self) -> usize {
        self.size
    }

    /// Its place among the labels of its order and size, from 1.
    pub fn index(self) -> usize {
        self.index
    }

    /// The label of the solution that follows `previous` in the sequence of an enumeration.
    pub(in crate::enumerate) fn next(previous: Option<Self>, order: usize, size: usize) -> Self {
        let before = previous.filter(|label| (label.order, label.size) == (order, size));
        let before = before.map_or(0, |label| label.index);
        Self { order, size, index: before + 1 }
    }
}

impl FromStr for Label {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split('.').map(|part| part.parse().ok().filter(|&n| n > 0)).collect_tuple() {
            Some((Some(order), Some(size), Some(index))) => Ok(Self { order, size, index }),
            _ => Err(Error::input(format!(
                "a label is order.size.index, such as 8.4.1, not {text:?}"
            ))),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.order, self.size, self.index)
    }
}

/// A solution of the enumeration, in canonical form.
#[derive(Clone, Debug)]
pub struct Labelled {
    pub(crate) label: Label,
    pub(crate) form: Solution,
    /// This is known if the solution was found from its brace.
    pub(crate) profile: Option<Profile>,
}
