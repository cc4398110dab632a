//! The lifts by one simple module, as the search by forms follows them.

use super::LiftingProblem;
use super::equations::{LiftSpace, System, build};
use super::extension::twisted_tails;
use crate::algebra::Point;
use crate::brace::cocycle::Cocycle;
use crate::enumerate::by_order::groups::linear::forms::{Forms, Task};
use crate::{Result, Watch};

/// The lifts by one module, with the storage of their forms hidden.
pub trait SolvedLifts {
    /// Every wanted lift at least once, and few that differ by the given automorphisms of π.
    fn representatives(&self, automorphisms: &[Vec<Point>], watch: &Watch) -> Result<Vec<Cocycle>>;
}

impl<'a> LiftingProblem<'a> {
    /// The surjective lifts; `None` if it is plain that there is none. With `cyclic_only`, A must be
    /// a cyclic module, and only such lifts are wanted.
    pub fn solve(self, cyclic_only: bool) -> Option<Box<dyn SolvedLifts + 'a>> {
        self.module
            .forms(self.unknown_blocks())
            .run_packed(SolveForOneModule { problem: self, cyclic_only })
    }
}

struct SolveForOneModule<'a> {
    problem: LiftingProblem<'a>,
    cyclic_only: bool,
}

struct WantedLifts<'a, F: Forms> {
    space: LiftSpace<'a, F>,
    kernel: Vec<Point>,
    /// The number of scalar unknowns that describe the module, if it must not split.
    must_not_split: Option<usize>,
}

impl<'a> Task for SolveForOneModule<'a> {
    type Output = Option<Box<dyn SolvedLifts + 'a>>;

    fn run<F: Forms>(self, forms: F) -> Self::Output {
        let kernel = self.problem.cocycle.kernel();
        let space = System::new(forms, self.problem, &kernel)?.solve();
        let (rank, dimension) = (space.extension.additive().basis().len(), forms.block_size());
        // An extension that does not split is cyclic if A is. A ⊕ N is cyclic only while
        // Hom(A, N), the shifts that leave the module as it is, is smaller than N.
        let module_unknowns = space.extension.value_block(0) * dimension;
        let homomorphisms = rank * dimension - space.cohomology.coboundary_rank(module_unknowns);
        let must_not_split =
            (self.cyclic_only && homomorphisms >= dimension).then_some(module_unknowns);
        let wanted = WantedLifts { space, kernel, must_not_split };
        let any_wanted = wanted.space.cohomology.basis().any(|lift| wanted.has_wanted_module(lift));
        any_wanted.then(|| Box::new(wanted) as _)
    }
}

impl<F: Forms> WantedLifts<'_, F> {
    /// The extension splits exactly if, for some choice of the ẽᵢ, all rᵢ and m(s, i) vanish.
    fn has_wanted_module(&self, lift: &F::Row) -> bool {
        let leading = self.space.extension.forms.leading(lift);
        self.must_not_split.is_none_or(|end| leading.is_some_and(|place| place < end))
    }
}

impl<F: Forms> SolvedLifts for WantedLifts<'_, F> {
    fn representatives(&self, automorphisms: &[Vec<Point>], watch: &Watch) -> Result<Vec<Cocycle>> {
        let LiftSpace { extension, tails, cohomology } = &self.space;
        let LiftingProblem { group, module, .. } = extension.problem;
        let twisted = |map: &[Point]| twisted_tails(extension, tails, map);
        let symmetries = module.symmetries(group, automorphisms, cohomology, twisted);
        let progress = || watch.check().is_ok();
        let is_wanted = |lift: &F::Row| {
            self.has_wanted_module(lift) && self.space.kernel_if_onto(lift, &self.kernel).is_some()
        };
        let lifts = cohomology.orbit_representatives(symmetries, &progress).filter(is_wanted);
        let cocycle = |lift| build([(&self.space, lift)].into_iter()).cocycle;
        let built = lifts.take_while(|_| progress()).map(cocycle).collect();
        watch.check().map(|()| built)
    }
}
