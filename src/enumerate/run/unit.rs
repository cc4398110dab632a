//! The units of an enumeration: what is enumerated as a whole, by which method, and at what cost.

use crate::algebra::integers::factorise;
use crate::ranges::Ranges;
use crate::{Error, Result};
use itertools::{Either, Itertools};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The largest brace order that is enumerated as a whole.
pub const MAX_ORDER: usize = 2401;

/// The largest size that is enumerated as a whole.
pub const LARGEST_SIZE: usize = 47;

/// The largest size whose decomposable solutions are enumerated too.
pub const LARGEST_SIZE_OF_ALL: usize = 14;

/// A set of solutions that is enumerated as a whole. It holds all or none of the indecomposable ones
/// with any order and size, and so tells their labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// The indecomposable ones with a permutation brace of this order, from its abstract groups.
    Order(usize),
    /// Those with this many points, from the transitive groups of that degree.
    Size(usize),
    /// Those with both, from the transitive groups of that degree and order.
    SizeAndOrder {
        /// The number of points.
        size: usize,
        /// The order of the permutation brace.
        order: usize,
    },
    /// Every solution with this many points, decomposable or not, from the subgroups of Sym(size).
    All {
        /// The number of points.
        size: usize,
        /// The order of the permutation brace, if only one is wanted.
        order: Option<usize>,
    },
}

/// A rough forecast of how long a unit takes on a laptop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// Less than about half a second.
    Instant,
    /// Up to about ten seconds.
    Seconds,
    /// Up to about an hour.
    Minutes,
    /// Hours, and for most such units far more.
    Hours,
}

impl Unit {
    /// The cheapest unit that has the solutions of this order and size, if any is in range.
    pub fn cheapest(order: usize, size: usize) -> Option<Self> {
        let by_order = (order <= MAX_ORDER).then_some(Self::Order(order));
        let by_size = (size <= LARGEST_SIZE).then_some(Self::SizeAndOrder { size, order });
        match (by_order, by_size) {
            (Some(by_order), _) if by_order.effort() == Effort::Instant => Some(by_order),
            _ => by_size.into_iter().chain(by_order).min_by_key(|unit| unit.effort()),
        }
    }

    /// Whether it is a unit to ask for the labels of this order and size. [`Self::All`] never is, as
    /// the transitive groups alone tell them far sooner.
    pub fn covers(self, order: usize, size: usize) -> bool {
        self == Self::Order(order)
            || self == Self::Size(size)
            || self == Self::SizeAndOrder { size, order }
    }

    /// How long it takes to list. The numbers of groups and of solutions grow above all with the number
    /// of prime factors, and the work on each with the order or size itself.
    pub fn effort(self) -> Effort {
        match self {
            Self::Order(order) => match (prime_factor_count(order), order) {
                (8.., 512..) | (7, 1000..) => Effort::Hours,
                (7.., _) | (6, 300..) | (5, 700..) | (4, 1000..) => Effort::Minutes,
                (5, ..64) | (..5, ..200) => Effort::Instant,
                _ => Effort::Seconds,
            },
            Self::Size(size) | Self::SizeAndOrder { size, .. } => {
                match (prime_factor_count(size), size) {
                    (..2, _) | (_, ..16) => Effort::Instant,
                    (_, ..24) | (2, ..34) => Effort::Seconds,
                    (4.., 32..) if self == Self::Size(size) => Effort::Hours,
                    _ => Effort::Minutes,
                }
            }
            Self::All { size, order } => match (size, order) {
                (..9, _) => Effort::Instant,
                (9, _) | (10, Some(_)) => Effort::Seconds,
                (10 | 11, _) | (_, Some(_)) => Effort::Minutes,
                _ => Effort::Hours,
            },
        }
    }

    /// How long it takes to count without listing, which depends on the number of groups.
    pub fn effort_to_count(self) -> Effort {
        match self {
            Self::Size(32 | 36 | 40) => Effort::Minutes,
            Self::Size(_) => self.effort().min(Effort::Seconds),
            Self::All { size: ..12, .. } => self.effort().min(Effort::Seconds),
            Self::All { size: 12 | 13, .. } => Effort::Minutes,
            _ => self.effort(),
        }
    }

    /// Refuses one that is out of range.
    pub fn check(self) -> Result<()> {
        match self {
            Self::Order(order) if !(1..=MAX_ORDER).contains(&order) => {
                Err(order_out_of_range(order))
            }
            Self::Size(size) | Self::SizeAndOrder { size, .. }
                if !(1..=LARGEST_SIZE).contains(&size) =>
            {
                Err(size_out_of_range(size))
            }
            Self::All { size, .. } if !(1..=LARGEST_SIZE_OF_ALL).contains(&size) => {
                Err(size_of_all_out_of_range(size))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Order(order) => write!(f, "order {order}"),
            Self::Size(size) => write!(f, "size {size}"),
            Self::SizeAndOrder { size, order } => write!(f, "size {size} at order {order}"),
            Self::All { size, order: None } => write!(f, "all of size {size}"),
            Self::All { size, order: Some(order) } => {
                write!(f, "all of size {size} at order {order}")
            }
        }
    }
}

pub fn order_out_of_range(order: impl fmt::Display) -> Error {
    Error::input(format!(
        "the order {order} is out of range: orders from 1 to {MAX_ORDER} are allowed, and larger \
         ones with a size up to {LARGEST_SIZE}"
    ))
}

pub fn size_out_of_range(size: impl fmt::Display) -> Error {
    Error::input(format!(
        "the size {size} is out of range: sizes from 1 to {LARGEST_SIZE} are allowed, and larger \
         ones with an order up to {MAX_ORDER}"
    ))
}

pub fn size_of_all_out_of_range(size: impl fmt::Display) -> Error {
    Error::input(format!(
        "the size {size} is out of range: all solutions are found for sizes from 1 to \
         {LARGEST_SIZE_OF_ALL}"
    ))
}

/// Whether listing every brace of the order, not only the permutation braces, takes very long.
pub fn is_long_for_all_braces(order: usize) -> bool {
    order.is_multiple_of(64)
        || order.is_multiple_of(243)
        || Unit::Order(order).effort() > Effort::Seconds
}

fn prime_factor_count(number: usize) -> usize {
    factorise(number).iter().map(|(_, exponent)| exponent).sum()
}

/// What a long run is for: whole orders, or whole sizes. Both lists ascend.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Work {
    pub orders: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sizes: Vec<usize>,
    /// Whether it takes the decomposable solutions of the sizes too. Any orders then narrow it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub all: bool,
}

impl Work {
    pub fn units(&self) -> impl Iterator<Item = Unit> {
        if self.all {
            return Either::Left(self.sizes.iter().flat_map(|&size| self.units_of_all(size)));
        }
        let orders = self.orders.iter().copied().map(Unit::Order);
        Either::Right(orders.chain(self.sizes.iter().copied().map(Unit::Size)))
    }

    /// An order that does not divide that of Sym(size) has no group, and gets no unit.
    fn units_of_all(&self, size: usize) -> impl Iterator<Item = Unit> {
        let factorial: u64 = (1..=size as u64).product();
        let orders =
            self.orders.iter().filter(move |&&order| factorial.is_multiple_of(order as u64));
        let any_order = self.orders.is_empty().then_some(None);
        orders.copied().map(Some).chain(any_order).map(move |order| Unit::All { size, order })
    }
}

/// As on the command line: "--order 2..107,128".
impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flags = [("size", &self.sizes), ("order", &self.orders)];
        let given =
            flags.into_iter().filter(|(_, numbers)| !numbers.is_empty()).map(|(flag, numbers)| {
                format!("--{flag} {}", numbers.iter().copied().collect::<Ranges>())
            });
        f.write_str(&given.chain(self.all.then(|| "--all".into())).join(" "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheaper_method_is_chosen() {
        assert_eq!(Unit::cheapest(128, 8), Some(Unit::SizeAndOrder { size: 8, order: 128 }));
        assert_eq!(Unit::cheapest(64, 32), Some(Unit::Order(64)));
        assert_eq!(Unit::cheapest(256, 32), Some(Unit::SizeAndOrder { size: 32, order: 256 }));
        assert_eq!(Unit::cheapest(24, 24), Some(Unit::Order(24)));
        assert_eq!(Unit::cheapest(4096, 64), None);
    }
}
