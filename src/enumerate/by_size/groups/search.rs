//! One solvable transitive group from each conjugacy class, by induction on the degree.
//!
//! A group G is built over its action H on a preferred minimal block system. It is then a subgroup of
//! some M ≀ H that maps onto H, and is found by going down the layers of M^m: in each, first the
//! submodule and then the tails.
//!
//! G can come more than once only if it has several such systems, if the normaliser of H is not all
//! in the wreath product of H, or if its action inside a block lies in several maximal solvable groups.
//! Only then is a canonical conjugate computed, and the first group with it is kept.
//!
//! The same descent builds a further orbit for a group that has some already (see `subgroups`).

use super::affine::{AffineSeries, maximal_primitive};
use super::blocks::{BlockSystems, set_of};
use super::canonical::{CanonicalGroup, ConjugacyKey, canonical_group};
use super::lifts::{LayerLifts, for_each_lift, relations};
use super::rng::SplitMix;
use super::submodules::{SubmoduleClass, submodule_classes};
use super::wreath::{MAX_DIMENSION, WreathLayer, WreathSubgroup};
use super::{BlockVector, MAX_BLOCKS, Perm, Sieve, SieveOver, SolvableGroup};
use crate::algebra::integers::factorise;
use crate::algebra::linear::residues::unit;
use crate::algebra::{parallel, permutation};
use crate::{Result, Watch};
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// In smaller blocks a primitive group lies in just one maximal solvable group.
const LEAST_AMBIGUOUS_BLOCK: usize = 16;

/// What is searched for.
pub struct GroupSearch<'a> {
    /// The length that the last orbit is to have.
    pub degree: usize,
    /// The number of points that later orbits may have.
    pub later_points: usize,
    pub order: Option<u128>,
    /// Every arbitrary choice follows from this.
    pub salt: u64,
    pub watch: &'a Watch,
}

/// A group that serves as the action H on blocks.
struct TopGroup {
    group: WreathSubgroup,
    /// Whether its normaliser in the symmetric group is larger than that in its wreath product.
    has_larger_normaliser: bool,
}

impl TopGroup {
    /// The sieve for the groups over this one, unless it is trivial.
    fn sieve(&self, over: SieveOver, watch: &Watch) -> Result<Option<Box<dyn Sieve>>> {
        let blocks = self.group.degree;
        let on_blocks = |g: Perm| permutation::Perm::from_fn(blocks, |block| g.image(block));
        let generators = self.group.elements().map(on_blocks).collect_vec();
        (blocks > 1).then(|| over(blocks, &generators, watch)).transpose()
    }
}

fn block_vector(entries: &[u16]) -> BlockVector {
    *entries.first_chunk().expect("a row is padded")
}

/// A subgroup of M ≀ H modulo some layers.
struct PartialGroup {
    group: WreathSubgroup,
    /// The factors of M that are still to come.
    factors: &'static AffineSeries,
}

/// A group that has come with one of the preferred minimal block systems of its last orbit.
pub struct BuiltGroup {
    pub group: WreathSubgroup,
    pub generators: Vec<Perm>,
    systems: BlockSystems,
    /// Whether a conjugate of it may be built too.
    may_repeat: bool,
}

impl BuiltGroup {
    fn canonical(&self) -> Result<CanonicalGroup> {
        let sequence = self.group.elements().rev().collect();
        canonical_group(&self.generators, sequence, std::slice::from_ref(&self.systems))
    }
}

impl PartialGroup {
    fn is_at_last_layer(&self) -> bool {
        self.factors.len() == 1
    }

    fn layer(&self) -> WreathLayer {
        let (factor, offset) = (&self.factors[0], self.group.offset);
        WreathLayer { factor, blocks: self.group.last_orbit_length() / factor.size, offset }
    }

    /// The element that permutes blocks of two points as `h` does, and keeps the sequence within each.
    fn rigid(&self, h: &permutation::Perm<MAX_BLOCKS>) -> Perm {
        let blocks = self.layer().blocks;
        Perm::from_fn(2 * blocks, |point| h.image(point % blocks) + point / blocks * blocks)
    }

    /// The block of the first point of the last orbit.
    fn block(&self) -> u64 {
        let orbit = self.group.offset..self.group.degree;
        orbit.step_by(self.layer().blocks).fold(0, |set, point| set | 1 << point)
    }

    /// The systems of a lift on what should be its last orbit, if it is transitive there.
    fn systems(&self, generators: &[Perm]) -> Option<BlockSystems> {
        let WreathSubgroup { offset, degree, .. } = self.group;
        BlockSystems::new(degree, set_of(offset..degree), generators)
    }

    /// Whether the blocks are minimal once all translations are added, which are the last layer. If
    /// not, they are minimal for no lift.
    fn is_irreducible(&self) -> bool {
        let layer = self.layer();
        layer.factor.rank == 1 || {
            let translations =
                (0..layer.factor.rank).map(|column| layer.element(&unit::<MAX_DIMENSION>(column)));
            let generators = self.group.elements().chain(translations).collect_vec();
            self.systems(&generators)
                .is_some_and(|systems| systems.minimal().contains(&self.block()))
        }
    }
}

impl GroupSearch<'_> {
    /// One group from each wanted class, on points that are renamed by `shuffle`.
    pub fn run(&self, shuffle: &Perm, sieve: Option<SieveOver>) -> Result<Vec<SolvableGroup>> {
        let group = WreathSubgroup::trivial().with_new_orbit();
        let mut tops = vec![TopGroup { group, has_larger_normaliser: false }];
        for degree in (2..self.degree).filter(|&degree| self.degree.is_multiple_of(degree)) {
            tops.extend(self.classes(degree, &tops, None, &|built| {
                let CanonicalGroup { key, index, .. } = built.canonical()?;
                let has_larger_normaliser = index > built.group.normaliser.order();
                Ok((Some(key), TopGroup { group: built.group, has_larger_normaliser }))
            })?);
        }
        self.classes(self.degree, &tops, sieve, &|built| {
            let key = if built.may_repeat { Some(built.canonical()?.key) } else { None };
            Ok((
                key,
                SolvableGroup::new(self.degree, &built.generators, built.group.order(), shuffle),
            ))
        })
    }

    /// What `keep` makes of the groups that act as `top` does, once the points of its last orbit are
    /// blocks of an orbit of the wanted length. Each class comes, and some come several times.
    pub fn over<T: Send + Sync>(
        &self,
        top: &WreathSubgroup,
        keep: &(dyn Fn(BuiltGroup) -> Result<Vec<T>> + Sync),
    ) -> Result<Vec<T>> {
        let (mut kept, rest) = (Vec::new(), self.degree / top.last_orbit_length());
        for block_size in (2..=rest).filter(|&size| rest.is_multiple_of(size)) {
            let go_on = |built: BuiltGroup| {
                if block_size == rest { keep(built) } else { self.over(&built.group, keep) }
            };
            for factors in maximal_primitive(block_size) {
                let start = PartialGroup { group: top.inflate(block_size), factors };
                for parent in self.down_to_last_layer(start)? {
                    let with_normaliser = block_size < rest || self.later_points > 1;
                    let found = self.lifts(&parent, with_normaliser, None, &|group| {
                        self.accept(&parent, group, true).map(go_on).transpose()
                    })?;
                    kept.extend(found.into_iter().flatten());
                }
            }
        }
        Ok(kept)
    }

    /// What `keep` makes of one group from each class of a degree, given the classes of its proper
    /// divisors by ascending degree. If the group may repeat, `keep` must give its key.
    fn classes<T: Send + Sync>(
        &self,
        degree: usize,
        tops: &[TopGroup],
        sieve: Option<SieveOver>,
        keep: &(dyn Fn(BuiltGroup) -> Result<Keyed<T>> + Sync),
    ) -> Result<Vec<T>> {
        let mut products = Vec::new();
        for tops in tops.chunk_by(|a, b| a.group.degree == b.group.degree) {
            let blocks = tops[0].group.degree;
            if degree.is_multiple_of(blocks) {
                products.extend(maximal_primitive(degree / blocks).iter().cartesian_product(tops));
            }
        }
        let stage = self.watch.stage(format_args!("groups of degree {degree}"), products.len());
        let found = flat_map_in_parallel(&products, &|&(factors, top)| {
            let block_size = factors[0].size;
            let is_ambiguous = top.has_larger_normaliser || block_size >= LEAST_AMBIGUOUS_BLOCK;
            let start = PartialGroup { group: top.group.inflate(block_size), factors };
            let sieve = match sieve {
                Some(over) if block_size == 2 && top.group.order().is_power_of_two() => {
                    top.sieve(over, self.watch)?
                }
                _ => None,
            };
            let found = flat_map_in_parallel(&self.down_to_last_layer(start)?, &|parent| {
                self.lifts(parent, degree < self.degree, sieve.as_deref(), &|group| {
                    self.accept(parent, group, is_ambiguous).map(keep).transpose()
                })
            })?;
            stage.advance()?;
            Ok(found)
        })?;
        let mut seen = FxHashSet::default();
        let first = |(key, kept): Keyed<T>| key.is_none_or(|key| seen.insert(key)).then_some(kept);
        Ok(found.into_iter().filter_map(first).collect())
    }

    /// The groups below this one that lack only the last layer.
    fn down_to_last_layer(&self, partial: PartialGroup) -> Result<Vec<PartialGroup>> {
        let mut level = vec![partial];
        while level.first().is_some_and(|partial| !partial.is_at_last_layer()) {
            level = flat_map_in_parallel(&level, &|partial| {
                let factors = &partial.factors[1..];
                self.lifts(partial, true, None, &|group| Ok(Some(PartialGroup { group, factors })))
            })?;
        }
        Ok(level)
    }

    /// What `keep` makes of all lifts through the next layer, in a fixed order.
    fn lifts<T: Send + Sync>(
        &self,
        partial: &PartialGroup,
        with_normaliser: bool,
        sieve: Option<&dyn Sieve>,
        keep: &(dyn Fn(WreathSubgroup) -> Result<Option<T>> + Sync),
    ) -> Result<Vec<T>> {
        let kernels = self.submodules(partial)?;
        if kernels.is_empty() {
            return Ok(Vec::new());
        }
        let relations = relations(&partial.group, partial.layer());
        flat_map_in_parallel(&kernels, &|kernel| {
            let mut test = None;
            if let Some(sieve) = sieve.filter(|_| kernel.space.rank() > 0) {
                let basis = kernel.space.rows().map(|(_, row)| block_vector(row)).collect_vec();
                let Some(passes) = sieve.with_kernel(&basis) else { return Ok(Vec::new()) };
                test = Some((passes, sieve.terms().iter().map(|h| partial.rigid(h)).collect_vec()));
            }
            let lifts = LayerLifts::new(&partial.group, partial.layer(), &kernel.space);
            let mut kept = Vec::new();
            for_each_lift(&lifts, &relations, kernel, with_normaliser, self.watch, &mut |lift| {
                let tail = |&h: &Perm| block_vector(&partial.layer().vector(&lift.word(h).1));
                if test
                    .as_ref()
                    .is_none_or(|(passes, terms)| passes(&terms.iter().map(tail).collect_vec()))
                {
                    kept.extend(keep(lift)?);
                }
                Ok(())
            })?;
            Ok(kept)
        })
    }

    /// The classes of submodules of the next layer that can lead to a wanted group.
    fn submodules(&self, partial: &PartialGroup) -> Result<Vec<SubmoduleClass>> {
        let Some((least, most)) = self.ranks(partial) else { return Ok(Vec::new()) };
        if partial.is_at_last_layer() && !partial.is_irreducible() {
            return Ok(Vec::new());
        }
        let rng = &mut SplitMix::new(self.salt);
        let mut classes =
            submodule_classes(&partial.group, partial.layer(), most, rng, self.watch)?;
        classes.retain(|class| class.space.rank() >= least);
        Ok(classes)
    }

    /// The least and greatest dimension of a submodule that leave the wanted order within reach.
    fn ranks(&self, partial: &PartialGroup) -> Option<(usize, usize)> {
        let (layer, degree) = (partial.layer(), partial.group.last_orbit_length());
        let Some(order) = self.order else { return Some((0, layer.dimension())) };
        let so_far = partial.group.order();
        let mut missing = order.is_multiple_of(so_far).then(|| order / so_far)?;
        let mut take = |prime: usize, most: usize| {
            let divides = |_: &usize| {
                let divides = missing.is_multiple_of(prime as u128);
                missing /= if divides { prime as u128 } else { 1 };
                divides
            };
            (0..most).take_while(divides).count()
        };
        // The later layers and the symmetric groups on finer blocks and on later points supply all that they can.
        let later = partial.factors[1..].iter().map(|f| (f.field.size(), f.rank * layer.blocks));
        let finer = (2..=self.degree / degree).flat_map(factorise).map(|(p, e)| (p, e * degree));
        let later = later.chain((2..=self.later_points).flat_map(factorise));
        let prime = layer.field().size();
        let spare: usize =
            later.chain(finer).map(|(p, most)| take(p, most) * usize::from(p == prime)).sum();
        let least = take(prime, layer.dimension());
        (missing == 1).then_some((least, layer.dimension().min(least + spare)))
    }

    /// Accepts a lift through the last layer if it is transitive on the last orbit, and prefers the blocks of its parent.
    fn accept(
        &self,
        parent: &PartialGroup,
        group: WreathSubgroup,
        is_ambiguous: bool,
    ) -> Option<BuiltGroup> {
        let generators = group.few_generators(&mut SplitMix::new(self.salt));
        let systems = parent.systems(&generators)?;
        let preferred = systems.preferred(&systems.minimal(), self.salt);
        let may_repeat = is_ambiguous || preferred.len() > 1;
        preferred.contains(&parent.block()).then_some(BuiltGroup {
            group,
            generators,
            systems,
            may_repeat,
        })
    }
}

type Keyed<T> = (Option<ConjugacyKey>, T);

/// Joins the lists that the items give, in the order of the items.
pub fn flat_map_in_parallel<S: Sync, T: Send + Sync>(
    items: &[S],
    expand: &(dyn Fn(&S) -> Result<Vec<T>> + Sync),
) -> Result<Vec<T>> {
    let parts = parallel::try_map(items.len(), &|index| expand(&items[index]))?;
    Ok(parts.into_iter().flatten().collect())
}
