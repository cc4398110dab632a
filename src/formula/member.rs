//! One member of a family: its formulas, with numbers for all parameters.

use super::definition::Definition;
use super::values::{error_at, write_values};
use crate::formula::Notation;
use crate::formula::{Assignment, Formula, write_set};
use crate::value::Fields;
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Signed;
use std::fmt;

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

    /// The names of the parameters, with their values.
    pub fn parameters(&self) -> &[(String, BigInt)] {
        &self.values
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

    /// The `parameters` of its record.
    pub(crate) fn parameter_fields(&self) -> Fields {
        self.values.iter().cloned().collect()
    }

    /// The `formulas` of its record: its `set`, and its `sigma` and `tau` or its `lambda`, as texts
    /// that can be read again.
    pub fn to_fields(&self) -> Fields {
        let set = write_set(&self.definition.moduli, Notation::Ascii);
        let maps = self.definition.maps().map(|map| (map.name.key(), map.write(Notation::Ascii)));
        Fields::new().with("set", set).and(maps.collect())
    }

    /// The set and the maps as equations, a line each.
    pub(crate) fn lines(&self, notation: Notation) -> Vec<String> {
        let letter = if self.is_brace() { 'B' } else { 'X' };
        let set = format!("{letter} = {}", write_set(&self.definition.moduli, notation));
        std::iter::once(set)
            .chain(self.definition.maps().map(|map| map.equation(notation)))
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

    /// Refuses a brace where a solution is asked for, and the other way round.
    pub(super) fn require_brace(&self, is_wanted: bool) -> Result<()> {
        match (self.is_brace(), is_wanted) {
            (true, false) => Err(Error::input("lambda gives a brace, and this needs sigma")),
            (false, true) => Err(Error::input("sigma gives a solution, and this needs lambda")),
            _ => Ok(()),
        }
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
