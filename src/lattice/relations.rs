//! The relations of G, as linear conditions on a cocycle that vanishes on the Hall p′-subgroup Q.
//!
//! Such a cocycle is given by its values on the polycyclic generators of the Sylow subgroup P, and
//! π(abc…) = π(a) + a·π(b) + ab·π(c) + …. Any values define a cocycle on the free group. The *defect*
//! of a relation is the difference of the values on its two sides, and the values define a cocycle
//! from G into Z^X/L exactly if every defect lies in L.

use super::linear::echelon::Echelon;
use super::linear::residues::{Adic, Residues, Vector};
use super::polycyclic::small::Small;
use super::polycyclic::sylow::{Polycyclic, Word};

/// One summand of a defect: ± `prefix` · π(the generator of P in this slot).
struct Term<const W: usize> {
    relation: usize,
    slot: usize,
    prefix: Small<W>,
    is_negative: bool,
}

/// The relations of the polycyclic presentation that involve a generator of P.
pub struct Relations<const W: usize> {
    count: usize,
    slots: usize,
    terms: Vec<Term<W>>,
    /// Generators of P, without those that the relations show to be in its Frattini subgroup.
    pub sylow_generators: Vec<Small<W>>,
}

impl<const W: usize> Relations<W> {
    /// `sylow` has the numbers of the generators of P, ascending.
    pub fn new(group: &Polycyclic<W>, sylow: &[usize]) -> Self {
        let x = &group.generators;
        let slot_of = |index: usize| sylow.binary_search(&index).ok();
        let (mut count, mut terms) = (0, Vec::new());
        let mut is_redundant = vec![false; x.len()];
        for upper in 0..x.len() {
            for lower in 0..=upper {
                let in_sylow = [upper, lower].map(|index| slot_of(index).is_some());
                if in_sylow == [false; 2] {
                    continue;
                }
                let (left, right, frattini) = if lower == upper {
                    let power = group.word(x[upper].power(group.primes[upper]));
                    let first = power.first().copied();
                    (Word::from_elem(upper as u8, group.primes[upper]), power, first)
                } else {
                    let mut right = group.word(group.inverse(upper) * x[lower] * x[upper]);
                    let first = right.get(1).copied().filter(|_| right[0] == lower as u8);
                    right.insert(0, upper as u8);
                    (Word::from_slice(&[lower as u8, upper as u8]), right, first)
                };
                if let (Some(index), [true, true]) = (frattini, in_sylow) {
                    is_redundant[usize::from(index)] = true;
                }
                for (word, is_negative) in [(left, false), (right, true)] {
                    let mut prefix = Small::IDENTITY;
                    for index in word.into_iter().map(usize::from) {
                        if let Some(slot) = slot_of(index) {
                            terms.push(Term { relation: count, slot, prefix, is_negative });
                        }
                        prefix = prefix * x[index];
                    }
                }
                count += 1;
            }
        }
        let needed = sylow.iter().rev().filter(|&&index| !is_redundant[index]);
        let sylow_generators = needed.map(|&index| x[index]).collect();
        Self { count, slots: sylow.len(), terms, sylow_generators }
    }

    /// The number of relations.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The defect of each relation, for each of the cocycles that stand end to end.
    pub fn defects(&self, ring: Residues, cocycles: &[Vector<W>]) -> Vec<Vector<W>> {
        let mut defects = vec![[0; W]; cocycles.len() / self.slots * self.count];
        for (values, defects) in cocycles.chunks(self.slots).zip(defects.chunks_mut(self.count)) {
            for term in &self.terms {
                let moved = term.prefix.permute(&values[term.slot]);
                if term.is_negative {
                    ring.subtract(&mut defects[term.relation], &moved);
                } else {
                    ring.add(&mut defects[term.relation], &moved);
                }
            }
        }
        defects
    }

    /// The equations for a simple module N, which is given by characters and the dual basis.
    pub fn equations(
        &self,
        adic: Adic,
        characters: &[Vector<W>],
        basis: &[Vector<W>],
    ) -> Equations {
        let size = basis.len();
        let (head, unknowns) = (self.count * size, self.slots * size);
        let mut solver = Echelon::new(adic.field, head, unknowns);
        let mut rows = vec![solver.blank(); unknowns];
        for term in &self.terms {
            for (row, vector) in rows[term.slot * size..].iter_mut().zip(basis) {
                let moved = term.prefix.permute(vector);
                for (entry, character) in row[term.relation * size..].iter_mut().zip(characters) {
                    let value = adic.value(character, &moved);
                    let value = if term.is_negative { adic.field.negative(value) } else { value };
                    *entry = adic.field.of((*entry + value).into());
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

/// The defects as a linear function of the *tails*, a vector of N for each generator of P. It depends
/// only on G and N, so it is reduced once.
pub struct Equations {
    /// A head has the defects in N of the tails in its record.
    pub solver: Echelon,
    /// A basis of the tails without defects.
    pub cocycles: Vec<Vec<u16>>,
}
