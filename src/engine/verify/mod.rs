//! Checking solutions by computation, and sorting them into isomorphism classes.

pub mod classification;
pub mod method;
pub mod sampled;
pub mod stream;

use crate::engine::query::condition::Decision;
use crate::engine::source::SourceKind;
use crate::engine::source::closed::outline_of;
use crate::engine::source::file::claims::CheckLevel;
use crate::engine::source::stream::Stream;
use crate::enumerate::run::unit::MAX_ORDER;
use crate::families::Selection;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use classification::Classification;
use itertools::Itertools;
use method::VerifyOptions;
use num_traits::Zero;
use sampled::Samples;
use std::fmt::Display;
use stream::StreamCounts;

/// What was checked, and what was found to be false.
#[derive(Clone, Debug)]
pub struct Verification {
    pub(crate) options: VerifyOptions,
    /// Closed forms have findings for each prime, and any other source has just one.
    pub(crate) findings: Vec<Findings>,
    /// The filter in words, if there was one.
    pub(crate) only: Option<String>,
    failures: Failures,
}

#[derive(Clone, Debug)]
pub enum Findings {
    Stream(StreamCounts),
    Classification(Box<Classification>),
    Samples(Samples),
}

impl Verification {
    pub(crate) fn of(mut stream: Stream, options: &VerifyOptions) -> Result<Self> {
        stream.checks = CheckLevel::Full;
        let is_of_whole_forms = is_of_whole_forms(&stream)?;
        refuse_what_cannot_be_done(&stream, options)?;
        let (mut findings, mut failures) = (Vec::new(), Failures::default());
        if !is_of_whole_forms {
            findings.push(Findings::Stream(StreamCounts::verify(&stream, options, &mut failures)?));
        }
        for selection in stream
            .selections
            .iter()
            .filter(|selection| is_of_whole_forms && !selection.length().is_zero())
        {
            findings.push(if options.samples_at(&selection.largest_size()) {
                Findings::Samples(Samples::verify(
                    selection,
                    options,
                    stream.engine.watch(),
                    &mut failures,
                )?)
            } else {
                let at_prime = Stream { selections: vec![selection.clone()], ..stream.clone() };
                Findings::Classification(
                    Classification::verify(&at_prime, selection, options, &mut failures)?.into(),
                )
            });
        }
        if findings.is_empty() {
            return Err(Error::input(
                "there is nothing to verify: no closed form passes the filters",
            ));
        }
        let mut filter = stream.source.filter;
        filter.sizes.take_if(|_| matches!(stream.source.kind, SourceKind::Sizes));
        let only = filter.in_words();
        Ok(Self { options: options.clone(), findings, only, failures })
    }

    /// Whether nothing failed.
    pub fn is_verified(&self) -> bool {
        self.failures.count == 0
    }

    /// How many checks failed.
    pub fn failure_count(&self) -> usize {
        self.failures.count
    }

    /// The first twenty failures, each with its place and its witness.
    pub fn failures(&self) -> &[String] {
        &self.failures.shown
    }

    /// Whether every solution was checked on every triple, and none only sampled.
    pub fn is_exhaustive(&self) -> bool {
        self.findings.iter().all(|findings| match findings {
            Findings::Stream(counts) => counts.sampled == 0,
            Findings::Classification(_) => true,
            Findings::Samples(_) => false,
        })
    }

    /// The number of isomorphism classes among the solutions that passed; `None` if it is not
    /// computed.
    pub fn classes(&self) -> Option<usize> {
        let of_findings = |findings: &Findings| match findings {
            Findings::Stream(counts) => counts.classes().filter(|_| counts.sampled == 0),
            Findings::Classification(classification) => Some(classification.classes()),
            Findings::Samples(_) => None,
        };
        self.findings.iter().map(of_findings).sum()
    }

    /// The whole report, as the command line writes it in JSON.
    pub fn to_fields(&self) -> Fields {
        let of_one = |findings: &Findings| {
            findings.fields(&self.options).with("rows", findings.rows(&self.options))
        };
        let found = match &self.findings[..] {
            [only] => of_one(only),
            several => Fields::new().with("primes", several.iter().map(of_one).collect_vec()),
        };
        (Fields::new().with("verified", self.is_verified()).and(found))
            .with("failure_count", self.failures.count)
            .with("failures", self.failures.shown.clone())
            .with_known("only", self.only.clone())
    }

    /// The rows of all findings. Those of several primes begin with p, and share their columns.
    pub(crate) fn rows(&self) -> Vec<Fields> {
        if let [only] = &self.findings[..] {
            return only.rows(&self.options);
        }
        let with_prime = |findings: &Findings| {
            let p = Fields::new().with("p", findings.fields(&self.options).get("p").cloned());
            findings.rows(&self.options).into_iter().map(move |row| p.clone().and(row))
        };
        let rows = self.findings.iter().flat_map(with_prime).collect_vec();
        let keys =
            rows.iter().flat_map(|row| row.iter().map(|(key, _)| key)).unique().collect_vec();
        let filled = |row: &Fields| {
            keys.iter()
                .map(|&key| (key, row.get(key).cloned().unwrap_or(Value::NotComputed)))
                .collect()
        };
        rows.iter().map(filled).collect()
    }
}

impl Findings {
    fn fields(&self, options: &VerifyOptions) -> Fields {
        match self {
            Self::Stream(counts) => counts.fields(),
            Self::Classification(classification) => classification.fields(),
            Self::Samples(samples) => samples.fields(options),
        }
    }

    pub fn rows(&self, options: &VerifyOptions) -> Vec<Fields> {
        match self {
            Self::Stream(counts) => counts.rows(),
            Self::Classification(classification) => classification.rows(),
            Self::Samples(samples) => samples.rows(options),
        }
    }
}

/// Whether the source is closed forms, and its filter keeps or drops each form as a whole. Only
/// then does the counting theorem say how many classes there must be.
fn is_of_whole_forms(stream: &Stream) -> Result<bool> {
    for (_, part) in stream.selections.iter().flat_map(Selection::parts) {
        if stream.source.filter.decide(&outline_of(&part), &stream.engine)? != Decision::Yes {
            return Ok(false);
        }
    }
    Ok(matches!(stream.source.kind, SourceKind::ClosedForms(_)))
}

fn refuse_what_cannot_be_done(stream: &Stream, options: &VerifyOptions) -> Result<()> {
    if options.samples == 0 {
        return Err(Error::input("samples must be at least 1"));
    }
    let is_all_of_its_primes = matches!(&stream.source.kind, SourceKind::ClosedForms(request)
        if request.family.is_none() && request.parameters == Default::default());
    let filter = &stream.source.filter;
    if options.complete
        && (!is_all_of_its_primes
            || filter.sizes.is_some()
            || !filter.levels.is_empty()
            || filter.has_condition())
    {
        return Err(Error::input("--complete needs all closed forms of a prime, and no filter"));
    }
    for selection in &stream.selections {
        let p = selection.prime();
        if options.complete && p.get().pow(3) > MAX_ORDER.into() {
            return Err(Error::input(format!(
                "--complete enumerates the order p³, which is possible up to p = 13, not at {p}"
            )));
        }
        if !options.samples_at(&selection.largest_size()) {
            selection.require_tables()?;
        }
    }
    Ok(())
}

/// Further failures are only counted.
const MOST_FAILURES_SHOWN: usize = 20;

#[derive(Clone, Debug, Default)]
pub struct Failures {
    pub count: usize,
    pub shown: Vec<String>,
}

impl Failures {
    /// The value, or `None` once the violation is noted.
    pub fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|violation| self.record(violation)).ok()
    }

    pub fn push(&mut self, place: impl Display, witness: impl Display) {
        self.record(Error::violation(place, witness));
    }

    fn record(&mut self, violation: Error) {
        self.count += 1;
        if self.shown.len() < MOST_FAILURES_SHOWN {
            self.shown.push(violation.to_string());
        }
    }
}
