//! A solution whose canonical table is out of reach.

/// The table of σ for a union of parts that colours cannot tell apart, no two of them isomorphic.
/// Each is two rings of pairs, in which every pair turns the one before, and a head that turns all
/// the pairs. The heads are picked first, and all their orders tie until the rings are read.
///
/// Ten parts have 490 points, and are far beyond the bounded search.
pub fn hard_table(parts: usize) -> Vec<Vec<usize>> {
    let pairs = 2 * parts + 4;
    let part_size = 2 * pairs + 1;
    let row = |x: usize| {
        let (part, pair) = (x / part_size, x % part_size / 2);
        let first_ring = 3 + part;
        let turned = match pair {
            head if head == pairs => 0..pairs,
            0 => first_ring - 1..first_ring,
            start if start == first_ring => pairs - 1..pairs,
            _ => pair - 1..pair,
        };
        let mut row: Vec<usize> = (0..parts * part_size).collect();
        turned.map(|pair| part * part_size + 2 * pair).for_each(|y| row.swap(y, y + 1));
        row
    };
    (0..parts * part_size).map(row).collect()
}
