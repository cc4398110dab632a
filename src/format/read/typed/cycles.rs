//! Permutations in cycles, one to a line. Their number is the size.

use super::layout::{Headed, in_order};
use super::line::{Data, Line, label_number};
use super::{TypedTables, label_hint};
use crate::algebra::{Point, UNSET};
use crate::format::read::grid::Grid;
use crate::format::read::hint::Hint;
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::refusal::Parsed;
use crate::format::read::scanner::Scanner;

/// The lines of one list of permutations.
struct List {
    lines: Vec<Data>,
    /// The permutations: `σ_1 = σ_2 = (1 2)` gives two.
    count: usize,
    largest_point: usize,
    /// Whether only a blank line parts it from more permutations.
    has_sequel: bool,
}

impl List {
    fn push(&mut self, line: Data) {
        let row = line.by_digits.as_ref().unwrap_or(&line.row);
        let largest = row.numbers.iter().filter(|&&number| number != UNSET).max();
        self.largest_point = self.largest_point.max(largest.map_or(0, |&number| number.into()));
        self.count += line.labels.len().max(1);
        self.lines.push(line);
    }

    /// Labels show where a list ends. Without them a blank line does, once each point has a line.
    fn goes_on_with(&self, line: &Data, is_after_blank: bool) -> bool {
        let first = &self.lines[0];
        line.row.is_cycles
            && label_hint(line) == label_hint(first)
            && match first.labels.first() {
                Some(label) => line.labels.first() != Some(label),
                None => !is_after_blank || self.count < self.largest_point,
            }
    }
}

impl TypedTables {
    fn list(&mut self, scanner: &mut Scanner, first: Data) -> Parsed<List> {
        let (at, hint) = (first.at, label_hint(&first));
        let mut list = List { lines: Vec::new(), count: 0, largest_point: 0, has_sequel: false };
        list.push(first);
        let (mut is_after_blank, mut comment) = (false, None);
        while list.count <= MAX_SIZE {
            match self.line(scanner)? {
                None => return Ok(list),
                Some(Line::Rule) => {}
                Some(Line::Blank) => is_after_blank = true,
                Some(line @ Line::Comment(_)) => comment = Some(line),
                Some(Line::Data(line)) if list.goes_on_with(&line, is_after_blank) => {
                    list.push(line);
                    (is_after_blank, comment) = (false, None);
                }
                // A damaged permutation must not pass for the next title.
                Some(Line::Words(words))
                    if !is_after_blank
                        && words.text.contains(['=', '(', ')'])
                        && Hint::of_title(&words.text) == hint =>
                {
                    return words
                        .at
                        .fail("expected a permutation in cycles, or a blank line before a title");
                }
                Some(other) => {
                    list.has_sequel = matches!(&other, Line::Data(line) if line.labels.is_empty());
                    [other]
                        .into_iter()
                        .chain(comment)
                        .for_each(|line| self.returned.push_front(line));
                    return Ok(list);
                }
            }
        }
        at.fail(format!("there are more than the limit of {MAX_SIZE} permutations"))
    }

    pub(super) fn cycles(&mut self, scanner: &mut Scanner, first: Data) -> Parsed<Grid> {
        let (at, hint) = (first.at, label_hint(&first));
        let List { lines, count, has_sequel, .. } = self.list(scanner, first)?;
        let mut rows = Vec::new();
        for Data { at, labels, row, by_digits } in lines {
            let row = by_digits.filter(|_| count < 10).unwrap_or(row);
            scanner.charge(labels.len().saturating_sub(1) * row.numbers.len())?;
            let headings = labels.iter().map(|label| label_number(label));
            let headings = headings.chain(labels.is_empty().then_some(None));
            rows.extend(headings.map(|heading| Headed { at, heading, row: row.clone() }));
        }
        let has =
            |point: usize| rows.iter().any(|headed| headed.row.numbers.contains(&(point as Point)));
        let shows_base = has(0) || has(count);
        let (rows, base) = in_order(rows)?;
        let mut grid = Grid::from_rows(at, rows, base.unwrap_or(1))?;
        if base.is_some_and(|base| base != grid.first_point()) {
            return at.fail(format!(
                "the cycles have a point that none of the {count} labels has; a line may be missing"
            ));
        }
        grid.context.hint = hint;
        grid.remark = if has_sequel {
            Some("a blank line is taken to end the list of cycles")
        } else {
            (!shows_base && base.is_none())
                .then_some("the points of its cycles are taken to count from 1")
        };
        Ok(grid)
    }
}
