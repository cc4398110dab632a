//! The action on H¹(G, A) of a permutation h that normalises G and keeps the lattice.
//!
//! It sends π to g ↦ h·π(h⁻¹gh). That is additive, so it is found on the sequence of H¹ alone, and a
//! class then costs a small matrix product.

use super::lifter::{FirstCohomology, write_values};
use super::local::GroupAtPrime;
use super::onto::{CLASSES_IN_A_TASK, ClassNumber};
use super::sequence::keep_kernel_of;
use super::sylow::GeneratorWord;
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::residues::Vector;
use crate::algebra::parallel;
use crate::algebra::permutation::Perm;
use crate::{Error, Result, Watch};

/// The action of h on the cocycles that vanish on Q.
pub struct CocycleAction<'a, const W: usize> {
    local: &'a GroupAtPrime<'a, W>,
    inverse: Perm<W>,
    /// The word of h⁻¹gh for each term g of the sequence of G.
    words: Vec<GeneratorWord>,
}

impl<'a, const W: usize> CocycleAction<'a, W> {
    pub fn new(local: &'a GroupAtPrime<'a, W>, h: Perm<W>) -> Self {
        let (group, inverse) = (local.group, h.inverse());
        let words = group.pcgs.terms.iter().map(|&g| group.word(inverse * g * h)).collect();
        Self { local, inverse, words }
    }

    /// The values of the image at some slots, after a coboundary has made it vanish on Q again.
    fn image(
        &self,
        cocycle: &[Vector<W>],
        slots: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = Vector<W>> {
        let local = self.local;
        let at = move |term: usize| {
            self.inverse.apply_inverse(&local.evaluate(cocycle, &self.words[term]))
        };
        let fixed = local.average([0; W], at);
        slots.map(move |slot| {
            let mut value = at(local.sylow_terms[slot]);
            if fixed != [0; W] {
                local.padic.ring.add(&mut value, &local.coboundary_at(slot, &fixed));
            }
            value
        })
    }

    /// The chain and the flag, with a sequence of the classes that h fixes.
    ///
    /// Each term z is followed by the values of hz − z at the generators of P. The coboundaries come
    /// after those terms, with z = 0. What is wanted is the subgroup on which these values vanish.
    pub fn fixed_classes(&self, cohomology: &FirstCohomology<W>) -> FirstCohomology<W> {
        let (local, padic, slots) = (self.local, self.local.padic, self.local.slots());
        let FirstCohomology { steps, flag, cocycles, bounding, .. } = cohomology;
        let mut steps = steps.clone();
        let generators = || local.relations.sylow_generators.iter().copied();
        let size = slots + generators().len();
        let mut pairs = Vec::with_capacity((cocycles.len() / slots + bounding.len()) * size);
        for cocycle in cocycles.chunks(slots) {
            pairs.extend_from_slice(cocycle);
            for (slot, mut value) in generators().zip(self.image(cocycle, generators())) {
                padic.ring.subtract(&mut value, &cocycle[slot]);
                pairs.push(value);
            }
        }
        for a in bounding {
            pairs.resize(pairs.len() + slots, [0; W]);
            pairs.extend(generators().map(|slot| local.coboundary_at(slot, a)));
        }
        for character in flag {
            for place in slots..size {
                let value = |pair: &[Vector<W>]| padic.value(character, &pair[place]);
                let Some(mut dropped) = keep_kernel_of(padic, &mut pairs, size, value) else {
                    continue;
                };
                for step in steps.iter_mut() {
                    if dropped < step.cocycles {
                        step.cocycles -= 1;
                        break;
                    }
                    dropped -= step.cocycles;
                }
            }
        }
        let cocycles = pairs.chunks(size).flat_map(|pair| &pair[..slots]).copied().collect();
        let (flag, bounding) = (flag.clone(), bounding.clone());
        FirstCohomology { steps, flag, cocycles, bounding, ..FirstCohomology::default() }
    }
}

/// Writes cocycles in terms of the sequence of H¹.
pub struct ClassCoordinates<'a, const W: usize> {
    local: &'a GroupAtPrime<'a, W>,
    /// For each step: its characters, its cocycles and then its coboundaries, and their values there.
    steps: Vec<(&'a [Vector<W>], Vec<Vector<W>>, Echelon)>,
    cohomology: &'a FirstCohomology<W>,
    /// The digits of p·zᵢ.
    carries: Vec<Vec<u16>>,
}

impl<'a, const W: usize> ClassCoordinates<'a, W> {
    /// Reduces the values of each step's cocycles and coboundaries.
    pub fn new(local: &'a GroupAtPrime<'a, W>, cohomology: &'a FirstCohomology<W>) -> Self {
        let (padic, slots) = (local.padic, local.slots());
        let (mut flag, mut cocycles) = (&cohomology.flag[..], cohomology.cocycles.iter());
        let mut bounding = cohomology.bounding.iter();
        let mut steps = Vec::new();
        for step in &cohomology.steps {
            let characters =
                flag.split_off(..step.dimension).expect("a character for each dimension");
            let mut terms: Vec<_> =
                cocycles.by_ref().take(step.cocycles * slots).copied().collect();
            terms.extend(
                bounding.by_ref().take(step.coboundaries).flat_map(|a| local.coboundary(a)),
            );
            let head = slots * step.dimension;
            let mut values = Echelon::new(padic.field, head, terms.len() / slots);
            let mut row = values.blank();
            for (index, term) in terms.chunks(slots).enumerate() {
                write_values(padic, characters, term.iter().copied(), &mut row);
                row[head + index] = 1;
                values.insert(&mut row);
            }
            steps.push((characters, terms, values));
        }
        let mut coordinates = Self { local, steps, cohomology, carries: Vec::new() };
        for mut multiple in cohomology.cocycles.chunks(slots).map(<[_]>::to_vec) {
            padic.ring.scale(multiple.as_flattened_mut(), padic.prime());
            let digits = coordinates.digits(multiple);
            coordinates.carries.push(digits);
        }
        coordinates
    }

    /// The digits cᵢ with `cocycle` = Σ cᵢzᵢ + a coboundary. It must vanish on Q.
    ///
    /// Its values at the characters of one step give the digits of that step. Once those terms are
    /// subtracted it vanishes there, and the next step can be read.
    fn digits(&self, mut cocycle: Vec<Vector<W>>) -> Vec<u16> {
        let (padic, slots) = (self.local.padic, self.local.slots());
        let mut digits = Vec::with_capacity(self.cohomology.cocycles.len() / slots);
        for ((characters, terms, values), step) in self.steps.iter().zip(&self.cohomology.steps) {
            let mut row = values.blank();
            write_values(padic, characters, cocycle.iter().copied(), &mut row);
            values.reduce(&mut row);
            let found = row[slots * step.dimension..].iter().map(|&c| padic.field.negative(c));
            digits.extend(found.clone().take(step.cocycles));
            for (term, c) in terms.chunks(slots).zip(found) {
                padic.ring.subtract_multiple(cocycle.as_flattened_mut(), term.as_flattened(), c);
            }
        }
        digits
    }

    /// The digits of the image of each term of the sequence.
    fn matrix(&self, h: Perm<W>) -> Vec<Vec<u16>> {
        let (action, slots) = (CocycleAction::new(self.local, h), self.local.slots());
        let image = |cocycle| self.digits(action.image(cocycle, 0..slots).collect());
        self.cohomology.cocycles.chunks(slots).map(image).collect()
    }

    /// How h permutes an ascending list of classes: for each, the place of its image.
    ///
    /// Σ cᵢzᵢ goes to Σ cᵢ·h(zᵢ). H¹ need not have exponent p, so each coefficient of that sum, from
    /// the first, is brought below p by carrying multiples of p·zᵢ into the later ones.
    pub fn permutation(
        &self,
        h: Perm<W>,
        classes: &[ClassNumber],
        watch: &Watch,
    ) -> Result<Vec<u32>> {
        let (matrix, padic) = (self.matrix(h), self.local.padic);
        let prime = padic.prime();
        let add = |sum: &mut [u32], row: &[u16], factor: u16| {
            if factor != 0 {
                sum.iter_mut().zip(row).for_each(|(a, &b)| *a += u32::from(b) * u32::from(factor));
            }
        };
        let place_of_image = |sum: &mut [u32], &class: &ClassNumber| {
            watch.check()?;
            sum.fill(0);
            let mut rest = class;
            for row in matrix.iter().rev() {
                add(sum, row, (rest % ClassNumber::from(prime)) as u16);
                rest /= ClassNumber::from(prime);
            }
            let mut image = 0;
            for (index, carry) in self.carries.iter().enumerate() {
                let coefficient = padic.ring.of(sum[index]);
                add(sum, carry, coefficient / prime);
                image = image * ClassNumber::from(prime) + ClassNumber::from(coefficient % prime);
            }
            let place = classes.binary_search(&image).map(|place| place as u32);
            place.map_err(|_| {
                Error::Contradiction("a conjugate of a bijective cocycle is not one".into())
            })
        };
        let tasks: Vec<_> = classes.chunks(CLASSES_IN_A_TASK).collect();
        let places = parallel::try_map(tasks.len(), &|task| {
            let mut sum = vec![0; matrix.len()];
            tasks[task]
                .iter()
                .map(|class| place_of_image(&mut sum, class))
                .collect::<Result<Vec<_>>>()
        });
        Ok(places?.concat())
    }
}
