//! A file as jobs. Its entries are read in order here, and checked on the worker threads. What
//! concerns a whole catalogue is checked at its end.

use super::closed::set_parameter;
use super::completeness::{Holdings, Verdict};
use super::entry::FileEntry;
use super::job::Job;
use super::statements::{Scrutiny, stated_label};
use crate::families::{ClosedForm, OddPrime, Parameters};
use crate::format::cell::cell;
use crate::format::read::{Entry, Reader};
use crate::value::Value;
use crate::{Engine, Error, Result};
use itertools::Itertools;

/// Further keys that are not checked go unnamed.
const MOST_KEYS_NAMED: usize = 48;

pub struct FileJobs<'a> {
    reader: Reader,
    scrutiny: Scrutiny,
    engine: &'a Engine,
    is_finished: bool,
    holdings: Holdings,
    /// The last prime as it was written, to test a huge one only once.
    prime: Option<(String, OddPrime)>,
    unchecked_keys: Vec<String>,
}

impl<'a> FileJobs<'a> {
    pub fn new(reader: Reader, scrutiny: Scrutiny, engine: &'a Engine) -> Self {
        let (holdings, unchecked_keys) = Default::default();
        Self { reader, scrutiny, engine, is_finished: false, holdings, prime: None, unchecked_keys }
    }

    fn job(&mut self, entry: Entry) -> Result<Job> {
        let named = self
            .closed_form(&entry)
            .map_err(|error| Error::input(format!("{}: {error}", entry.place())))?;
        for (key, _) in
            entry.stated.iter().filter(|(key, _)| !self.scrutiny.covers(key, &entry.stated))
        {
            if self.unchecked_keys.len() < MOST_KEYS_NAMED
                && !self.unchecked_keys.iter().any(|known| known == key)
            {
                self.unchecked_keys.push(key.into());
            }
        }
        self.holdings.entries += 1;
        self.holdings.closed_forms.extend(named.clone());
        self.holdings
            .labels
            .extend(stated_label(&entry.stated).filter(|_| self.scrutiny.checks_label_of(&entry)));
        Ok(Job::Entry(Box::new(FileEntry { entry, named, scrutiny: self.scrutiny })))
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
        let name = self.reader.name();
        let check = |header| self.holdings.check(header, self.scrutiny.reach(), self.engine);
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
        let Verdict::Fails(witness) = verdict else { return Ok(None) };
        Ok(Some(Job::Violation(format!("{name}: {witness}"))))
    }
}

impl Iterator for FileJobs<'_> {
    type Item = Result<Job>;

    fn next(&mut self) -> Option<Result<Job>> {
        let entry = self.reader.next();
        self.reader.take_notes().into_iter().for_each(|note| self.engine.watch().note(note));
        match entry {
            Some(entry) => Some(entry.and_then(|entry| self.job(entry))),
            None if std::mem::replace(&mut self.is_finished, true) => None,
            None => self.finish().transpose(),
        }
    }
}
