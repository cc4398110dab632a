//! Which classes in H¹(G, A) are onto A, and the inverse of one that is bijective on P.
//!
//! π is onto exactly if P is transitive on A by g·a = π(g) + ga. Let K be the subgroup of P on which
//! π vanishes at the first characters of the flag. At the next character π is a homomorphism from K to
//! F_p, and π is onto exactly if none of these is 0. K is kept as a polycyclic sequence, so a
//! character costs fewer than log |P| products, and no element of A or P is listed.

use super::lifter::FirstCohomology;
use super::local::GroupAtPrime;
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::parallel;
use crate::algebra::permutation::Perm;
use crate::{Error, Result, Watch};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A class Σ cᵢzᵢ, as the number with the digits cᵢ in base p, the first digit highest.
pub type ClassNumber = u64;

/// The most classes onto one quotient that are listed. Each takes some tens of bytes.
pub const MAX_CLASSES: usize = 1 << 28;

/// A large H¹ is shared among tasks by its first digits.
pub const CLASSES_IN_A_TASK: usize = 1 << 12;
const MAX_TASKS: ClassNumber = 256;

/// The refusal of a group whose cocycles cannot be listed.
pub fn too_many_classes(limit: usize) -> Error {
    Error::input(format!(
        "this group has more classes of cocycles than the {limit} that can be listed"
    ))
}

/// The sequence of K from the bottom up, with the values at each term of π and of further cocycles.
#[derive(Clone, Default)]
struct CocycleKernel<const W: usize> {
    /// The inverses of the terms are kept, because an inverse acts faster on vectors.
    inverses: Vec<Perm<W>>,
    /// There are `stride` values for each term, beginning with that of π.
    values: Vec<Vector<W>>,
    stride: usize,
}

impl<const W: usize> CocycleKernel<W> {
    /// The first element at which π does not vanish at the character, and the value.
    fn pivot(&self, padic: PadicIntegers, character: &Vector<W>) -> Option<(usize, u16)> {
        let values = self.values.iter().step_by(self.stride).map(|v| padic.value(character, v));
        values.enumerate().find(|&(_, value)| value != 0)
    }

    /// Passes to the subgroup on which π vanishes at the character χ.
    ///
    /// The pivot t drops out. Each term g above it becomes tᵉg, with e = −χ(π(g))/χ(π(t)), and its
    /// values follow from π(tg) = π(t) + tπ(g).
    fn cut(&mut self, padic: PadicIntegers, character: &Vector<W>, (pivot, value): (usize, u16)) {
        let (inverse, stride) = (self.inverses.remove(pivot), self.stride);
        let scale = padic.field.negative(padic.field.inverse(value));
        let (shifts, above) = self.values[pivot * stride..].split_at_mut(stride);
        for (other, values) in self.inverses[pivot..].iter_mut().zip(above.chunks_mut(stride)) {
            for _ in 0..padic.field.product(padic.value(character, &values[0]), scale) {
                *other = *other * inverse;
                for (value, shift) in values.iter_mut().zip(&*shifts) {
                    let mut moved = inverse.apply_inverse(value);
                    padic.ring.add(&mut moved, shift);
                    *value = moved;
                }
            }
        }
        self.values.drain(pivot * stride..(pivot + 1) * stride);
    }
}

/// A search through the classes, with the digits of one step of the chain at a time.
struct ClassSearch<'a, const W: usize> {
    padic: PadicIntegers,
    cohomology: &'a FirstCohomology<W>,
    watch: &'a Watch,
    found: Vec<ClassNumber>,
    wanted: usize,
    /// The part of one task: when this many digits are left, the first ones must be this number.
    share: (usize, ClassNumber),
}

impl<const W: usize> ClassSearch<'_, W> {
    /// Tries each value of the `digits` that this step has left. The first kernel is that of the steps
    /// before, and carries the cocycles of this step and the later ones; the others are buffers.
    fn choose(
        &mut self,
        (step, digits): (usize, usize),
        class: ClassNumber,
        flag: &[Vector<W>],
        kernels: &mut [CocycleKernel<W>],
    ) -> Result<()> {
        let later_digits = kernels[0].stride - 1 - self.cohomology.steps[step].cocycles;
        if self.share.0 == digits + later_digits && class != self.share.1 {
            return Ok(());
        }
        if digits == 0 {
            return self.test(step, class, flag, kernels);
        }
        let (ring, prime) = (self.padic.ring, self.padic.prime());
        let column = 1 + self.cohomology.steps[step].cocycles - digits;
        for digit in 0..prime {
            let class = class.wrapping_mul(prime.into()).wrapping_add(digit.into());
            self.choose((step, digits - 1), class, flag, kernels)?;
            if self.found.len() == self.wanted {
                break;
            }
            // After the last digit, back to the first.
            let factor = if digit + 1 < prime { 1 } else { ring.negative(digit) };
            let CocycleKernel { values, stride, .. } = &mut kernels[0];
            for values in values.chunks_mut(*stride) {
                let term = values[column];
                ring.add_multiple(&mut values[0], &term, factor);
            }
        }
        Ok(())
    }

    /// Goes on if π is onto at this step.
    fn test(
        &mut self,
        step: usize,
        class: ClassNumber,
        flag: &[Vector<W>],
        kernels: &mut [CocycleKernel<W>],
    ) -> Result<()> {
        self.watch.check()?;
        let (steps, (kernel, buffers)) = (&self.cohomology.steps, kernels.split_at_mut(1));
        let (kernel, next) = (&kernel[0], &mut buffers[0]);
        let Some(mut pivot) = kernel.pivot(self.padic, &flag[0]) else { return Ok(()) };
        if flag.len() > 1 {
            next.inverses.clone_from(&kernel.inverses);
            next.stride = kernel.stride - steps[step].cocycles;
            next.values.clear();
            for values in kernel.values.chunks(kernel.stride) {
                next.values.push(values[0]);
                next.values.extend_from_slice(&values[1 + steps[step].cocycles..]);
            }
        }
        let dimension = steps[step].dimension;
        for index in 0..dimension.min(flag.len() - 1) {
            next.cut(self.padic, &flag[index], pivot);
            if index + 1 < dimension {
                let Some(found) = next.pivot(self.padic, &flag[index + 1]) else { return Ok(()) };
                pivot = found;
            }
        }
        match steps.get(step + 1) {
            Some(later) => {
                self.choose((step + 1, later.cocycles), class, &flag[dimension..], buffers)
            }
            None => {
                self.found.push(class);
                Ok(())
            }
        }
    }
}

/// At most `wanted` classes that are onto, ascending, from one share of the classes.
fn search_classes<const W: usize>(
    local: &GroupAtPrime<W>,
    cohomology: &FirstCohomology<W>,
    (wanted, share): (usize, (usize, ClassNumber)),
    watch: &Watch,
) -> Result<Vec<ClassNumber>> {
    let (padic, FirstCohomology { steps, flag, cocycles, .. }) = (local.padic, cohomology);
    let mut kernels = vec![CocycleKernel::default(); local.slots() + 1];
    let whole = &mut kernels[0];
    whole.inverses.clone_from(&local.inverses);
    whole.stride = 1 + cocycles.len() / local.slots();
    for slot in 0..local.slots() {
        whole.values.push([0; W]);
        whole.values.extend(cocycles.chunks(local.slots()).map(|cocycle| cocycle[slot]));
    }
    let mut search = ClassSearch { padic, cohomology, watch, found: Vec::new(), wanted, share };
    search.choose((0, steps[0].cocycles), 0, flag, &mut kernels)?;
    Ok(search.found)
}

/// The classes that are onto, ascending. A is not 0.
pub fn classes_onto<const W: usize>(
    local: &GroupAtPrime<W>,
    cohomology: &FirstCohomology<W>,
    watch: &Watch,
) -> Result<Vec<ClassNumber>> {
    let (padic, digits) = (local.padic, (cohomology.cocycles.len() / local.slots()) as u32);
    let prime = ClassNumber::from(padic.prime());
    let all = prime.checked_pow(digits).ok_or_else(|| too_many_classes(MAX_CLASSES))?;
    let shared_digits = (all / CLASSES_IN_A_TASK as ClassNumber).clamp(1, MAX_TASKS).ilog(prime);
    let count = AtomicUsize::new(0);
    let task = |first_digits: usize| {
        let share = ((digits - shared_digits) as usize, first_digits as ClassNumber);
        let wanted = (MAX_CLASSES + 1).saturating_sub(count.load(Ordering::Relaxed)).max(1);
        let found = search_classes(local, cohomology, (wanted, share), watch)?;
        let so_far = count.fetch_add(found.len(), Ordering::Relaxed) + found.len();
        if so_far > MAX_CLASSES { Err(too_many_classes(MAX_CLASSES)) } else { Ok(found) }
    };
    Ok(parallel::try_map(prime.pow(shared_digits) as usize, &task)?.concat())
}

/// For each point x, the least y with e_y = e_x in the quotients that these characters belong to.
pub fn least_equal_points<'a, const W: usize>(
    degree: usize,
    characters: impl Iterator<Item = &'a Vector<W>> + Clone,
) -> Vec<usize> {
    let least = |x| (0..x).find(|&y| characters.clone().all(|w| w[x] == w[y])).unwrap_or(x);
    (0..degree).map(least).collect()
}

/// For each point x, the element g of P with π(g) = e_x. `None` unless π is a bijection from P to A.
/// `equal_points` are the [`least_equal_points`] in A.
pub fn preimages<const W: usize>(
    local: &GroupAtPrime<W>,
    cohomology: &FirstCohomology<W>,
    equal_points: &[usize],
    mut class: ClassNumber,
) -> Option<Vec<Perm<W>>> {
    let (padic, flag) = (local.padic, &cohomology.flag);
    let mut values = vec![[0; W]; local.slots()];
    for cocycle in cohomology.cocycles.chunks(local.slots()).rev() {
        let digit = (class % ClassNumber::from(padic.prime())) as u16;
        padic.ring.add_multiple(values.as_flattened_mut(), cocycle.as_flattened(), digit);
        class /= ClassNumber::from(padic.prime());
    }
    // For each character, an element that moves it and none before it.
    let mut kernel = CocycleKernel { inverses: local.inverses.clone(), values, stride: 1 };
    let mut movers = Vec::with_capacity(flag.len());
    for character in flag {
        let (pivot, value) = kernel.pivot(padic, character)?;
        let scale = padic.field.negative(padic.field.inverse(value));
        movers.push((kernel.inverses[pivot], kernel.values[pivot], scale));
        kernel.cut(padic, character, (pivot, value));
    }
    let mut preimages: Vec<Perm<W>> = Vec::with_capacity(local.group.degree);
    for (x, &equal) in equal_points.iter().enumerate() {
        if equal < x {
            preimages.push(preimages[equal]);
            continue;
        }
        // The inverse of the element that takes e_x to 0.
        let (mut preimage, mut vector) = (Perm::IDENTITY, [0; W]);
        vector[x] = 1;
        for (character, (inverse, shift, scale)) in flag.iter().zip(&movers) {
            for _ in 0..padic.field.product(padic.value(character, &vector), *scale) {
                preimage = preimage * *inverse;
                vector = inverse.apply_inverse(&vector);
                padic.ring.add(&mut vector, shift);
            }
        }
        preimages.push(preimage);
    }
    Some(preimages)
}
