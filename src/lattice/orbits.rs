//! One solution from each orbit of the normaliser N.
//!
//! A solution up to conjugacy in G is a lattice and a class for each prime. First come the orbits of
//! N on the choices of lattices, then those of each stabiliser on the choices of classes. A choice is
//! one number with a digit for each prime, the first prime highest, and costs one bit.

use super::action::ClassCoordinates;
use super::onto::too_many_classes;
use super::parts::{PrimePart, PrimeParts};
use crate::algebra::polycyclic::sieve::Sieve;
use crate::algebra::small::Small;
use crate::{Result, Watch};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The most choices of classes on one lattice, for all primes together.
const MAX_CHOICES: usize = 1 << 31;

/// A lattice for each prime.
pub struct LatticeChoice<const W: usize> {
    /// The number of each.
    pub lattices: Vec<usize>,
    /// Generators of the stabiliser modulo G.
    pub stabiliser: Vec<Small<W>>,
}

/// The digits of a choice among this many things at each prime.
pub fn digits(mut choice: usize, counts: &[usize]) -> Vec<usize> {
    let mut digits = vec![0; counts.len()];
    for (digit, count) in digits.iter_mut().zip(counts).rev() {
        (*digit, choice) = (choice % count, choice / count);
    }
    digits
}

/// The image of a choice, given the image of a digit at each prime.
#[inline]
fn image_of(mut choice: usize, counts: &[usize], image: impl Fn(usize, usize) -> usize) -> usize {
    let (mut moved, mut weight) = (0, 1);
    for (prime, count) in counts.iter().enumerate().rev() {
        moved += weight * image(prime, choice % count);
        (choice, weight) = (choice / count, weight * count);
    }
    moved
}

/// Which choices have been met.
struct Marks(Vec<u64>);

impl Marks {
    /// No marks, and the number of choices.
    fn for_choices(counts: &[usize]) -> Result<(Self, usize)> {
        let total = counts.iter().try_fold(1usize, |product, &count| product.checked_mul(count));
        let total = total
            .filter(|&total| total <= MAX_CHOICES)
            .ok_or_else(|| too_many_classes(MAX_CHOICES))?;
        Ok((Self(vec![0; total.div_ceil(64)]), total))
    }

    /// Whether the choice is new.
    fn insert(&mut self, choice: usize) -> bool {
        let (word, bit) = (&mut self.0[choice / 64], 1 << (choice % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }
}

/// Those of the permutations that are needed to generate, with G, what they all do.
pub fn modulo_group<const W: usize>(
    group: &Sieve<Small<W>>,
    permutations: impl IntoIterator<Item = Small<W>>,
) -> Vec<Small<W>> {
    let mut sieve = group.clone();
    permutations.into_iter().filter(|&permutation| sieve.add(&permutation, 0).is_some()).collect()
}

/// One choice of lattices from each orbit of the symmetries, with its stabiliser by Schreier's lemma.
pub fn lattice_choices<const W: usize>(
    group: &Sieve<Small<W>>,
    primes: &[PrimeParts<W>],
    symmetries: &[Small<W>],
    watch: &Watch,
) -> Result<Vec<LatticeChoice<W>>> {
    let counts: Vec<_> = primes.iter().map(PrimeParts::count).collect();
    let (mut marks, total) = Marks::for_choices(&counts)?;
    let mut found = Vec::new();
    for first in 0..total {
        if !marks.insert(first) {
            continue;
        }
        let mut transporters = FxHashMap::from_iter([(first, Small::IDENTITY)]);
        let (mut pending, mut loops) = (vec![first], Vec::new());
        while let Some(choice) = pending.pop() {
            watch.check()?;
            for (index, &symmetry) in symmetries.iter().enumerate() {
                let moved = symmetry * transporters[&choice];
                let image = image_of(choice, &counts, |prime, lattice| {
                    primes[prime].images[lattice * symmetries.len() + index]
                });
                match transporters.entry(image) {
                    Entry::Occupied(known) => loops.push(known.get().inverse() * moved),
                    Entry::Vacant(new) => {
                        new.insert(moved);
                        marks.insert(image);
                        pending.push(image);
                    }
                }
            }
        }
        let stabiliser = modulo_group(group, loops);
        found.push(LatticeChoice { lattices: digits(first, &counts), stabiliser });
    }
    Ok(found)
}

/// One choice of classes from each orbit of the stabiliser of the lattices.
pub fn class_choices<const W: usize>(
    primes: &[PrimeParts<W>],
    parts: &[&PrimePart<W>],
    stabiliser: &[Small<W>],
    watch: &Watch,
) -> Result<Vec<usize>> {
    let counts: Vec<_> = parts.iter().map(|part| part.classes.len()).collect();
    let (mut marks, total) = Marks::for_choices(&counts)?;
    if stabiliser.is_empty() {
        return Ok((0..total).collect());
    }
    // For each generator and each prime, how the classes are permuted.
    let mut actions = vec![Vec::new(); stabiliser.len()];
    for (prime, part) in primes.iter().zip(parts) {
        if part.classes.len() == 1 {
            actions.iter_mut().for_each(|action| action.push(vec![0]));
            continue;
        }
        let coordinates = ClassCoordinates::new(prime.local, &part.cohomology);
        for (action, &generator) in actions.iter_mut().zip(stabiliser) {
            action.push(coordinates.permutation(generator, &part.classes, watch)?);
        }
    }
    let (mut found, mut pending) = (Vec::new(), Vec::new());
    for first in 0..total {
        if marks.insert(first) {
            found.push(first);
            pending.push(first);
        }
        while let Some(choice) = pending.pop() {
            watch.check()?;
            let images = actions.iter().map(|action| {
                image_of(choice, &counts, |prime, class| action[prime][class] as usize)
            });
            pending.extend(images.filter(|&image| marks.insert(image)));
        }
    }
    Ok(found)
}
