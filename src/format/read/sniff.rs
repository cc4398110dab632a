//! Telling the syntax of a text from its start.

use super::csv::CsvRecords;
use super::event::Event;
use super::refusal::Parsed;
use super::scanner::Scanner;
use super::statements::{Statements, assignment_length};
use super::token::{after_space, is_word_byte, skip_space};
use super::typed::TypedTables;
use super::yaml::{YamlDocuments, split_key};

/// The parser for a file.
pub(super) enum Syntax {
    Statements(Statements),
    Yaml(YamlDocuments),
    Csv(CsvRecords),
    Typed(TypedTables),
}

impl Syntax {
    pub fn of(scanner: &mut Scanner) -> Parsed<Self> {
        if let Some(offset) = memchr::memchr(0, scanner.ahead()) {
            return scanner.position_after(offset).fail("this is not text: it has a zero byte");
        }
        // Comments may go on for longer than the look ahead.
        if scanner.ahead().len() > 1 << 16 && after_space(scanner.ahead()).len() < 1 << 10 {
            skip_space(scanner);
        }
        let start = after_space(scanner.ahead());
        Ok(if is_statement(start) && !is_flow_yaml(start) {
            Self::Statements(Statements::default())
        } else if is_flow_yaml(start) || is_yaml(start) {
            Self::Yaml(YamlDocuments::default())
        } else if let Some(records) = CsvRecords::at_heading(scanner) {
            Self::Csv(records)
        } else {
            Self::Typed(TypedTables::default())
        })
    }

    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        match self {
            Self::Statements(parser) => parser.next(scanner),
            Self::Yaml(parser) => parser.next(scanner),
            Self::Csv(parser) => parser.next(scanner),
            Self::Typed(parser) => Ok(parser.next(scanner)?.map(Event::Grid)),
        }
    }
}

/// Whether JSON or GAP starts here. Typed tables may have rows in brackets, or `σ_1 = (1 2)`.
fn is_statement(text: &[u8]) -> bool {
    if let Some(length) = assignment_length(text) {
        let value = after_space(&text[length..]);
        let is_gap = text[..length].ends_with(b":=");
        return is_value(value) || is_gap && !matches!(value, [b'(' | b'[', ..]);
    }
    is_value(text)
}

fn is_value(text: &[u8]) -> bool {
    let name = text.iter().take_while(|&&byte| is_word_byte(byte)).count();
    match (&text[..name], after_space(&text[name..])) {
        (b"", [b'[', inside @ ..]) => !after_space(inside).first().is_some_and(u8::is_ascii_digit),
        (b"", rest) => rest.starts_with(b"{") || rest.starts_with(b"<A "),
        (b"gap", [b'>', ..]) | (b"return", _) | (b"rec" | b"YB" | b"CycleSet", [b'(', ..]) => true,
        // Some other call, unless it is a title such as `σ(x, y)`.
        ([b'A'..=b'Z', ..], _) => {
            let line = text.split(|&byte| byte == b'\n').next().unwrap_or(text).trim_ascii_end();
            text[name..].strip_prefix(b"(").is_some_and(|arguments| {
                line.ends_with(b";")
                    || matches!(after_space(arguments), [b'[' | b'"' | b'A'..=b'Z', ..] | [])
            })
        }
        _ => false,
    }
}

/// Whether a map in braces starts here whose first key has no quotes, which JSON's would have.
fn is_flow_yaml(text: &[u8]) -> bool {
    let text = text.strip_prefix(b"[").map_or(text, after_space);
    let key = text.strip_prefix(b"{").map(after_space);
    key.is_some_and(|key| {
        key.first().is_some_and(u8::is_ascii_alphabetic) && split_key(key).is_some()
    })
}

/// Whether this is YAML, and not a typed table under a title such as `sigma:`.
fn is_yaml(text: &[u8]) -> bool {
    let is_item = |text: &[u8]| matches!(text, [b'-', b' ' | b'\n', ..]);
    if text.starts_with(b"%YAML")
        || matches!(text, [b'-', b'-', b'-', b' ' | b'\n', ..])
        || is_item(text)
    {
        return true;
    }
    let line_starts = std::iter::once(0).chain(memchr::memchr_iter(b'\n', text).map(|end| end + 1));
    let mut fields = line_starts.filter_map(|start| split_key(text[start..].trim_ascii_start()));
    split_key(text).is_some()
        && fields.any(|(key, value)| match after_space(value) {
            _ if matches!(key, b"format" | b"complete_for" | b"parameters" | b"set" | b"label") => {
                true
            }
            [b'[', inside @ ..] => matches!(after_space(inside), [b'[' | b'{', ..]),
            value => is_item(value) || matches!(value, [b'&' | b'*' | b'!', b'!'..=b'~', ..]),
        })
}
