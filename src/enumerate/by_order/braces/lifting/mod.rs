//! The lifts of a surjective cocycle π: G → A to extensions Ã of A by a simple module N.
//!
//! Let A have the basis eᵢ, of orders qᵢ, and choose ẽᵢ in Ã above each. For a = Σ aᵢeᵢ with
//! 0 ≤ aᵢ < qᵢ write \[a\] = Σ aᵢẽᵢ. Each element of Ã is then \[a\] + u for one u in N, its *tail*. A
//! lift π̃ is determined by these unknown tails, where s runs through the generators of G:
//!
//! ```text
//! qᵢẽᵢ = rᵢ        s·ẽᵢ = [s·eᵢ] + m(s, i)        π̃(s) = [π(s)] + v(s)
//! ```
//!
//! All other tails are linear forms in them ([`extension`]). They give a lift exactly if they solve
//! linear [`equations`], one for each generator and element of G, which is the cost. The solutions
//! are taken up to the choice of the ẽᵢ, and automorphisms permute them. [`single`] offers the lifts
//! by one module, and [`layer`] those that can make up a new radical layer.

use crate::algebra::Point;
use crate::algebra::group::Group;
use crate::brace::cocycle::Cocycle;
use crate::enumerate::by_order::groups::modules::Module;

mod coordinates;
mod equations;
mod extension;
pub mod layer;
mod single;
#[cfg(test)]
mod tests;

pub use equations::{Kernel, Lift};

/// A cocycle π on the group G, and a simple module N to lift it by.
#[derive(Clone, Copy)]
pub struct LiftingProblem<'a> {
    pub group: &'a Group,
    pub graph: &'a CayleyGraph,
    pub cocycle: &'a Cocycle,
    pub module: &'a Module,
}

impl LiftingProblem<'_> {
    /// The number of unknown tails: the rᵢ, the m(s, i) and the v(s).
    pub fn unknown_blocks(&self) -> usize {
        let (rank, generators) =
            (self.cocycle.additive.basis().len(), self.group.generators().len());
        rank + generators * rank + generators
    }
}

/// The edges g → sg of a group's Cayley graph.
pub struct CayleyGraph {
    /// A spanning tree, in which each edge leaves the identity or the end of an earlier one.
    pub tree: Vec<Edge>,
    /// The other edges. Each closes a cycle, and so stands for a relator.
    pub closing: Vec<Edge>,
}

/// An edge from g to sg.
pub struct Edge {
    /// The place of s among the generators.
    pub generator: u8,
    pub from: Point,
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
