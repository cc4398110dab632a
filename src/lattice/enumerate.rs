//! From a solvable transitive group to the tables of its solutions.
//!
//! The live lattices are found for one prime after another, and a prime without any ends the search.
//! Then one choice of a lattice and a class for each prime is taken from each orbit of the normaliser.
//! Only those get a table, which costs one product of permutations for each prime and distinct row,
//! once each class has been inverted.

use super::descent::live_lattices;
use super::local::Local;
use super::onto::{least_twins, preimages};
use super::orbits::{LatticeChoice, class_choices, digits, lattice_choices, modulo_group};
use super::parts::PrimeParts;
use super::sylow::Polycyclic;
use crate::algebra::Point;
use crate::algebra::small::Small;
use crate::solution::Solution;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use rayon::prelude::*;
use std::cell::OnceCell;

/// Fewer tables than this are not worth handing to another thread.
const TABLES_IN_A_TASK: usize = 64;

/// What a search is given besides its group.
pub struct Callbacks<'a> {
    /// Gives permutations that normalise the group. It is called at most once, before `visit`.
    pub symmetries: &'a dyn Fn() -> Result<Vec<Vec<Point>>>,
    /// Receives one solution from each orbit of those permutations, on any thread.
    pub visit: &'a (dyn Fn(Solution) -> Result<()> + Sync),
    /// Can cancel the search.
    pub watch: &'a Watch,
}

/// What a search counts besides its solutions.
pub struct Totals {
    /// The order of the group.
    pub order: u128,
    /// The number of all solutions on these points with this very group: Σ |A|/|A^G|.
    pub labelled: BigUint,
}

/// Searches a transitive group of degree at most `W`. `None` if it is not solvable.
pub fn enumerate<const W: usize>(
    degree: usize,
    generators: &[Vec<Point>],
    callbacks: &Callbacks,
) -> Result<Option<Totals>> {
    let &Callbacks { visit, watch, .. } = callbacks;
    let generators: Vec<Small<W>> = generators.iter().map(|images| Small::new(images)).collect();
    let Some(group) = Polycyclic::new(degree, &generators) else { return Ok(None) };
    let order = group.order();
    let known = OnceCell::new();
    let symmetries = || -> Result<&[Small<W>]> {
        if let Some(known) = known.get() {
            return Ok(Vec::as_slice(known));
        }
        let all = (callbacks.symmetries)()?;
        Ok(known.get_or_init(|| modulo_group(&group.sieve, all.iter().map(|h| Small::new(h)))))
    };

    // The prime with the least exponent is the cheapest, and most groups fail there.
    let exponents = group.primes.iter().copied().counts();
    let primes = exponents.into_iter().sorted_by_key(|&(p, exponent)| (exponent, usize::MAX - p));
    let locals = primes.map(|(p, _)| (p, OnceCell::new())).collect_vec();
    let mut found = Vec::new();
    for (prime, local) in &locals {
        let local = local.get_or_init(|| Local::new(&group, &generators, *prime));
        let lattices = live_lattices(local, &symmetries, watch)?;
        if lattices.is_empty() {
            return Ok(Some(Totals { order, labelled: BigUint::ZERO }));
        }
        found.push((local, lattices));
    }

    let symmetries = symmetries()?;
    let all_parts = |(local, lattices)| PrimeParts::new(local, lattices, symmetries, watch);
    let primes: Vec<_> = found.into_iter().rev().map(all_parts).try_collect()?;
    let choices = lattice_choices(&group.sieve, &primes, symmetries, watch)?;
    choices
        .par_iter()
        .try_for_each(|choice| visit_lattice(degree, &primes, choice, visit, watch))?;
    Ok(Some(Totals { order, labelled: primes.iter().map(|prime| &prime.labelled).product() }))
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
    let twins = flags.clone().map(|flag| least_twins(degree, flag)).collect_vec();
    let equal_rows = least_twins(degree, flags.flatten());
    choices.par_chunks(TABLES_IN_A_TASK).try_for_each(|choices| {
        // Neighbouring choices often share a class, so each prime keeps its latest.
        let mut latest = vec![(usize::MAX, Vec::new()); primes.len()];
        for &choice in choices {
            watch.check()?;
            for (prime, class) in digits(choice, &counts).into_iter().enumerate() {
                if latest[prime].0 != class {
                    let part = parts[prime];
                    let found = preimages(
                        primes[prime].local,
                        &part.cohomology,
                        &twins[prime],
                        part.classes[class],
                    );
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
    primes: impl Iterator<Item = &'a [Small<W>]> + Clone,
) -> Solution {
    let degree = equal_rows.len();
    Solution::from_keyed_rows(equal_rows.iter().copied(), degree, |x, out| {
        let mut primes = primes.clone();
        let first = primes.next().map_or(Small::IDENTITY, |preimages| preimages[x]);
        let sigma = primes.fold(first, |g, preimages| g * preimages[g.preimage(x)]);
        out.extend(sigma.images()[..degree].iter().map(|&image| Point::from(image)));
    })
}
