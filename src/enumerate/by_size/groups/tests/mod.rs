//! The groups and normalisers against brute force, known counts, and one another.

mod gap;

use super::affine::{ListedGroup, maximal_primitive};
use super::canonical::ConjugacyKey;
use super::*;
use crate::algebra::stabiliser_chain::group_order;
use std::collections::BTreeSet;

fn groups(degree: usize) -> Vec<SolvableGroup> {
    solvable_groups(degree, None, None, None, &Watch::default()).unwrap()
}

fn subgroups(degree: usize) -> Vec<SolvableGroup> {
    solvable_subgroups(degree, None, None, &Watch::default()).unwrap()
}

fn transitive(
    degree: usize,
    order: Option<u128>,
    seed: Option<u64>,
    watch: &Watch,
) -> Result<Vec<SolvableGroup>> {
    solvable_groups(degree, order, seed, None, watch)
}

/// `transitive` or `solvable_subgroups`.
type Search = fn(usize, Option<u128>, Option<u64>, &Watch) -> Result<Vec<SolvableGroup>>;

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
    let order = u128::try_from(&found.order).unwrap();
    assert_eq!(plain_order(&found.generators), order, "{generators:?}");
    let is_transitive =
        permutation::orbits(generators[0].len(), generators.iter().map(Vec::as_slice)).len() == 1;
    let mut with_conjugates = generators.to_vec();
    for (by, g) in found.generators[generators.len()..].iter().cartesian_product(generators) {
        assert!(by[0] == 0 || !is_transitive);
        with_conjugates.push(permutation::conjugate(g, by));
    }
    assert_eq!(plain_order(&with_conjugates), plain_order(generators), "{generators:?}");
    order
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
        let check = |built: Vec<SolvableGroup>, classes: &[ListedGroup]| {
            let built = built.iter().map(|group| listed(&group.generators)).collect_vec();
            assert_eq!(built.len(), classes.len());
            for class in classes {
                assert!(built.iter().any(|group| are_conjugate(group, class, &symmetric)));
            }
        };
        check(subgroups(degree), &classes);
        classes
            .retain(|group| group.elements.iter().map(|g| g.image(0)).unique().count() == degree);
        check(groups(degree), &classes);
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

/// The numbers of solvable classes in GAP's tables of marks.
#[test]
fn the_subgroups_are_as_many_as_the_tables_of_marks_have() {
    for (degree, count) in (1..).zip([1, 2, 4, 11, 17, 50, 84, 268, 485, 1418]) {
        let all = subgroups(degree);
        assert_eq!((all.len(), all[0].order), (count, 1), "degree {degree}");
    }
}

#[test]
#[ignore = "long"]
fn the_subgroups_of_larger_degrees_are_as_many_too() {
    assert_eq!([11, 12].map(|degree| subgroups(degree).len()), [2691, 9725]);
}

#[test]
fn the_generators_reach_the_stated_order() {
    for group in [1, 8, 9, 12, 15, 25].into_iter().flat_map(groups).chain(subgroups(9)) {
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

fn check_seed(search: Search, degree: usize, seed: u64) {
    let [usual, other] =
        [None, Some(seed)].map(|seed| search(degree, None, seed, &Watch::default()).unwrap());
    assert_ne!(usual, other);
    let keys = sorted_keys(&usual);
    assert!(keys.iter().all_unique());
    assert!(keys == sorted_keys(&other), "degree {degree}");
}

#[test]
fn a_seed_gives_the_same_classes_on_other_generators() {
    for (degree, seed) in [4, 8, 9, 12, 14, 15].into_iter().zip(0..) {
        check_seed(transitive, degree, seed);
    }
    check_seed(solvable_subgroups, 9, 1);
}

#[test]
#[ignore = "long"]
fn a_seed_gives_the_same_subgroups_of_degree_13() {
    check_seed(solvable_subgroups, 13, 2);
}

#[test]
fn an_order_selects_from_the_whole_sequence() {
    let transitive = [1, 6, 8, 9, 12].map(|degree| (transitive as Search, degree));
    let any = [1, 5, 8].map(|degree| (solvable_subgroups as Search, degree));
    for (search, degree) in transitive.into_iter().chain(any) {
        let of_order = |order| search(degree, order, None, &Watch::default()).unwrap();
        let all = of_order(None);
        let orders: BTreeSet<_> =
            all.iter().map(|group| group.order).chain([0, 7, 360, 1 << 100]).collect();
        for order in orders {
            let expected = all.iter().filter(|group| group.order == order).cloned().collect_vec();
            assert_eq!(of_order(Some(order)), expected, "degree {degree}, order {order}");
        }
    }
}

#[test]
fn the_sequence_does_not_depend_on_the_threads() {
    let with = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| (groups(12), subgroups(8)))
    };
    assert_eq!(with(1), with(5));
}

#[test]
fn normalisers_are_those_that_trying_every_permutation_finds() {
    for degree in 1..=8 {
        let symmetric = symmetric_group(degree);
        let built = if degree < 8 { subgroups(degree) } else { groups(degree) };
        for SolvableGroup { generators, .. } in built {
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
fn the_normaliser_of_the_trivial_group_is_the_symmetric_group() {
    let found = normaliser(&[points(64).collect()]).unwrap();
    assert_eq!((found.order, found.generators.len()), ((1..=64u8).product(), 3));
}

/// The group that turns the i-th orbit of `prime` points by the i-th letter of each word of a code.
fn group_of_code(prime: Point, words: &[Vec<Point>]) -> Vec<Vec<Point>> {
    let turn = |(i, &by): (Point, &Point)| (0..prime).map(move |x| prime * i + (x + by) % prime);
    words.iter().map(|word| (0..).zip(word).flat_map(turn).collect()).collect()
}

#[test]
fn the_normaliser_of_a_code_has_its_monomial_automorphisms() {
    let factorial = |n: u128| (1..=n).product::<u128>();
    let order = |prime, words: &[_]| checked_normaliser_order(&group_of_code(prime, words));
    // The affine functions on F₂³ and the tetracode have the groups AGL(3, 2) and GL(2, 3).
    let affine = (0..4).map(|bit| (8..16).map(|x| x >> bit & 1).collect()).collect_vec();
    assert_eq!(order(2, &affine), 256 * 1344);
    assert_eq!(order(3, &[vec![1, 0, 1, 1], vec![0, 1, 1, 2]]), 81 * 48);
    assert_eq!(order(3, &[vec![1; 21]]), 3u128.pow(21) * 2 * factorial(21));
    assert_eq!(order(2, &[[[1; 5], [0; 5]].concat()]), 32 * factorial(5) * factorial(10));
}

#[test]
#[ignore = "long"]
fn a_long_code_without_symmetry_is_refused() {
    let mut rng = fastrand::Rng::with_seed(1);
    let words = (0..16).map(|_| (0..32).map(|_| rng.u16(0..2)).collect()).collect_vec();
    let refusal = normaliser(&group_of_code(2, &words)).unwrap_err();
    assert!(matches!(refusal, Error::Input(reason) if reason.contains("too many ways")));
}

#[test]
fn what_is_out_of_scope_is_refused_with_the_reason() {
    let refusal = |generators: &[Vec<Point>]| normaliser(generators).unwrap_err().to_string();
    assert!(refusal(&[vec![1, 1, 2]]).contains("not a permutation"));
    assert!(refusal(&[vec![1, 0], vec![0]]).contains("not a permutation"));
    assert!(refusal(&[(1..65).chain([0]).collect()]).contains("not 65"));
    for degree in [5, 64] {
        let (cycle, swap) = ((1..degree).chain([0]), [1, 0].into_iter().chain(2..degree));
        assert!(refusal(&[cycle.collect(), swap.collect()]).contains("not solvable"));
    }
    let watch = Watch::default();
    for degree in [0, 48] {
        assert!(matches!(solvable_groups(degree, None, None, None, &watch), Err(Error::Input(_))));
    }
    for degree in [0, 15] {
        assert!(matches!(solvable_subgroups(degree, None, None, &watch), Err(Error::Input(_))));
    }
    watch.cancel();
    assert!(matches!(solvable_subgroups(14, None, None, &watch), Err(Error::Cancelled)));
    assert!(matches!(solvable_groups(32, None, None, None, &watch), Err(Error::Cancelled)));
}
