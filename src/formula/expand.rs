//! From a formula to its polynomial, and back.

use super::evaluate::NoValue;
use super::limits::{MAX_BITS, MAX_DEGREE};
use super::polynomial::{ExpansionBudget, NotExpanded, RationalPoly, Unknown};
use super::tree::{BinaryOperator, Formula};
use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

impl Formula {
    /// The polynomial with the same values, given one for each coordinate and each parameter.
    pub fn expand(
        &self,
        point: &[RationalPoly],
        parameters: &[(String, RationalPoly)],
        budget: &ExpansionBudget,
    ) -> Result<RationalPoly, NotExpanded> {
        let expand = |part: &Self| part.expand(point, parameters, budget);
        let expanded = match self {
            Self::Number(number) => RationalPoly::constant(number.clone()),
            Self::Parameter(name) => {
                let found = parameters.iter().find(|(known, _)| known == name);
                found.ok_or(NotExpanded::NoPolynomial("a name without a value"))?.1.clone()
            }
            Self::Coordinate(place) => point[*place].clone(),
            Self::Negative(inner) => expand(inner)?.scaled(&-BigRational::one()),
            Self::Floor(inner) => {
                let constant = expand(inner)?.as_constant();
                RationalPoly::constant(constant.ok_or(NotExpanded::NoPolynomial("floor"))?.floor())
            }
            Self::Sum(terms) => {
                RationalPoly::sum(&terms.iter().map(expand).collect::<Result<Vec<_>, _>>()?)
            }
            Self::Product(factors) => factors
                .iter()
                .try_fold(one(), |so_far, next| so_far.times(&expand(next)?, budget))?,
            Self::Binary(operator, parts) => {
                apply(*operator, expand(&parts[0])?, &expand(&parts[1])?, budget)?
            }
        };
        if expanded.bits() > 4 * MAX_BITS { Err(NotExpanded::TooLarge) } else { Ok(expanded) }
    }
}

fn one() -> RationalPoly {
    RationalPoly::constant(BigInt::one())
}

fn apply(
    operator: BinaryOperator,
    left: RationalPoly,
    right: &RationalPoly,
    budget: &ExpansionBudget,
) -> Result<RationalPoly, NotExpanded> {
    let no_polynomial = NotExpanded::NoPolynomial(match operator {
        BinaryOperator::Quotient => "a divisor that is no constant, or is 0",
        BinaryOperator::Power => "an exponent that is no fixed natural number",
        BinaryOperator::Binomial => "a C(n, k) whose k is no fixed natural number",
        BinaryOperator::Mod => "mod",
    });
    let Some(right) = right.as_constant() else { return Err(no_polynomial) };
    if let Some(left) = left.as_constant() {
        return match operator.apply(left, right) {
            Ok(value) => Ok(RationalPoly::constant(value)),
            Err(NoValue::TooLarge(_)) => Err(NotExpanded::TooLarge),
            Err(NoValue::Undefined(_)) => Err(no_polynomial),
        };
    }
    match operator {
        BinaryOperator::Quotient if !right.is_zero() => Ok(left.scaled(&right.recip())),
        BinaryOperator::Power | BinaryOperator::Binomial
            if right.is_integer() && !right.is_negative() =>
        {
            let k = right.numer().to_usize().filter(|&k| k <= MAX_DEGREE);
            (0..k.ok_or(NotExpanded::TooLarge)?).map(BigInt::from).try_fold(
                one(),
                |so_far, step| {
                    if operator == BinaryOperator::Power {
                        return so_far.times(&left, budget);
                    }
                    let factor = left.minus(&RationalPoly::constant(step.clone()));
                    Ok(so_far.times(&factor, budget)?.scaled(&BigRational::new(1.into(), step + 1)))
                },
            )
        }
        _ => Err(no_polynomial),
    }
}

impl RationalPoly {
    /// The polynomial as a formula, in which `leaf` says what an unknown stands for. The terms go
    /// by rising degree with the constant last, or else by falling degree.
    pub fn to_formula(&self, leaf: &dyn Fn(Unknown) -> Formula, is_rising: bool) -> Formula {
        let term = |powers: &[Unknown]| {
            let (numerator, denominator) = self.coefficient(powers).into_raw();
            let mut term = Formula::term(&numerator.abs(), factors_of(powers, leaf));
            if !denominator.is_one() {
                term =
                    Formula::binary(BinaryOperator::Quotient, term, Formula::Number(denominator));
            }
            if numerator.is_negative() { term.negated() } else { term }
        };
        let mut monomials = self.numerators().map(|(powers, _)| &powers[..]).collect_vec();
        monomials.sort_unstable_by_key(|&powers| {
            let degree = powers.len() as isize;
            (powers.is_empty(), if is_rising { degree } else { -degree }, powers)
        });
        Formula::sum(monomials.into_iter().map(term).collect())
    }
}

/// The powers of the unknowns in a monomial.
pub fn factors_of(powers: &[Unknown], leaf: &dyn Fn(Unknown) -> Formula) -> Vec<Formula> {
    powers.iter().dedup_with_count().map(|(count, &unknown)| leaf(unknown).power(count)).collect()
}
