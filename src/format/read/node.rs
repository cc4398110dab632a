//! What the parsers of JSON, GAP, YAML and CSV make of their text.

use super::limits::{MAX_SIZE, MAX_STATED};
use super::refusal::{Parsed, Position, quoted};
use super::symbols::Respelled;
use super::token::SHORTENED;
use crate::algebra::{Point, UNSET};
use crate::value::{Fields, Value};
use itertools::Itertools;
use smallvec::SmallVec;
use std::borrow::Cow;
use std::fmt;

/// A key and its value.
pub(super) type Field = (String, Node);

/// A value and its place.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub at: Position,
    pub kind: NodeKind,
}

#[derive(Clone, Debug)]
pub(super) enum NodeKind {
    /// Nothing, a truth value, an integer or a text.
    Scalar(Value),
    /// A list of numbers up to [`MAX_SIZE`], or a permutation in cycles.
    Row(Row),
    List(Vec<Node>),
    Map(Vec<Field>),
    /// A GAP variable.
    Name(String),
    /// A GAP function and its arguments.
    Call(String, Vec<Node>),
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// In cycles, [`UNSET`] ends each cycle.
    pub numbers: SmallVec<[Point; 12]>,
    pub is_cycles: bool,
    /// Only the largest number can turn out to be too large, once the size is known.
    pub largest_at: Position,
}

impl Row {
    pub fn images(numbers: &[Point], largest_at: Position) -> Self {
        Self { numbers: SmallVec::from_slice(numbers), is_cycles: false, largest_at }
    }

    pub fn cycles(numbers: &[Point], largest_at: Position) -> Self {
        Self { is_cycles: true, ..Self::images(numbers, largest_at) }
    }

    /// The numbers, if they stand in one pair of round brackets.
    pub fn as_tuple(&self) -> Option<&[Point]> {
        let inside = self.numbers.strip_suffix(&[UNSET]).filter(|_| self.is_cycles)?;
        (!inside.contains(&UNSET)).then_some(inside)
    }
}

impl fmt::Display for Row {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.numbers.iter().filter(|&&number| number != UNSET).format(" "))
    }
}

impl Node {
    pub fn scalar(at: Position, value: impl Into<Value>) -> Self {
        Self { at, kind: NodeKind::Scalar(value.into()) }
    }

    pub fn row(at: Position, row: Row) -> Self {
        Self { at, kind: NodeKind::Row(row) }
    }

    /// A list, which is a row if it holds only small numbers.
    pub fn list(at: Position, items: Vec<Self>) -> Self {
        let Some(numbers) = items.iter().map(Self::as_point).collect::<Option<Vec<_>>>() else {
            return Self { at, kind: NodeKind::List(items) };
        };
        let first_largest = numbers.iter().position_min_by_key(|number| Point::MAX - *number);
        Self::row(at, Row::images(&numbers, first_largest.map_or(at, |index| items[index].at)))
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
        Point::try_from(integer).ok().filter(|&point| point as usize <= MAX_SIZE)
    }

    /// The two numbers of `[u, v]` or `(u, v)`.
    pub fn as_pair(&self) -> Option<[Point; 2]> {
        let NodeKind::Row(row) = &self.kind else { return None };
        row.as_tuple()
            .unwrap_or(&row.numbers)
            .try_into()
            .ok()
            .filter(|pair: &[Point; 2]| !pair.contains(&UNSET))
    }

    /// Calls `visit` on this node and, wherever that says true, on those inside.
    pub fn walk(&self, visit: &mut impl FnMut(&Self) -> bool) {
        match &self.kind {
            _ if !visit(self) => {}
            NodeKind::List(items) | NodeKind::Call(_, items) => {
                items.iter().for_each(|item| item.walk(visit))
            }
            NodeKind::Map(fields) => fields.iter().for_each(|(_, node)| node.walk(visit)),
            _ => {}
        }
    }

    pub fn has_rows(&self) -> bool {
        let mut has_rows = false;
        self.walk(&mut |node| {
            has_rows |= matches!(node.kind, NodeKind::Row(_));
            !has_rows
        });
        has_rows
    }

    pub fn as_text(&self) -> Option<&str> {
        let NodeKind::Scalar(value) = &self.kind else { return None };
        value.as_text()
    }

    pub fn is_null(&self) -> bool {
        matches!(self.kind, NodeKind::Scalar(Value::Null))
    }

    pub fn is_text(&self, expected: &str) -> bool {
        self.as_text().is_some_and(|text| text.eq_ignore_ascii_case(expected))
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let NodeKind::Map(fields) = &self.kind else { return None };
        fields.iter().find(|(name, _)| name == key).map(|(_, node)| node)
    }

    /// Removes a field, whatever the case and the typeface of its key.
    pub fn take(&mut self, key: &str) -> Option<Self> {
        let NodeKind::Map(fields) = &mut self.kind else { return None };
        let is_key = |name: &str| {
            name.eq_ignore_ascii_case(key)
                || !key.is_ascii() && !name.is_ascii() && Respelled::of(name).text == key
        };
        let index = fields.iter().position(|(name, _)| is_key(name))?;
        Some(fields.remove(index).1)
    }

    /// The memory that a copy would take, counted in numbers.
    pub fn weight(&self) -> usize {
        let inside = match &self.kind {
            NodeKind::Row(row) => row.numbers.len(),
            NodeKind::List(items) | NodeKind::Call(_, items) => {
                items.iter().map(Self::weight).sum()
            }
            NodeKind::Map(fields) => {
                fields.iter().map(|(key, node)| key.len() + node.weight()).sum()
            }
            NodeKind::Scalar(Value::Text(text)) | NodeKind::Name(text) => text.len(),
            NodeKind::Scalar(Value::Integer(integer)) => integer.bits() as usize / 16,
            NodeKind::Scalar(_) => 0,
        };
        inside + size_of::<Self>() / size_of::<Point>()
    }

    /// Whether this is a list of rows, or was meant to be.
    pub fn is_matrix(&self) -> bool {
        let is_row = |node: &Self| match &node.kind {
            NodeKind::List(cells) => {
                cells.iter().any(|cell| matches!(cell.kind, NodeKind::Scalar(_)))
            }
            kind => matches!(kind, NodeKind::Row(_)),
        };
        matches!(&self.kind, NodeKind::List(rows) if rows.first().is_some_and(is_row))
    }

    /// The items of a list.
    pub fn into_list(self, expected: &str) -> Parsed<Vec<Self>> {
        match self.kind {
            NodeKind::List(items) => Ok(items),
            NodeKind::Row(row) if row.numbers.is_empty() && !row.is_cycles => Ok(Vec::new()),
            _ => self.unexpected(expected),
        }
    }

    pub fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        let found = match &self.kind {
            NodeKind::Scalar(Value::Null) => "nothing".into(),
            NodeKind::Scalar(Value::Text(text)) => format!("the text {}", quoted(text)),
            NodeKind::Scalar(value) => {
                super::refusal::printable(&crate::format::write::to_json(value))
            }
            NodeKind::Row(row) if row.is_cycles => "a permutation".into(),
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
            NodeKind::Row(row) if !row.is_cycles => row.numbers.into_iter().collect(),
            NodeKind::Row(ref row) if let Some(numbers) = row.as_tuple() => {
                numbers.iter().copied().collect()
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
        if self.weight() > MAX_STATED {
            return self.at.fail(format!(
                "beside its tables, the record has more than the limit of {MAX_STATED} \
                 numbers and characters"
            ));
        }
        let NodeKind::Map(fields) = self.kind else { return self.unexpected("a record") };
        fields.into_iter().map(|(key, node)| Ok((key, node.into_value()?))).collect()
    }
}

/// Whether a map holds its records under this key.
pub(super) fn is_list_key(key: &str) -> bool {
    matches!(key, "solutions" | "braces")
}

/// The number as a point of some table.
pub(super) fn point(node: &Node) -> Parsed<Point> {
    node.as_point().map_or_else(
        || {
            node.unexpected(&format!(
                "a point, which is a whole number from 0 to the limit of {MAX_SIZE}"
            ))
        },
        Ok,
    )
}

/// The row that a node is, or why it is none. Its numbers may stand in quotes.
pub(super) fn as_row(node: &Node) -> Parsed<Cow<'_, Row>> {
    let cells = match &node.kind {
        NodeKind::Row(row) => return Ok(Cow::Borrowed(row)),
        NodeKind::List(cells) => cells,
        _ => return node.unexpected("a row of the table"),
    };
    let mut numbers = Vec::new();
    for cell in cells {
        let quoted = cell.as_text().and_then(|text| {
            let point = |word: &str| {
                word.parse().ok().filter(|&point: &Point| usize::from(point) <= MAX_SIZE)
            };
            text.split(' ').map(point).collect::<Option<Vec<_>>>()
        });
        match quoted {
            Some(quoted) => numbers.extend(quoted),
            None if cell.is_text("...") => return cell.at.fail(SHORTENED),
            None => numbers.push(point(cell)?),
        }
    }
    Ok(Cow::Owned(Row::images(&numbers, node.at)))
}
