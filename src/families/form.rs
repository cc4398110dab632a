//! What a family states: its brace, its parameters and its solution, as formulas in p.

use super::map::{PolynomialMap, natural_value, read};
use super::{Family, Range, Space};
use crate::formula::{Formula, Notation};
use num_bigint::BigUint;

/// The solutions of one family that share their formulas.
#[derive(Clone, Debug)]
pub struct Form {
    pub family: Family,
    pub brace: BraceFormulas,
    /// The parameters, the one that runs slowest in a listing first.
    pub ranges: &'static [Range],
    /// σ_b(c).
    pub sigma: PolynomialMap,
    /// τ_c(b).
    pub tau: PolynomialMap,
    /// The multipermutation level.
    pub level: usize,
    /// The number of isomorphism classes, as a formula in p.
    pub classes: &'static str,
    /// The subgroup K, unless it is trivial.
    pub cosets: Option<Cosets>,
    /// Where ε is a parameter: the isomorphism from a repeat onto its representative, in b.
    pub rescaling: Option<PolynomialMap>,
    /// What the paper prints, where that is something else.
    pub printed: Printed,
}

/// A brace, and the element from which Theorem 2.3 builds a solution.
#[derive(Clone, Debug)]
pub struct BraceFormulas {
    /// λ_b(c).
    pub lambda: PolynomialMap,
    /// The product b·c = b + λ_b(c).
    pub product: PolynomialMap,
    /// The element whose λ-orbit generates the brace.
    pub generator: PolynomialMap,
}

/// The subgroups K_i, and the names that a coset-free form gives to their cosets.
#[derive(Clone, Debug)]
pub struct Cosets {
    /// Generates K_i.
    pub generator: PolynomialMap,
    /// Generates K_0, if that does not follow the pattern.
    pub generator_of_k0: Option<PolynomialMap>,
    /// The point that stands for b·K_i.
    pub numbering: PolynomialMap,
}

/// The paper's versions of what is corrected here.
#[derive(Clone, Debug, Default)]
pub struct Printed {
    pub tau: Option<PolynomialMap>,
    pub level: Option<usize>,
}

impl BraceFormulas {
    pub fn new(group: Space, lambda: &str, generator: &str) -> Self {
        let lambda = group.map(lambda);
        let sum = |(place, image)| Formula::Sum(vec![Formula::Coordinate(place), image]);
        let product = lambda.formulas().iter().cloned().enumerate().map(sum).collect();
        Self {
            lambda,
            product: PolynomialMap::new(group, group, product),
            generator: group.map(generator),
        }
    }

    /// The additive group.
    pub fn group(&self) -> Space {
        self.lambda.target
    }
}

impl Form {
    /// The set X.
    pub fn set(&self) -> Space {
        self.sigma.target
    }

    /// Whether K is a parameter of the family, though it may be trivial in this form.
    pub fn has_subgroup(&self) -> bool {
        self.family.forms().any(|form| form.cosets.is_some())
    }

    /// The family, and where it has two forms, which: "A2", "B3, K = 1" or "B3, K_i".
    pub fn name(&self) -> String {
        match self.cosets {
            Some(_) => format!("{}, K_i", self.family),
            None if self.has_subgroup() => format!("{}, K = 1", self.family),
            None => self.family.to_string(),
        }
    }

    /// The number of classes, as a formula in p.
    pub fn write_classes(&self, notation: Notation) -> String {
        read(self.classes, 1)[0].write(1, notation)
    }

    /// The number of classes at one prime.
    pub fn class_count(&self, p: &BigUint) -> BigUint {
        natural_value(&read(self.classes, 1)[0], p)
    }

    /// "p³" or "p²".
    pub fn write_size(&self, notation: Notation) -> String {
        notation.power("p", self.set().exponent() as usize)
    }
}
