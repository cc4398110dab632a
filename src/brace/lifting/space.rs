//! The solutions of the equations, and the lifts that are built from them.

use super::equations::{equations_and_tails, shifted_tails};
use super::extension::ModuleExtension;
use super::problem::Problem;
use crate::algebra::Point;
use crate::brace::cocycle::Cocycle;
use crate::group::cohomology::Cohomology;
use crate::group::linear::forms::{Echelon, Forms};
use smallvec::SmallVec;

/// Elements of the kernel of a cocycle, which are few for most.
pub type Kernel = SmallVec<[Point; 32]>;

/// The equations for the lifts of one cocycle by one module, not yet solved.
pub struct System<'a, F: Forms> {
    pub extension: ModuleExtension<'a, F>,
    /// The tail t(g) of each π̃(g).
    pub tails: Vec<F::Row>,
    pub equations: Echelon<F>,
}

impl<'a, F: Forms> System<'a, F> {
    /// `None` if every π̃ vanishes on the kernel of π, and so cannot reach N.
    pub fn new(forms: F, problem: Problem<'a>, kernel: &[Point]) -> Option<Self> {
        let extension = ModuleExtension::new(forms, problem);
        let (equations, tails) = equations_and_tails(&extension);
        let reaches = kernel.iter().any(|&g| !equations.implies_zero(&tails[g as usize]));
        reaches.then_some(Self { extension, tails, equations })
    }

    pub fn solve(self) -> LiftSpace<'a, F> {
        let Self { extension, tails, equations } = self;
        let (forms, rank) = (extension.forms, extension.additive().basis().len());
        let cohomology = Cohomology::new(forms, equations, &shifted_tails(&extension), rank);
        LiftSpace { extension, tails, cohomology }
    }
}

/// The lifts of one cocycle by one module, as a vector space.
pub struct LiftSpace<'a, F: Forms> {
    pub extension: ModuleExtension<'a, F>,
    /// The tail t(g) of each π̃(g).
    pub tails: Vec<F::Row>,
    pub cohomology: Cohomology<F>,
}

impl<F: Forms> LiftSpace<'_, F> {
    /// The elements at which a lift vanishes, in a subgroup of the kernel of π, if the lift maps that
    /// subgroup onto N. The subgroup permutes N affinely, and the tails are the orbit of 0.
    pub fn kernel_if_onto(&self, lift: &F::Row, subgroup: &[Point]) -> Option<Kernel> {
        let ModuleExtension { forms, problem, .. } = &self.extension;
        let is_fixing = |&g: &Point| forms.value(&self.tails[g as usize], lift) == 0;
        let fixing: Kernel = subgroup.iter().copied().filter(is_fixing).collect();
        (fixing.len() * problem.module.ring.vector_count() == subgroup.len()).then_some(fixing)
    }
}

/// A cocycle onto an extension Ã of A by a semisimple module M.
pub struct Lift {
    pub cocycle: Cocycle,
    /// The elements of M, by their coordinates read as digits in base p.
    pub newest: SmallVec<[Point; 16]>,
}

/// The lift by the sum of several simple modules at one prime, from a lift by each: the g for which
/// π̃(g) = \[π(g)\] + (t₁(g), t₂(g), …).
pub fn build<'s, 'a: 's, F: Forms>(
    lifts: impl DoubleEndedIterator<Item = (&'s LiftSpace<'a, F>, F::Row)>,
) -> Lift {
    let mut lifts = lifts.rev().peekable();
    let ModuleExtension { problem: Problem { cocycle, module, .. }, .. } =
        lifts.peek().expect("there is a lift").0.extension;
    let mut values = vec![0; cocycle.values.len()];
    let mut relations: SmallVec<[usize; 12]> = cocycle.additive.basis().iter().map(|_| 0).collect();
    let mut dimension = 0;
    for (space, lift) in lifts {
        let (forms, ring) = (space.extension.forms, space.extension.problem.module.ring);
        let count = ring.vector_count();
        for (digits, tail) in values.iter_mut().zip(&space.tails) {
            *digits = *digits * count as Point + forms.value(tail, &lift) as Point;
        }
        for (i, digits) in relations.iter_mut().enumerate() {
            *digits = *digits * count + forms.value(&forms.unknown(i), &lift);
        }
        dimension += ring.dimension;
    }
    let extended = cocycle.additive.extended(module.ring.prime, dimension, &relations);
    for (value, &a) in values.iter_mut().zip(&cocycle.values) {
        let (above, tail) = (extended.above[a as usize], extended.kernel[*value as usize]);
        *value = extended.group.add(tail as usize, above as usize) as Point;
    }
    Lift { cocycle: Cocycle { additive: extended.group, values }, newest: extended.kernel }
}
