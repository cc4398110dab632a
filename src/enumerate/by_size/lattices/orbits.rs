//! One solution from each orbit of the normaliser N.
//!
//! A solution up to conjugacy in G is a lattice and a class for each prime. First come the orbits of
//! N on the choices of lattices, then those of each stabiliser on the choices of classes. A choice is
//! one number with a digit for each prime, the first prime highest, and costs one bit.

use super::action::ClassCoordinates;
use super::descent::{Descent, LatticeOrbit, descend_to};
use super::lifter::FirstCohomology;
use super::local::GroupAtPrime;
use super::onto::{ClassNumber, classes_onto, too_many_classes};
use crate::algebra::pcgs::SolvableChain;
use crate::algebra::permutation::Perm;
use crate::algebra::schreier::SchreierGraph;
use crate::mutex::{into_inner, lock};
use crate::{Error, Result, Watch};
use num_bigint::BigUint;
use std::sync::{Mutex, OnceLock};

/// The most choices of classes on one lattice, for all primes together.
const MAX_CHOICES: usize = 1 << 31;

/// A lattice for each prime.
pub struct LatticeChoice<const W: usize> {
    /// The number of the lattice at each prime.
    pub lattices: Vec<usize>,
    /// Generators of the stabiliser modulo G.
    pub stabiliser: Vec<Perm<W>>,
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

/// The choices that have been met, as a bit for each.
struct ChoiceSet(Vec<u64>);

impl ChoiceSet {
    /// The empty set, and the number of all choices.
    fn for_choices(counts: &[usize]) -> Result<(Self, usize)> {
        let total = counts.iter().try_fold(1usize, |product, &count| product.checked_mul(count));
        let total = total
            .filter(|&total| total <= MAX_CHOICES)
            .ok_or_else(|| too_many_classes(MAX_CHOICES))?;
        Ok((Self(vec![0; total.div_ceil(64)]), total))
    }

    /// Adds a choice, and says whether it is new.
    fn insert(&mut self, choice: usize) -> bool {
        let (word, bit) = (&mut self.0[choice / 64], 1 << (choice % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }
}

/// Drops those permutations that sift through G and the earlier ones. The rest generate as much.
pub fn modulo_group<const W: usize>(
    group: &SolvableChain<Perm<W>>,
    permutations: impl IntoIterator<Item = Perm<W>>,
) -> Vec<Perm<W>> {
    let mut chain = group.clone();
    permutations.into_iter().filter(|&permutation| chain.add(&permutation, 0).is_some()).collect()
}

/// One choice of lattices from each orbit of the symmetries, with its stabiliser by Schreier's lemma.
pub fn lattice_choices<const W: usize>(
    group: &SolvableChain<Perm<W>>,
    primes: &[PrimeParts<W>],
    symmetries: &[Perm<W>],
    watch: &Watch,
) -> Result<Vec<LatticeChoice<W>>> {
    let counts: Vec<_> = primes.iter().map(PrimeParts::count).collect();
    let (mut marks, total) = ChoiceSet::for_choices(&counts)?;
    let mut found = Vec::new();
    for first in 0..total {
        if !marks.insert(first) {
            continue;
        }
        let act = |&choice: &usize, index: usize, _: &_| {
            image_of(choice, &counts, |prime, lattice| {
                primes[prime].images[lattice * symmetries.len() + index]
            })
        };
        let orbit = SchreierGraph::new(first, Perm::IDENTITY, symmetries, act, watch)?;
        orbit.numbers.keys().for_each(|&choice| _ = marks.insert(choice));
        let stabiliser = modulo_group(group, orbit.stabiliser());
        found.push(LatticeChoice { lattices: digits(first, &counts), stabiliser });
    }
    Ok(found)
}

/// One choice of classes from each orbit of the stabiliser of the lattices.
pub fn class_choices<const W: usize>(
    primes: &[PrimeParts<W>],
    parts: &[&PrimePart<W>],
    stabiliser: &[Perm<W>],
    watch: &Watch,
) -> Result<Vec<usize>> {
    let counts: Vec<_> = parts.iter().map(|part| part.classes.len()).collect();
    let (mut marks, total) = ChoiceSet::for_choices(&counts)?;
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

/// A lattice of index |P|.
pub struct PrimePart<const W: usize> {
    /// H¹ of its quotient.
    pub cohomology: FirstCohomology<W>,
    /// The classes that are bijective on P, ascending.
    pub classes: Vec<ClassNumber>,
}

impl<const W: usize> PrimePart<W> {
    fn new(local: &GroupAtPrime<W>, cohomology: FirstCohomology<W>, watch: &Watch) -> Result<Self> {
        let classes = classes_onto(local, &cohomology, watch)?;
        Ok(Self { cohomology, classes })
    }
}

/// All the live lattices of index |P|, numbered orbit by orbit.
///
/// Conjugate lattices have equally many classes, so the mass formula needs H¹ for only one lattice of
/// each orbit. Another costs one more descent, and only if a choice of lattices uses it.
pub struct PrimeParts<'a, const W: usize> {
    pub local: &'a GroupAtPrime<'a, W>,
    /// For each lattice: the first of its orbit, and a permutation that takes that one to it.
    origins: Vec<(usize, Perm<W>)>,
    /// The part is known for the first of each orbit, and is found for the others when needed.
    parts: Vec<OnceLock<Box<PrimePart<W>>>>,
    /// For each lattice, its image under each symmetry.
    pub images: Vec<usize>,
    /// The number of pairs of a lattice and a cocycle onto its quotient A: Σ |A|/|A^G| over classes.
    pub labelled: BigUint,
}

impl<'a, const W: usize> PrimeParts<'a, W> {
    pub fn new(descent: Descent<'a, W>) -> Result<Self> {
        let Descent { local, watch, .. } = descent;
        let (origins, parts, images, labelled) = Default::default();
        let all = Mutex::new(Self { local, origins, parts, images, labelled });
        descent.for_each_orbit(&|LatticeOrbit { cohomology, transversal, images, .. }, _| {
            let part = PrimePart::new(local, cohomology, watch)?;
            let moved = (local.slots() - part.cohomology.fixed.len()) as u32;
            let in_a_class = BigUint::from(local.padic.prime()).pow(moved);
            let all = &mut *lock(&all);
            all.labelled += in_a_class * part.classes.len() * transversal.len();

            let first = all.origins.len();
            all.origins.extend(transversal.iter().map(|&element| (first, element)));
            all.parts.push(Box::new(part).into());
            all.parts.resize_with(all.origins.len(), OnceLock::new);
            all.images.extend(images.iter().map(|image| first + image));
            Ok(())
        })?;
        Ok(into_inner(all))
    }

    pub fn count(&self) -> usize {
        self.origins.len()
    }

    /// One lattice, with its classes.
    pub fn part(&self, lattice: usize, watch: &Watch) -> Result<&PrimePart<W>> {
        if let Some(part) = self.parts[lattice].get() {
            return Ok(part);
        }
        let (first, element) = self.origins[lattice];
        let flag = self.part(first, watch)?.cohomology.flag.iter().map(|w| element.apply(w));
        let cohomology =
            descend_to(self.local, &flag.collect::<Vec<_>>(), watch)?.ok_or_else(|| {
                Error::Contradiction("a conjugate of a live lattice is not one".into())
            })?;
        let part = PrimePart::new(self.local, cohomology, watch)?;
        Ok(self.parts[lattice].get_or_init(|| Box::new(part)))
    }
}
