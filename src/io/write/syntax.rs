//! Values as JSON, YAML or GAP text.

use crate::algebra::Point;
use crate::algebra::table::{MAX_SIZE, Table};
use crate::io::Format;
use crate::io::cell::{generators, in_cycles};
use crate::value::{Fields, NOT_COMPUTED, Value};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::LazyLock;

/// Larger integers do not survive a parser that reads them as doubles.
const EXACT_BITS: u64 = 53;

/// Words that YAML 1.1 or GAP would not take for a key.
const RESERVED: &str = "y n yes no on off true false null and atomic break continue do elif else \
    end fi for function if in local mod not od or readonly readwrite rec repeat return then until \
    while quit assert info isbound trynextmethod unbind";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Json,
    /// JSON on one line, with no spaces in its tables.
    JsonLine,
    Yaml,
    Gap,
}

impl Dialect {
    pub fn of(format: Format) -> Self {
        match format {
            Format::Json => Self::Json,
            Format::Yaml => Self::Yaml,
            Format::Gap => Self::Gap,
            _ => Self::JsonLine,
        }
    }
}

/// A value as one line of JSON.
pub fn to_json(value: &Value) -> String {
    let mut text = Text::new(Dialect::JsonLine);
    text.inline(value);
    String::from_utf8_lossy(&text.bytes).into_owned()
}

/// A key and its value on one line, as a record in this format has them.
pub fn to_assignment(format: Format, key: &str, value: &Value) -> String {
    let mut text = Text::new(Dialect::of(format));
    text.key(key);
    text.raw(" ");
    text.inline(value);
    String::from_utf8_lossy(&text.bytes).into_owned()
}

/// Text being written in one dialect.
pub(super) struct Text {
    dialect: Dialect,
    pub bytes: Vec<u8>,
}

impl Text {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, bytes: Vec::new() }
    }

    pub fn raw(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    pub fn new_line(&mut self, indent: usize) {
        self.bytes.push(b'\n');
        self.bytes.resize(self.bytes.len() + indent, b' ');
    }

    /// What opens and what closes a map.
    pub fn map_brackets(&self) -> [&'static str; 2] {
        if self.dialect == Dialect::Gap { ["rec(", ")"] } else { ["{", "}"] }
    }

    /// Writes a key and the sign after it, without the space before the value.
    pub fn key(&mut self, key: &str) {
        let is_word = key.starts_with(|c: char| c.is_ascii_alphabetic())
            && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_plain = || is_word && !RESERVED.split(' ').any(|w| w.eq_ignore_ascii_case(key));
        match self.dialect {
            Dialect::Yaml | Dialect::Gap if is_plain() => self.raw(key),
            Dialect::Gap => {
                self.raw("(");
                self.string(key);
                self.raw(")");
            }
            _ => self.string(key),
        }
        self.raw(if self.dialect == Dialect::Gap { " :=" } else { ":" });
    }

    fn string(&mut self, text: &str) {
        self.raw("\"");
        for character in text.chars() {
            let mut buffer = [0; 4];
            let encoded = character.encode_utf8(&mut buffer);
            // YAML forbids these, or takes them for line breaks.
            let is_special = character.is_control()
                || matches!(
                    character,
                    '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
                );
            match character {
                '"' | '\\' => self.bytes.extend([b'\\', character as u8]),
                _ if !is_special => self.raw(encoded),
                _ if self.dialect == Dialect::Gap => {
                    encoded.bytes().for_each(|byte| self.raw(&format!("\\{byte:03o}")));
                }
                _ => self.raw(&format!("\\u{:04x}", character as u32)),
            }
        }
        self.raw("\"");
    }

    fn separated<T>(
        &mut self,
        [open, close]: [&str; 2],
        separator: &str,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        self.raw(open);
        for (index, item) in items.into_iter().enumerate() {
            self.raw(if index == 0 { "" } else { separator });
            write(self, item);
        }
        self.raw(close);
    }

    /// Writes a value on one line.
    pub fn inline(&mut self, value: &Value) {
        let is_gap = self.dialect == Dialect::Gap;
        match value {
            Value::Null => self.raw(if is_gap { "fail" } else { "null" }),
            Value::NotComputed => self.string(NOT_COMPUTED),
            Value::Bool(truth) => self.raw(&truth.to_string()),
            Value::Integer(integer) if is_gap || integer.bits() <= EXACT_BITS => {
                self.raw(&integer.to_string());
            }
            Value::Integer(integer) => self.string(&integer.to_string()),
            Value::Decimal(digits) => self.raw(digits),
            Value::Text(text) => self.string(text),
            Value::List(items) => self.separated(["[", "]"], ", ", items, Self::inline),
            Value::Map(fields) => self.inline_map(fields),
            Value::Points(points) => self.points(points),
            Value::Table(table) => {
                let write = self.row_writer(table);
                self.separated(["[", "]"], ",", table.rows(), write);
            }
        }
    }

    pub fn inline_map(&mut self, fields: &Fields) {
        self.separated(self.map_brackets(), ", ", fields.iter(), |text, (key, value)| {
            text.key(key);
            text.after_key(key, value);
        });
    }

    /// Writes a field's value on the line of its key. GAP gets generators as its `Group` takes them:
    /// as permutations, and at least one.
    fn after_key(&mut self, key: &str, value: &Value) {
        self.raw(" ");
        match (self.dialect == Dialect::Gap).then(|| generators(key, value)).flatten() {
            Some(none) if none.is_empty() => self.raw("[()]"),
            Some(all) => self.separated(["[", "]"], ", ", all, |text, images| {
                text.raw(&in_cycles(images, 1, ","))
            }),
            None => self.inline(value),
        }
    }

    /// Writes fields, one to a line. The first continues the current line; the others get `indent`.
    pub fn field_lines(&mut self, fields: &Fields, indent: usize) {
        for (index, (key, value)) in fields.iter().enumerate() {
            if index > 0 {
                self.raw(if self.dialect == Dialect::Yaml { "" } else { "," });
                self.new_line(indent);
            }
            self.key(key);
            match value {
                Value::Table(table) => self.table_lines(table, indent),
                Value::Map(fields) if needs_lines(value) => {
                    if self.dialect == Dialect::Yaml {
                        self.new_line(indent + 2);
                        self.field_lines(fields, indent + 2);
                    } else {
                        self.raw(" ");
                        self.map_lines(fields, indent);
                    }
                }
                Value::List(items) if needs_lines(value) => {
                    self.list_lines(items, indent, |text, item| match item {
                        Value::Map(fields) => text.map_lines(fields, indent + 2),
                        _ => text.inline(item),
                    });
                }
                _ => self.after_key(key, value),
            }
        }
    }

    /// Writes a map that starts here, at the column `indent` in YAML, with one field to a line.
    pub fn map_lines(&mut self, fields: &Fields, indent: usize) {
        if fields.is_empty() || self.dialect == Dialect::JsonLine {
            self.inline_map(fields);
        } else if self.dialect == Dialect::Yaml {
            self.field_lines(fields, indent);
        } else {
            let [open, close] = self.map_brackets();
            self.raw(open);
            self.new_line(indent + 2);
            self.field_lines(fields, indent + 2);
            self.new_line(indent);
            self.raw(close);
        }
    }

    fn table_lines(&mut self, table: &Table, indent: usize) {
        let write = self.row_writer(table);
        self.list_lines(table.rows(), indent, write);
    }

    fn list_lines<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        indent: usize,
        mut write: impl FnMut(&mut Self, T),
    ) {
        if self.dialect == Dialect::Yaml {
            for item in items {
                self.new_line(indent);
                self.raw("- ");
                write(self, item);
            }
        } else {
            self.separated([" [", ""], ",", items, |text, item| {
                text.new_line(indent + 2);
                write(text, item);
            });
            self.new_line(indent);
            self.raw("]");
        }
    }

    /// Makes room for a table, and returns what writes its rows. Most of them have been written
    /// before, and are copied.
    fn row_writer<'a>(&mut self, table: &'a Table) -> impl FnMut(&mut Self, &'a [Point]) + use<'a> {
        let size = table.size();
        self.bytes.reserve(size * (size * (size.ilog10() as usize + 3) + 16));
        let mut latest: FxHashMap<&[Point], Range<usize>> =
            FxHashMap::with_capacity_and_hasher(size, Default::default());
        move |text, row| {
            let (start, place) = (text.bytes.len(), latest.entry(row).or_default());
            if place.start == place.end {
                text.points(row);
            } else {
                text.bytes.extend_from_within(place.clone());
            }
            *place = start..text.bytes.len();
        }
    }

    /// Writes a list of points. Tables are nearly all of a catalogue, so each numeral is looked up with
    /// its separator, and copied as one word.
    fn points(&mut self, points: &[Point]) {
        static NUMERALS: LazyLock<Vec<[u8; 8]>> = LazyLock::new(|| {
            let numeral = |number: usize| {
                let (text, mut word) = (format!("{number}, "), [0; 8]);
                word[..text.len()].copy_from_slice(text.as_bytes());
                word[7] = text.len() as u8;
                word
            };
            (0..=MAX_SIZE).map(numeral).collect()
        });
        let numerals = &NUMERALS[usize::from(self.dialect == Dialect::Gap)..];
        let unspaced = usize::from(self.dialect == Dialect::JsonLine);
        self.raw("[");
        let mut end = self.bytes.len();
        self.bytes.resize(end + 6 * points.len() + 8, 0);
        let bytes = self.bytes.as_mut_slice();
        for &point in points {
            let word = &numerals[point as usize];
            bytes[end..end + 8].copy_from_slice(word);
            end += word[7] as usize - unspaced;
        }
        self.bytes.truncate(if points.is_empty() { end } else { end + unspaced - 2 });
        self.raw("]");
    }
}

/// Whether a value holds a table or is too long to be read on one line.
fn needs_lines(value: &Value) -> bool {
    const LONGEST_INLINE: usize = 72;
    let is_long = || to_json(value).chars().count() > LONGEST_INLINE;
    match value {
        Value::Table(_) => true,
        Value::Map(fields) => fields.iter().any(|(_, inner)| needs_lines(inner)) || is_long(),
        Value::List(items) => {
            items.iter().any(|item| matches!(item, Value::Map(_) | Value::Text(_))) && is_long()
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;
    use num_bigint::BigUint;

    fn inline(dialect: Dialect, value: impl Into<Value>) -> String {
        let mut text = Text::new(dialect);
        text.inline(&value.into());
        String::from_utf8(text.bytes).unwrap()
    }

    #[test]
    fn integers_that_a_double_would_round_are_strings() {
        let limit = BigUint::from(1u64 << 53);
        assert_eq!(inline(Dialect::Json, &limit - 1u8), "9007199254740991");
        assert_eq!(inline(Dialect::Yaml, limit.clone()), "\"9007199254740992\"");
        assert_eq!(inline(Dialect::Gap, limit), "9007199254740992");
    }

    #[test]
    fn text_cannot_leave_its_quotes() {
        let fields = || Fields::new().with("end", "\");\nQUIT;\\").with("n", 1);
        assert_eq!(
            inline(Dialect::Gap, fields()),
            r#"rec(("end") := "\");\012QUIT;\\", ("n") := 1)"#
        );
        assert_eq!(inline(Dialect::Yaml, fields()), r#"{"end": "\");\u000aQUIT;\\", "n": 1}"#);
    }

    #[test]
    fn looked_up_numerals_agree_with_plain_formatting() {
        for length in [0, 1, 11, MAX_SIZE] {
            let points = || Value::Points(crate::algebra::points(length).collect());
            let plain = |base, comma| format!("[{}]", (base..length + base).join(comma));
            assert_eq!(inline(Dialect::Yaml, points()), plain(0, ", "));
            assert_eq!(inline(Dialect::JsonLine, points()), plain(0, ","));
            assert_eq!(inline(Dialect::Gap, points()), plain(1, ", "));
        }
    }

    #[test]
    fn copied_rows_agree_with_plain_formatting() {
        let table = Table::from_fn(12, |x, y| (x * x + y) % 12);
        let plain = table.rows().map(|row| format!("[{}]", row.iter().join(","))).join(",");
        let mut text = Text::new(Dialect::JsonLine);
        text.inline(&table.into());
        assert_eq!(text.bytes, format!("[{plain}]").as_bytes());
    }
}
