//! `braces`: the permutation braces of a source, or every brace of an order.

use super::Outcome;
use super::options::Options;
use super::report::Report;
use super::source::SourceArgs;
use crate::engine::columns::Columns;
use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::query::key::{Key, keys_to_count_by};
use crate::engine::query::tally::CountRow;
use crate::engine::source::braces::{BraceStream, WhichBraces};
use crate::engine::source::file::claims::CheckLevel;
use crate::io::record::{BraceRecord, Origin};
use crate::io::write::{CatalogueWriter, render};
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;

/// List permutation braces, with their groups, the order of Aut and their permanent names
///
/// Examples:
///   p3sols braces --order 8                those that give an indecomposable solution
///   p3sols braces --order 8 --all          every brace of the order
///   p3sols braces --order 27 -o b27.g      for GAP
///   p3sols braces mine.g --tables -o b.yaml
///   p3sols braces --order 16 --all --where 'not right_nilpotent' --by socle_order
///   p3sols braces 8.4.1 --columns left_series,ideal_elements,pairs
///
/// Here --where, --by and --columns take the invariants of braces: see `p3sols invariants --braces`.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
#[command(mut_arg("all", |flag| flag.help(
    "Every brace of the order, or of a file of braces: also those that give no indecomposable \
     solution. With --size or --group: the permutation braces of the decomposable solutions too"
)))]
pub struct BracesArgs {
    /// In YAML, JSON and CSV: also write the tables of + and ·
    #[arg(long)]
    tables: bool,
    /// One row for each brace, with these invariants; also add, mul, socle_elements,
    /// annihilator_elements, ideal_elements, pairs and source
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', conflicts_with = "tables")]
    columns: Vec<String>,
    /// Count the braces, in one row for each value of these invariants
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', conflicts_with_all = ["tables", "columns"])]
    by: Vec<String>,
    /// Count the braces, summed over the orders
    #[arg(long, conflicts_with_all = ["tables", "columns"])]
    total: bool,
    /// In place of each brace, its quotient by each ideal, with the ideal and the map
    #[arg(long)]
    quotients: bool,
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(mut args: BracesArgs, options: &Options) -> Outcome {
    let format = options.format()?;
    if args.tables && !format.is_data() {
        return Err(
            Error::input("tables of braces need --format yaml, json, jsonl, csv or gap").into()
        );
    }
    let columns = Columns::of_braces(&args.columns)?;
    let is_every_brace = args.source.all && !args.source.is_of_all();
    let which = if is_every_brace { WhichBraces::All } else { WhichBraces::OfSolutions };
    let mut braces = open(&mut args.source, which, options)?;
    braces.gives_quotients = args.quotients;
    let engine = &braces.stream.engine;
    let mut report = options.open(&braces.stream.inputs())?;
    if !is_every_brace
        && !args.quotients
        && braces.stream.source.is_of_indecomposables()
        && !braces.stream.source.states_braces()
    {
        report.headings = &[("braces", "braces_of_indecomposable_solutions")];
    }
    if args.total || !args.by.is_empty() {
        count(&braces, &args, &mut report)?;
    } else if !args.columns.is_empty() {
        let keys = columns.keys();
        report.stream_rows(&keys, |put| braces.each(|item| columns.row(&item, engine), put))?;
    } else if format.is_data() {
        let (mut header, with_tables) = (braces.header(), args.tables || format.needs_tables());
        if args.quotients {
            header.description =
                header.description.map(|of| format!("{of}: the quotients of each"));
        }
        let mut catalogue = CatalogueWriter::new(&mut report.out, format, &header)?
            .with_differing_keys(braces.stream.source.may_have_own_keys());
        braces.each(
            |item| render(format, item.record(with_tables, engine)?),
            |record| catalogue.write_rendered(&record),
        )?;
        catalogue.finish()?;
    } else {
        report.stream_rows(&["order"], |put| {
            braces.each(|item| item.record(false, engine).map(row), put)
        })?;
    }
    report.finish()
}

/// Opens a source whose `--where` is about braces.
pub fn open(source: &mut SourceArgs, which: WhichBraces, options: &Options) -> Result<BraceStream> {
    let conditions = std::mem::take(&mut source.filter.conditions);
    let mut stream = source.open(options)?;
    if which == WhichBraces::All {
        stream.checks = CheckLevel::Full;
    }
    BraceStream::new(stream, which, &conditions)
}

/// Several orders get their own rows, unless they are summed.
fn count(braces: &BraceStream, args: &BracesArgs, report: &mut Report) -> Result<()> {
    let order = (braces.orders().is_some() && !args.total).then_some("order");
    let words = order.into_iter().chain(args.by.iter().map(String::as_str)).collect_vec();
    let rules = keys_to_count_by::<BraceSubject>(&words)?;
    let rows = braces.count_by(&rules)?;
    let keys = rules.iter().map(Key::name).chain(["braces"]).collect_vec();
    let row = |CountRow { values, classes, .. }| {
        keys.iter().copied().zip(values.into_iter().chain([classes.into()])).collect()
    };
    report.stream_rows(&keys, |put| rows.into_iter().map(row).try_for_each(put))
}

/// A line for people.
fn row(record: BraceRecord) -> Fields {
    let further = record.extra.iter().map(|(key, value)| match (key, value) {
        ("made", Value::Map(made)) => ("quotient_of", made.get("from").cloned().into()),
        _ => (key, value.clone()),
    });
    Fields::new()
        .with("order", record.order)
        .with("additive_type", record.additive_type)
        .with("automorphisms", record.automorphisms)
        .with("multiplicative_group", record.multiplicative_group)
        .and(further.collect())
        .with_known("from", record.source.as_ref().map(Origin::place))
}
