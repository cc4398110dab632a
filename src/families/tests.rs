//! The families against Theorem 2.3, against plain evaluation, and against deliberate damage.

use super::identify::identify;
use super::map::{PolynomialMap, read};
use super::proof::prove;
use super::*;
use crate::algebra::permutation;
use crate::algebra::table::Table;
use crate::formula::{Axiom, Formula};
use crate::solution::canonical::Canonical;
use crate::solution::{Solution, naive};
use itertools::iproduct;
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn prime(p: u32) -> OddPrime {
    OddPrime::new(p).unwrap()
}

fn papers_list(p: u32) -> Selection {
    Selection::all(&prime(p)).with_all_eps()
}

fn points(space: Space, p: u32) -> Vec<Vec<BigUint>> {
    (0..p.pow(space.exponent()) as usize).map(|number| space.point(&p.into(), number)).collect()
}

fn check(solution: &ClosedForm) -> Result<Solution, String> {
    let (sigma, tau) = solution.tables().unwrap();
    solution.check_tables(&sigma, &tau)
}

/// The last solution at p = 5 of a form that `damage` has changed.
fn damaged(name: &str, damage: impl FnOnce(&mut Form)) -> ClosedForm {
    let all = papers_list(5);
    let (form, part) = all.parts().find(|(form, _)| form.name() == name).unwrap();
    let mut form = form.clone();
    damage(&mut form);
    let mut solution = part.solutions().last().unwrap();
    solution.form = Box::leak(Box::new(form));
    solution
}

fn add_to_first(map: &mut PolynomialMap, extra: &str) {
    let mut formulas = map.formulas().to_vec();
    formulas[0] = Formula::Sum([&formulas[..1], &read(extra, map.target.rank())].concat());
    *map = PolynomialMap::new(map.target, map.target, formulas);
}

/// The axioms that are not proved.
fn unproved(sigma: &PolynomialMap, tau: &PolynomialMap) -> Vec<Axiom> {
    prove(sigma, tau).into_iter().filter_map(|(axiom, rest)| rest.and(Some(axiom))).collect()
}

#[test]
fn tables_agree_with_plain_evaluation() {
    for p in [3, 5] {
        for solution in papers_list(p).solutions().step_by(p as usize - 2) {
            let (sigma, tau) = solution.tables().unwrap();
            let (sigma, tau) = (sigma.table(), tau.table());
            let points = points(solution.form.set(), p);
            for ((x, b), (y, c)) in iproduct!(points.iter().enumerate(), points.iter().enumerate())
            {
                let (u, v) = solution.eval(b, c).unwrap();
                assert_eq!(
                    (&u, &v),
                    (&points[sigma.get(x, y)], &points[tau.get(y, x)]),
                    "{solution}"
                );
            }
        }
    }
}

#[test]
fn every_pair_at_p_3_agrees_with_the_theorem() {
    for solution in papers_list(3).solutions() {
        let elements = points(solution.form.brace.group(), 3);
        for (b, c) in iproduct!(&elements, &elements) {
            assert_eq!(solution.compare_with_theorem_at(b, c), Ok(()), "{solution}");
        }
    }
}

#[test]
fn the_papers_list_passes_every_check_and_has_the_corrected_number_of_classes() {
    for (p, listed, classes) in [(3, 27u32, 27u32), (5, 87, 65), (7, 209, 119)] {
        let all = papers_list(p);
        let form = |solution| Canonical::of(&check(&solution).unwrap()).form;
        let forms = all.solutions().map(form).collect_vec();
        assert_eq!(
            (forms.len(), forms.iter().unique().count()),
            (listed as usize, classes as usize)
        );
        assert_eq!((all.length(), all.class_count().unwrap()), (listed.into(), classes.into()));
    }
}

#[test]
fn counts_agree_with_listing_under_every_narrowing() {
    let p = prime(7);
    let values = || [None, Some(0u8), Some(1), Some(3), Some(5)].map(|n| n.map(BigUint::from));
    let subgroups =
        values().map(|i| i.map(Subgroup::Indexed)).into_iter().chain([Some(Subgroup::Trivial)]);
    let class_of: Vec<_> = (papers_list(7).solutions())
        .map(|solution| (Canonical::of(&solution.solution().unwrap()).fingerprint(), solution))
        .collect();
    let mut accepted = 0;
    for (x, a, eps, k) in iproduct!(values(), values(), values(), subgroups) {
        let Ok(selection) = Selection::new(&p, None, Parameters { x, a, eps, k }) else { continue };
        for selection in [selection.clone(), selection.with_all_eps()] {
            let listed = selection.solutions().collect_vec();
            let classes = class_of.iter().filter(|(_, solution)| listed.contains(solution));
            assert_eq!(selection.length(), listed.len().into());
            assert_eq!(selection.class_count().unwrap(), classes.unique_by(|c| c.0).count().into());
            accepted += 1;
        }
    }
    assert!(accepted > 100);
}

#[test]
fn canonical_forms_survive_relabelling_and_agree_with_a_naive_search() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut relabel =
        |solution: &Solution| solution.relabel(&permutation::random(solution.size(), &mut rng));
    let tables = |p| papers_list(p).solutions().map(|solution| solution.solution().unwrap());
    for solution in tables(3).chain(tables(5)) {
        assert_eq!(Canonical::of(&solution).form, Canonical::of(&relabel(&solution)).form);
    }
    let small = tables(3).filter(|solution| solution.size() == 9).collect_vec();
    for (a, b) in iproduct!(&small, &small) {
        let b = relabel(b);
        assert_eq!(
            Canonical::of(a).form == Canonical::of(&b).form,
            !naive::isomorphisms(a, &b).is_empty()
        );
    }
}

#[test]
fn a_relabelled_table_is_identified_with_its_representative() {
    let mut rng = fastrand::Rng::with_seed(5);
    for solution in papers_list(5).solutions() {
        let table = solution.solution().unwrap();
        let form = Canonical::of(&table.relabel(&permutation::random(table.size(), &mut rng))).form;
        let found = identify(&prime(5), &form).unwrap().unwrap();
        assert_eq!(found.closed_form, solution.representative());
        assert!(form.is_isomorphism(&found.closed_form.solution().unwrap(), &found.map));
        assert!(identify(&prime(3), &form).unwrap().is_none());
    }
}

fn large_primes() -> Vec<OddPrime> {
    let below = |bits: u32, gap: u32| (BigUint::from(1u8) << bits) - gap;
    let around_word_limits =
        [below(21, 9), below(32, 5), below(43, 57), below(64, 59), below(64, 0) + 13u8];
    let beyond = [below(89, 1), below(127, 1), below(255, 19), below(521, 1)];
    around_word_limits.into_iter().chain(beyond).map(|p| OddPrime::new(p).unwrap()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn formulas_agree_with_the_theorem_below_200_and_beyond_a_word(seed: u64) {
        for p in (3..200u32).filter_map(|n| OddPrime::new(n).ok()).chain(large_primes()) {
            let all = Selection::all(&p).with_all_eps();
            for form in forms() {
                prop_assert_eq!(all.check_sample(form, seed), Ok(()), "p = {}", p);
            }
        }
    }
}

#[test]
fn every_form_is_proved_and_the_two_misprints_are_refuted() {
    assert!(forms().all(|form| unproved(&form.sigma, &form.tau).is_empty()));
    let misprinted = forms().filter(|form| form.printed.tau.is_some()).map(|form| {
        let printed = form.printed.tau.as_ref().unwrap();
        assert!(unproved(&form.sigma, printed)[0] == Axiom::Involutive);
        let on_tables = check(&damaged(&form.name(), |form| form.tau = printed.clone()));
        assert!(on_tables.unwrap_err().contains("not involutive"));
        form.family
    });
    assert_eq!(misprinted.collect_vec(), [Family::C1, Family::C2]);
}

#[test]
fn a_formula_that_depends_on_representatives_is_not_proved() {
    let map = Space(&[1, 2]).map("(c₁, c₂ + b₁)");
    let reason = "the change in σ at the next representative of b₁ has p in coordinate 2";
    assert_eq!(prove(&map, &map)[0], (Axiom::WellDefined, Some(reason.into())));
}

#[test]
fn an_involutive_map_that_breaks_the_braid_relation_fails_all_three_ways() {
    let solution = damaged("C2, K_i", |form| {
        form.sigma = form.set().map("(c₁ + c₂b₂², c₂ + 1)");
        form.tau = form.set().map("(b₁ − (b₂ − 1)(c₂ + 1)², b₂ − 1)");
    });
    assert_eq!(unproved(&solution.form.sigma, &solution.form.tau), [Axiom::Braid]);
    assert!(check(&solution).unwrap_err().contains("braid relation fails on (("));
    assert!(sampled_faults(&solution).contains("braid relation fails on (("));
}

fn sampled_faults(solution: &ClosedForm) -> String {
    let mut rng = fastrand::Rng::with_seed(6);
    (0..20).filter_map(|_| solution.check_at_random(&mut rng).err()).join("\n")
}

#[test]
fn each_damaged_statement_is_noticed() {
    type Damage = fn(&mut Form);
    let cases: [(&str, Damage, &str, Option<&str>); 8] = [
        ("B2", |form| add_to_first(&mut form.tau, "x"), "not involutive", Some("not involutive")),
        ("B2", |form| form.level = 2, "the level is 3, not 2", None),
        (
            "B2",
            |form| add_to_first(&mut form.brace.generator, "x"),
            "Theorem 2.3",
            Some("Theorem 2.3"),
        ),
        (
            "B2",
            |form| add_to_first(form.rescaling.as_mut().unwrap(), "b₂"),
            "no isomorphism",
            Some("does not respect"),
        ),
        (
            "B3, K_i",
            |form| add_to_first(&mut form.cosets.as_mut().unwrap().generator, "2"),
            "cosets of K",
            None,
        ),
        ("B1", |form| form.brace = a1::form().brace, "additive type is (5, 25), not 125", None),
        (
            "C2, K_i",
            |form| (form.sigma, form.tau) = shift(Space(&[2]), "1"),
            "group is 25, not 125",
            None,
        ),
        (
            "A1",
            |form| (form.sigma, form.tau) = shift(form.set(), "p"),
            "orbits is 5, not 1",
            Some("Theorem 2.3"),
        ),
    ];
    fn shift(set: Space, step: &str) -> (PolynomialMap, PolynomialMap) {
        (set.map(&format!("c + {step}")), set.map(&format!("b − {step}")))
    }
    for (name, damage, on_tables, sampled) in cases {
        let solution = damaged(name, damage);
        let fault = check(&solution).unwrap_err();
        assert!(fault.contains(on_tables), "{fault}");
        assert!(
            sampled.is_none_or(|expected| sampled_faults(&solution).contains(expected)),
            "{fault}"
        );
    }
}

#[test]
fn one_wrong_entry_in_a_table_is_noticed() {
    for solution in papers_list(3).solutions() {
        let (sigma, tau) = solution.tables().unwrap();
        let sigma = sigma.table();
        let edited =
            Table::from_fn(sigma.size(), |x, y| sigma.get(x, if (x, y) == (2, 1) { 0 } else { y }));
        assert!(solution.check_tables(&(&edited).into(), &tau).unwrap_err().contains("degenerate"));
    }
}
