//! The lookups by AVX2. Each entry point returns `None`, having done nothing, where it does not apply.
//!
//! One shuffle looks up 32 bytes in a *piece* of 16, by their last four bits, and gives 0 for a
//! negative byte. So if piece c holds the entries from 16c on, each xor the entry 16 places earlier,
//! then the xor over c of the shuffles by i − 16c telescopes to entry i. That serves 128 entries, and
//! the top bit chooses between two such halves. A table of n entries costs n/16 shuffles.

use super::{Point, row_at};
use bytemuck::must_cast;
use std::arch::x86_64::*;

const PIECE: usize = 16;
const PIECES_IN_A_HALF: usize = 8;
const MOST_POINTS: usize = 2 * PIECES_IN_A_HALF * PIECE;

/// Calls a kernel, if the processor can run it.
macro_rules! with_avx2 {
    ($call:expr) => {{
        is_x86_feature_detected!("avx2").then_some(())?;
        #[expect(unsafe_code, reason = "no safe call enters code for a feature found at run time")]
        // SAFETY: the kernels are safe functions that need only AVX2, which has just been detected.
        unsafe {
            Some($call)
        }
    }};
}

/// Calls a kernel with enough pieces for a table of this size.
macro_rules! dispatch {
    ($size:expr, $kernel:ident $arguments:tt) => {{
        (PIECE..=MOST_POINTS).contains(&$size).then_some(())?;
        with_avx2!(match $size.div_ceil(PIECE) {
            ..=2 => $kernel::<2> $arguments,
            3 => $kernel::<3> $arguments,
            4 => $kernel::<4> $arguments,
            5..=6 => $kernel::<6> $arguments,
            7..=8 => $kernel::<8> $arguments,
            9..=12 => $kernel::<12> $arguments,
            _ => $kernel::<16> $arguments,
        })
    }};
}

/// Calls a kernel for arrays of 32 or 64 entries. As the tests are constant, no other is compiled.
macro_rules! dispatch_array {
    ($length:ident, $kernel:ident $arguments:tt) => {
        if const { $length == 32 } {
            with_avx2!($kernel::<2, $length> $arguments)
        } else if const { $length == 64 } {
            with_avx2!($kernel::<4, $length> $arguments)
        } else {
            None
        }
    };
}

pub fn conjugate_rows(
    rows: &[Point],
    chosen: &[Point],
    [map, inverse]: [&[Point]; 2],
    out: &mut [Point],
) -> Option<()> {
    dispatch!(map.len(), conjugate(rows, chosen, map, inverse, out))
}

pub fn first_not_intertwined(
    rows: &[Point],
    partners: &[Point],
    map: &[Point],
) -> Option<Option<usize>> {
    dispatch!(map.len(), intertwine(rows, partners, map))
}

#[inline]
pub fn bytes_at<const W: usize>(table: &[u8; W], places: &[u8; W]) -> Option<[u8; W]> {
    if const { W == PIECE } {
        return with_avx2!(look_up_piece(table, places));
    }
    dispatch_array!(W, look_up_bytes(table, places))
}

#[inline]
pub fn words_at<const W: usize>(table: &[u16; W], places: &[u8; W]) -> Option<[u16; W]> {
    if const { W == PIECE } {
        return with_avx2!(look_up_piece_of_words(table, places));
    }
    dispatch_array!(W, look_up_words(table, places))
}

/// Arrays of one piece need no table.
#[target_feature(enable = "avx2")]
fn look_up_piece<const W: usize>(table: &[u8; W], places: &[u8; W]) -> [u8; W] {
    let [table, places] = [table, places].map(|bytes| must_cast(bytes.as_chunks::<PIECE>().0[0]));
    let mut found = [0; W];
    found.as_chunks_mut::<PIECE>().0[0] = must_cast(_mm_shuffle_epi8(table, places));
    found
}

#[target_feature(enable = "avx2")]
fn look_up_piece_of_words<const W: usize>(table: &[u16; W], places: &[u8; W]) -> [u16; W] {
    let [first, second]: [__m128i; 2] = must_cast(table.as_chunks::<PIECE>().0[0]);
    let (places, byte) = (must_cast(places.as_chunks::<PIECE>().0[0]), _mm_set1_epi16(0xff));
    let low = _mm_packus_epi16(_mm_and_si128(first, byte), _mm_and_si128(second, byte));
    let high = _mm_packus_epi16(_mm_srli_epi16::<8>(first), _mm_srli_epi16::<8>(second));
    let (low, high) = (_mm_shuffle_epi8(low, places), _mm_shuffle_epi8(high, places));
    let mut found = [0; W];
    found.as_chunks_mut::<PIECE>().0[0] =
        must_cast([_mm_unpacklo_epi8(low, high), _mm_unpackhi_epi8(low, high)]);
    found
}

#[target_feature(enable = "avx2")]
fn look_up_bytes<const PIECES: usize, const W: usize>(
    table: &[u8; W],
    places: &[u8; W],
) -> [u8; W] {
    let pieces = table.as_chunks::<PIECE>().0;
    let table =
        ShuffleTable::<PIECES>::of(|index| _mm256_broadcastsi128_si256(must_cast(pieces[index])));
    let mut found = [0; W];
    for (to, &places) in found.as_chunks_mut::<32>().0.iter_mut().zip(places.as_chunks::<32>().0) {
        *to = must_cast(table.at(must_cast(places)));
    }
    found
}

#[target_feature(enable = "avx2")]
fn look_up_words<const PIECES: usize, const W: usize>(
    table: &[u16; W],
    places: &[u8; W],
) -> [u16; W] {
    let piece = |index| words(table, index * PIECE);
    let low =
        ShuffleTable::<PIECES>::of(|i| narrow(_mm256_and_si256(piece(i), _mm256_set1_epi16(0xff))));
    let high = ShuffleTable::<PIECES>::of(|i| narrow(_mm256_srli_epi16::<8>(piece(i))));
    let mut found = [0; W];
    for (to, &places) in found.as_chunks_mut::<32>().0.iter_mut().zip(places.as_chunks::<32>().0) {
        // Unpacking works within each half of a vector, so the middle quarters change places first.
        let places = _mm256_permute4x64_epi64::<0b11_01_10_00>(must_cast(places));
        let (low, high) = (low.at(places), high.at(places));
        *to = must_cast([_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)]);
    }
    found
}

#[target_feature(enable = "avx2")]
fn conjugate<const PIECES: usize>(
    rows: &[Point],
    chosen: &[Point],
    map: &[Point],
    inverse: &[Point],
    out: &mut [Point],
) {
    let size = map.len();
    let map = ShuffleTable::<PIECES>::new(map);
    for (&index, out) in chosen.iter().zip(out.chunks_exact_mut(size)) {
        let row = ShuffleTable::<PIECES>::new(row_at(rows, index as usize, size));
        for block in blocks(size) {
            store(map.at(row.at(load(inverse, block))), out, block);
        }
    }
}

#[target_feature(enable = "avx2")]
fn intertwine<const PIECES: usize>(
    rows: &[Point],
    partners: &[Point],
    map: &[Point],
) -> Option<usize> {
    let size = map.len();
    let outer = ShuffleTable::<PIECES>::new(map);
    for (index, &partner) in partners.iter().enumerate() {
        let row = row_at(rows, index, size);
        let partner = ShuffleTable::<PIECES>::new(row_at(rows, partner as usize, size));
        for block in blocks(size) {
            let differ = _mm256_xor_si256(outer.at(load(row, block)), partner.at(load(map, block)));
            if _mm256_testz_si256(differ, differ) == 0 {
                return Some(index);
            }
        }
    }
    None
}

/// A table of at least 16 bytes, ready for shuffles.
struct ShuffleTable<const PIECES: usize>([__m256i; PIECES]);

impl<const PIECES: usize> ShuffleTable<PIECES> {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(table: &[Point]) -> Self {
        let places = must_cast(std::array::from_fn::<u8, 32, _>(|place| (place % PIECE) as u8));
        Self::of(|index| {
            if (index + 1) * PIECE <= table.len() {
                return narrow(words(table, index * PIECE));
            }
            // The last 16 entries, moved down to their places. What follows them is never read.
            let start = table.len() - PIECE;
            let shift = _mm256_set1_epi8((index * PIECE - start) as i8);
            _mm256_shuffle_epi8(narrow(words(table, start)), _mm256_add_epi8(places, shift))
        })
    }

    /// `entries(c)` gives the 16 entries from 16c on, in both halves of a vector.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn of(entries: impl Fn(usize) -> __m256i) -> Self {
        let mut pieces = [_mm256_setzero_si256(); PIECES];
        let mut earlier = _mm256_setzero_si256();
        for (index, piece) in pieces.iter_mut().enumerate() {
            let entries = entries(index);
            let begins_half = index % PIECES_IN_A_HALF == 0;
            *piece = if begins_half { entries } else { _mm256_xor_si256(entries, earlier) };
            earlier = entries;
        }
        Self(pieces)
    }

    /// The entries at 32 places.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn at(&self, places: __m256i) -> __m256i {
        let has_halves = PIECES > PIECES_IN_A_HALF;
        let mut rest =
            if has_halves { _mm256_and_si256(places, _mm256_set1_epi8(0x7f)) } else { places };
        let [mut low, mut high] = [_mm256_setzero_si256(); 2];
        for index in 0..PIECES.min(PIECES_IN_A_HALF) {
            low = _mm256_xor_si256(low, _mm256_shuffle_epi8(self.0[index], rest));
            if let Some(&piece) = self.0.get(index + PIECES_IN_A_HALF) {
                high = _mm256_xor_si256(high, _mm256_shuffle_epi8(piece, rest));
            }
            rest = _mm256_sub_epi8(rest, _mm256_set1_epi8(PIECE as i8));
        }
        if has_halves { _mm256_blendv_epi8(low, high, places) } else { low }
    }
}

/// Where two stretches of 16 entries begin.
type TwoStretches = [usize; 2];

/// Blocks that cover at least 16 entries. The last stretches overlap, so as not to pass the end.
#[inline]
fn blocks(length: usize) -> impl Iterator<Item = TwoStretches> {
    let stretch = move |index: usize| (index * PIECE).min(length - PIECE);
    (0..length.div_ceil(2 * PIECE)).map(move |block| [stretch(2 * block), stretch(2 * block + 1)])
}

#[inline]
fn words(entries: &[Point], start: usize) -> __m256i {
    must_cast(*entries[start..].first_chunk::<PIECE>().expect("a stretch is within the row"))
}

/// Sixteen words as bytes, in both halves of the vector.
#[inline]
#[target_feature(enable = "avx2")]
fn narrow(words: __m256i) -> __m256i {
    _mm256_permute4x64_epi64::<0b10_00_10_00>(_mm256_packus_epi16(words, words))
}

/// A block as bytes, in an order that [`store`] undoes.
#[inline]
#[target_feature(enable = "avx2")]
fn load(entries: &[Point], [first, second]: TwoStretches) -> __m256i {
    _mm256_packus_epi16(words(entries, first), words(entries, second))
}

#[inline]
#[target_feature(enable = "avx2")]
fn store(bytes: __m256i, out: &mut [Point], [first, second]: TwoStretches) {
    let zero = _mm256_setzero_si256();
    let low: [Point; PIECE] = must_cast(_mm256_unpacklo_epi8(bytes, zero));
    let high: [Point; PIECE] = must_cast(_mm256_unpackhi_epi8(bytes, zero));
    out[first..][..PIECE].copy_from_slice(&low);
    out[second..][..PIECE].copy_from_slice(&high);
}
