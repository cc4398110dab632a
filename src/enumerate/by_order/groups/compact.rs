//! A group stored as the rows of its generators: dn entries instead of n².

use crate::algebra::group::{Group, canonical};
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
    pub fn trivial() -> Self {
        Self::from_trusted_rows(Vec::new())
    }

    /// The canonical form of a group.
    pub fn of(group: &Group, watch: &Watch) -> Result<Self> {
        let outcome = canonical::search(group, watch)?;
        let number = permutation::inverse(&outcome.numbering);
        let row = |&s: &Point| {
            let products =
                permutation::compose(group.products().row(s as usize), &outcome.numbering);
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
        let mut table = RowsByProducts::new(order);
        let mut is_reached = vec![false; order];
        is_reached[0] = true;
        let mut pending = vec![0];
        while let Some(g) = pending.pop() {
            for row in self.rows() {
                if !std::mem::replace(&mut is_reached[row[g] as usize], true) {
                    table.multiply(g, |y| row[y as usize]);
                    pending.push(row[g] as usize);
                }
            }
        }
        table.finish()
    }
}

/// A group's table in the making: the row of s·g is that of g, multiplied by s.
pub(super) struct RowsByProducts {
    order: usize,
    entries: Vec<Point>,
}

impl RowsByProducts {
    /// Only the row of the identity is known.
    pub fn new(order: usize) -> Self {
        let mut entries = Vec::with_capacity(order * order);
        entries.extend(points(order));
        entries.resize(order * order, 0);
        Self { order, entries }
    }

    /// Fills the row of s·g from the known row of `g`, given left multiplication by s ≠ 1.
    #[inline]
    pub fn multiply(&mut self, g: usize, by_s: impl Fn(Point) -> Point) {
        let places = |g: usize| g * self.order..(g + 1) * self.order;
        let both = [places(g), places(by_s(g as Point) as usize)];
        let [known, new] = self.entries.get_disjoint_mut(both).expect("s is not the identity");
        new.iter_mut().zip(known).for_each(|(entry, product)| *entry = by_s(*product));
    }

    /// The group, once every row is filled.
    pub fn finish(self) -> Group {
        let table = Table::new(self.order, self.entries).expect("the entries are elements");
        Group::from_trusted_table(table)
    }
}
