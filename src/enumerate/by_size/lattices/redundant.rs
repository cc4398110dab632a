//! Orbits of points that are not needed to generate A, whose images are counted and never tried.
//!
//! Take the orbits in a fixed sequence. One is *redundant* if its image in A lies in the sum of the
//! radical and the images of the earlier ones. By Nakayama's lemma the others still generate A, so
//! setting every redundant orbit to 0 gives another lattice with the same quotient. The search keeps to
//! those. Each stands for all the ways to put the redundant orbits back, and the image of an orbit is
//! just a vector of that sum which the stabiliser of one of its points fixes.
//!
//! The characters that vanish on the radical of A are the socle of the group of its characters.

use super::characters::{CharacterLayer, Characters};
use super::lifter::{FirstCohomology, Lifter};
use super::local::GroupAtPrime;
use super::orbits::modulo_group;
use super::sequence::keep_kernel_of;
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::pcgs::SolvableChain;
use crate::algebra::permutation::Perm;
use crate::algebra::schreier::SchreierGraph;
use crate::{Result, Watch};
use itertools::Itertools;

/// The orbits on X of the group that must keep the lattices.
pub struct PointOrbits<const W: usize> {
    padic: PadicIntegers,
    orbits: Vec<PointOrbit<W>>,
    /// The sum of the simple groups of characters that are no larger than P.
    socle: Characters<W>,
}

struct PointOrbit<const W: usize> {
    /// The points, as bits.
    points: u64,
    /// Each point, with an element that takes the least point to it.
    transversal: Vec<(usize, Perm<W>)>,
    /// Generators of the stabiliser of the least point.
    stabiliser: Vec<Perm<W>>,
    /// A basis of the part of the socle that vanishes outside the orbit.
    socle: Vec<Vector<W>>,
}

/// The points at which some character is not 0, as bits.
fn support<const W: usize>(characters: &[Vector<W>]) -> u64 {
    let mut any = [0; W];
    characters.iter().for_each(|w| any.iter_mut().zip(w).for_each(|(a, b)| *a |= b));
    any.iter().enumerate().map(|(point, &entry)| u64::from(entry != 0) << point).sum()
}

impl<const W: usize> PointOrbits<W> {
    /// `None` if there is only one orbit, which is never redundant.
    pub fn new(local: &GroupAtPrime<W>, watch: &Watch) -> Result<Option<Self>> {
        let (degree, padic) = (local.group.degree, local.padic);
        let Some(mut all) = Self::without_socle(padic, degree, &local.generators, watch)? else {
            return Ok(None);
        };
        let top = FirstCohomology::default();
        let lifter = Lifter::new(local, &top)?;
        for orbit in &mut all.orbits {
            orbit.socle = lifter.socle_within(lifter.layer.basis_on(orbit.points));
            orbit.socle.retain(|&character| all.socle.insert(padic, character));
        }
        Ok(Some(all))
    }

    /// The same without the socle, which only a descent needs.
    pub fn without_socle(
        padic: PadicIntegers,
        degree: usize,
        generators: &[Perm<W>],
        watch: &Watch,
    ) -> Result<Option<Self>> {
        let (mut orbits, mut met) = (Vec::new(), 0);
        while let Some(least) = (0..degree).find(|point| met >> point & 1 == 0) {
            let act = |&point: &usize, index: usize, _: &_| generators[index].image(point);
            let graph = SchreierGraph::new(least, Perm::IDENTITY, generators, act, watch)?;
            if graph.transversal.len() == degree {
                return Ok(None);
            }
            let transversal = graph.transversal.iter().map(|g| (g.image(least), *g)).collect_vec();
            let points = transversal.iter().map(|(point, _)| 1 << point).sum();
            let stabiliser = modulo_group(&SolvableChain::default(), graph.stabiliser());
            orbits.push(PointOrbit { points, transversal, stabiliser, socle: Vec::new() });
            met |= points;
        }
        Ok(Some(Self { padic, orbits, socle: Characters::default() }))
    }

    /// The sum of the socle and the characters that follow it in a flag.
    pub fn with_socle(&self, later: &[Vector<W>]) -> Characters<W> {
        self.socle.extended(self.padic, later.iter().copied())
    }

    /// Bases of the submodules of the layer in which the next characters are sought. Those vanish on
    /// the orbits that are 0 so far, except that one more orbit may enlarge a semisimple quotient.
    pub fn next_characters(
        &self,
        layer: &CharacterLayer<W>,
        flag: &[Vector<W>],
        is_semisimple: bool,
    ) -> impl Iterator<Item = Vec<Vector<W>>> {
        let support = support(flag);
        let mut spaces = vec![layer.basis_on(support)];
        if is_semisimple {
            let (used, unused): (Vec<_>, Vec<_>) =
                self.orbits.iter().partition(|orbit| orbit.points & support != 0);
            let coordinates = |orbit: &PointOrbit<W>| {
                orbit.socle.iter().map(|&w| layer.coordinates(w)).collect_vec()
            };
            let mut independent = Echelon::new(self.padic.field, W, 0);
            let mut so_far = used.into_iter().flat_map(coordinates).collect_vec();
            so_far.retain(|&(mut row)| independent.insert(&mut row));
            spaces.extend(
                unused.into_iter().map(|orbit| [&so_far[..], &coordinates(orbit)].concat()),
            );
        }
        spaces.into_iter()
    }

    /// For each orbit that is 0, a sequence of the group of the images that its least point may have
    /// instead. `None` if another orbit is redundant too. `vectors` is a sequence of A.
    fn images(
        &self,
        flag: &[Vector<W>],
        socle: usize,
        vectors: &[Vector<W>],
    ) -> Option<Vec<(&PointOrbit<W>, Vec<Vector<W>>)>> {
        let (padic, support) = (self.padic, support(flag));
        // These characters vanish on the radical and on the earlier orbits.
        let mut vanishing = flag[..socle].to_vec();
        let mut found = Vec::new();
        for orbit in &self.orbits {
            if orbit.points & support != 0 {
                let before = vanishing.len();
                for &(point, _) in &orbit.transversal {
                    keep_kernel_of(padic, &mut vanishing, 1, |w| padic.digit(w[0][point]));
                }
                if vanishing.len() == before {
                    return None;
                }
                continue;
            }
            let mut images = vectors.to_vec();
            for character in &vanishing {
                keep_kernel_of(padic, &mut images, 1, |a| padic.value(character, &a[0]));
            }
            for (g, character) in orbit.stabiliser.iter().cartesian_product(flag) {
                let mut moved = g.apply_inverse(character);
                padic.ring.subtract(&mut moved, character);
                if moved != [0; W] {
                    keep_kernel_of(padic, &mut images, 1, |a| padic.value(&moved, &a[0]));
                }
            }
            found.push((orbit, images));
        }
        Some(found)
    }

    /// The exponent of p in the number of lattices that this one stands for. `None` if there are none.
    pub fn multiplicity(
        &self,
        flag: &[Vector<W>],
        socle: usize,
        vectors: &[Vector<W>],
    ) -> Option<u32> {
        Some(self.images(flag, socle, vectors)?.iter().map(|(_, images)| images.len() as u32).sum())
    }

    /// Visits a flag of each lattice that this one stands for.
    pub fn for_each_lattice(
        &self,
        flag: &[Vector<W>],
        socle: usize,
        vectors: &[Vector<W>],
        visit: &mut dyn FnMut(&[Vector<W>]) -> Result<()>,
    ) -> Result<()> {
        let Some(images) = self.images(flag, socle, vectors) else { return Ok(()) };
        let ring = self.padic.ring;
        // Each term of a sequence adds to the characters its values on one orbit.
        let mut terms = Vec::new();
        for (orbit, sequence) in images {
            for (a, character) in sequence.iter().cartesian_product(flag) {
                let mut values = [0; W];
                for (point, g) in &orbit.transversal {
                    values[*point] = ring.dot(character, &g.apply(a));
                }
                terms.push(values);
            }
        }
        let mut flag = flag.to_vec();
        let mut digits = vec![0; terms.len() / flag.len()];
        loop {
            visit(&flag)?;
            let Some(place) = digits.iter().position(|digit| digit + 1 < self.padic.prime()) else {
                return Ok(());
            };
            for (digit, term) in digits[..=place].iter_mut().zip(terms.chunks(flag.len())) {
                let next = (*digit + 1) % self.padic.prime();
                let factor = if next == 0 { ring.negative(*digit) } else { 1 };
                ring.add_multiple(flag.as_flattened_mut(), term.as_flattened(), factor);
                *digit = next;
            }
        }
    }
}
