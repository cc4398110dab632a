//! The closed forms as a source, which is also what a catalogue of them claims to be complete for.

use crate::engine::invariant::subject::{Outline, Subject};
use crate::engine::query::condition::Decision;
use crate::engine::query::filter::Filter;
use crate::families::{Family, OddPrime, Parameters, Selection, parse_natural, text};
use crate::io::cell::cell;
use crate::io::record::Header;
use crate::ranges::{Ranges, refuse_thousands_separator};
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;

/// The most numbers that are searched for primes.
const LONGEST_RANGE_OF_PRIMES: u32 = 100_000;

#[derive(Clone, Default)]
pub struct Request {
    pub primes: Vec<OddPrime>,
    pub family: Option<Family>,
    pub parameters: Parameters,
    pub all_eps: bool,
}

/// Reads "7", "3,5,7" or "3..31". A range stands for the odd primes in it.
pub fn parse_primes(text: &str) -> Result<Vec<OddPrime>> {
    refuse_thousands_separator(text)?;
    let of_part = |part: &str| {
        if !part.contains("..") {
            return Ok(vec![part.trim().parse()?]);
        }
        let range = Ranges::parse(part, "primes")?;
        if range.length() > LONGEST_RANGE_OF_PRIMES.into() {
            return Err(Error::input(format!(
                "a range of primes spans at most {LONGEST_RANGE_OF_PRIMES} numbers"
            )));
        }
        let primes = range.numbers().filter_map(|number| OddPrime::new(number).ok()).collect_vec();
        if primes.is_empty() {
            Err(Error::input(format!("there is no odd prime in {part}")))
        } else {
            Ok(primes)
        }
    };
    let primes: Vec<OddPrime> = text.split(',').map(of_part).flatten_ok().try_collect()?;
    Ok(primes.into_iter().sorted_by(|a, b| a.get().cmp(b.get())).dedup().collect())
}

/// Sets the parameter of that name from its text; false if there is no such parameter.
pub fn set_parameter(parameters: &mut Parameters, key: &str, text: &str) -> Result<bool> {
    let number = || {
        let refusal =
            || Error::input(format!("{key} must be a whole number from 0 to p − 1, not {text:?}"));
        parse_natural(text).ok_or_else(refusal)
    };
    match key {
        "x" => parameters.x = Some(number()?),
        "a" => parameters.a = Some(number()?),
        "eps" => parameters.eps = Some(number()?),
        "k" => parameters.k = Some(text.parse()?),
        _ => return Ok(false),
    }
    Ok(true)
}

/// Stands for all solutions of a selection that has one form.
pub fn outline_of(part: &Selection) -> Subject {
    let first = part.solutions().next().expect("a part is not empty");
    Outline::of_closed_form(&first).into()
}

impl Request {
    /// For each prime, the solutions asked for, without the forms that the filter rules out whole.
    pub fn selections(&self, filter: &Filter, engine: &Engine) -> Result<Vec<Selection>> {
        let at_prime = |p| {
            let mut selection = Selection::new(p, self.family, self.parameters.clone())?;
            let mut ruled_out = Vec::new();
            for (form, part) in selection.parts() {
                if filter.decide(&outline_of(&part), engine)? == Decision::No {
                    ruled_out.push(form.name());
                }
            }
            selection.retain(|form| !ruled_out.contains(&form.name()));
            Ok(if self.all_eps { selection.with_all_eps() } else { selection })
        };
        self.primes.iter().map(at_prime).collect()
    }

    pub fn header(&self, filter: &Filter) -> Header {
        let primes: Vec<BigUint> = self.primes.iter().map(|p| p.get().clone()).collect();
        let narrowed = Fields::new()
            .with("p", <[_; 1]>::try_from(primes).map_or_else(Value::from, |[p]| p.into()))
            .with_known("family", self.family.map(|family| family.to_string()))
            .and(text::parameter_fields(&self.parameters));
        let setting = |(key, value): (&str, &Value)| {
            format!(
                "{key} = {}",
                value.one_or_many().iter().map(|value| cell(key, value)).join(" or ")
            )
        };
        let settings = narrowed.iter().map(setting).chain(filter.in_words()).join(", ");
        let repeats = if self.all_eps {
            "with every eps of the paper"
        } else {
            "one of each isomorphism class"
        };
        Header {
            description: Some(format!(
                "Indecomposable solutions with a permutation brace of order p^3 ({settings}), {repeats}"
            )),
            complete_for: Some(
                narrowed.with_known("all_eps", self.all_eps.then_some(true)).and(filter.fields()),
            ),
            general: self.family.map(text::family_fields).unwrap_or_default(),
            ..Header::default()
        }
    }

    /// Reads back the `complete_for` of [`Self::header`].
    pub fn from_claim(claim: &Fields) -> Result<(Self, Filter)> {
        let (mut request, mut filter) = (Self::default(), Filter::default());
        for (key, value) in claim.iter() {
            match (key, value) {
                ("all_eps", &Value::Bool(all_eps)) => request.all_eps = all_eps,
                ("p", _) => {
                    request.primes =
                        value.one_or_many().iter().map(|p| cell(key, p).parse()).try_collect()?
                }
                ("family", _) => request.family = Some(cell(key, value).parse()?),
                _ if set_parameter(&mut request.parameters, key, &cell(key, value))?
                    || filter.set(key, value)? => {}
                _ => return Err(Error::input(format!("{key:?} does not narrow the closed forms"))),
            }
        }
        Ok((request, filter))
    }
}
