//! The p-parts of the solutions on G: every lattice of index |P| with its bijective classes.
//!
//! Conjugate lattices have equally many classes, so the mass formula needs H¹ for only one lattice of
//! each orbit. Another costs one more descent, and only if a choice of lattices uses it.

use super::characters::Characters;
use super::cohomology::FirstCohomology;
use super::descent::{LatticeOrbit, descend_to};
use super::local::Local;
use super::onto::{Class, classes_onto};
use crate::algebra::small::Small;
use crate::{Result, Watch};
use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use std::sync::OnceLock;

/// A lattice of index |P|.
pub struct PrimePart<const W: usize> {
    /// H¹ of its quotient.
    pub cohomology: FirstCohomology<W>,
    /// The classes that are bijective on P, ascending.
    pub classes: Vec<Class>,
}

impl<const W: usize> PrimePart<W> {
    fn new(local: &Local<W>, cohomology: FirstCohomology<W>, watch: &Watch) -> Result<Self> {
        let classes = classes_onto(local, &cohomology, watch)?;
        Ok(Self { cohomology, classes })
    }
}

/// All the live lattices of index |P|, numbered orbit by orbit.
pub struct PrimeParts<'a, const W: usize> {
    /// The group at this prime.
    pub local: &'a Local<'a, W>,
    /// For each lattice: the first of its orbit, and a permutation that takes that one to it.
    origins: Vec<(usize, Small<W>)>,
    /// Known for the first of each orbit, and found for the others when needed.
    parts: Vec<OnceLock<Box<PrimePart<W>>>>,
    /// For each lattice, its image under each symmetry.
    pub images: Vec<usize>,
    /// The number of pairs of a lattice and a cocycle onto its quotient A: Σ |A|/|A^G| over classes.
    pub labelled: BigUint,
}

impl<'a, const W: usize> PrimeParts<'a, W> {
    /// `found` has at least one lattice from each orbit.
    pub fn new(
        local: &'a Local<'a, W>,
        found: Vec<FirstCohomology<W>>,
        symmetries: &[Small<W>],
        watch: &Watch,
    ) -> Result<Self> {
        let (origins, parts, images, labelled) = Default::default();
        let mut all = Self { local, origins, parts, images, labelled };
        let mut seen = FxHashSet::default();
        for cohomology in found {
            if seen.contains(&cohomology.span.key(local.adic)) {
                continue;
            }
            let orbit = LatticeOrbit::new(local.adic, &cohomology.flag, symmetries, watch)?;
            let part = PrimePart::new(local, cohomology, watch)?;
            let moved = (local.slots() - part.cohomology.fixed.len()) as u32;
            let in_a_class = BigUint::from(local.adic.prime()).pow(moved);
            all.labelled += in_a_class * part.classes.len() * orbit.transporters.len();

            let first = all.origins.len();
            all.origins.extend(orbit.transporters.iter().map(|&transporter| (first, transporter)));
            all.parts.push(Box::new(part).into());
            all.parts.resize_with(all.origins.len(), OnceLock::new);
            all.images.extend(orbit.images.iter().map(|image| first + image));
            seen.extend(orbit.numbers.into_keys());
        }
        Ok(all)
    }

    /// The number of lattices.
    pub fn count(&self) -> usize {
        self.origins.len()
    }

    /// One lattice, with its classes.
    pub fn part(&self, lattice: usize, watch: &Watch) -> Result<&PrimePart<W>> {
        if let Some(part) = self.parts[lattice].get() {
            return Ok(part);
        }
        let (first, transporter) = self.origins[lattice];
        let flag = self.part(first, watch)?.cohomology.flag.iter().map(|w| transporter.permute(w));
        let cohomology =
            descend_to(self.local, &Characters::spanned_by(self.local.adic, flag), watch)?;
        let part = PrimePart::new(self.local, cohomology, watch)?;
        Ok(self.parts[lattice].get_or_init(|| Box::new(part)))
    }
}
