//! One of several parts into which the jobs of a census are dealt.

use super::unit::Unit;
use crate::{Error, Result};
use std::fmt;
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
    /// predicts their cost, and dealt out in turn; each unit starts at another shard.
    pub(super) fn owns(self, unit: Unit, job: usize) -> bool {
        let (Unit::Order(start) | Unit::Size(start) | Unit::SizeAndOrder { size: start, .. }) =
            unit;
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
