//! `--shard` and `merge`: a census in parts, and the result from all of them.

use super::options::Options;
use super::source::{Filter, Orders, RunArgs, Source};
use super::{Outcome, count, list};
use crate::Error;
use crate::census::shards::{Shard, join};
use std::path::PathBuf;

/// Join the shards of a census, and print what one machine would have
///
/// Examples:
///   p3sols merge run                         shards that shared the checkpoint `run`
///   p3sols merge run1 run2 run3 -o 128.csv   shards with a checkpoint each
///   p3sols merge run --verb list -o 128.yaml.gz
///   p3sols merge run1 run2 --checkpoint all  also copy the work into one checkpoint
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// The checkpoints that hold the shards
    #[arg(value_name = "DIR", required = true)]
    directories: Vec<PathBuf>,
    /// What to print [default: the verb that ran the shards]
    #[arg(long, value_parser = [COUNT, LIST])]
    verb: Option<String>,
    #[command(flatten)]
    counting: count::Breakdown,
    /// For list: also write σ and τ as tables in text and LaTeX
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    filter: Filter,
}

pub const COUNT: &str = "count";
pub const LIST: &str = "list";

pub fn run(args: Args, options: &Options) -> Outcome {
    let joined = join(&args.directories)?;
    let is_list = args.verb.unwrap_or(joined.verb) == LIST;
    if is_list && args.counting.is_given() || !is_list && args.tables {
        return Err(Error::input("--by needs --verb count, and --tables needs --verb list").into());
    }
    let orders = Orders::new(joined.orders, args.run, joined.checkpoints, options)?;
    let source = Source::of_orders(orders, args.filter, options);
    if is_list {
        list::write(source, args.tables, options)
    } else {
        count::write(&source, args.counting, options)
    }
}

/// The option with which `list` and `count` do a part of the work.
#[derive(clap::Args)]
#[command(next_help_heading = "Whole orders")]
pub struct ShardArgs {
    /// Do only part I of M, into the checkpoint; `merge` then prints the result
    #[arg(long, value_name = "I/M", requires = "checkpoint", conflicts_with = "label")]
    pub shard: Option<Shard>,
}

/// Does a shard, and prints no result.
pub fn run_shard(shard: Shard, verb: &str, source: &Source, options: &Options) -> Outcome {
    let orders = source.orders().ok_or_else(|| Error::input("--shard needs --order"))?;
    orders.census().run_shard(shard, verb)?;
    options.note(format!("shard {shard} is finished; `p3sols merge` prints the result, and takes the filters and output options"));
    Ok(())
}
