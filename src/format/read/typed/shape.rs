//! Which of a table's lines and cells are headings, and how the headings order its points.

use super::line::{Data, counts_up};
use crate::algebra::Point;
use crate::format::read::grid::Grid;
use crate::format::read::node::{Node, Row};
use crate::format::read::refusal::{Parsed, Position};
use itertools::Itertools;

/// The shape of a table of numbers.
#[derive(Clone, Copy)]
pub(super) struct TableShape {
    pub size: usize,
    has_column_headings: bool,
    /// Whether the first number of each row is its heading.
    has_number_headings: bool,
}

/// Headings rise, or leave no gap. A row that has lost a number seldom does either.
fn could_be_headings(numbers: &[Point]) -> bool {
    numbers.is_sorted_by(|a, b| a < b) || counts_up(numbers.iter().copied().sorted())
}

impl TableShape {
    /// The shape that the first two lines show. Bare numbers are taken for a bare table.
    pub fn of_start(lines: &[Data]) -> Self {
        let (first, second) = (&lines[0], lines.get(1).unwrap_or(&lines[0]));
        let size = first.row.numbers.len();
        let has_number = |line: &Data| line.labels.first().map(|label| label.index.is_some());
        let has_number_headings = second.labels.is_empty()
            && second.row.numbers.len() == size + 1
            && could_be_headings(&first.row.numbers)
            && (first.row.numbers.contains(&second.row.numbers[0]) || second.row.numbers[0] <= 1);
        let has_column_headings = has_number_headings || has_number(first) != has_number(second);
        Self { size, has_column_headings, has_number_headings }
    }

    /// The shape of lines that end at a blank line, a title or the end, if they are one table.
    pub fn of_whole(lines: &[Data]) -> Option<Self> {
        let start = Self::of_start(lines);
        if lines.len() == start.lines() {
            return Some(start);
        }
        let rows = || lines.iter().map(|line| &line.row.numbers);
        if start.has_column_headings || rows().any(|row| row.len() != start.size) {
            return None;
        }
        if lines.len() == start.size + 1
            && start.size > 1
            && counts_up(lines[0].row.numbers.iter().copied())
        {
            return Some(Self { has_column_headings: true, ..start });
        }
        // A table that lacks its last row has too many points to pass for this.
        let size = lines.len();
        let points = || rows().flat_map(|row| &row[1..]).minmax().into_option();
        (size + 1 == start.size
            && size > 1
            && lines[0].labels.is_empty()
            && counts_up(rows().map(|row| row[0]))
            && points().is_some_and(|(least, largest)| usize::from(largest - least) < size))
        .then_some(Self { size, has_column_headings: false, has_number_headings: true })
    }

    /// The lines that the table takes.
    pub fn lines(self) -> usize {
        self.size + usize::from(self.has_column_headings)
    }

    /// Fails at the first line that has the wrong length.
    pub fn check_lengths(self, lines: &[Data]) -> Parsed<()> {
        let length = self.size + usize::from(self.has_number_headings);
        let mut rows = lines.iter().skip(self.has_column_headings.into());
        rows.find(|line| line.row.numbers.len() != length).map_or(Ok(()), |line| {
            line.at.fail(format!(
                "the table is not square: this row has length {}, and the one on line {} \
                     has length {}",
                line.row.numbers.len(),
                lines[0].at.line,
                lines[0].row.numbers.len()
            ))
        })
    }

    /// The table in these lines, without its headings and in their order.
    pub fn grid(self, mut lines: Vec<Data>) -> Parsed<Grid> {
        self.check_lengths(&lines)?;
        let at = lines[0].at;
        let columns = self.has_column_headings.then(|| lines.remove(0).row.numbers.into_vec());
        let mut rows = Vec::new();
        for Data { at, labels, mut row, .. } in lines {
            let heading = match self.has_number_headings {
                true => Some(row.numbers.remove(0)),
                false if labels.len() > 1 => {
                    return at.fail("a row of numbers can have only one label");
                }
                false => labels.first().and_then(|label| label.index),
            };
            rows.push(Headed { at, heading, row });
        }
        let grid = match columns {
            Some(columns) if !counts_up(columns.iter().copied()) => {
                with_named_points(at, &columns, rows)?
            }
            columns => {
                let base = columns.map(|columns| columns[0]);
                let (rows, row_base) = in_order(rows)?;
                Grid::from_rows(at, rows, row_base.or(base).unwrap_or(1))?
            }
        };
        Ok(grid)
    }

    /// The choice that was made about numbers that might have been entries.
    pub fn remark(self) -> Option<&'static str> {
        match (self.has_column_headings, self.has_number_headings) {
            (true, true) => Some("the first row and column are taken as headings"),
            (true, false) => Some("the first row is taken as headings"),
            (false, true) => Some("the first column is taken as headings"),
            (false, false) => None,
        }
    }
}

pub(super) fn too_few_rows<T>(
    end: Position,
    is_at_end: bool,
    start: Position,
    expected: usize,
    found: usize,
) -> Parsed<T> {
    let cause = if is_at_end { "cut short or not square" } else { "not square" };
    end.fail(format!(
        "the table from line {} is {cause}: it needs {expected} lines, and has {found}",
        start.line
    ))
}

/// A row, and the point that it belongs to if it says.
pub(super) struct Headed {
    pub at: Position,
    pub heading: Option<Point>,
    pub row: Row,
}

/// The rows in the order of their headings, which must then count from 0 or 1, and the first one.
pub(super) fn in_order(mut rows: Vec<Headed>) -> Parsed<(Vec<Node>, Option<Point>)> {
    rows.sort_by_key(|row| row.heading);
    let base =
        rows.last().and_then(|last| last.heading).map(|_| Point::from(rows[0].heading != Some(0)));
    if let Some(base) = base
        && let Some((row, _)) =
            rows.iter().zip(base..).find(|(row, point)| row.heading != Some(*point))
    {
        return row.at.fail(format!(
            "the table is not square, or its row headings are wrong: the {} rows should be \
             headed by its points, each once",
            rows.len()
        ));
    }
    Ok((rows.into_iter().map(|row| Node::row(row.at, row.row)).collect(), base))
}

/// A table whose column headings are numbers in no usual order: they name the points.
fn with_named_points(at: Position, columns: &[Point], mut rows: Vec<Headed>) -> Parsed<Grid> {
    let order: Vec<usize> = (0..columns.len()).sorted_by_key(|&column| columns[column]).collect();
    let names: Vec<Point> = order.iter().map(|&column| columns[column]).collect();
    if !names.iter().all_unique() {
        return at.fail("a column heading occurs twice");
    }
    for (Headed { at, heading, row }, &column) in rows.iter_mut().zip(columns) {
        let index = |name: Point| match names.binary_search(&name) {
            Ok(index) => Ok(index as Point),
            Err(_) => at.fail(format!(
                "the table is not square, or {name} is missing from its first row, the headings"
            )),
        };
        *heading = Some(index(heading.unwrap_or(column))?);
        row.numbers = order.iter().map(|&column| index(row.numbers[column])).try_collect()?;
    }
    let mut grid = Grid::from_rows(at, in_order(rows)?.0, 0)?;
    grid.names = Some(names.iter().map(Point::to_string).collect());
    Ok(grid)
}
