//! Plain searches that the tests hold the fast code against.

use super::Solution;
use crate::algebra::permutation::{self, inverse};
use crate::algebra::table::Table;
use crate::algebra::{Point, mix, points};
use itertools::Itertools;
use std::sync::OnceLock;

/// Every table of the size whose rows are permutations.
pub fn all_row_tables(size: usize) -> impl Iterator<Item = Table> {
    let rows: Vec<Vec<Point>> = points(size).permutations(size).collect();
    let tables = std::iter::repeat_n(rows, size).multi_cartesian_product();
    tables.map(move |rows| Table::new(size, rows.concat()).unwrap())
}

/// Every solution on the points `0..size`, isomorphic ones too, up to size 4. Many tests need them,
/// so they are searched for once.
pub fn all_solutions(size: usize) -> Vec<Solution> {
    static OF_SIZE: [OnceLock<Vec<Solution>>; 5] = [const { OnceLock::new() }; 5];
    let solution = |sigma| Solution::from_sigma_table(&sigma).ok();
    OF_SIZE[size].get_or_init(|| all_row_tables(size).filter_map(solution).collect()).clone()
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

/// The canonical table, by making every run just as docs/labels.md words it.
pub fn canonical_table(solution: &Solution) -> Table {
    let sigma = solution.sigma_table();
    let mut finished = Vec::new();
    let mut runs = vec![(Vec::<usize>::new(), Vec::<usize>::new(), 0)];
    while let Some((mut order, mut trace, k)) = runs.pop() {
        if order.len() == sigma.size() {
            let number = |x: usize| order.iter().position(|&y| y == x).unwrap() as Point;
            let table = sigma.relabel(&(0..sigma.size()).map(number).collect_vec());
            finished
                .push((std::cmp::Reverse(trace), table.rows().flatten().copied().collect_vec()));
        } else if order.len() == k {
            let free = (0..sigma.size()).filter(|x| !order.contains(x)).collect_vec();
            let picks = if solution.is_indecomposable() {
                free
            } else {
                picks_by_colour(&sigma, &order, &free)
            };
            runs.extend(picks.into_iter().map(|x| ([&order[..], &[x]].concat(), trace.clone(), k)));
        } else {
            for (i, j) in (0..k).flat_map(|j| [(k, j), (j, k)]).chain([(k, k)]) {
                let point = sigma.get(order[i], order[j]);
                if !order.contains(&point) {
                    order.push(point);
                }
                trace.extend(order.iter().position(|&x| x == point));
            }
            runs.push((order, trace, k + 1));
        }
    }
    Table::new(sigma.size(), finished.into_iter().min().unwrap().1).unwrap()
}

fn picks_by_colour(sigma: &Table, order: &[usize], free: &[usize]) -> Vec<usize> {
    let h = |words: &[u64]| {
        mix(words.iter().fold(1u64, |s, &w| s.wrapping_mul(0x9e3779b97f4a7c15).wrapping_add(w)))
    };
    let sum = |terms: &mut dyn Iterator<Item = u64>| terms.fold(0, u64::wrapping_add);
    let all = || 0..sigma.size();
    let orbits = permutation::orbits(sigma.size(), sigma.rows());
    let orbit_size =
        |x: usize| orbits.iter().find(|orbit| orbit.contains(&(x as Point))).unwrap().len() as u64;
    let mut c = all()
        .map(|x| order.iter().position(|&y| y == x).map_or(orbit_size(x), |k| mix(k as u64 + 1)))
        .collect_vec();
    let mut group_count = 1;
    loop {
        let r =
            |row: &[Point]| sum(&mut all().filter(|&x| sigma.row(x) == row).map(|x| h(&[c[x]])));
        let e = |row: &[Point], y: usize| {
            h(&[r(row), c[y], c[row[y] as usize], (row[y] as usize == y).into()])
        };
        let both = |row: &[Point], x: usize| {
            e(row, x).wrapping_add(e(row, inverse(row)[x] as usize).rotate_left(32))
        };
        let renewed = |x: usize| {
            let s = sum(&mut sigma.rows().unique().map(|row| both(row, x)));
            let own = sum(&mut all().map(|y| e(sigma.row(x), y)));
            h(&[c[x], s, own, c[sigma.get(x, x)], (sigma.get(x, x) == x).into()])
        };
        c = all().map(renewed).collect();
        let groups = free.iter().copied().into_group_map_by(|&x| c[x]);
        let (_, smallest) =
            groups.iter().min_by_key(|(colour, group)| (group.len(), **colour)).unwrap();
        if smallest.len() == 1 || groups.len() <= group_count {
            return smallest.clone();
        }
        group_count = groups.len();
    }
}
