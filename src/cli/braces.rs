//! `braces`: the permutation braces of a source, or every brace of an order.

use super::Outcome;
use super::options::Options;
use super::source::{Item, Orders, Source, SourceArgs};
use crate::brace::Brace;
use crate::brace::enumerate::Scope;
use crate::brace::of_solution::LARGEST_TABULATED;
use crate::census::Listed;
use crate::census::effort::is_long_for_all_braces;
use crate::format::record::{BraceRecord, Contents, Header, Origin, Parts};
use crate::format::write::CatalogueWriter;
use crate::value::Fields;
use crate::{Error, Result};
use rustc_hash::FxHashSet;

/// List permutation braces, with their additive and multiplicative groups and the order of Aut
///
/// Examples:
///   p3sols braces --order 8                those that give an indecomposable solution
///   p3sols braces --order 8 --all          every brace of the order
///   p3sols braces --order 27 -o b27.g      for GAP
///   p3sols braces mine.g --tables -o b.yaml
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// Every brace of the order, or of a file of braces: also those that give no indecomposable solution
    #[arg(long, conflicts_with_all = ["size", "indecomposable", "label", "p"])]
    all: bool,
    /// In YAML, JSON and CSV: also write the tables of + and ·
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    source: SourceArgs,
}

type Sink<'a> = &'a mut (dyn FnMut(BraceRecord) -> Result<()> + Send);

pub fn run(args: Args, options: &Options) -> Outcome {
    let format = options.format()?;
    if args.tables && !format.is_data() {
        return Err(
            Error::input("tables of braces need --format yaml, json, jsonl, csv or gap").into()
        );
    }
    if args.source.has_run_options() {
        return Err(Error::input(
            "--checkpoint and --double-check work with list, count and verify, not with braces",
        )
        .into());
    }
    let source = args.source.open(options)?;
    source.require_tables()?;
    let with_tables = args.tables || format.needs_tables();
    let each = |sink: Sink| match source.orders() {
        Some(orders) => {
            let scope = if args.all { Scope::All } else { Scope::Permutation };
            for order in
                orders.orders.iter().filter(|&&order| args.all && is_long_for_all_braces(order))
            {
                options.note(format!(
                    "note: order {order} has a great many braces, and --all will take very long"
                ));
            }
            Ok(of_orders(&source, orders, scope, with_tables, sink)?)
        }
        None if args.all => source.each_brace(
            |brace, origin| {
                Ok(source
                    .filter()
                    .admits_level(brace.level())
                    .then(|| describe(brace, Some(origin), with_tables).1))
            },
            |record| Ok(record.map_or(Ok(()), &mut *sink)?),
        ),
        None => of_solutions(&source, with_tables, sink),
    };
    let mut report = options.open()?;
    if format.is_data() {
        let header = Header { contents: Contents::Braces, ..Header::default() };
        let mut catalogue = CatalogueWriter::new(&mut report.out, format, &header)?;
        each(&mut |record| catalogue.write(record))?;
        catalogue.finish()?;
    } else {
        let mut rows = Vec::new();
        each(&mut |record| {
            rows.push(row(record));
            Ok(())
        })?;
        report.rows(&rows)?;
    }
    report.finish()
}

/// A line for people, with the long descriptions last.
fn row(mut record: BraceRecord) -> Fields {
    let (group, origin) = (record.multiplicative_group.take(), record.source.take());
    (Parts::from(record).into_fields().with("multiplicative_group", group))
        .with_known("from", origin.as_ref().map(super::source::place))
}

fn record(listed: &Listed, description: String, with_tables: bool) -> BraceRecord {
    let Listed { brace, automorphisms, sizes } = listed;
    BraceRecord {
        order: brace.order().into(),
        additive_type: brace.additive_type().into_iter().map(Into::into).collect(),
        multiplicative_group: Some(description),
        automorphisms: Some(automorphisms.clone()),
        source: None,
        extra: Fields::new().with("solution_count", sizes.len()),
        tables: with_tables.then(|| brace.canonical_tables().into()),
    }
}

/// The trace by which its class is known, and its record.
fn describe(brace: Brace, source: Option<Origin>, with_tables: bool) -> (Vec<u32>, BraceRecord) {
    let (symmetry, description) = (brace.symmetry(), brace.group().description());
    let record = record(&Listed::new(brace, &symmetry), description, with_tables);
    (symmetry.trace, BraceRecord { source, ..record })
}

fn of_orders(
    source: &Source,
    orders: &Orders,
    scope: Scope,
    with_tables: bool,
    sink: Sink,
) -> Result<()> {
    let is_wanted = |Listed { brace, sizes, .. }: &&Listed| {
        let filter = source.filter();
        filter.admits_level(brace.level())
            && (sizes.is_empty() || sizes.iter().any(|&size| filter.admits_size(&size.into())))
    };
    orders.orders.iter().try_for_each(|&order| {
        orders.census().braces(order, scope, |braces| {
            let description =
                braces.first().map(|first| first.brace.group().description()).unwrap_or_default();
            braces
                .iter()
                .filter(is_wanted)
                .try_for_each(|listed| sink(record(listed, description.clone(), with_tables)))
        })
    })
}

/// Each brace once. One too large for tables has only its order and additive type, and may repeat.
fn of_solutions(source: &Source, with_tables: bool, sink: Sink) -> Outcome {
    let of_item = |item: &Item| {
        let (origin, order) = (item.origin.clone(), item.order()?);
        if order > LARGEST_TABULATED.into() && !with_tables {
            let extra = Fields::new().with("solution_count", None::<usize>);
            return Ok((
                None,
                BraceRecord {
                    order,
                    additive_type: item.additive_type()?,
                    source: origin,
                    extra,
                    ..BraceRecord::default()
                },
            ));
        }
        let brace = Brace::of_solution(item.solution()?)
            .map_err(|error| Error::input(format!("{}: {error}", item.name())))?;
        let (trace, record) = describe(brace, origin, with_tables);
        Ok((Some(trace), record))
    };
    let mut seen = FxHashSet::default();
    source.each(of_item, |(trace, record)| {
        if trace.is_none_or(|trace| seen.insert(trace)) { Ok(sink(record)?) } else { Ok(()) }
    })
}
