//! What the search at one prime p needs to know of G: a Sylow subgroup P, a Hall p′-subgroup Q, the
//! relations, and the simple modules that can lie between two lattices.
//!
//! These are found once for each group and prime, at a cost polynomial in the degree.

use super::characters::CharacterLayer;
use super::meataxe::{SimpleModule, distinct_factors};
use super::module::Representation;
use super::relations::{Equations, Relations};
use super::sylow::SolvableGroup;
use crate::algebra::linear::residues::{PadicIntegers, Vector, unit};
use crate::algebra::permutation::Perm;
use std::sync::OnceLock;

/// A group at a prime that divides its order.
pub struct GroupAtPrime<'a, const W: usize> {
    pub group: &'a SolvableGroup<W>,
    /// The arithmetic at p.
    pub padic: PadicIntegers,
    /// The polycyclic generators of P. A cocycle has a *slot* for its value at each.
    pub sylow: Vec<Perm<W>>,
    /// The inverses of those generators.
    pub inverses: Vec<Perm<W>>,
    /// The polycyclic generators of Q, each with its relative order.
    hall: Vec<(Perm<W>, usize)>,
    /// The conditions on a cocycle.
    pub relations: Relations<W>,
    /// Generators of G, beginning with those of P. The matrices of a module are for their inverses.
    generators: Vec<Perm<W>>,
    /// The composition factors of F_p^X that are no larger than P, with their equations once known.
    pub factors: Vec<(SimpleModule<W>, OnceLock<Equations>)>,
}

impl<'a, const W: usize> GroupAtPrime<'a, W> {
    /// `given` is any set of generators of the group.
    pub fn new(group: &'a SolvableGroup<W>, given: &[Perm<W>], prime: usize) -> Self {
        let padic = PadicIntegers::new(prime as u16);
        let (sylow, hall): (Vec<_>, Vec<_>) = (0..group.pcgs.terms.len())
            .partition(|&index| group.pcgs.relative_order(index) == prime);
        let relations = Relations::new(group, &sylow, padic.field);
        let sylow: Vec<_> = sylow.iter().map(|&index| group.pcgs.terms[index]).collect();
        let hall: Vec<_> =
            hall.iter().map(|&i| (group.pcgs.terms[i], group.pcgs.relative_order(i))).collect();

        let mut generators = relations.sylow_generators.clone();
        if given.len() < hall.len() {
            generators.extend(given);
        } else {
            generators.extend(hall.iter().map(|&(generator, _)| generator));
        }
        // A p-group has no simple module but the trivial one.
        let dimension = if hall.is_empty() { 1 } else { group.degree };
        let matrix =
            |g: &Perm<W>| (0..dimension).map(|x| unit(g.preimage(x) % dimension)).collect();
        let matrices = generators.iter().map(matrix).collect();
        let module = Representation { field: padic.field, dimension, matrices };
        let factors = distinct_factors(module, relations.sylow_generators.len(), sylow.len());
        let factors = factors.into_iter().map(|simple| (simple, OnceLock::new())).collect();
        let inverses = sylow.iter().map(Perm::inverse).collect();
        Self { group, padic, sylow, inverses, hall, relations, generators, factors }
    }

    /// The exponent of p in the order of G.
    pub fn slots(&self) -> usize {
        self.sylow.len()
    }

    /// The layer of a lattice as a module.
    pub fn module(&self, layer: &CharacterLayer<W>) -> Representation<W> {
        let matrix = |g: &Perm<W>| {
            layer
                .basis
                .iter()
                .map(|character| layer.coordinates(g.apply_inverse(character)))
                .collect()
        };
        let matrices = self.generators.iter().map(matrix).collect();
        Representation { field: self.padic.field, dimension: self.group.degree, matrices }
    }

    /// The values of the coboundary g ↦ ga − a.
    pub fn coboundary(&self, a: &Vector<W>) -> impl Iterator<Item = Vector<W>> {
        self.inverses.iter().map(|inverse| {
            let mut moved = inverse.apply_inverse(a);
            self.padic.ring.subtract(&mut moved, a);
            moved
        })
    }

    /// The average of a vector over Q, which acts by g·a = `shift`(g) + ga. It is a fixed point.
    ///
    /// Each generator normalises the group of those before it, so the average over its powers keeps
    /// the vector fixed by them. That takes the sum of the relative orders in steps, and not |Q|.
    pub fn average(&self, mut a: Vector<W>, shift: impl Fn(Perm<W>) -> Vector<W>) -> Vector<W> {
        let ring = self.padic.ring;
        for &(generator, order) in &self.hall {
            let (shift, mut image) = (shift(generator), a);
            for _ in 1..order {
                image = generator.apply(&image);
                ring.add(&mut image, &shift);
                ring.add(&mut a, &image);
            }
            ring.scale(&mut a, ring.inverse(order as u16));
        }
        a
    }

    /// The value of a cocycle at the element of G with this word, by π(xw) = π(x) + xπ(w).
    pub fn evaluate(&self, cocycle: &[Vector<W>], word: &[u8]) -> Vector<W> {
        let primes = &self.group.pcgs.relative_orders;
        let is_in_sylow = |&index: &usize| primes[index] == self.padic.prime();
        word.iter().rev().map(|&index| usize::from(index)).fold([0; W], |value, index| {
            let mut value = self.group.inverse(index).apply_inverse(&value);
            if is_in_sylow(&index) {
                self.padic.ring.add(&mut value, &cocycle[(0..index).filter(is_in_sylow).count()]);
            }
            value
        })
    }
}
