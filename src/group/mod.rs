//! Finite groups as tables: their structure, automorphisms and simple modules, and the construction
//! of all solvable groups of an order.

pub mod canonical;
pub mod compact;
mod extension;
pub mod library;
pub mod modules;
mod series;
pub mod structure;
pub mod subgroup;

use crate::algebra::integers::factorise;
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, permutation, points};
use std::sync::OnceLock;
use subgroup::Subgroup;

/// A group on the elements `0..order`, with identity 0.
#[derive(Debug)]
pub struct Group {
    products: Table,
    inverses: Vec<Point>,
    element_orders: Vec<Point>,
    /// The least conjugate of each element.
    class_of: Vec<Point>,
    class_sizes: Vec<Point>,
    /// Each element's coset modulo commutators and the powers that leave the quotient a product of
    /// groups of prime order. In a p-group, that is modulo the Frattini subgroup.
    top: Vec<Point>,
    generators: Vec<usize>,
    colours: OnceLock<Vec<u32>>,
}

impl Group {
    /// Takes a table that is known to be a group's, with identity 0.
    pub fn from_trusted_table(products: Table) -> Self {
        let mut group = Self {
            inverses: products.inverses(),
            products,
            element_orders: Vec::new(),
            class_of: Vec::new(),
            class_sizes: Vec::new(),
            top: Vec::new(),
            generators: Vec::new(),
            colours: OnceLock::new(),
        };
        group.element_orders = group.elements().map(|g| group.powers(g).count() as Point).collect();
        // Any generators serve to find the tops, and the tops then give few generators.
        group.top = vec![0; group.order()];
        group.generators = group.few_generators();
        group.find_classes();
        group.top = group.tops();
        group.generators = group.few_generators();
        group
    }

    /// The same group with its elements renamed at random, and so with other generators.
    pub fn shuffled(&self, rng: &mut fastrand::Rng) -> Self {
        let mut map: Vec<Point> = points(self.order()).collect();
        rng.shuffle(&mut map[1..]);
        Self::from_trusted_table(self.products.relabel(&map))
    }

    /// The number of elements.
    #[inline]
    pub fn order(&self) -> usize {
        self.products.size()
    }

    /// The elements.
    pub fn elements(&self) -> std::ops::Range<usize> {
        0..self.order()
    }

    /// A small generating set; a smallest one in a p-group.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The number of cyclic factors of prime order in the largest quotient that is a product of such.
    /// In a p-group, that is the least number of generators.
    pub fn top_rank(&self) -> usize {
        let top_order = self.top.iter().max().map_or(1, |&last| last as usize + 1);
        factorise(top_order).iter().map(|(_, exponent)| exponent).sum()
    }

    /// A colour for each element that every isomorphism keeps.
    pub fn colours(&self) -> &[u32] {
        self.colours.get_or_init(|| canonical::element_colours(self))
    }

    /// The multiplication table.
    pub fn products(&self) -> &Table {
        &self.products
    }

    /// The product `a·b`.
    #[inline]
    pub fn multiply(&self, a: usize, b: usize) -> usize {
        self.products.get(a, b)
    }

    /// The inverse of `a`.
    #[inline]
    pub fn inverse(&self, a: usize) -> usize {
        self.inverses[a] as usize
    }

    /// The conjugate `by·a·by⁻¹`.
    #[inline]
    pub fn conjugate(&self, a: usize, by: usize) -> usize {
        self.multiply(self.multiply(by, a), self.inverse(by))
    }

    /// The commutator `a·b·a⁻¹·b⁻¹`.
    #[inline]
    pub fn commutator(&self, a: usize, b: usize) -> usize {
        self.multiply(self.conjugate(b, a), self.inverse(b))
    }

    /// The distinct powers 1, g, g², ….
    pub fn powers(&self, g: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(0), move |&power| {
            Some(self.multiply(g, power)).filter(|&next| next != 0)
        })
    }

    /// The power `g^exponent`.
    pub fn power(&self, g: usize, exponent: usize) -> usize {
        (0..exponent % self.element_orders[g] as usize).fold(0, |power, _| self.multiply(g, power))
    }

    /// Conjugation by `by`, as a permutation.
    pub fn inner_automorphism(&self, by: usize) -> Vec<Point> {
        self.elements().map(|a| self.conjugate(a, by) as Point).collect()
    }

    /// For each element the number of its coset `gH`, and the least element of each coset.
    pub fn cosets(&self, subgroup: &[Point]) -> (Vec<Point>, Vec<usize>) {
        let mut coset_of = vec![UNSET; self.order()];
        let mut least = Vec::with_capacity(self.order() / subgroup.len());
        for (g, row) in self.products.rows().enumerate() {
            if coset_of[g] == UNSET {
                subgroup
                    .iter()
                    .for_each(|&h| coset_of[row[h as usize] as usize] = least.len() as Point);
                least.push(g);
            }
        }
        (coset_of, least)
    }

    fn few_generators(&self) -> Vec<usize> {
        let mut span = Subgroup::trivial(self);
        let mut top_reached = vec![false; self.order()];
        loop {
            span.elements().iter().for_each(|&g| top_reached[self.top[g as usize] as usize] = true);
            let merit = |&g: &usize| (!top_reached[self.top[g] as usize], self.element_orders[g]);
            match self.elements().filter(|&g| !span.contains(g)).max_by_key(merit) {
                Some(g) => span.include(self, g),
                None => return span.generators().to_vec(),
            }
        }
    }

    fn find_classes(&mut self) {
        let inner: Vec<_> = self.generators.iter().map(|&s| self.inner_automorphism(s)).collect();
        (self.class_of, self.class_sizes) = (vec![0; self.order()], vec![0; self.order()]);
        for class in permutation::orbits(self.order(), inner.iter().map(Vec::as_slice)) {
            for &g in &class {
                (self.class_of[g as usize], self.class_sizes[g as usize]) =
                    (class[0], class.len() as Point);
            }
        }
    }

    fn tops(&self) -> Vec<Point> {
        let radical = factorise(self.order()).iter().map(|(p, _)| p).product();
        let mut kernel = self.derived_subgroup();
        self.generators.iter().for_each(|&s| kernel.include(self, self.power(s, radical)));
        self.cosets(kernel.elements()).0
    }

    /// The subgroup that the commutators generate.
    fn derived_subgroup(&self) -> Subgroup {
        let pairs = itertools::iproduct!(self.generators.iter(), self.elements());
        Subgroup::generated(self, pairs.map(|(&s, g)| self.commutator(s, g)))
    }
}
