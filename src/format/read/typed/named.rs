//! Tables whose points have names, such as a, b, c, which the column headings list.

use super::line::{Data, Line, Prose};
use super::lines::Lines;
use super::shape::{Headed, in_order, too_few_rows};
use crate::algebra::Point;
use crate::format::read::grid::Grid;
use crate::format::read::hint::Hint;
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::Row;
use crate::format::read::refusal::Parsed;
use crate::format::read::scanner::Scanner;
use rustc_hash::FxHashMap;

/// A table of named points, under a line of their names.
pub(super) fn table(
    lines: &mut Lines,
    scanner: &mut Scanner,
    headings: &Prose,
    first: Prose,
) -> Parsed<Grid> {
    let cells = headings.cells();
    let (corner, names) = cells.split_at(usize::from(has_corner(&cells, &first.cells())));
    if names.len() > MAX_SIZE {
        return headings.at.fail(format!("there are more than the limit of {MAX_SIZE} headings"));
    }
    let index: FxHashMap<&str, Point> = names.iter().copied().zip(0..).collect();
    if index.len() < names.len() {
        return headings.at.fail("a column heading occurs twice");
    }
    lines.give_back([Line::Prose(first)]);
    let mut rows = Vec::new();
    while rows.len() < names.len() {
        let prose = match lines.next(scanner)? {
            Some(Line::Prose(prose)) => prose,
            Some(Line::Blank | Line::Rule | Line::Comment(_)) => continue,
            Some(Line::Data(Data { at, .. })) => {
                return at.fail("expected a row of named points");
            }
            other => {
                return too_few_rows(
                    scanner.at(),
                    other.is_none(),
                    headings.at,
                    names.len() + 1,
                    rows.len() + 1,
                );
            }
        };
        let numbers: Option<Vec<Point>> =
            prose.cells().iter().map(|cell| index.get(cell).copied()).collect();
        let Some(mut numbers) = numbers else {
            return prose.refuse(|cell| index.contains_key(cell), "one of the column headings");
        };
        scanner.charge(numbers.len())?;
        let heading = (numbers.len() == names.len() + 1).then(|| numbers.remove(0));
        rows.push(Headed { at: prose.at, heading, row: Row::images(&numbers, prose.at) });
    }
    let mut grid = Grid::from_rows(headings.at, in_order(rows)?.0, 0)?;
    grid.names = Some(names.iter().map(|&name| name.into()).collect());
    grid.context.hint = corner.first().map_or(Hint::None, |corner| Hint::of_title(corner));
    Ok(grid)
}

/// Whether the line below is made of the names in the line above, which then heads a table.
pub(super) fn heads(above: &Prose, below: &Prose) -> bool {
    let (names, row) = (above.cells(), below.cells());
    let known: rustc_hash::FxHashSet<_> = names.iter().collect();
    names.len() > 1
        && !names.iter().all(|name| name.parse::<f64>().is_ok())
        && row.len() + 1 >= names.len()
        && row.len() > 1
        && row.iter().all(|cell| known.contains(cell))
}

/// Whether the first heading names the operation, as `σ` or `·` does, and no point.
fn has_corner(headings: &[&str], first_row: &[&str]) -> bool {
    first_row.len() <= headings.len() && !first_row.contains(&headings[0])
}
