//! The formulas that a family and its members have alike: the moduli, and the maps.

use super::{Assignment, Context, Formula, FormulaText, Notation, read_map, read_set};
use crate::value::Fields;
use crate::{Error, Result};
use itertools::Itertools;

/// A set with σ, with σ and τ, with a cycle set, or with λ.
#[derive(Clone, Debug)]
pub struct Definition {
    pub moduli: Vec<Formula>,
    /// σ, σ⁻¹, τ⁻¹ or λ.
    pub main: Map,
    pub tau: Option<Map>,
}

/// A map of the points b and c, with a formula for each coordinate of the image.
#[derive(Clone, Debug)]
pub struct Map {
    pub name: MapName,
    pub coordinates: Vec<Formula>,
}

impl Definition {
    /// Reads the maps on the set of the context.
    pub fn read(text: &FormulaText, context: &Context) -> Result<Self> {
        let stated = [
            (MapName::Sigma, &text.sigma),
            (MapName::SigmaInverse, &text.sigma_inverse),
            (MapName::TauInverse, &text.tau_inverse),
            (MapName::Lambda, &text.lambda),
        ];
        let stated =
            stated.into_iter().filter_map(|(name, map)| Some((name, map.as_ref()?))).collect_vec();
        let (name, main) = match stated[..] {
            [] => Err("formulas need sigma, sigma_inverse for a cycle set, or lambda for a brace"),
            [(name, main)] if name == MapName::Sigma || text.tau.is_none() => Ok((name, main)),
            _ if text.lambda.is_some() => {
                Err("lambda gives a brace, and goes with no sigma or tau")
            }
            _ => {
                Err("a cycle set determines both σ and τ: give sigma_inverse or tau_inverse alone")
            }
        }
        .map_err(Error::input)?;
        if text.set.is_none() {
            return Err(Error::input("formulas need a set, such as Z/p x Z/p^2"));
        }
        let moduli = context.moduli.clone();
        let map = |name, text: &str| -> Result<Map> {
            let typed = read_map(name, text, &moduli, context)?.into_iter().zip(&moduli);
            let coordinates =
                typed.map(|(formula, modulus)| formula.without_mod(modulus)).collect();
            Ok(Map { name, coordinates })
        };
        let main = map(name, main)?;
        let tau = text.tau.as_deref().map(|tau| map(MapName::Tau, tau)).transpose()?;
        Ok(Self { moduli, main, tau })
    }

    /// Reads back the `formulas` of a record, unless they need its parameters.
    pub fn of_record(formulas: &Fields) -> Option<Self> {
        let text = FormulaText::from_fields(formulas).ok()?;
        let (moduli, _) = read_set(text.set.as_ref()?, &Context::default()).ok()?;
        Self::read(&text, &Context { moduli, ..Context::default() }).ok()
    }

    pub fn is_brace(&self) -> bool {
        self.main.name == MapName::Lambda
    }

    pub fn maps(&self) -> impl Iterator<Item = &Map> {
        std::iter::once(&self.main).chain(&self.tau)
    }

    /// The parameters that occur, those of the set first.
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        let formulas = self.moduli.iter().chain(self.maps().flat_map(|map| &map.coordinates));
        formulas.flat_map(Formula::parameters).unique()
    }

    pub fn with_values(&self, values: &Assignment) -> Self {
        Self {
            moduli: self.moduli.iter().map(|modulus| modulus.with_values(values)).collect(),
            main: self.main.with_values(values),
            tau: self.tau.as_ref().map(|tau| tau.with_values(values)),
        }
    }
}

impl Map {
    pub fn with_values(&self, values: &Assignment) -> Self {
        let coordinates = self.coordinates.iter().map(|formula| formula.with_values(values));
        Self { name: self.name, coordinates: coordinates.collect() }
    }

    pub fn write(&self, notation: Notation) -> String {
        let rank = self.coordinates.len();
        notation.tuple(self.coordinates.iter().map(|formula| formula.write(rank, notation)))
    }

    /// "σ_b(c) = …".
    pub fn equation(&self, notation: Notation) -> String {
        format!("{} = {}", self.name.write_call(notation), self.write(notation))
    }
}

/// Which map a text states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapName {
    Sigma,
    Tau,
    Lambda,
    /// The cycle set b·c = σ_b⁻¹(c).
    SigmaInverse,
    /// The cycle set b·c = τ_b⁻¹(c).
    TauInverse,
}

impl MapName {
    /// The name of its flag and its key.
    pub fn key(self) -> &'static str {
        ["sigma", "tau", "lambda", "sigma_inverse", "tau_inverse"][self as usize]
    }

    pub fn letter(self) -> char {
        ['σ', 'τ', 'λ', 'σ', 'τ'][self as usize]
    }

    pub fn is_cycle_set(self) -> bool {
        matches!(self, Self::SigmaInverse | Self::TauInverse)
    }

    /// What a message calls it.
    pub fn symbol(self) -> &'static str {
        ["σ", "τ", "λ", "σ⁻¹", "τ⁻¹"][self as usize]
    }

    /// "σ_b(c)", "τ_c(b)", "σ_b⁻¹(c)" or "λ_b(c)".
    pub fn write_call(self, notation: Notation) -> String {
        let key = self.key().trim_end_matches("_inverse");
        let name = notation.pick(self.letter().to_string(), key.into(), format!(r"\{key}"));
        let [subscript, argument] = self.arrange(['b', 'c']);
        let inverse = if self.is_cycle_set() { notation.pick("⁻¹", "^-1", "^{-1}") } else { "" };
        format!("{name}_{subscript}{inverse}({argument})")
    }

    /// Of b and c, the subscript and then the argument: σ_b(c), but τ_c(b). It undoes itself.
    pub fn arrange<T>(self, [b, c]: [T; 2]) -> [T; 2] {
        if self == Self::Tau { [c, b] } else { [b, c] }
    }
}
