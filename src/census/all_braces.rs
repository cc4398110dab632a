//! Every brace of an order, whether or not it gives a solution. There can be millions on one group,
//! so none is kept.

use super::by_order::group_and_search;
use super::enumerate::Enumeration;
use super::runner::share_out;
use super::shard::Shard;
use super::unit::Unit;
use crate::Result;
use crate::algebra::Point;
use crate::brace::Brace;
use crate::brace::enumerate::{Scope, visit_braces_on_group};

impl Enumeration {
    /// Calls `visit`, from any thread, on each brace of the order or of one shard of it, with
    /// generators of its automorphism group. With a seed it is a second run, which makes other
    /// choices and takes no shortcut.
    pub fn each_brace(
        &self,
        order: usize,
        shard: Option<Shard>,
        seed: Option<u64>,
        visit: impl Fn(Brace, &[Vec<Point>]) -> Result<()> + Sync,
    ) -> Result<()> {
        let (unit, watch) = (Unit::Order(order), &self.runner.watch);
        unit.check()?;
        let groups = self.runner.jobs_of_run(&self.by_order(order), shard, seed)?;
        let name = if seed.is_some() { format!("{unit}, second run") } else { unit.to_string() };
        share_out(watch, &name, groups, |(_, rows)| {
            let (group, search) = group_and_search(rows, seed);
            visit_braces_on_group(&group, Scope::All, search, watch, &visit)
        })
    }
}
