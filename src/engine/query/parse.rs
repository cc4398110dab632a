//! From the tokens of a condition to its tree, by recursive descent.
//!
//! From the loosest to the tightest: `or`; `and`; `not`; comparisons and `in`; `+ -`; `* / mod`;
//! the sign `-`; `^`. Comparisons chain, as in `2 < level <= 4`.
//!
//! To a programmer `mod` binds like a product, and to a mathematician it reaches over a whole sum
//! or equation. Wherever that makes a difference, brackets must say which is meant.

use super::constants::Quantity;
use super::term::{ConditionTerm, Datum, Function, Operator};
use super::token::{Mistake, TextSpan, Token, tokens};
use super::typed::{
    Comparisons, DEEPEST, Parse, Sort, TypedTerm, constant, list, one_or_list, too_deep,
};
use crate::engine::invariant::description::{Domain, Invariant, Keys};
use itertools::Itertools;
use std::cmp::Ordering;

const MOST_CHARACTERS: usize = 10_000;

/// The tree of a condition on these keys.
pub fn parse(text: &str, keys: &Keys) -> Parse<(ConditionTerm, Comparisons)> {
    if text.chars().count() > MOST_CHARACTERS {
        let span = (MOST_CHARACTERS, MOST_CHARACTERS + 1);
        return Err(Mistake(span, format!("a condition has at most {MOST_CHARACTERS} characters")));
    }
    let mut parser = ConditionParser {
        text,
        tokens: tokens(text)?,
        next: 0,
        nesting: 0,
        keys,
        compared: None,
        comparisons: Comparisons::default(),
    };
    let whole = parser.disjunction()?;
    match &parser.tokens[parser.next] {
        (Token::End, _) => Ok((whole.expect(Sort::Truth)?.term, parser.comparisons)),
        (_, span) => Err(Mistake(*span, "an operator such as `and` is needed here".into())),
    }
}

struct ConditionParser<'a> {
    text: &'a str,
    tokens: Vec<(Token, TextSpan)>,
    next: usize,
    nesting: usize,
    keys: &'a Keys<'a>,
    /// The key whose value is being read, so that an error can say what it should be.
    compared: Option<Quantity>,
    comparisons: Comparisons,
}

impl ConditionParser<'_> {
    fn span(&self) -> TextSpan {
        self.tokens[self.next].1
    }

    /// Takes the next token if it is one of these signs.
    fn take(&mut self, signs: &[&'static str]) -> Option<&'static str> {
        let sign = signs.iter().find(|sign| self.tokens[self.next].0 == Token::Sign(sign))?;
        self.next += 1;
        Some(sign)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.nesting += 1;
        let parsed = if self.nesting > DEEPEST { Err(too_deep(self.span())) } else { parse(self) };
        self.nesting -= 1;
        parsed
    }

    fn disjunction(&mut self) -> Parse {
        self.joined("or", ConditionTerm::Any, |parser| {
            parser.joined("and", ConditionTerm::All, Self::negation)
        })
    }

    fn joined(
        &mut self,
        sign: &'static str,
        join: fn(Vec<ConditionTerm>) -> ConditionTerm,
        part: fn(&mut Self) -> Parse,
    ) -> Parse {
        let mut parts = vec![part(self)?];
        while self.take(&[sign]).is_some() {
            parts.push(part(self)?);
        }
        self.cheapest_first(parts, join)
    }

    fn cheapest_first(
        &self,
        mut parts: Vec<TypedTerm>,
        join: fn(Vec<ConditionTerm>) -> ConditionTerm,
    ) -> Parse {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let mut parts: Vec<_> =
            parts.into_iter().map(|part| part.expect(Sort::Truth)).try_collect()?;
        parts.sort_by_cached_key(|part| {
            let mut costliest = None;
            part.term.each_invariant(&mut |place| {
                costliest = costliest.max(Some(self.keys.invariants[place].cost))
            });
            costliest
        });
        TypedTerm::over(parts, Sort::Truth, join)
    }

    fn negation(&mut self) -> Parse {
        match self.take(&["not"]) {
            Some(_) => self.nested(Self::negation)?.negated(),
            None => self.comparison(),
        }
    }

    fn comparison(&mut self) -> Parse {
        let left = self.sum()?;
        let named =
            left.quantity.clone().filter(|_| matches!(left.sort, Sort::Text | Sort::Numbers));
        let outer = self.compared.clone();
        self.compared = named.or(outer.clone());
        let whole = self.compared_with(left);
        self.compared = outer;
        whole
    }

    fn compared_with(&mut self, mut left: TypedTerm) -> Parse {
        if let Some(sign) = self.take(&["in", "not"]) {
            if sign == "not" && self.take(&["in"]).is_none() {
                return Err(Mistake(self.span(), "`in` is needed here".into()));
            }
            let test = self.membership(left)?;
            return if sign == "not" { test.negated() } else { Ok(test) };
        }
        let mut links = Vec::new();
        while let Some(sign) = self.take(&["=", "!=", "<", "<=", ">", ">="]) {
            let right = self.sum()?;
            // The middle of a chain is used twice, so a condition there would double at each depth.
            if !links.is_empty() {
                left = left.expect(Sort::Number)?;
            }
            if matches!(sign, "=" | "!=") {
                self.refuse_congruence(&left, sign, &right)?;
            }
            let left = std::mem::replace(&mut left, right.clone());
            links.push(self.comparisons.compare(left, sign, right)?);
        }
        if links.is_empty() { Ok(left) } else { self.cheapest_first(links, ConditionTerm::All) }
    }

    /// What follows `in`: a list, or a range with both its ends.
    fn membership(&mut self, member: TypedTerm) -> Parse {
        let among = self.sum()?;
        if self.take(&[".."]).is_some() {
            return self.range(member, among);
        }
        // `(2)` is a list of one here.
        let list = match among.sort {
            Sort::Number | Sort::Text | Sort::None => {
                self.refuse_congruence(&member, "in", &among)?;
                if among.term.constant().is_none() {
                    let cause = "`in` needs a list or a range, and finds no part of a name or a number; compare the whole with `=`";
                    return Err(Mistake(among.span, cause.into()));
                }
                list(vec![among.clone()], among.span)?
            }
            _ => among,
        };
        self.comparisons.member_of(member, list)
    }

    fn range(&mut self, member: TypedTerm, first: TypedTerm) -> Parse {
        let last = self.sum()?;
        let (from, to) = (self.written(first.span), self.written(last.span));
        if let Some(sign) = last.bare_remainder {
            let (dividend, modulus) = self.around(last.span, sign);
            let of_member =
                format!("({}) mod {modulus} in {from}..{dividend}", self.written(member.span));
            return Err(two_readings(last.span, &format!("{from}..({to})"), &of_member));
        }
        let ends = first.term.constant().zip(last.term.constant());
        if ends.is_some_and(|(first, last)| first.compare(&last).is_some_and(Ordering::is_gt)) {
            let span = (first.span.0, last.span.1);
            return Err(Mistake(span, format!("this range is empty: write {to}..{from}")));
        }
        let ends = vec![
            self.comparisons.compare(first, "<=", member.clone())?,
            self.comparisons.compare(member, "<=", last)?,
        ];
        TypedTerm::over(ends, Sort::Truth, ConditionTerm::All)
    }

    fn sum(&mut self) -> Parse {
        let mut sum = self.product()?;
        let mut remainder = sum.bare_remainder.map(|sign| (sum.span, sign));
        while let Some(sign) = self.take(&["+", "-"]) {
            let operator = if sign == "+" { Operator::Add } else { Operator::Subtract };
            let next = self.product()?;
            remainder = remainder.or(next.bare_remainder.map(|sign| (next.span, sign)));
            sum = sum.on_numbers(operator, next, Sort::Number)?;
        }
        match remainder {
            Some((span, sign)) if span != sum.span => Err(self.unbracketed(sum.span, span, sign)),
            _ => Ok(sum),
        }
    }

    fn product(&mut self) -> Parse {
        let mut product = self.factor()?;
        loop {
            let place = self.span();
            let operator = match self.take(&["*", "/", "mod", "%"]) {
                None => return Ok(product),
                Some("*") => Operator::Multiply,
                Some("/") => Operator::Divide,
                Some(_) => Operator::Remainder,
            };
            let (span, earlier) = (product.span, product.bare_remainder);
            let factor = self.factor()?;
            let is_zero =
                || factor.term.constant().and_then(|n| n.natural()).is_some_and(|n| n.bits() == 0);
            if operator != Operator::Multiply && is_zero() {
                return Err(Mistake(factor.span, "nothing can be divided by 0".into()));
            }
            product = product.on_numbers(operator, factor, Sort::Number)?;
            if operator == Operator::Remainder {
                product.bare_remainder = Some(place);
            } else if let Some(sign) = earlier {
                return Err(self.unbracketed(product.span, span, sign));
            }
        }
    }

    fn written(&self, (start, end): TextSpan) -> String {
        let part: String = self.text.chars().take(end).skip(start).collect();
        part.replace(char::is_control, " ").trim().into()
    }

    /// What stands before a sign, and what after it.
    fn around(&self, whole: TextSpan, sign: TextSpan) -> (String, String) {
        (self.written((whole.0, sign.0)), self.written((sign.1, whole.1)))
    }

    /// The error for a `remainder`, with its `sign`, that is only a part of a `whole` sum or product.
    fn unbracketed(&self, whole: TextSpan, remainder: TextSpan, sign: TextSpan) -> Mistake {
        let (before, after) = self.around(whole, remainder);
        let tight = format!("{before} ({}) {after}", self.written(remainder));
        let bracketed = |side, is_long| if is_long { format!("({side})") } else { side };
        let (left, right) = self.around(whole, sign);
        let (left, right) =
            (bracketed(left, !before.is_empty()), bracketed(right, !after.is_empty()));
        two_readings(whole, tight.trim(), &format!("{left} {} {right}", self.written(sign)))
    }

    /// Refuses `size = 1 mod 4`, which may be a congruence. `size mod 4 = 1` says the same either way.
    fn refuse_congruence(&self, left: &TypedTerm, sign: &str, right: &TypedTerm) -> Parse<()> {
        let (remainder, place, other) = match (left.bare_remainder, right.bare_remainder) {
            (None, Some(place)) => (right, place, left),
            (Some(place), None) => (left, place, right),
            _ => return Ok(()),
        };
        let ends_in_mod = right.bare_remainder.is_some() && self.written(place) != "%";
        if other.term.constant().is_some() || !ends_in_mod && remainder.term.constant().is_none() {
            return Ok(());
        }
        let ((dividend, modulus), span) =
            (self.around(remainder.span, place), (left.span.0, right.span.1));
        let (other, remainder) = (self.written(other.span), self.written(remainder.span));
        let dividend = if dividend.starts_with('-') { format!("({dividend})") } else { dividend };
        let congruence = format!("({other} - {dividend}) mod {modulus} {sign} 0");
        Err(two_readings(span, &format!("{other} {sign} ({remainder})"), &congruence))
    }

    fn factor(&mut self) -> Parse {
        let span = self.span();
        if self.take(&["-"]).is_some() {
            let zero = constant(Datum::integer(0), Sort::Number, span);
            return zero.on_numbers(Operator::Subtract, self.nested(Self::factor)?, Sort::Number);
        }
        let base = self.atom()?;
        match self.take(&["^"]) {
            Some(_) => base.on_numbers(Operator::Power, self.nested(Self::factor)?, Sort::Number),
            None => Ok(base),
        }
    }

    fn atom(&mut self) -> Parse {
        let (token, span) = self.tokens[self.next].clone();
        self.next += usize::from(token != Token::End);
        match token {
            Token::Number(number) => Ok(constant(Datum::integer(number), Sort::Number, span)),
            Token::Text(text) => Ok(constant(Datum::Text(text), Sort::Text, span)),
            Token::Word(word) if self.take(&["("]).is_some() => self.call(&word, span),
            Token::Word(word) => self.word(&word, span),
            Token::Sign("[") => {
                self.members("]", span).and_then(|(members, span)| list(members, span))
            }
            Token::Sign("(") => self.members(")", span).and_then(one_or_list),
            _ => Err(Mistake(span, "an invariant, a number or a bracket is needed here".into())),
        }
    }

    /// The terms up to the closing bracket, and their span from `open` on.
    fn members(
        &mut self,
        close: &'static str,
        open: TextSpan,
    ) -> Parse<(Vec<TypedTerm>, TextSpan)> {
        let mut members = Vec::new();
        while self.take(&[close]).is_none() {
            members.push(self.nested(Self::disjunction)?);
            if self.take(&[","]).is_none() && self.tokens[self.next].0 != Token::Sign(close) {
                return Err(Mistake(self.span(), format!("`{close}` is needed here")));
            }
        }
        Ok((members, (open.0, self.tokens[self.next - 1].1.1)))
    }

    fn call(&mut self, name: &str, span: TextSpan) -> Parse {
        let function = match &*name.to_lowercase() {
            "len" | "length" => Function::Length,
            "min" => Function::Least,
            "max" => Function::Greatest,
            "sum" => Function::Sum,
            _ => {
                return Err(Mistake(
                    span,
                    format!("there is no function {name}, only len, min, max and sum"),
                ));
            }
        };
        let (members, whole) = self.members(")", span)?;
        let own_span =
            members.first().filter(|_| members.len() == 1).map_or(whole, |only| only.span);
        let argument = one_or_list((members, own_span))?.expect(Sort::Numbers)?;
        let name = self.written(whole);
        let quantity = match function {
            Function::Length => {
                Some(Quantity { name, domain: Domain::Natural, can_be_none: false })
            }
            Function::Sum => None,
            _ => argument.quantity.as_ref().map(|list| Quantity {
                name,
                can_be_none: true,
                ..list.member()
            }),
        };
        Ok(TypedTerm {
            span: whole,
            quantity,
            ..argument.inside(Sort::Number, |term| ConditionTerm::Function(function, term))?
        })
    }

    fn word(&self, word: &str, span: TextSpan) -> Parse {
        let is_name = |domain| matches!(domain, Domain::OneOf(names) if names().iter().any(|name| name.eq_ignore_ascii_case(word)));
        match Datum::named(word) {
            Some(Datum::None) => return Ok(constant(Datum::None, Sort::None, span)),
            Some(truth) => return Ok(constant(truth, Sort::Truth, span)),
            _ if self.keys.invariants.iter().any(|known| is_name(known.domain)) => {
                return Ok(constant(Datum::Text(word.into()), Sort::Text, span));
            }
            _ => {}
        }
        let place = self.keys.place_of(word, &[]).map_err(|error| {
            let is_numeral = word.starts_with(|c: char| c.is_ascii_digit());
            Mistake(
                span,
                match &self.compared {
                    Some(key) if is_numeral => key.is_never(word),
                    Some(key) => format!("{}; and {error}", key.is_never(word)),
                    None if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                        "a number has no leading zero, and no comma within it".into()
                    }
                    None if is_numeral => {
                        format!("{word} is no whole number, and no label such as 8.4.1")
                    }
                    None => error.to_string(),
                },
            )
        })?;
        let Invariant { key, domain, can_be_none, .. } = *self.keys.invariants[place];
        let sort = Sort::of(domain.value_type()).ok_or_else(|| {
            Mistake(span, format!("{word} can be a column, but not part of a condition"))
        })?;
        let quantity = Some(Quantity { name: key.into(), domain, can_be_none });
        let term = ConditionTerm::Invariant(place);
        Ok(TypedTerm { term, sort, span, depth: 0, quantity, bare_remainder: None })
    }
}

fn two_readings(span: TextSpan, one: &str, other: &str) -> Mistake {
    Mistake(span, format!("this can be read in two ways: write `{one}` or `{other}`"))
}
