//! Solutions to try things on.

use itertools::{Itertools, iproduct};
use p3sols::{Engine, Solution, Source};
use std::sync::LazyLock;

/// The indecomposable solutions whose permutation braces have these orders.
pub fn of_orders(orders: impl IntoIterator<Item = usize>) -> Vec<Solution> {
    let engine = Engine::new();
    let items =
        orders.into_iter().flat_map(|order| engine.items(&Source::orders([order])).unwrap());
    items.map(|item| item.unwrap().solution().unwrap().clone()).collect()
}

/// The solution with σ_x(y) = `sigma(x, y)`.
pub fn tabulated(size: usize, sigma: impl Fn(usize, usize) -> usize) -> Solution {
    let rows = (0..size).map(|x| (0..size).map(|y| sigma(x, y)).collect_vec());
    Solution::from_sigma(&rows.collect_vec()).unwrap()
}

/// Indecomposable solutions, among them all on S₄ and some whose brace has no socle.
pub static INDECOMPOSABLE: LazyLock<Vec<Solution>> =
    LazyLock::new(|| of_orders((1..=27).chain([36, 48, 72])));

/// Decomposable solutions with at most 9 points.
pub static DECOMPOSABLE: LazyLock<Vec<Solution>> = LazyLock::new(|| {
    let small = || INDECOMPOSABLE.iter().filter(|solution| solution.size() <= 8);
    let cablings = small().flat_map(|solution| [2, 3].map(|k| solution.cable(k)));
    let mut rng = fastrand::Rng::with_seed(1);
    // Each block of points turns each other one.
    let turning = [(2, 4), (3, 3), (4, 2), (3, 2)].repeat(6).into_iter().map(|(blocks, length)| {
        let turns = (0..blocks * blocks).map(|_| rng.usize(..length)).collect_vec();
        tabulated(blocks * length, |x, y| {
            y / length * length + (y + turns[x / length * blocks + y / length]) % length
        })
    });
    let simple = || small().filter(|solution| solution.size() == 4 && solution.level().is_none());
    let unions = iproduct!(simple(), small().filter(|solution| solution.size() <= 4));
    let unions = unions.map(|(first, second)| first.union(second).unwrap());
    let doubles = simple().map(|solution| solution.product(&tabulated(2, |_, y| y)).unwrap());
    let all = cablings
        .chain(turning)
        .chain(unions)
        .chain(doubles)
        .filter(|solution| !solution.is_indecomposable());
    all.unique_by(Solution::fingerprint).collect()
});

/// Both kinds.
pub fn all() -> impl Iterator<Item = &'static Solution> {
    INDECOMPOSABLE.iter().chain(&*DECOMPOSABLE)
}
