//! The constructions on solutions.

use crate::plain::{self, assert_is_solution, compose, inverse, is_homomorphism};
use crate::samples::{self, tabulated};
use itertools::{Itertools, iproduct};
use p3sols::{BigInt, Brace, Solution};

fn small() -> impl Iterator<Item = &'static Solution> + Clone {
    samples::all().filter(|solution| solution.size() <= 12).collect_vec().into_iter()
}

#[test]
fn the_dual_exchanges_the_two_maps_and_twice_is_the_identity() {
    let mut other_class = 0;
    for solution in small() {
        let dual = solution.dual();
        assert_is_solution(&dual);
        assert_eq!(&dual.dual(), solution);
        for (x, y) in iproduct!(0..solution.size(), 0..solution.size()) {
            let (u, v) = solution.r(x, y);
            assert_eq!(dual.r(y, x), (v, u));
        }
        assert!(dual.isomorphism_to(&solution.cable(-1)).is_some());
        other_class += usize::from(dual.isomorphism_to(solution).is_none());
    }
    assert!(other_class > 0);
}

#[test]
fn cablings_are_products_along_the_diagonal_and_repeat_with_the_dehornoy_class() {
    for solution in small() {
        let (sigma, size) = (plain::sigma(solution), solution.size());
        let identity = Vec::from_iter(0..size);
        let mut rows = vec![identity.clone(); size];
        let mut cablings = Vec::new();
        while cablings.is_empty() || rows.iter().any(|row| *row != identity) {
            cablings.push(Solution::from_sigma(&rows).unwrap());
            // λ_{a + x} = λ_a σ_y with y = λ_a⁻¹(x).
            rows = (0..size).map(|x| compose(&rows[x], &sigma[inverse(&rows[x])[x]])).collect();
        }
        let class = cablings.len();
        let exponent = Brace::of_solution(solution).unwrap().additive_type();
        assert_eq!(exponent.into_iter().fold(1, num_integer::lcm), class);
        let huge = BigInt::from(10).pow(40) * class;
        for (k, expected) in cablings.iter().enumerate() {
            for k in [k.into(), BigInt::from(k) - class, &huge + k, k - &huge] {
                assert_eq!(&solution.cable(k), expected);
            }
        }
    }
}

#[test]
fn cablings_compose() {
    for (solution, (j, k)) in iproduct!(small(), [(2, 2), (2, 3), (-1, 5), (3, -2), (0, 4)]) {
        assert_eq!(solution.cable(j).cable(k), solution.cable(j * k));
    }
}

#[test]
fn a_product_maps_onto_its_factors_and_a_union_holds_its_parts() {
    for (first, second) in small().step_by(7).zip(small().step_by(5).skip(3)) {
        let (m, n) = (first.size(), second.size());
        let product = first.product(second).unwrap();
        assert_is_solution(&product);
        assert!(is_homomorphism(&product, first, &(0..m * n).map(|x| x / n).collect_vec()));
        assert!(is_homomorphism(&product, second, &(0..m * n).map(|x| x % n).collect_vec()));
        let union = first.union(second).unwrap();
        assert_is_solution(&union);
        assert!(is_homomorphism(first, &union, &(0..m).collect_vec()));
        assert!(is_homomorphism(second, &union, &(m..m + n).collect_vec()));
        assert!(iproduct!(0..m, m..m + n).all(|(x, y)| union.r(x, y) == (y, x)));
        assert_eq!(union.order(), first.order() * second.order());
    }
    let point = tabulated(1, |_, _| 0);
    assert_eq!(point.union(&point).unwrap(), tabulated(2, |_, y| y));
}

#[test]
fn a_construction_that_is_too_large_names_its_size_and_the_limit() {
    let [a, b] = [64, 128].map(|size| tabulated(size, |_, y| y ^ 1));
    let largest = a.product(&b).unwrap();
    for (error, expected) in [
        (b.product(&b).unwrap_err(), "sizes 128 and 128 has 16384 points, and the limit is 8192"),
        (largest.union(&a).unwrap_err(), "has 8256 points, and the limit is 8192"),
        (largest.structure_group().unwrap_err(), "33550336 relations"),
    ] {
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn the_quotients_are_those_by_each_congruence_once() {
    for solution in samples::all().filter(|solution| solution.size() <= 24) {
        let mut kernels = Vec::new();
        for found in solution.quotients() {
            let (quotient, map) = found.unwrap();
            assert_is_solution(&quotient);
            assert!(is_homomorphism(solution, &quotient, &map));
            assert_eq!(map.iter().unique().count(), quotient.size());
            let least = |image| map.iter().position(|other| other == image).unwrap();
            kernels.push(map.iter().map(least).collect_vec());
        }
        kernels.sort();
        assert_eq!(kernels, Vec::from_iter(plain::congruences(solution)), "{solution:?}");
        assert_eq!(solution.is_simple(), kernels.len() == 2);
        let (retraction, map) = solution.retraction_with_map().unwrap();
        assert!(
            retraction == solution.retraction() && is_homomorphism(solution, &retraction, &map)
        );
    }
}

#[test]
fn the_subsolutions_are_those_on_each_closed_subset_once() {
    for solution in small().filter(|solution| solution.size() <= 9) {
        let is_closed = |subset: &Vec<usize>| {
            let mut images = iproduct!(subset, subset).map(|(&x, &y)| solution.r(x, y));
            images.all(|(u, v)| subset.contains(&u) && subset.contains(&v))
        };
        let expected = (0..solution.size()).powerset().skip(1).filter(is_closed).sorted();
        let found: Vec<_> = solution.subsolutions().try_collect().unwrap();
        for (part, points) in &found {
            assert!(part.size() == points.len() && is_homomorphism(part, solution, points));
        }
        itertools::assert_equal(found.iter().map(|(_, points)| points.clone()).sorted(), expected);
        let orbits = solution.orbit_subsolutions().unwrap();
        assert!(orbits.iter().all(|orbit| found.contains(orbit)));
        let group = plain::group(solution.size(), plain::sigma(solution));
        let orbit = |x: usize| group.iter().map(|g| g[x]).sorted().dedup().collect_vec();
        let expected = (0..solution.size()).map(orbit).unique();
        itertools::assert_equal(orbits.into_iter().map(|(_, points)| points), expected);
    }
}

#[test]
fn the_trivial_solution_has_a_quotient_for_each_partition_and_they_stream() {
    let trivial = |size: usize| tabulated(size, |_, y| y);
    assert_eq!(
        (1..=7).map(|n| trivial(n).quotients().count()).collect_vec(),
        [1, 2, 5, 15, 52, 203, 877]
    );
    assert_eq!(trivial(300).quotients().take(1000).flatten().count(), 1000);
    assert_eq!(trivial(300).subsolutions().take(1000).flatten().count(), 1000);
}

#[test]
fn the_structure_group_has_each_relation_of_r_once() {
    for solution in small() {
        let pairs = iproduct!(0..solution.size(), 0..solution.size());
        let expected = pairs.map(|(x, y)| [(x, y), solution.r(x, y)]).filter(|[a, b]| a < b);
        itertools::assert_equal(solution.structure_group().unwrap().relations(), expected);
    }
    let flip = tabulated(2, |_, y| y ^ 1).structure_group().unwrap();
    assert_eq!(flip.to_latex(), r"\langle x_{1}, x_{2} \mid x_{1}x_{1} = x_{2}x_{2} \rangle");
}
