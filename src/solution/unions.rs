//! Solutions of many parts, for the tests of the canonical table.

#[path = "../../tests/common/hard.rs"]
mod hard;

use super::canonical::Canonical;
use super::{Solution, naive};
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation};
use itertools::Itertools;

/// The solution with its points renamed at random.
pub fn shuffled(solution: &Solution, seed: u64) -> Solution {
    solution.relabel(&permutation::random(solution.size(), &mut fastrand::Rng::with_seed(seed)))
}

fn checked(size: usize, sigma: impl Fn(usize, usize) -> usize) -> Solution {
    Solution::from_sigma_table(&Table::from_fn(size, sigma)).unwrap()
}

/// Every σ_x is one permutation, with cycles of these lengths.
pub fn cycles(lengths: &[usize]) -> Solution {
    let mut row = Vec::new();
    for &length in lengths {
        let start = row.len();
        row.extend((1..=length).map(|step| (start + step % length) as Point));
    }
    Solution::from_keyed_rows(row.iter().map(|_| 0), 1, |_, out| out.extend(&row))
}

/// Pairs of points in a ring, each pair turned by the next.
pub fn ring(length: usize) -> Solution {
    checked(2 * length, |x, y| y ^ usize::from((y / 2 + 1) % length == x / 2))
}

/// Each part acts on itself alone.
pub fn union(parts: &[Solution]) -> Solution {
    parts.iter().cloned().tree_reduce(|a, b| a.union(&b).unwrap()).unwrap()
}

/// One more point, which acts by an automorphism that keeps each row, and which nothing moves.
fn with_head(body: &Solution, action: impl Fn(usize) -> usize) -> Solution {
    let head = body.size();
    checked(head + 1, |x, y| match (x == head, y == head) {
        (_, true) => head,
        (true, _) => action(y),
        _ => body.row(x)[y] as usize,
    })
}

/// A solution whose canonical table is out of reach, which the tests of the binary share.
pub fn hard(parts: usize) -> Solution {
    let table = hard::hard_table(parts);
    checked(table.len(), |x, y| table[x][y])
}

/// All solutions of up to four points, to build others from.
pub struct SmallSolutions(Vec<Solution>);

impl SmallSolutions {
    pub fn new() -> Self {
        let all = (1..=4).flat_map(naive::all_solutions);
        Self(all.unique_by(|piece| Canonical::of(piece).form).collect())
    }

    /// Several copies of a few kinds of part, perhaps with something that ties them all together.
    pub fn random_union(&self, most_parts: usize, rng: &mut fastrand::Rng) -> Solution {
        let kinds = (0..rng.usize(1..4)).map(|_| self.random_part(rng)).collect_vec();
        let parts = (0..rng.usize(2..=most_parts)).map(|_| rng.choice(&kinds).unwrap().clone());
        let whole = union(&parts.collect_vec());
        let tied = match rng.usize(..6) {
            0 => whole.product(&cycles(&[2])).unwrap(),
            1 => whole.product(rng.choice(&self.0[..8]).unwrap()).unwrap(),
            2 => with_head(&whole.product(&cycles(&[1, 1])).unwrap(), |y| y ^ 1),
            _ => whole,
        };
        shuffled(&tied, rng.u64(..))
    }

    fn random_part(&self, rng: &mut fastrand::Rng) -> Solution {
        match rng.usize(..8) {
            0 => ring(rng.usize(2..6)),
            1 => with_head(&union(&[ring(rng.usize(2..4)), ring(rng.usize(2..4))]), |y| y ^ 1),
            2 => naive::random_decomposable(rng.usize(2..5), rng.usize(2..4), rng),
            3 => cycles(&[rng.usize(1..5), rng.usize(1..5)]),
            _ => rng.choice(&self.0).unwrap().clone(),
        }
    }
}
