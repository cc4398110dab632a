//! Formulas as text, from flags or from the fields of a record.

use super::Notation;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;

/// The keys that state formulas.
const KEYS: [&str; 9] = ["set", "sigma", "σ", "tau", "τ", "lambda", "λ", "let", "ranges"];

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
    /// More of the same, which take the place of any in `lets` with their names. One whose
    /// name the formulas do not use is left out.
    pub overrides: Vec<String>,
    /// Whether `a + b mod m` is (a + b) mod m, as it is in the records of a catalogue. Otherwise
    /// it is refused, since a programmer would read a + (b mod m).
    pub mod_takes_sums: bool,
}

impl FormulaText {
    /// Takes the keys `set`, `sigma`, `tau`, `lambda` and `let`; or a record's `formulas` and
    /// `parameters`; or one of the `forms` of a catalogue, whose solution it states.
    pub(crate) fn from_fields(fields: &Fields) -> Result<Self> {
        let formulas = match fields.get_known("formulas") {
            None => fields,
            Some(Value::Map(formulas)) => formulas,
            Some(_) => return Err(Error::input("formulas must be a map with set and sigma")),
        };
        // The parameters of a built-in family are no integers alone, and its formulas have none.
        let mut lets = match fields.get_known("family") {
            Some(_) if fields.get("set").is_none() => Vec::new(),
            _ => lets_of(fields, "parameters")?,
        };
        lets.extend([lets_of(formulas, "let")?, lets_of(formulas, "ranges")?].concat());
        let mut text = Self {
            set: text_of(formulas, &["set"])?,
            sigma: text_of(formulas, &["sigma", "σ"])?,
            tau: text_of(formulas, &["tau", "τ"])?,
            lambda: text_of(formulas, &["lambda", "λ"])?.filter(|_| !Self::is_form(formulas)),
            lets,
            ..Self::default()
        };
        // A record that p3sols wrote has its size beside its formulas, and never a %.
        let is_record = ["formulas", "size"].iter().all(|key| fields.get_known(key).is_some());
        let maps = [&text.sigma, &text.tau, &text.lambda];
        text.mod_takes_sums = is_record && !maps.into_iter().flatten().any(|map| map.contains('%'));
        Ok(text)
    }

    /// Whether the fields are one of the `forms` of a catalogue, with a brace's λ beside σ.
    pub(crate) fn is_form(fields: &Fields) -> bool {
        ["brace", "lambda", "sigma"].iter().all(|key| fields.get(key).is_some())
    }

    /// The keys that a record with `formulas` states in vain: a misspelt `tau` under it, or a `let`
    /// beside it. Beside it, σ and τ are the record's tables.
    pub(crate) fn unused_keys(fields: &Fields) -> Vec<&str> {
        let Some(Value::Map(formulas)) = fields.get("formulas") else { return Vec::new() };
        let misspelt = formulas.iter().map(|(key, _)| key).filter(|key| !KEYS.contains(key));
        let misplaced = ["set", "lambda", "λ", "let", "ranges"].into_iter();
        misspelt.chain(misplaced.filter(|key| fields.get_known(key).is_some())).collect()
    }

    /// All that a record says besides its formulas, their parameters and its name. In a form that
    /// includes λ, as only σ and τ are taken from it.
    pub(crate) fn other_fields(fields: &Fields) -> Fields {
        let is_own = |key| KEYS.contains(&key) || ["formulas", "parameters", "name"].contains(&key);
        fields
            .iter()
            .filter(|&(key, _)| !is_own(key) || (key == "lambda" && Self::is_form(fields)))
            .map(|(key, value)| (key, value.clone()))
            .collect()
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

/// The formula under one of these spellings of a key.
fn text_of(fields: &Fields, keys: &[&str]) -> Result<Option<String>> {
    let text =
        |value: &Value| match value {
            Value::List(coordinates) => Ok(Notation::Ascii
                .tuple(coordinates.iter().map(scalar).collect::<Result<Vec<_>, _>>()?)),
            other => scalar(other),
        };
    let found = keys.iter().filter_map(|key| fields.get_known(key)).at_most_one();
    let found = found.map_err(|_| {
        Error::input(format!("{} state the same map: give only one", keys.join(" and ")))
    })?;
    let found = found.map(text).transpose();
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
    // A list keeps its brackets, so that it means what it does on the command line.
    let equation = |(name, value)| match scalar(value) {
        Ok(one) => Ok(format!("{name} = {one}")),
        Err(()) => Ok(format!("{name} = [{}]", items(value)?.join(", "))),
    };
    let lets = match fields.get_known(key) {
        None => Ok(Vec::new()),
        Some(Value::Map(values)) => values.iter().map(equation).try_collect(),
        Some(other) => items(other),
    };
    lets.map_err(|()| {
        Error::input(format!("{key} must give each name an integer, or its values as text"))
    })
}
