//! The definitions, with no thought for speed.

use itertools::{Itertools, iproduct};
use p3sols::{Brace, Solution};
use std::collections::BTreeSet;

/// A map of `0..len`, as the list of its images.
pub type Map = Vec<usize>;

pub fn sigma(solution: &Solution) -> Vec<Map> {
    let all = || 0..solution.size();
    all().map(|x| all().map(|y| solution.r(x, y).0).collect()).collect()
}

pub fn compose(outer: &Map, inner: &Map) -> Map {
    inner.iter().map(|&x| outer[x]).collect()
}

pub fn inverse(map: &Map) -> Map {
    (0..map.len()).sorted_by_key(|&x| map[x]).collect()
}

/// The lengths of the cycles, descending.
pub fn cycle_type(map: &Map) -> Vec<usize> {
    let cycle = |x: usize| {
        let next = |&y: &usize| Some(map[y]).filter(|&z| z != x);
        BTreeSet::from_iter(std::iter::successors(Some(x), next))
    };
    (0..map.len()).map(cycle).unique().map(|cycle| cycle.len()).sorted().rev().collect()
}

/// Whether some bijection with these pairs of a point and its image carries one table to the other.
pub fn are_isomorphic(from: &[Map], onto: &[Map], pairs: &[(usize, usize)]) -> bool {
    let (mut pairs, mut done) = (pairs.to_vec(), 0);
    while let Some(&last) = pairs.get(done) {
        done += 1;
        for place in 0..done {
            let earlier = pairs[place];
            for ((x, u), (y, v)) in [(last, earlier), (earlier, last)] {
                let forced = (from[x][y], onto[u][v]);
                match pairs.iter().find(|pair| pair.0 == forced.0 || pair.1 == forced.1) {
                    Some(&pair) if pair != forced => return false,
                    Some(_) => {}
                    None => pairs.push(forced),
                }
            }
        }
    }
    let free_images = (0..onto.len()).filter(|&u| pairs.iter().all(|pair| pair.1 != u));
    (0..from.len()).find(|&x| pairs.iter().all(|pair| pair.0 != x)).is_none_or(|x| {
        { free_images }.any(|u| are_isomorphic(from, onto, &[&pairs[..], &[(x, u)]].concat()))
    })
}

/// All elements of the group that some permutations of `0..size` generate.
pub fn group(size: usize, generators: impl IntoIterator<Item = Map>) -> BTreeSet<Map> {
    let generators: BTreeSet<Map> = generators.into_iter().collect();
    let (mut elements, mut pending) = (BTreeSet::new(), vec![Vec::from_iter(0..size)]);
    while let Some(element) = pending.pop() {
        if elements.insert(element.clone()) {
            pending.extend(generators.iter().map(|generator| compose(generator, &element)));
        }
    }
    elements
}

/// Every congruence, as the least point of each point's class.
pub fn congruences(solution: &Solution) -> BTreeSet<Map> {
    let (sigma, size) = (sigma(solution), solution.size());
    let join = |least: &mut Map, x: usize, y: usize| {
        let (low, high) = (least[x].min(least[y]), least[x].max(least[y]));
        if low != high {
            least.iter_mut().filter(|point| **point == high).for_each(|point| *point = low);
        }
        low != high
    };
    let (mut found, mut pending) = (BTreeSet::new(), vec![Vec::from_iter(0..size)]);
    while let Some(congruence) = pending.pop() {
        if !found.insert(congruence.clone()) {
            continue;
        }
        // Each pair is the image, under the group, of one that starts at the least of an orbit.
        let starts = if solution.is_indecomposable() { 0..1 } else { 0..size };
        for (&x, &y) in iproduct!(congruence[starts].iter().unique(), congruence.iter().unique()) {
            let mut least = congruence.clone();
            let mut has_changed = x < y && join(&mut least, x, y);
            while std::mem::take(&mut has_changed) {
                for (u, v) in iproduct!(0..size, 0..size) {
                    let image = sigma[least[u]][least[v]];
                    has_changed |= join(&mut least, sigma[u][v], image);
                }
            }
            pending.push(least);
        }
    }
    found
}

/// Whether the map carries r to r.
pub fn is_homomorphism(from: &Solution, to: &Solution, map: &[usize]) -> bool {
    iproduct!(0..from.size(), 0..from.size()).all(|(x, y)| {
        let (u, v) = from.r(x, y);
        to.r(map[x], map[y]) == (map[u], map[v])
    })
}

/// Checks every axiom again, on the table alone.
#[track_caller]
pub fn assert_is_solution(solution: &Solution) {
    assert_eq!(&Solution::from_sigma(&sigma(solution)).unwrap(), solution);
}

/// The table of an operation of a brace.
pub fn table(brace: &Brace, operation: fn(&Brace, usize, usize) -> usize) -> Vec<Map> {
    let all = || 0..brace.order();
    all().map(|a| all().map(|b| operation(brace, a, b)).collect()).collect()
}

/// Whether the map respects + and · on every pair.
pub fn is_brace_homomorphism(from: &Brace, to: &Brace, map: &[usize]) -> bool {
    iproduct!(0..from.order(), 0..from.order()).all(|(a, b)| {
        (map[from.add(a, b)], map[from.multiply(a, b)])
            == (to.add(map[a], map[b]), to.multiply(map[a], map[b]))
    })
}
