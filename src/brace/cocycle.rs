//! Surjective cocycles π: G → A onto a G-module: π(gh) = π(g) + g·π(h).
//!
//! A brace on G is one that is bijective. The values alone determine the action.

use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::algebra::group::Group;
use std::sync::Arc;

/// A surjective cocycle on some group.
#[derive(Clone, Debug)]
pub struct Cocycle {
    /// The module A, as a group.
    pub additive: Arc<Abelian>,
    /// π(g) for each g.
    pub values: Vec<Point>,
}

impl Cocycle {
    /// The cocycle onto the zero module.
    pub fn zero(group: &Group) -> Self {
        Self { additive: Abelian::of_type(&[]), values: vec![0; group.order()] }
    }

    /// π(g).
    #[inline]
    pub fn at(&self, g: usize) -> usize {
        self.values[g] as usize
    }

    /// g·π(h), which in a brace is λ_g(h).
    #[inline]
    pub fn act(&self, group: &Group, g: usize, h: usize) -> usize {
        self.additive.subtract(self.at(group.multiply(g, h)), self.at(g))
    }

    /// The elements at which π is 0, a subgroup of index |A|.
    pub fn kernel(&self) -> Vec<Point> {
        let mut kernel = Vec::with_capacity(self.values.len() / self.additive.size());
        kernel.extend((0..self.values.len() as Point).filter(|&g| self.values[g as usize] == 0));
        kernel
    }

    /// The cocycle onto the sum of the two modules, whose orders must be coprime.
    pub fn direct_sum(mut self, other: &Self) -> Self {
        if other.additive.size() == 1 {
            return self;
        }
        let weight = self.additive.size() as Point;
        self.values.iter_mut().zip(&other.values).for_each(|(a, b)| *a += weight * b);
        let factors = [self.additive.factors(), other.additive.factors()].concat();
        Self { additive: Abelian::of_type(&factors), ..self }
    }

    /// For each element of A, one of G with that value.
    pub fn preimages(&self) -> Vec<Point> {
        let mut preimages = vec![0; self.additive.size()];
        (0..).zip(&self.values).for_each(|(g, &a)| preimages[a as usize] = g);
        preimages
    }
}
