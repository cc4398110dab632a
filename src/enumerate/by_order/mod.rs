//! The enumeration by order: one job for each solvable group, which finds the braces on it.

pub mod braces;
pub mod groups;

use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::algebra::group::Group;
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::solutions::Pair;
use crate::enumerate::by_order::braces::{BraceSearch, Scope, visit_braces_on_group};
use crate::enumerate::by_order::groups::compact::CompactGroup;
use crate::enumerate::by_order::groups::library::Library;
use crate::enumerate::run::runner::{Enumerator, Visit};
use crate::enumerate::run::unit::Unit;
use crate::mutex::lock;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::{Result, Watch};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, Mutex};

/// A permutation brace, with one pair (x, K) for each class of its solutions.
pub struct FoundBrace {
    pub brace: Brace,
    pub pairs: Vec<Pair>,
}

/// What a brace tells of one of its solutions, without a table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Profile {
    /// The number of points.
    pub size: usize,
    /// The multipermutation level.
    pub level: Option<usize>,
    /// The additive group of the brace.
    pub additive: Vec<usize>,
}

impl FoundBrace {
    /// Each pair, with the profile of its solution.
    pub fn profiles(&self) -> impl Iterator<Item = (&Pair, Profile)> {
        let (level, additive) = (self.brace.level(), self.brace.additive_type());
        self.pairs.iter().map(move |pair| {
            let size = self.brace.order() / pair.subgroup.len();
            (pair, Profile { size, level, additive: additive.clone() })
        })
    }
}

/// The groups built so far, for each seed. Those of one order are made from the smaller ones.
#[derive(Default)]
pub struct Libraries(Mutex<FxHashMap<Option<u64>, Library>>);

pub struct ByOrder<'a> {
    pub order: usize,
    pub libraries: &'a Libraries,
}

/// A group is stored as the left multiplication by each of its generators.
type GroupRows = Vec<Vec<Point>>;

/// The group of a job, and how its braces are sought. A second run, which has a seed, renames the
/// elements and takes no shortcut that the first does.
pub(super) fn group_and_search(job: &GroupRows, seed: Option<u64>) -> (Arc<Group>, BraceSearch) {
    let compact = CompactGroup::from_trusted_rows(job.clone());
    match seed {
        None => (Arc::new(compact.expand()), BraceSearch::ByLayers),
        Some(seed) => (Arc::new(Library::shuffled(seed).expand(&compact)), BraceSearch::ByForms),
    }
}

#[derive(Serialize, Deserialize)]
pub struct BracesOfGroup {
    group: GroupRows,
    braces: Vec<StoredBrace>,
}

#[derive(Serialize, Deserialize)]
pub struct StoredBrace {
    factors: Vec<usize>,
    cocycle: Vec<Point>,
    pairs: Vec<(usize, Vec<Point>)>,
}

impl Enumerator for ByOrder<'_> {
    type Job = GroupRows;
    type Found = FoundBrace;
    type Stored = StoredBrace;
    type Record = BracesOfGroup;

    fn unit(&self) -> Option<Unit> {
        Some(Unit::Order(self.order))
    }

    fn jobs(&self, seed: Option<u64>, watch: &Watch) -> Result<Vec<GroupRows>> {
        let mut libraries = lock(&self.libraries.0);
        let library = libraries
            .entry(seed)
            .or_insert_with(|| seed.map_or_else(Library::default, Library::shuffled));
        Ok(library
            .solvable_groups(self.order, watch)?
            .iter()
            .map(|group| group.rows().to_vec())
            .collect())
    }

    fn work(
        &self,
        job: &GroupRows,
        seed: Option<u64>,
        watch: &Watch,
        visit: Visit<FoundBrace>,
    ) -> Result<()> {
        let (group, search) = group_and_search(job, seed);
        visit_braces_on_group(&group, Scope::Permutation, search, watch, |brace, maps| {
            visit(FoundBrace { pairs: brace.pairs(maps), brace })
        })
    }

    fn store(FoundBrace { brace, pairs }: FoundBrace) -> StoredBrace {
        StoredBrace {
            factors: brace.cocycle().additive.factors().to_vec(),
            cocycle: brace.cocycle().values.clone(),
            pairs: pairs.into_iter().map(|pair| (pair.x, pair.subgroup)).collect(),
        }
    }

    fn record(job: &GroupRows, braces: Vec<StoredBrace>) -> BracesOfGroup {
        BracesOfGroup { group: job.clone(), braces }
    }

    fn is_record_of(record: &BracesOfGroup, job: &GroupRows) -> bool {
        record.group == *job
    }

    fn restore(record: BracesOfGroup) -> impl Iterator<Item = FoundBrace> + Send {
        let group = Arc::new(CompactGroup::from_trusted_rows(record.group).expand());
        let found = move |StoredBrace { factors, cocycle, pairs }| FoundBrace {
            brace: Brace::from_trusted_cocycle(
                group.clone(),
                Cocycle { additive: Abelian::of_type(&factors), values: cocycle },
            ),
            pairs: pairs.into_iter().map(|(x, subgroup)| Pair { x, subgroup }).collect(),
        };
        record.braces.into_iter().map(found)
    }

    fn fingerprints(FoundBrace { brace, pairs }: &FoundBrace) -> Vec<Fingerprint> {
        pairs.iter().map(|pair| Canonical::of(&brace.solution(pair)).fingerprint()).collect()
    }
}
