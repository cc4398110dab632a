//! The grammar of a formula.
//!
//! From loose to tight: `mod`; + and −; products and quotients; a sign; powers. A product needs no
//! sign, except before a number and after a quotient, where 1/2b could mean two things.

use super::lexer::{KeyedText, Lexeme};
use super::limits::MAX_NESTING;
use super::tree::{BinaryOperator, Formula};
use crate::Result;
use std::fmt::Display;
use std::ops::Range;

pub(super) struct FormulaParser<'a> {
    source: KeyedText<'a>,
    lexemes: Vec<(usize, Lexeme)>,
    next: usize,
    depth: usize,
    /// The letters for b and c and their number of coordinates, where points may occur.
    points: Option<([char; 2], usize)>,
}

impl<'a> FormulaParser<'a> {
    pub fn new(
        source: KeyedText<'a>,
        part: Range<usize>,
        declared: &[String],
        points: Option<([char; 2], usize)>,
    ) -> Result<Self> {
        let is_name = |name: &str| {
            declared.iter().any(|known| known == name)
                || points.is_some_and(|(letters, _)| name.strip_prefix(letters) == Some(""))
        };
        Ok(Self { source, lexemes: source.lexemes(part, &is_name)?, next: 0, depth: 0, points })
    }

    /// The lexemes still to be read. The last is [`Lexeme::End`].
    pub fn ahead(&self) -> impl Iterator<Item = &Lexeme> {
        self.lexemes[self.next..].iter().map(|(_, lexeme)| lexeme)
    }

    pub fn peek(&self) -> &Lexeme {
        &self.lexemes[self.next].1
    }

    pub fn fail<T>(&self, cause: impl Display) -> Result<T> {
        Err(self.source.fault(self.lexemes[self.next].0, cause))
    }

    pub fn take_lexeme(&mut self, lexeme: &Lexeme) -> bool {
        let is_next = self.peek() == lexeme;
        self.next += usize::from(is_next);
        is_next
    }

    pub fn take(&mut self, mark: &'static str) -> bool {
        self.take_lexeme(&Lexeme::Mark(mark))
    }

    pub fn expect(&mut self, mark: &'static str) -> Result<()> {
        if self.take(mark) { Ok(()) } else { self.fail(format!("expected {mark:?}")) }
    }

    pub fn finish(&self, expected: &str) -> Result<()> {
        if *self.peek() == Lexeme::End { Ok(()) } else { self.fail(format!("expected {expected}")) }
    }

    /// Reads one level further in.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        self.deepen()?;
        let found = read(self);
        self.depth = depth;
        found
    }

    fn deepen(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return self.fail(format!("this is nested more than {MAX_NESTING} deep, the limit"));
        }
        Ok(())
    }

    /// Takes a bracket that encloses all the rest and a comma of its own. Gives its closing one.
    pub fn open_list(&mut self) -> Option<&'static str> {
        let closing = closing_of(self.peek())?;
        let mut depth = 0;
        let is_list = self.ahead().find_map(|lexeme| {
            depth += i32::from(closing_of(lexeme).is_some());
            depth -= i32::from(matches!(lexeme, Lexeme::Mark(")" | "]" | "}")));
            let is_comma = *lexeme == Lexeme::Mark(",");
            (depth == 0 || (depth == 1 && is_comma)).then_some(is_comma)
        })?;
        self.next += usize::from(is_list);
        is_list.then_some(closing)
    }

    pub fn formula(&mut self) -> Result<Formula> {
        let value = self.sum()?;
        if self.take("mod") {
            return Ok(Formula::binary(BinaryOperator::Mod, value, self.sum()?));
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<Formula> {
        self.take("+");
        let mut terms = Vec::new();
        loop {
            if self.take("-") {
                terms.push(self.product()?.negated());
            } else if terms.is_empty() || self.take("+") {
                terms.push(self.product()?);
            } else {
                return Ok(Formula::sum(terms));
            }
        }
    }

    fn product(&mut self) -> Result<Formula> {
        let depth = self.depth;
        let (mut factors, mut follows_quotient) = (vec![self.power()?], false);
        loop {
            if self.take("/") {
                self.deepen()?;
                let dividend = Formula::product(factors);
                factors = vec![Formula::binary(BinaryOperator::Quotient, dividend, self.power()?)];
                follows_quotient = true;
                continue;
            }
            if !self.take("*") {
                match self.peek() {
                    Lexeme::Number(_) => return self.fail("a number needs a sign before it"),
                    _ if !self.is_at_factor() => break,
                    _ if follows_quotient => {
                        return self.fail("say with * or brackets whether this is a divisor too");
                    }
                    _ => {}
                }
            }
            factors.push(self.power()?);
            follows_quotient = false;
        }
        self.depth = depth;
        Ok(Formula::product(factors))
    }

    /// Whether a factor that needs no sign comes next.
    pub fn is_at_factor(&self) -> bool {
        closing_of(self.peek()).is_some()
            || matches!(
                self.peek(),
                Lexeme::Name(_) | Lexeme::Mark("binomial" | "floor" | "⌊" | r"\binom" | r"\frac")
            )
    }

    pub fn power(&mut self) -> Result<Formula> {
        if self.take("-") {
            return Ok(self.nested(Self::power)?.negated());
        }
        let base = self.atom()?;
        if self.take("^") {
            return Ok(Formula::binary(BinaryOperator::Power, base, self.nested(Self::power)?));
        }
        Ok(base)
    }

    pub fn atom(&mut self) -> Result<Formula> {
        let lexeme = self.peek().clone();
        let leaf = match &lexeme {
            Lexeme::Number(number) => Some(Formula::Number(number.clone())),
            Lexeme::Name(name) => Some(self.meaning(name)?),
            _ if self.is_at_factor() => None,
            _ => return self.fail("expected a number, a name or a bracket"),
        };
        self.next += 1;
        leaf.map_or_else(|| self.nested(|parser| parser.after_opening(&lexeme)), Ok)
    }

    fn after_opening(&mut self, opening: &Lexeme) -> Result<Formula> {
        let braced = |parser: &mut Self| parser.expect("{").and_then(|()| parser.until("}"));
        Ok(match opening {
            Lexeme::Mark("binomial") => {
                self.expect("(")?;
                let n = self.formula()?;
                let k = if self.take(",") { self.formula()? } else { Formula::number(2) };
                self.expect(")")?;
                Formula::binary(BinaryOperator::Binomial, n, k)
            }
            Lexeme::Mark("floor") => {
                self.expect("(")?;
                Formula::Floor(Box::new(self.until(")")?))
            }
            Lexeme::Mark("⌊") => Formula::Floor(Box::new(self.until("⌋")?)),
            Lexeme::Mark(r"\binom") => {
                Formula::binary(BinaryOperator::Binomial, braced(self)?, braced(self)?)
            }
            Lexeme::Mark(r"\frac") => {
                Formula::binary(BinaryOperator::Quotient, braced(self)?, braced(self)?)
            }
            bracket => self.until(closing_of(bracket).expect("all else opens with a bracket"))?,
        })
    }

    fn until(&mut self, closing: &'static str) -> Result<Formula> {
        let formula = self.formula()?;
        self.expect(closing).map(|()| formula)
    }

    fn meaning(&self, name: &str) -> Result<Formula> {
        let stem = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let index = &name[stem.len()..];
        let side = self.points.and_then(|(letters, rank)| {
            Some((letters.iter().position(|letter| letter.to_string() == stem)?, rank))
        });
        match (side, index.parse::<usize>()) {
            (Some((side, 1)), _) if index.is_empty() => Ok(Formula::Coordinate(side)),
            (Some((side, rank)), Ok(index)) if (1..=rank).contains(&index) => {
                Ok(Formula::Coordinate(side * rank + index - 1))
            }
            (Some((_, 1)), _) => self.fail(format!("{stem} has one coordinate, called {stem}")),
            (Some((_, rank)), _) => {
                self.fail(format!("the coordinates of {stem} are {stem}1 to {stem}{rank}"))
            }
            _ if is_reserved(name) => {
                self.fail(format!("{name} is kept for points, not parameters"))
            }
            _ => Ok(Formula::Parameter(name.into())),
        }
    }
}

/// Whether the name reads as coordinates of b and c.
pub(super) fn is_reserved(name: &str) -> bool {
    name.chars().all(|letter| matches!(letter, 'b' | 'c' | '0'..='9'))
}

fn closing_of(opening: &Lexeme) -> Option<&'static str> {
    match opening {
        Lexeme::Mark("(") => Some(")"),
        Lexeme::Mark("[") => Some("]"),
        Lexeme::Mark("{") => Some("}"),
        _ => None,
    }
}
