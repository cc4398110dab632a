//! Loops on all threads.
//!
//! Each parallel iterator of rayon's is compiled anew for its closure, at several thousand lines.
//! These loops take the work as `dyn Fn`, so that they are compiled once. Each call may become a
//! task of its own, and should take a microsecond or more.

use crate::Result;
use rayon::prelude::*;
use std::sync::OnceLock;

/// Calls `work` on each of `0..count`, in any order, until one call fails.
pub fn try_for_each(count: usize, work: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().with_max_len(1).try_for_each(work)
}

/// The same, with the results in the order of their numbers.
pub fn try_map<T: Send + Sync>(
    count: usize,
    work: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let results: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    try_for_each(count, &|index| work(index).map(|result| _ = results[index].set(result)))?;
    Ok(results.into_iter().filter_map(OnceLock::into_inner).collect())
}

/// Calls `work` on each item, where the items are made one at a time as threads ask for them.
pub fn try_for_each_item<T: Send>(
    items: impl Iterator<Item = T> + Send,
    work: &(dyn Fn(T) -> Result<()> + Sync),
) -> Result<()> {
    run_all(&mut items.map(|item| Box::new(move || work(item)) as Task))
}

type Task<'a> = Box<dyn FnOnce() -> Result<()> + Send + 'a>;

fn run_all(tasks: &mut (dyn Iterator<Item = Task> + Send)) -> Result<()> {
    tasks.par_bridge().try_for_each(|task| task())
}
