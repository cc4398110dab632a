//! One solution of a family: its formulas, with numbers for p and the parameters.

use super::form::Form;
use super::map::{Letter, PolynomialMap, Values};
use super::{Family, OddPrime, Parameters, Range, Selection, Subgroup};
use crate::algebra::shared_rows::SharedRows;
use crate::formula::{Notation, require_point, table_size};
use crate::solution::Solution;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A solution given by formulas, on a product of cyclic groups. A point is its list of coordinates.
#[derive(Clone, Debug)]
pub struct ClosedForm {
    pub(crate) form: &'static Form,
    p: OddPrime,
    parameters: Parameters,
    pub(super) values: Values,
}

impl ClosedForm {
    /// The solution with these parameters: all that the family has, and each in its range.
    pub fn new(p: &OddPrime, family: Family, parameters: Parameters) -> Result<Self> {
        let first = Selection::new(p, Some(family), parameters.clone())?.solutions().next();
        let first = first.expect("a valid selection is not empty");
        let given = parameters.named();
        let missing = first.parameters.named().into_iter().filter(|entry| !given.contains(entry));
        match missing.map(|(name, _)| name).join(", ") {
            names if names.is_empty() => Ok(first),
            names => {
                Err(Error::input(format!("a solution of {family} also needs a value for {names}")))
            }
        }
    }

    /// Takes one admitted value for each of the form's ranges.
    pub(super) fn from_values(form: &'static Form, p: &OddPrime, chosen: &[BigUint]) -> Self {
        let k = form.has_subgroup().then_some(Subgroup::Trivial);
        let mut parameters = Parameters { k, ..Parameters::default() };
        let mut values = Values::new(p.get());
        for (&range, value) in form.ranges.iter().zip_eq(chosen) {
            parameters.set(range, value.clone());
            values = match range {
                Range::X | Range::XUpToSign => values.with(Letter::X, value.clone()),
                Range::A => values.with(Letter::A, value.clone()),
                Range::Eps => values.with(Letter::Eps, value.clone()),
                Range::I => {
                    values.with(Letter::I, value.clone()).with(Letter::J, p.inverse_or_zero(value))
                }
            };
        }
        Self { form, p: p.clone(), parameters, values }
    }

    /// Its family.
    pub fn family(&self) -> Family {
        self.form.family
    }

    /// The prime p.
    pub fn prime(&self) -> &OddPrime {
        &self.p
    }

    /// Its parameters.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// The number of points: p³ or p².
    pub fn size(&self) -> BigUint {
        self.p.get().pow(self.form.set().exponent())
    }

    /// The order of its permutation brace: p³.
    pub fn order(&self) -> BigUint {
        self.p.get().pow(self.form.brace.group().exponent())
    }

    /// Its multipermutation level.
    pub fn level(&self) -> usize {
        self.form.level
    }

    /// The modulus of each coordinate of a point.
    pub fn moduli(&self) -> Vec<BigUint> {
        self.form.set().moduli(self.p.get())
    }

    /// r(b, c) = (σ_b(c), τ_c(b)). Coordinates are least residues, in the points and the images.
    pub fn eval(&self, b: &[BigUint], c: &[BigUint]) -> Result<(Vec<BigUint>, Vec<BigUint>)> {
        let moduli = self.moduli();
        for point in [b, c] {
            require_point(point, &moduli, || {
                self.form.set().write(Some(self.p.get()), Notation::Text)
            })?;
        }
        Ok(self.r(b, c))
    }

    pub(super) fn r(&self, b: &[BigUint], c: &[BigUint]) -> (Vec<BigUint>, Vec<BigUint>) {
        (self.form.sigma.at(&self.values, b, c), self.form.tau.at(&self.values, b, c))
    }

    /// The solution as a table, with the points numbered from 0 in lexicographic order.
    /// Fails above 8192 points.
    pub fn solution(&self) -> Result<Solution> {
        Ok(Solution::from_trusted_shared_rows(&self.table(&self.form.sigma, 'c')?))
    }

    /// `sigma[b][c]` = σ_b(c) and `tau[c][b]` = τ_c(b), each from its own formula.
    pub(crate) fn tables(&self) -> Result<(SharedRows, SharedRows)> {
        Ok((self.table(&self.form.sigma, 'c')?, self.table(&self.form.tau, 'b')?))
    }

    fn table(&self, map: &PolynomialMap, column: char) -> Result<SharedRows> {
        table_size(&self.size())?;
        map.tabulator(&self.values, column).rows(&Watch::default())
    }

    /// The coordinates of the point with this number in the tables, written out.
    pub(crate) fn write_point(&self, number: usize) -> String {
        Notation::Text.tuple(self.form.set().point(self.p.get(), number))
    }

    /// A generator of K, unless K is trivial.
    pub(crate) fn subgroup_generator(&self) -> Option<&'static PolynomialMap> {
        let cosets = self.form.cosets.as_ref()?;
        let is_k0 = self.parameters.get(Range::I)?.is_zero();
        Some(cosets.generator_of_k0.as_ref().filter(|_| is_k0).unwrap_or(&cosets.generator))
    }

    /// The coordinates of that generator.
    pub(crate) fn subgroup_element(&self) -> Option<Vec<BigUint>> {
        self.subgroup_generator().map(|map| map.at(&self.values, &[], &[]))
    }

    /// The parameters as equations, such as "ε = 1" and "K = K_3".
    pub(crate) fn write_parameters(&self, notation: Notation) -> Vec<String> {
        let equation = |(name, value): (&str, String)| match name {
            "eps" => format!("{} = {value}", notation.parameter(name).trim_end()),
            "k" if self.form.cosets.is_none() => "K = 1".into(),
            "k" if notation == Notation::Latex => format!("K = K_{{{value}}}"),
            "k" => format!("K = K_{value}"),
            _ => format!("{name} = {value}"),
        };
        self.parameters.named().into_iter().map(equation).collect()
    }
}

/// The same prime, family and parameters. For isomorphism, compare the representatives.
impl PartialEq for ClosedForm {
    fn eq(&self, other: &Self) -> bool {
        (self.family(), &self.p, &self.parameters) == (other.family(), &other.p, &other.parameters)
    }
}

impl Eq for ClosedForm {}

impl Hash for ClosedForm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.family(), &self.p, &self.parameters).hash(state);
    }
}

/// The family and the parameters: "B3 (ε = 1, x = 2, K = K_3)".
impl fmt::Display for ClosedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.write_parameters(Notation::Text).join(", ") {
            none if none.is_empty() => self.family().fmt(f),
            parameters => write!(f, "{} ({parameters})", self.family()),
        }
    }
}
