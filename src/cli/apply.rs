//! `apply`: new solutions from those of a source.

use super::columns::ColumnArgs;
use super::options::Options;
use super::present::passage;
use super::source::SourceArgs;
use super::{Outcome, braces};
use crate::engine::construct::{Constructed, Construction, PointMap};
use crate::engine::source::braces::{BraceStream, WhichBraces};
use crate::engine::source::item::Item;
use crate::engine::source::stream::Stream;
use crate::formula::Notation;
use crate::io::Format;
use crate::io::read::PointNames;
use crate::io::record::{Header, Origin};
use crate::io::write::{CatalogueWriter, latex, render};
use crate::ranges::refuse_thousands_separator;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use std::io::{IsTerminal, stdout};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;

/// Make new solutions: retractions, duals, cablings, products, quotients and more
///
/// Examples:
///   p3sols apply dual mine.g
///   p3sols apply cable:2 8.4.1 | p3sols inspect -
///   p3sols apply cable:1..3 8.4.1 --columns made,orbits
///   p3sols apply product:2.2.1 --size 4 -o products.yaml
///   p3sols apply quotients 16.16.1 --columns label,map
///   p3sols apply solution braces.g
///
/// Filters choose among the solutions of the source, not among the results. Without --format, the
/// results are text on a terminal, and elsewhere a catalogue in YAML, which any verb reads.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct ApplyArgs {
    /// retract, dual, cable:K, product:OTHER, union:OTHER, orbits, quotients, subsolutions; or
    /// solution, for σ_a = λ_a on a whole brace. K may be a range, and OTHER is a file or a label
    #[arg(value_name = "OP", value_parser = parse_operation)]
    operation: Operation,
    /// In text and LaTeX: write σ and τ as tables
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    columns: ColumnArgs,
    #[command(flatten)]
    source: SourceArgs,
}

#[derive(Clone)]
enum Operation {
    OnSolutions(Construction),
    /// The second operand is still to be read.
    WithOther(fn(Arc<[Item]>) -> Construction, PathBuf),
    OnBraces,
}

fn parse_operation(text: &str) -> Result<Operation> {
    let (name, argument) =
        text.split_once(':').map_or((text, None), |(name, rest)| (name, Some(rest)));
    let other = argument.filter(|other| !other.is_empty()).map(PathBuf::from);
    Ok(Operation::OnSolutions(match (name, argument) {
        ("retract" | "retraction", None) => Construction::Retract,
        ("dual", None) => Construction::Dual,
        ("orbits", None) => Construction::Orbits,
        ("quotients", None) => Construction::Quotients,
        ("subsolutions", None) => Construction::Subsolutions,
        ("solution", None) => return Ok(Operation::OnBraces),
        ("cable", ks) => {
            let ks = ks.unwrap_or_default();
            refuse_thousands_separator(ks)?;
            Construction::Cable(ks.split(',').map(parse_cablings).try_collect()?)
        }
        ("product" | "union", _) => {
            let join = if name == "product" { Construction::Product } else { Construction::Union };
            let cause = format!("a {name} needs a second file or label, as in {name}:2.2.1");
            return other.map(|other| Operation::WithOther(join, other)).ok_or(Error::input(cause));
        }
        _ => {
            return Err(Error::input(
                "the operations are retract, dual, cable:K, product:OTHER, union:OTHER, orbits, quotients, subsolutions and solution",
            ));
        }
    }))
}

/// Reads an integer, or a range of them with both its ends.
fn parse_cablings(text: &str) -> Result<RangeInclusive<BigInt>> {
    let integer = |k: &str| {
        Some(k.trim())
            .filter(|k| !k.contains('_'))
            .and_then(|k| k.parse::<BigInt>().ok())
            .ok_or_else(|| {
                Error::input("a cabling needs an integer or a range, as in cable:2 or cable:1..3")
            })
    };
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    match (integer(first)?, integer(last)?) {
        (first, last) if first > last => {
            Err(Error::input(format!("the range {text} is empty: write {last}..{first}")))
        }
        (first, last) => Ok(first..=last),
    }
}

/// An opened source, and what is made of it.
enum Maker {
    Solutions(Stream, Construction),
    Braces(BraceStream),
}

impl Maker {
    fn open(args: &mut ApplyArgs, options: &Options) -> Result<Self> {
        let mut stream = match args.operation {
            Operation::OnBraces => {
                return braces::open(&mut args.source, WhichBraces::AsGiven, options)
                    .map(Self::Braces);
            }
            _ => args.source.open(options)?,
        };
        stream.require_tables()?;
        stream.shows_progress = options.has_room_for_progress();
        let construction = match &args.operation {
            Operation::WithOther(join, other) => {
                if other.as_os_str() == "-" && args.source.reads_standard_input() {
                    return Err(Error::input("only one of the two operands can be standard input"));
                }
                join(stream.second_operands(other)?.into())
            }
            Operation::OnSolutions(construction) => construction.clone(),
            Operation::OnBraces => unreachable!("braces were opened above"),
        };
        Ok(Self::Solutions(stream, construction))
    }

    fn stream(&self) -> &Stream {
        let (Self::Solutions(stream, _) | Self::Braces(BraceStream { stream, .. })) = self;
        stream
    }

    /// The header of the catalogue, which claims to be complete for nothing.
    fn header(&self) -> Header {
        let (name, of) = match self {
            Self::Solutions(stream, construction) => (construction.name(), stream.header()),
            Self::Braces(braces) => ("solution".into(), braces.header()),
        };
        let of = of.description.unwrap_or("The given solutions".into());
        Header { description: Some(format!("Made by {name} from: {of}")), ..Header::default() }
    }

    fn each<T: Send>(
        &self,
        work: impl Fn(Constructed) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()> + Send,
    ) -> Result<()> {
        match self {
            Self::Solutions(stream, construction) => stream.each_made(construction, work, consume),
            Self::Braces(braces) => braces.each(
                |item| work(Constructed::full_solution(&item, &braces.stream.engine)?),
                consume,
            ),
        }
    }
}

pub fn run(mut args: ApplyArgs, options: &Options) -> Outcome {
    let columns = args.columns.columns()?;
    let maker = Maker::open(&mut args, options)?;
    let mut inputs = maker.stream().inputs();
    if let Operation::WithOther(_, other) = &args.operation {
        inputs.push(other.clone());
    }
    let mut report = options.open(&inputs)?;
    let is_for_programs = match &options.output {
        Some(path) => path.extension().is_none(),
        None => !stdout().is_terminal(),
    };
    if options.format.is_none()
        && columns.is_none()
        && options.numbering().is_none()
        && is_for_programs
    {
        report.format = Format::Yaml;
    }
    let (engine, format) = (&maker.stream().engine, report.format);
    if let Some(columns) = columns {
        let keys = columns.keys();
        report.rows_of_solutions(&maker.stream().source, &keys, |put| {
            maker.each(|made| columns.row(&made.into_item(), engine), put)
        })?;
    } else if format.is_data() {
        let mut catalogue = CatalogueWriter::new(&mut report.out, format, &maker.header())?;
        maker.each(
            |made| render(format, made.into_item().record(format, true, engine)?),
            |record| catalogue.write_rendered(&record),
        )?;
        catalogue.finish()?;
    } else {
        let notation = if format == Format::Latex { Notation::Latex } else { Notation::Text };
        report.passages(|put| {
            maker.each(|made| described(made, notation, args.tables, options), put)
        })?;
    }
    report.finish()
}

/// A passage whose heading says how the solution was made, and under it the map.
fn described(
    mut made: Constructed,
    notation: Notation,
    with_tables: bool,
    options: &Options,
) -> Result<String> {
    made.source_points = options.numbering().map_or(made.source_points, Arc::new);
    let new_points = options.numbering().unwrap_or(PointNames::From(0));
    let Constructed { by, from, .. } = &made;
    let with = made.with.as_deref().unwrap_or_default();
    let heading = match by.split_once(':').unwrap_or((by, "")) {
        ("cable", k) => format!("the {k}-cabling of {from}"),
        ("product" | "union", _) => format!("the {by} of {from} and {with}"),
        ("retract", _) => format!("the retraction of {from}"),
        ("orbits", _) => format!("an orbit of {from}"),
        ("quotients", _) => format!("a quotient of {from}"),
        ("subsolutions", _) => format!("a subsolution of {from}"),
        _ => format!("the {by} of {from}"),
    };
    let name = |x: usize| made.source_points.name(x);
    let map = match &made.map {
        PointMap::Onto(map) => {
            let arrow = |(x, image)| match notation {
                Notation::Latex => format!(r"{}~$\mapsto$~{image}", latex::escape(&name(x))),
                _ => format!("{} ↦ {image}", name(x)),
            };
            let images = map.iter().map(|&image| new_points.name(image));
            Some(format!("by the map {}", images.enumerate().map(arrow).join(", ")))
        }
        PointMap::Into(points) => {
            let shown =
                |&x| if notation == Notation::Latex { latex::escape(&name(x)) } else { name(x) };
            Some(format!("on the points {}", points.iter().map(shown).join(", ")))
        }
        PointMap::Same | PointMap::New => None,
    };
    let origin = Some(Origin { file: heading, ..Origin::default() });
    let is_numbered_anew = matches!(made.map, PointMap::New | PointMap::Onto(_));
    let mut item = Item { origin, ..made.into_item() };
    if is_numbered_anew {
        item.points = new_points;
    }
    let text = passage(&item, notation, with_tables)?;
    Ok(match map {
        Some(map) if notation == Notation::Latex => {
            text + &latex::passage("", &[latex::paragraph(&map)])
        }
        Some(map) => format!("{text}  {map}\n"),
        None => text,
    })
}
