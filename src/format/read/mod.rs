//! Reading solutions and braces from whatever people have, one entry at a time.
//!
//! The bytes are decompressed and decoded, the syntax is told from the first lines, and its parser
//! yields values. The ledger counts them against what a catalogue says, and the chooser settles
//! what a bare matrix means. No axiom is checked here: a wrong map is still a good file.

mod bytes;
mod choice;
mod csv;
mod entry;
mod event;
mod expression;
mod grid;
mod hint;
mod interpret;
mod ledger;
mod limits;
mod node;
mod options;
mod permutation_braces;
mod refusal;
mod scanner;
mod sniff;
mod statements;
#[cfg(test)]
mod tests;
mod token;
mod typed;
mod variables;
mod yaml;

pub use entry::{Content, Entry, PointNames};
pub use options::{NamedChoice, Parentheses, ReadOptions, Reading};
pub use refusal::Position;

use super::record::Header;
use crate::{Error, Result};
use choice::{Chooser, Chosen};
use event::Event;
use grid::Grid;
use interpret::{Body, Found, interpret};
use ledger::Ledger;
use refusal::{Parsed, Refusal};
use scanner::Scanner;
use sniff::Syntax;
use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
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
    waiting: VecDeque<Parsed<Found>>,
    notes: Vec<String>,
    is_exhausted: bool,
    found: usize,
    yielded: usize,
}

impl Reader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, options: ReadOptions) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new("standard input", io::stdin(), options);
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|source| cannot_read(&name, source))?;
        Self::new(&name, file, options)
    }

    /// Reads from any stream; `name` is for messages.
    pub fn new(
        name: &str,
        stream: impl Read + Send + 'static,
        options: ReadOptions,
    ) -> Result<Self> {
        let text =
            bytes::decode(Box::new(stream)).map_err(|source| match source.raw_os_error() {
                Some(_) => cannot_read(name, source),
                None => bad_file(name, &Position::START.refusal(source)),
            })?;
        let mut scanner = Scanner::new(text);
        let syntax = Syntax::of(&mut scanner);
        let mut reader = Self {
            file: name.into(),
            syntax: scanner.check().and(syntax).map_err(|refusal| bad_file(name, &refusal))?,
            scanner,
            ledger: Ledger::default(),
            chooser: Chooser::new(options.reading),
            waiting: VecDeque::new(),
            notes: Vec::new(),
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
        std::mem::take(&mut self.notes)
    }

    fn read_ahead(&mut self, count: usize) {
        while self.waiting.len() < count && !self.is_exhausted {
            let next = self.find().transpose();
            self.is_exhausted = !matches!(next, Some(Ok(_)));
            self.found += 1;
            self.waiting.extend(next);
        }
    }

    fn find(&mut self) -> Parsed<Option<Found>> {
        self.scanner.start_entry();
        loop {
            let event = self.syntax.next(&mut self.scanner);
            self.scanner.check()?;
            match event? {
                None => return self.ledger.finish(self.scanner.at(), self.found).map(|()| None),
                Some(Event::Head(head)) => self.ledger.open(head, false)?,
                Some(Event::Tail(tail)) => self.ledger.close(tail)?,
                Some(Event::Grid(grid)) => return Ok(Some(grid.into())),
                Some(Event::Value(mut node, context)) => {
                    if self.ledger.admit(&mut node)? {
                        return interpret(node, context).map(Some);
                    }
                }
            }
        }
    }

    /// Reads a matrix by itself, or with the next one.
    fn choose(&mut self, grid: Grid) -> Parsed<Chosen> {
        if self.chooser.may_pair(&grid) {
            let is_first = self.yielded == 0;
            self.read_ahead(if is_first { 2 } else { 1 });
            let are_all = is_first && self.waiting.len() == 1;
            match self.waiting.pop_front() {
                // The broken table may be the other half of this one.
                Some(Err(refusal)) => return Err(refusal),
                Some(Ok(Found { body: Body::Loose(second), .. }))
                    if let Some(pairing) = self.chooser.pairing(&grid, &second, are_all) =>
                {
                    return self.chooser.pair(grid, second, pairing);
                }
                Some(other) => self.waiting.push_front(other),
                None => {}
            }
        }
        self.chooser.single(grid)
    }

    fn entry(&mut self, Found { at, name, stated, body }: Found) -> Parsed<Entry> {
        let (content, points, note) = match body {
            Body::Loose(grid) => self.choose(grid)?,
            Body::Settled(content, points) => {
                let note = self.chooser.settled(&content);
                (content, points, note)
            }
        };
        self.yielded += 1;
        self.notes.extend(note.map(|note| format!("{}:{at}: {note}", self.file)));
        Ok(Entry {
            file: self.file.clone(),
            number: self.yielded,
            at,
            name,
            points,
            content,
            stated,
        })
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

fn cannot_read(name: &str, source: io::Error) -> Error {
    Error::io(format!("cannot read {name}"), source)
}

fn bad_file(name: &str, refusal: &Refusal) -> Error {
    Error::input(format!("{name}:{}: {}", refusal.at, refusal.cause))
}

pub fn whole_text(path: &Path) -> Result<(String, String)> {
    let name = path.display().to_string();
    let text = std::fs::read_to_string(path).map_err(|source| cannot_read(&name, source))?;
    Ok((name, text))
}
