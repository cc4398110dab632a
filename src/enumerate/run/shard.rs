//! Shards: the parts into which the jobs of a run are dealt, the marks that finished ones leave in
//! their checkpoints, and the merging of those.

use super::checkpoint::{Checkpoint, FileName, StoredFile};
use super::unit::{Unit, Work};
use crate::enumerate::by_size::count::digest_of_groups;
use crate::{Error, Result};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// The most parts into which work may be split.
const MOST_SHARDS: usize = 1_000_000;

/// The verbs that can run shards, as a checkpoint names them.
pub const COUNT: &str = "count";
pub const LIST: &str = "list";

/// Part I of M, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    count: usize,
    index: usize,
}

impl Shard {
    pub fn index(self) -> usize {
        self.index
    }

    pub fn count(self) -> usize {
        self.count
    }

    /// Whether a job falls to this shard. Jobs are dealt out in turn, and each unit starts at another
    /// shard. The groups of an order are sorted by their number of generators, which predicts their cost.
    pub(in crate::enumerate) fn owns(self, unit: Unit, job: usize) -> bool {
        let start = match unit {
            Unit::Order(start) | Unit::Size(start) | Unit::SizeAndOrder { size: start, .. } => {
                start
            }
            Unit::All { size, order } => order.unwrap_or(size) % self.count,
        };
        (start + job) % self.count + 1 == self.index
    }

    /// The shard whose mark has this file name.
    pub(super) fn of_mark(name: &str) -> Option<Self> {
        name.strip_prefix("shard-")?.replace("-of-", "/").parse().ok()
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers =
            text.split_once('/').and_then(|(i, m)| Some((i.parse().ok()?, m.parse().ok()?)));
        match numbers {
            Some((index, count)) if 1 <= index && index <= count && count <= MOST_SHARDS => {
                Ok(Self { count, index })
            }
            _ => Err(Error::input(format!(
                "a shard is I/M with 1 ≤ I ≤ M ≤ {MOST_SHARDS}, such as 3/8, not {text}"
            ))),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// What a finished shard leaves.
#[derive(Serialize, Deserialize)]
struct Mark {
    #[serde(flatten)]
    work: Work,
    /// The verb that ran the shard, whose result a merge prints.
    verb: String,
}

impl Checkpoint {
    fn marked_shards(&self) -> Result<Vec<Shard>> {
        Ok(self.entries()?.iter().filter_map(|name| Shard::of_mark(name)).collect())
    }
}

/// Does one shard of a checkpoint's work, by `run`, and marks it as finished.
pub(in crate::enumerate) fn fill_shard<T>(
    own: &Checkpoint,
    shard: Shard,
    verb: &str,
    run: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if let Some(other) = own.marked_shards()?.iter().find(|other| other.count() != shard.count()) {
        let shown = own.root().display();
        return Err(Error::input(format!(
            "the checkpoint {shown} holds shard {other}, so it is not for {shard}; give another directory"
        )));
    }
    let outcome = run()?;
    own.write(FileName::Shard(shard), &Mark { work: own.work().clone(), verb: verb.into() })?;
    Ok(outcome)
}

/// Checkpoints that together hold each shard of one run exactly once.
pub struct Joined {
    pub checkpoints: Vec<Checkpoint>,
    pub work: Work,
    /// The verb that ran the first shard.
    pub verb: String,
}

/// One finished shard, and where it lies.
struct Finished<'a> {
    shard: Shard,
    mark: Mark,
    checkpoint: &'a Checkpoint,
}

impl Finished<'_> {
    fn work(&self) -> (&Work, usize) {
        (&self.mark.work, self.shard.count())
    }

    fn place(&self) -> &Path {
        self.checkpoint.root()
    }
}

/// Opens the directories, and names every shard that is missing, doubled or foreign.
pub fn join(roots: &[PathBuf]) -> Result<Joined> {
    let checkpoints: Vec<_> = roots.iter().map(|root| Checkpoint::existing(root)).try_collect()?;
    let mut finished = Vec::new();
    for checkpoint in &checkpoints {
        for shard in checkpoint.marked_shards()? {
            if let StoredFile::Sound(mark) = checkpoint.read(FileName::Shard(shard))? {
                finished.push(Finished { shard, mark, checkpoint });
            }
        }
    }
    // The work is what most shards are part of; of several, the first met.
    let votes = finished.iter().map(Finished::work).counts();
    let Some(model) = finished.iter().rev().max_by_key(|one| votes[&one.work()]) else {
        return Err(Error::input("cannot merge: no finished shard was found, so all are missing"));
    };
    let (work, count) = model.work();
    let mut faults = Vec::new();
    let mut places: Vec<Vec<&Path>> = vec![Vec::new(); count + 1];
    for one in &finished {
        let (shard, shown) = (one.shard, one.place().display());
        if one.work() != model.work() {
            let theirs = &one.mark.work;
            faults.push(format!(
                "shard {shard} of {theirs} in {shown} is foreign to {count} shards of {work}"
            ));
        } else if !same_groups(one.checkpoint, model.checkpoint)? {
            faults.push(format!(
                "shard {shard} in {shown} is foreign: it numbers the groups differently"
            ));
        } else {
            places[shard.index()].push(one.place());
        }
    }
    for idle in checkpoints
        .iter()
        .filter(|one| one.work() != work && finished.iter().all(|f| f.place() != one.root()))
    {
        faults.push(format!(
            "{} is foreign: it was made for {}",
            idle.root().display(),
            idle.work()
        ));
    }
    for (index, places) in places.iter().enumerate().filter(|(_, places)| places.len() > 1) {
        faults.push(format!(
            "shard {index}/{count} is doubled, in {}",
            places.iter().map(|place| place.display()).join(" and ")
        ));
    }
    let missing = (1..=count).filter(|&index| places[index].is_empty()).collect_vec();
    faults.extend(missing.chunk_by(|a, b| a + 1 == *b).map(|run| name_missing(run, count)));
    if !faults.is_empty() {
        return Err(Error::input(format!("cannot merge: {}", faults.join("; "))));
    }
    let (work, verb) = (work.clone(), model.mark.verb.clone());
    Ok(Joined { checkpoints, work, verb })
}

/// Names consecutive missing shards: four or more by their ends, and fewer one by one.
fn name_missing(run: &[usize], count: usize) -> String {
    let one = |index| format!("shard {index}/{count} is missing or unfinished");
    match run {
        [first, _, _, .., last] => {
            format!("shards {first}/{count} to {last}/{count} are missing or unfinished")
        }
        _ => run.iter().map(one).join("; "),
    }
}

/// Whether two checkpoints number their groups alike, as far as both have recorded them. Those of two
/// releases may not.
fn same_groups(a: &Checkpoint, b: &Checkpoint) -> Result<bool> {
    for unit in a.work().units().filter(|_| a.root() != b.root()) {
        let [ours, theirs] = [a, b].map(|one| match digest_of_groups(one, unit)? {
            None => Ok(one.checksum(FileName::Groups(unit))?.map(|hash| hash.to_string())),
            of_counts => Ok::<_, Error>(of_counts),
        });
        if ours?.zip(theirs?).is_some_and(|(ours, theirs)| ours != theirs) {
            return Ok(false);
        }
    }
    Ok(true)
}
