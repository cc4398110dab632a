//! YAML text as a tree. This is the one module that uses serde_yaml.

use super::excerpt::Lifted;
use crate::format::read::limits::{
    MAX_DEPTH, MAX_NUMBERS, MAX_TEXT_BYTES, MAX_VALUES, too_deep, too_many_numbers,
    too_many_values, too_much_text,
};
use crate::format::read::node::{Field, Node, NodeKind, Row};
use crate::format::read::refusal::Position;
use crate::format::read::token::integer;
use crate::value::Value;
use rustc_hash::FxHashSet;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::fmt;

/// A number in a row that was not lifted whole takes far longer, so it counts for this many.
const SLOW_NUMBER_COST: usize = 8;

/// What the parser objects to, and where in its text, from 0.
pub(super) struct YamlError {
    pub line: usize,
    pub column: usize,
    pub cause: String,
}

/// The value of a text in which the integer `first_mark + i` stands for `lifted[i]`, and for each
/// mark whether it was met as a value.
pub(super) fn build(
    text: &str,
    at: Position,
    first_mark: u64,
    lifted: &[&Lifted],
) -> Result<(Node, Vec<bool>), YamlError> {
    // The parser takes quadratic time on deep brackets, before the tree could refuse them.
    let step = |depth: usize, byte| match byte {
        b'[' | b'{' => Some(depth + 1).filter(|&depth| depth <= 8 * MAX_DEPTH),
        b']' | b'}' => Some(depth.saturating_sub(1)),
        _ => Some(depth),
    };
    if text.bytes().try_fold(0, step).is_none() {
        return Err(YamlError { line: 0, column: 0, cause: too_deep() });
    }
    let were_values = vec![false; lifted.len()];
    let mut builder = TreeBuilder {
        at,
        first_mark,
        lifted,
        were_values,
        depth: 0,
        values: 0,
        numbers: 0,
        bytes: 0,
    };
    match builder.deserialize(serde_yaml::Deserializer::from_str(text)) {
        Ok(part) => Ok((part.into_node(at), builder.were_values)),
        Err(error) => {
            let (line, column) =
                error.location().map_or((0, 0), |place| (place.line() - 1, place.column() - 1));
            // The message's own positions count within the text.
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            Err(YamlError {
                line,
                column,
                cause: cause.rsplit(": ").next().unwrap_or_default().into(),
            })
        }
    }
}

/// A value, or several items of the list that is being built.
enum Built {
    One(Node),
    Rows(Vec<Node>),
    Numbers(Row),
}

impl Built {
    fn into_node(self, at: Position) -> Node {
        match self {
            Self::One(node) => node,
            Self::Rows(rows) => Node::list(at, rows),
            Self::Numbers(row) => Node::row(at, row),
        }
    }
}

/// Builds the tree within the limits, which an alias meets each time that it is used.
struct TreeBuilder<'a> {
    at: Position,
    first_mark: u64,
    lifted: &'a [&'a Lifted],
    were_values: Vec<bool>,
    depth: usize,
    values: usize,
    numbers: usize,
    bytes: usize,
}

impl TreeBuilder<'_> {
    fn scalar<E>(&self, value: impl Into<Value>) -> Result<Built, E> {
        Ok(Built::One(Node::scalar(self.at, value)))
    }

    fn charge<E: de::Error>(
        &mut self,
        values: usize,
        numbers: usize,
        bytes: usize,
    ) -> Result<(), E> {
        self.values += values;
        self.numbers += numbers;
        self.bytes += bytes;
        if self.bytes > MAX_TEXT_BYTES {
            return Err(E::custom(too_much_text()));
        }
        if self.values > MAX_VALUES {
            return Err(E::custom(too_many_values()));
        }
        if self.numbers > MAX_NUMBERS { Err(E::custom(too_many_numbers())) } else { Ok(()) }
    }

    /// What the mark with this index stands for.
    fn unmark<E: de::Error>(&mut self, index: usize) -> Result<Built, E> {
        self.were_values[index] = true;
        let length = |node: &Node| match &node.kind {
            NodeKind::Row(row) => row.numbers.len(),
            _ => node.weight(),
        };
        Ok(match self.lifted[index] {
            Lifted::Value(node) => {
                self.charge(0, length(node), 0).map(|()| Built::One(node.clone()))?
            }
            Lifted::Rows(rows) => self
                .charge(rows.len(), rows.iter().map(length).sum(), 0)
                .map(|()| Built::Rows(rows.clone()))?,
            Lifted::Numbers(row) => {
                self.charge(0, row.numbers.len(), 0).map(|()| Built::Numbers(row.clone()))?
            }
        })
    }
}

impl<'de> DeserializeSeed<'de> for &mut TreeBuilder<'_> {
    type Value = Built;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Built, D::Error> {
        self.charge(1, 0, 0)?;
        if self.depth >= MAX_DEPTH {
            return Err(de::Error::custom(too_deep()));
        }
        self.depth += 1;
        let part = deserializer.deserialize_any(&mut *self);
        self.depth -= 1;
        part
    }
}

impl<'de> Visitor<'de> for &mut TreeBuilder<'_> {
    type Value = Built;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("plain data with no tag")
    }

    fn visit_unit<E>(self) -> Result<Built, E> {
        self.scalar(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Built, E> {
        self.scalar(Value::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Built, E> {
        self.scalar(truth)
    }

    fn visit_i64<E>(self, number: i64) -> Result<Built, E> {
        self.scalar(number)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Built, E> {
        match number.wrapping_sub(self.first_mark) {
            index if index < self.lifted.len() as u64 => self.unmark(index as usize),
            _ => self.scalar(number),
        }
    }

    fn visit_u128<E>(self, number: u128) -> Result<Built, E> {
        self.scalar(number)
    }

    /// A long integer without quotes arrives here rounded, and must not pass for an integer.
    fn visit_f64<E>(self, number: f64) -> Result<Built, E> {
        if number.is_nan() {
            return self.scalar(Value::Null);
        }
        let text = format!("{number:?}");
        self.scalar(integer(&text).map_or(Value::Text(text), Value::Integer))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Built, E> {
        self.charge(0, 0, text.len())?;
        self.scalar(text)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Built, A::Error> {
        let (mut items, values_before) = (Vec::new(), self.values);
        while let Some(part) = sequence.next_element_seed(&mut *self)? {
            match part {
                Built::One(node) => items.push(node),
                Built::Rows(rows) => items.extend(rows),
                Built::Numbers(row) => {
                    self.charge(row.numbers.len(), 0, 0)?;
                    items.extend(
                        row.numbers.iter().map(|&number| Node::scalar(row.largest_at, number)),
                    );
                }
            }
        }
        let at = items.iter().map(|item| item.at).find(|&at| at != self.at).unwrap_or(self.at);
        let list = Node::list(at, items);
        if let NodeKind::Row(row) = &list.kind {
            self.values = values_before;
            self.charge(0, row.numbers.len() * SLOW_NUMBER_COST, 0)?;
        }
        Ok(Built::One(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Built, A::Error> {
        let mut fields = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            self.charge(0, 0, key.len())?;
            fields.push((key, map.next_value_seed(&mut *self)?.into_node(self.at)));
        }
        Node::map(self.at, merged(fields))
            .map(Built::One)
            .map_err(|refusal| de::Error::custom(refusal.cause))
    }
}

/// The fields of a map, with those of the maps under `<<` whose keys it lacks.
fn merged(mut fields: Vec<Field>) -> Vec<Field> {
    let Some(place) = fields.iter().position(|(key, _)| key == "<<") else { return fields };
    let (key, value) = fields.remove(place);
    let mut keys: FxHashSet<String> = fields.iter().map(|(key, _)| key.clone()).collect();
    let maps = if let NodeKind::List(maps) = value.kind { maps } else { vec![value] };
    for map in maps {
        match map.kind {
            NodeKind::Map(more) => {
                fields.extend(more.into_iter().filter(|(key, _)| keys.insert(key.clone())))
            }
            _ => fields.push((key.clone(), map)),
        }
    }
    fields
}
