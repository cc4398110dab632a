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

use super::lexer::{ANY_NON_SQUARE, KeyedText, LEAST_NON_SQUARE, Lexeme};
use super::limits::{MAX_NESTING, MAX_PARAMETERS, MAX_RANK};
use super::{BinaryOperator, Binding, Formula, MapName, Notation, ValueChoice};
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

    fn binding(mut self, name: &str) -> Result<Binding> {
        let own = Lexeme::Name(name.into());
        // A range of the letter p is a range of primes.
        let only_primes = name == "p";
        let mut binding = Binding { name: name.into(), choices: Vec::new(), exception: None };
        if self.take_lexeme(&own) {
            if !self.take("=") {
                return self.fail("expected = and values, such as p=5 or a=0..p-1");
            }
            if self.is_at_list() {
                let end = self.lexemes[self.lexemes.len() - 1].0;
                let list = &self.source.text[self.lexemes[self.next].0..end];
                let values = list.replace(|sign| "()[]{} ".contains(sign), "");
                let is_plain =
                    values.chars().all(|sign| sign.is_ascii_digit() || ",.-".contains(sign));
                let values = if is_plain { &values } else { "1,2" };
                return self.fail(format!(
                    "a list in brackets may mean a function or a vector, and formulas have none: \
                     for a member with each value write {name}={values}, which in a file or in \
                     Python is the text \"{values}\""
                ));
            }
            binding.choices.push(self.choice(only_primes)?);
            while self.take(",") || self.take("or") {
                if self.take("and") {
                    binding.exception = Some(self.exception(&own)?);
                    break;
                }
                let choice = self.choice(only_primes)?;
                if binding.choices.contains(&choice) {
                    return self.fail(format!(
                        "{name} has a value twice, as if it were a function: formulas have none"
                    ));
                }
                binding.choices.push(choice);
            }
        } else {
            let first = self.formula()?;
            let first = if self.take_less()? { next_above(first) } else { first };
            self.expect_name(&own)?;
            let is_strict = self.take_less()?;
            let last = self.value(true)?;
            let last = if is_strict { next_above(last.negated()).negated() } else { last };
            binding.choices.push(ValueChoice::Between { first, last: Some(last), only_primes });
        }
        self.finish("a comma, or the end")?;
        Ok(binding)
    }

    /// Whether a list in any brackets comes next, or square ones around all the rest.
    fn is_at_list(&self) -> bool {
        let after_closing = self.ahead().skip_while(|next| **next != Lexeme::Mark("]")).nth(1);
        self.closing_of_list().is_some()
            || (*self.peek() == Lexeme::Mark("[") && after_closing == Some(&Lexeme::End))
    }

    fn choice(&mut self, only_primes: bool) -> Result<ValueChoice> {
        if self.take(LEAST_NON_SQUARE) {
            return Ok(ValueChoice::LeastNonSquare(self.formula()?));
        }
        if self.take(ANY_NON_SQUARE) {
            return Ok(ValueChoice::NonSquares(self.formula()?));
        }
        if self.take("primes") {
            self.expect("(")?;
            let first = self.formula()?;
            self.expect("..")?;
            let range = self.range_from(first, true)?;
            return self.expect(")").map(|()| range);
        }
        let first = self.value(false)?;
        if self.take("..") {
            self.range_from(first, only_primes)
        } else {
            Ok(ValueChoice::One(first))
        }
    }

    /// A value, or the upper bound of a range, unless it looks like a congruence: p = 3 mod 4.
    fn value(&mut self, is_bound: bool) -> Result<Formula> {
        let (start, value) = (self.next, self.formula()?);
        let Some(&sign) = self.outer_signs(start..self.next, &["mod"]).first() else {
            return Ok(value);
        };
        let at = self.lexemes[sign].0;
        let is_bare = matches!(self.lexemes[start..sign], [_] | [(_, Lexeme::Mark("-")), _]);
        if (is_bound || is_bare) && !self.source.text[at..].starts_with('%') {
            let cause = "this may mean a congruence, and a let takes none: list the values, or for \
                         the least residue write it in brackets, as in (3 mod 4)";
            return Err(self.source.fault(at, cause));
        }
        Ok(value)
    }

    fn range_from(&mut self, first: Formula, only_primes: bool) -> Result<ValueChoice> {
        let is_open = matches!(self.peek(), Lexeme::End | Lexeme::Mark(")"));
        let last = if is_open { None } else { Some(self.value(true)?) };
        Ok(ValueChoice::Between { first, last, only_primes })
    }

    /// "j = 0 for i = 0".
    fn exception(&mut self, own: &Lexeme) -> Result<[Formula; 3]> {
        self.expect_name(own)?;
        let mut after = |mark| self.expect(mark).and_then(|()| self.formula());
        Ok([after("=")?, after("for")?, after("=")?])
    }

    fn expect_name(&mut self, own: &Lexeme) -> Result<()> {
        if self.take_lexeme(own) { Ok(()) } else { self.fail("expected the parameter's name") }
    }

    /// Takes < or ≤, and says whether it was <.
    fn take_less(&mut self) -> Result<bool> {
        if self.take("<") { Ok(true) } else { self.expect("<=").map(|()| false) }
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

/// Reads all `let`s of a family, in order. One text may hold several, parted by `;` or a comma.
pub fn read_bindings(texts: &[String], context: &Context) -> Result<Vec<Binding>> {
    let read = |(source, part, name): (_, _, String)| {
        Parser::new(source, part, context, None)?.binding(&name)
    };
    named_statements(texts)?.into_iter().map(read).collect()
}

/// The names that these texts bind. They are needed first, as they decide how letters are read.
pub fn bound_names(texts: &[String]) -> Result<Vec<String>> {
    Ok(named_statements(texts)?.into_iter().map(|(.., name)| name).collect())
}

fn named_statements(texts: &[String]) -> Result<Vec<(KeyedText<'_>, Range<usize>, String)>> {
    let mut parts = Vec::new();
    for text in texts {
        let source = KeyedText { key: "let", text };
        source.require_length()?;
        for part in statements(text) {
            parts.push((source, part.clone(), name_of(source, part)?));
            if parts.len() > 2 * MAX_PARAMETERS {
                return Err(Error::input(format!(
                    "a family has at most {MAX_PARAMETERS} parameters"
                )));
            }
        }
    }
    Ok(parts)
}

fn statements(text: &str) -> Vec<Range<usize>> {
    let starts_binding = |rest: &str| {
        let is_name = |name: &str| name.chars().all(|sign| sign.is_alphanumeric() || sign == '_');
        rest.split_once('=').is_some_and(|(name, _)| is_name(name.trim()))
    };
    let cuts = text.match_indices([';', ',']);
    let cuts = cuts.filter(|&(at, sign)| sign == ";" || starts_binding(&text[at + 1..]));
    let mut start = 0;
    let ends = cuts.map(|(at, _)| at).chain([text.len()]);
    ends.map(|end| std::mem::replace(&mut start, end + 1)..end).collect()
}

/// The name before `=`, or between two inequalities.
fn name_of(source: KeyedText, part: Range<usize>) -> Result<String> {
    let lexemes = source.lexemes(part.clone(), &|_| true)?;
    let is_less = |lexeme: &Lexeme| matches!(lexeme, Lexeme::Mark("<" | "<="));
    let place = lexemes.iter().position(|(_, lexeme)| is_less(lexeme)).map_or(0, |sign| sign + 1);
    match &lexemes[place..] {
        [(at, Lexeme::Name(name)), ..] if is_reserved(name) => {
            Err(source.fault(*at, format!("{name} is kept for points, not parameters")))
        }
        [(_, Lexeme::Name(name)), (_, sign), ..] if is_less(sign) == (place > 0) => {
            Ok(name.clone())
        }
        _ => Err(source.fault(part.start, "expected NAME=VALUES, such as p=5 or a=0..p-1")),
    }
}

/// The least integer above the value.
fn next_above(bound: Formula) -> Formula {
    Formula::Sum(vec![Formula::Floor(Box::new(bound)), Formula::number(1)])
}
