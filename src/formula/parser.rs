//! The grammar of a formula.
//!
//! From loose to tight: `mod`; + and −; products and quotients; a sign; powers. A product needs no
//! sign, except before a number. What has two readings is refused: 1/2b, c mod n + 1, and f(c)
//! unless f is known to be a number.

use super::lexer::{KeyedText, Lexeme};
use super::limits::MAX_NESTING;
use super::tree::{BinaryOperator, Formula};
use crate::{Error, Result};
use std::fmt::Display;
use std::ops::Range;

/// What the other texts of a family tell about the one that is being read.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The names that have a `let`.
    pub declared: Vec<String>,
    /// The parameters that occur in the set.
    pub in_set: Vec<String>,
    /// Whether `mod` takes whole sums, as in [`FormulaText`](super::FormulaText).
    pub mod_takes_sums: bool,
}

pub(super) struct FormulaParser<'a> {
    context: &'a Context,
    source: KeyedText<'a>,
    lexemes: Vec<(usize, Lexeme)>,
    pub next: usize,
    depth: usize,
    /// The letters for b and c and their number of coordinates, where points may occur.
    points: Option<([char; 2], usize)>,
    /// Each a + b mod m so far, with its refusal. That is dropped if the two readings agree.
    sums_before_mod: Vec<(Formula, Error)>,
}

impl<'a> FormulaParser<'a> {
    pub fn new(
        source: KeyedText<'a>,
        part: Range<usize>,
        context: &'a Context,
        points: Option<([char; 2], usize)>,
    ) -> Result<Self> {
        let is_name = |name: &str| {
            context.declared.iter().any(|known| known == name)
                || points.is_some_and(|(letters, _)| name.strip_prefix(letters) == Some(""))
        };
        let lexemes = source.lexemes(part, &is_name)?;
        Ok(Self {
            context,
            source,
            lexemes,
            next: 0,
            depth: 0,
            points,
            sums_before_mod: Vec::new(),
        })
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

    pub fn finish(self, expected: &str) -> Result<()> {
        if *self.peek() != Lexeme::End {
            return self.fail(format!("expected {expected}"));
        }
        self.sums_before_mod.into_iter().next().map_or(Ok(()), |(_, refusal)| Err(refusal))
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

    /// If the next lexeme opens a bracket with a comma of its own, the mark that closes it.
    pub fn closing_of_list(&self) -> Option<&'static str> {
        let closing = closing_of(self.peek())?;
        let mut depth = 0;
        let is_list = self.ahead().find_map(|lexeme| {
            depth += i32::from(closing_of(lexeme).is_some());
            depth -= i32::from(matches!(lexeme, Lexeme::Mark(")" | "]" | "}")));
            let is_comma = *lexeme == Lexeme::Mark(",");
            (depth == 0 || (depth == 1 && is_comma)).then_some(is_comma)
        })?;
        is_list.then_some(closing)
    }

    pub fn formula(&mut self) -> Result<Formula> {
        let start = self.next;
        let value = self.sum()?;
        let sign = self.next;
        if !self.take("mod") {
            return Ok(value);
        }
        let formula = Formula::binary(BinaryOperator::Mod, value, self.sum()?);
        // A mathematician's mod takes all that stands on either side. A programmer's takes only
        // the term before it and the factor after it.
        let before = self.outer_signs(start..sign, &["+", "-"]).pop();
        let after = self.outer_signs(sign + 1..self.next, &["+", "-", "*", "/"]).first().copied();
        if self.context.mod_takes_sums || (before, after) == (None, None) {
            return Ok(formula);
        }
        let (term, factor_end) = (before.map_or(start, |at| at + 1), after.unwrap_or(self.next));
        let text = |part: Range<usize>, has_brackets: bool| {
            let text =
                self.source.text[self.lexemes[part.start].0..self.lexemes[part.end].0].trim();
            if has_brackets { format!("({text})") } else { text.to_owned() }
        };
        let [wide, narrow] = [
            [
                (start..sign, before.is_some()),
                (sign..sign + 1, false),
                (sign + 1..self.next, after.is_some()),
            ],
            [(start..term, false), (term..factor_end, true), (factor_end..self.next, false)],
        ]
        .map(|parts| parts.map(|(part, has_brackets)| text(part, has_brackets)).join(" "));
        let cause = format!("this has two readings: write {wide} or {}", narrow.trim());
        let refusal = self.source.fault(self.lexemes[sign].0, cause);
        if after.is_some() {
            return Err(refusal);
        }
        self.sums_before_mod.push((formula.clone(), refusal));
        Ok(formula)
    }

    /// The places of those of these signs that stand between two operands and in no bracket.
    fn outer_signs(&self, part: Range<usize>, signs: &[&str]) -> Vec<usize> {
        let (mut depth, mut follows_operand, mut places) = (0, false, Vec::new());
        for place in part {
            let mark = if let Lexeme::Mark(mark) = self.lexemes[place].1 { mark } else { "" };
            let closes = matches!(mark, ")" | "]" | "}" | "⌋");
            depth += i32::from(matches!(mark, "(" | "[" | "{" | "⌊")) - i32::from(closes);
            if depth == 0 && follows_operand && signs.contains(&mark) {
                places.push(place);
            }
            follows_operand = closes || mark.is_empty();
        }
        places
    }

    /// Allows a + b mod m as a whole coordinate whose own modulus divides m, since both readings
    /// then give the same residue.
    pub fn allow_sum_before_mod(&mut self, coordinate: &Formula, modulus: &Formula) {
        let Formula::Binary(BinaryOperator::Mod, parts) = coordinate else { return };
        let ratio = Formula::binary(BinaryOperator::Quotient, parts[1].clone(), modulus.clone());
        if parts[1] == *modulus || ratio.with_values(&Vec::new()).as_number().is_some() {
            self.sums_before_mod.retain(|(formula, _)| formula != coordinate);
        }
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
        let (at, first) = self.lexemes[self.next].clone();
        let mut power = self.atom()?;
        let may_be_function = match (first, &power) {
            (Lexeme::Name(_), Formula::Parameter(name)) => !self.is_number(name),
            _ => false,
        };
        if self.take("^") {
            power = Formula::binary(BinaryOperator::Power, power, self.nested(Self::power)?);
        }
        if may_be_function && closing_of(self.peek()).is_some() {
            let letter = self.source.text[at..self.lexemes[self.next].0].trim_end();
            let letter = letter.trim_end_matches(r"\left");
            return Err(self.source.fault(at, format!(
                "{letter} before a bracket may mean a function, and formulas have none: for a product write {letter}*(…)"
            )));
        }
        Ok(power)
    }

    fn is_number(&self, name: &String) -> bool {
        let Context { declared, in_set, .. } = self.context;
        self.source.key == "set" || declared.contains(name) || in_set.contains(name)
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
