//! Congruences of polynomials that hold for all integers.
//!
//! Call a fraction *integral* if its denominator has no prime that can divide a modulus of the set.
//! An integral fraction has a residue for each modulus M, and f ≡ 0 mod M if f/M is a polynomial
//! whose values at integers are all integral. That is sufficient, and it is all that a proof uses.

use crate::formula::polynomial::cancel;
use crate::formula::{Budget, Monomial, NotExpanded, Polynomial, nearest_zero, shared_part};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// A modulus: a positive number times a product of unknowns.
#[derive(Clone, PartialEq, Eq)]
pub struct Modulus {
    pub number: BigInt,
    pub powers: Monomial,
}

/// The primes that can divide a modulus: those of one number, and perhaps all from some bound on.
pub struct PossiblePrimes {
    pub dividing: BigInt,
    pub all_from: Option<u32>,
}

impl Modulus {
    /// `None` unless the polynomial has that shape.
    pub fn of(polynomial: &Polynomial) -> Option<Self> {
        let (powers, number) = itertools::Itertools::exactly_one(polynomial.numerators()).ok()?;
        (number.is_positive() && polynomial.denominator().is_one())
            .then(|| Self { number: number.clone(), powers: powers.clone() })
    }

    pub fn polynomial(&self) -> Polynomial {
        Polynomial::over([(self.powers.clone(), self.number.clone())], BigInt::one())
    }

    /// Whether each of its primes is known to divide the other.
    pub fn has_only_primes_of(&self, other: &Self) -> bool {
        self.powers.iter().all(|unknown| other.powers.contains(unknown))
            && shared_part(&self.number, &other.number) == self.number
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

    /// Whether all values at integers are integral.
    pub fn is_integral(&self, f: &Polynomial, budget: &Budget) -> Result<bool, NotExpanded> {
        Ok(f.point_not_divisible(&self.part_of(f.denominator()), budget)?.is_none())
    }

    /// Whether f/M is a polynomial with integral values.
    pub fn divides(
        &self,
        modulus: &Modulus,
        f: &Polynomial,
        budget: &Budget,
    ) -> Result<bool, NotExpanded> {
        let terms =
            f.numerators().map(|(powers, n)| Some((cancel(powers, &modulus.powers)?, n.clone())));
        let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(false) };
        self.is_integral(&Polynomial::over(terms, f.denominator() * &modulus.number), budget)
    }

    /// A simpler polynomial that is congruent to f. A term that has the unknowns of the modulus and
    /// an integral coefficient gets the residue nearest to 0 instead.
    pub fn reduce(&self, f: &Polynomial, modulus: &Modulus) -> Polynomial {
        let (denominator, number) = (f.denominator(), &modulus.number);
        let non_unit = self.part_of(denominator);
        let inverse =
            (denominator / &non_unit).modinv(number).expect("its primes cannot divide it");
        let term = |(powers, numerator): (&Monomial, &BigInt)| {
            if !numerator.is_multiple_of(&non_unit) || cancel(powers, &modulus.powers).is_none() {
                return (powers.clone(), numerator.clone());
            }
            let residue = (numerator / &non_unit * &inverse).mod_floor(number);
            (powers.clone(), nearest_zero(residue, number) * denominator)
        };
        Polynomial::over(f.numerators().map(term), denominator.clone())
    }
}
