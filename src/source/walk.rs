//! Walking a stream: its items are filtered and worked on by all threads, and consumed in order.

use super::classes::{ClassKey, Seen, classes_not_computed};
use super::item::Item;
use super::job::Job;
use super::pipeline;
use super::stream::Stream;
use super::supply::Supply;
use crate::engine::Reach;
use crate::format::Format;
use crate::format::cell::counted;
use crate::format::write::{CatalogueWriter, Output, render};
use crate::invariant::subject::Subject;
use crate::{Error, Result};
use itertools::Either;
use smallvec::{SmallVec, smallvec};
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};

impl Stream {
    /// The cheapest way to tell a subject's class from the others of this source.
    pub fn class_key(&self, subject: Subject) -> Result<ClassKey> {
        match (&self.source.supply, &subject.closed_form) {
            (Supply::ClosedForms(request), Some(closed_form)) if request.all_eps => {
                Ok(ClassKey::Representative(closed_form.representative()))
            }
            (Supply::ClosedForms(_) | Supply::Orders(_) | Supply::Sizes | Supply::Groups(_), _) => {
                Ok(ClassKey::Distinct)
            }
            _ => ClassKey::of(subject, &self.engine),
        }
    }

    /// The `nth` item, or else the only one; `several` says what is wrong if there are more.
    pub fn single(&self, nth: Option<NonZero<usize>>, several: &str) -> Result<Item> {
        let (mut chosen, mut count) = (None, 0);
        let outcome = self.each_with_violations(Ok, |item| {
            let item = item?;
            count += 1;
            if count == nth.map_or(1, NonZero::get) {
                chosen = Some(item);
            }
            match nth {
                Some(_) if chosen.is_some() => Err(Error::Cancelled),
                None if count > 1 => Err(Error::input(several)),
                _ => Ok(()),
            }
        });
        match (outcome, chosen) {
            (Ok(()), Some(item)) => Ok(item),
            (Err(Error::Cancelled), Some(item)) if nth.is_some() => Ok(item),
            (Err(error), _) => Err(error),
            (Ok(()), None) => {
                Err(Error::input(format!("the source has only {}", counted(count, "solution"))))
            }
        }
    }

    /// Does `work` on every item, on all threads, and hands the results to `consume` in order.
    /// The first violation ends the stream.
    pub fn each<T: Send>(
        &self,
        work: impl Fn(&Item) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let mut seen = Seen::default();
        let with_class = |item: Item| {
            let result = work(&item)?;
            Ok((
                result,
                if self.source.is_unique {
                    self.class_key(item.subject)?
                } else {
                    ClassKey::Distinct
                },
            ))
        };
        self.each_with_violations(with_class, |found| {
            let (result, key) = found?;
            if seen.insert(key)?.ok_or_else(classes_not_computed)? {
                consume(result)
            } else {
                Ok(())
            }
        })
    }

    /// Like [`Self::each_with_violations`], and tells whether each item starts a class by `key_of`,
    /// or `None` if that is not computed. An item that is alone needs no key, so one of them waits
    /// for its key until it is known to have company.
    pub fn each_by_class<T: Send>(
        &self,
        work: impl Fn(&mut Item) -> Result<T> + Sync,
        key_of: impl Fn(Subject) -> Result<ClassKey> + Sync,
        mut consume: impl FnMut(Result<(T, Option<bool>)>) -> Result<()> + Send,
    ) -> Result<()> {
        let (mut seen, mut is_first) = (Seen::default(), true);
        let mut waiting: Option<(T, Box<Subject>)> = None;
        let one_waits = AtomicBool::new(false);
        let with_class = |mut item: Item| {
            let result = work(&mut item)?;
            Ok(match one_waits.swap(true, Ordering::Relaxed) {
                true => (result, Either::Left(key_of(item.subject)?)),
                false => (result, Either::Right(Box::new(item.subject))),
            })
        };
        self.each_with_violations(with_class, |found| {
            let (result, key) = match found {
                Ok((result, Either::Right(subject))) if is_first => {
                    (waiting, is_first) = (Some((result, subject)), false);
                    return Ok(());
                }
                Ok((result, Either::Right(subject))) => (result, key_of(*subject)?),
                Ok((result, Either::Left(key))) => (result, key),
                Err(violation) => return consume(Err(violation)),
            };
            is_first = false;
            if let Some((first, subject)) = waiting.take() {
                consume(Ok((first, seen.insert(key_of(*subject)?)?)))?;
            }
            consume(Ok((result, seen.insert(key)?)))
        })?;
        waiting.map_or(Ok(()), |(alone, _)| consume(Ok((alone, Some(true)))))
    }

    /// Like [`Self::each`], but keeps repeats, and hands on each [`Error::Violation`] of the source
    /// or of `work`.
    pub fn each_with_violations<T: Send>(
        &self,
        work: impl Fn(Item) -> Result<T> + Sync,
        mut consume: impl FnMut(Result<T>) -> Result<()> + Send,
    ) -> Result<()> {
        let (engine, watch) = (&self.engine, self.engine.watch());
        self.source.filter.conditions.check_labels(engine, Reach::InPassing)?;
        let stage = self.shows_progress.then(|| watch.stage("solutions", 0));
        let work_on =
            |item: Item| match self.source.filter.admits(&item.subject, engine, || item.name()) {
                Ok(is_wanted) => is_wanted.then(|| work(item)),
                Err(error) => Some(Err(error)),
            };
        let run = |job: Job| -> SmallVec<[Result<T>; 1]> {
            match watch.check().and_then(|()| job.items(engine)) {
                Ok(items) => items.into_iter().filter_map(work_on).collect(),
                Err(error) => smallvec![Err(error)],
            }
        };
        pipeline::run(self.jobs(), Job::weight, run, |results| {
            stage.as_ref().map_or(Ok(()), |stage| stage.advance())?;
            results.into_iter().try_for_each(|result| match result {
                Ok(_) | Err(Error::Violation(_)) => consume(result),
                Err(error) => Err(error),
            })
        })
    }

    /// Writes a catalogue of the items, and returns the number of its records.
    pub fn write_catalogue(
        &self,
        out: &mut Output,
        format: Format,
        with_tables: bool,
    ) -> Result<usize> {
        let with_tables = with_tables || format.needs_tables();
        if with_tables {
            self.require_tables()?;
        }
        let mut catalogue = CatalogueWriter::new(out, format, &self.header())?
            .with_differing_keys(self.source.may_have_own_keys());
        let mut count = 0;
        self.each(
            |item| render(format, item.record(with_tables, &self.engine)?),
            |record| catalogue.write_rendered(&record).inspect(|()| count += 1),
        )?;
        catalogue.finish().map(|_| count)
    }
}
