//! The `FILE…` source. Entries are read in order here, and checked by [`super::entry`].
//!
//! What concerns a whole catalogue is checked at its end: its general formulas, and its claim to
//! be complete.

use super::closed::{ClosedArgs, Request};
use super::entry::{Known, is_checked};
use super::labels::{StatedLabels, Verdict};
use super::{Fault, Job};
use crate::cli::options::Options;
use crate::families::{ClosedForm, OddPrime};
use crate::format::read::{Entry, NamedChoice, Parentheses, ReadOptions, Reader, Reading};
use crate::format::record::Header;
use crate::value::Value;
use crate::{Error, Result};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use itertools::{Either, Itertools};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

/// The files as they were named.
#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub struct Files {
    /// Files of solutions or of braces, plain or compressed; `-` is standard input
    #[arg(value_name = "FILE", conflicts_with_all = ["p", "family", "x", "a", "eps", "k", "all_eps"])]
    pub paths: Vec<PathBuf>,
    /// What a bare matrix is [default: what the file's form establishes]
    #[arg(long = "as", value_name = "READING", requires = "paths", conflicts_with_all = ["p", "family"])]
    #[arg(value_parser = one_of(Reading::CHOICES))]
    pub reading: Option<Reading>,
    /// What numbers in round brackets are [default: what gives a solution, or else cycles]
    #[arg(long, value_name = "MEANING", requires = "paths", conflicts_with_all = ["p", "family"])]
    #[arg(value_parser = one_of(Parentheses::CHOICES))]
    pub parentheses: Option<Parentheses>,
}

/// Parses the name of a choice, and lists them all in the help.
pub fn one_of<T: Copy + Send + Sync>(
    choices: &'static [NamedChoice<T>],
) -> impl TypedValueParser<Value = T> {
    let possible = |choice: &NamedChoice<T>| {
        PossibleValue::new(choice.name).aliases(choice.aliases).help(choice.description)
    };
    PossibleValuesParser::new(choices.iter().map(possible)).try_map(move |name| {
        let choice = choices.iter().find(|choice| possible(choice).matches(&name, false));
        choice.map(|choice| choice.value).ok_or("no such choice")
    })
}

impl Files {
    /// Fails if a file is missing, so that this is not found after the others are worked through.
    pub fn require_present(&self) -> Result<()> {
        self.paths.iter().filter(|path| *path != Path::new("-")).try_for_each(|path| {
            let refuse = |source| Error::io(format!("cannot read {}", path.display()), source);
            path.metadata().map(drop).map_err(refuse)
        })
    }

    pub(super) fn jobs<'a>(
        &'a self,
        options: &'a Options,
    ) -> impl Iterator<Item = Result<Job>> + Send + 'a {
        let read = ReadOptions { reading: self.reading, parentheses: self.parentheses };
        self.paths.iter().flat_map(move |path| match Reader::open(path, read) {
            Ok(reader) => Either::Left(FileJobs::new(reader, options)),
            Err(error) => Either::Right(std::iter::once(Err(error))),
        })
    }
}

struct FileJobs<'a> {
    reader: Reader,
    options: &'a Options,
    is_finished: bool,
    entries: usize,
    /// The closed forms that the entries name.
    named: FxHashSet<ClosedForm>,
    /// The last prime as it was written, to test a huge one only once.
    prime: Option<(String, OddPrime)>,
    labels: StatedLabels<'a>,
    unchecked_keys: Vec<String>,
}

impl<'a> FileJobs<'a> {
    /// Further keys that are not checked go unnamed.
    const MAX_KEYS_NAMED: usize = 32;

    fn new(reader: Reader, options: &'a Options) -> Self {
        let (named, unchecked_keys) = Default::default();
        let labels = StatedLabels::new(options);
        Self {
            reader,
            options,
            is_finished: false,
            entries: 0,
            named,
            prime: None,
            labels,
            unchecked_keys,
        }
    }

    fn job(&mut self, entry: Entry) -> Result<Job> {
        self.entries += 1;
        let closed_form = self
            .closed_form(&entry)
            .map_err(|error| Error::input(format!("{}: {error}", entry.place())))?;
        let has_right_label = match self.labels.check(&entry.stated)? {
            Verdict::Fails(witness) => return Ok(Job::Fault(Fault::new(entry.place(), witness))),
            verdict => matches!(verdict, Verdict::Holds),
        };
        let known = Known { closed_form, has_right_label };
        for (key, _) in entry.stated.iter().filter(|(key, _)| !is_checked(key, &known)) {
            if self.unchecked_keys.len() < Self::MAX_KEYS_NAMED
                && !self.unchecked_keys.iter().any(|known| known == key)
            {
                self.unchecked_keys.push(key.into());
            }
        }
        self.named.extend(known.closed_form.clone());
        Ok(Job::Entry(Box::new(entry), known))
    }

    /// The closed form that a record's `family` and `parameters` name.
    fn closed_form(&mut self, entry: &Entry) -> Result<Option<ClosedForm>> {
        let stated = |key| entry.stated.get_known(key);
        let (Some(family), Some(parameters)) = (stated("family"), stated("parameters")) else {
            return Ok(None);
        };
        let mut args = ClosedArgs::default();
        if let Value::Map(parameters) = parameters
            && let Some((key, _)) = parameters.iter().find(|(key, value)| !args.set(key, value))
        {
            return Err(Error::input(format!("no family has a parameter {key:?}")));
        }
        args.set("family", family);
        if self.prime.as_ref().map(|(text, _)| text) != args.p.as_ref() {
            self.prime = args.p.clone().zip(args.prime()?);
        }
        let (Some((_, p)), Some(family)) = (&self.prime, args.family()?) else {
            return Err(Error::input("the parameters must be a map that has p"));
        };
        ClosedForm::new(p, family, args.parameters()?).map(Some)
    }

    /// What is wrong with the file as a whole.
    fn finish(&mut self) -> Result<Option<Job>> {
        let (name, header) = (self.reader.name(), self.reader.header());
        let in_claim = |error| Error::input(format!("{name}: in complete_for, {error}"));
        let claim = header.and_then(|header| header.complete_for.as_ref());
        let request = claim.map(Request::from_claim).transpose().map_err(in_claim)?.flatten();
        let verdict = match (claim, request.zip(header)) {
            (None, _) => Verdict::Holds,
            (Some(claim), None) => {
                self.labels.check_complete(claim, self.entries).map_err(in_claim)?
            }
            (_, Some((request, header))) => self
                .refute(&request, header)
                .map_err(in_claim)?
                .map_or(Verdict::Holds, Verdict::Fails),
        };
        self.unchecked_keys
            .extend(matches!(verdict, Verdict::Unchecked).then(|| "complete_for".into()));
        if !self.unchecked_keys.is_empty() {
            let keys = self.unchecked_keys.iter().map(|key| key.escape_debug()).join(", ");
            self.options.note(format!("{name}: not checked: {keys}"));
        }
        let Verdict::Fails(witness) = verdict else { return Ok(None) };
        Ok(Some(Job::Fault(Fault::new(name, witness))))
    }

    fn refute(&self, request: &Request, header: &Header) -> Result<Option<String>> {
        let mut expected = 0;
        for p in &request.primes {
            for solution in request.selection(p)?.solutions() {
                if !self.named.contains(&solution) {
                    return Ok(Some(format!(
                        "the catalogue claims to be complete, but lacks {solution} at p = {p}"
                    )));
                }
                expected += 1;
            }
        }
        if expected != self.entries {
            let entries = self.entries;
            return Ok(Some(format!(
                "the catalogue has {entries} entries, but is complete with {expected}"
            )));
        }
        let is_right =
            header.general.is_empty() || header.general.agrees_with(&request.header().general);
        Ok((!is_right).then(|| "the general formulas are not those of the family".into()))
    }
}

impl Iterator for FileJobs<'_> {
    type Item = Result<Job>;

    fn next(&mut self) -> Option<Result<Job>> {
        let entry = self.reader.next();
        self.reader.take_notes().into_iter().for_each(|note| self.options.note(note));
        match entry {
            Some(entry) => Some(entry.and_then(|entry| self.job(entry))),
            None if std::mem::replace(&mut self.is_finished, true) => None,
            None => self.finish().transpose(),
        }
    }
}
