//! The canonical place in a wreath product of a group G with a maximal chain of block systems.
//!
//! The chain is followed from the top. Each step numbers the finer blocks so that G lies in M ≀ H,
//! where M normalises the primitive group inside a block. Then, layer by layer, the normaliser of
//! what is settled moves G's submodule and its tails to the least in their orbits. What remains of
//! the normaliser at the end is the stabiliser of the chain in the normaliser of G.

use super::blocks::BlockSystems;
use super::byte_perm::{BytePerm, MAX_POINTS, all_points, points_of};
use super::frame::canonical_frame;
use super::lifts::{Conjugation, LayerLifts, TailRow};
use super::orbit::SolvableOrbit;
use super::row_space::{ByteField, Digits, RowSpace};
use super::wreath::{LayeredGroup, WreathLayer, evaluate};
use crate::Result;
use itertools::Itertools;

/// A numbering of the blocks of a system.
#[derive(Clone)]
pub struct BlockNumbers {
    /// The number of the block of each point.
    pub numbers: [u8; MAX_POINTS],
    /// A point of each block.
    points: Vec<u8>,
}

impl BlockNumbers {
    fn number(&self, point: usize) -> usize {
        self.numbers[point % MAX_POINTS].into()
    }

    /// How an element of G permutes the numbers.
    fn induced(&self, element: &BytePerm) -> BytePerm {
        let image = |block: usize| self.number(element.image(self.points[block].into()));
        BytePerm::from_fn(self.points.len(), image)
    }

    fn renumber(&mut self, by: &BytePerm) {
        self.numbers = self.numbers.map(|number| by.image(number.into()) as u8);
        self.points =
            by.inverse().images().iter().map(|&old| self.points[usize::from(old)]).collect();
    }
}

/// G, placed as far as some layer.
pub struct Placement {
    /// The block of 0 in the finest system so far.
    pub block: u64,
    pub numbering: BlockNumbers,
    /// The canonical image of G.
    pub image: LayeredGroup,
    /// An element of G over each member of the image.
    preimages: Vec<BytePerm>,
    /// A polycyclic sequence of the kernel.
    kernel: Vec<BytePerm>,
}

impl Placement {
    /// The start, with all points in one block.
    pub fn new(degree: usize, sequence: Vec<BytePerm>) -> Self {
        Self {
            block: all_points(degree),
            numbering: BlockNumbers { numbers: [0; MAX_POINTS], points: vec![0] },
            image: LayeredGroup::trivial(),
            preimages: Vec::new(),
            kernel: sequence,
        }
    }

    /// Goes on to a maximal block inside the present one.
    pub fn refine(
        &self,
        block: u64,
        systems: &BlockSystems,
        generators: &[BytePerm],
    ) -> Result<Self> {
        // The finer blocks inside the present one, in any order.
        let mut parts = Vec::new();
        let mut local = BlockNumbers { numbers: [0; MAX_POINTS], points: Vec::new() };
        let mut rest = self.block;
        while let Some(point) = points_of(rest).next() {
            let part = systems.carriers[point].image_of_set(block);
            points_of(part).for_each(|other| local.numbers[other] = parts.len() as u8);
            local.points.push(point as u8);
            parts.push(part);
            rest &= !part;
        }
        let coarse = &self.numbering;
        let schreier_generators =
            coarse.points.iter().cartesian_product(generators).map(|(&x, &g)| {
                let target = coarse.points[coarse.number(g.image(x.into()))];
                local.induced(
                    &(systems.carriers[usize::from(x)] * g * systems.returns[usize::from(target)]),
                )
            });
        let (frame, series) = canonical_frame(parts.len(), schreier_generators)?;

        // G carries that frame to the other blocks.
        let mut numbering = BlockNumbers { numbers: [0; MAX_POINTS], points: Vec::new() };
        for (&part, &target) in frame.images().iter().cartesian_product(&coarse.points) {
            let image =
                systems.carriers[usize::from(target)].image_of_set(parts[usize::from(part)]);
            points_of(image)
                .for_each(|point| numbering.numbers[point] = numbering.points.len() as u8);
            numbering.points.push(image.trailing_zeros() as u8);
        }
        let (preimages, kernel) = (self.preimages.clone(), self.kernel.clone());
        let image = self.image.inflate(parts.len());
        let mut next = Self { block, numbering, image, preimages, kernel };
        for factor in series {
            next.settle(WreathLayer { factor, blocks: coarse.points.len() });
        }
        Ok(next)
    }

    /// Renumbers the blocks so that the image is canonical in one more layer.
    fn settle(&mut self, layer: WreathLayer) {
        let (group, degree) = (&self.image, self.image.degree);
        let vectors = self.kernel.iter().map(|g| layer.vector(&self.numbering.induced(g)));
        let submodule = RowSpace::spanned_by(layer.field(), layer.dimension(), vectors);
        let actions = group.outer.iter().map(|step| layer.action(&step.element)).collect_vec();
        let submodules = SolvableOrbit::new(submodule, &group.outer, |index, space: &RowSpace| {
            space.image(&actions[index])
        });
        let (submodule, first_move, stabiliser) = submodules.least(degree);

        let lifts = LayerLifts::new(group, layer, submodule);
        let generators = self.preimages.iter().map(|g| self.numbering.induced(g)).collect_vec();
        let tails_only = |mut row: TailRow| {
            row[lifts.length()..].fill(0);
            row
        };
        let start = tails_only(lifts.conjugate(&generators, &Conjugation::new(group, first_move)));
        let conjugations = stabiliser.iter().map(|step| Conjugation::new(group, step.element));
        let conjugations = conjugations.collect_vec();
        let orbit = SolvableOrbit::new(start, &stabiliser, |index, tails: &TailRow| {
            tails_only(lifts.conjugate(&lifts.generators(tails), &conjugations[index]))
        });
        let (tails, second_move, stabiliser) = orbit.least(degree);
        let image = lifts.lift(tails, Some(&stabiliser));

        let both_moves = first_move * second_move;
        let conjugation = Conjugation::new(group, both_moves);
        let correction = lifts.correction(&lifts.conjugate(&generators, &conjugation));
        self.numbering.renumber(&(both_moves * correction));
        self.image = image;
        self.follow_image(layer, &conjugation);
    }

    /// Brings the kernel and the preimages down to the layer that has just been settled.
    fn follow_image(&mut self, layer: WreathLayer, conjugation: &Conjugation) {
        let mut basis = KernelBasis { field: layer.field(), rows: Vec::new() };
        // From the bottom up, each member either enlarges the image or yields a member of the kernel.
        let mut kernel = Vec::new();
        for &element in self.kernel.iter().rev() {
            let (vector, rest) =
                basis.reduce(layer.vector(&self.numbering.induced(&element)), element);
            match vector.iter().position(|&entry| entry != 0) {
                Some(pivot) => basis.rows.push((pivot, vector, rest)),
                None => kernel.push(rest),
            }
        }
        kernel.reverse();
        self.kernel = kernel;

        let points = self.numbering.points.len() * self.block.count_ones() as usize;
        let preimages = self.image.members.iter().enumerate().map(|(position, member)| {
            let word = conjugation.words.get(position).map_or(&[][..], |word| word);
            let rough = evaluate(word, &self.preimages, points);
            basis.reduce(layer.vector(&(member.inverse * self.numbering.induced(&rough))), rough).1
        });
        self.preimages = preimages.collect();
    }
}

/// An echelon basis of G's submodule: pivots, vectors, and elements of G that have them.
struct KernelBasis {
    field: ByteField,
    rows: Vec<(usize, Digits, BytePerm)>,
}

impl KernelBasis {
    /// Clears the pivots of a vector, and multiplies an element to match.
    fn reduce(&self, mut vector: Digits, mut element: BytePerm) -> (Digits, BytePerm) {
        for (pivot, row, row_element) in &self.rows {
            while vector[*pivot] != 0 {
                self.field.add_multiple(&mut vector, row, 1);
                element = element * *row_element;
            }
        }
        (vector, element)
    }
}
