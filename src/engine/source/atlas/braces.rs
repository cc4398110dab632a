//! The invariants of each named brace of an atlas, found once, from the first solution that has it.

use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::invariant::description::Cost;
use crate::engine::invariant::rule::{HasInvariants, Rule};
use crate::engine::invariant::subject::Subject;
use crate::mutex::{into_inner, lock};
use crate::value::Value;
use crate::{Engine, Result};
use std::collections::BTreeMap;
use std::sync::Mutex;

/// Above this order the automorphisms, solutions and ideals of a brace would take longer than all
/// else that is said of its solutions.
pub const LARGEST_SEARCHED: usize = 256;

/// Maps the fingerprint of each brace to the list of its invariants.
#[derive(Default)]
pub struct BracePages(Mutex<BTreeMap<String, Value>>);

impl BracePages {
    /// Takes the names of the brace from the `invariants` of its solution.
    pub fn visit(
        &self,
        solution: &Subject,
        invariants: &[(&str, Value)],
        engine: &Engine,
    ) -> Result<()> {
        let known = |wanted: &str| {
            invariants.iter().find(|(key, _)| *key == wanted).map(|(_, value)| value)
        };
        let Some(fingerprint) = known("brace_fingerprint").and_then(Value::as_text) else {
            return Ok(());
        };
        // Which solution comes first depends on the threads, so each may supply the label.
        let name = known("brace").filter(|name| name.as_text().is_some());
        let is_name = |rule: &Rule<BraceSubject>| rule.key() == "brace";
        if !lock(&self.0).contains_key(fingerprint) {
            let brace = BraceSubject::of_solution(solution, engine)?;
            let is_small = brace.order <= LARGEST_SEARCHED.into();
            let value = |rule: &Rule<BraceSubject>| match rule.key() {
                "brace" => Ok(Value::NotComputed),
                "brace_fingerprint" => Ok(fingerprint.into()),
                _ if is_small || rule.invariant.cost < Cost::Search => rule.of(&brace, engine),
                _ => Ok(Value::NotComputed),
            };
            let values = BraceSubject::rules().iter().map(value).collect::<Result<_>>()?;
            lock(&self.0).entry(fingerprint.into()).or_insert(values);
        }
        if let Some((name, place)) = name.zip(BraceSubject::rules().iter().position(is_name))
            && let Some(Value::List(values)) = lock(&self.0).get_mut(fingerprint)
        {
            values[place] = name.clone();
        }
        Ok(())
    }

    pub fn finish(self) -> BTreeMap<String, Value> {
        into_inner(self.0)
    }
}
