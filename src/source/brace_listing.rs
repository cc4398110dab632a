//! Listing and counting the braces of a stream, or their quotients.

use super::brace_item::BraceItem;
use super::braces::BraceStream;
use super::pipeline;
use crate::invariant::brace_subject::BraceSubject;
use crate::invariant::rule::Rule;
use crate::query::tally::{CountRow, Tally};
use crate::{Error, Result};

const NOT_TOLD_APART: &str = "some of these braces are too large or too hard to be told apart";

/// The braces of a source, or their quotients.
pub struct BraceListing<'a> {
    pub braces: &'a BraceStream,
    pub has_quotients: bool,
}

impl BraceListing<'_> {
    /// Like [`BraceStream::each`].
    fn each<T: Send>(
        &self,
        work: impl Fn(BraceItem) -> Result<T> + Sync,
        mut consume: impl FnMut(T, bool) -> Result<()> + Send,
    ) -> Result<()> {
        if !self.has_quotients {
            return self.braces.each(work, consume);
        }
        self.braces.each(Ok, |item, may_repeat| {
            let (quotients, entries) =
                (item.quotients(&self.braces.stream.engine)?, item.brace()?.order().pow(2));
            pipeline::run(quotients, |_| entries, &work, |done| consume(done?, may_repeat))
        })
    }

    /// Does `work` on each, and hands the results to `consume` in order. A note says if they may repeat.
    pub fn list<T: Send>(
        &self,
        work: impl Fn(BraceItem) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        self.each(work, |done, may_repeat| {
            if may_repeat {
                self.braces
                    .stream
                    .engine
                    .note_once(format!("note: {NOT_TOLD_APART}, and may repeat"));
            }
            consume(done)
        })
    }

    /// A row for each combination of values that occurs. Without keys there is one, also for 0.
    pub fn count_by(&self, keys: &[&Rule<BraceSubject>]) -> Result<Vec<CountRow>> {
        let mut tally = Tally::default();
        if keys.is_empty() {
            tally.add(Vec::new(), 0u8, 0u8);
        }
        let engine = &self.braces.stream.engine;
        self.each(
            |item| keys.iter().map(|rule| rule.of(&item.subject, engine)).collect(),
            |values, may_repeat| match may_repeat {
                true => Err(Error::input(format!("{NOT_TOLD_APART}, so they cannot be counted"))),
                false => {
                    tally.add(values, 1u8, 1u8);
                    Ok(())
                }
            },
        )?;
        Ok(tally.into_rows(false))
    }
}
