//! Tables of a polynomial map, on machine words.
//!
//! Fixing the row's point collapses each coordinate to a few coefficients of monomials in the
//! column's point, and those monomials are evaluated once. Rows with equal coefficients are equal,
//! so a solution of size p³ costs about p² rows of arithmetic. [`Map::at`] is the plain twin.

use super::{Map, Space, Values, Var};
use crate::algebra::Point;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

/// A map on the points of a space, with numbers for its letters.
///
/// The space must have fewer than 2²⁴ points, so that sums of products of residues fit a word.
pub struct Tabulator {
    p: u64,
    domain: Space,
    size: usize,
    coordinates: Vec<Coordinate>,
}

struct Coordinate {
    modulus: u64,
    columns: Vec<Column>,
}

/// One monomial in the column's point, and its coefficient as a polynomial in the row's point.
struct Column {
    at_point: Vec<u32>,
    coefficient: Vec<(u64, Vec<usize>)>,
}

impl Tabulator {
    /// Columns run over the point with the letter `column`, and rows over the other one.
    pub fn new(map: &Map, values: &Values, domain: Space, column: char) -> Self {
        let size = values.prime().pow(domain.exponent()).to_usize().filter(|&size| size < 1 << 24);
        let size = size.expect("the caller bounds the size of a table");
        let p = values.prime().to_u64().expect("p is at most the size");
        let points: Vec<_> = (0..size).map(|number| domain.point(p, number)).collect();
        let coordinate = |(poly, &exponent): (&super::Poly, &u32)| {
            let modulus = p.pow(exponent);
            let mut by_monomial = FxHashMap::<_, Vec<_>>::default();
            for (monomial, residue) in poly.specialise(values, false).residues(&modulus.into()) {
                let places = |in_column: bool| -> Vec<usize> {
                    let places = monomial.iter().copied().filter_map(Var::place);
                    places
                        .filter(|(point, _)| (*point == column) == in_column)
                        .map(|(_, place)| place)
                        .collect()
                };
                let residue = residue.to_u64().expect("a residue is below its modulus");
                by_monomial.entry(places(true)).or_default().push((residue, places(false)));
            }
            let columns = by_monomial.into_iter().map(|(places, coefficient)| Column {
                at_point: points
                    .iter()
                    .map(|point| product(1, &places, point, modulus) as u32)
                    .collect(),
                coefficient,
            });
            Coordinate { modulus, columns: columns.collect() }
        };
        let coordinates = map.expanded().iter().zip(map.target().0).map(coordinate).collect();
        Self { p, domain, size, coordinates }
    }

    /// The numbers of the images along one row. A map of one point has only the row 0.
    pub fn row(&self, row: usize) -> Vec<usize> {
        self.expand(&self.collapse(row))
    }

    /// The distinct rows, and for each row which of them it is.
    pub fn rows(&self) -> (Vec<Vec<Point>>, Vec<usize>) {
        let (mut distinct, mut known) = (Vec::new(), FxHashMap::default());
        let index = |row| {
            *known.entry(self.collapse(row)).or_insert_with_key(|coefficients| {
                distinct
                    .push(self.expand(coefficients).iter().map(|&image| image as Point).collect());
                distinct.len() - 1
            })
        };
        let indices = (0..self.size).map(index).collect();
        (distinct, indices)
    }

    fn collapse(&self, row: usize) -> Vec<u32> {
        let point = self.domain.point(self.p, row);
        let mut coefficients = Vec::new();
        for &Coordinate { modulus, ref columns } in &self.coordinates {
            coefficients.extend(columns.iter().map(|column| {
                let terms = column.coefficient.iter();
                let sum: u64 =
                    terms.map(|(factor, places)| product(*factor, places, &point, modulus)).sum();
                (sum % modulus) as u32
            }));
        }
        coefficients
    }

    fn expand(&self, coefficients: &[u32]) -> Vec<usize> {
        let mut coefficients = coefficients.iter();
        let (mut numbers, mut sums) = (vec![0; self.size], vec![0u64; self.size]);
        for &Coordinate { modulus, ref columns } in &self.coordinates {
            for (column, &coefficient) in columns.iter().zip(&mut coefficients) {
                for (sum, &value) in sums.iter_mut().zip(&column.at_point) {
                    *sum += u64::from(coefficient) * u64::from(value);
                }
            }
            for (number, sum) in numbers.iter_mut().zip(&mut sums) {
                *number = *number * modulus as usize + (std::mem::take(sum) % modulus) as usize;
            }
        }
        numbers
    }
}

fn product(factor: u64, places: &[usize], point: &[u64], modulus: u64) -> u64 {
    places.iter().fold(factor, |product, &place| product * point[place] % modulus)
}
