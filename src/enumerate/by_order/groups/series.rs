//! A composition series of a solvable group, and the normal words that it gives.
//!
//! A subgroup between two neighbours in the derived series is normal in the upper one. So going up
//! from 1, the generators of each term can be added a prime index at a time.

use crate::algebra::group::Group;
use crate::algebra::group::subgroup::ListedSubgroup;
use crate::algebra::integers::least_prime_factor;
use crate::algebra::{Point, permutation};

/// One step H ◁ ⟨H, g⟩ of prime index.
#[derive(Clone, Copy)]
pub struct CompositionStep {
    pub generator: usize,
    pub index: usize,
    /// The order of H.
    pub below: usize,
}

/// Steps from 1 up to the whole group. Each element is one *normal word*: a power of the top
/// generator, times one of the next, and so on down.
pub struct CompositionSeries {
    /// The steps, from the bottom.
    pub steps: Vec<CompositionStep>,
    /// The elements, by their exponents read as digits: each subgroup in the series is a prefix.
    pub elements: Vec<Point>,
    place: Vec<Point>,
}

impl CompositionSeries {
    /// Refines the derived series. The group must be solvable.
    pub fn of(group: &Group) -> Self {
        let derived = |layer: &ListedSubgroup| {
            let pairs = itertools::iproduct!(layer.generators(), layer.elements());
            let next = ListedSubgroup::generated(
                group,
                pairs.map(|(&s, &g)| group.commutator(s, g as usize)),
            );
            (next.elements().len() < layer.elements().len()).then_some(next)
        };
        let whole = ListedSubgroup::generated(group, group.generators().iter().copied());
        let layers: Vec<_> = std::iter::successors(Some(whole), derived).collect();
        let (mut steps, mut elements) = (Vec::new(), vec![0 as Point]);
        let mut reached = ListedSubgroup::trivial(group);
        for &g in layers.iter().rev().flat_map(ListedSubgroup::generators) {
            while !reached.contains(g) {
                let outside = group.powers(g).skip(1).take_while(|&power| !reached.contains(power));
                let relative_order = outside.count() + 1;
                let index = least_prime_factor(relative_order);
                let generator = group.power(g, relative_order / index);
                steps.push(CompositionStep { generator, index, below: elements.len() });
                for earlier in 0..elements.len() * (index - 1) {
                    elements.push(group.multiply(generator, elements[earlier] as usize) as Point);
                }
                reached.include(group, generator);
            }
        }
        Self { steps, place: permutation::inverse(&elements), elements }
    }

    /// How often the generator of a step occurs in the normal word of `g`.
    pub fn exponent(&self, g: usize, step: usize) -> usize {
        self.place[g] as usize / self.steps[step].below % self.steps[step].index
    }

    /// The normal word of `g` ≠ 1 split into an element and its last letter.
    pub fn split_last(&self, g: usize) -> Option<(usize, usize)> {
        let step = (0..self.steps.len()).find(|&step| self.exponent(g, step) > 0)?;
        Some((self.elements[self.place[g] as usize - self.steps[step].below] as usize, step))
    }
}
