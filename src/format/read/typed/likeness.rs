//! How much a line that the grammar does not cover looks like data, which must never be skipped.

use super::label::RowLabel;
use super::line::{Prose, cells, counts_up, is_ellipsis, point};
use crate::format::read::hint::{is_map_name, words_of};
use crate::format::read::refusal::{Parsed, quoted};
use itertools::Itertools;

/// Whether a line below a list of permutations may be one more.
pub(super) fn may_be_permutation(line: &Prose, is_after_blank: bool) -> bool {
    let is_unbalanced = line.text.matches('(').count() != line.text.matches(')').count();
    match likeness(line.text.trim()) {
        Likeness::Data => true,
        Likeness::Doubtful => !is_after_blank && line.text.contains(['(', '[']),
        Likeness::Title | Likeness::Row => !is_after_blank && is_unbalanced,
    }
}

pub(super) fn refuse<T>(line: &Prose) -> Parsed<T> {
    line.at.fail(format!(
        "expected a cycle such as (1 2), a row of numbers or a title, found {}, which may be data; \
         if it is not, put # before it",
        quoted(line.text.trim())
    ))
}

/// How much a line that the grammar did not cover looks like data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    Title,
    /// One such line is a title, as `Solution (4, 13)` is. Two in a row are a table.
    Doubtful,
    Data,
    /// A damaged or shortened row of numbers.
    Row,
}

/// Whether a line that was not understood can be skipped as a title, or may be data that would be lost.
pub(super) fn likeness(line: &str) -> Likeness {
    let text = &without_point_set(line);
    let (words, all_cells) = (words_of(text), cells(text).collect_vec());
    let has = |choices: &[&str]| words.iter().any(|word| choices.contains(&word.as_str()));
    let is_number =
        |cell: &str| cell.parse::<f64>().is_ok() && cell.contains(|c: char| c.is_ascii_digit());
    let numbers = all_cells.iter().filter(|cell| is_number(cell)).count();
    let is_shortened = all_cells.iter().any(|cell| is_ellipsis(cell)) && words.is_empty();
    let groups = bracketed_groups(text);
    if is_shortened || numbers > 1 && 2 * numbers > all_cells.len() && !text.contains('(') {
        return Likeness::Row;
    }
    let names_map = words.iter().any(|word| is_map_name(word));
    let defines_map = words.first().is_some_and(|word| is_map_name(word))
        && text
            .split_once('=')
            .is_some_and(|(_, value)| value.contains(|c: char| c.is_ascii_digit() || c == '+'));
    let is_identity = has(&["id", "identity"])
        && (names_map
            || words.len() <= 2 && !text.contains('=')
            || has(&["other", "others", "remaining", "rest"]));
    let runs = all_cells.split(|cell| point(cell).is_none());
    let has_permutation = runs
        .into_iter()
        .any(|run| run.len() > 2 && counts_up(run.iter().filter_map(|cell| point(cell)).sorted()));
    let is_short = |cell: &&str| {
        cell.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').chars().count() <= 1
    };
    if defines_map
        || is_identity
        || has_permutation
        || text.starts_with('^')
        || has_nested_numbers(text)
        || equates_numbered_symbol(text)
        || groups.contains(&Likeness::Data)
        || groups.len() > 1
    {
        Likeness::Data
    } else if !groups.is_empty() || all_cells.len() > 1 && all_cells.iter().all(is_short) {
        Likeness::Doubtful
    } else {
        Likeness::Title
    }
}

/// The line without its `{1, 2, 3, 4}` or `{1, ..., n}`.
fn without_point_set(line: &str) -> String {
    let set = line.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?)));
    match set {
        Some((before, (inside, after)))
            if counts_up(cells(inside).map_while(point)) && !names_numbered_map(before) =>
        {
            format!("{before}{after}")
        }
        _ => line.into(),
    }
}

fn names_numbered_map(text: &str) -> bool {
    text.split([' ', '=']).filter_map(RowLabel::parse).any(|label| label.is_numbered_map())
}

/// Whether the text says what `σ_3` or `f_3` is.
pub(super) fn equates_numbered_symbol(text: &str) -> bool {
    let left = text.split('=').next().unwrap_or(text).trim();
    let is_symbol = RowLabel::parse(left)
        .is_some_and(|label| label.index.is_some() && label.letter.chars().count() == 1);
    let numbers =
        text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).count();
    let is_statement = ["=", "->", " - ", " is ", " sends ", " maps ", " swaps "]
        .iter()
        .any(|sign| text.contains(sign));
    text.contains('=') && is_symbol || names_numbered_map(text) && (is_statement || numbers > 2)
}

/// Whether a number stands just inside two brackets that follow no name, unlike R's `x[[1]]`.
pub(super) fn has_nested_numbers(text: &str) -> bool {
    let bytes = text.bytes().filter(|&byte| byte != b' ').collect_vec();
    bytes.windows(4).any(|window| match window {
        [b'[', b'[' | b'(', b'0'..=b'9', next]
        | [b'{', b'{', b'0'..=b'9', next]
        | [b'(', b'(', b'0'..=b'9', next] => *next != b']',
        _ => false,
    })
}

/// How much like a cycle or a row each pair of brackets is, for those that are at all.
fn bracketed_groups(text: &str) -> Vec<Likeness> {
    let group = |(start, bracket): (usize, &str)| {
        let (before, rest) = (text[..start].trim_end(), &text[start + 1..]);
        let end = rest.find([')', ']', '(', '[']);
        let inside = &rest[..end.unwrap_or(rest.len())];
        let items = cells(inside).collect_vec();
        let has_numbers =
            items.first().is_some_and(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        let are_numbers = has_numbers && items.iter().all(|cell| cell.parse::<u64>().is_ok());
        let are_letters =
            items.iter().all(|cell| cell.chars().count() == 1) && !inside.contains(',');
        let is_value = bracket == "(" && before.ends_with(['=', ':', ')', '-', '>']);
        let is_first = bracket == "(" && before.is_empty();
        match items.len() {
            _ if are_numbers && is_value
                || has_numbers && is_first && (items.len() > 1 || inside.len() > 1) =>
            {
                Some(Likeness::Data)
            }
            0 | 1 => None,
            _ if bracket == "(" && (are_letters || are_numbers && !inside.contains(',')) => {
                Some(Likeness::Data)
            }
            _ => are_numbers.then_some(Likeness::Doubtful),
        }
    };
    text.match_indices(['(', '[']).filter_map(group).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_is_what_cannot_be_data() {
        for title in [
            "Solutions with r^2 = id on X = {1, 2, 3, 4}",
            "r(x, y) = (σ_x(y), τ_y(x))",
            "Table 2 of Smith (2019), size 4",
            "The rows are σ_1, ..., σ_4",
            "4×4 Matrix{Int64}:",
        ] {
            assert_eq!(likeness(title), Likeness::Title, "{title}");
        }
        for data in [
            "σ_3 = σ_1",
            "σ_a = (a b c)",
            "σ_x(y) = y + 1",
            "σ_1^2 = (1 2)",
            "f_3 = unit",
            "the others are the identity",
            "and then (1 2) twice",
            "r(1, 1) = (2, 3)",
            "the first row is 2 1 3 as you can see here",
            "^T",
        ] {
            assert_eq!(likeness(data), Likeness::Data, "{data}");
        }
    }
}
