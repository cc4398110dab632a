//! The blanks, words and strings of JSON and GAP. In GAP, a backslash and a line end may fall
//! anywhere, and count for nothing.

use super::limits::{MAX_DIGITS, MAX_TOKEN_BYTES};
use super::refusal::{Parsed, quoted};
use super::scanner::Scanner;
use num_bigint::BigInt;

const CONTINUATION: &str = "\\\n";

/// Whether the rest of the line is a comment, or a Markdown fence that was copied with the text.
pub(super) fn starts_comment(text: &[u8]) -> bool {
    matches!(text, [b'#', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..])
}

/// Skips blanks and comments, and returns the next byte.
#[inline]
pub(super) fn skip_space(scanner: &mut Scanner) -> Option<u8> {
    loop {
        match scanner.peek()? {
            b' ' | b'\t' | b'\n' => scanner.advance(1),
            b'#' | b'/' | b'`' if starts_comment(scanner.ahead()) => {
                scanner.skip_while(|byte| byte != b'\n')
            }
            // The others are a no-break space, and the byte-order mark of an appended file.
            b'\\' | 0xc2 | 0xef
                if [CONTINUATION, "\u{a0}", "\u{feff}"].iter().any(|blank| scanner.eat(blank)) => {}
            b'>' | b'.' | b'+' if skip_continuation_prompt(scanner) => {}
            byte => return Some(byte),
        }
    }
}

/// Skips blanks within a line, and returns the next byte.
pub(super) fn skip_blanks(scanner: &mut Scanner) -> Option<u8> {
    scanner.skip_while(|byte| byte == b' ' || byte == b'\t');
    scanner.peek()
}

/// Skips the prompt that a program shows while a command is unfinished.
#[cold]
fn skip_continuation_prompt(scanner: &mut Scanner) -> bool {
    let is_first = scanner.at().column == 1;
    is_first && scanner.eat(">")
        || scanner.is_in_command
            && (["....:", "...:"].iter().any(|prompt| scanner.eat(prompt))
                || is_first && ["... ", "+ "].iter().any(|prompt| scanner.eat(prompt)))
}

pub(super) const SHORTENED: &str = "the table is shortened with \"...\": print it in full, \
    or have the program save it to a file";

pub(super) const GAP_SUMMARY: &str = "this is GAP's summary of an object, without its tables: \
    print LMatrix and RMatrix of a solution, or MatrixOfCycleSet";

/// The text after the blanks and comments at its start.
pub(super) fn after_space(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text.trim_ascii_start() {
            [b'\\', b'\n', rest @ ..] | [0xc2, 0xa0, rest @ ..] | [b'>', b' ', rest @ ..] => rest,
            rest if starts_comment(rest) => {
                &rest[memchr::memchr(b'\n', rest).unwrap_or(rest.len())..]
            }
            rest => return rest,
        };
    }
}

pub(super) fn expect(scanner: &mut Scanner, symbol: &str) -> Parsed<()> {
    skip_space(scanner);
    for byte in symbol.bytes() {
        scanner.eat(CONTINUATION);
        if scanner.peek() != Some(byte) {
            return unexpected(scanner, &quoted(symbol));
        }
        scanner.advance(1);
    }
    Ok(())
}

pub(super) fn unexpected<T>(scanner: &mut Scanner, expected: &str) -> Parsed<T> {
    let line = scanner.ahead().iter().take(16).take_while(|&&byte| byte != b'\n');
    let found = String::from_utf8_lossy(&line.copied().collect::<Vec<_>>()).into_owned();
    let cause = match scanner.peek() {
        None => format!("the file is cut short: it ends where {expected} should come"),
        Some(b'<') if found.starts_with("<A ") => GAP_SUMMARY.into(),
        Some(_) if ["...", "…", "⋮"].iter().any(|dots| found.starts_with(dots)) => {
            SHORTENED.into()
        }
        Some(_) => format!("expected {expected}, found {}", quoted(&found)),
    };
    scanner.at().fail(cause)
}

pub(super) fn is_word_byte(byte: u8) -> bool {
    // Letters such as σ are welcome; 0xc2 starts the no-break space.
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80 && byte != 0xc2
}

/// Letters, digits and underscores; perhaps none.
pub(super) fn word(scanner: &mut Scanner) -> Parsed<String> {
    let (at, mut bytes) = (scanner.at(), Vec::new());
    while bytes.len() <= MAX_TOKEN_BYTES {
        match scanner.peek() {
            Some(byte) if is_word_byte(byte) => {
                bytes.push(byte);
                scanner.advance(1);
            }
            Some(b'\\') if scanner.eat(CONTINUATION) => {}
            _ => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
        }
    }
    at.fail(format!("the word is longer than the limit of {MAX_TOKEN_BYTES} bytes"))
}

/// The string whose opening quote comes next.
pub(super) fn string(scanner: &mut Scanner) -> Parsed<String> {
    let (at, quote, mut bytes) = (scanner.at(), scanner.peek(), Vec::new());
    scanner.advance(1);
    while bytes.len() <= MAX_TOKEN_BYTES {
        let byte = match scanner.peek() {
            None => return unexpected(scanner, "a closing quote"),
            Some(b'\n') => return at.fail("the string has no closing quote on its line"),
            Some(byte) => byte,
        };
        scanner.advance(1);
        match byte {
            b'\\' => escape(scanner, &mut bytes)?,
            _ if Some(byte) == quote => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
            _ => bytes.push(byte),
        }
    }
    at.fail(format!("the string is longer than the limit of {MAX_TOKEN_BYTES} bytes"))
}

fn escape(scanner: &mut Scanner, bytes: &mut Vec<u8>) -> Parsed<()> {
    let byte = match scanner.peek() {
        None => return unexpected(scanner, "a closing quote"),
        Some(b'0'..=b'3') => {
            bytes.push(digits(scanner, 3, 8)? as u8);
            return Ok(());
        }
        Some(byte) => byte,
    };
    scanner.advance(1);
    match byte {
        b'u' => {
            let mut units = vec![digits(scanner, 4, 16)?];
            if (0xd800..0xdc00).contains(&units[0]) && scanner.eat("\\u") {
                units.push(digits(scanner, 4, 16)?);
            }
            bytes.extend(String::from_utf16_lossy(&units).bytes());
        }
        b'\n' => {}
        b'n' => bytes.push(b'\n'),
        b'r' => bytes.push(b'\r'),
        b't' => bytes.push(b'\t'),
        b'b' => bytes.push(8),
        b'f' => bytes.push(12),
        _ => bytes.push(byte),
    }
    Ok(())
}

fn digits(scanner: &mut Scanner, count: usize, radix: u32) -> Parsed<u16> {
    let text = scanner.ahead().get(..count).and_then(|digits| str::from_utf8(digits).ok());
    let Some(value) = text.and_then(|text| u16::from_str_radix(text, radix).ok()) else {
        return unexpected(scanner, &format!("the {count} digits of an escape"));
    };
    scanner.advance(count);
    Ok(value)
}

/// An integer in digits, or a small one as programs for floating point write it: `2.0`, `2e+00`.
pub(super) fn integer(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if text.len() <= MAX_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse().ok();
    }
    let float: f64 = text.parse().ok()?;
    (float.fract() == 0.0 && float.abs() < 1e15).then(|| BigInt::from(float as i64))
}

/// A number as [`integer`] takes it, or as R and Julia mark their types: `2L`, `0x02`.
pub(super) fn marked_integer(text: &str) -> Option<BigInt> {
    match text.strip_prefix("0x") {
        Some(digits) => u16::from_str_radix(digits, 16).ok().map(BigInt::from),
        None => integer(text.strip_suffix('L').unwrap_or(text)),
    }
}
