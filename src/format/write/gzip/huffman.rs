//! Huffman codes, and the stream of bits in which DEFLATE (RFC 1951) writes their words.

use itertools::Itertools;

/// The most bits in a word. DEFLATE allows 15, but four words of 13 fit one write of [`Bits`].
pub const LONGEST_WORD: u32 = 13;

/// Bits to be written, the lowest first.
#[derive(Clone, Copy, Debug, Default)]
pub struct CodeWord {
    pub bits: u16,
    pub length: u16,
}

impl CodeWord {
    /// A number in so many bits.
    pub fn number(number: usize, length: u32) -> Self {
        Self { bits: number as u16, length: length as u16 }
    }

    /// A word of a code. Unlike a number, it is written from its highest bit.
    pub fn of_code(code: usize, length: u32) -> Self {
        Self::number(code.reverse_bits() >> (usize::BITS - length), length)
    }
}

/// The canonical Huffman code for symbols that occur so often. One that never does has no word,
/// except that a code has at least two.
pub fn code<const SYMBOLS: usize>(counts: &[u32; SYMBOLS]) -> [CodeWord; SYMBOLS] {
    let mut symbols = (0..SYMBOLS).filter(|&symbol| counts[symbol] > 0).collect_vec();
    let lacking = 2usize.saturating_sub(symbols.len());
    symbols.extend((0..SYMBOLS).filter(|&symbol| counts[symbol] == 0).take(lacking));
    symbols.sort_by_key(|&symbol| counts[symbol]);
    // The tree grows flatter as the rarest symbols are given more weight.
    let total: u64 = counts.iter().map(|&count| u64::from(count)).sum();
    let mut least = 1 + (total >> LONGEST_WORD);
    let lengths = loop {
        let lengths = depths(symbols.iter().map(|&symbol| least.max(counts[symbol].into())));
        if lengths.iter().all(|&length| length <= LONGEST_WORD) {
            break lengths;
        }
        least *= 2;
    };
    let mut words = [CodeWord::default(); SYMBOLS];
    let mut next = 0;
    for (length, symbol) in lengths.into_iter().zip(symbols).sorted_unstable() {
        words[symbol] = CodeWord::of_code(next >> (LONGEST_WORD - length), length);
        next += 1 << (LONGEST_WORD - length);
    }
    words
}

/// The depth of each leaf in Huffman's tree, for two or more weights that ascend. The joined nodes
/// then ascend too, so the lightest node is always first among the leaves or among those.
fn depths(weights: impl Iterator<Item = u64>) -> Vec<u32> {
    let mut weights = weights.collect_vec();
    let leaves = weights.len();
    let mut parents = vec![0; 2 * leaves - 1];
    let (mut next_leaf, mut next_joined) = (0, leaves);
    for parent in leaves..parents.len() {
        let mut sum = 0;
        for _ in 0..2 {
            let is_leaf = next_leaf < leaves
                && weights.get(next_joined).is_none_or(|&joined| weights[next_leaf] <= joined);
            let next = if is_leaf { &mut next_leaf } else { &mut next_joined };
            parents[*next] = parent;
            sum += weights[*next];
            *next += 1;
        }
        weights.push(sum);
    }
    let mut depths = vec![0; parents.len()];
    for node in (0..parents.len() - 1).rev() {
        depths[node] = depths[parents[node]] + 1;
    }
    depths.truncate(leaves);
    depths
}

/// Writes bits into a buffer, which must be eight bytes longer than they need.
pub struct Bits<'a> {
    buffer: &'a mut [u8],
    whole_bytes: usize,
    /// What follows the whole bytes: fewer than eight bits.
    rest: u64,
    rest_length: u32,
}

impl<'a> Bits<'a> {
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, whole_bytes: 0, rest: 0, rest_length: 0 }
    }

    /// Writes words of at most 56 bits in all.
    #[inline(always)]
    pub fn write<const COUNT: usize>(&mut self, words: [CodeWord; COUNT]) {
        let (mut bits, mut length) = (0, 0);
        for word in words {
            bits |= u64::from(word.bits) << length;
            length += u32::from(word.length);
        }
        self.rest |= bits << self.rest_length;
        self.rest_length += length;
        self.buffer[self.whole_bytes..][..8].copy_from_slice(&self.rest.to_le_bytes());
        self.whole_bytes += self.rest_length as usize / 8;
        self.rest >>= self.rest_length & !7;
        self.rest_length %= 8;
    }

    /// The number of bytes that have been begun.
    pub fn finish(self) -> usize {
        self.whole_bytes + usize::from(self.rest_length > 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_complete_and_its_words_are_short() {
        let lengths = |counts: [u32; 30]| code(&counts).map(|word| u32::from(word.length));
        let doubling = std::array::from_fn(|symbol| 1 << symbol);
        let one_symbol = std::array::from_fn(|symbol| u32::from(symbol == 7));
        for counts in [doubling, one_symbol, [0; 30], [5; 30]] {
            let used = lengths(counts).into_iter().filter(|&length| length > 0);
            let kraft_sum: u32 = used.map(|length| 1 << (LONGEST_WORD - length)).sum();
            assert_eq!(kraft_sum, 1 << LONGEST_WORD);
        }
        assert_eq!(code(&[4, 0, 1, 2, 1]).map(|word| word.length), [1, 0, 3, 2, 3]);
    }
}
