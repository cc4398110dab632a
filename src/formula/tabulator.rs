//! Tables of a polynomial map, on machine words.
//!
//! Fixing the row's point collapses each coordinate to a few coefficients of monomials in the
//! column's point, and those monomials are evaluated once. Rows with equal coefficients are equal,
//! so a solution of size p³ costs about p² rows of arithmetic. [`Map::at`] is the plain twin.

use super::{Map, Space, Values, Var};
use crate::algebra::Point;
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::MAX_SIZE;
use itertools::Itertools;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

/// A map on the points of a space, with numbers for its letters.
///
/// The space must have fewer than 2²⁴ points, and no modulus of the target may exceed [`MAX_SIZE`].
pub struct Tabulator {
    size: usize,
    coordinates: Vec<Coordinate>,
}

struct Coordinate {
    modulus: u16,
    monomials: Vec<TabulatedMonomial>,
}

/// One monomial in the column's point, and its coefficient, a polynomial in the row's point. Each
/// is given by its residues at all points.
struct TabulatedMonomial {
    at_column: Vec<u16>,
    coefficient: Vec<u16>,
}

impl Tabulator {
    /// Columns run over the point with the letter `column`, and rows over the other one. Each
    /// coordinate is sorted into Σ coefficient(row) · monomial(column).
    pub fn new(map: &Map, values: &Values, domain: Space, column: char) -> Self {
        let size = values.prime().pow(domain.exponent()).to_usize().filter(|&size| size < 1 << 24);
        let size = size.expect("the caller bounds the size of a table");
        let p = values.prime().to_usize().expect("p is at most the size");
        let lengths = domain.0.iter().map(|&exponent| p.pow(exponent)).collect_vec();
        let coordinate = |(poly, &exponent): (&super::Poly, &u32)| {
            assert!(p.pow(exponent) <= MAX_SIZE, "the caller bounds the size of a table");
            let modulus = p.pow(exponent) as u16;
            let mut coefficients = FxHashMap::default();
            for (monomial, residue) in poly.specialise(values, false).residues(&modulus.into()) {
                let places = |in_column: bool| -> Vec<usize> {
                    let places = monomial.iter().copied().filter_map(Var::place);
                    places
                        .filter(|(point, _)| (*point == column) == in_column)
                        .map(|(_, place)| place)
                        .collect()
                };
                let residue = residue.to_u16().expect("a residue is below its modulus");
                let sums = coefficients.entry(places(true)).or_insert_with(|| vec![0; size]);
                add_multiple(sums, residue, &products(&places(false), &lengths, modulus), modulus);
            }
            let monomials = coefficients.into_iter().map(|(places, coefficient)| {
                TabulatedMonomial { at_column: products(&places, &lengths, modulus), coefficient }
            });
            Coordinate { modulus, monomials: monomials.collect() }
        };
        let coordinates = map.expanded().iter().zip(map.target().0).map(coordinate).collect();
        Self { size, coordinates }
    }

    /// The numbers of the images along one row. A map of one point has only the row 0.
    pub fn row(&self, row: usize) -> Vec<u32> {
        let (mut numbers, mut sums) = (vec![0; self.size], vec![0; self.size]);
        for &Coordinate { modulus, ref monomials } in &self.coordinates {
            for monomial in monomials {
                add_multiple(&mut sums, monomial.coefficient[row], &monomial.at_column, modulus);
            }
            for (number, sum) in numbers.iter_mut().zip(&mut sums) {
                *number = *number * u32::from(modulus) + u32::from(std::mem::take(sum));
            }
        }
        numbers
    }

    /// All rows, for a space that is small enough for a table.
    pub fn rows(&self) -> SharedRows {
        let (mut rows, mut known) = (Vec::new(), FxHashMap::default());
        let index = |row: usize| {
            let monomials = self.coordinates.iter().flat_map(|coordinate| &coordinate.monomials);
            let coefficients = monomials.map(|monomial| monomial.coefficient[row]);
            *known.entry(coefficients.collect::<smallvec::SmallVec<[u16; 16]>>()).or_insert_with(
                || {
                    rows.extend(self.row(row).into_iter().map(|image| image as Point));
                    (rows.len() / self.size - 1) as Point
                },
            )
        };
        let row_of = (0..self.size).map(index).collect();
        SharedRows { rows, row_of }
    }
}

/// The product of the coordinates in these places, at each point of a space whose factors have the
/// given lengths.
fn products(places: &[usize], lengths: &[usize], modulus: u16) -> Vec<u16> {
    // The last coordinate runs fastest, so each earlier one scales all that is known so far.
    lengths.iter().enumerate().rev().fold(vec![1], |later, (place, &length)| {
        let degree = places.iter().filter(|&&other| other == place).count();
        if degree == 0 {
            return later.repeat(length);
        }
        let mut all = vec![0; length * later.len()];
        for (coordinate, part) in (0u32..).zip(all.chunks_exact_mut(later.len())) {
            let power = (0..degree).fold(1, |power, _| power * coordinate % u32::from(modulus));
            add_multiple(part, power as u16, &later, modulus);
        }
        all
    })
}

/// Adds `factor` times each value to its sum. All are least residues, and stay so.
///
/// Nothing is divided in the loop, so the compiler does many entries at once: as in Shoup's
/// multiplication, ⌊2¹⁶ · factor / modulus⌋ gives each quotient, or one less.
fn add_multiple(sums: &mut [u16], factor: u16, values: &[u16], modulus: u16) {
    if factor == 0 {
        return;
    }
    let ratio = ((u32::from(factor) << 16) / u32::from(modulus)) as u16;
    let reduce = |number: u16| number.min(number.wrapping_sub(modulus));
    for (sum, &value) in sums.iter_mut().zip(values) {
        let quotient = ((u32::from(value) * u32::from(ratio)) >> 16) as u16;
        let product = value.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(modulus));
        *sum = reduce(*sum + reduce(product));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiples_agree_with_division_up_to_the_largest_modulus() {
        for modulus in [3, 169, 6859, 7921, MAX_SIZE as u16 - 1] {
            let values = (0..modulus).collect_vec();
            for factor in (0..modulus).rev().step_by(1 + usize::from(modulus) / 40) {
                let mut sums = vec![modulus - 1; values.len()];
                add_multiple(&mut sums, factor, &values, modulus);
                let [factor, modulus] = [factor, modulus].map(u32::from);
                let plain = (0..modulus).map(|value| (modulus - 1 + factor * value) % modulus);
                assert!(sums.into_iter().map(u32::from).eq(plain), "{factor} mod {modulus}");
            }
        }
    }
}
