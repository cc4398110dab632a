//! Subgroups, listed coset by coset as generators are added (Dimino's algorithm).
//!
//! A new generator costs one product for each new element, and one for each generator and new coset.

use super::Group;
use crate::algebra::{Point, UNSET};
use rustc_hash::FxHashSet;

/// A subgroup. The order of its elements depends only on the generators, not on their names.
pub struct ListedSubgroup {
    generators: Vec<usize>,
    /// The size of the subgroup before each generator was added.
    sizes: Vec<usize>,
    elements: Vec<Point>,
    number: Vec<Point>,
}

impl ListedSubgroup {
    pub fn trivial(group: &Group) -> Self {
        let (mut elements, mut number) =
            (Vec::with_capacity(group.order()), vec![UNSET; group.order()]);
        elements.push(0);
        number[0] = 0;
        Self { generators: Vec::new(), sizes: Vec::new(), elements, number }
    }

    pub fn generated(group: &Group, elements: impl IntoIterator<Item = usize>) -> Self {
        let mut subgroup = Self::trivial(group);
        elements.into_iter().for_each(|g| subgroup.include(group, g));
        subgroup
    }

    /// The generators, none in the span of the earlier ones.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The elements, the identity first.
    pub fn elements(&self) -> &[Point] {
        &self.elements
    }

    #[inline]
    pub fn contains(&self, g: usize) -> bool {
        self.number[g] != UNSET
    }

    /// Adds a generator, unless it belongs already.
    #[inline]
    pub fn include(&mut self, group: &Group, g: usize) {
        if !self.contains(g) {
            self.extend(group, g, |_| true);
        }
    }

    /// Adds a generator from outside. `relation` gets the number of each generator times each new
    /// coset representative, which together determine the group; it can stop the work with false.
    #[inline]
    pub fn extend(
        &mut self,
        group: &Group,
        g: usize,
        mut relation: impl FnMut(Point) -> bool,
    ) -> bool {
        let base = self.elements.len();
        self.generators.push(g);
        self.sizes.push(base);
        self.add_coset(group, g, base);
        let mut next = base;
        while let Some(&representative) = self.elements.get(next) {
            for index in 0..self.generators.len() {
                let product = group.multiply(self.generators[index], representative as usize);
                if !self.contains(product) {
                    self.add_coset(group, product, base);
                }
                if !relation(self.number[product]) {
                    return false;
                }
            }
            next += base;
        }
        true
    }

    #[inline]
    fn add_coset(&mut self, group: &Group, representative: usize, base: usize) {
        let row = group.products.row(representative);
        let start = self.elements.len();
        self.elements.extend_from_within(..base);
        for (place, element) in (start..).zip(&mut self.elements[start..]) {
            *element = row[*element as usize];
            self.number[*element as usize] = place as Point;
        }
    }

    /// Takes back the last generator.
    pub fn retract(&mut self) {
        self.generators.pop();
        for g in self.elements.drain(self.sizes.pop().unwrap_or(1)..) {
            self.number[g as usize] = UNSET;
        }
    }

    /// Whether no normal subgroup of the whole group but 1 lies inside: no whole class does.
    fn is_core_free(&self, group: &Group, tally: &mut [Point]) -> bool {
        let others = self.elements[1..].iter().map(|&g| g as usize);
        others.clone().for_each(|g| tally[group.class_of[g] as usize] = 0);
        others.into_iter().all(|g| {
            let seen = &mut tally[group.class_of[g] as usize];
            *seen += 1;
            *seen < group.class_sizes[g]
        })
    }
}

impl Group {
    /// The elements of the largest normal subgroup whose order is prime to p.
    pub fn largest_normal_subgroup_prime_to(&self, p: usize) -> Vec<Point> {
        let mut normal = ListedSubgroup::trivial(self);
        let is_candidate = |&g: &usize| {
            self.class_of[g] as usize == g && !(self.element_orders[g] as usize).is_multiple_of(p)
        };
        for least in self.elements().filter(is_candidate) {
            let kept = normal.generators.len();
            let class = self.elements().filter(|&g| self.class_of[g] as usize == least);
            class.for_each(|g| normal.include(self, g));
            if normal.elements.len().is_multiple_of(p) {
                (kept..normal.generators.len()).for_each(|_| normal.retract());
            }
        }
        normal.elements
    }

    /// Every subgroup of `within` that is core-free in the whole group, each as a sorted list. The
    /// trivial one is first.
    pub fn core_free_subgroups(&self, within: &[Point]) -> Vec<Vec<Point>> {
        let mut search = CoreFree {
            group: self,
            current: ListedSubgroup::trivial(self),
            tally: vec![0; self.order()],
            seen: FxHashSet::default(),
            found: vec![vec![0]],
        };
        search.grow(within);
        search.found
    }
}

struct CoreFree<'a> {
    group: &'a Group,
    current: ListedSubgroup,
    tally: Vec<Point>,
    seen: FxHashSet<Vec<Point>>,
    found: Vec<Vec<Point>>,
}

impl CoreFree<'_> {
    /// A subgroup of a core-free subgroup is core-free, so an element that fails is not tried again.
    fn grow(&mut self, candidates: &[Point]) {
        let (mut viable, mut new) = (Vec::new(), Vec::new());
        for &g in candidates {
            if self.current.contains(g as usize) || self.group.class_sizes[g as usize] == 1 {
                continue;
            }
            self.current.include(self.group, g as usize);
            if self.current.is_core_free(self.group, &mut self.tally) {
                viable.push(g);
                let mut sorted = self.current.elements.clone();
                sorted.sort_unstable();
                if !self.seen.contains(&sorted) {
                    self.seen.insert(sorted.clone());
                    self.found.push(sorted);
                    new.push(g);
                }
            }
            self.current.retract();
        }
        for g in new {
            self.current.include(self.group, g as usize);
            self.grow(&viable);
            self.current.retract();
        }
    }
}
