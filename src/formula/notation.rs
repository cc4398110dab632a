//! Writing formulas down, so that they read back with the same value.

use super::{BinaryOperator, Formula, Function};
use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};
use std::fmt::Display;

/// How a formula is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// For people: `c₁ − 2C(b₂, 2)`.
    Text,
    /// For programs: `c1 - 2*binomial(b2, 2)`.
    Ascii,
    /// For TeX's math mode, with amsmath and amssymb.
    Latex,
}

impl Notation {
    /// The parts in brackets, or the only part alone.
    pub fn tuple(self, parts: impl IntoIterator<Item = impl Display>) -> String {
        match parts.into_iter().exactly_one() {
            Ok(only) => only.to_string(),
            Err(mut parts) if self == Self::Latex => format!("({})", parts.join(r",\allowbreak\ ")),
            Err(mut parts) => format!("({})", parts.join(", ")),
        }
    }

    /// One of three spellings.
    pub fn pick<T>(self, text: T, ascii: T, latex: T) -> T {
        match self {
            Self::Text => text,
            Self::Ascii => ascii,
            Self::Latex => latex,
        }
    }

    /// The name of a parameter.
    pub fn parameter(self, name: &str) -> &str {
        if name == "eps" { self.pick("ε", "eps", r"\varepsilon ") } else { name }
    }

    /// The name of a function, which stays in the formulas of a member.
    pub(super) fn function(self, name: &str) -> String {
        match self {
            Self::Latex if name != "eps" && super::lexer::is_greek(name) => format!(r"\{name} "),
            _ => self.parameter(name).into(),
        }
    }

    /// "b₂" or the like. The coordinates of b are numbered from 0, and those of c and d follow.
    pub fn coordinate(self, number: usize, rank: usize) -> String {
        let (point, index) = (['b', 'c', 'd'][number / rank], number % rank + 1);
        match self {
            _ if rank == 1 => point.into(),
            Self::Text => format!("{point}{}", restyle(index, "₀₁₂₃₄₅₆₇₈₉")),
            Self::Ascii => format!("{point}{index}"),
            Self::Latex if index < 10 => format!("{point}_{index}"),
            Self::Latex => format!("{point}_{{{index}}}"),
        }
    }

    pub fn power(self, base: &str, exponent: usize) -> String {
        match self {
            _ if exponent == 1 => base.into(),
            Self::Text => format!("{base}{}", restyle(exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹")),
            Self::Ascii => format!("{base}^{exponent}"),
            Self::Latex => format!("{base}^{{{exponent}}}"),
        }
    }

    pub(super) fn minus(self) -> &'static str {
        self.pick("−", "-", "-")
    }
}

fn restyle(number: usize, digits: &str) -> String {
    let digit = |byte: u8| digits.chars().nth((byte - b'0').into());
    number.to_string().bytes().filter_map(digit).collect()
}

/// Letters that may stand side by side, since no word of the grammar is made of them.
const SPELL_NO_WORD: &str = "abcijpstxC";

/// How firmly a formula holds together; it needs brackets where more is asked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Mod,
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

struct Writer {
    rank: usize,
    notation: Notation,
}

impl Formula {
    /// The formula as text, where a point has `rank` coordinates.
    pub fn write(&self, rank: usize, notation: Notation) -> String {
        Writer { rank, notation }.write(self, Precedence::Mod)
    }

    fn precedence(&self) -> Precedence {
        match self {
            Self::Binary(BinaryOperator::Mod, _) => Precedence::Mod,
            Self::Sum(_) | Self::Negative(_) => Precedence::Sum,
            Self::Number(number) if number.is_negative() => Precedence::Sum,
            Self::Binary(BinaryOperator::Quotient, _) => Precedence::Quotient,
            Self::Product(_) => Precedence::Product,
            Self::Binary(BinaryOperator::Power, _) => Precedence::Power,
            _ => Precedence::Atom,
        }
    }
}

/// "Z/5 × Z/p²".
pub fn write_set(moduli: &[Formula], notation: Notation) -> String {
    let writer = Writer { rank: 0, notation };
    let mut factors = moduli.iter().map(|modulus| match notation {
        Notation::Latex => format!(r"\mathbb{{Z}}_{{{}}}", writer.write(modulus, Precedence::Mod)),
        _ => format!("Z/{}", writer.write(modulus, Precedence::Power)),
    });
    factors.join(notation.pick(" × ", " x ", r" \times "))
}

impl Writer {
    fn write(&self, formula: &Formula, needed: Precedence) -> String {
        let text = self.bare(formula);
        if formula.precedence() < needed { format!("({text})") } else { text }
    }

    fn bare(&self, formula: &Formula) -> String {
        let (notation, minus) = (self.notation, self.notation.minus());
        match formula {
            Formula::Number(number) => number.to_string().replace('-', minus),
            Formula::Parameter(name) => notation.parameter(name).into(),
            Formula::Coordinate(number) => notation.coordinate(*number, self.rank),
            Formula::Negative(inner) => {
                format!("{minus}{}", self.write(inner, Precedence::Quotient))
            }
            Formula::Floor(inner) => match notation {
                Notation::Latex => format!(r"\lfloor {}\rfloor ", self.bare(inner)),
                _ => format!("floor({})", self.bare(inner)),
            },
            Formula::Sum(terms) => {
                let mut terms = terms.iter().map(|term| self.write(term, Precedence::Sum));
                let first = terms.next().unwrap_or_default();
                terms.fold(first, |sum, term| match term.strip_prefix(minus) {
                    Some(rest) => format!("{sum} {minus} {rest}"),
                    None => format!("{sum} + {term}"),
                })
            }
            Formula::Product(factors) => self.product(factors),
            Formula::Binary(operator, parts) => self.binary(*operator, parts),
            Formula::Call(Function::Kronecker, parts) => {
                let [left, right] = [0, 1].map(|side| self.write(&parts[side], Precedence::Sum));
                let modulus = self.write(&parts[2], Precedence::Power);
                format!("[{left} = {right} {} {modulus}]", notation.pick("mod", "mod", r"\bmod"))
            }
            Formula::Call(Function::Named(name) | Function::Table(name, _), parts) => {
                let arguments = parts.iter().map(|part| self.bare(part)).join(", ");
                format!("{}({arguments})", notation.function(name))
            }
            Formula::Call(Function::Unfinished(_), _) => unreachable!("no instance is written"),
        }
    }

    /// Factors stand side by side only where that cannot be misread.
    fn product(&self, factors: &[Formula]) -> String {
        let mut text = String::new();
        for factor in factors {
            let next = self.write(factor, Precedence::Product);
            let is_letter = char::is_ascii_alphabetic;
            let before = || text.chars().rev().take_while(is_letter);
            let after = || next.chars().take_while(is_letter);
            let may_be_word = before().next().and(after().next()).is_some()
                && !before().chain(after()).all(|letter| SPELL_NO_WORD.contains(letter));
            let is_unclear = may_be_word
                || text.ends_with('C')
                || next.starts_with(|first: char| first.is_ascii_digit())
                || (self.notation == Notation::Text && text.contains('^'));
            if !text.is_empty() && (is_unclear || self.notation == Notation::Ascii) {
                text += self.notation.pick("·", "*", r"\cdot ");
            }
            text += &next;
        }
        text
    }

    fn binary(&self, operator: BinaryOperator, [left, right]: &[Formula; 2]) -> String {
        let notation = self.notation;
        match operator {
            BinaryOperator::Quotient => {
                let dividend = self.write(left, Precedence::Quotient);
                format!("{dividend}/{}", self.write(right, Precedence::Power))
            }
            BinaryOperator::Power => {
                let base = self.write(left, Precedence::Atom);
                match right.as_number().and_then(ToPrimitive::to_usize) {
                    Some(exponent) if exponent != 1 => notation.power(&base, exponent),
                    _ if notation == Notation::Latex => format!("{base}^{{{}}}", self.bare(right)),
                    _ => format!("{base}^{}", self.write(right, Precedence::Atom)),
                }
            }
            BinaryOperator::Binomial => {
                let [n, k] = [left, right].map(|part| self.bare(part));
                match notation {
                    Notation::Latex => format!(r"\binom{{{n}}}{{{k}}}"),
                    _ => format!("{}({n}, {k})", notation.pick("C", "binomial", "")),
                }
            }
            BinaryOperator::Mod => {
                let value = self.write(left, Precedence::Quotient);
                let modulus = self.write(right, Precedence::Power);
                format!("{value} {} {modulus}", notation.pick("mod", "mod", r"\bmod"))
            }
        }
    }
}
