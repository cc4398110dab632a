//! The grammar of a map: a tuple of formulas, perhaps after `σ_b(c) =`.

use super::lexer::KeyedText;
use super::parser::{Context, FormulaParser};
use super::tree::Formula;
use crate::Result;
use crate::formula::Notation;

/// Which map a text states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapName {
    Sigma,
    Tau,
    Lambda,
}

impl MapName {
    /// The name of its flag and its key.
    pub fn key(self) -> &'static str {
        ["sigma", "tau", "lambda"][self as usize]
    }

    pub fn letter(self) -> char {
        ['σ', 'τ', 'λ'][self as usize]
    }

    /// "σ_b(c)", "τ_c(b)" or "λ_b(c)".
    pub fn write_call(self, notation: Notation) -> String {
        let key = self.key();
        let name = notation.pick(self.letter().to_string(), key.into(), format!(r"\{key}"));
        let [subscript, argument] = self.arrange(['b', 'c']);
        format!("{name}_{subscript}({argument})")
    }

    /// Of b and c, the subscript and then the argument: σ_b(c), but τ_c(b). It undoes itself.
    pub fn arrange<T>(self, [b, c]: [T; 2]) -> [T; 2] {
        if self == Self::Tau { [c, b] } else { [b, c] }
    }
}

/// Reads a map on the set with these moduli: a formula for each coordinate.
pub fn read_map(
    name: MapName,
    text: &str,
    moduli: &[Formula],
    context: &Context,
) -> Result<Vec<Formula>> {
    let rank = moduli.len();
    let source = KeyedText { key: name.key(), text };
    source.require_length()?;
    let (start, points) = match text.split_once('=') {
        Some((head, _)) => {
            let cause = format!("before = there must be {}", name.write_call(Notation::Ascii));
            (head.len() + 1, read_head(name, head).ok_or_else(|| source.fault(0, cause))?)
        }
        None => (0, ['b', 'c']),
    };
    if let Some(letter) =
        points.iter().find(|letter| context.declared.contains(&letter.to_string()))
    {
        return Err(source.fault(0, format!("{letter} is both a point and a parameter")));
    }
    let parser = FormulaParser::new(source, start..text.len(), context, Some((points, rank)))?;
    let coordinates = parser.tuple(moduli)?;
    if coordinates.len() != rank {
        let found = coordinates.len();
        return Err(source.fault(
            text.len() - text[start..].trim_start().len(),
            format!("a point of the set has {rank} coordinates, but this has {found}"),
        ));
    }
    Ok(coordinates)
}

/// Reads any number of formulas in two points with `rank` coordinates each.
pub fn read_tuple(text: &str, rank: usize, context: &Context) -> Result<Vec<Formula>> {
    let source = KeyedText { key: "formula", text };
    FormulaParser::new(source, 0..text.len(), context, Some((['b', 'c'], rank)))?.tuple(&[])
}

/// The letters that stand for b and c, from "σ_x(y)" or the like.
fn read_head(name: MapName, head: &str) -> Option<[char; 2]> {
    let head = head.replace(|sign: char| sign.is_whitespace() || r"\{}$".contains(sign), "");
    let rest = head.strip_prefix(name.key()).or_else(|| head.strip_prefix(name.letter()))?;
    let is_free = |letter: char| letter.is_ascii_lowercase() && letter != 'p';
    match rest.chars().collect::<Vec<_>>()[..] {
        [] => Some(['b', 'c']),
        ['_', lower, '(', inner, ')'] if lower != inner && is_free(lower) && is_free(inner) => {
            Some(name.arrange([lower, inner]))
        }
        _ => None,
    }
}

impl FormulaParser<'_> {
    fn tuple(mut self, moduli: &[Formula]) -> Result<Vec<Formula>> {
        let closing = self.closing_of_list();
        self.next += usize::from(closing.is_some());
        let mut coordinates = vec![self.formula()?];
        while self.take(",") {
            coordinates.push(self.formula()?);
        }
        for (coordinate, modulus) in coordinates.iter().zip(moduli) {
            self.allow_sum_before_mod(coordinate, modulus);
        }
        closing.map_or(Ok(()), |closing| self.expect(closing))?;
        self.finish(if closing.is_some() { "the end" } else { "a sign, or the end" })?;
        Ok(coordinates)
    }
}
