//! One brace of a listing, and the columns that a user can name for it.

use super::file::entry::{checked_brace, is_brace};
use super::file::own_keys::{origin, own_keys};
use super::stream::Job;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::brace::Brace;
use crate::brace::solutions::Pair;
use crate::format::read::PointNames;
use crate::format::record::{BraceRecord, Origin};
use crate::invariant::brace_subject::BraceSubject;
use crate::invariant::rule::{HasInvariants, Rule, columns_named};
use crate::value::{Fields, Known, Value};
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

    pub fn row(&self, columns: &[BraceColumn], engine: &Engine) -> Result<Fields> {
        columns.iter().map(|column| Ok((column.key(), column.of(self, engine)?))).collect()
    }
}

fn subset(numbers: &[Point], elements: impl IntoIterator<Item = usize>) -> Value {
    Value::Points(elements.into_iter().map(|a| numbers[a]).sorted().collect())
}

/// An invariant of a brace, or something that depends on how its elements are numbered.
#[derive(Clone, Copy)]
pub enum BraceColumn {
    Invariant(&'static Rule<BraceSubject>),
    Source,
    /// What a quotient's record has under this key.
    Extra(&'static str),
    Add,
    Multiply,
    Socle,
    Annihilator,
    Ideals,
    Pairs,
}

impl BraceColumn {
    const OTHERS: [Self; 10] = [
        Self::Source,
        Self::Extra("made"),
        Self::Extra("ideal"),
        Self::Extra("map"),
        Self::Add,
        Self::Multiply,
        Self::Socle,
        Self::Annihilator,
        Self::Ideals,
        Self::Pairs,
    ];

    /// The columns that these words name, each once.
    pub fn all_named(words: &[impl AsRef<str>]) -> Result<Vec<Self>> {
        columns_named(words, &Self::OTHERS, Self::key, Self::Invariant)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Invariant(rule) => rule.key(),
            Self::Source => "source",
            Self::Extra(key) => key,
            Self::Add => "add",
            Self::Multiply => "mul",
            Self::Socle => "socle_elements",
            Self::Annihilator => "annihilator_elements",
            Self::Ideals => "ideal_elements",
            Self::Pairs => "pairs",
        }
    }

    fn of(self, item: &BraceItem, engine: &Engine) -> Result<Value> {
        let subject = &item.subject;
        let numbers = || item.numbers(engine);
        let table = |which: fn([Table; 2]) -> Table| -> Result<Value> {
            Ok(which(item.brace()?.tables(&numbers()?)).into())
        };
        Ok(match (self, &subject.brace) {
            (Self::Invariant(rule), _) => rule.of(subject, engine)?,
            (Self::Source, _) => item.origin.clone().into(),
            (Self::Extra(key), _) => item.extra.get(key).cloned().into(),
            (Self::Add, _) => table(|[add, _]| add)?,
            (Self::Multiply, _) => table(|[_, multiply]| multiply)?,
            (_, None) => Value::NotComputed,
            (Self::Socle, Some(brace)) => subset(&numbers()?, brace.socle()),
            (Self::Annihilator, Some(brace)) => subset(&numbers()?, brace.annihilator()),
            (Self::Ideals, _) => {
                let (numbers, mut ideals) = (numbers()?, Vec::new());
                let are_all = subject.each_ideal_if_few(engine, |ideal| ideals.push(ideal))?;
                let by_order = ideals.into_iter().sorted_by_key(Vec::len);
                Known::computed(
                    are_all.then(|| by_order.map(|ideal| subset(&numbers, ideal)).collect_vec()),
                )
                .into()
            }
            (Self::Pairs, Some(brace)) => {
                let numbers = numbers()?;
                let shown = |Pair { x, subgroup }: &Pair| {
                    Fields::new()
                        .with("size", brace.order() / subgroup.len())
                        // A list of points, so that it is counted from 1 for GAP.
                        .with("x", subset(&numbers, [*x]))
                        .with("k", subset(&numbers, subgroup.iter().map(|&a| a.into())))
                };
                Known::computed(
                    subject.pairs(engine)?.map(|pairs| pairs.iter().map(shown).collect_vec()),
                )
                .into()
            }
        })
    }
}
