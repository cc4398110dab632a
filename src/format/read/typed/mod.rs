//! Tables as people type them and programs print them, line by line: rows of numbers or of named
//! points, or permutations in cycles; and lists of labels.

mod columns;
mod cycles;
mod label;
mod likeness;
mod line;
mod lines;
mod matrix;
mod named;
mod parse;
mod shape;
mod titles;
mod values;

pub(super) use titles::skip_titles;

use super::event::Event;
use super::grid::{Grid, RowSpelling};
use super::hint::{Context, Hint};
use super::node::Node;
use super::record::label_parts;
use super::refusal::Parsed;
use super::scanner::Scanner;
use super::variables::{CHANGED, Variables};
use line::{Data, Line, Prose};
use lines::Lines;
use titles::Titles;

#[derive(Default)]
pub(super) struct TypedTables {
    pub lines: Lines,
    /// What an earlier title said, if that holds for all the tables below it.
    inherited: Hint,
    has_tables: bool,
}

/// What the next lines hold.
pub(super) enum Typed {
    Tables(Vec<Event>),
    /// A statement, and what the titles above it say.
    Statement(Context),
    End,
}

impl TypedTables {
    /// Reads lines up to the next table or statement. What stands above it is gathered as its titles,
    /// which may say how it is to be read.
    pub fn next(
        &mut self,
        scanner: &mut Scanner,
        variables: &Variables,
        is_script: bool,
    ) -> Parsed<Typed> {
        let mut titles = Titles::default();
        titles.is_after_command = scanner.is_in_command;
        // The last line of prose may turn out to be headings, and a label to be a title.
        let (mut above, mut label) = (None::<Prose>, None::<Prose>);
        loop {
            let line = self.lines.next_filled(scanner)?;
            if let Some(headings) = above.take() {
                match line {
                    Some(Line::Prose(first)) if named::heads(&headings, &first) => {
                        let grid = named::table(&mut self.lines, scanner, &headings, first)?;
                        return Ok(self.titled(vec![Event::Grid(grid)], titles, label, scanner));
                    }
                    Some(Line::Data(first)) if !first.row.is_cycles => {
                        self.lines.give_back([Line::Data(first.clone())]);
                        if !columns::straighten(&mut self.lines, scanner, &headings, &first)? {
                            titles.title(&headings, is_script, &mut scanner.notes)?;
                        }
                        continue;
                    }
                    Some(Line::Comment(text)) => {
                        titles.comment(&text);
                        above = Some(headings);
                        continue;
                    }
                    None if headings.cells().len() == 1
                        && Hint::of_title(&headings.text) != Hint::None
                        && !titles.is_after_command =>
                    {
                        return headings
                            .at
                            .fail("the file is cut short: no table follows this title");
                    }
                    _ => titles.title(&headings, is_script, &mut scanner.notes)?,
                }
            }
            match line {
                None | Some(Line::Label(_)) if let Some(label) = label.take() => {
                    self.lines.give_back(line);
                    if let Some(entry) = self.label(&label, &mut titles, scanner)? {
                        return Ok(Typed::Tables(vec![entry]));
                    }
                }
                None => return Ok(Typed::End),
                Some(Line::Label(prose)) => label = Some(prose),
                Some(Line::Blank | Line::Rule | Line::Unfinished(..)) => {}
                Some(Line::Comment(text)) => titles.comment(&text),
                Some(Line::Name(name)) => titles.name(&name, &mut scanner.notes),
                Some(Line::Command(command)) => {
                    titles.command(&command, variables, &mut scanner.notes)?
                }
                Some(Line::Prose(prose)) => above = Some(prose),
                Some(Line::Statement) => {
                    (self.lines.is_at_statement, self.has_tables) = (false, true);
                    label.inspect(|label| titles.name(label, &mut scanner.notes));
                    // A command's result comes before the next prompt.
                    let is_stale = titles.is_after_command && scanner.is_in_command;
                    return Ok(Typed::Statement(if is_stale {
                        Context::default()
                    } else {
                        titles.into_context(None)
                    }));
                }
                Some(Line::Data(first))
                    if first.labels.iter().any(|label| {
                        label
                            .text
                            .split_once(['[', '('])
                            .is_some_and(|(name, _)| variables.holds(name))
                    }) =>
                {
                    return first.at.fail(CHANGED);
                }
                Some(Line::Data(first))
                    if titles.is_after_command && self.is_answer(scanner, &first)? =>
                {
                    scanner.notes.skipped(
                        first.at,
                        "the answer to a command",
                        &first.row.to_string(),
                    );
                }
                Some(Line::Data(first)) => {
                    let hint = titles.hint.unwrap_or_default();
                    let events = match first.is_permutation() {
                        true => cycles::tables(&mut self.lines, scanner, first)?,
                        false => {
                            vec![Event::Grid(matrix::table(&mut self.lines, scanner, first, hint)?)]
                        }
                    };
                    return Ok(self.titled(events, titles, label, scanner));
                }
            }
        }
    }

    /// Whether one row is all that a command printed, as `[ 4, 13 ]` is.
    fn is_answer(&mut self, scanner: &mut Scanner, row: &Data) -> Parsed<bool> {
        let next = self.lines.next_filled(scanner)?;
        let is_last = matches!(next, None | Some(Line::Command(_) | Line::Statement));
        self.lines.give_back(next);
        Ok(is_last && row.labels.is_empty() && row.beside.is_empty())
    }

    /// The entry for a label that no table follows. Below tables it may as well be a date.
    fn label(
        &self,
        label: &Prose,
        titles: &mut Titles,
        scanner: &mut Scanner,
    ) -> Parsed<Option<Event>> {
        match label_parts(&label.text) {
            None => label.at.fail("expected a label alone on its line, or a table below it"),
            Some([order, size, _]) if self.has_tables && !order.is_multiple_of(size) => {
                titles.name(label, &mut scanner.notes);
                Ok(None)
            }
            Some(_) => Ok(Some(Event::Value(
                Node::scalar(label.at, label.text.as_str()),
                Context::default(),
            ))),
        }
    }

    /// Tells the tables what their titles say.
    fn titled(
        &mut self,
        mut events: Vec<Event>,
        mut titles: Titles,
        label: Option<Prose>,
        scanner: &mut Scanner,
    ) -> Typed {
        label.inspect(|label| titles.name(label, &mut scanner.notes));
        let title = titles.hint.unwrap_or(self.inherited);
        let is_lasting =
            title.is_sigma() || title == Hint::CycleSet || title.is_tau() && !self.has_tables;
        self.inherited = if is_lasting || title == self.inherited && title.is_tau() {
            title
        } else {
            Hint::None
        };
        self.has_tables = true;
        let mut is_title_used = titles.hint.is_none();
        let context = titles.into_context(Some(title));
        let mut tell = |grid: &mut Grid| {
            let is_hint_inherited =
                std::mem::replace(&mut is_title_used, true) && grid.context.hint == Hint::None;
            // A heading such as `·` says less than a title such as "cycle set".
            let hint = match grid.context.hint {
                Hint::Multiplication => title.or(Hint::Multiplication),
                own => own.or(title),
            };
            let by_form =
                if grid.spelling == RowSpelling::Images { Hint::None } else { Hint::SigmaIfCycles };
            grid.context = Context { hint: hint.or(by_form), is_hint_inherited, ..context.clone() };
        };
        for event in &mut events {
            match event {
                Event::Grid(grid) => tell(grid),
                Event::Tables(grids, _) => grids.iter_mut().for_each(&mut tell),
                _ => {}
            }
        }
        Typed::Tables(events)
    }
}
