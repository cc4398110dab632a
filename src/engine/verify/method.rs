//! The options of a verification, and the check of one solution on its tables.

use crate::engine::invariant::subject::Subject;
use crate::engine::source::item::Item;
use crate::solution::Solution;
use crate::solution::axioms::{braid_literal, tau_from_sigma};
use crate::{Error, Result};
use num_bigint::BigUint;

/// Closed forms above this size are sampled, unless tables are asked for.
pub const LARGEST_EXHAUSTIVE: usize = 2500;

/// How to verify. Start from the default, and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// Also checks the braid relation by the literal loop over all n³ triples, and never samples.
    pub brute: bool,
    /// For all closed forms at a prime: also enumerates the order p³ from nothing, and checks that
    /// no class is missing.
    pub complete: bool,
    /// Builds tables up to 8,192 points, instead of sampling closed forms above 2,500.
    pub exhaustive: bool,
    /// When sampling: how many triples for each form, or for each entry of a file. At least 1.
    pub samples: u32,
    /// When sampling: the seed of the random choices.
    pub seed: u64,
}

impl Default for VerifyOptions {
    fn default() -> Self {
        Self { brute: false, complete: false, exhaustive: false, samples: 1000, seed: 1 }
    }
}

impl VerifyOptions {
    pub(super) fn samples_at(&self, size: &BigUint) -> bool {
        !self.brute && !self.exhaustive && *size > LARGEST_EXHAUSTIVE.into()
    }

    /// One seed for each sample.
    pub(super) fn seeds(&self) -> impl Iterator<Item = u64> + Send + use<> {
        let mut rng = fastrand::Rng::with_seed(self.seed);
        (0..self.samples).map(move |_| rng.u64(..))
    }

    /// Checks an item on its tables, and leaves them with it. The axioms are not checked again on a
    /// table that passed them as it was read.
    pub(super) fn check_tables(&self, item: &mut Item) -> Result<()> {
        let refuted = |item: &Item, witness| Error::violation(item.name(), witness);
        if let Some(closed_form) = item.closed_form() {
            let (sigma, tau) = closed_form.tables()?;
            if self.brute {
                braid_literal(&sigma.table(), &tau.table())
                    .map_err(|violation| refuted(item, closed_form.describe(&violation)))?;
            }
            let solution =
                closed_form.check_tables(&sigma, &tau).map_err(|witness| refuted(item, witness))?;
            item.subject.set_table(solution);
            return Ok(());
        }
        if self.brute {
            let (sigma, name) = (item.solution()?.sigma_table(), |x| item.points.name(x));
            tau_from_sigma(&sigma)
                .and_then(|tau| braid_literal(&sigma, &tau))
                .map_err(|violation| refuted(item, violation.describe(name)))?;
        }
        if item.subject.is_enumerated {
            item.subject = checked_again(item)?;
        } else if !item.has_passed_axioms {
            Solution::from_sigma_table(&item.solution()?.sigma_table())
                .map_err(|violation| refuted(item, violation.describe(|x| item.points.name(x))))?;
        }
        Ok(())
    }
}

/// A solution of the enumeration from its table alone, once that has passed the axioms and has what
/// the enumeration said of it: the order, and the level and additive type of its brace.
fn checked_again(item: &Item) -> Result<Subject> {
    let refuted = |witness| Error::violation(item.name(), witness);
    let solution = Solution::from_sigma_table(&item.solution()?.sigma_table())
        .map_err(|violation| refuted(violation.describe(|x| x.to_string())))?;
    let (said, again) = (&item.subject, Subject::from(solution));
    let has_no_brace = said.outline.is_none();
    let claims = [
        ("is not indecomposable", again.is_indecomposable()? || !said.is_indecomposable()?),
        ("has not the order of its brace", again.order()? == said.order()?),
        ("has not the level of its brace", has_no_brace || again.level()? == said.level()?),
        (
            "has not the additive type of its brace",
            has_no_brace || again.additive_type()? == said.additive_type()?,
        ),
    ];
    match claims.iter().find(|(_, holds)| !holds) {
        Some((failure, _)) => Err(refuted(format!("the solution {failure}"))),
        None => Ok(again),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumerate::Enumeration;
    use crate::enumerate::run::unit::Unit;

    #[test]
    fn a_table_that_a_theorem_supplied_is_checked_too() {
        let checked = |rows: [&[u16]; 2]| {
            let mut item = Solution::from_trusted_rows(rows.into_iter()).into();
            VerifyOptions::default().check_tables(&mut item)
        };
        assert!(checked([&[1, 0], &[1, 0]]).is_ok());
        assert!(matches!(checked([&[1, 0], &[0, 1]]), Err(Error::Violation(_))));
    }

    #[test]
    fn a_solution_that_does_not_fit_its_brace_fails() {
        let mut labelled =
            Enumeration::default().labelled(Unit::Order(4)).unwrap().next().unwrap().unwrap();
        assert!(checked_again(&Item::of(labelled.clone())).is_ok());
        labelled.profile.as_mut().unwrap().level = Some(7);
        assert!(checked_again(&Item::of(labelled)).is_err());
    }
}
