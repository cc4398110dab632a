//! The lifts of a surjective cocycle π: G → A to extensions of A by a simple module N.
//!
//! Lift each generator eᵢ of A, and each element as its sum of those. The unknown tails in N are
//! those of qᵢeᵢ, of s·eᵢ and of π(s), for the generators s of G. Each s must respect the relations
//! qᵢeᵢ, and π(sg) = π(s) + s·π(g) must hold on each edge of the Cayley graph: linear equations.
//! A relator of G then fixes N and the values of π, so the extension is a G-module.
//! The cost is one equation for each generator and element of G.

use super::cocycle::Cocycle;
use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::algebra::cohomology::Cohomology;
use crate::algebra::linear::{Echelon, Forms};
use crate::algebra::storage::Task;
use crate::group::Group;
use crate::group::modules::Module;
use crate::{Result, Watch};

/// The edges g → sg of a group's Cayley graph, each leaving an element that is already reached.
pub struct CayleyGraph {
    edges: Vec<Edge>,
}

struct Edge {
    generator: u8,
    is_first_arrival: bool,
    from: Point,
    to: Point,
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

/// What is lifted, and by what.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// G.
    pub group: &'a Group,
    /// Its Cayley graph.
    pub graph: &'a CayleyGraph,
    /// π.
    pub cocycle: &'a Cocycle,
    /// N.
    pub module: &'a Module,
    /// Whether A is a cyclic module, and the lifts must be.
    pub cyclic_only: bool,
}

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

/// The solved problem.
pub trait Lifts {
    /// Every wanted lift at least once, and few that differ by the given automorphisms of π.
    fn representatives(&self, automorphisms: &[Vec<Point>], watch: &Watch) -> Result<Vec<Lift>>;
}

/// One lift.
pub struct Lift {
    /// The cocycle onto the extension.
    pub cocycle: Cocycle,
    /// The prime of N.
    pub prime: usize,
    /// An element of N other than 0.
    pub newest: usize,
}

/// Arithmetic in the extension of A with unknown tails.
struct Extension<'a, F: Forms> {
    forms: F,
    problem: Problem<'a>,
    preimages: Vec<Point>,
    /// The tail of a sum, by the coordinates that carry in it.
    carries: Vec<F::Row>,
}

impl<'a, F: Forms> Extension<'a, F> {
    fn new(forms: F, problem: Problem<'a>) -> Self {
        let rank = problem.cocycle.additive.basis().len();
        let mut carries = Vec::with_capacity(1 << rank);
        carries.push(forms.zero());
        for i in 0..rank {
            let unknown = forms.unknown(i);
            (0..1 << i)
                .for_each(|lower| carries.push(forms.plus(unknown.clone(), &carries[lower])));
        }
        Self { forms, problem, preimages: problem.cocycle.preimages(), carries }
    }

    fn additive(&self) -> &'a Abelian {
        &self.problem.cocycle.additive
    }

    /// The block of the tail of s·eᵢ. Those of the qᵢeᵢ come before.
    fn action_block(&self, generator: usize, i: usize) -> usize {
        (1 + generator) * self.additive().basis().len() + i
    }

    /// The block of the tail of π(s). These come last, after all that describe the module.
    fn value_block(&self, generator: usize) -> usize {
        self.action_block(self.problem.group.generators().len(), generator)
    }

    #[inline]
    fn carry(&self, a: usize, b: usize) -> &F::Row {
        &self.carries[self.additive().carries(a, b)]
    }

    /// g·a.
    #[inline]
    fn act(&self, g: usize, a: usize) -> usize {
        self.problem.cocycle.act(self.problem.group, g, self.preimages[a] as usize)
    }

    /// Extends eᵢ ↦ `image(i)`, an element and its tail, additively. Appends the image of each
    /// element of A, and passes on the tail that each qᵢeᵢ is sent to.
    fn extend_additively(
        &self,
        image: impl Fn(usize) -> (usize, F::Row),
        out: &mut Vec<(usize, F::Row)>,
        mut relation: impl FnMut(usize, F::Row),
    ) {
        let (forms, additive, start) = (self.forms, self.additive(), out.len());
        out.push((0, forms.zero()));
        for (i, (&e, &q)) in additive.basis().iter().zip(additive.factors()).enumerate() {
            let (b, b_tail) = image(i);
            let plus_image = |(a, tail): &(usize, F::Row)| {
                (
                    additive.add(b, *a),
                    forms.plus(forms.plus(tail.clone(), &b_tail), self.carry(b, *a)),
                )
            };
            (0..e * (q - 1)).for_each(|earlier| out.push(plus_image(&out[start + earlier])));
            relation(i, plus_image(&out[start + e * (q - 1)]).1);
        }
    }

    /// The equations, and the tail of each π(g).
    fn equations(&self) -> (Echelon<F>, Vec<F::Row>) {
        let Problem { group, graph, cocycle, module, .. } = self.problem;
        let (forms, additive) = (self.forms, self.additive());
        let mut equations = Echelon::new(forms);
        // For each s and a: first s·a with its tail, then the tail of π(s) + s·a.
        let mut moves = Vec::with_capacity(group.generators().len() * additive.size());
        for (index, &s) in group.generators().iter().enumerate() {
            let image =
                |i| (self.act(s, additive.basis()[i]), forms.unknown(self.action_block(index, i)));
            self.extend_additively(image, &mut moves, |i, tail| {
                equations.require_zero(
                    &forms.minus(tail, &forms.transform(module.matrix(s), &forms.unknown(i))),
                );
            });
            let own_tail = forms.unknown(self.value_block(index));
            for (moved, tail) in &mut moves[index * additive.size()..] {
                forms.add_multiple(tail, &own_tail, 1);
                forms.add_multiple(tail, self.carry(cocycle.at(s), *moved), 1);
            }
        }
        let mut tails = vec![forms.zero(); group.order()];
        for edge in &graph.edges {
            let (index, from, to) = (edge.generator as usize, edge.from as usize, edge.to as usize);
            let moved = forms.transform(module.matrix(group.generators()[index]), &tails[from]);
            let tail = forms.plus(moved, &moves[index * additive.size() + cocycle.at(from)].1);
            if edge.is_first_arrival {
                tails[to] = tail;
            } else {
                equations.require_zero(&forms.minus(tail, &tails[to]));
            }
        }
        (equations, tails)
    }

    /// How the tails change when block i of the unknowns is added to the lift of eᵢ.
    fn shifted_tails(&self) -> Vec<F::Row> {
        let Problem { group, cocycle, module, .. } = self.problem;
        let (forms, additive) = (self.forms, self.additive());
        let less_multiple = |mut sum: F::Row, i: usize, count: usize| {
            forms.add_multiple(
                &mut sum,
                &forms.unknown(i),
                forms.negative(count as u32 % forms.prime()),
            );
            sum
        };
        let less_shift = |sum: F::Row, a: usize| {
            additive
                .coordinates(a)
                .enumerate()
                .fold(sum, |sum, (i, count)| less_multiple(sum, i, count))
        };
        let powers = additive.factors().iter().enumerate();
        let mut tails: Vec<_> = powers
            .map(|(i, &q)| forms.minus(forms.zero(), &less_multiple(forms.zero(), i, q)))
            .collect();
        for &s in group.generators() {
            for (i, &e) in additive.basis().iter().enumerate() {
                tails.push(less_shift(
                    forms.transform(module.matrix(s), &forms.unknown(i)),
                    self.act(s, e),
                ));
            }
        }
        tails.extend(group.generators().iter().map(|&s| less_shift(forms.zero(), cocycle.at(s))));
        tails
    }
}

struct LiftSpace<'a, F: Forms> {
    extension: Extension<'a, F>,
    /// The tail of each π(g).
    tails: Vec<F::Row>,
    cohomology: Cohomology<F>,
    /// The tails on the kernel of π, which must take every value for a lift to be surjective.
    kernel_tails: Vec<F::Row>,
    /// The number of scalar unknowns that describe the module, if it must not split.
    must_not_split: Option<usize>,
}

impl<'a, F: Forms> LiftSpace<'a, F> {
    fn solve(forms: F, problem: Problem<'a>) -> Option<Self> {
        let extension = Extension::new(forms, problem);
        let (equations, tails) = extension.equations();
        let on_kernel = problem.cocycle.values.iter().zip(&tails).filter(|(value, _)| **value == 0);
        let kernel_tails: Vec<_> = on_kernel.map(|(_, tail)| tail.clone()).collect();
        if kernel_tails.iter().all(|tail| equations.implies_zero(tail)) {
            return None;
        }
        let (rank, dimension) = (extension.additive().basis().len(), forms.block_size());
        let cohomology = Cohomology::new(forms, equations, &extension.shifted_tails(), rank);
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

    /// The tails of the lift π′∘α, on the lifts of the images of the eᵢ.
    fn twisted_tails(&self, automorphism: &[Point]) -> Vec<F::Row> {
        let extension = &self.extension;
        let Problem { group, cocycle, module, .. } = extension.problem;
        let (forms, additive) = (extension.forms, extension.additive());
        let source =
            |i: usize| automorphism[extension.preimages[additive.basis()[i]] as usize] as usize;
        let mut tails = Vec::with_capacity(forms.width());
        let mut section = Vec::with_capacity(additive.size());
        extension.extend_additively(
            |i| (cocycle.at(source(i)), forms.zero()),
            &mut section,
            |_, tail| tails.push(tail),
        );
        for &s in group.generators() {
            let g = automorphism[s] as usize;
            for (i, &e) in additive.basis().iter().enumerate() {
                let h = source(i);
                let (moved, section_tail) = &section[extension.act(s, e)];
                let others =
                    forms.plus(forms.transform(module.matrix(g), &self.tails[h]), &self.tails[g]);
                let others = forms
                    .plus(forms.plus(others, extension.carry(cocycle.at(g), *moved)), section_tail);
                tails.push(forms.minus(self.tails[group.multiply(g, h)].clone(), &others));
            }
        }
        let of_value = |&s: &usize| {
            forms.minus(self.tails[automorphism[s] as usize].clone(), &section[cocycle.at(s)].1)
        };
        tails.extend(group.generators().iter().map(of_value));
        tails
    }

    /// The lift itself, with its module in standard coordinates.
    fn build(&self, lift: &F::Row) -> Lift {
        let Extension { forms, problem, carries, .. } = &self.extension;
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
        let symmetries = module
            .symmetries(group, automorphisms, &self.cohomology, |map| self.twisted_tails(map));
        let pulse = || watch.check().is_ok();
        let lifts = self.cohomology.orbit_representatives(symmetries, &pulse);
        let wanted = lifts.filter(|lift| self.is_cyclic_enough(lift) && self.is_surjective(lift));
        let built = wanted.take_while(|_| pulse()).map(|lift| self.build(&lift)).collect();
        watch.check().map(|()| built)
    }
}
