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
    let prime_factors: usize = factorise(order).iter().map(|(_, exponent)| exponent).sum();
    match (prime_factors, order) {
        (8.., _) | (7, 1000..) => Effort::Hours,
        (7, _) | (6, 300..) | (5, 700..) | (4, 1500..) => Effort::Minutes,
        _ => Effort::Seconds,
    }
}
