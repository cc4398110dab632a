//! Carries H¹(G, A), for A = Z^X/L, from a lattice L to its maximal sublattices L′.
//!
//! With S = L/L′ and A′ = Z^X/L′ there is an exact sequence
//!
//! 0 → S^G → A′^G → A^G → H¹(S) → H¹(A′) → H¹(A) → H²(S).
//!
//! A^G and H¹(A) are [sequences](FirstCohomology), so the kernel of a map into a vector space comes
//! from one elimination, from the last term to the first. The cost is polynomial in log |G|.

use super::characters::{CharacterLayer, Characters};
use super::local::{FactorFacts, GroupAtPrime};
use super::meataxe::HomogeneousComponent;
use super::module::Representation;
use super::relations::Equations;
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::residues::{PadicIntegers, Residues, Vector, leading, unit};
use crate::{Error, Result};
use std::sync::OnceLock;

/// Maximal sublattices are handed over this many at a time, so that threads can share them.
const SUBLATTICES_IN_A_BATCH: usize = 256;

/// A maximal sublattice.
pub struct Sublattice<'a, const W: usize> {
    factor: usize,
    /// The coordinates of the new characters in the layer.
    pub coordinates: &'a [Vector<W>],
    /// The new characters.
    pub characters: &'a [Vector<W>],
    /// All maximal sublattices with the same simple quotient.
    copies: &'a HomogeneousComponent<'a, W>,
    obstructions: &'a OnceLock<Obstructions>,
}

impl<const W: usize> Sublattice<'_, W> {
    /// Whether so many have its quotient that their [`Obstructions`] are worth finding.
    pub fn is_one_of_many(&self) -> bool {
        // With one character, a sublattice costs little without them.
        self.copies.outnumber_basis(if self.characters.len() == 1 { 8 } else { 2 })
    }
}

/// The classes of H¹(A) that lift to a sublattice.
pub struct LiftedClasses<const W: usize> {
    /// The chain and the flag down to L, and the lifted cocycles. That tells which are onto A.
    pub partial: FirstCohomology<W>,
    /// The basis of S that is dual to the new characters.
    basis: Vec<Vector<W>>,
}

/// What the maximal sublattices of one lattice share.
pub struct Lifter<'a, const W: usize> {
    local: &'a GroupAtPrime<'a, W>,
    /// The cohomology for the lattice.
    pub parent: &'a FirstCohomology<W>,
    pub layer: CharacterLayer<W>,
    /// The layer as a module.
    module: Representation<W>,
    defects: OnceLock<Vec<Vector<W>>>,
}

impl<'a, const W: usize> Lifter<'a, W> {
    /// Fails if the quotient has too large an exponent, of which no example is known.
    pub fn new(local: &'a GroupAtPrime<'a, W>, parent: &'a FirstCohomology<W>) -> Result<Self> {
        let layer = parent.span.layer(local.padic, local.group.degree).ok_or_else(|| {
            let limit = local.padic.ring.modulus;
            Error::input(format!("this group needs modules of exponent above the limit of {limit}"))
        })?;
        Ok(Self { local, parent, module: local.module(&layer), layer, defects: OnceLock::new() })
    }

    /// For each factor that still fits into P, its copies in the submodule of the layer with this basis.
    fn components(
        &self,
        within: Vec<Vector<W>>,
    ) -> impl Iterator<Item = (usize, HomogeneousComponent<'_, W>)> {
        let local = self.local;
        let nothing = Echelon::new(local.padic.field, W, 0);
        let seeds =
            self.module.fixed_among(within, 0..local.relations.sylow_generators.len(), &nothing);
        let room = local.slots() - self.parent.flag.len();
        let fitting = local
            .factors
            .iter()
            .enumerate()
            .filter(move |(_, (simple, _))| simple.dimension() <= room);
        fitting.map(move |(factor, (simple, _))| (factor, simple.copies(&self.module, &seeds)))
    }

    /// Characters that span the sum of those copies.
    pub fn socle_within(&self, within: Vec<Vector<W>>) -> Vec<Vector<W>> {
        let mut characters = Vec::new();
        for (_, copies) in self.components(within) {
            characters.extend(copies.basis().flatten().map(|row| self.layer.character(&row)));
        }
        characters
    }

    /// Visits the maximal invariant sublattices whose index in Z^X divides the order of P, and whose new
    /// characters lie in the submodule of the layer with this basis.
    pub fn for_each_batch(
        &self,
        within: Vec<Vector<W>>,
        visit: &mut dyn FnMut(&[Sublattice<W>]) -> Result<()>,
    ) -> Result<()> {
        let mut batch = Vec::new();
        for (factor, copies) in self.components(within) {
            let (copies, obstructions) = (&copies, &OnceLock::new());
            let dimension = self.local.factors[factor].0.dimension();
            let mut hand_over = |batch: &mut Vec<Vector<W>>| {
                let sublattice = |both| {
                    let (coordinates, characters) = <[_]>::split_at(both, dimension);
                    Sublattice { factor, coordinates, characters, copies, obstructions }
                };
                let done = visit(&batch.chunks(2 * dimension).map(sublattice).collect::<Vec<_>>());
                batch.clear();
                done
            };
            copies.for_each(|coordinates| {
                if batch.len() == 2 * dimension * SUBLATTICES_IN_A_BATCH {
                    hand_over(&mut batch)?;
                }
                batch.extend_from_slice(coordinates);
                batch.extend(coordinates.iter().map(|row| self.layer.character(row)));
                Ok(())
            })?;
            if !batch.is_empty() {
                hand_over(&mut batch)?;
            }
        }
        Ok(())
    }

    /// The classes of H¹(A) that lift to a sublattice. `None` if they all vanish at the first step, so that
    /// none is onto. Most sublattices fail so.
    pub fn lifts(&self, sublattice: &Sublattice<W>) -> Option<LiftedClasses<W>> {
        let basis = self.dual_basis(sublattice.coordinates);
        let equations = &self.facts(sublattice, &basis).equations;
        let head = self.local.relations.count() * basis.len();
        self.lift_cocycles(basis, head, |index, row| {
            self.write_obstruction(equations, sublattice.characters, index, row);
        })
    }

    fn obstructions<'b>(&self, sublattice: &Sublattice<'b, W>) -> &'b Obstructions {
        sublattice.obstructions.get_or_init(|| {
            let basis = self.dual_basis(sublattice.coordinates);
            let equations = &self.facts(sublattice, &basis).equations;
            let head = self.local.relations.count() * basis.len();
            let rows_of = |coordinates: Vec<Vector<W>>| {
                let characters: Vec<_> =
                    coordinates.iter().map(|c| self.layer.character(c)).collect();
                let row_of = |index| {
                    let mut row = equations.solver.blank();
                    self.write_obstruction(equations, &characters, index, &mut row);
                    row.truncate(head + self.local.slots() * basis.len());
                    row
                };
                let count = self.parent.cocycles.len() / self.local.slots();
                (coordinates[0], (0..count).map(row_of).collect())
            };
            let all: Vec<_> = sublattice.copies.basis().map(rows_of).collect();
            Obstructions::new(self.local.padic.field, head, &all)
        })
    }

    /// The linear relations among the obstructions of the sequence of H¹(A), for a sublattice that is
    /// one of many. Sublattices with the same relations let the same classes lift.
    pub fn obstruction_relations(&self, sublattice: &Sublattice<W>) -> Vec<u16> {
        let (obstructions, slots) = (self.obstructions(sublattice), self.local.slots());
        let (head, count) = (obstructions.head, self.parent.cocycles.len() / slots);
        let rows = obstructions.rows(&sublattice.coordinates[0]);
        let length = head + slots * sublattice.characters.len();
        let mut independent = Echelon::new(obstructions.field, head, count);
        let (mut row, mut relations) = (independent.blank(), Vec::with_capacity(count * count));
        for index in 0..count {
            row.fill(0);
            row[..head].copy_from_slice(&rows[index * length..][..head]);
            row[head + index] = 1;
            if !independent.insert(&mut row) {
                relations.extend_from_slice(&row[head..head + count]);
            }
        }
        relations
    }

    /// The same as [`Self::lifts`], and faster if the sublattice is one of many.
    pub fn lifts_among_many(&self, sublattice: &Sublattice<W>) -> Option<LiftedClasses<W>> {
        let (basis, obstructions) =
            (self.dual_basis(sublattice.coordinates), self.obstructions(sublattice));
        let rows = obstructions.rows(&sublattice.coordinates[0]);
        let length = obstructions.head + self.local.slots() * basis.len();
        self.lift_cocycles(basis, obstructions.head, |index, row| {
            row[..length].copy_from_slice(&rows[index * length..][..length]);
            row[length..].fill(0);
        })
    }

    /// The cohomology for a sublattice whose characters are `span`: adds H¹(S), modulo the image of A^G.
    pub fn complete(
        &self,
        sublattice: &Sublattice<W>,
        LiftedClasses { partial: mut child, basis }: LiftedClasses<W>,
        span: Characters<W>,
    ) -> FirstCohomology<W> {
        let (local, characters) = (self.local, sublattice.characters);
        let &FactorFacts { ref equations, is_simple_for_hall } = self.facts(sublattice, &basis);
        child.flag.extend_from_slice(characters);
        child.vectors = [&self.parent.vectors[..], &basis].concat();
        child.span = span;
        child.cocycles.reserve(equations.cocycles.len() * local.slots());
        let mut known = self.lift_fixed_points(&mut child, characters, &basis);
        let mut step = ChainStep {
            dimension: basis.len(),
            cocycles: 0,
            coboundaries: known.rank(),
            is_simple_for_hall,
        };
        let mut row = known.blank();
        for tails in &equations.cocycles {
            row[..tails.len()].copy_from_slice(tails);
            if known.insert(&mut row) {
                let values = tails.chunks(basis.len());
                child.cocycles.extend(values.map(|tail| local.padic.ring.combine(tail, &basis)));
                step.cocycles += 1;
            }
        }
        child.steps.push(step);
        child
    }

    /// Vectors vⱼ of L with χᵢ(vⱼ) = δᵢⱼ for the new characters χᵢ. They are a basis of S.
    fn dual_basis(&self, coordinates: &[Vector<W>]) -> Vec<Vector<W>> {
        let field = self.local.padic.field;
        if let [row] = coordinates {
            let pivot = leading(row).expect("the character is new");
            let mut values = [0; W];
            values[pivot] = field.inverse(row[pivot]);
            return vec![self.layer.vector(&values)];
        }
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

    fn facts(&self, sublattice: &Sublattice<W>, basis: &[Vector<W>]) -> &'a FactorFacts {
        self.local.facts(sublattice.factor, sublattice.characters, basis)
    }

    /// The defect of each relation, for each term of the sequence of H¹(A).
    pub fn defects(&self) -> &[Vector<W>] {
        let GroupAtPrime { padic, relations, .. } = self.local;
        self.defects.get_or_init(|| relations.defects(padic.ring, &self.parent.cocycles))
    }

    /// Writes what no tails cancel of the defects in S of one cocycle, and then the tails that
    /// cancel the rest.
    fn write_obstruction(
        &self,
        equations: &Equations,
        characters: &[Vector<W>],
        cocycle: usize,
        row: &mut [u16],
    ) {
        let GroupAtPrime { padic, relations, .. } = self.local;
        let defects = &self.defects()[cocycle * relations.count()..][..relations.count()];
        write_values(*padic, characters, defects.iter().copied(), row);
        equations.solver.reduce(row);
    }

    /// The kernel of H¹(A) → H²(S), lifted to A′. `write_row` gives the obstruction of a cocycle zᵢ,
    /// of length `head`, and then its tails tᵢ.
    ///
    /// Σ cᵢ(zᵢ + tᵢ) is a cocycle into A′ exactly if the obstructions have the sum 0. So a term either
    /// has an obstruction that those of the later terms do not span, and drops out, or gives one such
    /// sum.
    fn lift_cocycles(
        &self,
        basis: Vec<Vector<W>>,
        head: usize,
        write_row: impl Fn(usize, &mut [u16]),
    ) -> Option<LiftedClasses<W>> {
        let FirstCohomology { steps, flag, cocycles, bounding, .. } = self.parent;
        let (padic, slots) = (self.local.padic, self.local.slots());
        let (unknowns, count) = (slots * basis.len(), cocycles.len() / slots);
        let mut obstructions = Echelon::new(padic.field, head, unknowns + count);
        let (mut row, mut index, mut steps) = (obstructions.blank(), count, with_room(steps, 1));
        let mut sums = Vec::with_capacity(count * (unknowns + count));
        for step in steps.iter_mut().rev() {
            for _ in 0..step.cocycles {
                index -= 1;
                write_row(index, &mut row);
                row[head + unknowns + index] = 1;
                if obstructions.insert(&mut row) {
                    step.cocycles -= 1;
                } else {
                    sums.extend_from_slice(&row[head..][..unknowns + count]);
                }
            }
        }
        if steps.first().is_some_and(|first| first.cocycles == 0) {
            return None;
        }
        let mut lifts = Vec::with_capacity(cocycles.len() + slots * slots.min(4 * basis.len()));
        for sum in sums.rchunks(unknowns + count) {
            let ((tails, coefficients), start) = (sum.split_at(unknowns), lifts.len());
            lifts.extend(tails.chunks(basis.len()).map(|tail| padic.ring.combine(tail, &basis)));
            for (cocycle, &c) in cocycles.chunks(slots).zip(coefficients) {
                padic.ring.add_multiple(
                    lifts[start..].as_flattened_mut(),
                    cocycle.as_flattened(),
                    c,
                );
            }
        }
        let partial = FirstCohomology {
            steps,
            flag: with_room(flag, basis.len()),
            bounding: with_room(bounding, basis.len()),
            cocycles: lifts,
            ..FirstCohomology::default()
        };
        Some(LiftedClasses { partial, basis })
    }

    /// Finds A′^G, and returns the coboundaries with values in S, which span the kernel of
    /// Z¹(S) → H¹(A′) among the cocycles that vanish on Q.
    ///
    /// The vectors a of A′ that Q fixes, and that G fixes modulo S, have as a sequence that of A^G
    /// and then a basis of S^Q. On them a ↦ (g ↦ ga − a) has the kernel A′^G, and that image.
    fn lift_fixed_points(
        &self,
        child: &mut FirstCohomology<W>,
        characters: &[Vector<W>],
        basis: &[Vector<W>],
    ) -> Echelon {
        let (local, padic) = (self.local, self.local.padic);
        let mut candidates = self.parent.fixed.clone();
        let mut independent = Echelon::new(padic.field, basis.len(), 0);
        let mut row = independent.blank();
        for average in basis.iter().map(|&vector| local.average(vector, |_| [0; W])) {
            write_values(padic, characters, [average], &mut row);
            if independent.insert(&mut row) {
                candidates.push(average);
            }
        }
        let head = local.slots() * basis.len();
        let mut coboundaries = Echelon::new(padic.field, head, candidates.len());
        let mut row = coboundaries.blank();
        for (index, candidate) in candidates.iter().enumerate().rev() {
            write_values(padic, characters, local.coboundary(candidate), &mut row);
            row[head + index] = 1;
            if coboundaries.insert(&mut row) {
                child.bounding.push(*candidate);
            } else {
                child.fixed.push(padic.ring.combine(&row[head..], &candidates));
            }
        }
        child.fixed.reverse();
        coboundaries
    }
}

/// The map H¹(A) → H²(S), for all the maximal sublattices with one simple quotient S at once.
///
/// Such a sublattice is the kernel of a homomorphism φ from L onto S, and the obstruction of a cocycle
/// is φ of its defects, reduced by the equations of S. That is linear in φ. So the long reductions are
/// done for a basis of Hom(L, S), and a few columns are kept that tell the results apart. Each of the
/// exponentially many sublattices then costs a sum of short rows.
struct Obstructions {
    field: Residues,
    /// The length of an obstruction, in the columns that are kept.
    head: usize,
    /// A homomorphism is known by its first character, which is the head. The record has, for each
    /// cocycle, the obstruction and then the tails.
    by_first_character: Echelon,
}

impl Obstructions {
    /// Each homomorphism comes as the coordinates of its first character, and a row for each cocycle.
    /// A row has an obstruction of length `head`, and then the tails.
    fn new<const W: usize>(
        field: Residues,
        head: usize,
        basis: &[(Vector<W>, Vec<Vec<u16>>)],
    ) -> Self {
        // A vector in the span of an echelon form is 0 if it is so at the pivots.
        let mut span = Echelon::new(field, head, 0);
        let mut row = span.blank();
        for reduced in basis.iter().flat_map(|(_, rows)| rows) {
            row[..head].copy_from_slice(&reduced[..head]);
            span.insert(&mut row);
        }
        let shorten = |reduced: &Vec<u16>| -> Vec<u16> {
            span.pivots()
                .iter()
                .map(|&pivot| &reduced[pivot])
                .chain(&reduced[head..])
                .copied()
                .collect()
        };
        let records: Vec<Vec<u16>> =
            basis.iter().map(|(_, rows)| rows.iter().flat_map(shorten).collect()).collect();
        let mut by_first_character = Echelon::new(field, W, records[0].len());
        let mut row = by_first_character.blank();
        for ((first, _), record) in basis.iter().zip(records) {
            row[..W].copy_from_slice(first);
            row[W..][..record.len()].copy_from_slice(&record);
            by_first_character.insert(&mut row);
        }
        Self { field, head: span.rank(), by_first_character }
    }

    /// The short rows, end to end, for the homomorphism whose first character has these coordinates.
    fn rows<const W: usize>(&self, first: &Vector<W>) -> Vec<u16> {
        let mut row = self.by_first_character.blank();
        self.field.subtract(&mut row[..W], first);
        self.by_first_character.reduce(&mut row);
        row.split_off(W)
    }
}

/// One step of a chain of maximal sublattices from Z^X down to L.
#[derive(Clone, Debug, PartialEq)]
pub struct ChainStep {
    /// The dimension of its simple module.
    pub dimension: usize,
    /// How many terms of the sequence of H¹ vanish on the steps before, but not on this one.
    pub cocycles: usize,
    /// How many terms of the sequence of coboundaries do so.
    pub coboundaries: usize,
    /// Whether its module is simple for Q alone.
    pub is_simple_for_hall: bool,
}

/// A lattice L with a chain of maximal sublattices down to it, and H¹(G, A) and A^G for A = Z^X/L.
///
/// Both are kept as *sequences*: each element is one sum Σ cᵢzᵢ with 0 ≤ cᵢ < p, and the terms from
/// any place onwards span a subgroup. So they take room polynomial in log |G|.
#[derive(Clone, Default)]
pub struct FirstCohomology<const W: usize> {
    pub steps: Vec<ChainStep>,
    /// The characters of each step in turn. P fixes each modulo those before it.
    pub flag: Vec<Vector<W>>,
    /// A sequence of A: a basis of each step's module in turn.
    pub vectors: Vec<Vector<W>>,
    /// The group that the characters generate.
    pub span: Characters<W>,
    /// The sequence of H¹, step by step. A cocycle vanishes on Q, and has a vector for each slot.
    pub cocycles: Vec<Vector<W>>,
    /// Vectors that Q fixes, step by step, whose coboundaries are a sequence of all such.
    pub bounding: Vec<Vector<W>>,
    /// The sequence of A^G. Q fixes each vector exactly.
    pub fixed: Vec<Vector<W>>,
}

/// A copy that can grow by so many items without moving.
fn with_room<T: Clone>(items: &[T], room: usize) -> Vec<T> {
    let mut copy = Vec::with_capacity(items.len() + room);
    copy.extend_from_slice(items);
    copy
}

/// Fills a row with the value of each character at each vector, and then with zeros.
pub fn write_values<const W: usize>(
    padic: PadicIntegers,
    characters: &[Vector<W>],
    vectors: impl IntoIterator<Item = Vector<W>>,
    row: &mut [u16],
) {
    row.fill(0);
    for (vector, values) in vectors.into_iter().zip(row.chunks_exact_mut(characters.len())) {
        for (value, character) in values.iter_mut().zip(characters) {
            *value = padic.value(character, &vector);
        }
    }
}
