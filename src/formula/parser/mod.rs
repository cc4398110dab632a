//! The grammars of a formula, a map and a set. Those of a `let` and a condition build on them.
//!
//! | Text | Examples |
//! |---|---|
//! | A map | `(c1 + b2, c2 + 1)`, `σ_x(y) = y + 1` |
//! | A set | `Z/p x Z/p^2`, `(Z/pZ)^3`, `Z_4 × Z_{2n}` |
//! | A `let` | `a=0..p-1`, `1 ≤ x ≤ (p − 1)/2`, `j = 1/i mod p, and j = 0 for i = 0` |
//!
//! From loose to tight: `mod`; + and −; products and quotients; a sign; powers. A product needs no
//! sign, except before a number. What has two readings is refused: 1/2b, c mod n + 1, and f(c)
//! unless a `let` says whether f is a number or a function.

mod array;
mod calls;
mod conditions;
mod head;
mod lets;

pub use conditions::{names_in_conditions, read_conditions};
pub use lets::{bound_names, read_bindings, read_bindings_of};

use super::lexer::{KeyedText, Lexeme};
use super::limits::{MAX_NESTING, MAX_RANK};
use super::{Assignment, BinaryOperator, Formula, MapName};
use crate::{Error, Result};
use array::{Array, hint};
use calls::Compound;
use head::{B_AND_C, PointName, read_head};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::cell::{Cell, RefCell};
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
    /// The moduli of the set.
    pub moduli: Vec<Formula>,
    /// The parameters that are functions, vectors or matrices.
    pub compounds: Vec<Compound>,
    /// The numbers that are stated to lie in a cyclic group, with its modulus.
    pub residues: Vec<(String, Formula)>,
    /// The values of the parameters that count factors, as k does in (Z/p)^k.
    pub exponents: Assignment,
    /// The compounds that occurred so far. Most leave no name behind in a formula.
    pub used: RefCell<Vec<String>>,
    /// How much was read for calls of functions that are given by formulas.
    pub characters_read: Cell<usize>,
}

impl Context {
    fn compound(&self, name: &str) -> Option<&Compound> {
        self.compounds.iter().find(|compound| compound.name == name)
    }

    fn codomain(&self, name: &str) -> Option<Formula> {
        self.compound(name)?.codomain.clone()
    }

    /// A list of values lies in the set of the coordinates in which it is called, if that is one.
    pub fn infer_codomains(&mut self, coordinates: &[Formula]) {
        for compound in self.compounds.iter_mut().filter(|it| it.codomain.is_none()) {
            let places = coordinates.iter().zip(&self.moduli);
            let places =
                places.filter(|(formula, _)| formula.parameters().contains(&&*compound.name));
            compound.codomain = places.map(|(_, modulus)| modulus).all_equal_value().ok().cloned();
        }
    }
}

struct Parser<'a> {
    context: &'a Context,
    source: KeyedText<'a>,
    lexemes: Vec<(usize, Lexeme)>,
    next: usize,
    depth: usize,
    /// The letters for whole points, each with 0 for b or 1 for c.
    points: Vec<(char, usize)>,
    /// The number of coordinates of a point.
    rank: usize,
    /// What the names of coordinates and of variables stand for.
    locals: Vec<(String, Formula)>,
    /// The moduli of the groups over which the variables run.
    domain: Vec<Formula>,
    /// The functions that were called.
    called: Vec<String>,
    /// The moduli that equations have taken from the groups of their parameters.
    implied: Vec<Formula>,
    /// The parameters that count factors, but have no value.
    open_exponents: Vec<String>,
    /// Each a + b mod m so far, with its refusal. That is dropped if the two readings agree.
    sums_before_mod: Vec<(Formula, Error)>,
}

impl<'a> Parser<'a> {
    /// A parser for a text that names no points.
    fn new(source: KeyedText<'a>, part: Range<usize>, context: &'a Context) -> Result<Self> {
        Self::with_names(source, part, context, &[], context.moduli.len(), Vec::new())
    }

    fn with_names(
        source: KeyedText<'a>,
        part: Range<usize>,
        context: &'a Context,
        names: &[PointName],
        rank: usize,
        mut locals: Vec<(String, Formula)>,
    ) -> Result<Self> {
        let mut points = Vec::new();
        for (side, name) in names.iter().enumerate() {
            match name {
                PointName::Letter(letter) => points.push((*letter, side)),
                PointName::Coordinates(names) => locals
                    .extend(names.iter().cloned().zip((side * rank..).map(Formula::Coordinate))),
            }
        }
        let words = match source.key {
            "such_that" => conditions::WORDS,
            "let" if lets::has_in(&source.text[part.clone()]) => &["in"],
            _ => &[],
        };
        let is_name = |name: &str| {
            let stem = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
            context.declared.iter().chain(locals.iter().map(|(name, _)| name)).any(|it| it == name)
                || points.iter().any(|&(letter, _)| name.strip_prefix(letter) == Some(""))
                || words.contains(&name)
                || context.compound(stem).is_some()
        };
        let mut lexemes = source.lexemes(part, &is_name)?;
        for (_, lexeme) in &mut lexemes {
            if let Lexeme::Name(name) = lexeme
                && let Some(word) = words.iter().find(|word| *word == name)
            {
                *lexeme = Lexeme::Mark(word);
            }
        }
        Ok(Self {
            context,
            source,
            lexemes,
            next: 0,
            depth: 0,
            points,
            rank,
            locals,
            domain: Vec::new(),
            called: Vec::new(),
            implied: Vec::new(),
            open_exponents: Vec::new(),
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

    fn checked(&self, outcome: Result<Array, String>) -> Result<Array> {
        outcome.or_else(|cause| self.fail(cause))
    }

    /// Refuses a vector or a matrix.
    fn number(&self, mut array: Array) -> Result<Formula> {
        if array.is_number() {
            return Ok(array.entries.remove(0));
        }
        self.fail(format!(
            "a number is needed, but before this stands {}{}",
            array.describe(),
            hint(&array)
        ))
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
        closing_of(self.peek()).filter(|_| self.bracket_has(&[","]))
    }

    /// Whether the bracket that opens next has one of these marks outside all inner ones.
    fn bracket_has(&self, marks: &[&str]) -> bool {
        let mut depth = 0;
        let found = self.ahead().find_map(|lexeme| {
            depth += i32::from(closing_of(lexeme).is_some());
            depth -= i32::from(matches!(lexeme, Lexeme::Mark(")" | "]" | "}")));
            let is_wanted = matches!(lexeme, Lexeme::Mark(mark) if marks.contains(mark));
            (depth == 0 || (depth == 1 && is_wanted)).then_some(is_wanted)
        });
        found.unwrap_or(false)
    }

    /// Reads an expression whose value is a number.
    fn formula(&mut self) -> Result<Formula> {
        self.expression().and_then(|value| self.number(value))
    }

    fn expressions(&mut self) -> Result<Vec<Array>> {
        let mut expressions = vec![self.expression()?];
        while self.take(",") {
            expressions.push(self.expression()?);
        }
        Ok(expressions)
    }

    fn expression(&mut self) -> Result<Array> {
        let start = self.next;
        let value = self.sum()?;
        let sign = self.next;
        if !self.take("mod") {
            return Ok(value);
        }
        let modulus = self.sum().and_then(|modulus| self.number(modulus))?;
        let array = value.map(|entry| Formula::binary(BinaryOperator::Mod, entry, modulus.clone()));
        let formula = &array.entries[0];
        // A mathematician's mod takes all that stands on either side. A programmer's takes only
        // the term before it and the factor after it.
        let before = self.outer_signs(start..sign, &["+", "-"]).pop();
        let after = self.outer_signs(sign + 1..self.next, &["+", "-", "*", "/"]).first().copied();
        // A stored formula has no parameters, and a constant modulus in it is a single number.
        let is_stored = self.context.mod_takes_sums
            && formula.parameters().is_empty()
            && (after.is_none() || !formula.parts()[1].is_constant());
        if is_stored || (before, after) == (None, None) {
            return Ok(array);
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
        let refusal = || self.source.fault(self.lexemes[sign].0, &cause);
        if after.is_some() {
            return Err(refusal());
        }
        let refusals = array.entries.iter().map(|entry| (entry.clone(), refusal())).collect_vec();
        self.sums_before_mod.extend(refusals);
        Ok(array)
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

    fn sum(&mut self) -> Result<Array> {
        self.take("+");
        let mut terms = Vec::new();
        loop {
            if self.take("-") {
                terms.push(self.product()?.map(Formula::negated));
            } else if terms.is_empty() || self.take("+") {
                terms.push(self.product()?);
            } else {
                return self.checked(Array::sum(terms));
            }
        }
    }

    fn product(&mut self) -> Result<Array> {
        let depth = self.depth;
        let (mut factors, mut follows_quotient) = (vec![self.power()?], false);
        loop {
            if self.take("/") {
                self.deepen()?;
                let dividend = self.checked(Array::product(factors))?;
                let divisor = self.power().and_then(|divisor| self.number(divisor))?;
                let divide =
                    |entry| Formula::binary(BinaryOperator::Quotient, entry, divisor.clone());
                factors = vec![dividend.map(divide)];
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
        self.checked(Array::product(factors))
    }

    /// Whether a factor that needs no sign comes next.
    fn is_at_factor(&self) -> bool {
        (closing_of(self.peek()).is_some() && !self.is_at_bracketed_mod())
            || matches!(
                self.peek(),
                Lexeme::Name(_) | Lexeme::Mark("binomial" | "floor" | "⌊" | r"\binom" | r"\frac")
            )
    }

    fn power(&mut self) -> Result<Array> {
        if self.take("-") {
            return Ok(self.nested(Self::power)?.map(Formula::negated));
        }
        let (at, first) = self.lexemes[self.next].clone();
        let is_exponent = self.next > 0 && self.lexemes[self.next - 1].1 == Lexeme::Mark("^");
        let mut power = self.array_atom()?;
        let may_be_function = match (first, &power.entries[..]) {
            (Lexeme::Name(typed), [Formula::Parameter(name)]) => {
                typed == *name && !self.is_number(name)
            }
            // TeX's braces are invisible.
            (Lexeme::Mark("{"), [Formula::Parameter(name)]) => {
                !is_exponent && !self.is_number(name)
            }
            _ => false,
        };
        if self.take("^") {
            let exponent = self.nested(Self::power).and_then(|exponent| self.number(exponent))?;
            power = self.checked(power.power(exponent))?;
        }
        let is_at_bracket = closing_of(self.peek()).is_some()
            && !self.is_at_comparison()
            && !self.is_at_bracketed_mod();
        if may_be_function && (is_at_bracket || *self.peek() == Lexeme::Mark("_")) {
            let letter = self.source.text[at..self.lexemes[self.next].0].trim_end();
            let letter = letter.trim_end_matches(r"\left");
            return Err(self.source.fault(at, format!(
                "{letter} before a bracket or an index may mean a function: for that give it a let \
                 such as '{letter}: Z/p -> Z/p', and for a product write {letter}*(…)"
            )));
        }
        Ok(power)
    }

    fn is_number(&self, name: &String) -> bool {
        self.source.key == "set" || self.context.numbers.contains(name)
    }

    fn atom(&mut self) -> Result<Formula> {
        self.array_atom().and_then(|atom| self.number(atom))
    }

    fn array_atom(&mut self) -> Result<Array> {
        let (lexeme, is_comparison) = (self.peek().clone(), self.is_at_comparison());
        match &lexeme {
            Lexeme::Name(name) => return self.meaning(name),
            Lexeme::Number(_) => {}
            _ if self.is_at_factor() => {}
            _ => return self.fail("expected a number, a name or a bracket"),
        }
        if closing_of(&lexeme).is_some() && !is_comparison {
            let mut parts = self.arguments()?;
            return if parts.len() == 1 {
                Ok(parts.remove(0))
            } else {
                self.checked(Array::stack(parts))
            };
        }
        self.next += 1;
        match lexeme {
            Lexeme::Number(number) => Ok(Formula::Number(number).into()),
            opening => self.nested(|parser| parser.after_opening(&opening)).map(Array::from),
        }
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
            _ => self.comparison()?,
        })
    }

    fn until(&mut self, closing: &'static str) -> Result<Formula> {
        let formula = self.formula()?;
        self.expect(closing).map(|()| formula)
    }

    fn local(&self, name: &str) -> Option<&Formula> {
        self.locals.iter().find(|(local, _)| local == name).map(|(_, meaning)| meaning)
    }

    /// Reads the name that comes next, with its arguments if it has any.
    fn meaning(&mut self, name: &str) -> Result<Array> {
        let stem = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let (index, rank) = (&name[stem.len()..], self.rank);
        let point = self.points.iter().find(|(letter, _)| letter.to_string() == stem);
        let plain = match (point, index.parse::<usize>()) {
            _ if let Some(local) = self.local(name) => Some(local.clone().into()),
            (Some((_, side)), _) if index.is_empty() => {
                let coordinates = (side * rank..).take(rank).map(Formula::Coordinate).collect_vec();
                Some(Array {
                    sides: if rank == 1 { Vec::new() } else { vec![rank] },
                    entries: coordinates,
                })
            }
            (Some((_, side)), Ok(index)) if (1..=rank).contains(&index) => {
                Some(Formula::Coordinate(side * rank + index - 1).into())
            }
            (Some(_), _) if rank == 1 => {
                return self.fail(format!("{stem} has one coordinate, called {stem}"));
            }
            (Some(_), _) => {
                return self.fail(format!("the coordinates of {stem} are {stem}1 to {stem}{rank}"));
            }
            _ if is_reserved(name) => {
                return self.fail(format!("{name} is kept for points, not parameters"));
            }
            _ => None,
        };
        self.next += 1;
        let found = plain.map_or_else(|| self.compound(name), |plain| Ok(Some(plain)))?;
        Ok(found.unwrap_or_else(|| Formula::Parameter(name.into()).into()))
    }

    /// Reads a vector, or its entries without brackets.
    fn tuple(mut self, moduli: &[Formula]) -> Result<Vec<Formula>> {
        let has_brackets = self.closing_of_list().is_some();
        let mut parts = self.expressions()?;
        let tuple =
            if parts.len() == 1 { parts.remove(0) } else { self.checked(Array::stack(parts))? };
        if tuple.sides.len() > 1 && !tuple.is_number() {
            return self.fail(format!(
                "the image is a point, but this is {}{}",
                tuple.describe(),
                hint(&tuple)
            ));
        }
        for (coordinate, modulus) in tuple.entries.iter().zip(moduli) {
            self.allow_sum_before_mod(coordinate, modulus);
        }
        self.finish(if has_brackets { "the end" } else { "a sign, or the end" })?;
        Ok(tuple.entries)
    }

    fn is_at_group(&self) -> bool {
        self.ahead().find(|next| **next != Lexeme::Mark("(")) == Some(&Lexeme::Mark("Z"))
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
        let copies = self.atom()?.with_values(&self.context.exponents);
        if !copies.parameters().is_empty() {
            self.open_exponents.extend(copies.parameters().into_iter().map(String::from));
            return Ok(moduli);
        }
        let copies = copies.as_number().and_then(ToPrimitive::to_u32);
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
        self.checked(Array::product(factors)).and_then(|modulus| self.number(modulus))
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
    // An = in square brackets is Kronecker's.
    let (start, points) = match text.split_once('=').filter(|(head, _)| !head.contains('[')) {
        Some((head, _)) => {
            (head.len() + 1, read_head(name, head, rank).map_err(|cause| source.fault(0, cause))?)
        }
        None => (0, B_AND_C),
    };
    let is_parameter =
        |name: &String| context.declared.contains(name) || context.numbers.contains(name);
    if let Some(letter) = points.iter().flat_map(PointName::names).find(is_parameter) {
        return Err(source.fault(0, format!("{letter} is both a point and a parameter")));
    }
    let parser = Parser::with_names(source, start..text.len(), context, &points, rank, Vec::new())?;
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
    Parser::with_names(source, 0..text.len(), context, &B_AND_C, rank, Vec::new())?.tuple(&[])
}

/// The moduli of a product of cyclic groups, and the parameters that count its factors but have no
/// value in the context. The moduli are right only if there is none of those.
pub fn read_set(text: &str, context: &Context) -> Result<(Vec<Formula>, Vec<String>)> {
    let source = KeyedText { key: "set", text };
    source.require_length()?;
    // A listing says here which cosets the points stand for.
    let remarks = [r"\text{, the cosets of", ", the cosets of"];
    let end = remarks.iter().find_map(|remark| text.find(remark)).unwrap_or(text.len());
    let start = match text[..end].split_once('=') {
        Some((head, _)) if matches!(head.trim_matches([' ', '\t', '$', '&']), "X" | "B") => {
            head.len() + 1
        }
        _ => 0,
    };
    let mut parser = Parser::new(source, start..end, context)?;
    let moduli = parser.groups()?;
    let open_exponents = std::mem::take(&mut parser.open_exponents);
    parser.finish("x and another factor; a modulus with + or − needs brackets")?;
    Ok((moduli, open_exponents))
}
