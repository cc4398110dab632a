//! The ways to extend a structure by a module: cocycles modulo coboundaries.
//!
//! An extension is given by its *tails*, one block of unknowns for each relation. Lifting the
//! generators differently changes the tails by a coboundary, and gives the same extension.

use super::linear::{Echelon, Forms};
use super::linear_orbits::{self, LinearMap, Pulse};

/// One cocycle from each class.
pub struct Cohomology<F: Forms> {
    forms: F,
    coboundaries: Echelon<F>,
    /// The cocycles that vanish at the pivots of the coboundaries.
    basis: Vec<(usize, F::Row)>,
}

impl<F: Forms> Cohomology<F> {
    /// The solutions of `equations`, where `shifted` gives the change of each tail when block i of
    /// the unknowns is added to the lift of generator i, for i < `generators`.
    pub fn new(forms: F, mut equations: Echelon<F>, shifted: &[F::Row], generators: usize) -> Self {
        let unit = |place: usize| {
            let mut row = forms.zeros(1);
            forms.set(&mut row, place, 1);
            row
        };
        let mut coboundaries = Echelon::new(forms);
        for place in 0..generators * forms.block_size() {
            coboundaries.insert(evaluate_all(forms, shifted, &unit(place)));
        }
        coboundaries.pivots().for_each(|pivot| equations.insert(unit(pivot)));
        Self { forms, coboundaries, basis: equations.solutions() }
    }

    /// A basis of the classes.
    pub fn basis(&self) -> impl Iterator<Item = &F::Row> {
        self.basis.iter().map(|(_, row)| row)
    }

    /// The rank of the coboundaries on the first `places` scalar unknowns.
    pub fn coboundary_rank(&self, places: usize) -> usize {
        self.coboundaries.pivots().filter(|&pivot| pivot < places).count()
    }

    /// The effect on the classes of a symmetry that replaces the tails by `matrix` times these forms.
    pub fn symmetry(&self, matrix: &[u16], mut tails: Vec<F::Row>) -> LinearMap {
        tails.iter_mut().for_each(|tail| *tail = self.forms.transform(matrix, tail));
        let mut images = Vec::with_capacity(self.basis.len().pow(2));
        for cocycle in self.basis() {
            let image = self.coboundaries.reduce(evaluate_all(self.forms, &tails, cocycle));
            images.extend(self.basis.iter().map(|(free, _)| self.forms.get(&image, *free) as u16));
        }
        images
    }

    /// How often [`Self::orbit_representatives`] calls its pulse.
    pub fn pulse_count(&self) -> usize {
        linear_orbits::pulse_count(self.forms.prime().into(), self.basis.len())
    }

    /// At least one cocycle from each orbit of the symmetries and scalars on the classes but zero,
    /// unless the pulse cuts the walk short.
    pub fn orbit_representatives(
        &self,
        symmetries: Vec<LinearMap>,
        pulse: Pulse,
    ) -> impl Iterator<Item = F::Row> + Send {
        let forms = self.forms;
        let p = u64::from(forms.prime());
        linear_orbits::representatives(p, self.basis.len(), symmetries, pulse).map(
            move |mut digits| {
                let mut cocycle = forms.zeros(1);
                for row in self.basis() {
                    forms.add_multiple(&mut cocycle, row, (digits % p) as u32);
                    digits /= p;
                }
                cocycle
            },
        )
    }
}

/// The values of the forms, block after block.
fn evaluate_all<F: Forms>(forms: F, tails: &[F::Row], at: &F::Row) -> F::Row {
    let mut values = forms.zeros(1);
    for (block, tail) in tails.iter().enumerate() {
        for i in 0..forms.block_size() {
            forms.set(&mut values, block * forms.block_size() + i, forms.evaluate(tail, i, at));
        }
    }
    values
}
