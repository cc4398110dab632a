//! The solvable permutation groups of a degree, transitive or all, and their normalisers. Nothing here
//! knows of solutions.
//!
//! docs/transitive.md has the method, and the proof that no group is missed.

mod affine;
mod blocks;
mod canonical;
mod embedding;
mod lifts;
mod primitive;
mod rng;
mod search;
mod subgroups;
mod submodules;
#[cfg(test)]
mod tests;
mod wreath;

use crate::algebra::integers::factorial;
use crate::algebra::linear::residues::Vector;
use crate::algebra::pcgs::Pcgs;
use crate::algebra::stabiliser_chain::StabiliserChain;
use crate::algebra::{Point, permutation, points};
use crate::{Error, Result, Watch};
use blocks::BlockSystems;
pub use canonical::ConjugacyKey;
use canonical::{CanonicalGroup, canonical_group};
use itertools::Itertools;
use num_bigint::BigUint;
use rng::SplitMix;
use search::GroupSearch;
use subgroups::SubgroupSearch;

/// The most points of a group whose normaliser can be found. A set of points is a `u64`.
const MAX_POINTS: usize = 64;

type Perm = permutation::Perm<MAX_POINTS>;

/// The greatest degree whose transitive groups can be built.
pub const MAX_DEGREE: usize = 47;

/// The greatest degree at which all solvable groups can be built.
pub const MAX_SUBGROUP_DEGREE: usize = 14;

/// A solvable permutation group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SolvableGroup {
    /// A few generators, at least one, as lists of images.
    pub generators: Vec<Vec<Point>>,
    pub order: u128,
}

impl SolvableGroup {
    /// The group with these generators, on points that are renamed by `shuffle`.
    fn new(degree: usize, generators: &[Perm], order: u128, shuffle: &Perm) -> Self {
        let generators = if generators.is_empty() { &[Perm::IDENTITY] } else { generators };
        let shuffled = |g: &Perm| g.conjugate(shuffle).images(degree).collect();
        Self { generators: generators.iter().map(shuffled).collect(), order }
    }
}

/// The normaliser of a group in the symmetric group.
#[derive(Clone, Debug)]
pub struct Normaliser {
    /// The generators of the group as they were given, and then others. If the group is
    /// transitive, those fix the point 0.
    pub generators: Vec<Vec<Point>>,
    pub order: BigUint,
}

/// The most blocks of two points that a [`Sieve`] takes.
pub const MAX_BLOCKS: usize = 16;

/// An element that keeps each block of two points, by an entry 1 for each block that it does not fix.
pub type BlockVector = Vector<MAX_BLOCKS>;

/// Chooses among the groups that act as one 2-group H on blocks of two points.
pub trait Sieve: Sync {
    /// Generators of H. The *tail* of a group at one of them, h, is a vector t with th in the group.
    fn terms(&self) -> &[permutation::Perm<MAX_BLOCKS>];

    /// The test for the groups whose kernel on the blocks has this basis, or `None` if all fail.
    fn with_kernel(&self, kernel: &[BlockVector]) -> Option<TailTest<'_>>;
}

/// Whether the group with these tails is wanted.
pub type TailTest<'a> = Box<dyn Fn(&[BlockVector]) -> bool + 'a>;

/// Gives the sieve for a number of blocks and generators of H.
pub type SieveOver = fn(usize, &[permutation::Perm<MAX_BLOCKS>], &Watch) -> Result<Box<dyn Sieve>>;

/// Exactly one group from each conjugacy class of solvable transitive groups of a degree, or from
/// each such class of one order. A 2-group that fails the sieve may be left out.
///
/// The sequence depends only on the arguments. A seed gives the same classes through other block
/// systems and other vectors, on shuffled points.
pub fn solvable_groups(
    degree: usize,
    order: Option<u128>,
    seed: Option<u64>,
    sieve: Option<SieveOver>,
    watch: &Watch,
) -> Result<Vec<SolvableGroup>> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        let limit = format!("groups are built for degrees 1 to {MAX_DEGREE}, not for {degree}");
        return Err(Error::Input(limit));
    }
    if order.is_some_and(|order| order == 0 || !order.is_multiple_of(degree as u128)) {
        return Ok(Vec::new());
    }
    if degree == 1 {
        let trivial = SolvableGroup { generators: vec![vec![0]], order: 1 };
        return Ok(order.is_none_or(|order| order == 1).then_some(trivial).into_iter().collect());
    }
    let (salt, shuffle) = choices(degree, seed);
    GroupSearch { degree, later_points: 0, order, salt, watch }.run(&shuffle, sieve)
}

/// The same for all solvable subgroups of the symmetric group, transitive or not. The trivial one
/// is the first.
pub fn solvable_subgroups(
    degree: usize,
    order: Option<u128>,
    seed: Option<u64>,
    watch: &Watch,
) -> Result<Vec<SolvableGroup>> {
    if !(1..=MAX_SUBGROUP_DEGREE).contains(&degree) {
        return Err(Error::input(format!(
            "intransitive groups are built for degrees 1 to {MAX_SUBGROUP_DEGREE}, not for {degree}"
        )));
    }
    let (salt, shuffle) = choices(degree, seed);
    SubgroupSearch { degree, order, salt, shuffle, watch }.run()
}

/// The salt of a search, and the renaming of its points.
fn choices(degree: usize, seed: Option<u64>) -> (u64, Perm) {
    let Some(seed) = seed else { return (0, Perm::IDENTITY) };
    let salt = seed ^ 0x5eed_5eed_5eed_5eed;
    let (mut rng, mut points) = (SplitMix::new(salt), (0..degree).collect_vec());
    (salt, Perm::from_fn(degree, |_| points.swap_remove(rng.below(points.len()))))
}

/// The normaliser in the symmetric group of a solvable group on at most 64 points, which has at
/// least one generator. An intransitive group is refused if the search is too long.
pub fn normaliser(generators: &[Vec<Point>]) -> Result<Normaliser> {
    let (canonical, order, orbits) = examine(generators)?;
    let degree = generators[0].len();
    let is_fixed = |&x: &Point| generators.iter().all(|g| g[usize::from(x)] == x);
    let fixed = points(degree).filter(is_fixed).collect_vec();
    let order = canonical.index * order;

    let others = match &orbits[..] {
        [only] if fixed.is_empty() => {
            canonical.normalising.iter().map(|&g| only.inverses[g.image(0)] * g).collect()
        }
        _ => fewer_generators(generators, canonical.normalising, &order),
    };
    // A transposition and a cycle generate the symmetric group of the fixed points.
    let cycle = |length: usize| {
        let mut cycle = Perm::IDENTITY;
        (0..length).for_each(|i| cycle.set_image(fixed[i].into(), fixed[(i + 1) % length].into()));
        cycle
    };
    let lengths = [2, fixed.len()].into_iter().dedup().filter(|n| (2..=fixed.len()).contains(n));
    let others = others.into_iter().chain(lengths.map(cycle)).map(|g| g.images(degree).collect());
    Ok(Normaliser {
        generators: generators.iter().cloned().chain(others).collect(),
        order: order * factorial(fixed.len()),
    })
}

/// Random products of `others` that do as they do, if fewer of them suffice: with the `given`
/// permutations they generate a group of this order.
fn fewer_generators(given: &[Vec<Point>], others: Vec<Perm>, order: &BigUint) -> Vec<Perm> {
    if others.len() <= 2 {
        return others;
    }
    let (mut chain, mut rng, mut fewer) =
        (StabiliserChain::default(), SplitMix::new(0), Vec::new());
    given.iter().for_each(|g| _ = chain.include(g));
    while chain.order() < *order {
        let factors = (0..4 * others.len() + rng.below(2)).map(|_| others[rng.below(others.len())]);
        let product = factors.fold(Perm::IDENTITY, |product, factor| product * factor);
        fewer.extend(
            chain.include(&product.images(given[0].len()).collect_vec()).then_some(product),
        );
    }
    std::cmp::min_by_key(others, fewer, Vec::len)
}

/// What tells a solvable group from all others of its degree but its conjugates.
pub fn conjugacy_key(generators: &[Vec<Point>]) -> Result<ConjugacyKey> {
    Ok(examine(generators)?.0.key)
}

/// The canonical conjugate, the order and the block systems of a group that is yet to be checked.
fn examine(generators: &[Vec<Point>]) -> Result<(CanonicalGroup, u128, Vec<BlockSystems>)> {
    let degree = generators.first().map_or(1, Vec::len);
    check_permutations(degree, generators)?;
    let generators = generators.iter().map(|images| Perm::new(images)).collect_vec();
    let pcgs = Pcgs::of(&generators).ok_or_else(|| Error::input("the group is not solvable"))?;
    let (order, orbits) = (pcgs.order(), BlockSystems::of_each_orbit(degree, &generators));
    Ok((canonical_group(&generators, pcgs.terms, &orbits)?, order, orbits))
}

/// Fails unless these are permutations of `degree` points, and those are not too many.
pub fn check_permutations(degree: usize, generators: &[Vec<Point>]) -> Result<()> {
    if !(1..=MAX_POINTS).contains(&degree) {
        return Err(Error::input(format!(
            "a group must have 1 to {MAX_POINTS} points, not {degree}"
        )));
    }
    let is_permutation = |images: &Vec<Point>| permutation::is_permutation(images, degree);
    if let Some(index) = generators.iter().position(|images| !is_permutation(images)) {
        let number = index + 1;
        return Err(Error::input(format!(
            "generator {number} is not a permutation of {degree} points"
        )));
    }
    Ok(())
}
