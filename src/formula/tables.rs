//! A member as a checked solution or brace. A witness has its points in coordinates.

use super::flaw::{Flaw, Tested};
use super::member::FormulaMember;
use super::pointwise::flaw_of;
use super::well_defined::{Listing, require_certain};
use super::{Tabulator, TypedMap};
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::{MAX_SIZE, Table};
use crate::brace::Brace;
use crate::solution::{Solution, axioms};
use crate::{Error, Result, Watch};
use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

impl FormulaMember {
    /// The solution, checked on all points. Formulas that are not well defined on residues, or are
    /// no solution, give [`Error::Violation`] with a witness in coordinates. Fails above 8192
    /// points, and if it is left open whether they are well defined.
    pub fn solution(&self, watch: &Watch) -> Result<Solution> {
        self.require_brace(false)?;
        let (solution, is_certain) = self.checked_solution(watch)?;
        require_certain(is_certain).map(|()| solution)
    }

    /// The brace with b·c = b + λ_b(c), checked as [`Self::solution`] is.
    pub fn brace(&self, watch: &Watch) -> Result<Brace> {
        self.require_brace(true)?;
        let (brace, is_certain) = self.checked_brace(watch)?;
        require_certain(is_certain).map(|()| brace)
    }

    /// Checks all axioms. Says whether it is certain that the maps are well defined.
    pub(super) fn check_tables(&self, watch: &Watch) -> Tested<bool> {
        Ok(if self.is_brace() {
            self.checked_brace(watch)?.1
        } else {
            self.checked_solution(watch)?.1
        })
    }

    /// The number of points, unless that is too large for a table.
    pub(crate) fn table_size(&self) -> Result<usize> {
        table_size(&self.size())
            .map_err(|error| Error::input(format!("{error}, but prove and eval work at any size")))
    }

    /// Row b of σ or λ, or row c of τ, lists the images. With the rows comes whether it is certain
    /// that the map is well defined.
    pub(super) fn tabulate(&self, map: &TypedMap, watch: &Watch) -> Tested<(SharedRows, bool)> {
        self.table_size()?;
        let moduli = self.moduli.iter().filter_map(BigInt::to_usize).collect_vec();
        let [_, argument] = map.name.arrange(['b', 'c']);
        let (mut tabulator, mut is_certain) = (Tabulator::new(moduli.clone(), argument), true);
        for (place, modulus) in moduli.into_iter().enumerate() {
            let polynomial = self.checked_polynomial(map, place)?;
            if polynomial.as_ref().is_none_or(|f| tabulator.push_polynomial(f, modulus).is_err()) {
                let listing = Listing::new(self, map, place, watch)?;
                is_certain &= polynomial.is_some() || listing.check()?;
                tabulator.push_values(listing.values, &listing.sides, modulus);
            }
        }
        Ok((tabulator.rows(watch)?, is_certain))
    }

    fn checked_solution(&self, watch: &Watch) -> Tested<(Solution, bool)> {
        let (sigma, is_certain) = self.tabulate(&self.definition.main, watch)?;
        let tau = self.definition.tau.as_ref().map(|tau| self.tabulate(tau, watch)).transpose()?;
        let solution = match &tau {
            Some((tau, _)) => Solution::from_shared_rows(&sigma, tau),
            None => Solution::from_sigma_table(&sigma.table()),
        };
        let solution =
            solution.map_err(|violation| flaw_of(&violation, |x| self.write_point(x)))?;
        Ok((solution, is_certain && tau.is_none_or(|(_, is_certain)| is_certain)))
    }

    fn checked_brace(&self, watch: &Watch) -> Tested<(Brace, bool)> {
        let (lambda, is_certain) = self.tabulate(&self.definition.main, watch)?;
        let lambda = lambda.table();
        axioms::rows_are_permutations('λ', &lambda)
            .map_err(|violation| flaw_of(&violation, |x| self.write_point(x)))?;
        let moduli = self.moduli.iter().filter_map(BigInt::to_usize).collect_vec();
        let add = sums(&moduli);
        let multiply = Table::from_fn(add.size(), |b, c| add.get(b, lambda.get(b, c)));
        match Brace::from_tables(&add, &multiply) {
            Ok(brace) => Ok((brace, is_certain)),
            Err(_) => Err(self.flaw_of_lambda(&moduli, &add, &lambda)),
        }
    }

    /// Why bijections λ_b give no brace, in terms of λ. It is enough to let d run over generators.
    fn flaw_of_lambda(&self, moduli: &[usize], add: &Table, lambda: &Table) -> Flaw {
        let size = add.size();
        let generators =
            (1..=moduli.len()).map(|end| moduli[end..].iter().product::<usize>() % size);
        let fails = |&(d, b, c): &(usize, usize, usize)| {
            let moved = lambda.get(b, c);
            lambda.get(b, add.get(c, d)) != add.get(moved, lambda.get(b, d))
                || lambda.get(add.get(b, moved), d) != lambda.get(b, lambda.get(c, d))
        };
        let triple = iproduct!(generators, 0..size, 0..size).find(fails);
        let flaw = triple
            .and_then(|(d, b, c)| self.check_brace_at(&[b, c, d].map(|x| self.point(x))).err());
        flaw.unwrap_or_else(|| {
            Error::Contradiction("λ satisfies its laws, but gave no brace".into()).into()
        })
    }
}

/// The size as a word, unless its tables are too large to be held in memory.
pub fn table_size(size: &BigUint) -> Result<usize> {
    size.to_usize().filter(|&size| size <= MAX_SIZE).ok_or_else(|| {
        Error::input(format!(
            "tables of size {size} are too large for memory: the limit is {MAX_SIZE} points"
        ))
    })
}

/// The addition of a product of cyclic groups.
fn sums(moduli: &[usize]) -> Table {
    moduli.iter().fold(Table::from_fn(1, |_, _| 0), |earlier, &modulus| {
        let size = earlier.size() * modulus;
        let parts = (0..size).map(|x| (x / modulus, x % modulus)).collect_vec();
        Table::from_fn(size, |b, c| {
            let last = parts[b].1 + parts[c].1;
            let last = if last < modulus { last } else { last - modulus };
            earlier.get(parts[b].0, parts[c].0) * modulus + last
        })
    })
}
