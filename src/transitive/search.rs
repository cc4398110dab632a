//! One solvable transitive group from each conjugacy class, by induction on the degree.
//!
//! A group G is built over its action H on a preferred minimal block system. It can come more than
//! once only if it has several such systems, if the normaliser of H is not all in H's wreath product,
//! or if its action inside a block lies in several maximal solvable groups. Only then is a canonical
//! conjugate computed, and the first group with it is kept.
//!
//! The transitive subgroups of M ≀ H that map onto H and have its blocks as minimal blocks, up to
//! conjugacy. They are found by going down the layers of M^m: submodules first, then tails.

use super::Perm;
use super::affine::{AffineSeries, maximal_primitive};
use super::blocks::BlockSystems;
use super::canonical::{CanonicalGroup, ConjugacyKey, canonical_group};
use super::draws::Draws;
use super::lifts::{LayerLifts, LayerRelation, for_each_lift, relations};
use super::submodules::{SubmoduleClass, submodule_classes};
use super::wreath::{LayeredGroup, MAX_DIMENSION, WreathLayer};
use crate::algebra::integers::factorise;
use crate::algebra::linear::residues::unit;
use crate::{Result, Watch};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// In smaller blocks a primitive group lies in just one maximal solvable group.
pub const LEAST_AMBIGUOUS_BLOCK: usize = 16;

/// A group that serves as the action on blocks.
pub struct TopGroup {
    pub group: LayeredGroup,
    pub key: ConjugacyKey,
    /// The index in its full normaliser of its normaliser in its wreath product.
    pub conjugate_chains: u128,
}

/// The classes of each proper divisor of the degree.
pub type TopGroups = BTreeMap<usize, Vec<TopGroup>>;

impl BuiltGroup {
    pub fn canonical(&self) -> Result<CanonicalGroup> {
        canonical_group(&self.generators, self.group.elements().rev().collect(), &self.systems)
    }
}

impl GroupSearch<'_> {
    pub fn top_groups(&self) -> Result<TopGroups> {
        let point =
            TopGroup { group: LayeredGroup::trivial(), key: Vec::new(), conjugate_chains: 1 };
        let mut tops = TopGroups::from([(1, vec![point])]);
        for degree in (2..self.degree).filter(|&degree| self.degree.is_multiple_of(degree)) {
            let classes = self.classes(degree, &self.roots(degree, &tops), |built, _| {
                let CanonicalGroup { key, index, .. } = built.canonical()?;
                let conjugate_chains = index / built.group.outer.order::<u128>();
                Ok((Some(key.clone()), TopGroup { group: built.group, key, conjugate_chains }))
            })?;
            tops.insert(degree, classes);
        }
        Ok(tops)
    }

    /// Each wreath product M ≀ H of a degree, at its start.
    pub fn roots<'a>(
        &self,
        degree: usize,
        tops: &'a TopGroups,
    ) -> Vec<(&'a TopGroup, PartialGroup)> {
        let mut roots = Vec::new();
        for (blocks, tops) in tops.iter().filter(|(blocks, _)| degree.is_multiple_of(**blocks)) {
            for series in maximal_primitive(degree / blocks) {
                roots.extend(tops.iter().map(|top| (top, PartialGroup::new(&top.group, series))));
            }
        }
        roots
    }

    /// What `keep` makes of one group from each class below these roots. It is told whether the group
    /// may come again, and must then give its key.
    pub fn classes<T: Send>(
        &self,
        degree: usize,
        roots: &[(&TopGroup, PartialGroup)],
        keep: impl Fn(BuiltGroup, bool) -> Result<(Option<ConjugacyKey>, T)> + Sync,
    ) -> Result<Vec<T>> {
        let stage = self.watch.stage(format_args!("groups of degree {degree}"), roots.len());
        let found = flat_map_in_parallel(roots, |(top, root)| {
            let is_ambiguous =
                top.conjugate_chains > 1 || root.factors[0].size >= LEAST_AMBIGUOUS_BLOCK;
            let found = flat_map_in_parallel(&self.down_to_last_layer(root.clone())?, |parent| {
                self.lifts(parent, degree < self.degree, |group| {
                    let Some(built) = self.accept(parent, group) else { return Ok(None) };
                    let may_repeat = is_ambiguous || built.preferred.len() > 1;
                    keep(built, may_repeat).map(Some)
                })
            })?;
            stage.advance()?;
            Ok(found)
        })?;
        let mut seen = FxHashSet::default();
        let first =
            |(key, kept): (Option<_>, T)| key.is_none_or(|key| seen.insert(key)).then_some(kept);
        Ok(found.into_iter().filter_map(first).collect())
    }
}

/// What is searched for.
#[derive(Clone, Copy)]
pub struct GroupSearch<'a> {
    /// The degree of the groups that are wanted in the end.
    pub degree: usize,
    pub order: Option<u128>,
    /// Every arbitrary choice follows from this.
    pub salt: u64,
    pub watch: &'a Watch,
}

/// A subgroup of M ≀ H modulo some layers.
#[derive(Clone)]
pub struct PartialGroup {
    pub group: LayeredGroup,
    /// The factors of M that are still to come.
    pub factors: &'static AffineSeries,
}

/// A transitive group that has come with one of its preferred minimal block systems.
pub struct BuiltGroup {
    pub group: LayeredGroup,
    pub generators: Vec<Perm>,
    pub systems: BlockSystems,
    /// All its preferred minimal blocks.
    pub preferred: Vec<u64>,
}

impl PartialGroup {
    pub fn new(top: &LayeredGroup, factors: &'static AffineSeries) -> Self {
        Self { group: top.inflate(factors[0].size), factors }
    }

    pub fn is_at_last_layer(&self) -> bool {
        self.factors.len() == 1
    }

    pub fn layer(&self) -> WreathLayer {
        WreathLayer { factor: &self.factors[0], blocks: self.group.degree / self.factors[0].size }
    }

    /// The block of 0.
    fn block(&self) -> u64 {
        (0..self.group.degree).step_by(self.layer().blocks).fold(0, |set, point| set | 1 << point)
    }

    /// Before the translations: whether the blocks are minimal once all translations are added. If
    /// not, they are minimal for no lift.
    fn is_irreducible(&self) -> bool {
        let layer = self.layer();
        layer.factor.rank == 1 || {
            let translations =
                (0..layer.factor.rank).map(|column| layer.element(&unit::<MAX_DIMENSION>(column)));
            let generators = self.group.elements().chain(translations).collect_vec();
            BlockSystems::new(self.group.degree, &generators)
                .is_some_and(|systems| systems.minimal().contains(&self.block()))
        }
    }
}

impl GroupSearch<'_> {
    /// The classes of submodules of the next layer that can lead to a wanted group.
    pub fn submodules(&self, partial: &PartialGroup) -> Result<Vec<SubmoduleClass>> {
        let Some((least, most)) = self.ranks(partial) else { return Ok(Vec::new()) };
        if partial.is_at_last_layer() && !partial.is_irreducible() {
            return Ok(Vec::new());
        }
        let draws = &mut Draws::new(self.salt);
        let mut classes =
            submodule_classes(&partial.group, partial.layer(), most, draws, self.watch)?;
        classes.retain(|class| class.space.rank() >= least);
        Ok(classes)
    }

    /// The least and greatest dimension of a submodule that leave the wanted order within reach.
    fn ranks(&self, partial: &PartialGroup) -> Option<(usize, usize)> {
        let (layer, degree) = (partial.layer(), partial.group.degree);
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
        // The later layers and the symmetric groups on finer blocks supply all that they can.
        let later = partial.factors[1..].iter().map(|f| (f.field.size(), f.rank * layer.blocks));
        let finer = (2..=self.degree / degree).flat_map(factorise).map(|(p, e)| (p, e * degree));
        let prime = layer.field().size();
        let spare: usize =
            later.chain(finer).map(|(p, most)| take(p, most) * usize::from(p == prime)).sum();
        let least = take(prime, layer.dimension());
        (missing == 1).then_some((least, layer.dimension().min(least + spare)))
    }

    /// What `keep` makes of the lifts with one submodule.
    pub fn lifts_with<T>(
        &self,
        partial: &PartialGroup,
        relations: &[LayerRelation],
        kernel: &SubmoduleClass,
        with_normaliser: bool,
        mut keep: impl FnMut(LayeredGroup) -> Result<Option<T>>,
    ) -> Result<Vec<T>> {
        let lifts = LayerLifts::new(&partial.group, partial.layer(), &kernel.space);
        let mut kept = Vec::new();
        for_each_lift(&lifts, relations, kernel, with_normaliser, self.watch, |lift| {
            kept.extend(keep(lift)?);
            Ok(())
        })?;
        Ok(kept)
    }

    /// What `keep` makes of all lifts through the next layer, in a fixed order.
    pub fn lifts<T: Send>(
        &self,
        partial: &PartialGroup,
        with_normaliser: bool,
        keep: impl Fn(LayeredGroup) -> Result<Option<T>> + Sync,
    ) -> Result<Vec<T>> {
        let kernels = self.submodules(partial)?;
        if kernels.is_empty() {
            return Ok(Vec::new());
        }
        let relations = relations(&partial.group, partial.layer());
        flat_map_in_parallel(&kernels, |kernel| {
            self.lifts_with(partial, &relations, kernel, with_normaliser, &keep)
        })
    }

    /// The groups below this one that lack only the last layer.
    pub fn down_to_last_layer(&self, partial: PartialGroup) -> Result<Vec<PartialGroup>> {
        let mut level = vec![partial];
        while level.first().is_some_and(|partial| !partial.is_at_last_layer()) {
            level = flat_map_in_parallel(&level, |partial| {
                let factors = &partial.factors[1..];
                self.lifts(partial, true, |group| Ok(Some(PartialGroup { group, factors })))
            })?;
        }
        Ok(level)
    }

    /// Accepts a lift through the last layer if it is transitive, and prefers the blocks of its parent.
    pub fn accept(&self, parent: &PartialGroup, group: LayeredGroup) -> Option<BuiltGroup> {
        let generators = group.few_generators(&mut Draws::new(self.salt));
        let systems = BlockSystems::new(group.degree, &generators)?;
        let preferred = systems.preferred(&systems.minimal(), self.salt);
        let is_preferred = preferred.contains(&parent.block());
        is_preferred.then_some(BuiltGroup { group, generators, systems, preferred })
    }
}

/// The results stay in the order of the items.
pub fn flat_map_in_parallel<S: Sync, T: Send>(
    items: &[S],
    expand: impl Fn(&S) -> Result<Vec<T>> + Sync,
) -> Result<Vec<T>> {
    let parts: Vec<Vec<T>> =
        items.par_iter().with_max_len(1).map(&expand).collect::<Result<_>>()?;
    Ok(parts.into_iter().flatten().collect())
}
