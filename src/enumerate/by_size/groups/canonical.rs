//! A canonical conjugate of a solvable group G in the symmetric group, and its normaliser. The points
//! that G fixes are left aside.
//!
//! Each chain gives a canonical conjugate and the stabiliser of the chain in the normaliser (see
//! `embedding`). The chains form a tree, of which a part is searched that conjugation preserves. Two
//! chains with the same conjugate differ by an element of the normaliser, and the elements found so
//! far cut the branches that they show to be repeats.

use super::blocks::{BlockSystems, image_of_set, least_point, rarest};
use super::embedding::{Budget, Embedding};
use super::wreath::WreathSubgroup;
use super::{MAX_POINTS, Perm};
use crate::Result;
use itertools::Itertools;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// The steps after which a group with several orbits is refused. Such groups include the linear
/// codes, whose equivalence is hard to decide.
const MAX_STEPS: u64 = 1 << 20;

/// The shape of a chain, and the images under each generator of a canonical conjugate. Two groups of
/// one degree have the same exactly if they are conjugate. It may change from one version of the
/// program to the next.
pub type ConjugacyKey = Vec<u8>;

/// The best chain that continues a given one, and the stabiliser of the given one in the normaliser.
pub struct CanonicalGroup {
    pub key: ConjugacyKey,
    /// These generate the stabiliser together with G.
    pub normalising: Vec<Perm>,
    /// The index of G in the stabiliser.
    pub index: BigUint,
}

/// `sequence` is a polycyclic sequence, from the bottom up, of the group with these generators.
/// `orbits` has the systems on each of its orbits of more than one point.
pub fn canonical_group(
    generators: &[Perm],
    sequence: Vec<Perm>,
    orbits: &[BlockSystems],
) -> Result<CanonicalGroup> {
    let orbit =
        |systems| Orbit { systems, blocks: systems.all(), colour: systems.orbit_colour(orbits) };
    let mut search = ChainSearch {
        generators,
        orbits: &orbits.iter().map(orbit).collect_vec(),
        budget: Budget(Cell::new(if orbits.len() > 1 { MAX_STEPS } else { u64::MAX })),
        chain: Vec::new(),
        leaves: FxHashMap::default(),
    };
    match search.best_below(&Embedding::new(sequence))? {
        Branch::New(best) => Ok(best),
        Branch::Repeat { .. } => unreachable!("all chains part at the root or below it"),
    }
}

fn images(group: &WreathSubgroup) -> Vec<u8> {
    let mut images = Vec::with_capacity(group.terms.len() * group.degree);
    for term in &group.terms {
        images.extend(term.element.images(group.degree).map(|x| x as u8));
    }
    images
}

struct Orbit<'a> {
    systems: &'a BlockSystems,
    /// All blocks that contain its least point, the larger first.
    blocks: Vec<u64>,
    colour: (u32, u64),
}

impl Orbit<'_> {
    /// The preferred ones among the maximal blocks inside a block.
    fn blocks_below(&self, within: u64) -> Vec<u64> {
        let mut maximal: Vec<u64> = Vec::new();
        for &block in self.blocks.iter().filter(|&&block| block != within && block & !within == 0) {
            if maximal.iter().all(|&larger| block & !larger != 0) {
                maximal.push(block);
            }
        }
        self.systems.preferred(&maximal, 0)
    }
}

/// What the search finds below a node of the tree.
enum Branch {
    New(CanonicalGroup),
    /// An element of the normaliser takes the present chain to an earlier one, with which it has the
    /// first `depth` blocks in common. So the branch after those was searched before.
    Repeat {
        depth: usize,
        element: Perm,
    },
}

struct ChainSearch<'a> {
    generators: &'a [Perm],
    orbits: &'a [Orbit<'a>],
    budget: Budget,
    /// The blocks that lead to the present node.
    chain: Vec<u64>,
    /// For each conjugate so far, its first chain and the element that conjugates G to it.
    leaves: FxHashMap<ConjugacyKey, (Vec<u64>, Perm)>,
}

impl<'a> ChainSearch<'a> {
    /// The least conjugate over the chains that continue this one. The stabiliser of this chain is that
    /// of the best next block, with enough elements to reach the whole orbit of that block.
    fn best_below(&mut self, embedding: &Embedding) -> Result<Branch> {
        // Only the blocks on which the action is least are followed, and of those one from each orbit.
        let mut least_quotient = None;
        let mut branches: Vec<(u64, CanonicalGroup)> = Vec::new();
        let (mut tried, mut normalising) = (Vec::new(), Vec::new());
        for block in self.next_blocks() {
            if self.orbit_of_block(block, &normalising).iter().any(|other| tried.contains(other)) {
                continue;
            }
            tried.push(block);
            let finer = self.refine(embedding, block)?;
            let quotient = (finer.image.terms.len(), images(&finer.image));
            match &least_quotient {
                Some(least) if *least < quotient => continue,
                Some(least) if *least == quotient => {}
                _ => (least_quotient, branches) = (Some(quotient), Vec::new()),
            }
            self.chain.push(block);
            let found = self.best_below(&finer)?;
            self.chain.pop();
            match found {
                Branch::Repeat { depth, .. } if depth < self.chain.len() => return Ok(found),
                Branch::Repeat { element, .. } => normalising.push(element),
                Branch::New(found) => {
                    normalising.extend_from_slice(&found.normalising);
                    branches.push((block, found));
                }
            }
        }
        if tried.is_empty() {
            return Ok(self.leaf(embedding));
        }
        let best = branches.into_iter().min_by(|a, b| a.1.key.cmp(&b.1.key));
        let (block, mut best) = best.expect("the first block with the least action is no repeat");
        let mut orbit = vec![block];
        let leaves = |orbit: &[u64], element: &Perm| {
            orbit.iter().any(|&other| !orbit.contains(&self.image_of_block(element, other)))
        };
        while let Some(&element) = normalising.iter().find(|element| leaves(&orbit, element)) {
            best.normalising.push(element);
            orbit = self.orbit_of_block(block, &best.normalising);
        }
        best.index *= orbit.len();
        Ok(Branch::New(best))
    }

    /// The last block of the chain, unless its orbit is finished.
    fn present_block(&self) -> Option<u64> {
        self.chain.last().copied().filter(|block| block.count_ones() > 1)
    }

    /// The blocks by which the chain may go on, in its last orbit or else in one of the rarest colour.
    fn next_blocks(&self) -> Vec<u64> {
        if let Some(block) = self.present_block() {
            return self.orbit_with(block).blocks_below(block);
        }
        let reached = self.chain.iter().fold(0, |set, block| set | block);
        let left =
            self.orbits.iter().filter(|orbit| orbit.systems.orbit & reached == 0).collect_vec();
        let chosen = rarest(&left, &left.iter().map(|orbit| orbit.colour).collect_vec());
        chosen.iter().flat_map(|orbit| orbit.blocks_below(orbit.systems.orbit)).collect()
    }

    fn refine(&self, embedding: &Embedding, block: u64) -> Result<Embedding> {
        let systems = self.orbit_with(block).systems;
        let (embedding, present) = match self.present_block() {
            Some(present) => (embedding, present),
            None => (&embedding.with_orbit(systems.orbit), systems.orbit),
        };
        embedding.refine([present, block], systems, self.generators, &self.budget)
    }

    fn leaf(&mut self, embedding: &Embedding) -> Branch {
        let Embedding { image, numbering, .. } = embedding;
        let moved = self.orbits.iter().fold(0, |set, orbit| set | orbit.systems.orbit);
        let mut for_fixed_points = image.degree..;
        let numbering = Perm::from_fn(MAX_POINTS, |point| match moved >> point & 1 {
            1 => numbering.numbers[point].into(),
            _ => for_fixed_points.next().expect("the range has no end"),
        });
        let sizes =
            self.chain.iter().flat_map(|&block| [self.orbit_with(block).systems.orbit, block]);
        let key =
            sizes.map(|set| set.count_ones() as u8).chain([0]).chain(images(image)).collect_vec();
        if let Some((chain, earlier)) = self.leaves.get(&key) {
            let depth = chain.iter().zip(&self.chain).take_while(|(a, b)| a == b).count();
            return Branch::Repeat { depth, element: earlier.inverse() * numbering };
        }
        self.leaves.insert(key.clone(), (self.chain.clone(), numbering));
        let back = numbering.inverse();
        let normalising = image.normaliser.terms.iter().map(|g| g.conjugate(&back)).collect();
        Branch::New(CanonicalGroup { key, normalising, index: image.normaliser.order() })
    }

    fn orbit_with(&self, block: u64) -> &'a Orbit<'a> {
        let found = self.orbits.iter().find(|orbit| orbit.systems.orbit & block != 0);
        found.expect("a block lies in an orbit")
    }

    /// The block that names the image of a block system under an element of the normaliser.
    fn image_of_block(&self, element: &Perm, block: u64) -> u64 {
        let image = image_of_set(element, block);
        image_of_set(&self.orbit_with(image).systems.inverses[least_point(image)], image)
    }

    fn orbit_of_block(&self, block: u64, generators: &[Perm]) -> Vec<u64> {
        let mut orbit = vec![block];
        let mut done = 0;
        while let Some(&block) = orbit.get(done) {
            for image in generators.iter().map(|generator| self.image_of_block(generator, block)) {
                if !orbit.contains(&image) {
                    orbit.push(image);
                }
            }
            done += 1;
        }
        orbit
    }
}
