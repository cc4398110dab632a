//! The space H of all lifts of a cocycle by simple modules at one prime, from which the next radical
//! layer is chosen.
//!
//! H has a *summand* H_N for each simple module N, and a vector of H fits in 64 bits. A summand is
//! left out if each of its lifts fails to be surjective, or splits over the last layer. That reason is
//! kept by automorphisms, which therefore permute the summands that remain.

use super::LiftingProblem;
use super::equations::{Kernel, Lift, LiftSpace, System, build};
use super::extension::{ModuleElement, ModuleExtension, twisted_tails};
use crate::algebra::Point;
use crate::enumerate::by_order::groups::cohomology::{coboundaries, evaluate_all};
use crate::enumerate::by_order::groups::linear::forms::{Echelon, Forms, Task};
use crate::enumerate::by_order::groups::linear::lanes::{Columns, Lanes, Vector};
use crate::enumerate::by_order::groups::linear::matrix::Matrices;
use crate::{Error, Result};
use smallvec::SmallVec;
use std::ops::Range;

/// The lifts by one simple module N, within H.
pub struct Summand {
    /// The coordinates of H that it takes.
    pub lanes: Range<usize>,
    /// The prime and the dimension of N.
    pub ring: Matrices,
    /// The dimension over F_p of the field End(N).
    pub field_degree: usize,
    /// The dimension of the space of its obstructions.
    pub obstruction_rank: usize,
}

/// The space H.
pub struct LayerSpace<'a> {
    pub lanes: Lanes,
    pub summands: SmallVec<[Summand; 1]>,
    /// The map from each lift to its obstruction to splitting over the last layer. Before the first
    /// layer it is the identity.
    pub obstruction: Columns,
    pub kernel: Vec<Point>,
    pub lifts: Box<dyn LiftsInSummands + 'a>,
}

/// The work on the lifts themselves, which hides how their forms are stored.
pub trait LiftsInSummands: Sync {
    /// The map π̃ ↦ π̃∘α on H, for an automorphism α of π.
    fn action(&self, automorphism: &[Point]) -> Columns;
    /// How a basis of End(N) acts on a summand, if that field is larger than F_p.
    fn scalars(&self, summand: usize) -> Vec<Columns>;
    /// The part of a subgroup of the kernel of π on which a lift vanishes, if it maps it onto N.
    fn kernel_if_onto(&self, summand: usize, lift: Vector, subgroup: &[Point]) -> Option<Kernel>;
    /// The lift by the sum of the modules of these lifts, each given with its summand.
    fn build(&self, lifts: &[(usize, Vector)]) -> Lift;
}

impl<'a> LayerSpace<'a> {
    /// The problems are those of one cocycle, for modules at one prime. `last_layer` lists the last
    /// radical layer of A, or only 0. `None` if no summand remains.
    pub fn new(problems: &[LiftingProblem<'a>], last_layer: &[Point]) -> Result<Option<Self>> {
        let Some(widest) = problems.iter().max_by_key(|problem| problem.module.ring.dimension)
        else {
            return Ok(None);
        };
        widest
            .module
            .forms(widest.unknown_blocks())
            .run_packed(SolveForLayer { problems, last_layer })
    }

    pub fn dimension(&self) -> usize {
        self.obstruction.len()
    }
}

/// Solves the equations for each N, and gives H_N the next lanes unless it is left out. The
/// obstructions of H_N are written in its own lanes, so those of two summands never mix.
struct SolveForLayer<'p, 'a> {
    problems: &'p [LiftingProblem<'a>],
    last_layer: &'p [Point],
}

impl<'a> Task for SolveForLayer<'_, 'a> {
    type Output = Result<Option<LayerSpace<'a>>>;

    fn run<F: Forms>(self, widest: F) -> Self::Output {
        let kernel = self.problems[0].cocycle.kernel();
        let lanes = Lanes::new(widest.prime() as usize);
        let (mut spaces, mut summands) = (Vec::new(), SmallVec::new());
        let mut obstruction = Columns::new();
        for &problem in self.problems {
            let ring = problem.module.ring;
            let forms = widest.reshaped(ring.dimension, problem.unknown_blocks());
            let Some(system) = System::new(forms, problem, &kernel) else { continue };
            let restriction = (self.last_layer.len() > 1)
                .then(|| Restriction::new(&system.extension, &system.tails, self.last_layer));
            let always_splits = |restriction: &Restriction<F>| {
                restriction.defects.iter().all(|defect| system.equations.implies_zero(defect))
            };
            if restriction.as_ref().is_some_and(always_splits) {
                continue;
            }
            let space = system.solve();
            let (start, dimension) = (obstruction.len(), space.cohomology.dimension());
            if start + dimension > lanes.capacity() {
                return Err(too_many_lifts(problem, start + dimension));
            }
            obstruction.resize(start + dimension, 0);
            let mut write = |lift: usize, coordinate: usize, value: u32| {
                obstruction[start + lift] |= lanes.single(start + coordinate, value);
            };
            let obstruction_rank = match restriction {
                Some(restriction) => restriction.obstructions(space.cohomology.basis(), write),
                None => (0..dimension).map(|lift| write(lift, lift, 1)).count(),
            };
            let own_lanes: SmallVec<[usize; 16]> = (start..start + dimension).collect();
            let is_wanted = |lift| {
                let unknowns = unknowns(&space, lanes, start, lift);
                lanes.apply(&obstruction, lift) != 0
                    && space.kernel_if_onto(&unknowns, &kernel).is_some()
            };
            // A module that is not trivial has the principal cocycles G → N among its lifts. So the
            // summands without a wanted lift could by themselves need more lanes than there are.
            if obstruction_rank == 0
                || self.problems.len() > 1 && !lanes.lines(&own_lanes).any(is_wanted)
            {
                obstruction.truncate(start);
                continue;
            }
            let field_degree = problem.module.field_degree();
            summands.push(Summand {
                lanes: start..start + dimension,
                ring,
                field_degree,
                obstruction_rank,
            });
            spaces.push((space, start));
        }
        if spaces.is_empty() {
            return Ok(None);
        }
        let lifts = Box::new(Spaces { lanes, dimension: obstruction.len(), spaces });
        Ok(Some(LayerSpace { lanes, summands, obstruction, kernel, lifts }))
    }
}

fn too_many_lifts(problem: LiftingProblem, dimension: usize) -> Error {
    let (order, prime) = (problem.group.order(), problem.module.ring.prime);
    Error::input(format!(
        "order {order} is out of reach: a cocycle on one of its groups has {prime}^{dimension} lifts"
    ))
}

/// The values of the unknowns in a lift, of the summand that begins at this lane.
fn unknowns<F: Forms>(space: &LiftSpace<F>, lanes: Lanes, start: usize, lift: Vector) -> F::Row {
    let forms = space.extension.forms;
    let mut sum = forms.zeros(1);
    for (lane, row) in (start..).zip(space.cohomology.basis()) {
        forms.add_multiple(&mut sum, row, lanes.get(lift, lane));
    }
    sum
}

struct Spaces<'a, F: Forms> {
    lanes: Lanes,
    dimension: usize,
    /// Each summand, with its first lane.
    spaces: Vec<(LiftSpace<'a, F>, usize)>,
}

impl<F: Forms> Spaces<'_, F> {
    fn unknowns(&self, summand: usize, lift: Vector) -> F::Row {
        let (space, start) = &self.spaces[summand];
        unknowns(space, self.lanes, *start, lift)
    }

    /// Writes the map from one summand to another that replaces the unknowns by `matrix` times these
    /// forms in them.
    fn write_map(
        &self,
        [from, to]: [usize; 2],
        matrix: Option<&[u16]>,
        mut tails: Vec<F::Row>,
        map: &mut [Vector],
    ) {
        let ((source, source_start), (target, target_start)) =
            (&self.spaces[from], &self.spaces[to]);
        let forms = source.extension.forms;
        if let Some(matrix) = matrix {
            tails.iter_mut().for_each(|tail| *tail = forms.transform(matrix, tail));
        }
        for (column, lift) in map[*source_start..].iter_mut().zip(source.cohomology.basis()) {
            let image = target.cohomology.coordinates(evaluate_all(forms, &tails, lift));
            *column =
                (*target_start..).zip(image).map(|(lane, x)| self.lanes.single(lane, x)).sum();
        }
    }
}

impl<F: Forms> LiftsInSummands for Spaces<'_, F> {
    fn action(&self, automorphism: &[Point]) -> Columns {
        let mut map = smallvec::smallvec![0; self.dimension];
        for (from, (space, _)) in self.spaces.iter().enumerate() {
            let LiftingProblem { group, module, .. } = space.extension.problem;
            // π̃∘α is a lift by the module g ↦ ρ(αg), which T with T·ρ(αg) = ρ′(g)·T maps onto a summand's.
            let isomorphism = |(to, (other, _)): (usize, &(LiftSpace<F>, usize))| {
                let other = other.extension.problem.module;
                let pair = |&s: &usize| (module.matrix(automorphism[s] as usize), other.matrix(s));
                let mut pairs = group.generators().iter().map(pair);
                match module.ring {
                    ring if ring != other.ring => None,
                    Matrices { dimension: 1, .. } => {
                        pairs.all(|(a, b)| a[0] == b[0]).then_some((to, None))
                    }
                    ring => Some((to, Some(ring.intertwiners(pairs).pop()?))),
                }
            };
            let (to, matrix) = (self.spaces.iter().enumerate().find_map(isomorphism))
                .expect("automorphisms permute the summands");
            let twisted = twisted_tails(&space.extension, &space.tails, automorphism);
            self.write_map([from, to], matrix.as_deref(), twisted, &mut map);
        }
        map
    }

    fn scalars(&self, summand: usize) -> Vec<Columns> {
        let extension = &self.spaces[summand].0.extension;
        let endomorphisms = extension.problem.module.endomorphisms();
        let scalar = |matrix: &Vec<u16>| {
            let unknowns =
                (0..extension.problem.unknown_blocks()).map(|i| extension.forms.unknown(i));
            let mut map = smallvec::smallvec![0; self.dimension];
            self.write_map([summand; 2], Some(matrix), unknowns.collect(), &mut map);
            map
        };
        endomorphisms.iter().filter(|_| endomorphisms.len() > 1).map(scalar).collect()
    }

    fn kernel_if_onto(&self, summand: usize, lift: Vector, subgroup: &[Point]) -> Option<Kernel> {
        self.spaces[summand].0.kernel_if_onto(&self.unknowns(summand, lift), subgroup)
    }

    fn build(&self, lifts: &[(usize, Vector)]) -> Lift {
        build(
            lifts
                .iter()
                .map(|&(summand, lift)| (&self.spaces[summand].0, self.unknowns(summand, lift))),
        )
    }
}

/// The test of whether an extension Ã of A by N splits over a semisimple submodule L of A.
///
/// Let z₁, z₂, … be a basis of L over F_p, with s·z_c = Σ M(s, c, b) z_b. The extension splits over L
/// exactly if there are u_c in N for which the \[z_c\] + u_c obey the relations of the z_c:
///
/// ```text
/// p[z_c] = 0,        s·[z_c] − Σ M(s, c, b)[z_b] = Σ M(s, c, b) u_b − s·u_c.
/// ```
///
/// The left sides are tails, and so linear in the lift. Taken modulo all values of the right sides,
/// they are the lift's *obstruction*, which is 0 exactly if it splits.
struct Restriction<F: Forms> {
    forms: F,
    /// The left sides.
    defects: Vec<F::Row>,
    /// What the u_c add to each left side: for each c, s·u_c − Σ M(s, c, b) u_b.
    shifted: Vec<F::Row>,
    dimension: usize,
}

impl<F: Forms> Restriction<F> {
    /// `elements` lists L, by the coordinates read as digits in base p.
    fn new(extension: &ModuleExtension<F>, tails: &[F::Row], elements: &[Point]) -> Self {
        let (forms, generators) = (extension.forms, extension.problem.group.generators());
        let p = forms.prime() as usize;
        let dimension = elements.len().ilog(p) as usize;
        let z = |c: usize| elements[p.pow(c as u32)] as usize;
        let plus_multiple = |sum: ModuleElement<F>, c: usize, count: usize| {
            let term = ModuleElement { base: z(c), tail: forms.zero() };
            (0..count).fold(sum, |sum, _| extension.add(&sum, &term))
        };
        let zero = || ModuleElement { base: 0, tail: forms.zero() };
        let count = dimension * (1 + generators.len());
        let (mut defects, mut shifted) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for c in 0..dimension {
            defects.push(plus_multiple(zero(), c, p).tail);
            shifted.push(forms.zero());
            for &s in generators {
                let image = extension.act(s, z(c)) as Point;
                let mut digits = elements.iter().position(|&a| a == image).expect("G keeps L");
                let mut combination = zero();
                let mut gain = extension.act_on_tail(s, &forms.unknown(c));
                for b in 0..dimension {
                    combination = plus_multiple(combination, b, digits % p);
                    forms.add_multiple(
                        &mut gain,
                        &forms.unknown(b),
                        forms.negative((digits % p) as u32),
                    );
                    digits /= p;
                }
                let moved =
                    extension.tail_of_moved_value(tails, s, extension.preimages[z(c)].into());
                defects.push(forms.minus(moved, &combination.tail));
                shifted.push(gain);
            }
        }
        Self { forms, defects, shifted, dimension }
    }

    /// Calls `write(lift, coordinate, value)` with the obstruction of each lift, in coordinates on the
    /// space that they span, and returns the dimension of that space.
    fn obstructions<'a>(
        &self,
        lifts: impl Iterator<Item = &'a F::Row>,
        mut write: impl FnMut(usize, usize, u32),
    ) -> usize {
        let forms = self.forms;
        let right_sides = coboundaries(forms, &self.shifted, self.dimension);
        let obstruction = |lift| right_sides.reduce(evaluate_all(forms, &self.defects, lift));
        let obstructions: Vec<_> = lifts.map(obstruction).collect();
        let mut span = Echelon::new(forms);
        obstructions.iter().for_each(|row| span.insert(row.clone()));
        let mut rank = 0;
        for pivot in span.pivots() {
            for (lift, row) in obstructions.iter().enumerate() {
                write(lift, rank, forms.get(row, pivot));
            }
            rank += 1;
        }
        rank
    }
}
