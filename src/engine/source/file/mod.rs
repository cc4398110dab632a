//! A file as jobs. Its entries are read in order here, and checked on the worker threads. What
//! concerns a whole catalogue is checked at its end.

pub mod claims;
mod completeness;
pub mod entry;
pub mod own_keys;

use super::closed::set_parameter;
use super::formulas::{MemberJob, Overrides, family_of, placed};
use super::stream::Job;
use crate::engine::query::tally::Digest;
use crate::families::{ClosedForm, OddPrime, Parameters};
use crate::formula::{FormulaMember, FormulaText};
use crate::io::cell::cell;
use crate::io::read::{Content, Entry, Reader};
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use claims::{CheckLevel, stated_fingerprint, stated_label};
use completeness::{FileContents, Verdict};
use entry::FileEntry;
use itertools::Itertools;
use own_keys::own_keys;
use std::sync::Arc;
use std::sync::atomic::Ordering;

/// Further keys that are not checked go unnamed.
const MOST_KEYS_NAMED: usize = 48;

pub struct FileJobs<'a> {
    reader: Reader,
    /// Values for the parameters of formulas.
    lets: Arc<Overrides>,
    /// What is left of the last family of formulas, if there was one.
    members: Option<Box<dyn Iterator<Item = Result<Job>> + Send>>,
    checks: CheckLevel,
    engine: &'a Engine,
    is_finished: bool,
    contents: FileContents,
    /// The last prime as it was written, to test a huge one only once.
    prime: Option<(String, OddPrime)>,
    unchecked_keys: Vec<String>,
}

impl<'a> FileJobs<'a> {
    pub fn new(
        reader: Reader,
        lets: Arc<Overrides>,
        checks: CheckLevel,
        engine: &'a Engine,
    ) -> Self {
        let (contents, unchecked_keys) = Default::default();
        Self {
            reader,
            lets,
            members: None,
            checks,
            engine,
            is_finished: false,
            contents,
            prime: None,
            unchecked_keys,
        }
    }

    fn job(&mut self, entry: Entry) -> Result<Job> {
        let named = self.closed_form(&entry).map_err(|error| placed(&entry.place(), error))?;
        let member = if named.is_none() { self.member_beside_tables(&entry)? } else { None };
        self.register(&entry);
        self.contents.closed_forms.extend(named.clone());
        Ok(Job::Entry(Box::new(FileEntry { entry, named, member, checks: self.checks })))
    }

    /// Counts an entry, and notes which of its keys will not be checked.
    fn register(&mut self, entry: &Entry) {
        let checks = self.checks;
        self.leave_unchecked(&entry.stated, |key| !checks.covers(key, entry));
        self.contents.entries += 1;
        self.contents.digest +=
            stated_fingerprint(&entry.stated).map(Digest::from).unwrap_or_default();
        self.contents
            .labels
            .extend(stated_label(&entry.stated).filter(|_| checks.checks_label_of(entry)));
    }

    fn leave_unchecked(&mut self, stated: &Fields, is_unchecked: impl Fn(&str) -> bool) {
        for (key, _) in stated.iter().filter(|(key, _)| is_unchecked(key)) {
            if self.unchecked_keys.len() < MOST_KEYS_NAMED
                && !self.unchecked_keys.iter().any(|known| known == key)
            {
                self.unchecked_keys.push(key.into());
            }
        }
    }

    /// Begins a family of formulas. What else its entry states is checked on each member, unless
    /// that is of a brace, or of a general form and so in terms of p.
    fn begin_members(&mut self, entry: Entry) -> Result<()> {
        let (family, place) = (family_of(&entry, &self.lets, self.engine)?, entry.place());
        let mut stated = FormulaText::other_fields(&entry.stated);
        let is_form = FormulaText::is_form(&entry.stated);
        let own = if is_form { Fields::new() } else { own_keys(&entry, family.is_brace()) };
        if family.is_brace() || is_form {
            self.leave_unchecked(&std::mem::take(&mut stated), |_| true);
        }
        let entry = Entry { stated, ..entry };
        self.register(&entry);
        let jobs = MemberJob::all(&family, Some(Arc::new(entry)), self.checks);
        let jobs = jobs.map_err(|error| placed(&place, error))?;
        if family.member_count()? == 0 {
            self.engine.watch().note(format!("{place}: no member meets the conditions"));
        }
        let jobs = jobs.map(move |job| {
            job.map(|job| Job::Member(job, own.clone())).map_err(|error| placed(&place, error))
        });
        self.members = Some(Box::new(jobs));
        Ok(())
    }

    /// The one member that the `formulas` of a record with tables or a label give.
    fn member_beside_tables(&self, entry: &Entry) -> Result<Option<FormulaMember>> {
        if entry.stated.get_known("formulas").is_none() {
            return Ok(None);
        }
        let several = |_| Error::input("formulas beside tables need one value for each parameter");
        let members = family_of(entry, &Overrides::default(), self.engine)?.members();
        let member = members.and_then(|members| members.exactly_one().map_err(several)?);
        member.map(Some).map_err(|error| placed(&entry.place(), error))
    }

    /// The closed form that a record's `family` and `parameters` name.
    fn closed_form(&mut self, entry: &Entry) -> Result<Option<ClosedForm>> {
        let stated = |key| entry.stated.get_known(key);
        let (Some(family), Some(stated)) = (stated("family"), stated("parameters")) else {
            return Ok(None);
        };
        let no_prime = || Error::input("the parameters must be a map that has p");
        let Value::Map(stated) = stated else { return Err(no_prime()) };
        let mut parameters = Parameters::default();
        for (key, value) in stated.iter().filter(|(key, _)| *key != "p") {
            if !set_parameter(&mut parameters, key, &cell(key, value))? {
                return Err(Error::input(format!("no family has a parameter {key:?}")));
            }
        }
        let written = cell("p", stated.get("p").ok_or_else(no_prime)?);
        let p = match self.prime.take() {
            Some((last, p)) if last == written => p,
            _ => written.parse()?,
        };
        let (_, p) = self.prime.insert((written, p));
        ClosedForm::new(p, cell("family", family).parse()?, parameters).map(Some)
    }

    /// What is wrong with the file as a whole.
    fn finish(&mut self) -> Result<Option<Job>> {
        self.lets.suits_reading.fetch_or(self.reader.suits_reading(), Ordering::Relaxed);
        let name = self.reader.name();
        let check = |header| self.contents.check(header, self.checks.label_need(), self.engine);
        let verdict =
            self.reader.header().map_or(Ok(Verdict::Holds), check).map_err(
                |error| match error {
                    Error::Input(cause) => {
                        Error::input(format!("{name}: in complete_for, {cause}"))
                    }
                    other => other,
                },
            )?;
        self.unchecked_keys
            .extend(matches!(verdict, Verdict::Unchecked).then(|| "complete_for".into()));
        if !self.unchecked_keys.is_empty() {
            let keys = self.unchecked_keys.iter().map(|key| key.escape_debug()).join(", ");
            self.engine.watch().note(format!("{name}: not checked: {keys}"));
        }
        if !self.lets.is_empty() && self.members.is_none() {
            self.engine.watch().note(format!("{name}: no entry is formulas, so no let is used"));
        }
        let Verdict::Fails(witness) = verdict else { return Ok(None) };
        Ok(Some(Job::Violation(format!("{name}: {witness}"))))
    }
}

impl Iterator for FileJobs<'_> {
    type Item = Result<Job>;

    fn next(&mut self) -> Option<Result<Job>> {
        loop {
            if let Some(job) = self.members.as_mut().and_then(Iterator::next) {
                return Some(job);
            }
            let entry = self.reader.next();
            self.reader.take_notes().into_iter().for_each(|note| self.engine.watch().note(note));
            return match entry {
                Some(Ok(entry)) if entry.content == Content::Formulas => {
                    match self.begin_members(entry) {
                        Ok(()) => continue,
                        Err(error) => Some(Err(error)),
                    }
                }
                Some(entry) => Some(entry.and_then(|entry| self.job(entry))),
                None if std::mem::replace(&mut self.is_finished, true) => None,
                None => self.finish().transpose(),
            };
        }
    }
}
