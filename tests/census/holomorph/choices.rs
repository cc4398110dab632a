//! The subgroups with a given image and core.
//!
//! A *choice* lifts each generator of the image to the holomorph. It is a vector over F₂, with the
//! high bits of the lifts side by side.

use super::affine::{Affine, Conjugator};
use super::bit_space::{BitSpace, sum_of};
use super::image::Image;
use itertools::Itertools;

impl<const D: usize> Image<D> {
    fn choice_of(lifts: impl Iterator<Item = Affine<D>>) -> u64 {
        lifts.enumerate().map(|(at, lift)| lift.high_bits() << (at * Affine::<D>::BITS)).sum()
    }

    fn lifted_generator(&self, choice: u64, at: usize) -> Affine<D> {
        self.generators[at].with_high_bits(choice >> (at * Affine::<D>::BITS))
    }

    fn lifted_elements(&self, choice: u64) -> Vec<Affine<D>> {
        let mut lifts = vec![Affine::one()];
        for &(earlier, generator) in &self.factors {
            lifts.push(lifts[earlier] * self.lifted_generator(choice, generator));
        }
        lifts
    }

    /// How multiplying by each basis vector of the core changes the high bits of a lift.
    fn changes_by_core(core: &BitSpace, element: Affine<D>) -> impl Iterator<Item = u64> {
        core.0.iter().map(move |&n| (Affine::in_kernel(n) * element).high_bits())
    }

    /// The choices whose group meets N in no more than the core: one of them, and the differences.
    /// Every edge of the Cayley graph must close up modulo the core, and each bit of its failure
    /// to do so is an affine function of the choice.
    fn closed_choices(&self, core: &BitSpace) -> Option<(u64, Vec<u64>)> {
        let mut edges = Vec::new();
        for (from, &element) in self.elements.iter().enumerate() {
            for (at, &generator) in self.generators.iter().enumerate() {
                let end = (element * generator).modulo_two();
                let coset = BitSpace::spanned_by(Self::changes_by_core(core, end));
                edges.push((from, at, self.position(end), coset));
            }
        }
        let failures = |choice: u64| -> Vec<u64> {
            let lifts = self.lifted_elements(choice);
            let failure = |(from, at, to, coset): &(usize, usize, usize, BitSpace)| {
                let product = lifts[*from] * self.lifted_generator(choice, *at);
                coset.reduce(product.high_bits() ^ lifts[*to].high_bits())
            };
            edges.iter().map(failure).collect()
        };
        let unknowns = self.generators.len() * Affine::<D>::BITS;
        let (at_zero, at_units): (_, Vec<_>) =
            (failures(0), (0..unknowns).map(|at| failures(1 << at)).collect());
        let (mut solution, mut free): (u64, Vec<u64>) =
            (0, (0..unknowns).map(|at| 1 << at).collect());
        for (edge, bit) in
            (0..edges.len()).flat_map(|e| (0..Affine::<D>::BITS).map(move |b| (e, b)))
        {
            let constant = at_zero[edge] >> bit & 1;
            let coefficient = |at: usize| (at_units[at][edge] >> bit & 1) ^ constant;
            let equation: u64 = (0..unknowns).map(|at| coefficient(at) << at).sum();
            let value = |choice: u64| u64::from((choice & equation).count_ones() % 2);
            let pivot = free.iter().position(|&v| value(v) == 1).map(|at| free.swap_remove(at));
            if value(solution) != constant {
                solution ^= pivot?;
            }
            free.iter_mut().for_each(|v| *v ^= pivot.unwrap_or(0) * value(*v));
        }
        Some((solution, free))
    }

    /// The changes of a choice that keep the group, or conjugate it by N.
    fn idle_changes(&self, core: &BitSpace) -> BitSpace {
        let mut changes = Vec::new();
        for n in (0..Affine::<D>::BITS).map(|at| Affine::in_kernel(1 << at)) {
            changes.push(Self::choice_of(self.generators.iter().map(|&g| n * g * n)));
        }
        for (at, &generator) in self.generators.iter().enumerate() {
            let own = Self::changes_by_core(core, generator);
            changes.extend(own.map(|change| change << (at * Affine::<D>::BITS)));
        }
        BitSpace::spanned_by(changes)
    }

    fn conjugate_choice(&self, choice: u64, by: Conjugator<D>) -> u64 {
        let lifts = self.lifted_elements(choice);
        let source = |&generator| lifts[self.position(by.inverse * generator * by.lift)];
        Self::choice_of(self.generators.iter().map(source).map(|lift| by.on(lift)))
    }

    fn is_regular(&self, core: &BitSpace, choice: u64) -> bool {
        let mut is_reached = vec![false; Affine::<D>::POINTS];
        for lift in self.lifted_elements(choice) {
            for subset in 0..1 << core.0.len() {
                let element = Affine::in_kernel(sum_of(&core.0, subset)) * lift;
                is_reached[element.image_of_zero()] = true;
            }
        }
        !is_reached.contains(&false)
    }

    /// The classes of regular subgroups with this image and core: the regular choices that are
    /// least in their orbits under the stabiliser of both.
    pub fn regular_classes(&self, core: &BitSpace, stabiliser: &[Conjugator<D>]) -> usize {
        let Some((solution, free)) = self.closed_choices(core) else { return 0 };
        let idle = self.idle_changes(core);
        let differences = BitSpace::spanned_by(free.into_iter().map(|v| idle.reduce(v)));
        // Conjugation is affine too, so it is known from its effect on a basis.
        let action = |by: &Conjugator<D>| {
            let moved = |choice| idle.reduce(self.conjugate_choice(choice, *by));
            let columns = differences.0.iter().map(|v| moved(solution ^ v) ^ moved(solution));
            (moved(solution), columns.collect())
        };
        let actions: Vec<(u64, Vec<u64>)> = stabiliser.iter().map(action).unique().collect();
        let is_counted = |&subset: &u64| {
            let choice = idle.reduce(solution) ^ sum_of(&differences.0, subset);
            actions.iter().all(|(first, columns)| first ^ sum_of(columns, subset) >= choice)
                && self.is_regular(core, choice)
        };
        (0..1 << differences.0.len()).filter(is_counted).count()
    }
}
