//! The grammar of a typed line: labels, and then a row of numbers or a permutation in cycles.
//!
//! One line may hold several of those. Whatever the grammar does not wholly cover is prose.

use super::label::{RowLabel, chain};
use super::line::{Data, Line, Prose, cells, counts_up, is_separator, offset, point};
use super::values::{Grammar, after_connectives};
use crate::algebra::Point;
use crate::format::read::hint::{is_inverse_word, is_map_name, words_of};
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::Row;
use crate::format::read::record::label_parts;
use crate::format::read::refusal::Position;
use crate::format::read::symbols::{ROW_END, Respelled, TABLE_END};
use itertools::Itertools;

/// The fast path: small numbers between blanks, commas or semicolons.
pub(super) fn only_numbers(at: Position, bytes: &[u8]) -> Option<Row> {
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

/// A line's text and its comment. The sign in `Solution #2` starts none.
pub(super) fn split_comment(line: &str) -> (&str, &str) {
    let is_numbering = |start: usize| {
        line[start + 1..].starts_with(|c: char| c.is_ascii_digit())
            && line[..start].trim_end().ends_with(char::is_alphabetic)
            && !line[..start].contains('=')
    };
    let hash =
        line.match_indices('#').map(|(start, _)| start).take(3).find(|&start| !is_numbering(start));
    let others = ["%", "//", "```"].iter().filter_map(|sign| line.find(sign));
    line.split_at(others.chain(hash).min().unwrap_or(line.len()))
}

/// What one line of a file holds.
pub(super) fn parse(at: Position, whole: &str) -> Vec<Line> {
    let (text, comment) = split_comment(whole);
    let respelled = Respelled::of(text);
    let grammar = Grammar { at, respelled: &respelled };
    let mut lines = Vec::new();
    for part in respelled.text.split_inclusive([ROW_END, TABLE_END]) {
        lines.extend(grammar.part(part.trim_end_matches([ROW_END, TABLE_END])));
        lines.extend(part.ends_with(TABLE_END).then_some(Line::Blank));
    }
    if lines.is_empty() {
        lines.push(match comment {
            _ if text.contains('\\') => Line::Rule,
            "" => Line::Blank,
            _ => Line::Comment(comment.into()),
        });
    }
    lines
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(|c| is_separator(c) && !"[]{}'".contains(c))
}

/// The text before each sign such as `=` outside brackets, with that sign; and the text after all.
fn split_at_relations(text: &str) -> (Vec<(&str, &str)>, &str) {
    let (mut heads, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (index, character) in text.char_indices() {
        depth = (depth + usize::from("([".contains(character)))
            .saturating_sub(")]".contains(character).into());
        if index < start || depth > 0 || !"=:-".contains(character) {
            continue;
        }
        let (before, rest) = (&text[start..index], &text[index..]);
        let is_dash = |after: &str| {
            let has_label = before.len() < 100
                && before.trim_end().ends_with(|c: char| c.is_ascii_digit() || ")]".contains(c));
            has_label
                && (after.trim_start().starts_with(['(', 'i', 'I'])
                    || after.starts_with(' ') && before.contains(char::is_alphabetic))
        };
        let sign =
            [":=", "=", ":", "->", "--", "-"].into_iter().find(|sign| rest.starts_with(sign));
        if let Some(sign) =
            sign.filter(|sign| !["--", "-"].contains(sign) || is_dash(&rest[sign.len()..]))
        {
            heads.push((before, sign));
            start = index + sign.len();
        }
    }
    (heads, &text[start..])
}

impl Grammar<'_> {
    fn prose(&self, text: &str) -> Prose {
        Prose { at: self.place(text), text: text.into() }
    }

    /// What a piece of a line holds, up to where LaTeX ends a row.
    fn part(&self, text: &str) -> Vec<Line> {
        let core = text.trim_matches(is_separator);
        let is_ruler = |c: char| is_separator(c) || "-=_+:".contains(c);
        let starts_with_label = cells(text).next().and_then(label_parts);
        if core.is_empty() {
            Vec::new()
        } else if text.chars().all(is_ruler) && core != "+"
            || ["(", ")", ".", ").", "\\"].contains(&core)
        {
            vec![Line::Rule]
        } else if cells(text).all(|cell| label_parts(cell).is_some()) {
            cells(text).map(|cell| Line::Label(self.prose(cell))).collect()
        } else if starts_with_label.is_some_and(|[order, size, _]| order.is_multiple_of(size))
            && !text.contains('(')
        {
            vec![Line::Label(self.prose(text))]
        } else {
            // These are the column headings of R and of pandas.
            let is_heading = text.trim_start().starts_with("[,")
                || text.trim_end().ends_with("  \\") && counts_on(text);
            let lines = if is_heading { None } else { self.equations(text) };
            lines.unwrap_or_else(|| vec![Line::Prose(self.prose(text))])
        }
    }

    /// The rows in a text such as `Take σ_1 = σ_2 = (1 2), σ_3 = id`, or `None` unless all of it is
    /// understood. The text between two signs is the value of the labels before it, if it starts
    /// with one, and then the next label.
    fn equations(&self, text: &str) -> Option<Vec<Line>> {
        let (heads, last) = split_at_relations(text);
        let Some(&(_, last_sign)) = heads.last() else {
            return self.without_relation(text).map(|data| vec![Line::Data(data)]);
        };
        let (mut lines, mut names) = (Vec::new(), Vec::<&str>::new());
        for (index, &(mut head, sign)) in heads.iter().enumerate() {
            if let Some(previous) = names.last()
                && let Some((data, rest)) = self.value(head, RowLabel::parse(previous).as_ref())
            {
                lines.extend(self.labelled(&std::mem::take(&mut names), data, head)?);
                head = rest;
            }
            head = trimmed(after_connectives(head));
            let (words, label) =
                head.split_at(start_of_label(head, sign == ":" && index + 1 < heads.len()));
            if !words.is_empty() {
                names.is_empty().then_some(())?;
                lines.push(Line::Prose(self.prose(words)));
            }
            let listed = label.split(',').map(after_connectives).map(trimmed).collect_vec();
            let is_list = listed.iter().all(|name| {
                name.starts_with("...")
                    || RowLabel::parse(name).is_some_and(|label| label.is_numbered_map())
            });
            names.extend(
                if is_list { listed } else { vec![label] }
                    .into_iter()
                    .filter(|name| !name.is_empty()),
            );
        }
        if last.trim_matches(is_separator).is_empty() {
            let (labels, prose) = (chain(&names)?, self.prose(names.first()?));
            match labels[..] {
                _ if !last_sign.ends_with('=') => return None,
                _ if labels.iter().all(RowLabel::is_numbered_map) => {
                    lines.push(Line::Unfinished(labels, prose))
                }
                [_] if lines.is_empty() => lines.push(Line::Name(prose)),
                _ => return None,
            }
            return Some(lines);
        }
        let data =
            self.whole_value(last, names.last().and_then(|name| RowLabel::parse(name)).as_ref())?;
        lines.extend(self.labelled(&names, data, last)?);
        Some(lines)
    }

    /// A value with its labels. A label that has no number names the table, if a list follows it.
    fn labelled(&self, names: &[&str], mut data: Data, value: &str) -> Option<Vec<Line>> {
        data.labels = chain(names)?;
        let bracket = value.trim_start().chars().next();
        if let [label] = &data.labels[..]
            && label.index.is_none()
        {
            if bracket == Some('{') && counts_up(data.row.numbers.iter().copied()) {
                return None;
            } else if bracket == Some('[') || !data.beside.is_empty() {
                data.labels.clear();
                return Some(vec![Line::Name(self.prose(names[0])), Line::Data(data)]);
            }
        }
        data.at = names.first().map_or(data.at, |name| self.place(name));
        Some(vec![Line::Data(data)])
    }

    /// A value alone, or after a label and a blank.
    fn without_relation(&self, text: &str) -> Option<Data> {
        let at = self.place(text);
        if let Some(data) =
            self.whole_value(text, None).or_else(|| self.whole_value(after_connectives(text), None))
        {
            return Some(Data { at, ..data });
        }
        let text = after_connectives(text);
        let before_cycles = text.find('(').map(|start| text.split_at(start));
        let map_label = before_cycles
            .filter(|(name, _)| RowLabel::parse(name).is_some_and(|label| label.is_numbered_map()));
        let (name, rest) = map_label.or(text.split_once(is_separator))?;
        let (label, data) = (RowLabel::parse(name)?, self.whole_value(rest, None)?);
        let is_label = match data.row.is_cycles {
            true => label.index.is_some() && !name.contains('('),
            false => {
                data.row.numbers.len() > 1
                    && name.parse::<f64>().is_err()
                    && !name.starts_with(['(', '.', '^'])
            }
        };
        is_label.then(|| Data { at, labels: vec![label], ..data })
    }
}

/// Where the label starts in `Example 3. Take σ_1`. All of `Solution 2:` is a title, if labels follow.
fn start_of_label(text: &str, may_be_title: bool) -> usize {
    let words = || text.split(' ').filter(|word| !word.is_empty());
    match words().find(|word| words_of(word).iter().any(|word| is_map_name(word))) {
        Some(_)
            if words_of(text).iter().any(|word| is_inverse_word(word)) && !text.contains("^-") =>
        {
            0
        }
        Some(word) if text[offset(text, word)..].contains(|c: char| c.is_ascii_digit()) => {
            offset(text, word)
        }
        _ if may_be_title => text.len(),
        _ => 0,
    }
}

/// Whether the cells are consecutive numbers.
fn counts_on(text: &str) -> bool {
    cells(text).map(point).tuple_windows().all(|(a, b)| a.is_some() && a.map(|a| a + 1) == b)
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
            let slow = match parse(Position::START, &text).pop() {
                Some(Line::Data(data)) => Some(data.row),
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
