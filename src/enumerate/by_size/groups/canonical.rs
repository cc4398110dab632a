//! A canonical conjugate of a solvable transitive group G in the symmetric group, and its normaliser.
//!
//! Each maximal chain of block systems gives a canonical conjugate and the stabiliser of the chain
//! in the normaliser (see `embedding`). The chains form a tree, of which a part is searched that
//! conjugation preserves. Two chains with the same conjugate differ by an element of the normaliser,
//! and the elements found so far cut the branches that they show to be repeats.

use super::Perm;
use super::blocks::{BlockSystems, image_of_set};
use super::embedding::Embedding;
use super::wreath::WreathSubgroup;
use crate::Result;

/// The images under each generator of a canonical conjugate. Two groups of one degree have the same
/// exactly if they are conjugate. It may change from one version of the program to the next.
pub type ConjugacyKey = Vec<u8>;

/// The best chain that continues a given one, and the stabiliser of the given one in the normaliser.
pub struct CanonicalGroup {
    pub key: ConjugacyKey,

    /// This conjugates G to the canonical group.
    numbering: Perm,
    /// These generate the stabiliser together with G, and fix the point 0.
    pub normalising: Vec<Perm>,
    /// The index of G in the stabiliser.
    pub index: u128,
}

/// `sequence` is a polycyclic sequence, from the bottom up, of the group with these generators.
pub fn canonical_group(
    generators: &[Perm],
    sequence: Vec<Perm>,
    systems: &BlockSystems,
) -> Result<CanonicalGroup> {
    let search = ChainSearch { generators, systems, blocks: systems.all() };
    search.best_below(&Embedding::new(systems.degree(), sequence))
}

fn key_of(group: &WreathSubgroup) -> ConjugacyKey {
    let mut key = Vec::with_capacity(group.terms.len() * group.degree);
    group
        .terms
        .iter()
        .for_each(|term| key.extend(term.element.images(group.degree).map(|x| x as u8)));
    key
}

struct ChainSearch<'a> {
    generators: &'a [Perm],
    systems: &'a BlockSystems,
    /// All blocks that contain 0, the larger first.
    blocks: Vec<u64>,
}

impl ChainSearch<'_> {
    /// The least conjugate over the chains that continue this one. The stabiliser of this chain is that
    /// of the best next block, with enough elements to reach the whole orbit of that block.
    fn best_below(&self, embedding: &Embedding) -> Result<CanonicalGroup> {
        if embedding.block == 1 {
            return Ok(self.leaf(embedding));
        }
        // Only the blocks on which the action is least are followed, and of those one from each orbit.
        let mut least_quotient = None;
        let mut branches: Vec<(u64, CanonicalGroup)> = Vec::new();
        let (mut tried, mut normalising) = (Vec::new(), Vec::new());
        for block in self.systems.preferred(&self.maximal_blocks(embedding.block), 0) {
            if orbit_of_block(block, &normalising).iter().any(|other| tried.contains(other)) {
                continue;
            }
            tried.push(block);
            let finer = embedding.refine(block, self.systems, self.generators)?;
            let quotient = key_of(&finer.image);
            match &least_quotient {
                Some(least) if *least < quotient => continue,
                Some(least) if *least == quotient => {}
                _ => (least_quotient, branches) = (Some(quotient), Vec::new()),
            }
            let found = self.best_below(&finer)?;
            if let Some((_, twin)) = branches.iter().find(|(_, other)| other.key == found.key) {
                normalising.push(self.fixing_zero(twin.numbering.inverse() * found.numbering));
            } else {
                normalising.extend_from_slice(&found.normalising);
                branches.push((block, found));
            }
        }
        let best = branches.into_iter().min_by(|a, b| a.1.key.cmp(&b.1.key));
        let (block, mut best) = best.expect("a block with two points contains a smaller one");
        let mut orbit = vec![block];
        let leaves = |orbit: &[u64], element: &Perm| {
            orbit.iter().any(|&other| !orbit.contains(&image_of_set(element, other)))
        };
        while let Some(&element) = normalising.iter().find(|element| leaves(&orbit, element)) {
            best.normalising.push(element);
            orbit = orbit_of_block(block, &best.normalising);
        }
        best.index *= orbit.len() as u128;
        Ok(best)
    }

    fn leaf(&self, embedding: &Embedding) -> CanonicalGroup {
        let Embedding { image, numbering, .. } = embedding;
        let numbering = Perm::from_fn(image.degree, |point| numbering.numbers[point].into());
        let back = numbering.inverse();
        let normaliser =
            image.normaliser.terms.iter().map(|g| self.fixing_zero(g.conjugate(&back)));
        let index = image.normaliser.order();
        CanonicalGroup { key: key_of(image), numbering, normalising: normaliser.collect(), index }
    }

    /// An element of the same coset of G that fixes 0, and so permutes the blocks that contain 0.
    fn fixing_zero(&self, element: Perm) -> Perm {
        self.systems.inverses[element.image(0)] * element
    }

    fn maximal_blocks(&self, within: u64) -> Vec<u64> {
        let mut maximal: Vec<u64> = Vec::new();
        for &block in self.blocks.iter().filter(|&&block| block != within && block & !within == 0) {
            if maximal.iter().all(|&larger| block & !larger != 0) {
                maximal.push(block);
            }
        }
        maximal
    }
}

fn orbit_of_block(block: u64, generators: &[Perm]) -> Vec<u64> {
    let mut orbit = vec![block];
    let mut done = 0;
    while let Some(&block) = orbit.get(done) {
        for image in generators.iter().map(|generator| image_of_set(generator, block)) {
            if !orbit.contains(&image) {
                orbit.push(image);
            }
        }
        done += 1;
    }
    orbit
}
