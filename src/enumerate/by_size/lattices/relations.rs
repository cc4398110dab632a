//! The relations of G, as linear conditions on a cocycle that vanishes on the Hall p′-subgroup Q.
//!
//! Such a cocycle is given by its values on the polycyclic generators of the Sylow subgroup P, and
//! π(abc…) = π(a) + a·π(b) + ab·π(c) + …. Any values define a cocycle on the free group. The *defect*
//! of a relation is the difference of the values on its two sides, and the values define a cocycle
//! from G into Z^X/L exactly if every defect lies in L.

use super::sylow::{GeneratorWord, SolvableGroup};
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::residues::{PadicIntegers, Residues, Vector};
use crate::algebra::permutation::Perm;
use smallvec::SmallVec;

/// One summand of a defect: ± prefix · π(the generator of P in this slot).
struct DefectSummand<const W: usize> {
    relation: usize,
    slot: usize,
    inverse_prefix: Perm<W>,
    is_negative: bool,
}

/// The relations of a presentation of G that involve a generator of P.
///
/// For each polycyclic generator x they give its power in the group H of those before it, and the
/// conjugates by x of enough of those to generate H.
pub struct Relations<const W: usize> {
    count: usize,
    slots: usize,
    terms: Vec<DefectSummand<W>>,
    /// The slots of generators of P, without those that the relations show to be redundant.
    pub sylow_generators: Vec<usize>,
}

impl<const W: usize> Relations<W> {
    /// `sylow` has the numbers of the generators of P, ascending.
    pub fn new(group: &SolvableGroup<W>, sylow: &[usize], field: Residues) -> Self {
        let x = &group.pcgs.terms;
        let mut slot_of = vec![None; x.len()];
        sylow.iter().enumerate().for_each(|(slot, &index)| slot_of[index] = Some(slot));
        let terms = Vec::with_capacity(3 * sylow.len() * x.len());
        let mut relations = Self { count: 0, slots: sylow.len(), terms, sylow_generators: vec![] };
        // The relations of P so far, in its Frattini quotient. A pivot is a redundant generator.
        let mut frattini = Echelon::new(field, sylow.len(), 0);
        let mut row = frattini.blank();
        for upper in 0..x.len() {
            let known = frattini.rank();
            for lower in 0..=upper {
                let is_wanted = match slot_of[lower] {
                    Some(slot) => !frattini.pivots()[..known].contains(&slot),
                    None => slot_of[upper].is_some(),
                };
                if !is_wanted {
                    continue;
                }
                let first = relations.terms.len();
                relations.add(group, &slot_of, group.relation(lower, upper));
                if slot_of[lower].is_some() && slot_of[upper].is_some() {
                    row.fill(0);
                    for term in &relations.terms[first..] {
                        let sign = if term.is_negative { field.negative(1) } else { 1 };
                        row[term.slot] = field.of((row[term.slot] + sign).into());
                    }
                    frattini.insert(&mut row);
                }
            }
        }
        let needed = (0..sylow.len()).rev().filter(|slot| !frattini.pivots().contains(slot));
        relations.sylow_generators = needed.collect();
        relations
    }

    fn add(
        &mut self,
        group: &SolvableGroup<W>,
        slot_of: &[Option<usize>],
        sides: [GeneratorWord; 2],
    ) {
        for (word, is_negative) in sides.into_iter().zip([false, true]) {
            let mut inverse_prefix = Perm::IDENTITY;
            for index in word.into_iter().map(usize::from) {
                if let Some(slot) = slot_of[index] {
                    self.terms.push(DefectSummand {
                        relation: self.count,
                        slot,
                        inverse_prefix,
                        is_negative,
                    });
                }
                inverse_prefix = group.inverse(index) * inverse_prefix;
            }
        }
        self.count += 1;
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The defect of each relation, for each of the cocycles that stand end to end.
    pub fn defects(&self, ring: Residues, cocycles: &[Vector<W>]) -> Vec<Vector<W>> {
        let mut defects = vec![[0; W]; cocycles.len() / self.slots * self.count];
        for (values, defects) in cocycles.chunks(self.slots).zip(defects.chunks_mut(self.count)) {
            let is_zero: SmallVec<[bool; 64]> =
                values.iter().map(|value| *value == [0; W]).collect();
            for term in self.terms.iter().filter(|term| !is_zero[term.slot]) {
                let moved = term.inverse_prefix.apply_inverse(&values[term.slot]);
                if term.is_negative {
                    ring.subtract(&mut defects[term.relation], &moved);
                } else {
                    ring.add(&mut defects[term.relation], &moved);
                }
            }
        }
        defects
    }

    /// The equations for a simple module S, which is given by characters and the dual basis.
    ///
    /// The unknown of a slot and a vector v of the basis has, at a relation and a character χ, the
    /// coefficient Σ ±χ(prefix · v) over the summands of that relation with that slot.
    pub fn equations(
        &self,
        padic: PadicIntegers,
        characters: &[Vector<W>],
        basis: &[Vector<W>],
    ) -> Equations {
        let size = basis.len();
        let (head, unknowns) = (self.count * size, self.slots * size);
        let mut solver = Echelon::new(padic.field, head, unknowns);
        let mut rows = vec![solver.blank(); unknowns];
        for term in &self.terms {
            for (row, vector) in rows[term.slot * size..].iter_mut().zip(basis) {
                let moved = term.inverse_prefix.apply_inverse(vector);
                for (entry, character) in row[term.relation * size..].iter_mut().zip(characters) {
                    let value = padic.value(character, &moved);
                    let value = if term.is_negative { padic.field.negative(value) } else { value };
                    *entry = padic.field.of((*entry + value).into());
                }
            }
        }
        let mut cocycles = Vec::new();
        for (unknown, mut row) in rows.into_iter().enumerate() {
            row[head + unknown] = 1;
            if !solver.insert(&mut row) {
                cocycles.push(row[head..][..unknowns].to_vec());
            }
        }
        Equations { solver, cocycles }
    }
}

/// The defects as a linear function of the *tails*, a vector of S for each generator of P. It depends
/// only on G and S, so it is reduced once.
pub struct Equations {
    /// A head has the defects in S of the tails in its record.
    pub solver: Echelon,
    /// A basis of the tails without defects.
    pub cocycles: Vec<Vec<u16>>,
}
