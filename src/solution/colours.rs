//! Colour refinement, which narrows the choices in the canonical form of a decomposable solution.
//!
//! The arithmetic is part of the definition in docs/labels.md, and can never change. Colours that
//! collide by chance cost time, not correctness: they are still respected by isomorphisms.

use super::Solution;
use crate::algebra::{Point, UNSET, mix};

/// Buffers for colouring the points of one solution.
pub struct Colours {
    orbit_sizes: Vec<u64>,
    of_point: Vec<u64>,
    next: Vec<u64>,
    of_row: Vec<u64>,
    sorted: Vec<u64>,
}

/// A digest of a list of words.
#[inline]
fn digest<const N: usize>(words: [u64; N]) -> u64 {
    mix(words
        .iter()
        .fold(1u64, |sum, &word| sum.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(word)))
}

impl Colours {
    /// `None` for an indecomposable solution, whose picks are not narrowed.
    pub fn for_solution(solution: &Solution) -> Option<Self> {
        let orbits = Some(solution.orbits()).filter(|orbits| orbits.len() > 1)?;
        let mut orbit_sizes = vec![0; solution.size()];
        for orbit in &orbits {
            orbit.iter().for_each(|&x| orbit_sizes[x as usize] = orbit.len() as u64);
        }
        let [of_point, next, of_row, sorted] =
            [(); 4].map(|()| Vec::with_capacity(solution.size()));
        Some(Self { orbit_sizes, of_point, next, of_row, sorted })
    }

    /// Appends the smallest colour class of points without a number; of several, that of least colour.
    pub fn smallest_class(&mut self, solution: &Solution, number: &[Point], out: &mut Vec<Point>) {
        self.of_point.clear();
        self.of_point.extend(
            number
                .iter()
                .zip(&self.orbit_sizes)
                .map(|(&k, &size)| if k == UNSET { size } else { mix(u64::from(k) + 1) }),
        );
        let mut classes = 1;
        loop {
            self.refine(solution);
            let free = self.of_point.iter().zip(number).filter(|(_, k)| **k == UNSET);
            self.sorted.clear();
            self.sorted.extend(free.map(|(&colour, _)| colour));
            self.sorted.sort_unstable();
            let found = self.sorted.chunk_by(u64::eq);
            let smallest = found.clone().min_by_key(|class| class.len()).expect("a point is free");
            let count = found.count();
            if count <= classes || smallest.len() == 1 {
                let chosen = |&x: &usize| number[x] == UNSET && self.of_point[x] == smallest[0];
                out.extend((0..number.len()).filter(chosen).map(|x| x as Point));
                return;
            }
            classes = count;
        }
    }

    /// One round, in time proportional to the points times the distinct rows.
    fn refine(&mut self, solution: &Solution) {
        let Self { of_point, next, of_row, .. } = self;
        of_row.clear();
        of_row.resize(solution.distinct_rows().len(), 0);
        for (&row, &colour) in solution.row_classes().iter().zip(of_point.iter()) {
            of_row[row as usize] = of_row[row as usize].wrapping_add(digest([colour]));
        }
        next.clear();
        next.resize(solution.size(), 0);
        for (row, row_colour) in solution.distinct_rows().zip(of_row.iter_mut()) {
            let mut total = 0u64;
            for (y, &z) in row.iter().enumerate() {
                let z = z as usize;
                let entry = digest([*row_colour, of_point[y], of_point[z], u64::from(y == z)]);
                next[y] = next[y].wrapping_add(entry);
                next[z] = next[z].wrapping_add(entry.rotate_left(32));
                total = total.wrapping_add(entry);
            }
            *row_colour = total;
        }
        for (x, (colour, &row)) in next.iter_mut().zip(solution.row_classes()).enumerate() {
            let square = solution.row(x)[x] as usize;
            let fixed = u64::from(square == x);
            *colour = digest([of_point[x], *colour, of_row[row as usize], of_point[square], fixed]);
        }
        std::mem::swap(of_point, next);
    }
}
