//! Tables that are typed as permutations: `σ_1 = σ_2 = (1 2), σ_3 = id`, or one to a line.

use super::is_among;
use super::titles::Titles;
use crate::algebra::{Point, UNSET};
use crate::io::read::limits::MAX_SIZE;
use crate::io::read::matrix::Context;
use crate::io::read::name::{Name, Role};
use crate::io::read::node::{Node, NodeKind, Notation, point};
use crate::io::read::notes::Notes;
use crate::io::read::refusal::{Parsed, Position, printable, quoted};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::fmt;

/// Cycles of so many points fit any line, and so are never wrapped.
const POINTS_NEVER_WRAPPED: usize = 10;

/// The name of one row: `σ_1`, `sigma[1]`, `ψ(s1)`, `σ_1^-1`, or a number alone.
#[derive(Clone)]
pub(super) struct RowLabel {
    pub letter: String,
    index: Point,
    is_inverse: bool,
    /// Whether the index is an argument, as in σ(x), which is how papers write cycle sets.
    is_call: bool,
}

impl fmt::Display for RowLabel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let power = if self.is_inverse { "^-1" } else { "" };
        write!(formatter, "{}_{}{power}", self.letter, self.index)
    }
}

/// A row as it was typed.
#[derive(Clone)]
pub(super) struct Permutation {
    node: Node,
    /// If no cycle has a separator, as in (12)(34): the cycles with each digit for a point.
    by_digits: Option<Node>,
    is_inverse: bool,
    /// Whether its brackets stand in the columns of a table, so that they are no product.
    has_columns: bool,
}

impl From<Node> for Permutation {
    fn from(node: Node) -> Self {
        Self { node, by_digits: None, is_inverse: false, has_columns: false }
    }
}

/// The labels before a permutation. There may be none, and the permutation may be on a later line.
pub(super) type Equation = (Vec<RowLabel>, Option<Permutation>);

/// The letters and the index of `x_12`, `V3` or `7`.
pub(in crate::io::read) fn index_in(text: &str) -> Option<(&str, Point)> {
    let letters = text.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let is_word = letters.chars().all(|sign| sign.is_alphabetic() || sign == '_');
    Some((letters.trim_end_matches('_'), point(&text[letters.len()..]).filter(|_| is_word)?))
}

/// The title in front of a line of equations, and the equations.
pub(super) fn parse(text: &str, at: Position) -> Option<(&str, Vec<Equation>)> {
    let equations = |rest| Cursor { rest, at }.equations();
    equations(text).map(|all| ("", all)).or_else(|| {
        let (title, rest) = text.split_once([':', '='])?;
        let is_table = |all: &Vec<Equation>| match all[0].0.is_empty() {
            true => all.len() > 1,
            false => text[title.len()..].starts_with(':'),
        };
        Some((title, equations(rest).filter(is_table)?))
    })
}

#[derive(Clone, Copy)]
struct Cursor<'a> {
    rest: &'a str,
    at: Position,
}

impl<'a> Cursor<'a> {
    /// LaTeX aligns with `&` anywhere, so that is a blank too.
    fn after_blanks(&self) -> &'a str {
        self.rest.trim_start_matches([' ', '\t', '&'])
    }

    /// Passes blanks and the text, if that comes next.
    fn eat(&mut self, text: &str) -> bool {
        let after = self.after_blanks().strip_prefix(text);
        after.inspect(|after| self.rest = after).is_some()
    }

    fn eat_any(&mut self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.eat(text))
    }

    fn word(&mut self) -> &'a str {
        self.rest = self.after_blanks();
        let length = self.rest.find(|sign: char| !sign.is_alphanumeric() && sign != '_');
        let word;
        (word, self.rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        word
    }

    /// Parses something, or stays in place.
    fn attempt<T>(&mut self, parse: fn(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        parse(&mut ahead).inspect(|_| *self = ahead)
    }

    fn eat_inverse(&mut self) -> bool {
        self.eat_any(&["^-1", "^(-1)"])
    }

    fn equations(mut self) -> Option<Vec<Equation>> {
        let mut all = Vec::new();
        loop {
            let has_comma = self.eat_any(&[",", ";"]);
            while self.eat_any(&[",", ";", ".", "|", "\"", "and ", "- ", "* ", "• "]) {}
            if self.after_blanks().is_empty() {
                return (!all.is_empty()).then_some(all);
            }
            let equation = self
                .attempt(Self::equation)
                .or_else(|| Some((Vec::new(), Some(self.cycles()?))))?;
            // Either all permutations of a line have labels, or none has and commas part them.
            let is_bare = |one: &Equation| one.0.is_empty();
            if all.first().is_some_and(|first| {
                is_bare(first) != is_bare(&equation) || is_bare(first) && !has_comma
            }) {
                return None;
            }
            all.push(equation);
        }
    }

    fn equation(&mut self) -> Option<Equation> {
        let mut labels = vec![self.label()?];
        let has_sign = loop {
            let has_sign = self.eat_any(&[":=", "="]);
            let is_listed = has_sign || self.eat(",");
            let has_dots = is_listed && self.eat("...") && self.eat_any(&["=", ","]);
            let mut ahead = *self;
            let Some(next) = ahead.label().filter(|next| is_listed && !next.letter.is_empty())
            else {
                if has_dots || is_listed && !has_sign {
                    return None;
                }
                break has_sign;
            };
            *self = ahead;
            let last = labels[labels.len() - 1].clone();
            let between = (last.index + 1..next.index).filter(|_| has_dots);
            labels.extend(between.map(|index| RowLabel { index, ..last.clone() }));
            labels.push(next);
            if labels.len() > 2 * MAX_SIZE {
                return None;
            }
        };
        let is_marked = has_sign || self.eat_any(&[":", "|", "->", ")"]);
        if has_sign && self.rest.trim_matches([' ', '\t', '&', '(', '[', '|']).is_empty() {
            self.rest = "";
            return Some((labels, None));
        }
        // After a number with no mark, more numbers are only the rest of a plain row.
        let may_have_images = is_marked || !labels[0].letter.is_empty();
        self.eat(".");
        let value = self
            .attempt(Self::cycles)
            .or_else(|| self.images(has_sign).filter(|_| may_have_images))?;
        Some((labels, Some(value)))
    }

    fn label(&mut self) -> Option<RowLabel> {
        let word = self.word();
        let mut is_inverse = self.eat_inverse();
        let mut is_call = false;
        let (letter, index) = if let Some(both) = index_in(word) {
            both
        } else {
            is_call = self.eat("(");
            let close = if is_call {
                ")"
            } else if self.eat("[[") {
                "]]"
            } else if self.eat("[") {
                "]"
            } else {
                ""
            };
            let is_joined = !close.is_empty() || self.rest.starts_with('_');
            let index = index_in(self.word())?.1;
            self.eat_any(&[",:", ", :", ",·", ", ·"]);
            // In "Row 1:" the index stands apart, and only the mark after it makes it one.
            let is_marked = self.rest.trim_start().starts_with([':', '=']);
            (self.eat(close) && !word.is_empty() && (is_joined || is_marked))
                .then_some((word, index))?
        };
        is_inverse ^= self.eat_inverse();
        self.eat_any(&["(x)", "(y)"]);
        let letter = letter.split('_').next().unwrap_or(letter).into();
        Some(RowLabel { letter, index, is_inverse, is_call })
    }

    /// A product of cycles, or a name of the identity.
    fn cycles(&mut self) -> Option<Permutation> {
        let mut cycles = Vec::new();
        let (mut has_commas, mut has_columns) = (false, false);
        while self.eat("(") {
            let mut cycle = Vec::new();
            while !self.eat(")") {
                cycle.push(Some(self.word()).filter(|word| !word.is_empty())?);
                has_commas |= self.eat(",");
            }
            cycles.push(cycle);
            let between = self.rest.split_once('(').map_or("", |(between, _)| between);
            has_columns |=
                between.contains(['&', '\t']) && between.trim_matches([' ', '&', '\t']).is_empty();
        }
        if cycles.is_empty() {
            let name = self.word().split('_').next()?;
            if !is_among("id identity", name) && name != "e" {
                return None;
            }
            // Magma names the group of its identity.
            if self.rest.starts_with('(') {
                self.rest = self.rest.split_once(')')?.1;
            }
        }
        let notation =
            if has_commas && cycles.len() == 1 { Notation::Round } else { Notation::Cycles };
        let row = |points: &dyn Fn(&[&str]) -> Option<Vec<Point>>| {
            let cycles: Vec<_> = cycles.iter().map(|cycle| points(cycle)).collect::<Option<_>>()?;
            Some(Node::row(self.at, cycles.join(&UNSET), notation))
        };
        let by_words = row(&|cycle| cycle.iter().map(|word| Some(index_in(word)?.1)).collect());
        let by_digits = row(&|cycle| match cycle {
            [word] => word
                .split_inclusive(|sign: char| sign.is_ascii_digit())
                .map(|part| Some(index_in(part)?.1))
                .collect(),
            _ => None,
        });
        let by_digits = by_digits.filter(|_| cycles.iter().flatten().any(|word| word.len() > 1));
        let node = by_words.or_else(|| by_digits.clone())?;
        Some(Permutation { node, by_digits, is_inverse: self.eat_inverse(), has_columns })
    }

    /// The images of the points in turn. After the sign = a lone 1 is the identity.
    fn images(&mut self, is_after_sign: bool) -> Option<Permutation> {
        let (is_bracketed, mut images) = (self.eat("["), Vec::new());
        while let Some(image) = self.attempt(|ahead| point(ahead.word())) {
            images.push(image);
            self.eat(",");
        }
        match images[..] {
            _ if is_bracketed && !self.eat("]") => None,
            [1] if is_after_sign => Some(Node::row(self.at, [], Notation::Cycles).into()),
            [] | [_] => None,
            _ => Some(Node::row(self.at, images, Notation::Images).into()),
        }
    }
}

/// The tables that are being typed, one for each letter. σ and τ may stand side by side.
#[derive(Default)]
pub(super) struct PermutationTables {
    open: Vec<PermutationTable>,
    since_row: SinceRow,
}

/// What has come since the last row. Only that can end a table whose rows have no labels.
#[derive(Clone, Copy, Default, PartialEq)]
enum SinceRow {
    #[default]
    Nothing,
    /// The row ended a line that had several.
    WholeTable,
    Comment,
    BlankLine,
}

struct PermutationTable {
    at: Position,
    /// `None` if the rows have no labels, and so come in their order.
    letter: Option<String>,
    context: Context,
    /// Whether its first label is an inverse. The other rows are inverted to match.
    is_inverse: bool,
    rows: BTreeMap<Point, Permutation>,
    /// Whether blank lines stand between its rows, so that they do not end it.
    is_spaced: bool,
}

impl PermutationTables {
    /// Whether a row with these labels starts new tables.
    pub fn ends_before(&self, at: Position, labels: &[RowLabel]) -> Parsed<bool> {
        let Some(last) = self.open.last() else { return Ok(false) };
        let doubt = match self.since_row {
            _ if !labels.is_empty() => None,
            SinceRow::Nothing if last.letter.is_some() => {
                Some("it has no label, but the one above has")
            }
            _ if last.letter.is_some() => None,
            SinceRow::Nothing if last.is_spaced => {
                Some("only some rows have blank lines between them")
            }
            SinceRow::WholeTable => Some("the line above has several"),
            SinceRow::Comment if !last.lacks_rows() => Some("only a comment stands between them"),
            _ => None,
        };
        if let Some(doubt) = doubt {
            return at.fail(format!(
                "this permutation may or may not belong to the table above: {doubt}; give the rows \
                 labels such as σ_1 and one line each, or the tables titles"
            ));
        }
        let is_repeated = |label: &RowLabel| {
            let has_it = |table: &PermutationTable| table.rows.contains_key(&label.index);
            self.open
                .iter()
                .any(|table| table.letter.as_ref() == Some(&label.letter) && has_it(table))
        };
        Ok(last.letter.is_none() != labels.is_empty() || labels.iter().any(is_repeated))
    }

    /// Notes a blank line, and says whether it ends the table.
    pub fn ends_at_gap(&mut self) -> bool {
        self.since_row = SinceRow::BlankLine;
        let Some(last) = self.open.last_mut() else { return false };
        last.is_spaced |= last.rows.len() == 1;
        last.letter.is_none() && !last.is_spaced
    }

    pub fn note_comment(&mut self) {
        if self.since_row == SinceRow::Nothing {
            self.since_row = SinceRow::Comment;
        }
    }

    /// Notes that the last line was a whole table.
    pub fn seal(&mut self) {
        self.since_row = SinceRow::WholeTable;
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn last_context(&mut self) -> Option<&mut Context> {
        self.open.last_mut().map(|table| &mut table.context)
    }

    pub fn add(
        &mut self,
        at: Position,
        labels: &[RowLabel],
        value: Permutation,
        titles: &mut Titles,
        notes: &mut Notes,
    ) -> Parsed<()> {
        self.since_row = SinceRow::Nothing;
        for label in labels.iter().map(Some).chain(labels.is_empty().then_some(None)) {
            let letter = label.map(|label| label.letter.clone());
            if !self.open.iter().any(|table| table.letter == letter) {
                self.open.push(PermutationTable::new(at, label, titles, notes));
            }
            let is_crowded = self.open.len() > 4;
            let table =
                self.open.iter_mut().find(|table| table.letter == letter).expect("it is open");
            if is_crowded || table.rows.len() >= MAX_SIZE {
                return at.fail(format!(
                    "more than the limit of {MAX_SIZE} rows or 4 letters stand together"
                ));
            }
            let index = label.map_or(table.rows.len() as Point, |label| label.index);
            let differs = label.is_some_and(|label| label.is_inverse != table.is_inverse);
            let row = Permutation { is_inverse: value.is_inverse != differs, ..value.clone() };
            if table.rows.insert(index, row).is_some() {
                return at.fail(format!("the row {index} is given twice"));
            }
        }
        Ok(())
    }

    pub fn finish(&mut self) -> Parsed<Vec<(Node, Context)>> {
        self.open.drain(..).map(PermutationTable::finish).collect()
    }
}

impl PermutationTable {
    fn new(at: Position, label: Option<&RowLabel>, titles: &mut Titles, notes: &mut Notes) -> Self {
        let letter = label.map(|label| label.letter.clone());
        let mut name = Name::of_letter(letter.as_deref().unwrap_or_default());
        let is_inverse = label.is_some_and(|label| label.is_inverse);
        if is_inverse {
            name = name.inverse();
        }
        if label.is_some_and(|label| label.is_call) {
            name = name.under(Name::CYCLE_SET.mentioned());
        }
        let mut context = titles.take(name);
        if let (Role::Letter | Role::Left | Role::Right, Some(letter)) =
            (context.name.role, &letter)
        {
            notes.once(at, format!("the letter {} does not say what the table is", quoted(letter)));
            context.title.get_or_insert_with(|| printable(letter));
        }
        Self { at, letter, is_inverse, context, rows: BTreeMap::new(), is_spaced: false }
    }

    /// Whether its rows move a point that has no row yet.
    fn lacks_rows(&self) -> bool {
        let rows =
            self.rows.values().flat_map(|row| row.by_digits.as_ref().unwrap_or(&row.node).as_row());
        rows.flat_map(|row| &row.numbers)
            .any(|&point| point != UNSET && usize::from(point) > self.rows.len())
    }

    fn finish(self) -> Parsed<(Node, Context)> {
        let Self { at, letter, mut context, rows, .. } = self;
        let size = rows.len();
        let first = rows.keys().next().map_or(1, |&first| first.min(1));
        let gap = (first..).zip(rows.keys()).find(|(expected, index)| expected != *index);
        let missing = |index: usize| {
            at.fail(format!("the row {index} is missing from the table that starts here"))
        };
        if let Some((index, _)) = gap {
            return missing(index.into());
        }
        let has_separators = |row: &Permutation| {
            row.by_digits.is_none() && row.node.as_row().is_some_and(|row| !row.numbers.is_empty())
        };
        if size >= 10
            && !rows.values().any(has_separators)
            && rows.values().any(|row| row.by_digits.is_some())
        {
            return at
                .fail("from size 10 on, the points of a cycle need spaces or commas between them");
        }
        context.inverted_rows = rows.values().positions(|row| row.is_inverse).collect();
        let chosen = |row: Permutation| row.by_digits.filter(|_| size < 10).unwrap_or(row.node);
        let has_columns = rows.values().any(|row| row.has_columns);
        let mut rows = rows.into_values().map(chosen).collect_vec();
        match rows.iter().map(|row| row_of_r(row, size)).collect::<Option<Vec<_>>>() {
            Some(pairs) if pairs[0].is_first_row_of_r() => rows = pairs,
            _ if has_columns => {
                return at.fail("a line has several permutations; give each a label");
            }
            _ => {}
        }
        if let Some(at) = wrapped_line(&rows).filter(|_| letter.is_none()) {
            return at.fail(
                "these cycles may go on from the line above, as GAP wraps long lines, or may be a \
                 row of their own; print all rows as one list [ …, … ], or give them labels such as \
                 σ_1 and one line each",
            );
        }
        if letter.is_some() {
            context.is_from_zero = first == 0;
            // The labels and the cycles must have the same points.
            let outside = if first == 0 { size } else { 0 };
            let is_cycles =
                |node: &&Node| node.as_row().is_some_and(|row| row.notation == Notation::Cycles);
            let mut cycles = rows.iter().filter(is_cycles).flat_map(Node::as_row);
            if cycles.any(|row| row.numbers.contains(&(outside as Point))) {
                return missing(outside);
            }
        }
        Ok((Node { at, kind: NodeKind::List(rows) }, context))
    }
}

/// A line whose cycles may be the rest of those above. There is none if the lines move as many
/// points as their number, since then each must be a row.
fn wrapped_line(lines: &[Node]) -> Option<Position> {
    let points = |line: &Node| {
        let cycles = line.as_row().filter(|row| row.notation != Notation::Images);
        cycles.iter().flat_map(|row| &row.numbers).copied().filter(|&it| it != UNSET).collect_vec()
    };
    let (least, greatest) = lines.iter().flat_map(points).minmax().into_option()?;
    let goes_on = |(above, below): &(&Node, &Node)| {
        let (above, below) = (points(above), points(below));
        above.first().zip(below.first()).is_some_and(|(first, later)| first < later)
            && above.len() + below.len() > POINTS_NEVER_WRAPPED
            && above.iter().chain(&below).all_unique()
    };
    let has_spare_lines = usize::from(greatest) + usize::from(least == 0) < lines.len();
    has_spare_lines.then(|| lines.iter().tuple_windows().find(goes_on))?.map(|(_, line)| line.at)
}

/// The pairs r(x, y) of a row that has one for each point. So many cycles would not be disjoint.
fn row_of_r(node: &Node, size: usize) -> Option<Node> {
    let pairs = node.as_row()?.numbers.split(|&number| number == UNSET);
    let is_row =
        size > 1 && pairs.clone().count() == size && pairs.clone().all(|pair| pair.len() == 2);
    let pair = |pair: &[Point]| Node::row(node.at, pair.to_vec(), Notation::Images);
    is_row.then(|| Node::list(node.at, pairs.map(pair).collect()))
}
