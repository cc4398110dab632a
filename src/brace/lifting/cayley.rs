//! The Cayley graph of a group, in the order in which a search from the identity walks it.

use crate::algebra::Point;
use crate::group::Group;

/// The edges g → sg of a group's Cayley graph, each leaving an element that is already reached.
pub struct CayleyGraph {
    /// The edges.
    pub edges: Vec<Edge>,
}

/// An edge g → sg.
pub struct Edge {
    /// The place of s among the generators.
    pub generator: u8,
    /// Whether no earlier edge leads to sg. Such edges form a spanning tree.
    pub is_first_arrival: bool,
    /// g.
    pub from: Point,
    /// sg.
    pub to: Point,
}

impl CayleyGraph {
    /// The graph on the group's own generators.
    pub fn of(group: &Group) -> Self {
        let mut is_reached = vec![false; group.order()];
        let (mut reached, mut edges) = (vec![0], Vec::new());
        is_reached[0] = true;
        for next in group.elements() {
            let from = reached[next];
            for (generator, &s) in (0..).zip(group.generators()) {
                let to = group.multiply(s, from as usize) as Point;
                let is_first_arrival = !std::mem::replace(&mut is_reached[to as usize], true);
                reached.extend(is_first_arrival.then_some(to));
                edges.push(Edge { generator, is_first_arrival, from, to });
            }
        }
        Self { edges }
    }
}
