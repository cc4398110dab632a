//! Finite groups as multiplication tables: their classes, subgroups and automorphisms.

pub mod canonical;
pub mod subgroup;

use super::abelian::Abelian;
use super::integers::factorise;
use super::table::Table;
use super::{Point, UNSET, points};
use itertools::Itertools;
use num_integer::Integer;
use std::sync::OnceLock;
use subgroup::ListedSubgroup;

/// A group on the elements `0..order`, with identity 0.
#[derive(Debug)]
pub struct Group {
    products: Table,
    inverses: Vec<Point>,
    squares: Vec<Point>,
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
            inverses: Vec::new(),
            squares: products.rows().enumerate().map(|(g, row)| row[g]).collect(),
            products,
            element_orders: Vec::new(),
            class_of: Vec::new(),
            class_sizes: Vec::new(),
            top: Vec::new(),
            generators: Vec::new(),
            colours: OnceLock::new(),
        };
        group.find_orders_and_inverses();
        // Any generators serve to find the tops, and the tops then give few generators.
        let any = ListedSubgroup::generated(&group, group.elements().rev());
        group.generators = any.generators().to_vec();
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

    #[inline]
    pub fn order(&self) -> usize {
        self.products.size()
    }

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

    pub fn products(&self) -> &Table {
        &self.products
    }

    pub fn element_order(&self, g: usize) -> usize {
        self.element_orders[g].into()
    }

    /// The least conjugate of an element.
    pub fn class_of(&self, g: usize) -> usize {
        self.class_of[g].into()
    }

    /// Whether an element commutes with all others.
    pub fn is_central(&self, g: usize) -> bool {
        self.class_sizes[g] == 1
    }

    #[inline]
    pub fn multiply(&self, a: usize, b: usize) -> usize {
        self.products.get(a, b)
    }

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

    /// For each y in turn, the product `g·y` and the commutator of `g` and y.
    #[inline]
    fn products_and_commutators(&self, g: usize) -> impl Iterator<Item = (usize, usize)> {
        // Two rows are read in place of a column, which would be slow.
        let inverse_row = self.products.row(self.inverse(g));
        self.products.row(g).iter().zip(&self.inverses).map(move |(&product, &y_inverse)| {
            let product = product as usize;
            (product, self.multiply(product, inverse_row[y_inverse as usize] as usize))
        })
    }

    /// The distinct powers 1, g, g², ….
    pub fn powers(&self, g: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(0), move |&power| {
            Some(self.multiply(g, power)).filter(|&next| next != 0)
        })
    }

    pub fn power(&self, g: usize, exponent: usize) -> usize {
        let (row, order) = (self.products.row(g), self.element_orders[g] as usize);
        let exponent = if exponent < order { exponent } else { exponent % order };
        (0..exponent).fold(0, |power, _| row[power] as usize)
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

    /// One walk through a cyclic subgroup settles all its elements.
    fn find_orders_and_inverses(&mut self) {
        let (mut orders, mut inverses) = (vec![0; self.order()], vec![0; self.order()]);
        let mut powers = Vec::new();
        orders[0] = 1;
        for g in self.elements().rev() {
            if orders[g] != 0 {
                continue;
            }
            powers.clear();
            powers.extend(self.powers(g));
            let order = powers.len() as Point;
            for (exponent, &power) in (1..order).zip(&powers[1..]) {
                if orders[power] == 0 {
                    orders[power] = order / order.gcd(&exponent);
                    inverses[power] = powers[(order - exponent) as usize] as Point;
                }
            }
        }
        (self.element_orders, self.inverses) = (orders, inverses);
    }

    /// Each is the last of the greatest order among those that enlarge the top, if any does.
    fn few_generators(&self) -> Vec<usize> {
        let mut span = ListedSubgroup::trivial(self);
        let mut top_reached = vec![false; self.order()];
        while span.elements().len() < self.order() {
            span.elements().iter().for_each(|&g| top_reached[self.top[g as usize] as usize] = true);
            let merit = |g: usize| {
                let is_new = (!span.contains(g), !top_reached[self.top[g] as usize]);
                let rank = u64::from(is_new.0) + u64::from(is_new.1);
                rank << 32 | u64::from(self.element_orders[g]) << 16 | g as u64
            };
            let best = self.elements().map(merit).fold(0, u64::max) as Point;
            span.include(self, best as usize);
        }
        span.generators().to_vec()
    }

    fn find_classes(&mut self) {
        let (mut class_of, mut sizes) = (vec![UNSET; self.order()], vec![0; self.order()]);
        // s·g·s⁻¹ is the inverse of s·(s·g)⁻¹, so the row of s is all that is read.
        let rows: Vec<_> = self.generators.iter().map(|&s| self.products.row(s)).collect();
        let mut class = Vec::with_capacity(self.order());
        for least in points(self.order()) {
            if class_of[least as usize] != UNSET {
                continue;
            }
            class_of[least as usize] = least;
            class.clear();
            class.push(least as usize);
            let mut next = 0;
            while let Some(&g) = class.get(next) {
                for row in &rows {
                    let conjugate = self.inverse(row[self.inverse(row[g] as usize)] as usize);
                    if std::mem::replace(&mut class_of[conjugate], least) == UNSET {
                        class.push(conjugate);
                    }
                }
                next += 1;
            }
            class.iter().for_each(|&g| sizes[g] = class.len() as Point);
        }
        (self.class_of, self.class_sizes) = (class_of, sizes);
    }

    fn tops(&self) -> Vec<Point> {
        let radical = factorise(self.order()).iter().map(|(p, _)| p).product();
        let mut kernel = self.derived_subgroup();
        self.generators.iter().for_each(|&s| kernel.include(self, self.power(s, radical)));
        self.cosets(kernel.elements()).0
    }

    /// The subgroup that the commutators generate, which are the quotients of conjugate elements.
    fn derived_subgroup(&self) -> ListedSubgroup {
        let quotient = |g: usize| self.multiply(self.inverse(self.class_of[g] as usize), g);
        ListedSubgroup::generated(self, self.elements().map(quotient))
    }
}

/// A product of cyclic groups, such as "Z/2 × Z/4"; "1" for none.
fn abelian_name(factors: &[usize]) -> String {
    if factors.is_empty() {
        "1".into()
    } else {
        factors.iter().map(|q| format!("Z/{q}")).join(" × ")
    }
}

impl Group {
    /// An abelian group's type. Otherwise invariants, which other groups may share.
    pub fn description(&self) -> String {
        let (coset_of, least) = self.cosets(self.derived_subgroup().elements());
        let abelianised = self.abelian_section(&least, &coset_of);
        if least.len() == self.order() {
            return abelianised;
        }
        let centre = self.elements().filter(|&g| self.class_sizes[g] == 1).collect_vec();
        let mut place = vec![0; self.order()];
        (0..).zip(&centre).for_each(|(number, &g)| place[g] = number);
        let orders = self.element_orders[1..].iter().sorted().dedup_with_count();
        format!(
            "non-abelian; centre {}; abelianised {abelianised}; element orders {}",
            self.abelian_section(&centre, &place),
            orders.map(|(count, order)| format!("{order}^{count}")).join(" ")
        )
    }

    /// The name of an abelian subgroup or quotient with these elements, numbered by `place`.
    fn abelian_section(&self, elements: &[usize], place: &[Point]) -> String {
        let add = |a: usize, b: usize| place[self.multiply(elements[a], elements[b])] as usize;
        abelian_name(&Abelian::recognise(elements.len(), add).0.invariants())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::{Itertools, iproduct};

    #[test]
    fn what_a_group_stores_agrees_with_the_definitions() {
        let (mut library, mut rng) = (
            crate::enumerate::by_order::groups::library::Library::default(),
            fastrand::Rng::with_seed(3),
        );
        for order in [1, 16, 24, 27, 30] {
            for compact in library.solvable_groups(order, &Default::default()).unwrap().iter() {
                let group = compact.expand().shuffled(&mut rng);
                assert_eq!(group.inverses, group.products.inverses());
                for g in group.elements() {
                    assert_eq!(group.element_orders[g] as usize, group.powers(g).count());
                    let class: Vec<_> = group
                        .elements()
                        .map(|by| group.conjugate(g, by))
                        .sorted()
                        .dedup()
                        .collect();
                    assert_eq!(group.class_of[g] as usize, class[0]);
                    assert_eq!(group.class_sizes[g] as usize, class.len());
                    let plain = |y| (group.multiply(g, y), group.commutator(g, y));
                    assert!(group.products_and_commutators(g).eq(group.elements().map(plain)));
                }
                let pairs = iproduct!(group.elements(), group.elements());
                let derived =
                    ListedSubgroup::generated(&group, pairs.map(|(a, b)| group.commutator(a, b)));
                let sorted =
                    |subgroup: ListedSubgroup| subgroup.elements().iter().copied().sorted();
                assert!(sorted(derived).eq(sorted(group.derived_subgroup())));
                let span = ListedSubgroup::generated(&group, group.generators().iter().copied());
                assert_eq!(span.elements().len(), order);
            }
        }
    }
}
