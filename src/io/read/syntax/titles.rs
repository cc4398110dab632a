//! The text between tables. A line is skipped only if it cannot be data, and it then names the
//! table below it.

use super::equations::index_in;
use super::grid::order_of;
use super::is_among;
use crate::io::read::matrix::Context;
use crate::io::read::name::{Name, Role};
use crate::io::read::node::{number, point};
use crate::io::read::notes::Notes;
use crate::io::read::options::MatrixReading;
use crate::io::read::refusal::{Parsed, Position, printable, quoted};
use itertools::Itertools;

#[derive(Default)]
pub(super) struct Titles {
    /// The first title since the last table.
    first: Option<String>,
    /// What the titles and comments since the last table say, if there were any.
    fresh: Option<Name>,
    /// What the last title said that said anything. It may head many tables.
    inherited: Name,
    has_named_cycle_sets: bool,
    /// A title that would change the meaning of a table, and that no table has followed yet.
    unfulfilled: Option<(Position, String)>,
}

impl Titles {
    pub fn comment(&mut self, at: Position, text: &str) {
        let name = self.add_name(text);
        if name.is_known() && name.speaks_of_more_than_sigma() {
            self.unfulfilled = Some((at, text.into()));
        }
    }

    fn add_name(&mut self, text: &str) -> Name {
        let name = Name::of_title(text);
        self.has_named_cycle_sets |= name.role == Role::CycleSet;
        self.fresh = Some(name.under(self.fresh.unwrap_or_default()));
        name
    }

    /// Refuses text that may be data.
    pub fn check(&self, at: Position, text: &str) -> Parsed<()> {
        if may_be_data(text) {
            return at.fail(format!(
                "expected a cycle such as (1 2), a row of numbers or a title, found {}, which may \
                 be data; if it is not, put # before it",
                quoted(text.trim())
            ));
        }
        Ok(())
    }

    /// Takes a line for a title. One word that says what the table is needs no note.
    pub fn title(&mut self, at: Position, text: &str, notes: &mut Notes) -> Parsed<()> {
        self.check(at, text)?;
        let text = text.trim_matches([' ', '\t', ':', ',', ';', '"', '=', '|', '&']);
        if text.is_empty() {
            return Ok(());
        }
        let name = self.add_name(text);
        if name == Name::default() || text.contains(' ') {
            notes.skipped(at, "a title", text);
        }
        let only_prints =
            ["print", "disp", "show"].iter().any(|call| text.to_lowercase().starts_with(call));
        if name.role == Role::Transposed
            || (name.is_known() || name.speaks_of_more_than_sigma()) && !only_prints
        {
            self.unfulfilled = Some((at, text.into()));
        }
        self.first.get_or_insert_with(|| printable(text));
        Ok(())
    }

    /// The context of the table that starts here, whose `own` name is a variable or a letter.
    pub fn take(&mut self, own: Name) -> Context {
        let (fresh, says_nothing) = (self.fresh.take(), |name: &Name| *name == Name::default());
        // An earlier title surely holds until the next one, and it may hold after that.
        let title = match fresh {
            Some(name) if !says_nothing(&name) => name,
            _ if own.role != Role::Unknown && own.role != Role::Letter => match self.inherited.role
            {
                Role::CycleSet if fresh.is_none() => self.inherited,
                _ => Name::default(),
            },
            None => self.inherited,
            Some(_) => self.inherited.mentioned(),
        };
        let is_own = fresh.is_some_and(|name| !says_nothing(&name));
        if is_own {
            let is_of_one_table =
                matches!(title.role, Role::Addition | Role::Multiplication | Role::Division);
            self.inherited = if is_of_one_table { Name::default() } else { title };
        }
        let mut name = own.under(title);
        if self.has_named_cycle_sets && name.readings().contains(MatrixReading::Sigma) {
            name = name.under(Name::CYCLE_SET.mentioned());
        }
        self.unfulfilled = None;
        let is_name_inherited = !is_own && !own.is_known() && name.is_known();
        Context { title: self.first.take(), name, is_name_inherited, ..Context::default() }
    }

    /// Checks that the text may end here.
    pub fn finish(&self) -> Parsed<()> {
        let Some((at, title)) = &self.unfulfilled else { return Ok(()) };
        at.fail(format!(
            "no table follows the title {}: the file is cut short, or it belongs above its table",
            quoted(title)
        ))
    }
}

/// Whether a line has a run of numbers, gives a value to σ or τ, or speaks of further rows.
pub(super) fn may_be_data(text: &str) -> bool {
    let is_numeral = |text: Option<&str>| text.is_some_and(|text| number(text).is_some());
    let pieces = text.split([' ', '\t', ',', ';', '&', '|']).filter(|piece| !piece.is_empty());
    let has_run = pieces.clone().tuple_windows().any(|(left, right)| {
        is_numeral(
            left.rsplit(['(', '[', '{', '<', '=', ':', '>'])
                .next()
                .map(|last| last.trim_matches('"')),
        ) && is_numeral(
            right.split([')', ']', '}', '>']).next().map(|first| first.trim_matches('"')),
        )
    });
    // Below size 10 a cycle needs no separators, but a year in brackets follows a word.
    let is_row_label = |word: &str| word.starts_with(['σ', 'τ']) && index_in(word).is_some();
    let has_cycle = text.match_indices('(').any(|(start, _)| {
        is_numeral(text[start + 1..].split(')').next())
            && !text[..start].trim_end().ends_with(|last: char| last.is_alphabetic() || last == '.')
    });
    let has_value = text.split_once('=').is_some_and(|(left, right)| {
        let is_row = left.trim_end().ends_with(|last: char| last.is_ascii_digit() || last == ')')
            && !left.contains(',');
        right.contains(char::is_alphanumeric)
            && (is_row || left.contains(['σ', 'τ']) || left.contains("sigma_"))
    });
    let speaks_of_rows = text
        .split(|sign: char| !sign.is_alphabetic())
        .any(|word| is_among("identity otherwise others rest remaining", word))
        || pieces.clone().count() > 1 && pieces.clone().any(is_row_label);
    // A date has such signs too, but its numbers are no permutation.
    let joined: Option<Vec<_>> = text.trim().split(['-', '/', '_']).map(point).collect();
    let is_joined_row = joined.is_some_and(|row| row.len() > 1 && order_of(&row).is_some());
    has_run
        || is_joined_row
        || has_cycle
        || has_value
        || speaks_of_rows
        || text.trim_start().starts_with(['^', '\''])
}
