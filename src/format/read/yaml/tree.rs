//! A piece of YAML as a tree. This is the one module that uses serde_yaml.

use super::excerpt::{Excerpt, Lifted, MARK};
use crate::format::read::limits::too_many_numbers;
use crate::format::read::limits::{MAX_DEPTH, MAX_NUMBERS, MAX_TEXT_BYTES, MAX_VALUES};
use crate::format::read::limits::{too_deep, too_many_values, too_much_text};
use crate::format::read::node::{Node, NodeKind, Row};
use crate::format::read::refusal::{Parsed, Position, printable};
use crate::format::read::token::integer;
use crate::value::Value;
use itertools::Itertools;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::fmt;

/// A number in a row that was not lifted whole takes far longer, so it counts for this many.
const SLOW_NUMBER_COST: usize = 8;

impl Excerpt {
    pub(super) fn parse(self) -> Parsed<Node> {
        let text = String::from_utf8_lossy(&self.text);
        let lines = self.lines;
        let at = lines[0];
        if text.trim().is_empty() {
            return Ok(Node::scalar(at, Value::Null));
        }
        // The parser takes quadratic time on deep brackets, before the tree could refuse them.
        let step = |depth: usize, byte| match byte {
            b'[' | b'{' => Some(depth + 1).filter(|&depth| depth <= 8 * MAX_DEPTH),
            b']' | b'}' => Some(depth.saturating_sub(1)),
            _ => Some(depth),
        };
        if text.bytes().try_fold(0, step).is_none() {
            return at.fail(too_deep());
        }
        let lifted = self.lifted.into_iter().map(Some).collect();
        let has_aliases = text.contains('&');
        let mut builder =
            Builder { at, lifted, has_aliases, depth: 0, values: 0, numbers: 0, bytes: 0 };
        let parsed = builder.deserialize(serde_yaml::Deserializer::from_str(&text));
        parsed.map(|part| part.into_node(at)).map_err(|error| {
            let place = error.location().map_or(at, |place| {
                let start = lines[(place.line() - 1).min(lines.len() - 1)];
                Position { column: start.column + place.column() - 1, ..start }
            });
            // The message's own positions count within the piece.
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            let cause = cause.rsplit(": ").next().unwrap_or_default();
            let lead =
                if cause.contains("limit") { "" } else { "the YAML is malformed or cut short: " };
            place.refusal(format!("{lead}{}", printable(cause)))
        })
    }
}

/// A value, or several items of the list that is being built.
enum Part {
    One(Node),
    Rows(Vec<Node>),
    Numbers(Row),
}

impl Part {
    fn into_node(self, at: Position) -> Node {
        match self {
            Self::One(node) => node,
            Self::Rows(rows) => Node::list(at, rows),
            Self::Numbers(row) => Node::row(at, row),
        }
    }
}

/// Builds the tree within the limits, which an alias meets each time that it is used.
struct Builder {
    at: Position,
    lifted: Vec<Option<Lifted>>,
    has_aliases: bool,
    depth: usize,
    values: usize,
    numbers: usize,
    bytes: usize,
}

impl Builder {
    fn scalar<E>(&self, value: impl Into<Value>) -> Result<Part, E> {
        Ok(Part::One(Node::scalar(self.at, value)))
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

    /// What the mark with this number stands for.
    fn unmark<E: de::Error>(&mut self, number: &str) -> Result<Lifted, E> {
        let slot = number.parse().ok().and_then(|index: usize| self.lifted.get_mut(index));
        let lifted =
            slot.and_then(|slot| if self.has_aliases { slot.clone() } else { slot.take() });
        let lifted = lifted.ok_or_else(|| E::custom("the character U+10FFFD is reserved"))?;
        match &lifted {
            Lifted::Row(_, row) | Lifted::Numbers(row) => self.charge(0, row.numbers.len(), 0)?,
            Lifted::Rows(rows) => {
                self.charge(rows.len(), rows.iter().map(|(_, row)| row.numbers.len()).sum(), 0)?;
            }
        }
        Ok(lifted)
    }

    /// Puts back what only looked like rows, and was part of a text.
    fn restore<E: de::Error>(&mut self, text: &str) -> Result<String, E> {
        let mut restored = String::new();
        for (index, part) in text.split(MARK).enumerate() {
            let list = |row: &Row| format!("[{}]", row.numbers.iter().join(", "));
            let original = match (index % 2 == 1).then(|| self.unmark(part)).transpose()? {
                None => part.into(),
                Some(Lifted::Row(_, row)) => list(&row),
                Some(Lifted::Rows(rows)) => rows.iter().map(|(_, row)| list(row)).join("\n- "),
                Some(Lifted::Numbers(row)) => row.numbers.iter().join("\n- "),
            };
            self.charge(0, 0, original.len())?;
            restored.push_str(&original);
        }
        Ok(restored)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Builder {
    type Value = Part;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Part, D::Error> {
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

impl<'de> Visitor<'de> for &mut Builder {
    type Value = Part;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("plain data with no tag")
    }

    fn visit_unit<E>(self) -> Result<Part, E> {
        self.scalar(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Part, E> {
        self.scalar(Value::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Part, E> {
        self.scalar(truth)
    }

    fn visit_i64<E>(self, number: i64) -> Result<Part, E> {
        self.scalar(number)
    }

    fn visit_u64<E>(self, number: u64) -> Result<Part, E> {
        self.scalar(number)
    }

    fn visit_u128<E>(self, number: u128) -> Result<Part, E> {
        self.scalar(number)
    }

    /// A long integer without quotes arrives here rounded, and must not pass for an integer.
    fn visit_f64<E>(self, number: f64) -> Result<Part, E> {
        let text = format!("{number:?}");
        self.scalar(integer(&text).map_or(Value::Text(text), Value::Integer))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Part, E> {
        let number = text.strip_prefix(MARK).and_then(|rest| rest.strip_suffix(MARK));
        let Some(number) = number.filter(|number| !number.contains(MARK)) else {
            let text = self.restore(text)?;
            return self.scalar(text);
        };
        Ok(match self.unmark(number)? {
            Lifted::Row(at, row) => Part::One(Node::row(at, row)),
            Lifted::Rows(rows) => {
                Part::Rows(rows.into_iter().map(|(at, row)| Node::row(at, row)).collect())
            }
            Lifted::Numbers(row) => Part::Numbers(row),
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Part, A::Error> {
        let (mut items, values_before) = (Vec::new(), self.values);
        while let Some(part) = sequence.next_element_seed(&mut *self)? {
            match part {
                Part::One(node) => items.push(node),
                Part::Rows(rows) => items.extend(rows),
                Part::Numbers(row) => {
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
        Ok(Part::One(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Part, A::Error> {
        let mut fields = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            self.charge(0, 0, key.len())?;
            fields.push((key, map.next_value_seed(&mut *self)?.into_node(self.at)));
        }
        Node::map(self.at, fields)
            .map(Part::One)
            .map_err(|refusal| de::Error::custom(refusal.cause))
    }
}
