//! The enumeration by size: the solutions on each solvable group of the degree. The transitive
//! groups give the indecomposable ones.
//!
//! Each class of groups comes once, and so does each solution.

pub mod count;
mod groups;
mod lattices;

pub use lattices::LatticeInvariants;

use crate::algebra::stabiliser_chain::group_order;
use crate::algebra::{Point, parallel, permutation, points};
use crate::enumerate::run::runner::{Enumerator, Visit};
use crate::enumerate::run::unit::{Effort, Unit};
use crate::mutex::lock;
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::{Error, Result, Watch};
use base64::prelude::{BASE64_STANDARD, Engine as _};
use groups::{ConjugacyKey, SieveOver, conjugacy_key, solvable_groups, solvable_subgroups};
use itertools::Itertools;
use lattices::BlockActions;
pub use lattices::MAX_DEGREE;
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::sync::{LazyLock, Mutex};

/// Most groups fail within a millisecond, far too soon to get a file of a checkpoint each.
const GROUPS_IN_A_JOB: usize = 16;

/// This degree has millions of 2-groups, so those that fail the sieve are dropped as they are built.
const SIEVED_DEGREE: usize = 32;

/// A permutation group, by generators on the points `0..degree`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PermGroup {
    pub degree: usize,
    pub generators: Vec<Vec<Point>>,
}

impl PermGroup {
    /// The group that also fixes the points up to `degree`. Fails if the search cannot take so many.
    pub fn new(degree: usize, generators: Vec<Vec<Point>>) -> Result<Self> {
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(degree_out_of_range(degree));
        }
        let with_fixed_points = |mut images: Vec<Point>| {
            images.extend(points(degree).skip(images.len()));
            images
        };
        Ok(Self { degree, generators: generators.into_iter().map(with_fixed_points).collect() })
    }

    pub fn order(&self) -> BigUint {
        group_order(self.generators.iter().map(Vec::as_slice))
    }
}

pub fn degree_out_of_range(degree: impl std::fmt::Display) -> Error {
    Error::input(format!("a group must have 1 to {MAX_DEGREE} points, not {degree}"))
}

/// A solution in canonical form, with the order of its permutation group.
pub struct FoundTable {
    pub order: usize,
    pub form: Solution,
}

/// A list of solvable subgroups of Sym(degree), one of each conjugacy class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subgroups {
    Transitive { degree: usize },
    All { degree: usize },
}

impl Subgroups {
    /// The unit of the solutions on these groups, or on those of one order.
    fn unit(self, order: Option<usize>) -> Unit {
        match (self, order) {
            (Self::Transitive { degree }, None) => Unit::Size(degree),
            (Self::Transitive { degree }, Some(order)) => {
                Unit::SizeAndOrder { size: degree, order }
            }
            (Self::All { degree }, _) => Unit::All { size: degree, order },
        }
    }

    /// Whether building the whole list takes less than an hour.
    fn is_within_reach(self) -> bool {
        matches!(self, Self::All { .. }) || self.unit(None).effort() < Effort::Hours
    }

    /// The groups, or those of one order, each with its order.
    fn build(
        self,
        order: Option<usize>,
        seed: Option<u64>,
        watch: &Watch,
    ) -> Result<Vec<(u128, PermGroup)>> {
        let order = order.map(|order| order as u128);
        let (degree, groups) = match self {
            Self::Transitive { degree } => {
                let is_sieved = degree == SIEVED_DEGREE && order.is_none();
                let sieve = is_sieved.then_some(lattices::sieve_over as SieveOver);
                (degree, solvable_groups(degree, order, seed, sieve, watch)?)
            }
            Self::All { degree } => (degree, solvable_subgroups(degree, order, seed, watch)?),
        };
        Ok(groups
            .into_iter()
            .map(|group| (group.order, PermGroup { degree, generators: group.generators }))
            .collect())
    }
}

/// The lists of groups that were asked for at some order.
#[derive(Default)]
pub struct GroupsByDegree(Mutex<FxHashMap<Subgroups, GroupsOfDegree>>);

#[derive(Default)]
enum GroupsOfDegree {
    #[default]
    NeverAsked,
    /// The groups of one order were built, and not kept.
    AskedOnce,
    /// Every group of the degree is here, with its order.
    All(Vec<(u128, PermGroup)>),
}

impl GroupsByDegree {
    /// The groups of one order. That search is pruned, but who asks for a second order is likely to
    /// ask for many, so then all groups are built and kept.
    fn groups(&self, list: Subgroups, order: usize, watch: &Watch) -> Result<Vec<PermGroup>> {
        let of_order = |all: &[(u128, PermGroup)]| {
            let groups = all.iter().filter(|(its, _)| *its == order as u128);
            groups.map(|(_, group)| group.clone()).collect()
        };
        let mut degrees = lock(&self.0);
        let known = degrees.entry(list).or_default();
        if matches!(known, GroupsOfDegree::AskedOnce) && list.is_within_reach() {
            *known = GroupsOfDegree::All(list.build(None, None, watch)?);
        }
        if let GroupsOfDegree::All(all) = known {
            return Ok(of_order(all));
        }
        *known = GroupsOfDegree::AskedOnce;
        Ok(of_order(&list.build(Some(order), None, watch)?))
    }

    /// The orders that the groups have, ascending. The groups are kept.
    pub fn orders(&self, list: Subgroups, watch: &Watch) -> Result<Vec<usize>> {
        let all = list.build(None, None, watch)?;
        let orders = all.iter().map(|&(order, _)| order as usize).sorted().dedup().collect();
        let mut degrees = lock(&self.0);
        degrees.insert(list, GroupsOfDegree::All(all));
        Ok(orders)
    }
}

pub enum BySize<'a> {
    Whole(Subgroups, BlockActions),
    AtOrder {
        list: Subgroups,
        order: usize,
        degrees: &'a GroupsByDegree,
        actions: BlockActions,
    },
    /// Any groups, which may be conjugate, intransitive and of several degrees.
    Given {
        groups: &'a [PermGroup],
        met: ClassesMet,
    },
}

/// The conjugacy classes of given groups that have had solutions, apart for the seed of each run.
/// Conjugate groups have the same solutions, and other groups have none in common.
#[derive(Default)]
pub struct ClassesMet(Mutex<FxHashSet<(Option<u64>, usize, ConjugacyKey)>>);

impl BySize<'_> {
    /// What the listed 2-groups share. A second run does without, and so checks their starts.
    fn actions(&self, seed: Option<u64>) -> Option<&BlockActions> {
        match self {
            Self::Whole(_, actions) | Self::AtOrder { actions, .. } if seed.is_none() => {
                Some(actions)
            }
            _ => None,
        }
    }

    /// Whether a group that has solutions is the first of its class to ask. Each may ask once.
    fn is_first_of_class(&self, group: &PermGroup, seed: Option<u64>) -> Result<bool> {
        let Self::Given { groups: [_, _, ..], met } = self else { return Ok(true) };
        let class = (seed, group.degree, conjugacy_key(&group.generators)?);
        Ok(lock(&met.0).insert(class))
    }
}

#[derive(Serialize, Deserialize)]
pub struct TablesOfGroups {
    groups: Vec<PermGroup>,
    /// Each solution is stored as its order and its packed table in base 64.
    solutions: Vec<(usize, String)>,
}

impl Enumerator for BySize<'_> {
    type Job = Vec<PermGroup>;
    type Found = FoundTable;
    type Stored = (usize, String);
    type Record = TablesOfGroups;

    fn unit(&self) -> Option<Unit> {
        match *self {
            Self::Whole(list, _) => Some(list.unit(None)),
            Self::AtOrder { list, order, .. } => Some(list.unit(Some(order))),
            Self::Given { .. } => None,
        }
    }

    fn jobs(&self, seed: Option<u64>, watch: &Watch) -> Result<Vec<Self::Job>> {
        let built = |list: Subgroups, order| {
            Ok::<_, Error>(
                list.build(order, seed, watch)?.into_iter().map(|(_, group)| group).collect_vec(),
            )
        };
        let groups = match *self {
            Self::Whole(list, _) => built(list, None)?,
            Self::AtOrder { list, order, degrees, .. } if seed.is_none() => {
                degrees.groups(list, order, watch)?
            }
            Self::AtOrder { list, order, .. } => built(list, Some(order))?,
            Self::Given { groups, .. } => groups.to_vec(),
        };
        // Neighbours are alike in cost, so they go to different jobs.
        let count = groups.len().div_ceil(GROUPS_IN_A_JOB);
        let mut jobs = vec![Vec::new(); count];
        groups.into_iter().enumerate().for_each(|(place, group)| jobs[place % count].push(group));
        Ok(jobs)
    }

    fn work(
        &self,
        job: &Self::Job,
        seed: Option<u64>,
        watch: &Watch,
        visit: Visit<FoundTable>,
    ) -> Result<()> {
        parallel::try_for_each(job.len(), &|place| {
            let group = &job[place];
            let generators =
                seed.map_or_else(|| group.generators.clone(), |seed| relabelled(group, seed));
            let order = LazyLock::new(|| group.order());
            let is_first = LazyLock::new(|| self.is_first_of_class(group, seed));
            let (degree, actions) = (group.degree, self.actions(seed));
            let found =
                lattices::visit_solutions_on(degree, &generators, actions, watch, |canonical| {
                    let copy = |error: &Error| match error {
                        Error::Input(cause) => Error::input(cause),
                        other => Error::Contradiction(other.to_string()),
                    };
                    if !*is_first.as_ref().map_err(copy)? {
                        return Ok(());
                    }
                    let too_large = |_| {
                        Error::input(format!(
                            "the group has solutions, but its order {} is too large",
                            *order
                        ))
                    };
                    visit(FoundTable {
                        order: usize::try_from(&*order).map_err(too_large)?,
                        form: canonical.form,
                    })
                })?;
            if !found.is_solvable && seed.is_none() {
                note_unsolvable(&found.order, group.degree, watch);
            }
            Ok(())
        })
    }

    fn store(found: FoundTable) -> Self::Stored {
        (found.order, BASE64_STANDARD.encode(found.form.pack()))
    }

    fn record(job: &Self::Job, solutions: Vec<Self::Stored>) -> TablesOfGroups {
        TablesOfGroups { groups: job.clone(), solutions }
    }

    fn is_record_of(record: &TablesOfGroups, job: &Self::Job) -> bool {
        record.groups == *job
    }

    fn restore(record: TablesOfGroups) -> impl Iterator<Item = FoundTable> + Send {
        let found = |(order, text): (usize, String)| {
            let bytes = BASE64_STANDARD.decode(text).expect("the checksum vouches for it");
            FoundTable { order, form: Solution::unpack(&bytes) }
        };
        record.solutions.into_iter().map(found)
    }

    fn fingerprints(found: &FoundTable) -> Vec<Fingerprint> {
        vec![Fingerprint::of_form(&found.form)]
    }
}

fn note_unsolvable(order: &BigUint, degree: usize, watch: &Watch) {
    watch.note(format!(
        "note: the group of order {order} on {degree} points is not solvable, so it has no solutions"
    ));
}

/// The generators of a conjugate group, in another sequence.
fn relabelled(group: &PermGroup, seed: u64) -> Vec<Vec<Point>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut map = points(group.degree).collect_vec();
    rng.shuffle(&mut map);
    let conjugate = |generator: &Vec<Point>| permutation::conjugate(generator, &map);
    let mut generators = group.generators.iter().map(conjugate).collect_vec();
    rng.shuffle(&mut generators);
    generators
}
