//! One line of a table as people type or export it.

use crate::algebra::{Point, UNSET};
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::Row;
use crate::format::read::refusal::{Parsed, Position, quoted};
use crate::format::read::token::integer;

pub(super) enum Line {
    /// Nothing, or only separators: it may end a table.
    Blank,
    /// A rule, such as `---+---`.
    Rule,
    Comment(String),
    /// A title, or a row of named points.
    Words(Words),
    Data(Data),
}

/// A row of numbers, or a permutation in cycles.
#[derive(Clone)]
pub(super) struct Data {
    pub at: Position,
    /// What stands before it: `σ_1`, or both of `σ_1 = σ_2 =`.
    pub labels: Vec<String>,
    pub row: Row,
    /// The same cycles with each digit as a point, as in `(12)(34)`.
    pub by_digits: Option<Row>,
}

pub(super) struct Words {
    pub at: Position,
    pub text: String,
}

impl Words {
    pub fn cells(&self) -> Vec<&str> {
        cells(&self.text).map(|(_, cell)| cell).collect()
    }

    /// Fails at the first cell after the label that `is_point` refuses.
    pub fn refuse<T>(&self, is_point: impl Fn(&str) -> bool, expected: &str) -> Parsed<T> {
        let mut bad = cells(&self.text).filter(|(_, cell)| !is_point(cell));
        let (first, second) = (bad.next(), bad.next());
        match second.filter(|_| first.is_some_and(|(offset, _)| offset == 0)).or(first) {
            Some((offset, cell)) => place(self.at, &self.text, offset)
                .fail(format!("expected {expected}, found {}", quoted(cell))),
            None => {
                self.at.fail(format!("expected a row of the table, found {}", quoted(&self.text)))
            }
        }
    }

    pub fn refuse_as_row<T>(&self) -> Parsed<T> {
        let expected =
            format!("a point, which is a whole number from 0 to the limit of {MAX_SIZE}");
        self.refuse(|cell| point(cell).is_some(), &expected)
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;|&\"'[]{}\u{feff}\u{200b}\u{1a}│“”".contains(character)
}

/// The cells and their offsets. LaTeX's commands and line ends are no cells, nor is punctuation.
fn cells(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let parts = text
        .split(is_separator)
        .map(|cell| cell.trim_end_matches("\\hline").trim_end_matches('\\'));
    let cells =
        parts.map(|cell| cell.trim_matches(['$', ':'])).filter(|cell| !matches!(*cell, "" | "="));
    cells.map(move |cell| (cell.as_ptr() as usize - text.as_ptr() as usize, cell))
}

fn place(start: Position, text: &str, offset: usize) -> Position {
    Position { column: start.column + text[..offset].chars().count(), ..start }
}

fn point(cell: &str) -> Option<Point> {
    let number = cell.parse().ok().or_else(|| Point::try_from(integer(cell)?).ok())?;
    (number as usize <= MAX_SIZE).then_some(number)
}

/// The number in a label such as `σ_12`, `x₁₂` or `row 12`.
pub(super) fn label_number(label: &str) -> Option<Point> {
    let digit =
        |c: char| c.to_digit(10).or(('₀'..='₉').contains(&c).then(|| c as u32 - '₀' as u32));
    let mut digits = label.chars().skip_while(|&c| digit(c).is_none()).map_while(digit).peekable();
    digits.peek()?;
    digits.try_fold(0 as Point, |sum, digit| sum.checked_mul(10)?.checked_add(digit as Point))
}

impl Line {
    pub fn parse(at: Position, bytes: &[u8]) -> Parsed<Self> {
        match only_numbers(at, bytes) {
            Some(row) => Ok(Self::Data(Data { at, labels: Vec::new(), row, by_digits: None })),
            None => Self::parse_any(at, &String::from_utf8_lossy(bytes)),
        }
    }

    fn parse_any(at: Position, whole: &str) -> Parsed<Self> {
        let comment = ["#", "%", "//", "```"].iter().filter_map(|sign| whole.find(sign)).min();
        let text = &whole[..comment.unwrap_or(whole.len())];
        let is_ruler = |c: char| is_separator(c) || "-=_+:─┼━—".contains(c);
        if text.trim().trim_end_matches("\\hline").is_empty() && text.contains("\\hline") {
            return Ok(Self::Rule);
        } else if text.chars().all(is_separator) {
            return Ok(comment.map_or(Self::Blank, |start| Self::Comment(whole[start..].into())));
        } else if text.chars().all(is_ruler) && text.trim_matches(is_separator) != "+" {
            return Ok(Self::Rule);
        }
        let body_start = text.rfind(['=', ':']).map_or(0, |sign| sign + 1);
        let labels =
            text[..body_start].split(['=', ':']).map(|label| label.trim_matches(is_separator));
        let labels: Vec<String> =
            labels.filter(|label| !label.is_empty()).map(String::from).collect();
        let data = match cycles(at, text, body_start, labels.clone())? {
            Some(data) => Some(data),
            None => numbers(at, text, body_start, labels),
        };
        let words = Words { at, text: text.into() };
        match data {
            Some(data) if data.labels.iter().any(|label| holds_numbers(label)) => {
                at.fail("the line has more than one permutation or row; put each on its own line")
            }
            Some(data) => Ok(Self::Data(data)),
            // A damaged row must not pass for a title.
            None if is_mostly_numbers(&text[body_start..]) => words.refuse_as_row(),
            None => Ok(Self::Words(words)),
        }
    }
}

/// The fast path: small numbers between blanks, commas or semicolons.
fn only_numbers(at: Position, bytes: &[u8]) -> Option<Row> {
    let mut numbers = Vec::with_capacity(bytes.len() / 2 + 1);
    let (mut index, mut largest, mut largest_at) = (0, 0, at);
    while let Some(&byte) = bytes.get(index) {
        let (start, mut value) = (index, 0);
        while let Some(digit @ b'0'..=b'9') = bytes.get(index).filter(|_| value <= MAX_SIZE) {
            value = value * 10 + usize::from(digit - b'0');
            index += 1;
        }
        if index == start {
            if !matches!(byte, b' ' | b'\t' | b',' | b';') {
                return None;
            }
            index += 1;
            continue;
        }
        if value > largest {
            (largest, largest_at.column) = (value, at.column + start);
        }
        numbers.push(value as Point);
    }
    (largest <= MAX_SIZE && !numbers.is_empty()).then(|| Row::images(&numbers, largest_at))
}

fn numbers(at: Position, text: &str, start: usize, mut labels: Vec<String>) -> Option<Data> {
    let mut cells = cells(&text[start..]).peekable();
    if labels.is_empty() {
        let is_label =
            |(_, cell): &(usize, &str)| cell.parse::<f64>().is_err() && !cell.starts_with('(');
        labels.extend(cells.next_if(is_label).map(|(_, label)| label.into()));
    }
    let (mut numbers, mut largest, mut largest_offset) = (Vec::new(), 0, 0);
    for (offset, cell) in cells {
        let number = point(cell)?;
        if number > largest {
            (largest, largest_offset) = (number, start + offset);
        }
        numbers.push(number);
    }
    // `Table 1` and `n = 4` are titles.
    let row = Row::images(&numbers, place(at, text, largest_offset));
    (numbers.len() > usize::from(!labels.is_empty())).then_some(Data {
        at,
        labels,
        row,
        by_digits: None,
    })
}

fn cycles(at: Position, text: &str, start: usize, mut labels: Vec<String>) -> Parsed<Option<Data>> {
    let mut body = text[start..].trim_matches(|c| is_separator(c) || "$.\\".contains(c));
    if labels.is_empty()
        && let Some((label, rest)) = body.split_once(is_separator)
        && !label.contains('(')
        && label_number(label).is_some()
    {
        labels.push(label.into());
        body = rest.trim_start_matches(is_separator);
    }
    let is_identity = ["id", "identity", "e", "\\id", "\\mathrm{id", "\\operatorname{id"]
        .iter()
        .any(|name| body.eq_ignore_ascii_case(name));
    let opens_cycle =
        |rest: &str| rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == ')');
    if !is_identity && !body.strip_prefix('(').is_some_and(opens_cycle) {
        return Ok(None);
    }
    let body_at = place(at, text, body.as_ptr() as usize - text.as_ptr() as usize);
    let (mut whole, mut digits) = (Vec::new(), Vec::new());
    let (mut is_compact, mut rest) = (true, if is_identity { "" } else { body });
    while !rest.is_empty() {
        let Some((cycle, after)) = rest.strip_prefix('(').and_then(|inside| inside.split_once(')'))
        else {
            return body_at.fail(format!("expected a cycle in ( ), found {}", quoted(rest)));
        };
        for (index, (_, cell)) in cells(cycle).enumerate() {
            let is_digits = cell.bytes().all(|byte| byte.is_ascii_digit());
            is_compact &= index == 0;
            // A number past every table's range is refused once the size is known.
            match point(cell).or((cell.len() <= 10 && is_compact).then_some(UNSET - 1)) {
                Some(number) if is_digits => whole.push(number),
                _ => {
                    return body_at.fail(format!(
                        "expected a point up to the limit of {MAX_SIZE} in the cycle, found {}",
                        quoted(cell)
                    ));
                }
            }
            digits.extend(cell.bytes().map(|digit| Point::from(digit - b'0')));
        }
        whole.push(UNSET);
        digits.push(UNSET);
        rest = after.trim_start();
    }
    let by_digits = (is_compact && digits.len() <= 20).then(|| Row::cycles(&digits, body_at));
    Ok(Some(Data { at, labels, row: Row::cycles(&whole, body_at), by_digits }))
}

/// Whether what was taken for a label has a row or a cycle in it.
fn holds_numbers(label: &str) -> bool {
    label.starts_with('(') || cells(label).filter(|(_, cell)| point(cell).is_some()).count() > 1
}

fn is_mostly_numbers(text: &str) -> bool {
    let is_number = |cell: &str| cell.replace('−', "-").parse::<f64>().is_ok();
    let numbers = cells(text).filter(|(_, cell)| is_number(cell)).count();
    numbers > 1 && 2 * numbers > cells(text).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_path_agrees_with_the_general_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut rows = 0;
        for _ in 0..5000 {
            let text: String = (0..rng.usize(..14))
                .map(|_| char::from(*rng.choice(b"0189  ,;\t").unwrap()))
                .collect();
            let slow = match Line::parse_any(Position::START, &text) {
                Ok(Line::Data(data)) => Some(data.row),
                _ => None,
            };
            let fast = only_numbers(Position::START, text.as_bytes());
            rows += usize::from(fast.is_some());
            let parts = |row: Row| (row.numbers, row.largest_at);
            assert_eq!(fast.map(parts), slow.map(parts), "{text:?}");
        }
        assert!(rows > 1000);
    }
}
