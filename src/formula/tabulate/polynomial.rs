//! Rows of a polynomial N/D mod m, on machine words.
//!
//! Write D = g·u, where u is a unit mod m and the primes of g all divide m. The value is a residue
//! exactly if g divides N, and is then (N/u mod g·m)/g. Fixing the row's point collapses N to a few
//! coefficients of monomials in the column's point, and those monomials are evaluated once.

use super::{CoordinateRows, Target};
use crate::formula::definition::TypedMap;
use crate::formula::flaw::Tested;
use crate::formula::{ExpansionBudget, NotExpanded, Powers, RationalPoly, Unknown, shared_part};
use crate::formula::{Formula, FormulaMember};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;

/// Beyond these, evaluating the formula as it was typed is the faster way.
const MOST_PRODUCTS: usize = 50_000;
const MOST_TERMS: usize = 2_000;
/// So that a sum of products of two residues fits a word.
const LARGEST_MODULUS: u64 = 1 << 24;

pub(super) struct PolynomialCoordinate<'a> {
    points: &'a [Vec<i64>],
    /// g·m.
    wide: u64,
    /// g.
    divisor: u64,
    monomials: Vec<ColumnMonomial>,
}

struct ColumnMonomial {
    at_column: Vec<u32>,
    /// Its coefficient, a polynomial in the row's point: factors, each with places to multiply.
    coefficient: Vec<(u64, Vec<usize>)>,
}

impl<'a> PolynomialCoordinate<'a> {
    /// `None` if the coordinate is no polynomial, or too large a one.
    pub fn new(target: &Target<'a>) -> Tested<Option<Self>> {
        let polynomial = target.member.checked_polynomial(target.map, target.place)?;
        Ok(polynomial.and_then(|polynomial| Self::on_words(target, &polynomial)))
    }

    fn on_words(target: &Target<'a>, polynomial: &RationalPoly) -> Option<Self> {
        let modulus = BigInt::from(target.modulus());
        let divisor = shared_part(polynomial.denominator(), &modulus);
        let wide = &divisor * modulus;
        let scale = (polynomial.denominator() / &divisor).modinv(&wide)?;
        let word = wide.to_u64().filter(|&wide| wide <= LARGEST_MODULUS)?;
        if polynomial.numerators().len() > MOST_TERMS {
            return None;
        }
        let mut by_monomial = BTreeMap::<_, Vec<_>>::new();
        for (powers, numerator) in polynomial.numerators() {
            let [in_row, in_column] = target.starts.map(|start| {
                let places =
                    powers.iter().filter_map(|&index| usize::from(index).checked_sub(start));
                places.filter(|&place| place < target.moduli.len()).collect_vec()
            });
            let factor = (numerator * &scale).mod_floor(&wide).to_u64()?;
            if factor != 0 {
                by_monomial.entry(in_column).or_default().push((factor, in_row));
            }
        }
        let monomials = by_monomial.into_iter().map(|(places, coefficient)| {
            let at_column =
                target.points.iter().map(|point| product(1, &places, point, word) as u32);
            ColumnMonomial { at_column: at_column.collect(), coefficient }
        });
        let (divisor, monomials) = (divisor.to_u64()?, monomials.collect());
        Some(Self { points: target.points, wide: word, divisor, monomials })
    }
}

impl FormulaMember {
    /// One coordinate of a map as a polynomial that is proved well defined on residues. `None` if
    /// it is no polynomial, or too large a one.
    pub(in crate::formula) fn checked_polynomial(
        &self,
        map: &TypedMap,
        place: usize,
    ) -> Tested<Option<RationalPoly>> {
        let budget = ExpansionBudget::new(MOST_PRODUCTS);
        let unknowns =
            (0..2 * self.moduli.len() as Unknown).map(RationalPoly::unknown).collect_vec();
        let formula = &map.coordinates[place];
        let Ok(polynomial) = formula.expand(&unknowns, &[], &budget) else { return Ok(None) };
        match suspect_pairs(formula, &self.moduli, place, &polynomial, &unknowns, &budget) {
            Ok(Some(pairs)) => Err(self.ill_defined_at(map, &pairs)),
            Ok(None) => Ok(Some(polynomial)),
            Err(_) => Ok(None),
        }
    }
}

/// Pairs of points, one of which shows that the polynomial is not well defined on residues.
/// `None` proves that it is, for all integers.
fn suspect_pairs(
    formula: &Formula,
    moduli: &[BigInt],
    place: usize,
    polynomial: &RationalPoly,
    unknowns: &[RationalPoly],
    budget: &ExpansionBudget,
) -> Result<Option<Vec<Vec<BigInt>>>, NotExpanded> {
    let modulus = moduli[place].clone();
    let divisor = |poly: &RationalPoly| shared_part(poly.denominator(), &modulus);
    let pair = |powers: Powers| {
        let count = |index| powers.iter().filter(|&&unknown| usize::from(unknown) == index).count();
        (0..unknowns.len()).map(|index| BigInt::from(count(index))).collect_vec()
    };
    if let Some(powers) = polynomial.point_not_divisible(&divisor(polynomial), budget)? {
        return Ok(Some(vec![pair(powers)]));
    }
    for index in (0..unknowns.len()).filter(|&index| formula.mentions(index)) {
        let step = moduli[index % moduli.len()].clone();
        let mut moved = unknowns.to_vec();
        moved[index] = moved[index].plus(&RationalPoly::constant(step.clone()));
        let change = formula.expand(&moved, &[], budget)?.minus(polynomial);
        if let Some(powers) = change.point_not_divisible(&(divisor(&change) * &modulus), budget)? {
            let mut pairs = vec![pair(powers); 2];
            pairs[1][index] += step;
            return Ok(Some(pairs));
        }
    }
    Ok(None)
}

impl CoordinateRows for PolynomialCoordinate<'_> {
    fn push_key(&self, row: usize, key: &mut Vec<u32>) {
        let term = |(factor, places): &(u64, Vec<usize>)| {
            product(*factor, places, &self.points[row], self.wide)
        };
        key.extend(self.monomials.iter().map(|monomial| {
            (monomial.coefficient.iter().map(term).sum::<u64>() % self.wide) as u32
        }));
    }

    fn write_row(&self, key: &mut std::slice::Iter<u32>, values: &mut [u64]) {
        values.fill(0);
        for (monomial, &coefficient) in self.monomials.iter().zip(key) {
            for (sum, &value) in values.iter_mut().zip(&monomial.at_column) {
                *sum += u64::from(coefficient) * u64::from(value);
            }
        }
        values.iter_mut().for_each(|sum| *sum %= self.wide);
        if self.divisor > 1 {
            values.iter_mut().for_each(|sum| *sum /= self.divisor);
        }
    }
}

fn product(factor: u64, places: &[usize], point: &[i64], modulus: u64) -> u64 {
    places.iter().fold(factor, |product, &place| product * point[place] as u64 % modulus)
}
