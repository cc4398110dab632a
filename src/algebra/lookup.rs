//! Looking up whole rows of points in a table, which is how permutations are composed.
//!
//! Each function here is a plain loop. Where the processor has AVX2 and there are 16 to 256 points,
//! byte [shuffles] give the same result, 32 entries at a time. An entry that is out of range is the
//! caller's fault: the plain loops panic on it, and the shuffles give some point.

#[cfg(target_arch = "x86_64")]
mod shuffles;

use super::Point;

/// Writes map ∘ row ∘ map⁻¹ to `out` for each of the `chosen` among the `rows`, given `map` and its
/// `inverse`. The rows are maps of the same points, and stand end to end, as they do in `out`.
pub fn conjugate_rows(
    rows: &[Point],
    chosen: &[Point],
    [map, inverse]: [&[Point]; 2],
    out: &mut [Point],
) {
    assert!(map.len() == inverse.len() && out.len() == chosen.len() * map.len());
    #[cfg(target_arch = "x86_64")]
    if shuffles::conjugate_rows(rows, chosen, [map, inverse], out).is_some() {
        return;
    }
    plain::conjugate_rows(rows, chosen, [map, inverse], out);
}

/// The first r for which map ∘ row r ≠ row `partners[r]` ∘ map, among `rows` that stand end to end.
pub fn first_not_intertwined(rows: &[Point], partners: &[Point], map: &[Point]) -> Option<usize> {
    assert_eq!(rows.len(), partners.len() * map.len());
    #[cfg(target_arch = "x86_64")]
    if let Some(found) = shuffles::first_not_intertwined(rows, partners, map) {
        return found;
    }
    plain::first_not_intertwined(rows, partners, map)
}

/// `table[places[i]]` for each i, where `W` is a power of two.
#[inline]
pub fn bytes_at<const W: usize>(table: &[u8; W], places: &[u8; W]) -> [u8; W] {
    #[cfg(target_arch = "x86_64")]
    if let Some(found) = shuffles::bytes_at(table, places) {
        return found;
    }
    plain::entries_at(table, places)
}

/// Like [`bytes_at`], in a table of words.
#[inline]
pub fn words_at<const W: usize>(table: &[u16; W], places: &[u8; W]) -> [u16; W] {
    #[cfg(target_arch = "x86_64")]
    if let Some(found) = shuffles::words_at(table, places) {
        return found;
    }
    plain::entries_at(table, places)
}

/// One of the rows of a given length that stand end to end.
#[inline]
fn row_at(rows: &[Point], index: usize, length: usize) -> &[Point] {
    &rows[index * length..][..length]
}

mod plain {
    use super::{Point, row_at};

    // Inlined beside the shuffles, this makes the compiler take their result apart entry by entry.
    #[cfg_attr(target_arch = "x86_64", inline(never))]
    #[cfg_attr(not(target_arch = "x86_64"), inline)]
    pub fn entries_at<T: Copy, const W: usize>(table: &[T; W], places: &[u8; W]) -> [T; W] {
        // The remainder changes nothing, but spares the check of bounds.
        std::array::from_fn(|index| table[usize::from(places[index]) % W])
    }

    pub fn conjugate_rows(
        rows: &[Point],
        chosen: &[Point],
        [map, inverse]: [&[Point]; 2],
        out: &mut [Point],
    ) {
        for (&index, out) in chosen.iter().zip(out.chunks_exact_mut(map.len().max(1))) {
            let row = row_at(rows, index as usize, map.len());
            out.iter_mut().zip(inverse).for_each(|(to, &y)| *to = map[row[y as usize] as usize]);
        }
    }

    pub fn first_not_intertwined(
        rows: &[Point],
        partners: &[Point],
        map: &[Point],
    ) -> Option<usize> {
        partners.iter().enumerate().position(|(index, &partner)| {
            let [row, partner] = [index, partner as usize].map(|r| row_at(rows, r, map.len()));
            row.iter().zip(map).any(|(&z, &y)| map[z as usize] != partner[y as usize])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::permutation;

    #[test]
    fn lookups_agree_with_the_plain_loops_at_every_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for size in 1..=260 {
            let [map, first, other] = [(); 3].map(|()| permutation::random(size, &mut rng));
            let maps = [&map[..], &permutation::inverse(&map)];
            let rows = [first, other].concat();
            let (mut found, mut expected) = (vec![0; 3 * size], vec![0; 3 * size]);
            conjugate_rows(&rows, &[1, 0, 1], maps, &mut found);
            plain::conjugate_rows(&rows, &[1, 0, 1], maps, &mut expected);
            assert_eq!(found, expected, "size {size}");
            assert_eq!(found[..size], permutation::conjugate(&rows[size..], &map));
        }
    }

    #[test]
    fn arrays_are_looked_up_as_by_the_plain_loop() {
        fn compare<const W: usize>(rng: &mut fastrand::Rng) {
            let places = [(); W].map(|()| rng.u8(..W as u8));
            let (bytes, words) = ([(); W].map(|()| rng.u8(..)), [(); W].map(|()| rng.u16(..)));
            assert_eq!(bytes_at(&bytes, &places), plain::entries_at(&bytes, &places));
            assert_eq!(words_at(&words, &places), plain::entries_at(&words, &places));
        }
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..100 {
            compare::<16>(&mut rng);
            compare::<32>(&mut rng);
            compare::<64>(&mut rng);
        }
    }

    #[test]
    fn one_wrong_entry_is_seen_wherever_it_is() {
        let mut rng = fastrand::Rng::with_seed(2);
        for size in [2, 15, 16, 17, 31, 33, 46, 64, 81, 127, 128, 129, 192, 193, 255, 256, 257] {
            // The map has order 2, so it exchanges a row with its conjugate.
            let map: Vec<Point> = (0..size as Point).rev().collect();
            let row = permutation::random(size, &mut rng);
            let mut rows = [map.clone(), permutation::conjugate(&row, &map), row].concat();
            assert_eq!(first_not_intertwined(&rows, &[0, 2, 1], &map), None);
            for place in size..3 * size {
                let right = rows[place];
                rows[place] = (right + rng.u16(1..size as Point)) % size as Point;
                assert_eq!(first_not_intertwined(&rows, &[0, 2, 1], &map), Some(1));
                assert_eq!(plain::first_not_intertwined(&rows, &[0, 2, 1], &map), Some(1));
                rows[place] = right;
            }
        }
    }
}
