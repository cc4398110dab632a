//! `completions`: a script that lets a shell complete verbs, flags and their values.

use super::manual::print;
use super::options::Options;
use super::{Cli, Outcome};
use clap::CommandFactory;

/// Print the completions for a shell
///
/// Examples:
///   p3sols completions bash > ~/.local/share/bash-completion/completions/p3sols
///   p3sols completions fish > ~/.config/fish/completions/p3sols.fish
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "p3sols", &mut script);
    print(&String::from_utf8_lossy(&script), options)
}
