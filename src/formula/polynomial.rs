//! Polynomials over Q, and the expansion of a formula into one, within a budget.

use super::limits::{MAX_BITS, MAX_DEGREE};
use super::{BinaryOperator, Formula, Function, NoValue};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use smallvec::{SmallVec, smallvec};
use std::cell::Cell;
use std::collections::BTreeMap;

/// The number of an unknown.
pub type Unknown = u8;

/// A product of unknowns, sorted, each as often as its exponent says.
pub type Monomial = SmallVec<[Unknown; 16]>;

/// Why there is no polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotExpanded {
    /// The formula is none, because of this part: "an exponent that is no constant".
    NoPolynomial(&'static str),
    DegreeTooHigh,
    /// A coefficient or the number of products is above its limit.
    TooLarge,
}

/// Gives the value of a call, from a way to expand its arguments.
pub type ExpandCall<'a> =
    dyn Fn(&Function, &[Formula], &dyn Fn(&Formula) -> Expansion) -> Expansion + 'a;
pub type Expansion = Result<Polynomial, NotExpanded>;

/// How many more products of two terms may be formed.
pub struct Budget(Cell<usize>);

impl Budget {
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
pub struct Polynomial {
    numerators: BTreeMap<Monomial, BigInt>,
    /// The least common denominator.
    denominator: BigInt,
}

impl Polynomial {
    /// The sum of the terms, over a positive denominator.
    pub fn over(terms: impl IntoIterator<Item = (Monomial, BigInt)>, denominator: BigInt) -> Self {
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
        Self::over([(Monomial::new(), numerator)], denominator)
    }

    pub fn unknown(unknown: Unknown) -> Self {
        Self::over([(smallvec![unknown], BigInt::one())], BigInt::one())
    }

    /// The terms of the polynomial times its [`Self::denominator`].
    pub fn numerators(&self) -> impl ExactSizeIterator<Item = (&Monomial, &BigInt)> {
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

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, NotExpanded> {
        let bits = self.bits() + other.bits();
        if self.degree() + other.degree() > MAX_DEGREE {
            return Err(NotExpanded::DegreeTooHigh);
        }
        if bits > 4 * MAX_BITS {
            return Err(NotExpanded::TooLarge);
        }
        let cost_of_one = 1 + bits as usize / 256;
        budget.spend(self.numerators.len() * other.numerators.len() * cost_of_one)?;
        let products = itertools::iproduct!(&self.numerators, &other.numerators)
            .map(|((a, m), (b, n))| (a.iter().merge(b).copied().collect(), m * n));
        Ok(Self::over(products, &self.denominator * &other.denominator))
    }

    /// Each unknown, as often as it occurs.
    pub fn unknowns(&self) -> impl Iterator<Item = Unknown> {
        self.numerators.keys().flatten().copied()
    }

    /// The quotient by a polynomial with one term, if that divides it.
    pub fn over_term(&self, divisor: &Self) -> Option<Self> {
        let (powers, _) = divisor.numerators().exactly_one().ok()?;
        let terms = self.numerators().map(|(own, n)| Some((cancel(own, powers)?, n.clone())));
        let quotient = Self::over(terms.collect::<Option<Vec<_>>>()?, self.denominator.clone());
        Some(quotient.scaled(&divisor.coefficient(powers).recip()))
    }

    fn degree(&self) -> usize {
        self.numerators.keys().map(Monomial::len).max().unwrap_or(0)
    }

    pub(super) fn bits(&self) -> u64 {
        self.numerators.values().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The polynomial with numbers for the unknowns from `first` on.
    pub fn specialise(&self, first: Unknown, values: &[BigInt]) -> Self {
        let term = |(powers, numerator): (&Monomial, &BigInt)| {
            let (kept, given) = powers.split_at(powers.partition_point(|&unknown| unknown < first));
            let factors = given.iter().map(|unknown| &values[usize::from(unknown - first)]);
            (kept.into(), factors.fold(numerator.clone(), |product, factor| product * factor))
        };
        Self::over(self.numerators().map(term), self.denominator.clone())
    }

    /// The value, which must be an integer: on machine words, and again if those overflow.
    pub fn integer_value<'a>(&self, value_of: impl Fn(Unknown) -> &'a BigUint) -> BigInt {
        let on_words = self.numerators().try_fold(0i128, |sum, (powers, numerator)| {
            let times = |product: i128, &next| product.checked_mul(value_of(next).to_i128()?);
            sum.checked_add(powers.iter().try_fold(numerator.to_i128()?, times)?)
        });
        let term = |(powers, numerator): (&Monomial, &BigInt)| {
            let times = |product, &next| product * value_of(next);
            let magnitude = powers.iter().fold(numerator.magnitude().clone(), times);
            BigInt::from_biguint(numerator.sign(), magnitude)
        };
        on_words.map_or_else(|| self.numerators().map(term).sum(), BigInt::from) / &self.denominator
    }

    /// The terms with their coefficients as least residues. The denominator must be a unit.
    pub fn residues(&self, modulus: &BigInt) -> impl Iterator<Item = (&Monomial, BigInt)> {
        let inverse = self.denominator.modinv(modulus).expect("the denominator is a unit");
        self.numerators().map(move |(powers, n)| (powers, (n * &inverse).mod_floor(modulus)))
    }

    /// A point of natural numbers at which `divisor` does not divide the value of the numerator:
    /// each unknown occurs in the result as often as its value says. `None` if there is none, even
    /// among all integers.
    ///
    /// The coefficients a_k of [`Self::in_binomials`] are the iterated differences at 0, so
    /// `divisor` divides all values exactly if it divides all a_k. If k is least among those where
    /// it does not, the value at x = k is congruent to a_k.
    pub fn point_not_divisible(
        &self,
        divisor: &BigInt,
        budget: &Budget,
    ) -> Result<Option<Monomial>, NotExpanded> {
        if divisor.is_one() {
            return Ok(None);
        }
        Ok(self.in_binomials(divisor, budget)?.into_keys().min_by_key(Monomial::len))
    }

    /// The numerator as Σ a_k C(x₁, k₁) C(x₂, k₂) …, without the a_k that `divisor` divides. The
    /// others are known modulo `divisor`, and the unknown xᵢ occurs kᵢ times in their key.
    pub fn in_binomials(
        &self,
        divisor: &BigInt,
        budget: &Budget,
    ) -> Result<BTreeMap<Monomial, BigInt>, NotExpanded> {
        let reduced = |mut terms: BTreeMap<Monomial, BigInt>| {
            terms.values_mut().for_each(|coefficient| *coefficient %= divisor);
            terms.retain(|_, coefficient| !coefficient.is_zero());
            terms
        };
        let mut terms = reduced(self.numerators.clone());
        let surjections = surjections(self.degree(), divisor);
        // An unknown that is never squared is already its own binomial.
        let squared =
            terms.keys().flat_map(|powers| powers.windows(2)).filter(|two| two[0] == two[1]);
        for unknown in squared.map(|two| two[0]).unique().collect_vec() {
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
        Ok(terms)
    }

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

/// The quotient of two products of unknowns, if it is one.
pub fn cancel(powers: &Monomial, divisor: &Monomial) -> Option<Monomial> {
    divisor.iter().try_fold(powers.clone(), |mut rest, unknown| {
        rest.remove(rest.binary_search(unknown).ok()?);
        Some(rest)
    })
}

fn collect_terms(
    terms: impl IntoIterator<Item = (Monomial, BigInt)>,
) -> BTreeMap<Monomial, BigInt> {
    let mut collected = BTreeMap::<Monomial, BigInt>::new();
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

/// The representative of a least residue that is nearest to 0.
pub fn nearest_zero(residue: BigInt, modulus: &BigInt) -> BigInt {
    if &residue * 2 > *modulus { residue - modulus } else { residue }
}

impl Formula {
    /// The polynomial with the same values, given one for each coordinate and each parameter.
    pub fn expand(
        &self,
        point: &[Polynomial],
        parameters: &[(String, Polynomial)],
        budget: &Budget,
    ) -> Result<Polynomial, NotExpanded> {
        self.expand_by(point, parameters, budget, &|_, _, _| {
            Err(NotExpanded::NoPolynomial("a function"))
        })
    }

    /// The same, where `call` gives a polynomial for each call of a function.
    pub fn expand_by(
        &self,
        point: &[Polynomial],
        parameters: &[(String, Polynomial)],
        budget: &Budget,
        call: &ExpandCall,
    ) -> Expansion {
        let expand = |part: &Self| part.expand_by(point, parameters, budget, call);
        let expanded = match self {
            Self::Call(function, parts) => call(function, parts, &expand)?,
            Self::Number(number) => Polynomial::constant(number.clone()),
            Self::Parameter(name) => {
                let found = parameters.iter().find(|(known, _)| known == name);
                found.ok_or(NotExpanded::NoPolynomial("a name without a value"))?.1.clone()
            }
            Self::Coordinate(place) => point[*place].clone(),
            Self::Negative(inner) => expand(inner)?.scaled(&-BigRational::one()),
            Self::Floor(inner) => {
                let constant = expand(inner)?.as_constant();
                Polynomial::constant(constant.ok_or(NotExpanded::NoPolynomial("floor"))?.floor())
            }
            Self::Sum(terms) => {
                Polynomial::sum(&terms.iter().map(expand).collect::<Result<Vec<_>, _>>()?)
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

fn one() -> Polynomial {
    Polynomial::constant(BigInt::one())
}

fn apply(
    operator: BinaryOperator,
    left: Polynomial,
    right: &Polynomial,
    budget: &Budget,
) -> Result<Polynomial, NotExpanded> {
    let no_polynomial = NotExpanded::NoPolynomial(match operator {
        BinaryOperator::Quotient => "a divisor that is no constant, or is 0",
        BinaryOperator::Power => "an exponent that is no fixed natural number",
        BinaryOperator::Binomial => "a C(n, k) whose k is no fixed natural number",
        BinaryOperator::Mod => "mod",
    });
    let Some(right) = right.as_constant() else { return Err(no_polynomial) };
    if let Some(left) = left.as_constant() {
        return match operator.apply(left, right) {
            Ok(value) => Ok(Polynomial::constant(value)),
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
            (0..k.ok_or(NotExpanded::DegreeTooHigh)?).map(BigInt::from).try_fold(
                one(),
                |so_far, step| {
                    if operator == BinaryOperator::Power {
                        return so_far.times(&left, budget);
                    }
                    let factor = left.minus(&Polynomial::constant(step.clone()));
                    Ok(so_far.times(&factor, budget)?.scaled(&BigRational::new(1.into(), step + 1)))
                },
            )
        }
        _ => Err(no_polynomial),
    }
}

/// The powers of the unknowns in a monomial.
pub fn factors_of(powers: &[Unknown], leaf: &dyn Fn(Unknown) -> Formula) -> Vec<Formula> {
    powers.iter().dedup_with_count().map(|(count, &unknown)| leaf(unknown).power(count)).collect()
}
