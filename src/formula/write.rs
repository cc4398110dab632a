//! Writing a typed formula down, so that it reads back with the same value.

use super::tree::{BinaryOperator, Formula};
use crate::formula::Notation;
use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

/// Letters that may stand side by side, since no word of the grammar is made of them.
const SPELL_NO_WORD: &str = "abcijpstxC";

/// How firmly a formula holds together; it needs brackets where more is asked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Mod,
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

struct FormulaWriter {
    rank: usize,
    notation: Notation,
}

impl Formula {
    /// The formula as text, where a point has `rank` coordinates.
    pub fn write(&self, rank: usize, notation: Notation) -> String {
        FormulaWriter { rank, notation }.write(self, Tightness::Mod)
    }

    fn tightness(&self) -> Tightness {
        match self {
            Self::Binary(BinaryOperator::Mod, _) => Tightness::Mod,
            Self::Sum(_) | Self::Negative(_) => Tightness::Sum,
            Self::Number(number) if number.is_negative() => Tightness::Sum,
            Self::Binary(BinaryOperator::Quotient, _) => Tightness::Quotient,
            Self::Product(_) => Tightness::Product,
            Self::Binary(BinaryOperator::Power, _) => Tightness::Power,
            _ => Tightness::Atom,
        }
    }
}

/// "Z/5 × Z/p²".
pub fn write_set(moduli: &[Formula], notation: Notation) -> String {
    let writer = FormulaWriter { rank: 0, notation };
    let mut factors = moduli.iter().map(|modulus| match notation {
        Notation::Latex => format!(r"\mathbb{{Z}}_{{{}}}", writer.write(modulus, Tightness::Mod)),
        _ => format!("Z/{}", writer.write(modulus, Tightness::Power)),
    });
    factors.join(notation.pick(" × ", " x ", r" \times "))
}

impl FormulaWriter {
    fn write(&self, formula: &Formula, needed: Tightness) -> String {
        let text = self.bare(formula);
        if formula.tightness() < needed { format!("({text})") } else { text }
    }

    fn bare(&self, formula: &Formula) -> String {
        let (notation, minus) = (self.notation, self.notation.minus());
        match formula {
            Formula::Number(number) => number.to_string().replace('-', minus),
            Formula::Parameter(name) => notation.parameter(name).into(),
            Formula::Coordinate(number) => notation.coordinate(*number, self.rank),
            Formula::Negative(inner) => {
                format!("{minus}{}", self.write(inner, Tightness::Quotient))
            }
            Formula::Floor(inner) => match notation {
                Notation::Latex => format!(r"\lfloor {}\rfloor ", self.bare(inner)),
                _ => format!("floor({})", self.bare(inner)),
            },
            Formula::Sum(terms) => {
                let mut terms = terms.iter().map(|term| self.write(term, Tightness::Sum));
                let first = terms.next().unwrap_or_default();
                terms.fold(first, |sum, term| match term.strip_prefix(minus) {
                    Some(rest) => format!("{sum} {minus} {rest}"),
                    None => format!("{sum} + {term}"),
                })
            }
            Formula::Product(factors) => self.product(factors),
            Formula::Binary(operator, parts) => self.binary(*operator, parts),
        }
    }

    /// Factors stand side by side only where that cannot be misread.
    fn product(&self, factors: &[Formula]) -> String {
        let mut text = String::new();
        for factor in factors {
            let next = self.write(factor, Tightness::Product);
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
                let dividend = self.write(left, Tightness::Quotient);
                format!("{dividend}/{}", self.write(right, Tightness::Power))
            }
            BinaryOperator::Power => {
                let base = self.write(left, Tightness::Atom);
                match right.as_number().and_then(ToPrimitive::to_usize) {
                    Some(exponent) if exponent != 1 => notation.power(&base, exponent),
                    _ if notation == Notation::Latex => format!("{base}^{{{}}}", self.bare(right)),
                    _ => format!("{base}^{}", self.write(right, Tightness::Atom)),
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
                let value = self.write(left, Tightness::Quotient);
                let modulus = self.write(right, Tightness::Power);
                format!("{value} {} {modulus}", notation.pick("mod", "mod", r"\bmod"))
            }
        }
    }
}
