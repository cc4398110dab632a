//! The grammars of a formula, a map, a set and a `let`.
//!
//! | Text | Examples |
//! |---|---|
//! | A map | `(c1 + b2, c2 + 1)`, `σ_x(y) = y + 1` |
//! | A set | `Z/p x Z/p^2`, `(Z/pZ)^3`, `Z_4 × Z_{2n}` |
//! | A `let` | `a=0..p-1`, `1 ≤ x ≤ (p − 1)/2`, `j = 1/i mod p, and j = 0 for i = 0` |
//!
//! From loose to tight: `mod`; + and −; products and quotients; a sign; powers. A product needs no
//! sign, except before a number. What has two readings is refused: 1/2b, c mod n + 1, and f(c)
//! unless f is known to be a number.

mod lets;

pub use lets::{bound_names, read_bindings};

use super::lexer::{KeyedText, Lexeme};
use super::limits::{MAX_NESTING, MAX_RANK};
use super::{BinaryOperator, Formula, MapName, Notation};
use crate::{Error, Result};
use num_traits::ToPrimitive;
use std::fmt::Display;
use std::ops::Range;

/// What the other texts of a family tell about the one that is being read.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The names that have a `let`.
    pub declared: Vec<String>,
    /// The parameters that are known to be numbers, and so no functions.
    pub numbers: Vec<String>,
    /// Whether `mod` takes whole sums, as in [`FormulaText`](super::FormulaText).
    pub mod_takes_sums: bool,
}

struct Parser<'a> {
    context: &'a Context,
    source: KeyedText<'a>,
    lexemes: Vec<(usize, Lexeme)>,
    next: usize,
    depth: usize,
    /// The letters for b and c and their number of coordinates, where points may occur.
    points: Option<([char; 2], usize)>,
    /// Each a + b mod m so far, with its refusal. That is dropped if the two readings agree.
    sums_before_mod: Vec<(Formula, Error)>,
}

impl<'a> Parser<'a> {
    fn new(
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
    fn ahead(&self) -> impl Iterator<Item = &Lexeme> {
        self.lexemes[self.next..].iter().map(|(_, lexeme)| lexeme)
    }

    fn peek(&self) -> &Lexeme {
        &self.lexemes[self.next].1
    }

    fn fail<T>(&self, cause: impl Display) -> Result<T> {
        Err(self.source.fault(self.lexemes[self.next].0, cause))
    }

    fn take_lexeme(&mut self, lexeme: &Lexeme) -> bool {
        let is_next = self.peek() == lexeme;
        self.next += usize::from(is_next);
        is_next
    }

    fn take(&mut self, mark: &'static str) -> bool {
        self.take_lexeme(&Lexeme::Mark(mark))
    }

    fn expect(&mut self, mark: &'static str) -> Result<()> {
        if self.take(mark) { Ok(()) } else { self.fail(format!("expected {mark:?}")) }
    }

    fn finish(self, expected: &str) -> Result<()> {
        if *self.peek() != Lexeme::End {
            return self.fail(format!("expected {expected}"));
        }
        self.sums_before_mod.into_iter().next().map_or(Ok(()), |(_, refusal)| Err(refusal))
    }

    /// Reads one level further in.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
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
    fn closing_of_list(&self) -> Option<&'static str> {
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

    fn formula(&mut self) -> Result<Formula> {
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
        // A stored formula has no parameters, and a constant modulus in it is a single number.
        let is_stored = self.context.mod_takes_sums
            && formula.parameters().is_empty()
            && (after.is_none() || !formula.parts()[1].is_constant());
        if is_stored || (before, after) == (None, None) {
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
    fn allow_sum_before_mod(&mut self, coordinate: &Formula, modulus: &Formula) {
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
    fn is_at_factor(&self) -> bool {
        closing_of(self.peek()).is_some()
            || matches!(
                self.peek(),
                Lexeme::Name(_) | Lexeme::Mark("binomial" | "floor" | "⌊" | r"\binom" | r"\frac")
            )
    }

    fn power(&mut self) -> Result<Formula> {
        if self.take("-") {
            return Ok(self.nested(Self::power)?.negated());
        }
        let (at, first) = self.lexemes[self.next].clone();
        let is_exponent = self.next > 0 && self.lexemes[self.next - 1].1 == Lexeme::Mark("^");
        let mut power = self.atom()?;
        let may_be_function = match (first, &power) {
            (Lexeme::Name(_), Formula::Parameter(name)) => !self.is_number(name),
            // TeX's braces are invisible.
            (Lexeme::Mark("{"), Formula::Parameter(name)) => !is_exponent && !self.is_number(name),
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
        self.source.key == "set" || self.context.numbers.contains(name)
    }

    fn atom(&mut self) -> Result<Formula> {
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

    fn groups(&mut self) -> Result<Vec<Formula>> {
        let mut moduli = self.group()?;
        while self.take("*") || self.take_lexeme(&Lexeme::Name("x".into())) {
            moduli.extend(self.group()?);
            self.require_rank(moduli.len())?;
        }
        Ok(moduli)
    }

    /// In Z/p^2 the exponent belongs to p. In Z_p^2 and (Z/p)^2 it counts factors.
    fn group(&mut self) -> Result<Vec<Formula>> {
        let moduli = if self.take("(") {
            let moduli = self.nested(Self::groups)?;
            self.expect(")")?;
            moduli
        } else if !self.take("Z") {
            return self.fail("expected a cyclic group, such as Z/p");
        } else if self.take("_") {
            vec![self.atom()?]
        } else {
            self.expect("/")?;
            return Ok(vec![self.modulus()?]);
        };
        if !self.take("^") {
            return Ok(moduli);
        }
        let copies = self.atom()?.as_number().and_then(ToPrimitive::to_u32);
        let Some(copies) = copies.filter(|&copies| copies > 0) else {
            return self
                .fail(format!("the power of a group must be a number from 1 to {MAX_RANK}"));
        };
        let rank = moduli.len().saturating_mul(copies as usize);
        self.require_rank(rank)?;
        Ok(moduli.iter().cycle().take(rank).cloned().collect())
    }

    fn modulus(&mut self) -> Result<Formula> {
        let mut factors = vec![self.power()?];
        while !self.is_at_next_group() && (self.take("*") || self.is_at_factor()) {
            factors.push(self.power()?);
        }
        self.take("Z");
        Ok(Formula::product(factors))
    }

    /// Whether an x comes next, or a × that is no part of a modulus.
    fn is_at_next_group(&self) -> bool {
        let after = self.ahead().skip(1).find(|next| **next != Lexeme::Mark("("));
        *self.peek() == Lexeme::Name("x".into())
            || (*self.peek() == Lexeme::Mark("*") && after == Some(&Lexeme::Mark("Z")))
    }

    fn require_rank(&self, rank: usize) -> Result<()> {
        if rank > MAX_RANK {
            return self.fail(format!("a set has at most {MAX_RANK} factors"));
        }
        Ok(())
    }
}

/// Whether the name reads as coordinates of b and c.
fn is_reserved(name: &str) -> bool {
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
    let parser = Parser::new(source, start..text.len(), context, Some((points, rank)))?;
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
    Parser::new(source, 0..text.len(), context, Some((['b', 'c'], rank)))?.tuple(&[])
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

/// The moduli of a product of cyclic groups.
pub fn read_set(text: &str, context: &Context) -> Result<Vec<Formula>> {
    let source = KeyedText { key: "set", text };
    source.require_length()?;
    // A listing says here which cosets the points stand for.
    let remarks = [r"\text{, the cosets of", ", the cosets of"];
    let end = remarks.iter().find_map(|remark| text.find(remark)).unwrap_or(text.len());
    let start = match text[..end].split_once('=') {
        Some((head, _)) if matches!(head.trim_matches([' ', '\t', '$']), "X" | "B") => {
            head.len() + 1
        }
        _ => 0,
    };
    let mut parser = Parser::new(source, start..end, context, None)?;
    let moduli = parser.groups()?;
    parser.finish("x and another factor; a modulus with + or − needs brackets")?;
    Ok(moduli)
}
