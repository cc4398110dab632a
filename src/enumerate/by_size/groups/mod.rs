//! The solvable transitive groups of a degree, and their normalisers. Nothing here knows of solutions.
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
mod submodules;
#[cfg(test)]
mod tests;
mod wreath;

use crate::algebra::pcgs::Pcgs;
use crate::algebra::{Point, permutation};
use crate::{Error, Result, Watch};
use blocks::BlockSystems;
pub use canonical::ConjugacyKey;
use canonical::{CanonicalGroup, canonical_group};
use itertools::Itertools;
use rng::SplitMix;
use search::GroupSearch;

/// The most points of a group whose normaliser can be found. A set of points is a `u64`.
const MAX_POINTS: usize = 64;

type Perm = permutation::Perm<MAX_POINTS>;

/// The greatest degree whose groups can be built.
pub const MAX_DEGREE: usize = 47;

/// A solvable transitive group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TransitiveGroup {
    /// A few generators, at least one, as lists of images.
    pub generators: Vec<Vec<Point>>,
    pub order: u128,
}

/// The normaliser of a group in the symmetric group.
#[derive(Clone, Debug)]
pub struct Normaliser {
    /// The generators of the group as they were given, and then others that fix the point 0.
    pub generators: Vec<Vec<Point>>,
    pub order: u128,
}

/// Exactly one group from each conjugacy class of solvable transitive groups of a degree, or from
/// each such class of one order.
///
/// The sequence depends only on the arguments. A seed gives the same classes through other block
/// systems and other vectors, on shuffled points.
pub fn solvable_groups(
    degree: usize,
    order: Option<u128>,
    seed: Option<u64>,
    watch: &Watch,
) -> Result<Vec<TransitiveGroup>> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        let limit = format!("groups are built for degrees 1 to {MAX_DEGREE}, not for {degree}");
        return Err(Error::Input(limit));
    }
    if order.is_some_and(|order| order == 0 || !order.is_multiple_of(degree as u128)) {
        return Ok(Vec::new());
    }
    if degree == 1 {
        let trivial = TransitiveGroup { generators: vec![vec![0]], order: 1 };
        return Ok(order.is_none_or(|order| order == 1).then_some(trivial).into_iter().collect());
    }
    let salt = seed.map_or(0, |seed| seed ^ 0x5eed_5eed_5eed_5eed);
    let mut shuffle = Perm::IDENTITY;
    if seed.is_some() {
        let mut rng = SplitMix::new(salt);
        let mut points = (0..degree).collect_vec();
        shuffle = Perm::from_fn(degree, |_| points.swap_remove(rng.below(points.len())));
    }
    GroupSearch { degree, order, salt, watch }.run(&shuffle)
}

/// The normaliser in the symmetric group of a solvable transitive group on at most 64 points.
pub fn normaliser(generators: &[Vec<Point>]) -> Result<Normaliser> {
    let (canonical, order) = examine(generators)?;
    let others =
        canonical.normalising.iter().map(|element| element.images(generators[0].len()).collect());
    let generators = generators.iter().cloned().chain(others).collect();
    Ok(Normaliser { generators, order: order * canonical.index })
}

/// What tells a solvable transitive group from all others of its degree but its conjugates.
pub fn conjugacy_key(generators: &[Vec<Point>]) -> Result<ConjugacyKey> {
    Ok(examine(generators)?.0.key)
}

/// The canonical conjugate and the order of a group that is yet to be checked.
fn examine(generators: &[Vec<Point>]) -> Result<(CanonicalGroup, u128)> {
    let degree = generators.first().map_or(1, Vec::len);
    check_transitive(degree, generators)?;
    let generators = generators.iter().map(|images| Perm::new(images)).collect_vec();
    let systems = BlockSystems::new(degree, &generators).expect("the group is transitive");
    let pcgs = Pcgs::of(&generators).ok_or_else(|| Error::input("the group is not solvable"))?;
    let order = pcgs.order();
    Ok((canonical_group(&generators, pcgs.terms, &systems)?, order))
}

/// Fails unless these are permutations of `degree` points that generate a transitive group.
pub fn check_transitive(degree: usize, generators: &[Vec<Point>]) -> Result<()> {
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
    let orbits = permutation::orbits(degree, generators.iter().map(Vec::as_slice));
    let name = |orbit: &[Point]| orbit.iter().sorted_unstable().map(|point| point + 1).join(", ");
    match &orbits[..] {
        [first, second, ..] => Err(Error::input(format!(
            "the group is not transitive on the points 1 to {degree}: {{{}}} and {{{}}} are orbits",
            name(first),
            name(second)
        ))),
        _ => Ok(()),
    }
}
