//! For the tests: a whole order by lattices and cocycles, as a second method for the enumeration.
//!
//! A solution of order n is a solution on some faithful transitive action of a group of order n. So
//! every such action of every group is searched, also of the groups on which the enumeration by
//! order found nothing. Above 64 points no normaliser is known, so automorphisms of the group stand
//! in for it, and repeats are dropped by their fingerprints.

#[path = "../../../../tests/common/results.rs"]
mod results;

use super::groups::Normaliser;
use super::{MAX_DEGREE, list, visit_solutions_on};
use crate::Watch;
use crate::algebra::group::{Group, canonical};
use crate::algebra::schreier::SchreierGraph;
use crate::algebra::{Point, permutation, points};
use crate::enumerate::Enumeration;
use crate::enumerate::by_order::groups::library::Library;
use crate::enumerate::run::unit::Unit;
use crate::solution::canonical::{Canonical, Fingerprint};
use itertools::Itertools;
use rayon::prelude::*;
use results::{Axis, Found};
use rustc_hash::FxHashSet;
use std::sync::Mutex;

/// Fewer symmetries only give more repeats.
const MOST_SYMMETRIES: usize = 12;

type Maps = Vec<Vec<Point>>;

/// A transitive group, and some permutations that normalise it.
struct CosetAction {
    degree: usize,
    generators: Maps,
    symmetries: Maps,
}

impl CosetAction {
    /// The action on the left cosets of a subgroup, which these automorphisms fix.
    fn new(group: &Group, subgroup: &[Point], automorphisms: &[Vec<Point>]) -> Self {
        let (coset_of, leaders) = group.cosets(subgroup);
        let induced =
            |map: &dyn Fn(usize) -> usize| leaders.iter().map(|&g| coset_of[map(g)]).collect();
        Self {
            degree: leaders.len(),
            generators: group
                .generators()
                .iter()
                .map(|&s| induced(&|g| group.multiply(s, g)))
                .collect(),
            symmetries: automorphisms.iter().map(|map| induced(&|g| map[g].into())).collect(),
        }
    }

    fn visit_solutions(&self, visit: impl Fn(Fingerprint) + Sync) {
        let (Self { degree, generators, .. }, watch) = (self, &Watch::default());
        let of_form = |canonical: Canonical| {
            visit(canonical.fingerprint());
            Ok(())
        };
        // Only the mass formula needs the order.
        let symmetries =
            &|| Ok(Normaliser { generators: self.symmetries.clone(), order: 1u8.into() });
        let visit = &|table, _: &_| of_form(Canonical::of(&table));
        match *degree {
            ..=MAX_DEGREE => {
                visit_solutions_on(*degree, generators, None, watch, of_form).map(drop)
            }
            65..=255 => list::<256>(*degree, generators, symmetries, None, visit, watch).map(drop),
            _ => panic!("{degree} points do not fit in bytes"),
        }
        .unwrap()
    }
}

/// One action for each orbit of Aut(G) on the core-free subgroups.
fn faithful_actions(group: &Group) -> Vec<CosetAction> {
    let watch = Watch::default();
    let automorphisms = canonical::search(group, &watch).unwrap().automorphisms;
    let identity = points(group.order()).collect_vec();
    let (mut seen, mut actions) = (FxHashSet::default(), Vec::new());
    for subgroup in group.core_free_subgroups(&identity) {
        if seen.contains(&subgroup) {
            continue;
        }
        let act = |_: &_, _, map: &Vec<_>| {
            permutation::compose(map, &subgroup).into_iter().sorted_unstable().collect()
        };
        let orbit =
            SchreierGraph::new(subgroup.clone(), identity.clone(), &automorphisms, act, &watch)
                .unwrap();
        seen.extend(orbit.numbers.keys().cloned());
        let mut stabiliser =
            orbit.stabiliser().filter(|map| *map != identity).unique().collect_vec();
        fastrand::Rng::with_seed(1).shuffle(&mut stabiliser);
        stabiliser.truncate(MOST_SYMMETRIES);
        actions.push(CosetAction::new(group, &subgroup, &stabiliser));
    }
    actions
}

/// The fingerprints of all solutions of an order.
fn fingerprints_of_order(library: &mut Library, order: usize) -> FxHashSet<Fingerprint> {
    let found = Mutex::new(FxHashSet::default());
    let groups = library.solvable_groups(order, &Watch::default()).unwrap();
    groups.par_iter().with_max_len(1).for_each(|compact| {
        for action in faithful_actions(&compact.expand()) {
            action.visit_solutions(|fingerprint| _ = found.lock().unwrap().insert(fingerprint));
        }
    });
    found.into_inner().unwrap()
}

#[test]
fn both_methods_find_the_same_solutions_of_small_orders() {
    let (mut library, enumeration) = (Library::default(), Enumeration::default());
    for order in [8, 12, 18, 24, 66] {
        let by_order = enumeration
            .labelled(Unit::Order(order))
            .unwrap()
            .map(|one| one.unwrap().form.fingerprint());
        assert_eq!(fingerprints_of_order(&mut library, order), by_order.collect(), "order {order}");
    }
}

/// `P3SOLS_ORDERS` names other orders than those with the mark, such as `128,144..147`.
#[test]
#[ignore = "long"]
fn the_second_method_has_the_digests_of_the_results_page() {
    let (stated, mut library) = (Axis::Order.rows(), Library::default());
    let marked = |_| Axis::Order.marked("S").into_keys().collect();
    let orders =
        std::env::var("P3SOLS_ORDERS").map_or_else(marked, |orders| results::numbers_in(&orders));
    for order in orders {
        let fingerprints = fingerprints_of_order(&mut library, order as usize);
        let alone = |fingerprint: Fingerprint| Found {
            count: 1,
            digest: u128::from_be_bytes(fingerprint.0),
        };
        let found: Found = fingerprints.into_iter().map(alone).sum();
        println!("{order},{},{:032x}", found.count, found.digest);
        assert_eq!(found, stated[&order].found("solutions"), "order {order}");
    }
}
