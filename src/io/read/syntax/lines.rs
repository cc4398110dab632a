//! The grammar of lines, which serves tables as people type them and as programs display them.
//!
//! Each line is put into [plain spelling](super::spelling), and is then a row of a [`Grid`], some
//! [`equations`], a list of labels, or a [title](super::titles).

use super::brackets::starts_comment;
use super::equations::{self, Equation, Permutation, PermutationTables, RowLabel};
use super::grid::{Grid, Line};
use super::scanner::Scanner;
use super::spelling::{ROW_END, Respelled, TABLE_END};
use super::titles::Titles;
use crate::io::read::limits::MAX_TOKEN_BYTES;
use crate::io::read::matrix::Context;
use crate::io::read::name::Name;
use crate::io::read::node::{Node, is_label, point};
use crate::io::read::notes::Notes;
use crate::io::read::refusal::{Parsed, Position, SHORTENED, quoted};

#[derive(Default)]
pub(super) struct Lines {
    pub titles: Titles,
    /// The tables and labels that are complete.
    pub found: Vec<(Node, Context)>,
    /// A line that may be a heading, a title or a first row. The next line shows which.
    held: Option<Line>,
    grid: Option<Grid>,
    /// A grid of which more columns are to come, in a block of their own.
    left_columns: Option<Grid>,
    permutations: PermutationTables,
    /// Labels such as `σ_1 =` whose value is on the following lines.
    open_labels: Option<(Position, Vec<RowLabel>)>,
    /// A line that starts with a label such as 8.4.1. It is a title if a table follows.
    label: Option<(Position, String)>,
    has_tables: bool,
}

impl Lines {
    /// Reads one line of the file, which in LaTeX may hold many.
    pub fn read_line(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let (at, mut text) = (scanner.at(), scanner.take_line(MAX_TOKEN_BYTES)?);
        while ends_within_cycle(&text) && scanner.peek().is_some() && text.len() < MAX_TOKEN_BYTES {
            text = text + " " + &scanner.take_line(MAX_TOKEN_BYTES)?;
        }
        let (text, comment) = split_comment(&text);
        if text.trim().is_empty() && !comment.is_empty() {
            return self.comment(at, comment, &mut scanner.notes);
        }
        let Respelled { text, columns } = Respelled::of(text);
        let mut start = 0;
        for part in text.split_inclusive([ROW_END, TABLE_END]) {
            let line =
                Line::new(at, part.trim_end_matches([ROW_END, TABLE_END]), &columns[start..]);
            scanner.charge(line.len(), 0)?;
            start += part.len();
            if !part.trim().is_empty() {
                self.line(line, &mut scanner.notes)?;
            }
            if part.ends_with(TABLE_END) {
                self.finish_grid(at, &mut scanner.notes)?;
            }
        }
        if text.chars().all(|blank| blank == ' ' || blank == '\t') {
            self.gap(at, &mut scanner.notes)?;
        }
        // A comment after a row is about its table, and one after a title is about the next.
        let remark = Name::of_title(comment).mentioned();
        match self.grid.as_mut().map(|grid| &mut grid.context).or(self.permutations.last_context())
        {
            _ if remark == Name::default() => {}
            Some(context) if self.held.is_none() => context.name = context.name.under(remark),
            _ => self.titles.comment(at, comment),
        }
        Ok(())
    }

    /// A comment on a line of its own, which may stand within a table or name the next.
    pub fn comment(&mut self, at: Position, text: &str, notes: &mut Notes) -> Parsed<()> {
        if Name::of_title(text).is_known() {
            self.gap(at, notes)?;
        }
        self.permutations.note_comment();
        self.end_complete_grid(at, notes)?;
        self.titles.comment(at, text);
        Ok(())
    }

    fn line(&mut self, mut line: Line, notes: &mut Notes) -> Parsed<()> {
        let at = line.at;
        // Maple draws the name of a matrix beside its middle row.
        if let Some(name) = line.take_name_beside_row() {
            self.release_held(None, notes)?;
            match &mut self.grid {
                Some(grid) if !grid.is_complete() => grid.add_name(&name),
                _ => self.title(at, &name, notes)?,
            }
        }
        if line.is_shortened() {
            return at.fail(SHORTENED);
        }
        if line.is_decoration() {
            return self.gap(at, notes);
        }
        self.release_held(Some(&line), notes)?;
        if let Some(grid) = &mut self.grid
            && grid.push(&line)?
        {
            let table = grid.take_surplus_table()?;
            self.found.extend(table);
            return Ok(());
        }
        self.finish_grid(at, notes)?;
        let row = line.as_labelled_row();
        let parsed =
            equations::parse(&line.text, at).or_else(|| equations::parse(row.as_ref()?, at));
        match parsed.filter(|_| self.left_columns.is_none()) {
            Some((title, equations)) => {
                self.title(at, title, notes)?;
                if equations.len() > 1 && equations[0].0.is_empty() {
                    return self.table_on_one_line(at, equations, notes);
                }
                equations
                    .into_iter()
                    .try_for_each(|(labels, value)| self.equation(at, labels, value, notes))
            }
            None => {
                self.held = Some(line);
                Ok(())
            }
        }
    }

    /// Permutations with no labels and with commas between them, which are a whole table.
    fn table_on_one_line(
        &mut self,
        at: Position,
        rows: Vec<Equation>,
        notes: &mut Notes,
    ) -> Parsed<()> {
        if self.permutations.is_open() {
            return at
                .fail("this line has several permutations, and so has the one above or the next");
        }
        rows.into_iter().try_for_each(|(labels, value)| self.equation(at, labels, value, notes))?;
        self.permutations.seal();
        Ok(())
    }

    fn equation(
        &mut self,
        at: Position,
        mut labels: Vec<RowLabel>,
        value: Option<Permutation>,
        notes: &mut Notes,
    ) -> Parsed<()> {
        if labels.is_empty() && !self.labels_are_of_rows() {
            self.open_labels_become_title(notes)?;
        }
        match self.open_labels.take() {
            Some((_, open)) if labels.is_empty() => labels = open,
            Some((at, _)) => return at.fail("expected a permutation after the sign ="),
            None => {}
        }
        let Some(value) = value else {
            self.open_labels = Some((at, labels));
            return Ok(());
        };
        if self.permutations.ends_before(at, &labels)? {
            self.finish_permutations()?;
        }
        self.label_becomes_title(notes)?;
        self.permutations.add(at, &labels, value, &mut self.titles, notes)
    }

    /// Whether the open labels are surely those of rows, and not a matrix's name such as `M1`.
    fn labels_are_of_rows(&self) -> bool {
        self.open_labels.as_ref().is_some_and(|(_, labels)| {
            labels.len() > 1 || Name::of_title(&labels[0].letter).is_known()
        })
    }

    /// A blank line or a rule, which ends a table if that is complete.
    fn gap(&mut self, at: Position, notes: &mut Notes) -> Parsed<()> {
        if self.permutations.ends_at_gap() {
            self.finish_permutations()?;
        }
        self.end_complete_grid(at, notes)
    }

    fn end_complete_grid(&mut self, at: Position, notes: &mut Notes) -> Parsed<()> {
        match self.grid.take_if(|grid| grid.is_complete()) {
            Some(grid) => self.close(grid, at, notes),
            None => Ok(()),
        }
    }

    /// Settles what the held line is, in sight of the `next` one.
    fn release_held(&mut self, next: Option<&Line>, notes: &mut Notes) -> Parsed<()> {
        let Some(line) = self.held.take() else { return Ok(()) };
        if let Some(mut grid) = self.left_columns.take() {
            grid.continue_under(&line, next)?;
            self.grid = Some(grid);
        } else if let Some(grid) = next.map(|next| Grid::under(&line, next)).transpose()?.flatten()
        {
            match next.is_some_and(|next| grid.has_rows_of_maps(next)) {
                // Rows that are called σ_1, σ_2, … say more than the headings above them.
                true if grid.has_columns_in_order() => self.titles.comment(line.at, &line.text),
                true => {
                    return line.at.fail("above rows with labels, the columns must be in order");
                }
                false => self.open(grid, notes)?,
            }
        } else if line.is_numbers() && line.len() > 1 {
            self.open(Grid::starting_with(&line)?, notes)?;
        } else if line.is_numbers() && !is_number_of_table(&line, next) {
            if self.has_tables || next.is_some() {
                return line.at.fail("a lone number is no row; if it is a title, put # before it");
            }
            self.open(Grid::starting_with(&line)?, notes)?;
        } else if line.cells().next().is_some_and(is_label) {
            self.finish_permutations()?;
            self.release_label()?;
            self.label = Some((line.at, line.text.trim().into()));
        } else if line.is_names_of_points() {
            return line.at.fail(format!("expected a row of numbers below {}", quoted(&line.text)));
        } else {
            self.title(line.at, &line.text, notes)?;
        }
        Ok(())
    }

    fn title(&mut self, at: Position, text: &str, notes: &mut Notes) -> Parsed<()> {
        if text.is_empty() {
            return Ok(());
        }
        if text.trim_start().starts_with("<A ") && !self.has_tables {
            notes.once(
                at,
                "this is GAP's summary of an object, without its tables: print LMatrix and RMatrix \
                 of a solution, or MatrixOfCycleSet",
            );
        }
        self.titles.check(at, text)?;
        self.finish_permutations()?;
        self.open_labels_become_title(notes)?;
        self.titles.title(at, text, notes)
    }

    fn open(&mut self, mut grid: Grid, notes: &mut Notes) -> Parsed<()> {
        // Below `σ_1 =` the rows may be one permutation in two lines, which takes no title.
        if self.open_labels.is_none() {
            self.finish_permutations()?;
            self.label_becomes_title(notes)?;
            grid.context = self.titles.take(grid.context.name);
        }
        self.grid = Some(grid);
        Ok(())
    }

    fn finish_grid(&mut self, at: Position, notes: &mut Notes) -> Parsed<()> {
        self.release_held(None, notes)?;
        self.grid.take().map_or(Ok(()), |grid| self.close(grid, at, notes))
    }

    /// Ends a grid because of the line `at`.
    fn close(&mut self, mut grid: Grid, at: Position, notes: &mut Notes) -> Parsed<()> {
        if self.open_labels.is_some() {
            if let Some(row) = grid.as_two_line_notation(self.labels_are_of_rows())? {
                return self.equation(row.at, Vec::new(), Some(row.into()), notes);
            }
            self.finish_permutations()?;
            self.open_labels_become_title(notes)?;
            grid.context = self.titles.take(grid.context.name);
        }
        if grid.lacks_columns() {
            self.left_columns = Some(grid);
        } else {
            self.found.push(grid.finish(at)?);
        }
        Ok(())
    }

    /// A name such as `M1 =` turns out to be that of a whole matrix.
    fn open_labels_become_title(&mut self, notes: &mut Notes) -> Parsed<()> {
        match self.open_labels.take() {
            Some((at, labels)) if labels.len() > 1 => {
                at.fail("expected a permutation after the sign =")
            }
            Some((at, labels)) => self.titles.title(at, &labels[0].to_string(), notes),
            None => Ok(()),
        }
    }

    fn finish_permutations(&mut self) -> Parsed<()> {
        self.found.extend(self.permutations.finish()?);
        Ok(())
    }

    /// A table starts, so the label above it is its title.
    fn label_becomes_title(&mut self, notes: &mut Notes) -> Parsed<()> {
        self.has_tables = true;
        if self
            .label
            .as_ref()
            .is_some_and(|(_, text)| labels_in(text).is_some_and(|all| all.len() > 1))
        {
            self.release_label()?;
        }
        let Some((at, text)) = self.label.take() else { return Ok(()) };
        self.titles.title(at, &text, notes)
    }

    /// No table follows the last line of labels, so they are entries.
    fn release_label(&mut self) -> Parsed<()> {
        let Some((at, text)) = self.label.take() else { return Ok(()) };
        let Some(labels) = labels_in(&text) else {
            return at.fail(format!("expected a label alone, or a table below {}", quoted(&text)));
        };
        self.found
            .extend(labels.into_iter().map(|label| (Node::scalar(at, label), Context::default())));
        Ok(())
    }

    /// Ends all tables, since a statement or the end of the text comes `at` this place.
    pub fn finish_tables(&mut self, at: Position, notes: &mut Notes) -> Parsed<()> {
        self.finish_grid(at, notes)?;
        if let Some(grid) = self.left_columns.take() {
            grid.finish(at)?;
        }
        self.finish_permutations()?;
        self.release_label()
    }

    /// Checks that the text may end here.
    pub fn finish(&self) -> Parsed<()> {
        match &self.open_labels {
            Some((at, _)) => at.fail("the file is cut short after the sign ="),
            None => self.titles.finish(),
        }
    }
}

/// The text of a line, and its comment.
pub(super) fn split_comment(line: &str) -> (&str, &str) {
    let is_start = |start: &usize| match line.as_bytes().split_at(*start) {
        // Neither "Solution #2" nor Mathematica's "Out[1]//MatrixForm=" has a comment.
        ([_, ..], [b'#', b'0'..=b'9', ..]) | ([.., b']'], [b'/', b'/', ..]) => false,
        (_, rest) => starts_comment(rest),
    };
    line.split_at((0..line.len()).find(is_start).unwrap_or(line.len()))
}

/// Whether a lone number is the size or the number of the table below. 1 may also be the identity.
fn is_number_of_table(line: &Line, next: Option<&Line>) -> bool {
    let is_small = line.cells().all(|lone| point(lone).is_some_and(|lone| lone <= 1));
    next.map_or(!is_small, |next| {
        next.len() > 1 && next.is_numbers() || !is_small && !next.is_numbers()
    })
}

/// The labels of a line that has nothing else.
fn labels_in(text: &str) -> Option<Vec<&str>> {
    let words = text.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
    words.map(|word| is_label(word).then_some(word)).collect()
}

/// Whether a cycle, or a row in square brackets, goes on in the next line.
fn ends_within_cycle(text: &str) -> bool {
    let start = text.trim_end_matches(|sign: char| sign.is_ascii_digit() || " \t,".contains(sign));
    start.ends_with(['(', '[']) && text[start.len()..].contains(|sign: char| sign.is_ascii_digit())
}
