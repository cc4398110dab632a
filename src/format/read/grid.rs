//! A square of numbers as the file has them, before it is known where they count from.

use super::entry::PointNames;
use super::hint::Context;
use super::limits::MAX_SIZE;
use super::node::{Node, NodeKind, Row, as_row};
use super::refusal::{Parsed, Position};
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET};
use crate::solution::axioms;
use itertools::iproduct;

/// How the rows of a table were written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowSpelling {
    Images,
    Cycles,
    /// Each is all n points in round brackets: a cycle or a tuple. The grid holds the tuples.
    Round,
}

#[derive(Clone)]
pub(super) struct Grid {
    pub at: Position,
    pub context: Context,
    /// The names of the points, where headings gave some. The numbers then count from 0.
    pub names: Option<Vec<String>>,
    pub spelling: RowSpelling,
    size: usize,
    numbers: Vec<Point>,
    has_zero: bool,
    largest: Point,
    largest_at: Position,
    /// The first point, should neither 0 nor the size occur.
    usual_base: Point,
}

impl Grid {
    /// The grid of a list of rows.
    pub fn from_node(node: Node, usual_base: Point) -> Parsed<Self> {
        Self::from_rows(node.at, node.into_list("a matrix")?, usual_base)
    }

    /// A square table from its rows, each a list of images or in cycles. Cycles need not name every
    /// point, so they count from 0 if a 0 occurs, from 1 if the size does, and else from `usual_base`.
    pub fn from_rows(at: Position, rows: Vec<Node>, usual_base: Point) -> Parsed<Self> {
        let size = rows.len();
        if !(1..=MAX_SIZE).contains(&size) {
            return at
                .fail(format!("a table has from 1 to the limit of {MAX_SIZE} rows, not {size}"));
        }
        let has_cycles =
            rows.iter().any(|node| matches!(&node.kind, NodeKind::Row(row) if row.is_cycles));
        let is_tuple = |node: &Node| matches!(&node.kind, NodeKind::Row(row) if row.as_tuple().is_some_and(|tuple| tuple.len() == size));
        let spelling = match has_cycles {
            true if size > 1 && rows.iter().all(is_tuple) => RowSpelling::Round,
            true => RowSpelling::Cycles,
            false => RowSpelling::Images,
        };
        let has_zero =
            |node: &Node| matches!(&node.kind, NodeKind::Row(row) if row.numbers.contains(&0));
        let has_size = |node: &Node| matches!(&node.kind, NodeKind::Row(row) if row.numbers.contains(&(size as Point)));
        let cycle_base = match has_cycles {
            true if rows.iter().any(has_zero) => 0,
            true if rows.iter().any(has_size) => 1,
            _ => usual_base,
        };
        let mut numbers = Vec::with_capacity(size * size);
        let (mut largest, mut largest_at) = (0, at);
        for (index, node) in rows.into_iter().enumerate() {
            let row = as_row(&node)?;
            if spelling == RowSpelling::Round {
                numbers.extend_from_slice(&row.numbers[..size]);
            } else if row.is_cycles {
                push_images(node.at, &row, cycle_base, size, &mut numbers)?;
            } else if row.numbers.len() == size {
                numbers.extend_from_slice(&row.numbers);
            } else {
                return node.at.fail(format!(
                    "the table is not square: it has {size} rows, and row {} has length {}",
                    index + 1,
                    row.numbers.len()
                ));
            }
            let top = numbers[index * size..].iter().copied().fold(0, Point::max);
            if top > largest {
                (largest, largest_at) = (top, row.largest_at);
            }
        }
        let (context, has_zero) = (Context::default(), numbers.contains(&0));
        Ok(Self {
            at,
            context,
            names: None,
            spelling,
            size,
            numbers,
            has_zero,
            largest,
            largest_at,
            usual_base,
        })
    }

    /// σ and τ, from the rows of a square table of the pairs r(x, y) = (σ_x(y), τ_y(x)).
    pub fn coordinates(at: Position, rows: &[&[Node]], context: &Context) -> Parsed<[Self; 2]> {
        let grid = |side: usize, cell: &dyn Fn(usize, usize) -> (usize, usize)| {
            let row = |index| {
                let cells =
                    (0..rows.len()).map(|other| cell(index, other)).map(|(x, y)| &rows[x][y]);
                let numbers: Vec<_> =
                    cells.filter_map(Node::as_pair).map(|pair| pair[side]).collect();
                Node::row(at, Row::images(&numbers, at))
            };
            Self::from_rows(at, (0..rows.len()).map(row).collect(), 1)
                .map(|grid| grid.within(context.clone()))
        };
        Ok([grid(0, &|x, y| (x, y))?, grid(1, &|y, x| (x, y))?])
    }

    pub fn within(self, context: Context) -> Self {
        Self { context, ..self }
    }

    /// The grid with its round brackets read as cycles.
    pub fn as_cycles(&self) -> Parsed<Self> {
        if self.spelling != RowSpelling::Round {
            return Ok(self.clone());
        }
        // An empty second cycle keeps the row from being a tuple.
        let cycle = |row: &[Point]| {
            Node::row(self.at, Row::cycles(&[row, &[UNSET; 2]].concat(), self.largest_at))
        };
        let rows = self.numbers.chunks(self.size).map(cycle).collect();
        Ok(Self::from_rows(self.at, rows, self.usual_base)?.within(self.context.clone()))
    }

    /// Whether both were written with the same numbers.
    pub fn repeats(&self, other: &Self) -> bool {
        self.numbers == other.numbers
    }

    /// Replaces a row by its inverse.
    pub fn invert_row(&mut self, index: usize) -> Parsed<()> {
        let base = Self::base(&[self])?;
        let row = &mut self.numbers[index * self.size..][..self.size];
        let mut inverse = vec![UNSET; self.size];
        row.iter()
            .zip(base..)
            .for_each(|(&image, point)| inverse[usize::from(image - base)] = point);
        if inverse.contains(&UNSET) {
            return self
                .at
                .fail(format!("row {} is given as an inverse, but is no permutation", index + 1));
        }
        row.copy_from_slice(&inverse);
        Ok(())
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Where the points of a table of permutations count from.
    pub fn first_point(&self) -> Point {
        Point::from(!self.has_zero)
    }

    /// Whether some e has e·x = x = x·e for all x. Beyond one point, no solution's table has one.
    pub fn has_identity(&self) -> bool {
        let base = self.first_point();
        let is_identity = |e: usize| {
            (0..self.size).all(|x| {
                [e * self.size + x, x * self.size + e].map(|i| self.numbers[i])
                    == [x as Point + base; 2]
            })
        };
        self.size > 1 && (0..self.size).any(is_identity)
    }

    /// Whether this is the τ that belongs to a σ of its size: σ_u(τ_y(x)) = x, where u = σ_x(y).
    pub fn is_tau_of(&self, sigma: &Self) -> bool {
        let Ok(base) = Self::base(&[sigma, self]) else { return false };
        let get = |grid: &Self, row, column| {
            let number: Point = grid.numbers[row * self.size + column];
            usize::from(number - base)
        };
        iproduct!(0..self.size, 0..self.size)
            .all(|(x, y)| get(sigma, get(sigma, x, y), get(self, y, x)) == x)
    }

    /// Whether this σ and a τ satisfy the braid relation, as far as that can be checked in good time.
    pub fn braids_with(&self, tau: &Self) -> bool {
        self.clone().into_tables(tau.clone()).is_ok_and(|([sigma, tau], _)| {
            axioms::non_degenerate(&sigma, &tau).is_ok()
                && !matches!(axioms::braid_of_any_map(&sigma, &tau), Some(Err(_)))
        })
    }

    /// The first point of tables that share their points.
    fn base(grids: &[&Self]) -> Parsed<Point> {
        let size = grids[0].size;
        let has_zero = grids.iter().any(|grid| grid.has_zero);
        let top = grids.iter().fold(grids[0], |a, &b| if b.largest > a.largest { b } else { a });
        match top.largest as usize {
            largest if largest > size || largest == size && has_zero => {
                let (first, last) = if has_zero { (0, size - 1) } else { (1, size) };
                top.largest_at.fail(format!(
                    "{largest} is out of range: a table of {size} rows with {} has the points \
                     {first} to {last}",
                    if has_zero { "a 0 in it" } else { "no 0 in it" }
                ))
            }
            _ if has_zero => Ok(0),
            largest if largest == size => Ok(1),
            _ => Ok(top.usual_base),
        }
    }

    fn shifted(mut self, base: Point) -> Parsed<(Table, PointNames)> {
        self.numbers.iter_mut().for_each(|number| *number -= base);
        let table = Table::new(self.size, self.numbers).map_err(|error| self.at.refusal(error))?;
        Ok((table, self.names.map_or(PointNames::From(base.into()), PointNames::Listed)))
    }

    pub fn into_table(self) -> Parsed<(Table, PointNames)> {
        let base = Self::base(&[&self])?;
        self.shifted(base)
    }

    /// Two tables on the same points.
    pub fn into_tables(self, second: Self) -> Parsed<([Table; 2], PointNames)> {
        if self.size != second.size {
            return second.at.fail(format!(
                "this table has {} rows, but the one it belongs with has {}",
                second.size, self.size
            ));
        }
        if self.names != second.names {
            return second
                .at
                .fail("this table and the one it belongs with have different headings");
        }
        let base = Self::base(&[&self, &second])?;
        let (first, names) = self.shifted(base)?;
        Ok(([first, second.shifted(base)?.0], names))
    }
}

/// Appends the images of `base..base + size` under a permutation in cycles.
pub(super) fn push_images(
    at: Position,
    row: &Row,
    base: Point,
    size: usize,
    out: &mut Vec<Point>,
) -> Parsed<()> {
    let start = out.len();
    out.resize(start + size, UNSET);
    let images = &mut out[start..];
    for cycle in row.numbers.split(|&number| number == UNSET) {
        for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            match images.get_mut(point.wrapping_sub(base) as usize) {
                Some(slot) if *slot == UNSET => *slot = image,
                Some(_) => {
                    return at.fail(format!("the cycles are not disjoint: {point} occurs twice"));
                }
                None => {
                    return row.largest_at.fail(format!(
                        "a point of this cycle is out of range: {size} permutations act on the \
                         points {base} to {}",
                        size + base as usize - 1
                    ));
                }
            }
        }
    }
    for (slot, point) in images.iter_mut().zip(base..).filter(|(slot, _)| **slot == UNSET) {
        *slot = point;
    }
    Ok(())
}
