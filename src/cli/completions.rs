//! `completions`: a script that lets a shell complete verbs, flags and their values.

use super::manual::print;
use super::options::Options;
use super::{Cli, Outcome};
use crate::families::Family;
use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;
use itertools::Itertools;
use std::sync::LazyLock;

/// Print the completions for a shell
///
/// Examples:
///   p3sols completions bash > ~/.local/share/bash-completion/completions/p3sols
///   p3sols completions fish > ~/.config/fish/completions/p3sols.fish
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

pub fn run(args: CompletionsArgs, options: &Options) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut as_typed(), "p3sols", &mut script);
    print(&String::from_utf8_lossy(&script), options)
}

/// The command line as it may be typed, which is more than the parser declares: the flags of `list`
/// go without a verb, and `--family` takes one of a few names.
fn as_typed() -> Command {
    static FAMILIES: LazyLock<[String; Family::ALL.len()]> =
        LazyLock::new(|| Family::ALL.map(|family| family.to_string()));
    let name_families = |arg: Arg| match arg.get_long() {
        Some("family") => {
            arg.value_parser(PossibleValuesParser::new(FAMILIES.iter().map(String::as_str)))
        }
        _ => arg,
    };
    let command = Cli::command().mut_subcommands(|verb| verb.mut_args(name_families));
    let list = command.find_subcommand("list").expect("list is a verb");
    // Not its files: the first word that is no flag is a verb.
    let flags = list.get_arguments().filter(|arg| !arg.is_positional());
    let flags = flags.map(without_constraints).collect_vec();
    command.args(flags)
}

/// What a flag requires or excludes may name arguments that only its verb has.
fn without_constraints(flag: &Arg) -> Arg {
    let none = || clap::builder::Resettable::Reset;
    flag.clone().requires(none()).conflicts_with(none()).group(none())
}
