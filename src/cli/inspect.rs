//! `inspect`: the invariants of each solution, and which known solution it is.

use super::Outcome;
use super::columns::{self, ColumnArgs};
use super::options::Options;
use super::present::facts::{details_in_words, facts};
use super::present::{formulas, latex_facts};
use super::source::SourceArgs;
use crate::Error;
use crate::engine::columns::{Columns, Detail, Inspection};
use crate::engine::source::item::Item;
use crate::families::identify::Identified;
use crate::formula::Notation;
use crate::io::Format;
use itertools::Itertools;

/// Print the invariants of solutions, with their labels and closed forms
///
/// Examples:
///   p3sols inspect mine.g                        what is this, and is it known?
///   p3sols inspect 8.4.1
///   p3sols inspect 8.4.1 --automorphisms --pair --structure-group
///   p3sols inspect --order 16 --format csv       a row for each solution
///   p3sols inspect mine.g --checkpoint run128    take labels from a finished run
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct InspectArgs {
    /// In YAML, JSON, CSV and GAP: also write σ and τ as tables
    #[arg(long)]
    tables: bool,
    /// Also give generators of the automorphism group
    #[arg(long, conflicts_with = "columns")]
    automorphisms: bool,
    /// Also give the pair (x, K) in the permutation brace, by permutations
    #[arg(long, conflicts_with = "columns")]
    pair: bool,
    /// Also give the structure group as a presentation, up to 2500 points
    #[arg(long, conflicts_with = "columns")]
    structure_group: bool,
    #[command(flatten)]
    columns: ColumnArgs,
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(args: InspectArgs, options: &Options) -> Outcome {
    if args.tables && !options.format()?.is_data() {
        return Err(Error::input(
            "inspect writes tables only with --format yaml, json, jsonl, csv or gap",
        )
        .into());
    }
    let columns = args.columns.columns()?;
    let mut stream = args.source.open(options)?;
    stream.shows_progress = options.has_room_for_progress();
    let mut report = options.open(&stream.inputs())?;
    if let Some(columns) = columns {
        return columns::write(&stream, &columns, report);
    }
    let (engine, format) = (&stream.engine, report.format);
    let wanted = Detail::ALL.into_iter().zip([args.automorphisms, args.pair, args.structure_group]);
    let details =
        wanted.filter_map(|(detail, is_wanted)| is_wanted.then_some(detail)).collect_vec();
    if format.is_data() {
        let tables = ["sigma", "tau"].into_iter().filter(|_| args.tables);
        let last =
            Columns::named(&tables.chain(details.into_iter().map(Detail::key)).collect_vec())?;
        let fields = |item: &Item| {
            let fields = Inspection::of(item, engine)?.into_fields(item);
            Ok(fields.and(last.row(item, engine)?))
        };
        report.stream_rows(&["label"], |put| stream.each(fields, put))?;
    } else {
        let described = |item: &Item| {
            let item = &*options.numbered(item);
            let passage = passage(item, &Inspection::of(item, engine)?, format);
            Ok(passage + &details_in_words(item, &details, format, engine)?)
        };
        report.passages(|put| stream.each(described, put))?;
    }
    report.finish()
}

fn passage(item: &Item, inspection: &Inspection, format: Format) -> String {
    let Inspection { invariants, identified } = inspection;
    let closed_form = item.closed_form().or(identified.as_ref().map(|found| &found.closed_form));
    let facts = facts(invariants);
    let heading = match (item.place(), item.closed_form()) {
        (None, Some(closed_form)) => closed_form.to_string(),
        _ => item.name(),
    };
    if format == Format::Latex {
        return latex_facts(&heading, &facts, closed_form);
    }
    let width = facts.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let mut lines =
        facts.iter().map(|(name, value)| format!("{name:width$}  {value}")).collect_vec();
    lines.extend(closed_form.into_iter().flat_map(|form| formulas::lines(form, Notation::Text)));
    lines.extend(identified.as_deref().map(|Identified { closed_form, map }| {
        let arrow = |(x, &image): (usize, &u16)| {
            format!("{} ↦ {}", item.points.name(x), closed_form.write_point(image.into()))
        };
        format!("an isomorphism onto X: {}", map.iter().enumerate().map(arrow).join(", "))
    }));
    lines.iter().fold(format!("{heading}\n"), |text, line| format!("{text}  {line}\n"))
}
