//! A part of the classification at one prime: listed lazily, and counted without listing.

use super::form::Form;
use super::{ClosedForm, Family, OddPrime, Parameters, Range, Subgroup, forms};
use crate::formula::{random_below, table_size};
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::One;

/// The longest list whose classes are counted by running through it.
const MAX_LISTED_FOR_COUNT: u32 = 1_000_000;

/// The closed forms at one prime, narrowed by family and parameters.
///
/// It holds one solution of each isomorphism class, unless [`Self::with_all_eps`] asks for more.
#[derive(Clone, Debug)]
pub struct Selection {
    p: OddPrime,
    forms: Vec<&'static Form>,
    fixed: Parameters,
    all_eps: bool,
}

impl Selection {
    /// Every indecomposable solution whose permutation brace has order p³, up to isomorphism.
    pub fn all(p: &OddPrime) -> Self {
        Self {
            p: p.clone(),
            forms: forms().collect(),
            fixed: Parameters::default(),
            all_eps: false,
        }
    }

    /// The solutions of one family, or of any, that have the parameters set in `fixed`.
    /// Fails if there is none, because a parameter is missing from the family or out of range.
    pub fn new(p: &OddPrime, family: Option<Family>, fixed: Parameters) -> Result<Self> {
        let mut selection = Self { fixed, ..Self::all(p) };
        selection.retain(|form| family.is_none_or(|family| form.family == family));
        for (key, _) in selection.fixed.named() {
            if !selection.forms.iter().any(|form| keys(form).contains(&key)) {
                return Err(selection.no_such_parameter(family, key));
            }
            selection.retain(|form| keys(form).contains(&key));
        }
        if let Some(is_trivial) = selection.fixed.k.as_ref().map(|k| *k == Subgroup::Trivial) {
            selection.retain(|form| form.cosets.is_none() == is_trivial);
        }
        let refused = |form: &Form| {
            let admits =
                |range: &Range| selection.fixed.get(*range).is_none_or(|n| range.admits(p, n));
            form.ranges.iter().copied().find(|range| !admits(range))
        };
        let (first, first_refusal) = (selection.forms[0], refused(selection.forms[0]));
        let admitted =
            selection.forms.iter().copied().filter(|form| refused(form).is_none()).collect_vec();
        match first_refusal {
            Some(range) if admitted.is_empty() => Err(Error::input(format!(
                "{} = {} is out of range: in {} at p = {p} it must be {}",
                range.key(),
                selection.fixed.get(range).expect("it was refused"),
                first.family,
                range.allowed(p),
            ))),
            _ => Ok(Self { forms: admitted, ..selection }),
        }
    }

    fn no_such_parameter(&self, family: Option<Family>, key: &str) -> Error {
        Error::input(match (family, keys(self.forms[0]).join(", ")) {
            (Some(family), own) if own.is_empty() => {
                format!("{family} has no parameter {key}: it has none")
            }
            (Some(family), own) => format!("{family} has no parameter {key}: it has {own}"),
            (None, _) => {
                let given = self.fixed.named().into_iter().map(|(key, _)| key).join(", ");
                format!("no family has all of the parameters {given}")
            }
        })
    }

    /// The paper's list, in which ε runs over 1 and every non-square. For p ≥ 5 it has repeats.
    pub fn with_all_eps(self) -> Self {
        Self { all_eps: true, ..self }
    }

    /// Whether ε runs over every non-square.
    pub(crate) fn has_all_eps(&self) -> bool {
        self.all_eps
    }

    /// The prime p.
    pub fn prime(&self) -> &OddPrime {
        &self.p
    }

    /// The solutions, made one at a time, in the order of the families and then of ε, a, x and K.
    /// In B3 and C2, all with K = 1 come first.
    pub fn solutions(&self) -> impl Iterator<Item = ClosedForm> + Send + use<> {
        let selection = self.clone();
        self.forms.clone().into_iter().flat_map(move |form| {
            let (selection, p) = (selection.clone(), selection.p.clone());
            let first = form.ranges.iter().map(|&range| selection.first(range)).collect();
            std::iter::successors(Some(first), move |chosen: &Vec<_>| {
                selection.advance(form, chosen)
            })
            .map(move |chosen| ClosedForm::from_values(form, &p, &chosen))
        })
    }

    fn first(&self, range: Range) -> BigUint {
        self.fixed.get(range).cloned().unwrap_or_else(|| range.first())
    }

    fn last(&self, range: Range) -> BigUint {
        match self.fixed.get(range) {
            Some(value) => value.clone(),
            None if range == Range::Eps && !self.all_eps => self.p.least_non_square().clone(),
            None => range.last(&self.p),
        }
    }

    /// The next values, like an odometer.
    fn advance(&self, form: &Form, chosen: &[BigUint]) -> Option<Vec<BigUint>> {
        let mut next = chosen.to_vec();
        for (&range, value) in form.ranges.iter().zip(&mut next).rev() {
            let last = self.last(range);
            while *value < last {
                *value += 1u8;
                if range.admits(&self.p, value) {
                    return Some(next);
                }
            }
            *value = self.first(range);
        }
        None
    }

    /// How many solutions [`Self::solutions`] gives.
    pub fn length(&self) -> BigUint {
        let choices = |&range: &Range| match self.fixed.get(range) {
            Some(_) => BigUint::one(),
            None if range == Range::Eps && !self.all_eps => 2u8.into(),
            None => range.length(&self.p),
        };
        self.forms.iter().map(|form| form.ranges.iter().map(choices).product::<BigUint>()).sum()
    }

    /// The number of isomorphism classes among them, by the counting theorem.
    ///
    /// Fails only for a list over all ε that fixes another parameter and has over a million
    /// entries: no formula counts those classes.
    pub fn class_count(&self) -> Result<BigUint> {
        let count = |(form, part): (&Form, Self)| {
            let is_fixed = |range| self.fixed.get(range).is_some();
            let may_repeat =
                self.all_eps && form.ranges.contains(&Range::Eps) && !is_fixed(Range::Eps);
            if !form.ranges.iter().copied().any(is_fixed) {
                Ok(form.class_count(self.p.get()))
            } else if !may_repeat || is_fixed(Range::X) {
                Ok(part.length())
            } else if part.length() <= MAX_LISTED_FOR_COUNT.into() {
                let class = |solution: ClosedForm| solution.representative().parameters().clone();
                Ok(part.solutions().map(class).unique().count().into())
            } else {
                Err(Error::input(format!(
                    "with a or k fixed, the classes over all ε are counted by listing, and {} \
                     solutions are more than the limit of {MAX_LISTED_FOR_COUNT}",
                    part.length()
                )))
            }
        };
        self.parts().map(count).sum()
    }

    /// Keeps the forms that pass a test.
    pub(crate) fn retain(&mut self, keep: impl Fn(&Form) -> bool) {
        self.forms.retain(|form| keep(form));
    }

    /// Each form, with the part of the selection that has it.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&'static Form, Self)> {
        self.forms.iter().map(|&form| (form, Self { forms: vec![form], ..self.clone() }))
    }

    /// The size of the largest solution; 0 if there is none.
    pub(crate) fn largest_size(&self) -> BigUint {
        self.forms
            .iter()
            .map(|form| self.p.get().pow(form.set().exponent()))
            .max()
            .unwrap_or_default()
    }

    /// Fails if some solution is too large for a table.
    pub(crate) fn require_tables(&self) -> Result<()> {
        table_size(&self.largest_size()).map(drop)
    }

    /// A random solution of the given form in this selection.
    pub(super) fn random(&self, form: &'static Form, rng: &mut fastrand::Rng) -> ClosedForm {
        let mut choose = |range: Range| match self.fixed.get(range) {
            Some(value) => value.clone(),
            None if range == Range::Eps && rng.bool() => BigUint::one(),
            None if range == Range::Eps && self.all_eps => {
                let unit = random_below(&self.p.half(), rng) + 1u8;
                unit.pow(2) * self.p.least_non_square() % self.p.get()
            }
            None if range == Range::Eps => self.p.least_non_square().clone(),
            None => range.first() + random_below(&range.length(&self.p), rng),
        };
        ClosedForm::from_values(
            form,
            &self.p,
            &form.ranges.iter().map(|&range| choose(range)).collect_vec(),
        )
    }
}

/// The names of the parameters of the form's family.
fn keys(form: &Form) -> Vec<&'static str> {
    form.family.forms().flat_map(|form| form.ranges).map(|range| range.key()).unique().collect()
}
