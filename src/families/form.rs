//! What a family states: its brace, its parameters and its solution, as formulas in p.

use super::{Family, Range};
use crate::formula::{Expr, Map, Notation, Space, Var};

/// The solutions of one family that share their formulas.
#[derive(Clone, Debug)]
pub struct Form {
    pub family: Family,
    pub brace: BraceFormulas,
    /// The parameters, the one that runs slowest in a listing first.
    pub ranges: &'static [Range],
    /// σ_b(c).
    pub sigma: Map,
    /// τ_c(b).
    pub tau: Map,
    /// The multipermutation level.
    pub level: usize,
    /// The number of isomorphism classes.
    pub classes: Expr,
    /// The subgroup K, unless it is trivial.
    pub cosets: Option<Cosets>,
    /// Where ε is a parameter: the isomorphism from a repeat onto its representative, in b.
    pub rescaling: Option<Map>,
    /// What the paper prints, where that is something else.
    pub printed: Printed,
}

/// A brace, and the element from which Theorem 2.3 builds a solution.
#[derive(Clone, Debug)]
pub struct BraceFormulas {
    /// λ_b(c).
    pub lambda: Map,
    /// The product b·c = b + λ_b(c).
    pub product: Map,
    /// The element whose λ-orbit generates the brace.
    pub generator: Map,
}

/// The subgroups K_i, and the names that a coset-free form gives to their cosets.
#[derive(Clone, Debug)]
pub struct Cosets {
    /// Generates K_i.
    pub generator: Map,
    /// Generates K_0, if that does not follow the pattern.
    pub generator_of_k0: Option<Map>,
    /// The point that stands for b·K_i.
    pub numbering: Map,
}

/// The paper's versions of what is corrected here.
#[derive(Clone, Debug, Default)]
pub struct Printed {
    pub tau: Option<Map>,
    pub level: Option<usize>,
}

impl BraceFormulas {
    pub fn new<const RANK: usize>(
        group: Space,
        lambda: [Expr; RANK],
        generator: [Expr; RANK],
    ) -> Self {
        let sum = |(place, image)| Expr::Var(Var::coordinate('b', place, RANK)) + image;
        Self {
            product: Map::new(group, lambda.into_iter().enumerate().map(sum)),
            lambda: Map::new(group, lambda),
            generator: Map::new(group, generator),
        }
    }

    /// The additive group.
    pub fn group(&self) -> Space {
        self.lambda.target()
    }
}

impl Form {
    /// The set X.
    pub fn set(&self) -> Space {
        self.sigma.target()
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
        notation.write(self.classes)
    }

    /// "p³" or "p²".
    pub fn write_size(&self, notation: Notation) -> String {
        notation.power("p", self.set().exponent() as usize)
    }
}
