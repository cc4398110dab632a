//! One brace of a listing, and the numbers under which its elements are shown.

use super::file::entry::{checked_brace, is_brace};
use super::file::own_keys::{origin, own_keys};
use super::stream::Job;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::brace::Brace;
use crate::brace::solutions::Pair;
use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::invariant::rule::HasInvariants;
use crate::io::read::PointNames;
use crate::io::record::{BraceRecord, Origin};
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use itertools::Itertools;

/// A brace, and where it came from.
#[derive(Default)]
pub struct BraceItem {
    pub subject: BraceSubject,
    pub origin: Option<Origin>,
    /// What a message calls it, if it has no place in a file.
    pub description: Option<String>,
    /// A file or a formula gives each element a number from 0, and has its own
    /// names for those numbers.
    pub as_given: Option<(Vec<Point>, PointNames)>,
    /// How it was made as a quotient, as keys of its record.
    pub extra: Fields,
    /// The keys that its file gives it, and that a catalogue of it does not write anew.
    pub own_keys: Fields,
}

impl From<BraceSubject> for BraceItem {
    fn from(subject: BraceSubject) -> Self {
        Self { subject, ..Self::default() }
    }
}

/// Whether the job is a brace, by its tables or by a formula for λ.
pub fn states_brace(job: &Job) -> bool {
    match job {
        Job::Entry(read) => is_brace(&read.entry),
        Job::Member(job, _) => job.member.is_brace(),
        _ => false,
    }
}

impl BraceItem {
    /// The brace that a job states, checked. Fails if it is a solution.
    pub fn stated_by(job: Job, engine: &Engine) -> Result<Self> {
        let (subject, origin, own_keys, as_given) = match job {
            Job::Entry(read) => {
                let (subject, numbers) = checked_brace(&read.entry, read.checks, engine)?;
                (
                    subject,
                    origin(&read.entry),
                    own_keys(&read.entry, true),
                    (numbers, read.entry.points),
                )
            }
            Job::Member(job, own_keys) => {
                let brace = job.brace(engine)?;
                let names = (0..brace.order()).map(|a| job.member.write_point(a)).collect();
                let as_given = (points(brace.order()).collect(), PointNames::Listed(names));
                (brace.into(), job.origin(), own_keys, as_given)
            }
            Job::Violation(witness) => return Err(Error::Violation(witness)),
            _ => return Err(Error::input("this source has solutions, not braces")),
        };
        Ok(Self { origin: Some(origin), as_given: Some(as_given), own_keys, ..subject.into() })
    }

    /// What a message calls it.
    pub fn name(&self) -> String {
        (self.origin.as_ref().map(Origin::place).or_else(|| self.description.clone()))
            .unwrap_or_else(|| format!("a brace of order {}", self.subject.order))
    }

    /// The brace. Fails, under its name, if it is too large for tables.
    pub fn brace(&self) -> Result<&Brace> {
        self.subject.tabulated().map_err(|error| Error::input(format!("{}: {error}", self.name())))
    }

    /// The number under which each element is shown: as it was given, or else the canonical one.
    pub fn numbers(&self, engine: &Engine) -> Result<Vec<Point>> {
        match &self.as_given {
            Some((numbers, _)) => Ok(numbers.clone()),
            None => self.canonical_numbers(engine),
        }
    }

    fn canonical_numbers(&self, engine: &Engine) -> Result<Vec<Point>> {
        self.brace()?;
        Ok(permutation::inverse(&self.subject.symmetry(engine)?.numbering))
    }

    /// What the elements are called, by their [numbers](Self::numbers).
    pub fn element_names(&self) -> PointNames {
        self.as_given.as_ref().map_or(PointNames::From(0), |(_, names)| names.clone())
    }

    /// Its record. The tables are the canonical ones.
    pub fn record(&self, with_tables: bool, engine: &Engine) -> Result<BraceRecord> {
        let value = |key| BraceSubject::rule(key)?.of(&self.subject, engine);
        let tables =
            || Result::<_>::Ok(self.brace()?.tables(&self.canonical_numbers(engine)?).into());
        let tables = with_tables.then(tables).transpose()?;
        let later =
            ["solution_count", "brace", "brace_fingerprint"].map(|key| Ok((key, value(key)?)));
        Ok(BraceRecord {
            order: self.subject.order.clone(),
            additive_type: self.subject.additive_type.clone(),
            multiplicative_group: Some(value("multiplicative_group")?),
            automorphisms: Some(value("automorphisms")?),
            source: self.origin.clone(),
            extra: later.into_iter().collect::<Result<Fields>>()?.and(self.extra.clone()),
            own_keys: self.own_keys.clone(),
            tables,
        })
    }

    /// Its quotient by each ideal. The record of each has the `ideal`, and the `map` onto it.
    pub fn quotients(&self, engine: &Engine) -> Result<impl Iterator<Item = Result<Self>> + Send> {
        let (brace, numbers, name) = (self.brace()?, self.numbers(engine)?, self.name());
        Ok(brace.ideals().map(move |ideal| {
            let (quotient, map) = brace.quotient(&ideal)?;
            let description = Some(format!("a quotient of {name}"));
            let item = Self { description, ..BraceSubject::from(quotient).into() };
            let new_numbers = item.numbers(engine)?;
            let in_sequence = permutation::inverse(&numbers).into_iter();
            let map = in_sequence.map(|a| new_numbers[map[a as usize]]).collect();
            let extra = Fields::new()
                .with("made", Fields::new().with("by", "quotient").with("from", name.as_str()))
                .with("ideal", subset(&numbers, ideal))
                .with("map", Value::Points(map));
            Ok(Self { extra, ..item })
        }))
    }

    /// The tables of + and ·, in the [numbers](Self::numbers) under which the elements are shown.
    pub fn tables(&self, engine: &Engine) -> Result<[Table; 2]> {
        Ok(self.brace()?.tables(&self.numbers(engine)?))
    }

    /// The numbers of some of its elements, which are not computed if it has no tables.
    pub fn elements(&self, which: fn(&Brace) -> Vec<usize>, engine: &Engine) -> Result<Value> {
        let Some(brace) = &self.subject.brace else { return Ok(Value::NotComputed) };
        Ok(subset(&self.numbers(engine)?, which(brace)))
    }

    /// The elements of each ideal, the smallest ideals first.
    pub fn ideals(&self, engine: &Engine) -> Result<Value> {
        let mut ideals = Vec::new();
        if !self.subject.each_ideal_if_few(engine, |ideal| ideals.push(ideal))? {
            return Ok(Value::NotComputed);
        }
        let numbers = self.numbers(engine)?;
        Ok(ideals
            .into_iter()
            .sorted_by_cached_key(Vec::len)
            .map(|ideal| subset(&numbers, ideal))
            .collect())
    }

    /// The size and the pair (x, K) of each of its indecomposable solutions.
    pub fn pairs(&self, engine: &Engine) -> Result<Value> {
        let Some(brace) = &self.subject.brace else { return Ok(Value::NotComputed) };
        let numbers = self.numbers(engine)?;
        let shown = |Pair { x, subgroup }: &Pair| {
            Fields::new()
                .with("size", brace.order() / subgroup.len())
                // It is a list of points, so that GAP gets it counted from 1.
                .with("x", subset(&numbers, [*x]))
                .with("k", subset(&numbers, subgroup.iter().map(|&a| a.into())))
        };
        let pairs = self.subject.pairs(engine)?;
        Ok(pairs.map_or(Value::NotComputed, |pairs| pairs.iter().map(shown).collect()))
    }
}

fn subset(numbers: &[Point], elements: impl IntoIterator<Item = usize>) -> Value {
    Value::Points(elements.into_iter().map(|a| numbers[a]).sorted().collect())
}
