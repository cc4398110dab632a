//! `count`: the number of isomorphism classes, in all or by invariants.

use super::Outcome;
use super::merge::{COUNT, ShardArgs, run_shard};
use super::options::Options;
use super::present::counted;
use super::source::{Item, Orders, Seen, Source, SourceArgs};
use crate::Result;
use crate::census::Kind;
use crate::families::{Family, Selection};
use crate::format::Format;
use crate::value::{Fields, Value};
use clap::ValueEnum;
use itertools::Itertools;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Count isomorphism classes
///
/// Examples:
///   p3sols count --p 7                      by the counting theorem, at any size of p
///   p3sols count --p 7 --by size,level
///   p3sols count --p 7 --all-eps            the classes in the paper's list, and its length
///   p3sols count --order 2..107             by enumeration, for each order
///   p3sols count --order 64 --by size,level,additive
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
}

#[derive(clap::Args)]
pub struct Breakdown {
    /// Count in one row for each value of these
    #[arg(long, value_name = "KEY,…", value_delimiter = ',')]
    by: Vec<Key>,
}

impl Breakdown {
    pub fn is_given(&self) -> bool {
        !self.by.is_empty()
    }
}

/// What rows can be told apart by.
#[derive(Clone, Copy, PartialEq, Eq, Hash, ValueEnum)]
#[value(rename_all = "snake_case")]
enum Key {
    Size,
    Order,
    Level,
    #[value(alias = "additive", alias = "additive-type", alias = "type")]
    AdditiveType,
    Family,
}

/// The value of a [`Key`], ordered as its rows are.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    Number(BigUint),
    /// The number of factors first, so that the cyclic group leads.
    Factors(usize, Vec<BigUint>),
    Family(Family),
    None,
}

impl Key {
    fn of(self, item: &Item) -> Result<Cell> {
        Ok(match self {
            Self::Size => Cell::Number(item.size()),
            Self::Order => Cell::Number(item.order()?),
            Self::Level => item.level()?.map_or(Cell::None, |level| Cell::Number(level.into())),
            Self::AdditiveType => {
                item.additive_type().map(|orders| Cell::Factors(orders.len(), orders))?
            }
            Self::Family => item.family()?.map_or(Cell::None, Cell::Family),
        })
    }

    /// The census knows every key but the family without a table.
    fn of_kind(self, order: usize, kind: &Kind) -> Cell {
        let number = |number: usize| Cell::Number(number.into());
        match self {
            Self::Size => number(kind.size),
            Self::Order => number(order),
            Self::Level => kind.level.map_or(Cell::None, number),
            Self::AdditiveType => Cell::Factors(
                kind.additive.len(),
                kind.additive.iter().map(|&q| q.into()).collect(),
            ),
            Self::Family => Cell::None,
        }
    }
}

impl From<Cell> for Value {
    fn from(cell: Cell) -> Self {
        match cell {
            Cell::Number(number) => number.into(),
            Cell::Factors(_, orders) => orders.into(),
            Cell::Family(family) => family.to_string().into(),
            Cell::None => Self::Null,
        }
    }
}

#[derive(Default)]
struct Count {
    classes: BigUint,
    /// With repeats.
    solutions: BigUint,
}

type Counts = BTreeMap<Vec<Cell>, Count>;

pub fn run(args: Args, options: &Options) -> Outcome {
    let source = args.source.open(options)?;
    match args.part.shard {
        Some(shard) => run_shard(shard, COUNT, &source, options),
        None => write(&source, args.breakdown, options),
    }
}

pub fn write(source: &Source, breakdown: Breakdown, options: &Options) -> Outcome {
    let keys = breakdown.by.into_iter().unique().collect_vec();
    let mut report = options.open()?;
    if let Some(orders) = source.orders() {
        report.rows(&by_census(source, orders, &keys)?)?;
        return report.finish();
    }
    let mut counts = match source.closed_forms() {
        Some(selection) => by_theorem(selection, &keys)?,
        None => by_listing(source, &keys)?,
    };
    if keys.is_empty() {
        counts.entry(Vec::new()).or_default();
    }
    let has_repeats = counts.values().any(|count| count.classes != count.solutions);
    let is_text = report.format == Format::Text;
    if is_text && (keys.is_empty() || counts.is_empty()) {
        let Count { classes, solutions } = counts.into_values().next().unwrap_or_default();
        let among = if has_repeats {
            format!(" among {}", counted(solutions, "solution"))
        } else {
            String::new()
        };
        report.put(&format!("{}{among}\n", counted(classes, "class")))?;
    } else {
        let row = |(cells, count): (Vec<Cell>, Count)| {
            named(&keys, cells)
                .with("classes", count.classes)
                .with_known("solutions", (has_repeats || !is_text).then_some(count.solutions))
        };
        report.rows(&counts.into_iter().map(row).collect_vec())?;
    }
    report.finish()
}

fn named(keys: &[Key], cells: Vec<Cell>) -> Fields {
    let names = keys.iter().filter_map(|key| Some(key.to_possible_value()?.get_name().to_owned()));
    names.zip(cells).collect()
}

/// A row for each order, or for each order and each value of the keys.
fn by_census(source: &Source, orders: &Orders, keys: &[Key]) -> Outcome<Vec<Fields>> {
    let count = |order| {
        orders
            .census()
            .count_where(order, |kind| source.filter().admits_kind(kind.size, kind.level))
    };
    if keys.iter().all(|&key| key == Key::Order) {
        let row = |&order: &usize| {
            let count = count(order)?;
            Ok(Fields::new()
                .with("order", order)
                .with("braces", count.braces())
                .with("solutions", count.solutions()))
        };
        return orders.orders.iter().map(row).collect();
    }
    let keys = [Key::Order].iter().chain(keys).copied().unique().collect_vec();
    let mut counts = Counts::new();
    if keys.contains(&Key::Family) {
        counts = by_listing(source, &keys)?;
    } else {
        for &order in &orders.orders {
            for (kind, &solutions) in count(order)?.by_kind() {
                let cells = keys.iter().map(|key| key.of_kind(order, kind)).collect();
                counts.entry(cells).or_default().classes += solutions;
            }
        }
    }
    Ok(counts
        .into_iter()
        .map(|(cells, count)| named(&keys, cells).with("solutions", count.classes))
        .collect())
}

fn cells(item: &Item, keys: &[Key]) -> Result<Vec<Cell>> {
    keys.iter().map(|key| key.of(item)).collect()
}

/// All solutions of one form agree in every key, so the first speaks for them.
fn by_theorem(selection: &Selection, keys: &[Key]) -> Result<Counts> {
    let mut counts = Counts::new();
    for (_, part) in selection.parts() {
        let first = part.solutions().next().expect("a part is not empty");
        let count = counts.entry(cells(&first.into(), keys)?).or_default();
        count.classes += part.class_count()?;
        count.solutions += part.length();
    }
    Ok(counts)
}

fn by_listing(source: &Source, keys: &[Key]) -> Outcome<Counts> {
    let (mut counts, mut seen) = (Counts::new(), Seen::default());
    source.each_or_fault(
        |item| Ok((cells(&item, keys)?, source.class_key(item)?)),
        |found| {
            let (cells, class) = found?;
            let count = counts.entry(cells).or_default();
            count.classes += u8::from(seen.insert(class)?);
            count.solutions += 1u8;
            Ok(())
        },
    )?;
    Ok(counts)
}
