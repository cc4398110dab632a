//! The ways to extend a structure by a module: cocycles modulo coboundaries.
//!
//! An extension is given by its *tails*, one block of unknowns for each relation. Lifting the
//! generators differently changes the tails by a coboundary, and gives the same extension.

use super::linear::forms::{Echelon, Forms};
use super::linear::orbits;
use super::linear::orbits::{LinearMap, Progress};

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
        let coboundaries = coboundaries(forms, shifted, generators);
        coboundaries.pivots().for_each(|pivot| equations.insert(unit(forms, pivot)));
        Self { forms, coboundaries, basis: equations.solutions() }
    }

    /// A basis of the classes.
    pub fn basis(&self) -> impl Iterator<Item = &F::Row> {
        self.basis.iter().map(|(_, row)| row)
    }

    /// The dimension of the space of classes.
    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// The coordinates, in that basis, of the class of a cocycle.
    #[inline]
    pub fn coordinates(&self, cocycle: F::Row) -> impl Iterator<Item = u32> {
        let reduced = self.coboundaries.reduce(cocycle);
        self.basis.iter().map(move |(free, _)| self.forms.get(&reduced, *free))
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
            let image = self.coordinates(evaluate_all(self.forms, &tails, cocycle));
            images.extend(image.map(|coordinate| coordinate as u16));
        }
        images
    }

    /// How often [`Self::orbit_representatives`] reports progress.
    pub fn progress_steps(&self) -> usize {
        orbits::progress_steps(self.forms.prime().into(), self.basis.len())
    }

    /// At least one cocycle from each orbit of the symmetries and scalars on the classes but zero,
    /// unless `progress` cuts the walk short.
    pub fn orbit_representatives(
        &self,
        symmetries: Vec<LinearMap>,
        progress: Progress,
    ) -> impl Iterator<Item = F::Row> + Send {
        let forms = self.forms;
        let p = u64::from(forms.prime());
        orbits::representatives(p, self.basis.len(), symmetries, progress).map(move |mut digits| {
            let mut cocycle = forms.zeros(1);
            for row in self.basis() {
                forms.add_multiple(&mut cocycle, row, (digits % p) as u32);
                digits /= p;
            }
            cocycle
        })
    }
}

fn unit<F: Forms>(forms: F, place: usize) -> F::Row {
    let mut row = forms.zeros(1);
    forms.set(&mut row, place, 1);
    row
}

/// The changes of the tails, given as for [`Cohomology::new`].
pub fn coboundaries<F: Forms>(forms: F, shifted: &[F::Row], generators: usize) -> Echelon<F> {
    let mut changes = Echelon::new(forms);
    for place in 0..generators * forms.block_size() {
        changes.insert(evaluate_all(forms, shifted, &unit(forms, place)));
    }
    changes
}

/// The values of the forms, block after block.
#[inline]
pub fn evaluate_all<F: Forms>(forms: F, tails: &[F::Row], at: &F::Row) -> F::Row {
    let mut values = forms.zeros(1);
    for (block, tail) in tails.iter().enumerate() {
        for i in 0..forms.block_size() {
            forms.set(&mut values, block * forms.block_size() + i, forms.evaluate(tail, i, at));
        }
    }
    values
}
