//! The lifts against brute force, which tries every addition on the cosets of every subgroup.

use super::*;
use crate::Watch;
use crate::algebra::abelian::{Abelian, Span};
use crate::algebra::group::Group;
use crate::algebra::group::subgroup::ListedSubgroup;
use crate::algebra::integers::factorise;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::brace::cocycle::Cocycle;
use crate::enumerate::by_order::groups::library::Library;
use crate::enumerate::by_order::groups::modules::simple_modules;
use itertools::{Itertools, iproduct};
use std::collections::{BTreeMap, BTreeSet};

/// The types of the abelian groups of up to nine elements.
const TYPES: [&[usize]; 13] =
    [&[], &[2], &[3], &[4], &[2, 2], &[5], &[2, 3], &[7], &[8], &[2, 4], &[2, 2, 2], &[9], &[3, 3]];

/// π∘α without the names of the elements of A: for each g and h, the least k with π(k) = π(g) + π(h).
fn shape(cocycle: &Cocycle, alpha: &[Point]) -> Vec<usize> {
    let values = permutation::compose(&cocycle.values, alpha);
    let least = |sum| values.iter().position(|&value| value as usize == sum).unwrap();
    let sum = |(&a, &b): (&Point, &Point)| cocycle.additive.add(a as usize, b as usize);
    iproduct!(&values, &values).map(sum).map(least).collect()
}

/// Every surjective cocycle onto one of the types, once. G must permute the cosets affinely.
fn all_cocycles(group: &Group) -> Vec<Cocycle> {
    let generated =
        |triple| ListedSubgroup::generated(group, triple).elements().iter().copied().sorted();
    let triples = group.elements().combinations_with_replacement(3);
    let subgroups: BTreeSet<Vec<Point>> = triples.map(|t| generated(t).collect()).collect();
    let (identity, mut found) = (points(group.order()).collect_vec(), BTreeMap::new());
    for (subgroup, additive) in iproduct!(&subgroups, TYPES.map(Abelian::of_type)) {
        let (coset_of, least) = group.cosets(subgroup);
        if least.len() != additive.size() {
            continue;
        }
        for names in points(least.len()).skip(1).permutations(least.len() - 1) {
            let values = permutation::compose(&[&[0], &names[..]].concat(), &coset_of);
            let pi = Cocycle { additive: additive.clone(), values };
            let source = pi.preimages();
            let act = |s: usize, a: usize| pi.act(group, s, source[a] as usize);
            let mut triples = iproduct!(group.generators(), additive.basis(), 0..additive.size());
            if triples
                .all(|(&s, &e, a)| act(s, additive.add(e, a)) == additive.add(act(s, e), act(s, a)))
            {
                found.insert(shape(&pi, &identity), pi);
            }
        }
    }
    found.into_values().collect()
}

/// Every automorphism, by trying all images of the generators.
fn all_automorphisms(group: &Group, graph: &CayleyGraph) -> Vec<Vec<Point>> {
    let images = std::iter::repeat_n(group.elements(), group.generators().len());
    let extend = |images: Vec<usize>| {
        let mut map = vec![0; group.order()];
        for (place, edge) in graph.tree.iter().chain(&graph.closing).enumerate() {
            let image =
                group.multiply(images[edge.generator as usize], map[edge.from as usize] as usize);
            if place >= graph.tree.len() && map[edge.to as usize] as usize != image {
                return None;
            }
            map[edge.to as usize] = image as Point;
        }
        permutation::collision(&map).is_none().then_some(map)
    };
    images.multi_cartesian_product().filter_map(extend).collect()
}

/// Whether `lower` is `upper` divided by a submodule other than 0.
fn covers(upper: &Cocycle, lower: &Cocycle) -> bool {
    let source = upper.preimages();
    let down = |a: usize| lower.at(source[a] as usize);
    let is_additive = |(g, h)| {
        down(upper.additive.add(upper.at(g), upper.at(h)))
            == lower.additive.add(lower.at(g), lower.at(h))
    };
    let all = 0..upper.values.len();
    upper.additive.size() > lower.additive.size() && iproduct!(all.clone(), all).all(is_additive)
}

fn is_cyclic(group: &Group, cocycle: &Cocycle) -> bool {
    group.elements().any(|h| {
        let mut span = Span::new(&cocycle.additive);
        group
            .elements()
            .for_each(|g| _ = span.include(&cocycle.additive, cocycle.act(group, g, h)));
        span.size() == cocycle.additive.size()
    })
}

/// The lifts to modules of up to nine elements.
fn lifts(
    problem: (&Group, &CayleyGraph, &Cocycle, bool),
    symmetries: &[Vec<Point>],
) -> Vec<Cocycle> {
    let (group, graph, cocycle, cyclic_only) = problem;
    let modules =
        factorise(group.order()).into_iter().flat_map(|(p, _)| simple_modules(group, p, 3));
    let modules =
        modules.filter(|n| n.ring.vector_count() * cocycle.additive.size() <= 9).collect_vec();
    let solved = modules
        .iter()
        .filter_map(|module| LiftingProblem { group, graph, cocycle, module }.solve(cyclic_only));
    solved.flat_map(|lifts| lifts.representatives(symmetries, &Watch::default()).unwrap()).collect()
}

/// Returns how many lifts there were to find.
fn hold_against_brute_force(group: &Group) -> usize {
    let (graph, all) = (CayleyGraph::of(group), all_cocycles(group));
    let (identity, automorphisms) =
        (points(group.order()).collect_vec(), all_automorphisms(group, &graph));
    let mut total = 0;
    for (pi, cyclic_only) in iproduct!(&all, [false, true]) {
        if pi.additive.size() > 4 || cyclic_only && !is_cyclic(group, pi) {
            continue;
        }
        let above = all.iter().filter(|upper| covers(upper, pi)).collect_vec();
        let by_simple =
            above.iter().filter(|upper| !above.iter().any(|middle| covers(upper, middle)));
        let expected =
            by_simple.filter(|upper| !cyclic_only || is_cyclic(group, upper)).collect_vec();
        let own = shape(pi, &identity);
        let fixing =
            automorphisms.iter().filter(|alpha| shape(pi, alpha) == own).cloned().collect_vec();
        for symmetries in [std::slice::from_ref(&identity), &fixing] {
            let class = |lift: &Cocycle| symmetries.iter().map(|alpha| shape(lift, alpha)).min();
            let found = lifts((group, &graph, pi, cyclic_only), symmetries);
            let classes: BTreeSet<_> = found.iter().map(class).collect();
            assert_eq!(classes, expected.iter().map(|lift| class(lift)).collect());
            // Only automorphisms that change N leave repeats, and a p-group has one N.
            assert!(found.len() == classes.len() || factorise(group.order()).len() > 1);
        }
        total += expected.len();
    }
    total
}

#[test]
fn the_lifts_are_those_that_brute_force_finds() {
    let mut library = Library::default();
    for order in [4, 6, 8, 9, 10, 12, 14, 16, 18, 24] {
        let groups = library.solvable_groups(order, &Watch::default()).unwrap();
        let groups = groups.iter().map(|compact| compact.expand());
        // With more generators, the larger groups have too many automorphisms to try.
        let groups = groups.filter(|group| order <= 8 || group.generators().len() <= 2);
        assert!(groups.map(|group| hold_against_brute_force(&group)).sum::<usize>() > 0);
    }
}

#[test]
fn the_worked_lift_of_the_manual_is_the_one_that_is_found() {
    // The elements 1, a, b and ab are 0, 1, 2 and 3.
    let group = Group::from_trusted_table(Table::from_fn(4, |g, h| g ^ h));
    let (graph, modules) = (CayleyGraph::of(&group), simple_modules(&group, 2, 2));
    let cocycle = Cocycle { additive: Abelian::of_type(&[2]), values: vec![0, 1, 0, 1] };
    let [module] = &modules[..] else { panic!("there is one simple module") };
    let problem = LiftingProblem { group: &group, graph: &graph, cocycle: &cocycle, module };
    let space = layer::LayerSpace::new(&[problem], &[0, 1]).unwrap().unwrap();
    assert_eq!((space.dimension(), &space.kernel[..]), (2, &[0, 2][..]));
    let is_onto = |&lift: &u64| space.lifts.kernel_if_onto(0, lift, &space.kernel).is_some();
    let outcome = |lift| {
        let Cocycle { additive, values } = space.lifts.build(&[(0, lift)]).cocycle;
        let splits = space.lanes.apply(&space.obstruction, lift) == 0;
        (splits, additive.factors().to_vec(), (!splits).then_some(values))
    };
    let states = (1..4).filter(is_onto).map(outcome).sorted().collect_vec();
    assert_eq!(states[1..], [(true, vec![2, 2], None)]);
    // The other choice of ẽ negates the values.
    let is_expected = |values: [Point; 4]| states[0] == (false, vec![4], Some(values.to_vec()));
    assert!(is_expected([0, 1, 2, 3]) || is_expected([0, 3, 2, 1]));
}
