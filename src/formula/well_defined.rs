//! Whether a map is well defined: its image must be a residue, and may not depend on the
//! representatives of b and c.
//!
//! For a polynomial that is decided exactly, at any size. Any other formula is well defined if its
//! values agree with those at the least residues on a box whose sides are multiples of both its
//! periods and the moduli. Without a period the next representative of each coordinate is tried
//! for a witness, and if there is none the question is left open.

use super::axiom::{Flaw, Tested};
use super::member::{Coordinates, write_call, written};
use super::period::{Grid, volume};
use super::{
    Axiom, Budget, Formula, FormulaMember, Map, Monomial, NotExpanded, Polynomial, Unknown,
    shared_part,
};
use crate::algebra::Point;
use crate::{Error, Result, Watch};
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Up to this size tables are quicker than expansions.
pub const SMALL_SIZE: usize = 350;
/// Beyond this many products of terms, evaluating a formula is quicker than expanding it.
const MOST_PRODUCTS: usize = 50_000;
/// A box of periods is evaluated if it has no more points than this, or than the table.
const LARGEST_BOX: i64 = 1 << 22;

/// Refuses what rests on maps that are not known to be well defined.
pub fn require_certain(is_certain: bool) -> Tested {
    if is_certain { Ok(()) } else { Err(Flaw::Open) }
}

impl FormulaMember {
    /// Checks that a pair of natural representatives has the image of its least residues.
    pub(super) fn check_representatives(&self, map: &Map, pair: &[BigInt]) -> Tested {
        let least: Coordinates =
            izip!(pair, self.moduli.iter().cycle()).map(|(n, m)| n % m).collect();
        let image = |pair: &[BigInt]| {
            let (b, c) = pair.split_at(self.moduli.len());
            self.image(map, b, c)
        };
        let (first, second) = (image(&least)?, image(pair)?);
        if first == second {
            return Ok(());
        }
        let ([one, other], [first, second]) = (
            [&least[..], pair].map(|pair| write_call(map, pair)),
            [written(&first), written(&second)],
        );
        Err(Axiom::WellDefined.fails(format!(
            "the map is not well defined on residues: {one} = {first}, but {other} = {second}"
        )))
    }

    /// Checks the next representative of each coordinate of b and c.
    pub(super) fn check_neighbours(&self, b: &[BigInt], c: &[BigInt]) -> Tested {
        for map in self.definition.maps() {
            for (coordinate, modulus) in self.moduli.iter().chain(&self.moduli).enumerate() {
                let mut pair = [b, c].concat();
                pair[coordinate] += modulus;
                self.check_representatives(map, &pair)?;
            }
        }
        Ok(())
    }

    /// The witness among pairs at one of which the map was found to be wrong.
    fn ill_defined_at(&self, map: &Map, pairs: &[Vec<BigInt>]) -> Flaw {
        let check = |pair: &Vec<BigInt>| self.check_representatives(map, pair).err();
        pairs.iter().find_map(check).unwrap_or_else(|| {
            Error::Contradiction("a formula seemed ill defined, but its values agree".into()).into()
        })
    }

    /// Decides whether the maps are well defined: everywhere on a small set or for a polynomial,
    /// and otherwise on all representatives of b and c.
    pub(super) fn require_well_defined_at(&self, b: &[BigInt], c: &[BigInt]) -> Tested {
        self.check_neighbours(b, c)?;
        let grid =
            Grid { start: [b, c].concat(), steps: [&self.moduli[..], &self.moduli].concat() };
        for map in self.definition.maps() {
            for (place, modulus) in self.moduli.iter().enumerate() {
                if self.checked_polynomial(map, place)?.is_some() {
                    continue;
                }
                if self.size() <= SMALL_SIZE.into() {
                    require_certain(Listing::new(self, map, place, &Watch::default())?.check()?)?;
                    continue;
                }
                let formula = map.coordinates[place].over_one_denominator();
                let periods = formula.periods(&grid, Some(modulus));
                let pairs = periods.as_ref().and_then(|periods| grid.points(periods));
                for pair in pairs.ok_or(Flaw::Open)? {
                    self.check_representatives(map, &pair)?;
                    require_certain(formula.modular(&pair, modulus).is_some())?;
                }
            }
        }
        Ok(())
    }

    /// One coordinate of a map as a polynomial that is proved well defined. `None` if it is no
    /// polynomial, or too large a one.
    pub(super) fn checked_polynomial(&self, map: &Map, place: usize) -> Tested<Option<Polynomial>> {
        let (formula, modulus) = (&map.coordinates[place], &self.moduli[place]);
        let budget = &Budget::new(MOST_PRODUCTS);
        let unknowns = (0..2 * self.moduli.len() as Unknown).map(Polynomial::unknown).collect_vec();
        let pair = |powers: Monomial| {
            let count = |index| powers.iter().filter(|&&own| usize::from(own) == index).count();
            (0..unknowns.len()).map(|index| BigInt::from(count(index))).collect_vec()
        };
        // N/D is a residue exactly if N is divisible by the part of D that is no unit.
        let non_unit = |f: &Polynomial| shared_part(f.denominator(), modulus);
        let decide = || -> Result<Tested<Polynomial>, NotExpanded> {
            let polynomial = formula.expand(&unknowns, &[], budget)?;
            if let Some(powers) = polynomial.point_not_divisible(&non_unit(&polynomial), budget)? {
                return Ok(Err(self.ill_defined_at(map, &[pair(powers)])));
            }
            let steps = self.moduli.iter().chain(&self.moduli).enumerate();
            for (index, step) in steps.filter(|&(index, _)| formula.mentions(index)) {
                let mut moved = unknowns.clone();
                moved[index] = moved[index].plus(&Polynomial::constant(step.clone()));
                let change = formula.expand(&moved, &[], budget)?.minus(&polynomial);
                let divisor = non_unit(&change) * modulus;
                if let Some(powers) = change.point_not_divisible(&divisor, budget)? {
                    let mut pairs = vec![pair(powers); 2];
                    pairs[1][index] += step;
                    return Ok(Err(self.ill_defined_at(map, &pairs)));
                }
            }
            Ok(Ok(polynomial))
        };
        decide().ok().transpose()
    }
}

/// The values of one coordinate of a map at all least residues, on a set that may have a table.
pub struct Listing<'a> {
    member: &'a FormulaMember,
    map: &'a Map,
    place: usize,
    watch: &'a Watch,
    /// The coordinate over one denominator.
    formula: Formula,
    /// The modulus of each coordinate of b and c, or 1 if the formula does not mention it.
    pub sides: Vec<i64>,
    /// The values in lexicographic order.
    pub values: Vec<Point>,
    /// Whether all were found from residues alone, which is when the periods hold.
    is_modular: bool,
}

impl<'a> Listing<'a> {
    pub fn new(
        member: &'a FormulaMember,
        map: &'a Map,
        place: usize,
        watch: &'a Watch,
    ) -> Tested<Self> {
        let formula = map.coordinates[place].over_one_denominator();
        let moduli = member.moduli.iter().chain(&member.moduli).map(word).enumerate();
        let sides = moduli.map(|(index, m)| if formula.mentions(index) { m } else { 1 }).collect();
        let this = Self {
            member,
            map,
            place,
            watch,
            formula,
            sides,
            values: Vec::new(),
            is_modular: false,
        };
        let mut values = Vec::new();
        let is_modular = this.each_value(&this.sides, |_, value| {
            values.push(value);
            Ok(())
        })?;
        Ok(Self { values, is_modular, ..this })
    }

    /// Looks for a representative with another value. Says whether there is certainly none.
    pub fn check(&self) -> Tested<bool> {
        let compare = |pair: &[i64], value| {
            let index =
                izip!(pair, &self.sides).fold(0, |index, (n, side)| index * side + n % side);
            if self.values[index as usize] == value {
                return Ok(());
            }
            Err(self.member.ill_defined_at(self.map, &[big(pair)]))
        };
        if let Some(periods) = self.box_of_periods()
            && (periods == self.sides || self.each_value(&periods, compare)?)
            && self.is_modular
        {
            return Ok(true);
        }
        for index in (0..self.sides.len()).filter(|&index| self.formula.mentions(index)) {
            let mut doubled = self.sides.clone();
            doubled[index] *= 2;
            self.each_value(&doubled, compare)?;
        }
        Ok(false)
    }

    fn box_of_periods(&self) -> Option<Vec<i64>> {
        let grid = Grid::of_all_points(self.sides.len());
        let periods = self.formula.periods(&grid, Some(&self.member.moduli[self.place]))?;
        let periods = izip!(periods, &self.sides).map(|(n, side)| n.lcm(side)).collect_vec();
        (volume(&periods)? <= LARGEST_BOX.max(self.values.len() as i64)).then_some(periods)
    }

    /// Visits the pairs below `sides` in lexicographic order. Says whether all values were found
    /// from residues alone.
    fn each_value(
        &self,
        sides: &[i64],
        mut visit: impl FnMut(&[i64], Point) -> Tested,
    ) -> Tested<bool> {
        let big_modulus = &self.member.moduli[self.place];
        let (modulus, mut pair, mut is_modular) = (word(big_modulus), vec![0; sides.len()], true);
        loop {
            self.watch.check()?;
            let value = match self.formula.modular(&pair, &modulus) {
                Some(value) => value,
                None => {
                    let value = self.formula.modular(&big(&pair), big_modulus);
                    is_modular &= value.is_some();
                    let exact = || self.member.coordinate(self.map, self.place, &big(&pair));
                    word(&value.map_or_else(exact, Ok)?)
                }
            };
            visit(&pair, value as Point)?;
            let Some(carry) = (0..sides.len()).rfind(|&index| pair[index] + 1 < sides[index])
            else {
                return Ok(is_modular);
            };
            pair[carry] += 1;
            pair[carry + 1..].fill(0);
        }
    }
}

fn word(residue: &BigInt) -> i64 {
    residue.to_i64().expect("the set is small enough for a table")
}

fn big(pair: &[i64]) -> Vec<BigInt> {
    pair.iter().map(|&n| n.into()).collect()
}
