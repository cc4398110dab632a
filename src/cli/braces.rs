//! `braces`: the permutation braces of a source, or every brace of an order.

use super::Outcome;
use super::options::Options;
use super::source::SourceArgs;
use crate::Error;
use crate::format::record::{BraceRecord, Contents, Header, Origin, Parts};
use crate::format::write::CatalogueWriter;
use crate::value::Fields;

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
    #[arg(long, conflicts_with_all = ["size", "indecomposable", "label", "group", "p"])]
    all: bool,
    /// In YAML, JSON and CSV: also write the tables of + and ·
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    let format = options.format()?;
    if args.tables && !format.is_data() {
        return Err(
            Error::input("tables of braces need --format yaml, json, jsonl, csv or gap").into()
        );
    }
    if args.source.run.checkpoint.is_some() || args.source.run.double_check {
        return Err(Error::input(
            "--checkpoint and --double-check work with list, count and verify, not with braces",
        )
        .into());
    }
    let stream = args.source.open(options)?;
    let with_tables = args.tables || format.needs_tables();
    let mut report = options.open_apart_from(&args.source.inputs())?;
    if format.is_data() {
        let header = Header { contents: Contents::Braces, ..Header::default() };
        let mut catalogue = CatalogueWriter::new(&mut report.out, format, &header)?;
        stream.each_brace(args.all, with_tables, &mut |record| catalogue.write(record))?;
        catalogue.finish()?;
    } else {
        report.stream_rows(&["order"], |put| {
            stream.each_brace(args.all, with_tables, &mut |record| put(row(record)))
        })?;
    }
    report.finish()
}

/// A line for people, with the long descriptions last.
fn row(mut record: BraceRecord) -> Fields {
    let (group, origin) = (record.multiplicative_group.take(), record.source.take());
    (Parts::from(record).into_fields().with("multiplicative_group", group))
        .with_known("from", origin.as_ref().map(Origin::place))
}
