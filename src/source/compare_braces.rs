//! What `iso` is given, and an isomorphism between two braces or what tells them apart.

use super::brace_item::{BraceItem, states_brace};
use super::compare::{Comparison, differences};
use super::item::Item;
use super::job::Job;
use super::pipeline::side_by_side;
use super::stream::Stream;
use crate::algebra::Point;
use crate::algebra::permutation::inverse;
use crate::invariant::description::Cost;
use crate::{Engine, Error, Result};
use itertools::Itertools;

/// What a stream holds, where that should be one solution or one brace.
pub enum Operand {
    /// Not yet checked, as it may come to stand for its one solution.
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
