//! Putting numbers for parameters. The value stays the same wherever there is one, and where there
//! is none, there still is none.

use super::tree::{Assignment, BinaryOperator, Formula};
use num_bigint::BigInt;
use num_traits::{One, Zero};

impl Formula {
    /// The formula with these numbers for its parameters, and its integer parts worked out.
    pub fn with_values(&self, values: &Assignment) -> Self {
        let part = |part: &Self| part.with_values(values);
        let substituted = match self {
            Self::Number(_) | Self::Coordinate(_) => return self.clone(),
            Self::Parameter(name) => {
                let value = values.iter().find(|(known, _)| known == name);
                return value.map_or(self.clone(), |(_, value)| Self::Number(value.clone()));
            }
            Self::Negative(inner) => part(inner).opposite(),
            Self::Floor(inner) => Self::Floor(Box::new(part(inner))),
            Self::Sum(terms) => {
                let is_zero = |term: &Self| term.as_number().is_some_and(Zero::is_zero);
                Self::sum(terms.iter().map(part).filter(|term| !is_zero(term)).collect())
            }
            Self::Product(factors) => tidy_product(factors.iter().map(part).collect()),
            Self::Binary(operator, parts) => match (operator, parts.each_ref().map(part)) {
                (BinaryOperator::Power | BinaryOperator::Quotient, [left, Self::Number(n)])
                    if n.is_one() =>
                {
                    left
                }
                (_, [left, right]) => Self::binary(*operator, left, right),
            },
        };
        match substituted.is_constant().then(|| substituted.exact(&[])) {
            Some(Ok(value)) if value.is_integer() => Self::Number(value.to_integer()),
            _ => substituted,
        }
    }

    pub(super) fn is_constant(&self) -> bool {
        !matches!(self, Self::Parameter(_) | Self::Coordinate(_))
            && self.parts().iter().all(Self::is_constant)
    }

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Negative(inner) => *inner,
            other => other.negated(),
        }
    }
}

/// The product with its numbers multiplied, and first.
fn tidy_product(factors: Vec<Formula>) -> Formula {
    let numbers = || factors.iter().filter_map(Formula::as_number);
    if numbers().map(BigInt::bits).sum::<u64>() > super::limits::MAX_BITS {
        return Formula::Product(factors);
    }
    let coefficient: BigInt = numbers().product();
    let rest: Vec<_> = factors.into_iter().filter(|part| part.as_number().is_none()).collect();
    if coefficient.is_zero() && rest.iter().all(Formula::is_plainly_integer) {
        return Formula::number(0);
    }
    Formula::term(&coefficient, rest)
}
