use super::*;
use crate::algebra::integers::factorial;
use crate::algebra::stabiliser_chain::group_order;
use crate::solution::naive;
use crate::solution::unions::{self, SmallSolutions, shuffled};
use itertools::Itertools;

#[test]
fn forms_agree_with_a_naive_isomorphism_search() {
    let solutions = naive::all_solutions(4);
    let found: Vec<_> = solutions.iter().map(Canonical::of).collect();
    for [(a, of_a), (b, of_b)] in solutions.iter().zip(&found).array_combinations() {
        let map = of_a.isomorphism_to(of_b);
        assert_eq!(map.is_some(), !naive::isomorphisms(a, b).is_empty());
        assert!(map.is_none_or(|map| a.is_isomorphism(b, &map)));
    }
    assert_eq!(found.iter().map(Canonical::fingerprint).unique().count(), 23);
}

#[test]
fn forms_are_what_the_definition_says() {
    let mut rng = fastrand::Rng::with_seed(9);
    let larger = (0..30).map(|i| naive::random_decomposable(3 + i % 2, 3 - i % 2, &mut rng));
    for solution in naive::all_solutions(4).into_iter().chain(larger) {
        assert_eq!(Canonical::of(&solution).form.sigma_table(), naive::canonical_table(&solution));
    }
}

#[test]
fn automorphism_counts_agree_with_a_naive_search() {
    let mut rng = fastrand::Rng::with_seed(2);
    let larger = (0..40).map(|i| naive::random_decomposable(3 + i % 2, 3 - i % 2, &mut rng));
    for solution in naive::all_solutions(4).into_iter().chain(larger) {
        let expected = naive::isomorphisms(&solution, &solution).len();
        assert_eq!(Canonical::of(&solution).automorphism_count(), expected.into());
    }
}

#[test]
fn relabelling_a_decomposable_solution_keeps_its_form() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..100 {
        let solution = naive::random_decomposable(rng.usize(2..25), rng.usize(1..5), &mut rng);
        let renamed = solution.relabel(&permutation::random(solution.size(), &mut rng));
        assert_eq!(Canonical::of(&solution).form, Canonical::of(&renamed).form);
    }
}

/// Windows, with either round, against the search through whole runs with the plain round.
fn hold_windows_against_whole_runs(cases: u64, most_parts: usize) {
    let pieces = SmallSolutions::new();
    let mut compared = 0;
    for seed in 0..cases {
        let solution = pieces.random_union(most_parts, &mut fastrand::Rng::with_seed(seed));
        let colours = || Colours::for_solution(&solution);
        let meter = &mut Meter::with_budget(1 << 26);
        let Some(plain) = Canonical::by_whole_runs(&solution, colours(), meter) else { continue };
        for round in [None, SparseRound::with_at_most(solution.rows.len(), &solution)] {
            let Some(colours) = colours() else { continue };
            let meter = &mut Meter::bounded();
            let found = decomposable::search(&solution, colours.with_round(round), meter).unwrap();
            assert_eq!(found.form, plain.form, "seed {seed}");
            assert_eq!(found.automorphism_count(), plain.automorphism_count(), "seed {seed}");
        }
        if let Some(colours) = colours().filter(|_| solution.size() <= 30) {
            let found = decomposable::search(&solution, colours, &mut Meter::bounded()).unwrap();
            let generators = found.automorphism_generators();
            assert!(generators.iter().all(|map| solution.is_isomorphism(&solution, map)));
            let generated = group_order(generators.iter().map(Vec::as_slice));
            assert_eq!(generated, plain.automorphism_count(), "seed {seed}");
        }
        compared += 1;
    }
    assert!(10 * compared > 9 * cases, "only {compared} were compared");
}

#[test]
fn windows_find_what_whole_runs_find() {
    hold_windows_against_whole_runs(100, 6);
}

#[test]
#[ignore = "takes half a minute"]
fn windows_find_what_whole_runs_find_on_many_larger_unions() {
    hold_windows_against_whole_runs(400, 6);
    hold_windows_against_whole_runs(3000, 12);
}

/// Colours cannot tell the lengths of the rings apart, so each pick may be beaten by a later one.
#[test]
fn rings_of_several_lengths_get_their_form_and_their_automorphisms() {
    let lengths = [3, 3, 4, 4, 5, 6, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    let solution = unions::union(&lengths.map(unions::ring));
    // Each pair flips, each ring turns, and three times two rings change places.
    let turns: BigUint = lengths.iter().map(|&length| BigUint::from(length)).product();
    let expected = turns << (lengths.iter().sum::<usize>() + 3);
    let [first, second] =
        [&solution, &shuffled(&solution, 11)].map(|each| Canonical::bounded(each).unwrap());
    assert_eq!(first.form, second.form);
    assert_eq!(
        [first.automorphism_count(), second.automorphism_count()],
        [expected.clone(), expected]
    );
}

/// The work allowed is a small multiple of one run, which reads n² entries.
#[test]
fn like_parts_cost_a_few_runs() {
    let alone = |part: &Solution| BigUint::from(naive::isomorphisms(part, part).len());
    let fours = naive::all_solutions(4).into_iter().filter(Solution::is_indecomposable);
    let fours = fours.unique_by(|four| Canonical::of(four).form).collect_vec();
    let mixes = [
        (vec![unions::cycles(&[1])], 600),
        (vec![unions::cycles(&[2])], 300),
        ([1, 2, 3].map(|length| unions::cycles(&[length])).to_vec(), 100),
        (vec![unions::ring(3), unions::ring(4)], 40),
        (fours, 30),
    ];
    for (kinds, copies) in mixes {
        let parts = kinds.iter().flat_map(|kind| vec![kind.clone(); copies]).collect_vec();
        let solution = shuffled(&unions::union(&parts), 1);
        let budget = 500 * solution.size().pow(2) as u64;
        let found = Canonical::within(&solution, &mut Meter::with_budget(budget)).unwrap();
        let of_kind = |kind| alone(kind).pow(copies as u32) * factorial(copies);
        assert_eq!(found.automorphism_count(), kinds.iter().map(of_kind).product());
    }
    let involution = Canonical::bounded(&shuffled(&unions::cycles(&[2; 1000]), 2)).unwrap();
    assert_eq!(involution.automorphism_count(), factorial(1000) << 1000);
}

#[test]
fn a_hard_table_is_given_up_or_cancelled_but_isomorphisms_are_found() {
    struct CancelsAtOnce(std::sync::Arc<std::sync::OnceLock<Watch>>);
    impl crate::Observer for CancelsAtOnce {
        fn begin(&self, stage: &str, _: usize) {
            assert_eq!(stage, "canonical table");
            self.0.get().unwrap().cancel();
        }
    }
    let hard = unions::hard(10);
    assert!(Canonical::within(&hard, &mut Meter::with_budget(1 << 26)).is_none());
    let shared = std::sync::Arc::default();
    let watch = Watch::new(CancelsAtOnce(std::sync::Arc::clone(&shared)));
    shared.get_or_init(|| watch.clone());
    assert!(matches!(Canonical::watched(&hard, &watch), Err(Error::Cancelled)));
    let renamed = shuffled(&hard, 3);
    let map = hard.isomorphism_by_parts(&renamed, &Watch::default()).unwrap().unwrap();
    assert!(hard.is_isomorphism(&renamed, &map));
}

#[test]
fn parts_decide_isomorphism_as_canonical_forms_do() {
    let pieces = SmallSolutions::new();
    let unions = (0..40).map(|seed| pieces.random_union(4, &mut fastrand::Rng::with_seed(seed)));
    let unions = unions.flat_map(|union| [shuffled(&union, 5), union]);
    let all = naive::all_solutions(4).into_iter().chain(unions);
    let all = all.map(|solution| (Canonical::of(&solution).form, solution)).collect_vec();
    for [(a_form, a), (b_form, b)] in all.iter().array_combinations() {
        let map = a.isomorphism_by_parts(b, &Watch::default()).unwrap();
        assert_eq!(map.is_some(), a_form == b_form);
        assert!(map.is_none_or(|map| a.is_isomorphism(b, &map)));
    }
}

/// The fingerprints are those that version 1.0 printed.
#[test]
fn unions_keep_their_fingerprints() {
    let pieces = SmallSolutions::new();
    let printed = [
        (0, "0dafe81b8476fb94455576c0830e3d9c"),
        (2, "e9be77b05362ec00bebbc6598711d13e"),
        (3, "c09523939dffcc736bf3cb4009c182e9"),
        (4, "cebe0af2340ce245f1031c43d83363a8"),
        (6, "cdcab0384dce312a174fa6eed0f093b4"),
        (8, "b8fad2412c9f2f7d9e759c8f6576cc44"),
        (9, "a5eaf67c47087b2dde004f0225125697"),
        (10, "7a46974d938970dcaf822101f6adc778"),
        (12, "7121356e5a97d8e6001fd6c17b9bf82d"),
        (14, "44e398a62ea651bc991db0e50529128c"),
        (16, "760ec947829a63b7624dc09180d08976"),
        (18, "98370e6f0054f5da826eab3d1e2fde4a"),
    ];
    for (seed, fingerprint) in printed {
        let solution = pieces.random_union(20, &mut fastrand::Rng::with_seed(seed));
        assert_eq!(Canonical::of(&solution).fingerprint().to_string(), fingerprint, "seed {seed}");
    }
}
