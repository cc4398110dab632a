//! The canonical embedding into wreath products of a group G with a *chain*: a sequence of its
//! orbits, and a maximal chain of block systems in each.
//!
//! The chain is followed from the top. Each step numbers the finer blocks so that G lies in M ≀ H,
//! where M normalises the primitive group inside a block. Then, layer by layer, the normaliser of
//! what is settled moves G's submodule and its tails to the least in their orbits. What remains of
//! the normaliser at the end is the stabiliser of the chain in the normaliser of G.

use super::blocks::{BlockSystems, image_of_set, least_point, points_of};
use super::lifts::{Conjugation, LayerLifts, TailRow};
use super::primitive::canonical_coordinates;
use super::wreath::{LayerVector, WreathLayer, WreathSubgroup, evaluate};
use super::{MAX_POINTS, Perm};
use crate::algebra::linear::echelon::Subspace;
use crate::algebra::linear::residues::Residues;
use crate::algebra::pcgs::{Orbits, Pcgs};
use crate::{Error, Result};
use itertools::Itertools;
use std::cell::Cell;
use std::hash::Hash;

/// The steps that a search may still take. One is the image of a submodule or of a list of tails.
pub struct Budget(pub Cell<u64>);

impl Budget {
    /// What a further system of the chain costs, besides those images.
    const REFINEMENT: u64 = 16;

    /// Whether any steps are left after these.
    fn spend(&self, steps: u64) -> bool {
        self.0.update(|left| left.saturating_sub(steps));
        self.0.get() > 0
    }

    fn check(&self, steps: u64) -> Result<()> {
        let reason = "the group's orbits can be matched in too many ways to find its normaliser";
        self.spend(steps).then_some(()).ok_or_else(|| Error::input(reason))
    }
}

/// A numbering of the points of the finished orbits, and then of the blocks of a system.
pub struct BlockNumbers {
    /// The number of the block of each point.
    pub numbers: [u8; MAX_POINTS],
    /// A point of each block.
    points: Vec<u8>,
}

impl BlockNumbers {
    /// Numbers these blocks in turn.
    fn new(blocks: impl IntoIterator<Item = u64>) -> Self {
        let (mut numbers, mut points) = ([0; MAX_POINTS], Vec::new());
        for block in blocks {
            points_of(block).for_each(|point| numbers[point] = points.len() as u8);
            points.push(least_point(block) as u8);
        }
        Self { numbers, points }
    }

    fn number(&self, point: usize) -> usize {
        self.numbers[point % MAX_POINTS].into()
    }

    /// How an element of G permutes the numbers.
    fn induced(&self, element: &Perm) -> Perm {
        let image = |block: usize| self.number(element.image(self.points[block].into()));
        Perm::from_fn(self.points.len(), image)
    }

    fn renumber(&mut self, by: &Perm) {
        self.numbers = self.numbers.map(|number| by.image(number.into()) as u8);
        let (inverse, count) = (by.inverse(), self.points.len());
        self.points = inverse.images(count).map(|old| self.points[usize::from(old)]).collect();
    }
}

/// The group G, embedded as far as some layer.
pub struct Embedding {
    pub numbering: BlockNumbers,
    /// The canonical image of G.
    pub image: WreathSubgroup,
    /// An element of G over each term of the image.
    preimages: Vec<Perm>,
    /// A polycyclic sequence of the kernel, from the bottom up.
    kernel: Vec<Perm>,
}

impl Embedding {
    /// The start, before the first orbit.
    pub fn new(sequence: Vec<Perm>) -> Self {
        Self {
            numbering: BlockNumbers::new([]),
            image: WreathSubgroup::trivial(),
            preimages: Vec::new(),
            kernel: sequence,
        }
    }

    /// Goes on to a further orbit, with all its points in one block.
    pub fn with_orbit(&self, orbit: u64) -> Self {
        let finished = self.numbering.points.iter().map(|&point| 1 << point);
        Self {
            numbering: BlockNumbers::new(finished.chain([orbit])),
            image: self.image.with_new_orbit(),
            preimages: self.preimages.clone(),
            kernel: self.kernel.clone(),
        }
    }

    /// Goes on from the present block of the last orbit to a maximal block inside it.
    pub fn refine(
        &self,
        [present, block]: [u64; 2],
        systems: &BlockSystems,
        generators: &[Perm],
        budget: &Budget,
    ) -> Result<Self> {
        budget.check(Budget::REFINEMENT)?;
        // The finer blocks inside the present one, in any order.
        let (mut parts, mut rest) = (Vec::new(), present);
        let BlockSystems { transversal, inverses, .. } = systems;
        while let Some(point) = points_of(rest).next() {
            parts.push(image_of_set(&transversal[point], block));
            rest &= !parts[parts.len() - 1];
        }
        let (local, coarse) = (BlockNumbers::new(parts.iter().copied()), &self.numbering);
        let offset = self.image.offset;
        let (finished, last_orbit) = coarse.points.split_at(offset);
        let schreier_generator = |(&x, &g): (&u8, &Perm)| {
            let target = coarse.points[coarse.number(g.image(x.into()))];
            local.induced(&(inverses[usize::from(target)] * g * transversal[usize::from(x)]))
        };
        let schreier_generators =
            last_orbit.iter().cartesian_product(generators).map(schreier_generator);
        let (basis, series) = canonical_coordinates(parts.len(), schreier_generators)?;

        // G carries those coordinates to the other blocks.
        let places = basis.images(parts.len()).cartesian_product(last_orbit);
        let finer = places.map(|(part, &target)| {
            image_of_set(&transversal[usize::from(target)], parts[usize::from(part)])
        });
        let numbering = BlockNumbers::new(finished.iter().map(|&point| 1 << point).chain(finer));
        let (preimages, kernel) = (self.preimages.clone(), self.kernel.clone());
        let image = self.image.inflate(parts.len());
        let mut next = Self { numbering, image, preimages, kernel };
        for factor in series {
            next.minimise_layer(WreathLayer { factor, blocks: last_orbit.len(), offset }, budget)?;
        }
        Ok(next)
    }

    /// Renumbers the blocks so that the image is canonical in one more layer.
    fn minimise_layer(&mut self, layer: WreathLayer, budget: &Budget) -> Result<()> {
        let group = &self.image;
        let mut submodule = Subspace::new(layer.field(), layer.dimension());
        for g in &self.kernel {
            submodule.insert(&mut layer.vector(&self.numbering.induced(g)));
        }
        let actions = group.normaliser.inverses().map(|by| layer.action(&by)).collect_vec();
        let (submodule, first_move, stabiliser) =
            least_in_orbit(&group.normaliser, submodule, budget, |space, index| {
                space.image(&actions[index])
            })?;

        let lifts = LayerLifts::new(group, layer, &submodule);
        let generators = self.preimages.iter().map(|g| self.numbering.induced(g)).collect_vec();
        let tails_only = |mut row: TailRow| {
            row[lifts.length()..].fill(0);
            row
        };
        let start = tails_only(lifts.conjugate(&generators, &Conjugation::new(group, first_move)));
        let conjugations =
            stabiliser.inverses().map(|by| Conjugation::new(group, by)).collect_vec();
        let (tails, second_move, stabiliser) =
            least_in_orbit(&stabiliser, start, budget, |tails, index| {
                tails_only(lifts.conjugate(&lifts.generators(tails), &conjugations[index]))
            })?;
        let image = lifts.lift(&tails, Some(stabiliser));

        let both_moves = second_move * first_move;
        let conjugation = Conjugation::new(group, both_moves);
        let correction = lifts.correction(&lifts.conjugate(&generators, &conjugation));
        self.numbering.renumber(&(correction * both_moves));
        self.image = image;
        self.follow_image(layer, &conjugation);
        Ok(())
    }

    /// Brings the kernel and the preimages down to the layer that has just been settled.
    fn follow_image(&mut self, layer: WreathLayer, conjugation: &Conjugation) {
        let mut basis = KernelBasis { field: layer.field(), rows: Vec::new() };
        // From the bottom up, each term either enlarges the image or yields a term of the kernel.
        let mut kernel = Vec::new();
        for &element in &self.kernel {
            let (vector, rest) =
                basis.reduce(layer.vector(&self.numbering.induced(&element)), element);
            match vector.iter().position(|&entry| entry != 0) {
                Some(pivot) => basis.rows.push((pivot, vector, rest)),
                None => kernel.push(rest),
            }
        }

        self.kernel = kernel;

        let preimages = self.image.terms.iter().enumerate().map(|(position, term)| {
            let word = conjugation.words.get(position).map_or(&[][..], |word| word);
            let rough = evaluate(word, &self.preimages);
            basis.reduce(layer.vector(&(self.numbering.induced(&rough) * term.inverse)), rough).1
        });
        self.preimages = preimages.collect();
    }
}

/// The least point in an orbit, an element that takes the start there, and the stabiliser of that
/// point. `act(x, i)` is the image of x under the inverse of term i.
fn least_in_orbit<X: Clone + Ord + Hash>(
    group: &Pcgs<Perm>,
    start: X,
    budget: &Budget,
    act: impl Fn(&X, usize) -> X,
) -> Result<(X, Perm, Pcgs<Perm>)> {
    let mut orbit = Orbits::with_capacity(0);
    // Once the steps are spent, nothing moves any more, so the orbit soon ends.
    let act = |point: &X, index| if budget.spend(1) { act(point, index) } else { point.clone() };
    let transversal = group.orbit(start, act, &mut orbit);
    budget.check(0)?;
    let place = orbit.latest.iter().position_min().expect("an orbit has a point");
    let back = group.representative(&transversal, place as u32).map_or(Perm::IDENTITY, |t| *t);
    let (forth, mut stabiliser) = (back.inverse(), group.stabiliser(&transversal));
    stabiliser.terms.iter_mut().for_each(|term| *term = forth * *term * back);
    Ok((orbit.latest.swap_remove(place), forth, stabiliser))
}

/// An echelon basis of G's submodule: pivots, vectors, and elements of G that have them.
struct KernelBasis {
    field: Residues,
    rows: Vec<(usize, LayerVector, Perm)>,
}

impl KernelBasis {
    /// Clears the pivots of a vector, and multiplies an element to match.
    fn reduce(&self, mut vector: LayerVector, mut element: Perm) -> (LayerVector, Perm) {
        for (pivot, row, row_element) in &self.rows {
            while vector[*pivot] != 0 {
                self.field.add(&mut vector, row);
                element = *row_element * element;
            }
        }
        (vector, element)
    }
}
