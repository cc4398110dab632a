//! The values that every syntax yields, each with its place in the file.

use super::limits::{MAX_DIGITS, MAX_SIZE, MAX_STATED};
use super::refusal::{Parsed, Position, printable, quoted};
use crate::algebra::{Point, UNSET};
use crate::io::write::to_json;
use crate::value::{Fields, Value};
use itertools::Itertools;
use num_bigint::BigInt;
use smallvec::SmallVec;

/// A key and its value.
pub(super) type Field = (String, Node);

pub(super) type Numbers = SmallVec<[Point; 12]>;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub at: Position,
    pub kind: NodeKind,
}

#[derive(Clone, Debug)]
pub(super) enum NodeKind {
    /// Nothing, a truth value, a number or a text.
    Scalar(Value),
    Row(Row),
    List(Vec<Node>),
    Map(Vec<Field>),
    /// A variable.
    Name(String),
    /// A function and its arguments.
    Call(String, Vec<Node>),
}

/// Numbers that are small enough to be points. Tables are large, so they are held compactly.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub numbers: Numbers,
    pub notation: Notation,
    /// Only the largest number can turn out to be too large, once the size is known.
    pub largest_at: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Images,
    /// [`UNSET`] stands between the cycles.
    Cycles,
    /// One pair of round brackets with commas in it, which is a cycle in GAP and a tuple in Python.
    Round,
}

impl Node {
    pub fn scalar(at: Position, value: impl Into<Value>) -> Self {
        Self { at, kind: NodeKind::Scalar(value.into()) }
    }

    pub fn row(at: Position, numbers: impl IntoIterator<Item = Point>, notation: Notation) -> Self {
        let row = Row { numbers: numbers.into_iter().collect(), notation, largest_at: at };
        Self { at, kind: NodeKind::Row(row) }
    }

    /// A list, which is a row if it holds only small numbers.
    pub fn list(at: Position, items: Vec<Self>) -> Self {
        match items.iter().map(Self::as_point).collect::<Option<Numbers>>() {
            Some(numbers) => Self::row(at, numbers, Notation::Images),
            None => Self { at, kind: NodeKind::List(items) },
        }
    }

    /// A map, whose keys must differ.
    pub fn map(at: Position, fields: Vec<Field>) -> Parsed<Self> {
        if let Some((key, node)) = fields.iter().duplicates_by(|(key, _)| key).next() {
            return node.at.fail(format!("the key {} occurs twice", quoted(key)));
        }
        Ok(Self { at, kind: NodeKind::Map(fields) })
    }

    /// The number, if it is small enough to be a point.
    pub fn as_point(&self) -> Option<Point> {
        let NodeKind::Scalar(Value::Integer(integer)) = &self.kind else { return None };
        Point::try_from(integer).ok().filter(|&point| usize::from(point) <= MAX_SIZE)
    }

    pub fn as_row(&self) -> Option<&Row> {
        let NodeKind::Row(row) = &self.kind else { return None };
        Some(row)
    }

    /// The two numbers of `[u, v]` or `(u, v)`.
    pub fn as_pair(&self) -> Option<[Point; 2]> {
        self.as_row().filter(|row| row.notation != Notation::Cycles)?.numbers[..].try_into().ok()
    }

    pub fn as_text(&self) -> Option<&str> {
        let NodeKind::Scalar(value) = &self.kind else { return None };
        value.as_text()
    }

    /// The items of a list that is no row. Anything else has none.
    pub fn items(&self) -> &[Self] {
        let NodeKind::List(items) = &self.kind else { return &[] };
        items
    }

    pub fn is_null(&self) -> bool {
        matches!(self.kind, NodeKind::Scalar(Value::Null))
    }

    pub fn is_empty_list(&self) -> bool {
        self.as_row().is_some_and(|row| row.numbers.is_empty() && row.notation == Notation::Images)
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let NodeKind::Map(fields) = &self.kind else { return None };
        fields.iter().find(|(name, _)| name == key).map(|(_, node)| node)
    }

    /// Removes a field, whatever the case of its key.
    pub fn take(&mut self, key: &str) -> Option<Self> {
        let NodeKind::Map(fields) = &mut self.kind else { return None };
        let index = fields.iter().position(|(name, _)| name.eq_ignore_ascii_case(key))?;
        Some(fields.remove(index).1)
    }

    /// The memory that a copy would take, counted in numbers.
    pub fn footprint(&self) -> usize {
        let inside = match &self.kind {
            NodeKind::Row(row) => row.numbers.len(),
            NodeKind::List(items) | NodeKind::Call(_, items) => {
                items.iter().map(Self::footprint).sum()
            }
            NodeKind::Map(fields) => {
                fields.iter().map(|(key, node)| key.len() + node.footprint()).sum()
            }
            NodeKind::Scalar(Value::Text(text)) | NodeKind::Name(text) => text.len(),
            NodeKind::Scalar(Value::Integer(integer)) => integer.bits() as usize / 16,
            NodeKind::Scalar(_) => 0,
        };
        inside + size_of::<Self>() / size_of::<Point>()
    }

    /// Whether this is a row of a matrix, or was meant to be one.
    pub fn is_matrix_row(&self) -> bool {
        match &self.kind {
            NodeKind::List(cells) => {
                cells.iter().any(|cell| matches!(cell.kind, NodeKind::Scalar(_)))
            }
            kind => matches!(kind, NodeKind::Row(_)),
        }
    }

    pub fn is_matrix(&self) -> bool {
        self.items().first().is_some_and(Self::is_matrix_row)
    }

    /// Whether this is the first row of a table of the pairs r(x, y), and not a matrix.
    pub fn is_first_row_of_r(&self) -> bool {
        let Some(pairs) = self.items().iter().map(Self::as_pair).collect::<Option<Vec<_>>>() else {
            return false;
        };
        match pairs[..] {
            [] => false,
            // Both solutions of size 2 begin with a pair (u, u), which no matrix has as a row.
            [[u, v], _] => u == v,
            // A list of transpositions repeats a first point, since no cycle starts with the last.
            _ if self.items()[0].as_row().is_some_and(|row| row.notation == Notation::Round) => {
                pairs.iter().map(|[u, _]| u).all_unique()
            }
            _ => true,
        }
    }

    /// Whether a list that begins with this is one table, and not a list of entries.
    pub fn begins_table(&self) -> bool {
        self.is_matrix_row() || self.is_first_row_of_r()
    }

    pub fn into_list(self, expected: &str) -> Parsed<Vec<Self>> {
        match self.kind {
            NodeKind::List(items) => Ok(items),
            _ if self.is_empty_list() => Ok(Vec::new()),
            _ => self.unexpected(expected),
        }
    }

    /// Makes this the row that it stands for, or says why it is none. Its numbers may stand in quotes.
    pub fn make_row(&mut self) -> Parsed<&Row> {
        if let NodeKind::List(cells) = &self.kind {
            let number = |cell: &Self| cell.as_point().or_else(|| point(cell.as_text()?));
            let numbers = cells.iter().map(|cell| number(cell).map_or_else(|| cell.no_point(), Ok));
            *self = Self::row(self.at, numbers.collect::<Parsed<Numbers>>()?, Notation::Images);
        }
        self.as_row().map_or_else(|| self.unexpected("a row of the table"), Ok)
    }

    pub fn no_point<T>(&self) -> Parsed<T> {
        self.unexpected(&format!(
            "a point, which is a whole number from 0 to the limit of {MAX_SIZE}"
        ))
    }

    pub fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        let found = match &self.kind {
            NodeKind::Scalar(Value::Null) => "nothing".into(),
            NodeKind::Scalar(Value::Text(text)) => format!("the text {}", quoted(text)),
            NodeKind::Scalar(value) => printable(&to_json(value)),
            NodeKind::Row(row) if row.notation != Notation::Images => "a permutation".into(),
            NodeKind::Row(row) if row.numbers.is_empty() => "an empty list".into(),
            NodeKind::Row(_) => "a list of numbers".into(),
            NodeKind::List(_) => "a list".into(),
            NodeKind::Map(_) => "a record".into(),
            NodeKind::Name(name) => {
                format!("the name {}, which is no matrix assigned above", quoted(name))
            }
            NodeKind::Call(name, _) => format!("a call of {}; code is never run", quoted(name)),
        };
        self.at.fail(format!("expected {expected}, found {found}"))
    }

    /// The plain data of a field that is no table.
    fn into_value(self) -> Parsed<Value> {
        Ok(match self.kind {
            NodeKind::Scalar(value) => value,
            NodeKind::Row(row) if !row.numbers.contains(&UNSET) => {
                row.numbers.into_iter().collect()
            }
            NodeKind::List(items) => {
                Value::List(items.into_iter().map(Self::into_value).try_collect()?)
            }
            NodeKind::Map(_) => self.into_fields()?.into(),
            NodeKind::Name(name) => name.into(),
            _ => return self.unexpected("plain data"),
        })
    }

    pub fn into_fields(self) -> Parsed<Fields> {
        if self.footprint() > MAX_STATED {
            return self.at.fail(format!(
                "beside its tables, the record has more than the limit of {MAX_STATED} \
                 numbers and characters"
            ));
        }
        let NodeKind::Map(fields) = self.kind else { return self.unexpected("a record") };
        fields.into_iter().map(|(key, node)| Ok((key, node.into_value()?))).collect()
    }
}

/// The value of a numeral. Programs for floating point write a small integer as `2.0` or `2e+00`.
pub(super) fn number(text: &str) -> Option<Value> {
    if text.starts_with("0x") {
        return point(text).map(Value::from);
    }
    let digits = text.strip_prefix('-').unwrap_or(text);
    if !digits.starts_with(|first: char| first.is_ascii_digit()) || text.len() > MAX_DIGITS {
        return None;
    }
    if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse::<BigInt>().ok().map(Value::from);
    }
    let float: f64 = text.parse().ok()?;
    let is_exact = float.fract() == 0.0 && float.abs() < 1e15;
    Some(if is_exact { (float as i64).into() } else { Value::Decimal(text.into()) })
}

/// The point that a numeral stands for. Julia writes a byte as `0x04`.
pub(super) fn point(text: &str) -> Option<Point> {
    if let Some(digits) = text.strip_prefix("0x") {
        return Point::from_str_radix(digits, 16)
            .ok()
            .filter(|&point| usize::from(point) <= MAX_SIZE);
    }
    let starts_with_digit = text.starts_with(|first: char| first.is_ascii_digit());
    let float: f64 = text.parse().ok().filter(|_| starts_with_digit)?;
    (float.fract() == 0.0 && float <= MAX_SIZE as f64).then_some(float as Point)
}

/// Whether a text has the form of the label `8.4.1`.
pub(super) fn is_label(text: &str) -> bool {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    text.split('.').count() == 3 && text.split('.').all(is_number)
}
