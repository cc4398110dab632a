//! One member of a family: its formulas with values for all parameters, its tables, and its images
//! at single points.
//!
//! Images come straight from the formulas, at any size, so they are a check on the tables and on
//! the proofs. A witness has its points in coordinates.

use super::axiom::{Flaw, Tested, flaw_of};
use super::cycle_set::{law_fails, solution_of, with_other_reading};
use super::proof::symbols::Symbols;
use super::value::{error_at, numbers_of, value_fields, write_values};
use super::well_defined::{Listing, require_certain};
use super::{
    Assignment, Axiom, Definition, Formula, Function, Map, MapName, NoValue, Notation, Tabulator,
    write_set,
};
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::{MAX_SIZE, Table};
use crate::brace::Brace;
use crate::solution::{Solution, axioms};
use crate::value::Fields;
use crate::{Error, Result, Watch};
use itertools::{Itertools, iproduct, izip};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::fmt;

/// The most points among which a preimage under σ is looked for.
const LONGEST_SEARCH: usize = 1 << 16;

/// The coordinates of a point.
pub type Coordinates = Vec<BigInt>;

/// Formulas without parameters on a product of cyclic groups. They may or may not give a solution
/// or a brace.
///
/// A point is its list of coordinates. In tables the points are numbered from 0 in lexicographic
/// order, so the last coordinate runs fastest.
#[derive(Clone, Debug)]
pub struct FormulaMember {
    pub(super) definition: Definition,
    pub(super) values: Assignment,
    pub(super) moduli: Vec<BigInt>,
}

impl FormulaMember {
    pub(super) fn new(general: &Definition, values: Assignment) -> Result<Self> {
        let definition = general.with_values(&values);
        let modulus = |formula: &Formula| match formula.exact(&[]) {
            Ok(value) if value.is_integer() && value.is_positive() => Ok(value.to_integer()),
            Ok(value) => Err(format!("set: a modulus must be a positive integer, not {value}")),
            Err(cause) => Err(format!("set: {cause}")),
        };
        let moduli: Result<_, _> = definition.moduli.iter().map(modulus).collect();
        let moduli = moduli.map_err(|cause| error_at(&values, cause))?;
        Ok(Self { definition, values, moduli })
    }

    /// The parameters that are numbers, with their values. [`Self::parameter_fields`] has all.
    pub fn parameters(&self) -> Vec<(String, BigInt)> {
        numbers_of(&self.values)
    }

    pub(crate) fn parameter_names(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(|(name, _)| name.as_str())
    }

    /// The modulus of each coordinate of a point.
    pub fn moduli(&self) -> Vec<BigUint> {
        self.moduli.iter().map(|modulus| modulus.magnitude().clone()).collect()
    }

    /// The number of points.
    pub fn size(&self) -> BigUint {
        self.moduli.iter().map(BigInt::magnitude).product()
    }

    /// Whether it states λ, and so a brace.
    pub fn is_brace(&self) -> bool {
        self.definition.is_brace()
    }

    /// "p = 5, ε = 2".
    pub(crate) fn write_values(&self) -> String {
        write_values(&self.values)
    }

    /// The `parameters` of its record. A function is the list of its values, a vector a list, and a
    /// matrix the list of its rows.
    pub fn parameter_fields(&self) -> Fields {
        value_fields(&self.values)
    }

    /// The `formulas` of its record: its `set` and its maps, as texts that can be read again. A
    /// function stays in them by name, and its values are among the [`Self::parameter_fields`].
    pub fn to_fields(&self) -> Fields {
        let set = write_set(&self.definition.moduli, Notation::Ascii);
        let maps = self.definition.maps().map(|map| (map.name.key(), map.write(Notation::Ascii)));
        Fields::new().with("set", set).and(maps.collect())
    }

    /// The set and the maps as equations, a line each.
    pub(crate) fn lines(&self, notation: Notation) -> Vec<String> {
        let letter = if self.is_brace() { 'B' } else { 'X' };
        let set = format!("{letter} = {}", write_set(&self.definition.moduli, notation));
        let calls =
            self.definition.maps().flat_map(|map| &map.coordinates).flat_map(Formula::calls);
        let tables = calls.filter_map(|(function, _)| match function {
            Function::Table(name, table) => Some(format!("{} = {table}", notation.function(name))),
            _ => None,
        });
        std::iter::once(set)
            .chain(self.definition.maps().map(|map| map.equation(notation)))
            .chain(tables.unique())
            .collect()
    }

    /// The coordinates of the point with this number.
    pub(super) fn point(&self, number: usize) -> Vec<BigInt> {
        point_with_number(number, self.moduli.clone())
    }

    /// The coordinates of the point with this number, written out.
    pub(crate) fn write_point(&self, number: usize) -> String {
        Notation::Text.tuple(self.point(number))
    }

    /// [`Self::write_point`] for all points of a set that has a table.
    pub(crate) fn point_names(&self) -> Vec<String> {
        let axes = self.moduli.iter().filter_map(BigInt::to_usize).map(|modulus| 0..modulus);
        axes.multi_cartesian_product().map(|point| Notation::Text.tuple(point)).collect()
    }

    /// Refuses a brace where a solution is asked for, and the other way round.
    pub(super) fn require_brace(&self, is_wanted: bool) -> Result<()> {
        match (self.is_brace(), is_wanted) {
            (true, false) => Err(Error::input("lambda gives a brace, and this needs sigma")),
            (false, true) => Err(Error::input("sigma gives a solution, and this needs lambda")),
            _ => Ok(()),
        }
    }

    /// r(b, c) = (σ_b(c), τ_c(b)). Coordinates are least residues, in the points and the images.
    ///
    /// Where τ is not stated it is σ_u⁻¹(b) with u = σ_b(c), which above 65,536 points needs a
    /// triangular σ. So does a cycle set. The images must be well defined, but no other axiom is checked, so that a
    /// counterexample can be followed step by step.
    pub fn eval(&self, b: &[BigUint], c: &[BigUint]) -> Result<(Vec<BigUint>, Vec<BigUint>)> {
        self.require_brace(false)?;
        let [b, c] = self.admitted([b, c])?;
        let main = &self.definition.main;
        if main.name.is_cycle_set() {
            // If x·u = y, then r(x, y) = (u, u·x) for σ⁻¹, and r(y, x) = (u·x, u) for τ⁻¹.
            let is_of_tau = main.name == MapName::TauInverse;
            let (x, y) = if is_of_tau { (c, b) } else { (b, c) };
            let symbols = Symbols::new(&self.definition, &[], &[]);
            let u = match symbols.require_well_defined(main).and_then(|()| symbols.inverse(main)) {
                Ok(inverse) => self.image(&inverse, &x, &y)?,
                Err(_) => self.preimage(&x, &y)?,
            };
            self.require_well_defined_at(&x, &u)?;
            self.require_well_defined_at(&u, &x)?;
            let (v, u) = (natural(self.image(main, &u, &x)?), natural(u));
            return Ok(if is_of_tau { (v, u) } else { (u, v) });
        }
        let u = self.image(main, &b, &c)?;
        let derived = || Symbols::new(&self.definition, &[], &[]).derived_tau();
        let v = match self.definition.tau.clone().or_else(derived) {
            Some(tau) => self.image(&tau, &b, &c)?,
            None => {
                let v = self.preimage(&u, &b)?;
                self.require_well_defined_at(&u, &v).map(|()| v)?
            }
        };
        Ok((natural(u), natural(v)))
    }

    /// λ_b(c), with coordinates as in [`Self::eval`].
    pub fn eval_lambda(&self, b: &[BigUint], c: &[BigUint]) -> Result<Vec<BigUint>> {
        self.require_brace(true)?;
        self.eval_stated(b, c).map(|(_, image)| image)
    }

    /// The map that is stated first, with its image.
    pub(crate) fn eval_stated(
        &self,
        b: &[BigUint],
        c: &[BigUint],
    ) -> Result<(MapName, Vec<BigUint>)> {
        let ([b, c], main) = (self.admitted([b, c])?, &self.definition.main);
        Ok((main.name, natural(self.image(main, &b, &c)?)))
    }

    /// The points, if they belong to the set and their images are well defined.
    fn admitted(&self, points: [&[BigUint]; 2]) -> Result<[Coordinates; 2]> {
        let moduli = self.moduli();
        for point in points {
            require_point(point, &moduli, || write_set(&self.definition.moduli, Notation::Text))?;
        }
        let [b, c]: [Coordinates; 2] =
            points.map(|point| point.iter().cloned().map(BigInt::from).collect());
        self.require_well_defined_at(&b, &c)?;
        Ok([b, c])
    }

    /// The point that the stated map of u sends to b.
    fn preimage(&self, u: &[BigInt], b: &[BigInt]) -> Tested<Coordinates> {
        let size = self.size().to_usize().filter(|&size| size <= LONGEST_SEARCH);
        let size = size.ok_or_else(|| {
            Error::input(format!(
                "give tau: above {LONGEST_SEARCH} points it is derived only from a triangular σ or σ⁻¹"
            ))
        })?;
        let mut preimages = Vec::new();
        for point in (0..size).map(|number| self.point(number)) {
            if self.image(&self.definition.main, u, &point)? == b {
                preimages.push(point);
            }
        }
        preimages.into_iter().exactly_one().map_err(|all| {
            let ([u, b], count) = ([u, b].map(|point| Notation::Text.tuple(point)), all.count());
            let map = self.definition.main.name.symbol();
            Axiom::NonDegenerate
                .fails(format!("the map is degenerate: {map}_{u} sends {count} points to {b}"))
        })
    }

    /// The solution, checked on all points. Formulas that are not well defined on residues, or are
    /// no solution, give [`Error::Violation`] with a witness in coordinates. Fails above 8192
    /// points, and if it is left open whether they are well defined.
    pub fn solution(&self, watch: &Watch) -> Result<Solution> {
        self.require_brace(false)?;
        Ok(self.checked_solution(watch)?)
    }

    /// The brace with b·c = b + λ_b(c), checked as [`Self::solution`] is.
    pub fn brace(&self, watch: &Watch) -> Result<Brace> {
        self.require_brace(true)?;
        Ok(self.checked_brace(watch)?)
    }

    /// Checks all axioms of a solution, or of a brace.
    pub(super) fn check_tables(&self, watch: &Watch) -> Tested {
        if self.is_brace() {
            self.checked_brace(watch).map(drop)
        } else {
            self.checked_solution(watch).map(drop)
        }
    }

    /// The number of points, unless that is too large for a table.
    pub(crate) fn table_size(&self) -> Result<usize> {
        table_size(&self.size())
            .map_err(|error| Error::input(format!("{error}, but prove and eval work at any size")))
    }

    /// Row b of σ or λ, or row c of τ, lists the images. With the rows comes whether it is certain
    /// that the map is well defined.
    pub(super) fn tabulate(&self, map: &Map, watch: &Watch) -> Tested<(SharedRows, bool)> {
        self.table_size()?;
        let moduli = self.moduli.iter().filter_map(BigInt::to_usize).collect_vec();
        let [_, argument] = map.name.arrange(['b', 'c']);
        let (mut tabulator, mut is_certain) = (Tabulator::new(moduli.clone(), argument), true);
        for (place, modulus) in moduli.into_iter().enumerate() {
            let polynomial = self.checked_polynomial(map, place)?;
            if polynomial.as_ref().is_none_or(|f| tabulator.push_polynomial(f, modulus).is_err()) {
                let listing = Listing::new(self, map, place, watch)?;
                is_certain &= polynomial.is_some() || listing.check()?;
                tabulator.push_values(listing.values, &listing.sides, modulus);
            }
        }
        Ok((tabulator.rows(watch)?, is_certain))
    }

    fn checked_solution(&self, watch: &Watch) -> Tested<Solution> {
        let (sigma, is_certain) = self.tabulate(&self.definition.main, watch)?;
        let tau = self.definition.tau.as_ref().map(|tau| self.tabulate(tau, watch)).transpose()?;
        let (name, point) = (self.definition.main.name, |x| self.write_point(x));
        let solution = match &tau {
            _ if name.is_cycle_set() => solution_of(name, &sigma.table(), &point, watch),
            Some((tau, _)) => {
                Solution::from_shared_rows(&sigma, tau).map_err(|it| flaw_of(&it, point))
            }
            None => Solution::from_sigma_table(&sigma.table()).map_err(|it| flaw_of(&it, point)),
        };
        let solution = solution.map_err(|flaw| with_other_reading(flaw, name, &sigma.table()))?;
        require_certain(is_certain && tau.is_none_or(|(_, is_certain)| is_certain))?;
        Ok(solution)
    }

    fn checked_brace(&self, watch: &Watch) -> Tested<Brace> {
        let (lambda, is_certain) = self.tabulate(&self.definition.main, watch)?;
        let lambda = lambda.table();
        axioms::rows_are_permutations('λ', &lambda)
            .map_err(|violation| flaw_of(&violation, |x| self.write_point(x)))?;
        let moduli = self.moduli.iter().filter_map(BigInt::to_usize).collect_vec();
        let add = sums(&moduli);
        let multiply = Table::from_fn(add.size(), |b, c| add.get(b, lambda.get(b, c)));
        match Brace::from_tables(&add, &multiply) {
            Ok(brace) => require_certain(is_certain).map(|()| brace),
            Err(_) => Err(self.flaw_of_lambda(&moduli, &add, &lambda)),
        }
    }

    /// Why bijections λ_b give no brace, in terms of λ. It is enough to let d run over generators.
    fn flaw_of_lambda(&self, moduli: &[usize], add: &Table, lambda: &Table) -> Flaw {
        let size = add.size();
        let generators =
            (1..=moduli.len()).map(|end| moduli[end..].iter().product::<usize>() % size);
        let fails = |&(d, b, c): &(usize, usize, usize)| {
            let moved = lambda.get(b, c);
            lambda.get(b, add.get(c, d)) != add.get(moved, lambda.get(b, d))
                || lambda.get(add.get(b, moved), d) != lambda.get(b, lambda.get(c, d))
        };
        let triple = iproduct!(generators, 0..size, 0..size).find(fails);
        let flaw = triple
            .and_then(|(d, b, c)| self.check_brace_at(&[b, c, d].map(|x| self.point(x))).err());
        flaw.unwrap_or_else(|| {
            Error::Contradiction("λ satisfies its laws, but gave no brace".into()).into()
        })
    }

    /// One coordinate of the image. `pair` has the coordinates of b and then those of c.
    pub(super) fn coordinate(&self, map: &Map, place: usize, pair: &[BigInt]) -> Tested<BigInt> {
        map.coordinates[place].residue(pair, &self.moduli[place]).map_err(|cause| {
            let call = write_call(map, pair);
            match cause {
                NoValue::Undefined(_) => Axiom::WellDefined
                    .fails(format!("the map is not well defined: {call} has no value, as {cause}")),
                NoValue::TooLarge(_) => Error::input(format!("in {call}, {cause}")).into(),
            }
        })
    }

    pub(super) fn image(&self, map: &Map, b: &[BigInt], c: &[BigInt]) -> Tested<Coordinates> {
        let pair = [b, c].concat();
        (0..self.moduli.len()).map(|place| self.coordinate(map, place, &pair)).collect()
    }

    /// Checks that (b·c)·(b·d) = (c·b)·(c·d).
    pub(super) fn check_cycle_set_at(&self, [b, c, d]: &[Coordinates; 3]) -> Tested {
        let dot = |b: &Coordinates, c: &Coordinates| self.image(&self.definition.main, b, c);
        let (left, right) = (dot(&dot(b, c)?, &dot(b, d)?)?, dot(&dot(c, b)?, &dot(c, d)?)?);
        if left == right {
            Ok(())
        } else {
            Err(law_fails([b, c, d, &left, &right].map(|x| written(x))))
        }
    }

    /// Checks that λ_b is additive on c and d, and that λ_{b·c}(d) = λ_b λ_c(d).
    pub(super) fn check_brace_at(&self, [b, c, d]: &[Coordinates; 3]) -> Tested {
        let lambda = |b: &Coordinates, c: &Coordinates| self.image(&self.definition.main, b, c);
        let add = |b: &Coordinates, c: &Coordinates| -> Coordinates {
            izip!(b, c, &self.moduli).map(|(b, c, modulus)| (b + c) % modulus).collect()
        };
        let compare = |axiom: Axiom, [left, right]: [&str; 2], sides: [Coordinates; 2]| {
            let [b, c, d, first, second] = [b, c, d, &sides[0], &sides[1]].map(|x| written(x));
            if first == second {
                return Ok(());
            }
            Err(axiom.fails(format!(
                "λ is not {}: for b = {b}, c = {c} and d = {d}, {left} = {first}, but {right} = {second}",
                axiom.key()
            )))
        };
        let sides = [lambda(b, &add(c, d))?, add(&lambda(b, c)?, &lambda(b, d)?)];
        compare(Axiom::Additive, ["λ_b(c + d)", "λ_b(c) + λ_b(d)"], sides)?;
        let sides = [lambda(&add(b, &lambda(b, c)?), d)?, lambda(b, &lambda(c, d)?)?];
        compare(Axiom::Multiplicative, ["λ_{b + λ_b(c)}(d)", "λ_b(λ_c(d))"], sides)
    }
}

/// The coordinates of a point, from its number in lexicographic order.
pub fn point_with_number<T: Integer + From<usize>>(number: usize, mut moduli: Vec<T>) -> Vec<T> {
    let mut rest = T::from(number);
    for place in moduli.iter_mut().rev() {
        (rest, *place) = rest.div_rem(place);
    }
    moduli
}

/// Its name in a message: "the formula (p = 5, a = 1)".
impl fmt::Display for FormulaMember {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.write_values() {
            none if none.is_empty() => f.write_str("the formula"),
            values => write!(f, "the formula ({values})"),
        }
    }
}

fn natural(point: Coordinates) -> Vec<BigUint> {
    point.into_iter().map(|coordinate| coordinate.into_parts().1).collect()
}

/// Refuses all but a least residue for each modulus. `set` names the product, for the message.
pub fn require_point(
    point: &[BigUint],
    moduli: &[BigUint],
    set: impl FnOnce() -> String,
) -> Result<()> {
    if point.len() == moduli.len() && point.iter().zip(moduli).all(|(n, modulus)| n < modulus) {
        return Ok(());
    }
    Err(Error::input(format!(
        "{} is no point of {}: a point runs from {} to {}",
        point.iter().join(","),
        set(),
        moduli.iter().map(|_| 0).join(","),
        moduli.iter().map(|modulus| modulus - 1u8).join(","),
    )))
}

/// The size as a word, unless its tables are too large to be held in memory.
pub fn table_size(size: &BigUint) -> Result<usize> {
    size.to_usize().filter(|&size| size <= MAX_SIZE).ok_or_else(|| {
        Error::input(format!(
            "tables of size {size} are too large for memory: the limit is {MAX_SIZE} points"
        ))
    })
}

/// The addition of a product of cyclic groups.
fn sums(moduli: &[usize]) -> Table {
    moduli.iter().fold(Table::from_fn(1, |_, _| 0), |earlier, &modulus| {
        let size = earlier.size() * modulus;
        let parts = (0..size).map(|x| (x / modulus, x % modulus)).collect_vec();
        Table::from_fn(size, |b, c| {
            let last = parts[b].1 + parts[c].1;
            let last = if last < modulus { last } else { last - modulus };
            earlier.get(parts[b].0, parts[c].0) * modulus + last
        })
    })
}

pub fn written(point: &[BigInt]) -> String {
    Notation::Text.tuple(point)
}

/// "σ_(0, 1)(2, 0)" or "(0, 1)·(2, 0)", from the coordinates of b and then those of c.
pub fn write_call(map: &Map, pair: &[BigInt]) -> String {
    let [subscript, argument] = map.name.arrange(pair.split_at(pair.len() / 2).into());
    if map.name.is_cycle_set() {
        return format!("{}·{}", written(subscript), written(argument));
    }
    let argument = itertools::join(argument, ", ");
    format!("{}_{}({argument})", map.name.letter(), written(subscript))
}
