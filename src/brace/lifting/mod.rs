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
//! are taken up to the choice of the ẽᵢ, and up to automorphisms ([`twist`]); [`space`] builds those
//! that are wanted.

mod cayley;
mod equations;
mod extension;
mod problem;
mod space;
#[cfg(test)]
mod tests;
mod twist;

pub use cayley::CayleyGraph;
pub use problem::{Lift, Problem};

use crate::algebra::linear::Forms;
use crate::algebra::storage::Task;
use space::{LiftSpace, Lifts};

impl<'a> Problem<'a> {
    /// Solves the problem; `None` if it is plain that no lift is wanted.
    pub fn solve(self) -> Option<Box<dyn Lifts + 'a>> {
        let (rank, generators) =
            (self.cocycle.additive.basis().len(), self.group.generators().len());
        self.module.forms(rank + generators * rank + generators).run_packed(self)
    }
}

impl<'a> Task for Problem<'a> {
    type Output = Option<Box<dyn Lifts + 'a>>;

    fn run<F: Forms>(self, forms: F) -> Self::Output {
        Some(Box::new(LiftSpace::solve(forms, self)?))
    }
}
