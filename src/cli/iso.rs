//! `iso`: an isomorphism between two solutions, or what tells them apart.

use super::options::Options;
use super::source::{Item, Source, one_of};
use super::{Outcome, invariants};
use crate::algebra::Point;
use crate::format::read::{Parentheses, ReadOptions, Reading};
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;
use std::path::PathBuf;
use std::{panic, thread};

/// Find an isomorphism between two solutions, or what tells them apart
///
/// Examples:
///   p3sols iso mine.g theirs.txt
///   p3sols iso a.txt b.txt --as sigma
///   p3sols iso a.yaml b.yaml --format json    the map as a list, from 0
///
/// Each file holds one solution. The exit status is 0 if they are isomorphic, and 1 if not.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// The first file; `-` is standard input
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The second file
    #[arg(value_name = "B")]
    second: PathBuf,
    /// What a bare matrix is [default: what each file's form establishes]
    #[arg(long = "as", value_name = "READING", value_parser = one_of(Reading::CHOICES))]
    reading: Option<Reading>,
    /// What numbers in round brackets are [default: what gives a solution, or else cycles]
    #[arg(long, value_name = "MEANING", value_parser = one_of(Parentheses::CHOICES))]
    parentheses: Option<Parentheses>,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    if args.first.as_os_str() == "-" && args.second == args.first {
        return Err(Error::input("only one of the two files can be standard input").into());
    }
    let report = options.open()?;
    let read_options = ReadOptions { reading: args.reading, parentheses: args.parentheses };
    let read = |path: &PathBuf| -> Outcome<Item> {
        let several = format!(
            "{} holds more than one solution; iso takes one from each file",
            path.display()
        );
        let item = Source::of_file(path, read_options, options).single(None, &several)?;
        item.canonical()?;
        Ok(item)
    };
    let (first, second) = thread::scope(|scope| -> Outcome<_> {
        let second = (thread::Builder::new().spawn_scoped(scope, || read(&args.second)))
            .map_err(|source| Error::io("cannot start a thread", source))?;
        Ok((read(&args.first)?, second.join().unwrap_or_else(|cause| panic::resume_unwind(cause))?))
    })?;
    let map = first.canonical()?.isomorphism_to(second.canonical()?);
    let (text, fields) = match &map {
        Some(map) => isomorphism(&first, &second, map)?,
        None => differences(&first, &second)?,
    };
    let fields = Fields::new().with("isomorphic", map.is_some()).and(fields);
    report.conclude(map.is_some(), |report| report.answer(&text, &fields))
}

fn isomorphism(first: &Item, second: &Item, map: &[Point]) -> Result<(String, Fields)> {
    if !first.solution()?.is_isomorphism(second.solution()?, map) {
        return Err(Error::Contradiction(
            "equal canonical forms gave a map that is no isomorphism".into(),
        ));
    }
    let arrow = |(x, &image): (usize, &Point)| {
        format!("{} ↦ {}", first.points.name(x), second.points.name(image.into()))
    };
    let arrows = map.iter().enumerate().map(arrow).join(", ");
    let text = format!("Isomorphic, by this map, which was checked on every pair:\n{arrows}\n");
    Ok((text, Fields::new().with("map", Value::Points(map.to_vec()))))
}

fn differences(first: &Item, second: &Item) -> Result<(String, Fields)> {
    let (ours, theirs) = (invariants::all(first)?, invariants::all(second)?);
    let mut text = String::from(
        "Not isomorphic: their canonical tables differ, and so do these invariants.\n",
    );
    let mut fields = Fields::new();
    for ((key, a), (_, b)) in ours.iter().zip(theirs.iter()).filter(|(a, b)| a != b) {
        let ((name, in_first), (_, in_second)) =
            (invariants::in_words(key, a), invariants::in_words(key, b));
        text += &format!("  {name}: {in_first} against {in_second}\n");
        fields = fields.with(key, vec![a.clone(), b.clone()]);
    }
    Ok((text, Fields::new().with("differences", fields)))
}
