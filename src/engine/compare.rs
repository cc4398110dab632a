//! An isomorphism between two solutions or two braces, or the invariants that tell them apart.

use crate::algebra::Point;
use crate::algebra::permutation::inverse;
use crate::engine::invariant::description::{Cost, Invariant, ValueType};
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::engine::source::brace_item::{BraceItem, states_brace};
use crate::engine::source::item::Item;
use crate::engine::source::pipeline::side_by_side;
use crate::engine::source::stream::{Job, Stream};
use crate::value::Value;
use crate::{Engine, Error, Result};
use itertools::Itertools;

pub enum Comparison {
    /// This map is an isomorphism, as was checked on every pair.
    Isomorphic(Vec<Point>),
    /// They are not isomorphic, and these invariants are known to differ.
    Different(Vec<(&'static Invariant, [Value; 2])>),
}

/// The cheap invariants go first, so that no hard canonical table is waited for if they decide.
pub fn compare(pair: [&Subject; 2], engine: &Engine) -> Result<Comparison> {
    let [first, second] = pair;
    let tables = [first.table()?, second.table()?];
    if !differences(pair, Cost::Table, engine)?.is_empty() {
        return differences(pair, Cost::Search, engine).map(Comparison::Different);
    }
    let map = match side_by_side(pair, |subject| subject.canonical_if_easy(engine))? {
        [Some(ours), Some(theirs)] => ours.isomorphism_to(theirs),
        // The independent parts are easy where their union is hard.
        _ => tables[0].isomorphism_by_parts(tables[1], engine.watch())?,
    };
    match map {
        None => differences(pair, Cost::Search, engine).map(Comparison::Different),
        Some(map) if tables[0].is_isomorphism(tables[1], &map) => Ok(Comparison::Isomorphic(map)),
        Some(_) => Err(Error::Contradiction(
            "equal canonical forms gave a map that is no isomorphism".into(),
        )),
    }
}

/// The invariants up to that cost in which two solutions or two braces are known to differ.
pub fn differences<Of: HasInvariants + Sync>(
    pair: [&Of; 2],
    costliest: Cost,
    engine: &Engine,
) -> Result<Vec<(&'static Invariant, [Value; 2])>> {
    // The closed form is found by listing a family, and says no more than the fingerprint.
    let is_compared = |invariant: &Invariant| {
        invariant.cost <= costliest
            && invariant.key != "family"
            && !matches!(invariant.value_type, ValueType::Record | ValueType::Permutations)
    };
    let rules = || Of::rules().iter().filter(|rule| is_compared(&rule.invariant));
    let [ours, theirs] = side_by_side(pair, |subject| {
        rules().map(|rule| rule.of(subject, engine)).collect::<Result<Vec<_>>>()
    })?;
    let both = rules()
        .zip(ours.into_iter().zip(theirs))
        .map(|(rule, values)| (&rule.invariant, <[_; 2]>::from(values)));
    Ok(both
        .filter(|(_, values)| values[0] != values[1] && !values.contains(&Value::NotComputed))
        .collect())
}

/// What a stream holds, where that should be one solution or one brace.
pub enum Operand {
    /// The brace is not yet checked, as it may come to stand for its one solution.
    Brace(Job),
    Solution(Box<Item>),
}

impl Operand {
    /// `several` says what is wrong if there is more.
    pub fn read(stream: &Stream, several: &str) -> Result<Self> {
        let mut jobs = stream.jobs().peekable();
        let first = jobs.next_if(|job| job.as_ref().is_ok_and(states_brace)).transpose()?;
        match first {
            Some(brace) if jobs.peek().is_none() => Ok(Self::Brace(brace)),
            _ => only_solution(first.into_iter().map(Ok).chain(jobs), &stream.engine, several)
                .map(|item| Self::Solution(item.into())),
        }
    }

    /// Beside a solution, a brace stands for its indecomposable solution, if it has only one.
    pub fn into_solution(self, engine: &Engine, several: &str) -> Result<Item> {
        match self {
            Self::Brace(job) => only_solution([Ok(job)].into_iter(), engine, several),
            Self::Solution(item) => Ok(*item),
        }
    }
}

fn only_solution(
    jobs: impl Iterator<Item = Result<Job>>,
    engine: &Engine,
    several: &str,
) -> Result<Item> {
    let mut items = jobs.map(|job| job?.items(engine)).flatten_ok();
    match (items.next().transpose()?, items.next().transpose()?) {
        (Some(item), None) => Ok(item),
        (None, _) => Err(Error::input("the source has only 0 solutions")),
        _ => Err(Error::input(several)),
    }
}

/// The map is between the numbers under which the elements are shown. The cheap invariants go first,
/// so that no hard search is waited for if they decide.
pub fn compare_braces(pair: [&BraceItem; 2], engine: &Engine) -> Result<Comparison> {
    let subjects = pair.map(|item| &item.subject);
    if differences(subjects, Cost::Group, engine)?.is_empty() {
        let [first, second] = pair;
        let [ours, theirs] = side_by_side(pair, |item| item.subject.symmetry(engine))?;
        let map = first
            .brace()?
            .isomorphism_between([&ours.numbering, &theirs.numbering], second.brace()?);
        if let Some(map) = map {
            let (elements, numbers) = (inverse(&first.numbers(engine)?), second.numbers(engine)?);
            let image = |&a: &Point| numbers[map[a as usize]];
            return Ok(Comparison::Isomorphic(elements.iter().map(image).collect()));
        }
    }
    differences(subjects, Cost::Search, engine).map(Comparison::Different)
}
