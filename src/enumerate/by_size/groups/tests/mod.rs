//! The groups and normalisers against brute force, known counts, and one another.

mod gap;

use super::affine::{ListedGroup, maximal_primitive};
use super::canonical::ConjugacyKey;
use super::*;
use crate::algebra::stabiliser_chain::group_order;
use std::collections::BTreeSet;

fn groups(degree: usize) -> Vec<SolvableGroup> {
    solvable_groups(degree, None, None, &Watch::default()).unwrap()
}

fn key(generators: &[Vec<Point>]) -> ConjugacyKey {
    examine(generators).unwrap().0.key
}

fn sorted_keys(groups: &[SolvableGroup]) -> Vec<ConjugacyKey> {
    groups.iter().map(|group| key(&group.generators)).sorted().collect()
}

fn plain_order(generators: &[Vec<Point>]) -> u128 {
    group_order(generators.iter().map(Vec::as_slice)).try_into().unwrap()
}

fn symmetric_group(degree: usize) -> Vec<Perm> {
    (0..degree as Point).permutations(degree).map(|images| Perm::new(&images)).collect()
}

fn listed(generators: &[Vec<Point>]) -> ListedGroup {
    ListedGroup::generated_by(generators.iter().map(|g| Perm::new(g)))
}

fn conjugates_into(group: &ListedGroup, by: &Perm, target: &ListedGroup) -> bool {
    group.generators.iter().all(|g| target.elements.binary_search(&g.conjugate(by)).is_ok())
}

fn are_conjugate(a: &ListedGroup, b: &ListedGroup, symmetric: &[Perm]) -> bool {
    a.elements.len() == b.elements.len() && symmetric.iter().any(|by| conjugates_into(a, by, b))
}

/// The order of the normaliser, after a check that its generators normalise and reach that order.
fn checked_normaliser_order(generators: &[Vec<Point>]) -> u128 {
    let found = normaliser(generators).unwrap();
    assert_eq!(found.generators[..generators.len()], *generators);
    assert_eq!(plain_order(&found.generators), found.order, "{generators:?}");
    let mut with_conjugates = generators.to_vec();
    for (by, g) in found.generators[generators.len()..].iter().cartesian_product(generators) {
        assert_eq!(by[0], 0);
        with_conjugates.push(permutation::conjugate(g, by));
    }
    assert_eq!(plain_order(&with_conjugates), plain_order(generators), "{generators:?}");
    found.order
}

#[test]
fn the_groups_are_those_that_cyclic_extension_finds() {
    for degree in 1..=6 {
        // Every solvable group is a smaller one with an element that normalises it.
        let symmetric = symmetric_group(degree);
        let mut classes = vec![ListedGroup::generated_by([])];
        let mut done = 0;
        while let Some(group) = classes.get(done) {
            let normalising = symmetric.iter().filter(|by| conjugates_into(group, by, group));
            let extend = |&by| ListedGroup::generated_by([&group.generators[..], &[by]].concat());
            for larger in normalising.map(extend).unique_by(|g| g.elements.clone()).collect_vec() {
                if !classes.iter().any(|known| are_conjugate(known, &larger, &symmetric)) {
                    classes.push(larger);
                }
            }
            done += 1;
        }
        classes
            .retain(|group| group.elements.iter().map(|g| g.image(0)).unique().count() == degree);

        let built = groups(degree).iter().map(|group| listed(&group.generators)).collect_vec();
        assert_eq!(built.len(), classes.len());
        for class in &classes {
            assert!(built.iter().any(|group| are_conjugate(group, class, &symmetric)));
        }
    }
}

/// The numbers of solvable groups in GAP's TransGrp library.
#[test]
fn the_classes_are_as_many_as_the_library_has() {
    let counts =
        [1, 1, 2, 5, 3, 12, 4, 45, 30, 24, 4, 265, 6, 36, 64, 1905, 5, 892, 6, 759, 108, 32, 4];
    let larger = [(25, 132), (26, 70), (33, 98), (34, 77), (35, 178), (38, 60), (46, 36), (47, 4)];
    for (degree, count) in (1..).zip(counts).chain(larger) {
        assert_eq!(groups(degree).len(), count, "degree {degree}");
    }
}

#[test]
fn the_generators_reach_the_stated_order() {
    for group in [1, 8, 9, 12, 15, 25].into_iter().flat_map(groups) {
        assert_eq!(plain_order(&group.generators), group.order);
    }
}

#[test]
fn the_written_primitive_groups_have_the_orders_of_their_names() {
    let orders = |size| {
        let order = |series: &Vec<_>| {
            series.iter().map(|f: &affine::AffineFactor| f.elements.len()).product()
        };
        maximal_primitive(size).iter().map(order).collect::<Vec<usize>>()
    };
    let expected: [&[usize]; 9] =
        [&[24], &[], &[42], &[168], &[432], &[960, 1152], &[1200, 2400], &[2106, 1296], &[4960]];
    assert_eq!([4, 6, 7, 8, 9, 16, 25, 27, 32].map(orders), expected);
}

#[test]
fn a_seed_gives_the_same_classes_on_other_generators() {
    for (degree, seed) in [4, 8, 9, 12, 14, 15].into_iter().zip(0..) {
        let usual = groups(degree);
        let other = solvable_groups(degree, None, Some(seed), &Watch::default()).unwrap();
        assert_ne!(usual, other);
        let keys = sorted_keys(&usual);
        assert!(keys.iter().all_unique());
        assert_eq!(keys, sorted_keys(&other));
    }
}

#[test]
fn an_order_selects_from_the_whole_sequence() {
    for degree in [1, 6, 8, 9, 12] {
        let all = groups(degree);
        let orders: BTreeSet<_> =
            all.iter().map(|group| group.order).chain([0, 7, 360, 1 << 100]).collect();
        for order in orders {
            let selected = solvable_groups(degree, Some(order), None, &Watch::default()).unwrap();
            let expected = all.iter().filter(|group| group.order == order).cloned().collect_vec();
            assert_eq!(selected, expected, "degree {degree}, order {order}");
        }
    }
}

#[test]
fn the_sequence_does_not_depend_on_the_threads() {
    let with = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| groups(12))
    };
    assert_eq!(with(1), with(5));
}

#[test]
fn normalisers_are_those_that_trying_every_permutation_finds() {
    for degree in 1..=8 {
        let symmetric = symmetric_group(degree);
        for SolvableGroup { generators, .. } in groups(degree) {
            let group = listed(&generators);
            let count = symmetric.iter().filter(|by| conjugates_into(&group, by, &group)).count();
            assert_eq!(checked_normaliser_order(&generators), count as u128);
        }
    }
}

#[test]
fn the_normaliser_of_a_regular_group_is_its_holomorph() {
    let elementary = (0..6).map(|bit| (0..64).map(|x| x ^ 1 << bit).collect()).collect_vec();
    let general_linear: u128 = (0..6).map(|i| 64 - (1 << i)).product();
    assert_eq!(checked_normaliser_order(&elementary), 64 * general_linear);
    for (degree, units) in [(61, 60), (63, 36), (64, 32)] {
        let cycle = (1..degree).chain([0]).collect();
        assert_eq!(checked_normaliser_order(&[cycle]), u128::from(degree) * units);
    }
}

#[test]
fn what_is_out_of_scope_is_refused_with_the_reason() {
    let refusal = |generators: &[Vec<Point>]| normaliser(generators).unwrap_err().to_string();
    assert!(
        check_transitive(3, &[vec![1, 0, 2]]).unwrap_err().to_string().contains("not transitive")
    );
    assert!(refusal(&[vec![1, 1, 2]]).contains("not a permutation"));
    assert!(refusal(&[vec![1, 0], vec![0]]).contains("not a permutation"));
    assert!(refusal(&[(1..65).chain([0]).collect()]).contains("not 65"));
    for degree in [5, 64] {
        let (cycle, swap) = ((1..degree).chain([0]), [1, 0].into_iter().chain(2..degree));
        assert!(refusal(&[cycle.collect(), swap.collect()]).contains("not solvable"));
    }
    let watch = Watch::default();
    for degree in [0, 48] {
        assert!(matches!(solvable_groups(degree, None, None, &watch), Err(Error::Input(_))));
    }
    watch.cancel();
    assert!(matches!(solvable_groups(32, None, None, &watch), Err(Error::Cancelled)));
}
