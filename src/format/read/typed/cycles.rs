//! Permutations, each in cycles or under a label such as `σ_1`. Their number is the size.

use super::label::RowLabel;
use super::likeness;
use super::line::{Data, Line};
use super::lines::Lines;
use super::shape::{Headed, in_order};
use crate::algebra::{Point, UNSET};
use crate::format::read::event::{Bond, Event};
use crate::format::read::grid::{Grid, RowSpelling};
use crate::format::read::hint::Context;
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::{Node, Row};
use crate::format::read::refusal::{Parsed, Position};
use crate::format::read::scanner::Scanner;
use itertools::Itertools;
use rustc_hash::FxHashSet;

pub(super) const LONE_NUMBER: &str =
    "a lone number stands next to permutations; write the identity as id or ()";

/// The tables in the permutations from `first` on. Each letter of their labels has its own.
pub(super) fn tables(lines: &mut Lines, scanner: &mut Scanner, first: Data) -> Parsed<Vec<Event>> {
    let at = first.at;
    let mut list = gather(lines, scanner, first)?;
    if let Some(grids) = table_of_r(at, &list)? {
        return Ok(vec![Event::Tables(Box::new(grids), Bond::Coordinates)]);
    }
    let mut groups: Vec<Vec<(Option<RowLabel>, Data)>> = Vec::new();
    let is_one_line = list.len() == 1;
    for mut line in list.drain(..) {
        let (labels, beside) = (std::mem::take(&mut line.labels), std::mem::take(&mut line.beside));
        if !(beside.is_empty() || is_one_line && labels.is_empty()) {
            return line.at.fail(
                "the line has more than one permutation; put each on its own line, or label \
                 each, as in σ_1 = (1 2), τ_1 = (1 2)",
            );
        }
        let unlabelled = labels.is_empty().then(|| std::iter::once(line.clone()).chain(beside));
        let members = labels.into_iter().map(|label| (Some(label), line.clone()));
        for member in members.chain(unlabelled.into_iter().flatten().map(|line| (None, line))) {
            let letter = |(label, _): &(Option<RowLabel>, Data)| {
                label.as_ref().map(|label| label.letter.clone())
            };
            match groups.iter().rposition(|group| letter(&group[0]) == letter(&member)) {
                Some(index) => groups[index].push(member),
                None => groups.push(vec![member]),
            }
        }
    }
    let grids: Vec<Grid> = groups.into_iter().map(|group| grid(scanner, group)).try_collect()?;
    Ok(match <[Grid; 2]>::try_from(grids) {
        Ok(both) => vec![Event::Tables(Box::new(both), Bond::Listed)],
        Err(grids) => grids.into_iter().map(Event::Grid).collect(),
    })
}

/// The lines of one list. It ends before a label that it has had. Without labels a blank line ends
/// it, once each point has a line.
fn gather(lines: &mut Lines, scanner: &mut Scanner, first: Data) -> Parsed<Vec<Data>> {
    let (at, is_labelled) = (first.at, !first.labels.is_empty());
    let (mut list, mut seen) = (Vec::<Data>::new(), FxHashSet::default());
    let (mut is_after_blank, mut last_blank, mut comment) = (false, 0, None);
    let (mut count, mut largest, mut has_zero, mut blanks) = (0, 0, false, 0);
    let key = |label: &RowLabel| {
        (label.index.map_or(&label.text, |_| &label.letter).clone(), label.index)
    };
    let mut next = Some(Line::Data(first));
    while count <= MAX_SIZE * if is_labelled { 2 } else { 1 } {
        match next {
            None => return Ok(list),
            Some(Line::Rule) => {}
            Some(Line::Blank) => {
                blanks += usize::from(!is_after_blank);
                (is_after_blank, last_blank) = (true, list.len());
            }
            Some(line @ Line::Comment(_)) => comment = Some(line),
            Some(Line::Data(line))
                if line.is_permutation()
                    && is_labelled != line.labels.is_empty()
                    && line.labels.iter().all(|label| !seen.contains(&key(label)))
                    && (is_labelled
                        || !is_after_blank
                        || count < largest + usize::from(has_zero)) =>
            {
                let numbers = &line.by_digits.as_ref().unwrap_or(&line.row).numbers;
                has_zero |= numbers.contains(&0);
                let numbers = numbers.iter().filter(|&&number| number != UNSET);
                largest = numbers.fold(largest, |largest, &number| largest.max(number.into()));
                count += line.labels.len().max(1 + line.beside.len());
                seen.extend(line.labels.iter().map(key));
                list.push(line);
                (is_after_blank, comment) = (false, None);
            }
            // A damaged permutation must not pass for the next title, nor a broken one for a list.
            Some(Line::Prose(prose)) if likeness::may_be_permutation(&prose, is_after_blank) => {
                return likeness::refuse(&prose);
            }
            Some(Line::Data(line))
                if !is_after_blank
                    && line.labels.is_empty()
                    && (line.row.is_cycles || line.row.numbers.len() == 1) =>
            {
                return line.at.fail(if line.row.is_cycles {
                    "this permutation has no label, but those above it have"
                } else {
                    LONE_NUMBER
                });
            }
            Some(other) => {
                let is_next_list = matches!(&other, Line::Data(line) if line.is_permutation());
                lines.give_back(comment.into_iter().chain([other]));
                if is_next_list && !is_labelled && is_after_blank {
                    scanner.notes.once(at, "a blank line is taken to end the list of cycles");
                } else if is_next_list && is_labelled && !is_after_blank && blanks == 1 {
                    // The next list began at the blank line, with a label that this one lacks.
                    lines.give_back(list.drain(last_blank..).map(Line::Data));
                }
                return Ok(list);
            }
        }
        next = lines.next(scanner)?;
    }
    at.fail(format!("there are more than the limit of {MAX_SIZE} permutations"))
}

/// σ and τ, if the lines are n rows of n pairs. Those are too many points for a permutation.
fn table_of_r(at: Position, list: &[Data]) -> Parsed<Option<[Grid; 2]>> {
    let pairs = |line: &Data| -> Option<Vec<Node>> {
        let rows = std::iter::once(line).chain(&line.beside).map(|data| &data.row);
        let cycles = rows.flat_map(|row| row.numbers.split_inclusive(|&number| number == UNSET));
        let pairs: Vec<_> = cycles
            .map(|cycle| {
                (cycle.len() == 3 && line.row.is_cycles)
                    .then(|| Node::row(line.at, Row::images(&cycle[..2], line.at)))
            })
            .collect::<Option<_>>()?;
        (pairs.len() == list.len()).then_some(pairs)
    };
    let Some(rows) = list.iter().map(pairs).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let has_diagonal = rows.iter().flatten().filter_map(Node::as_pair).any(|[u, v]| u == v);
    let is_in_order =
        list.iter().map(|line| line.labels.first().and_then(|label| label.index)).is_sorted();
    let rows = rows.iter().map(Vec::as_slice).collect_vec();
    (has_diagonal && is_in_order)
        .then(|| Grid::coordinates(at, &rows, &Context::default()))
        .transpose()
}

/// The table whose rows are the permutations of one letter, in the order of their labels. If only
/// some are given as inverses, those are inverted here.
fn grid(scanner: &mut Scanner, mut members: Vec<(Option<RowLabel>, Data)>) -> Parsed<Grid> {
    let (at, count, first_label) = (members[0].1.at, members.len(), members[0].0.clone());
    if count == 1 && first_label.as_ref().is_some_and(|label| label.index.is_none()) {
        return at
            .fail("this gives one permutation, but not the points; give σ_1, σ_2, … by number");
    }
    members.sort_by_key(|(label, _)| label.as_ref().and_then(|label| label.index));
    let inverses = members
        .iter()
        .positions(|(label, _)| label.as_ref().is_some_and(|label| label.is_inverse))
        .collect_vec();
    let headed = |(label, line): (Option<RowLabel>, Data)| Headed {
        at: line.at,
        heading: label.and_then(|label| label.index),
        row: line.by_digits.filter(|_| count < 10).unwrap_or(line.row),
    };
    let rows = members.into_iter().map(headed).collect_vec();
    let has =
        |point: usize| rows.iter().any(|headed| headed.row.numbers.contains(&(point as Point)));
    let shows_base = has(0) || has(count);
    let (rows, base) = in_order(rows)?;
    let mut grid = Grid::from_rows(at, rows, base.unwrap_or(1))?;
    if grid.spelling != RowSpelling::Images && base.is_some_and(|base| base != grid.first_point()) {
        return at.fail(format!(
            "the cycles have a point that none of the {count} labels has; a line may be missing"
        ));
    }
    if !shows_base && base.is_none() {
        scanner.notes.once(at, "the points of these cycles are taken to count from 1");
    }
    let Some(mut label) = first_label else { return Ok(grid) };
    if inverses.len() < count && !inverses.is_empty() {
        if grid.spelling == RowSpelling::Round {
            let remark = "round brackets are read as cycles, whatever --parentheses says, since \
                          only some rows are given as inverses";
            scanner.notes.once(at, remark);
        }
        grid = grid.as_cycles()?;
        inverses.into_iter().try_for_each(|row| grid.invert_row(row))?;
        label.is_inverse = false;
    }
    grid.context.hint = label.heard(at, &mut scanner.notes);
    Ok(grid)
}
