//! Counting every brace of some orders as it is found, on all threads and in little memory.

use super::brace_item::BraceItem;
use super::braces::BraceStream;
use crate::algebra::Point;
use crate::census::shard::Shard;
use crate::invariant::brace_subject::BraceSubject;
use crate::invariant::description::Cost;
use crate::invariant::rule::Rule;
use crate::query::digest::Digest;
use crate::query::tally::PerThread;
use crate::query::tally::{CountRow, Tally};
use crate::{BigUint, Error, Result};
use itertools::Itertools;

type BraceKeys<'a> = &'a [&'static Rule<BraceSubject>];

impl BraceStream {
    /// Whether [`Self::count_all`] can tell these keys and conditions. Names take an enumeration,
    /// which cannot run within another.
    pub fn can_count_all(&self, keys: BraceKeys) -> bool {
        self.whole_orders().is_some() && self.cost(keys) < Cost::Census
    }

    /// A row for each combination of values that occurs among all braces of the orders, or among
    /// those of one shard. If the engine makes a second run, its rows must be the same.
    pub fn count_all(&self, keys: BraceKeys, shard: Option<Shard>) -> Result<Vec<CountRow>> {
        let orders = self.whole_orders().filter(|_| self.can_count_all(keys)).ok_or_else(|| {
            Error::input(
                "all braces are counted for --order alone, and not by their names; `p3sols braces --all` does the rest",
            )
        })?;
        let (engine, mut all) = (&self.stream.engine, Tally::default());
        for order in orders {
            self.warn_of_all_braces(order);
            let first = self.tally_of_order(order, keys, shard, None)?;
            if let Some(seed) = engine.enumeration.runner.second_seed {
                let second = self.tally_of_order(order, keys, shard, Some(seed))?;
                let count = agreed(&first, &second, order)?;
                engine.watch().note(format!(
                    "order {order}: a second run on relabelled groups found the same {count} braces, row by row"
                ));
            }
            all.absorb(first);
        }
        Ok(all.into_rows(false))
    }

    fn tally_of_order(
        &self,
        order: usize,
        keys: BraceKeys,
        shard: Option<Shard>,
        seed: Option<u64>,
    ) -> Result<Tally> {
        let (engine, tallies) = (&self.stream.engine, PerThread::<Tally>::default());
        let needs_automorphisms = self.cost(keys) >= Cost::Search;
        let count = |brace, automorphisms: &[Vec<Point>]| {
            let item = BraceItem::from(match needs_automorphisms {
                true => BraceSubject::with_automorphisms(brace, automorphisms),
                false => BraceSubject::from(brace),
            });
            if self.wants(&item)? {
                let values =
                    keys.iter().map(|rule| rule.of(&item.subject, engine)).try_collect()?;
                tallies.get_or_default().borrow_mut().add_class(values, Digest::default());
            }
            Ok(())
        };
        engine.enumeration.each_brace(order, shard, seed, count)?;
        Ok(tallies.into())
    }
}

pub fn no_checkpoint_of_all_braces() -> Error {
    Error::input(
        "a count of all braces has no checkpoint; split it by --shard, whose rows add up to the whole",
    )
}

/// The number of braces, if two runs have the same rows.
fn agreed(first: &Tally, second: &Tally, order: usize) -> Result<BigUint> {
    let [ours, theirs] = [first, second].map(Tally::classes);
    if first == second {
        return Ok(ours);
    }
    Err(Error::Contradiction(format!(
        "order {order}: the first run found {ours} braces and the second {theirs}, and their rows differ"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_whose_rows_differ_are_a_contradiction() {
        let run = |counts: [u8; 2]| {
            let mut tally = Tally::default();
            tally.add(vec![true.into()], counts[0], counts[0], Digest::default());
            tally.add(vec![false.into()], counts[1], counts[1], Digest::default());
            tally
        };
        assert_eq!(agreed(&run([1, 2]), &run([1, 2]), 4).unwrap(), 3u8.into());
        assert!(matches!(agreed(&run([1, 2]), &run([2, 1]), 4), Err(Error::Contradiction(_))));
    }
}
