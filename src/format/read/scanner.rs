//! A window that slides over the text, and knows its line and column.
//!
//! A failed read looks like the end of the text, so that the parsers need not ask at each byte.
//! Whoever drives them calls [`Scanner::check`] before believing what they return.

use super::bytes::ByteStream;
use super::limits::{
    BYTES_PER_NUMBER, MAX_NUMBERS, MAX_SIZE, MAX_TEXT_BYTES, MAX_TOKEN_BYTES, too_many_numbers,
};
use super::notes::Notes;
use super::refusal::{Parsed, Position, Refusal};
use crate::algebra::Point;
use std::io::{self, Read};

/// How far [`Scanner::ahead`] sees: the longest row as anyone would print it.
const LOOKAHEAD: usize = 1 << 17;

pub(super) struct Scanner {
    pub notes: Notes,
    /// Whether a command at a prompt is being read, whose further lines have prompts too.
    pub is_in_command: bool,
    stream: Option<ByteStream>,
    failure: Option<Box<Refusal>>,
    buffer: Vec<u8>,
    /// The text that is not yet consumed is `buffer[next..end]`.
    next: usize,
    end: usize,
    /// The bytes of the text before `buffer`.
    dropped: usize,
    at: Position,
    entry_offset: usize,
    entry_numbers: usize,
}

impl Scanner {
    pub fn new(stream: ByteStream) -> Self {
        let buffer = vec![0; 4 * LOOKAHEAD];
        Self { stream: Some(stream), buffer, ..Self::within(Vec::new(), Position::START) }
    }

    /// A scanner for a piece of text that stands at `at` in its file.
    pub fn within(text: Vec<u8>, at: Position) -> Self {
        let end = text.len();
        let (stream, failure, buffer) = (None, None, text);
        Self {
            notes: Notes::default(),
            is_in_command: false,
            stream,
            failure,
            buffer,
            next: 0,
            end,
            dropped: 0,
            at,
            entry_offset: 0,
            entry_numbers: 0,
        }
    }

    pub fn at(&self) -> Position {
        self.at
    }

    /// Fails if the end that the parsers met was not the end of the file.
    pub fn check(&mut self) -> Parsed<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Starts the limits on one entry afresh.
    pub fn start_entry(&mut self) {
        self.entry_offset = self.dropped + self.next;
        self.entry_numbers = 0;
    }

    /// Counts numbers against the entry's limit.
    pub fn charge(&mut self, numbers: usize) -> Parsed<()> {
        self.entry_numbers += numbers;
        if self.entry_numbers > MAX_NUMBERS {
            return self.at.fail(too_many_numbers());
        }
        Ok(())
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
        if self.dropped - self.entry_offset > MAX_TEXT_BYTES + BYTES_PER_NUMBER * self.entry_numbers
        {
            let limit = MAX_TEXT_BYTES >> 20;
            self.stop(
                self.at
                    .refusal(format!("more than the limit of {limit} MiB of text holds no table")),
            );
        }
        while let Some(stream) = &mut self.stream
            && self.end < 2 * LOOKAHEAD
        {
            match stream.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.stream = None,
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => self.stop(self.position_after(self.end).refusal(error)),
            }
        }
    }

    fn stop(&mut self, failure: Box<Refusal>) {
        (self.stream, self.failure) = (None, Some(failure));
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

    /// Consumes bytes that [`Self::ahead`] has shown.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        self.at = self.position_after(count);
        self.next += count;
    }

    /// Consumes `text` if it comes next.
    #[inline]
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.ahead().starts_with(text.as_bytes());
        if is_next {
            self.advance(text.len());
        }
        is_next
    }

    /// Consumes the bytes that satisfy `accepts`.
    #[inline]
    pub fn skip_while(&mut self, accepts: impl Fn(u8) -> bool) {
        while self.peek().is_some_and(&accepts) {
            let count = self.ahead().iter().take_while(|&&byte| accepts(byte)).count();
            self.advance(count);
        }
    }

    /// Consumes a line into `line`, without its end. False at the end of the text.
    pub fn line(&mut self, line: &mut Vec<u8>) -> Parsed<bool> {
        let start = self.at;
        line.clear();
        while line.len() <= MAX_TOKEN_BYTES {
            let ahead = self.ahead();
            if let Some(length) = memchr::memchr(b'\n', ahead) {
                line.extend_from_slice(&ahead[..length]);
                self.next += length + 1;
                self.at = Position { line: start.line + 1, column: 1 };
                return Ok(true);
            }
            let length = ahead.len();
            if length == 0 {
                return Ok(!line.is_empty());
            }
            line.extend_from_slice(ahead);
            self.advance(length);
        }
        start.fail(format!("the line is longer than the limit of {MAX_TOKEN_BYTES} bytes"))
    }

    /// The fast path for rows and cycles. At an opening bracket, if only small numbers follow up
    /// to `close`, consumes all that, appends the numbers, and returns the place of the largest.
    /// Otherwise it changes nothing, and the general parser takes over.
    #[inline]
    pub fn numbers(&mut self, close: u8, numbers: &mut Vec<Point>) -> Option<Position> {
        let (start, old_length) = (self.at, numbers.len());
        let Some(found) = scan_numbers(self.ahead(), start, close, numbers) else {
            numbers.truncate(old_length);
            return None;
        };
        self.next += found.length;
        self.at = found.end;
        Some(found.largest_at)
    }
}

struct Scanned {
    length: usize,
    end: Position,
    largest_at: Position,
}

/// Appends the numbers between the bracket that starts `text` and `close`. `None` if one is above
/// [`MAX_SIZE`], or anything but blanks, single commas and broken lines stands between them.
#[inline]
fn scan_numbers(text: &[u8], start: Position, close: u8, out: &mut Vec<Point>) -> Option<Scanned> {
    // The byte at an index has the column `index + shift`, modulo the word size.
    let (mut line, mut shift) = (start.line, start.column);
    let (mut index, mut largest, mut largest_at) = (1, 0, start);
    let mut allows_comma = false;
    loop {
        let byte = *text.get(index)?;
        let at = Position { line, column: index.wrapping_add(shift) };
        index += 1;
        match byte {
            b'0'..=b'9' => {
                let mut value = usize::from(byte - b'0');
                loop {
                    match *text.get(index)? {
                        digit @ b'0'..=b'9' if value <= MAX_SIZE => {
                            value = value * 10 + usize::from(digit - b'0');
                            index += 1;
                        }
                        b'\\' if text.get(index + 1) == Some(&b'\n') => {
                            index += 2;
                            (line, shift) = (line + 1, 1usize.wrapping_sub(index));
                        }
                        _ => break,
                    }
                }
                if value > largest {
                    if value > MAX_SIZE {
                        return None;
                    }
                    (largest, largest_at) = (value, at);
                }
                out.push(value as Point);
                allows_comma = text[index] != b',';
                index += usize::from(!allows_comma);
                index += usize::from(text.get(index) == Some(&b' '));
            }
            b',' if allows_comma => allows_comma = false,
            b' ' | b'\t' => {}
            b'\n' => (line, shift) = (line + 1, 1usize.wrapping_sub(index)),
            b'\\' if text.get(index) == Some(&b'\n') => {}
            _ if byte == close => {
                let end = Position { line, column: at.column + 1 };
                return Some(Scanned { length: index, end, largest_at });
            }
            _ => return None,
        }
    }
}
