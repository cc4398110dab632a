//! The possible images of a regular subgroup modulo 2, and the possible cores of each.

use super::affine::{Affine, Conjugator};
use super::bit_space::BitSpace;
use std::collections::{BTreeMap, BTreeSet};

/// A subgroup of AGL(r, 2).
#[derive(Clone)]
pub struct Image<const D: usize> {
    pub generators: Vec<Affine<D>>,
    pub elements: Vec<Affine<D>>,
    /// Each element after the first is an earlier one times a generator: their two positions.
    pub factors: Vec<(usize, usize)>,
}

impl<const D: usize> Image<D> {
    fn generated_by(generators: Vec<Affine<D>>) -> Self {
        let (mut elements, mut factors, mut done) = (vec![Affine::one()], Vec::new(), 0);
        while done < elements.len() {
            for (at, &generator) in generators.iter().enumerate() {
                let product = (elements[done] * generator).modulo_two();
                if !elements.contains(&product) {
                    elements.push(product);
                    factors.push((done, at));
                }
            }
            done += 1;
        }
        Self { generators, elements, factors }
    }

    /// The transitive 2-subgroups up to conjugacy. Each has a conjugate that is upper triangular.
    pub fn all(conjugators: &[Conjugator<D>]) -> Vec<Self> {
        let sylow: Vec<_> =
            conjugators.iter().map(|c| c.lift).filter(Affine::is_upper_triangular).collect();
        let (mut groups, mut seen) = (vec![Self::generated_by(Vec::new())], BTreeSet::new());
        for done in 0.. {
            let Some(group) = groups.get(done).cloned() else { break };
            let larger = sylow.iter().map(|&g| [&group.generators[..], &[g]].concat());
            groups.extend(larger.map(Self::generated_by).filter(|new| seen.insert(new.as_set())));
        }
        let mut classes = BTreeMap::new();
        for group in groups.into_iter().filter(Self::is_transitive) {
            let least = conjugators.iter().map(|&c| group.conjugate(c)).min();
            classes.entry(least).or_insert(group);
        }
        classes.into_values().collect()
    }

    pub fn as_set(&self) -> BTreeSet<Affine<D>> {
        self.elements.iter().copied().collect()
    }

    pub fn conjugate(&self, by: Conjugator<D>) -> BTreeSet<Affine<D>> {
        self.elements.iter().map(|&g| by.on(g).modulo_two()).collect()
    }

    fn is_transitive(&self) -> bool {
        let orbit: BTreeSet<_> = self.elements.iter().map(|g| g.image_of_zero()).collect();
        orbit.len() == 1 << (D - 1)
    }

    pub fn position(&self, element: Affine<D>) -> usize {
        self.elements.iter().position(|&g| g == element.modulo_two()).unwrap()
    }

    /// The invariant subspaces of N that bring the order up to that of A. A 2-group fixes a line
    /// in every quotient, so they grow by one dimension at a time.
    pub fn cores(&self) -> BTreeSet<BitSpace> {
        let conjugators = self.generators.iter().map(|&g| Conjugator::new(g).unwrap());
        let moves =
            |n| conjugators.clone().map(move |c| c.on(Affine::in_kernel(n)).high_bits() ^ n);
        let moves: Vec<Vec<_>> = (0..1 << Affine::<D>::BITS).map(|n| moves(n).collect()).collect();
        let mut cores = BTreeSet::from([BitSpace::default()]);
        for _ in 0..(Affine::<D>::POINTS / self.elements.len()).ilog2() {
            for core in std::mem::take(&mut cores) {
                let is_fixed = |&n: &u64| moves[n as usize].iter().all(|&m| core.reduce(m) == 0);
                let new = (1..moves.len() as u64).filter(|&n| core.reduce(n) == n).filter(is_fixed);
                cores.extend(new.map(|n| BitSpace::spanned_by([&core.0[..], &[n]].concat())));
            }
        }
        cores
    }
}
