//! A square table as the file has it, before it is known what its round brackets mean and where
//! its points count from.

use super::entry::PointNames;
use super::limits::MAX_SIZE;
use super::name::Name;
use super::node::{Node, Notation, Row};
use super::options::Parentheses;
use super::refusal::{Parsed, Position};
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, permutation};
use itertools::Itertools;
use smallvec::SmallVec;

/// What the text around a value says of it.
#[derive(Clone, Default)]
pub(super) struct Context {
    /// What the file calls it, such as `CSsize8[17]`.
    pub title: Option<String>,
    pub name: Name,
    /// Whether the name comes from a title above an earlier table.
    pub is_name_inherited: bool,
    /// Where the list starts of which it is an item.
    pub list: Option<Position>,
    /// Whether it is written in GAP, which has no tuples.
    pub is_gap: bool,
    /// Whether the points count from 0, should neither 0 nor the size occur.
    pub is_from_zero: bool,
    /// The names of the points, where headings gave some. The numbers then count from 0.
    pub points: Option<Vec<String>>,
    /// The rows that are given by their inverses, where others are not.
    pub inverted_rows: Vec<usize>,
}

impl Context {
    /// That of an item of the list that starts `at`, counted from 1.
    pub fn of_item(&self, at: Position, number: usize) -> Self {
        let title = self.title.as_ref().map(|title| format!("{title}[{number}]"));
        Self { title, name: self.name, list: Some(at), is_gap: self.is_gap, ..Self::default() }
    }
}

pub(super) struct Matrix {
    pub at: Position,
    pub context: Context,
    /// Each is a [`Row`].
    rows: Vec<Node>,
}

impl Matrix {
    pub fn new(node: Node, context: Context) -> Parsed<Self> {
        let (at, mut rows) = (node.at, node.into_list("a matrix")?);
        let size = rows.len();
        if !(1..=MAX_SIZE).contains(&size) {
            return at
                .fail(format!("a table has from 1 to the limit of {MAX_SIZE} rows, not {size}"));
        }
        for (node, number) in rows.iter_mut().zip(1..) {
            let at = node.at;
            let row = node.make_row()?;
            if row.notation == Notation::Images && row.numbers.len() != size {
                return at.fail(format!(
                    "the table is not square: it has {size} rows, and row {number} has length {}",
                    row.numbers.len()
                ));
            }
        }
        Ok(Self { at, context, rows })
    }

    /// σ and τ, from a square table of the pairs r(x, y) = (σ_x(y), τ_y(x)).
    pub fn coordinates(table: &Node) -> Parsed<[Self; 2]> {
        let (at, size) = (table.at, table.items().len());
        let mut pairs = Vec::new();
        for row in table.items() {
            let cells = row.items().iter().map(Node::as_pair).collect::<Option<Vec<_>>>();
            match cells.filter(|cells| cells.len() == size) {
                Some(cells) => pairs.push(cells),
                None => return row.at.fail(format!("expected a row of {size} pairs r(x, y)")),
            }
        }
        let matrix = |entry: &dyn Fn(usize, usize) -> Point| {
            let row = |x| Node::row(at, (0..size).map(|y| entry(x, y)), Notation::Images);
            Self::new(Node::list(at, (0..size).map(row).collect()), Context::default())
        };
        Ok([matrix(&|x, y| pairs[x][y][0])?, matrix(&|y, x| pairs[x][y][1])?])
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter_map(Node::as_row)
    }

    fn rows_in_brackets(&self) -> impl Iterator<Item = &Row> {
        self.rows().filter(|row| row.notation != Notation::Images)
    }

    pub fn has_round_brackets(&self) -> bool {
        self.rows_in_brackets().next().is_some()
    }

    /// Whether some row can only be cycles.
    pub fn has_cycles(&self) -> bool {
        self.rows_in_brackets()
            .any(|row| row.numbers.len() != self.size() || row.numbers.contains(&UNSET))
    }

    /// Whether each row in round brackets has all the points in one pair of them.
    pub fn may_have_tuples(&self) -> bool {
        self.has_round_brackets() && !self.has_cycles()
    }

    /// Whether such rows are written as tuples are: with commas, and not in GAP, which has no 0.
    pub fn is_written_like_tuples(&self) -> bool {
        self.rows_in_brackets().all(|row| {
            row.notation == Notation::Round && (!self.context.is_gap || row.numbers.contains(&0))
        })
    }

    fn table(&self, first: Point, parentheses: Parentheses) -> Parsed<Table> {
        let size = self.size();
        let has_tuples = parentheses == Parentheses::Tuples && self.may_have_tuples();
        let mut entries = Vec::with_capacity(size * size);
        for row in self.rows() {
            if row.notation == Notation::Images || has_tuples {
                entries.extend(row.numbers.iter().map(|number| number - first));
            } else {
                entries.extend(images_of_cycles(row, first, size)?);
            }
        }
        for &index in &self.context.inverted_rows {
            let row = &mut entries[index * size..][..size];
            if permutation::collision(row).is_some() {
                let cause =
                    format!("row {} is given as an inverse, but is no permutation", index + 1);
                return self.at.fail(cause);
            }
            row.copy_from_slice(&permutation::inverse(row));
        }
        Table::new(size, entries).map_err(|error| self.at.refusal(error))
    }
}

/// The tables of matrices on the same points, counted from 0, and what the file calls the points.
pub(super) fn tables<const N: usize>(
    matrices: [&Matrix; N],
    parentheses: Parentheses,
) -> Parsed<([Table; N], PointNames)> {
    let (one, other) = (matrices[0], matrices[N - 1]);
    if one.size() != other.size() {
        let (size, expected) = (other.size(), one.size());
        let cause =
            format!("this table has {size} rows, but the one it belongs with has {expected}");
        return other.at.fail(cause);
    }
    if one.context.points != other.context.points {
        return other.at.fail("this table and the one it belongs with have different headings");
    }
    let first = first_point(&matrices)?;
    let tables: SmallVec<[_; 2]> =
        matrices.iter().map(|m| m.table(first, parentheses)).try_collect()?;
    let points =
        one.context.points.clone().map_or(PointNames::From(first.into()), PointNames::Listed);
    Ok((tables.into_iter().collect_array().expect("each matrix has a table"), points))
}

/// The points count from 0 if a 0 occurs, and from 1 if the size does.
fn first_point(matrices: &[&Matrix]) -> Parsed<Point> {
    let size = matrices[0].size();
    let (mut has_zero, mut largest, mut largest_at) = (false, 0, matrices[0].at);
    for row in matrices.iter().flat_map(|matrix| matrix.rows()) {
        // Adding 1 turns the mark between cycles into 0, where it is never the largest.
        let top = row.numbers.iter().fold(0, |top, number| number.wrapping_add(1).max(top));
        has_zero = has_zero || row.numbers.contains(&0);
        if usize::from(top) > largest + 1 {
            (largest, largest_at) = (usize::from(top) - 1, row.largest_at);
        }
    }
    if largest > size || largest == size && has_zero {
        let (zero, first, last) = if has_zero { ("a", 0, size - 1) } else { ("no", 1, size) };
        return largest_at.fail(format!(
            "{largest} is out of range: a table of {size} rows with {zero} 0 in it has the points \
             {first} to {last}"
        ));
    }
    // SymPy names the last point even if it is fixed.
    let names_last =
        |row: &Row| row.numbers.split(|&n| n == UNSET).any(|cycle| cycle == [size as Point - 1]);
    let is_from_zero =
        || matrices[0].context.is_from_zero || matrices[0].rows_in_brackets().any(names_last);
    Ok(Point::from(!has_zero && (largest == size || !is_from_zero())))
}

/// The images, counted from 0, of a permutation in cycles on `degree` points that start at `first`.
pub(super) fn images_of_cycles(row: &Row, first: Point, degree: usize) -> Parsed<Vec<Point>> {
    let mut images = vec![UNSET; degree];
    for cycle in row.numbers.split(|&number| number == UNSET) {
        for (&point, &image) in cycle.iter().circular_tuple_windows() {
            match images.get_mut(usize::from(point.wrapping_sub(first))) {
                Some(slot) if *slot == UNSET => *slot = image.wrapping_sub(first),
                Some(_) => {
                    let cause = format!("the cycles are not disjoint: {point} occurs twice");
                    return row.largest_at.fail(cause);
                }
                None => return row.largest_at.fail(format!("the point {point} is out of range")),
            }
        }
    }
    Ok(images
        .into_iter()
        .zip(0..)
        .map(|(image, x)| if image == UNSET { x } else { image })
        .collect())
}
