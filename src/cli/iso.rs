//! `iso`: an isomorphism between two solutions or two braces, or what tells them apart.

use super::Outcome;
use super::options::Options;
use super::present::facts::in_words;
use super::source::ReadArgs;
use crate::Error;
use crate::algebra::Point;
use crate::engine::compare::{Comparison, Operand, compare, compare_braces};
use crate::engine::invariant::description::Invariant;
use crate::engine::source::Source;
use crate::engine::source::brace_item::BraceItem;
use crate::engine::source::pipeline::side_by_side;
use crate::engine::source::stream::Stream;
use crate::io::read::PointNames;
use crate::value::{Fields, Value};
use itertools::Itertools;
use std::path::PathBuf;

/// Find an isomorphism between two solutions or two braces, or what tells them apart
///
/// Examples:
///   p3sols iso mine.g theirs.txt
///   p3sols iso mine.g 8.4.1
///   p3sols iso a.txt b.txt --as sigma
///   p3sols iso a.yaml b.yaml --format json    the map as a list, from 0
///
/// Each file holds one solution, or one brace. The exit status is 0 if they are isomorphic, and 1 if not.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct IsoArgs {
    /// The first file, or a label; `-` is standard input
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The second file, or a label
    #[arg(value_name = "B")]
    second: PathBuf,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn run(args: IsoArgs, options: &Options) -> Outcome {
    if args.first.as_os_str() == "-" && args.second == args.first {
        return Err(Error::input("only one of the two files can be standard input").into());
    }
    let (paths, engine) = ([args.first, args.second], options.engine());
    let report = options.open(&paths)?;
    let several = |path: &PathBuf| {
        format!(
            "{} holds more than one solution; iso takes one solution, or one brace, from each file",
            path.display()
        )
    };
    let operands = side_by_side(paths.each_ref(), |path| {
        let source = Source::named(path, args.reading.options());
        Operand::read(&Stream::open(source, &engine)?, &several(path))
    })?;
    let (comparison, names) = match operands {
        [Operand::Brace(first), Operand::Brace(second)] => {
            let pair = side_by_side([first, second], |job| BraceItem::stated_by(job, &engine))?;
            (compare_braces(pair.each_ref(), &engine)?, pair.map(|item| item.element_names()))
        }
        [first, second] => {
            let first = first.into_solution(&engine, &several(&paths[0]))?;
            let second = second.into_solution(&engine, &several(&paths[1]))?;
            (compare([&first.subject, &second.subject], &engine)?, [first.points, second.points])
        }
    };
    let names = names.map(|names| options.numbering().unwrap_or(names));
    let (is_isomorphic, (text, fields)) = match comparison {
        Comparison::Isomorphic(map) => (true, isomorphism(&names, map)),
        Comparison::Different(found) => (false, differences(found)),
    };
    let fields = Fields::new().with("isomorphic", is_isomorphic).and(fields);
    report.conclude(is_isomorphic, |report| report.answer(&text, &fields))
}

fn isomorphism([first, second]: &[PointNames; 2], map: Vec<Point>) -> (String, Fields) {
    let arrow =
        |(x, &image): (usize, &Point)| format!("{} ↦ {}", first.name(x), second.name(image.into()));
    let arrows = map.iter().enumerate().map(arrow).join(", ");
    let text = format!("Isomorphic, by this map, which was checked on every pair:\n{arrows}\n");
    (text, Fields::new().with("map", Value::Points(map)))
}

fn differences(found: Vec<(&Invariant, [Value; 2])>) -> (String, Fields) {
    let mut text = String::from(match found.is_empty() {
        true => {
            "Not isomorphic, by an exhaustive search, though no invariant is known to differ.\n"
        }
        false => "Not isomorphic: these invariants differ.\n",
    });
    let mut fields = Fields::new();
    for (invariant, values) in found {
        let [in_first, in_second] = values.each_ref().map(|value| in_words(invariant.key(), value));
        text += &format!("  {}: {in_first} against {in_second}\n", invariant.name());
        fields.push(invariant.key(), Vec::from(values));
    }
    (text, Fields::new().with("differences", fields))
}
