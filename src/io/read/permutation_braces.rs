//! Braces as the YangBaxter package stores them: two permutation groups and a matching of their
//! elements. GAP multiplies permutations from left to right.
//!
//! A group of order n on d points costs about n·d·log n to list, and n² for its table.

use super::limits::MAX_GROUP;
use super::matrix::images_of_cycles;
use super::node::{Node, Notation};
use super::refusal::{Parsed, Position};
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, permutation, points};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// From `rec(gadd, gmul, p, q)`: element k is (A[k^p], M[k^q]), with both groups sorted.
pub(super) fn from_generators(at: Position, [gadd, gmul, p, q]: [Node; 4]) -> Parsed<[Table; 2]> {
    let group = |generators: Node| {
        let at = generators.at;
        GeneratedGroup::generated(
            at,
            &image_lists(at, &generators.into_list("a list of permutations")?)?,
        )
    };
    let (additive, multiplicative) = (group(gadd)?, group(gmul)?);
    let orders = (additive.order(), multiplicative.order());
    if orders.0 != orders.1 {
        return at.fail(format!(
            "gadd and gmul generate groups of orders {} and {}",
            orders.0, orders.1
        ));
    }
    let table = |group: &GeneratedGroup, shuffle: &Node| -> Parsed<Table> {
        let sorted = group.sorted();
        let elements = permutation::compose(&sorted, &images(shuffle, group.order())?);
        Ok(group.table(&elements))
    };
    Ok([table(&additive, &p)?, table(&multiplicative, &q)?])
}

/// Reads a brace from a list of pairs `[additive, multiplicative]`, one for each element.
pub(super) fn from_pairs(list: Node) -> Parsed<[Table; 2]> {
    const PAIR: &str = "a pair of permutations";
    let at = list.at;
    let mut sides = [Vec::new(), Vec::new()];
    for pair in list.into_list("a list of pairs of permutations")? {
        let pair_at = pair.at;
        let Ok([a, m]) = <[Node; 2]>::try_from(pair.into_list(PAIR)?) else {
            return pair_at.fail(format!("expected {PAIR}"));
        };
        sides[0].push(a);
        sides[1].push(m);
    }
    let table = |side: &[Node], name: &str| {
        let listed = image_lists(at, side)?;
        let group = GeneratedGroup::generated(at, &listed)?;
        let elements: Vec<Point> = listed.iter().map(|element| group.index[element]).collect();
        if elements.len() != group.order() || !elements.iter().all_unique() {
            return at.fail(format!(
                "the {} {name} permutations generate a group of order {}, and are not its \
                 elements, each once",
                elements.len(),
                group.order()
            ));
        }
        Ok(group.table(&elements))
    };
    Ok([table(&sides[0], "additive")?, table(&sides[1], "multiplicative")?])
}

/// A permutation of `1..=degree` in cycles, as images from 0.
fn images(node: &Node, degree: usize) -> Parsed<Vec<Point>> {
    match node.as_row().filter(|row| row.notation != Notation::Images) {
        Some(row) => images_of_cycles(row, 1, degree),
        None => node.unexpected("a permutation in cycles"),
    }
}

fn image_lists(at: Position, nodes: &[Node]) -> Parsed<Vec<Vec<Point>>> {
    let moved = nodes.iter().flat_map(Node::as_row).flat_map(|row| &row.numbers);
    let degree = moved.filter(|&&point| point != UNSET).max().map_or(1, |&point| point as usize);
    if degree.max(nodes.len()) > MAX_GROUP {
        return at
            .fail(format!("a group has more than the limit of {MAX_GROUP} points or generators"));
    }
    nodes.iter().map(|node| images(node, degree)).collect()
}

/// A permutation group, its elements numbered as a breadth-first search finds them.
struct GeneratedGroup {
    index: FxHashMap<Vec<Point>, Point>,
    /// `times[g][a]` is the element a followed by the generator g.
    times: Vec<Vec<Point>>,
    /// Each element but the identity, as an earlier one followed by a generator.
    found_from: Vec<(usize, usize)>,
}

impl GeneratedGroup {
    fn generated(at: Position, candidates: &[Vec<Point>]) -> Parsed<Self> {
        let degree = candidates.first().map_or(1, Vec::len);
        // A handful of generators are all used; of a long list, only those that add something.
        let (few, others) = candidates.split_at(candidates.len().min(8));
        let mut generators: Vec<&[Point]> = few.iter().map(Vec::as_slice).collect();
        loop {
            let Some(group) = Self::closure(degree, &generators) else {
                return at
                    .fail(format!("the group has more than the limit of {MAX_GROUP} elements"));
            };
            match others.iter().find(|&other| !group.index.contains_key(other)) {
                Some(missing) => generators.push(missing),
                None => return Ok(group),
            }
        }
    }

    fn closure(degree: usize, generators: &[&[Point]]) -> Option<Self> {
        let mut elements: Vec<Point> = points(degree).collect();
        let mut index = FxHashMap::with_capacity_and_hasher(degree, Default::default());
        index.insert(elements.clone(), 0);
        let mut times = vec![Vec::with_capacity(degree); generators.len()];
        let (mut found_from, mut product) = (Vec::with_capacity(degree), Vec::new());
        let mut next = 0;
        while next < index.len() {
            for (which, generator) in generators.iter().enumerate() {
                product.clear();
                let element = &elements[next * degree..][..degree];
                product.extend(element.iter().map(|&point| generator[point as usize]));
                let fresh = index.len() as Point;
                let number = index.get(&product).copied().unwrap_or(fresh);
                if number == fresh {
                    if index.len() == MAX_GROUP {
                        return None;
                    }
                    index.insert(product.clone(), fresh);
                    elements.extend_from_slice(&product);
                    found_from.push((next, which));
                }
                times[which].push(number);
            }
            next += 1;
        }
        Some(Self { index, times, found_from })
    }

    fn order(&self) -> usize {
        self.index.len()
    }

    /// The elements in the order of their image lists.
    fn sorted(&self) -> Vec<Point> {
        self.index.iter().sorted_unstable().map(|(_, &number)| number).collect()
    }

    /// The multiplication table, where the point k stands for `elements[k]`.
    fn table(&self, elements: &[Point]) -> Table {
        let order = self.order();
        // Row b holds a·b for each a.
        let mut columns: Vec<Point> = points(order).collect();
        columns.resize(order * order, 0);
        for (index, &(earlier, generator)) in self.found_from.iter().enumerate() {
            let (done, rest) = columns.split_at_mut((index + 1) * order);
            for (product, &before) in rest.iter_mut().zip(&done[earlier * order..][..order]) {
                *product = self.times[generator][before as usize];
            }
        }
        let point_of = permutation::inverse(elements);
        Table::from_fn(order, |a, b| {
            point_of[columns[elements[b] as usize * order + elements[a] as usize] as usize] as usize
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_composing_each_pair_from_left_to_right() {
        let group =
            GeneratedGroup::generated(Position::START, &[vec![1, 2, 3, 0], vec![1, 0, 2, 3]])
                .unwrap();
        let elements: Vec<Vec<Point>> = points(4).permutations(4).collect();
        let table = group.table(&group.sorted());
        assert_eq!(table.size(), 24);
        for (a, b) in itertools::iproduct!(0..24, 0..24) {
            assert_eq!(elements[table.get(a, b)], permutation::compose(&elements[b], &elements[a]));
        }
    }
}
