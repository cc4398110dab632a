//! Telling the syntax of a text from its start.

use super::csv::CsvRecords;
use super::document::Document;
use super::event::Event;
use super::opening::{prompt_length, starts_statement};
use super::record::label_parts;
use super::refusal::Parsed;
use super::scanner::Scanner;
use super::token::{after_space, skip_space};
use super::yaml::{YamlDocuments, split_key};

/// The parser for a file.
pub(super) enum Syntax {
    Yaml(YamlDocuments),
    Csv(CsvRecords),
    Document(Box<Document>),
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
        let has_prompt = prompt_length(start).is_some();
        Ok(if !has_prompt && (is_flow_yaml(start) || is_yaml(start)) {
            Self::Yaml(YamlDocuments::default())
        } else if !has_prompt
            && !starts_statement(start, false)
            && let Some(records) = CsvRecords::at_heading(scanner)?
        {
            Self::Csv(records)
        } else {
            Self::Document(Box::default())
        })
    }

    /// Whether the file is the column names of a report that has no rows.
    pub fn is_empty_report(&self) -> bool {
        matches!(self, Self::Csv(records) if records.is_report)
    }

    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        match self {
            Self::Yaml(parser) => parser.next(scanner),
            Self::Csv(parser) => parser.next(scanner),
            Self::Document(parser) => parser.next(scanner),
        }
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

/// Whether this is YAML, and not a typed table under a title such as `sigma:` or after a bullet.
fn is_yaml(text: &[u8]) -> bool {
    let is_item = |text: &[u8]| {
        let item = text.iter().take_while(|byte| !b":#[{\n".contains(byte));
        matches!(text, [b'-', b' ' | b'\n', ..])
            && !item.into_iter().any(|byte| b"=(".contains(byte))
    };
    if text.starts_with(b"%YAML")
        || matches!(text, [b'-', b'-', b'-', b' ' | b'\n', ..])
        || is_item(text)
    {
        return true;
    }
    let line_starts = std::iter::once(0).chain(memchr::memchr_iter(b'\n', text).map(|end| end + 1));
    let fields =
        || line_starts.clone().filter_map(|start| split_key(text[start..].trim_ascii_start()));
    let on_its_line = |value: &[u8]| {
        let line = value.split(|&byte| byte == b'\n' || byte == b'#').next().unwrap_or_default();
        String::from_utf8_lossy(line).trim().trim_matches(['"', '\'']).to_owned()
    };
    let has_rows = || {
        line_starts
            .clone()
            .any(|start| matches!(text[start..], [b'0'..=b'9' | b'(' | b'[' | 0x80.., ..]))
    };
    split_key(text).is_some()
        && fields().any(|(key, value)| match (key, after_space(value)) {
            (b"format" | b"complete_for" | b"parameters" | b"formulas", _) => true,
            (b"label", _) => label_parts(&on_its_line(value)).is_some() && !has_rows(),
            (b"sigma" | b"lambda" | b"tau", _)
                if !on_its_line(value).is_empty()
                    && fields().take(100).any(|(key, _)| key == b"set") =>
            {
                true
            }
            // YAML has commas in a row, and indents a value.
            (_, whole @ [b'[', inside @ ..]) => {
                let is_indented = !value[..value.len() - whole.len()].ends_with(b"\n");
                let row = after_space(inside)
                    .split(|byte| b",]".contains(byte))
                    .next()
                    .unwrap_or_default();
                let has_commas = !row
                    .trim_ascii()
                    .windows(3)
                    .any(|w| matches!(w, [b'0'..=b'9' | b'.', b' ', b'0'..=b'9' | b' ']));
                is_indented
                    && !key.contains(&b' ')
                    && (row.starts_with(b"{")
                        || row.starts_with(b"&")
                        || row.starts_with(b"[") && has_commas)
            }
            (_, value) => is_item(value) || matches!(value, [b'&' | b'*' | b'!', b'!'..=b'~', ..]),
        })
}
