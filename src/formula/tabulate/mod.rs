//! The table of a map, with the check that it is well defined on residues.
//!
//! Each coordinate of the image is prepared alone, as a polynomial if it is one, and otherwise by
//! evaluating it. Either way a row is known by a short key, and equal rows are computed once.
//! [`FormulaMember::image`] is the plain twin.

mod listed;
mod polynomial;

use super::definition::TypedMap;
use super::flaw::{Flaw, Tested};
use super::member::FormulaMember;
use crate::algebra::Point;
use crate::algebra::table::{MAX_SIZE, Table};
use crate::{Error, Result, Watch};
use itertools::Itertools;
use listed::ListedCoordinate;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use polynomial::PolynomialCoordinate;
use rustc_hash::FxHashMap;

/// Row b of σ or λ, or row c of τ, lists the images.
pub struct Tabulated {
    pub table: Table,
    /// Whether the map is proved well defined for all representatives. If not, it was tested on
    /// the next representative of each coordinate.
    pub is_certain: bool,
}

/// One coordinate of the image of one map, on a set that is small enough for a table.
struct Target<'a> {
    member: &'a FormulaMember,
    map: &'a TypedMap,
    place: usize,
    moduli: &'a [i64],
    /// The coordinates of all points.
    points: &'a [Vec<i64>],
    /// The number of the first coordinate of the row's point, and of the column's.
    starts: [usize; 2],
}

/// One coordinate of the image, ready to give rows.
trait CoordinateRows {
    /// Appends numbers that determine the row, always equally many.
    fn push_key(&self, row: usize, key: &mut Vec<u32>);
    /// Takes those numbers back, and writes the row.
    fn write_row(&self, key: &mut std::slice::Iter<u32>, values: &mut [u64]);
}

impl Target<'_> {
    fn modulus(&self) -> i64 {
        self.moduli[self.place]
    }
}

impl FormulaMember {
    /// The witness for pairs at one of which the map was found to be wrong.
    fn ill_defined_at(&self, map: &TypedMap, pairs: &[Vec<BigInt>]) -> Flaw {
        let check = |pair: &Vec<BigInt>| self.check_representatives(map, pair).err();
        pairs.iter().find_map(check).unwrap_or_else(|| {
            Error::Contradiction("a formula seemed ill defined, but its values agree".into()).into()
        })
    }

    /// The number of points, unless that is too large for a table.
    pub(crate) fn table_size(&self) -> Result<usize> {
        let size = self.size();
        size.to_usize().filter(|&size| size <= MAX_SIZE).ok_or_else(|| {
            Error::input(format!(
                "tables of size {size} are too large for memory: the limit is {MAX_SIZE} points, \
                 but prove and eval work at any size"
            ))
        })
    }

    pub(super) fn tabulate(&self, map: &TypedMap, watch: &Watch) -> Tested<Tabulated> {
        let size = self.table_size()?;
        let moduli = self.moduli.iter().filter_map(BigInt::to_i64).collect_vec();
        let points =
            moduli.iter().map(|&modulus| 0..modulus).multi_cartesian_product().collect_vec();
        let starts = map.name.arrange([0, moduli.len()]);
        let (mut coordinates, mut is_certain) = (Vec::<Box<dyn CoordinateRows>>::new(), true);
        for place in 0..moduli.len() {
            let target =
                Target { member: self, map, place, moduli: &moduli, points: &points, starts };
            if let Some(polynomial) = PolynomialCoordinate::new(&target)? {
                coordinates.push(Box::new(polynomial));
            } else {
                let listed = ListedCoordinate::new(&target, watch)?;
                is_certain &= listed.is_certain;
                coordinates.push(Box::new(listed));
            }
        }
        let mut entries: Vec<Point> = Vec::with_capacity(size * size);
        let (mut first_with_key, mut values) = (FxHashMap::default(), vec![0; size]);
        for row in 0..size {
            let mut key = Vec::new();
            coordinates.iter().for_each(|coordinate| coordinate.push_key(row, &mut key));
            if let Some(&earlier) = first_with_key.get(&key) {
                entries.extend_from_within(earlier * size..(earlier + 1) * size);
                continue;
            }
            watch.check()?;
            entries.resize((row + 1) * size, 0);
            let mut rest = key.iter();
            for (coordinate, &modulus) in coordinates.iter().zip(&moduli) {
                coordinate.write_row(&mut rest, &mut values);
                for (entry, &value) in entries[row * size..].iter_mut().zip(&values) {
                    *entry = *entry * modulus as Point + value as Point;
                }
            }
            first_with_key.insert(key, row);
        }
        Ok(Tabulated { table: Table::new(size, entries)?, is_certain })
    }
}
