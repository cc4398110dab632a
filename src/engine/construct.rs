//! A construction applied to every solution of a stream. Each result says how it was made.

use crate::algebra::Point;
use crate::engine::source::brace_item::BraceItem;
use crate::engine::source::formulas::placed;
use crate::engine::source::item::Item;
use crate::engine::source::stream::Stream;
use crate::engine::source::{Source, pipeline};
use crate::io::read::PointNames;
use crate::solution::Solution;
use crate::value::{Fields, Value};
use crate::{Engine, Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use std::iter::{once, successors};
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

/// One solution's results are made at once until their tables have this many entries, or are this
/// many. The rest wait for their turn, and are then shared among the threads.
const ENTRIES_AT_ONCE: usize = 1 << 13;
const RESULTS_AT_ONCE: usize = 64;

/// What is done to each solution.
#[derive(Clone)]
pub enum Construction {
    Retract,
    Dual,
    /// The cabling by each integer of these ranges in turn.
    Cable(Vec<RangeInclusive<BigInt>>),
    /// The product is taken with each of these in turn, and so is the union.
    Product(Arc<[Item]>),
    Union(Arc<[Item]>),
    Orbits,
    Quotients,
    Subsolutions,
}

/// A solution that a construction gave.
pub struct Constructed {
    pub solution: Solution,
    /// The operation, as the command line calls it.
    pub by: String,
    /// The names of what it was made from: one solution or brace, or two solutions.
    pub from: Arc<str>,
    pub with: Option<String>,
    /// The names of the points of `from`.
    pub source_points: Arc<PointNames>,
    pub map: PointMap,
}

/// How the points of a result go with those of its source.
pub enum PointMap {
    /// They are the same.
    Same,
    /// The result numbers its points anew.
    New,
    /// The image of each point of the source.
    Onto(Vec<usize>),
    /// The point of the source that each point of the result is.
    Into(Vec<usize>),
}

type Results = Box<dyn Iterator<Item = Result<Constructed>> + Send>;

impl Construction {
    /// What the command line calls it, without a second solution.
    pub fn name(&self) -> String {
        match self {
            Self::Retract => "retract".into(),
            Self::Dual => "dual".into(),
            Self::Cable(ranges) => {
                let mut ends = ranges
                    .iter()
                    .map(|range| [range.start(), range.end()].iter().dedup().join(".."));
                format!("cable:{}", ends.join(","))
            }
            Self::Product(_) => "product".into(),
            Self::Union(_) => "union".into(),
            Self::Orbits => "orbits".into(),
            Self::Quotients => "quotients".into(),
            Self::Subsolutions => "subsolutions".into(),
        }
    }

    fn results(&self, item: &Item) -> Result<Results> {
        let (by, from) = (self.name(), Arc::<str>::from(item.name()));
        let named = {
            let from = from.clone();
            move |error| placed(&from, error)
        };
        let (source, source_points) =
            (item.solution().map_err(&named)?, Arc::new(item.points.clone()));
        let made = move |solution, map| Constructed {
            solution,
            by: by.clone(),
            from: from.clone(),
            with: None,
            source_points: source_points.clone(),
            map,
        };
        let onto = |(solution, map)| (solution, PointMap::Onto(map));
        let into = |(solution, map)| (solution, PointMap::Into(map));
        let unnamed: Box<dyn Iterator<Item = Result<(Solution, PointMap)>> + Send> = match self {
            Self::Retract => Box::new(once(source.retraction_with_map().map(onto))),
            Self::Dual => Box::new(once(Ok((source.dual(), PointMap::Same)))),
            Self::Cable(ranges) => {
                let (source, integers) =
                    (source.clone(), ranges.clone().into_iter().flat_map(integers));
                return Ok(Box::new(integers.map(move |k| {
                    Ok(Constructed {
                        by: format!("cable:{k}"),
                        ..made(source.cable(k), PointMap::Same)
                    })
                })));
            }
            Self::Orbits => Box::new(source.orbit_subsolutions()?.into_iter().map(into).map(Ok)),
            Self::Quotients => Box::new(source.quotients().map(move |found| found.map(onto))),
            Self::Subsolutions => Box::new(source.subsolutions().map(move |found| found.map(into))),
            Self::Product(others) | Self::Union(others) => {
                let join = if matches!(self, Self::Product(_)) {
                    Solution::product
                } else {
                    Solution::union
                };
                let (source, others) = (source.clone(), others.clone());
                return Ok(Box::new((0..others.len()).map(move |place| {
                    let solution = join(&source, others[place].solution()?).map_err(&named)?;
                    Ok(Constructed {
                        with: Some(others[place].name()),
                        ..made(solution, PointMap::New)
                    })
                })));
            }
        };
        Ok(Box::new(unnamed.map(move |found| found.map(|(solution, map)| made(solution, map)))))
    }
}

fn integers(range: RangeInclusive<BigInt>) -> impl Iterator<Item = BigInt> {
    let (first, last) = range.into_inner();
    successors(Some(first), |k| Some(k + 1)).take_while(move |k| *k <= last)
}

impl Constructed {
    /// The solution σ_a = λ_a on all elements of a brace, in the numbering in which those are shown.
    pub fn full_solution(item: &BraceItem, engine: &Engine) -> Result<Self> {
        Ok(Self {
            solution: item.brace()?.full_solution().relabel(&item.numbers(engine)?),
            by: "solution".into(),
            from: item.name().into(),
            with: None,
            source_points: item.element_names().into(),
            map: PointMap::Same,
        })
    }

    /// An item whose record has `made`, and the `map` if there is one. Its points keep their names.
    pub fn into_item(self) -> Item {
        let made = Fields::new()
            .with("by", self.by)
            .with("from", &*self.from)
            .with_known("with", self.with);
        let (points, map) = match self.map {
            PointMap::Same => (Arc::unwrap_or_clone(self.source_points), None),
            PointMap::New => (PointNames::From(0), None),
            PointMap::Onto(map) => (PointNames::From(0), Some(map)),
            PointMap::Into(map) => (
                PointNames::Listed(map.iter().map(|&x| self.source_points.name(x)).collect()),
                Some(map),
            ),
        };
        let map = map.map(|map| Value::Points(map.into_iter().map(|x| x as Point).collect()));
        Item {
            points,
            extra: Fields::new().with("made", made).with_known("map", map),
            ..self.solution.into()
        }
    }
}

impl Stream {
    /// The solutions of a file or label, for a product or a union. They are read as this stream's are.
    pub fn second_operands(&self, name: &Path) -> Result<Vec<Item>> {
        let source = Source::named(name, self.source.read_options);
        let mut engine = self.engine.clone();
        engine.checkpoint = None;
        let mut items = Vec::new();
        Self { shows_progress: false, ..Self::open(source, &engine)? }.each(
            |item| item.solution().map(|_| item.clone()),
            |item| {
                items.push(item);
                Ok(())
            },
        )?;
        if items.is_empty() {
            return Err(Error::input(format!("{} holds no solution", name.display())));
        }
        Ok(items)
    }

    /// Does `work` on all that the construction makes of each item, on all threads, and hands the
    /// results to `consume` in order, as they come.
    pub fn each_made<T: Send>(
        &self,
        construction: &Construction,
        work: impl Fn(Constructed) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        let table_entries = |made: &Constructed| made.solution.size().pow(2);
        let work = |made| self.engine.watch().check().and_then(|()| work(made));
        let begin = |item: &Item| {
            let (mut results, mut first, mut entries) =
                (construction.results(item)?.peekable(), Vec::new(), 0);
            while entries < ENTRIES_AT_ONCE
                && first.len() < RESULTS_AT_ONCE
                && let Some(made) = results.next().transpose()?
            {
                entries += table_entries(&made);
                first.push(work(made)?);
            }
            Ok((first, results.peek().is_some().then_some(results)))
        };
        self.each(begin, |(first, rest)| {
            first.into_iter().try_for_each(&mut consume)?;
            rest.map_or(Ok(()), |rest| {
                pipeline::run(rest, table_entries, work, |done| consume(done?))
            })
        })
    }
}
