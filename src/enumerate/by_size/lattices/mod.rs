//! All indecomposable solutions whose permutation group is one given transitive group G.
//!
//! They are the pairs of an invariant lattice L ⊂ Z^X and a bijective cocycle π: G → Z^X/L, where σ_x
//! is the element with π(σ_x) = e_x. Each prime is searched alone, and neither the group nor a module
//! is ever listed. docs/sizes.md has the proofs.
//!
//! | Step | Files |
//! |---|---|
//! | A polycyclic sequence through a Sylow system | `sylow` |
//! | At one prime: the relations, and the simple modules | `local`, `relations`, `module`, `meataxe` |
//! | Down the lattices that have a cocycle onto their quotient | `descent`, `characters`, `lifter`, `onto` |
//! | The orbits of the normaliser | `orbits`, `action` |
//!
//! The live lattices are found for one prime after another, and a prime without any ends the search.
//! Then one choice of a lattice and a class for each prime is taken from each orbit of the normaliser.
//! Only those get a table, which costs one product of permutations for each prime and distinct row,
//! once each class has been inverted.

mod action;
mod characters;
mod descent;
mod lifter;
mod local;
mod meataxe;
mod module;
mod onto;
mod orbits;
mod relations;
mod sylow;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod whole_orders;

use super::groups;
use crate::algebra::permutation::Perm;
use crate::algebra::{Point, parallel, stabiliser_chain};
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::{Error, Result, Watch};
use descent::live_lattices;
use itertools::Itertools;
use local::GroupAtPrime;
use num_bigint::BigUint;
use onto::{least_equal_points, preimages};
use orbits::{
    LatticeChoice, PrimePart, PrimeParts, class_choices, digits, lattice_choices, modulo_group,
};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::sync::{Mutex, OnceLock, PoisonError};
use sylow::SolvableGroup;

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
pub fn visit_solutions_on(
    degree: usize,
    generators: &[Vec<Point>],
    watch: &Watch,
    visit: impl Fn(Canonical) -> Result<()> + Sync,
) -> Result<OnGroup> {
    visit_with_mass_formula(degree, generators, &|| groups::normaliser(generators), watch, &visit)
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

/// Counts the classes of solutions whose permutation group is the one with these generators.
#[allow(dead_code)]
pub fn count_solutions_on(
    degree: usize,
    generators: &[Vec<Point>],
    watch: &Watch,
) -> Result<CountOnGroup> {
    let order = stabiliser_chain::group_order(generators.iter().map(Vec::as_slice));
    let counts = Mutex::new(std::collections::BTreeMap::new());
    let found = visit_solutions_on(degree, generators, watch, |Canonical { form, .. }| {
        let invariants = LatticeInvariants {
            additive_type: form.additive_type(&order).iter().map(|&q| q as u64).sorted().collect(),
            socle_order: form.socle_order(&order).try_into().expect("the group is solvable"),
            is_retractable: form.distinct_rows().count() < degree,
        };
        *counts.lock().unwrap_or_else(PoisonError::into_inner).entry(invariants).or_insert(0) += 1;
        Ok(())
    })?;
    let counts = counts.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().collect();
    Ok(CountOnGroup { order, is_solvable: found.is_solvable, counts })
}

/// Visits one solution from each orbit of the normaliser, and checks the mass formula.
fn visit_with_mass_formula(
    degree: usize,
    generators: &[Vec<Point>],
    normaliser: &dyn Fn() -> Result<groups::Normaliser>,
    watch: &Watch,
    visit: &(dyn Fn(Canonical) -> Result<()> + Sync),
) -> Result<OnGroup> {
    let normaliser_order = OnceLock::new();
    let symmetries = || {
        let normaliser = normaliser()?;
        normaliser_order.get_or_init(|| BigUint::from(normaliser.order));
        Ok(normaliser.generators)
    };
    let mass = Mutex::new(BigUint::ZERO);
    let count_and_visit = |solution: Solution| {
        let canonical = Canonical::of(&solution);
        let order = normaliser_order.get().expect("the normaliser comes before any solution");
        let copies = order / canonical.automorphism_count();
        *mass.lock().unwrap_or_else(PoisonError::into_inner) += copies;
        visit(canonical)
    };
    let callbacks = Callbacks { symmetries: &symmetries, visit: &count_and_visit, watch };
    let Some(Totals { order, labelled }) = search(degree, generators, &callbacks)? else {
        let order = stabiliser_chain::group_order(generators.iter().map(Vec::as_slice));
        return Ok(OnGroup { order, is_solvable: false, labelled: BigUint::ZERO });
    };
    let mass = mass.into_inner().unwrap_or_else(PoisonError::into_inner);
    if mass != labelled {
        return Err(Error::Contradiction(format!(
            "the mass formula fails on a group of degree {degree} and order {order}: its cocycles \
             give {labelled} labelled solutions, and its isomorphism classes {mass}"
        )));
    }
    Ok(OnGroup { order: order.into(), is_solvable: true, labelled })
}

/// Searches with the narrowest vectors that hold the degree.
fn search(degree: usize, generators: &[Vec<Point>], with: &Callbacks) -> Result<Option<Totals>> {
    match degree {
        ..=16 => enumerate::<16>(degree, generators, with),
        17..=32 => enumerate::<32>(degree, generators, with),
        _ => enumerate::<MAX_DEGREE>(degree, generators, with),
    }
}

/// Fewer tables than this are not worth handing to another thread.
const TABLES_IN_A_TASK: usize = 64;

/// What a search is given besides its group.
struct Callbacks<'a> {
    /// Gives permutations that normalise the group. It is called at most once, before `visit`.
    symmetries: &'a dyn Fn() -> Result<Vec<Vec<Point>>>,
    /// Receives one solution from each orbit of those permutations, on any thread.
    visit: &'a (dyn Fn(Solution) -> Result<()> + Sync),
    watch: &'a Watch,
}

/// What a search counts besides its solutions.
struct Totals {
    order: u128,
    /// The number of all solutions on these points with this very group: Σ |A|/|A^G|.
    labelled: BigUint,
}

/// Searches a transitive group of degree at most `W`. `None` if it is not solvable.
fn enumerate<const W: usize>(
    degree: usize,
    generators: &[Vec<Point>],
    callbacks: &Callbacks,
) -> Result<Option<Totals>> {
    let &Callbacks { visit, watch, .. } = callbacks;
    let generators: Vec<Perm<W>> = generators.iter().map(|images| Perm::new(images)).collect();
    let Some(group) = SolvableGroup::new(degree, &generators) else { return Ok(None) };
    let order = group.pcgs.order();
    let known = OnceCell::new();
    let symmetries = || -> Result<&[Perm<W>]> {
        if let Some(known) = known.get() {
            return Ok(Vec::as_slice(known));
        }
        let all = (callbacks.symmetries)()?;
        Ok(known.get_or_init(|| modulo_group(&group.chain, all.iter().map(|h| Perm::new(h)))))
    };

    let primes = primes_by_exponent(&group.pcgs.relative_orders);
    let locals = primes.into_iter().map(|p| (p, OnceCell::new())).collect_vec();
    let mut found = Vec::new();
    for (prime, local) in &locals {
        let local = local.get_or_init(|| GroupAtPrime::new(&group, &generators, *prime));
        let lattices = live_lattices(local, &symmetries, watch)?;
        if lattices.is_empty() {
            return Ok(Some(Totals { order, labelled: BigUint::ZERO }));
        }
        found.push((local, lattices));
    }

    let symmetries = symmetries()?;
    let all_parts = |(local, lattices)| PrimeParts::new(local, lattices, symmetries, watch);
    let primes: Vec<_> = found.into_iter().rev().map(all_parts).try_collect()?;
    let choices = lattice_choices(&group.chain, &primes, symmetries, watch)?;
    parallel::try_for_each(choices.len(), &|index| {
        visit_lattice(degree, &primes, &choices[index], visit, watch)
    })?;
    Ok(Some(Totals { order, labelled: primes.iter().map(|prime| &prime.labelled).product() }))
}

/// The prime with the least exponent comes first, as it is the cheapest and most groups fail there.
fn primes_by_exponent(relative_orders: &[u16]) -> Vec<usize> {
    let mut primes = Vec::new();
    for &p in relative_orders {
        primes.push((relative_orders.iter().filter(|&&q| q == p).count(), Reverse(p)));
    }
    primes.sort_unstable();
    primes.into_iter().dedup().map(|(_, Reverse(p))| p.into()).collect()
}

/// Visits the solutions with one lattice, up to its stabiliser.
fn visit_lattice<const W: usize>(
    degree: usize,
    primes: &[PrimeParts<W>],
    choice: &LatticeChoice<W>,
    visit: &(dyn Fn(Solution) -> Result<()> + Sync),
    watch: &Watch,
) -> Result<()> {
    let parts =
        primes.iter().zip(&choice.lattices).map(|(prime, &lattice)| prime.part(lattice, watch));
    let parts: Vec<_> = parts.try_collect()?;
    let counts = parts.iter().map(|part| part.classes.len()).collect_vec();
    let choices = class_choices(primes, &parts, &choice.stabiliser, watch)?;
    let flags = parts.iter().map(|part| part.cohomology.flag.iter());
    let equal_points = flags.clone().map(|flag| least_equal_points(degree, flag)).collect_vec();
    let equal_rows = least_equal_points(degree, flags.flatten());
    parallel::try_for_each(choices.len().div_ceil(TABLES_IN_A_TASK), &|task| {
        // Neighbouring choices often share a class, so each prime keeps its latest.
        let mut latest = vec![(usize::MAX, Vec::new()); primes.len()];
        for &choice in choices[task * TABLES_IN_A_TASK..].iter().take(TABLES_IN_A_TASK) {
            watch.check()?;
            for (prime, class) in digits(choice, &counts).into_iter().enumerate() {
                if latest[prime].0 != class {
                    let (local, PrimePart { cohomology, classes }) =
                        (primes[prime].local, parts[prime]);
                    let found = preimages(local, cohomology, &equal_points[prime], classes[class]);
                    let problem = || Error::Contradiction("a bijective cocycle is not onto".into());
                    latest[prime] = (class, found.ok_or_else(problem)?);
                }
            }
            visit(table(&equal_rows, latest.iter().map(|(_, preimages)| &preimages[..])))?;
        }
        Ok(())
    })
}

/// The solution, from the element s_p(x) of each Sylow subgroup with π_p(s_p(x)) = e_x.
///
/// The other parts of π vanish on that subgroup. So if g has the parts of π(σ_x) at some primes, and 0
/// at the others, then g · s_p(g⁻¹x) has the part at p as well. As π is bijective, σ_x = σ_y exactly
/// if e_x = e_y, and `equal_rows` has the least such y.
fn table<'a, const W: usize>(
    equal_rows: &[usize],
    primes: impl Iterator<Item = &'a [Perm<W>]> + Clone,
) -> Solution {
    let degree = equal_rows.len();
    Solution::from_keyed_rows(equal_rows.iter().copied(), degree, |x, out| {
        let mut primes = primes.clone();
        let first = primes.next().map_or(Perm::IDENTITY, |preimages| preimages[x]);
        let sigma = primes.fold(first, |g, preimages| g * preimages[g.preimage(x)]);
        out.extend(sigma.images(degree));
    })
}
