//! All solutions whose permutation group is one given group G, listed or counted.
//!
//! They are the pairs of an invariant lattice L ⊂ Z^X and a bijective cocycle π: G → Z^X/L, where σ_x
//! is the element with π(σ_x) = e_x. Each prime is searched alone, and neither the group nor a module
//! is ever listed. docs/sizes.md has the proofs.
//!
//! | Step | Files |
//! |---|---|
//! | A polycyclic sequence through a Sylow system, and the normaliser | `sylow`, `given` |
//! | At one prime: the relations, and the simple modules | `local`, `relations`, `module`, `meataxe` |
//! | Down the lattices that have a cocycle onto their quotient | `descent`, `excluded`, `characters`, `lifter`, `onto_count` |
//! | For a transitive 2-group: where that search starts, if at all | `block_action`, `bits` |
//! | To list: the classes, and the orbits of the normaliser on them | `list`, `onto`, `orbits`, `action` |
//! | To count: Burnside's lemma | `count`, `conjugacy`, `redundant` |
//!
//! The live lattices are found for one prime after another, and a prime without any ends the search.

mod action;
mod bits;
mod block_action;
mod characters;
mod conjugacy;
mod count;
mod descent;
mod excluded;
mod given;
mod lifter;
mod list;
mod local;
mod meataxe;
mod module;
mod onto;
mod onto_count;
mod orbits;
mod redundant;
mod relations;
mod sequence;
mod sylow;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod whole_orders;

use super::groups;
use crate::algebra::{Point, stabiliser_chain};
use crate::mutex::{into_inner, lock};
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::{Error, Result, Watch};
pub use block_action::{BlockActions, sieve_over};
use given::{FindNormaliser, GivenGroup};
use itertools::Itertools;
use list::{Totals, list};
use num_bigint::BigUint;
use std::collections::BTreeMap;
use std::sync::Mutex;

/// The most points that a group may have.
pub const MAX_DEGREE: usize = 64;

/// What the search on one group found.
#[derive(Debug)]
pub struct OnGroup {
    pub order: BigUint,
    /// A group that is not solvable has no solutions.
    pub is_solvable: bool,
    /// The number of all solutions on these points with this very group, isomorphic or not. Both sides
    /// of the mass formula, Σ |A|/|A^G| and Σ |N(G)|/|Aut X|, were found to have this value.
    #[cfg_attr(not(test), expect(dead_code, reason = "the tests hold it against brute force"))]
    pub labelled: BigUint,
}

/// Gives `visit` each class of solutions whose permutation group is the one with these
/// generators: once, from any thread and in any order. The mass formula is checked after the last of them.
///
/// With `actions`, the 2-groups that act alike on blocks share most of their search.
pub fn visit_solutions_on(
    degree: usize,
    generators: &[Vec<Point>],
    actions: Option<&BlockActions>,
    watch: &Watch,
    visit: impl Fn(Canonical) -> Result<()> + Sync,
) -> Result<OnGroup> {
    let normaliser = &|| groups::normaliser(generators);
    visit_with_mass_formula(degree, generators, normaliser, actions, watch, &visit)
}

/// What the group and the lattice decide about a solution.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LatticeInvariants {
    /// The orders of the cyclic factors of A, as ascending prime powers.
    pub additive_type: Vec<u64>,
    /// The order of the kernel of G on A.
    pub socle_order: u128,
    /// Whether two points have the same image in A.
    pub is_retractable: bool,
}

/// The numbers of solutions on one group.
#[derive(Debug, PartialEq, Eq)]
pub struct CountOnGroup {
    pub order: BigUint,
    /// A group that is not solvable has no solutions.
    pub is_solvable: bool,
    /// The numbers of isomorphism classes, by ascending invariants. None is 0.
    pub counts: Vec<(LatticeInvariants, u128)>,
}

/// Calls a function for the narrowest vectors that hold the degree.
macro_rules! at_width {
    ($degree:expr, $function:ident $arguments:tt) => {
        match $degree {
            ..=16 => $function::<16> $arguments,
            17..=32 => $function::<32> $arguments,
            _ => $function::<MAX_DEGREE> $arguments,
        }
    };
}

/// Counts the classes of solutions whose permutation group is the one with these generators.
pub fn count_solutions_on(
    degree: usize,
    generators: &[Vec<Point>],
    actions: Option<&BlockActions>,
    watch: &Watch,
) -> Result<CountOnGroup> {
    let normaliser = &|| groups::normaliser(generators);
    match at_width!(degree, count_by_burnside(degree, generators, normaliser, actions, watch))? {
        Some(count) => Ok(count),
        None => count_by_listing(degree, generators, watch),
    }
}

/// `None` if the group is not solvable, or its normaliser is too large.
fn count_by_burnside<const W: usize>(
    degree: usize,
    generators: &[Vec<Point>],
    normaliser: FindNormaliser,
    actions: Option<&BlockActions>,
    watch: &Watch,
) -> Result<Option<CountOnGroup>> {
    let Some(given) = GivenGroup::<W>::new(degree, generators, normaliser, actions) else {
        return Ok(None);
    };
    let order = given.group.pcgs.order::<u128>().into();
    Ok(count::count(&given, watch)?.map(|counts| CountOnGroup { order, is_solvable: true, counts }))
}

/// The same numbers, from the table of each solution.
fn count_by_listing(
    degree: usize,
    generators: &[Vec<Point>],
    watch: &Watch,
) -> Result<CountOnGroup> {
    let order = stabiliser_chain::group_order(generators.iter().map(Vec::as_slice));
    let counts = Mutex::new(BTreeMap::new());
    let found =
        visit_solutions_on(degree, generators, None, watch, |Canonical { form, .. }| {
            let invariants = LatticeInvariants {
                additive_type: form
                    .additive_type(&order)
                    .iter()
                    .map(|&q| q as u64)
                    .sorted()
                    .collect(),
                socle_order: form.socle_order(&order).try_into().expect("the group is solvable"),
                is_retractable: form.distinct_rows().count() < degree,
            };
            *lock(&counts).entry(invariants).or_insert(0) += 1;
            Ok(())
        })?;
    let counts = into_inner(counts).into_iter().collect();
    Ok(CountOnGroup { order, is_solvable: found.is_solvable, counts })
}

/// Visits one solution from each orbit of the normaliser, and checks the mass formula.
fn visit_with_mass_formula(
    degree: usize,
    generators: &[Vec<Point>],
    normaliser: FindNormaliser,
    actions: Option<&BlockActions>,
    watch: &Watch,
    visit: &(dyn Fn(Canonical) -> Result<()> + Sync),
) -> Result<OnGroup> {
    let mass = Mutex::new(BigUint::ZERO);
    let count_and_visit = |solution: Solution, normaliser_order: &BigUint| {
        let canonical = Canonical::of(&solution);
        let copies = normaliser_order / canonical.automorphism_count();
        *lock(&mass) += copies;
        visit(canonical)
    };
    let found =
        at_width!(degree, list(degree, generators, normaliser, actions, &count_and_visit, watch))?;
    let Some(Totals { order, labelled }) = found else {
        let order = stabiliser_chain::group_order(generators.iter().map(Vec::as_slice));
        return Ok(OnGroup { order, is_solvable: false, labelled: BigUint::ZERO });
    };
    let mass = into_inner(mass);
    if mass != labelled {
        return Err(Error::Contradiction(format!(
            "the mass formula fails on a group of degree {degree} and order {order}: its cocycles \
             give {labelled} labelled solutions, and its isomorphism classes {mass}"
        )));
    }
    Ok(OnGroup { order: order.into(), is_solvable: true, labelled })
}
