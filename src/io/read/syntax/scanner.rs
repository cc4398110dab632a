//! A window that slides over the text, knows its line and column, and holds an entry to the limits.
//!
//! A failed read looks like the end of the text, so that the parsers need not ask at each byte.
//! Whoever drives them calls [`Scanner::check`] before believing what they return.

use crate::io::read::file::ByteStream;
use crate::io::read::limits::{
    BYTES_PER_NUMBER, MAX_NUMBERS, MAX_TEXT_BYTES, MAX_VALUES, too_many_numbers, too_many_values,
};
use crate::io::read::notes::Notes;
use crate::io::read::refusal::{Parsed, Position, Refusal};
use std::io::{self, Read};

/// How far [`Scanner::ahead`] sees. The longest row, as anyone would print it, is shorter.
const LOOKAHEAD: usize = 1 << 17;

pub(in crate::io::read) struct Scanner {
    pub notes: Notes,
    stream: Option<ByteStream>,
    failure: Option<Box<Refusal>>,
    buffer: Vec<u8>,
    /// The text that is not yet consumed is `buffer[next..end]`. Its lines end in `\n`.
    next: usize,
    end: usize,
    is_after_return: bool,
    /// The bytes of the text before `buffer`.
    dropped: usize,
    at: Position,
    entry: Spent,
}

/// Where an entry starts, and what it has used of its limits.
#[derive(Default)]
struct Spent {
    offset: usize,
    numbers: usize,
    values: usize,
}

impl Scanner {
    pub fn new(stream: ByteStream) -> Self {
        let buffer = vec![0; 4 * LOOKAHEAD];
        Self { stream: Some(stream), buffer, ..Self::within(Vec::new(), Position::START) }
    }

    /// A scanner for a piece of text that stands `at` a place in its file.
    pub fn within(text: Vec<u8>, at: Position) -> Self {
        Self {
            notes: Notes::default(),
            stream: None,
            failure: None,
            end: text.len(),
            buffer: text,
            next: 0,
            is_after_return: false,
            dropped: 0,
            at,
            entry: Spent::default(),
        }
    }

    pub fn at(&self) -> Position {
        self.at
    }

    /// Sets the place, after another reader has consumed the text.
    pub fn move_to(&mut self, at: Position) {
        self.at = at;
    }

    /// Fails if the end that the parsers met was not the end of the file.
    pub fn check(&mut self) -> Parsed<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Starts the limits on one entry afresh.
    pub fn start_entry(&mut self) {
        self.entry = Spent { offset: self.dropped + self.next, ..Spent::default() };
    }

    /// Counts the numbers of tables, and other values, against the entry's limits.
    #[inline]
    pub fn charge(&mut self, numbers: usize, values: usize) -> Parsed<()> {
        self.entry.numbers += numbers;
        self.entry.values += values;
        match self.entry {
            Spent { numbers, .. } if numbers > MAX_NUMBERS => self.at.fail(too_many_numbers()),
            Spent { values, .. } if values > MAX_VALUES => self.at.fail(too_many_values()),
            _ => Ok(()),
        }
    }

    /// The coming text: [`LOOKAHEAD`] bytes or more, unless it ends sooner.
    #[inline]
    pub fn ahead(&mut self) -> &[u8] {
        if self.end - self.next < LOOKAHEAD && self.stream.is_some() {
            self.refill();
        }
        &self.buffer[self.next..self.end]
    }

    #[cold]
    fn refill(&mut self) {
        self.buffer.copy_within(self.next..self.end, 0);
        self.dropped += self.next;
        (self.next, self.end) = (0, self.end - self.next);
        if self.dropped - self.entry.offset > MAX_TEXT_BYTES + BYTES_PER_NUMBER * self.entry.numbers
        {
            let limit = MAX_TEXT_BYTES >> 20;
            self.stop(
                self.at,
                format!("more than the limit of {limit} MiB of text holds no table"),
            );
        }
        while let Some(stream) = &mut self.stream
            && self.end < 2 * LOOKAHEAD
        {
            match stream.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.stream = None,
                Ok(count) => self.append(count),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => self.stop(self.position_after(self.end), error.to_string()),
            }
        }
    }

    /// Takes in the bytes that were read, with `\n` for each `\r\n` and each lone `\r`.
    fn append(&mut self, count: usize) {
        let fresh = self.end..self.end + count;
        if !self.is_after_return && memchr::memchr(b'\r', &self.buffer[fresh.clone()]).is_none() {
            self.end += count;
            return;
        }
        for index in fresh {
            let byte = self.buffer[index];
            self.buffer[self.end] = if byte == b'\r' { b'\n' } else { byte };
            self.end += usize::from(!(self.is_after_return && byte == b'\n'));
            self.is_after_return = byte == b'\r';
        }
    }

    fn stop(&mut self, at: Position, cause: String) {
        (self.stream, self.failure) = (None, Some(at.refusal(cause)));
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        self.ahead().first().copied()
    }

    /// The coming text up to the end of its line, as far as [`Self::ahead`] sees.
    pub fn rest_of_line(&mut self) -> &[u8] {
        let ahead = self.ahead();
        &ahead[..memchr::memchr(b'\n', ahead).unwrap_or(ahead.len())]
    }

    /// The place `count` bytes ahead.
    #[inline]
    pub fn position_after(&self, count: usize) -> Position {
        self.buffer[self.next..self.next + count].iter().fold(self.at, |at, &byte| match byte {
            b'\n' => Position { line: at.line + 1, column: 1 },
            0x80..0xc0 => at,
            _ => Position { column: at.column + 1, ..at },
        })
    }

    #[inline]
    pub fn advance(&mut self, count: usize) {
        self.at = self.position_after(count);
        self.next += count;
    }

    /// Advances over bytes that are known to be ASCII and within one line.
    #[inline]
    pub fn advance_in_line(&mut self, count: usize) {
        self.at.column += count;
        self.next += count;
    }

    /// Advances over the text if it comes next.
    #[inline]
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.ahead().starts_with(text.as_bytes());
        if is_next {
            self.advance(text.len());
        }
        is_next
    }

    /// Appends to `taken` the bytes before the first that `is_end`. Fails if `taken` outgrows the `limit`.
    pub fn take_until(
        &mut self,
        is_end: impl Fn(u8) -> bool,
        taken: &mut Vec<u8>,
        limit: usize,
    ) -> Parsed<()> {
        loop {
            let ahead = self.ahead();
            let count = ahead.iter().position(|&byte| is_end(byte)).unwrap_or(ahead.len());
            let is_done = count < ahead.len() || count == 0;
            taken.extend_from_slice(&ahead[..count]);
            if taken.len() > limit {
                let limit = limit >> 20;
                return self
                    .at
                    .fail(format!("a line or a text is longer than the limit of {limit} MiB"));
            }
            self.advance(count);
            if is_done {
                return Ok(());
            }
        }
    }

    /// Takes the rest of the line, and passes its end.
    pub fn take_line(&mut self, limit: usize) -> Parsed<String> {
        let mut line = Vec::new();
        self.take_until(|byte| byte == b'\n', &mut line, limit)?;
        self.eat("\n");
        Ok(String::from_utf8_lossy(&line).into_owned())
    }
}
