//! Tables of a map of two points, on machine words.
//!
//! A polynomial is written as a sum of products of binomials C(x, k), whose coefficients are
//! residues whenever its values are. Fixing the row's point collapses it to a few coefficients of
//! such products in the column's point, and those products are evaluated once. Rows with equal
//! coefficients are equal, so a solution of size p³ costs about p² rows of arithmetic. Any other
//! formula comes with the list of its values. [`Formula::residue`](super::Formula::residue) is the
//! plain twin.

use super::{Budget, NotExpanded, Polynomial, Unknown};
use crate::algebra::Point;
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::MAX_SIZE;
use crate::{Result, Watch};
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A polynomial with more terms is evaluated more quickly in the shape in which it was written.
const MOST_TERMS: usize = 2_000;
/// The most steps that are spent on writing a polynomial in binomials.
const MOST_STEPS: usize = 200_000;

/// A map on the points of a product of cyclic groups, which are numbered in lexicographic order.
///
/// There must be fewer than 2²⁴ points, and no modulus of the image may exceed [`MAX_SIZE`].
pub struct Tabulator {
    /// The orders of the factors.
    lengths: Vec<usize>,
    size: usize,
    /// Which of b and c, as 0 or 1, is the row's point and which the column's.
    points: [usize; 2],
    /// Each coordinate of the image, with its modulus.
    coordinates: Vec<(Coordinate, u16)>,
}

enum Coordinate {
    /// The terms, and apart from them the part that depends on the row's point alone.
    Polynomial { constant: Vec<u16>, terms: Vec<Term> },
    /// The index of a value is the sum of its row's offset and its column's.
    Listed { values: Vec<Point>, offsets: [Vec<usize>; 2] },
}

/// A product of binomials in the column's point, and its coefficient, a polynomial in the row's
/// point. Each is given by its residues at all points.
struct Term {
    at_column: Vec<u16>,
    coefficient: Vec<u16>,
}

impl Tabulator {
    /// A map with no coordinate yet. Columns run over the point `column`, and rows over the other.
    pub fn new(lengths: Vec<usize>, column: char) -> Self {
        let size = lengths.iter().product();
        assert!(size < 1 << 24, "the caller bounds the size of a table");
        let points = if column == 'c' { [0, 1] } else { [1, 0] };
        Self { lengths, size, points, coordinates: Vec::new() }
    }

    /// Adds a coordinate whose values are residues, unless it is too large. Its unknowns are the
    /// coordinates of b and then those of c.
    pub fn push_polynomial(
        &mut self,
        polynomial: &Polynomial,
        modulus: usize,
    ) -> Result<(), NotExpanded> {
        assert!(modulus <= MAX_SIZE, "the caller bounds the size of a table");
        let (denominator, big_modulus) = (polynomial.denominator(), BigInt::from(modulus));
        let budget = Budget::new(MOST_STEPS);
        let numerators = polynomial.in_binomials(&(denominator * modulus), &budget)?;
        if numerators.len() > MOST_TERMS {
            return Err(NotExpanded::TooLarge);
        }
        let (modulus, rank) = (modulus as u16, self.lengths.len());
        let (mut constant, mut terms) = (vec![0; self.size], FxHashMap::default());
        for (powers, residue) in
            Polynomial::over(numerators, denominator.clone()).residues(&big_modulus)
        {
            let (of_b, of_c) = powers.split_at(powers.partition_point(|&x| usize::from(x) < rank));
            let [of_row, of_column] = self.points.map(|point| [of_b, of_c][point]);
            let term = || Term {
                at_column: self.binomials(of_column, modulus),
                coefficient: vec![0; self.size],
            };
            let sums = match of_column {
                [] => &mut constant,
                _ => &mut terms.entry(of_column.to_vec()).or_insert_with(term).coefficient,
            };
            let residue = residue.to_u16().expect("a residue is below its modulus");
            add_multiple(sums, residue, &self.binomials(of_row, modulus), modulus);
        }
        let terms = terms.into_values().collect();
        self.coordinates.push((Coordinate::Polynomial { constant, terms }, modulus));
        Ok(())
    }

    /// The product of the C(x, k) at each point, where the coordinate x occurs k times in `powers`.
    fn binomials(&self, powers: &[Unknown], modulus: u16) -> Vec<u16> {
        // The last coordinate runs fastest, so each earlier one scales all that is known so far.
        self.lengths.iter().enumerate().rev().fold(vec![1], |later, (place, &length)| {
            let k =
                powers.iter().filter(|&&x| usize::from(x) % self.lengths.len() == place).count();
            if k == 0 {
                return later.repeat(length);
            }
            let mut all = vec![0; length * later.len()];
            let mut pascal: SmallVec<[u16; 4]> = (0..=k).map(|j| u16::from(j == 0)).collect();
            for part in all.chunks_exact_mut(later.len()) {
                add_multiple(part, pascal[k], &later, modulus);
                for j in (1..=k).rev() {
                    pascal[j] = reduce(pascal[j] + pascal[j - 1], modulus);
                }
            }
            all
        })
    }

    /// Adds a coordinate by its values at all pairs below `sides`, in lexicographic order. A side
    /// is 1 if the values do not depend on that coordinate of b or c, and otherwise its modulus.
    pub fn push_values(&mut self, values: Vec<Point>, sides: &[i64], modulus: usize) {
        let offsets = self.points.map(|point| {
            izip!(point * self.lengths.len().., &self.lengths).fold(
                vec![0],
                |earlier, (index, &length)| {
                    let stride = sides[index + 1..].iter().product::<i64>() as usize;
                    let offsets = (0..length).map(|x| x % sides[index] as usize * stride);
                    earlier
                        .iter()
                        .cartesian_product(offsets)
                        .map(|(sum, next)| sum + next)
                        .collect()
                },
            )
        });
        self.coordinates.push((Coordinate::Listed { values, offsets }, modulus as u16));
    }

    /// The numbers of the images along one row. A map of one point has only the row 0.
    pub fn row(&self, row: usize) -> Vec<u32> {
        let (mut numbers, mut sums) = (vec![0; self.size], vec![0; self.size]);
        for &(ref coordinate, modulus) in &self.coordinates {
            match coordinate {
                Coordinate::Polynomial { constant, terms } => {
                    sums.fill(constant[row]);
                    for term in terms {
                        add_multiple(&mut sums, term.coefficient[row], &term.at_column, modulus);
                    }
                }
                Coordinate::Listed { values, offsets: [rows, columns] } => {
                    izip!(&mut sums, columns).for_each(|(sum, at)| *sum = values[rows[row] + at]);
                }
            }
            for (number, &sum) in numbers.iter_mut().zip(&sums) {
                *number = *number * u32::from(modulus) + u32::from(sum);
            }
        }
        numbers
    }

    /// All rows, for a set that is small enough for a table.
    pub fn rows(&self, watch: &Watch) -> Result<SharedRows> {
        let mut table = SharedRows { rows: Vec::new(), row_of: Vec::with_capacity(self.size) };
        let (mut known, mut key) = (FxHashMap::<Vec<u16>, Point>::default(), Vec::new());
        for row in 0..self.size {
            key.clear();
            for (coordinate, _) in &self.coordinates {
                match coordinate {
                    Coordinate::Polynomial { constant, terms } => {
                        key.push(constant[row]);
                        key.extend(terms.iter().map(|term| term.coefficient[row]));
                    }
                    Coordinate::Listed { offsets: [rows, _], .. } => {
                        key.extend([rows[row] as u16, (rows[row] >> 16) as u16])
                    }
                }
            }
            let next = known.len() as Point;
            table.row_of.push(known.get(&key).copied().unwrap_or(next));
            if table.row_of[row] == next {
                watch.check()?;
                known.insert(key.clone(), next);
                table.rows.extend(self.row(row).into_iter().map(|image| image as Point));
            }
        }
        Ok(table)
    }
}

/// The least residue of a number below twice the modulus.
fn reduce(number: u16, modulus: u16) -> u16 {
    number.min(number.wrapping_sub(modulus))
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
    for (sum, &value) in sums.iter_mut().zip(values) {
        let quotient = ((u32::from(value) * u32::from(ratio)) >> 16) as u16;
        let product = value.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(modulus));
        *sum = reduce(*sum + reduce(product, modulus), modulus);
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
