//! Recognising a regular permutation group, at one pass over each of its many generators.
//!
//! A transitive group is regular exactly if its centraliser is transitive too. A few generators
//! give a transitive subgroup H, and a few maps that commute with them a transitive centraliser C,
//! so H is regular. Any g with g(c(z)) = c(g(z)) along the edges of a tree that C spans is then
//! decided by g(0), as is the element of H with that value: g is in H. A stabiliser chain is the
//! plain twin, and takes n² steps on n points.

use super::Point;
use super::permutation::commute;

/// The orbit of the point 0 under a growing list of maps, with a tree that spans it.
pub struct SpanningTree {
    is_reached: Vec<bool>,
    /// The points, each after its parent. The root stands first, as an edge to itself.
    edges: Vec<TreeEdge>,
    map_count: usize,
}

/// The map with this number takes the parent to the child.
#[derive(Clone, Copy, Default)]
struct TreeEdge {
    parent: Point,
    child: Point,
    map: Point,
}

impl SpanningTree {
    /// Starts without maps. There must be at least one point.
    pub fn new(degree: usize) -> Self {
        let mut is_reached = vec![false; degree];
        is_reached[0] = true;
        let mut edges = Vec::with_capacity(degree);
        edges.push(TreeEdge::default());
        Self { is_reached, edges, map_count: 0 }
    }

    pub fn orbit_length(&self) -> usize {
        self.edges.len()
    }

    pub fn has(&self, point: Point) -> bool {
        self.is_reached[point as usize]
    }

    /// Takes in one more map. `image` applies a map, given by its number, to a point.
    pub fn add_map(&mut self, image: impl Fn(usize, Point) -> Point) {
        let (old_points, newest) = (self.edges.len(), self.map_count);
        self.map_count += 1;
        let mut next = 0;
        while let Some(&TreeEdge { child: parent, .. }) = self.edges.get(next) {
            for map in if next < old_points { newest } else { 0 }..=newest {
                let child = image(map, parent);
                if !std::mem::replace(&mut self.is_reached[child as usize], true) {
                    self.edges.push(TreeEdge { parent, child, map: map as Point });
                }
            }
            next += 1;
        }
    }

    fn first_outside(&self) -> Option<Point> {
        self.is_reached.iter().position(|&is_reached| !is_reached).map(|point| point as Point)
    }
}

/// Whether the permutations generate a transitive group in which only the identity fixes a point.
pub fn is_regular<'a>(
    degree: usize,
    generators: impl Iterator<Item = &'a [Point]> + Clone,
) -> bool {
    // In a regular group, an element that takes 0 into the orbit of a subgroup is in that subgroup.
    let (mut few, mut tree) = (Vec::new(), SpanningTree::new(degree));
    for generator in generators.clone() {
        if !tree.has(generator[0]) {
            few.push(generator);
            tree.add_map(|map, point| few[map][point as usize]);
        }
    }
    if tree.orbit_length() < degree {
        return false;
    }
    // The centralising maps stand end to end. Each is onto, as H keeps its image.
    let (mut central, mut central_tree) = (Vec::new(), SpanningTree::new(degree));
    while let Some(target) = central_tree.first_outside() {
        let mut map = vec![target; degree];
        for edge in &tree.edges[1..] {
            map[edge.child as usize] = few[edge.map as usize][map[edge.parent as usize] as usize];
        }
        if !few.iter().all(|generator| commute(generator, &map)) {
            return false;
        }
        central.extend(map);
        central_tree.add_map(|map, point| central[map * degree + point as usize]);
    }
    generators.into_iter().all(|generator| {
        central_tree.edges[1..].iter().all(|edge| {
            let image = generator[edge.parent as usize] as usize;
            generator[edge.child as usize] == central[edge.map as usize * degree + image]
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::permutation::orbits;
    use crate::algebra::points;
    use crate::algebra::stabiliser_chain::group_order;
    use itertools::{Itertools, iproduct};

    fn is_regular_by_chain(degree: usize, generators: &[&[Point]]) -> bool {
        let all = || generators.iter().copied();
        let expected = orbits(degree, all()).len() == 1 && group_order(all()) == degree.into();
        assert_eq!(is_regular(degree, all()), expected, "{generators:?}");
        expected
    }

    #[test]
    fn agrees_with_the_stabiliser_chain() {
        let symmetric = |degree| points(degree).permutations(degree).collect_vec();
        for (degree, regular_pairs) in [(1, 1), (2, 3), (3, 8), (4, 42)] {
            let all = symmetric(degree);
            let pairs = iproduct!(&all, &all).filter(|(g, h)| is_regular_by_chain(degree, &[g, h]));
            assert_eq!(pairs.count(), regular_pairs);
        }
        // S₃ acts on itself, and any permutation comes first, second or last.
        let (turn, flip) = (&[1, 2, 0, 5, 3, 4][..], &[3, 4, 5, 0, 1, 2][..]);
        for place in 0..3 {
            let with = |other: &Vec<Point>| {
                let mut generators = vec![turn, flip];
                generators.insert(place, other);
                is_regular_by_chain(6, &generators)
            };
            assert_eq!(symmetric(6).into_iter().filter(with).count(), 6);
        }
    }
}
