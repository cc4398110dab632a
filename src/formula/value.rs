//! The value of a parameter: a number, or the table of a function, a vector or a matrix.

use super::Notation;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use std::fmt::{self, Display};
use std::sync::Arc;

/// Values for some parameters, by name.
pub type Assignment = Vec<(String, ParameterValue)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ParameterValue {
    Number(BigInt),
    Table(Arc<ValueTable>),
}

/// A function on a product of cyclic groups. A vector or a matrix is one too, of its indices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ValueTable {
    /// The modulus of each argument.
    pub sides: Vec<usize>,
    /// The values in lexicographic order.
    pub values: Vec<BigInt>,
    /// Whether it is written in round brackets.
    pub is_vector: bool,
}

impl ParameterValue {
    pub fn as_number(&self) -> Option<&BigInt> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    fn to_value(&self) -> Value {
        match self {
            Self::Number(number) => number.clone().into(),
            Self::Table(table) => table.nest(|number| number.clone().into(), Value::List),
        }
    }
}

impl ValueTable {
    /// Gathers the values into lists, and those into lists of lists.
    fn nest<T>(&self, leaf: fn(&BigInt) -> T, list: impl Fn(Vec<T>) -> T) -> T {
        let mut parts = self.values.iter().map(leaf).collect_vec();
        for &side in self.sides.iter().rev() {
            parts =
                parts.into_iter().chunks(side).into_iter().map(|row| list(row.collect())).collect();
        }
        parts.swap_remove(0)
    }
}

impl From<BigInt> for ParameterValue {
    fn from(number: BigInt) -> Self {
        Self::Number(number)
    }
}

impl From<ValueTable> for ParameterValue {
    fn from(table: ValueTable) -> Self {
        Self::Table(Arc::new(table))
    }
}

impl Display for ParameterValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Table(table) => table.fmt(f),
        }
    }
}

impl Display for ValueTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [open, close] = if self.is_vector { ['(', ')'] } else { ['[', ']'] };
        let list = |parts: Vec<String>| format!("{open}{}{close}", parts.join(", "));
        f.write_str(&self.nest(BigInt::to_string, list))
    }
}

pub fn value_of<'a>(values: &'a Assignment, name: &str) -> Option<&'a ParameterValue> {
    values.iter().find(|(known, _)| known == name).map(|(_, value)| value)
}

/// The parameters that are numbers.
pub fn numbers_of(values: &Assignment) -> Vec<(String, BigInt)> {
    values
        .iter()
        .filter_map(|(name, value)| Some((name.clone(), value.as_number()?.clone())))
        .collect()
}

/// The values as a record has them: a table is a list, or a list of lists.
pub fn value_fields(values: &Assignment) -> Fields {
    values.iter().map(|(name, value)| (name.clone(), value.to_value())).collect()
}

/// "p = 5, ε = 2, f = [0, 1, 1]".
pub fn write_values(values: &Assignment) -> String {
    values
        .iter()
        .map(|(name, value)| format!("{} = {value}", Notation::Text.parameter(name)))
        .join(", ")
}

/// An error that shows only at these values.
pub fn error_at(values: &Assignment, cause: impl Display) -> Error {
    match write_values(values) {
        none if none.is_empty() => Error::input(cause),
        values => Error::input(format!("{cause}, for {values}")),
    }
}

/// The value of a formula in these parameters, which must be an integer.
pub fn integer_at(formula: &super::Formula, values: &Assignment) -> Result<BigInt, String> {
    match formula.with_values(values) {
        super::Formula::Number(number) => Ok(number),
        other => {
            let value = other.exact(&[]).map_err(|cause| cause.to_string())?;
            Err(format!("{value} is no integer; a residue is written {value} mod p"))
        }
    }
}
