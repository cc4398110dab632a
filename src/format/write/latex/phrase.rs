//! Text and values as words of known width, with groups, powers and arrows set as mathematics.

use super::escape::escape;
use crate::value::{NOT_COMPUTED, Value};
use itertools::Itertools;

/// A word that is wider than this, in ems, is cut into parts between which a line may break.
const WIDEST_WORD: f32 = 9.0;
/// The space between words, which is wider after a comma or a full stop.
const SPACE: f32 = 0.45;
/// The parts of a fingerprint have this many digits.
const DIGEST_PART: usize = 16;
/// Where the long words of headings may break.
const HYPHENATIONS: [(&str, &str); 5] = [
    ("auto", "morphisms"),
    ("indecom", "posable"),
    ("multipli", "cative"),
    ("permu", "tation"),
    ("unicon", "nected"),
];

/// What no line break divides.
#[derive(Clone, PartialEq)]
struct TypesetWord {
    /// What joins it to the word before.
    joint: Joint,
    source: String,
    width: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Space,
    Nothing,
    Hyphen,
}

/// A piece of running text.
#[derive(Clone, Default, PartialEq)]
pub struct Phrase(Vec<TypesetWord>);

impl Phrase {
    /// Plain text. `Z/2 × Z/4` and `2^3` become mathematics.
    pub fn of_text(text: &str) -> Self {
        let mut phrase = Self::default();
        let mut words = text.split_whitespace().peekable();
        let mut opening = "$";
        while let Some(word) = words.next() {
            let bare = word.trim_end_matches([',', ';']);
            let Some((formula, width)) = formula(bare) else {
                phrase.push_word(word);
                continue;
            };
            let next = words.clone().nth(1).map(|next| next.trim_end_matches([',', ';']));
            let is_factor = bare == word && next.and_then(self::formula).is_some();
            if is_factor && words.next_if_eq(&"×").is_some() {
                phrase.push(Joint::Space, format!(r"{opening}{formula} \times"), width + 1.0);
                opening = "";
            } else {
                let mark = &word[bare.len()..];
                phrase.push(Joint::Space, format!("{opening}{formula}${mark}"), width + ems(mark));
                opening = "$";
            }
        }
        phrase
    }

    /// The name of a column.
    pub fn of_key(key: &str) -> Self {
        let mut phrase = Self::default();
        for word in key.split('_') {
            match HYPHENATIONS.iter().find(|(start, end)| word.strip_prefix(start) == Some(end)) {
                Some(&(start, end)) => {
                    phrase.push(Joint::Space, start.into(), ems(start) + ems("-"));
                    phrase.push(Joint::Hyphen, end.into(), ems(end));
                }
                None => phrase.push_word(if word == "dehornoy" { "Dehornoy" } else { word }),
            }
        }
        phrase
    }

    /// The value under a key. "None" is said, and "not computed" is said in italics.
    pub fn of_value(key: &str, value: &Value) -> Self {
        let whole =
            |source: String, width| Self(vec![TypesetWord { joint: Joint::Space, source, width }]);
        match value {
            Value::NotComputed => whole(format!(r"\emph{{{NOT_COMPUTED}}}"), ems(NOT_COMPUTED)),
            _ => Self::of_text(&in_words(key, value)),
        }
    }

    fn push(&mut self, joint: Joint, source: String, width: f32) {
        self.0.push(TypesetWord { joint, source, width });
    }

    fn push_word(&mut self, word: &str) {
        let is_hexadecimal = |text: &str| text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_digest = word.len() == 2 * DIGEST_PART && is_hexadecimal(word) && !is_number(word);
        if is_digest {
            let (first, second) = word.split_at(DIGEST_PART);
            for (joint, part) in [(Joint::Space, first), (Joint::Nothing, second)] {
                self.push(joint, format!(r"\texttt{{{part}}}"), 0.53 * DIGEST_PART as f32);
            }
            return;
        }
        let is_long = ems(word) > WIDEST_WORD;
        let (mut joint, mut part) = (Joint::Space, String::new());
        for (place, character) in word.char_indices() {
            part.push(character);
            let is_last = place + character.len_utf8() == word.len();
            if is_last || is_long && (",)/_".contains(character) || ems(&part) > WIDEST_WORD - 1.0)
            {
                self.push(joint, escape(&part), ems(&part));
                (joint, part) = (Joint::Nothing, String::new());
            }
        }
    }

    pub fn source(&self) -> String {
        let joint = |word: &TypesetWord| match word.joint {
            Joint::Space => " ",
            Joint::Nothing => r"\allowbreak{}",
            Joint::Hyphen => r"\-",
        };
        self.0.iter().flat_map(|word| [joint(word), &word.source]).skip(1).collect()
    }

    /// Its width on one line, in ems.
    pub fn width(&self) -> f32 {
        let gaps = self.0.iter().skip(1).filter(|word| word.joint == Joint::Space).count();
        self.0.iter().map(|word| word.width).sum::<f32>() + SPACE * gaps as f32
    }

    /// The least width that it can be broken to.
    pub fn least_width(&self) -> f32 {
        self.0.iter().map(|word| word.width).fold(0.0, f32::max)
    }

    /// The number of lines that it takes at this width.
    pub fn lines(&self, width: f32) -> usize {
        let (mut lines, mut filled) = (1, -SPACE);
        for word in &self.0 {
            filled += word.width + if word.joint == Joint::Space { SPACE } else { 0.0 };
            // The sum may be rounded otherwise than in `width`.
            if filled > width + 0.01 {
                (lines, filled) = (lines + 1, word.width);
            }
        }
        lines
    }
}

fn in_words(key: &str, value: &Value) -> String {
    let each = |items: &[Value]| items.iter().map(|item| in_words("", item)).collect_vec();
    match value {
        Value::Null => "none".into(),
        Value::NotComputed => NOT_COMPUTED.into(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::Integer(integer) => integer.to_string().replace('-', "−"),
        Value::Text(text) | Value::Decimal(text) => text.clone(),
        Value::List(orders) if key == "additive_type" && orders.is_empty() => "0".into(),
        Value::List(orders) if key == "additive_type" => {
            format!("Z/{}", each(orders).join(" × Z/"))
        }
        Value::List(sizes) if key == "retraction_tower" => each(sizes).join(" → "),
        Value::List(items) => format!("[{}]", each(items).join(", ")),
        Value::Points(points) => format!("[{}]", points.iter().join(", ")),
        Value::Table(table) => {
            format!(
                "[{}]",
                table.rows().map(|row| format!("[{}]", row.iter().join(", "))).join(", ")
            )
        }
        Value::Map(fields) => {
            fields.iter().map(|(key, value)| format!("{key} = {}", in_words(key, value))).join(", ")
        }
    }
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A cyclic group or a power as mathematics, with its width. A subscript cannot break, so one that
/// is too wide stays text.
fn formula(word: &str) -> Option<(String, f32)> {
    let script = |digits: &str| 0.46 * digits.len() as f32 + 0.1;
    let set = match word.strip_prefix("Z/") {
        Some(order) if is_number(order) => {
            (format!(r"\mathbb{{Z}}_{{{order}}}"), 0.7 + script(order))
        }
        _ => {
            let (base, power) =
                word.split_once('^').filter(|(a, b)| is_number(a) && is_number(b))?;
            (format!("{base}^{{{power}}}"), ems(base) + script(power))
        }
    };
    (set.1 < WIDEST_WORD).then_some(set)
}

/// The width of plain text, at most.
pub fn ems(text: &str) -> f32 {
    let width = |character: char| match character {
        'i' | 'l' | '.' | ',' | ':' | ';' | '[' | ']' | '\'' | '!' | '|' => 0.28,
        'f' | 'j' | '-' | ' ' => 0.34,
        'r' | 's' | 't' | '(' | ')' | 'I' => 0.4,
        'c' | 'e' | 'z' => 0.45,
        '0'..='9' | 'a' | 'g' | 'o' | '/' => 0.5,
        'm' | 'w' | '#' | '%' => 0.84,
        'M' | 'W' => 1.03,
        'a'..='z' => 0.56,
        ' '..='~' => 0.8,
        _ if escape(&character.to_string()).starts_with("(U+") => 6.1,
        _ => 1.2,
    };
    text.chars().map(width).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_and_powers_are_mathematics() {
        let source = |text| Phrase::of_text(text).source();
        assert_eq!(
            source("centre Z/2 × Z/4; orders 2^3 4^12"),
            r"centre $\mathbb{Z}_{2} \times \mathbb{Z}_{4}$; orders $2^{3}$ $4^{12}$"
        );
        assert_eq!(source("Z/2 × $ Z/x"), r"$\mathbb{Z}_{2}$ $\times$ \$ Z/x");
        let additive = Phrase::of_value("additive_type", &vec![3, 9].into());
        assert_eq!(additive.source(), r"$\mathbb{Z}_{3} \times \mathbb{Z}_{9}$");
    }

    #[test]
    fn a_long_number_may_break_and_keeps_its_digits() {
        let number = "1234567890".repeat(10);
        let phrase = Phrase::of_text(&number);
        assert!(phrase.least_width() <= WIDEST_WORD && phrase.lines(20.0) == 3);
        assert_eq!(phrase.source().replace(r"\allowbreak{}", ""), number);
    }
}
