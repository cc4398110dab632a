//! Formulas as text, from flags or from the fields of a record.

use crate::formula::Notation;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;

/// What a user states: a set, and σ with or without τ, or λ. Nothing in it is checked yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FormulaText {
    /// A product of cyclic groups, such as `Z/p x Z/p^2`.
    pub set: Option<String>,
    /// σ_b(c).
    pub sigma: Option<String>,
    /// τ_c(b). It follows from σ if it is left out.
    pub tau: Option<String>,
    /// λ_b(c), for a brace whose additive group is the set.
    pub lambda: Option<String>,
    /// The parameters, such as `p=5` and `a=0..p-1`.
    pub lets: Vec<String>,
    /// More of the same, which take the place of any in `lets` with their names.
    pub overrides: Vec<String>,
}

impl FormulaText {
    /// The keys that state formulas.
    pub(crate) const KEYS: [&str; 9] =
        ["set", "sigma", "σ", "tau", "τ", "lambda", "λ", "let", "ranges"];

    /// Takes the keys `set`, `sigma`, `tau`, `lambda` and `let`; or a record's `formulas` and
    /// `parameters`; or one of the `forms` of a catalogue, whose solution it states.
    pub(crate) fn from_fields(fields: &Fields) -> Result<Self> {
        let (formulas, mut lets) = match fields.get_known("formulas") {
            None => (fields, lets_of(fields, "ranges")?),
            Some(Value::Map(formulas)) if fields.get("family").is_some() => (formulas, Vec::new()),
            Some(Value::Map(formulas)) => (formulas, lets_of(fields, "parameters")?),
            Some(_) => return Err(Error::input("formulas must be a map with set and sigma")),
        };
        lets.extend(lets_of(formulas, "let")?);
        // A form has its brace's λ beside its own σ.
        let is_form = formulas.get("brace").is_some() && formulas.get("sigma").is_some();
        Ok(Self {
            set: text_of(formulas, &["set"])?,
            sigma: text_of(formulas, &["sigma", "σ"])?,
            tau: text_of(formulas, &["tau", "τ"])?,
            lambda: text_of(formulas, &["lambda", "λ"])?.filter(|_| !is_form),
            lets,
            overrides: Vec::new(),
        })
    }

    /// The keys of a map of formulas that mean nothing, such as a misspelt `tau`.
    pub(crate) fn unused_keys(fields: &Fields) -> impl Iterator<Item = &str> {
        let keys = match fields.get_known("formulas") {
            Some(Value::Map(formulas)) => formulas.iter(),
            _ => fields.iter(),
        };
        keys.map(|(key, _)| key).filter(|key| *key != "name" && !Self::KEYS.contains(key))
    }

    /// The `forms` in the `general` part of a catalogue, each named: its solution, then its brace.
    pub(crate) fn of_general(general: &Fields) -> Result<Vec<(String, Self)>> {
        let Some(Value::List(forms)) = general.get("forms") else { return Ok(Vec::new()) };
        let mut texts = Vec::new();
        for (number, form) in (1..).zip(forms) {
            let Value::Map(form) = form else {
                return Err(Error::input(format!("general form {number} is no map")));
            };
            let solution = Self::from_fields(form)?;
            let brace = Self {
                set: text_of(form, &["brace"])?,
                lambda: text_of(form, &["lambda"])?,
                lets: solution.lets.clone(),
                ..Self::default()
            };
            texts.push((format!("general form {number}"), solution));
            if brace.set.is_some() {
                texts.push((format!("brace of general form {number}"), brace));
            }
        }
        Ok(texts)
    }
}

fn text_of(fields: &Fields, keys: &[&str]) -> Result<Option<String>> {
    let text =
        |value: &Value| match value {
            Value::List(coordinates) => Ok(Notation::Ascii
                .tuple(coordinates.iter().map(scalar).collect::<Result<Vec<_>, _>>()?)),
            other => scalar(other),
        };
    let found = keys.iter().find_map(|key| fields.get_known(key)).map(text).transpose();
    found.map_err(|()| Error::input(format!("{} must be a formula, as text", keys[0])))
}

fn scalar(value: &Value) -> Result<String, ()> {
    match value {
        Value::Text(text) => Ok(text.clone()),
        Value::Integer(number) => Ok(number.to_string()),
        _ => Err(()),
    }
}

/// A map from names to values, or a list of texts as on the command line, or one such text.
fn lets_of(fields: &Fields, key: &str) -> Result<Vec<String>> {
    let items = |value: &Value| -> Result<Vec<String>, ()> {
        match value {
            Value::List(items) => items.iter().map(scalar).collect(),
            Value::Points(items) => Ok(items.iter().map(ToString::to_string).collect()),
            one => Ok(vec![scalar(one)?]),
        }
    };
    let equation = |(name, value)| Ok(format!("{name} = {}", items(value)?.join(", ")));
    let lets = match fields.get_known(key) {
        None => Ok(Vec::new()),
        Some(Value::Map(values)) => values.iter().map(equation).try_collect(),
        Some(other) => items(other),
    };
    lets.map_err(|()| {
        Error::input(format!("{key} must give each name an integer, a list, or a range as text"))
    })
}
