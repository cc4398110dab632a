//! The small parts of a value that need no state: what a bracket opens, commas, numbers, ranges.

use super::limits::MAX_DIGITS;
use super::node::{Node, Row, point};
use super::refusal::{Parsed, Position, quoted};
use super::scanner::Scanner;
use super::token::{after_space, is_word_byte, marked_integer, skip_space, unexpected, word};
use crate::algebra::Point;

pub(super) fn opens_cycle(text: &[u8]) -> bool {
    matches!(after_space(&text[1..]), [b'0'..=b'9' | b'-' | b')', ..] | [])
}

/// Whether a brace starts here that holds keys, where Mathematica's holds a list.
pub(super) fn opens_record(text: &[u8]) -> bool {
    let Some(inside) = text.strip_prefix(b"{").map(after_space) else { return false };
    let key = inside.iter().take_while(|&&byte| is_word_byte(byte)).count();
    matches!(inside, [b'"' | b'\'' | b'}', ..] | [])
        || after_space(&inside[key..]).starts_with(b":")
}

/// Consumes the `{` of a record or `rec(` if it comes next, and returns what will close it.
pub(super) fn open_map(scanner: &mut Scanner) -> Option<u8> {
    let ahead = scanner.ahead();
    if opens_record(ahead) {
        scanner.advance(1);
        return Some(b'}');
    }
    let rest = ahead.strip_prefix(b"rec")?.trim_ascii_start().strip_prefix(b"(")?;
    let length = ahead.len() - rest.len();
    scanner.advance(length);
    Some(b')')
}

/// Moves to the next item of a list and says true, or past `close` and says false. A comma may
/// follow the last item.
#[inline]
pub(super) fn next_item(scanner: &mut Scanner, close: u8, is_first: bool) -> Parsed<bool> {
    let mut next = skip_space(scanner);
    if !is_first && next != Some(close) {
        match next {
            Some(b',') => scanner.advance(1),
            // Python's arrays print their rows with no comma between them.
            Some(b'[') if close == b']' => {}
            _ => return unexpected(scanner, &format!("\",\" or \"{}\"", close as char)),
        }
        next = skip_space(scanner);
    }
    if next == Some(close) {
        scanner.advance(1);
    }
    Ok(next != Some(close))
}

/// `[first .. last]` or `[first, second .. last]`.
pub(super) fn range(start: &[Node], last: &Node) -> Parsed<Row> {
    let bound = |node| point(node).map(i32::from);
    let (first, step) = match start {
        [first] => (bound(first)?, 1),
        [first, second] => (bound(first)?, bound(second)? - bound(first)?),
        _ => return last.at.fail("a range has one or two numbers before \"..\""),
    };
    let span = bound(last)? - first;
    if step == 0 || span % step != 0 {
        return last.at.fail(format!("a range in steps of {step} from {first} does not end here"));
    }
    let numbers: Vec<_> = (0..=span / step).map(|index| (first + index * step) as Point).collect();
    Ok(Row::images(&numbers, if step > 0 { last.at } else { start[0].at }))
}

/// A number whose first word has been read. One that is no integer stays text.
pub(super) fn number(scanner: &mut Scanner, at: Position, mut text: String) -> Parsed<Node> {
    if scanner.peek() == Some(b'.') && !matches!(scanner.ahead(), [_, b'.' | b'\\', ..]) {
        scanner.advance(1);
        text = format!("{text}.{}", word(scanner)?);
    }
    if text.ends_with(['e', 'E'])
        && let Some(sign) = ["+", "-"].into_iter().find(|sign| scanner.eat(sign))
    {
        text = format!("{text}{sign}{}", word(scanner)?);
    }
    if text.len() > MAX_DIGITS {
        return at.fail(format!("the number has more than the limit of {MAX_DIGITS} digits"));
    }
    match (marked_integer(&text), text.parse::<f64>()) {
        (Some(integer), _) => Ok(Node::scalar(at, integer)),
        (None, Ok(_)) => Ok(Node::scalar(at, text)),
        (None, Err(_)) => at.fail(format!("{} is not a number", quoted(&text))),
    }
}
