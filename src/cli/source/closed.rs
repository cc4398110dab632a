//! The `--p` source: its arguments, and the same as a catalogue's claim to be complete.

use super::filter::Filter;
use crate::cli::present::formulas;
use crate::families::{Family, OddPrime, Parameters, Selection, parse_natural};
use crate::format::record::Header;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use num_bigint::BigUint;

/// The prime, the family and the parameters as they were typed.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Closed forms")]
pub struct ClosedArgs {
    /// An odd prime of any size: the solutions whose permutation brace has order p³
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    pub p: Option<String>,
    /// A1, A2, A3, B1, B2, B3, C1 or C2
    #[arg(long, value_name = "F")]
    pub family: Option<String>,
    /// 1 to p − 1 in A2 and A3; 1 to (p − 1)/2 in B2 and B3
    #[arg(long, value_name = "X", requires = "p", allow_negative_numbers = true)]
    x: Option<String>,
    /// 0 to p − 1, in B2 and C1
    #[arg(long, value_name = "A", requires = "p", allow_negative_numbers = true)]
    a: Option<String>,
    /// ε: 1 or any non-square below p, in B2 and B3
    #[arg(long, value_name = "E", requires = "p", allow_negative_numbers = true)]
    eps: Option<String>,
    /// The subgroup, in B3 and C2: `trivial` for K = 1, or 0 to p − 1 for K_I
    #[arg(long, value_name = "I", requires = "p", allow_negative_numbers = true)]
    k: Option<String>,
}

impl ClosedArgs {
    pub fn prime(&self) -> Result<Option<OddPrime>> {
        self.p.as_deref().map(str::parse).transpose()
    }

    pub fn family(&self) -> Result<Option<Family>> {
        self.family.as_deref().map(str::parse).transpose()
    }

    pub fn parameters(&self) -> Result<Parameters> {
        let number = |name, text: &Option<String>| match text {
            None => Ok(None),
            Some(text) => parse_natural(text).map(Some).ok_or_else(|| {
                Error::input(format!("{name} must be a whole number from 0 to p − 1, not {text:?}"))
            }),
        };
        Ok(Parameters {
            x: number("x", &self.x)?,
            a: number("a", &self.a)?,
            eps: number("eps", &self.eps)?,
            k: self.k.as_deref().map(str::parse).transpose()?,
        })
    }

    /// Takes a field of a catalogue for the flag of that name; false if there is no such flag.
    pub fn set(&mut self, key: &str, value: &Value) -> bool {
        let flag = match key {
            "p" => &mut self.p,
            "family" => &mut self.family,
            "x" => &mut self.x,
            "a" => &mut self.a,
            "eps" => &mut self.eps,
            "k" => &mut self.k,
            _ => return false,
        };
        *flag = Some(crate::cli::present::table::cell(key, value));
        true
    }
}

/// The parameters that are set, as a record's fields.
pub fn parameter_fields(parameters: &Parameters) -> Fields {
    let value = |text: String| parse_natural(&text).map_or(Value::Text(text), Value::from);
    parameters.named().into_iter().map(|(key, text)| (key, value(text))).collect()
}

/// A request for closed forms, which is also what a catalogue of them is complete for.
#[derive(Default)]
pub struct Request {
    pub primes: Vec<OddPrime>,
    pub family: Option<Family>,
    pub parameters: Parameters,
    pub all_eps: bool,
    pub filter: Filter,
}

impl Request {
    /// The solutions asked for at one of the primes.
    pub fn selection(&self, p: &OddPrime) -> Result<Selection> {
        let mut selection = Selection::new(p, self.family, self.parameters.clone())?;
        selection.retain(|form| {
            self.filter.admits_size(&p.get().pow(form.set().exponent()))
                && self.filter.admits_level(Some(form.level))
        });
        Ok(if self.all_eps { selection.with_all_eps() } else { selection })
    }

    pub fn header(&self) -> Header {
        let primes: Vec<BigUint> = self.primes.iter().map(|p| p.get().clone()).collect();
        let complete_for = Fields::new()
            .with("p", <[_; 1]>::try_from(primes).map_or_else(Value::from, |[p]| p.into()))
            .with_known("family", self.family.map(|family| family.to_string()))
            .and(parameter_fields(&self.parameters))
            .with_known("all_eps", self.all_eps.then_some(true))
            .and(self.filter.fields());
        let repeats = if self.all_eps {
            "with every eps of the paper"
        } else {
            "one of each isomorphism class"
        };
        Header {
            description: Some(format!(
                "Indecomposable solutions with a permutation brace of order p^3, {repeats}"
            )),
            complete_for: Some(complete_for),
            general: self.family.map(formulas::family_fields).unwrap_or_default(),
            ..Header::default()
        }
    }

    /// Reads back the `complete_for` of [`Self::header`]. `None` if that names no prime.
    pub fn from_claim(claim: &Fields) -> Result<Option<Self>> {
        let Some(primes) = claim.get("p") else { return Ok(None) };
        let (mut request, mut args) = (Self::default(), ClosedArgs::default());
        for (key, value) in claim.iter() {
            match (key, value) {
                ("all_eps", &Value::Bool(all_eps)) => request.all_eps = all_eps,
                _ if args.set(key, value) || request.filter.set(key, value)? => {}
                _ => return Err(Error::input(format!("{key:?} does not narrow the closed forms"))),
            }
        }
        for p in super::filter::one_or_many(primes) {
            args.set("p", p);
            request.primes.extend(args.prime()?);
        }
        Ok(Some(Self { family: args.family()?, parameters: args.parameters()?, ..request }))
    }
}
