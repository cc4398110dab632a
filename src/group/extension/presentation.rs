//! A polycyclic presentation of the quotient, and the table of an extension with given tails.

use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::algebra::group::Group;
use crate::group::compact::RowsByProducts;
use crate::group::linear::storage::Dense;
use crate::group::modules::Module;
use crate::group::series::CompositionSeries;

/// A polycyclic presentation, whose letters are the steps of a series.
pub struct Presentation<'a> {
    pub group: &'a Group,
    pub series: CompositionSeries,
    /// Both sides of each relation, at the place that [`relation`] gives.
    pub relations: Vec<[Vec<usize>; 2]>,
    /// The normal word of each element.
    pub words: Vec<Vec<usize>>,
    /// Each element but 1 in the order of the series, split into an element and its last letter.
    pub last_letters: Vec<(usize, (usize, usize))>,
}

/// The place of the relation for `lower·upper`, or for the power if they are equal.
pub fn relation(lower: usize, upper: usize) -> usize {
    upper * (upper + 1) / 2 + lower
}

impl<'a> Presentation<'a> {
    pub fn of(group: &'a Group) -> Self {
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
    pub fn forms(&self, module: &Module) -> Dense {
        module.forms(self.relations.len().max(1))
    }

    pub fn times_letter(&self, x: usize, letter: usize) -> usize {
        self.group.multiply(x, self.series.steps[letter].generator)
    }

    /// The group of the pairs (x, u), numbered x·|N| + u, with (x, u)(y, v) = (xy, u + x·v + c(x, y)).
    /// `edge(letter, x)` is c(x, s) for the generator s of that letter.
    pub fn extension(&self, module: &Module, edge: impl Fn(usize, usize) -> usize) -> Group {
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
