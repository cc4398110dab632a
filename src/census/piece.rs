//! The result of one job, in memory and as a checkpoint records it.

use super::Kind;
use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::solutions::Pair;
use crate::group::compact::CompactGroup;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A permutation brace, with one pair (x, K) for each class of its solutions.
pub struct Found {
    pub brace: Brace,
    pub pairs: Vec<Pair>,
}

impl Found {
    /// The kind of each solution.
    pub fn kinds(&self) -> impl Iterator<Item = Kind> {
        let (level, additive) = (self.brace.level(), self.brace.additive_type());
        let size = |pair: &Pair| self.brace.order() / pair.subgroup.len();
        self.pairs.iter().map(move |pair| Kind {
            size: size(pair),
            level,
            additive: additive.clone(),
        })
    }
}

/// All that was found on one group. It holds the group itself, and so means the same whichever
/// numbering of the groups a release uses.
#[derive(Serialize, Deserialize)]
pub struct Piece {
    group: Vec<Vec<Point>>,
    braces: Vec<StoredBrace>,
}

#[derive(Serialize, Deserialize)]
struct StoredBrace {
    factors: Vec<usize>,
    cocycle: Vec<Point>,
    pairs: Vec<(usize, Vec<Point>)>,
}

impl Piece {
    /// Records the braces on a group.
    pub fn new(group: &CompactGroup, found: &[Found]) -> Self {
        let stored = |Found { brace, pairs }: &Found| StoredBrace {
            factors: brace.cocycle().additive.factors().to_vec(),
            cocycle: brace.cocycle().values.clone(),
            pairs: pairs.iter().map(|pair| (pair.x, pair.subgroup.clone())).collect(),
        };
        Self { group: group.rows().to_vec(), braces: found.iter().map(stored).collect() }
    }

    /// Whether this is the piece of that group.
    pub fn is_for(&self, group: &CompactGroup) -> bool {
        self.group == group.rows()
    }

    /// Undoes [`Self::new`].
    pub fn into_braces(self) -> Vec<Found> {
        let group = Arc::new(CompactGroup::from_trusted_rows(self.group).expand());
        let found = |StoredBrace { factors, cocycle, pairs }| Found {
            brace: Brace::from_trusted_cocycle(
                group.clone(),
                Cocycle { additive: Abelian::of_type(&factors), values: cocycle },
            ),
            pairs: pairs.into_iter().map(|(x, subgroup)| Pair { x, subgroup }).collect(),
        };
        self.braces.into_iter().map(found).collect()
    }
}
