//! The number of isomorphism classes of solutions on one group, by Burnside's lemma.
//!
//! The classes are the orbits of N/G on the choices of a lattice and a class of cocycles for each prime.
//! So their number is the mean, over h in N/G, of the product over the primes of the number of pairs of
//! a lattice and a class that h fixes. One descent serves all h that keep each orbit of points, so all of
//! them if G is transitive. Any other h has its own, through the lattices that ⟨G, h⟩ keeps. No solution is
//! built, and no class is listed.

use super::LatticeInvariants;
use super::action::CocycleAction;
use super::characters::Characters;
use super::conjugacy::{RationalClass, rational_classes};
use super::descent::{Descent, LatticeOrbit};
use super::given::GivenGroup;
use super::lifter::FirstCohomology;
use super::local::GroupAtPrime;
use super::onto::least_equal_points;
use super::onto_count::CosetBuffers;
use super::onto_count::too_many;
use super::redundant::PointOrbits;
use crate::algebra::integers::factorial;
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::parallel;
use crate::algebra::pcgs::Pcgs;
use crate::algebra::permutation::{Perm, orbit_numbers};
use crate::mutex::{into_inner, lock};
use crate::{Error, Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, OnceLock};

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
    let Some(locals) = given.at_live_primes(watch)? else { return Ok(Some(Vec::new())) };
    let burnside = Burnside { given, watch, terms: OnceLock::new() };
    // The last prime is not yet known to have a lattice.
    let mut shared = Vec::new();
    for local in locals.iter().rev() {
        let Some(orbits) = burnside.shared_descent(local)? else { return Ok(Some(Vec::new())) };
        shared.push((local, orbits));
    }
    let Some(Terms { index, classes, sharing }) = burnside.terms()? else { return Ok(None) };

    let socles = SocleOrders { given, known: Mutex::default() };
    let sums = Mutex::new(BTreeMap::<_, BigUint>::new());
    parallel::try_for_each(classes.len(), &|number| {
        let class = &classes[number];
        let mut primes = Vec::new();
        for (local, orbits) in shared.iter().rev() {
            let pairs = match number < *sharing {
                true => FixedPairs::shared(local, class.element, &orbits[number], watch)?,
                false => FixedPairs::by_descent(local, class, watch)?,
            };
            if pairs.orbits.is_empty() {
                return Ok(());
            }
            primes.push(pairs);
        }
        let fixed = fixed_solutions(&primes, &socles, watch)?;
        let mut sums = lock(&sums);
        for (invariants, count) in fixed {
            *sums.entry(invariants).or_default() += &class.size * count;
        }
        Ok(())
    })?;

    let mut counts = Vec::new();
    for (invariants, sum) in into_inner(sums) {
        let (count, remainder) = sum.div_rem(index);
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

/// The terms of Burnside's sum.
struct Terms<const W: usize> {
    /// The order of N/G.
    index: BigUint,
    classes: Vec<RationalClass<W>>,
    /// So many classes come first that keep each orbit of points.
    sharing: usize,
}

struct Burnside<'a, const W: usize> {
    given: &'a GivenGroup<'a, W>,
    watch: &'a Watch,
    terms: OnceLock<Option<Terms<W>>>,
}

impl<const W: usize> Burnside<'_, W> {
    /// Finds them when first asked. `None` if the normaliser is too large.
    fn terms(&self) -> Result<&Option<Terms<W>>> {
        if let Some(known) = self.terms.get() {
            return Ok(known);
        }
        let (given, group) = (self.given, &self.given.group);
        let orbit_of = orbit_numbers(group.degree, &given.generators);
        let is_fixed = |&point: &usize| given.generators.iter().all(|g| g.image(point) == point);
        let fixed = (0..group.degree).filter(is_fixed).collect_vec();
        let index = given.normaliser_order()? / group.pcgs.order::<u128>();
        if &index / factorial(fixed.len()) > MAX_COSETS.into() {
            return Ok(self.terms.get_or_init(|| None));
        }
        let all = rational_classes(&group.chain, given.symmetries()?, &fixed, self.watch)?;
        if all.iter().map(|class| &class.size).sum::<BigUint>() != index {
            return Err(contradiction(given, "the conjugacy classes do not fill the normaliser"));
        }
        let (mut classes, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|class| {
            (0..group.degree).all(|point| orbit_of[class.element.image(point)] == orbit_of[point])
        });
        let sharing = classes.len();
        classes.extend(others);
        Ok(self.terms.get_or_init(|| Some(Terms { index, classes, sharing })))
    }

    /// For each class that keeps every orbit of points, what its element fixes. `None` if there is no
    /// live lattice.
    fn shared_descent(
        &self,
        local: &GroupAtPrime<W>,
    ) -> Result<Option<Vec<Vec<CountedLattices<W>>>>> {
        let (given, watch) = (self.given, self.watch);
        let (points, all) = (PointOrbits::new(local, watch)?, Mutex::new(None));
        let (symmetries, starts) = (&|| given.symmetries(), given.starts(watch)?);
        let descent = Descent {
            local,
            symmetries,
            orbits: points.as_ref(),
            starts: starts.as_deref(),
            watch,
        };
        descent.for_each_orbit(&|orbit, buffers| {
            let mut fixed = Vec::new();
            if let Some(Terms { index, classes, sharing }) = self.terms()? {
                let mut sum = BigUint::ZERO;
                let quotient = Arc::new(Quotient::of(local.padic, &orbit));
                for class in &classes[..*sharing] {
                    let counted = self.fixed_in_orbit(local, &orbit, class.element, buffers)?;
                    let mut lattices = Vec::new();
                    for (classes, transversal) in counted {
                        sum += &class.size * classes * transversal.len();
                        lattices.push(CountedLattices {
                            quotient: quotient.clone(),
                            transversal,
                            classes,
                        });
                    }
                    fixed.push(lattices);
                }
                if *sharing == classes.len() && !sum.is_multiple_of(index) {
                    return Err(contradiction(
                        given,
                        "Burnside's sum for a lattice is not divisible",
                    ));
                }
            }
            let mut all = lock(&all);
            let all: &mut Vec<Vec<_>> = all.get_or_insert_with(|| vec![Vec::new(); fixed.len()]);
            all.iter_mut().zip(fixed).for_each(|(all, more)| all.extend(more));
            Ok(())
        })?;
        Ok(into_inner(all))
    }

    /// The lattices of an orbit that h keeps, by the number of classes that are onto and that it fixes.
    ///
    /// On the lattice tL, h acts as t⁻¹ht does on L.
    fn fixed_in_orbit(
        &self,
        local: &GroupAtPrime<W>,
        LatticeOrbit { cohomology, transversal, .. }: &LatticeOrbit<W>,
        h: Perm<W>,
        buffers: &mut CosetBuffers<W>,
    ) -> Result<BTreeMap<u128, Vec<Perm<W>>>> {
        if h == Perm::IDENTITY {
            let classes = buffers.count_onto(local, cohomology, self.watch)?;
            return Ok(BTreeMap::from([(classes, transversal.clone())]));
        }
        let FirstCohomology { flag, span, .. } = cohomology;
        let (mut found, mut known) = (BTreeMap::<_, Vec<_>>::new(), FxHashMap::default());
        for &t in transversal {
            let moved = t.inverse() * h * t;
            if !flag.iter().rev().all(|w| span.contains(local.padic, moved.apply_inverse(w))) {
                continue;
            }
            let classes = match known.entry(local.group.chain.coset_representative(moved)) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    let fixed = CocycleAction::new(local, moved).fixed_classes(cohomology);
                    *entry.insert(buffers.count_onto(local, &fixed, self.watch)?)
                }
            };
            if classes > 0 {
                found.entry(classes).or_default().push(t);
            }
        }
        Ok(found)
    }
}

/// The quotient by a lattice.
struct Quotient<const W: usize> {
    flag: Vec<Vector<W>>,
    /// A sequence of the quotient.
    vectors: Vec<Vector<W>>,
    /// How many characters of the flag span the socle.
    socle: usize,
    additive_type: Vec<u64>,
}

impl<const W: usize> Quotient<W> {
    fn of(padic: PadicIntegers, LatticeOrbit { cohomology, socle, .. }: &LatticeOrbit<W>) -> Self {
        let FirstCohomology { flag, vectors, .. } = cohomology;
        let additive_type = Characters::cyclic_orders(padic, flag);
        Self { flag: flag.clone(), vectors: vectors.clone(), socle: *socle, additive_type }
    }
}

/// Conjugates of one lattice, on each of which an element fixes so many classes that are onto.
#[derive(Clone)]
struct CountedLattices<const W: usize> {
    quotient: Arc<Quotient<W>>,
    transversal: Vec<Perm<W>>,
    classes: u128,
}

/// The pairs of a lattice and a class at one prime that one element h fixes.
struct FixedPairs<'a, const W: usize> {
    padic: PadicIntegers,
    degree: usize,
    /// The orbits of ⟨G, h⟩, if there are several.
    points: Option<PointOrbits<W>>,
    orbits: Cow<'a, [CountedLattices<W>]>,
}

impl<'a, const W: usize> FixedPairs<'a, W> {
    fn shared(
        local: &GroupAtPrime<W>,
        h: Perm<W>,
        orbits: &'a [CountedLattices<W>],
        watch: &Watch,
    ) -> Result<Self> {
        let (padic, degree) = (local.padic, local.group.degree);
        let points = PointOrbits::without_socle(
            padic,
            degree,
            &[&local.generators[..], &[h]].concat(),
            watch,
        )?;
        Ok(Self { padic, degree, points, orbits: orbits.into() })
    }

    fn by_descent(
        local: &GroupAtPrime<W>,
        class: &RationalClass<W>,
        watch: &Watch,
    ) -> Result<Self> {
        let local = &local.also_kept_by(class.element);
        let (points, action) =
            (PointOrbits::new(local, watch)?, CocycleAction::new(local, class.element));
        let orbits = Mutex::new(Vec::new());
        let symmetries = &|| Ok(&class.centraliser[..]);
        let descent = Descent { local, symmetries, orbits: points.as_ref(), starts: None, watch };
        descent.for_each_orbit(&|orbit, buffers| {
            let classes =
                buffers.count_onto(local, &action.fixed_classes(&orbit.cohomology), watch)?;
            if classes > 0 {
                let quotient = Quotient::of(local.padic, &orbit).into();
                let lattices =
                    CountedLattices { quotient, transversal: orbit.transversal, classes };
                lock(&orbits).push(lattices);
            }
            Ok(())
        })?;
        let orbits = into_inner(orbits).into();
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
        for CountedLattices { quotient, transversal, classes } in self.orbits.iter() {
            let Quotient { flag, vectors, socle, additive_type } = &**quotient;
            let mut key = (additive_type.clone(), [0; W]);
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
        let mut known = lock(&self.known);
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
