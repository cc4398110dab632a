//! H¹(G, A) for A = Z^X/L, carried from a lattice L to its maximal sublattices L′.
//!
//! With N = L/L′ and A′ = Z^X/L′ there is an exact sequence
//!
//! 0 → N^G → A′^G → A^G → H¹(N) → H¹(A′) → H¹(A) → H²(N).
//!
//! A^G and H¹(A) are kept as *sequences*: each element is one sum Σ cᵢzᵢ with 0 ≤ cᵢ < p, and the
//! terms from any place onwards span a subgroup. The kernel of a map into a vector space then comes
//! from one elimination, from the last term to the first. The cost is polynomial in log |G|.

use super::linear::characters::{Characters, Layer};
use super::linear::echelon::Echelon;
use super::linear::residues::{Adic, Vector, unit};
use super::local::Local;
use super::relations::Equations;
use crate::{Error, Result};
use std::cell::OnceCell;

/// One step of a chain of maximal sublattices from Z^X down to L.
#[derive(Clone)]
pub struct Step {
    /// The dimension of its simple module.
    pub dimension: usize,
    /// How many terms of the sequence of H¹ vanish on the steps before, but not on this one.
    pub cocycles: usize,
    /// The same for the coboundaries.
    pub coboundaries: usize,
}

/// A lattice with a chain down to it, and the cohomology of its quotient.
#[derive(Clone, Default)]
pub struct FirstCohomology<const W: usize> {
    /// The chain.
    pub steps: Vec<Step>,
    /// The characters of each step in turn. P fixes each modulo those before it.
    pub flag: Vec<Vector<W>>,
    /// The group that they generate.
    pub span: Characters<W>,
    /// The sequence of H¹, step by step. A cocycle vanishes on Q, and has a vector for each slot.
    pub cocycles: Vec<Vector<W>>,
    /// Vectors that Q fixes, step by step, whose coboundaries are a sequence of all such.
    pub bounding: Vec<Vector<W>>,
    /// The sequence of A^G. Q fixes each vector exactly.
    pub fixed: Vec<Vector<W>>,
}

/// A maximal sublattice.
pub struct Sublattice<'a, const W: usize> {
    factor: usize,
    /// Of the new characters, in the layer.
    coordinates: &'a [Vector<W>],
    /// The new characters.
    pub characters: &'a [Vector<W>],
}

/// What the maximal sublattices of one lattice share.
pub struct Lifter<'a, const W: usize> {
    local: &'a Local<'a, W>,
    parent: &'a FirstCohomology<W>,
    layer: Layer<W>,
    defects: OnceCell<Vec<Vector<W>>>,
}

impl<'a, const W: usize> Lifter<'a, W> {
    /// Fails if the quotient has too large an exponent, of which no example is known.
    pub fn new(local: &'a Local<'a, W>, parent: &'a FirstCohomology<W>) -> Result<Self> {
        let layer = parent.span.layer(local.adic, local.group.degree).ok_or_else(|| {
            let limit = local.adic.ring.modulus;
            Error::input(format!("this group needs modules of exponent above the limit of {limit}"))
        })?;
        Ok(Self { local, parent, layer, defects: OnceCell::new() })
    }

    /// Visits the maximal invariant sublattices whose index in Z^X divides the order of P.
    pub fn for_each_sublattice(
        &self,
        mut visit: impl FnMut(&Sublattice<W>) -> Result<()>,
    ) -> Result<()> {
        let local = self.local;
        let module = local.module(&self.layer);
        let nothing = Echelon::new(local.adic.field, W, 0);
        let seeds = module.fixed_modulo(0..local.relations.sylow_generators.len(), &nothing);
        let mut characters = Vec::new();
        for (factor, (simple, _)) in local.factors.iter().enumerate() {
            if self.parent.flag.len() + simple.dimension() <= local.slots() {
                simple.for_each_copy(&module, &seeds, |coordinates| {
                    characters.clear();
                    characters.extend(coordinates.iter().map(|row| self.layer.character(row)));
                    visit(&Sublattice { factor, coordinates, characters: &characters })
                })?;
            }
        }
        Ok(())
    }

    /// The cohomology for a sublattice, whose characters are `span`.
    pub fn lift(&self, sublattice: &Sublattice<W>, span: Characters<W>) -> FirstCohomology<W> {
        let (local, parent) = (self.local, self.parent);
        let characters = sublattice.characters;
        let basis = self.dual_basis(sublattice.coordinates);
        let equations = local.factors[sublattice.factor]
            .1
            .get_or_init(|| local.relations.equations(local.adic, characters, &basis));
        let mut child = FirstCohomology {
            steps: parent.steps.clone(),
            flag: [&parent.flag, characters].concat(),
            span,
            bounding: parent.bounding.clone(),
            ..FirstCohomology::default()
        };
        self.lift_cocycles(&mut child, equations, characters, &basis);
        let mut known = self.lift_fixed_points(&mut child, characters, &basis);
        let mut step = Step { dimension: basis.len(), cocycles: 0, coboundaries: known.rank() };
        let mut row = known.blank();
        for tails in &equations.cocycles {
            row[..tails.len()].copy_from_slice(tails);
            if known.insert(&mut row) {
                let values = tails.chunks(basis.len());
                child.cocycles.extend(values.map(|tail| local.adic.ring.combine(tail, &basis)));
                step.cocycles += 1;
            }
        }
        child.steps.push(step);
        child
    }

    /// Vectors of L that are the basis of N dual to the new characters.
    fn dual_basis(&self, coordinates: &[Vector<W>]) -> Vec<Vector<W>> {
        let field = self.local.adic.field;
        let mut span = Echelon::new(field, W, W);
        for (index, &row) in coordinates.iter().enumerate() {
            span.insert([row, unit(index)].as_flattened_mut());
        }
        let mut values = vec![[0; W]; coordinates.len()];
        for &pivot in span.pivots() {
            let mut row = [unit::<W>(pivot), [0; W]];
            span.reduce(row.as_flattened_mut());
            values.iter_mut().zip(row[1]).for_each(|(value, c)| value[pivot] = field.negative(c));
        }
        values.iter().map(|values| self.layer.vector(values)).collect()
    }

    /// The kernel of H¹(A) → H²(N): the cocycles whose defects in N some tails cancel.
    fn lift_cocycles(
        &self,
        child: &mut FirstCohomology<W>,
        equations: &Equations,
        characters: &[Vector<W>],
        basis: &[Vector<W>],
    ) {
        let (Local { adic, relations, .. }, cocycles) = (self.local, &self.parent.cocycles);
        let slots = self.local.slots();
        let defects = self.defects.get_or_init(|| relations.defects(adic.ring, cocycles));
        let (head, unknowns) = (relations.count() * basis.len(), slots * basis.len());
        let mut obstructions = Echelon::new(adic.field, head, unknowns + cocycles.len() / slots);
        let mut row = obstructions.blank();
        let mut index = cocycles.len() / slots;
        child.cocycles.reserve(cocycles.len() + equations.cocycles.len() * slots);
        for step in child.steps.iter_mut().rev() {
            for _ in 0..step.cocycles {
                index -= 1;
                let defects = &defects[index * relations.count()..][..relations.count()];
                write_values(*adic, characters, defects.iter().copied(), &mut row);
                row[head + unknowns + index] = 1;
                equations.solver.reduce(&mut row);
                if obstructions.insert(&mut row) {
                    step.cocycles -= 1;
                    continue;
                }
                let (tails, coefficients) = row[head..].split_at(unknowns);
                let start = child.cocycles.len();
                child
                    .cocycles
                    .extend(tails.chunks(basis.len()).map(|t| adic.ring.combine(t, basis)));
                let lifted = &mut child.cocycles[start..];
                for (cocycle, &c) in cocycles.chunks(slots).zip(coefficients) {
                    adic.ring.add_multiple(lifted.as_flattened_mut(), cocycle.as_flattened(), c);
                }
                lifted.reverse();
            }
        }
        child.cocycles.reverse();
    }

    /// The kernel of A′^Q → (tails), among the vectors that G fixes modulo N. Returns the image.
    fn lift_fixed_points(
        &self,
        child: &mut FirstCohomology<W>,
        characters: &[Vector<W>],
        basis: &[Vector<W>],
    ) -> Echelon {
        let (local, adic) = (self.local, self.local.adic);
        let mut candidates = self.parent.fixed.clone();
        let mut independent = Echelon::new(adic.field, basis.len(), 0);
        let mut row = independent.blank();
        for average in basis.iter().map(|&vector| local.average(vector, |_| [0; W])) {
            write_values(adic, characters, [average], &mut row);
            if independent.insert(&mut row) {
                candidates.push(average);
            }
        }
        let head = local.slots() * basis.len();
        let mut coboundaries = Echelon::new(adic.field, head, candidates.len());
        let mut row = coboundaries.blank();
        for (index, candidate) in candidates.iter().enumerate().rev() {
            write_values(adic, characters, local.coboundary(candidate), &mut row);
            row[head + index] = 1;
            if coboundaries.insert(&mut row) {
                child.bounding.push(*candidate);
            } else {
                child.fixed.push(adic.ring.combine(&row[head..], &candidates));
            }
        }
        child.fixed.reverse();
        coboundaries
    }
}

/// Fills a row with the value of each character at each vector, and then with zeros.
pub fn write_values<const W: usize>(
    adic: Adic,
    characters: &[Vector<W>],
    vectors: impl IntoIterator<Item = Vector<W>>,
    row: &mut [u16],
) {
    row.fill(0);
    for (vector, values) in vectors.into_iter().zip(row.chunks_exact_mut(characters.len())) {
        for (value, character) in values.iter_mut().zip(characters) {
            *value = adic.value(character, &vector);
        }
    }
}
