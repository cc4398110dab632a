//! The values in a typed line: a row of numbers, the identity, or a product of cycles.

use super::label::RowLabel;
use super::line::{Data, cells, is_separator, offset, point};
use crate::algebra::{Point, UNSET};
use crate::format::read::node::Row;
use crate::format::read::refusal::Position;
use crate::format::read::symbols::Respelled;

/// Words that join the parts of a sentence, and say nothing.
const CONNECTIVES: [&str; 7] = ["and", "with", "where", "let", "while", "then", "put"];

/// The text after the punctuation and the connectives at its start.
pub(super) fn after_connectives(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c| is_separator(c) || c == '•');
        match text.split_once(' ') {
            Some((word, rest))
                if CONNECTIVES.contains(&word.to_lowercase().as_str())
                    || ["-", "*", "."].contains(&word)
                        && !rest
                            .trim_start()
                            .starts_with(|c: char| c.is_ascii_digit() || c == '.') =>
            {
                text = rest
            }
            _ => return text,
        }
    }
}

/// Each method takes a slice of the respelled line.
pub(super) struct Grammar<'a> {
    pub at: Position,
    pub respelled: &'a Respelled,
}

impl Grammar<'_> {
    pub fn place(&self, slice: &str) -> Position {
        let before = self.respelled.columns[offset(&self.respelled.text, slice)];
        Position { column: self.at.column + before as usize, ..self.at }
    }

    pub fn whole_value(&self, text: &str, label: Option<&RowLabel>) -> Option<Data> {
        let (data, rest) = self.value(text, label)?;
        rest.chars().all(|c| is_separator(c) || c == '\\').then_some(data)
    }

    /// The row or the permutations at the start of the text, and the text after them.
    pub fn value<'t>(&self, text: &'t str, label: Option<&RowLabel>) -> Option<(Data, &'t str)> {
        if let Some((mut data, mut rest)) = self.permutation(text) {
            while let Some((next, after)) = self.permutation(after_connectives(rest)) {
                data.beside.push(next);
                rest = after;
            }
            return Some((
                data,
                rest.strip_prefix('.').filter(|rest| !rest.starts_with('.')).unwrap_or(rest),
            ));
        }
        let (mut numbers, mut largest, mut largest_at, mut rest) =
            (Vec::new(), 0, self.place(text), text);
        for cell in cells(text) {
            let Some(number) = point(cell) else { break };
            if number > largest {
                (largest, largest_at) = (number, self.place(cell));
            }
            numbers.push(number);
            rest = &text[offset(text, cell) + cell.len()..];
        }
        let row = match (&numbers[..], label) {
            ([1], Some(label)) if label.is_numbered_map() => Row::cycles(&[UNSET], largest_at),
            // `n = 4` is a title.
            ([], _) | ([_], Some(_)) => return None,
            _ => Row::images(&numbers, largest_at),
        };
        Some((Data::new(self.place(text), row), rest))
    }

    /// The identity or the product of cycles at the start of the text, and the text after it.
    fn permutation<'t>(&self, text: &'t str) -> Option<(Data, &'t str)> {
        let text = text.trim_start_matches(is_separator);
        let at = self.place(text);
        if let Some(rest) = after_identity(text) {
            return Some((Data::new(at, Row::cycles(&[UNSET], at)), rest));
        }
        let mut rest = text.strip_prefix("Permutation").unwrap_or(text);
        let (mut whole, mut digits, mut is_compact) = (Vec::new(), Vec::new(), true);
        while let Some(inside) =
            rest.trim_start_matches([' ', '\t', '*', '∘', '·']).strip_prefix('(')
        {
            let (cycle, after) = inside.split_once(')')?;
            for (index, cell) in cells(cycle).enumerate() {
                is_compact &= index == 0;
                cell.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;
                // A number past every table's range is refused once the size is known.
                whole.push(point(cell).or((is_compact && cell.len() <= 10).then_some(UNSET - 1))?);
                digits.extend(cell.bytes().map(|digit| Point::from(digit - b'0')));
            }
            whole.push(UNSET);
            digits.push(UNSET);
            rest = after;
        }
        // An inverse sign on a product might belong to its last cycle alone.
        if let Some(after) = rest
            .strip_prefix("^-1")
            .filter(|_| whole.iter().filter(|&&number| number == UNSET).count() == 1)
        {
            for numbers in [&mut whole, &mut digits] {
                numbers.reverse();
                numbers.push(UNSET);
            }
            rest = after;
        }
        let by_digits = (is_compact && digits.len() <= 20).then(|| Row::cycles(&digits, at));
        (!whole.is_empty())
            .then(|| (Data { by_digits, ..Data::new(at, Row::cycles(&whole, at)) }, rest))
    }
}

/// The text after `id`, `Id($)`, `id_X` or `e`.
fn after_identity(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    ["id", "identity", "e"].iter().any(|name| word.eq_ignore_ascii_case(name)).then_some(())?;
    let rest = rest.trim_start_matches('}');
    match rest.chars().next() {
        // `e_1` and `e a b` belong to tables of named points.
        _ if word.len() == 1 => {
            rest.trim_start().chars().next().is_none_or(|c| ",;.&|".contains(c)).then_some(rest)
        }
        Some('_') => Some(rest[1..].trim_start_matches(char::is_alphanumeric)),
        Some('(') => rest
            .split_once(')')
            .filter(|(group, _)| !group.contains([',', ' ']))
            .map(|(_, after)| after),
        _ => Some(rest),
    }
}
