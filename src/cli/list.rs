//! `list`: prints solutions, and so also converts.

use super::Outcome;
use super::columns::{self, ColumnArgs};
use super::options::Options;
use super::present::{formulas, general_passage, passage};
use super::report::Report;
use super::source::{LIST, ShardArgs, SourceArgs, run_shard};
use crate::Result;
use crate::engine::source::stream::Stream;
use crate::families::Family;
use crate::formula::Notation;
use crate::io::Format;
use itertools::Itertools;

/// Print solutions, or convert a file of them
///
/// Examples:
///   p3sols list --p 7 --family B3           one solution of each class, with σ and τ
///   p3sols list --family all                the general formulas and ranges of each family
///   p3sols list --p 5 --all-eps             the paper's list; a repeat names its representative
///   p3sols list --p 7 --tables -o p7.yaml   a catalogue
///   p3sols list --order 64 -o 64.yaml.gz    every solution with a brace of order 64
///   p3sols list --size 16 -o 16.yaml.gz     every indecomposable solution with 16 points
///   p3sols list --size 8 --where simple --columns label,order,latin
///   p3sols list mine.g --unique -o out.csv  a file without its repeats
///
/// In a formula, b₁, b₂, … are the coordinates of the point b, and C(n, 2) is n(n − 1)/2.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct ListArgs {
    #[command(flatten)]
    layout: LayoutArgs,
    /// Only the first solution of each isomorphism class
    #[arg(long)]
    unique: bool,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    part: ShardArgs,
}

#[derive(clap::Args)]
pub struct LayoutArgs {
    /// Also write σ and τ as tables, up to 8192 points
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    columns: ColumnArgs,
}

impl LayoutArgs {
    pub fn is_given(&self) -> Result<bool> {
        Ok(self.columns.columns()?.is_some() || self.tables)
    }
}

pub fn run(args: ListArgs, options: &Options) -> Outcome {
    args.layout.columns.columns()?;
    if let families @ [_, ..] = &args.source.families_alone()?[..] {
        return list_general(families, options.open(&[])?);
    }
    let mut stream = args.source.open(options)?;
    stream.source.is_unique = args.unique;
    match args.part.shard {
        Some(shard) => Ok(run_shard(shard, LIST, &stream)?),
        None => write(stream, &args.layout, options),
    }
}

pub fn write(mut stream: Stream, layout: &LayoutArgs, options: &Options) -> Outcome {
    stream.shows_progress = options.has_room_for_progress();
    let mut report = options.open(&stream.inputs())?;
    if let Some(columns) = layout.columns.columns()? {
        return columns::write(&stream, &columns, report);
    }
    let format = report.format;
    if format.is_data() {
        stream.write_catalogue(&mut report.out, format, layout.tables)?;
    } else {
        write_passages(&stream, &mut report, layout.tables, options)?;
    }
    report.finish()
}

fn write_passages(
    stream: &Stream,
    report: &mut Report,
    with_tables: bool,
    options: &Options,
) -> Result<()> {
    if with_tables {
        stream.require_tables()?;
    }
    let notation = notation(report.format);
    report.passages(|put| {
        stream.each(|item| passage(&options.numbered(item), notation, with_tables), put)
    })
}

fn list_general(families: &[Family], mut report: Report) -> Outcome {
    let forms = families.iter().flat_map(|family| family.forms());
    if report.format.is_data() {
        report.rows(&forms.map(formulas::general_fields).collect_vec())?;
    } else {
        let notation = notation(report.format);
        report
            .passages(|put| forms.map(|form| general_passage(form, notation)).try_for_each(put))?;
    }
    report.finish()
}

fn notation(format: Format) -> Notation {
    if format == Format::Latex { Notation::Latex } else { Notation::Text }
}
