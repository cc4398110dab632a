//! The Cayley graph of a group, in the order in which a search from the identity walks it.

use crate::algebra::Point;
use crate::algebra::group::Group;

/// The edges g → sg of a group's Cayley graph.
pub struct CayleyGraph {
    /// A spanning tree, in which each edge leaves the identity or the end of an earlier one.
    pub tree: Vec<Edge>,
    /// The other edges. Each closes a cycle, and so stands for a relator.
    pub closing: Vec<Edge>,
}

/// An edge g → sg.
pub struct Edge {
    /// The place of s among the generators.
    pub generator: u8,
    /// g.
    pub from: Point,
    /// sg.
    pub to: Point,
}

impl CayleyGraph {
    /// The graph on the group's own generators.
    pub fn of(group: &Group) -> Self {
        let mut is_reached = vec![false; group.order()];
        let (mut reached, mut tree, mut closing) = (vec![0], Vec::new(), Vec::new());
        is_reached[0] = true;
        for next in group.elements() {
            let from = reached[next];
            for (generator, &s) in (0..).zip(group.generators()) {
                let to = group.multiply(s, from as usize) as Point;
                let is_first_arrival = !std::mem::replace(&mut is_reached[to as usize], true);
                reached.extend(is_first_arrival.then_some(to));
                let edges = if is_first_arrival { &mut tree } else { &mut closing };
                edges.push(Edge { generator, from, to });
            }
        }
        Self { tree, closing }
    }
}
