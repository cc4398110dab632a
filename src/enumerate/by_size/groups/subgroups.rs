//! One solvable subgroup of Sym(n) from each conjugacy class, by adding one orbit at a time.
//!
//! Fixed points are added at the end. A group without any acts on all its orbits but a shortest one as
//! a listed group of smaller degree does, and `search` builds that last orbit in every way. The first
//! group with each canonical conjugate is kept.

use super::blocks::BlockSystems;
use super::canonical::{ConjugacyKey, canonical_group};
use super::search::{BuiltGroup, GroupSearch, flat_map_in_parallel};
use super::wreath::WreathSubgroup;
use super::{Perm, SolvableGroup};
use crate::{Result, Watch};
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// What is searched for.
pub struct SubgroupSearch<'a> {
    pub degree: usize,
    pub order: Option<u128>,
    /// Every arbitrary choice follows from this.
    pub salt: u64,
    /// This renames the points of the results.
    pub shuffle: Perm,
    pub watch: &'a Watch,
}

/// A group that has no fixed points until it is put into Sym(n).
struct Candidate {
    key: ConjugacyKey,
    group: SolvableGroup,
    /// The group in its wreath products, if there is room for a further orbit.
    extensible: Option<WreathSubgroup>,
}

impl SubgroupSearch<'_> {
    /// One group from each wanted class, by the number of points that it moves.
    pub fn run(&self) -> Result<Vec<SolvableGroup>> {
        let mut groups = vec![SolvableGroup::new(self.degree, &[], 1, &self.shuffle)];
        let mut smaller = vec![WreathSubgroup::trivial()];
        for moved in 2..=self.degree {
            let has_room = |top: &&WreathSubgroup| {
                top.degree == 0 || (2..=top.last_orbit_length()).contains(&(moved - top.degree))
            };
            let tops = smaller.iter().filter(has_room).collect_vec();
            let stage =
                self.watch.stage(format_args!("groups that move {moved} points"), tops.len());
            let candidates = flat_map_in_parallel(&tops, &|top| {
                let search = GroupSearch {
                    degree: moved - top.degree,
                    later_points: self.degree - moved,
                    order: self.order,
                    salt: self.salt,
                    watch: self.watch,
                };
                let keep = |built| Ok(Vec::from_iter(self.accept(built)?));
                let found = search.over(&top.with_new_orbit(), &keep)?;
                stage.advance()?;
                Ok(found)
            })?;
            let mut seen = FxHashSet::default();
            for Candidate { key, group, extensible } in candidates {
                if seen.insert(key) {
                    groups.push(group);
                    smaller.extend(extensible);
                }
            }
        }
        groups.retain(|group| self.order.is_none_or(|order| order == group.order));
        Ok(groups)
    }

    /// Accepts a group if its last orbit has the least colour among the shortest.
    fn accept(
        &self,
        BuiltGroup { group, generators, .. }: BuiltGroup,
    ) -> Result<Option<Candidate>> {
        let orbits = BlockSystems::of_each_orbit(group.degree, &generators);
        let colours = orbits.iter().map(|systems| systems.orbit_colour(&orbits)).collect_vec();
        if colours.iter().min() != colours.last() {
            return Ok(None);
        }
        Ok(Some(Candidate {
            key: canonical_group(&generators, group.elements().rev().collect(), &orbits)?.key,
            group: SolvableGroup::new(self.degree, &generators, group.order(), &self.shuffle),
            extensible: (group.degree + 2 <= self.degree).then_some(group),
        }))
    }
}
