//! The linear conditions on the unknown tails, their solutions up to the choice of the ẽᵢ, and the
//! lifts that are built from those.

use super::extension::{ModuleElement, ModuleExtension};
use super::{Edge, LiftingProblem};
use crate::algebra::Point;
use crate::brace::cocycle::Cocycle;
use crate::enumerate::by_order::groups::cohomology::Cohomology;
use crate::enumerate::by_order::groups::linear::forms::{Echelon, Forms};
use smallvec::SmallVec;

/// The equations that make π̃ a cocycle onto a G-module, and the tail t(g) of each π̃(g).
///
/// ```text
/// qᵢ(s·ẽᵢ) = s·rᵢ                         so that s acts additively
/// π̃(sg) = (π̃(s) + s·[π(g)]) + s·t(g)      for each edge g → sg of the Cayley graph
/// ```
///
/// The edges of a spanning tree define the t(g), and each other one is an equation. A relator of G then
/// fixes N and the values of π̃, which generate Ã, so the action of the generators is one of G.
pub fn equations_and_tails<F: Forms>(extension: &ModuleExtension<F>) -> (Echelon<F>, Vec<F::Row>) {
    let LiftingProblem { group, graph, cocycle, .. } = extension.problem;
    let (forms, size) = (extension.forms, extension.additive().size());
    let mut defects = Vec::with_capacity(graph.closing.len() + forms.width());
    let steps = affine_steps(extension, &mut defects);
    let (generators, values) = (group.generators(), &cocycle.values[..]);
    let tail_at_end = |edge: &Edge, tails: &[F::Row]| {
        let (index, g) = (edge.generator as usize, edge.from as usize);
        let moved = extension.act_on_tail(generators[index], &tails[g]);
        forms.plus(moved, &steps[index * size + values[g] as usize].tail)
    };
    let mut tails = vec![forms.zero(); group.order()];
    for edge in &graph.tree {
        tails[edge.to as usize] = tail_at_end(edge, &tails);
    }
    let defect = |edge: &Edge| forms.minus(tail_at_end(edge, &tails), &tails[edge.to as usize]);
    defects.extend(graph.closing.iter().map(defect));
    let mut equations = Echelon::new(forms);
    equations.require_all_zero(defects);
    (equations, tails)
}

/// π̃(s) + s·\[a\], for each generator s and within that each a. Notes each qᵢ(s·ẽᵢ) − s·rᵢ on the way.
fn affine_steps<F: Forms>(
    extension: &ModuleExtension<F>,
    defects: &mut Vec<F::Row>,
) -> Vec<ModuleElement<F>> {
    let LiftingProblem { group, cocycle, .. } = extension.problem;
    let (forms, additive) = (extension.forms, extension.additive());
    let mut steps = Vec::with_capacity(group.generators().len() * additive.size());
    for (index, &s) in group.generators().iter().enumerate() {
        let s_times_basis = |i| ModuleElement {
            base: extension.act(s, additive.basis()[i]),
            tail: forms.unknown(extension.action_block(index, i)),
        };
        let v = forms.unknown(extension.value_block(index));
        let value = ModuleElement { base: cocycle.at(s), tail: v };
        extension.combine(value, s_times_basis, &mut steps, |i, multiple| {
            let s_times_r = extension.act_on_tail(s, &forms.unknown(i));
            defects.push(forms.minus(multiple, &s_times_r));
        });
    }
    steps
}

/// What each unknown gains when ẽᵢ is replaced by ẽᵢ + xᵢ, as a form whose block i stands for xᵢ.
/// The lift stays the same. As \[a\] gains x(a) = Σ aᵢxᵢ,
///
/// ```text
/// rᵢ gains qᵢxᵢ,    m(s, i) gains s·xᵢ − x(s·eᵢ),    v(s) gains −x(π(s)).
/// ```
pub fn shifted_tails<F: Forms>(extension: &ModuleExtension<F>) -> Vec<F::Row> {
    let LiftingProblem { group, cocycle, .. } = extension.problem;
    let (forms, additive) = (extension.forms, extension.additive());
    let plus_multiple = |mut sum: F::Row, (i, count): (usize, usize)| {
        forms.add_multiple(&mut sum, &forms.unknown(i), count as u32 % forms.prime());
        sum
    };
    let x = |a: usize| additive.coordinates(a).enumerate().fold(forms.zero(), plus_multiple);
    let of_relation = |(i, &q): (usize, &usize)| plus_multiple(forms.zero(), (i, q));
    let mut gains: Vec<_> = additive.factors().iter().enumerate().map(of_relation).collect();
    for &s in group.generators() {
        for (i, &e) in additive.basis().iter().enumerate() {
            let s_times_x = extension.act_on_tail(s, &forms.unknown(i));
            gains.push(forms.minus(s_times_x, &x(extension.act(s, e))));
        }
    }
    gains.extend(group.generators().iter().map(|&s| forms.minus(forms.zero(), &x(cocycle.at(s)))));
    gains
}

/// The elements of the kernel of a cocycle. Most kernels are small.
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
    pub fn new(forms: F, problem: LiftingProblem<'a>, kernel: &[Point]) -> Option<Self> {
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

/// The lift by the sum of several simple modules at one prime, from a lift by each. If those have the
/// tails t₁, t₂, …, it is π̃(g) = \[π(g)\] + (t₁(g), t₂(g), …).
pub fn build<'s, 'a: 's, F: Forms>(
    lifts: impl DoubleEndedIterator<Item = (&'s LiftSpace<'a, F>, F::Row)>,
) -> Lift {
    let mut lifts = lifts.rev().peekable();
    let ModuleExtension { problem: LiftingProblem { cocycle, module, .. }, .. } =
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
