//! Expanded polynomials over Q, within a budget.

use super::limits::{MAX_BITS, MAX_DEGREE};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use smallvec::{SmallVec, smallvec};
use std::cell::Cell;
use std::collections::BTreeMap;

/// The number of an unknown.
pub type Unknown = u8;

/// A product of unknowns, sorted, each as often as its exponent says.
pub type Powers = SmallVec<[Unknown; 16]>;

/// Why there is no polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotExpanded {
    /// The formula is none, because of this part: "an exponent that is no constant".
    NoPolynomial(&'static str),
    /// The degree, a coefficient or the number of products is above its limit.
    TooLarge,
}

/// How many more products of two terms may be formed.
pub struct ExpansionBudget(Cell<usize>);

impl ExpansionBudget {
    pub fn new(products: usize) -> Self {
        Self(Cell::new(products))
    }

    /// Starts again with this many.
    pub fn renew(&self, products: usize) {
        self.0.set(products);
    }

    fn spend(&self, products: usize) -> Result<(), NotExpanded> {
        self.0.set(self.0.get().checked_sub(products).ok_or(NotExpanded::TooLarge)?);
        Ok(())
    }
}

/// A polynomial in normal form: two are equal exactly if they are the same polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalPoly {
    numerators: BTreeMap<Powers, BigInt>,
    /// The least common denominator.
    denominator: BigInt,
}

impl RationalPoly {
    /// The sum of the terms, over a positive denominator.
    pub fn over(terms: impl IntoIterator<Item = (Powers, BigInt)>, denominator: BigInt) -> Self {
        let mut numerators = collect_terms(terms);
        let common = numerators.values().fold(denominator.clone(), |common, numerator| {
            if common.is_one() { common } else { (numerator % &common).gcd(&common) }
        });
        if !common.is_one() {
            numerators.values_mut().for_each(|numerator| *numerator /= &common);
        }
        Self { numerators, denominator: denominator / common }
    }

    pub fn constant(value: impl Into<BigRational>) -> Self {
        let (numerator, denominator) = value.into().into_raw();
        Self::over([(Powers::new(), numerator)], denominator)
    }

    pub fn unknown(unknown: Unknown) -> Self {
        Self::over([(smallvec![unknown], BigInt::one())], BigInt::one())
    }

    /// The terms of the polynomial times its [`Self::denominator`].
    pub fn numerators(&self) -> impl ExactSizeIterator<Item = (&Powers, &BigInt)> {
        self.numerators.iter()
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn coefficient(&self, powers: &[Unknown]) -> BigRational {
        let numerator = self.numerators.get(powers).cloned().unwrap_or_default();
        BigRational::new(numerator, self.denominator.clone())
    }

    pub fn as_constant(&self) -> Option<BigRational> {
        self.numerators.keys().all(|powers| powers.is_empty()).then(|| self.coefficient(&[]))
    }

    pub fn sum(parts: &[Self]) -> Self {
        let denominator = parts.iter().fold(BigInt::one(), |lcm, part| lcm.lcm(&part.denominator));
        let terms = parts.iter().flat_map(|part| {
            let scale = &denominator / &part.denominator;
            part.numerators().map(move |(powers, n)| (powers.clone(), n * &scale))
        });
        Self::over(terms, denominator.clone())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::sum(&[self.clone(), other.clone()])
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::sum(&[self.clone(), other.scaled(&-BigRational::one())])
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        let terms = self.numerators().map(|(powers, n)| (powers.clone(), n * factor.numer()));
        Self::over(terms, &self.denominator * factor.denom())
    }

    pub fn times(&self, other: &Self, budget: &ExpansionBudget) -> Result<Self, NotExpanded> {
        let bits = self.bits() + other.bits();
        if self.degree() + other.degree() > MAX_DEGREE || bits > 4 * MAX_BITS {
            return Err(NotExpanded::TooLarge);
        }
        let cost_of_one = 1 + bits as usize / 256;
        budget.spend(self.numerators.len() * other.numerators.len() * cost_of_one)?;
        let products = itertools::iproduct!(&self.numerators, &other.numerators)
            .map(|((a, m), (b, n))| (a.iter().merge(b).copied().collect(), m * n));
        Ok(Self::over(products, &self.denominator * &other.denominator))
    }

    fn degree(&self) -> usize {
        self.numerators.keys().map(Powers::len).max().unwrap_or(0)
    }

    pub(super) fn bits(&self) -> u64 {
        self.numerators.values().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// A point of natural numbers at which `divisor` does not divide the value of the numerator:
    /// each unknown occurs in the result as often as its value says. `None` if there is none, even
    /// among all integers.
    ///
    /// Write the numerator as Σ a_k C(x₁, k₁) C(x₂, k₂) …. The a_k are its iterated differences at
    /// 0, so `divisor` divides all its values exactly if it divides all a_k. If k is least among
    /// those where it does not, the value at x = k is congruent to a_k.
    pub fn point_not_divisible(
        &self,
        divisor: &BigInt,
        budget: &ExpansionBudget,
    ) -> Result<Option<Powers>, NotExpanded> {
        let reduced = |terms: BTreeMap<Powers, BigInt>| {
            collect_terms(terms.into_iter().map(|(powers, n)| (powers, n % divisor)))
        };
        if divisor.is_one() {
            return Ok(None);
        }
        let mut terms = reduced(self.numerators.clone());
        let surjections = surjections(self.degree(), divisor);
        for unknown in terms.keys().flatten().copied().unique().collect_vec() {
            let mut rewritten = Vec::new();
            for (powers, coefficient) in terms {
                let start = powers.partition_point(|&other| other < unknown);
                let exponent = powers.partition_point(|&other| other <= unknown) - start;
                budget.spend(exponent + 1)?;
                for (k, factor) in surjections[exponent].iter().enumerate() {
                    let mut lower = powers.clone();
                    lower.drain(start + k..start + exponent);
                    rewritten.push((lower, &coefficient * factor));
                }
            }
            terms = reduced(collect_terms(rewritten));
        }
        Ok(terms.into_keys().min_by_key(Powers::len))
    }
}

fn collect_terms(terms: impl IntoIterator<Item = (Powers, BigInt)>) -> BTreeMap<Powers, BigInt> {
    let mut collected = BTreeMap::<Powers, BigInt>::new();
    for (powers, coefficient) in terms {
        *collected.entry(powers).or_default() += coefficient;
    }
    collected.retain(|_, coefficient| !coefficient.is_zero());
    collected
}

/// Entry k of row n counts the maps of n points onto k, so that xⁿ = Σ entry·C(x, k).
fn surjections(degree: usize, modulus: &BigInt) -> Vec<Vec<BigInt>> {
    let next = |row: &Vec<BigInt>| {
        let entry = |k: usize| (&row[k - 1] + row.get(k).unwrap_or(&BigInt::ZERO)) * k % modulus;
        Some(std::iter::once(BigInt::ZERO).chain((1..=row.len()).map(entry)).collect())
    };
    std::iter::successors(Some(vec![BigInt::one()]), next).take(degree + 1).collect()
}
