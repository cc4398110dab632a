//! A member as a checked solution or brace. A witness has its points in coordinates.

use super::flaw::{Flaw, Tested};
use super::member::FormulaMember;
use super::pointwise::flaw_of;
use crate::algebra::table::Table;
use crate::brace::Brace;
use crate::solution::{Solution, axioms};
use crate::{Error, Result, Watch};
use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

impl FormulaMember {
    /// The solution, checked on all points. Formulas that are not well defined on residues, or are
    /// no solution, give [`Error::Violation`] with a witness in coordinates. Fails above 8192
    /// points, and if it is left open whether they are well defined.
    pub fn solution(&self, watch: &Watch) -> Result<Solution> {
        self.require_brace(false)?;
        certain(self.checked_solution(watch)?)
    }

    /// The brace with b·c = b + λ_b(c), checked as [`Self::solution`] is.
    pub fn brace(&self, watch: &Watch) -> Result<Brace> {
        self.require_brace(true)?;
        certain(self.checked_brace(watch)?)
    }

    /// Checks all axioms. Says whether it is certain that the maps are well defined.
    pub(super) fn check_tables(&self, watch: &Watch) -> Tested<bool> {
        Ok(if self.is_brace() {
            self.checked_brace(watch)?.1
        } else {
            self.checked_solution(watch)?.1
        })
    }

    fn checked_solution(&self, watch: &Watch) -> Tested<(Solution, bool)> {
        let sigma = self.tabulate(&self.definition.main, watch)?;
        let tau = self.definition.tau.as_ref().map(|tau| self.tabulate(tau, watch)).transpose()?;
        let solution = match &tau {
            Some(tau) => Solution::from_tables(&sigma.table, &tau.table),
            None => Solution::from_sigma_table(&sigma.table),
        };
        let solution =
            solution.map_err(|violation| flaw_of(&violation, |x| self.write_point(x)))?;
        Ok((solution, sigma.is_certain && tau.is_none_or(|tau| tau.is_certain)))
    }

    fn checked_brace(&self, watch: &Watch) -> Tested<(Brace, bool)> {
        let lambda = self.tabulate(&self.definition.main, watch)?;
        axioms::rows_are_permutations('λ', &lambda.table)
            .map_err(|violation| flaw_of(&violation, |x| self.write_point(x)))?;
        let moduli = self.moduli.iter().filter_map(BigInt::to_usize).collect_vec();
        let add = sums(&moduli);
        let multiply = Table::from_fn(add.size(), |b, c| add.get(b, lambda.table.get(b, c)));
        match Brace::from_tables(&add, &multiply) {
            Ok(brace) => Ok((brace, lambda.is_certain)),
            Err(_) => Err(self.flaw_of_lambda(&moduli, &add, &lambda.table)),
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

/// Why it is left open whether the maps are well defined.
pub const NO_PERIOD: &str = "it is open whether the map is well defined on residues: no period was \
    found that is short enough to check. To mean least residues, write (b mod m) for b";

pub fn certain<T>((value, is_certain): (T, bool)) -> Result<T> {
    if is_certain { Ok(value) } else { Err(Error::input(NO_PERIOD)) }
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
