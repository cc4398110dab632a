//! Formulas as text, from flags or from the fields of a record.

use super::Notation;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;

/// The keys that state formulas.
pub const KEYS: [&str; 12] = [
    "set",
    "sigma",
    "σ",
    "tau",
    "τ",
    "sigma_inverse",
    "tau_inverse",
    "lambda",
    "λ",
    "let",
    "ranges",
    "such_that",
];

/// What a user states: a set, and σ with or without τ, or a cycle set, or λ. Nothing in it is checked yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FormulaText {
    /// A product of cyclic groups, such as `Z/p x Z/p^2`.
    pub set: Option<String>,
    /// σ_b(c).
    pub sigma: Option<String>,
    /// τ_c(b). It follows from σ if it is left out.
    pub tau: Option<String>,
    /// Instead of σ: the cycle set b·c = σ_b⁻¹(c).
    pub sigma_inverse: Option<String>,
    /// Instead of σ: the cycle set b·c = τ_b⁻¹(c).
    pub tau_inverse: Option<String>,
    /// λ_b(c), for a brace whose additive group is the set.
    pub lambda: Option<String>,
    /// The parameters, such as `p=5`, `a=0..p-1` and `f: Z/p -> Z/p`.
    pub lets: Vec<String>,
    /// More of the same, which take the place of any in `lets` with their names. One whose
    /// name the formulas do not use is left out.
    pub overrides: Vec<String>,
    /// Conditions on the parameters, such as `f(-t) = f(t) for t in Z/p`.
    pub such_that: Vec<String>,
    /// More of the same. One that is about a parameter which the formulas lack is left out.
    pub further_conditions: Vec<String>,
    /// Whether `a + b mod m` is (a + b) mod m, as it is in the records of a catalogue. Otherwise
    /// it is refused, since a programmer would read a + (b mod m).
    pub mod_takes_sums: bool,
}

impl FormulaText {
    /// Takes the [`KEYS`]; or a record's `formulas` and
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
            sigma_inverse: text_of(formulas, &["sigma_inverse"])?,
            tau_inverse: text_of(formulas, &["tau_inverse"])?,
            lets,
            such_that: conditions_of(formulas)?,
            ..Self::default()
        };
        // A record that p3sols wrote has its size beside its formulas, and never a %.
        let is_record = ["formulas", "size"].iter().all(|key| fields.get_known(key).is_some());
        let maps = [&text.sigma, &text.tau, &text.sigma_inverse, &text.tau_inverse, &text.lambda];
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
        let misplaced = ["set", "lambda", "λ", "let", "ranges", "such_that"].into_iter();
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

fn conditions_of(fields: &Fields) -> Result<Vec<String>> {
    let conditions = fields.get_known("such_that").map_or(&[][..], Value::one_or_many);
    let conditions: Result<_, ()> = conditions.iter().map(scalar).collect();
    conditions
        .map_err(|()| Error::input("such_that must be a condition or a list of them, as text"))
}

/// The values of a `let`. A list keeps its brackets, so that it means what it does on the command
/// line.
fn values(value: &Value) -> Result<String, ()> {
    let items: Vec<String> = match value {
        Value::List(items) => items.iter().map(values).try_collect()?,
        Value::Points(items) => items.iter().map(ToString::to_string).collect(),
        Value::Table(table) => {
            table.rows().map(|row| format!("[{}]", row.iter().join(", "))).collect()
        }
        one => return scalar(one),
    };
    Ok(format!("[{}]", items.join(", ")))
}

/// A map from names to values, or a text as on the command line, or a list of those.
fn lets_of(fields: &Fields, key: &str) -> Result<Vec<String>> {
    let lets = |item: &Value| match item {
        Value::Map(map) => {
            map.iter().map(|(name, value)| Ok(format!("{name} = {}", values(value)?))).collect()
        }
        other => scalar(other).map(|text| vec![text]),
    };
    let items = fields.get_known(key).map_or(&[][..], Value::one_or_many);
    items.iter().map(lets).flatten_ok().try_collect().map_err(|()| {
        Error::input(format!("{key} must give each name an integer, a list, or its values as text"))
    })
}
