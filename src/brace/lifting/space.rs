//! The solutions of the equations, and the lifts that are built from them.

use super::equations::{equations_and_tails, shifted_tails};
use super::extension::ModuleExtension;
use super::problem::{Lift, Problem};
use super::twist::twisted_tails;
use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::algebra::cohomology::Cohomology;
use crate::algebra::linear::Forms;
use crate::brace::cocycle::Cocycle;
use crate::{Result, Watch};

/// The solved problem.
pub trait Lifts {
    /// Every wanted lift at least once, and few that differ by the given automorphisms of π.
    fn representatives(&self, automorphisms: &[Vec<Point>], watch: &Watch) -> Result<Vec<Lift>>;
}

/// The lifts of one cocycle by one module, as a vector space.
pub struct LiftSpace<'a, F: Forms> {
    extension: ModuleExtension<'a, F>,
    /// The tail t(g) of each π̃(g).
    tails: Vec<F::Row>,
    cohomology: Cohomology<F>,
    /// The tails on the kernel of π, which must take every value for a lift to be surjective.
    kernel_tails: Vec<F::Row>,
    /// The number of scalar unknowns that describe the module, if it must not split.
    must_not_split: Option<usize>,
}

impl<'a, F: Forms> LiftSpace<'a, F> {
    /// `None` if it is plain that no lift is wanted.
    pub fn solve(forms: F, problem: Problem<'a>) -> Option<Self> {
        let extension = ModuleExtension::new(forms, problem);
        let (equations, tails) = equations_and_tails(&extension);
        let on_kernel = problem.cocycle.values.iter().zip(&tails).filter(|(value, _)| **value == 0);
        let kernel_tails: Vec<_> = on_kernel.map(|(_, tail)| tail.clone()).collect();
        // If π̃ vanishes wherever π does, it cannot reach N.
        if kernel_tails.iter().all(|tail| equations.implies_zero(tail)) {
            return None;
        }
        let (rank, dimension) = (extension.additive().basis().len(), forms.block_size());
        let cohomology = Cohomology::new(forms, equations, &shifted_tails(&extension), rank);
        // An extension that does not split is cyclic if A is. A ⊕ N is cyclic only while
        // Hom(A, N), the shifts that leave the module as it is, is smaller than N.
        let module_unknowns = extension.value_block(0) * dimension;
        let homomorphisms = rank * dimension - cohomology.coboundary_rank(module_unknowns);
        let must_not_split =
            (problem.cyclic_only && homomorphisms >= dimension).then_some(module_unknowns);
        let space = Self { extension, tails, cohomology, kernel_tails, must_not_split };
        let any_cyclic = space.cohomology.basis().any(|lift| space.is_cyclic_enough(lift));
        any_cyclic.then_some(space)
    }

    /// The extension splits exactly if, for some choice of the ẽᵢ, all rᵢ and m(s, i) vanish.
    fn is_cyclic_enough(&self, lift: &F::Row) -> bool {
        self.must_not_split
            .is_none_or(|end| self.extension.forms.leading(lift).is_some_and(|place| place < end))
    }

    fn is_surjective(&self, lift: &F::Row) -> bool {
        // The kernel permutes N affinely, and the tails are the orbit of 0.
        let fixing =
            self.kernel_tails.iter().filter(|tail| self.extension.forms.value(tail, lift) == 0);
        fixing.count() * self.extension.problem.module.ring.vector_count()
            == self.kernel_tails.len()
    }

    /// The lift itself: the pairs with (a, u) + (b, v) = (a + b, u + v + c(a, b)), put in standard
    /// coordinates, and π̃(g) = (π(g), t(g)).
    fn build(&self, lift: &F::Row) -> Lift {
        let ModuleExtension { forms, problem, carries, .. } = &self.extension;
        let (additive, ring) = (self.extension.additive(), problem.module.ring);
        let kernel = Abelian::of_type(&vec![ring.prime; ring.dimension]);
        let carries: Vec<usize> = carries.iter().map(|tail| forms.value(tail, lift)).collect();
        let pairs: Vec<(usize, usize)> =
            itertools::iproduct!(0..additive.size(), 0..kernel.size()).collect();
        let (additive, coordinates) = Abelian::recognise(pairs.len(), |x, y| {
            let ((a, u), (b, v)) = (pairs[x], pairs[y]);
            additive.add(a, b) * kernel.size()
                + kernel.add(kernel.add(u, v), carries[additive.carries(a, b)])
        });
        let value = |(&a, tail): (&Point, _)| {
            coordinates[a as usize * kernel.size() + forms.value(tail, lift)]
        };
        let values = problem.cocycle.values.iter().zip(&self.tails).map(value).collect();
        Lift {
            cocycle: Cocycle { additive, values },
            prime: ring.prime,
            newest: coordinates[1].into(),
        }
    }
}

impl<F: Forms> Lifts for LiftSpace<'_, F> {
    fn representatives(&self, automorphisms: &[Vec<Point>], watch: &Watch) -> Result<Vec<Lift>> {
        let Problem { group, module, .. } = self.extension.problem;
        let symmetries = module.symmetries(group, automorphisms, &self.cohomology, |map| {
            twisted_tails(&self.extension, &self.tails, map)
        });
        let pulse = || watch.check().is_ok();
        let lifts = self.cohomology.orbit_representatives(symmetries, &pulse);
        let wanted = lifts.filter(|lift| self.is_cyclic_enough(lift) && self.is_surjective(lift));
        let built = wanted.take_while(|_| pulse()).map(|lift| self.build(&lift)).collect();
        watch.check().map(|()| built)
    }
}
