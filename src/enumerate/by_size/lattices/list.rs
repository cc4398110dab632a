//! The tables of the solutions on one group.
//!
//! One choice of a lattice and a class for each prime is taken from each orbit of the normaliser. Only those
//! get a table, which costs one product of permutations for each prime and distinct row, once each class has
//! been inverted.

use super::block_action::BlockActions;
use super::descent::Descent;
use super::given::{FindNormaliser, GivenGroup};
use super::onto::{least_equal_points, preimages};
use super::orbits::{LatticeChoice, PrimePart, PrimeParts, class_choices, digits, lattice_choices};
use crate::algebra::permutation::Perm;
use crate::algebra::{Point, parallel};
use crate::solution::Solution;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;

/// Fewer tables than this are not worth handing to another thread.
const TABLES_IN_A_TASK: usize = 64;

/// What a listing counts besides its solutions.
pub struct Totals {
    pub order: u128,
    /// The number of all solutions on these points with this very group: Σ |A|/|A^G|.
    pub labelled: BigUint,
}

/// Gives `visit`, on any thread, one solution from each orbit of the normaliser, and the order of that.
/// `None` if the group is not solvable.
pub fn list<const W: usize>(
    degree: usize,
    generators: &[Vec<Point>],
    normaliser: FindNormaliser,
    actions: Option<&BlockActions>,
    visit: &(dyn Fn(Solution, &BigUint) -> Result<()> + Sync),
    watch: &Watch,
) -> Result<Option<Totals>> {
    let Some(given) = GivenGroup::<W>::new(degree, generators, normaliser, actions) else {
        return Ok(None);
    };
    let order = given.group.pcgs.order();
    let nothing = Ok(Some(Totals { order, labelled: BigUint::ZERO }));
    let Some(locals) = given.at_live_primes(watch)? else { return nothing };
    let (symmetries, mut primes) = (&|| given.symmetries(), Vec::new());
    let starts = given.starts(watch)?;
    let starts = starts.as_deref();
    for local in locals.iter().rev() {
        let parts = PrimeParts::new(Descent { local, symmetries, orbits: None, starts, watch })?;
        if parts.count() == 0 {
            return nothing;
        }
        primes.push(parts);
    }
    let choices = lattice_choices(&given.group.chain, &primes, given.symmetries()?, watch)?;
    let normaliser_order = given.normaliser_order()?;
    parallel::try_for_each(choices.len(), &|index| {
        let visit = |solution| visit(solution, normaliser_order);
        visit_lattice(degree, &primes, &choices[index], &visit, watch)
    })?;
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
