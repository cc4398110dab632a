//! A gzip file (RFC 1952) of one member, into which text that is already [`Deflated`] can be spliced.
//! All other text goes through a general compressor.

mod deflate;
mod huffman;

pub use deflate::{BackReference, Deflated};

use flate2::{Compress, Compression, Crc, FlushCompress, Status};
use std::io::{self, Write};

/// The signature and the method; no name, no time and no operating system.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255];

/// Tables repeat their rows, which even the fast levels find.
const LEVEL: u32 = 2;

/// Text and blocks are passed on in pieces of about this size.
const PIECE_BYTES: usize = 1 << 18;

/// Between spliced blocks, a text up to this length is not worth compressing.
const LONGEST_STORED: usize = 32;

pub struct GzipWriter<W: Write> {
    out: W,
    compressor: Compress,
    /// What is not yet compressed.
    text: Vec<u8>,
    /// What is not yet written.
    blocks: Vec<u8>,
    checksum: Crc,
}

impl<W: Write> GzipWriter<W> {
    pub fn new(out: W) -> Self {
        let compressor = Compress::new(Compression::new(LEVEL), false);
        Self { out, compressor, text: Vec::new(), blocks: HEADER.into(), checksum: Crc::new() }
    }

    /// Has the effect of writing the text that was deflated.
    pub fn splice(&mut self, deflated: &Deflated) -> io::Result<()> {
        if self.compressor.total_in() > 0 || self.text.len() > LONGEST_STORED {
            self.compress(FlushCompress::Sync)?;
            // It would count its distances as if nothing had come between.
            self.compressor.reset();
        } else if !self.text.is_empty() {
            let length = self.text.len() as u8;
            self.blocks.extend([0, length, 0, !length, !0]);
            self.blocks.append(&mut self.text);
        }
        self.checksum.combine(&deflated.checksum);
        self.blocks.extend_from_slice(&deflated.blocks);
        self.write_if_due()
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.compress(FlushCompress::Finish)?;
        self.blocks.extend(self.checksum.sum().to_le_bytes());
        self.blocks.extend(self.checksum.amount().to_le_bytes());
        self.out.write_all(&self.blocks).map(|()| self.out)
    }

    fn compress(&mut self, flush: FlushCompress) -> io::Result<()> {
        let mut rest = &self.text[..];
        loop {
            self.blocks.reserve(PIECE_BYTES);
            let before = self.compressor.total_in();
            let status = self.compressor.compress_vec(rest, &mut self.blocks, flush)?;
            rest = &rest[(self.compressor.total_in() - before) as usize..];
            let is_done = match flush {
                FlushCompress::Finish => status == Status::StreamEnd,
                _ => rest.is_empty() && self.blocks.len() < self.blocks.capacity(),
            };
            if is_done {
                self.text.clear();
                return Ok(());
            }
        }
    }

    fn write_if_due(&mut self) -> io::Result<()> {
        if self.blocks.len() >= PIECE_BYTES {
            self.out.write_all(&self.blocks)?;
            self.blocks.clear();
        }
        Ok(())
    }
}

impl<W: Write> Write for GzipWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.text.len() == PIECE_BYTES {
            self.compress(FlushCompress::None)?;
            self.write_if_due()?;
        }
        let taken = &bytes[..bytes.len().min(PIECE_BYTES - self.text.len())];
        self.checksum.update(taken);
        self.text.extend_from_slice(taken);
        Ok(taken.len())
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
    fn a_stock_decoder_restores_any_mixture_of_written_and_spliced_text() {
        let mut rng = fastrand::Rng::with_seed(3);
        let lengths = [0, 1, LONGEST_STORED, LONGEST_STORED + 1, 500, PIECE_BYTES + 1];
        for pieces in 0..16 {
            let (mut writer, mut whole) = (GzipWriter::new(Vec::new()), Vec::new());
            for _ in 0..pieces {
                // A short period tempts the compressor to refer across a spliced piece.
                let period = rng.choice([7, usize::MAX]).unwrap();
                let byte = |place: usize| crate::algebra::mix((place % period) as u64) as u8;
                let text: Vec<u8> = (0..rng.choice(lengths).unwrap()).map(byte).collect();
                match rng.bool() {
                    true => writer.write_all(&text).unwrap(),
                    false => writer.splice(&Deflated::new(&text, &[])).unwrap(),
                }
                whole.extend(text);
            }
            let (file, mut restored) = (writer.finish().unwrap(), Vec::new());
            let mut decoder = flate2::bufread::GzDecoder::new(&file[..]);
            decoder.read_to_end(&mut restored).unwrap();
            assert!(restored == whole && decoder.into_inner().is_empty());
        }
    }
}
