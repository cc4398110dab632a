//! The terms of Burnside's sum over N/G: one generator from each conjugacy class of cyclic subgroups.
//!
//! N/G is the direct product of the symmetric group on the points that G fixes, whose classes are the
//! partitions, and of a group on the other points, which is listed.

use super::orbits::modulo_group;
use crate::algebra::integers::factorial;
use crate::algebra::pcgs::SolvableChain;
use crate::algebra::permutation::Perm;
use crate::algebra::schreier::SchreierGraph;
use crate::{Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashSet;

/// The elements of N/G that generate a conjugate of one cyclic subgroup. All fix equally many solutions.
pub struct RationalClass<const W: usize> {
    pub element: Perm<W>,
    pub size: BigUint,
    /// Generators of the centraliser of the element in N/G.
    pub centraliser: Vec<Perm<W>>,
}

/// The rational classes of the group that `symmetries` generate modulo G, the identity first. They must
/// include every permutation of the `fixed` points.
pub fn rational_classes<const W: usize>(
    group: &SolvableChain<Perm<W>>,
    symmetries: &[Perm<W>],
    fixed: &[usize],
    watch: &Watch,
) -> Result<Vec<RationalClass<W>>> {
    let on_moved_points = symmetries.iter().map(|&(mut h)| {
        fixed.iter().for_each(|&point| h.set_image(point, point));
        h
    });
    let moving = listed_classes(group, &modulo_group(group, on_moved_points), watch)?;
    let mut classes = Vec::new();
    for lengths in partitions(fixed.len(), 1) {
        watch.check()?;
        let fixing = with_cycles(fixed, &lengths);
        classes.extend(moving.iter().map(|class| RationalClass {
            element: class.element * fixing.element,
            size: &class.size * &fixing.size,
            centraliser: [&class.centraliser[..], &fixing.centraliser].concat(),
        }));
    }
    Ok(classes)
}

fn listed_classes<const W: usize>(
    group: &SolvableChain<Perm<W>>,
    generators: &[Perm<W>],
    watch: &Watch,
) -> Result<Vec<RationalClass<W>>> {
    let coset = |h: Perm<W>| group.coset_representative(h);
    let (one, inverses) =
        (coset(Perm::IDENTITY), generators.iter().map(Perm::inverse).collect_vec());
    let all = SchreierGraph::new(one, Perm::IDENTITY, generators, |_, _, &h| coset(h), watch)?;
    let (mut classes, mut met) = (Vec::new(), FxHashSet::default());
    for &element in &all.transversal {
        if met.contains(&coset(element)) {
            continue;
        }
        let conjugate =
            |&h: &Perm<W>, index: usize, _: &_| coset(generators[index] * h * inverses[index]);
        let class =
            SchreierGraph::new(coset(element), Perm::IDENTITY, generators, conjugate, watch)?;
        let powers = std::iter::successors(Some(element), |&power| Some(power * element));
        let order = 1 + powers.take_while(|&power| coset(power) != one).count();
        let before = met.len();
        for exponent in (1..=order).filter(|exponent| exponent.gcd(&order) == 1) {
            if !met.contains(&coset(element.power(exponent))) {
                met.extend(class.numbers.keys().map(|h| coset(h.power(exponent))));
            }
        }
        let centraliser = modulo_group(group, class.stabiliser());
        classes.push(RationalClass { element, size: (met.len() - before).into(), centraliser });
    }
    Ok(classes)
}

/// The partitions into ascending parts of at least `least`, beginning with the finest.
fn partitions(total: usize, least: usize) -> Vec<Vec<usize>> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let starting_with = |first| {
        partitions(total - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (least..=total).flat_map(starting_with).collect()
}

/// The class of the permutations of some points that have cycles of these ascending lengths.
fn with_cycles<const W: usize>(mut points: &[usize], lengths: &[usize]) -> RationalClass<W> {
    let shift = |points: &[usize], by: usize| {
        let mut shift = Perm::IDENTITY;
        let images = points.iter().cycle().skip(by);
        points.iter().zip(images).for_each(|(&point, &image)| shift.set_image(point, image));
        shift
    };
    let mut class = RationalClass {
        element: Perm::IDENTITY,
        size: factorial(points.len()),
        centraliser: vec![],
    };
    for (count, &length) in lengths.iter().dedup_with_count() {
        let cycles = points.split_off(..count * length).expect("the lengths add up");
        class.element = cycles.chunks(length).fold(class.element, |h, cycle| h * shift(cycle, 1));
        class.size /= factorial(count) * BigUint::from(length).pow(count as u32);
        // These generate the wreath product of a cyclic and a symmetric group.
        let (first, two) = (&cycles[..length], &cycles[..length * count.min(2)]);
        let generators = [shift(first, 1), shift(two, length), shift(cycles, length)];
        class.centraliser.extend(generators.into_iter().dedup().filter(|&h| h != Perm::IDENTITY));
    }
    class
}
