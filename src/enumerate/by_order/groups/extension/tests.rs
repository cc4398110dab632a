//! The extensions against brute force, which tries every factor set.

use super::*;
use crate::Watch;
use crate::algebra::abelian::Abelian;
use crate::algebra::group::canonical;
use crate::algebra::table::Table;
use crate::enumerate::by_order::groups::compact::CompactGroup;
use crate::enumerate::by_order::groups::library::Library;
use crate::enumerate::by_order::groups::modules::simple_modules;
use itertools::{Itertools, iproduct};
use std::collections::BTreeSet;
use std::sync::Mutex;

/// A quotient and module with more factor sets to try are left out.
const MOST_TRIED: usize = 1 << 17;

fn form(group: &Group) -> CompactGroup {
    CompactGroup::of(group, &Watch::default()).unwrap()
}

/// The triples (place of s, g, sg) of a spanning tree of the Cayley graph, and the pairs (place of
/// s, g) of its other edges.
fn tree_and_rest(group: &Group) -> (Vec<[usize; 3]>, Vec<[usize; 2]>) {
    let (mut reached, mut tree, mut rest) = (vec![0], Vec::new(), Vec::new());
    for (next, (index, &s)) in iproduct!(group.elements(), group.generators().iter().enumerate()) {
        let (g, sg) = (reached[next], group.multiply(s, reached[next]));
        if reached.contains(&sg) {
            rest.push([index, g]);
        } else {
            reached.push(sg);
            tree.push([index, g, sg]);
        }
    }
    (tree, rest)
}

/// All groups on pairs with (x, u)(y, v) = (xy, u + x·v + c(x, y)). Lifting each element as its word
/// in the tree makes c(s, g) = 0 on the tree's edges, and c(sg, y) = s·c(g, y) + c(s, gy) there.
fn by_brute_force(quotient: &Group, module: &Module) -> Option<BTreeSet<CompactGroup>> {
    let kernel = Abelian::of_type(&vec![module.ring.prime; module.ring.dimension]);
    let (order, size, (tree, rest)) = (quotient.order(), kernel.size(), tree_and_rest(quotient));
    size.checked_pow(rest.len() as u32).filter(|&count| count <= MOST_TRIED)?;
    let moved = |x: usize| (0..size).map(|v| module.ring.apply(module.matrix(x), v)).collect_vec();
    let act = quotient.elements().map(moved).collect_vec();
    let times = |x: usize, y: usize| quotient.multiply(x, y);
    let mut on_edge = vec![vec![0; order]; quotient.generators().len()];
    let (mut c, mut found) = (vec![vec![0; order]; order], BTreeSet::new());
    for values in std::iter::repeat_n(0..size, rest.len()).multi_cartesian_product() {
        rest.iter().zip(values).for_each(|(&[index, g], value)| on_edge[index][g] = value);
        for (&[index, g, sg], y) in iproduct!(&tree, 0..order) {
            let s = quotient.generators()[index];
            c[sg][y] = kernel.add(act[s][c[g][y]], on_edge[index][times(g, y)]);
        }
        let associates = |(x, y, z): (usize, usize, usize)| {
            kernel.add(c[x][y], c[times(x, y)][z]) == kernel.add(act[x][c[y][z]], c[x][times(y, z)])
        };
        if iproduct!(1..order, 1..order, 1..order).all(associates) {
            found.insert(form(&Group::from_trusted_table(Table::from_fn(order * size, |a, b| {
                let ((x, u), (y, v)) = ((a / size, a % size), (b / size, b % size));
                times(x, y) * size + kernel.add(kernel.add(u, act[x][v]), c[x][y])
            }))));
        }
    }
    Some(found)
}

#[test]
fn the_extensions_are_those_that_brute_force_finds() {
    let (mut library, watch, mut compared) = (Library::default(), Watch::default(), 0);
    for (order, prime) in iproduct!(2..=12, [2, 3]) {
        for compact in library.solvable_groups(order, &watch).unwrap().iter() {
            let quotient = compact.expand();
            let automorphisms = canonical::search(&quotient, &watch).unwrap().automorphisms;
            for module in &simple_modules(&quotient, prime, 3) {
                let Some(expected) = by_brute_force(&quotient, module) else { continue };
                for symmetries in [&automorphisms[..], &[]] {
                    let found = Mutex::new(BTreeSet::new());
                    let modules = std::slice::from_ref(module);
                    let note = |group| {
                        found.lock().unwrap().insert(form(&group));
                        Ok(())
                    };
                    for_each_extension(
                        &quotient,
                        symmetries,
                        modules,
                        Kernels::All,
                        &|| true,
                        &note,
                    )
                    .unwrap();
                    assert_eq!(found.into_inner().unwrap(), expected, "order {order}, p = {prime}");
                }
                compared += 1;
            }
        }
    }
    assert!(compared > 70, "only {compared} were compared");
}
