//! A rough forecast of how long an order takes on a laptop, for warnings.

use crate::algebra::integers::factorise;

/// The scale of the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// Up to about ten seconds.
    Seconds,
    /// Up to about an hour.
    Minutes,
    /// Hours, and for most such orders far more.
    Hours,
}

/// The number of groups and braces grows above all with the number of prime factors, and the work
/// on each with the order itself.
pub fn effort(order: usize) -> Effort {
    match (prime_factors(order), order) {
        (8.., _) | (7, 1000..) => Effort::Hours,
        (7, _) | (6, 300..) | (5, 700..) | (4, 1000..) => Effort::Minutes,
        _ => Effort::Seconds,
    }
}

/// Whether listing every brace of the order, not only the permutation braces, takes very long.
pub fn is_long_for_all_braces(order: usize) -> bool {
    order.is_multiple_of(32) && order > 32
        || order.is_multiple_of(243)
        || effort(order) > Effort::Seconds
}

fn prime_factors(order: usize) -> usize {
    factorise(order).iter().map(|(_, exponent)| exponent).sum()
}
