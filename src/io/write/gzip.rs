//! A gzip file (RFC 1952) that is compressed on all threads, by the method of `pigz`.
//!
//! On one thread, compressing a catalogue takes longer than finding its solutions. So the text is
//! cut into chunks of a fixed length, and flate2 deflates each by itself up to a byte boundary. Put
//! end to end they are one DEFLATE stream, whose bytes do not depend on the number of threads.

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use std::collections::VecDeque;
use std::io::{self, Write};
use std::thread::{self, JoinHandle};

/// The header names the method, but no file, no time and no operating system.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255];
/// An empty block that is marked as the last one ends the stream.
const LAST_BLOCK: [u8; 2] = [3, 0];
/// Tables repeat their rows, which even the fast levels find.
const LEVEL: u32 = 2;
const CHUNK_BYTES: usize = 1 << 20;

/// The blocks of a chunk, and the checksum of its text.
type Deflated = (Vec<u8>, Crc);

pub struct GzipWriter<W: Write> {
    out: W,
    chunk: Vec<u8>,
    /// The threads that are deflating earlier chunks, the oldest first.
    deflating: VecDeque<JoinHandle<io::Result<Deflated>>>,
    checksum: Crc,
}

impl<W: Write> GzipWriter<W> {
    pub fn new(out: W) -> Self {
        Self { out, chunk: Vec::new(), deflating: VecDeque::new(), checksum: Crc::new() }
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.pass_on_chunk(0)?;
        self.out.write_all(&LAST_BLOCK)?;
        self.out.write_all(&self.checksum.sum().to_le_bytes())?;
        self.out.write_all(&self.checksum.amount().to_le_bytes())?;
        Ok(self.out)
    }

    /// Starts to deflate the chunk, and writes earlier ones until no more than `most_left` are under way.
    fn pass_on_chunk(&mut self, most_left: usize) -> io::Result<()> {
        if self.deflating.is_empty() {
            self.out.write_all(&HEADER)?;
        }
        let chunk = std::mem::replace(&mut self.chunk, Vec::with_capacity(CHUNK_BYTES));
        self.deflating.push_back(thread::Builder::new().spawn(move || deflate(&chunk))?);
        let due = self.deflating.len().saturating_sub(most_left);
        for thread in self.deflating.drain(..due) {
            let (blocks, checksum) = thread.join().expect("deflating does not panic")?;
            self.checksum.combine(&checksum);
            self.out.write_all(&blocks)?;
        }
        Ok(())
    }
}

fn deflate(chunk: &[u8]) -> io::Result<Deflated> {
    let mut checksum = Crc::new();
    checksum.update(chunk);
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(LEVEL));
    encoder.write_all(chunk)?;
    // Unlike `finish`, this leaves the stream open for the next chunk.
    encoder.flush()?;
    Ok((std::mem::take(encoder.get_mut()), checksum))
}

impl<W: Write> Write for GzipWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.chunk.len() == CHUNK_BYTES {
            self.pass_on_chunk(rayon::current_num_threads())?;
        }
        let taken = bytes.len().min(CHUNK_BYTES - self.chunk.len());
        self.chunk.write(&bytes[..taken])
    }

    /// Does nothing, or the file's bytes would depend on when it is called.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Read;

    #[test]
    fn a_stock_decoder_finds_one_member_whose_bytes_depend_only_on_the_text() {
        let mut rng = fastrand::Rng::with_seed(3);
        for length in [0, 1, CHUNK_BYTES, 3 * CHUNK_BYTES + 1] {
            let text: Vec<u8> = (0..length).map(|_| rng.u8(..)).collect();
            let [file, again] = [1000, CHUNK_BYTES + 7].map(|at_once| {
                let mut writer = GzipWriter::new(Vec::new());
                text.chunks(at_once).for_each(|part| writer.write_all(part).unwrap());
                writer.finish().unwrap()
            });
            let (mut decoder, mut restored) =
                (flate2::bufread::GzDecoder::new(&file[..]), Vec::new());
            decoder.read_to_end(&mut restored).unwrap();
            assert!(restored == text && decoder.into_inner().is_empty() && file == again);
        }
    }
}
