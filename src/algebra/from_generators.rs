//! What the generators of a permutation group tell of it: whether it is abelian, nilpotent or dihedral,
//! and its derived series. No element is listed.

use super::Point;
use super::integers::factorise;
use super::permutation::{self, commutator, commute, compose, conjugate, is_identity};
use super::stabiliser_chain::{StabiliserChain, group_order};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

pub fn all_commute(generators: &[Vec<Point>]) -> bool {
    generators.iter().array_combinations().all(|[g, h]| commute(g, h))
}

/// The exponent of the group that these permutations generate, if it is abelian.
pub fn abelian_exponent(generators: &[Vec<Point>]) -> Option<BigUint> {
    let lcm = |so_far: BigUint, g: &Vec<Point>| so_far.lcm(&permutation::order(g));
    all_commute(generators).then(|| generators.iter().fold(BigUint::one(), lcm))
}

/// A group is nilpotent exactly if the p-parts of its generators generate a p-group for each prime
/// p, and those for different primes commute.
pub fn generate_nilpotent_group(generators: &[Vec<Point>]) -> bool {
    let lengths = generators.iter().flat_map(|g| permutation::cycle_lengths(g)).unique();
    let primes = lengths.flat_map(factorise).map(|(p, _)| p).unique();
    let parts_at = |p: usize| generators.iter().map(|g| prime_part(g, p)).collect_vec();
    let parts = primes.map(|p| (p, parts_at(p))).collect_vec();
    let commute_across = |[(_, ours), (_, theirs)]: [&(usize, Vec<Vec<Point>>); 2]| {
        ours.iter().cartesian_product(theirs).all(|(g, h)| commute(g, h))
    };
    // The order of a group divides a power of p exactly if it divides p^(its number of bits).
    let is_p_group = |(p, part): &(usize, Vec<Vec<Point>>)| {
        let order = group_order(part.iter().map(Vec::as_slice));
        BigUint::from(*p).pow(order.bits() as u32).is_multiple_of(&order)
    };
    all_commute(generators)
        || (parts.iter().array_combinations().all(commute_across) && parts.iter().all(is_p_group))
}

/// Whether these permutations, which generate a group of this order, generate a dihedral one.
///
/// In a non-abelian dihedral group the reflections are the involutions outside the centre. With one
/// reflection t, each generator g gives a rotation, g or tg, and those generate all rotations.
pub fn generate_dihedral_group(generators: &[Vec<Point>], order: &BigUint) -> bool {
    let squares_to_one = |g: &[Point]| is_identity(&compose(g, g));
    let is_reflection =
        |g: &[Point]| squares_to_one(g) && !generators.iter().all(|h| commute(g, h));
    let Some(t) = generators.iter().find(|g| is_reflection(g)) else {
        return matches!(u8::try_from(order), Ok(2 | 4))
            && generators.iter().all(|g| squares_to_one(g));
    };
    let rotation = |g: &Vec<Point>| if is_reflection(g) { compose(t, g) } else { g.clone() };
    let rotations = generators.iter().map(rotation).collect_vec();
    abelian_exponent(&rotations).is_some_and(|exponent| exponent * 2u8 == *order)
        && rotations.iter().all(|g| squares_to_one(&compose(t, g)))
}

/// A generator of the Sylow p-subgroup of ⟨g⟩.
fn prime_part(g: &[Point], p: usize) -> Vec<Point> {
    let mut exponent = permutation::order(g);
    while exponent.is_multiple_of(&p.into()) {
        exponent /= p;
    }
    permutation::power(g, &exponent)
}

/// Generators of G, G′, G″, … for as long as these are not trivial. G must be solvable.
pub fn derived_series(mut generators: Vec<Vec<Point>>) -> impl Iterator<Item = Vec<Vec<Point>>> {
    generators.retain(|g| !is_identity(g));
    std::iter::successors(Some(generators), |group| Some(derived_subgroup(group)))
        .take_while(|group| !group.is_empty())
}

/// The normal closure of the commutators of the generators.
fn derived_subgroup(generators: &[Vec<Point>]) -> Vec<Vec<Point>> {
    let mut chain = StabiliserChain::default();
    let commutators = generators.iter().array_combinations().map(|[g, h]| commutator(g, h));
    let mut found = commutators.filter(|commutator| chain.include(commutator)).collect_vec();
    let mut next = 0;
    while let Some(element) = found.get(next).cloned() {
        let conjugates = generators.iter().map(|g| conjugate(&element, g));
        found.extend(conjugates.filter(|conjugate| chain.include(conjugate)));
        next += 1;
    }
    found
}
