//! Whether an extension Ã of A by N splits over a semisimple submodule L of A.
//!
//! Let z₁, z₂, … be a basis of L over F_p, with s·z_c = Σ M(s, c, b) z_b. The extension splits over L
//! exactly if there are u_c in N for which the \[z_c\] + u_c obey the relations of the z_c:
//!
//! ```text
//! p[z_c] = 0,        s·[z_c] − Σ M(s, c, b)[z_b] = Σ M(s, c, b) u_b − s·u_c.
//! ```
//!
//! The left sides are tails, and so linear in the lift. Taken modulo all values of the right sides,
//! they are the lift's *obstruction*, which is 0 exactly if it splits.

use super::extension::{ModuleExtension, Tailed};
use crate::algebra::Point;
use crate::group::cohomology::{coboundaries, evaluate_all};
use crate::group::linear::forms::{Echelon, Forms};

/// The left sides, as `defects`, and what the u_c add to each: for each c, s·u_c − Σ M(s, c, b) u_b.
pub struct Restriction<F: Forms> {
    forms: F,
    pub defects: Vec<F::Row>,
    shifted: Vec<F::Row>,
    dimension: usize,
}

impl<F: Forms> Restriction<F> {
    /// `elements` lists L, by the coordinates read as digits in base p.
    pub fn new(extension: &ModuleExtension<F>, tails: &[F::Row], elements: &[Point]) -> Self {
        let (forms, generators) = (extension.forms, extension.problem.group.generators());
        let p = forms.prime() as usize;
        let dimension = elements.len().ilog(p) as usize;
        let z = |c: usize| elements[p.pow(c as u32)] as usize;
        let plus_multiple = |sum: Tailed<F>, c: usize, count: usize| {
            let term = Tailed { base: z(c), tail: forms.zero() };
            (0..count).fold(sum, |sum, _| extension.add(&sum, &term))
        };
        let zero = || Tailed { base: 0, tail: forms.zero() };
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
    pub fn obstructions<'a>(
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
