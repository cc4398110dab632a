//! `merge`: the result of an enumeration from all its shards.

use super::options::Options;
use super::source::{COUNT, FilterArgs, LIST, RunArgs};
use super::{Outcome, count, list};
use crate::Error;
use crate::engine::source::Source;
use crate::engine::source::stream::Stream;
use crate::enumerate::run::shard::join;
use crate::ranges::Ranges;
use std::path::PathBuf;

/// Join the shards of an enumeration, and print what one machine would have
///
/// Examples:
///   p3sols merge run                         shards that shared the checkpoint `run`
///   p3sols merge run1 run2 run3 -o 128.csv   shards with a checkpoint each
///   p3sols merge run --verb list -o 128.yaml.gz
///   p3sols merge run1 run2 --checkpoint all  also copy the work into one checkpoint
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct MergeArgs {
    /// The checkpoints that hold the shards
    #[arg(value_name = "DIR", required = true)]
    directories: Vec<PathBuf>,
    /// What to print [default: the verb that ran the shards]
    #[arg(long, value_parser = [COUNT, LIST])]
    verb: Option<String>,
    #[command(flatten)]
    counting: count::BreakdownArgs,
    #[command(flatten)]
    layout: list::LayoutArgs,
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    filter: FilterArgs,
}

pub fn run(args: MergeArgs, options: &Options) -> Outcome {
    let (filter, joined) = (args.filter.filter()?, join(&args.directories)?);
    let is_list = args.verb.unwrap_or(joined.verb) == LIST;
    let has_stray_option =
        if is_list { args.counting.is_given() } else { args.layout.is_given()? };
    if has_stray_option {
        return Err(Error::input(
            "--by, --total and --digest need --verb count, and --columns and --tables need --verb list",
        )
        .into());
    }
    let mut source = Source { filter, ..Source::orders(joined.work.orders.clone()) };
    if !joined.work.sizes.is_empty() {
        let done: Ranges = joined.work.sizes.iter().copied().collect();
        if let Some(wanted) =
            source.filter.sizes.as_ref().filter(|&wanted| wanted.within(&done) != *wanted)
        {
            return Err(Error::input(format!(
                "the shards are of --size {done}, and so not of all of {wanted}"
            ))
            .into());
        }
        source = Source { filter: source.filter, is_of_all: joined.work.all, ..Source::sizes([]) }
            .of_sizes(joined.work.sizes);
        if !joined.work.orders.is_empty() {
            source = source.of_orders(joined.work.orders)?;
        }
    }
    let mut engine = args.run.engine(options);
    engine.store().others = joined.checkpoints;
    let stream = Stream::open(source, &engine)?;
    if is_list {
        list::write(stream, &args.layout, options)
    } else {
        count::write(&stream, &args.counting, None, options.open(&stream.inputs())?)
    }
}
