//! The enumeration held against published counts, and against the way back from each solution.

mod second_method;

use crate::brace::Brace;
use crate::enumerate::by_order::Profile;
use crate::enumerate::by_order::braces::Scope;
use crate::enumerate::by_order::groups::library::Library;
use crate::enumerate::run::unit::Unit;
use crate::enumerate::{Enumeration, Find};
use crate::solution::Solution;
use itertools::Itertools;

/// Counts of all groups (Besche, Eick and O'Brien), less those that are not solvable.
fn check_group_counts(expected: &[(usize, usize)]) {
    let mut library = Library::default();
    for &(order, count) in expected {
        assert_eq!(
            library.solvable_groups(order, &Default::default()).unwrap().len(),
            count,
            "order {order}"
        );
    }
}

#[test]
fn the_numbers_of_groups_are_the_published_ones() {
    let small = [
        1, 1, 1, 2, 1, 2, 1, 5, 2, 2, 1, 5, 1, 2, 1, 14, 1, 5, 1, 5, 2, 2, 1, 15, 2, 2, 5, 4, 1, 4,
        1, 51,
    ];
    check_group_counts(&(1..).zip(small).collect_vec());
    check_group_counts(&[
        (48, 52),
        (56, 13),
        (60, 12),
        (64, 267),
        (72, 50),
        (75, 3),
        (80, 52),
        (81, 15),
        (96, 231),
    ]);
}

#[test]
#[ignore = "long"]
fn the_numbers_of_larger_groups_are_the_published_ones() {
    check_group_counts(&[
        (120, 44),
        (128, 2328),
        (144, 197),
        (160, 238),
        (168, 56),
        (192, 1543),
        (200, 52),
    ]);
    check_group_counts(&[(216, 177), (224, 197), (240, 200), (243, 67), (343, 5), (625, 15)]);
}

#[test]
fn relabelling_leads_to_the_same_groups() {
    let groups = |mut library: Library| library.solvable_groups(48, &Default::default()).unwrap();
    assert_eq!(groups(Library::shuffled(7)), groups(Library::default()));
}

fn check_way_back(orders: impl IntoIterator<Item = usize>) {
    let enumeration = Enumeration::default();
    for order in orders {
        let check = |find| {
            let Find::Brace(found) = find else { panic!("an order is found by its braces") };
            let trace = found.brace.symmetry().trace;
            assert!(!found.pairs.is_empty());
            for (pair, profile) in found.profiles() {
                let solution =
                    Solution::from_sigma_table(&found.brace.solution(pair).sigma_table()).unwrap();
                assert!(solution.is_indecomposable());
                assert_eq!(Brace::of_solution(&solution).unwrap().symmetry().trace, trace);
                let additive = solution.additive_type(&order.into());
                assert_eq!(
                    Profile { size: solution.size(), level: solution.level(), additive },
                    profile
                );
            }
            Ok(())
        };
        enumeration.each(Unit::Order(order), check).unwrap();
    }
}

#[test]
fn each_solution_leads_back_to_its_brace() {
    check_way_back(1..=40);
}

#[test]
#[ignore = "long"]
fn each_solution_of_the_table_leads_back_to_its_brace() {
    check_way_back(41..=107);
}

fn listed(order: usize, scope: Scope) -> Vec<Brace> {
    let mut all = Vec::new();
    let collect = |braces| {
        all.extend(braces);
        Ok(())
    };
    Enumeration::default().braces(order, scope, |brace, _| brace, collect).unwrap();
    all
}

#[test]
fn pruning_to_cyclic_modules_drops_exactly_the_braces_without_a_solution() {
    for order in [8, 12, 16, 18, 24, 27, 36] {
        let traces = |scope| {
            let giving =
                listed(order, scope).into_iter().filter(|brace| !brace.solutions().is_empty());
            giving.map(|brace| brace.symmetry().trace).collect_vec()
        };
        assert_eq!(traces(Scope::Permutation), traces(Scope::All));
    }
}

#[test]
fn automorphism_counts_agree_with_trying_every_permutation() {
    for brace in [4, 6, 8].into_iter().flat_map(|order| listed(order, Scope::All)) {
        let tables =
            brace.tables(&crate::algebra::permutation::inverse(&brace.symmetry().numbering));
        assert!(Brace::from_tables(&tables[0], &tables[1]).is_ok());
        let order = brace.order();
        let maps = crate::algebra::points(order).permutations(order).take_while(|map| map[0] == 0);
        let kept = maps.filter(|map| tables.iter().all(|table| table.relabel(map) == *table));
        assert_eq!(brace.symmetry().automorphism_count(), kept.count().into());
    }
}

#[test]
fn a_relabelled_solution_gets_its_label_back() {
    let mut rng = fastrand::Rng::with_seed(8);
    let engine = crate::Engine::new();
    for one in engine.enumeration.labelled(Unit::Order(32)).unwrap().map(Result::unwrap) {
        let map = crate::algebra::permutation::random(one.form.size(), &mut rng);
        let label = engine.invariant(&one.form.relabel(&map).into(), "label").unwrap();
        assert_eq!(label, one.label.to_string().into());
    }
}

#[test]
fn listed_tables_are_what_the_definition_says_and_ascend() {
    for order in [8, 16, 24, 27] {
        let forms = Enumeration::default()
            .labelled(Unit::Order(order))
            .unwrap()
            .map(|one| one.unwrap().form.sigma_table())
            .collect_vec();
        for form in &forms {
            let solution = Solution::from_sigma_table(form).unwrap();
            assert_eq!(crate::solution::naive::canonical_table(&solution), *form);
        }
        assert!(forms.iter().map(|form| (form.size(), form.rows().collect_vec())).is_sorted());
    }
}
