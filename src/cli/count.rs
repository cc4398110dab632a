//! `count`: the number of isomorphism classes, in all or by invariants.

use super::Outcome;
use super::options::Options;
use super::present::counted;
use super::report::Report;
use super::source::{COUNT, ShardArgs, SourceArgs, run_shard};
use crate::census::estimate::Estimate;
use crate::format::Format;
use crate::invariant::rule::Rule;
use crate::invariant::subject::Subject;
use crate::query::tally::{CountRow, keys_to_count_by};
use crate::source::count::OrderCount;
use crate::source::enumerated::Plan;
use crate::source::stream::Stream;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;
use std::num::NonZero;

/// Count isomorphism classes
///
/// Examples:
///   p3sols count --p 7                      by the counting theorem, at any size of p
///   p3sols count --p 7 --by size,level
///   p3sols count --p 7 --all-eps            the classes in the paper's list, and its length
///   p3sols count --order 2..107             by enumeration, for each order
///   p3sols count --order 64 --by size,level,additive
///   p3sols count --size 2..16 --where simple   by enumeration, for each size
///   p3sols count --size 2..12 --by latin --total
///   p3sols count mine.g --indecomposable    by the canonical forms of the tables
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    #[command(flatten)]
    breakdown: Breakdown,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    part: ShardArgs,
    /// With --size alone: only estimate the count and its cost, from about one group in T²
    #[arg(long, value_name = "T", help_heading = "Long runs")]
    #[arg(conflicts_with_all = ["by", "total", "checkpoint", "double_check", "level", "conditions"])]
    estimate: Option<NonZero<usize>>,
}

#[derive(clap::Args)]
pub struct Breakdown {
    /// Count in one row for each value of these invariants
    #[arg(long, value_name = "KEY,…", value_delimiter = ',')]
    by: Vec<String>,
    /// Sum over the orders, sizes or primes
    #[arg(long)]
    total: bool,
}

type Keys = Vec<&'static Rule<Subject>>;

impl Breakdown {
    pub fn is_given(&self) -> bool {
        !self.by.is_empty() || self.total
    }

    /// The keys, after one that tells the orders, sizes or primes apart unless they are summed.
    fn keys(&self, first: Option<&str>) -> Result<Keys> {
        let first = first.filter(|_| !self.total);
        keys_to_count_by(&first.into_iter().chain(self.by.iter().map(String::as_str)).collect_vec())
    }
}

pub fn run(args: Args, options: &Options) -> Outcome {
    args.breakdown.keys(None)?;
    let stream = args.source.open(options)?;
    if let Some(thinning) = args.estimate {
        return estimate(&stream, thinning, args.source.run.seed, options.open()?);
    }
    match args.part.shard {
        Some(shard) => Ok(run_shard(shard, COUNT, &stream)?),
        None => write(&stream, &args.breakdown, options.open_apart_from(&args.source.inputs())?),
    }
}

pub fn write(stream: &Stream, breakdown: &Breakdown, mut report: Report) -> Outcome {
    match &stream.plan {
        Some(plan) => of_census(stream, plan, breakdown, &mut report)?,
        None => of_classes(stream, breakdown, &mut report)?,
    }
    report.finish()
}

fn estimate(stream: &Stream, thinning: NonZero<usize>, seed: u64, mut report: Report) -> Outcome {
    let plan = stream.plan.as_ref().filter(|plan| !plan.is_by_order());
    let plan = plan.ok_or_else(|| Error::input("--estimate needs --size, and no other source"))?;
    let row = |&size: &usize| {
        let found = Estimate::of_size(size, thinning, seed, stream.engine.watch())?;
        let whole = |number: f64| number.round() as u128;
        Ok(Fields::new()
            .with("size", size)
            .with("sampled_groups", found.sampled_groups)
            .with("cut_off", found.cut_off)
            .with("estimated_groups", whole(found.groups))
            .with("estimated_solutions", whole(found.solutions))
            .with("estimated_processor_seconds", whole(found.processor_seconds)))
    };
    report.rows(&plan.work.sizes.iter().map(row).collect::<Result<Vec<_>>>()?)?;
    report.finish()
}

fn named(keys: &[&str], values: Vec<Value>) -> Fields {
    keys.iter().copied().zip(values).collect()
}

/// A census has no repeats, so its classes are called solutions. Each order or size has a row, also
/// for 0, unless further keys break it down.
fn of_census(
    stream: &Stream,
    plan: &Plan,
    breakdown: &Breakdown,
    report: &mut Report,
) -> Result<()> {
    let axis = if plan.is_by_order() { "order" } else { "size" };
    let rules = breakdown.keys(Some(axis))?;
    let keys = rules.iter().map(|rule| rule.key()).collect_vec();
    if plan.is_by_order() && stream.source.filter.sizes.is_some() {
        stream.engine.watch().note(
            "note: only these orders are counted, and other orders may add to a size; --size alone counts all",
        );
    }
    if keys == ["order"] && plan.is_by_order() && !breakdown.total {
        let row = |OrderCount { order, braces, solutions }| {
            Fields::new().with("order", order).with("braces", braces).with("solutions", solutions)
        };
        let rows = plan.work.orders.iter().map(|&order| stream.count_order(order).map(row));
        return report.rows(&rows.collect::<Result<Vec<_>>>()?);
    }
    let mut rows = stream.count_by(&rules)?;
    if keys.is_empty() {
        rows = with_zeros(rows, [Vec::new()]);
    } else if keys == ["size"] && !plan.is_by_order() {
        rows = with_zeros(rows, plan.work.sizes.iter().map(|&size| vec![size.into()]));
    }
    let row = |row: CountRow| named(&keys, row.values).with("solutions", row.classes);
    report.stream_rows(&[&keys[..], &["solutions"]].concat(), |put| {
        rows.into_iter().map(row).try_for_each(put)
    })
}

/// A row for each of these values.
fn with_zeros(rows: Vec<CountRow>, all: impl IntoIterator<Item = Vec<Value>>) -> Vec<CountRow> {
    let row = |values| {
        rows.iter()
            .find(|row| row.values == values)
            .cloned()
            .unwrap_or(CountRow { values, ..CountRow::default() })
    };
    all.into_iter().map(row).collect()
}

/// Any other source may have repeats. Several primes get a row each.
fn of_classes(stream: &Stream, breakdown: &Breakdown, report: &mut Report) -> Result<()> {
    let rules = breakdown.keys(None)?;
    let mut keys = rules.iter().map(|rule| rule.key()).collect_vec();
    let count = |stream: &Stream| {
        stream
            .count_by(&rules)
            .map(|rows| if rules.is_empty() { with_zeros(rows, [Vec::new()]) } else { rows })
    };
    let mut rows = Vec::new();
    if stream.selections.len() > 1 && !breakdown.total {
        keys.insert(0, "p");
        let mut at_prime = Stream { selections: Vec::new(), ..stream.clone() };
        for selection in &stream.selections {
            at_prime.selections = vec![selection.clone()];
            for mut row in count(&at_prime)? {
                row.values.insert(0, selection.prime().get().clone().into());
                rows.push(row);
            }
        }
    } else {
        rows = count(stream)?;
    }
    let has_repeats = rows.iter().any(|row| row.classes != row.solutions);
    let is_text = report.format == Format::Text;
    if is_text && (keys.is_empty() || rows.is_empty()) {
        let CountRow { classes, solutions, .. } = rows.pop().unwrap_or_default();
        let among = if has_repeats {
            format!(" among {}", counted(solutions, "solution"))
        } else {
            String::new()
        };
        return report.put(&format!("{}{among}\n", counted(classes, "class")));
    }
    let row = |row: CountRow| {
        let solutions = (has_repeats || !is_text).then_some(row.solutions);
        named(&keys, row.values).with("classes", row.classes).with_known("solutions", solutions)
    };
    report.stream_rows(&[&keys[..], &["classes", "solutions"]].concat(), |put| {
        rows.into_iter().map(row).try_for_each(put)
    })
}
