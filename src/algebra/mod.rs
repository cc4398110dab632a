//! Permutations, finite groups, linear algebra mod p and backtrack search. Nothing here knows of
//! solutions or braces.

pub mod abelian;
pub mod closed_sets;
pub mod from_generators;
pub mod group;
pub mod integers;
pub mod linear;
pub mod lookup;
pub mod meter;
pub mod parallel;
pub mod pcgs;
pub mod permutation;
pub mod regular;
pub mod schreier;
pub mod search;
pub mod shared_rows;
pub mod sparse;
pub mod stabiliser_chain;
pub mod table;
pub mod union_find;

/// An element of a finite set, numbered from 0.
pub type Point = u16;

/// Marks a point that has no number yet.
pub const UNSET: Point = Point::MAX;

/// The points `0..size`.
pub fn points(size: usize) -> std::ops::Range<Point> {
    0..size as Point
}

/// Scrambles a word (the SplitMix64 finaliser). Fingerprints of decomposable solutions depend on
/// it, so it can never change.
#[inline]
pub fn mix(mut word: u64) -> u64 {
    word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ (word >> 31)
}
