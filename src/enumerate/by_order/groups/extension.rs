//! The extensions of a solvable group Q by a simple module N, through H²(Q, N).
//!
//! Q has a polycyclic presentation: for generators l ≤ u of its series, the word `l·u` (or `u^q`,
//! if l = u) equals a normal word. In an extension each relation gains a tail in N, written on the
//! left. The tails must make the usual overlaps of two relations consistent, a linear condition.
//! The classes of tails are walked through, and one is taken from each orbit of the automorphisms.
//!
//! **Normal forms.** For Q = F_p^d and N = ⟨z⟩ of order p there are p^(d(d+1)/2) classes, and no walk
//! is needed. The commutator is an alternating form on Q, so there is a basis x₁, y₁, …, x_r, y_r,
//! w₁, … with [xᵢ, yᵢ] = z and all other pairs commuting. The p-th power is linear on the radical, so
//! w₁ᵖ is 1 or z, and the other wᵖ are 1. For odd p it is linear on all Q, and the symplectic group is
//! transitive on the linear forms but 0 of the span of the xᵢ and yᵢ; so x₁ᵖ is 1 or z, and the other
//! powers are 1. For p = 2 it is a quadratic form, and two anisotropic planes make two hyperbolic ones;
//! so again only x₁ and y₁ need have a square z. That leaves at most eight extensions for each r.

use super::cohomology::Cohomology;
use super::compact::RowsByProducts;
use super::linear::forms::{Dense, Echelon, Forms, Task};
use super::linear::orbits;
use super::linear::orbits::Progress;
use super::modules::Module;
use super::preferred;
use super::preferred::CentralTest;
use super::series::CompositionSeries;
use crate::Result;
use crate::algebra::abelian::Abelian;
use crate::algebra::group::Group;
use crate::algebra::{Point, parallel};
use itertools::{Either, Itertools, iproduct};

/// Which extensions are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kernels {
    /// The kernel must be [`preferred`] among the minimal normal subgroups for its prime. The normal
    /// forms are used.
    Preferred,
    /// Every kernel will do, and all the classes are walked through.
    All,
}

/// Receives each group that is built.
type VisitGroup<'a> = &'a (dyn Fn(Group) -> Result<()> + Sync);

/// Calls `visit` on every wanted extension at least once, in parallel, unless it fails or `progress`
/// cuts the walk short. Extensions that differ by the given automorphisms of the quotient are mostly
/// left out.
pub fn for_each_extension(
    quotient: &Group,
    automorphisms: &[Vec<Point>],
    modules: &[Module],
    kernels: Kernels,
    progress: Progress,
    visit: VisitGroup,
) -> Result<()> {
    let presentation = &Presentation::of(quotient);
    modules.iter().try_for_each(|module| {
        if is_coprime(quotient, module) {
            return visit(presentation.extension(module, |_, _| 0));
        }
        let task =
            VisitExtensions { presentation, automorphisms, module, kernels, progress, visit };
        presentation.forms(module).run_packed(task)
    })
}

/// How often [`for_each_extension`] reports progress.
pub fn progress_steps(quotient: &Group, modules: &[Module], kernels: Kernels) -> usize {
    let presentation = std::cell::LazyCell::new(|| Presentation::of(quotient));
    let is_walked = |module: &&Module| {
        !is_coprime(quotient, module) && !has_normal_forms(quotient, module, kernels)
    };
    let of_module = |module| {
        let forms = presentation.forms(module);
        // Most systems have too few unknowns for a step of progress, and need not be solved to tell.
        match orbits::progress_steps(forms.prime().into(), forms.width()) {
            0 => 0,
            _ => forms.run_packed(CountSteps { presentation: &presentation, module }),
        }
    };
    modules.iter().filter(is_walked).map(of_module).fold(0, usize::saturating_add)
}

/// If the orders are coprime, H² = 0, and the kernel is the only minimal normal subgroup for its prime.
fn is_coprime(quotient: &Group, module: &Module) -> bool {
    !quotient.order().is_multiple_of(module.ring.prime)
}

/// The only simple module of an elementary abelian p-group over F_p is the trivial one.
fn has_normal_forms(quotient: &Group, module: &Module, kernels: Kernels) -> bool {
    let elementary_order = module.ring.prime.checked_pow(quotient.top_rank() as u32);
    kernels == Kernels::Preferred && elementary_order == Some(quotient.order())
}

struct VisitExtensions<'a> {
    presentation: &'a Presentation<'a>,
    automorphisms: &'a [Vec<Point>],
    module: &'a Module,
    kernels: Kernels,
    progress: Progress<'a>,
    visit: VisitGroup<'a>,
}

impl Task for VisitExtensions<'_> {
    type Output = Result<()>;

    fn run<F: Forms>(self, forms: F) -> Result<()> {
        let extensions = Extensions::new(forms, self.presentation, self.module);
        extensions.visit(self.automorphisms, self.kernels, self.progress, self.visit)
    }
}

struct CountSteps<'a> {
    presentation: &'a Presentation<'a>,
    module: &'a Module,
}

impl Task for CountSteps<'_> {
    type Output = usize;

    fn run<F: Forms>(self, forms: F) -> usize {
        Extensions::new(forms, self.presentation, self.module).cohomology().progress_steps()
    }
}

struct Extensions<'a, F: Forms> {
    forms: F,
    presentation: &'a Presentation<'a>,
    module: &'a Module,
    /// For each letter and each x, the tail of the normal word of x followed by that letter.
    edges: Vec<Vec<F::Row>>,
}

impl<'a, F: Forms> Extensions<'a, F> {
    /// The normal word of x followed by a letter u is normal again, and has no tail, unless it ends
    /// in the left side of a relation `left = t·right`. If it is y·left, then
    ///
    /// ```text
    /// tail(x, u) = y·t + tail(y, right),
    /// ```
    ///
    /// and the last term needs only lower letters, or elements that come before x in the series.
    fn new(forms: F, presentation: &'a Presentation<'a>, module: &'a Module) -> Self {
        let Presentation { group, series, relations, last_letters, .. } = presentation;
        let mut this = Self { forms, presentation, module, edges: Vec::new() };
        for (upper, step) in series.steps.iter().enumerate() {
            this.edges.push(vec![forms.zero(); group.order()]);
            for &(x, (shorter, lower)) in last_letters {
                let start = if lower < upper {
                    shorter
                } else if lower == upper && series.exponent(x, upper) + 1 == step.index {
                    group.multiply(x, group.inverse(group.power(step.generator, step.index - 1)))
                } else {
                    continue;
                };
                let rewritten = this.walk(start, &relations[relation(lower, upper)][1]);
                this.edges[upper][x] =
                    forms.plus(rewritten, &this.tail_at(start, relation(lower, upper)));
            }
        }
        this
    }

    /// The unknown of a block, moved to the left past x.
    fn tail_at(&self, x: usize, block: usize) -> F::Row {
        self.forms.transform(self.module.matrix(x), &self.forms.unknown(block))
    }

    /// The sum of what `step` gives for each letter of a word; it also moves x along.
    fn sum_along(
        &self,
        mut x: usize,
        word: &[usize],
        step: impl Fn(usize, usize) -> (F::Row, usize),
    ) -> F::Row {
        word.iter().fold(self.forms.zero(), |sum, &letter| {
            let term;
            (term, x) = step(x, letter);
            self.forms.plus(sum, &term)
        })
    }

    /// The tail of the normal word of x followed by a word.
    fn walk(&self, x: usize, word: &[usize]) -> F::Row {
        self.sum_along(x, word, |x, letter| {
            (self.edges[letter][x].clone(), self.presentation.times_letter(x, letter))
        })
    }

    /// For each relation, the sum along its left side less that along its right.
    fn tails(&self, step: impl Fn(usize, usize) -> (F::Row, usize)) -> Vec<F::Row> {
        let tail = |[left, right]: &[Vec<usize>; 2]| {
            self.forms.minus(self.sum_along(0, left, &step), &self.sum_along(0, right, &step))
        };
        self.presentation.relations.iter().map(tail).collect()
    }

    /// H²(Q, N). For each generator s, of index q, and for x = s and x = s^(q−1), each relation
    /// `left = t·right` must give tail(x, left) = x·t + tail(x, right). Those include the overlaps.
    /// The coboundaries are what the tails gain when each generator is multiplied by an unknown of N.
    fn cohomology(&self) -> Cohomology<F> {
        let Presentation { group, series, relations, .. } = self.presentation;
        let forms = self.forms;
        let mut equations = Echelon::new(forms);
        let overlaps = series
            .steps
            .iter()
            .flat_map(|step| [step.generator, group.power(step.generator, step.index - 1)]);
        for (x, (block, [left, right])) in iproduct!(overlaps, relations.iter().enumerate()) {
            let rewritten = forms.plus(self.walk(x, right), &self.tail_at(x, block));
            equations.require_zero(&forms.minus(self.walk(x, left), &rewritten));
        }
        if relations.is_empty() {
            // Forms have at least one block, which for Q = 1 stands for no relation.
            equations.require_zero(&forms.unknown(0));
        }
        let shifted = self.tails(|x, letter| {
            (self.tail_at(x, letter), self.presentation.times_letter(x, letter))
        });
        Cohomology::new(forms, equations, &shifted, series.steps.len())
    }

    /// At least one cocycle from each orbit on the classes. An automorphism α gives the tails of the
    /// relations with each letter s replaced by the normal word of αs.
    fn orbit_representatives(
        &self,
        cohomology: &Cohomology<F>,
        automorphisms: &[Vec<Point>],
        progress: Progress,
    ) -> impl Iterator<Item = F::Row> + Send {
        let Presentation { group, series, words, .. } = self.presentation;
        let symmetries = self.module.symmetries(group, automorphisms, cohomology, |automorphism| {
            self.tails(|x, letter| {
                let image = automorphism[series.steps[letter].generator] as usize;
                (self.walk(x, &words[image]), group.multiply(x, image))
            })
        });
        cohomology.orbit_representatives(symmetries, progress).chain([self.forms.zeros(1)])
    }

    /// The tails of the normal forms. The letters of an elementary abelian group are a basis.
    fn normal_forms(&self) -> impl Iterator<Item = F::Row> + Send {
        let (forms, rank) = (self.forms, self.presentation.series.steps.len());
        let with_planes = move |planes: usize| {
            let in_first_plane = if forms.prime() == 2 { 0..2 } else { 0..1 };
            let may_have_power = in_first_plane.filter(|_| planes > 0).chain([2 * planes]);
            may_have_power.filter(|&letter| letter < rank).collect_vec().into_iter().powerset().map(
                move |with_power| {
                    let mut tails = forms.zeros(1);
                    (0..planes).for_each(|i| forms.set(&mut tails, relation(2 * i, 2 * i + 1), 1));
                    with_power.into_iter().for_each(|i| forms.set(&mut tails, relation(i, i), 1));
                    tails
                },
            )
        };
        (0..=rank / 2).flat_map(with_planes)
    }

    /// A preferred kernel is central if it can be, and then has the greatest merit.
    fn visit(
        &self,
        automorphisms: &[Vec<Point>],
        kernels: Kernels,
        progress: Progress,
        visit: VisitGroup,
    ) -> Result<()> {
        let (Presentation { group, words, .. }, module) = (self.presentation, self.module);
        let cohomology;
        let cocycles = if has_normal_forms(group, module, kernels) {
            Either::Left(self.normal_forms())
        } else {
            cohomology = self.cohomology();
            Either::Right(self.orbit_representatives(&cohomology, automorphisms, progress))
        };
        if kernels == Kernels::All {
            return parallel::try_for_each_item(cocycles, &|cocycle| visit(self.build(&cocycle)));
        }
        if !module.is_trivial(group) {
            return parallel::try_for_each_item(cocycles, &|cocycle| {
                let extension = self.build(&cocycle);
                if preferred::has_central(&extension, module.ring.prime) {
                    Ok(())
                } else {
                    visit(extension)
                }
            });
        }
        let test = CentralTest::new(self.forms, group, |x, y| self.walk(x, &words[y]));
        let candidates = cocycles.filter_map(|cocycle| Some((test.leaders(&cocycle)?, cocycle)));
        parallel::try_for_each_item(candidates, &|(leaders, cocycle)| {
            let extension = self.build(&cocycle);
            if test.prefers_kernel(&extension, leaders) { visit(extension) } else { Ok(()) }
        })
    }

    fn build(&self, cocycle: &F::Row) -> Group {
        let edge = |letter: usize, x: usize| self.forms.value(&self.edges[letter][x], cocycle);
        self.presentation.extension(self.module, edge)
    }
}

/// A polycyclic presentation, whose letters are the steps of a series.
struct Presentation<'a> {
    group: &'a Group,
    series: CompositionSeries,
    /// Both sides of each relation, at the place that [`relation`] gives.
    relations: Vec<[Vec<usize>; 2]>,
    /// The normal word of each element.
    words: Vec<Vec<usize>>,
    /// Each element but 1 in the order of the series, split into an element and its last letter.
    last_letters: Vec<(usize, (usize, usize))>,
}

/// The place of the relation for `lower·upper`, or for the power if they are equal.
fn relation(lower: usize, upper: usize) -> usize {
    upper * (upper + 1) / 2 + lower
}

impl<'a> Presentation<'a> {
    fn of(group: &'a Group) -> Self {
        let series = CompositionSeries::of(group);
        let split = |&y: &Point| Some((y as usize, series.split_last(y as usize)?));
        let last_letters: Vec<_> = series.elements.iter().filter_map(split).collect();
        let mut words = vec![Vec::new(); group.order()];
        for &(y, (shorter, letter)) in &last_letters {
            words[y] = [&words[shorter][..], &[letter]].concat();
        }
        let mut relations = Vec::new();
        for (upper, step) in series.steps.iter().enumerate() {
            for lower in 0..=upper {
                let left = if lower < upper { vec![lower, upper] } else { vec![upper; step.index] };
                let value = left
                    .iter()
                    .fold(0, |x, &letter| group.multiply(x, series.steps[letter].generator));
                relations.push([left, words[value].clone()]);
            }
        }
        Self { group, series, relations, words, last_letters }
    }

    /// Forms with one unknown tail for each relation.
    fn forms(&self, module: &Module) -> Dense {
        module.forms(self.relations.len().max(1))
    }

    fn times_letter(&self, x: usize, letter: usize) -> usize {
        self.group.multiply(x, self.series.steps[letter].generator)
    }

    /// The group of the pairs (x, u), numbered x·|N| + u, with (x, u)(y, v) = (xy, u + x·v + c(x, y)).
    /// `edge(letter, x)` is c(x, s) for the generator s of that letter.
    fn extension(&self, module: &Module, edge: impl Fn(usize, usize) -> usize) -> Group {
        let (group, series, ring) = (self.group, &self.series, module.ring);
        let kernel = Abelian::of_type(&vec![ring.prime; ring.dimension]);
        let size = kernel.size();
        let mut table = RowsByProducts::new(group.order() * size);
        let (mut tails, mut row) = (vec![0; group.order()], Vec::new());
        for step in &series.steps {
            let products = group.products().row(step.generator);
            // The row of (s, 0) needs c(s, y). If y = y′t is normal, that is c(s, y′) + c(sy′, t).
            for &(y, (shorter, letter)) in &self.last_letters {
                tails[y] = kernel.add(tails[shorter], edge(letter, products[shorter] as usize));
            }
            let moved: Vec<_> =
                (0..size).map(|v| ring.apply(module.matrix(step.generator), v)).collect();
            row.clear();
            for (&product, &tail) in products.iter().zip(&tails) {
                let sums = kernel.sums().row(tail);
                row.extend(moved.iter().map(|&v| product * size as Point + sums[v]));
            }
            // These products are normal words, and so have no tail.
            for &x in &series.elements[..step.below * (step.index - 1)] {
                table.multiply(x as usize * size, |y| row[y as usize]);
            }
        }
        // The other rows are those of (1, u)(x, 0) = (x, u).
        for u in 1..size {
            let lifts = group.elements().map(|x| x * size);
            if ring.prime == 2 {
                lifts.for_each(|lift| table.multiply(lift, |y| y ^ u as Point));
                continue;
            }
            row.clear();
            for lift in lifts.clone() {
                row.extend(kernel.sums().row(u).iter().map(|&sum| lift as Point + sum));
            }
            lifts.for_each(|lift| table.multiply(lift, |y| row[y as usize]));
        }
        table.finish()
    }
}

#[cfg(test)]
mod tests;
