//! The extensions of a solvable group Q by a simple module N, through H²(Q, N).
//!
//! Q has a polycyclic presentation: for generators l ≤ u of its series, the word `l·u` (or `u^q`,
//! if l = u) equals a normal word. In an extension each relation gains a tail in N, written on the
//! left. The tails must make the usual overlaps of two relations consistent, a linear condition.

use super::Group;
use super::modules::Module;
use super::series::Series;
use crate::Result;
use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::algebra::cohomology::Cohomology;
use crate::algebra::linear::{Echelon, Forms};
use crate::algebra::linear_orbits::{self, Pulse};
use crate::algebra::storage::{Dense, Task};
use crate::algebra::table::Table;
use rayon::prelude::*;

/// Calls `visit` on every extension at least once, in parallel, unless it fails or the pulse cuts
/// the walk short. Extensions that differ by the given automorphisms of the quotient are mostly left
/// out.
pub fn for_each_extension(
    quotient: &Group,
    automorphisms: &[Vec<Point>],
    module: &Module,
    pulse: Pulse,
    visit: impl Fn(Group) -> Result<()> + Sync,
) -> Result<()> {
    let presentation = &Presentation::of(quotient);
    presentation.forms(module).run_packed(Visit {
        presentation,
        automorphisms,
        module,
        pulse,
        visit,
    })
}

/// How often [`for_each_extension`] calls its pulse, for all these modules.
pub fn pulse_count(quotient: &Group, modules: &[Module]) -> usize {
    let presentation = &Presentation::of(quotient);
    let of_module = |module| {
        let forms = presentation.forms(module);
        // Most systems have too few unknowns for a pulse, and need not be solved to tell.
        match linear_orbits::pulse_count(forms.prime().into(), forms.width()) {
            0 => 0,
            _ => forms.run_packed(CountPulses { presentation, module }),
        }
    };
    modules.iter().map(of_module).fold(0, usize::saturating_add)
}

struct Visit<'a, V> {
    presentation: &'a Presentation<'a>,
    automorphisms: &'a [Vec<Point>],
    module: &'a Module,
    pulse: Pulse<'a>,
    visit: V,
}

impl<V: Fn(Group) -> Result<()> + Sync> Task for Visit<'_, V> {
    type Output = Result<()>;

    fn run<F: Forms>(self, forms: F) -> Result<()> {
        let extensions = Extensions::new(forms, self.presentation, self.module);
        extensions.visit(self.automorphisms, self.pulse, self.visit)
    }
}

struct CountPulses<'a> {
    presentation: &'a Presentation<'a>,
    module: &'a Module,
}

impl Task for CountPulses<'_> {
    type Output = usize;

    fn run<F: Forms>(self, forms: F) -> usize {
        Extensions::new(forms, self.presentation, self.module).cohomology().pulse_count()
    }
}

struct Presentation<'a> {
    group: &'a Group,
    series: Series,
    /// Both sides of each relation, at the place that [`relation`] gives.
    relations: Vec<[Vec<usize>; 2]>,
}

fn relation(lower: usize, upper: usize) -> usize {
    upper * (upper + 1) / 2 + lower
}

impl<'a> Presentation<'a> {
    fn of(group: &'a Group) -> Self {
        let series = Series::of(group);
        let mut relations = Vec::new();
        for (upper, step) in series.steps.iter().enumerate() {
            for lower in 0..=upper {
                let left = if lower < upper { vec![lower, upper] } else { vec![upper; step.index] };
                let value = left
                    .iter()
                    .fold(0, |x, &letter| group.multiply(x, series.steps[letter].generator));
                relations.push([left, series.word(value)]);
            }
        }
        Self { group, series, relations }
    }

    /// Forms with one unknown tail for each relation.
    fn forms(&self, module: &Module) -> Dense {
        module.forms(self.relations.len().max(1))
    }

    fn times_letter(&self, x: usize, letter: usize) -> usize {
        self.group.multiply(x, self.series.steps[letter].generator)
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
    fn new(forms: F, presentation: &'a Presentation<'a>, module: &'a Module) -> Self {
        let Presentation { group, series, relations } = presentation;
        let mut this = Self { forms, presentation, module, edges: Vec::new() };
        for (upper, step) in series.steps.iter().enumerate() {
            this.edges.push(vec![forms.zero(); group.order()]);
            for x in series.elements.iter().map(|&x| x as usize) {
                let Some((shorter, lower)) = series.split_last(x) else { continue };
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

    fn cohomology(&self) -> Cohomology<F> {
        let Presentation { group, series, relations } = self.presentation;
        let forms = self.forms;
        let mut equations = Echelon::new(forms);
        let overlaps = series
            .steps
            .iter()
            .flat_map(|step| [step.generator, group.power(step.generator, step.index - 1)]);
        for (x, (block, [left, right])) in
            itertools::iproduct!(overlaps, relations.iter().enumerate())
        {
            let rewritten = forms.plus(self.walk(x, right), &self.tail_at(x, block));
            equations.require_zero(&forms.minus(self.walk(x, left), &rewritten));
        }
        if relations.is_empty() {
            equations.require_zero(&forms.unknown(0));
        }
        let shifted = self.tails(|x, letter| {
            (self.tail_at(x, letter), self.presentation.times_letter(x, letter))
        });
        Cohomology::new(forms, equations, &shifted, series.steps.len())
    }

    fn visit(
        &self,
        automorphisms: &[Vec<Point>],
        pulse: Pulse,
        visit: impl Fn(Group) -> Result<()> + Sync,
    ) -> Result<()> {
        let Presentation { group, series, .. } = self.presentation;
        let cohomology = self.cohomology();
        let symmetries =
            self.module.symmetries(group, automorphisms, &cohomology, |automorphism| {
                self.tails(|x, letter| {
                    let image = automorphism[series.steps[letter].generator] as usize;
                    (self.walk(x, &series.word(image)), group.multiply(x, image))
                })
            });
        let cocycles =
            cohomology.orbit_representatives(symmetries, pulse).chain([self.forms.zeros(1)]);
        cocycles.par_bridge().try_for_each(|cocycle| visit(self.build(&cocycle)))
    }

    /// The group of the pairs (x, u) with (x, u)(y, v) = (xy, u + x·v + c(x, y)).
    fn build(&self, cocycle: &F::Row) -> Group {
        let Presentation { group, series, .. } = self.presentation;
        let (ring, order) = (self.module.ring, group.order());
        let kernel = Abelian::of_type(&vec![ring.prime; ring.dimension]);
        let size = kernel.size();
        let value = |form: &F::Row| self.forms.value(form, cocycle);
        let edges: Vec<Vec<usize>> =
            self.edges.iter().map(|forms| forms.iter().map(value).collect()).collect();
        let words: Vec<_> = series
            .elements
            .iter()
            .filter_map(|&y| Some((y as usize, series.split_last(y as usize)?)))
            .collect();
        let mut entries = Vec::with_capacity((order * size).pow(2));
        let mut tails = vec![0; order];
        for (x, products) in group.products.rows().enumerate() {
            for &(y, (shorter, letter)) in &words {
                tails[y] = kernel.add(tails[shorter], edges[letter][products[shorter] as usize]);
            }
            let moved: Vec<usize> =
                (0..size).map(|v| ring.apply(self.module.matrix(x), v)).collect();
            for u in 0..size {
                for (&product, &tail) in products.iter().zip(&tails) {
                    let sums = kernel.sums().row(kernel.add(u, tail));
                    entries.extend(moved.iter().map(|&v| product * size as Point + sums[v]));
                }
            }
        }
        Group::from_trusted_table(
            Table::new(order * size, entries).expect("the entries are elements"),
        )
    }
}

#[cfg(test)]
mod tests;
