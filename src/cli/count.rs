//! `count`: the number of isomorphism classes, in all or by invariants.

use super::Outcome;
use super::options::Options;
use super::present::counted;
use super::report::{OF_INDECOMPOSABLES, Report};
use super::source::{COUNT, ShardArgs, SourceArgs, run_shard};
use crate::Result;
use crate::engine::count::{CountOptions, OrderCount};
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::query::key::{Key, keys_to_count_by};
use crate::engine::query::tally::{CountRow, Digest};
use crate::engine::source::braces::{BraceStream, WhichBraces};
use crate::engine::source::enumerated::Plan;
use crate::engine::source::stream::Stream;
use crate::enumerate::run::shard::Shard;
use crate::io::Format;
use crate::value::{Fields, Value};
use itertools::Itertools;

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
///   p3sols count --size 1..10 --all         the decomposable solutions too
///   p3sols count --order 128 --digest       with the sum of the fingerprints
///   p3sols count --order 32 --all-braces --by additive
///   p3sols count mine.g --indecomposable    by the canonical forms of the tables
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct CountArgs {
    #[command(flatten)]
    breakdown: BreakdownArgs,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    part: ShardArgs,
    /// With --order: count every brace, also those that give no indecomposable solution. Then
    /// --where and --by take the invariants of braces
    #[arg(long, conflicts_with_all = ["digest", "size", "indecomposable", "all", "group"])]
    all_braces: bool,
}

#[derive(clap::Args)]
pub struct BreakdownArgs {
    /// Count in one row for each value of these invariants or expressions
    #[arg(long, value_name = "KEY,…", value_delimiter = ',')]
    by: Vec<String>,
    /// Sum over the orders, sizes or primes
    #[arg(long)]
    total: bool,
    /// Add a last column, the sum of the fingerprints of the classes in each row
    #[arg(long)]
    digest: bool,
}

impl BreakdownArgs {
    pub fn is_given(&self) -> bool {
        !self.by.is_empty() || self.total || self.digest
    }

    /// The keys, after one that tells the orders, sizes or primes apart unless they are summed.
    fn keys<Of: HasInvariants>(&self, first: Option<&str>) -> Result<Vec<Key<Of>>> {
        let first = first.filter(|_| !self.total);
        keys_to_count_by(&first.into_iter().chain(self.by.iter().map(String::as_str)).collect_vec())
    }
}

pub fn run(args: CountArgs, options: &Options) -> Outcome {
    if args.all_braces {
        return all_braces(args, options);
    }
    let (keys, with_digest) = (&args.breakdown.keys(None)?, args.breakdown.digest);
    let stream =
        args.source.open_to_count(options, CountOptions { keys, with_digest, shard: None })?;
    match args.part.shard {
        Some(shard) if !args.breakdown.digest => Ok(run_shard(shard, COUNT, &stream)?),
        shard => write(&stream, &args.breakdown, shard, options.open(&stream.inputs())?),
    }
}

/// Writes the count of a whole source, or of one shard of an enumeration.
pub fn write(
    stream: &Stream,
    breakdown: &BreakdownArgs,
    shard: Option<Shard>,
    mut report: Report,
) -> Outcome {
    let mut count = || match &stream.plan {
        Some(plan) => of_enumeration(stream, plan, breakdown, shard, &mut report),
        None => of_classes(stream, breakdown, &mut report),
    };
    match shard {
        Some(shard) => stream.engine.enumeration.within_shard(shard, COUNT, count)?,
        None => count()?,
    }
    report.finish()
}

fn all_braces(mut args: CountArgs, options: &Options) -> Outcome {
    let (rules, shard) = (args.breakdown.keys(Some("order"))?, args.part.shard);
    let conditions = std::mem::take(&mut args.source.filter.conditions);
    let braces = BraceStream::new(args.source.open(options)?, WhichBraces::All, &conditions)?;
    let mut report = options.open(&[])?;
    let keys = rules.iter().map(Key::name).collect_vec();
    let mut rows = braces.count_all(&rules, shard)?;
    if keys.is_empty() {
        rows = with_zeros(rows, [Vec::new()], false);
    } else if keys == ["order"] {
        let orders = braces.orders().into_iter().flatten();
        rows = with_zeros(rows, orders.map(|&order| vec![order.into()]), false);
    }
    put_rows(&mut report, &keys, "braces", rows, LastColumns { with_digest: false, shard })?;
    report.finish()
}

fn named(keys: &[&str], values: Vec<Value>) -> Fields {
    keys.iter().copied().zip(values).collect()
}

/// The columns after the numbers. The rows of a shard say that they are no whole count.
#[derive(Clone, Copy)]
struct LastColumns {
    shard: Option<Shard>,
    with_digest: bool,
}

impl LastColumns {
    fn keys(self) -> impl Iterator<Item = &'static str> {
        self.shard.map(|_| "shard").into_iter().chain(self.with_digest.then_some("digest"))
    }

    fn after(self, row: Fields, digest: Option<Digest>) -> Fields {
        row.with_known("shard", self.shard.map(|shard| shard.to_string()))
            .with_known("digest", digest.map(|digest| digest.to_string()))
    }
}

/// Writes the rows of a source that has no repeats, with the number of classes under the key `what`.
fn put_rows(
    report: &mut Report,
    keys: &[&str],
    what: &'static str,
    rows: Vec<CountRow>,
    last: LastColumns,
) -> Result<()> {
    let row =
        |row: CountRow| last.after(named(keys, row.values).with(what, row.classes), row.digest);
    let heading = [keys, &[what], &last.keys().collect_vec()].concat();
    report.stream_rows(&heading, |put| rows.into_iter().map(row).try_for_each(put))
}

/// An enumeration has no repeats, so its classes are called solutions. Each order or size has a row, also
/// for 0, unless further keys break it down.
fn of_enumeration(
    stream: &Stream,
    plan: &Plan,
    breakdown: &BreakdownArgs,
    shard: Option<Shard>,
    report: &mut Report,
) -> Result<()> {
    if stream.is_of_indecomposables() {
        report.headings = OF_INDECOMPOSABLES;
    }
    let axis = if plan.is_by_order() { "order" } else { "size" };
    let (rules, with_digest) = (breakdown.keys(Some(axis))?, breakdown.digest);
    let (counting, last) =
        (CountOptions { keys: &rules, with_digest, shard }, LastColumns { shard, with_digest });
    let keys = rules.iter().map(Key::name).collect_vec();
    if plan.is_by_order() && stream.source.filter.sizes.is_some() {
        stream.engine.watch().note(
            "note: only these orders are counted, and other orders may add to a size; --size alone counts all",
        );
    }
    if keys == ["order"] && plan.is_by_order() && !breakdown.total {
        let row = |OrderCount { order, braces, solutions, digest }| {
            let numbers = Fields::new().with("order", order).with("braces", braces);
            last.after(numbers.with("solutions", solutions), digest)
        };
        let rows = plan.work.orders.iter().map(|&order| stream.count_order(order, counting));
        return report.rows(&rows.map_ok(row).collect::<Result<Vec<_>>>()?);
    }
    let mut rows = stream.count_by(counting)?;
    if keys.is_empty() {
        rows = with_zeros(rows, [Vec::new()], with_digest);
    } else if keys == ["size"] && !plan.is_by_order() {
        rows = with_zeros(rows, plan.work.sizes.iter().map(|&size| vec![size.into()]), with_digest);
    }
    put_rows(report, &keys, "solutions", rows, last)
}

/// Makes a row for each of these values, with the count 0 where `rows` has none.
fn with_zeros(
    rows: Vec<CountRow>,
    all: impl IntoIterator<Item = Vec<Value>>,
    with_digest: bool,
) -> Vec<CountRow> {
    let zero = CountRow { digest: with_digest.then(Digest::default), ..CountRow::default() };
    let row = |values| {
        let found = rows.iter().find(|row| row.values == values);
        found.cloned().unwrap_or_else(|| CountRow { values, ..zero.clone() })
    };
    all.into_iter().map(row).collect()
}

/// Any other source may have repeats. Several primes get a row each.
fn of_classes(stream: &Stream, breakdown: &BreakdownArgs, report: &mut Report) -> Result<()> {
    let rules = breakdown.keys(None)?;
    let mut keys = rules.iter().map(Key::name).collect_vec();
    let (with_digest, shard) = (breakdown.digest, None);
    let last = LastColumns { shard, with_digest };
    let count = |stream: &Stream| -> Result<_> {
        let rows = stream.count_by(CountOptions { keys: &rules, with_digest, shard })?;
        Ok(if rules.is_empty() { with_zeros(rows, [Vec::new()], with_digest) } else { rows })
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
    if stream.is_of_indecomposables() {
        report.headings = OF_INDECOMPOSABLES;
    }
    let has_repeats = rows.iter().any(|row| row.classes != row.solutions);
    let is_text = report.format == Format::Text;
    if is_text && !with_digest && (keys.is_empty() || rows.is_empty()) {
        let CountRow { classes, solutions, .. } = rows.pop().unwrap_or_default();
        let among = if has_repeats {
            format!(" among {}", counted(solutions, stream.noun()))
        } else if stream.is_of_indecomposables() {
            " of indecomposable solutions".into()
        } else {
            String::new()
        };
        return report.put(&format!("{}{among}\n", counted(classes, "class")));
    }
    let row = |row: CountRow| {
        let solutions = (has_repeats || !is_text).then_some(row.solutions);
        let numbers = named(&keys, row.values).with("classes", row.classes);
        last.after(numbers.with_known("solutions", solutions), row.digest)
    };
    let heading = [&keys[..], &["classes", "solutions"], &last.keys().collect_vec()].concat();
    report.stream_rows(&heading, |put| rows.into_iter().map(row).try_for_each(put))
}
