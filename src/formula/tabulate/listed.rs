//! Rows of any formula, from its values at all residues of the coordinates that it mentions.
//!
//! It is well defined if its values agree with those on a box whose sides are multiples of both
//! its periods and the moduli. Without a period, the next representative of each coordinate is
//! tested for a witness, and the question is otherwise left open.

use super::{CoordinateRows, Target};
use crate::Watch;
use crate::algebra::Point;
use crate::formula::Formula;
use crate::formula::flaw::Tested;
use crate::formula::period::{Grid, volume};
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// A box of periods is evaluated if it has no more points than this, or than the table.
const LARGEST_BOX: i64 = 1 << 22;

pub(super) struct ListedCoordinate {
    values: Vec<Point>,
    /// The index of a value is the sum of its row's offset and its column's.
    offsets: [Vec<u32>; 2],
    pub is_certain: bool,
}

impl ListedCoordinate {
    pub fn new(target: &Target, watch: &Watch) -> Tested<Self> {
        let formula = &target.map.coordinates[target.place].over_one_denominator();
        let moduli = target.moduli.iter().chain(target.moduli).enumerate();
        let sides =
            moduli.map(|(index, &m)| if formula.mentions(index) { m } else { 1 }).collect_vec();
        let strides =
            (0..sides.len()).map(|index| sides[index + 1..].iter().product()).collect_vec();
        let index_of = |point: &[i64], start: usize| -> i64 {
            let parts = izip!(point, &sides[start..], &strides[start..]);
            parts.map(|(n, side, stride): (_, _, &i64)| n % side * stride).sum()
        };
        let mut values = Vec::new();
        let mut is_certain = each_value(formula, target, &sides, watch, |_, value| {
            values.push(value as Point);
            Ok(())
        })?;
        let compare = |pair: &[i64], value| {
            if i64::from(values[index_of(pair, 0) as usize]) == value {
                return Ok(());
            }
            Err(target.member.ill_defined_at(target.map, &[big(pair)]))
        };
        is_certain &= match box_of_periods(formula, target, &sides) {
            Some(periods) => {
                periods == sides || each_value(formula, target, &periods, watch, compare)?
            }
            None => false,
        };
        for index in (0..sides.len()).filter(|&index| !is_certain && formula.mentions(index)) {
            let mut doubled = sides.clone();
            doubled[index] *= 2;
            each_value(formula, target, &doubled, watch, compare)?;
        }
        let offsets = target
            .starts
            .map(|start| target.points.iter().map(|point| index_of(point, start) as u32).collect());
        Ok(Self { values, offsets, is_certain })
    }
}

fn box_of_periods(formula: &Formula, target: &Target, sides: &[i64]) -> Option<Vec<i64>> {
    let periods =
        formula.periods(&Grid::of_all_points(sides.len()), Some(&target.modulus().into()))?;
    let periods = izip!(periods, sides).map(|(period, side)| period.lcm(side)).collect_vec();
    (volume(&periods)? <= LARGEST_BOX.max(sides.iter().product())).then_some(periods)
}

/// Visits the pairs below `sides` in lexicographic order. Says whether all values were found from
/// residues alone, which is when the periods hold.
fn each_value(
    formula: &Formula,
    target: &Target,
    sides: &[i64],
    watch: &Watch,
    mut visit: impl FnMut(&[i64], i64) -> Tested,
) -> Tested<bool> {
    let modulus = target.modulus();
    let (mut pair, mut is_modular) = (vec![0; sides.len()], true);
    loop {
        watch.check()?;
        let value = match formula.modular(&pair, &modulus) {
            Some(value) => value,
            None => {
                let value = formula.modular(&big(&pair), &modulus.into());
                is_modular &= value.is_some();
                let exact = || target.member.coordinate(target.map, target.place, &big(&pair));
                let value = value.map_or_else(exact, Ok)?;
                value.to_i64().expect("a residue is below its modulus")
            }
        };
        visit(&pair, value)?;
        let Some(carry) = (0..sides.len()).rfind(|&index| pair[index] + 1 < sides[index]) else {
            return Ok(is_modular);
        };
        pair[carry] += 1;
        pair[carry + 1..].fill(0);
    }
}

fn big(pair: &[i64]) -> Vec<BigInt> {
    pair.iter().map(|&n| n.into()).collect()
}

impl CoordinateRows for ListedCoordinate {
    fn push_key(&self, row: usize, key: &mut Vec<u32>) {
        key.push(self.offsets[0][row]);
    }

    fn write_row(&self, key: &mut std::slice::Iter<u32>, values: &mut [u64]) {
        let row = key.next().expect("the key has the row's offset");
        for (value, column) in values.iter_mut().zip(&self.offsets[1]) {
            *value = self.values[(row + column) as usize].into();
        }
    }
}
