//! Reading solutions and braces from whatever people have, one entry at a time.
//!
//! The bytes are decompressed and decoded, the syntax is told from the first lines, and its parser
//! yields values and typed tables. Their nesting is read, the ledger counts them against what a
//! catalogue says, and the chooser settles what a bare matrix means.
//!
//! The axioms are tried only to choose between readings: of a bare matrix ([`choice`]), of two in a
//! row ([`pairing`]), and of round brackets ([`tuples`]). No entry is refused or vouched for on
//! their account: a wrong map is still a good file, and [`entry::MapTables::check`] gives its witness.

mod bytes;
mod choice;
mod csv;
mod document;
mod entry;
mod event;
mod expression;
mod file;
mod grid;
mod hint;
mod interpret;
mod ledger;
mod limits;
mod nesting;
mod node;
mod notes;
mod opening;
mod options;
mod pairing;
mod permutation_braces;
mod programs;
mod punctuation;
mod record;
mod refusal;
mod scanner;
mod sniff;
mod statements;
mod symbols;
#[cfg(test)]
mod tests;
mod token;
mod tuples;
mod typed;
mod variables;
mod yaml;

pub use entry::{Content, Entry, PointNames};
pub use file::whole_text;
pub use options::{MatrixReading, NamedChoice, Parentheses, ReadOptions};

use super::record::Header;
use crate::Result;
use crate::value::Fields;
use choice::{Chooser, Chosen};
use event::{Bond, Event};
use file::{bad_file, decode, open};
use grid::{Grid, RowSpelling};
use hint::Hint;
use interpret::{Body, PendingEntry, interpret};
use ledger::Ledger;
use nesting::Nesting;
use pairing::pairing;
use refusal::Parsed;
use scanner::Scanner;
use sniff::Syntax;
use std::collections::VecDeque;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

/// The entries of a file, in order. An error names the file, the line, the column and the cause,
/// and is the last item. That a file is whole is known only when the iterator ends without one.
pub struct Reader {
    file: Arc<str>,
    scanner: Scanner,
    syntax: Syntax,
    ledger: Ledger,
    chooser: Chooser,
    /// What has been read ahead. An error waits here for its turn.
    waiting: VecDeque<Parsed<PendingEntry>>,
    nesting: Nesting,
    is_exhausted: bool,
    found: usize,
    yielded: usize,
}

impl Reader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, options: ReadOptions) -> Result<Self> {
        let (name, stream) = open(path)?;
        Self::new(&name, stream, options)
    }

    /// Reads from any stream; `name` is for messages.
    pub fn new(
        name: &str,
        stream: impl Read + Send + 'static,
        options: ReadOptions,
    ) -> Result<Self> {
        let mut scanner = Scanner::new(decode(name, Box::new(stream))?);
        let syntax = Syntax::of(&mut scanner);
        let mut reader = Self {
            file: name.into(),
            syntax: scanner.check().and(syntax).map_err(|refusal| bad_file(name, &refusal))?,
            scanner,
            ledger: Ledger::default(),
            chooser: Chooser::new(options),
            waiting: VecDeque::new(),
            nesting: Nesting::new(options.reading.is_some_and(|reading| !reading.is_of_pairs())),
            is_exhausted: false,
            found: 0,
            yielded: 0,
        };
        reader.read_ahead(1);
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

    /// What the user should hear and has not yet: which reading was taken, and what was skipped.
    /// Ask after each call of `next`, also after an error and after the last.
    pub fn take_notes(&mut self) -> Vec<String> {
        let notes = self.scanner.notes.take().into_iter();
        notes.map(|(at, note)| format!("{}:{at}: {note}", self.file)).collect()
    }

    fn read_ahead(&mut self, count: usize) {
        while self.waiting.len() < count && !self.is_exhausted {
            let next = self.find().transpose();
            self.is_exhausted = !matches!(next, Some(Ok(_)));
            if self.is_exhausted {
                self.scanner.notes.finish();
            }
            self.found += 1;
            self.waiting.extend(next);
        }
    }

    /// Drives the parser, the nesting and the ledger up to the next entry, or to the end of the
    /// file.
    fn find(&mut self) -> Parsed<Option<PendingEntry>> {
        loop {
            let Some(event) = self.nesting.ready.pop_front() else {
                let event = self.syntax.next(&mut self.scanner);
                self.scanner.check()?;
                let Some(event) = event? else {
                    let has_content = self.found > 0
                        || self.nesting.is_empty_report()
                        || self.syntax.is_empty_report();
                    return self.ledger.finish(self.scanner.at(), has_content).map(|()| None);
                };
                if matches!(&event, Event::Value(node, _) if node.is_matrix()) {
                    self.scanner.start_entry();
                }
                self.nesting.accept(event)?;
                continue;
            };
            let pending = match event {
                Event::Head(head) => self.ledger.open(head, false).map(|()| None)?,
                Event::Tail(tail) => {
                    self.ledger.close(tail, &mut self.scanner.notes).map(|()| None)?
                }
                Event::Open(..) | Event::Close => None,
                Event::Value(mut node, context) => {
                    match self.ledger.admit(&mut node, &mut self.scanner.notes)? {
                        true => Some(interpret(node, context)?),
                        false => None,
                    }
                }
                Event::Grid(grid) => {
                    self.ledger.count();
                    Some(grid.into())
                }
                Event::Tables(grids, bond) => {
                    self.ledger.count();
                    let (at, stated) = (grids[0].at, Fields::new());
                    Some(PendingEntry { at, name: None, stated, body: Body::Together(grids, bond) })
                }
            };
            if pending.is_some() {
                self.scanner.start_entry();
                return Ok(pending);
            }
        }
    }

    /// Reads a matrix by itself, or with the next one. Gives the name of what was read.
    fn loose(&mut self, grid: Grid) -> Parsed<(Chosen, Option<String>)> {
        if self.chooser.asked.is_some_and(MatrixReading::is_of_pairs)
            || grid.context.hint != Hint::PackageCycleSet
        {
            let is_first = self.yielded == 0;
            self.read_ahead(if is_first { 2 } else { 1 });
            let are_all = is_first && self.waiting.len() == 1;
            match self.waiting.pop_front() {
                // The broken table may be the other half of this one.
                Some(Err(refusal)) => return Err(refusal),
                Some(Ok(PendingEntry { at, name, stated, body: Body::Loose(second) })) => {
                    let rest =
                        |second| PendingEntry { at, name, stated, body: Body::Loose(second) };
                    return self.two([grid, second], None, are_all, rest);
                }
                Some(other) => self.waiting.push_front(other),
                None => {}
            }
        }
        self.single(grid)
    }

    fn single(&mut self, mut grid: Grid) -> Parsed<(Chosen, Option<String>)> {
        let name = grid.context.name.take();
        Ok((self.chooser.single(grid, &mut self.scanner.notes)?, name))
    }

    /// Reads two matrices as one entry, or else the first, and leaves `rest` of the second waiting.
    fn two(
        &mut self,
        mut grids: [Grid; 2],
        bond: Option<Bond>,
        are_all: bool,
        rest: impl FnOnce(Grid) -> PendingEntry,
    ) -> Parsed<(Chosen, Option<String>)> {
        let (asked, notes) = (self.chooser.asked, &mut self.scanner.notes);
        let mut found = pairing(&grids, asked, bond, are_all);
        let is_in_doubt = grids.iter().any(|grid| grid.spelling == RowSpelling::Round);
        if found.is_some() || bond.is_some() || are_all {
            let is_sure = found.as_ref().is_some_and(|pairing| pairing.is_by_form);
            self.chooser.round_brackets.settle(&mut grids, is_sure, notes)?;
            found = if is_in_doubt { pairing(&grids, asked, bond, are_all) } else { found };
        }
        if let Some(pairing) = found {
            let name = grids[0].context.name.take();
            let of_list = name
                .as_ref()
                .and_then(|name| name.strip_suffix("[1]"))
                .filter(|_| bond.is_some())
                .map(String::from);
            return Ok((self.chooser.pair(grids, pairing, notes)?, of_list.or(name)));
        }
        let [first, second] = grids;
        if asked.is_none()
            && first.size() == second.size()
            && (bond.is_some() || are_all && first.braids_with(&second))
        {
            notes.once(
                first.at,
                "these two tables are read as two solutions; --as sigma-tau reads them as \
                 the σ and τ of one",
            );
        }
        self.waiting.push_front(Ok(rest(second)));
        self.single(first)
    }

    fn entry(&mut self, PendingEntry { at, name, stated, body }: PendingEntry) -> Parsed<Entry> {
        let notes = &mut self.scanner.notes;
        let ((content, points), table_name) = match body {
            Body::Loose(grid) => self.loose(grid)?,
            Body::Together(grids, bond) => {
                self.two(*grids, Some(bond), false, PendingEntry::from)?
            }
            Body::Named(reading, grids) => (self.chooser.named(reading, grids, notes)?, None),
            Body::Settled(content, points) => {
                if matches!(content, Content::Brace { .. }) {
                    self.chooser.overrule(at, MatrixReading::Brace, notes);
                }
                ((content, points), None)
            }
        };
        self.yielded += 1;
        let (file, name) = (self.file.clone(), name.or(table_name));
        Ok(Entry { file, number: self.yielded, at, name, points, content, stated })
    }
}

impl Iterator for Reader {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        self.read_ahead(1);
        let entry = self.waiting.pop_front()?.and_then(|found| self.entry(found));
        if entry.is_err() {
            self.is_exhausted = true;
            self.waiting.clear();
        }
        Some(entry.map_err(|refusal| bad_file(&self.file, &refusal)))
    }
}
