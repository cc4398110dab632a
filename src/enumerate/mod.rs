//! Every indecomposable solution with a permutation brace of a given order, or of a given size; and
//! for small sizes every solution.
//!
//! The enumerations [`by_order`] and [`by_size`] check each other, so they share no cohomology and no
//! simple modules. The work of each is independent jobs, which [`run`] does.

pub mod by_order;
pub mod by_size;
pub mod run;
#[cfg(test)]
mod tests;

use crate::algebra::Point;
use crate::brace::Brace;
use crate::enumerate::by_order::braces::{
    Scope, StateAutomorphisms, braces_on_group, visit_braces_on_group,
};
use crate::enumerate::by_order::groups::compact::CompactGroup;
use crate::enumerate::by_order::{ByOrder, FoundBrace, Libraries, group_and_search};
use crate::enumerate::by_size::count::CountedGroup;
use crate::enumerate::by_size::{BySize, FoundTable, GroupsByDegree, PermGroup, Subgroups};
use crate::enumerate::run::labels::{Label, Labelled};
use crate::enumerate::run::runner::{Runner, Visit, run_jobs};
use crate::enumerate::run::shard::{COUNT, Shard, fill_shard};
use crate::enumerate::run::sorter::{SortEntry, Sorter};
use crate::enumerate::run::unit::Unit;
use crate::mutex::{into_inner, lock};
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::{Error, Result};
use itertools::Itertools;
use std::io;
use std::sync::{Arc, Mutex};

/// Tables beyond this are sorted on disk.
const BYTES_IN_MEMORY: usize = 512 << 20;
/// The same where all solutions are listed, whose tables are small and far too many to hold.
const BYTES_IN_MEMORY_OF_ALL: usize = 96 << 20;

/// A runner, and the groups that it has built. Clones share the groups.
#[derive(Clone, Default)]
pub struct Enumeration {
    pub runner: Runner,
    libraries: Arc<Libraries>,
    degrees: Arc<GroupsByDegree>,
}

/// What an enumerator hands over.
pub enum Find {
    Brace(FoundBrace),
    Table(FoundTable),
    /// Only a count gives the numbers on a group.
    Numbers(CountedGroup),
}

/// A solution of a listing, in canonical form.
pub enum Listed {
    Labelled(Labelled),
    Decomposable(FoundTable),
}

impl Enumeration {
    /// Calls `visit`, from any thread, so that each solution of the unit comes once.
    pub fn each(&self, unit: Unit, visit: impl Fn(Find) -> Result<()> + Sync) -> Result<()> {
        self.each_of_shard(unit, None, &visit)
    }

    /// Does as [`Self::each`], for the solutions of one shard if one is given.
    pub fn each_of_shard(
        &self,
        unit: Unit,
        shard: Option<Shard>,
        visit: impl Fn(Find) -> Result<()> + Sync,
    ) -> Result<()> {
        unit.check()?;
        match (self.by_size(unit), unit) {
            (Some(by_size), _) => {
                self.runner.run(&by_size, shard, &|found| visit(Find::Table(found)))
            }
            (None, Unit::Order(order)) => {
                self.runner.run(&self.by_order(order), shard, &|found| visit(Find::Brace(found)))
            }
            (None, _) => unreachable!("only a whole order is not found by size"),
        }
    }

    /// Does as [`Self::each_of_shard`], but a unit that is found by size is counted, and not listed.
    pub fn count(&self, unit: Unit, shard: Option<Shard>, visit: Visit<Find>) -> Result<()> {
        unit.check()?;
        match self.by_size(unit) {
            Some(by_size) => by_size.count(&self.runner, shard, visit),
            None => self.each_of_shard(unit, shard, visit),
        }
    }

    /// The enumerator of any unit but a whole order.
    fn by_size(&self, unit: Unit) -> Option<BySize<'_>> {
        let (list, order) = match unit {
            Unit::Order(_) => return None,
            Unit::Size(degree) => (Subgroups::Transitive { degree }, None),
            Unit::SizeAndOrder { size, order } => {
                (Subgroups::Transitive { degree: size }, Some(order))
            }
            Unit::All { size, order } => (Subgroups::All { degree: size }, order),
        };
        let at_order = |order| BySize::AtOrder {
            list,
            order,
            degrees: &self.degrees,
            actions: Default::default(),
        };
        Some(order.map_or(BySize::Whole(list, Default::default()), at_order))
    }

    fn by_order(&self, order: usize) -> ByOrder<'_> {
        ByOrder { order, libraries: &self.libraries }
    }

    /// Does one shard of the own checkpoint's work for a verb, and marks it as finished.
    pub fn run_shard(&self, shard: Shard, verb: &str) -> Result<()> {
        let own = self.runner.store.own.as_ref();
        let own = own.ok_or_else(|| Error::input("--shard needs --checkpoint DIR"))?;
        let fill = |unit| match verb {
            COUNT => self.count(unit, Some(shard), &|_| Ok(())),
            _ => self.each_of_shard(unit, Some(shard), |_| Ok(())),
        };
        fill_shard(own, shard, verb, || own.work().units().try_for_each(fill))
    }

    /// Lets `work` go through a shard. If there is a checkpoint, that then has the shard as finished.
    pub fn within_shard<T>(
        &self,
        shard: Shard,
        verb: &str,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        match &self.runner.store.own {
            Some(own) => fill_shard(own, shard, verb, work),
            None => work(),
        }
    }

    /// Calls `visit`, from any thread, so that each solution on these groups comes once.
    pub fn each_on_groups(
        &self,
        groups: &[PermGroup],
        visit: impl Fn(FoundTable) -> Result<()> + Sync,
    ) -> Result<()> {
        self.runner.run(&BySize::Given { groups, met: Default::default() }, None, &visit)
    }

    /// Does as [`Self::each_on_groups`], but counts and does not list.
    pub fn count_on_groups(&self, groups: &[PermGroup], visit: Visit<Find>) -> Result<()> {
        BySize::Given { groups, met: Default::default() }.count(&self.runner, None, visit)
    }

    /// The number of solutions of some units of sizes, or of one shard of them, and on some groups.
    /// It is only a forecast, so there is no second run.
    pub fn total(
        &self,
        units: &[Unit],
        groups: &[PermGroup],
        shard: Option<Shard>,
    ) -> Result<u128> {
        let (mut once, total) = (self.clone(), Mutex::new(0));
        once.runner.second_seed = None;
        let add = |find| {
            *lock(&total) += match find {
                Find::Numbers(on) => on.counts.iter().map(|(_, classes)| classes).sum(),
                Find::Table(_) => 1,
                Find::Brace(_) => unreachable!("only a whole order is found by its braces"),
            };
            Ok(())
        };
        units.iter().try_for_each(|&unit| once.count(unit, shard, &add))?;
        once.count_on_groups(groups, &add)?;
        Ok(into_inner(total))
    }

    /// The indecomposable solutions of a unit, in the sequence of their labels.
    pub fn labelled(
        &self,
        unit: Unit,
    ) -> Result<impl Iterator<Item = Result<Labelled>> + Send + use<>> {
        Ok(self.listed(unit)?.filter_map_ok(|listed| match listed {
            Listed::Labelled(labelled) => Some(labelled),
            Listed::Decomposable(_) => None,
        }))
    }

    /// Units whose listings, end to end, are that of this one. All solutions of a size come order by
    /// order, so that the first come at once. A checkpoint or a second run takes the unit whole.
    pub fn parts_to_list(&self, unit: Unit) -> Result<Vec<Unit>> {
        let Runner { store, watch, second_seed, .. } = &self.runner;
        match unit {
            Unit::All { size, order: None }
                if second_seed.is_none() && !store.units().contains(&unit) =>
            {
                let orders = self.degrees.orders(Subgroups::All { degree: size }, watch)?;
                Ok(orders.into_iter().map(|order| Unit::All { size, order: Some(order) }).collect())
            }
            _ => Ok(vec![unit]),
        }
    }

    /// The solutions of a unit by order, size and canonical table.
    pub fn listed(
        &self,
        unit: Unit,
    ) -> Result<impl Iterator<Item = Result<Listed>> + Send + use<>> {
        let is_of_all = matches!(unit, Unit::All { .. });
        let sorter = Sorter::new(if is_of_all { BYTES_IN_MEMORY_OF_ALL } else { BYTES_IN_MEMORY });
        self.each(unit, |find| {
            let pushed = match find {
                Find::Table(FoundTable { order, form }) => sorter.push((order, form, None)),
                Find::Brace(found) => found.profiles().try_for_each(|(pair, profile)| {
                    let form = Canonical::of(&found.brace.solution(pair)).form;
                    sorter.push((found.brace.order(), form, Some(profile)))
                }),
                Find::Numbers(_) => unreachable!("a listing has tables"),
            };
            pushed.map_err(sorting_failed)
        })?;
        let mut previous = None;
        Ok(sorted(sorter).map(move |entry| {
            let (times, (order, form, profile)) = entry?;
            if times > 1 {
                let name = Fingerprint::of_form(&form);
                return Err(Error::Contradiction(format!("the solution {name} was found twice")));
            }
            if is_of_all && !(order.is_multiple_of(form.size()) && form.is_indecomposable()) {
                return Ok(Listed::Decomposable(FoundTable { order, form }));
            }
            let label = *previous.insert(Label::next(previous, order, form.size()));
            Ok(Listed::Labelled(Labelled { label, form, profile }))
        }))
    }

    /// The solutions on these groups, each once, by order, size and canonical table.
    pub fn on_groups(
        &self,
        groups: &[PermGroup],
    ) -> Result<impl Iterator<Item = Result<FoundTable>> + Send + use<>> {
        let sorter = Sorter::new(BYTES_IN_MEMORY);
        self.each_on_groups(groups, |FoundTable { order, form }| {
            sorter.push((order, form, None)).map_err(sorting_failed)
        })?;
        Ok(sorted(sorter).map_ok(|(_, (order, form, _))| FoundTable { order, form }))
    }

    /// Passes on the braces of the order, group by group, in the same sequence on every run.
    pub fn braces<T: Send>(
        &self,
        order: usize,
        scope: Scope,
        describe: impl Fn(Brace, &StateAutomorphisms) -> T + Sync,
        mut on_group: impl FnMut(Vec<T>) -> Result<()>,
    ) -> Result<()> {
        Unit::Order(order).check()?;
        let groups = self.runner.jobs(&self.by_order(order))?;
        let stage = self.runner.watch.stage(Unit::Order(order), groups.len());
        for rows in groups.into_iter().rev() {
            let group = Arc::new(CompactGroup::from_trusted_rows(rows).expand());
            on_group(braces_on_group(&group, scope, &self.runner.watch, &describe)?)?;
            stage.advance()?;
        }
        Ok(())
    }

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
        run_jobs(watch, &name, groups, &|(_, rows)| {
            let (group, search) = group_and_search(rows, seed);
            visit_braces_on_group(&group, Scope::All, search, watch, &visit)
        })
    }
}

/// Yields each entry once, with the number of times that it came.
fn sorted(sorter: Sorter) -> impl Iterator<Item = Result<(usize, SortEntry)>> + Send {
    let is_same = |a: &io::Result<SortEntry>, b: &io::Result<SortEntry>| matches!((a, b), (Ok(a), Ok(b)) if a.1 == b.1);
    let runs = sorter.finish().dedup_by_with_count(is_same);
    runs.map(|(times, entry)| Ok((times, entry.map_err(sorting_failed)?)))
}

fn sorting_failed(source: io::Error) -> Error {
    let place = std::env::temp_dir();
    Error::io(
        format!("cannot sort the tables in {} (TMPDIR chooses another place)", place.display()),
        source,
    )
}
