//! Orbits of a matrix group on the lines of F_p^d.
//!
//! A vector is the number with its coordinates as digits in base p, the first lowest. A line is its
//! vector whose highest digit is 1. Time and memory (one bit a vector) go with the number of lines.

use crate::algebra::integers::inverse_mod;
use itertools::{Either, Itertools};
use smallvec::SmallVec;

/// The images of the d basis vectors, end to end.
pub type LinearMap = Vec<u16>;

/// Above this many vectors the orbits are not stored.
const MOST_VECTORS_MARKED: u64 = 1 << 31;

/// The lines that are dealt with in one step of progress: a fraction of a second's work.
const LINES_PER_STEP: u64 = 1 << 16;

/// A long walk calls this now and then, and stops if it returns false.
pub type Progress<'a> = &'a (dyn Fn() -> bool + Sync);

/// How often a walk through this space reports progress.
pub fn progress_steps(p: u64, dimension: usize) -> usize {
    let lines = (0..dimension).fold(0u64, |lines, _| lines.saturating_mul(p).saturating_add(1));
    (lines / LINES_PER_STEP) as usize
}

/// The least line of each orbit. In a space too large to mark, more lines than that: those that no
/// generator lowers.
pub fn representatives(
    p: u64,
    dimension: usize,
    maps: Vec<LinearMap>,
    progress: Progress,
) -> impl Iterator<Item = u64> + Send {
    representatives_within(MOST_VECTORS_MARKED, p, dimension, maps, progress)
}

fn representatives_within(
    most_marked: u64,
    p: u64,
    dimension: usize,
    mut maps: Vec<LinearMap>,
    progress: Progress,
) -> impl Iterator<Item = u64> + Send {
    let is_identity = |map: &LinearMap| {
        map.iter()
            .enumerate()
            .all(|(place, &entry)| entry == u16::from(place % (dimension + 1) == 0))
    };
    maps.retain(|map| !is_identity(map));
    maps.sort_unstable();
    maps.dedup();
    let action = Action::new(p, dimension, &maps);
    // Walking the lines in order, the end of a space beyond 64 bits is never reached.
    let tops = (0..dimension as u32).map_while(move |place| p.checked_pow(place));
    let lines = tops.clone().flat_map(|top| top..top.saturating_mul(2));
    let end = tops.last().map_or(0, |top| top.saturating_mul(2));
    let mut lines_done = 0u64;
    let mut may_go_on = move || {
        lines_done += 1;
        !lines_done.is_multiple_of(LINES_PER_STEP) || progress()
    };
    if end > most_marked {
        let is_least = move |&line: &u64| action.images(line).all(|image| image >= line);
        return Either::Left(lines.take_while(move |_| may_go_on()).filter(is_least));
    }
    let mut marked = vec![0u64; end.div_ceil(64) as usize];
    let mut is_new = move |line: u64| {
        let (word, bit) = (&mut marked[line as usize / 64], 1 << (line % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    };
    let mut pending: Vec<u32> = Vec::new();
    let walk_orbit = move |start: u64| {
        if !is_new(start) {
            return Some(None);
        }
        pending.push(start as u32);
        while let Some(line) = pending.pop() {
            may_go_on().then_some(())?;
            action.for_each_image(line, |image| {
                if is_new(image) {
                    pending.push(image as u32);
                }
            });
        }
        Some(Some(start))
    };
    Either::Right(lines.map_while(walk_orbit).fuse().flatten())
}

/// The maps, stored as the images of every group of a few digits, so that an image is a short sum.
struct Action {
    p: u64,
    /// 2⁶⁴/p, rounded up.
    reciprocal: u64,
    dimension: usize,
    map_count: usize,
    /// The number of values that a group of digits takes.
    group_range: u64,
    /// For p = 2: by group, value and map, the image.
    words: Vec<u64>,
    /// For odd p: by group, value and map, the digits of the image.
    digits: Vec<u16>,
    /// For odd p: the inverse of each unit.
    inverses: Vec<u32>,
}

impl Action {
    fn new(p: u64, dimension: usize, maps: &[LinearMap]) -> Self {
        let group_length = dimension.div_ceil(2).min(1024u64.ilog(p) as usize).max(1);
        let group_range = p.pow(group_length as u32);
        let (mut words, mut digits) = (Vec::new(), Vec::new());
        for group in &(0..dimension).chunks(group_length) {
            let images =
                |place: usize| maps.iter().map(move |map| &map[place * dimension..][..dimension]);
            if p == 2 {
                let word =
                    |bits: &[u16]| bits.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
                let steps = group.map(|place| images(place).map(word).collect());
                span(&mut words, maps.len(), p, steps, |a, b| a ^ b);
            } else {
                let steps = group.map(|place| images(place).flatten().copied().collect());
                span(&mut digits, maps.len() * dimension, p, steps, |a, b| (a + b) % p as u16);
            }
        }
        let inverses = (0..p as u32).map(|unit| inverse_mod(unit, p as u32)).collect();
        let reciprocal = u64::MAX / p + 1;
        Self {
            p,
            reciprocal,
            dimension,
            map_count: maps.len(),
            group_range,
            words,
            digits,
            inverses,
        }
    }

    /// The image of a line under each map.
    #[inline]
    fn images(&self, line: u64) -> impl Iterator<Item = u64> {
        let mut places: SmallVec<[usize; 8]> = SmallVec::new();
        let mut rest = line;
        while rest > 0 {
            let value = places.len() as u64 * self.group_range + rest % self.group_range;
            places.push(value as usize * self.map_count);
            rest /= self.group_range;
        }
        (0..self.map_count).map(move |map| match self.p {
            2 => places.iter().fold(0, |image, place| image ^ self.words[place + map]),
            _ => self.odd_image(&places, map),
        })
    }

    /// Visits the images of a line below 2³². For p = 2 that needs no division.
    #[inline]
    fn for_each_image(&self, line: u32, mut visit: impl FnMut(u64)) {
        let bits = self.group_range.trailing_zeros() as usize;
        if self.p != 2 || self.dimension > 3 * bits {
            return self.images(line.into()).for_each(visit);
        }
        // Beyond the last group the value is 0, which the first group maps to 0.
        let [low, middle, high] = [0, 1, 2].map(|group| {
            let value = line as usize >> (group * bits) & ((1 << bits) - 1);
            let place = if value == 0 { 0 } else { group << bits | value };
            &self.words[place * self.map_count..][..self.map_count]
        });
        for ((low, middle), high) in low.iter().zip(middle).zip(high) {
            visit(low ^ middle ^ high);
        }
    }

    fn odd_image(&self, places: &[usize], map: usize) -> u64 {
        // Most of the time would go into dividing by p; this is Lemire's remainder by products.
        let residue = |n: u32| {
            let fraction = self.reciprocal.wrapping_mul(n.into());
            ((u128::from(fraction) * u128::from(self.p)) >> 64) as u64
        };
        let (mut image, mut scale) = (0u64, 0);
        for coordinate in (0..self.dimension).rev() {
            let term =
                |place: &usize| u32::from(self.digits[(place + map) * self.dimension + coordinate]);
            let sum: u32 = places.iter().map(term).sum();
            if scale == 0 {
                scale = self.inverses[residue(sum) as usize];
            }
            image = image.saturating_mul(self.p).saturating_add(residue(sum * scale));
        }
        image
    }
}

/// Appends every combination of the steps, each of `length` entries, in the order of their digits.
fn span<T: Copy + Default>(
    out: &mut Vec<T>,
    length: usize,
    p: u64,
    steps: impl Iterator<Item = Vec<T>>,
    add: impl Fn(T, T) -> T,
) {
    let start = out.len();
    out.resize(start + length, T::default());
    for step in steps {
        let known = out.len() - start;
        for (offset, &term) in step.iter().cycle().take(known * (p as usize - 1)).enumerate() {
            out.push(add(out[start + offset], term));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The matrix that permutes the coordinates.
    fn permuting(images: &[usize]) -> LinearMap {
        images
            .iter()
            .flat_map(|&image| (0..images.len()).map(move |j| u16::from(j == image)))
            .collect()
    }

    #[test]
    fn permuting_coordinates_leaves_one_line_of_each_shape() {
        let symmetric = || vec![permuting(&[1, 0, 2, 3, 4]), permuting(&[1, 2, 3, 4, 0])];
        assert_eq!(representatives(2, 5, symmetric(), &|| true).collect_vec(), [1, 3, 7, 15, 31]);
        // Over F₃ a shape is the unordered pair of the numbers of ones and of twos.
        let exact = representatives(3, 5, symmetric(), &|| true).collect_vec();
        assert_eq!(exact.len(), 11);
        let unmarked = representatives_within(0, 3, 5, symmetric(), &|| true).collect_vec();
        assert!(unmarked.len() < 121 && exact.iter().all(|line| unmarked.contains(line)));
    }

    #[test]
    fn without_maps_every_line_stands_alone() {
        assert_eq!(representatives(5, 3, vec![], &|| true).count(), 31);
        assert_eq!(representatives(5, 0, vec![vec![]], &|| true).count(), 0);
    }

    #[test]
    fn steps_are_as_many_as_announced_and_can_stop_the_walk() {
        use std::sync::atomic::{AtomicUsize, Ordering};
        let turn = || vec![permuting(&(1..12).chain([0]).collect_vec())];
        for most_marked in [0, MOST_VECTORS_MARKED] {
            let steps = AtomicUsize::new(0);
            let count = || steps.fetch_add(1, Ordering::Relaxed) < usize::MAX;
            let all = representatives_within(most_marked, 3, 12, turn(), &count).count();
            assert_eq!((steps.into_inner(), progress_steps(3, 12)), (4, 4));
            assert!(representatives_within(most_marked, 3, 12, turn(), &|| false).count() < all);
        }
    }
}
