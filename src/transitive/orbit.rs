//! Orbits and stabilisers of a solvable group that is given by a polycyclic sequence.
//!
//! Going up the sequence, each element either keeps the orbit so far, and then yields an element
//! of the stabiliser, or multiplies its length by a prime. So the cost is one image for each point
//! of the orbit and each element of the sequence, and the stabiliser is again such a sequence.

use super::byte_perm::BytePerm;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// A member of a polycyclic sequence: the group that the later members generate is normal of
/// prime index in the group that they generate with this one.
#[derive(Clone, Copy)]
pub struct PrimeStep {
    pub element: BytePerm,
    pub prime: usize,
}

pub fn order_of(sequence: &[PrimeStep]) -> u128 {
    sequence.iter().map(|step| step.prime as u128).product()
}

pub struct SolvableOrbit<'a, T> {
    /// The start comes first.
    pub points: Vec<T>,
    sequence: &'a [PrimeStep],
    /// The members that lengthened the orbit, in the order in which they did.
    movers: Vec<usize>,
    /// The other members, each with the position of the image of the start.
    keepers: Vec<(usize, usize)>,
}

impl<'a, T: Clone + Eq + Hash> SolvableOrbit<'a, T> {
    /// `image(i, point)` applies member i of the sequence.
    pub fn new(start: T, sequence: &'a [PrimeStep], mut image: impl FnMut(usize, &T) -> T) -> Self {
        let mut positions = FxHashMap::default();
        let (mut points, mut movers, mut keepers) = (vec![start], Vec::new(), Vec::new());
        for (index, step) in sequence.iter().enumerate().rev() {
            let first = image(index, &points[0]);
            let known = if first == points[0] { Some(&0) } else { positions.get(&first) };
            if let Some(&position) = known {
                keepers.push((index, position));
                continue;
            }
            movers.push(index);
            let length = points.len();
            points.push(first);
            for source in 1..length * (step.prime - 1) {
                points.push(image(index, &points[source]));
            }
            if index > 0 {
                positions.extend(points[length..].iter().cloned().zip(length..));
            }
        }
        Self { points, sequence, movers, keepers }
    }

    /// An element that takes the start to the point at this position.
    pub fn carrier(&self, mut position: usize, degree: usize) -> BytePerm {
        let mut carrier = BytePerm::identity(degree);
        for step in self.movers.iter().map(|&index| &self.sequence[index]) {
            carrier = (0..position % step.prime).fold(carrier, |product, _| product * step.element);
            position /= step.prime;
        }
        carrier
    }

    /// A polycyclic sequence of the stabiliser of the start.
    pub fn stabiliser(&self) -> Vec<PrimeStep> {
        let corrected = |&(index, position): &(usize, usize)| {
            let PrimeStep { mut element, prime } = self.sequence[index];
            if position != 0 {
                element = element * self.carrier(position, element.degree()).inverse();
            }
            PrimeStep { element, prime }
        };
        self.keepers.iter().rev().map(corrected).collect()
    }

    /// The least point, an element that takes the start there, and the stabiliser of that point.
    pub fn least(&self, degree: usize) -> (&T, BytePerm, Vec<PrimeStep>)
    where
        T: Ord,
    {
        let position = (0..self.points.len()).min_by_key(|&at| &self.points[at]).unwrap_or(0);
        let carrier = self.carrier(position, degree);
        let mut stabiliser = self.stabiliser();
        stabiliser.iter_mut().for_each(|step| step.element = step.element.conjugate(&carrier));
        (&self.points[position], carrier, stabiliser)
    }
}
