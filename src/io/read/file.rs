//! From a path to UTF-8 text. Compression is told by content, and never by a file's name.

use super::limits::{FREE_EXPANSION, MAX_LAYERS, MAX_RATIO};
use super::refusal::Position;
use crate::{Error, Result};
use bzip2::read::MultiBzDecoder;
use encoding_rs_io::DecodeReaderBytes;
use flate2::read::MultiGzDecoder;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(super) type ByteStream = Box<dyn Read + Send>;

/// Files that people bring and that hold no text, by the bytes at an offset.
const UNREADABLE: [(usize, &[u8], &str); 10] = [
    (0, b"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save it as CSV"),
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet or a document: save it as CSV"),
    (0, b"\xfd7zX", "compressed with xz: unpack it, or use gzip or bzip2"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it, or use gzip or bzip2"),
    (0, b"\x93NUMPY", "numpy's binary format: write the table with savetxt"),
    (0, b"MATLAB 5.0 MAT", "MATLAB's binary format: write the table with writematrix"),
    (0, b"RDX3\n", "R's binary format: write the table with write.csv"),
    (0, b"{\\rtf", "rich text: save it as plain text"),
    (0, b"%PDF", "a PDF file: copy the table into a text file"),
    (257, b"ustar", "a tar archive: unpack it, and name the files in it"),
];

/// The name and the bytes of a file, or of standard input for `-`.
pub(super) fn open(path: &Path) -> Result<(String, ByteStream)> {
    if path == Path::new("-") {
        return Ok(("standard input".into(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|source| cannot_read(&name, source))?;
    Ok((name, Box::new(file)))
}

/// The text of a file, decompressed and in UTF-8.
pub(super) fn decode(name: &str, file: ByteStream) -> Result<ByteStream> {
    let refused = |cause: String| Position::START.refusal(cause).in_file(name);
    let taken = Arc::new(AtomicU64::new(0));
    let mut stream: ByteStream = Box::new(Counted { file, taken: taken.clone() });
    for _ in 0..=MAX_LAYERS {
        let mut start = Vec::new();
        stream.by_ref().take(262).read_to_end(&mut start).map_err(|source| {
            match source.raw_os_error() {
                Some(_) => cannot_read(name, source),
                None => refused(source.to_string()),
            }
        })?;
        let has =
            |offset, magic| start.get(offset..).is_some_and(|rest: &[u8]| rest.starts_with(magic));
        if let Some((.., what)) = UNREADABLE.iter().find(|(offset, magic, _)| has(*offset, magic)) {
            return Err(refused(format!("this is {what}")));
        }
        let whole = Cursor::new(start.clone()).chain(stream);
        let (method, decoder): (_, ByteStream) = match start[..] {
            [0x1f, 0x8b, ..] => ("gzip", Box::new(MultiGzDecoder::new(whole))),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => ("bzip2", Box::new(MultiBzDecoder::new(whole))),
            _ => return Ok(Box::new(DecodeReaderBytes::new(whole))),
        };
        stream = Box::new(Decompressed { method, decoder, taken: taken.clone(), given: 0 });
    }
    Err(refused(format!("the file is compressed more than {MAX_LAYERS} times over")))
}

fn cannot_read(name: &str, source: io::Error) -> Error {
    Error::io(format!("cannot read {name}"), source)
}

/// A file that counts the bytes taken from it.
struct Counted {
    file: ByteStream,
    taken: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.taken.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

/// A decompressor that gives at most [`MAX_RATIO`] times the bytes taken from the file.
struct Decompressed {
    method: &'static str,
    decoder: ByteStream,
    taken: Arc<AtomicU64>,
    given: u64,
}

impl Read for Decompressed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| {
            let method = self.method;
            io::Error::other(format!("the {method} data is cut short, padded or damaged ({error})"))
        })?;
        self.given += count as u64;
        if self.given > FREE_EXPANSION + MAX_RATIO * self.taken.load(Relaxed) {
            return Err(io::Error::other(format!(
                "the file expands past the limit of {MAX_RATIO} times its size; \
                 if it is genuine, unpack it first"
            )));
        }
        Ok(count)
    }
}
