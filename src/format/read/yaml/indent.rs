//! What the start of a line shows of the shape of a YAML document.

use crate::format::read::node::is_list_key;
use crate::format::read::scanner::Scanner;
use crate::format::read::token::{after_space, is_word_byte};

/// Markdown puts this around a document.
pub(super) const FENCE: &[u8] = b"```";

/// A one-word key at the start of the text, and all that follows its colon.
pub(in crate::format::read) fn split_key(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let is_key_byte = |byte: u8| is_word_byte(byte) || b"\"'- ".contains(&byte);
    let (key, rest) =
        text.split_at(text.iter().take(80).take_while(|&&byte| is_key_byte(byte)).count());
    let value = rest
        .strip_prefix(b":")
        .filter(|value| value.first().is_none_or(u8::is_ascii_whitespace))?;
    let key = match key.trim_ascii_end() {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner,
        key => key,
    };
    Some((key, value))
}

pub(super) fn indentation(line: &[u8]) -> usize {
    line.iter().take_while(|&&byte| byte == b' ').count()
}

pub(super) fn is_blank(line: &[u8]) -> bool {
    line.iter().find(|byte| !b" \t".contains(byte)).is_none_or(|byte| b"#\n".contains(byte))
}

pub(super) fn skip_blank_lines(scanner: &mut Scanner) {
    while scanner.peek().is_some() && is_blank(scanner.ahead()) {
        scanner.skip_while(|byte| byte != b'\n');
        scanner.eat("\n");
    }
}

pub(super) fn ends_document(line: &[u8]) -> bool {
    line.starts_with(FENCE)
        || (line.starts_with(b"---") || line.starts_with(b"..."))
            && line.get(3).is_none_or(u8::is_ascii_whitespace)
}

/// The indentation of the line, if it starts an item of a list.
pub(super) fn item_indent(line: &[u8]) -> Option<usize> {
    let indent = indentation(line);
    matches!(line[indent..], [b'-', b' ' | b'\n', ..] | [b'-']).then_some(indent)
}

/// Whether an item is a row of numbers, so that its list is one matrix.
pub(super) fn is_row(item: &[u8]) -> bool {
    let mut item = after_space(item);
    if item.starts_with(b"&") {
        item = after_space(&item[item.iter().take_while(|byte| byte.is_ascii_graphic()).count()..]);
    }
    matches!(item, [b'[' | b'-', rest @ ..] if after_space(rest).first().is_some_and(u8::is_ascii_digit))
}

/// Whether the line is the key of a list of records, whose items are on the lines below.
pub(super) fn opens_list(line: &[u8], indent: usize) -> bool {
    indentation(line) == indent
        && split_key(&line[indent..]).is_some_and(|(key, value)| {
            str::from_utf8(key).is_ok_and(is_list_key)
                && is_blank(value)
                && !after_space(value).starts_with(b"[")
        })
}
