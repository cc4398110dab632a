//! A group as the listing and the count both begin with it: its sequence, its primes, and its
//! normaliser, which is found only if it is needed.

use super::block_action::{BlockActions, starts};
use super::descent::Descent;
use super::groups::Normaliser;
use super::local::GroupAtPrime;
use super::orbits::modulo_group;
use super::redundant::PointOrbits;
use super::sylow::SolvableGroup;
use crate::algebra::Point;
use crate::algebra::linear::residues::Vector;
use crate::algebra::permutation::Perm;
use crate::{Result, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use std::cmp::Reverse;
use std::sync::OnceLock;

pub type FindNormaliser<'a> = &'a (dyn Fn() -> Result<Normaliser> + Sync);

/// A solvable group of degree at most `W`.
pub struct GivenGroup<'a, const W: usize> {
    pub group: SolvableGroup<W>,
    pub generators: Vec<Perm<W>>,
    find_normaliser: FindNormaliser<'a>,
    actions: Option<&'a BlockActions>,
    /// Generators of the normaliser modulo G, and its order.
    normaliser: OnceLock<(Vec<Perm<W>>, BigUint)>,
}

impl<'a, const W: usize> GivenGroup<'a, W> {
    /// `None` if the group is not solvable.
    pub fn new(
        degree: usize,
        generators: &[Vec<Point>],
        find_normaliser: FindNormaliser<'a>,
        actions: Option<&'a BlockActions>,
    ) -> Option<Self> {
        let generators = generators.iter().map(|images| Perm::new(images)).collect_vec();
        let group = SolvableGroup::new(degree, &generators)?;
        Some(Self { group, generators, find_normaliser, actions, normaliser: OnceLock::new() })
    }

    fn normaliser(&self) -> Result<&(Vec<Perm<W>>, BigUint)> {
        if let Some(known) = self.normaliser.get() {
            return Ok(known);
        }
        let Normaliser { generators, order } = (self.find_normaliser)()?;
        let symmetries = modulo_group(&self.group.chain, generators.iter().map(|h| Perm::new(h)));
        Ok(self.normaliser.get_or_init(|| (symmetries, order)))
    }

    /// Generators of the normaliser modulo G.
    pub fn symmetries(&self) -> Result<&[Perm<W>]> {
        Ok(&self.normaliser()?.0)
    }

    pub fn normaliser_order(&self) -> Result<&BigUint> {
        Ok(&self.normaliser()?.1)
    }

    /// Where the descent may start, if not at Z^X.
    pub fn starts(&self, watch: &Watch) -> Result<Option<Vec<Vec<Vector<W>>>>> {
        self.actions.map_or(Ok(None), |actions| starts(&self.group, actions, watch))
    }

    /// The group at each prime, or `None` if a prime has no live lattice of index |P|. The last prime is
    /// left for the caller to try.
    ///
    /// The prime with the least exponent comes first, as it is the cheapest and most groups fail there.
    pub fn at_live_primes(&self, watch: &Watch) -> Result<Option<Vec<GroupAtPrime<'_, W>>>> {
        let exponents = self.group.pcgs.relative_orders.iter().sorted().dedup_with_count();
        let primes = exponents.map(|(exponent, &p)| (exponent, Reverse(p))).sorted().collect_vec();
        let mut locals = Vec::new();
        for (_, Reverse(prime)) in &primes {
            let local = GroupAtPrime::new(&self.group, &self.generators, usize::from(*prime));
            if locals.len() + 1 < primes.len() {
                let (symmetries, orbits) =
                    (&|| self.symmetries(), PointOrbits::new(&local, watch)?);
                if !(Descent {
                    local: &local,
                    symmetries,
                    orbits: orbits.as_ref(),
                    starts: None,
                    watch,
                })
                .has_lattice()?
                {
                    return Ok(None);
                }
            }
            locals.push(local);
        }
        Ok(Some(locals))
    }
}
