use super::descent::Descent;
use super::*;
use crate::algebra::linear::residues::unit;
use crate::algebra::permutation::Perm;
use crate::algebra::stabiliser_chain::{StabiliserChain, group_order};
use crate::algebra::{permutation, points};
use crate::enumerate::Enumeration;
use crate::enumerate::run::unit::Unit;
use crate::solution::naive;
use itertools::Itertools;
use std::collections::BTreeSet;

type GeneratingSet = Vec<Vec<Point>>;

fn permutation_of(degree: usize, image: impl Fn(usize) -> usize) -> Vec<Point> {
    (0..degree).map(|x| (image(x) % degree) as Point).collect()
}

/// C_p ≀ C_q, whose blocks are the residues modulo q.
fn wreath(p: usize, q: usize) -> GeneratingSet {
    let turn_a_block = permutation_of(p * q, |x| if x % q == 0 { x + q } else { x });
    vec![permutation_of(p * q, |x| x + 1), turn_a_block]
}

fn on(generators: &[Vec<Point>]) -> TablesOnGroup {
    solutions_on(generators[0].len(), generators, &Watch::default()).unwrap()
}

fn rows(solution: &Solution) -> GeneratingSet {
    solution.distinct_rows().map(<[_]>::to_vec).collect()
}

fn groups(degree: usize) -> impl Iterator<Item = GeneratingSet> {
    let groups = groups::solvable_groups(degree, None, None, None, &Watch::default()).unwrap();
    groups.into_iter().map(|group| group.generators)
}

#[test]
fn labelled_solutions_on_four_points_are_those_that_trying_every_table_finds() {
    let all = naive::all_solutions(4);
    let mut classes = 0;
    for generators in groups(4) {
        let found = on(&generators);
        let mut group = StabiliserChain::default();
        generators.iter().for_each(|generator| _ = group.include(generator));
        let has_this_group =
            |x: &&Solution| x.order() == found.order && x.distinct_rows().all(|row| group.has(row));
        let expected = all.iter().filter(has_this_group).collect_vec();
        assert_eq!(found.labelled, expected.len().into());
        let forms = expected.iter().map(|solution| Canonical::of(solution).form);
        assert_eq!(found.solutions, forms.sorted().dedup().collect_vec());
        classes += found.solutions.len();
    }
    assert_eq!(classes, 5);
}

/// Asks for the group of each solution of the order that has not been found yet.
fn agree_with_the_enumeration_by_order(orders: impl IntoIterator<Item = usize>) {
    let enumeration = Enumeration::default();
    for order in orders {
        let all =
            enumeration.labelled(Unit::Order(order)).unwrap().map(|found| found.unwrap().form);
        let mut missing: BTreeSet<_> = all.filter(|x| x.size() <= MAX_DEGREE).collect();
        while let Some(first) = missing.first().cloned() {
            let found = on(&rows(&first));
            assert_eq!(found.order, order.into());
            assert!(found.solutions.contains(&first), "order {order}");
            assert!(
                found.solutions.iter().all(|solution| missing.remove(solution)),
                "order {order}"
            );
        }
    }
}

#[test]
fn small_orders_agree_with_the_enumeration_by_order() {
    agree_with_the_enumeration_by_order((1..=30).chain([36, 42, 48, 50, 54, 56, 60, 75, 80]));
}

#[test]
fn every_table_of_size_12_is_a_solution_with_the_given_group() {
    let mut count = 0;
    for generators in groups(12) {
        let found = on(&generators);
        assert_eq!(found.order, group_order(generators.iter().map(Vec::as_slice)));
        for solution in &found.solutions {
            assert!(Solution::from_sigma_table(&solution.sigma_table()).is_ok());
            assert!(solution.is_indecomposable());
            assert_eq!(solution.order(), found.order);
        }
        count += found.solutions.len();
    }
    assert_eq!(count, 464);
}

fn agree_with_the_formula_for_size_pq(pairs: &[(usize, usize)]) {
    for &(p, q) in pairs {
        let count: usize = groups(p * q).map(|generators| on(&generators).solutions.len()).sum();
        let on_blocks = |p: usize, q: usize| (p.pow(q as u32) - p) / (p - 1);
        assert_eq!(count, 1 + on_blocks(p, q) + on_blocks(q, p));
    }
}

#[test]
fn size_pq_has_the_known_number_of_solutions() {
    agree_with_the_formula_for_size_pq(&[(2, 3), (2, 5), (2, 7), (3, 5), (3, 7), (2, 11)]);
}

#[test]
#[ignore = "long"]
fn size_pq_has_the_known_number_where_tasks_share_the_classes() {
    agree_with_the_formula_for_size_pq(&[(2, 13), (3, 11), (5, 7)]);
}

#[test]
fn other_generators_and_other_names_of_the_points_give_the_same_tables() {
    let mut rng = fastrand::Rng::with_seed(1);
    for generators in groups(8).chain(groups(9)).chain([wreath(2, 9), wreath(3, 4)]) {
        let degree = generators[0].len();
        let names = permutation::random(degree, &mut rng);
        let back = permutation::inverse(&names);
        let rename = |g: &Vec<Point>| permutation::compose(&names, &permutation::compose(g, &back));
        let square = permutation::compose(&generators[0], &generators[0]);
        let longer = [vec![points(degree).collect(), square], generators.clone()].concat();
        let (plain, renamed) = (on(&generators), on(&longer.iter().map(rename).collect_vec()));
        assert_eq!((plain.solutions, plain.labelled), (renamed.solutions, renamed.labelled));
    }
}

#[test]
fn without_the_normaliser_the_same_tables_come_more_often() {
    let mut repeats = 0;
    for generators in groups(8).chain(groups(12)) {
        let forms = Mutex::new(Vec::new());
        let visit = |solution, _: &_| {
            forms.lock().unwrap().push(Canonical::of(&solution).form);
            Ok(())
        };
        let degree = generators[0].len();
        let itself = || Ok(groups::Normaliser { generators: vec![], order: 1u8.into() });
        let totals = list::<16>(degree, &generators, &itself, None, &visit, &Watch::default());
        let totals = totals.unwrap().unwrap();
        let (forms, expected) = (forms.into_inner().unwrap(), on(&generators));
        repeats += forms.len() - expected.solutions.len();
        assert_eq!(forms.into_iter().sorted().dedup().collect_vec(), expected.solutions);
        assert_eq!(totals.labelled, expected.labelled);
    }
    assert!(repeats > 0);
}

#[test]
fn the_mass_formula_notices_a_class_that_comes_twice_or_too_seldom() {
    let generators = wreath(3, 5);
    let full = groups::normaliser(&generators).unwrap();
    let too_few = groups::Normaliser { generators: generators.clone(), order: full.order.clone() };
    let too_small = groups::Normaliser { order: full.order / 2u8, ..full };
    for wrong in [too_few, too_small] {
        let outcome = visit_with_mass_formula(
            15,
            &generators,
            &|| Ok(wrong.clone()),
            None,
            &Watch::default(),
            &|_| Ok(()),
        );
        assert!(matches!(outcome, Err(Error::Contradiction(why)) if why.contains("mass formula")));
    }
}

fn subgroups(degree: usize) -> impl Iterator<Item = GeneratingSet> {
    let groups = groups::solvable_subgroups(degree, None, None, &Watch::default()).unwrap();
    groups.into_iter().map(|group| group.generators)
}

fn count_as_the_listing_does(groups: impl Iterator<Item = GeneratingSet>) {
    for generators in groups {
        let (degree, watch) = (generators[0].len(), &Watch::default());
        let counted = count_solutions_on(degree, &generators, None, watch).unwrap();
        assert_eq!(
            counted,
            count_by_listing(degree, &generators, watch).unwrap(),
            "{generators:?}"
        );
    }
}

#[test]
fn burnside_counts_what_the_listing_finds_on_each_small_group() {
    count_as_the_listing_does((1..=7).flat_map(subgroups).chain([wreath(2, 7), wreath(3, 5)]));
}

#[test]
#[ignore = "long"]
fn burnside_counts_what_the_listing_finds_on_each_subgroup_of_degree_8_and_9() {
    count_as_the_listing_does((8..=9).flat_map(subgroups));
}

/// Holds the starts and the sieve against the descent from Z^X, on each `step`-th 2-group. Returns the
/// numbers of those that have no start, and of those that have solutions.
fn start_as_the_whole_descent_does(degree: usize, order: Option<u128>, step: usize) -> [usize; 2] {
    let (watch, actions) = (&Watch::default(), &BlockActions::default());
    let built = |sieve| groups::solvable_groups(degree, order, None, sieve, watch).unwrap();
    let sieved: BTreeSet<_> = built(Some(sieve_over)).into_iter().map(|g| g.generators).collect();
    let two_groups = built(None).into_iter().filter(|group| group.order.is_power_of_two());
    let (mut without_start, mut live) = (0, 0);
    for groups::SolvableGroup { generators, .. } in two_groups.step_by(step) {
        let count = |actions| count_solutions_on(degree, &generators, actions, watch).unwrap();
        let expected = count(None);
        assert_eq!(count(Some(actions)), expected, "{generators:?}");
        let normaliser = &|| groups::normaliser(&generators);
        let given = GivenGroup::<32>::new(degree, &generators, normaliser, Some(actions)).unwrap();
        let has_start = given.starts(watch).unwrap().is_none_or(|starts| !starts.is_empty());
        assert_eq!(sieved.contains(&generators), has_start, "{generators:?}");
        without_start += usize::from(!has_start);
        live += usize::from(!expected.counts.is_empty());
    }
    [without_start, live]
}

#[test]
fn the_action_on_blocks_loses_no_solution() {
    for (degree, order) in [(8, None), (16, Some(1 << 11))] {
        let [without_start, live] = start_as_the_whole_descent_does(degree, order, 1);
        assert!(without_start > 0 && live > 0);
    }
}

#[test]
#[ignore = "long"]
fn the_action_on_blocks_loses_no_solution_of_size_16_or_in_a_sample_of_size_32() {
    for (degree, order, step) in [(16, None, 1), (32, Some(1 << 9), 150)] {
        let [without_start, live] = start_as_the_whole_descent_does(degree, order, step);
        assert!(without_start > 0 && live > 0);
    }
}

#[test]
fn a_transposition_has_a_solution_for_each_number_of_fixed_points_that_act_by_it() {
    for degree in [3, 12, 20] {
        let swap = permutation_of(degree, |x| if x < 2 { 1 - x } else { x });
        let found = count_solutions_on(degree, &[swap], None, &Watch::default()).unwrap();
        // The moved points act by it or not, and not all σ_x are the identity.
        assert_eq!(
            found.counts.iter().map(|(_, count)| count).sum::<u128>(),
            2 * degree as u128 - 3
        );
    }
}

#[test]
fn a_count_notices_a_wrong_normaliser() {
    let generators = wreath(3, 5);
    let full = groups::normaliser(&generators).unwrap();
    let wrong =
        || Ok(groups::Normaliser { generators: generators.clone(), order: full.order.clone() });
    let outcome = count_by_burnside::<16>(15, &generators, &wrong, None, &Watch::default());
    assert!(matches!(outcome, Err(Error::Contradiction(why)) if why.contains("do not fill")));
}

#[test]
fn the_classes_that_are_onto_are_as_many_as_are_listed() {
    let (watch, through_all_characters) = (&Watch::default(), Mutex::new(0));
    for generators in groups(8).chain(groups(12)).chain([wreath(2, 7), wreath(4, 3)]) {
        let normaliser = &|| groups::normaliser(&generators);
        let given =
            GivenGroup::<16>::new(generators[0].len(), &generators, normaliser, None).unwrap();
        for local in given.at_live_primes(watch).unwrap().iter().flatten() {
            let descent = Descent {
                local,
                symmetries: &|| given.symmetries(),
                orbits: None,
                starts: None,
                watch,
            };
            let compare = descent.for_each_orbit(&|orbit, buffers| {
                let mut cohomology = orbit.cohomology;
                let listed = onto::classes_onto(local, &cohomology, watch)?.len() as u128;
                assert_eq!(buffers.count_onto(local, &cohomology, watch)?, listed);
                // Without the theorem on simple modules the walk looks at every character.
                cohomology.steps.iter_mut().for_each(|step| step.is_simple_for_hall = false);
                assert_eq!(buffers.count_onto(local, &cohomology, watch)?, listed);
                let is_large = cohomology.steps.iter().any(|step| step.dimension > 1);
                *through_all_characters.lock().unwrap() += usize::from(is_large);
                Ok(())
            });
            compare.unwrap();
        }
    }
    assert!(through_all_characters.into_inner().unwrap() > 0);
}

#[test]
fn blocks_of_two_points_give_the_factors_of_the_whole_permutation_module() {
    for generators in [8, 12, 14].into_iter().flat_map(groups).chain(subgroups(8).skip(1)) {
        let (degree, given) = (generators[0].len(), generators.iter().map(|g| Perm::new(g)));
        let given: Vec<Perm<16>> = given.collect();
        let group = sylow::SolvableGroup::new(degree, &given).unwrap();
        if !group.pcgs.relative_orders.contains(&2) {
            continue;
        }
        // This form takes all points, and not the orbits of a normal subgroup.
        let local = local::GroupAtPrime::new(&group, &given, 2).also_kept_by(Perm::IDENTITY);
        let matrix = |g: &Perm<16>| (0..degree).map(|x| unit::<16>(g.preimage(x))).collect();
        let matrices = local.generators.iter().map(matrix).collect();
        let whole =
            module::Representation { field: local.padic.field, dimension: degree, matrices };
        let in_sylow = local.relations.sylow_generators.len();
        let expected = meataxe::distinct_factors(whole, in_sylow, local.slots());
        assert_eq!(
            local.factors.iter().map(|(simple, _)| simple.dimension()).sorted().collect_vec(),
            expected.iter().map(|simple| simple.dimension()).sorted().collect_vec(),
            "{generators:?}"
        );
    }
}

#[test]
fn a_single_point_and_a_cycle_of_prime_length_have_one_solution() {
    for prime in [1, 2, 61] {
        assert_eq!(on(&[permutation_of(prime, |x| x + 1)]).solutions.len(), 1);
    }
}

#[test]
fn a_group_that_is_not_solvable_says_so() {
    for degree in [4, 5, 9, 64] {
        let swap = permutation_of(degree, |x| if x < 2 { 1 - x } else { x });
        let found = on(&[permutation_of(degree, |x| x + 1), swap]);
        assert_eq!(found.order, (1..=degree).map(BigUint::from).product());
        assert_eq!((found.is_solvable, found.solutions.len()), (degree == 4, 0));
    }
}

#[test]
fn each_refusal_names_its_cause() {
    let refusal =
        |degree, generators: &[Vec<Point>]| match groups::check_permutations(degree, generators) {
            Err(Error::Input(message)) => message,
            other => panic!("{other:?}"),
        };
    assert_eq!(refusal(0, &[]), "a group must have 1 to 64 points, not 0");
    assert_eq!(refusal(65, &wreath(5, 13)), "a group must have 1 to 64 points, not 65");
    for wrong in [vec![1, 1, 0], vec![1, 0], vec![1, 2, 3]] {
        assert_eq!(
            refusal(3, &[vec![1, 2, 0], wrong]),
            "generator 2 is not a permutation of 3 points"
        );
    }
}

#[test]
fn a_cancelled_search_stops() {
    let watch = Watch::default();
    let outcome = visit_solutions_on(22, &wreath(2, 11), None, &watch, |_| {
        watch.cancel();
        Ok(())
    });
    assert!(matches!(outcome, Err(Error::Cancelled)));
}

/// Like [`OnGroup`], with the canonical tables in ascending order.
#[derive(Debug)]
struct TablesOnGroup {
    order: BigUint,
    is_solvable: bool,
    labelled: BigUint,
    solutions: Vec<Solution>,
}

fn solutions_on(degree: usize, generators: &[Vec<Point>], watch: &Watch) -> Result<TablesOnGroup> {
    let forms = Mutex::new(Vec::new());
    let OnGroup { order, is_solvable, labelled } =
        visit_solutions_on(degree, generators, None, watch, |canonical| {
            lock(&forms).push(canonical.form);
            Ok(())
        })?;
    let mut solutions = into_inner(forms);
    solutions.sort_unstable();
    assert_eq!(solutions.iter().dedup().count(), solutions.len());
    Ok(TablesOnGroup { order, is_solvable, labelled, solutions })
}

/// Follows every maximal sublattice for three steps, and returns how many had an obstruction.
fn compare_both_ways_to_lift(
    local: &local::GroupAtPrime<16>,
    parent: &lifter::FirstCohomology<16>,
) -> usize {
    let lifter = lifter::Lifter::new(local, parent).unwrap();
    let mut obstructed = 0;
    let mut compare = |sublattice: &lifter::Sublattice<16>| {
        let (alone, among_many) = (lifter.lifts(sublattice), lifter.lifts_among_many(sublattice));
        assert_eq!(alone.is_some(), among_many.is_some());
        let Some((alone, among_many)) = alone.zip(among_many) else {
            obstructed += 1;
            return Ok(());
        };
        assert_eq!(alone.partial.steps, among_many.partial.steps);
        assert_eq!(alone.partial.cocycles, among_many.partial.cocycles);
        obstructed += usize::from(alone.partial.cocycles.len() < parent.cocycles.len());
        let span = parent.span.extended(local.padic, sublattice.characters.iter().copied());
        let child = lifter.complete(sublattice, alone, span);
        if child.steps.len() < 3 && child.flag.len() < local.slots() {
            obstructed += compare_both_ways_to_lift(local, &child);
        }
        Ok(())
    };
    let everywhere = lifter.layer.whole();
    lifter.for_each_batch(everywhere, &mut |all| all.iter().try_for_each(&mut compare)).unwrap();
    obstructed
}

#[test]
fn shared_obstructions_lift_the_cocycles_that_each_sublattice_lifts_alone() {
    for (p, q) in [(2, 4), (4, 3), (2, 7), (3, 3), (3, 4)] {
        let generators = wreath(p, q);
        let generators =
            generators.iter().map(|g| crate::algebra::permutation::Perm::new(g)).collect_vec();
        let group = sylow::SolvableGroup::new(p * q, &generators).unwrap();
        let local = local::GroupAtPrime::new(&group, &generators, if p == 3 { 3 } else { 2 });
        assert!(compare_both_ways_to_lift(&local, &Default::default()) > 0, "{p} and {q}");
    }
}
