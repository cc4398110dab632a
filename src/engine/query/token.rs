//! The words and signs of a condition.

use super::abelian::group_at_start;
use super::constants::is_fingerprint;
use itertools::Itertools;
use num_bigint::BigInt;

/// Where something stands in the condition, in characters from 0: its start and its end.
pub type TextSpan = (usize, usize);

/// What is wrong with a condition, and where.
#[derive(Debug)]
pub struct Mistake(pub TextSpan, pub String);

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(BigInt),
    /// What stands in quotes, a label, an abelian group, or a fingerprint that has a letter.
    Text(String),
    Word(String),
    /// An operator or a bracket, in the spelling of [`SIGNS`].
    Sign(&'static str),
    End,
}

/// Each spelling with the sign that it stands for, the longer spellings first.
const SIGNS: [(&str, &str); 30] = [
    ("==", "="),
    ("!=", "!="),
    ("<>", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("&&", "and"),
    ("||", "or"),
    ("..", ".."),
    (".", "."),
    ("**", "^"),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("−", "-"),
    ("×", "*"),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
    ("!", "not"),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("%", "%"),
    ("^", "^"),
    ("(", "("),
    (")", ")"),
    ("[", "["),
    ("]", "]"),
    (",", ","),
];
const SIGN_WORDS: [&str; 7] = ["and", "or", "not", "in", "mod", "for", "if"];

/// The tokens, and last [`Token::End`].
pub fn tokens(text: &str) -> Result<Vec<(Token, TextSpan)>, Mistake> {
    let (mut tokens, mut rest, mut start) = (Vec::new(), text, 0);
    let words = text.split(|c| !is_in_name(c)).filter(|word| !word.is_empty()).tuple_windows();
    let variables =
        words.filter(|(word, _)| word.eq_ignore_ascii_case("for")).map(|(_, next)| next);
    let variables = variables.filter(|name| name.starts_with(char::is_alphabetic)).collect_vec();
    while let Some(first) = rest.chars().next() {
        // A variable or a parameter may look like something else, as `c/2` and `c2` look like groups.
        let name = rest.split(|c| !is_in_name(c)).next().unwrap_or(rest);
        let follows_dot = matches!(tokens.last(), Some((Token::Sign("."), _)));
        let is_name = !name.is_empty() && follows_dot || variables.contains(&name);
        let (token, bytes) = match first.is_whitespace() {
            true => (None, first.len_utf8()),
            false if is_name => (Some(Token::Word(name.into())), name.len()),
            false => next_token(rest, first)
                .map(|(token, bytes)| (Some(token), bytes))
                .map_err(|cause| Mistake((start, start + 1), cause))?,
        };
        let end = start + rest[..bytes].chars().count();
        tokens.extend(token.map(|token| (token, (start, end))));
        (rest, start) = (&rest[bytes..], end);
    }
    tokens.push((Token::End, (start, start + 1)));
    Ok(tokens)
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The token at the start, and its length in bytes.
fn next_token(text: &str, first: char) -> Result<(Token, usize), String> {
    if matches!(first, '"' | '\'') {
        let (inside, _) = text[1..].split_once(first).ok_or("this quote is never closed")?;
        return Ok((Token::Text(inside.into()), inside.len() + 2));
    }
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    if let Some((_, rest)) = group_at_start(text).filter(|(_, rest)| !rest.starts_with(is_in_word))
    {
        let length = text.len() - rest.len();
        return Ok((Token::Text(text[..length].into()), length));
    }
    if first.is_ascii_alphanumeric() || first == '_' {
        let word = text.split(|c| !is_in_word(c)).next().unwrap_or(text);
        // Only a numeral or a label has dots within it.
        let word =
            word.split(if first.is_ascii_digit() { ".." } else { "." }).next().unwrap_or(word);
        return Ok((word_token(word), word.len()));
    }
    let sign = SIGNS.iter().find(|(spelling, _)| text.starts_with(spelling));
    sign.map(|(spelling, sign)| (Token::Sign(sign), spelling.len()))
        .ok_or_else(|| format!("{first:?} has no meaning in a query"))
}

fn word_token(word: &str) -> Token {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_label = word.split('.').count() == 3 && word.split('.').all(is_number);
    match SIGN_WORDS.iter().find(|sign| sign.eq_ignore_ascii_case(word)) {
        Some(sign) => Token::Sign(sign),
        // In `[1,024]` the zero shows that one number may be meant.
        None if is_number(word) && (word == "0" || !word.starts_with('0')) => {
            Token::Number(word.parse().expect("these are digits"))
        }
        None if is_label || is_fingerprint(word) => Token::Text(word.into()),
        None => Token::Word(word.into()),
    }
}
