use crate::Watch;
use crate::algebra::stabiliser_chain::group_order;
use crate::brace::Brace;
use crate::enumerate::by_order::braces::{Scope, braces_on_group};
use crate::enumerate::by_order::groups::library::Library;
use crate::families::{OddPrime, Selection};
use crate::solution::canonical::Canonical;
use crate::solution::canonical::indecomposable::*;
use crate::solution::unions::shuffled;
use crate::solution::{naive, unions};
use std::sync::Arc;

fn solutions_of_order(order: usize) -> Vec<Solution> {
    let watch = Watch::default();
    let groups = Library::default().solvable_groups(order, &watch).unwrap();
    let on_group = |group: &crate::enumerate::by_order::groups::compact::CompactGroup| {
        let group = Arc::new(group.expand());
        let solutions = |brace: Brace, _: &_| brace.solutions();
        braces_on_group(&group, Scope::Permutation, &watch, solutions).unwrap().concat()
    };
    groups.iter().flat_map(on_group).collect()
}

/// Holds the fast search against the general search, and returns how often its best run picks.
fn picks_of_checked_search(solution: &Solution, seed: u64) -> usize {
    let (renamed, mut search) = (shuffled(solution, seed), Search::default());
    let Ok(found) = search.search(&renamed, &mut Meter::unlimited()) else {
        panic!("no canonical table of {} points", solution.size());
    };
    let plain = Canonical::by_general_search(solution, &mut Meter::unlimited()).unwrap();
    assert_eq!(found.form, plain.form);
    assert!(renamed.is_isomorphism(&found.form, &found.map));
    assert_eq!(plain.automorphism_count(), found.automorphism_count());
    let generators = found.automorphism_generators();
    assert!(generators.iter().all(|map| renamed.is_isomorphism(&renamed, map)));
    assert_eq!(group_order(generators.iter().map(Vec::as_slice)), plain.automorphism_count());
    // The buffers are now used, and those of the thread are so by other solutions.
    assert_eq!(Canonical::of(solution).form, plain.form);
    search.best.picks.len()
}

fn hold_orders_against_the_general_search(orders: &[usize]) {
    let solutions = orders.iter().flat_map(|&order| solutions_of_order(order));
    let picks: Vec<_> = solutions
        .zip(0..)
        .map(|(solution, seed)| picks_of_checked_search(&solution, seed))
        .collect();
    assert!(picks.contains(&1) && picks.contains(&2));
}

#[test]
fn the_fast_search_finds_what_the_general_search_finds() {
    hold_orders_against_the_general_search(&[1, 2, 8, 16, 18, 24, 27, 32]);
}

#[test]
#[ignore = "takes some seconds"]
fn the_fast_search_finds_what_the_general_search_finds_at_larger_orders() {
    hold_orders_against_the_general_search(&[48, 64, 72, 81, 96]);
}

#[test]
fn closed_forms_and_products_get_the_form_of_the_general_search() {
    let closed_forms = Selection::all(&OddPrime::new(5u8).unwrap()).solutions().step_by(5);
    for (form, seed) in closed_forms.zip(0..) {
        picks_of_checked_search(&form.solution().unwrap(), seed);
    }
    // Powers of an irretractable solution need more picks, and the last passes 256 points.
    let four = solutions_of_order(8).into_iter().find(|solution| solution.size() == 4).unwrap();
    let square = four.product(&four).unwrap();
    let odd = square.product(&unions::cycles(&[17])).unwrap();
    for solution in [square.product(&four).unwrap(), square, odd] {
        picks_of_checked_search(&solution, 1);
    }
}

#[test]
fn canonical_tables_are_what_the_definition_says() {
    let solutions = [8, 12, 16].into_iter().flat_map(solutions_of_order);
    for (solution, seed) in solutions.zip(0..) {
        let form = Canonical::of(&shuffled(&solution, seed)).form;
        assert_eq!(form.sigma_table(), naive::canonical_table(&solution));
    }
}

#[test]
fn the_search_heeds_its_meter_and_refuses_a_decomposable_solution() {
    let stopped = search(&unions::cycles(&[40]), &mut Meter::with_budget(50));
    assert!(matches!(stopped, Err(Halt::Stopped)));
    assert!(search(&unions::cycles(&[40]), &mut Meter::with_budget(1000)).is_ok());
    for lengths in [&[3, 3][..], &[1; 20]] {
        let refused = search(&unions::cycles(lengths), &mut Meter::unlimited());
        assert!(matches!(refused, Err(Halt::Unsuited)));
    }
}
