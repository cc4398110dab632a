//! The grammar of a `let`.

use super::{Context, Parser, is_reserved};
use crate::formula::lexer::{ANY_NON_SQUARE, KeyedText, LEAST_NON_SQUARE, Lexeme};
use crate::formula::limits::MAX_PARAMETERS;
use crate::formula::{Binding, Formula, ValueChoice};
use crate::{Error, Result};
use std::ops::Range;

impl Parser<'_> {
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
