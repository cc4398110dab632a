//! What is found inside a brace, against the definitions.

use crate::plain::{self, assert_is_solution, is_brace_homomorphism, table};
use crate::samples;
use itertools::{Itertools, iproduct};
use p3sols::Brace;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// Pairwise non-isomorphic, as their least uniconnected solutions or their additive groups differ.
static BRACES: LazyLock<Vec<Brace>> = LazyLock::new(|| {
    let braces =
        samples::INDECOMPOSABLE.iter().map(|solution| Brace::of_solution(solution).unwrap());
    let name = |brace: &Brace| brace.uniconnected_solutions().iter().map(|s| s.fingerprint()).min();
    let xor = (0..8).map(|a| (0..8).map(|b| a ^ b).collect_vec()).collect_vec();
    let trivial = Brace::new(&xor, &xor).unwrap();
    braces.filter(|brace| brace.order() <= 27).chain([trivial]).unique_by(name).collect()
});

fn star(brace: &Brace, a: usize, b: usize) -> usize {
    brace.add(brace.multiply(a, b), brace.negative(brace.add(a, b)))
}

fn span(brace: &Brace, generators: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let sums = table(brace, Brace::add);
    let translations = plain::group(brace.order(), generators.into_iter().map(|a| sums[a].clone()));
    translations.iter().map(|translation| translation[0]).collect()
}

#[test]
fn the_series_are_what_their_definitions_say() {
    let mut kinds = BTreeSet::new();
    for brace in &*BRACES {
        let all = Vec::from_iter(0..brace.order());
        let stars = |left: &[usize], right: &[usize]| {
            span(brace, iproduct!(left, right).map(|(&a, &b)| star(brace, a, b)))
        };
        let such_that = |holds: &dyn Fn(usize, usize) -> bool| {
            all.iter().copied().filter(|&a| all.iter().all(|&b| holds(a, b))).collect_vec()
        };
        let series = |first: &[usize], next: &dyn Fn(&[usize]) -> Vec<usize>| {
            let terms = std::iter::successors(Some(first.to_vec()), |term| Some(next(term)));
            terms.take(7).dedup().collect_vec()
        };
        assert_eq!(brace.left_series(), series(&all, &|term| stars(&all, term)));
        assert_eq!(brace.right_series(), series(&all, &|term| stars(term, &all)));
        let next_socle = |term: &[usize]| such_that(&|a, b| term.contains(&star(brace, a, b)));
        assert_eq!(brace.socle_series(), series(&[0], &next_socle));
        assert_eq!(brace.socle(), such_that(&|a, b| brace.lambda(a, b) == b));
        assert_eq!(
            brace.annihilator(),
            such_that(&|a, b| star(brace, a, b) + star(brace, b, a) == 0)
        );
        assert_eq!(brace.right_nilpotency_class(), brace.level());
        let is_two_sided = iproduct!(&all, &all, &all).all(|(&a, &b, &c)| {
            brace.add(brace.multiply(brace.add(a, b), c), c)
                == brace.add(brace.multiply(a, c), brace.multiply(b, c))
        });
        assert_eq!(brace.is_two_sided(), is_two_sided);
        let full = brace.full_solution();
        assert_is_solution(&full);
        assert_eq!(plain::sigma(&full), table(brace, Brace::lambda));
        assert_eq!(full.level(), brace.level());
        kinds.insert((
            is_two_sided,
            brace.left_nilpotency_class().is_some(),
            full.level().is_some(),
        ));
    }
    assert_eq!(kinds.len(), 5);
}

#[test]
fn the_ideals_are_the_normal_subgroups_that_lambda_keeps() {
    let mut simple_orders = BTreeSet::new();
    for brace in &*BRACES {
        let all = || 0..brace.order();
        let (mut subgroups, mut pending) = (BTreeSet::new(), vec![vec![0]]);
        while let Some(subgroup) = pending.pop() {
            if subgroups.insert(subgroup.clone()) {
                pending.extend(all().map(|a| span(brace, subgroup.iter().copied().chain([a]))));
            }
        }
        let mut ideals = Vec::new();
        for subgroup in subgroups {
            let is_ideal = iproduct!(all(), &subgroup).all(|(b, &a)| {
                let conjugate = brace.multiply(brace.multiply(b, a), brace.inverse(b));
                subgroup.contains(&brace.lambda(b, a)) && subgroup.contains(&conjugate)
            });
            assert_eq!(brace.quotient(&subgroup).is_ok(), is_ideal);
            if let Ok((quotient, map)) = brace.quotient(&subgroup) {
                assert!(is_brace_homomorphism(brace, &quotient, &map));
                assert_eq!(map.iter().positions(|&image| image == 0).collect_vec(), subgroup);
                assert_eq!(quotient.order() * subgroup.len(), brace.order());
                ideals.push(subgroup);
            }
        }
        assert_eq!(brace.ideals().sorted().collect_vec(), ideals);
        simple_orders.extend(brace.is_simple().then_some(brace.order()));
    }
    // The brace of order 24 is Bachiller's.
    assert_eq!(simple_orders, [2, 3, 5, 7, 11, 13, 17, 19, 23, 24].into());
}

#[test]
fn a_brace_is_isomorphic_to_its_renumbering_and_to_no_other() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (index, brace) in BRACES.iter().enumerate() {
        let mut old = Vec::from_iter(0..brace.order());
        rng.shuffle(&mut old);
        let new = plain::inverse(&old);
        let [add, multiply] = [Brace::add, Brace::multiply].map(|operation| {
            let row = |&a: &usize| old.iter().map(|&b| new[operation(brace, a, b)]).collect_vec();
            old.iter().map(row).collect_vec()
        });
        let renumbered = Brace::new(&add, &multiply).unwrap();
        for (other_index, other) in BRACES.iter().enumerate() {
            let map = other.isomorphism_to(&renumbered);
            assert_eq!(map.is_some(), index == other_index);
            assert!(map.is_none_or(|map| {
                map.iter().all_unique() && is_brace_homomorphism(other, &renumbered, &map)
            }));
        }
    }
}

#[test]
fn the_pairs_that_are_accepted_give_exactly_the_classes_of_the_listed_ones() {
    let mut refusals = BTreeSet::new();
    for brace in BRACES.iter().filter(|brace| brace.order() <= 8) {
        let of_pair = |(x, k): (usize, Vec<usize>)| brace.solution_of_pair(x, &k);
        let listed = brace.solution_pairs().into_iter().map(|pair| of_pair(pair).unwrap());
        assert_eq!(listed.collect_vec(), brace.solutions());
        let all = iproduct!(0..=brace.order(), (0..brace.order()).powerset());
        let (accepted, refused): (Vec<_>, Vec<_>) = all.map(of_pair).partition_result();
        accepted.iter().for_each(assert_is_solution);
        let classes =
            |all: Vec<p3sols::Solution>| BTreeSet::from_iter(all.iter().map(|s| s.fingerprint()));
        assert_eq!(classes(accepted), classes(brace.solutions()));
        refusals.extend(refused.iter().map(|error| error.to_string()));
    }
    for reason in
        ["no element 8", "the identity", "generates only", "no subgroup", "moves x", "core"]
    {
        assert!(refusals.iter().any(|refusal| refusal.contains(reason)), "{reason}");
    }
}
