//! Splitting the jobs among machines, and joining their checkpoints.

use super::Census;
use super::checkpoint::{Checkpoint, Content, Name, order_ranges};
use crate::algebra::Point;
use crate::{Error, Result};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// The most parts into which work may be split.
const MOST_SHARDS: usize = 1_000_000;

/// Part I of M, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    count: usize,
    index: usize,
}

impl Shard {
    /// I.
    pub fn index(self) -> usize {
        self.index
    }

    /// M.
    pub fn count(self) -> usize {
        self.count
    }

    /// Whether a job falls to this shard. Groups are sorted by their number of generators, which
    /// predicts their cost, and dealt out in turn; each order starts at another shard.
    pub(super) fn owns(self, order: usize, job: usize) -> bool {
        (order + job) % self.count + 1 == self.index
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
    orders: Vec<usize>,
    /// The verb that ran the shard, whose result a merge prints.
    verb: String,
}

impl Checkpoint {
    fn marked_shards(&self) -> Result<Vec<Shard>> {
        Ok(self.entries()?.iter().filter_map(|name| Shard::of_mark(name)).collect())
    }
}

impl Census {
    /// Does one shard of the orders into the own checkpoint, and marks it as finished.
    pub(crate) fn run_shard(&mut self, shard: Shard, verb: &str) -> Result<()> {
        let own = self
            .store
            .own
            .as_ref()
            .ok_or_else(|| Error::input("--shard needs --checkpoint DIR"))?;
        if let Some(other) = own.marked_shards()?.iter().find(|other| other.count != shard.count) {
            let shown = own.root().display();
            return Err(Error::input(format!(
                "the checkpoint {shown} holds shard {other}, so it is not for {shard}; give another directory"
            )));
        }
        let orders = own.orders().to_vec();
        orders.iter().try_for_each(|&order| self.run(order, Some(shard), |_| Ok(())))?;
        self.store.put(Name::Shard(shard), &Mark { orders, verb: verb.into() })
    }
}

/// Checkpoints that together hold each shard of one piece of work exactly once.
pub struct Joined {
    /// The directories.
    pub checkpoints: Vec<Checkpoint>,
    /// The orders.
    pub orders: Vec<usize>,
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
    fn work(&self) -> (&[usize], usize) {
        (&self.mark.orders, self.shard.count)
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
            if let Content::Sound(mark) = checkpoint.read(Name::Shard(shard))? {
                finished.push(Finished { shard, mark, checkpoint });
            }
        }
    }
    // The work is what most shards are part of; of several, the first met.
    let votes = finished.iter().map(Finished::work).counts();
    let Some(model) = finished.iter().rev().max_by_key(|one| votes[&one.work()]) else {
        return Err(Error::input("cannot merge: no finished shard was found, so all are missing"));
    };
    let (orders, count) = model.work();
    let mut faults = Vec::new();
    let mut places: BTreeMap<usize, Vec<&Path>> = BTreeMap::new();
    for one in &finished {
        let (shard, shown) = (one.shard, one.place().display());
        if one.work() != model.work() {
            let (theirs, ours) = (order_ranges(&one.mark.orders), order_ranges(orders));
            faults.push(format!("shard {shard} of --order {theirs} in {shown} is foreign to {count} shards of --order {ours}"));
        } else if !same_groups(one.checkpoint, model.checkpoint)? {
            faults.push(format!(
                "shard {shard} in {shown} is foreign: it numbers the groups differently"
            ));
        } else {
            places.entry(shard.index).or_default().push(one.place());
        }
    }
    for idle in checkpoints
        .iter()
        .filter(|one| one.orders() != orders && finished.iter().all(|f| f.place() != one.root()))
    {
        faults.push(format!(
            "{} is foreign: it was made for --order {}",
            idle.root().display(),
            order_ranges(idle.orders())
        ));
    }
    for (index, places) in places.iter().filter(|(_, places)| places.len() > 1) {
        faults.push(format!(
            "shard {index}/{count} is doubled, in {}",
            places.iter().map(|place| place.display()).join(" and ")
        ));
    }
    let missing = (1..=count).filter(|index| !places.contains_key(index)).collect_vec();
    for run in missing.chunk_by(|a, b| a + 1 == *b) {
        faults.push(match run {
            [first, _, _, .., last] => {
                format!("shards {first}/{count} to {last}/{count} are missing or unfinished")
            }
            _ => run
                .iter()
                .map(|index| format!("shard {index}/{count} is missing or unfinished"))
                .join("; "),
        });
    }
    if !faults.is_empty() {
        return Err(Error::input(format!("cannot merge: {}", faults.join("; "))));
    }
    let (orders, verb) = (orders.to_vec(), model.mark.verb.clone());
    Ok(Joined { checkpoints, orders, verb })
}

/// False if the two have sound lists of groups that differ, as those of two releases may.
fn same_groups(a: &Checkpoint, b: &Checkpoint) -> Result<bool> {
    for &order in a.orders().iter().filter(|_| a.root() != b.root()) {
        let [ours, theirs] =
            [a, b].map(|one| one.read::<Vec<Vec<Vec<Point>>>>(Name::Groups(order)));
        if matches!((ours?, theirs?), (Content::Sound(ours), Content::Sound(theirs)) if ours != theirs)
        {
            return Ok(false);
        }
    }
    Ok(true)
}
