//! Plain searches that the tests hold the fast code against.

use super::Solution;
use crate::algebra::table::Table;
use crate::algebra::{Point, points};
use itertools::Itertools;

/// Every table of the size whose rows are permutations.
pub fn all_row_tables(size: usize) -> impl Iterator<Item = Table> {
    let rows: Vec<Vec<Point>> = points(size).permutations(size).collect();
    let tables = std::iter::repeat_n(rows, size).multi_cartesian_product();
    tables.map(move |rows| Table::new(size, rows.concat()).unwrap())
}

/// Every solution on the points `0..size`, isomorphic ones too.
pub fn all_solutions(size: usize) -> Vec<Solution> {
    all_row_tables(size).filter_map(|sigma| Solution::from_sigma_table(&sigma).ok()).collect()
}

/// Every isomorphism, by trying the images of 0, 1, 2, … in turn.
pub fn isomorphisms(from: &Solution, to: &Solution) -> Vec<Vec<Point>> {
    fn extend(from: &Solution, to: &Solution, map: &mut Vec<Point>, found: &mut Vec<Vec<Point>>) {
        let consistent = (0..map.len()).cartesian_product(0..map.len()).all(|(x, y)| {
            let image = to.row(map[x] as usize)[map[y] as usize];
            map.get(from.row(x)[y] as usize).map_or(!map.contains(&image), |&z| z == image)
        });
        if consistent && map.len() == from.size() {
            found.push(map.clone());
        } else if consistent {
            for image in points(to.size()).filter(|image| !map.contains(image)).collect_vec() {
                map.push(image);
                extend(from, to, map, found);
                map.pop();
            }
        }
    }
    let mut found = Vec::new();
    if from.size() == to.size() {
        extend(from, to, &mut Vec::new(), &mut found);
    }
    found
}

/// A random square-free solution of level at most 2: each block of points turns each other one.
pub fn random_decomposable(blocks: usize, block_size: usize, rng: &mut fastrand::Rng) -> Solution {
    let turns: Vec<usize> = (0..blocks * blocks).map(|_| rng.usize(..block_size)).collect();
    let sigma = Table::from_fn(blocks * block_size, |x, y| {
        let (actor, block) = (x / block_size, y / block_size);
        let turn = if actor == block { 0 } else { turns[actor * blocks + block] };
        block * block_size + (y + turn) % block_size
    });
    Solution::from_sigma_table(&sigma).unwrap()
}
