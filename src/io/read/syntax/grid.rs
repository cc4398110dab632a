//! Tables that are typed as rows of cells, with any separator, and perhaps with headings.

use super::equations::index_in;
use crate::algebra::{Point, UNSET};
use crate::io::read::limits::MAX_SIZE;
use crate::io::read::matrix::Context;
use crate::io::read::name::Name;
use crate::io::read::node::{Node, NodeKind, Notation, Row, number, point};
use crate::io::read::refusal::{Parsed, Position, quoted};
use itertools::Itertools;
use std::ops::Range;

const SEPARATORS: [char; 13] = ['{', '}', ' ', '\t', ',', ';', '&', '|', ':', '"', '\'', '[', ']'];

/// A line in plain spelling, cut into cells.
pub(super) struct Line {
    pub at: Position,
    pub text: String,
    /// The bytes of each cell, and its column in the file.
    cells: Vec<(Range<usize>, usize)>,
}

impl Line {
    /// `columns` says for each byte how many characters stood before it in the file's line.
    pub fn new(start: Position, text: &str, columns: &[u32]) -> Self {
        let column = |offset: usize| start.column + columns[offset] as usize;
        let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        // R numbers a vector and the items of a list, and pandas marks a line that it continues.
        let content = text.trim().trim_start_matches("[1] ").trim_end_matches(" \\");
        let content = if content.starts_with("[[") && !content.contains([',', ' ']) {
            &content[..0]
        } else {
            content
        };
        let cells = content.split(SEPARATORS).filter(|cell| !cell.is_empty());
        let cells =
            cells.map(|cell| (offset(cell)..offset(cell) + cell.len(), column(offset(cell))));
        let at = Position { column: column(offset(text.trim_start())), ..start };
        Self { at, cells: cells.collect(), text: text.into() }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.cells.iter().map(|(bytes, _)| &self.text[bytes.clone()])
    }

    pub fn is_numbers(&self) -> bool {
        self.cells().all(|cell| number(cell).is_some())
    }

    /// Whether it is a rule, or pieces of brackets. The sign of an operation alone is a title.
    pub fn is_decoration(&self) -> bool {
        let is_sign = self.len() == 1 && Name::of_title(&self.text) != Name::default();
        !is_sign
            && !self.text.contains("()")
            && !self.cells().any(|cell| cell.contains(char::is_alphanumeric))
    }

    pub fn is_shortened(&self) -> bool {
        let is_dots = |cell: &str| cell.len() > 1 && cell.bytes().all(|byte| byte == b'.');
        self.cells().any(is_dots)
            && self.cells().all(|cell| is_dots(cell) || number(cell).is_some())
    }

    /// Whether it has several cells, and each is a number, a letter, or a letter with an index.
    pub fn is_names_of_points(&self) -> bool {
        self.len() > 1 && self.cells().all(is_name_of_point)
    }

    /// The line as `σ_1: 2 3 1`, if it is a name and then numbers, with any separators.
    pub fn as_labelled_row(&self) -> Option<String> {
        let label = self.cells().next().filter(|label| number(label).is_none())?;
        let has_numbers = self.len() > 2 && self.cells().skip(1).all(|cell| number(cell).is_some());
        has_numbers.then(|| format!("{label}: {}", self.cells().skip(1).flat_map(point).join(" ")))
    }

    /// Removes the `M :=` of Maple's `M := [2 3 1]`, or Mathematica's `//MatrixForm=`, and gives the
    /// name before it.
    pub fn take_name_beside_row(&mut self) -> Option<String> {
        let (name, row) = self.text.split_once(":= [").or(self.text.split_once("//MatrixForm="))?;
        if row.contains(',') {
            return None;
        }
        self.cells.retain(|(bytes, _)| bytes.start >= self.text.len() - row.len());
        Some(name.trim().into())
    }

    /// The columns that MATLAB announces with "Columns 1 through 3" or "Column 4".
    fn announced_columns(&self) -> Option<Vec<String>> {
        let (first, last) = match self.cells().take(5).collect_vec()[..] {
            ["Columns", first, "through" | "and", last] => (point(first)?, point(last)?),
            ["Column", only] => (point(only)?, point(only)?),
            _ => return None,
        };
        Some((first..=last).map(|column| column.to_string()).collect())
    }
}

fn is_name_of_point(cell: &str) -> bool {
    let is_letter = cell.chars().exactly_one().is_ok_and(|letter| letter.is_ascii_alphabetic());
    is_letter || index_in(cell).is_some_and(|(letters, _)| letters.chars().count() <= 2)
}

/// The rows of a table so far.
#[derive(Default)]
pub(super) struct Grid {
    pub context: Context,
    /// Where the line of headings stands.
    heading_at: Option<Position>,
    /// The headings of the columns, if there are any.
    columns: Vec<String>,
    /// The headings of the rows, if there are any.
    headings: Vec<String>,
    has_headings: bool,
    /// The entries that each line has.
    width: usize,
    rows: Vec<(Position, Row)>,
    /// The rows that have their entries of the current block of columns.
    filled: usize,
    /// Whether the entries are the names in `columns`, and not numbers.
    has_named_points: bool,
    /// Whether it follows another table with no line between, so that it can have no headings.
    is_continued: bool,
}

impl Grid {
    pub fn starting_with(row: &Line) -> Parsed<Self> {
        let mut grid = Self { width: row.len(), ..Self::default() };
        grid.push(row).map(|_| grid)
    }

    /// The grid that a line heads, if the `next` line shows that it is the headings of columns.
    pub fn under(line: &Line, next: &Line) -> Parsed<Option<Self>> {
        if let Some(columns) = line.announced_columns() {
            return Ok(Some(Self { width: columns.len(), columns, ..Self::default() }));
        }
        let cells = line.cells().collect_vec();
        // With no corner above them, the rows have headings only if they are one cell longer.
        let is_cornerless = cells.len() == next.len()
            && cells.iter().all(|cell| number(cell).is_none())
            && (next.is_numbers() || next.cells().sorted().eq(line.cells().sorted()));
        let width = next.len().saturating_sub(usize::from(!is_cornerless));
        if width < 2 || width > cells.len() {
            return Ok(None);
        }
        let (corner, columns) = cells.split_at(cells.len() - width);
        let numbers: Option<Vec<_>> = columns.iter().map(|column| point(column)).collect();
        let are_named = next.cells().skip(1).any(|cell| number(cell).is_none())
            || numbers.is_some_and(|numbers| order_of(&numbers).is_none());
        let are_points = match are_named {
            true => next.cells().all(|cell| columns.contains(&cell)),
            false => columns.iter().all(|column| is_name_of_point(column)),
        };
        if !are_points
            || corner.iter().any(|cell| number(cell).is_some())
            || !columns.iter().all_unique()
        {
            return Ok(None);
        }
        if !are_named && columns.iter().any(|column| Name::of_title(column).is_known()) {
            return line.at.fail("the permutations stand in the columns; make them the rows");
        }
        Ok(Some(Self {
            context: Context { name: Name::of_title(&corner.join(" ")), ..Context::default() },
            columns: columns.iter().map(|&column| column.into()).collect(),
            heading_at: Some(line.at),
            has_headings: !is_cornerless,
            width,
            has_named_points: are_named,
            ..Self::default()
        }))
    }

    /// Whether its first row is headed by the name of a map, such as τ_1, and not by a point.
    pub fn has_rows_of_maps(&self, row: &Line) -> bool {
        let letter =
            |cell: &str| cell.chars().take_while(|sign| sign.is_alphabetic()).collect::<String>();
        let heading = row
            .cells()
            .next()
            .filter(|cell| self.has_headings && cell.contains(|sign: char| sign.is_ascii_digit()));
        heading.map(letter).is_some_and(|name| {
            name != letter(&self.columns[0]) && Name::of_letter(&name) != Name::default()
        })
    }

    pub fn has_columns_in_order(&self) -> bool {
        let indices = self.columns.iter().map(|column| index_in(column).map(|(_, index)| index));
        indices.is_sorted() && !self.has_named_points
    }

    /// Starts the next block of columns, under its line of headings.
    pub fn continue_under(&mut self, line: &Line, next: Option<&Line>) -> Parsed<()> {
        let columns =
            line.announced_columns().unwrap_or_else(|| line.cells().map(String::from).collect());
        if next.is_none_or(|next| next.len() != columns.len() + usize::from(self.has_headings)) {
            return self.not_square(line.at);
        }
        (self.width, self.filled) = (columns.len(), 0);
        self.columns.extend(columns);
        Ok(())
    }

    pub fn add_name(&mut self, name: &str) {
        self.context.name = Name::of_title(name).under(self.context.name);
    }

    /// Adds a line if it is a row of this grid, and says whether it is.
    pub fn push(&mut self, line: &Line) -> Parsed<bool> {
        let skipped = usize::from(self.has_headings);
        let heading = line.cells().next().filter(|_| self.has_headings);
        let entry = |cell: &str| match self.has_named_points {
            true => self.column_named(cell),
            false => point(cell),
        };
        let is_new_heading = self.is_complete()
            && heading
                .is_some_and(|cell| index_in(cell).is_none() && self.column_named(cell).is_none());
        if line.len() != self.width + skipped || is_new_heading {
            return Ok(false);
        }
        let mut row =
            Row { numbers: Default::default(), notation: Notation::Images, largest_at: line.at };
        let mut largest = 0;
        for (cell, (_, column)) in line.cells().zip(&line.cells).skip(skipped) {
            let at = Position { column: *column, ..line.at };
            match entry(cell) {
                Some(point) => row.numbers.push(point),
                None if self.is_complete() && !line.is_numbers() => return Ok(false),
                None => return at.fail(format!("expected a point, found {}", quoted(cell))),
            }
            if row.numbers[row.numbers.len() - 1] > largest {
                (largest, row.largest_at) = (row.numbers[row.numbers.len() - 1], at);
            }
        }
        if self.width.max(self.filled) > MAX_SIZE + 1 {
            return line.at.fail(format!("the table has more than the limit of {MAX_SIZE} points"));
        }
        if self.columns.len() <= self.width {
            self.rows.push((line.at, row));
            self.headings.extend(heading.map(String::from));
        } else if self.filled < self.rows.len()
            && heading == self.headings.get(self.filled).map(|text| &text[..])
        {
            self.rows[self.filled].1.numbers.extend(row.numbers);
        } else {
            return line.at.fail("this block of columns has other rows than the first");
        }
        self.filled += 1;
        Ok(true)
    }

    /// Takes the first table off rows that go on with no break.
    pub fn take_surplus_table(&mut self) -> Parsed<Option<(Node, Context)>> {
        if !self.columns.is_empty() || self.rows.len() < self.width + 2 {
            return Ok(None);
        }
        let (rows, name) = (self.rows.split_off(self.width), self.context.name);
        let context = Context { name, is_name_inherited: true, ..Context::default() };
        let rest = Self {
            context,
            width: self.width,
            filled: rows.len(),
            rows,
            is_continued: true,
            ..Self::default()
        };
        let first = std::mem::replace(self, rest);
        first.finish(self.rows[0].0).map(Some)
    }

    /// Whether it could end here.
    pub fn is_complete(&self) -> bool {
        self.filled == self.rows.len() && self.filled >= self.width || self.has_unmarked_headings()
    }

    /// Whether it has headed columns, but fewer than it has rows.
    pub fn lacks_columns(&self) -> bool {
        (1..self.rows.len()).contains(&self.columns.len())
    }

    /// Whether n lines in a row have n + 1 numbers each, and the first ones count the rows.
    fn has_unmarked_headings(&self) -> bool {
        let (size, firsts) = (self.rows.len(), self.rows.iter().map(|(_, row)| row.numbers[0]));
        let entries = || self.rows.iter().flat_map(|(_, row)| &row.numbers[1..]);
        self.columns.is_empty()
            && size > 1
            && size + 1 == self.width
            && self.rows[size - 1].0.line < self.rows[0].0.line + size
            && order_of(&firsts.collect_vec()).is_some()
            && (entries().all(|&entry| usize::from(entry) < size)
                || entries().all(|&entry| (1..=size).contains(&entry.into())))
    }

    /// Whether the first row and column are headings with a number, such as 0, in their corner. As
    /// they stand, the other rows then have one entry more than there are points.
    fn has_number_in_corner(&self) -> bool {
        let Some(((_, first), rows)) = self.rows.split_first() else { return false };
        let columns = &first.numbers[1..];
        let Some(order) = order_of(columns) else { return false };
        let points = columns[order[0]]..=columns[order[order.len() - 1]];
        self.columns.is_empty()
            && rows.len() > 1
            && rows.len() == columns.len()
            && rows.iter().flat_map(|(_, row)| &row.numbers).all(|entry| points.contains(entry))
            && rows.iter().map(|(_, row)| row.numbers[0]).all_unique()
    }

    /// The permutation that takes the first of two rows to the second. With two points that may as
    /// well be a matrix, so the name above must be known to be that `of_rows`.
    pub fn as_two_line_notation(&self, of_rows: bool) -> Parsed<Option<Node>> {
        let [(at, points), (_, images)] = &self.rows[..] else { return Ok(None) };
        if !self.columns.is_empty() || self.width == 2 && !of_rows {
            return Ok(None);
        }
        let Some(order) = order_of(&points.numbers) else {
            return at.fail("the upper line of a permutation must have each point once");
        };
        Ok(Some(Node::row(
            *at,
            order.into_iter().map(|place| images.numbers[place]),
            Notation::Images,
        )))
    }

    /// The table, with its rows and columns in the order of their headings. It ends `at` this place.
    pub fn finish(mut self, at: Position) -> Parsed<(Node, Context)> {
        let has_corner = self.has_number_in_corner();
        if has_corner {
            self.columns =
                self.rows.remove(0).1.numbers[1..].iter().map(Point::to_string).collect();
        }
        if has_corner || self.has_unmarked_headings() {
            self.headings =
                self.rows.iter_mut().map(|(_, row)| row.numbers.remove(0).to_string()).collect();
        } else if self.columns.is_empty() && self.rows.len() == self.width + 1 && !self.is_continued
        {
            let first = &self.rows[0].1.numbers;
            if first[0] <= 1 && first.iter().tuple_windows().all(|(a, b)| a + 1 == *b) {
                self.columns = self.rows.remove(0).1.numbers.iter().map(Point::to_string).collect();
            }
        }
        let size = self.rows.len();
        if size == 0 || self.rows.iter().any(|(_, row)| row.numbers.len() != size) {
            return self.not_square(at);
        }
        let start = self.heading_at.unwrap_or(self.rows[0].0);
        let Some((of_rows, of_columns)) = self.order(&self.headings).zip(self.order(&self.columns))
        else {
            return start.fail("this line and the first column are taken for headings, but do not name each point once");
        };
        let row = |index: usize| {
            let (at, row) = &self.rows[index];
            let numbers = of_columns.iter().map(|&column| row.numbers[column]).collect();
            Node { at: *at, kind: NodeKind::Row(Row { numbers, ..*row }) }
        };
        let table = Node::list(start, of_rows.into_iter().map(row).collect());
        let has_zero = |headings: &[String]| headings.iter().any(|heading| heading == "0");
        let is_from_zero =
            self.has_named_points || has_zero(&self.headings) || has_zero(&self.columns);
        let points = self.has_named_points.then_some(self.columns);
        Ok((table, Context { is_from_zero, points, ..self.context }))
    }

    fn column_named(&self, heading: &str) -> Option<Point> {
        self.columns.iter().position(|name| name == heading).map(|place| place as Point)
    }

    /// For each point in turn, the place of its heading.
    fn order(&self, headings: &[String]) -> Option<Vec<usize>> {
        let index = |heading: &String| index_in(heading).map(|(_, index)| index);
        let column = |heading: &String| self.column_named(heading).unwrap_or(UNSET);
        let indices: Option<Vec<_>> = headings.iter().map(index).collect();
        match indices.filter(|_| !self.has_named_points) {
            _ if headings.is_empty() => Some((0..self.rows.len()).collect()),
            Some(indices) => order_of(&indices),
            None => order_of(&headings.iter().map(column).collect_vec()),
        }
    }

    fn not_square<T>(&self, at: Position) -> Parsed<T> {
        let (size, width) = (self.rows.len(), self.columns.len().max(self.width));
        let cause = if size < width { "cut short or not square" } else { "not square" };
        at.fail(format!(
            "the table is {cause}: its rows have {width} entries, and their number is {size}"
        ))
    }
}

/// The places of 0, 1, 2, … or of 1, 2, 3, … in a list that has each of them once.
pub(super) fn order_of(indices: &[Point]) -> Option<Vec<usize>> {
    let order = (0..indices.len()).sorted_by_key(|&place| indices[place]).collect_vec();
    let first = indices[*order.first()?].min(1);
    order.iter().zip(first..).all(|(&place, expected)| indices[place] == expected).then_some(order)
}
