//! The maximal sublattices of a lattice that need not be tried: those inside a lattice that is dead, which
//! means not live, and the conjugates of one that has been tried.

use super::characters::{CharacterLayer, LatticeKey};
use super::lifter::{Lifter, Sublattice};
use super::local::GroupAtPrime;
use super::orbits::modulo_group;
use crate::algebra::linear::residues::{Residues, Vector, leading};
use crate::algebra::permutation::Perm;
use crate::algebra::schreier::SchreierGraph;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// With fewer maximal sublattices than this, the stabiliser of a lattice is not worth finding.
const SUBLATTICES_FOR_STABILISER: usize = 6;

pub type Orbit<'a, const W: usize> = SchreierGraph<'a, LatticeKey, Perm<W>>;

/// The new characters of the dead maximal sublattices of a lattice, and of the lattices above it.
pub struct DeadSublattices<'a, const W: usize> {
    pub own: Vec<SmallVec<[Vector<W>; 1]>>,
    pub above: Option<&'a Self>,
}

pub struct Excluded<'a, const W: usize> {
    local: &'a GroupAtPrime<'a, W>,
    layer: &'a CharacterLayer<W>,
    /// The orbit of the lattice, until its stabiliser is needed.
    orbit: Option<&'a Orbit<'a, W>>,
    stabiliser: Vec<Perm<W>>,
    /// The [`last_line`] of the new characters of each excluded sublattice.
    lines: FxHashSet<Vector<W>>,
}

impl<'a, const W: usize> Excluded<'a, W> {
    /// A dead sublattice of a lattice above meets this live one in a maximal sublattice, with the same new
    /// characters.
    pub fn new(
        local: &'a GroupAtPrime<'a, W>,
        Lifter { layer, parent, .. }: &'a Lifter<W>,
        orbit: Option<&'a Orbit<'a, W>>,
        above: Option<&DeadSublattices<W>>,
    ) -> Self {
        let mut all = Self { local, layer, orbit, stabiliser: vec![], lines: FxHashSet::default() };
        for dead in std::iter::successors(above, |dead| dead.above).flat_map(|dead| &dead.own) {
            if parent.flag.len() + dead.len() <= local.slots() {
                all.insert(dead);
            }
        }
        all
    }

    /// Says whether the sublattice with these new characters was not excluded before.
    fn insert(&mut self, characters: &[Vector<W>]) -> bool {
        let coordinates = characters.iter().map(|&w| self.layer.coordinates(w));
        self.lines.insert(last_line(self.local.padic.field, coordinates.collect()))
    }

    /// The sublattices that must be tried, each with the new characters of its other conjugates.
    pub fn others<'b, 'c>(
        &mut self,
        sublattices: &'b [Sublattice<'c, W>],
    ) -> Vec<(&'b Sublattice<'c, W>, Vec<Vector<W>>)> {
        let has_orbits =
            sublattices.len() >= SUBLATTICES_FOR_STABILISER && sublattices[0].characters.len() == 1;
        if let Some(orbit) = self.orbit.take_if(|_| has_orbits) {
            self.stabiliser = modulo_group(&self.local.group.chain, orbit.stabiliser());
        }
        let mut found = Vec::new();
        for sublattice in sublattices {
            let line = || last_line(self.local.padic.field, sublattice.coordinates.into());
            if has_orbits && !self.stabiliser.is_empty() {
                if self.lines.insert(line()) {
                    found.push((sublattice, self.exclude_conjugates(sublattice.characters[0])));
                }
            } else if self.lines.is_empty() || !self.lines.contains(&line()) {
                found.push((sublattice, Vec::new()));
            }
        }
        found
    }

    /// Excludes the orbit of a sublattice of index p, and returns the characters of what was new.
    fn exclude_conjugates(&mut self, first: Vector<W>) -> Vec<Vector<W>> {
        let (mut conjugates, mut next, mut done) = (Vec::new(), Some(first), 0);
        while let Some(character) = next {
            for index in 0..self.stabiliser.len() {
                let image = self.stabiliser[index].apply_inverse(&character);
                conjugates.extend(self.insert(&[image]).then_some(image));
            }
            (next, done) = (conjugates.get(done).copied(), done + 1);
        }
        conjugates
    }
}

/// The one vector in the span of independent rows that begins with the most zeros and then a 1. Two simple
/// submodules have no other vector than 0 in common, so this tells them apart.
fn last_line<const W: usize>(field: Residues, mut rows: SmallVec<[Vector<W>; 1]>) -> Vector<W> {
    loop {
        let places = rows.iter().map(|row| leading(row).expect("the rows are independent"));
        let (place, index) = places.zip(0..).min().expect("there is a row");
        let mut first = rows.swap_remove(index);
        let scale = field.inverse(first[place]);
        field.scale(&mut first, scale);
        if rows.is_empty() {
            return first;
        }
        for row in &mut rows {
            let factor = row[place];
            field.subtract_multiple(row, &first, factor);
        }
    }
}
