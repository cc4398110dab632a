//! From text to lexemes: the ASCII, Unicode and TeX spellings of a thing all become one.
//!
//! A run of letters is one name if it is a known word or has a `let`, and otherwise a product of
//! its letters, as in `bc`. Digits after a letter are its index, as in `b2`, `b_2` and `b₂`.

use super::limits::{MAX_BITS, MAX_FORMULA_LENGTH};
use crate::value::shortened;
use crate::{Error, Result};
use num_bigint::BigInt;
use std::fmt::Display;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Number(BigInt),
    Name(String),
    /// A sign or a reserved word, in one spelling.
    Mark(&'static str),
    End,
}

pub const LEAST_NON_SQUARE: &str = "the least non-square mod";
pub const ANY_NON_SQUARE: &str = "any non-square mod";

/// Each mark, and then its other spellings. One that begins another comes after it.
const MARKS: &[&[&str]] = &[
    &["^", "**"],
    &["*", "·", "⋅", "×", "∗", r"\cdot", r"\times"],
    &["->", "→", "⟶", r"\to", r"\rightarrow", r"\longrightarrow"],
    &["-", "−", "–"],
    &["..", "…"],
    &["<=", "≤", r"\le", r"\leq"],
    &[">=", "≥", r"\ge", r"\geq"],
    &["!=", "≠", "≢", r"\ne", r"\neq", r"\not\equiv"],
    &["=", "≡", r"\equiv"],
    &[":", r"\colon"],
    &["|", "∣", r"\mid"],
    &["mod", "%", r"\bmod", r"\pmod"],
    &["binomial", "Binomial", "binom"],
    &["⌊", r"\lfloor"],
    &["⌋", r"\rfloor"],
    &[LEAST_NON_SQUARE],
    &[ANY_NON_SQUARE, "every non-square mod", "a non-square mod"],
];

const PLAIN_MARKS: &[&str] = &[
    "+", "/", "_", ",", "<", ">", "(", ")", "{", "}", "[", "]", r"\binom", r"\frac", "floor",
    "primes", "or", "and", "for",
];

const IGNORED: &[&str] = &[
    "$",
    r"\ ",
    r"\,",
    r"\;",
    r"\!",
    r"\allowbreak",
    r"\left",
    r"\right",
    r"\quad",
    r"\qquad",
    r"\notag",
    r"\\",
    "&",
];

const INTEGERS: &[&str] = &["ℤ", r"\mathbb{Z}", r"\Z"];

/// Each Greek letter by its name, and then its other spellings.
const GREEK: &[&[&str]] = &[
    &["eps", "ε", "ϵ", "epsilon", "varepsilon"],
    &["alpha", "α"],
    &["beta", "β"],
    &["gamma", "γ"],
    &["delta", "δ"],
    &["zeta", "ζ"],
    &["theta", "θ"],
    &["kappa", "κ"],
    &["mu", "μ"],
    &["nu", "ν"],
    &["rho", "ρ"],
    &["omega", "ω"],
    &["eta", "η"],
    &["phi", "φ", "ϕ", "varphi"],
    &["Phi", "Φ"],
    &["psi", "ψ"],
    &["Psi", "Ψ"],
    &["Gamma", "Γ"],
];

pub fn is_greek(name: &str) -> bool {
    GREEK.iter().any(|spellings| spellings[0] == name)
}

/// The one spelling of a name, if the text is one: `alpha` for α, and `a1` for a₁.
pub fn parameter_name(text: &str) -> Option<String> {
    match &(KeyedText { key: "let", text }).lexemes(0..text.len(), &|_| true).ok()?[..] {
        [(_, Lexeme::Name(name)), _] => Some(name.clone()),
        _ => None,
    }
}

/// A text under its key, such as "sigma".
#[derive(Clone, Copy)]
pub struct KeyedText<'a> {
    pub key: &'a str,
    pub text: &'a str,
}

impl KeyedText<'_> {
    /// An error at this byte of the text.
    pub fn fault(self, at: usize, cause: impl Display) -> Error {
        let (before, rest) = self.text.split_at(at);
        let place = match rest {
            "" => "at its end".into(),
            _ => format!("at {:?}", shortened(rest, 16)),
        };
        let column = before.chars().count() + 1;
        Error::input(format!("{}, column {column}, {place}: {cause}", self.key))
    }

    pub fn require_length(self) -> Result<()> {
        self.text.char_indices().nth(MAX_FORMULA_LENGTH).map_or(Ok(()), |(at, _)| {
            Err(self.fault(at, format!("the limit is {MAX_FORMULA_LENGTH} characters")))
        })
    }

    /// The lexemes of a part of the text, each with the byte at which it starts. `is_name` knows
    /// the names that have a meaning.
    pub fn lexemes(
        self,
        part: std::ops::Range<usize>,
        is_name: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<(usize, Lexeme)>> {
        let (mut lexemes, mut rest) = (Vec::new(), &self.text[part.clone()]);
        loop {
            rest = rest.trim_start();
            let at = part.end - rest.len();
            if rest.is_empty() {
                lexemes.push((at, Lexeme::End));
                return Ok(lexemes);
            }
            let found = next(&mut rest, is_name).map_err(|cause| self.fault(at, cause))?;
            lexemes.extend(found.into_iter().map(|(offset, lexeme)| (at + offset, lexeme)));
        }
    }
}

/// Takes the next few lexemes, each with its distance from the first.
fn next(rest: &mut &str, is_name: &dyn Fn(&str) -> bool) -> Result<Vec<(usize, Lexeme)>, String> {
    let here = |lexemes: &[Lexeme]| Ok(lexemes.iter().map(|one| (0, one.clone())).collect());
    let mark = Lexeme::Mark;
    if take_any(rest, IGNORED) {
        return here(&[]);
    }
    if take_any(rest, INTEGERS) {
        return here(&[mark("Z")]);
    }
    if take_any(rest, &["∈", r"\in"]) {
        return here(&[mark("in")]);
    }
    if take_any(rest, &["=="]) {
        return here(&[mark("=")]);
    }
    let mut marks = MARKS.iter().copied().chain(PLAIN_MARKS.chunks(1));
    if let Some(spellings) = marks.find(|spellings| take_any(rest, spellings)) {
        return here(&[mark(spellings[0])]);
    }
    if let Some(digits) = take_digits(rest, "0123456789") {
        return here(&[number(&digits)?]);
    }
    if let Some(digits) = take_digits(rest, "₀₁₂₃₄₅₆₇₈₉") {
        return here(&[mark("_"), number(&digits)?]);
    }
    let is_negative = take_any(rest, &["⁻"]);
    match take_digits(rest, "⁰¹²³⁴⁵⁶⁷⁸⁹") {
        Some(digits) if is_negative => here(&[mark("^"), mark("-"), number(&digits)?]),
        Some(digits) => here(&[mark("^"), number(&digits)?]),
        None if is_negative => Err("a raised minus needs raised digits".into()),
        None => names(rest, is_name),
    }
}

fn names(rest: &mut &str, is_name: &dyn Fn(&str) -> bool) -> Result<Vec<(usize, Lexeme)>, String> {
    let is_command = take_any(rest, &["\\"]);
    let name = |name: &str, rest: &mut &str| Lexeme::Name(name.to_owned() + &take_index(rest));
    if let Some(spellings) = GREEK.iter().find(|spellings| take_any(rest, spellings)) {
        return Ok(vec![(0, name(spellings[0], rest))]);
    }
    let (word, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
    if is_command || word.is_empty() {
        return Err("this is no part of a formula".into());
    }
    *rest = after;
    let mut after_index = after;
    if word.len() > 1 && is_name(&(word.to_owned() + &take_index(&mut after_index))) {
        return Ok(vec![(0, name(word, rest))]);
    }
    let letters = (0..word.len()).map(|offset| (offset, &word[offset..=offset]));
    let is_strange = |letter: &str| !"bcpC".contains(letter) && !is_name(letter);
    let strange = letters.clone().filter(|(_, letter)| is_strange(letter)).count();
    // Letters before a bracket are a product, as in ap(b + c), unless they look like a function.
    let is_call = (word == "ln" || word.starts_with('f'))
        && word.len() > 1
        && is_strange(&word[..1])
        && !word.ends_with('C')
        && after.trim_start().starts_with(['(', '[', '{']);
    if is_call || (word.len() > 2 && strange > 1 && !word.contains('Z')) {
        return Err(format!("the word {word} is not known; if it is a product, write it with *"));
    }
    let lexeme = |(offset, letter)| match (letter, offset + 1 == word.len()) {
        ("Z", _) => (offset, Lexeme::Mark("Z")),
        ("C", true) if rest.starts_with('(') => (offset, Lexeme::Mark("binomial")),
        (_, true) => (offset, name(letter, rest)),
        (_, false) => (offset, Lexeme::Name(letter.into())),
    };
    Ok(letters.map(lexeme).collect())
}

/// Takes one of the spellings, unless a word would be cut.
fn take_any(rest: &mut &str, spellings: &[&str]) -> bool {
    let is_letter = |letter: char| letter.is_ascii_alphabetic();
    let after = spellings.iter().find_map(|spelling| {
        let after = rest.strip_prefix(spelling)?;
        (!spelling.ends_with(is_letter) || !after.starts_with(is_letter)).then_some(after)
    });
    after.map(|after| *rest = after).is_some()
}

/// Takes digits of one style, and gives them in ASCII.
fn take_digits(rest: &mut &str, style: &str) -> Option<String> {
    let value = |letter| style.chars().position(|digit| digit == letter);
    let digits: String =
        rest.chars().map_while(value).map(|n| char::from(b'0' + n as u8)).collect();
    *rest = rest.trim_start_matches(|letter| style.contains(letter));
    (!digits.is_empty()).then_some(digits)
}

fn take_index(rest: &mut &str) -> String {
    let found = [("", ""), ("_", ""), ("_{", "}")].into_iter().find_map(|(open, close)| {
        let mut after = rest.strip_prefix(open)?;
        let digits = take_digits(&mut after, "0123456789")?;
        *rest = after.strip_prefix(close)?;
        Some(digits)
    });
    found.or_else(|| take_digits(rest, "₀₁₂₃₄₅₆₇₈₉")).unwrap_or_default()
}

fn number(digits: &str) -> Result<Lexeme, String> {
    let number = digits.parse::<BigInt>().ok().filter(|number| number.bits() <= MAX_BITS);
    number.map(Lexeme::Number).ok_or(format!("the number is above the limit of {MAX_BITS} bits"))
}
