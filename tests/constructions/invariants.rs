//! The invariants of solutions, against the definitions.

use crate::plain::{self, Map, compose, inverse};
use crate::samples::{self, tabulated};
use itertools::{Itertools, iproduct};
use p3sols::{BigUint, Brace, Engine, Solution, Value};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

fn invariant(solution: &Solution, key: &str) -> Value {
    Engine::new().invariant(&solution.clone().into(), key).unwrap()
}

/// Holds the samples of these sizes against their congruences, and returns the levels that occur.
fn checked_primitive_levels(sizes: RangeInclusive<usize>) -> BTreeSet<Option<usize>> {
    let mut seen = BTreeSet::new();
    for solution in samples::all().filter(|solution| sizes.contains(&solution.size())) {
        let size = |congruence: &Map| congruence.iter().unique().count();
        let coarse_first = plain::congruences(solution).into_iter().sorted_by_key(size);
        let mut levels: Vec<(Map, Option<usize>)> = Vec::new();
        for fine in coarse_first {
            let is_prime = (1..size(&fine)).filter(|d| size(&fine) % d == 0).count() == 1;
            let coarser = levels.iter().filter(|(coarse, _)| compose(coarse, &fine) == *coarse);
            let longest = coarser.filter_map(|(_, level)| Some((*level)? + 1)).max();
            levels.push((fine, longest.or(is_prime.then_some(1))));
        }
        assert_eq!(solution.primitive_level(), levels.last().unwrap().1, "{solution:?}");
        assert_eq!(solution.is_simple(), levels.len() == 2, "{solution:?}");
        seen.insert(solution.primitive_level());
    }
    seen
}

#[test]
fn the_primitive_level_and_simplicity_are_read_off_the_list_of_all_congruences() {
    let seen = checked_primitive_levels(1..=18);
    assert!(seen.contains(&None) && seen.len() > 4);
}

#[test]
#[ignore = "takes a few seconds"]
fn the_primitive_level_of_larger_solutions_is_read_off_their_congruences_too() {
    assert!(checked_primitive_levels(1..=72).len() > 6);
}

#[test]
fn the_properties_of_the_group_are_those_of_its_list_of_elements() {
    let mut seen = BTreeSet::new();
    for solution in samples::all().filter(|solution| solution.size() <= 24).step_by(2) {
        let size = solution.size();
        let generators = BTreeSet::from_iter(plain::sigma(solution));
        let group = plain::group(size, generators.clone());
        let commutators = |a: &BTreeSet<Map>, b: &BTreeSet<Map>| {
            let commutator = |(g, h)| compose(&compose(g, h), &inverse(&compose(h, g)));
            plain::group(size, iproduct!(a, b).map(commutator))
        };
        let (mut derived, mut length) = (group.clone(), 0);
        while derived.len() > 1 {
            (derived, length) = (commutators(&derived, &derived), length + 1);
        }
        let lower_central = (0..6).fold(group.clone(), |term, _| commutators(&term, &generators));
        let is_cyclic = group.iter().any(|g| plain::group(size, [g.clone()]) == group);
        let expected = (length, length <= 1, is_cyclic, lower_central.len() == 1);
        let found = (
            solution.group_derived_length(),
            solution.group_is_abelian(),
            solution.group_is_cyclic(),
            solution.group_is_nilpotent(),
        );
        assert_eq!((found, solution.order()), (expected, group.len().into()), "{solution:?}");
        seen.insert(found);
    }
    assert_eq!(seen.len(), 7, "{seen:?}");
}

#[test]
fn a_dihedral_group_has_a_cyclic_half_and_only_involutions_outside_it() {
    let mut seen = BTreeSet::new();
    for solution in samples::all().filter(|solution| solution.size() <= 24) {
        let size = solution.size();
        let group = plain::group(size, plain::sigma(solution));
        let is_dihedral = group.iter().any(|rotation| {
            let half = plain::group(size, [rotation.clone()]);
            half.len() * 2 == group.len() && group.difference(&half).all(|g| *g == inverse(g))
        });
        assert_eq!(invariant(solution, "group_dihedral"), is_dihedral.into(), "{solution:?}");
        seen.extend(is_dihedral.then_some(group.len()));
    }
    assert!(seen.is_superset(&[2, 4, 6, 8, 12, 16, 24].into()), "{seen:?}");
}

#[test]
fn a_self_dual_solution_has_a_bijection_that_carries_sigma_to_tau() {
    let mut seen = BTreeSet::new();
    let point = tabulated(1, |_, y| y);
    let with_point = samples::of_orders([16]).into_iter().map(|one| one.union(&point).unwrap());
    for solution in &samples::all().cloned().chain(with_point).collect_vec() {
        let all = || 0..solution.size();
        let tau = all().map(|y| all().map(|x| solution.r(x, y).1).collect()).collect_vec();
        let is_self_dual = plain::are_isomorphic(&plain::sigma(solution), &tau, &[]);
        assert_eq!(invariant(solution, "self_dual"), is_self_dual.into(), "{solution:?}");
        seen.insert((solution.is_indecomposable(), is_self_dual));
    }
    assert_eq!(seen.len(), 4);
}

#[test]
fn retractability_and_the_cycle_types_are_read_off_the_rows() {
    for solution in samples::all() {
        let sigma = plain::sigma(solution);
        assert_eq!(invariant(solution, "retractable"), (!sigma.iter().all_unique()).into());
        let types = sigma.iter().map(plain::cycle_type).unique().sorted().rev();
        assert_eq!(invariant(solution, "sigma_cycle_types"), types.collect());
    }
}

#[test]
fn latin_means_that_each_column_of_the_inverses_is_a_permutation() {
    let mut latin_sizes = BTreeSet::new();
    for solution in samples::all() {
        let inverses = plain::sigma(solution).iter().map(inverse).collect_vec();
        let is_latin = (0..solution.size()).all(|y| inverses.iter().map(|row| row[y]).all_unique());
        assert_eq!(solution.is_latin(), is_latin);
        latin_sizes.extend(is_latin.then_some(solution.size()));
    }
    assert_eq!(latin_sizes, [1, 4].into());
}

#[test]
fn large_solutions_of_like_parts_have_their_invariants() {
    let trivial = tabulated(1000, |_, y| y);
    let involution = tabulated(1000, |_, y| y ^ 1);
    let flips = tabulated(400, |x, y| y ^ usize::from(x / 2 == y / 2));
    for (solution, rank) in [(trivial, 0usize), (involution, 1), (flips, 200)] {
        assert_eq!(solution.order(), BigUint::from(1u8) << rank);
        assert_eq!(solution.primitive_level(), Some(solution.size() - 1));
        assert_eq!(solution.group_derived_length(), rank.min(1));
        assert_eq!(solution.group_is_cyclic(), rank <= 1);
        assert!(solution.group_is_nilpotent() && !solution.is_simple());
    }
}

#[test]
fn the_uniconnected_solutions_of_a_brace_are_those_as_large_as_it() {
    for solution in samples::INDECOMPOSABLE.iter() {
        let brace = Brace::of_solution(solution).unwrap();
        let mut expected = brace.solutions();
        expected.retain(|solution| solution.size() == brace.order());
        assert!(!expected.is_empty());
        assert_eq!(brace.uniconnected_solutions(), expected);
    }
}

#[test]
fn the_automorphism_generators_give_every_permutation_that_keeps_r() {
    for solution in samples::all().filter(|solution| solution.size() <= 6) {
        let size = solution.size();
        let keeps_r = |map: &Map| plain::is_homomorphism(solution, solution, map);
        let expected = BTreeSet::from_iter((0..size).permutations(size).filter(keeps_r));
        assert_eq!(plain::group(size, solution.automorphism_generators()), expected);
    }
}
