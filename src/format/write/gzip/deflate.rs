//! DEFLATE (RFC 1951) for a text whose writer knows which stretches of it are copies.
//!
//! The rows of a canonical table are permutations that share little but for being equal. Searching
//! them for matches, as a general compressor does, takes most of its time and finds only those
//! copies. Here they become back references, and all else is spelt in a Huffman code, in two passes.

use super::huffman::{self, Bits, CodeWord, LONGEST_WORD};
use flate2::Crc;
use itertools::Itertools;
use std::ops::RangeInclusive;

/// How far a match may reach back.
const WINDOW: usize = 1 << 15;
const MATCH_LENGTHS: RangeInclusive<usize> = 3..=258;

/// One alphabet has the bytes, then this symbol, and then those of the lengths.
const END_OF_BLOCK: usize = 256;
const SYMBOLS: usize = 286;
const DISTANCE_SYMBOLS: usize = 30;

/// More than the header of a block, the end of it, and the room that [`Bits`] needs.
const SPARE_BYTES: usize = SYMBOLS + DISTANCE_SYMBOLS;

/// Says that a stretch of a text is the same as that `distance` bytes earlier.
#[derive(Clone, Copy, Debug)]
pub struct BackReference {
    pub start: usize,
    pub length: usize,
    pub distance: usize,
}

/// Whole blocks that refer to nothing outside them and end with a byte. So any thread can make
/// them, and they can stand anywhere in a stream.
pub struct Deflated {
    pub(super) blocks: Vec<u8>,
    /// That of the text.
    pub(super) checksum: Crc,
}

impl Deflated {
    /// The copies must be in order, and apart. The text must be shorter than 4 GiB.
    pub fn new(text: &[u8], copies: &[BackReference]) -> Self {
        let steps = steps(text, copies);
        let (counts, distance_counts) = count_symbols(&steps);
        let (code, distance_code) = (huffman::code(&counts), huffman::code(&distance_counts));
        let of_symbol =
            |(&count, word): (&u32, &CodeWord)| count as usize * usize::from(word.length);
        let symbol_bits: usize = counts.iter().zip(&code).map(of_symbol).sum();
        // Beside its first symbol, a match takes at most 5 + 13 + 13 bits.
        let mut blocks = vec![0; symbol_bits / 8 + 4 * steps.len() + SPARE_BYTES];
        let mut bits = Bits::new(&mut blocks);
        write_header(&mut bits, &code, &distance_code);
        for step in &steps {
            let (fours, rest) = step.literals.as_chunks::<4>();
            for four in fours {
                bits.write(four.map(|byte| code[usize::from(byte)]));
            }
            rest.iter().for_each(|&byte| bits.write([code[usize::from(byte)]]));
            if let Some([length, distance]) = step.then_match {
                let (first, second) = (code[length.symbol], distance_code[distance.symbol]);
                bits.write([first, length.offset, second, distance.offset]);
            }
        }
        // An empty stored block follows, as only such a block is sure to end with a byte.
        bits.write([code[END_OF_BLOCK], CodeWord::number(0, 3)]);
        let length = bits.finish();
        blocks.truncate(length);
        blocks.extend([0, 0, !0, !0]);
        let mut checksum = Crc::new();
        checksum.update(text);
        Self { blocks, checksum }
    }
}

/// Bytes to be spelt out, and then perhaps a match: its length and its distance.
struct Step<'a> {
    literals: &'a [u8],
    then_match: Option<[RangeAndOffset; 2]>,
}

/// A number, as the symbol of a range and its place in that.
#[derive(Clone, Copy)]
struct RangeAndOffset {
    symbol: usize,
    offset: CodeWord,
}

impl RangeAndOffset {
    /// The ranges split each doubling of the number into 2^`fineness` parts.
    fn new(number: usize, fineness: u32, first_symbol: usize) -> Self {
        let offset_bits = (number | 1).ilog2().saturating_sub(fineness);
        Self {
            symbol: first_symbol + ((offset_bits as usize) << fineness) + (number >> offset_bits),
            offset: CodeWord::number(number % (1 << offset_bits), offset_bits),
        }
    }

    fn of_length(length: usize) -> Self {
        match length == *MATCH_LENGTHS.end() {
            true => Self { symbol: SYMBOLS - 1, offset: CodeWord::default() },
            false => Self::new(length - MATCH_LENGTHS.start(), 2, END_OF_BLOCK + 1),
        }
    }

    fn of_distance(distance: usize) -> Self {
        Self::new(distance - 1, 1, 0)
    }
}

fn steps<'a>(text: &'a [u8], copies: &[BackReference]) -> Vec<Step<'a>> {
    let mut steps = Vec::with_capacity(2 * copies.len() + 1);
    let mut done = 0;
    for &BackReference { start, length, distance } in copies {
        let (mut start, mut end) = (start.max(done), start + length);
        if distance > WINDOW || end <= start {
            continue;
        }
        debug_assert_eq!(text[start..end], text[start - distance..end - distance]);
        // What stands between two rows is mostly the same too, and so may be the next row.
        end += common_length(&text[end..], &text[end - distance..]);
        while end - start >= *MATCH_LENGTHS.start() {
            let length = (end - start).min(*MATCH_LENGTHS.end());
            let parts = [RangeAndOffset::of_length(length), RangeAndOffset::of_distance(distance)];
            steps.push(Step { literals: &text[done..start], then_match: Some(parts) });
            start += length;
            done = start;
        }
    }
    steps.push(Step { literals: &text[done..], then_match: None });
    steps
}

/// The length of the longest beginning that both have.
fn common_length(ours: &[u8], theirs: &[u8]) -> usize {
    let words = ours.as_chunks::<16>().0.iter().zip(theirs.as_chunks::<16>().0);
    let whole = 16 * words.take_while(|(a, b)| a == b).count();
    whole + ours[whole..].iter().zip(&theirs[whole..]).take_while(|(a, b)| a == b).count()
}

fn count_symbols(steps: &[Step]) -> ([u32; SYMBOLS], [u32; DISTANCE_SYMBOLS]) {
    let (mut counts, mut distance_counts) = ([0; SYMBOLS], [0; DISTANCE_SYMBOLS]);
    // With one tally, each comma would wait for the count of the one before it.
    let mut tallies = [[0u32; 256]; 8];
    for step in steps {
        let (eights, rest) = step.literals.as_chunks::<8>();
        for eight in eights {
            tallies.iter_mut().zip(eight).for_each(|(tally, &byte)| tally[usize::from(byte)] += 1);
        }
        rest.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
        if let Some([length, distance]) = step.then_match {
            counts[length.symbol] += 1;
            distance_counts[distance.symbol] += 1;
        }
    }
    for tally in &tallies {
        counts.iter_mut().zip(tally).for_each(|(count, more)| *count += more);
    }
    counts[END_OF_BLOCK] = 1;
    (counts, distance_counts)
}

/// Begins a block with the lengths of the words of its two codes. They are written in a third code,
/// which here has sixteen words of four bits: the lengths 0 to 13, and two kinds of runs of zeros.
fn write_header(bits: &mut Bits, code: &[CodeWord], distance_code: &[CodeWord]) {
    const THIRD_ALPHABET: [u32; 19] =
        [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
    const SHORT_RUN: usize = 14;
    const LONG_RUN: usize = 15;
    let (is_last, has_own_codes) = (CodeWord::number(0, 1), CodeWord::number(2, 2));
    bits.write([is_last, has_own_codes]);
    bits.write([
        CodeWord::number(code.len() - 257, 5),
        CodeWord::number(distance_code.len() - 1, 5),
        CodeWord::number(THIRD_ALPHABET.len() - 4, 4),
    ]);
    for symbol in THIRD_ALPHABET {
        let has_word = symbol <= LONGEST_WORD || symbol >= 17;
        bits.write([CodeWord::number(if has_word { 4 } else { 0 }, 3)]);
    }
    let lengths = code.iter().chain(distance_code).map(|word| usize::from(word.length));
    for (mut left, length) in lengths.dedup_with_count() {
        while left > 0 {
            let (symbol, run, offset) = match (length, left.min(138)) {
                (0, run @ 11..) => (LONG_RUN, run, CodeWord::number(run - 11, 7)),
                (0, run @ 3..) => (SHORT_RUN, run, CodeWord::number(run - 3, 3)),
                _ => (length, 1, CodeWord::default()),
            };
            bits.write([CodeWord::of_code(symbol, 4), offset]);
            left -= run;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Read;

    fn assert_a_stock_decoder_restores(text: &[u8], copies: &[BackReference]) -> usize {
        let blocks = Deflated::new(text, copies).blocks;
        let last_block = &[1, 0, 0, !0, !0][..];
        let mut restored = Vec::new();
        let mut decoder = flate2::read::DeflateDecoder::new(blocks.chain(last_block));
        decoder.read_to_end(&mut restored).unwrap();
        assert!(restored == text, "{copies:?}");
        blocks.len()
    }

    #[test]
    fn copies_of_every_length_and_from_every_range_of_distances_are_restored() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = (0..=15).flat_map(|bits| [2 << bits >> 1, 3 << bits >> 1]);
        let distances = edges.flat_map(|edge| [edge, edge + 1]).collect_vec();
        let mut text = (0..2 * WINDOW).map(|_| rng.u8(..)).collect_vec();
        let (mut copies, mut spelt_out) = (Vec::new(), text.len());
        for (length, &distance) in (0..800).zip(distances.iter().cycle()) {
            copies.push(BackReference { start: text.len(), length, distance });
            (0..length).for_each(|_| text.push(text[text.len() - distance]));
            text.extend((0..rng.usize(..3)).map(|_| rng.u8(..)));
            spelt_out += if distance > WINDOW { length } else { 16 };
        }
        assert!(assert_a_stock_decoder_restores(&text, &copies) < spelt_out);
    }

    #[test]
    fn texts_of_any_alphabet_are_restored() {
        let mut rng = fastrand::Rng::with_seed(2);
        for length in (0..200).chain([100_000]) {
            let mut alphabet = (0..=u8::MAX).collect_vec();
            rng.shuffle(&mut alphabet);
            let even = (0..length).map(|_| alphabet[rng.usize(..=length % 256)]).collect_vec();
            let skew = (0..length).map(|_| alphabet[rng.u32(..).leading_zeros() as usize]);
            assert_a_stock_decoder_restores(&skew.collect_vec(), &[]);
            assert_a_stock_decoder_restores(&even, &[]);
        }
    }
}
