//! All indecomposable solutions whose permutation group is one given transitive group G.
//!
//! They are the pairs of an invariant lattice L ⊂ Z^X and a bijective cocycle π: G → Z^X/L, where σ_x
//! is the element with π(σ_x) = e_x. Each prime is searched alone, and neither the group nor a module
//! is ever listed. docs/sizes.md has the proofs.
//!
//! | Step | Files |
//! |---|---|
//! | A polycyclic sequence through a Sylow system | `polycyclic` |
//! | At one prime: the relations, and the simple modules | `local`, `relations`, `linear` |
//! | Down the lattices that have a cocycle onto their quotient | `descent`, `cohomology`, `lifter`, `obstructions`, `onto` |
//! | The orbits of the normaliser | `parts`, `action`, `orbits` |
//! | The tables | `enumerate` |

mod action;
mod characters;
mod cohomology;
mod descent;
mod enumerate;
mod lifter;
mod local;
mod meataxe;
mod module;
mod obstructions;
mod onto;
mod orbits;
mod parts;
mod relations;
mod sylow;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod whole_orders;

use crate::algebra::{Point, permutation, points, stabiliser_chain};
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::transitive;
use crate::{Error, Result, Watch};
use enumerate::{Callbacks, Totals, enumerate};
use itertools::Itertools;
use num_bigint::BigUint;
use std::sync::{Mutex, OnceLock, PoisonError};

/// The most points that a group may have.
pub const MAX_DEGREE: usize = 64;

/// What the search on one group found.
#[derive(Debug)]
pub struct OnGroup {
    /// The order of the group.
    pub order: BigUint,
    /// If it is not, that is why there are no solutions.
    pub is_solvable: bool,
    /// The number of all solutions on these points with this very group, isomorphic or not. Both sides
    /// of the mass formula, Σ |A|/|A^G| and Σ |N(G)|/|Aut X|, were found to have this value.
    #[cfg_attr(not(test), expect(dead_code, reason = "the tests hold it against brute force"))]
    pub labelled: BigUint,
    /// The number of isomorphism classes.
    #[cfg_attr(not(test), expect(dead_code, reason = "the census counts what it is given"))]
    pub solutions: u64,
}

/// Gives `visit` each class of solutions whose permutation group is the transitive group with these
/// generators: once, from any thread and in any order. The mass formula is checked after the last of them.
pub fn visit_solutions_on(
    degree: usize,
    generators: &[Vec<Point>],
    watch: &Watch,
    visit: impl Fn(Canonical) -> Result<()> + Sync,
) -> Result<OnGroup> {
    check_transitive(degree, generators)?;
    let normaliser = || match generators {
        [] => transitive::normaliser(&[points(degree).collect()]),
        _ => transitive::normaliser(generators),
    };
    weigh(degree, generators, &normaliser, watch, &visit)
}

/// Visits one solution from each orbit of the normaliser, and checks the mass formula.
fn weigh(
    degree: usize,
    generators: &[Vec<Point>],
    normaliser: &dyn Fn() -> Result<transitive::Normaliser>,
    watch: &Watch,
    visit: &(dyn Fn(Canonical) -> Result<()> + Sync),
) -> Result<OnGroup> {
    let normaliser_order = OnceLock::new();
    let symmetries = || {
        let normaliser = normaliser()?;
        normaliser_order.get_or_init(|| BigUint::from(normaliser.order));
        Ok(normaliser.generators)
    };
    let tally = Mutex::new((0, BigUint::ZERO));
    let count_and_visit = |solution: Solution| {
        let canonical = Canonical::of(&solution);
        let order = normaliser_order.get().expect("the normaliser comes before any solution");
        let copies = order / canonical.automorphism_count();
        let mut tally = tally.lock().unwrap_or_else(PoisonError::into_inner);
        tally.0 += 1;
        tally.1 += copies;
        drop(tally);
        visit(canonical)
    };
    let callbacks = Callbacks { symmetries: &symmetries, visit: &count_and_visit, watch };
    let Some(Totals { order, labelled }) = search(degree, generators, &callbacks)? else {
        let order = stabiliser_chain::group_order(generators.iter().map(Vec::as_slice));
        return Ok(OnGroup { order, is_solvable: false, labelled: BigUint::ZERO, solutions: 0 });
    };
    let (solutions, mass) = tally.into_inner().unwrap_or_else(PoisonError::into_inner);
    if mass != labelled {
        return Err(Error::Contradiction(format!(
            "the mass formula fails on a group of degree {degree} and order {order}: its cocycles \
             give {labelled} labelled solutions, and its isomorphism classes {mass}"
        )));
    }
    Ok(OnGroup { order: order.into(), is_solvable: true, labelled, solutions })
}

/// Searches with the narrowest vectors that hold the degree.
fn search(degree: usize, generators: &[Vec<Point>], with: &Callbacks) -> Result<Option<Totals>> {
    match degree {
        ..=16 => enumerate::<16>(degree, generators, with),
        17..=32 => enumerate::<32>(degree, generators, with),
        _ => enumerate::<MAX_DEGREE>(degree, generators, with),
    }
}

/// Fails unless these are permutations of `degree` points that generate a transitive group.
fn check_transitive(degree: usize, generators: &[Vec<Point>]) -> Result<()> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        return Err(Error::input(format!(
            "a group must have 1 to {MAX_DEGREE} points, not {degree}"
        )));
    }
    let is_permutation = |images: &Vec<Point>| {
        images.len() == degree
            && images.iter().all(|&image| usize::from(image) < degree)
            && permutation::collision(images).is_none()
    };
    if let Some(index) = generators.iter().position(|images| !is_permutation(images)) {
        let number = index + 1;
        return Err(Error::input(format!(
            "generator {number} is not a permutation of {degree} points"
        )));
    }
    let orbits = permutation::orbits(degree, generators.iter().map(Vec::as_slice));
    let name = |orbit: &[Point]| orbit.iter().sorted().map(|point| point + 1).join(", ");
    match &orbits[..] {
        [first, second, ..] => Err(Error::input(format!(
            "the group is not transitive on the points 1 to {degree}: {{{}}} and {{{}}} are orbits",
            name(first),
            name(second)
        ))),
        _ => Ok(()),
    }
}
