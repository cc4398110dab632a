//! An opened source: what it says of itself, and its jobs.

use super::enumerated::Plan;
use super::files::FileJobs;
use super::formulas::MemberJob;
use super::job::Job;
pub use super::statements::Scrutiny;
use super::supply::{Input, Source, Supply};
use crate::census::checkpoint::Checkpoint;
use crate::census::directory::unit_of_label;
use crate::census::unit::{MAX_ORDER, Work};
use crate::families::Selection;
use crate::format::cell::counted;
use crate::format::read::Reader;
use crate::format::record::Header;
use crate::ranges::Ranges;
use crate::value::Fields;
use crate::{Engine, Error, Result};
use itertools::{Either, Itertools};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Stream {
    pub source: Source,
    pub engine: Engine,
    /// For whole orders or sizes.
    pub plan: Option<Plan>,
    /// For closed forms: one for each prime.
    pub selections: Vec<Selection>,
    pub scrutiny: Scrutiny,
    /// Off where a running count would mingle with results on the terminal.
    pub shows_progress: bool,
}

type Jobs<'a> = Box<dyn Iterator<Item = Result<Job>> + Send + 'a>;

impl Stream {
    /// Checks the source and the engine's checkpoint. Nothing long happens before it is walked.
    pub fn open(source: Source, engine: &Engine) -> Result<Self> {
        let (mut engine, filter) = (engine.clone(), &source.filter);
        // A checkpoint is for whole orders, whatever filters a later run will have.
        let is_stored = engine.checkpoint.is_some() || !engine.store().others.is_empty();
        let plan = match (&source.supply, &filter.sizes) {
            (Supply::Orders(orders), sizes) => {
                Some(Plan::of_orders(orders, sizes.as_ref().filter(|_| !is_stored))?)
            }
            (Supply::Sizes, Some(sizes)) => Some(Plan::of_sizes(sizes)?),
            _ => None,
        };
        filter.check(&engine)?;
        if let Some(root) = engine.checkpoint.clone() {
            let work = plan
                .as_ref()
                .map(|plan| plan.work.clone())
                .or_else(|| work_of_labels(&source, &root));
            let own = work.map_or_else(
                || Checkpoint::existing(&root),
                |work| Checkpoint::for_work(&root, work),
            );
            engine.store().own = Some(own?);
        }
        let mut selections = Vec::new();
        match &source.supply {
            Supply::ClosedForms(request) => selections = request.selections(filter, &engine)?,
            Supply::Inputs(inputs) => {
                inputs.iter().try_for_each(|input| require_present(input, &engine))?
            }
            _ => {}
        }
        if let Some(plan) = &plan {
            engine.accepted.clone_from(&plan.units);
            if engine.store().others.is_empty() {
                plan.warnings().into_iter().for_each(|warning| engine.watch().note(warning));
            }
        }
        Ok(Self {
            source,
            engine,
            plan,
            selections,
            scrutiny: Scrutiny::InPassing,
            shows_progress: true,
        })
    }

    /// The files and checkpoints that it is made from, and that no output may replace or go into.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let mut inputs = self.engine.enumeration.runner.store.directories();
        inputs.extend(self.source.file_of_groups.clone());
        match &self.source.supply {
            Supply::Inputs(named) => inputs.extend(named.iter().filter_map(|input| match input {
                Input::File(path) => Some(path.clone()),
                Input::Label(_) => None,
            })),
            Supply::Items(items) => {
                let origins = items.iter().filter_map(|item| item.origin.as_ref());
                inputs.extend(origins.map(|origin| &origin.file).unique().map(PathBuf::from));
            }
            _ => {}
        }
        inputs
    }

    /// Fails at once if it is known that some solution is too large for a table.
    pub fn require_tables(&self) -> Result<()> {
        self.selections.iter().try_for_each(Selection::require_tables)
    }

    /// What a catalogue of [`Self::each`] says of itself.
    pub fn header(&self) -> Header {
        let filter = &self.source.filter;
        let described = |what: &str| {
            let narrowed = filter.in_words().map(|words| format!(" (only {words})"));
            Header {
                description: Some(what.to_owned() + &narrowed.unwrap_or_default()),
                ..Header::default()
            }
        };
        match (&self.source.supply, &self.plan) {
            // A claim has no way to write an empty set of sizes or orders.
            (Supply::Orders(orders), _) if *orders == Ranges::default() => Header::default(),
            _ if filter.sizes == Some(Ranges::default()) => Header::default(),
            (_, Some(plan)) => plan.header(filter),
            (Supply::ClosedForms(request), _) if !(self.source.is_unique && request.all_eps) => {
                request.header(filter)
            }
            (Supply::Groups(groups), _) => described(&format!(
                "The solutions on {}",
                counted(groups.len(), "given permutation group")
            )),
            (Supply::Formulas(_), _) => described("The solutions of the given formulas"),
            _ if filter.in_words().is_some() => described("Some of the given solutions"),
            _ => Header::default(),
        }
    }

    pub(super) fn jobs(&self) -> Jobs<'_> {
        let enumeration = &self.engine.enumeration;
        match (&self.source.supply, &self.plan) {
            (_, Some(plan)) => Box::new(
                plan.units
                    .iter()
                    .flat_map(|&unit| or_error(enumeration.labelled(unit)))
                    .map_ok(Job::Labelled),
            ),
            (Supply::Groups(groups), _) => {
                let found = std::iter::once_with(|| or_error(enumeration.on_groups(groups)));
                Box::new(found.flatten().map_ok(Job::OnGroup))
            }
            (Supply::Formulas(family), _) => Box::new(
                or_error(MemberJob::all(family, None))
                    .map_ok(|job| Job::Member(job, Fields::new())),
            ),
            (Supply::Inputs(inputs), _) => {
                Box::new(inputs.iter().flat_map(|input| self.jobs_of(input)))
            }
            (Supply::Items(items), _) => {
                Box::new(items.iter().map(|item| Ok(Job::Item(item.clone().into()))))
            }
            _ => Box::new(
                self.selections.iter().flat_map(Selection::solutions).map(Job::ClosedForm).map(Ok),
            ),
        }
    }

    fn jobs_of(&self, input: &Input) -> Jobs<'_> {
        match input {
            Input::Label(label) => {
                Box::new(std::iter::once(self.engine.labelled(*label).map(Job::Labelled)))
            }
            Input::File(path) => {
                let reader = Reader::open(path, self.source.read_options);
                Box::new(or_error(reader.map(|reader| {
                    FileJobs::new(reader, &self.source.lets, self.scrutiny, &self.engine)
                })))
            }
        }
    }
}

/// The results, or else the one error.
fn or_error<T>(
    results: Result<impl Iterator<Item = Result<T>>>,
) -> impl Iterator<Item = Result<T>> {
    match results {
        Ok(results) => Either::Left(results),
        Err(error) => Either::Right(std::iter::once(Err(error))),
    }
}

/// Labels alone may begin a new checkpoint, of their orders.
fn work_of_labels(source: &Source, root: &Path) -> Option<Work> {
    let Supply::Inputs(inputs) = &source.supply else { return None };
    let order = |input: &Input| match input {
        Input::Label(label) => Some(label.order()).filter(|&order| order <= MAX_ORDER),
        Input::File(_) => None,
    };
    let orders = inputs.iter().map(order).collect::<Option<Vec<_>>>()?;
    let orders = orders.into_iter().sorted().dedup().collect();
    Checkpoint::existing(root).is_err().then(|| Work { orders, sizes: Vec::new() })
}

/// Fails if an input is missing, so that this is not found after the others are worked through.
fn require_present(input: &Input, engine: &Engine) -> Result<()> {
    match input {
        Input::Label(label) => {
            let unit = unit_of_label(&engine.enumeration, *label)?;
            let plan = Plan { work: Work::default(), units: vec![unit] };
            plan.warnings().into_iter().for_each(|warning| engine.note_once(warning));
            Ok(())
        }
        Input::File(path) if path == Path::new("-") => Ok(()),
        Input::File(path) => path
            .metadata()
            .map(drop)
            .map_err(|source| Error::io(format!("cannot read {}", path.display()), source)),
    }
}
