//! Plain data, which every format can hold.

use crate::algebra::Point;
use crate::algebra::table::Table;
use num_bigint::{BigInt, BigUint};

/// How [`Value::NotComputed`] is written.
pub const NOT_COMPUTED: &str = "not computed";

/// The value of an invariant, or of a field of a record or a report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// None: the value does not exist. It is `null`, an empty cell, or GAP's `fail`.
    Null,
    /// The value may exist, but finding it would take too long. Every format writes it as
    /// the text "not computed".
    NotComputed,
    /// Yes or no.
    Bool(bool),
    /// An integer. YAML and JSON get a string from 2⁵³ on, where their parsers start to round.
    Integer(BigInt),
    /// A number with a decimal point, as a user's file has it under a key of their own.
    Decimal(String),
    /// Text.
    Text(String),
    /// Values in order.
    List(Vec<Value>),
    /// Values by name.
    Map(Fields),
    /// Points, such as the images of a map: written from 0, and from 1 for GAP.
    Points(Vec<Point>),
    /// A table of points, written one row to a line.
    #[doc(hidden)]
    Table(Table),
}

impl Value {
    /// Whether it does not exist. What is not computed is not none.
    pub fn is_none(&self) -> bool {
        *self == Self::Null
    }

    /// The members of a list, or the value itself.
    pub(crate) fn one_or_many(&self) -> &[Self] {
        match self {
            Self::List(values) => values,
            _ => std::slice::from_ref(self),
        }
    }

    /// The integer, also where it was written as a string of digits.
    pub fn as_integer(&self) -> Option<BigInt> {
        match self {
            Self::Integer(integer) => Some(integer.clone()),
            Self::Text(text) if !text.contains(['_', '+']) => text.parse().ok(),
            _ => None,
        }
    }

    /// The text, if it is one.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Whether both say the same in a file, where a large integer is a string.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integer(number), value) | (value, Self::Integer(number)) => {
                value.as_integer().as_ref() == Some(number)
            }
            (Self::List(ours), Self::List(theirs)) => {
                ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.agrees_with(b))
            }
            (Self::Points(points), list @ Self::List(_))
            | (list @ Self::List(_), Self::Points(points)) => {
                points.iter().copied().collect::<Self>().agrees_with(list)
            }
            (Self::Map(ours), Self::Map(theirs)) => ours.agrees_with(theirs),
            _ => self == other,
        }
    }
}

macro_rules! value_from {
    ($variant:ident: $($source:ty),*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Self::$variant(source.into())
            }
        }
    )*};
}

value_from!(Integer: u8, u16, u32, u64, u128, usize, i32, i64, BigUint, BigInt);
value_from!(Text: &str, String);
value_from!(Bool: bool);
value_from!(Map: Fields);
value_from!(Table: Table);

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

/// A value of a known type that may not exist, or may not be computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known<T> {
    Is(T),
    None,
    NotComputed,
}

impl<T> Known<T> {
    /// A value that always exists, so that `None` means that it is not computed.
    pub fn computed(value: Option<T>) -> Self {
        value.map_or(Self::NotComputed, Self::Is)
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Known<U> {
        match self {
            Self::Is(value) => Known::Is(change(value)),
            Self::None => Known::None,
            Self::NotComputed => Known::NotComputed,
        }
    }

    /// The value, where it does not matter why there is none.
    pub fn value(self) -> Option<T> {
        if let Self::Is(value) = self { Some(value) } else { None }
    }

    pub fn written(self) -> Known<String>
    where
        T: ToString,
    {
        self.map(|value| value.to_string())
    }
}

impl<T> From<Option<T>> for Known<T> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Self::Is)
    }
}

impl<T: Into<Value>> From<Known<T>> for Value {
    fn from(known: Known<T>) -> Self {
        match known {
            Known::Is(value) => value.into(),
            Known::None => Self::Null,
            Known::NotComputed => Self::NotComputed,
        }
    }
}

/// Named values, in the order in which they are written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fields(Vec<(String, Value)>);

impl Fields {
    /// No fields.
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// Appends a field.
    pub(crate) fn push(&mut self, key: impl Into<String>, value: impl Into<Value>) {
        self.0.push((key.into(), value.into()));
    }

    /// These fields and one more.
    pub(crate) fn with(mut self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        self.push(key, value);
        self
    }

    /// These fields and, if its value is known, one more.
    pub(crate) fn with_known(
        self,
        key: impl Into<String>,
        value: Option<impl Into<Value>>,
    ) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    /// These fields and then the others.
    pub(crate) fn and(mut self, others: Self) -> Self {
        self.0.extend(others.0);
        self
    }

    /// Those of these fields whose keys the others lack, and then the others.
    pub(crate) fn overridden_by(mut self, others: Self) -> Self {
        self.0.retain(|(key, _)| others.get(key).is_none());
        self.and(others)
    }

    /// The value of a field.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    /// The value of a field, unless that is null.
    pub(crate) fn get_known(&self, key: &str) -> Option<&Value> {
        self.get(key).filter(|value| **value != Value::Null)
    }

    /// The fields in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Whether there are no fields.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// These fields, unless there are none.
    pub(crate) fn non_empty(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }

    /// Whether both have the same keys, in any order, and their values agree.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        self.0.len() == other.0.len()
            && self.iter().all(|(key, ours)| other.get(key).is_some_and(|v| v.agrees_with(ours)))
    }
}

impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Fields {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(fields: I) -> Self {
        Self(fields.into_iter().map(|(key, value)| (key.into(), value.into())).collect())
    }
}

/// The start of a text for a message, with … if it has more than this many characters.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    text.char_indices().nth(characters).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}
