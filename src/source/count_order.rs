//! The numbers of braces and of solutions at one order.
//!
//! The enumeration by order meets each brace once. That by size meets only solutions, so their
//! braces are built and told apart afterwards.

use super::count::{Admitted, Counting};
use super::stream::Stream;
use crate::Result;
use crate::brace::Brace;
use crate::brace::of_solution::LARGEST_TABULATED;
use crate::census::unit::{Effort, Unit};
use crate::query::digest::Digest;
use crate::query::tally::PerThread;
use crate::solution::Solution;
use crate::value::Known;
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// Braces are told apart by their tables unasked while those have no more entries than this.
const MOST_ENTRIES_OF_BRACES: usize = 1 << 27;

/// The numbers at one order.
pub struct OrderCount {
    pub order: usize,
    /// Those that give a solution which passes the filter.
    pub braces: Known<usize>,
    pub solutions: usize,
    pub digest: Option<Digest>,
}

/// What one thread has met.
#[derive(Default)]
struct Sums {
    braces: usize,
    solutions: usize,
    digest: Digest,
    /// How many solutions came without their brace.
    without_brace: usize,
    /// Their packed tables, as far as their braces may yet be told apart.
    tables: Vec<Vec<u8>>,
}

impl Stream {
    /// The braces and solutions of one of the plan's orders. The keys of `counting` are ignored.
    pub fn count_order(&self, order: usize, counting: Counting) -> Result<OrderCount> {
        let has_order = |unit: &&Unit| matches!(**unit, Unit::Order(its) | Unit::SizeAndOrder { order: its, .. } if its == order);
        let units =
            self.plan.iter().flat_map(|plan| &plan.units).filter(has_order).copied().collect_vec();
        let (sums, most_tables) = (PerThread::<Sums>::default(), self.most_braces_to_build(order));
        self.each_admitted(&units, Counting { keys: &[], ..counting }, &|admitted| {
            let mut sums = sums.get_or_default().borrow_mut();
            match admitted {
                Admitted::OfBrace(all) => {
                    sums.braces += usize::from(!all.is_empty());
                    sums.solutions += all.len();
                    sums.digest += all.iter().map(|counted| counted.digest).sum();
                }
                Admitted::Alone(counted, subject) => {
                    sums.solutions += 1;
                    sums.digest += counted.digest;
                    sums.without_brace += 1;
                    if sums.without_brace <= most_tables {
                        sums.tables.push(subject.table()?.pack());
                    }
                }
            }
            Ok(())
        })?;
        let mut all = Sums::default();
        for mut part in sums.into_iter().map(|part| part.into_inner()) {
            all.braces += part.braces;
            all.solutions += part.solutions;
            all.digest += part.digest;
            all.without_brace += part.without_brace;
            all.tables.append(&mut part.tables);
        }
        let others = match all.without_brace {
            0 => Known::Is(0),
            // Two shards of a size may meet the same brace, so their numbers would not add up.
            _ if counting.shard.is_some() => Known::NotComputed,
            1 => Known::Is(1),
            count if count <= most_tables => Known::Is(self.distinct_braces(order, &all.tables)?),
            _ => {
                self.engine.note_once(match order > LARGEST_TABULATED {
                    true => format!("note: braces are not counted above order {LARGEST_TABULATED}"),
                    false => "note: braces are not counted where that would take long; add --wait to wait for it".into(),
                });
                Known::NotComputed
            }
        };
        Ok(OrderCount {
            order,
            braces: others.map(|others| all.braces + others),
            solutions: all.solutions,
            digest: counting.with_digest.then_some(all.digest),
        })
    }

    /// How many braces of this order are worth building from their solutions, only to count them.
    fn most_braces_to_build(&self, order: usize) -> usize {
        if order > LARGEST_TABULATED {
            0
        } else if self.engine.waits_for_tables || Unit::Order(order).effort() < Effort::Hours {
            usize::MAX
        } else {
            MOST_ENTRIES_OF_BRACES / (order * order)
        }
    }

    /// How many permutation braces these packed solutions have.
    fn distinct_braces(&self, order: usize, tables: &[Vec<u8>]) -> Result<usize> {
        let stage = self
            .engine
            .watch()
            .stage(format!("order {order}, telling the braces apart"), tables.len());
        let trace = |packed: &Vec<u8>| {
            let brace = Brace::of_solution(&Solution::unpack(packed))?;
            stage.advance().map(|()| brace.symmetry().trace)
        };
        Ok(tables.par_iter().map(trace).collect::<Result<FxHashSet<_>>>()?.len())
    }
}
