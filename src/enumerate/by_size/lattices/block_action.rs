//! Where the search on a transitive 2-group G can start, judged by its action H on blocks of two points.
//!
//! Let M ≠ 1 be the kernel of G on the blocks. If G has a solution, then H has a live lattice L, a class π
//! that is onto its quotient, and a homomorphism φ from L onto M that takes the defects of π to those of G.
//! The lattice of the solution lies in the kernel of φ. docs/sizes.md has the proof.
//!
//! The live lattices are listed once for the thousands of groups over H, and each of those costs some linear
//! algebra over F₂. Nine in ten have no φ at all. Two classes with one hash can only add a needless start.

use super::bits::{BitSpan, Bits, LinearHash, RECORD, bits, places, sum_of};
use super::characters::Characters;
use super::descent::Descent;
use super::groups::{BlockVector, MAX_BLOCKS, Sieve, TailTest};
use super::lifter::Lifter;
use super::local::GroupAtPrime;
use super::module::Representation;
use super::onto::{ClassNumber, classes_onto};
use super::orbits::modulo_group;
use super::relations::Relations;
use super::sylow::SolvableGroup;
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::residues::{PadicIntegers, Residues, Vector};
use crate::algebra::pcgs::SolvableChain;
use crate::algebra::permutation::{Perm, orbit_numbers};
use crate::algebra::schreier::SchreierGraph;
use crate::mutex::{into_inner, lock};
use crate::{Result, Watch};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::sync::{Arc, Mutex};

type BlockPerm = Perm<MAX_BLOCKS>;

/// The actions on blocks that a run has met. There are at most 1,427 on 16 blocks.
#[derive(Default)]
pub struct BlockActions(Mutex<Vec<Arc<BlockAction>>>);

impl BlockActions {
    fn of(&self, group: SolvableGroup<MAX_BLOCKS>, watch: &Watch) -> Result<Arc<BlockAction>> {
        let known = || lock(&self.0);
        let is_equal = |known: &&Arc<BlockAction>| {
            (known.group.degree, known.terms().len()) == (group.degree, group.pcgs.terms.len())
                && known.terms().iter().rev().all(|h| group.chain.contains_below(h, usize::MAX))
        };
        if let Some(action) = known().iter().find(is_equal) {
            return Ok(action.clone());
        }
        let action = Arc::new(BlockAction::new(group, watch)?);
        known().push(action.clone());
        Ok(action)
    }
}

/// What the groups over one H share.
struct BlockAction {
    group: SolvableGroup<MAX_BLOCKS>,
    relations: Arc<Relations<MAX_BLOCKS>>,
    /// An element that takes the first block to each.
    transversal: Vec<BlockPerm>,
    lattices: Vec<BlockLattice>,
}

/// A live lattice L of H.
struct BlockLattice {
    flag: Vec<Vector<MAX_BLOCKS>>,
    /// The classes that are onto.
    classes: Vec<ClassNumber>,
    /// A basis of the homomorphisms from L into the permutation module over F₂, by their entries at the first
    /// block. By Frobenius reciprocity those are the characters of L/2L that its stabiliser fixes.
    characters: Vec<Vector<MAX_BLOCKS>>,
    /// For each of them, the images of a basis of L, and then those of the defects of each term of H¹.
    maps: Vec<Vec<Bits>>,
}

/// The sieve for the groups that act on their blocks as this transitive 2-group does.
pub fn sieve_over(
    blocks: usize,
    generators: &[BlockPerm],
    watch: &Watch,
) -> Result<Box<dyn Sieve>> {
    let group = SolvableGroup::new(blocks, generators).expect("a 2-group is solvable");
    Ok(Box::new(BlockAction::new(group, watch)?))
}

/// Flags of some lattices, the shortest first, in one of which each live lattice of index |G| lies. `None`
/// unless G is a transitive 2-group on 2m points whose centre has the exchange of each x < m with x + m.
/// Nearly all 2-groups are built so.
pub fn starts<const W: usize>(
    group: &SolvableGroup<W>,
    actions: &BlockActions,
    watch: &Watch,
) -> Result<Option<Vec<Vec<Vector<W>>>>> {
    let (degree, terms, blocks) = (group.degree, &group.pcgs.terms, group.degree / 2);
    if !(4..=2 * MAX_BLOCKS).contains(&degree) || !group.pcgs.order::<u128>().is_power_of_two() {
        return Ok(None);
    }
    let exchange = Perm::from_fn(2 * blocks, |x| (x + blocks) % (2 * blocks));
    if !group.chain.contains_below(&exchange, usize::MAX)
        || terms.iter().any(|&g| g * exchange != exchange * g)
        || orbit_numbers(degree, terms) != [0; W]
    {
        return Ok(None);
    }
    let on_blocks = |g: &Perm<W>| BlockPerm::from_fn(blocks, |x| g.image(x) % blocks);
    let top = SolvableGroup::new(blocks, &terms.iter().map(on_blocks).collect_vec());
    let action = actions.of(top.expect("a 2-group is solvable"), watch)?;

    // Sifting the sequence of G along that of H leaves a preimage for each leading term, and a basis of M.
    let mut preimages = vec![None::<Perm<W>>; action.terms().len()];
    let mut sift = |mut g: Perm<W>| loop {
        match action.group.chain.leading(&on_blocks(&g)).count.checked_sub(1) {
            None => return Some(std::array::from_fn(|x| u16::from(x < blocks && g.image(x) != x))),
            Some(place) => match &mut preimages[usize::from(place)] {
                Some(known) => g = g * *known,
                missing => {
                    *missing = Some(g);
                    return None;
                }
            },
        }
    };
    let kernel: Vec<BlockVector> = terms.iter().filter_map(|&g| sift(g)).collect();
    let rigid =
        |h: &BlockPerm| Perm::from_fn(degree, |x| h.image(x % blocks) + x / blocks * blocks);
    let tails = action.terms().iter().map(|h| sift(rigid(h)).expect("G maps onto H")).collect_vec();

    let on_points = |w: &Vector<MAX_BLOCKS>| {
        std::array::from_fn(|x| if x < degree { w[x % blocks] } else { 0 })
    };
    let flags = Extensions::new(&action, &kernel).kernels(&tails).into_iter();
    Ok(Some(flags.map(|flag| flag.iter().map(on_points).collect()).collect()))
}

impl BlockAction {
    fn new(group: SolvableGroup<MAX_BLOCKS>, watch: &Watch) -> Result<Self> {
        let local = GroupAtPrime::new(&group, &group.pcgs.terms, 2);
        let act = |&point: &usize, index: usize, _: &_| local.generators[index].image(point);
        let blocks = SchreierGraph::new(0, Perm::IDENTITY, &local.generators, act, watch)?;
        let stabiliser = modulo_group(&SolvableChain::default(), blocks.stabiliser());
        let (transversal, lattices) = (blocks.transversal, Mutex::new(Vec::new()));
        let symmetries = &|| Ok(&[][..]);
        let descent = Descent { local: &local, symmetries, orbits: None, starts: None, watch };
        descent.for_each_live(&|lifter| {
            let lattice = BlockLattice::new(&local, lifter, &transversal, &stabiliser, watch)?;
            lock(&lattices).push(lattice);
            Ok(())
        })?;
        let mut lattices = into_inner(lattices);
        lattices.sort_by_key(|lattice| lattice.flag.len());
        Ok(Self { relations: local.relations, group, transversal, lattices })
    }
}

impl Sieve for BlockAction {
    fn terms(&self) -> &[BlockPerm] {
        &self.group.pcgs.terms
    }

    fn with_kernel(&self, kernel: &[BlockVector]) -> Option<TailTest<'_>> {
        let extensions = Extensions::new(self, kernel);
        (!extensions.lattices.is_empty()).then_some(Box::new(move |tails| {
            let class = extensions.class_of(tails);
            extensions.lattices.iter().any(|maps| maps.giving(class).next().is_some())
        }))
    }
}

impl BlockLattice {
    fn new(
        local: &GroupAtPrime<MAX_BLOCKS>,
        lifter: &Lifter<MAX_BLOCKS>,
        transversal: &[BlockPerm],
        stabiliser: &[BlockPerm],
        watch: &Watch,
    ) -> Result<Self> {
        let (padic, layer, flag) = (local.padic, &lifter.layer, lifter.parent.flag.clone());
        let classes =
            if flag.is_empty() { vec![0] } else { classes_onto(local, lifter.parent, watch)? };
        let matrices = stabiliser.iter().map(|g| layer.matrix(g)).collect();
        let module = Representation { field: padic.field, dimension: local.group.degree, matrices };
        let nothing = Echelon::new(padic.field, MAX_BLOCKS, 0);
        let fixed = module.fixed_modulo(0..stabiliser.len(), &nothing);
        let characters = fixed.iter().map(|row| layer.character(row)).collect_vec();

        let in_basis = |vector| bits(layer.basis.iter().map(|w| padic.value(w, vector)));
        let basis = (0..MAX_BLOCKS).map(|place| 1 << place);
        let vectors = basis.chain(lifter.defects().iter().map(in_basis)).collect_vec();
        let map = |first: &Vector<MAX_BLOCKS>| {
            let mut images = vec![0; vectors.len()];
            for g in transversal {
                let (entry, block) = (bits(layer.coordinates(g.apply(first))), g.image(0));
                for (image, vector) in images.iter_mut().zip(&vectors) {
                    *image |= ((entry & vector).count_ones() as Bits % 2) << block;
                }
            }
            images
        };
        Ok(Self { flag, classes, maps: characters.iter().map(map).collect(), characters })
    }
}

/// The extensions of H by one M that the live lattices give. An extension is known by the hash of its class.
struct Extensions<'a> {
    action: &'a BlockAction,
    /// From the defects of an extension to its class.
    hash: LinearHash,
    lattices: Vec<MapsIntoKernel<'a>>,
}

impl<'a> Extensions<'a> {
    fn new(action: &'a BlockAction, kernel: &[BlockVector]) -> Self {
        let at_each_place = |length: usize| {
            (0..length).cartesian_product(kernel).map(move |(place, vector)| {
                let mut vectors = vec![[0; MAX_BLOCKS]; length];
                vectors[place] = *vector;
                vectors
            })
        };
        let modulo_kernel = LinearHash::new(MAX_BLOCKS, &mut at_each_place(MAX_BLOCKS));
        // Other preimages in G of the terms of H change its defects by these.
        let defects = |tails: Vec<_>| action.relations.defects(Residues::new(2), &tails);
        let mut changes = at_each_place(action.terms().len()).map(defects);
        let hash = LinearHash::new(action.relations.count(), &mut changes);
        let maps = |lattice| MapsIntoKernel::new(lattice, kernel.len(), &modulo_kernel, &hash);
        let lattices = action.lattices.iter().filter_map(maps).collect();
        Self { action, hash, lattices }
    }

    fn class_of(&self, tails: &[BlockVector]) -> u64 {
        let defects = self.action.relations.defects(Residues::new(2), tails);
        self.hash.of(&defects.into_iter().map(bits).collect_vec())
    }

    /// A flag of the kernel of each φ that gives the group with these tails.
    fn kernels(&self, tails: &[BlockVector]) -> Vec<Vec<Vector<MAX_BLOCKS>>> {
        let (padic, class) = (PadicIntegers::new(2), self.class_of(tails));
        let (mut flags, mut met) = (Vec::new(), FxHashSet::default());
        for maps in &self.lattices {
            let BlockLattice { flag, characters, .. } = maps.lattice;
            for chosen in maps.giving(class).unique() {
                let mut first = [0; MAX_BLOCKS];
                let chosen = places(chosen).fold(0, |sum, place| sum ^ maps.basis[place]);
                places(chosen).for_each(|place| padic.ring.add(&mut first, &characters[place]));
                let conjugates = self.action.transversal.iter().map(|g| g.apply(&first));
                let (mut span, all) =
                    (Characters::default(), flag.iter().copied().chain(conjugates));
                let flag = all.filter(|&character| span.insert(padic, character)).collect_vec();
                flags.extend(met.insert(span.key(padic)).then_some(flag));
            }
        }
        flags
    }
}

/// Hom(L, M), for a lattice whose images span M. A map is given by the terms of `basis` that it is the sum of.
struct MapsIntoKernel<'a> {
    lattice: &'a BlockLattice,
    /// The dimension of M.
    dimension: usize,
    /// Each as a sum of the maps of the lattice.
    basis: Vec<u64>,
    /// For each of those, the images of the basis of L.
    images: Vec<[Bits; MAX_BLOCKS]>,
    /// For each of those, the extensions that it makes of the terms of H¹, from the last term.
    extensions: Vec<Vec<u64>>,
    /// The span of all these extensions.
    span: BitSpan,
}

impl<'a> MapsIntoKernel<'a> {
    fn new(
        lattice: &'a BlockLattice,
        dimension: usize,
        modulo_kernel: &LinearHash,
        hash: &LinearHash,
    ) -> Option<Self> {
        let maps = &lattice.maps;
        let basis = BitSpan::with_records(maps.iter().map(|map| modulo_kernel.of(map)));
        let basis = basis.relations().collect_vec();
        let images =
            basis.iter().map(|&chosen| sum_of(chosen, maps, [0; MAX_BLOCKS])).collect_vec();
        if rank(images.as_flattened()) < dimension {
            return None;
        }
        let extensions = |&chosen: &u64| {
            let map = sum_of(chosen, maps, vec![0; maps[0].len()]);
            map[MAX_BLOCKS..].rchunks(hash.length()).map(|defects| hash.of(defects)).collect_vec()
        };
        let extensions = basis.iter().map(extensions).collect_vec();
        let span = BitSpan::of(extensions.iter().flatten().copied());
        Some(Self { lattice, dimension, basis, images, extensions, span })
    }

    /// The maps onto M that take a class which is onto to this extension, once for each such class.
    fn giving(&self, extension: u64) -> impl Iterator<Item = u64> {
        let is_possible = self.span.reduce(extension) == 0;
        let classes = if is_possible { &self.lattice.classes[..] } else { &[] };
        let solutions = classes.iter().flat_map(move |&class| {
            let of_class = |terms: &Vec<u64>| places(class).fold(0, |sum, at| sum ^ terms[at]);
            let span = BitSpan::with_records(self.extensions.iter().map(of_class));
            let (first, steps) = (span.reduce(extension), span.relations().collect_vec());
            let count = u64::from(first <= RECORD) << steps.len();
            (0..count).map(move |chosen| places(chosen).fold(first, |sum, at| sum ^ steps[at]))
        });
        solutions.filter(|&map| rank(&sum_of(map, &self.images, [0; MAX_BLOCKS])) == self.dimension)
    }
}

fn rank(vectors: &[Bits]) -> usize {
    BitSpan::of(vectors.iter().map(|&vector| vector.into())).dimension()
}
