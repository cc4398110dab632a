//! The relatives of a solution that queries ask about. Each is made when it is first needed, and kept.

use super::brace_subject::BraceSubject;
use super::description::Relative;
use super::rule::HasInvariants;
use super::subject::Subject;
use crate::mutex::lock;
use crate::solution::Solution;
use crate::value::Value;
use crate::{Engine, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// A quantifier may ask for thousands of large cablings. Once the relatives of one solution have this
/// many entries in their tables, they are dropped.
const MOST_ENTRIES_KEPT: usize = 1 << 26;

/// The relatives of one solution that have been made. Its clones share them.
#[derive(Clone, Default)]
pub struct Relatives(OnceLock<Arc<Mutex<Made>>>);

/// Each relative goes by the chain that leads to it, and each brace by that of its solution.
#[derive(Default)]
struct Made {
    solutions: FxHashMap<Vec<Relative>, Arc<Subject>>,
    braces: FxHashMap<Vec<Relative>, Arc<BraceSubject>>,
    entries: usize,
}

impl Made {
    fn make_room(&mut self, entries: usize) {
        if self.entries > MOST_ENTRIES_KEPT {
            *self = Self::default();
        }
        self.entries += entries;
    }

    /// The relative at the end of a chain, given the solution before it.
    fn solution(&mut self, chain: &[Relative], parent: &Solution) -> Arc<Subject> {
        if let Some(known) = self.solutions.get(chain) {
            return known.clone();
        }
        let solution = match chain.last() {
            Some(Relative::Dual) => parent.dual(),
            Some(Relative::Retraction) => parent.retraction(),
            Some(Relative::Cable(k)) => parent.cable(k.clone()),
            _ => unreachable!("a chain to a solution ends in a construction"),
        };
        self.make_room(solution.size() * (1 + solution.distinct_rows().len()));
        self.solutions.entry(chain.to_vec()).or_insert(Arc::new(solution.into())).clone()
    }

    fn brace(
        &mut self,
        chain: &[Relative],
        of: &Subject,
        engine: &Engine,
    ) -> Result<Arc<BraceSubject>> {
        if let Some(known) = self.braces.get(chain) {
            return Ok(known.clone());
        }
        let brace = Arc::new(BraceSubject::of_solution(of, engine)?);
        // An outline may yet get its table, and then its brace has tables too.
        if of.can_have_table() {
            self.make_room(brace.brace.as_ref().map_or(0, |tables| 2 * tables.order().pow(2)));
            self.braces.insert(chain.to_vec(), brace.clone());
        }
        Ok(brace)
    }
}

impl Subject {
    /// The invariant at a place of its list, of the end of a chain of relatives. It is not computed if
    /// that takes a table which the solution cannot have.
    pub(super) fn of_relative(
        &self,
        path: &[Relative],
        place: usize,
        engine: &Engine,
    ) -> Result<Value> {
        let made = || lock(self.relatives.0.get_or_init(Arc::default));
        let (mut reached, mut chain) = (None::<Arc<Subject>>, Vec::new());
        for relative in path {
            engine.watch().check()?;
            let subject = reached.as_deref().unwrap_or(self);
            if *relative == Relative::Brace {
                let brace = made().brace(&chain, subject, engine)?;
                return BraceSubject::rules()[place].of(&brace, engine);
            }
            let Some(table) = subject.possible_table()? else { return Ok(Value::NotComputed) };
            chain.push(match relative {
                // A cabling depends only on k modulo the Dehornoy class.
                Relative::Cable(k) => {
                    Relative::Cable(k.mod_floor(&BigInt::from(table.dehornoy_class())))
                }
                _ => relative.clone(),
            });
            reached = Some(made().solution(&chain, table));
        }
        Self::rules()[place].of(reached.as_deref().unwrap_or(self), engine)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::query::key::Key;

    #[test]
    fn a_relative_is_made_once_and_only_if_it_is_needed() {
        let subject = Subject::from(Solution::from_sigma(&[[1, 2, 0]; 3]).unwrap());
        let made_after = |text| {
            Key::parse(text, &[]).unwrap().of(&subject, &Engine::new()).unwrap();
            subject.relatives.0.get().map_or(0, |made| made.lock().unwrap().entries / 6)
        };
        assert_eq!(made_after("dual.latin and size = 4"), 0);
        assert_eq!(made_after("dual.size + dual.order"), 1);
        assert_eq!(made_after("dual.level"), 1);
        assert_eq!(made_after("any(not cable(k).indecomposable for k in 2..9)"), 3);
        assert_eq!(made_after("sum(cable(k).order for k in 1..99)"), 4);
    }
}
