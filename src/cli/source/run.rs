//! The arguments that say how an enumeration is run.

use crate::cli::options::Options;
use crate::engine::source::stream::Stream;
use crate::enumerate::run::shard::{LIST, Shard};
use crate::{Engine, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Long runs")]
pub struct RunArgs {
    /// Record finished work here, and take up what is here already
    #[arg(long, value_name = "DIR")]
    pub checkpoint: Option<PathBuf>,
    /// Compute again with the groups relabelled, and fail unless both runs agree
    #[arg(long)]
    pub double_check: bool,
    /// The seed of that relabelling, and of the samples of `verify`
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Find every label, also where enumerating the order takes minutes or more
    #[arg(long)]
    all_labels: bool,
}

impl RunArgs {
    pub fn engine(&self, options: &Options) -> Engine {
        let mut engine = options.engine();
        engine.checkpoint.clone_from(&self.checkpoint);
        engine.waits_for_labels = self.all_labels;
        if self.double_check { engine.double_checked(self.seed) } else { engine }
    }
}

/// The option with which `list` and `count` do a part of the work.
#[derive(clap::Args)]
#[command(next_help_heading = "Long runs")]
pub struct ShardArgs {
    /// Do only part I of M, into the checkpoint; `merge` then prints the result. With
    /// `count --digest` or `--all-braces`, print the rows of that part, which needs no checkpoint
    #[arg(long, value_name = "I/M", conflicts_with = "label")]
    pub shard: Option<Shard>,
}

/// Does a shard, and prints no result.
pub fn run_shard(shard: Shard, verb: &str, stream: &Stream) -> Result<()> {
    if verb == LIST && stream.engine.checkpoint.is_some() {
        stream.announce_walk(Some(shard))?;
    }
    stream.engine.enumeration.run_shard(shard, verb)?;
    stream.engine.watch().note(format!(
        "shard {shard} is finished; `p3sols merge` prints the result, and takes the filters and output options"
    ));
    Ok(())
}
