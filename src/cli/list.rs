//! `list`: prints solutions, and so also converts.

use super::Outcome;
use super::merge::{LIST, ShardArgs, run_shard};
use super::options::{Options, Report};
use super::present::{formulas, general_passage, latex, passage};
use super::source::{Source, SourceArgs};
use crate::Error;
use crate::families::Family;
use crate::format::Format;
use crate::format::write::{CatalogueWriter, render};
use crate::formula::Notation;
use itertools::Itertools;

/// Print solutions, or convert a file of them
///
/// Examples:
///   p3sols list --p 7 --family B3           one solution of each class, with σ and τ
///   p3sols list --family B3                 the general formulas and ranges
///   p3sols list --p 5 --all-eps             the paper's list; a repeat names its representative
///   p3sols list --p 7 --tables -o p7.yaml   a catalogue
///   p3sols list --order 64 -o 64.yaml.gz    every solution with a brace of order 64
///   p3sols list mine.g --unique -o out.csv  a file without its repeats
///
/// In a formula, b₁, b₂, … are the coordinates of the point b, and C(n, 2) is n(n − 1)/2.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// Also write σ and τ as tables, up to 8192 points
    #[arg(long)]
    tables: bool,
    /// Only the first solution of each isomorphism class
    #[arg(long)]
    unique: bool,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    part: ShardArgs,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    if let Some(family) = args.source.family_alone()? {
        if args.tables {
            return Err(Error::input("tables need a prime: add --p").into());
        }
        return list_general(family, options.open()?);
    }
    let mut source = args.source.open(options)?;
    source.unique = args.unique;
    match args.part.shard {
        Some(shard) => run_shard(shard, LIST, &source, options),
        None => write(source, args.tables, options),
    }
}

pub fn write(mut source: Source, with_tables: bool, options: &Options) -> Outcome {
    let with_tables = with_tables || options.format()?.needs_tables();
    if with_tables {
        source.require_tables()?;
    }
    source.shows_progress = options.output.is_some();
    let mut report = options.open()?;
    if report.format.is_data() {
        write_catalogue(&source, &mut report, with_tables)?;
    } else {
        write_passages(&source, &mut report, with_tables)?;
    }
    report.finish()
}

fn write_catalogue(source: &Source, report: &mut Report, with_tables: bool) -> Outcome {
    let format = report.format;
    let mut catalogue = CatalogueWriter::new(&mut report.out, format, &source.header())?;
    source.each(
        |item| render(format, item.record(with_tables)?),
        |record| Ok(catalogue.write_rendered(&record)?),
    )?;
    catalogue.finish()?;
    Ok(())
}

fn write_passages(source: &Source, report: &mut Report, with_tables: bool) -> Outcome {
    let (notation, [start, end]) = style(report.format);
    report.put(start)?;
    let mut separator = "";
    source.each(
        |item| passage(item, notation, with_tables),
        |passage| {
            report.put(std::mem::replace(&mut separator, "\n"))?;
            Ok(report.put(&passage)?)
        },
    )?;
    Ok(report.put(end)?)
}

fn list_general(family: Family, mut report: Report) -> Outcome {
    if report.format.is_data() {
        report.rows(&family.forms().map(formulas::general_fields).collect_vec())?;
    } else {
        let (notation, [start, end]) = style(report.format);
        let passages = family.forms().map(|form| general_passage(form, notation)).join("\n");
        report.put(&[start, &passages, end].concat())?;
    }
    report.finish()
}

/// The notation of text or LaTeX, and what stands before and after the passages.
fn style(format: Format) -> (Notation, [&'static str; 2]) {
    match format {
        Format::Latex => (Notation::Latex, [latex::START, latex::END]),
        _ => (Notation::Text, ["", ""]),
    }
}
