//! Reading solutions and braces from whatever people have, one entry at a time, in two steps.
//!
//! 1. [`syntax`] finds the tables and records, each with its name. It knows no axiom.
//! 2. A record's keys ([`record`]) or a table's name ([`name`]) say what a table is. Where they do
//!    not, the one [`rule`] decides.
//!
//! No entry is refused or vouched for on account of the axioms. A wrong map is still a good file,
//! and [`entry::MapTables::check`] gives its witness.

mod catalogue;
mod entry;
mod file;
mod groups;
mod limits;
mod matrix;
mod name;
mod node;
mod notes;
mod options;
mod permutation_braces;
mod record;
mod refusal;
mod rule;
mod syntax;
#[cfg(test)]
mod tests;

pub use entry::{Content, Entry, PointNames};
pub use groups::{WhichGroups, read_groups};
pub use options::{MatrixReading, NamedChoice, Parentheses, ReadOptions};

use super::record::Header;
use crate::Result;
use crate::value::Fields;
use catalogue::Ledger;
use matrix::{Context, Matrix};
use node::Node;
use record::{Body, Found};
use refusal::{Parsed, Position};
use rule::Rule;
use smallvec::SmallVec;
use std::collections::VecDeque;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use syntax::{Event, Scanner, Syntax};

/// The entries of a file, in order. An error names the file, the line, the column and the cause,
/// and is the last item. That a file is whole is known only when the iterator ends without one.
pub struct Reader {
    file: Arc<str>,
    options: ReadOptions,
    scanner: Scanner,
    syntax: Syntax,
    ledger: Ledger,
    rule: Rule,
    /// What has been read ahead.
    found: VecDeque<Found>,
    /// The last list whose items were lists of tables, and whether those were pairs.
    nested: Option<(Position, bool)>,
    has_content: bool,
    is_exhausted: bool,
    has_failed: bool,
    yielded: usize,
}

impl Reader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, options: ReadOptions) -> Result<Self> {
        let (name, stream) = file::open(path)?;
        Self::new(&name, stream, options)
    }

    /// Reads from any stream; `name` is for messages.
    pub fn new(
        name: &str,
        stream: impl Read + Send + 'static,
        options: ReadOptions,
    ) -> Result<Self> {
        let mut scanner = Scanner::new(file::decode(name, Box::new(stream))?);
        let syntax = Syntax::of(&mut scanner);
        let mut reader = Self {
            file: name.into(),
            options,
            syntax: scanner.check().and(syntax).map_err(|refusal| refusal.in_file(name))?,
            scanner,
            ledger: Ledger::default(),
            rule: Rule::new(options),
            found: VecDeque::new(),
            nested: None,
            has_content: false,
            is_exhausted: false,
            has_failed: false,
            yielded: 0,
        };
        // The header of a catalogue is known once its first record is.
        reader.read_ahead(1).map_err(|refusal| refusal.in_file(name))?;
        Ok(reader)
    }

    /// The name of the file, as in messages.
    pub fn name(&self) -> &str {
        &self.file
    }

    /// The header, if the file is a catalogue. Ask again after the last entry before relying on
    /// `complete_for`: a file that turns out to be several catalogues joined has no header.
    pub fn header(&self) -> Option<&Header> {
        self.ledger.header()
    }

    /// Whether it has an entry so far that `--as` does not contradict.
    pub fn suits_reading(&self) -> bool {
        self.yielded > self.rule.left_to_others
    }

    /// What the user should hear and has not yet: which reading was taken, and what was skipped.
    /// Ask after each call of `next`, also after an error and after the last.
    pub fn take_notes(&mut self) -> Vec<String> {
        let notes = self.scanner.notes.take().into_iter();
        notes.map(|(at, note)| format!("{}:{at}: {note}", self.file)).collect()
    }

    fn read_ahead(&mut self, count: usize) -> Parsed<()> {
        while self.found.len() < count && !self.is_exhausted {
            let event = self.syntax.next(&mut self.scanner);
            self.scanner.check()?;
            match event? {
                Some(Event::Head(head)) => self.ledger.open(head, false)?,
                Some(Event::Tail(tail)) => self.ledger.close(tail, &mut self.scanner.notes)?,
                Some(Event::Value(node, context)) => {
                    self.has_content = true;
                    self.scanner.start_entry();
                    self.accept(node, context)?;
                }
                None => {
                    self.is_exhausted = true;
                    self.scanner.notes.finish();
                    self.ledger.finish(self.scanner.at(), self.has_content)?;
                }
            }
        }
        Ok(())
    }

    /// Takes an entry, or each item of a list of them.
    fn accept(&mut self, mut node: Node, context: Context) -> Parsed<()> {
        let (at, items) = (node.at, node.items());
        if !node.is_empty_list() && items.first().is_none_or(Node::begins_table) {
            if self.ledger.admit(&mut node, context.list.is_some(), &mut self.scanner.notes)? {
                self.found.push_back(Found::of(node, context)?);
            }
            return Ok(());
        }
        let is_pair = self.is_listed_pair(&node, &context)?;
        let mut items = (node.into_list("a list")?.into_iter().zip(1..))
            .map(|(item, number)| (item, context.of_item(at, number)));
        if !is_pair {
            return items.try_for_each(|(item, context)| self.accept(item, context));
        }
        let mut matrix = || items.next().map(|(item, context)| Matrix::new(item, context));
        let [first, second] = [matrix(), matrix()].map(|one| one.expect("a pair has two items"));
        let body = Body::Pair(Box::new([first?, second?]));
        self.ledger.count();
        self.found.push_back(Found { at, title: context.title, stated: Fields::new(), body });
        Ok(())
    }

    /// Whether a list of tables is one of a list of pairs [σ, τ], as the databases have them.
    fn is_listed_pair(&mut self, list: &Node, context: &Context) -> Parsed<bool> {
        let is_table = |item: &Node| item.is_matrix() && !item.items()[0].is_first_row_of_r();
        let Some(outer) = context.list else { return Ok(false) };
        if !list.items().first().is_some_and(is_table)
            || context.name.is_known()
            || self.options.reading.is_some_and(|asked| !asked.is_of_pairs())
        {
            return Ok(false);
        }
        let is_pair = list.items().len() == 2;
        let are_pairs = self.nested.filter(|(at, _)| *at == outer).map_or(is_pair, |(_, all)| all);
        self.nested = Some((outer, are_pairs));
        if are_pairs && !is_pair {
            return list.at.fail(
                "the earlier items are pairs [σ, τ], but this one is not two tables; --as sigma \
                 makes every table a solution of its own",
            );
        }
        Ok(are_pairs)
    }

    fn entry(&mut self) -> Parsed<Option<Entry>> {
        self.read_ahead(1)?;
        if let Some(Found { body: Body::Loose(_) | Body::Pair(_), .. }) = self.found.front() {
            self.read_ahead(rule::LOOKAHEAD)?;
        }
        let Some(Found { at, mut title, stated, body }) = self.found.pop_front() else {
            return self.rule.finish(self.scanner.at()).map(|()| None);
        };
        let notes = &mut self.scanner.notes;
        let (content, points) = match body {
            Body::Settled(content, points) => {
                let stated =
                    matches!(content, Content::Brace { .. }).then_some(MatrixReading::Brace);
                self.rule.check_flag(at, stated, notes)?;
                (content, points)
            }
            Body::Stated(reading, matrices) => {
                let matrices: SmallVec<[_; 2]> = matrices.iter().collect();
                self.rule.stated(&matrices, reading, notes)?.into_parts()
            }
            Body::Pair(pair) => self.rule.listed_pair(pair.each_ref(), notes)?.into_parts(),
            Body::Loose(first) => {
                let others = self.found.iter().map_while(|found| match &found.body {
                    Body::Loose(next) if next.context.list == first.context.list => Some(next),
                    _ => None,
                });
                let run: SmallVec<[_; rule::LOOKAHEAD]> =
                    [&first].into_iter().chain(others).take(rule::LOOKAHEAD).collect();
                let (reading, taken) = self.rule.read(&run, notes)?;
                drop(run);
                if taken == 2 {
                    self.found.pop_front();
                    title = title.map(|title| title.strip_suffix("[1]").unwrap_or(&title).into());
                }
                reading.into_parts()
            }
        };
        self.yielded += 1;
        let (file, number) = (self.file.clone(), self.yielded);
        Ok(Some(Entry { file, number, at, name: title, points, content, stated }))
    }
}

impl Iterator for Reader {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        if self.has_failed {
            return None;
        }
        let entry = self.entry().map_err(|refusal| refusal.in_file(&self.file));
        self.has_failed = entry.is_err();
        entry.transpose()
    }
}
