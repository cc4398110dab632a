//! From the tokens of an expression to its tree, by recursive descent.
//!
//! From the loosest to the tightest: `or`; `and`; `not`; comparisons and `in`; `+ -`; `* / mod`;
//! the sign `-`; `^`. Comparisons chain, as in `2 < level <= 4`.
//!
//! To a programmer `mod` binds like a product, and to a mathematician it reaches over a whole sum
//! or equation. Wherever that makes a difference, brackets must say which is meant.

use super::constants::Quantity;
use super::function::Function;
use super::term::{Clause, Datum, Equality, Fold, Operator, Reference, Term};
use super::token::{Mistake, TextSpan, Token, tokens};
use super::typed::{
    Comparisons, DEEPEST, Parse, Sort, TypedTerm, constant, list, one_or_list, too_deep,
};
use crate::engine::invariant::description::{Domain, Invariant, Keys, Relative};
use itertools::Itertools;
use std::cmp::Ordering;

const MOST_CHARACTERS: usize = 10_000;

/// The tree of an expression in these keys.
pub fn parse(text: &str, keys: &Keys) -> Parse<(TypedTerm, Comparisons)> {
    if text.chars().count() > MOST_CHARACTERS {
        let span = (MOST_CHARACTERS, MOST_CHARACTERS + 1);
        return Err(Mistake(span, format!("a condition has at most {MOST_CHARACTERS} characters")));
    }
    let mut parser = Parser {
        text,
        tokens: tokens(text)?,
        next: 0,
        nesting: 0,
        keys,
        compared: None,
        variables: Vec::new(),
        comparisons: Comparisons::default(),
    };
    let whole = parser.disjunction()?;
    match &parser.tokens[parser.next] {
        (Token::End, _) => Ok((whole, parser.comparisons)),
        (_, span) => Err(Mistake(*span, "an operator such as `and` is needed here".into())),
    }
}

/// Makes a clause of the next terms.
type MakeClause = fn(&mut std::vec::IntoIter<Term>) -> Option<Clause>;

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, TextSpan)>,
    next: usize,
    nesting: usize,
    keys: &'a Keys<'a>,
    /// The key whose value is being read, so that an error can say what it should be.
    compared: Option<Quantity>,
    /// The variables that are bound here, the outermost first, each with the term that stands for it.
    variables: Vec<(String, TypedTerm)>,
    comparisons: Comparisons,
}

impl Parser<'_> {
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
        self.joined("or", Term::Any, |parser| parser.joined("and", Term::All, Self::negation))
    }

    fn joined(
        &mut self,
        sign: &'static str,
        join: fn(Vec<Term>) -> Term,
        part: fn(&mut Self) -> Parse,
    ) -> Parse {
        let mut parts = vec![part(self)?];
        while self.take(&[sign]).is_some() {
            parts.push(part(self)?);
        }
        self.cheapest_first(parts, join)
    }

    fn cheapest_first(&self, mut parts: Vec<TypedTerm>, join: fn(Vec<Term>) -> Term) -> Parse {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let mut parts: Vec<_> =
            parts.into_iter().map(|part| part.expect(Sort::Truth)).try_collect()?;
        // At equal cost, what needs a relative comes after what does not.
        let is_of_relative =
            |part: &Term| matches!(part, Term::Invariant(it) if !it.path.is_empty());
        parts.sort_by_cached_key(|part| (part.term.cost(), part.term.has_part(&is_of_relative)));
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
            links.push(self.comparisons.compare(left, sign, right, self.keys)?);
        }
        if links.is_empty() { Ok(left) } else { self.cheapest_first(links, Term::All) }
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
        self.comparisons.member_of(member, list, Operator::In)?.with_names_rewritten(self.keys)
    }

    /// The last end of a range, which follows its `..`.
    fn last_end(&mut self, first: &TypedTerm) -> Parse {
        let last = self.sum()?;
        let ends = first.term.constant().zip(last.term.constant());
        if last.bare_remainder.is_none()
            && ends.is_some_and(|(first, last)| first.compare(&last).is_some_and(Ordering::is_gt))
        {
            let (from, to) = (self.written(first.span), self.written(last.span));
            let span = (first.span.0, last.span.1);
            return Err(Mistake(span, format!("this range is empty: write {to}..{from}")));
        }
        Ok(last)
    }

    fn range(&mut self, member: TypedTerm, first: TypedTerm) -> Parse {
        let last = self.last_end(&first)?;
        if let Some(sign) = last.bare_remainder {
            let (from, to) = (self.written(first.span), self.written(last.span));
            let (dividend, modulus) = self.around(last.span, sign);
            let of_member =
                format!("({}) mod {modulus} in {from}..{dividend}", self.written(member.span));
            return Err(two_readings(last.span, &format!("{from}..({to})"), &of_member));
        }
        let ends = vec![
            self.comparisons.compare(first, "<=", member.clone(), self.keys)?,
            self.comparisons.compare(member, "<=", last, self.keys)?,
        ];
        TypedTerm::over(ends, Sort::Truth, Term::All)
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
            Token::Word(word) if self.begins_relative(&word) => self.of_relative(word, span),
            Token::Word(word) if self.take(&["("]).is_some() => self.call(&word, span),
            Token::Word(word) if word.eq_ignore_ascii_case("let") => self.parameter(span),
            Token::Word(word) => self.word(&word, span),
            Token::Sign("[") if self.next_for().is_some() => self.each(Fold::List, "]", span),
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

    /// A function, after its opening bracket.
    fn call(&mut self, name: &str, span: TextSpan) -> Parse {
        let (name, has_for) = (name.to_lowercase(), self.next_for().is_some());
        let function = match (&*name, Function::named(&name)) {
            (_, Some(function)) => function,
            ("any", _) if has_for => return self.each(Fold::Any, ")", span),
            ("all", _) if has_for => return self.each(Fold::All, ")", span),
            ("count", _) => return self.count(span),
            ("any" | "all", _) => {
                let cause = format!("{name} needs a `for`, as in {name}(c > 1 for c in orbits)");
                return Err(Mistake(span, cause));
            }
            _ => {
                let known = "len, min, max, sum, gcd, lcm, primes, count, any, all and cable";
                return Err(Mistake(span, format!("there is no function {name}, only {known}")));
            }
        };
        let (argument, whole) = if has_for {
            let list = self.each(Fold::List, ")", span)?;
            let whole = list.span;
            (list, whole)
        } else {
            let (members, whole) = self.members(")", span)?;
            let only = members.first().filter(|_| members.len() == 1).map(|only| only.span);
            (one_or_list((members, only.unwrap_or(whole)))?, whole)
        };
        let argument = match function {
            Function::Primes => argument.expect(Sort::Number)?,
            Function::Length if argument.sort == Sort::Open => argument.taken_as(Sort::Nones),
            Function::Length if argument.sort.member().is_some() => argument,
            _ => argument.expect(Sort::Numbers)?,
        };
        let name = self.written(whole);
        let with_domain =
            |domain, can_be_none| Some(Quantity { name: name.clone(), domain, can_be_none });
        let (sort, quantity) = match function {
            Function::Length => (Sort::Number, with_domain(Domain::Natural, false)),
            Function::Sum => (Sort::Number, None),
            Function::Gcd | Function::Lcm => (Sort::Number, with_domain(Domain::Natural, true)),
            Function::Primes => (Sort::Numbers, with_domain(Domain::Primes, true)),
            Function::Least | Function::Greatest => {
                let member = argument.quantity.as_ref().map(Quantity::member);
                (Sort::Number, member.and_then(|member| with_domain(member.domain, true)))
            }
        };
        let call = argument.inside(sort, |term| Term::Function(function, term))?;
        Ok(TypedTerm { span: whole, quantity, ..call })
    }

    /// `count(1, list)`, or `count(c > 1 for c in list)`, after the opening bracket.
    fn count(&mut self, open: TextSpan) -> Parse {
        let (count, span) = if self.next_for().is_some() {
            let mut truths = self.each(Fold::All, ")", open)?;
            if let Term::Each(fold, ..) = &mut truths.term {
                *fold = Fold::List;
            }
            let (yes, span) = (constant(Datum::Truth(true), Sort::Truth, open), truths.span);
            (yes.binary(Operator::Count(Equality::Exact), truths, Sort::Number)?, span)
        } else {
            let (members, span) = self.members(")", open)?;
            let (member, list) = members.into_iter().collect_tuple().ok_or_else(|| {
                Mistake(span, "count needs a value and a list, as in count(1, orbits)".into())
            })?;
            (self.comparisons.member_of(member, list, Operator::Count)?, span)
        };
        let quantity =
            Quantity { name: self.written(span), domain: Domain::Natural, can_be_none: false };
        Ok(TypedTerm { span, quantity: Some(quantity), ..count })
    }

    /// The place of the `for` that follows the next term within its brackets, if one does.
    fn next_for(&self) -> Option<usize> {
        let mut depth = 0;
        for (place, (token, _)) in self.tokens.iter().enumerate().skip(self.next) {
            match token {
                Token::Sign("for") if depth == 0 => return Some(place),
                Token::Sign(")" | "]" | ",") if depth == 0 => break,
                Token::Sign("(" | "[") => depth += 1,
                Token::Sign(")" | "]") => depth -= 1,
                _ => {}
            }
        }
        None
    }

    /// A term, its clauses `for` and `if`, and the closing bracket. The clauses are read first, as
    /// they say what the variables are.
    fn each(&mut self, fold: Fold, close: &'static str, open: TextSpan) -> Parse {
        let (start, outer) = (self.next, self.variables.len());
        let first_clause = self.next_for().expect("the caller has seen it");
        let compared = self.compared.take();
        self.next = first_clause;
        let (mut clauses, mut parts) = (Vec::<MakeClause>::new(), Vec::new());
        while let Some(word) = self.take(&["for", "if"]) {
            if word == "for" {
                clauses.push(self.nested(|parser| parser.binding(&mut parts))?);
            } else {
                parts.push(self.nested(Self::disjunction)?.expect(Sort::Truth)?);
                clauses.push(|terms| terms.next().map(Clause::If));
            }
        }
        let span = (open.0, self.span().1);
        if self.take(&[close]).is_none() {
            return Err(Mistake(self.span(), format!("`{close}` is needed here")));
        }
        let end = std::mem::replace(&mut self.next, start);
        let body = self.nested(Self::disjunction)?;
        if self.next != first_clause {
            return Err(Mistake(self.span(), "an operator, or `for`, is needed here".into()));
        }
        (self.next, self.compared) = (end, compared);
        self.variables.truncate(outer);
        let (mut body, sort) = match fold {
            Fold::List => {
                let body = body.taken_as(Sort::Number);
                let sort = body
                    .sort
                    .list()
                    .ok_or_else(|| body.is_not("a number, a name or a list of numbers"))?;
                (body, sort)
            }
            _ => (body.expect(Sort::Truth)?, Sort::Truth),
        };
        // Each clause is a level of recursion.
        body.depth += clauses.len();
        parts.push(body);
        let each = TypedTerm::over(parts, sort, |terms| {
            let mut terms = terms.into_iter();
            let clauses = clauses.iter().filter_map(|make| make(&mut terms)).collect();
            Term::Each(fold, clauses, terms.next().expect("the body is last").into())
        })?;
        Ok(TypedTerm { span, ..each })
    }

    /// What follows `for`. It binds the variable, and adds its list or the ends of its range to `parts`.
    fn binding(&mut self, parts: &mut Vec<TypedTerm>) -> Parse<MakeClause> {
        let (name, span) = self.name("a variable such as k")?;
        let is_taken = self.keys.place_of(&name, &[]).is_ok()
            || self.variables.iter().any(|(bound, _)| *bound == name)
            || Datum::named(&name).is_some()
            || !name.starts_with(char::is_alphabetic);
        if is_taken {
            return Err(Mistake(
                span,
                format!("{name} has a meaning already: give the variable another name"),
            ));
        }
        if self.take(&["in"]).is_none() {
            return Err(Mistake(self.span(), "`in` is needed here".into()));
        }
        let source = self.sum()?;
        let mut variable =
            TypedTerm::leaf(Term::Variable(self.variables.len()), Sort::Number, span);
        let make: MakeClause = if self.take(&[".."]).is_some() {
            let last = self.last_end(&source)?;
            parts.extend([source.expect(Sort::Number)?, last.expect(Sort::Number)?]);
            |terms| terms.next_array().map(Clause::InRange)
        } else {
            variable.sort = match source.sort {
                Sort::Numbers => Sort::Number,
                Sort::Lists => Sort::Numbers,
                Sort::Open => Sort::Open,
                _ => return Err(source.is_not("a range or a list of numbers")),
            };
            variable.quantity = source.quantity.as_ref().map(Quantity::member);
            parts.push(source.taken_as(Sort::Nones));
            |terms| terms.next().map(Clause::In)
        };
        self.variables.push((name, variable));
        Ok(make)
    }

    fn name(&mut self, needed: &str) -> Parse<(String, TextSpan)> {
        let (Token::Word(name), span) = self.tokens[self.next].clone() else {
            return Err(Mistake(self.span(), format!("{needed} is needed here")));
        };
        self.next += 1;
        Ok((name, span))
    }

    /// What follows `let`.
    fn parameter(&mut self, start: TextSpan) -> Parse {
        if !self.keys.are_of_solutions {
            return Err(Mistake(
                start,
                "only solutions have parameters, and these keys are of braces".into(),
            ));
        }
        if self.take(&["."]).is_none() {
            return Err(Mistake(start, "write a parameter as let.a".into()));
        }
        let (name, end) = self.name("the name of a parameter")?;
        Ok(TypedTerm::leaf(Term::Parameter(name.into()), Sort::Open, (start.0, end.1)))
    }

    /// Whether the word that was just taken is to be a relative.
    fn begins_relative(&self, word: &str) -> bool {
        match (&*word.to_lowercase(), &self.tokens[self.next].0) {
            ("let", _) => false,
            ("cable" | "cabling", Token::Sign("(")) => true,
            (_, next) => *next == Token::Sign("."),
        }
    }

    /// An invariant at the end of a chain such as `dual.cable(2).brace.`, whose first word is taken.
    fn of_relative(&mut self, mut word: String, start: TextSpan) -> Parse {
        if !self.keys.are_of_solutions {
            let cause = "only solutions have relatives, and these keys are of braces";
            return Err(Mistake(start, cause.into()));
        }
        let (mut path, mut span) = (Vec::new(), start);
        // The numbers of the cablings count towards the depth and the parts of the whole.
        let mut numbers = vec![constant(Datum::None, Sort::None, start)];
        while self.begins_relative(&word) {
            let relative = match &*word.to_lowercase() {
                _ if matches!(path.last(), Some(Relative::Brace)) => {
                    return Err(Mistake(span, "a brace has no relatives".into()));
                }
                "dual" => Relative::Dual,
                "retraction" | "retract" => Relative::Retraction,
                "brace" => Relative::Brace,
                "cable" | "cabling" if self.take(&["("]).is_some() => {
                    let k = self.members(")", span).and_then(one_or_list)?.expect(Sort::Number)?;
                    numbers.push(k.clone());
                    Relative::Cable(k.term)
                }
                _ => {
                    let known = "dual, retraction, cable(k) and brace";
                    return Err(Mistake(
                        span,
                        format!("there is no relative {word}, only {known}"),
                    ));
                }
            };
            path.push(relative);
            if path.len() > DEEPEST {
                return Err(too_deep(span));
            }
            if self.take(&["."]).is_none() {
                let cause =
                    "a cabling is a solution: name one of its invariants, as in cable(2).label";
                return Err(Mistake(span, cause.into()));
            }
            (word, span) = self.name("an invariant")?;
        }
        let of_brace = matches!(path.last(), Some(Relative::Brace)).then(|| Keys {
            invariants: self.keys.others.clone(),
            others: self.keys.invariants.clone(),
            of_others: "is an invariant of solutions, not of braces",
            are_of_solutions: false,
        });
        let keys = of_brace.as_ref().unwrap_or(self.keys);
        let place = keys.place_of(&word, &[]).map_err(|error| Mistake(span, error.to_string()))?;
        let chain = self.written((start.0, span.0));
        let TypedTerm { depth, parts, .. } = TypedTerm::over(numbers, Sort::None, Term::List)?;
        let invariant = invariant(keys, place, path, &chain, (start.0, span.1));
        Ok(TypedTerm { depth, parts, ..invariant })
    }

    fn word(&self, word: &str, span: TextSpan) -> Parse {
        if let Some((_, variable)) = self.variables.iter().find(|(name, _)| name == word) {
            return Ok(TypedTerm { span, ..variable.clone() });
        }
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
        Ok(invariant(self.keys, place, Vec::new(), "", span))
    }
}

/// The invariant at a place among the keys, of the end of a `path` that is written as `chain`.
fn invariant(
    keys: &Keys,
    place: usize,
    path: Vec<Relative<Term>>,
    chain: &str,
    span: TextSpan,
) -> TypedTerm {
    let invariant @ &Invariant { key, domain, can_be_none, .. } = keys.invariants[place];
    let name = format!("{chain}{key}");
    let reference =
        Reference { path, invariant: invariant.clone(), place, name: name.as_str().into() };
    let term =
        TypedTerm::leaf(Term::Invariant(reference.into()), Sort::of(domain.value_type()), span);
    TypedTerm { quantity: Some(Quantity { name, domain, can_be_none }), ..term }
}

fn two_readings(span: TextSpan, one: &str, other: &str) -> Mistake {
    Mistake(span, format!("this can be read in two ways: write `{one}` or `{other}`"))
}
