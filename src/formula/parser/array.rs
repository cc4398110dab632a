//! Vectors and matrices of formulas. They exist only while a text is read: A·b + v becomes a
//! formula for each coordinate.

use crate::formula::{BinaryOperator, Formula};
use itertools::{Itertools, iproduct};
use num_traits::{ToPrimitive, Zero};

/// The highest power of a matrix.
const HIGHEST_POWER: usize = 64;
/// The most nodes of a formula after its names are replaced by what they stand for.
const MOST_NODES: usize = 100_000;

/// A number, a vector or a matrix, by whether it has no side, one or two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Array {
    pub sides: Vec<usize>,
    /// The entries are in lexicographic order.
    pub entries: Vec<Formula>,
}

impl From<Formula> for Array {
    fn from(formula: Formula) -> Self {
        Self { sides: Vec::new(), entries: vec![formula] }
    }
}

impl Array {
    pub fn vector(entries: Vec<Formula>) -> Self {
        Self { sides: vec![entries.len()], entries }
    }

    /// The array with these rows or entries.
    pub fn stack(rows: Vec<Self>) -> Result<Self, String> {
        if !rows.iter().map(|row| &row.sides).all_equal() {
            let hint =
                rows.iter().filter(|row| !row.is_number()).map(hint).max().unwrap_or_default();
            return Err(format!("the parts of this list differ in length{hint}"));
        }
        let sides = [&[rows.len()], &rows[0].sides[..]].concat();
        Ok(Self { sides, entries: rows.into_iter().flat_map(|row| row.entries).collect() })
    }

    /// A vector or a matrix with one entry counts as a number, as a point of Z/n does.
    pub fn is_number(&self) -> bool {
        self.entries.len() == 1
    }

    pub fn map(self, change: impl Fn(Formula) -> Formula) -> Self {
        Self { entries: self.entries.into_iter().map(change).collect(), ..self }
    }

    pub fn describe(&self) -> String {
        match self.sides[..] {
            _ if self.is_number() => "a number".into(),
            [length] => format!("a vector with {length} entries"),
            _ => format!("a {} matrix", self.sides.iter().join(" × ")),
        }
    }

    pub fn require_size(self) -> Result<Self, String> {
        if self.entries.iter().map(Formula::node_count).sum::<usize>() > MOST_NODES {
            return Err(format!("written out, this passes the limit of {MOST_NODES} signs"));
        }
        Ok(self)
    }

    /// Beside a square matrix a number is that multiple of the identity, and 0 is any zero.
    pub fn sum(terms: Vec<Self>) -> Result<Self, String> {
        let Some(model) = terms.iter().find(|term| !term.is_number()) else {
            return Ok(
                Formula::sum(terms.into_iter().flat_map(|term| term.entries).collect()).into()
            );
        };
        let mut sums = vec![Vec::new(); model.entries.len()];
        for term in &terms {
            let step = match model.sides[..] {
                _ if term.sides == model.sides => 1,
                _ if term.is_number() && term.is_zero() => continue,
                [rows, columns] if rows == columns && term.is_number() => rows + 1,
                _ => {
                    let (one, other) = (model.describe(), term.describe());
                    return Err(format!("{one} and {other} have no sum{}", hint(model)));
                }
            };
            let entries = term.entries.iter().cycle();
            sums.iter_mut().step_by(step).zip(entries).for_each(|(sum, it)| sum.push(it.clone()));
        }
        Ok(Self {
            sides: model.sides.clone(),
            entries: sums.into_iter().map(Formula::sum).collect(),
        })
    }

    fn is_zero(&self) -> bool {
        self.entries[0].with_values(&Vec::new()).as_number().is_some_and(Zero::is_zero)
    }

    pub fn product(factors: Vec<Self>) -> Result<Self, String> {
        let (numbers, arrays): (Vec<_>, Vec<_>) = factors.into_iter().partition(Self::is_number);
        let numbers = numbers.into_iter().flat_map(|number| number.entries).collect_vec();
        let mut arrays = arrays.into_iter();
        let Some(first) = arrays.next() else { return Ok(Formula::product(numbers).into()) };
        let product = arrays.try_fold(first, |so_far, next| so_far.times(&next))?;
        product.map(|entry| Formula::product([&numbers[..], &[entry]].concat())).require_size()
    }

    /// A vector is a column after a matrix, and a row before one.
    fn times(&self, other: &Self) -> Result<Self, String> {
        let (rows, inner, columns, sides) = match (&self.sides[..], &other.sides[..]) {
            (&[rows, m], &[n, columns]) if m == n => (rows, n, columns, vec![rows, columns]),
            (&[rows, m], &[n]) if m == n => (rows, n, 1, vec![rows]),
            (&[m], &[n, columns]) if m == n => (1, n, columns, vec![columns]),
            _ => {
                let (one, other) = (self.describe(), other.describe());
                return Err(format!("{one} and {other} have no product{}", hint(self)));
            }
        };
        let entry = |(row, column): (usize, usize)| {
            let pair = |k| [&self.entries[row * inner + k], &other.entries[k * columns + column]];
            Formula::sum(
                (0..inner).map(|k| Formula::Product(pair(k).map(Clone::clone).into())).collect(),
            )
        };
        let product = Self { sides, entries: iproduct!(0..rows, 0..columns).map(entry).collect() };
        product.map(|entry| entry.with_values(&Vec::new())).require_size()
    }

    pub fn power(mut self, exponent: Formula) -> Result<Self, String> {
        if self.is_number() {
            return Ok(
                Formula::binary(BinaryOperator::Power, self.entries.remove(0), exponent).into()
            );
        }
        let number = exponent.with_values(&Vec::new()).as_number().and_then(ToPrimitive::to_usize);
        let Some(number @ 1..=HIGHEST_POWER) = number else {
            return Err(format!("the exponent of a matrix is a number from 1 to {HIGHEST_POWER}"));
        };
        Self::product(vec![self; number])
    }
}

/// What to write for one coordinate of a point.
pub fn hint(array: &Array) -> String {
    match array.entries[..] {
        [Formula::Coordinate(_), ..] => {
            format!(": the coordinates of a point such as b are b1 to b{}", array.entries.len())
        }
        _ => String::new(),
    }
}
