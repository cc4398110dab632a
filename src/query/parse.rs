//! From the tokens of a condition to its tree, by recursive descent.
//!
//! From the loosest to the tightest: `or`; `and`; `not`; comparisons and `in`; `+ -`; `* / mod`;
//! the sign `-`; `^`. Comparisons chain, as in `2 < level <= 4`.

use super::term::{ConditionTerm, Datum, Function, Operator};
use super::token::{Mistake, TextSpan, Token, tokens};
use super::typed::{
    DEEPEST, Parse, Sort, TypedTerm, compare, constant, list, one_or_list, too_deep,
};
use crate::invariant::description::{Invariant, ValueType, place_of};
use itertools::Itertools;

const MOST_CHARACTERS: usize = 10_000;

/// The tree of a condition on these invariants.
pub fn parse(text: &str, invariants: &[&Invariant]) -> Parse<ConditionTerm> {
    if text.chars().count() > MOST_CHARACTERS {
        let span = (MOST_CHARACTERS, MOST_CHARACTERS + 1);
        return Err(Mistake(span, format!("a condition has at most {MOST_CHARACTERS} characters")));
    }
    let mut parser = ConditionParser { tokens: tokens(text)?, next: 0, nesting: 0, invariants };
    let whole = parser.disjunction()?;
    match &parser.tokens[parser.next] {
        (Token::End, _) => Ok(whole.expect(Sort::Truth)?.term),
        (_, span) => Err(Mistake(*span, "an operator such as `and` is needed here".into())),
    }
}

struct ConditionParser<'a> {
    tokens: Vec<(Token, TextSpan)>,
    next: usize,
    nesting: usize,
    invariants: &'a [&'a Invariant],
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
            let mut dearest = None;
            part.term.each_invariant(&mut |place| {
                dearest = dearest.max(Some(self.invariants[place].cost))
            });
            dearest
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
        let mut left = self.sum()?;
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
            links.push(compare(std::mem::replace(&mut left, right.clone()), sign, right)?);
        }
        if links.is_empty() { Ok(left) } else { self.cheapest_first(links, ConditionTerm::All) }
    }

    /// What follows `in`: a list, or a range with both its ends.
    fn membership(&mut self, member: TypedTerm) -> Parse {
        let among = self.sum()?;
        if self.take(&[".."]).is_some() {
            let ends =
                vec![compare(among, "<=", member.clone())?, compare(member, "<=", self.sum()?)?];
            return TypedTerm::over(ends, Sort::Truth, ConditionTerm::All);
        }
        // `(2)` is a list of one here.
        let list = match among.sort {
            Sort::Number | Sort::Text | Sort::None => list(vec![among.clone()], among.span)?,
            _ => among,
        };
        if list.sort.member().is_some_and(|sort| sort.goes_with(member.sort)) {
            return member.binary(Operator::In, list, Sort::Truth);
        }
        Err(Mistake(
            list.span,
            format!(
                "this is {}, so {} cannot be in it",
                list.sort.in_words(),
                member.sort.in_words()
            ),
        ))
    }

    fn sum(&mut self) -> Parse {
        let mut sum = self.product()?;
        while let Some(sign) = self.take(&["+", "-"]) {
            let operator = if sign == "+" { Operator::Add } else { Operator::Subtract };
            sum = sum.on_numbers(operator, self.product()?, Sort::Number)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parse {
        let mut product = self.factor()?;
        while let Some(sign) = self.take(&["*", "/", "mod"]) {
            let operator = match sign {
                "*" => Operator::Multiply,
                "/" => Operator::Divide,
                _ => Operator::Remainder,
            };
            product = product.on_numbers(operator, self.factor()?, Sort::Number)?;
        }
        Ok(product)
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

    /// Those up to the closing bracket, and their span from `open` on.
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
        Ok(TypedTerm {
            span: whole,
            ..argument.inside(Sort::Number, |term| ConditionTerm::Function(function, term))?
        })
    }

    fn word(&self, word: &str, span: TextSpan) -> Parse {
        let lower = word.to_lowercase();
        match lower.as_bytes() {
            b"true" | b"yes" => return Ok(constant(Datum::Truth(true), Sort::Truth, span)),
            b"false" | b"no" => return Ok(constant(Datum::Truth(false), Sort::Truth, span)),
            b"none" | b"null" => return Ok(constant(Datum::None, Sort::None, span)),
            // The names of the families need no quotes.
            [b'a' | b'b', b'1'..=b'3'] | [b'c', b'1' | b'2'] => {
                return Ok(constant(Datum::Text(lower), Sort::Text, span));
            }
            _ => {}
        }
        let place =
            place_of(word, self.invariants).map_err(|error| Mistake(span, error.to_string()))?;
        let sort = match self.invariants[place].value_type {
            ValueType::Number => Sort::Number,
            ValueType::Truth => Sort::Truth,
            ValueType::Text => Sort::Text,
            ValueType::Numbers => Sort::Numbers,
            _ => {
                return Err(Mistake(
                    span,
                    format!("{word} can be a column, but not part of a condition"),
                ));
            }
        };
        Ok(TypedTerm { term: ConditionTerm::Invariant(place), sort, span, depth: 0 })
    }
}
