//! From the bytes of a file to UTF-8 with `\n` line ends. Everything is told by content.

use super::limits::{FREE_EXPANSION, MAX_LAYERS, MAX_RATIO};
use bzip2::bufread::BzDecoder;
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(super) type ByteStream = Box<dyn Read + Send>;

const UNREADABLE: [(&[u8], &str); 14] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet or a document: save it as CSV"),
    (b"\xfd7zX", "compressed with xz: unpack it, or use gzip or bzip2"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it, or use gzip or bzip2"),
    (b"7z\xbc\xaf", "a 7z archive: unpack it"),
    (b"Rar!\x1a", "a RAR archive: unpack it"),
    (b"\x93NUMPY", "numpy's binary format: write the table with savetxt"),
    (b"MATLAB 5.0 MAT", "MATLAB's binary format: write the table with writematrix"),
    (b"X\n\0\0", "R's binary format: write the table with write.csv"),
    (b"RDX3\n", "R's binary format: write the table with write.csv"),
    (b"{\\rtf", "rich text: save it as plain text"),
    (b"%PDF", "a PDF file: copy the table into a text file"),
    (b"\xff\xfe\0\0", "UTF-32: save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32: save it as UTF-8"),
];

/// The text of a file.
pub(super) fn decode(file: ByteStream) -> io::Result<ByteStream> {
    let taken = Arc::new(AtomicU64::new(0));
    let mut stream: ByteStream = Box::new(ByteCounter { inner: file, taken: taken.clone() });
    for _ in 0..=MAX_LAYERS {
        let mut start = Vec::new();
        stream.by_ref().take(262).read_to_end(&mut start)?;
        if let Some((_, what)) = UNREADABLE.iter().find(|(magic, _)| start.starts_with(magic)) {
            return Err(io::Error::other(format!("this is {what}")));
        }
        if start.get(257..) == Some(b"ustar") && start.contains(&0) {
            return Err(io::Error::other(
                "this is a tar archive: unpack it, and name the files in it",
            ));
        }
        let whole: ByteStream = Box::new(Cursor::new(start.clone()).chain(stream));
        let expanded = |inner| Box::new(Expanded { inner, taken: taken.clone(), given: 0 });
        stream = match start[..] {
            [0x1f, 0x8b, ..] => {
                expanded(Box::new(Members::new(whole, GzDecoder::new, GzDecoder::into_inner)))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => {
                expanded(Box::new(Members::new(whole, BzDecoder::new, BzDecoder::into_inner)))
            }
            _ => {
                let inner = to_utf8(&start[..start.len().min(4)], whole);
                return Ok(Box::new(LineEnds { inner, after_return: false }));
            }
        };
    }
    Err(io::Error::other(format!("the file is compressed more than {MAX_LAYERS} times over")))
}

fn to_utf8(start: &[u8], text: impl Read + Send + 'static) -> ByteStream {
    // UTF-16 that has no byte-order mark is given one.
    let missing_mark: &[u8] = match start {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0xef, 0xbb, 0xbf, ..] => b"",
        [1..=255, 0, _, 0] | [_, _, 1..=255, 0] => b"\xff\xfe",
        [0, 1..=255, 0, _] | [_, _, 0, 1..=255] => b"\xfe\xff",
        _ => return Box::new(text),
    };
    Box::new(DecodeReaderBytesBuilder::new().strip_bom(true).build(missing_mark.chain(text)))
}

/// Compressed streams one after another. Tapes and some servers pad them with zeros.
struct Members<D> {
    decoder: Option<D>,
    start: fn(BufReader<ByteStream>) -> D,
    end: fn(D) -> BufReader<ByteStream>,
}

impl<D> Members<D> {
    fn new(
        file: ByteStream,
        start: fn(BufReader<ByteStream>) -> D,
        end: fn(D) -> BufReader<ByteStream>,
    ) -> Self {
        Self { decoder: Some(start(BufReader::with_capacity(1 << 15, file))), start, end }
    }
}

impl<D: Read> Read for Members<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let Some(mut file) = self.decoder.take().map(self.end) else { break };
            while let zeros @ 1.. = file.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                file.consume(zeros);
            }
            self.decoder = (!file.fill_buf()?.is_empty()).then(|| (self.start)(file));
        }
        Ok(0)
    }
}

struct ByteCounter {
    inner: ByteStream,
    taken: Arc<AtomicU64>,
}

impl Read for ByteCounter {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.taken.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

/// A decompressor, held to [`MAX_RATIO`] times the bytes taken from the file.
struct Expanded {
    inner: ByteStream,
    taken: Arc<AtomicU64>,
    given: u64,
}

impl Read for Expanded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => io::Error::other("the compressed data is cut short"),
            io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                io::Error::other(format!("the compressed data is damaged ({error})"))
            }
            _ => error,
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

/// Turns `\r\n` and a lone `\r` into `\n`.
struct LineEnds {
    inner: ByteStream,
    after_return: bool,
}

impl Read for LineEnds {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.inner.read(buffer)?;
            if count == 0 || !self.after_return && memchr::memchr(b'\r', &buffer[..count]).is_none()
            {
                return Ok(count);
            }
            let mut kept = 0;
            for index in 0..count {
                let byte = buffer[index];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(self.after_return && byte == b'\n'));
                self.after_return = byte == b'\r';
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
