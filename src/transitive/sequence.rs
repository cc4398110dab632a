//! A polycyclic sequence of a permutation group, or the proof that it is not solvable, by Sims's
//! method for solvable groups. The cost is polynomial in the degree.
//!
//! A normal subgroup S grows from 1. To add the normal closure of y, its conjugates are added one
//! by one as long as they commute modulo S. If two do not, the closure of their commutator, which
//! lies deeper in the derived series, is added first.

use super::byte_perm::BytePerm;
use super::orbit::PrimeStep;
use crate::algebra::integers::least_prime_factor;

/// A solvable group of degree n has derived length at most 2.5·log₃ n (Dixon): 9 for n = 64.
/// So a derived series of this length shows that the group is not solvable.
const MAX_DERIVED_LENGTH: usize = 12;

/// A sequence in which each member extends the group of the later ones normally, by a prime.
pub fn polycyclic_sequence(degree: usize, generators: &[BytePerm]) -> Option<Vec<PrimeStep>> {
    let mut group = GrowingGroup { sequence: Vec::new(), returns: vec![Vec::new(); degree] };
    for &generator in generators {
        group.add_normal_closure(generator, generators, 0)?;
    }
    group.sequence.reverse();
    Some(group.sequence)
}

#[derive(Clone)]
struct GrowingGroup {
    /// From the bottom up.
    sequence: Vec<PrimeStep>,
    /// For each x: the other points of its orbit under the stabiliser of all points below x, each
    /// with an element of that stabiliser which takes it back to x.
    returns: Vec<Vec<(usize, BytePerm)>>,
}

impl GrowingGroup {
    /// None for a member. Otherwise an element of the same coset, and the first point that it moves.
    fn sift(&self, mut element: BytePerm) -> Option<(usize, BytePerm)> {
        for (point, returns) in self.returns.iter().enumerate() {
            let image = element.image(point);
            if image != point {
                let Some(&(_, back)) = returns.iter().find(|entry| entry.0 == image) else {
                    return Some((point, element));
                };
                element = element * back;
            }
        }
        None
    }

    fn contains(&self, element: BytePerm) -> bool {
        self.sift(element).is_none()
    }

    /// Adds an element that normalises the group.
    fn add(&mut self, element: BytePerm) {
        let Some((point, rest)) = self.sift(element) else { return };
        // The orbit of the point is a block for the larger group, and `rest` cycles its images.
        let mut orbit = self.returns[point].clone();
        orbit.push((point, BytePerm::identity(element.degree())));
        let (mut length, mut image) = (1, rest.image(point));
        while orbit.iter().all(|entry| entry.0 != image) {
            (length, image) = (length + 1, rest.image(image));
        }
        let prime = least_prime_factor(length);
        let power = rest.power(prime);
        if !self.contains(power) {
            self.add(power);
            return self.add(rest);
        }
        let inverse = rest.inverse();
        for _ in 1..prime {
            orbit.iter_mut().for_each(|entry| *entry = (rest.image(entry.0), inverse * entry.1));
            self.returns[point].extend_from_slice(&orbit);
        }
        self.sequence.push(PrimeStep { element: rest, prime });
    }

    /// Fails if the group is not solvable. The element lies in the derived subgroup of this depth.
    fn add_normal_closure(
        &mut self,
        element: BytePerm,
        generators: &[BytePerm],
        depth: usize,
    ) -> Option<()> {
        'attempt: while !self.contains(element) {
            if depth >= MAX_DERIVED_LENGTH {
                return None;
            }
            let mut larger = self.clone();
            let (mut added, mut pending) = (Vec::<BytePerm>::new(), vec![element]);
            while let Some(next) = pending.pop() {
                if larger.contains(next) {
                    continue;
                }
                let mut commutators = added.iter().map(|earlier| earlier.commutator(&next));
                if let Some(commutator) = commutators.find(|&other| !self.contains(other)) {
                    self.add_normal_closure(commutator, generators, depth + 1)?;
                    continue 'attempt;
                }
                larger.add(next);
                added.push(next);
                pending.extend(generators.iter().map(|by| next.conjugate(by)));
            }
            *self = larger;
        }
        Some(())
    }
}
