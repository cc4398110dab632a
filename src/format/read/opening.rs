//! What the start of a line shows: a prompt, or a value in brackets that may run over many lines.

use super::hint::{is_map_name, words_of};
use super::programs::{is_constructor, is_wrapper};
use super::punctuation::opens_record;
use super::token::{after_space, is_word_byte};

/// The prompts of GAP, Sage, Python, IPython, Mathematica, Julia, Octave, MATLAB, and last that of
/// R, Magma and Maple. `#` is a number.
const PROMPTS: [&str; 12] = [
    "gap>",
    "brk>",
    "sage:",
    ">>>",
    "In [#]:",
    "In [ ]:",
    "In[#]:=",
    "julia>",
    "octave:#>",
    "octave>",
    ">>",
    ">",
];

/// What IPython and Mathematica put before a result.
const RESULT_MARKS: [&str; 5] =
    ["Out[#]:", "Out[#]=", "Out[#]//MatrixForm=", "Out[#]//TableForm=", "Out[#]//InputForm="];

/// The length of the prompt at the start of the text.
pub(super) fn prompt_length(text: &[u8]) -> Option<usize> {
    PROMPTS.iter().find_map(|pattern| matched_length(text, pattern))
}

pub(super) fn result_mark_length(text: &[u8]) -> Option<usize> {
    RESULT_MARKS.iter().find_map(|pattern| matched_length(text, pattern))
}

fn matched_length(text: &[u8], pattern: &str) -> Option<usize> {
    pattern.bytes().try_fold(0, |length, byte| match byte {
        b'#' => {
            Some(length + text[length..].iter().take_while(|byte| byte.is_ascii_digit()).count())
        }
        _ => (text.get(length) == Some(&byte)).then_some(length + 1),
    })
}

fn split_name(text: &[u8]) -> (&str, &[u8]) {
    let (name, rest) =
        text.split_at(text.iter().take_while(|&&byte| is_word_byte(byte) || byte == b'.').count());
    (str::from_utf8(name).unwrap_or_default(), rest)
}

fn first_line(text: &[u8]) -> &[u8] {
    text[..memchr::memchr(b'\n', text).unwrap_or(text.len())].trim_ascii_end()
}

fn contains(text: &[u8], part: &str) -> bool {
    memchr::memmem::find(text, part.as_bytes()).is_some()
}

/// The length of `name :=`, `name[4].field[1] :=`, `name =` or `name <-` at the start of the text.
pub(super) fn assignment_length(text: &[u8]) -> Option<usize> {
    let name = text.iter().take_while(|&&byte| is_word_byte(byte)).count();
    let mut rest = &text[name..];
    while let [b'[' | b'.', ..] = rest {
        let is_part = |&&byte: &&u8| is_word_byte(byte) || b"[]. ".contains(&byte);
        rest = &rest[rest.iter().take_while(is_part).count()..];
    }
    rest = after_space(rest);
    let value = [":=", "=", "<-"].iter().find_map(|sign| rest.strip_prefix(sign.as_bytes()))?;
    (name > 0).then_some(text.len() - value.len())
}

/// How many brackets open before the first thing in them, and the text from there.
fn opening_depth(mut text: &[u8]) -> (usize, &[u8]) {
    let mut depth = 0;
    while matches!(text, [b'[' | b'(' | b'{', ..]) && depth < 4 && !opens_record(text) {
        (depth, text) = (depth + 1, after_space(&text[1..]));
    }
    (depth, text)
}

/// Whether a list starts here whose items are entries, so that it may be very long.
pub(super) fn opens_list_of_entries(text: &[u8]) -> bool {
    let (depth, first) = opening_depth(text);
    text.starts_with(b"[")
        && (depth > 2
            || !first.first().is_some_and(u8::is_ascii_digit) && {
                let (name, rest) = split_name(first);
                let wraps_matrix = is_wrapper(name) && opening_depth(rest).0 > 2;
                opens_record(first) || name == "rec" || is_constructor(name) || wraps_matrix
            })
}

/// Whether a statement starts here, and not a line of a typed table such as `σ_1 = [2, 1]`.
pub(super) fn starts_statement(text: &[u8], is_command: bool) -> bool {
    let (target, value) = text.split_at(assignment_length(text).unwrap_or(0));
    let value = if target.is_empty() { value } else { after_space(value) };
    let (name, rest) = split_name(value);
    if target.is_empty() && name.starts_with(|first: char| first.is_ascii_digit()) {
        return false;
    }
    let line = first_line(value);
    let is_call = matches!(rest, [b'(' | b'[', ..] | [b' ', b'(', ..]);
    if is_command && ["->", " for "].iter().any(|sign| contains(line, sign)) {
        return false;
    } else if name.is_empty() && opens_table(value)
        || is_call && (name == "rec" || is_constructor(name))
    {
        return true;
    } else if is_call && is_wrapper(name) {
        let has_list =
            ["[", "{", "c("].iter().any(|bracket| contains(&line[name.len() + 1..], bracket));
        let is_open = matches!(line.last(), Some(b'(' | b'[' | b'{' | b','));
        if is_open || (has_list || rest[0] == b'[') && line.iter().any(u8::is_ascii_digit) {
            return true;
        }
    }
    let is_row_label = target.iter().any(u8::is_ascii_digit)
        && words_of(&String::from_utf8_lossy(target)).iter().any(|word| is_map_name(word));
    if is_command || is_row_label || name.eq_ignore_ascii_case("id") {
        return false;
    }
    // Code that gives no table must not pass for a title.
    let is_gap = target.ends_with(b":=");
    match (name.as_bytes(), rest) {
        (b"", [b'[', inside @ ..]) => {
            (!target.is_empty() || line.ends_with(b";"))
                && after_space(inside).first().is_some_and(u8::is_ascii_alphabetic)
        }
        (b"", [b'(', ..]) => false,
        (b"return", _) => true,
        ([b'A'..=b'Z', ..], [b'(', arguments @ ..]) if !is_gap => {
            line.ends_with(b";")
                || matches!(after_space(arguments), [b'[' | b'"' | b'A'..=b'Z', ..] | [])
        }
        _ => is_gap,
    }
}

/// Whether the brackets that open here hold more than one row.
fn opens_table(text: &[u8]) -> bool {
    let (depth, first) = opening_depth(text);
    let (name, rest) = split_name(first);
    match first {
        _ if opens_record(first) => !text.starts_with(b"("),
        _ if depth == 0 => false,
        [] | [b'[', ..] => true,
        // SymPy and Maple draw `[     ]` between two rows.
        [b']', ..] => !text.starts_with(b"[   "),
        [b'0'..=b'9', ..] if depth == 1 => {
            let row =
                &first[..first.iter().take_while(|byte| b"0123456789., \t".contains(byte)).count()];
            let numbers = row.split(|byte| b", \t".contains(byte)).filter(|cell| !cell.is_empty());
            text[0] == b'[' && numbers.count() > 1 && first.get(row.len()) == Some(&b';')
        }
        [b'0'..=b'9' | b'-' | b')' | b'"' | b'\'', ..] => depth > 1,
        _ => {
            matches!(rest, [b'(' | b'[', ..])
                && !name.is_empty()
                && (text[0] != b'(' || is_wrapper(name))
                || name == "id" && text[0] == b'['
        }
    }
}

/// Where a matrix in nested brackets starts within a line, after words such as `My table:`.
pub(super) fn table_after_words(text: &[u8]) -> Option<usize> {
    let start = first_line(text).iter().position(|byte| b"[({".contains(byte))?;
    let is_apart = start > 0 && b" \t:=$".contains(&text[start - 1]);
    (is_apart
        && text[start] != b'('
        && opens_table(&text[start..])
        && opening_depth(&text[start..]).1.first().is_some_and(u8::is_ascii_digit))
    .then_some(start)
}

/// Whether this is the `[[2]]` that R prints above an item of a list.
pub(super) fn is_heading_of_r_item(text: &[u8]) -> bool {
    matched_length(text, "[[#]]\n").is_some_and(|length| {
        let next = text[length..].trim_ascii_start();
        next.starts_with(b"[,") || next.starts_with(b"[1] ")
    })
}
