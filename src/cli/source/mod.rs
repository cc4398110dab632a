//! Where solutions come from. Every source is a stream of [`Item`]s, worked on by all threads and
//! consumed in order.
//!
//! A source is a variant of [`Kind`] that yields [`Job`]s cheaply; a job does the costly part of
//! making its items on a worker thread.

mod classes;
mod closed;
mod entry;
mod files;
mod filter;
mod item;
mod labels;
mod orders;

pub use classes::{ClassKey, Seen};
pub use closed::{ClosedArgs, Request};
pub use files::one_of;
pub use filter::Filter;
pub use item::{Item, parameters, place};
pub use labels::{LabelArgs, LabelKey};
pub use orders::{Orders, RunArgs};

use super::options::Options;
use super::present::counted;
use super::{Outcome, Stop, pipeline};
use crate::algebra::table::MAX_SIZE;
use crate::brace::Brace;
use crate::census::labels::Labelled;
use crate::families::{ClosedForm, Family, Selection};
use crate::format::read::{Entry, ReadOptions};
use crate::format::record::{Header, Origin};
use crate::{Error, Result};
use files::Files;
use indicatif::ProgressBar;
use num_traits::ToPrimitive;
use orders::OrderArgs;
use smallvec::{SmallVec, smallvec};
use std::fmt;
use std::num::NonZero;
use std::path::Path;

/// The arguments that choose a source and narrow it.
#[derive(clap::Args)]
pub struct SourceArgs {
    #[command(flatten)]
    closed: ClosedArgs,
    /// The paper's list, with ε = 1 and every non-square; it has repeats for p ≥ 5
    #[arg(long, requires = "p", conflicts_with = "eps")]
    all_eps: bool,
    #[command(flatten)]
    orders: OrderArgs,
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    filter: Filter,
}

impl SourceArgs {
    /// The family, if it is given without a prime or another source.
    pub fn family_alone(&self) -> Result<Option<Family>> {
        if self.closed.p.is_some() || self.closed.family.is_none() {
            return Ok(None);
        }
        if !self.filter.fields().is_empty() {
            return Err(Error::input("--size and --level need a prime: add --p"));
        }
        self.closed.family()
    }

    /// Whether `--checkpoint` or `--double-check` is given.
    pub fn has_run_options(&self) -> bool {
        self.orders.run.checkpoint.is_some() || self.orders.run.double_check
    }

    /// Checks the arguments. Nothing long happens before the stream is walked.
    pub fn open(self, options: &Options) -> Result<Source<'_>> {
        let kind = if let Some(orders) = self.orders.open(options)? {
            Kind::Orders(Box::new(orders))
        } else if let Some(p) = self.closed.prime()? {
            let request = Request {
                primes: vec![p.clone()],
                family: self.closed.family()?,
                parameters: self.closed.parameters()?,
                all_eps: self.all_eps,
                filter: self.filter.clone(),
            };
            Kind::ClosedForms(request.selection(&p)?, Box::new(request))
        } else if !self.files.paths.is_empty() {
            self.files.require_present()?;
            Kind::Files(self.files)
        } else if self.closed.family.is_some() {
            return Err(Error::input("a family needs a prime here: add --p"));
        } else {
            return Err(Error::input(
                "there is no source of solutions: give --p P, --order N or a file",
            ));
        };
        Ok(Source::new(kind, self.filter, options))
    }
}

/// An entry that is not what it claims to be: a mathematical no, with its place and witness.
pub struct Fault(String);

impl Fault {
    pub fn new(place: impl fmt::Display, witness: impl fmt::Display) -> Self {
        Self(format!("{place}: {witness}"))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A stream of solutions.
pub struct Source<'a> {
    kind: Kind,
    filter: Filter,
    options: &'a Options,
    /// Whether [`Self::each`] skips repeats.
    pub unique: bool,
    /// Off where a running count would mingle with results on the terminal.
    pub shows_progress: bool,
}

enum Kind {
    ClosedForms(Selection, Box<Request>),
    Orders(Box<Orders>),
    Files(Files),
}

/// A piece of a source that one thread turns into items.
enum Job {
    ClosedForm(ClosedForm),
    Labelled(Labelled),
    Entry(Box<Entry>, entry::Known),
    /// What is wrong with a source as a whole.
    Fault(Fault),
}

type Items = SmallVec<[Item; 1]>;

impl Job {
    /// The number of table entries that it may come to hold.
    fn weight(&self) -> usize {
        let built = |closed_form: &ClosedForm| {
            closed_form.size().to_usize().filter(|&size| size <= MAX_SIZE).unwrap_or(0)
        };
        let size = match self {
            Self::ClosedForm(closed_form) => built(closed_form),
            Self::Entry(entry, known) => {
                entry::table_size(entry).max(known.closed_form.as_ref().map_or(0, built))
            }
            Self::Labelled(labelled) => labelled.kind.size,
            Self::Fault(_) => 0,
        };
        size * size
    }

    fn items(self) -> Outcome<Items> {
        match self {
            Self::ClosedForm(closed_form) => Ok(smallvec![closed_form.into()]),
            Self::Entry(entry, known) => entry::items(*entry, known),
            Self::Labelled(labelled) => Ok(smallvec![labelled.into()]),
            Self::Fault(fault) => Err(fault.into()),
        }
    }
}

impl<'a> Source<'a> {
    fn new(kind: Kind, filter: Filter, options: &'a Options) -> Self {
        Self { kind, filter, options, unique: false, shows_progress: true }
    }

    pub fn of_orders(orders: Orders, filter: Filter, options: &'a Options) -> Self {
        Self::new(Kind::Orders(Box::new(orders)), filter, options)
    }

    pub fn of_file(path: &Path, read: ReadOptions, options: &'a Options) -> Self {
        let files = Files {
            paths: vec![path.into()],
            reading: read.reading,
            parentheses: read.parentheses,
        };
        Self { shows_progress: false, ..Self::new(Kind::Files(files), Filter::default(), options) }
    }

    pub fn filter(&self) -> &Filter {
        &self.filter
    }

    /// The orders, if the source is all their solutions.
    pub fn orders(&self) -> Option<&Orders> {
        match &self.kind {
            Kind::Orders(orders) if orders.only.is_none() => Some(orders),
            _ => None,
        }
    }

    /// The `nth` item, or else the only one; `several` says what is wrong if there are more.
    pub fn single(&self, nth: Option<NonZero<usize>>, several: &str) -> Outcome<Item> {
        let (mut chosen, mut count) = (None, 0);
        let outcome = self.each_or_fault(Ok, |item| {
            let item = item?;
            count += 1;
            if count == nth.map_or(1, NonZero::get) {
                chosen = Some(item);
            }
            match nth {
                Some(_) if chosen.is_some() => Err(Stop::No),
                None if count > 1 => Err(Error::input(several).into()),
                _ => Ok(()),
            }
        });
        match (outcome, chosen) {
            (Ok(()) | Err(Stop::No), Some(item)) => Ok(item),
            (Err(stop), _) => Err(stop),
            (Ok(()), None) => {
                Err(Error::input(format!("the source has only {}", counted(count, "solution")))
                    .into())
            }
        }
    }

    /// The selection, if the source is `--p`. Verbs use it to answer without listing.
    pub fn closed_forms(&self) -> Option<&Selection> {
        match &self.kind {
            Kind::ClosedForms(selection, _) => Some(selection),
            _ => None,
        }
    }

    /// Fails at once if it is known that some solution is too large for a table.
    pub fn require_tables(&self) -> Result<()> {
        self.closed_forms().map_or(Ok(()), Selection::require_tables)
    }

    /// What a catalogue of [`Self::each`] says of itself.
    pub fn header(&self) -> Header {
        match &self.kind {
            Kind::ClosedForms(_, request) if !(self.unique && request.all_eps) => request.header(),
            Kind::Orders(orders) => orders.header(self.filter.fields()),
            _ => Header::default(),
        }
    }

    fn jobs(&self) -> Box<dyn Iterator<Item = Result<Job>> + Send + '_> {
        match &self.kind {
            Kind::ClosedForms(selection, _) => {
                Box::new(selection.solutions().map(Job::ClosedForm).map(Ok))
            }
            Kind::Orders(orders) => Box::new(orders.jobs()),
            Kind::Files(files) => Box::new(files.jobs(self.options)),
        }
    }

    /// The cheapest way to tell an item's class from the others of this source.
    pub fn class_key(&self, item: Item) -> Result<ClassKey> {
        match (&self.kind, &item.closed_form) {
            (Kind::ClosedForms(_, request), _) if !request.all_eps => Ok(ClassKey::Distinct),
            (Kind::ClosedForms(..), Some(closed_form)) => {
                Ok(ClassKey::Representative(closed_form.representative()))
            }
            (Kind::Orders(_), _) => Ok(ClassKey::Distinct),
            _ => ClassKey::of(item),
        }
    }

    /// Does `work` on every item, on all threads, and hands the results to `consume` in order.
    /// The first fault ends the stream.
    pub fn each<T: Send>(
        &self,
        work: impl Fn(&Item) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Outcome + Send,
    ) -> Outcome {
        let mut seen = Seen::default();
        self.each_or_fault(
            |item| {
                Ok((
                    work(&item)?,
                    if self.unique { self.class_key(item)? } else { ClassKey::Distinct },
                ))
            },
            |found| {
                let (result, key) = found?;
                if seen.insert(key)? { consume(result) } else { Ok(()) }
            },
        )
    }

    /// Like [`Self::each`], on the braces of a source that is files of braces.
    pub fn each_brace<T: Send>(
        &self,
        work: impl Fn(Brace, Origin) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Outcome + Send,
    ) -> Outcome {
        let run = |job: Job| match job {
            Job::Entry(entry, _) => Ok(work(entry::brace(&entry)?, entry.origin())?),
            Job::Fault(fault) => Err(fault.into()),
            _ => Err(Error::input("this source has solutions, not braces").into()),
        };
        pipeline::run(self.jobs(), Job::weight, run, |done: Outcome<T>| consume(done?))
    }

    /// Like [`Self::each`], but keeps repeats, and hands on each fault of the source or of `work`.
    pub fn each_or_fault<T: Send>(
        &self,
        work: impl Fn(Item) -> Outcome<T> + Sync,
        mut consume: impl FnMut(Result<T, Fault>) -> Outcome + Send,
    ) -> Outcome {
        // A census draws its own progress.
        let progress = if self.shows_progress && !matches!(self.kind, Kind::Orders(_)) {
            self.options.progress("solutions")
        } else {
            ProgressBar::hidden()
        };
        let work_on = |item: Item| match self.filter.admits(&item) {
            Ok(is_wanted) => is_wanted.then(|| work(item)),
            Err(error) => Some(Err(error.into())),
        };
        let run = |job: Job| -> SmallVec<[Outcome<T>; 1]> {
            match job.items() {
                Ok(items) => items.into_iter().filter_map(work_on).collect(),
                Err(stop) => smallvec![Err(stop)],
            }
        };
        pipeline::run(self.jobs(), Job::weight, run, |results| {
            progress.inc(results.len() as u64);
            results.into_iter().try_for_each(|result| match result {
                Ok(done) => consume(Ok(done)),
                Err(Stop::Fault(fault)) => consume(Err(fault)),
                Err(stop) => Err(stop),
            })
        })
    }
}
