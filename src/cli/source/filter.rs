//! Narrowing any source by invariants.

use super::Item;
use crate::cli::present::table::cell;
use crate::families::parse_natural;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use num_bigint::BigUint;

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Filters")]
pub struct Filter {
    /// Only solutions with one of these numbers of points
    #[arg(long, value_name = "N,…", value_delimiter = ',', value_parser = size)]
    size: Vec<BigUint>,
    /// Only solutions with one of these multipermutation levels; `none` for those without
    #[arg(long, value_name = "L,…", value_delimiter = ',', value_parser = level)]
    level: Vec<Level>,
    /// Only indecomposable solutions
    #[arg(long)]
    indecomposable: bool,
}

type Level = Option<usize>;

fn size(text: &str) -> Result<BigUint> {
    parse_natural(text)
        .ok_or_else(|| Error::input(format!("a size is a whole number, not {text:?}")))
}

fn level(text: &str) -> Result<Level> {
    if text == "none" {
        return Ok(None);
    }
    let refuse = |_| Error::input(format!("a level is a whole number or \"none\", not {text:?}"));
    text.parse().map(Some).map_err(refuse)
}

/// The members of a list, or the value itself.
pub fn one_or_many(value: &Value) -> &[Value] {
    match value {
        Value::List(values) => values,
        _ => std::slice::from_ref(value),
    }
}

impl Filter {
    pub fn admits_size(&self, size: &BigUint) -> bool {
        self.size.is_empty() || self.size.contains(size)
    }

    pub fn admits_level(&self, level: Level) -> bool {
        self.level.is_empty() || self.level.contains(&level)
    }

    pub fn admits_kind(&self, size: usize, level: Level) -> bool {
        self.admits_size(&size.into()) && self.admits_level(level)
    }

    /// Computes only the invariants that are asked about.
    pub fn admits(&self, item: &Item) -> Result<bool> {
        Ok((self.size.is_empty() || self.admits_size(&item.size()))
            && (!self.indecomposable || item.is_indecomposable()?)
            && (self.level.is_empty() || self.admits_level(item.level()?)))
    }

    /// The sizes and levels, for a catalogue's `complete_for`.
    pub fn fields(&self) -> Fields {
        Fields::new()
            .with_known("size", Some(self.size.clone()).filter(|sizes| !sizes.is_empty()))
            .with_known("level", Some(self.level.clone()).filter(|levels| !levels.is_empty()))
    }

    /// Reads back one of [`Self::fields`]; false if the key is none of them.
    pub fn set(&mut self, key: &str, value: &Value) -> Result<bool> {
        let texts = one_or_many(value).iter().map(|value| cell(key, value));
        match key {
            "size" => self.size = texts.map(|text| size(&text)).collect::<Result<_>>()?,
            "level" => self.level = texts.map(|text| level(&text)).collect::<Result<_>>()?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}
