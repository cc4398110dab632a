//! The counterexamples of docs/conjectures.md, checked on their tables by the definitions alone.

use crate::plain::{self, Map, compose, inverse};
use itertools::{Itertools, iproduct};
use p3sols::{Engine, Source};
use std::collections::BTreeSet;

/// The tables of σ with these labels, once each is seen to be an indecomposable solution of this
/// size, and no two are seen to be isomorphic.
fn counterexamples(size: usize, labels: &[&str]) -> Vec<Vec<Map>> {
    let source = Source::labels(labels.iter().map(|label| label.parse().unwrap()));
    let items = Engine::new().items(&source).unwrap();
    let tables = items.map(|item| plain::sigma(item.unwrap().solution().unwrap())).collect_vec();
    assert_eq!(tables.iter().map(Vec::len).collect_vec(), vec![size; labels.len()]);
    for sigma in &tables {
        assert_satisfies_axioms(sigma);
        assert!(has_one_orbit(sigma));
    }
    for [one, other] in tables.iter().array_combinations() {
        assert!(!plain::are_isomorphic(one, other, &[]));
    }
    tables
}

fn has_one_orbit(sigma: &[Map]) -> bool {
    let mut orbit = BTreeSet::from([0usize]);
    for _ in sigma {
        let images = iproduct!(sigma, &orbit).map(|(row, &y)| row[y]).collect_vec();
        orbit.extend(images);
    }
    orbit.len() == sigma.len()
}

fn assert_satisfies_axioms(sigma: &[Map]) {
    let (points, inverses) = (|| 0..sigma.len(), sigma.iter().map(inverse).collect_vec());
    let r = |x: usize, y: usize| (sigma[x][y], inverses[sigma[x][y]][x]);
    for z in points() {
        assert!(
            points().map(|y| r(z, y).0).all_unique() && points().map(|x| r(x, z).1).all_unique()
        );
    }
    let left = |(x, y, z)| (r(x, y).0, r(x, y).1, z);
    let right = |(x, y, z)| (x, r(y, z).0, r(y, z).1);
    for triple in iproduct!(points(), points(), points()) {
        assert_eq!(left(left(triple)), triple);
        assert_eq!(left(right(left(triple))), right(left(right(triple))));
    }
}

/// The number of points x with σ_x⁻¹(x) = x.
fn fixed_points_of_diagonal(sigma: &[Map]) -> usize {
    (0..sigma.len()).filter(|&x| sigma[x][x] == x).count()
}

#[test]
fn indecomposable_solutions_of_sizes_16_and_27_have_a_diagonal_with_one_fixed_point() {
    let of_size_16 = counterexamples(16, &["96.16.1", "96.16.2", "96.16.3"]);
    for sigma in [of_size_16, counterexamples(27, &["162.27.1", "162.27.2"])].concat() {
        assert_eq!(fixed_points_of_diagonal(&sigma), 1);
    }
}

#[test]
fn six_indecomposable_solutions_of_size_25_have_a_diagonal_with_fixed_points() {
    let labels =
        ["625.25.128", "15625.25.2", "15625.25.3", "15625.25.4", "15625.25.11", "15625.25.14"];
    for sigma in counterexamples(25, &labels) {
        assert_eq!(fixed_points_of_diagonal(&sigma), 5);
    }
}

fn assert_cabling_by_2_is_indecomposable(sigma: &[Map]) {
    let twice = |(x, row)| compose(row, &sigma[inverse(row)[x]]);
    let cabled: Vec<Map> = sigma.iter().enumerate().map(twice).collect();
    assert_satisfies_axioms(&cabled);
    assert!(has_one_orbit(&cabled));
}

#[test]
#[ignore = "long"]
fn four_solutions_of_size_32_have_an_indecomposable_cabling_by_2() {
    let labels =
        ["8388608.32.164060", "8388608.32.165735", "8388608.32.165736", "8388608.32.234084"];
    for sigma in counterexamples(32, &labels) {
        assert_cabling_by_2_is_indecomposable(&sigma);
    }
}

#[test]
fn two_solutions_of_size_36_have_an_indecomposable_cabling_by_2() {
    for sigma in counterexamples(36, &["69984.36.1018", "69984.36.1083"]) {
        assert_cabling_by_2_is_indecomposable(&sigma);
    }
}
