//! The number of isomorphism classes of solutions on one group, by Burnside's lemma.
//!
//! The classes are the orbits of N/G on the choices of a lattice and a class of cocycles for each prime.
//! So their number is the mean, over h in N/G, of the product over the primes of the number of pairs of
//! a lattice and a class that h fixes. Each such number comes from a descent through the lattices that
//! ⟨G, h⟩ keeps. No solution is built, and no class is listed.

use super::LatticeInvariants;
use super::action::CocycleAction;
use super::characters::Characters;
use super::conjugacy::{RationalClass, factorial, rational_classes};
use super::descent::{Descent, LatticeOrbit};
use super::given::GivenGroup;
use super::local::GroupAtPrime;
use super::onto::least_equal_points;
use super::onto_count::too_many;
use super::redundant::PointOrbits;
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::parallel;
use crate::algebra::pcgs::Pcgs;
use crate::algebra::permutation::Perm;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// N/G is listed, apart from its action on the fixed points, only up to this order.
const MAX_COSETS: usize = 1 << 22;

/// For each point, the least one with the same image in A or in a part of A.
type EqualPoints<const W: usize> = [u8; W];

/// Numbers of pairs of a lattice and a class, by the additive type and the equal points.
type Tally<const W: usize> = FxHashMap<(Vec<u64>, EqualPoints<W>), u128>;

/// The numbers of classes of solutions. `None` if the normaliser is too large for this method.
pub fn count<const W: usize>(
    given: &GivenGroup<W>,
    watch: &Watch,
) -> Result<Option<Vec<(LatticeInvariants, u128)>>> {
    let group = &given.group;
    let Some(locals) = given.at_live_primes(watch)? else { return Ok(Some(Vec::new())) };
    // The last prime is not yet known to have a lattice.
    let mut unmoved = Vec::new();
    for local in locals.iter().rev() {
        let pairs = FixedPairs::new(local, None, &|| given.symmetries(), watch)?;
        if pairs.orbits.is_empty() {
            return Ok(Some(Vec::new()));
        }
        unmoved.push(pairs);
    }

    let is_fixed = |&point: &usize| given.generators.iter().all(|g| g.image(point) == point);
    let fixed = (0..group.degree).filter(is_fixed).collect_vec();
    let index = given.normaliser_order()? / group.pcgs.order::<u128>();
    if &index / factorial(fixed.len()) > MAX_COSETS.into() {
        return Ok(None);
    }
    let classes = rational_classes(&group.chain, given.symmetries()?, &fixed, watch)?;
    if classes.iter().map(|class| &class.size).sum::<BigUint>() != index {
        return Err(contradiction(given, "the conjugacy classes do not fill the normaliser"));
    }

    let socles = SocleOrders { given, known: Mutex::default() };
    let sums = Mutex::new(BTreeMap::<_, BigUint>::new());
    let add = |class: &RationalClass<W>, primes: &[FixedPairs<W>]| {
        let fixed = fixed_solutions(primes, &socles, watch)?;
        let mut sums = sums.lock().unwrap_or_else(PoisonError::into_inner);
        for (invariants, count) in fixed {
            *sums.entry(invariants).or_default() += &class.size * count;
        }
        Ok(())
    };
    add(&classes[0], &unmoved)?;
    drop(unmoved);
    parallel::try_for_each(classes.len() - 1, &|number| {
        let class @ RationalClass { element, centraliser, .. } = &classes[number + 1];
        let mut primes = Vec::new();
        for local in &locals {
            let local = local.also_kept_by(*element);
            let pairs = FixedPairs::new(&local, Some(*element), &|| Ok(centraliser), watch)?;
            if pairs.orbits.is_empty() {
                return Ok(());
            }
            primes.push(pairs);
        }
        add(class, &primes)
    })?;

    let mut counts = Vec::new();
    for (invariants, sum) in sums.into_inner().unwrap_or_else(PoisonError::into_inner) {
        let (count, remainder) = sum.div_rem(&index);
        if remainder != BigUint::ZERO {
            return Err(contradiction(given, "Burnside's sum is not divisible"));
        }
        if count != BigUint::ZERO {
            counts.push((invariants, u128::try_from(count).map_err(|_| too_many())?));
        }
    }
    Ok(Some(counts))
}

fn contradiction<const W: usize>(given: &GivenGroup<W>, what: &str) -> Error {
    let (degree, order) = (given.group.degree, given.group.pcgs.order::<u128>());
    Error::Contradiction(format!("{what} on a group of degree {degree} and order {order}"))
}

/// The pairs of a lattice and a class at one prime that one element h fixes.
struct FixedPairs<const W: usize> {
    padic: PadicIntegers,
    degree: usize,
    points: Option<PointOrbits<W>>,
    /// The orbits of the centraliser of h on the lattices that have such a class.
    orbits: Vec<CountedOrbit<W>>,
}

struct CountedOrbit<const W: usize> {
    /// The flag of the first lattice, and a sequence of its quotient.
    flag: Vec<Vector<W>>,
    vectors: Vec<Vector<W>>,
    socle: usize,
    transversal: Vec<Perm<W>>,
    /// The number of classes on each lattice that are onto and that h fixes.
    classes: u128,
}

impl<const W: usize> FixedPairs<W> {
    fn new<'a>(
        local: &GroupAtPrime<W>,
        h: Option<Perm<W>>,
        centraliser: &(dyn Fn() -> Result<&'a [Perm<W>]> + Sync),
        watch: &Watch,
    ) -> Result<Self> {
        let points = PointOrbits::new(local, watch)?;
        let action = h.map(|h| CocycleAction::new(local, h));
        let orbits = Mutex::new(Vec::new());
        let symmetries = &|| centraliser();
        let descent = Descent { local, symmetries, orbits: points.as_ref(), watch };
        descent.for_each_orbit(&|orbit, buffers| {
            let LatticeOrbit { mut cohomology, socle, transversal, .. } = orbit;
            if let Some(action) = &action {
                action.keep_fixed_classes(&mut cohomology);
            }
            let classes = buffers.count_onto(local, &cohomology, watch)?;
            if classes > 0 {
                let (flag, vectors) = (cohomology.flag, cohomology.vectors);
                let orbit = CountedOrbit { flag, vectors, socle, transversal, classes };
                orbits.lock().unwrap_or_else(PoisonError::into_inner).push(orbit);
            }
            Ok(())
        })?;
        let orbits = orbits.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(Self { padic: local.padic, degree: local.group.degree, points, orbits })
    }

    /// Counts the pairs. Without `exact`, redundant orbits are taken to be 0, which leaves the kernel of
    /// G on A as it is. With it they are put back, on the lattices whose equal points it accepts.
    fn tally(
        &self,
        exact: Option<&dyn Fn(&EqualPoints<W>) -> bool>,
        watch: &Watch,
    ) -> Result<Tally<W>> {
        let mut tally = Tally::default();
        for CountedOrbit { flag, vectors, socle, transversal, classes } in &self.orbits {
            let mut key = (Characters::cyclic_orders(self.padic, flag), [0; W]);
            let mut add = |equal, exponent| {
                key.1 = equal;
                let lattices = u128::from(self.padic.prime()).checked_pow(exponent);
                add_to(&mut tally, &key, lattices.and_then(|count| count.checked_mul(*classes)))
            };
            for g in transversal {
                watch.check()?;
                let inverse = g.inverse();
                let moved =
                    |all: &[Vector<W>]| all.iter().map(|w| inverse.apply_inverse(w)).collect_vec();
                let flag = moved(flag);
                let equal = equal_points(self.degree, &flag);
                match (&self.points, exact) {
                    (_, Some(is_wanted)) if !is_wanted(&equal) => {}
                    (None, _) => add(equal, 0)?,
                    (Some(points), None) => {
                        if let Some(exponent) = points.multiplicity(&flag, *socle, &moved(vectors))
                        {
                            add(equal, exponent)?;
                        }
                    }
                    (Some(points), Some(_)) => {
                        points.for_each_lattice(&flag, *socle, &moved(vectors), &mut |flag| {
                            watch.check().and_then(|()| add(equal_points(self.degree, flag), 0))
                        })?;
                    }
                }
            }
        }
        Ok(tally)
    }
}

fn add_to<const W: usize>(
    tally: &mut Tally<W>,
    key: &(Vec<u64>, EqualPoints<W>),
    count: Option<u128>,
) -> Result<()> {
    let count = count.ok_or_else(too_many)?;
    match tally.get_mut(key) {
        Some(sum) => *sum = sum.checked_add(count).ok_or_else(too_many)?,
        None => _ = tally.insert(key.clone(), count),
    }
    Ok(())
}

fn equal_points<const W: usize>(degree: usize, flag: &[Vector<W>]) -> EqualPoints<W> {
    let mut equal = [0; W];
    let least = least_equal_points(degree, flag.iter());
    equal.iter_mut().zip(least).for_each(|(entry, least)| *entry = least as u8);
    equal
}

/// The points that are equal in both parts. The places beyond the degree stay 0.
fn meet<const W: usize>(a: &EqualPoints<W>, b: &EqualPoints<W>) -> EqualPoints<W> {
    let least = |x: usize| (usize::from(a[x].max(b[x]))..x).find(|&y| a[y] == a[x] && b[y] == b[x]);
    std::array::from_fn(|x| least(x).unwrap_or(x) as u8)
}

/// Every combination of one pair for each prime.
fn product<const W: usize>(primes: &[Tally<W>]) -> Result<Tally<W>> {
    let mut so_far = Tally::from_iter([((Vec::new(), [0; W]), 1)]);
    for prime in primes {
        let mut next = Tally::default();
        for (((orders, equal), count), ((more, also), factor)) in
            so_far.iter().cartesian_product(prime)
        {
            let key = (orders.iter().merge(more).copied().collect(), meet(equal, also));
            add_to(&mut next, &key, count.checked_mul(*factor))?;
        }
        so_far = next;
    }
    Ok(so_far)
}

/// The numbers of choices of a lattice and a class for each prime that one element fixes.
fn fixed_solutions<const W: usize>(
    primes: &[FixedPairs<W>],
    socles: &SocleOrders<W>,
    watch: &Watch,
) -> Result<BTreeMap<LatticeInvariants, BigUint>> {
    let tallies: Vec<_> = primes.iter().map(|prime| prime.tally(None, watch)).try_collect()?;
    let mut counts = BTreeMap::<_, BigUint>::new();
    for ((additive_type, equal), count) in product(&tallies)? {
        let socle_order = socles.of(&equal);
        let invariants = LatticeInvariants { additive_type, socle_order, is_retractable: true };
        *counts.entry(invariants).or_default() += count;
    }
    // An element of the socle moves some point to one with the same image. So only the few lattices that
    // can be part of a faithful module need a closer look.
    if counts.keys().all(|invariants| invariants.socle_order > 1) {
        return Ok(counts);
    }
    let mut exact = Vec::new();
    for (index, prime) in primes.iter().enumerate() {
        let others = tallies[..index].iter().chain(&tallies[index + 1..]).flat_map(Tally::keys);
        let finest = others.fold([0; W], |so_far, (_, equal)| meet(&so_far, equal));
        exact.push(prime.tally(Some(&|equal| socles.of(&meet(equal, &finest)) == 1), watch)?);
    }
    for ((additive_type, equal), count) in product(&exact)? {
        if (0..socles.given.group.degree).all(|point| usize::from(equal[point]) == point) {
            let mut invariants =
                LatticeInvariants { additive_type, socle_order: 1, is_retractable: true };
            *counts.get_mut(&invariants).expect("these have been counted") -= count;
            invariants.is_retractable = false;
            *counts.entry(invariants).or_default() += count;
        }
    }
    Ok(counts)
}

/// The orders of the kernels of G on the quotients. The e_x generate A, so that kernel is the one on the
/// classes of equal points.
struct SocleOrders<'a, const W: usize> {
    given: &'a GivenGroup<'a, W>,
    known: Mutex<FxHashMap<EqualPoints<W>, u128>>,
}

impl<const W: usize> SocleOrders<'_, W> {
    fn of(&self, equal: &EqualPoints<W>) -> u128 {
        let GivenGroup { group, generators, .. } = self.given;
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        *known.entry(*equal).or_insert_with(|| {
            let on_classes = |g: &Perm<W>| {
                let is_least = |x: usize| usize::from(equal[x]) == x;
                Perm::<W>::from_fn(group.degree, |x| {
                    if is_least(x) { equal[g.image(x)].into() } else { x }
                })
            };
            let image = Pcgs::of(&generators.iter().map(on_classes).collect_vec());
            group.pcgs.order::<u128>() / image.expect("G is solvable").order::<u128>()
        })
    }
}
