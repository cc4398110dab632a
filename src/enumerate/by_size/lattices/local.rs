//! What the search at one prime p needs to know of G: a Sylow subgroup P, a Hall p′-subgroup Q, the
//! relations, and the simple modules that can lie between two lattices.
//!
//! These are found once for each group and prime, at a cost polynomial in the degree.

use super::characters::CharacterLayer;
use super::meataxe::{SimpleModule, distinct_factors, is_simple};
use super::module::Representation;
use super::relations::{Equations, Relations};
use super::sylow::SolvableGroup;
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::permutation::{Perm, blocks_of_two, on_blocks, orbit_numbers};
use std::sync::{Arc, OnceLock};

/// A group at a prime that divides its order.
pub struct GroupAtPrime<'a, const W: usize> {
    pub group: &'a SolvableGroup<W>,
    /// The arithmetic at p.
    pub padic: PadicIntegers,
    /// The numbers of the polycyclic generators of P. A cocycle has a *slot* for its value at each.
    pub sylow_terms: Vec<usize>,
    /// The inverses of those generators.
    pub inverses: Vec<Perm<W>>,
    /// The numbers of the polycyclic generators of Q.
    hall_terms: Vec<usize>,
    /// The conditions on a cocycle.
    pub relations: Arc<Relations<W>>,
    /// Generators of the group that must keep the lattices, beginning with those of P. That is G, or G
    /// with one element of its normaliser. The matrices of a module are for their inverses.
    pub generators: Vec<Perm<W>>,
    /// That group's composition factors in F_p^X that can lie in a live quotient.
    pub factors: Vec<(SimpleModule<W>, OnceLock<FactorFacts>)>,
}

/// What is found out about a simple module when it first lies between two lattices.
pub struct FactorFacts {
    pub equations: Equations,
    /// Whether it stays simple as a module of Q.
    pub is_simple_for_hall: bool,
}

impl<'a, const W: usize> GroupAtPrime<'a, W> {
    /// `given` is any set of generators of the group.
    pub fn new(group: &'a SolvableGroup<W>, given: &[Perm<W>], prime: usize) -> Self {
        let padic = PadicIntegers::new(prime as u16);
        let terms = &group.pcgs.terms;
        let (sylow_terms, hall_terms): (Vec<_>, Vec<_>) =
            (0..terms.len()).partition(|&index| group.pcgs.relative_order(index) == prime);
        let relations = Arc::new(Relations::new(group, &sylow_terms, padic.field));
        let mut generators: Vec<_> =
            relations.sylow_generators.iter().map(|&slot| terms[sylow_terms[slot]]).collect();
        if given.len() < hall_terms.len() {
            generators.extend(given);
        } else {
            generators.extend(hall_terms.iter().map(|&index| terms[index]));
        }
        let inverses = sylow_terms.iter().map(|&index| group.inverse(index)).collect();
        // A normal subgroup of order prime to p lies in Q, and so fixes 0 in the affine action. If that is
        // transitive, the subgroup acts trivially.
        let normal = &terms[..sylow_terms[0]];
        let classes =
            if hall_terms.is_empty() { [0; W] } else { orbit_numbers(group.degree, normal) };
        Self {
            group,
            padic,
            sylow_terms,
            inverses,
            hall_terms,
            relations,
            generators,
            factors: Vec::new(),
        }
        .with_factors(classes)
    }

    /// The same for the lattices that an element of the normaliser keeps as well.
    pub fn also_kept_by(&self, h: Perm<W>) -> Self {
        let Self { group, padic, .. } = *self;
        let prime = usize::from(padic.prime());
        let is_p_group =
            self.hall_terms.is_empty() && h.power(prime.pow(W.ilog(prime))) == Perm::IDENTITY;
        Self {
            group,
            padic,
            sylow_terms: self.sylow_terms.clone(),
            inverses: self.inverses.clone(),
            hall_terms: self.hall_terms.clone(),
            relations: self.relations.clone(),
            generators: [&self.generators[..], &[h]].concat(),
            factors: Vec::new(),
        }
        .with_factors(if is_p_group { [0; W] } else { orbit_numbers(group.degree, &[]) })
    }

    /// Finds the factors in the permutation module on classes of points, which are numbered from 0. A
    /// p-group has no simple module but the trivial one, so for it a single class will do.
    fn with_factors(mut self, classes: [u8; W]) -> Self {
        let (mut dimension, mut generators) =
            on_blocks(self.group.degree, &self.generators, &classes);
        // Over F₂, blocks of one or two points have the same composition factors as the points.
        while self.padic.prime() == 2
            && let Some(pairs) = blocks_of_two(dimension, &generators)
        {
            (dimension, generators) = on_blocks(dimension, &generators, &pairs);
        }
        let matrix = |g: &Perm<W>| {
            let mut rows = vec![[0; W]; dimension];
            (0..dimension).for_each(|x| rows[g.image(x)][x] = 1);
            rows
        };
        let matrices = generators.iter().map(matrix).collect();
        let module = Representation { field: self.padic.field, dimension, matrices };
        let factors = distinct_factors(module, self.relations.sylow_generators.len(), self.slots());
        self.factors = factors.into_iter().map(|simple| (simple, OnceLock::new())).collect();
        self
    }

    /// The facts of a factor, which is given as well by characters and the dual basis.
    pub fn facts(
        &self,
        factor: usize,
        characters: &[Vector<W>],
        basis: &[Vector<W>],
    ) -> &FactorFacts {
        let matrix = |&term: &usize| {
            let image = |vector: &Vector<W>| {
                let (moved, mut row) = (self.group.inverse(term).apply_inverse(vector), [0; W]);
                row.iter_mut().zip(characters).for_each(|(a, w)| *a = self.padic.value(w, &moved));
                row
            };
            basis.iter().map(image).collect()
        };
        self.factors[factor].1.get_or_init(|| FactorFacts {
            equations: self.relations.equations(self.padic, characters, basis),
            is_simple_for_hall: basis.len() == 1
                || is_simple(&Representation {
                    field: self.padic.field,
                    dimension: basis.len(),
                    matrices: self.hall_terms.iter().map(matrix).collect(),
                }),
        })
    }

    /// The exponent of p in the order of G.
    pub fn slots(&self) -> usize {
        self.sylow_terms.len()
    }

    /// The layer of a lattice as a module.
    pub fn module(&self, layer: &CharacterLayer<W>) -> Representation<W> {
        let matrices = self.generators.iter().map(|g| layer.matrix(g)).collect();
        Representation { field: self.padic.field, dimension: self.group.degree, matrices }
    }

    /// The values of the coboundary g ↦ ga − a.
    pub fn coboundary(&self, a: &Vector<W>) -> impl Iterator<Item = Vector<W>> {
        (0..self.slots()).map(|slot| self.coboundary_at(slot, a))
    }

    pub fn coboundary_at(&self, slot: usize, a: &Vector<W>) -> Vector<W> {
        let mut moved = self.inverses[slot].apply_inverse(a);
        self.padic.ring.subtract(&mut moved, a);
        moved
    }

    /// The average of a vector over Q, whose term g with the number i acts by g·a = `shift`(i) + ga. It is a fixed point.
    ///
    /// Each generator normalises the group of those before it, so the average over its powers keeps
    /// the vector fixed by them. That takes the sum of the relative orders in steps, and not |Q|.
    pub fn average(&self, mut a: Vector<W>, shift: impl Fn(usize) -> Vector<W>) -> Vector<W> {
        let ring = self.padic.ring;
        for &term in &self.hall_terms {
            let (inverse, order) = (self.group.inverse(term), self.group.pcgs.relative_order(term));
            let (shift, mut image) = (shift(term), a);
            for _ in 1..order {
                image = inverse.apply_inverse(&image);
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
