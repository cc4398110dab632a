//! Congruences of polynomials that hold for all integers.
//!
//! Call a fraction *whole* if its denominator has no prime that can divide a modulus of the set.
//! A whole fraction has a residue for each modulus M, and f ≡ 0 mod M if f/M is a polynomial whose
//! values at integers are all whole. That is sufficient, and it is all that a proof uses.

use crate::formula::{
    ExpansionBudget, NotExpanded, Powers, RationalPoly, nearest_zero, shared_part,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// A modulus: a positive number times a product of unknowns.
pub struct SymbolicModulus {
    pub number: BigInt,
    pub powers: Powers,
}

/// The primes that can divide a modulus.
pub struct PossiblePrimes {
    /// Those of this number,
    pub dividing: BigInt,
    /// and all from this one on.
    pub all_from: Option<u32>,
}

impl SymbolicModulus {
    /// `None` unless the polynomial has that shape.
    pub fn of(polynomial: &RationalPoly) -> Option<Self> {
        let (powers, number) = itertools::Itertools::exactly_one(polynomial.numerators()).ok()?;
        (number.is_positive() && polynomial.denominator().is_one())
            .then(|| Self { number: number.clone(), powers: powers.clone() })
    }

    pub fn polynomial(&self) -> RationalPoly {
        RationalPoly::over([(self.powers.clone(), self.number.clone())], BigInt::one())
    }

    /// The product without the unknowns of the modulus, if it has them all.
    fn cancel(&self, powers: &Powers) -> Option<Powers> {
        self.powers.iter().try_fold(powers.clone(), |mut rest, unknown| {
            rest.remove(rest.binary_search(unknown).ok()?);
            Some(rest)
        })
    }
}

impl PossiblePrimes {
    /// The largest divisor of a positive number that has only these primes.
    fn part_of(&self, number: &BigInt) -> BigInt {
        let shared = shared_part(number, &self.dividing);
        let Some(bound) = self.all_from else { return shared };
        let mut large = number / &shared;
        for small in 2..bound {
            while (&large % small).is_zero() {
                large /= small;
            }
        }
        shared * large
    }

    /// Whether all values at integers are whole.
    pub fn is_whole(
        &self,
        f: &RationalPoly,
        budget: &ExpansionBudget,
    ) -> Result<bool, NotExpanded> {
        Ok(f.point_not_divisible(&self.part_of(f.denominator()), budget)?.is_none())
    }

    /// Whether f/M is a polynomial with whole values.
    pub fn divides(
        &self,
        modulus: &SymbolicModulus,
        f: &RationalPoly,
        budget: &ExpansionBudget,
    ) -> Result<bool, NotExpanded> {
        let terms = f.numerators().map(|(powers, n)| Some((modulus.cancel(powers)?, n.clone())));
        let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(false) };
        self.is_whole(&RationalPoly::over(terms, f.denominator() * &modulus.number), budget)
    }

    /// A simpler polynomial that is congruent to f. A term that has the unknowns of the modulus and
    /// a whole coefficient gets the residue nearest to 0 instead.
    pub fn reduce(&self, f: &RationalPoly, modulus: &SymbolicModulus) -> RationalPoly {
        let (denominator, number) = (f.denominator(), &modulus.number);
        let non_unit = self.part_of(denominator);
        let inverse =
            (denominator / &non_unit).modinv(number).expect("its primes cannot divide it");
        let term = |(powers, numerator): (&Powers, &BigInt)| {
            if !numerator.is_multiple_of(&non_unit) || modulus.cancel(powers).is_none() {
                return (powers.clone(), numerator.clone());
            }
            let residue = (numerator / &non_unit * &inverse).mod_floor(number);
            (powers.clone(), nearest_zero(residue, number) * denominator)
        };
        RationalPoly::over(f.numerators().map(term), denominator.clone())
    }
}
