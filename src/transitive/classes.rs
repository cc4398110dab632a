//! One solvable transitive group from each conjugacy class, by induction on the degree.
//!
//! A group G is built over its action H on a preferred minimal block system. It can come more than
//! once only if it has several such systems, if the normaliser of H is not all in H's wreath product,
//! or if its action inside a block lies in several maximal solvable groups. Only then is a canonical
//! conjugate computed, and the first group with it is kept.

use super::affine::maximal_primitive;
use super::canonical::{CanonicalGroup, ConjugacyKey, canonical_group};
use super::descent::{BuiltGroup, GroupSearch, PartialGroup, flat_map_in_parallel};
use super::layered::LayeredGroup;
use super::orbit::order_of;
use crate::Result;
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
        canonical_group(&self.generators, self.group.elements().collect(), &self.systems)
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
                let conjugate_chains = index / order_of(&built.group.outer);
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
