//! Expanded polynomials over Z[1/2]. As p is odd, they have values modulo every power of p.

use super::expr::{Expr, Op, Reading, Values, Var, residue};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use smallvec::{SmallVec, smallvec};
use std::collections::BTreeMap;

/// A product of unknowns, sorted, each as often as its exponent says.
pub type Monomial = SmallVec<[Var; 4]>;

/// A polynomial in normal form: two are equal exactly if they are the same polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    numerators: BTreeMap<Monomial, BigInt>,
    /// The common denominator is 2 to this power, and no less will do.
    halvings: u64,
}

impl Poly {
    fn from_terms(terms: impl IntoIterator<Item = (Monomial, BigInt)>, halvings: u64) -> Self {
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for (monomial, numerator) in terms {
            *numerators.entry(monomial).or_default() += numerator;
        }
        numerators.retain(|_, numerator| !numerator.is_zero());
        let spare = numerators.values().filter_map(BigInt::trailing_zeros).fold(halvings, u64::min);
        numerators.values_mut().for_each(|numerator| *numerator >>= spare);
        Self { numerators, halvings: halvings - spare }
    }

    pub fn variable(var: Var) -> Self {
        Self::from_terms([(smallvec![var], 1.into())], 0)
    }

    /// p to a power.
    pub fn prime_power(exponent: u32) -> Self {
        Self::from_terms([(smallvec![Var::Prime; exponent as usize], 1.into())], 0)
    }

    /// Expands a formula, with a polynomial for each unknown.
    pub fn expand(expr: Expr, value_of: impl Fn(Var) -> Self) -> Self {
        expr.read(&Expansion(value_of))
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    fn terms_over(&self, halvings: u64) -> impl Iterator<Item = (Monomial, BigInt)> {
        let shift = halvings - self.halvings;
        self.numerators.iter().map(move |(monomial, n)| (monomial.clone(), n << shift))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let halvings = self.halvings.max(other.halvings);
        Self::from_terms(self.terms_over(halvings).chain(other.terms_over(halvings)), halvings)
    }

    pub fn minus(&self, other: &Self) -> Self {
        let halvings = self.halvings.max(other.halvings);
        let negated = other.terms_over(halvings).map(|(monomial, n)| (monomial, -n));
        Self::from_terms(self.terms_over(halvings).chain(negated), halvings)
    }

    pub fn times(&self, other: &Self) -> Self {
        let products =
            itertools::iproduct!(&self.numerators, &other.numerators).map(|((a, m), (b, n))| {
                (itertools::merge(a.iter().copied(), b.iter().copied()).collect(), m * n)
            });
        Self::from_terms(products, self.halvings + other.halvings)
    }

    /// Drops the terms that p to this power divides.
    pub fn modulo_prime_power(&self, exponent: u32) -> Self {
        let survives = |(monomial, _): &(Monomial, _)| prime_exponent(monomial) < exponent;
        Self::from_terms(self.terms_over(self.halvings).filter(survives), self.halvings)
    }

    /// Puts numbers for the letters. With `keep_prime`, p stays an unknown.
    pub(super) fn specialise(&self, values: &Values, keep_prime: bool) -> Self {
        let terms = self.terms_over(self.halvings).map(|(mut monomial, mut numerator)| {
            monomial.retain(|&mut var| {
                let stays = var.place().is_some() || (keep_prime && var == Var::Prime);
                if !stays {
                    numerator *= BigInt::from(values.of(var).clone());
                }
                stays
            });
            (monomial, numerator)
        });
        Self::from_terms(terms, self.halvings)
    }

    /// Takes out the squares v² whose coefficient is no integer, as multiples of v(v − 1)/2.
    /// Returns those multiples, with v² standing for the binomial, and what is left.
    pub(super) fn split_binomials(&self) -> (Self, Self) {
        let (mut binomials, mut rest) = (Vec::new(), Vec::new());
        for (mut monomial, numerator) in self.terms_over(self.halvings) {
            let is_square =
                matches!(monomial[prime_exponent(&monomial) as usize..], [u, v] if u == v);
            if is_square && numerator.trailing_zeros() < Some(self.halvings) {
                binomials.push((monomial.clone(), &numerator * 2));
                monomial.pop();
            }
            rest.push((monomial, numerator));
        }
        (Self::from_terms(binomials, self.halvings), Self::from_terms(rest, self.halvings))
    }

    /// The terms, each coefficient as its least residue modulo an odd number.
    pub(super) fn residues(&self, modulus: &BigUint) -> impl Iterator<Item = (&[Var], BigUint)> {
        let scale = BigInt::from((modulus + 1u8) / 2u8).pow(self.halvings as u32);
        self.numerators
            .iter()
            .map(move |(monomial, n)| (&monomial[..], residue(&(n * &scale), modulus)))
    }

    /// The terms, each coefficient as a numerator and a denominator in lowest terms.
    pub(super) fn fractions(&self) -> impl Iterator<Item = (&[Var], BigInt, BigUint)> {
        self.numerators.iter().map(|(monomial, numerator)| {
            let spare = numerator.trailing_zeros().map_or(0, |zeros| zeros.min(self.halvings));
            (&monomial[..], numerator >> spare, BigUint::from(1u8) << (self.halvings - spare))
        })
    }
}

pub(super) fn prime_exponent(monomial: &[Var]) -> u32 {
    monomial.iter().filter(|&&var| var == Var::Prime).count() as u32
}

struct Expansion<F>(F);

impl<F: Fn(Var) -> Poly> Reading for Expansion<F> {
    type Value = Poly;

    fn number(&self, number: u32) -> Poly {
        Poly::from_terms([(Monomial::new(), number.into())], 0)
    }

    fn variable(&self, var: Var) -> Poly {
        self.0(var)
    }

    fn binary(&self, op: Op, left: Poly, right: Poly) -> Poly {
        match op {
            Op::Add => left.plus(&right),
            Op::Sub => left.minus(&right),
            Op::Mul => left.times(&right),
        }
    }

    fn choose2(&self, n: Poly) -> Poly {
        let twice = n.times(&n).minus(&n);
        Poly::from_terms(twice.numerators, twice.halvings + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{A, P, X, choose2};

    #[test]
    fn equal_polynomials_have_equal_expansions() {
        let expand = |expr| Poly::expand(expr, Poly::variable);
        assert_eq!(expand(choose2(X + A)), expand(choose2(X) + X * A + choose2(A)));
        assert_eq!(expand(2 * choose2(X) + X), expand(X * X));
        assert_ne!(expand(choose2(X + 1)), expand(choose2(X)));
        assert_eq!(expand((X + P) * (X + P)).modulo_prime_power(2), expand(X * (X + 2 * P)));
    }
}
