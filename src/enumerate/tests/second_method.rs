//! All solutions of a size, counted a second time from their permutation braces. This shares nothing
//! with the search by lattices.
//!
//! By Bachiller, Cedó and Jespers, an orbit of a solution with the brace B is given by a pair (x, K),
//! up to conjugacy, where K is a subgroup whose λ fixes x. It has [B : K] points. The solutions are the
//! orbits of Aut(B) on the multisets of such pairs in which the λ-orbits of the x generate (B, +) and
//! the cores of the K meet trivially.
//!
//! Burnside's lemma counts those orbits. A multiset that α fixes is a multiset of cycles of α. The two
//! conditions are met by Möbius inversion, over the α-invariant left ideals that hold every x and the
//! α-invariant normal subgroups that lie in every K.

use crate::Watch;
use crate::algebra::Point;
use crate::brace::Brace;
use crate::enumerate::by_order::braces::{BraceSearch, Scope, visit_braces_on_group};
use crate::enumerate::by_order::groups::library::Library;
use crate::enumerate::run::unit::Unit;
use crate::enumerate::{Enumeration, Find};
use itertools::{Itertools, iproduct};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

const MAX_SIZE: usize = 13;

/// A number for each size.
type Series = [i128; MAX_SIZE + 1];

/// A set of elements of a brace, which has at most 64.
type Set = u64;

fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let least = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(least)
    })
}

fn image(set: Set, map: impl Fn(usize) -> usize) -> Set {
    members(set).fold(0, |image, a| image | 1 << map(a))
}

fn is_within(small: Set, large: Set) -> bool {
    small & !large == 0
}

/// All that the steps lead to from the start, which comes first.
fn reached<T: Clone + Eq + std::hash::Hash>(start: T, steps: impl Fn(&T) -> Vec<T>) -> Vec<T> {
    let (mut seen, mut found) = (FxHashSet::from_iter([start.clone()]), vec![start]);
    let mut done = 0;
    while let Some(next) = found.get(done).map(&steps) {
        found.extend(next.into_iter().filter(|item| seen.insert(item.clone())));
        done += 1;
    }
    found
}

/// The subgroups that some of these sets generate, the smaller first.
fn subgroups(sets: &[Set], product: impl Fn(usize, usize) -> usize) -> Vec<Set> {
    let generated = |generators: Set| {
        let (mut group, mut done) = (1, 0);
        while let Some(a) = members(group & !done).next() {
            group |= image(generators, |b| product(a, b));
            done |= 1 << a;
        }
        group
    };
    let larger = |&group: &Set| {
        let outside = sets.iter().filter(|&&set| !is_within(set, group));
        outside.map(|set| generated(group | set)).collect()
    };
    reached(1, larger).into_iter().sorted_by_key(|group| group.count_ones()).collect()
}

/// One element and the size of each conjugacy class of the group that the maps generate.
fn conjugacy_classes(order: usize, generators: &[Vec<Point>]) -> Vec<(Vec<Point>, usize)> {
    let after = |g: &[Point], h: &[Point]| h.iter().map(|&a| g[usize::from(a)]).collect_vec();
    let inverse =
        |g: &Vec<Point>| (0..order as Point).sorted_by_key(|&a| g[usize::from(a)]).collect_vec();
    let inverses = generators.iter().map(inverse).collect_vec();
    let identity = (0..order as Point).collect_vec();
    let (mut classes, mut seen) = (Vec::new(), FxHashSet::default());
    for element in reached(identity, |h| generators.iter().map(|g| after(g, h)).collect()) {
        if !seen.contains(&element) {
            let class = reached(element.clone(), |h| {
                generators
                    .iter()
                    .zip(&inverses)
                    .map(|(g, back)| after(&after(g, h), back))
                    .collect()
            });
            classes.push((element, class.len()));
            seen.extend(class);
        }
    }
    classes
}

/// The nonzero values of the Möbius function from the first of these sets, which are listed along
/// their order.
fn moebius(sets: impl Iterator<Item = Set>, precedes: fn(Set, Set) -> bool) -> Vec<(Set, i128)> {
    let mut values: Vec<(Set, i128)> = Vec::new();
    for set in sets {
        let below = values.iter().filter(|&&(earlier, _)| precedes(earlier, set));
        let value = i128::from(values.is_empty()) - below.map(|(_, value)| value).sum::<i128>();
        values.extend((value != 0).then_some((set, value)));
    }
    values
}

/// The numbers of multisets by weight, where `kinds[w]` things have the weight w. They are the
/// coefficients of ∏ (1 − t^w)^(−kinds[w]), which follow from its logarithmic derivative.
fn multisets(kinds: &[i64; MAX_SIZE + 1]) -> Series {
    let mut sums = [0; MAX_SIZE + 1];
    for (weight, count) in kinds.iter().enumerate().skip(1) {
        (weight..=MAX_SIZE).step_by(weight).for_each(|k| sums[k] += weight as i64 * count);
    }
    let mut series = [1; MAX_SIZE + 1];
    for n in 1..=MAX_SIZE {
        series[n] = (1..=n).map(|k| sums[k] * series[n - k]).sum::<i64>() / n as i64;
    }
    series.map(i128::from)
}

fn add_multiple(sum: &mut Series, term: &Series, factor: i128) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}

/// The subgroups of a multiplicative group.
struct Subgroups {
    /// Each that has few enough cosets, with its conjugate by each element.
    large: Vec<(Set, Vec<Set>)>,
    normal: Vec<Set>,
}

/// The numbers of solutions whose permutation brace this is.
fn solutions_of(brace: &Brace, automorphisms: &[Vec<Point>], of_group: &Subgroups) -> Series {
    let order = brace.order();
    let lambda = iproduct!(0..order, 0..order).map(|(a, x)| brace.lambda(a, x)).collect_vec();
    let lambda = |a: usize, x: usize| lambda[a * order + x];
    let orbit = |x| (0..order).fold(0, |set: Set, a| set | 1 << lambda(a, x));
    let left_ideals =
        subgroups(&(0..order).map(orbit).unique().collect_vec(), |a, b| brace.add(a, b));

    let (mut pairs, mut class_of) = (Vec::new(), FxHashMap::default());
    for (x, (k, conjugates)) in iproduct!(0..order, &of_group.large) {
        if members(*k).all(|a| lambda(a, x) == x) && !class_of.contains_key(&(x, *k)) {
            class_of.extend((0..order).map(|a| ((lambda(a, x), conjugates[a]), pairs.len())));
            pairs.push((x, *k));
        }
    }

    let fixed_by = |automorphism: &[Point]| {
        let map = |a: usize| usize::from(automorphism[a]);
        // Each cycle of few enough points, by one of its pairs.
        let (mut cycles, mut is_seen) = (Vec::new(), vec![false; pairs.len()]);
        for (mut class, &(x, k)) in pairs.iter().enumerate() {
            let mut points = 0;
            while !std::mem::replace(&mut is_seen[class], true) {
                points += order / k.count_ones() as usize;
                class = class_of[&(map(pairs[class].0), image(pairs[class].1, map))];
            }
            cycles.extend((1..=MAX_SIZE).contains(&points).then_some((x, k, points)));
        }
        let is_invariant = |&set: &Set| image(set, map) == set;
        let spans =
            moebius(left_ideals.iter().rev().copied().filter(is_invariant), |a, b| is_within(b, a));
        let mut fixed = Series::default();
        for (kernel, first) in
            moebius(of_group.normal.iter().copied().filter(is_invariant), is_within)
        {
            let cycles = cycles.iter().filter(|&&(_, k, _)| is_within(kernel, k)).collect_vec();
            for &(span, second) in &spans {
                let mut kinds = [0; MAX_SIZE + 1];
                cycles.iter().for_each(|&&(x, _, points)| kinds[points] += (span >> x & 1) as i64);
                add_multiple(&mut fixed, &multisets(&kinds), first * second);
            }
        }
        fixed
    };

    let mut sum = Series::default();
    if fixed_by(&(0..order as Point).collect_vec()) == sum {
        return sum;
    }
    let classes = conjugacy_classes(order, automorphisms);
    for (automorphism, size) in &classes {
        add_multiple(&mut sum, &fixed_by(automorphism), *size as i128);
    }
    let count = classes.iter().map(|&(_, size)| size as i128).sum::<i128>();
    assert!(sum.iter().all(|fixed| fixed % count == 0));
    sum.map(|fixed| fixed / count)
}

/// The trivial braces of this order are left out, as that of (Z/2)⁵ has ten million automorphisms.
const ORDER_WITHOUT_TRIVIAL: usize = 32;

/// The numbers of solutions whose permutation brace has this order.
fn solutions_of_order(order: usize) -> Series {
    let (watch, total) = (Watch::default(), Mutex::new(Series::default()));
    Library::default().solvable_groups(order, &watch).unwrap().par_iter().for_each(|group| {
        let group = Arc::new(group.expand());
        let all = subgroups(&(0..order).map(|a| 1 << a).collect_vec(), |a, b| group.multiply(a, b));
        let conjugates = |k: Set| {
            let by = |a| image(k, |b| group.multiply(group.multiply(a, b), group.inverse(a)));
            (0..order).map(by).collect_vec()
        };
        let large = all.iter().filter(|k| order <= MAX_SIZE * k.count_ones() as usize);
        let of_group = Subgroups {
            large: large.map(|&k| (k, conjugates(k))).collect(),
            normal: all.iter().copied().filter(|&k| conjugates(k).iter().all_equal()).collect(),
        };
        let count = |brace: Brace, automorphisms: &[Vec<Point>]| {
            if order != ORDER_WITHOUT_TRIVIAL || brace.socle().len() < order {
                let found = solutions_of(&brace, automorphisms, &of_group);
                add_multiple(&mut total.lock().unwrap(), &found, 1);
            }
            Ok(())
        };
        visit_braces_on_group(&group, Scope::All, BraceSearch::ByLayers, &watch, count).unwrap();
    });
    total.into_inner().unwrap()
}

fn count_by_lattices(enumeration: &Enumeration, size: usize, order: usize) -> u128 {
    let total = Mutex::new(0);
    let add = |find| {
        let Find::Numbers(on) = find else { panic!("a count lists nothing") };
        for (lattice, classes) in on.counts {
            if order != ORDER_WITHOUT_TRIVIAL || lattice.socle_order != on.order {
                *total.lock().unwrap() += classes;
            }
        }
        Ok(())
    };
    enumeration.count(Unit::All { size, order: Some(order) }, None, &add).unwrap();
    total.into_inner().unwrap()
}

fn check_against_the_lattices(sizes: RangeInclusive<usize>, orders: RangeInclusive<usize>) {
    let enumeration = Enumeration::default();
    for order in orders {
        let counts = solutions_of_order(order);
        for size in sizes.clone() {
            let found = count_by_lattices(&enumeration, size, order);
            assert_eq!(found as i128, counts[size], "size {size}, order {order}");
        }
    }
}

#[test]
fn the_braces_give_as_many_solutions_as_the_lattices() {
    check_against_the_lattices(1..=8, 1..=24);
}

#[test]
#[ignore = "long"]
fn the_braces_give_as_many_solutions_of_sizes_12_and_13() {
    // The lattices of these sizes take minutes, so most orders take part by their rows in the results.
    check_against_the_lattices(12..=13, 1..=12);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/results/all-sizes-by-order.csv");
    let rows = csv::Reader::from_path(path).unwrap().into_deserialize();
    let stated: Vec<(usize, usize, i64, i64)> = rows.try_collect().unwrap();
    for order in 1..=48 {
        let counts = solutions_of_order(order);
        for size in [12, 13] {
            let row = stated.iter().find(|row| (row.0, row.1) == (size, order));
            let expected =
                row.map_or(
                    0,
                    |&(.., all, trivial)| {
                        if order == ORDER_WITHOUT_TRIVIAL { all - trivial } else { all }
                    },
                );
            assert_eq!(counts[size], expected.into(), "size {size}, order {order}");
        }
    }
}
