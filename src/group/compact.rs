//! A group stored as the rows of its generators: dn entries instead of n².

use super::{Group, canonical};
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::{Result, Watch};

/// A group in canonical numbering. Within one release, equal exactly for isomorphic groups. Those
/// with more generators come first in the order, as they take the most work.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CompactGroup {
    /// Left multiplication by each generator.
    rows: std::cmp::Reverse<(usize, Vec<Vec<Point>>)>,
}

impl CompactGroup {
    /// The group of one element.
    pub fn trivial() -> Self {
        Self::from_trusted_rows(Vec::new())
    }

    /// The canonical form of a group.
    pub fn of(group: &Group, watch: &Watch) -> Result<Self> {
        let outcome = canonical::search(group, watch)?;
        let number = permutation::inverse(&outcome.numbering);
        let row = |&s: &Point| {
            let products = permutation::compose(group.products.row(s as usize), &outcome.numbering);
            permutation::compose(&number, &products)
        };
        Ok(Self::from_trusted_rows(outcome.base.iter().map(row).collect()))
    }

    /// Undoes [`Self::rows`].
    pub fn from_trusted_rows(rows: Vec<Vec<Point>>) -> Self {
        Self { rows: std::cmp::Reverse((rows.len(), rows)) }
    }

    /// Left multiplication by each generator.
    pub fn rows(&self) -> &[Vec<Point>] {
        &self.rows.0.1
    }

    /// The group with its whole table.
    pub fn expand(&self) -> Group {
        let order = self.rows().first().map_or(1, Vec::len);
        let mut table = vec![Vec::new(); order];
        table[0] = points(order).collect();
        let mut pending = vec![0];
        while let Some(g) = pending.pop() {
            for row in self.rows() {
                let product = row[g] as usize;
                if table[product].is_empty() {
                    table[product] = permutation::compose(row, &table[g]);
                    pending.push(product);
                }
            }
        }
        Group::from_trusted_table(Table::from_fn(order, |a, b| table[a][b] as usize))
    }
}
