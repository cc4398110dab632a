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
//! are taken up to the choice of the ẽᵢ ([`space`]), and automorphisms permute them ([`twist`]).
//! [`single`] offers the lifts by one module, and [`layer`] those that can make up a new radical layer,
//! as told by their [`restriction`] to the last.

mod cayley;
mod coordinates;
mod equations;
mod extension;
pub mod layer;
mod problem;
mod restriction;
mod single;
mod space;
#[cfg(test)]
mod tests;
mod twist;

pub use cayley::CayleyGraph;
pub use problem::Problem;
pub use space::{Kernel, Lift};
