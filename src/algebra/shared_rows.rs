//! A square table that keeps a row once, however many points have it.

use super::Point;
use super::table::Table;

/// Rows of equal length, and for each point which of them it has. They need not be distinct.
#[derive(Clone, Debug)]
pub struct SharedRows {
    /// The rows, end to end.
    pub rows: Vec<Point>,
    pub row_of: Vec<Point>,
}

impl SharedRows {
    pub fn size(&self) -> usize {
        self.row_of.len()
    }

    /// The row of each point in turn.
    pub fn each_row(&self) -> impl Iterator<Item = &[Point]> {
        self.row_of.iter().map(|&row| &self.rows[row as usize * self.size()..][..self.size()])
    }

    pub fn table(&self) -> Table {
        Table::from_trusted_rows(self.size(), self.each_row())
    }
}

#[cfg(test)]
impl From<&Table> for SharedRows {
    fn from(table: &Table) -> Self {
        let rows = table.rows().flatten().copied().collect();
        Self { rows, row_of: super::points(table.size()).collect() }
    }
}
